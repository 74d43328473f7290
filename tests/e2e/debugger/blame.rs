//! Who put that character there.

use std::time::Duration;

use glasstty_debug::{Cause, Debugger, Goal};
use glasstty_machine::{Action, Language, Spec};
use glasstty_session::Session;
use glasstty_testkit::{Suite, tests};
use serde_json::{Value, json};

use super::{OPEN, each};
use crate::support::{Scratch, dumps, power_on};

pub(super) fn add(suite: &mut Suite) {
    for Spec { name, .. } in Spec::built_in().unwrap() {
        suite.test(
            &format!("blame_tells_equal_bytes_apart_on_{name}"),
            &[&dumps(&name)],
            move || {
                blame_tells_equal_bytes_apart(&name);
            },
        );
    }
    tests!(
        suite,
        [dumps("vt100")],
        the_vt100_arrives_at_the_same_state_from_a_blamed_instruction,
        blame_is_right_while_the_vt100_is_far_behind_its_buffer,
        blame_sees_through_the_vt100s_cursor_and_its_graphics_set,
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

/// Every byte is the same, so only following the right one gives the right answer. The row is then
/// overwritten in part, shifted by a deletion and scrolled.
fn blame_tells_equal_bytes_apart(name: &str) {
    let mut machine = power_on(name);
    let terminal = &machine.spec().terminal;
    let delete = match terminal.language {
        Language::Hp => "\x1BP",
        Language::Heath => "\x1BN",
        // A VT100 cannot delete a character.
        Language::Ansi => "",
    };
    let feeds = "\n".repeat(usize::from(terminal.rows) - 1);
    let host = format!("\n\naaaaaaaa\raa{delete}{feeds}");
    machine.enqueue(Action::Send(host.into_bytes()));
    machine.enqueue(Action::Settle);
    let mut debugger = Debugger::new(Session::new(machine));
    while debugger.machine().has_input_waiting() {
        debugger.go(Goal::Elapsed(Duration::from_millis(100))).unwrap();
    }

    let shift = u64::from(!delete.is_empty());
    for (column, expected) in [(0, 11), (1, 12), (2, 4 + shift), (6, 8 + shift)] {
        let cause = debugger.blame(0, column).unwrap().cause;
        let right =
            matches!(cause, Cause::HostByte { offset, is_source: true, .. } if offset == expected);
        assert!(right, "column {column}: {cause:?}");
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
            offsets("vt100", "aaa\x1B(0qq\x1B[1;2H", 6.0, &["--set", avo], &[(0, 1), (0, 3)]);
        assert_eq!(found, json!([1, 6]), "{avo}");
    }
    // The alignment pattern is the firmware's own, but the sequence's last byte sets it off.
    assert_eq!(offsets("vt100", "\x1B#8\r\r", 3.0, &[], &[(5, 5)]), json!([2]));
}

fn keys_are_named(machine: &str) {
    let options = ["--port", "1=loopback", "--type", "abb c"];
    let answers = Scratch::new().debug(
        machine,
        &options,
        "run 5\nblame 0 0\nblame 0 1\ngoto cause\nrun 0.04\nscreen\ngoto end\nblame 0 4",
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
    let script = "send \"a b\\r\\n\"\nrun 2\nblame 0 1\nblame 0 7\nblame 9 9\nblame 24 39\nscreen";
    let answers = scratch.debug(OPEN, &[], script);
    assert_eq!(answers[2]["host_offset"], 1, "a space that was sent has a cause");
    for answer in &answers[3..6] {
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
