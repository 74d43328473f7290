//! HP's boot ROMs and BASIC cards on the 9816.

use std::path::{Path, PathBuf};

use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Spec};
use glasstty_testkit::{Need, Suite, tests};
use serde_json::Value;

use crate::support::{Scratch, dumps, rows};

pub(crate) fn add(suite: &mut Suite) {
    for revision in ["3.0", "4.0"] {
        let name = format!("hp9816_boot_rom_{revision}_finds_the_hardware");
        suite.test(&name, &[&chosen("boot-rom", revision)], move || finds_the_hardware(revision));
    }
    for card in ["basic4", "basic5"] {
        let name = format!("hp9816_{card}_computes_draws_and_uses_the_serial_port");
        suite.test(&name, &[&chosen("rom-card", card)], move || runs_a_program(card));
    }
    tests!(
        suite,
        [dumps("hp9816")],
        hp9816_self_test_finds_broken_bits,
        hp9816_boot_rom_writes_to_a_remote_console,
    );
    tests!(
        suite,
        [chosen("rom-card", "basic4")],
        hp9816_basic_has_its_timers_beeper_and_knob,
        hp9816_basic_times_out_on_the_empty_hp_ib,
        hp9816_reset_key_stops_a_program,
    );
    tests!(suite, [], hp9816_asks_for_a_card_only_when_it_is_chosen);
}

fn chosen(option: &str, value: &str) -> Need {
    let spec = Spec::find(Path::new("hp9816")).unwrap();
    let settings = [(option.to_owned(), value.to_owned())];
    let load = |path| Firmware::load_for(&spec, &settings, &[], &path).ok();
    let found = SearchPath::new(&[]).ok().and_then(load);
    found.map(|_| PathBuf::new()).ok_or_else(|| format!("the hp9816 ROMs for {option}={value}"))
}

fn lines(dump: &Value) -> Vec<&str> {
    rows(dump).into_iter().map(str::trim).collect()
}

#[track_caller]
fn assert_shows(dump: &Value, expected: &[&str]) {
    let lines = lines(dump);
    assert!(expected.iter().all(|line| lines.contains(line)), "{expected:?} in {lines:#?}");
}

/// Types and runs `program`, whose lines are numbered from 1.
fn basic(scratch: &Scratch, card: &str, program: &[&str], then: &[&str]) -> Value {
    let numbered = program.iter().zip(1..).map(|(line, number)| format!("{number} {line}<Return>"));
    let (card, keys) = (format!("rom-card={card}"), numbered.collect::<String>() + "<Run>");
    let start = ["--set", &card, "--until-text", "SCRATCH", "--type", &keys];
    scratch.run("hp9816", &[&start, then].concat())
}

fn finds_the_hardware(revision: &str) {
    for (ram, kibibytes) in [("256k", 256), ("1m", 1024)] {
        let (rom, ram) = (format!("boot-rom={revision}"), format!("ram={ram}"));
        let options = ["--set", &rom, "--set", &ram, "--until-text", "SEARCHING FOR A SYSTEM"];
        let dump = Scratch::new().run("hp9816", &options);
        // The ROM keeps 160 bytes for itself.
        let (banner, memory) =
            (format!("BOOTROM {revision}"), format!("{} Bytes", kibibytes * 1024 - 160));
        assert_shows(&dump, &[&banner, "Keyboard", "Graphics", "HP-IB", "HP98626 at 9", &memory]);
    }
}

fn hp9816_self_test_finds_broken_bits() {
    for (fault, complaint) in [("ram:0xF90001:3=1", "Memory Failed"), ("rom:0xF000:0", "Failed")] {
        let dump = Scratch::new().run("hp9816", &["--fault", fault, "--until-text", complaint]);
        assert!(lines(&dump).iter().any(|line| line.contains(complaint)));
    }
}

fn hp9816_boot_rom_writes_to_a_remote_console() {
    let scratch = Scratch::new();
    let options = ["--set", "remote-keyboard=on", "--port", "1=file:console", "--seconds", "12"];
    scratch.run("hp9816", &options);
    assert!(String::from_utf8_lossy(&scratch.read("console")).contains("BOOTROM"));
}

fn runs_a_program(card: &str) {
    let program = [
        "GINIT",
        "GRAPHICS ON",
        "WINDOW 0,399,0,299",
        "MOVE 300,150",
        "DRAW 349,150",
        "OUTPUT 9;\"Hello, host\"",
        "PRINT \"Six sevens\";6*7",
        "ENTER 9;A$",
        "PRINT A$&\"!\"",
        "END",
    ];
    let scratch = Scratch::new();
    scratch.write("reply", "Hello\r\n");
    let then = ["--until-text", "sevens 42", "--send", "reply", "--screenshot", "screen.png"];
    let dump = basic(&scratch, card, &program, &then);
    assert_shows(&dump, &["Six sevens 42", "Hello!"]);
    assert_eq!(dump["sent"], "Hello, host\r\n");

    // A graphics dot is two samples wide, and the screenshot doubles each scan line.
    let scan = &scratch.picture("screen.png")[2 * (299 - 150)];
    let lit: Vec<usize> = (500..800).filter(|&sample| scan[sample] > 128).collect();
    assert_eq!(lit, (600..700).collect::<Vec<_>>());
}

fn hp9816_basic_has_its_timers_beeper_and_knob() {
    let program = [
        "T=TIMEDATE",
        "ON DELAY 1 GOTO 4",
        "GOTO 3",
        "PRINT \"Waited\";PROUND(TIMEDATE-T,-1)",
        "BEEP",
        "ON KNOB .2 GOTO 8",
        "GOTO 7",
        "PRINT \"Turned\";SGN(KNOBX)",
        "END",
    ];
    let then = ["--until-text", "Waited", "--wait", "0.5", "--type", "<KnobRight>"];
    let dump = basic(&Scratch::new(), "basic4", &program, &then);
    assert_shows(&dump, &["Waited 1", "Turned 1"]);
    assert_eq!(dump["bells"], 1);
}

fn hp9816_basic_times_out_on_the_empty_hp_ib() {
    let program =
        ["ON TIMEOUT 7,.5 GOTO 4", "OUTPUT 701;1", "STOP", "PRINT \"No\";\"body\"", "END"];
    assert_shows(&basic(&Scratch::new(), "basic4", &program, &[]), &["Nobody"]);
}

fn hp9816_reset_key_stops_a_program() {
    let then = ["--type", "<Reset>", "--until-text", "BASIC Reset"];
    assert_shows(&basic(&Scratch::new(), "basic4", &["GOTO 1", "END"], &then), &["BASIC Reset"]);
}

fn hp9816_asks_for_a_card_only_when_it_is_chosen() {
    let scratch = Scratch::new();
    scratch.write("boot.bin", [0; 0x10000]);
    let run = |options: &[&str]| {
        let start = ["run", "hp9816", "--headless", "--rom-path", ".", "--rom", "boot=boot.bin"];
        scratch.glasstty(&[&start, options, &["--seconds", "0.1"]].concat())
    };
    assert_eq!(run(&[]).status, Some(0));
    run(&["--set", "rom-card=basic5"]).refused(&["98603B-U9", "009e9fcb"]);
}
