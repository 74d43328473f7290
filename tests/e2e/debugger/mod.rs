//! `glasstty debug`, driven by scripts.

mod blame;
mod breakpoints;
mod garbage;
mod gdb;
mod history;
mod language;
mod measuring;
mod symbols;

use glasstty_testkit::Suite;
use serde_json::Value;

use crate::support::{Outcome, Scratch};

pub(crate) fn add(suite: &mut Suite) {
    blame::add(suite);
    breakpoints::add(suite);
    garbage::add(suite);
    gdb::add(suite);
    history::add(suite);
    language::add(suite);
    measuring::add(suite);
    symbols::add(suite);
}

/// The machine for tests that any would do for: it needs no dumps, and has symbols.
const OPEN: &str = "hp2621b";
/// The same with a 68000, and with banks.
const M68000: &str = "hp200-ite";
const BANKED: &str = "hp2626a";

/// The 9816 is a computer, whose boot ROM does not listen to its serial port.
fn listens(machine: &str) -> bool {
    machine != "hp9816"
}

/// A Z80 program whose every address and clock can be worked out from Zilog's manual.
const PROGRAM: [u8; 0x18] = [
    0x31, 0x00, 0xFF, // 00 start: ld sp,0xff00
    0x06, 0x00, //       03        ld b,0
    0xCD, 0x0B, 0x00, // 05 again: call outer
    0x18, 0xFB, //       08        jr again
    0x2A, //             0a table
    0x04, //             0b outer: inc b
    0xCD, 0x10, 0x00, // 0c        call inner
    0xC9, //             0f        ret
    0x3A, 0x0A, 0x00, // 10 inner: ld a,(table)
    0x80, //             13        add a,b
    0x77, //             14        ld (hl),a
    0xD3, 0xA8, //       15        out (0xa8),a
    0xC9, //             17        ret
];

impl Scratch {
    fn debug_outcome(&self, machine: &str, options: &[&str], script: &str) -> Outcome {
        self.write("commands", script);
        self.glasstty(&[&["debug", machine, "-x", "commands"], options].concat())
    }

    /// The answers to commands that must all succeed, of which there must be one a line.
    #[track_caller]
    fn debug(&self, machine: &str, options: &[&str], script: &str) -> Vec<Value> {
        let outcome = self.debug_outcome(machine, &[&["--json"], options].concat(), script);
        let answers = parse(outcome.succeeded());
        assert_eq!(answers.len(), script.lines().filter(|line| !line.trim().is_empty()).count());
        answers
    }

    /// The same on [`PROGRAM`], with its labels, and HL at 0xf000.
    #[track_caller]
    fn debug_program(&self, script: &str) -> Vec<Value> {
        let mut image = PROGRAM.to_vec();
        image.resize(0xC000, 0);
        self.write("program.bin", image);
        self.write("program.txt", "0 start\n5 again\n0a table\n0b outer\n10 inner\n");
        let options = ["--rom", "program=program.bin", "--symbols", "program.txt"];
        self.debug(OPEN, &options, &format!("set hl 0xf000\n{script}")).split_off(1)
    }
}

#[track_caller]
fn parse(output: &str) -> Vec<Value> {
    let object = |line| Value::Object(serde_json::from_str(line).unwrap());
    output.lines().map(object).collect()
}

/// One field of each of a list's objects.
#[track_caller]
fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

/// A text as various editors and systems would save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    vec![
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        format!("{windows}\r\n\x1A").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ]
}
