//! Files as a release stored them. Every later release must open them whole.

use std::fs;

use glasstty_testkit::{Suite, checkout, tests};
use serde_json::Value;

use crate::support::{Scratch, dumps, rows};

/// Each was saved part of the way through receiving "line 1" to "line 40".
const STATES: [&str; 9] = [
    "concept-avt",
    "h19",
    "hds200",
    "hp200-ite",
    "hp2392a",
    "hp2621b",
    "hp2622a",
    "hp2626a",
    "vt100",
];
/// Each has port 1 set to 4800 baud, and the preset has not.
const MEMORIES: [&str; 6] = ["concept-avt", "hds200", "hp2392a", "hp2622a", "hp2626a", "vt100"];

pub(crate) fn add(suite: &mut Suite) {
    for machine in STATES {
        let name = format!("a_stored_{machine}_state_runs_on");
        suite.test(&name, &[&dumps(machine)], move || state_runs_on(machine));
    }
    for machine in MEMORIES {
        let name = format!("a_stored_{machine}_nvm_keeps_its_settings");
        suite.test(&name, &[&dumps(machine)], move || keeps_its_settings(machine));
    }
    tests!(suite, [], a_stored_recording_plays, a_stored_machine_file_runs);
}

/// A copy, since running may write to it.
fn holding(fixture: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write(fixture, fs::read(checkout().join("tests/fixtures/1").join(fixture)).unwrap());
    scratch
}

fn assert_ends_with_the_lines(dump: &Value) {
    let expected: Vec<_> = (21..=40).map(|line| format!("line {line}")).collect();
    let shown: Vec<_> = rows(dump).into_iter().filter(|row| !row.is_empty()).collect();
    assert_eq!(shown[shown.len() - expected.len()..], expected);
}

fn state_runs_on(machine: &str) {
    let file = format!("{machine}.state");
    let dump = holding(&file).run(machine, &["--load-state", &file, "--type", "k"]);
    assert_ends_with_the_lines(&dump);
    assert_eq!(dump["sent"], "k");
}

fn keeps_its_settings(machine: &str) {
    let file = format!("{machine}.nvm");
    let dump = holding(&file).run(machine, &["--nvm", &file, "--", "stty", "speed"]);
    assert_eq!(rows(&dump)[0], "4800");
}

/// A program printed the lines and read what was typed.
fn a_stored_recording_plays() {
    let dump = holding("hp2626a.recording").run("hp2626a", &["--replay", "hp2626a.recording"]);
    assert_ends_with_the_lines(&dump);
    assert_eq!(dump["sent"], "typed\r");
}

fn a_stored_machine_file_runs() {
    let dump = holding("hp2622a.toml").send("hp2622a.toml", "text", &["--type", "k"]);
    assert_eq!((rows(&dump)[0], &dump["sent"]), ("text", &"k".into()));
}
