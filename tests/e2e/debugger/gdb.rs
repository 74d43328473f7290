//! The stub, with a real GDB.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use glasstty_testkit::{Suite, program, tests};

use super::{BANKED, M68000, OPEN};
use crate::support::Scratch;

const GDB: &str = "gdb-multiarch";

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [program(GDB)],
        gdb_breaks_reads_and_steps_back_on_a_z80,
        gdb_stops_in_a_bank,
        gdb_steps_through_a_68000s_source_both_ways
    );
    tests!(suite, [], a_port_that_is_taken_is_refused);
}

/// A machine that waits for GDB, and is ended with the test.
struct Stub {
    scratch: Scratch,
    child: Child,
    address: String,
}

impl Stub {
    fn start(command: &[&str], machine: &str) -> Self {
        let scratch = Scratch::new();
        match glasstty_roms::elf(machine) {
            Some(with_dwarf) => scratch.write("firmware.elf", with_dwarf),
            None => drop(scratch.debug(machine, &[], "export firmware.elf")),
        }
        scratch.write("host", "Hello");
        let mut start = scratch.command();
        start.args(command).args([machine, "--send", "host", "--gdb", "0"]);
        let mut child = start.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut notice = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut notice).unwrap();
        let address = notice.split_whitespace().last().unwrap().to_owned();
        assert!(address.starts_with("127.0.0.1:"), "{notice}");
        Self { scratch, child, address }
    }

    /// All that GDB prints in one connection.
    fn session(&self, commands: &[&str]) -> String {
        let mut gdb = Command::new(GDB);
        gdb.args(["-nx", "-batch"]).arg(self.scratch.path("firmware.elf"));
        gdb.args(["-ex", &format!("target remote {}", self.address)]);
        let output =
            gdb.args(commands.iter().flat_map(|command| ["-ex", command])).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }
}

impl Drop for Stub {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

#[track_caller]
fn assert_has(printed: &str, expected: &[&str]) {
    for words in expected {
        assert!(printed.contains(words), "{words:?} is not in:\n{printed}");
    }
}

fn gdb_breaks_reads_and_steps_back_on_a_z80() {
    let mut stub = Stub::start(&["run", "--headless"], OPEN);
    let printed = stub.session(&[
        "break datacomm_accept",
        "continue",
        r#"printf "given %c\n", $af >> 8"#,
        "set $before = $pc",
        "stepi 3",
        "reverse-stepi 3",
        r#"printf "back: %d\n", $pc == $before"#,
        r#"printf "ROM: %x\n", *(unsigned char *) 0"#,
        "continue 2",
        "reverse-continue",
        r#"printf "then %c\n", $af >> 8"#,
    ]);
    let first_byte = format!("ROM: {:x}\n", glasstty_roms::image(OPEN).unwrap()[0]);
    assert_has(&printed, &["in datacomm_accept", "given H", "back: 1", &first_byte, "then e"]);

    let printed = stub.session(&[r#"printf "still %c\n", $af >> 8"#, "monitor stack", "kill"]);
    assert_has(&printed, &["still e", "<datacomm_accept>"]);
    assert!(stub.child.wait().unwrap().success());
}

fn gdb_stops_in_a_bank() {
    let stub = Stub::start(&["debug"], BANKED);
    let names =
        stub.scratch.debug(BANKED, &[], "break paged_call\ncontinue\nback\nwhere").remove(3);
    let function = names["symbol"].as_str().unwrap().strip_suffix(".stub").unwrap();
    let printed = stub.session(&[&format!("break *{function}"), "continue", "monitor where"]);
    assert_has(&printed, &["Breakpoint 1, ", &format!("in {function} "), &format!("<{function}>")]);
}

fn gdb_steps_through_a_68000s_source_both_ways() {
    let stub = Stub::start(&["debug"], M68000);
    let printed = stub.session(&[
        "break main",
        "continue",
        "set $before = $pc",
        "next 2",
        r#"printf "moved: %d\n", $pc != $before"#,
        "reverse-continue",
        r#"printf "back: %d\n", $pc == $before"#,
        "set $d3 = 0x12345678",
        "monitor regs",
    ]);
    assert_has(&printed, &["main () at ", "moved: 1", "back: 1", "d3=12345678"]);
}

fn a_port_that_is_taken_is_refused() {
    let stub = Stub::start(&["debug"], OPEN);
    let port = stub.address.rsplit(':').next().unwrap();
    stub.scratch
        .glasstty(&["debug", OPEN, "--gdb", port])
        .refused(&["cannot listen for GDB", port]);
}
