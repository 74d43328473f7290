//! The search, the inputs and the outputs, against peers whose faults are planted.

use std::fs;

use glasstty_testkit::{Suite, program, tests};
use serde_json::{Value, json};

use super::report;
use crate::support::{Scratch, dumps, numbered_lines};

const HP: &str = "hp2621b";

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_planted_fault_is_located_and_shrunk_through_text_or_json,
        the_first_difference_is_found_even_if_it_heals,
        a_peer_that_crashes_hangs_or_floods_is_a_result,
        another_machine_is_a_peer_with_its_own_settings,
        a_folder_of_captures_is_read_in_every_format,
        generated_differences_are_grouped_and_saved_as_cases,
        the_page_is_self_contained_and_keeps_screens_as_text,
        a_bad_call_is_refused_before_anything_runs,
    );
    tests!(suite, [program("script")], a_real_typescript_gives_what_the_program_wrote);
    tests!(suite, [dumps("vt100")], a_mode_set_long_before_is_kept_in_the_minimal_input);
}

/// The machine itself, behind a filter.
fn filtered(filter: &str, dump: &str) -> String {
    let glasstty = env!("CARGO_BIN_EXE_glasstty");
    format!("exec:{filter} | '{glasstty}' run {HP} --headless --send - --dump {dump}")
}

fn lines(count: usize) -> String {
    numbered_lines(count).join("\r\n") + "\r\n"
}

fn a_planted_fault_is_located_and_shrunk_through_text_or_json() {
    let scratch = Scratch::new();
    scratch.write("host", b"caf\x1B&a5C\xE9 and Q, then more");
    let text = report(&scratch, HP, &filtered("LC_ALL=C tr '\\351' x", "text"), &["host"]);
    assert_eq!([&text["first_difference"]["offset"], &text["minimal"]], [&json!(8), &json!("é")]);
    assert_eq!([&text["compared"], &text["kind"]], [&json!(["text"]), &json!("reconstruction")]);
    assert!(text["not_compared"].as_array().unwrap().contains(&json!("cursor")));

    let peer = filtered("LC_ALL=C tr 5 6", "json");
    let cursor = report(&scratch, HP, &peer, &["host"])["first_difference"].take();
    assert_eq!([&cursor["offset"], &cursor["sequence"]], [&json!(7), &json!("\x1B&a5C")]);
    let without = report(&scratch, HP, &peer, &["host", "--ignore", "cursor"]);
    assert_eq!(without["first_difference"]["offset"], 8);
    assert_eq!(without["switched_off"], json!(["cursor"]));
}

fn the_first_difference_is_found_even_if_it_heals() {
    let scratch = Scratch::new();
    // ESC P deletes a character on an HP. To an ANSI terminal it begins a string, up to ESC \.
    let healed = format!("{}abc\x08\x1BP\x1B\\\r\n{}", lines(30), lines(60));
    scratch.write("healed", &healed);
    scratch.write("twice", healed + "x\x1BD");
    for (file, same_at_end) in [("healed", true), ("twice", false)] {
        let report = report(&scratch, HP, "alacritty", &[file]);
        assert_eq!(report["first_difference"]["offset"], lines(30).len() + 5);
        assert_eq!(report["same_at_end"], same_at_end);
        assert_eq!(report["minimal"].as_str().unwrap()[1..], *"\x08\x1BP");
    }
    assert_eq!(report(&scratch, HP, "alacritty", &["healed", "--look=end"])["same"], true);
}

fn a_mode_set_long_before_is_kept_in_the_minimal_input() {
    let scratch = Scratch::new();
    let host = format!("\x1B[4h{}a\rb", lines(200));
    scratch.write("host", &host);
    let report = report(&scratch, "vt100", "alacritty", &["host"]);
    assert_eq!(report["first_difference"]["offset"], host.len() - 1);
    assert_eq!([&report["minimal"], &report["kind"]], ["\x1B[4ha\rb", "original"]);
}

fn a_peer_that_crashes_hangs_or_floods_is_a_result() {
    let scratch = Scratch::new();
    scratch.write("host", "fine until Q comes");
    let fragile =
        "exec:text=$(cat); case $text in *Q*) echo oops >&2; kill -ABRT $$;; esac; echo \"$text\"";
    let crash = report(&scratch, HP, fragile, &["host"]);
    assert_eq!(
        [&crash["first_difference"]["offset"], &crash["minimal"]],
        [&json!(11), &json!("Q")]
    );
    assert_eq!(crash["failure"]["kind"], "crashed");
    assert!(crash["failure"]["message"].as_str().unwrap().starts_with("oops"));

    let hang = report(&scratch, HP, "exec:sleep 600", &["host", "--timeout", "0.2"]);
    assert_eq!([&hang["failure"]["kind"], &hang["compared"]], [&json!("hung"), &json!([])]);
    let flood = report(&scratch, HP, "exec:cat /dev/zero", &["host", "--timeout", "600"]);
    assert_eq!(flood["failure"]["kind"], "unreadable");
}

fn another_machine_is_a_peer_with_its_own_settings() {
    let scratch = Scratch::new();
    scratch.write("host", "x".repeat(90));
    let same = report(&scratch, HP, "machine:hp2622a", &["host"]);
    assert_eq!([&same["same"], &same["not_compared"]], [&json!(true), &json!([])]);
    // Strap C inhibits the wrap at the end of a line.
    let other = report(&scratch, HP, "machine:hp2621b", &["host", "--peer-set", "strap-c=open"]);
    assert_eq!(other["first_difference"]["offset"], 79);
    assert_eq!(other["minimal"], "x".repeat(80));
}

fn a_folder_of_captures_is_read_in_every_format() {
    let scratch = Scratch::new();
    let host = "ab\x1BD";
    fs::create_dir_all(scratch.path("all/more")).unwrap();
    scratch.write("all/.hidden", "x");
    scratch.write("all/a", host);
    scratch.write("all/b", format!("Script started on Monday\n{host}\nScript done on Monday\n"));
    scratch.write("all/c", format!("\x01\0\0\0\0\0\0\0\x04\0\0\0{host}"));
    let heading = json!({"version": 3, "term": {"cols": 80, "rows": 24}});
    scratch.write("all/d", format!("{heading}\n{}\n", json!([0.5, "o", host])));
    scratch.write("all/more/e", json!({"name": "case", "host": host, "expect": {}}).to_string());
    scratch.run(HP, &["--send", "all/a", "--record", "all/more/f"]);

    let report = report(&scratch, HP, "alacritty", &["all"]);
    let told =
        |result: &Value| (result["input"].clone(), result["first_difference"]["offset"].clone());
    let names = ["all/a", "all/b", "all/c", "all/d", "case", "all/more/f"];
    let results: Vec<_> = report["results"].as_array().unwrap().iter().map(told).collect();
    assert_eq!(results, names.map(|name| (json!(name), json!(3))));
    assert_eq!(report["groups"][0]["count"], 6);
    assert_eq!(scratch.glasstty(&["extract", "all/more/f"]).succeeded(), host);
}

fn a_real_typescript_gives_what_the_program_wrote() {
    let scratch = Scratch::new();
    let mut script = std::process::Command::new("script");
    script.args(["-c", "printf 'a\\033Db\\n'"]).arg(scratch.path("typescript"));
    assert!(script.output().unwrap().status.success());
    assert_eq!(scratch.glasstty(&["extract", "typescript"]).succeeded(), "a\x1BDb\r\n");
}

fn generated_differences_are_grouped_and_saved_as_cases() {
    let scratch = Scratch::new();
    let own = json!({"name": "mine", "host": "hi", "expect": {"rows": {"0": "hi"}}}).to_string();
    scratch.write("found.jsonl", &own);
    let options = ["--generate=12", "--seed=3", "--save-case=found.jsonl", "--table=table.md"];
    let found = report(&scratch, HP, "alacritty", &options);
    assert_eq!(found, report(&scratch, HP, "alacritty", &options));
    let groups = found["groups"].as_array().unwrap().len();
    assert!((2..12).contains(&groups), "{found}");

    let saved = String::from_utf8(scratch.read("found.jsonl")).unwrap();
    assert_eq!((saved.lines().next(), saved.lines().count()), (Some(own.as_str()), groups + 1));
    scratch.glasstty(&["check", HP, "found.jsonl"]).succeeded();
    let table = String::from_utf8(scratch.read("table.md")).unwrap();
    assert_eq!(table.lines().filter(|line| line.contains(" | `")).count(), groups);

    // No ROM is needed for this, even of a machine that has no open firmware.
    let without_roms = ["found.jsonl", "--expected", "--rom-path=."];
    let again = report(&scratch, "vt100", "alacritty", &without_roms);
    let same = again["results"].as_array().unwrap().iter().filter(|it| it["same"] == true);
    assert_eq!(same.map(|result| &result["input"]).collect::<Vec<_>>(), ["mine"]);
}

fn the_page_is_self_contained_and_keeps_screens_as_text() {
    let scratch = Scratch::new();
    scratch.write("<i>", "<script>& more\r\nab\x08\x1BP");
    let outcome = scratch.glasstty(&["compare", HP, "--against=alacritty", "<i>", "--report=page"]);
    assert!(outcome.stdout.contains("reconstruction") && outcome.stdout.contains("|ab "));
    let page = String::from_utf8(scratch.read("page")).unwrap();
    for part in
        ["&lt;script&gt;&amp; more", "reconstruction", "marked\">b</span>", "data:image/png"]
    {
        assert!(page.contains(part), "{part}");
    }
    for part in ["<script", "<i>", "href", "url(", "src=\"h"] {
        assert!(!page.contains(part), "{part}");
    }
}

fn a_bad_call_is_refused_before_anything_runs() {
    let scratch = Scratch::new();
    scratch.write("host", "hello");
    scratch.write("cut.cast", "{\"version\": 2, \"width\": 80, \"height\": 24}\n[0, \"o\", ");
    fs::create_dir(scratch.path("empty")).unwrap();
    for (arguments, word) in [
        ("xterm host", "machine:MACHINE"),
        ("exec: host", "exec:COMMAND"),
        ("machine:vt999 host", "vt999"),
        ("alacritty absent", "absent"),
        ("alacritty empty", "no files"),
        ("alacritty host cut.cast", "line 2"),
        ("alacritty host --report nowhere/page", "nowhere"),
        ("alacritty host --report host", "also an input"),
        ("alacritty host --save-case host", "does not hold cases"),
        ("alacritty host --ignore colour", "underline"),
        ("alacritty host --peer-set a=b", "machine:MACHINE"),
        ("alacritty host --expected", "takes cases"),
        ("exec:cat host --ignore text", "nothing is left"),
    ] {
        let call = format!("compare {HP} --against {arguments}");
        scratch.glasstty(&call.split(' ').collect::<Vec<_>>()).refused(&[word]);
    }
    assert_eq!(scratch.read("host"), b"hello");
}
