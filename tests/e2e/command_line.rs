//! Exit statuses and messages, on a board with a small program of our own in place of dumps.

use std::fs;
use std::process::Command;

use glasstty_testkit::{Suite, program, tests};
use serde_json::{Value, json};

use crate::support::{Outcome, Scratch, rows};

/// For the VT100's board: shows what it receives on the top row, and echoes it.
#[rustfmt::skip]
const ECHO: &[u8] = &[
    0x3E, 0xEE, 0xD3, 0x02,             // 9600 baud
    0x3E, 0x4E, 0xD3, 0x01,             // eight bits, no parity
    0x3E, 0x27, 0xD3, 0x01,             // enable, DTR, RTS
    0x21, 0x7F, 0x70,                   // a terminator and the high half of a link
    0x22, 0x00, 0x20, 0x22, 0x03, 0x20, 0x22, 0x56, 0x20,
    0x3E, 0x03, 0x32, 0x02, 0x20,       // two empty rows during blanking,
    0x3E, 0x06, 0x32, 0x05, 0x20,       // then one of 80,
    0x3E, 0x56, 0x32, 0x58, 0x20,       // then empty ones
    0x21, 0x06, 0x20,                   // lxi h, the row
    0xDB, 0x01, 0xE6, 0x02, 0xCA, 0x2A, 0x00,
    0xDB, 0x00, 0x77, 0x23, 0xD3, 0x00, // in; store; out
    0xC3, 0x2A, 0x00,
];
const OUR_ROMS: [&str; 6] =
    ["--rom", "program=echo.bin", "--rom", "glyphs=glyphs.bin", "--set", "avo=off"];

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        an_unknown_rom_runs_with_a_warning_and_is_not_called_original,
        missing_roms_are_named_with_every_place_searched,
        a_bad_call_is_refused_before_anything_runs,
        text_that_never_comes_is_status_1,
        steps_keep_their_order,
        a_slow_program_is_waited_for_and_a_flood_is_cut_off,
        a_file_link_captures_what_is_sent,
        a_damaged_or_foreign_nvm_file_is_refused_and_kept,
        a_damaged_or_foreign_state_is_refused,
        check_reports_failures_in_text_and_junit,
        check_names_the_line_of_a_bad_case,
        machines_are_listed_with_their_kind,
        bench_draws_every_frame,
        every_command_has_examples_in_its_help,
    );
    tests!(suite, [program("bash")], bash_completes_commands_machines_and_options);
}

fn with_our_roms() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("echo.bin", [ECHO, &vec![0; 8192 - ECHO.len()]].concat());
    scratch.write("glyphs.bin", [0; 2048]);
    scratch
}

fn call(scratch: &Scratch, command: &[&str], options: &[&str]) -> Outcome {
    scratch.glasstty(&[command, &OUR_ROMS, options].concat())
}

fn run(scratch: &Scratch, options: &[&str]) -> Outcome {
    call(scratch, &["run", "vt100", "--headless"], options)
}

fn dump(scratch: &Scratch, options: &[&str]) -> Value {
    scratch.run("vt100", &[&OUR_ROMS, options].concat())
}

fn an_unknown_rom_runs_with_a_warning_and_is_not_called_original() {
    let scratch = with_our_roms();
    scratch.write("host", b"hi\xE9");
    let outcome = run(&scratch, &["--send", "host", "--dump", "json"]);
    let dump: Value = serde_json::from_str(outcome.succeeded()).unwrap();
    assert_eq!(
        (rows(&dump)[0], &dump["sent"], &dump["kind"]),
        ("hii", &json!("hié"), &json!("unknown firmware"))
    );
    assert!(
        outcome.stderr.starts_with("warning: ") && outcome.stderr.contains("echo.bin"),
        "{outcome:?}"
    );
    assert_eq!(run(&scratch, &["--send", "host"]).succeeded(), format!("hii{}", "\n".repeat(24)));
}

fn missing_roms_are_named_with_every_place_searched() {
    let scratch = with_our_roms();
    ["first", "second"].iter().for_each(|folder| fs::create_dir(scratch.path(folder)).unwrap());
    let places = ["--rom-path", "first", "--rom-path", "second"];
    let outcome = scratch.glasstty(&[&["run", "h19", "--headless"], &places[..]].concat());
    outcome.refused(&["program", "444-46", "4096", "f4447da0", "444-29", "first", "second"]);
    let wrong_size = scratch.glasstty(&["run", "h19", "--headless", "--rom", "program=echo.bin"]);
    wrong_size.refused(&["program", "444-46", "4096", "8192", "f4447da0"]);
    assert!(scratch.glasstty(&["roms", "first"]).succeeded().contains("f4447da0  missing"));
    scratch.glasstty(&["roms", "add", "echo.bin"]).refused(&["no known dump", "echo.bin"]);
}

fn a_bad_call_is_refused_before_anything_runs() {
    let scratch = with_our_roms();
    scratch.glasstty(&["run", "vt1000", "--headless"]).refused(&["vt1000", "vt100", "h19"]);
    for (options, words) in [
        (["--set", "colour=red"], ["colour", "avo"]),
        (["--set", "avo=maybe"], ["maybe", "off, on"]),
        (["--type", "<Help>"], ["Help", "SetUp"]),
        (["--send", "absent"], ["cannot read", "absent"]),
        (["--port", "2=loopback"], ["--port", "no port 2"]),
        (["--port", "1=modem"], ["modem", "loopback"]),
        (["--seconds", "-1"], ["--seconds", "not negative"]),
        (["--seconds", "nan"], ["--seconds", "number"]),
        (["--fault", "rom:0x9000:1"], ["--fault", "no ROM at 0x9000"]),
        (["--screenshot", "absent/out.png"], ["cannot write", "no folder absent"]),
        (["--nvm", "absent/nvm"], ["cannot write", "absent/nvm"]),
        (["--", "no-such-program"], ["cannot open", "no-such-program"]),
    ] {
        run(&scratch, &options).refused(&words);
    }
}

fn text_that_never_comes_is_status_1() {
    let scratch = with_our_roms();
    scratch.write("host", "present");
    for limit in [&[][..], &["--seconds", "4"]] {
        let outcome =
            run(&scratch, &[&["--send", "host", "--until-text", "absent"], limit].concat());
        assert_eq!((outcome.status, outcome.stdout.trim_end()), (Some(1), "present"));
        assert!(outcome.stderr.contains("had not shown \"absent\""), "{outcome:?}");
        run(&scratch, &[&["--send", "host", "--until-text", "present"], limit].concat())
            .succeeded();
    }
}

fn steps_keep_their_order() {
    let scratch = with_our_roms();
    ["a", "b"].iter().for_each(|name| scratch.write(name, name));
    let steps = ["--send", "b", "--until-text", "b", "--wait", "5", "--send", "a", "--send", "b"];
    assert_eq!(rows(&dump(&scratch, &steps))[0], "bab");
    assert_eq!(rows(&dump(&scratch, &[&steps[..], &["--seconds", "7"]].concat()))[0], "b");
    assert_eq!(run(&scratch, &["--until-text", "a", "--send", "a"]).status, Some(1));
}

fn a_slow_program_is_waited_for_and_a_flood_is_cut_off() {
    let scratch = with_our_roms();
    assert_eq!(
        rows(&dump(&scratch, &["--", "sh", "-c", "stty -echo; sleep 0.5; printf late"]))[0],
        "late"
    );
    let flood =
        dump(&scratch, &["--seconds", "2.06", "--", "sh", "-c", "stty -echo; yes | tr -d '\\n'"]);
    assert!(flood["undelivered"].as_u64().unwrap() < 200, "{flood}");
}

fn a_file_link_captures_what_is_sent() {
    let scratch = with_our_roms();
    scratch.write("host", "echoed");
    dump(&scratch, &["--send", "host", "--port", "1=file:capture"]);
    assert_eq!(scratch.read("capture"), b"echoed");
}

fn a_damaged_or_foreign_nvm_file_is_refused_and_kept() {
    let scratch = with_our_roms();
    run(&scratch, &["--nvm", "nvm", "--seconds", "0"]).succeeded();
    let good = String::from_utf8(scratch.read("nvm")).unwrap();
    for (contents, cause) in [
        (good[..good.len() / 2].to_owned(), "truncated"),
        (good.replacen("0080", "0081", 1), "checksum"),
        (good.replace("vt100", "hp2622a"), "the NVM of hp2622a"),
        (good.replace("format = 1", "format = 99"), "newer glasstty"),
        ("my shopping list".to_owned(), "not a glasstty NVM file"),
    ] {
        scratch.write("nvm", &contents);
        run(&scratch, &["--nvm", "nvm"]).refused(&["nvm: ", cause, "unchanged"]);
        assert_eq!(scratch.read("nvm"), contents.as_bytes());
    }
}

fn a_damaged_or_foreign_state_is_refused() {
    let scratch = with_our_roms();
    run(&scratch, &["--save-state", "state", "--record", "tape", "--seconds", "0.1"]).succeeded();
    let good = scratch.read("state");
    let packed = &good["glasstty state 1 vt100\n".len()..];
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    for (contents, cause) in [
        (good[..good.len() - 3].to_vec(), "truncated or damaged"),
        (flipped, "truncated or damaged"),
        ([b"glasstty state 1 h19\n", packed].concat(), "a state of h19"),
        ([b"glasstty state 99 vt100\n", packed].concat(), "newer glasstty"),
        (scratch.read("tape"), "--replay"),
        (Vec::new(), "not a glasstty state"),
    ] {
        scratch.write("bad", contents);
        run(&scratch, &["--load-state", "bad"]).refused(&["bad: ", cause]);
    }
}

fn check_reports_failures_in_text_and_junit() {
    let scratch = with_our_roms();
    let right = json!({"name": "right", "host": "a", "note": 1, "expect": {"rows": {"0": "a"}, "sent": "a"}});
    let wrong = json!({"name": "<wrong>", "host": "b", "expect": {"rows": ["c"]}});
    scratch.write("cases", format!("\u{feff}{right}\r\n\r\n{wrong}\r\n"));
    let outcome = call(&scratch, &["check", "vt100", "cases"], &["--junit", "out.xml"]);
    assert_eq!(outcome.status, Some(1));
    for text in [
        "ok    right",
        "FAIL  <wrong> (cases, line 3)",
        "expected \"c\"",
        "but got  \"b\"",
        "1 passed, 1 failed",
    ] {
        assert!(outcome.stdout.contains(text), "{text} is not in {}", outcome.stdout);
    }
    let xml = String::from_utf8(scratch.read("out.xml")).unwrap();
    assert!(xml.contains(r#"tests="2" failures="1""#) && xml.contains("&#60;wrong&#62;"), "{xml}");
}

fn check_names_the_line_of_a_bad_case() {
    let scratch = with_our_roms();
    for (line, cause) in [
        (r#"{"host": "a""#, "EOF"),
        (r#"{"host": "€", "expect": {}}"#, "not a byte"),
        (r#"{"host": "a"}"#, "missing field `expect`"),
        (r#"{"expect": {"rows": {"top": ""}}}"#, "rows go by their numbers"),
        (r#"{"keys": "<Help>", "expect": {}}"#, "no key `Help`"),
    ] {
        scratch.write("cases", format!("\n{line}\n"));
        call(&scratch, &["check", "vt100", "cases"], &[]).refused(&["cases, line 2", cause]);
    }
}

fn machines_are_listed_with_their_kind() {
    let scratch = Scratch::new();
    let listed: Vec<Value> = serde_json::from_str(
        scratch.glasstty(&["machines", "--json", "--rom-path", "."]).succeeded(),
    )
    .unwrap();
    let vt100 = listed.iter().find(|machine| machine["name"] == "vt100").unwrap();
    assert_eq!((&vt100["kind"], &vt100["runnable"]), (&json!("original"), &json!(false)));
    assert!(scratch.glasstty(&["machines", "h19"]).succeeded().contains("baud=9600"));
}

fn bench_draws_every_frame() {
    let outcome = call(&with_our_roms(), &["bench", "vt100"], &["--seconds", "2", "--json"]);
    let figures: Value = serde_json::from_str(outcome.succeeded()).unwrap();
    // A field is 262 scans at 15,734 a second.
    assert_eq!(figures["frames"], 120);
}

fn every_command_has_examples_in_its_help() {
    let scratch = Scratch::new();
    for command in ["run", "debug", "compare", "check", "machines", "roms", "bench"] {
        let help = scratch.glasstty(&[command, "--help"]);
        assert!(
            help.succeeded().contains(&format!("Examples:\n  glasstty {command}")),
            "{command}"
        );
    }
}

fn bash_completes_commands_machines_and_options() {
    let scratch = Scratch::new();
    scratch.write("script", scratch.glasstty(&["completions", "bash"]).succeeded());
    let offered = |line: &str| {
        let ask = r#". "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _glasstty glasstty "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}""#;
        let mut bash = Command::new("bash");
        bash.args(["-c", ask]).arg(scratch.path("script")).args(line.split(' '));
        String::from_utf8(bash.output().unwrap().stdout).unwrap()
    };
    assert_eq!(offered("glasstty deb"), "debug\n");
    assert_eq!(offered("glasstty run vt"), "vt100\n");
    assert_eq!(offered("glasstty run h19 --headl"), "--headless\n");
}
