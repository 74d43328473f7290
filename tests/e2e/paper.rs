//! `--paper`, and the `paper` expectation of cases.

use glasstty_testkit::{Suite, tests};

use crate::support::Scratch;

/// Two lines with a blank one between them, then home and copy all.
const PRINT: &str = "one\r\n\r\n  t\x1b&dBwo\x1bH\x1b&pM\x11";

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        paper_is_written_in_each_format,
        paper_that_cannot_be_written_is_refused_before_the_run,
        a_case_fails_on_the_wrong_paper,
    );
}

fn paper_is_written_in_each_format() {
    let scratch = Scratch::new();
    for name in ["roll.txt", "roll.png", "roll.pdf"] {
        scratch.send("hp2621b", PRINT, &["--paper", name]);
    }
    assert_eq!(scratch.read("roll.txt"), b"one\n\n  two\n");
    assert!(scratch.read("roll.pdf").starts_with(b"%PDF-"));

    // A quarter of an inch of margin, then six lines to the inch, at 180 pixels to the inch.
    let picture = scratch.picture("roll.png");
    let is_marked = |line: &[Vec<u8>]| line.concat().contains(&0);
    let lines: Vec<_> = picture[45..].chunks(30).take(3).map(is_marked).collect();
    assert_eq!(lines, [true, false, true]);
}

fn paper_that_cannot_be_written_is_refused_before_the_run() {
    let scratch = Scratch::new();
    let run = |options: &[&str]| {
        scratch.glasstty(&[&["run", "hp2621b", "--headless", "--paper"], options].concat())
    };
    run(&["roll.jpg"]).refused(&[".txt, .png or .pdf"]);
    run(&["roll.txt", "--set", "printer=off"]).refused(&["no printer", "printer=on"]);
    assert!(!scratch.path("roll.txt").exists());
}

fn a_case_fails_on_the_wrong_paper() {
    let scratch = Scratch::new();
    let check = |lines: &[&str]| {
        let case = serde_json::json!({ "host": PRINT, "expect": { "paper": lines } });
        scratch.write("cases.jsonl", case.to_string());
        scratch.glasstty(&["check", "hp2621b", "cases.jsonl"])
    };
    check(&["one", "", "  two"]).succeeded();
    for (lines, complaint) in
        [(&["one"][..], "lines of paper"), (&["one", "", "two"], "paper line 2")]
    {
        let outcome = check(lines);
        assert!(outcome.status == Some(1) && outcome.stdout.contains(complaint), "{outcome:?}");
    }
}
