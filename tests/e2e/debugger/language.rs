//! Commands, expressions and symbols, and what becomes of mistakes in them.

use std::io::Write;
use std::process::Stdio;

use glasstty_testkit::{Suite, tests};
use serde_json::json;

use super::{OPEN, each, parse};
use crate::support::Scratch;

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        each_mistake_is_pointed_at_and_the_debugger_carries_on,
        no_command_panics_on_odd_operands,
        commands_come_from_standard_input,
        expressions_reckon_as_c_does,
        memory_is_shown_searched_and_edited,
        our_firmware_has_its_symbols_and_source,
        labels_are_kept_by_the_roms_checksum_and_exported,
    );
}

fn each_mistake_is_pointed_at_and_the_debugger_carries_on() {
    let mistakes = [
        ("stpe 5", 1, "did you mean `step`"),
        ("step five", 6, "no register or symbol `five`"),
        ("print (1 + ", 12, "expected a number"),
        ("print 0x1g", 7, "not a number"),
        ("print 1/0", 7, "divides by zero"),
        ("break mian", 7, "did you mean `main`"),
        ("break main if a = 1", 17, "`==`"),
        ("break 0x10000", 7, "out of range"),
        ("set a 256", 7, "0 to 255"),
        ("send \"a\\q\"", 8, "the escapes are"),
        ("run -1", 5, "expected a time"),
        ("regs now", 6, "not expected"),
    ];
    let scratch = Scratch::new();
    scratch.write("bad.noi", "DEF _good 0x10\nDEF _bad zero\n");
    let lines = mistakes.map(|(line, ..)| line).join("\n");
    let script = format!("{lines}\nsymbols bad.noi\nprint good\n\n# a comment\nregs");
    let outcome = scratch.debug_outcome(OPEN, &["--json"], &script);
    let answers = parse(&outcome.stdout);
    for ((line, column, words), answer) in mistakes.iter().zip(&answers) {
        let is_right =
            answer["error"].as_str().unwrap().contains(words) && answer["column"] == *column;
        assert!(is_right, "{line}: {answer}");
    }
    let [file, half_loaded, last] = &answers[mistakes.len()..] else { panic!("{answers:?}") };
    assert!(file["error"].as_str().unwrap().contains("bad.noi: line 2: `zero`"), "{file}");
    assert!(half_loaded["error"].is_string());
    assert_eq!((&last["clock"], outcome.status), (&json!(0), Some(2)));

    let shown = scratch.debug_outcome(OPEN, &[], "regs\nstep five").stderr;
    assert!(
        shown.contains("commands, line 2: ") && shown.contains("  step five\n       ^^^^\n"),
        "{shown}"
    );
}

fn no_command_panics_on_odd_operands() {
    let scratch = Scratch::new();
    let usages = each(&scratch.debug(OPEN, &[], "help")[0]["commands"], "usage");
    let deep = "(".repeat(5000);
    let operands = [
        "",
        "0",
        "0 0",
        "0xffff 0xffff",
        "-1",
        "9223372036854775807",
        "1e300",
        "é \"",
        "all",
        &deep,
    ];
    let mut script = String::new();
    for usage in usages.as_array().unwrap().iter().map(|usage| usage.as_str().unwrap()) {
        let name = usage.split(' ').next().unwrap();
        let lines = operands.iter().map(|operand| format!("{name} {operand}\n"));
        script.extend(lines.filter(|_| name != "quit"));
    }
    let outcome = scratch.debug_outcome(OPEN, &["--json", "--seconds", "0.05"], &script);
    assert_eq!(parse(&outcome.stdout).len(), script.lines().count(), "{}", outcome.stderr);
}

fn commands_come_from_standard_input() {
    let scratch = Scratch::new();
    let mut command = scratch.command();
    command.args(["debug", OPEN, "--json", "-e", "print 1"]).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"print 2\r\nquit\nprint 3\n").unwrap();
    let answers = parse(&String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap());
    assert_eq!(answers, [json!({ "value": 1 }), json!({ "value": 2 }), json!({ "quit": true })]);
}

fn expressions_reckon_as_c_does() {
    let cases = [
        ("2 + 3 * 4 - 1", 13),
        ("(2 + 3) * -4", -20),
        ("10 - 4 - 3", 3),
        ("1 << 4 | 0x0F & 3", 19),
        ("7 / 2 + 7 % 2 == 4 && !0", 1),
        ("6 & 2 == 2", 1),
        ("'\\e' + ~0", 26),
        ("word[start + 1] + [table]", 0xFF00 + 42),
        ("HL + $h", 0xF000 + 0xF0),
    ];
    let script = cases.map(|(expression, _)| format!("print {expression}\n")).concat();
    let values = each(&json!(Scratch::new().debug_program(&script)), "value");
    assert_eq!(values, json!(cases.map(|(_, value)| value)));
}

fn memory_is_shown_searched_and_edited() {
    let script = "poke 0xf100 \"Hi\" 0x21\nmemory 0xf100 3\nsearch \"i!\"\nsearch 0xcd in 0..0x0b\ndis outer 2";
    let answers = Scratch::new().debug_program(script);
    assert_eq!(answers[1]["bytes"], json!(b"Hi!"));
    assert_eq!(
        [&answers[2]["addresses"], &answers[3]["addresses"]],
        [&json!([0xF101]), &json!([5])]
    );
    assert_eq!(each(&answers[4]["instructions"], "text"), json!(["inc b", "call inner"]));
}

fn our_firmware_has_its_symbols_and_source() {
    let answers = Scratch::new().debug(OPEN, &[], "break main\ncontinue\nlist\nline 2");
    assert_eq!(answers[1]["symbol"], "main");
    let lines = each(&answers[2]["lines"], "text").to_string();
    assert!(lines.contains("main(void)"), "{lines}");
    assert_ne!(answers[3]["source"], answers[1]["source"]);

    let line = answers[3]["source"].as_str().unwrap();
    let again = Scratch::new().debug(OPEN, &[], &format!("break {line}\ncontinue"));
    assert_eq!(again[1]["source"], line);
}

fn labels_are_kept_by_the_roms_checksum_and_exported() {
    let scratch = Scratch::new();
    scratch.debug_program("label 0x13 sum\ncomment sum adds; and no more\nexport rom.elf");
    let listed = &scratch.debug_program("dis sum 1")[0]["instructions"][0];
    assert_eq!([&listed["label"], &listed["comment"]], ["sum", "adds; and no more"]);
    assert_eq!(scratch.debug_outcome(OPEN, &[], "print sum").status, Some(2), "another ROM");

    let script = "print sum\nmemory table 1";
    let answers =
        scratch.debug(OPEN, &["--rom", "program=rom.elf", "--symbols", "rom.elf"], script);
    assert_eq!([&answers[0]["value"], &answers[1]["bytes"][0]], [0x13, 42]);
}
