//! Who put that character there.

use std::time::Duration;

use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_debug::{Blame, Cause, Debugger, Goal};
use glasstty_machine::{Action, Language, Report, Spec};
use glasstty_session::Session;
use glasstty_testkit::{Suite, tests};
use serde_json::{Value, json};

use super::{OPEN, each, listens};
use crate::support::{Scratch, dumps, power_on};

pub(super) fn add(suite: &mut Suite) {
    for Spec { name, .. } in Spec::built_in().unwrap().into_iter().filter(|it| listens(&it.name)) {
        let title = format!("blame_tells_equal_bytes_apart_on_{name}");
        suite.test(&title, &[&dumps(&name)], move || blame_tells_equal_bytes_apart(&name));
    }
    tests!(
        suite,
        [dumps("vt100")],
        the_vt100_arrives_at_the_same_state_from_a_blamed_instruction,
        blame_is_right_while_the_vt100_is_far_behind_its_buffer,
        blame_sees_through_the_vt100s_cursor_and_its_graphics_set,
        blame_names_the_sequence_that_erased_a_cell,
        blame_names_a_key_of_the_vt100,
    );
    tests!(suite, [dumps("h19")], blame_names_a_key_of_the_h19);
    tests!(
        suite,
        [],
        blame_names_a_key_of_a_scanned_matrix,
        blame_says_so_where_there_is_no_cause,
        blame_gives_the_call_stack_with_source_lines,
    );
}

/// A row is written, partly overwritten, opened up and closed, pushed down and scrolled. Each `*`
/// stands for a letter.
fn edits(language: Language, rows: u8) -> String {
    let edits = match language {
        Language::Hp => "\x1BQ**\x1BR\x1BP\r\x1BL",
        Language::Heath => "\x1B@**\x1BO\x1BN\r\x1BL",
        // A VT100 cannot insert, but it can scroll a region either way.
        Language::Ansi => "\x1B[3;9r\x1B[3H\x1BM\x1B[r\x1B[3H",
    };
    format!("\n\n******\r**{edits}*{}*", "\n".repeat(usize::from(rows) - 1))
}

fn after(name: &str, host: Vec<u8>) -> Debugger {
    let mut machine = power_on(name);
    machine.enqueue(Action::Send(host));
    machine.enqueue(Action::Settle);
    let mut debugger = Debugger::new(Session::new(machine));
    while debugger.machine().has_input_waiting() {
        debugger.go(Goal::Elapsed(Duration::from_millis(100))).unwrap();
    }
    debugger
}

/// When every letter differs, the screen itself says which byte each cell came from. When all are
/// the same, only following the right one gives that answer.
fn blame_tells_equal_bytes_apart(name: &str) {
    let terminal = Spec::find(name.as_ref()).unwrap().terminal;
    let host = edits(terminal.language, terminal.rows).into_bytes();
    let mut letters = b'a'..;
    let spell = |&byte: &u8| if byte == b'*' { letters.next().unwrap() } else { byte };
    let lettered: Vec<u8> = host.iter().map(spell).collect();
    let rows = Report::of(after(name, lettered.clone()).machine()).rows;
    let cells = rows.iter().enumerate().flat_map(|(row, text)| {
        let letters = text.bytes().enumerate().filter(|&(_, letter)| letter != b' ');
        letters.map(move |(column, letter)| (row, column, letter))
    });
    let cells: Vec<_> = cells.collect();
    assert!(cells.len() >= 8 && rows[1].starts_with("gh"), "{rows:?}");

    let mut debugger = after(name, host);
    let end = debugger.now();
    for &(row, column, letter) in cells.iter().step_by(3) {
        let Blame { cause, store, .. } = debugger.blame(row, column).unwrap();
        let expected = lettered.iter().position(|&byte| byte == letter).unwrap() as u64;
        let right =
            matches!(cause, Cause::HostByte { offset, is_source: true, .. } if offset == expected);
        assert!(right, "{row},{column} should be byte {expected}: {cause:?}");

        let store = store.unwrap();
        debugger.go(Goal::Time(store.at)).unwrap();
        let mut bus = Vec::new();
        debugger.machine().clone().step(&mut bus);
        let stores_it = |cycle: &Cycle| {
            let offset = store.address.wrapping_sub(debugger.locate(cycle.address));
            cycle.kind == CycleKind::Write && offset < cycle.bytes.into()
        };
        assert!(debugger.pc() == store.pc && bus.iter().any(stores_it), "{store:?}: {bus:?}");
        assert_eq!(store.value & 0x7F, b'*');
        debugger.go(Goal::Time(end)).unwrap();
    }
}

/// `host_offset` for each of the cells, after `seconds`.
fn offsets(machine: &str, host: &str, seconds: f32, options: &[&str], cells: &[(u8, u8)]) -> Value {
    let scratch = Scratch::new();
    scratch.write("host", host);
    let blames: String =
        cells.iter().map(|(row, column)| format!("blame {row} {column}\n")).collect();
    let options = [&["--send", "host"], options].concat();
    let answers = scratch.debug(machine, &options, &format!("run {seconds}\n{blames}"));
    each(&json!(answers[1..]), "host_offset")
}

fn the_vt100_arrives_at_the_same_state_from_a_blamed_instruction() {
    let scratch = Scratch::new();
    let script = "send \"Hello\"\nrun 2.2\nsave before\nregs\nblame 0 4\ngoto blame\nregs\n\
        step\nprint [hl] & 0x7f\nstep 20000\ngoto end\nregs\nsave after";
    let answers = scratch.debug("vt100", &[], script);
    let (blame, there) = (&answers[4], &answers[6]);
    assert_eq!(blame["host_offset"], 4);
    assert_eq!((&blame["pc"], &blame["clock"]), (&there["pc"], &there["clock"]));
    assert_eq!((&there["hl"], &answers[8]["value"]), (&blame["address"], &json!(b'o')));
    assert_eq!(answers[3], answers[11]);
    assert!(scratch.read("before") == scratch.read("after"));
}

/// A smooth scroll takes a sixth of a second, in which the host sends until it is stopped.
fn blame_is_right_while_the_vt100_is_far_behind_its_buffer() {
    let start = "\x1B[?4h\x1B[24H";
    let host = format!("{start}{}", "xx\r\n".repeat(20));
    let at = |line: usize, column| start.len() + 4 * line + column;
    let found = offsets("vt100", &host, 7.0, &[], &[(3, 0), (12, 1), (22, 0)]);
    assert_eq!(found, json!([at(0, 0), at(9, 1), at(19, 0)]));
}

fn blame_sees_through_the_vt100s_cursor_and_its_graphics_set() {
    for avo in ["avo=on", "avo=off"] {
        let found =
            offsets("vt100", "aaa\x1B(0qq\x1B[1;2H", 3.2, &["--set", avo], &[(0, 1), (0, 3)]);
        assert_eq!(found, json!([1, 6]), "{avo}");
    }
    // The alignment pattern is the firmware's own, but the sequence's last byte sets it off.
    assert_eq!(offsets("vt100", "\x1B#8\r\r", 3.0, &[], &[(5, 5)]), json!([2]));
}

fn blame_names_the_sequence_that_erased_a_cell() {
    let host = "abcdef\x1B[3D\x1B[K\x1B[K\r\n";
    assert_eq!(offsets("vt100", host, 2.2, &[], &[(0, 4)]), json!([15]), "the last to store it");
}

fn keys_are_named(machine: &str) {
    let options = ["--port", "1=loopback", "--type", "abb c"];
    let answers = Scratch::new().debug(
        machine,
        &options,
        "run 3\nblame 0 0\nblame 0 1\ngoto cause\nrun 0.04\nscreen\ngoto end\nblame 0 4",
    );
    let key = |answer: usize| answers[answer]["key"].as_str().unwrap().to_lowercase();
    assert_eq!([key(1), key(2), key(7)], ["a", "b", "c"]);
    assert_eq!(answers[1]["host_offset"], Value::Null);
    assert!(!answers[5]["rows"][0].as_str().unwrap().contains("bb"), "it is the first b");
}

fn blame_names_a_key_of_the_vt100() {
    keys_are_named("vt100");
}

fn blame_names_a_key_of_the_h19() {
    keys_are_named("h19");
}

fn blame_names_a_key_of_a_scanned_matrix() {
    keys_are_named(OPEN);
}

fn blame_says_so_where_there_is_no_cause() {
    let scratch = Scratch::new();
    let script = "send \"a b\\r\\n\"\nrun 2\nblame 0 1\nblame 9 9\nblame 24 39";
    let answers = scratch.debug(OPEN, &[], script);
    assert_eq!(answers[2]["host_offset"], 1, "a space that was sent has a cause");
    for answer in &answers[3..] {
        assert!(answer["host_offset"].is_null() && answer["reason"].is_string(), "{answer}");
    }
    let outcome = scratch.debug_outcome(OPEN, &[], "blame 0 80");
    assert!(outcome.stderr.contains("columns 0 to 79"), "{outcome:?}");
}

fn blame_gives_the_call_stack_with_source_lines() {
    let answers = Scratch::new().debug(OPEN, &[], "send \"a\"\nrun 3\nblame 0 0");
    let stack = answers[2]["stack"].as_array().unwrap();
    assert_eq!(stack[0]["pc"], answers[2]["pc"]);
    let is_in_c = |frame: &Value| frame["source"].as_str().is_some_and(|it| it.contains(".c:"));
    assert!(stack.len() > 1 && stack.iter().any(is_in_c), "{stack:?}");
}
