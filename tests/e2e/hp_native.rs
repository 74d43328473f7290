//! The HP firmware's C, built for this computer, must do what its Z80 image does.
//!
//! That keeps the base portable, and catches SDCC's mistakes, which it does make.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use glasstty_machine::{Action, Chord, Machine, Report};
use glasstty_testkit::{Suite, checkout, program, tests};

use crate::support::{Scratch, power_on};

const STEPS: usize = 60;
const XON: u8 = 0x11;

/// No pause and no XOFF: the two builds agree only on what does not depend on time.
const HOST_WORDS: &str = "\r \n \r\n \t \x08 \x0c \x0e \x0f \x11 \x11 \x05 ^ ~ ' [ { # \u{c5} \u{aa} \
    e a Word \x1b1 \x1b2 \x1b3 \x1b4 \x1b5 \x1bA \x1bB \x1bC \x1bD \x1bF \x1bG \x1bH \x1bI \x1bK \
    \x1bL \x1bL \x1bM \x1bP \x1bQ \x1bR \x1bS \x1bT \x1bZ \x1b^ \x1b` \x1ba \x1bd \x1bi \x1b&dB \
    \x1b&d@ \x1b&jA \x1b&jB \x1b&a%r%C \x1b&a%y%C \x1b&a-%r+%C \x1b&a+%Y \x1b&a%C \x1b&p13C \
    \x1b&f1a2k%d%L \x1b&f0a1k%L \x1b&f2a3k2D \x1b&q%Z \x1b&pB";
const RARE_HOST_WORDS: &str = "\x1bJ \x1bE \x1bY \x1bz \x1b&j@ \x1b&p12C";
const KEYS: &str = "a e n Z [ = ; ' 7 ~ <Space> <Return> <Return> <Enter> <Backspace> <Tab> <Esc> \
    <Shift-Tab> <Caps> <Shift-Num> <Num> <Ctrl-N> <Labels> <Labels> <Shift-Labels> <F%> <F%> \
    <Shift-F%> <Shift-F%> <Shift-F%> <Shift-F%> <Shift-F%> <Ctrl-Shift-F%>";

pub(crate) fn add(suite: &mut Suite) {
    tests!(suite, [program("cc")], hp_firmware_does_the_same_when_built_natively);
}

fn hp_firmware_does_the_same_when_built_natively() {
    let native = compile();
    // GLASSTTY_SESSIONS asks for a longer search.
    let sessions = std::env::var("GLASSTTY_SESSIONS").map_or(3, |count| count.parse().unwrap());
    (1..=sessions).for_each(|seed| compare(&native, seed));
}

fn compile() -> PathBuf {
    let native = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hp_native");
    let hp = checkout().join("roms/hp");
    let mut command = Command::new("cc");
    command.args(["-std=c11", "-Wall", "-Werror", "-Dmain=firmware_main"]);
    command.args(["-D__sfr=extern uint8_t", "-D__at(port)=", "-o"]).arg(&native);
    for folder in ["base", "line_mode", "printing", "2621", "keyboards", "hp2621b"] {
        command.arg("-I").arg(hp.join(folder));
    }
    for folder in ["base", "line_mode", "printing", "2621"] {
        let files = hp.join(folder).read_dir().unwrap().map(|file| file.unwrap().path());
        command.args(files.filter(|file| file.extension().is_some_and(|kind| kind == "c")));
    }
    command.arg(hp.join("hp2621b/hp2621b.c")).arg(checkout().join("tests/e2e/hp_native.c"));
    let built = command.output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    native
}

/// One of `words`, with a number from `numbers` for each `%`.
fn pick(rng: &mut Rng, words: &str, numbers: std::ops::Range<u8>) -> String {
    let word = rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap();
    let expand = |letter| match letter {
        '%' => rng.u8(numbers.clone()).to_string(),
        _ => String::from(letter),
    };
    word.chars().map(expand).collect()
}

fn host_bytes(rng: &mut Rng) -> Vec<u8> {
    let word = |_| match rng.u8(..100) {
        0 => pick(rng, RARE_HOST_WORDS, 0..1),
        1..5 => "line\r\n".repeat(rng.usize(..30)),
        5..20 => "some text ".repeat(rng.usize(..6)),
        _ => pick(rng, HOST_WORDS, 0..90),
    };
    (0..25).map(word).collect::<String>().chars().map(|letter| letter as u8).collect()
}

/// Sets switches at random, and returns the four banks.
fn set_switches(rng: &mut Rng, machine: &mut Machine) -> [u8; 4] {
    const OFF_ON: &[&str] = &["off", "on"];
    const STRAP: &[&str] = &["closed", "open"];
    const LANGUAGES: &[&str] = &[
        "us",
        "swedish",
        "norwegian",
        "french-qwerty",
        "french-azerty",
        "german",
        "uk",
        "spanish",
    ];
    let mut set = |name, values: &[&str], first_bit: u8| {
        let index = rng.usize(..values.len());
        machine.set(name, values[index]).unwrap();
        (index as u8) << first_bit
    };
    let (baud_9600, xon_xoff) = (0x07, 0x08);
    [
        baud_9600
            | set("echo", &["remote", "local"], 3)
            | set("enhancement", &["underline", "inverse"], 4)
            | set("language", LANGUAGES, 5),
        xon_xoff
            | set("parity", &["mark", "space", "none"], 0)
            | set("enq-ack", OFF_ON, 5)
            | set("auto-lf", OFF_ON, 6)
            | set("line-mode", OFF_ON, 7),
        set("return", &["cr", "cr-lf", "cr-etx", "cr-eot"], 0)
            | set("strap-a", STRAP, 2)
            | set("strap-b", STRAP, 3)
            | set("strap-c", STRAP, 4)
            | set("strap-g", STRAP, 5)
            | set("strap-h", STRAP, 6),
        set("national", OFF_ON, 0),
    ]
}

fn keys_line(Chord(keys): &Chord) -> String {
    keys.iter().fold(format!("k {}", keys.len()), |line, key| format!("{line} {key}")) + "\n"
}

fn compare(native: &Path, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let mut machine = power_on("hp2621b");
    let banks = set_switches(&mut rng, &mut machine);
    let keyboard = machine.spec().keyboard.clone();
    let mut script: String =
        keyboard.chords(&keyboard.startup).unwrap().iter().map(keys_line).collect();
    for _ in 0..STEPS {
        if rng.u8(..4) == 0 {
            let bytes = host_bytes(&mut rng);
            script.extend(bytes.iter().map(|byte| format!("h {byte}\n")));
            machine.enqueue(Action::Send(bytes));
        } else {
            let chords = keyboard.chords(&pick(&mut rng, KEYS, 1..9)).unwrap();
            script.extend(chords.iter().map(keys_line));
            machine.enqueue(Action::Type(chords));
        }
    }
    machine.run_script();
    let report = Report::of(&machine);

    let mut lines = run_natively(native, banks, &script);
    let (sent, cursor) = (lines.pop().unwrap(), lines.pop().unwrap());
    let row = |glyphs: &Vec<u16>| {
        let text: String = glyphs.iter().map(|&glyph| machine.spec().character(glyph)).collect();
        text.trim_end_matches(' ').to_owned() + "\n"
    };
    assert_eq!(report.text(), lines.iter().map(row).collect::<String>(), "seed {seed}");
    assert_eq!(report.cursor.unwrap()[..], cursor, "seed {seed}");
    // The emulated host takes an XON as flow control, even one from a soft key.
    let sent = sent.iter().map(|&byte| byte as u8).filter(|&byte| byte != XON);
    assert_eq!(report.sent, sent.map(char::from).collect::<String>(), "seed {seed}");
}

fn run_natively(native: &Path, banks: [u8; 4], script: &str) -> Vec<Vec<u16>> {
    let scratch = Scratch::new();
    scratch.write("script", script);
    let mut command = Command::new(native);
    command.args(banks.map(|bank| bank.to_string()));
    let output = command.stdin(File::open(scratch.path("script")).unwrap()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let numbers = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
    String::from_utf8(output.stdout).unwrap().lines().map(numbers).collect()
}
