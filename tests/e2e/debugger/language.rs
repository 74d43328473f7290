//! Commands, expressions and symbols, and what becomes of mistakes in them.

use std::fs::File;
use std::io::Write;
use std::process::Stdio;

use glasstty_testkit::{Suite, tests};
use serde_json::json;

use super::{OPEN, each, parse, savings};
use crate::support::Scratch;

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        each_mistake_is_pointed_at_and_the_debugger_carries_on,
        scripts_read_the_same_however_they_were_saved,
        commands_come_from_standard_input,
        expressions_reckon_as_c_does,
        memory_is_shown_searched_and_edited,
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

fn scripts_read_the_same_however_they_were_saved() {
    let scratch = Scratch::new();
    for saved in savings("print 1\n\n# é\n  print 2  \nprint three\n") {
        scratch.write("script", saved);
        let mut piped = scratch.command();
        piped.args(["debug", OPEN, "--json"]).stdin(File::open(scratch.path("script")).unwrap());
        let piped = String::from_utf8(piped.output().unwrap().stdout).unwrap();
        for output in [scratch.glasstty(&["debug", OPEN, "--json", "-x", "script"]).stdout, piped] {
            let answers = json!(parse(&output));
            assert_eq!(
                (each(&answers, "value"), &answers[2]["line"]),
                (json!([1, 2, null]), &json!(5))
            );
        }
    }
    scratch.write("script", b"regs\n# caf\xE9\n");
    scratch.glasstty(&["debug", OPEN, "-x", "script"]).refused(&["script: line 2", "not UTF-8"]);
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
        ("0 && 1 / 0 || 5", 1),
        ("'\\e' + ~0", 26),
        ("word[start + 1] + [table]", 0xFF00 + 42),
        ("HL + $h", 0xF000 + 0xF0),
    ];
    let script = cases.map(|(expression, _)| format!("print {expression}\n")).concat();
    let values = each(&json!(Scratch::new().debug_program(&script)), "value");
    assert_eq!(values, json!(cases.map(|(_, value)| value)));
}

fn memory_is_shown_searched_and_edited() {
    let script = "poke 0xc100 \"Hi\" 0x21\nmemory 0xc100 3\nsearch \"i!\"\nsearch 0xcd in 0..0x0b\ndis outer 2";
    let answers = Scratch::new().debug_program(script);
    assert_eq!(answers[1]["bytes"], json!(b"Hi!"));
    assert_eq!(
        [&answers[2]["addresses"], &answers[3]["addresses"]],
        [&json!([0xC101]), &json!([5])]
    );
    assert_eq!(each(&answers[4]["instructions"], "text"), json!(["inc b", "call inner"]));
}
