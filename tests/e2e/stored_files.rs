//! What users have stored: old files open, failed saves lose nothing, and strangers' files are inert.

use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use glasstty_testkit::{Suite, checkout, tests};
use serde_json::json;

use crate::support::{Scratch, rows};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_state_gets_no_shell_unless_one_is_asked_for,
        a_machine_file_that_could_type_gets_no_shell,
        a_machine_file_never_shares_the_users_nvm,
        a_machine_file_cannot_send_controls_to_the_users_terminal,
        a_full_disk_leaves_the_old_files_whole,
        a_kill_at_any_moment_leaves_a_state_that_opens,
        text_files_read_the_same_however_they_were_saved,
    );
}

/// Runs as a person would, with a shell that leaves a mark. Returns whether it was started.
fn starts_a_shell(scratch: &Scratch, arguments: &[&str]) -> bool {
    scratch.write("shell", "#!/bin/sh\ntouch started\n");
    fs::set_permissions(scratch.path("shell"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = scratch.command();
    let output = command.env("SHELL", scratch.path("shell")).arg("run").args(arguments).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    fs::remove_file(scratch.path("started")).is_ok()
}

fn machine_file(name: &str) -> String {
    fs::read_to_string(checkout().join(format!("machines/{name}.toml"))).unwrap()
}

fn a_state_gets_no_shell_unless_one_is_asked_for() {
    let scratch = Scratch::new();
    let unfinished = ["--type", "touch x<Return>", "--seconds", "0.1"];
    scratch.run("hp2621b", &[&unfinished[..], &["--save-state=state", "--record=tape"]].concat());
    assert!(starts_a_shell(&scratch, &["hp2621b"]));
    assert!(!starts_a_shell(&scratch, &["hp2621b", "--load-state=state"]));
    assert!(!starts_a_shell(&scratch, &["hp2621b", "--replay=tape"]));
    assert!(starts_a_shell(&scratch, &["hp2621b", "--load-state=state", "--port=1=shell"]));
}

fn a_machine_file_that_could_type_gets_no_shell() {
    let (scratch, ours) = (Scratch::new(), machine_file("hp2621b"));
    scratch.write("slower.toml", ours.replace("default = \"9600\"", "default = \"2400\""));
    assert!(starts_a_shell(&scratch, &["slower.toml"]));
    scratch.write("typing.toml", ours.replace("startup = \"", "startup = \"touch x<Return>"));
    assert!(!starts_a_shell(&scratch, &["typing.toml"]));
}

fn a_machine_file_never_shares_the_users_nvm() {
    let scratch = Scratch::new();
    scratch.write("my.toml", machine_file("hp2622a"));
    for machine in ["hp2622a", "my.toml"] {
        scratch.glasstty(&["run", machine, "--port=1=none"]).succeeded();
    }
    let folder = ["glasstty/nvm", "Library/Application Support/glasstty/nvm"]
        .iter()
        .find_map(|folder| fs::read_dir(scratch.path(folder)).ok());
    assert_eq!(folder.unwrap().count(), 2);
}

fn a_machine_file_cannot_send_controls_to_the_users_terminal() {
    let (scratch, ours) = (Scratch::new(), machine_file("hp2621b"));
    for (from, to) in [("title = \"", "title = \"\\u001b]0;"), ("board = \"", "board = \"\\u001b")]
    {
        scratch.write("my.toml", ours.replace(from, to));
        let outcome = scratch.glasstty(&["machines", "my.toml"]);
        outcome.refused(&["my.toml"]);
        assert!(!outcome.stderr.contains('\x1B'));
    }
}

fn a_full_disk_leaves_the_old_files_whole() {
    let scratch = Scratch::new();
    let outputs = ["--save-state=state", "--record=tape", "--screenshot=screen.png"];
    scratch.send("hp2622a", "old", &outputs);
    let stored = || ["state", "tape", "screen.png"].map(|name| scratch.read(name));
    let before = stored();

    // With no room for a file to grow, a write fails as it does on a full disk.
    let model = scratch.command();
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 0; exec \"$@\"", "sh"]).arg(model.get_program());
    limited.args(["run", "hp2622a", "--headless"]).args(outputs).current_dir(scratch.path(""));
    let output = limited.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && message.contains("cannot write"), "{message}");
    assert!(stored() == before);
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 4, "a draft was left behind");
}

fn a_kill_at_any_moment_leaves_a_state_that_opens() {
    let scratch = Scratch::new();
    scratch.send("hp2621b", "kept", &["--save-state=state"]);
    let resave = ["--headless", "--load-state=state", "--save-state=state", "--seconds=+0"];
    for delay in (0..200).step_by(10).map(Duration::from_millis) {
        let mut command = scratch.command();
        let run = command.args(["run", "hp2621b"]).args(resave).stdout(Stdio::null()).spawn();
        let mut run = run.unwrap();
        thread::sleep(delay);
        run.kill().and_then(|()| run.wait()).unwrap();
    }
    assert_eq!(rows(&scratch.run("hp2621b", &["--load-state=state"]))[0], "kept");
}

fn text_files_read_the_same_however_they_were_saved() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(order).collect()
    };
    let forms = |text: &str| -> [Vec<u8>; 5] {
        [
            format!("\u{FEFF}{text}").into(),
            text.replace('\n', "\r\n").into(),
            format!("\n\n{text}\n \n").into(),
            utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ]
    };
    let case = json!({"name": "é", "host": "ab\r\nc", "expect": {"cursor": [1, 1]}});
    let scratch = Scratch::new();
    let (machines, cases) = (forms(&machine_file("hp2622a")), forms(&format!("{case}\n{case}\n")));
    for (machine, cases) in machines.into_iter().zip(cases) {
        scratch.write("my.toml", machine);
        scratch.write("cases", cases);
        let outcome = scratch.glasstty(&["check", "my.toml", "cases"]);
        assert!(outcome.succeeded().ends_with("ok    é\n2 passed, 0 failed\n"));
    }
}
