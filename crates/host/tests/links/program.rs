//! Programs on a pseudo-terminal.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::time::Duration;
use std::{env, thread};

use glasstty_core::serial::{Parity, StopBits};
use glasstty_host::{Exit, Link, LinkSpec, Status};
use glasstty_testkit::{Suite, tests};

use crate::{PATIENCE, eventually, finish, framing, open, read_through, terminal};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        the_controlling_terminal_has_our_size_and_rate,
        size_and_rate_can_change,
        backspace_erases,
        arguments_and_folder_are_the_callers,
        finished_waits_for_the_last_byte,
        a_background_job_does_not_delay_the_end,
        a_flooding_background_job_does_not_either,
        a_program_may_close_its_terminal,
        a_flood_is_held_back,
        ctrl_c_discards_a_flood,
        a_shell_survives_ctrl_c_with_its_prompt,
        ctrl_c_is_data_when_raw_or_quoted,
        ctrl_c_gets_past_unread_input,
        a_break_interrupts_or_reads_as_nul_or_is_ignored,
        input_waits_for_a_slow_reader,
        dropping_hangs_up,
        dropping_kills_what_ignores_the_hang_up,
        commands_that_cannot_start_say_why,
    );
}

fn is_running(id: &str) -> bool {
    Command::new("sh").args(["-c", "kill -0 $0", id.trim()]).output().unwrap().status.success()
}

fn the_controlling_terminal_has_our_size_and_rate() {
    let mut link = open("exec:stty size </dev/tty; stty speed; echo $TERM; exit 3");
    assert_eq!(finish(&mut link), ("24 80\r\n9600\r\nvt100\r\n".into(), Exit::Code(3)));
}

fn size_and_rate_can_change() {
    let mut link = open("exec:read line; stty size; stty speed");
    assert!(!link.wait(Duration::from_millis(10)));
    link.resize(14, 132);
    link.set_framing(framing(3600, 8, Parity::None, StopBits::One));
    link.write(b"\r");
    assert_eq!(finish(&mut link).0, "\r\n14 132\r\n4800\r\n");
}

fn backspace_erases() {
    let mut link = open("exec:read line; echo \"<$line>\"");
    link.write(b"cax\x08t\r");
    assert!(finish(&mut link).0.ends_with("<cat>\r\n"));
}

fn arguments_and_folder_are_the_callers() {
    let words = ["sh", "-c", "echo \"$0\"; pwd -P", "a  $b"].map(Into::into);
    let mut link = Link::open(&LinkSpec::Command(words.into()), &terminal("h19")).unwrap().unwrap();
    let expected = format!("a  $b\r\n{}\r\n", env::current_dir().unwrap().display());
    assert_eq!(finish(&mut link).0, expected);
}

fn finished_waits_for_the_last_byte() {
    let mut link = open("exec:echo $$; printf abc");
    let id = read_through(&mut link, "\n");
    while is_running(&id) {
        assert_eq!(link.status(), Status::Open);
    }
    assert_eq!((link.read(2), link.status()), (b"ab".into(), Status::Open));
    assert_eq!((link.read(2), link.status()), (b"c".into(), Status::Finished(Exit::Code(0))));

    let expected: String = (1..=20_000).map(|number| format!("{number}\r\n")).collect();
    assert!(finish(&mut open("exec:seq 20000")).0 == expected);
}

/// The job ends when its terminal hangs up.
fn a_background_job_does_not_delay_the_end() {
    let mut link = open("exec:trap '' HUP; exec 3<&0; cat <&3 & echo done");
    assert_eq!(finish(&mut link), ("done\r\n".into(), Exit::Code(0)));
}

fn a_flooding_background_job_does_not_either() {
    let mut link = open("exec:trap '' HUP; yes & sleep 0.1");
    assert_eq!(finish(&mut link).1, Exit::Code(0));
}

fn a_program_may_close_its_terminal() {
    let mut link = open("exec:exec <&- >&- 2>&-; sleep 0.1; echo back >/dev/tty; exit 7");
    assert_eq!(finish(&mut link), ("back\r\n".into(), Exit::Code(7)));
}

fn a_flood_is_held_back() {
    let folder = tempfile::tempdir().unwrap();
    let done = folder.path().join("done");
    let mut link = open(&format!("exec:head -c 100000 /dev/zero; touch '{}'", done.display()));
    for _ in 0..20 {
        assert!(link.wait(PATIENCE));
        assert_eq!(link.read(10).len(), 10);
        thread::sleep(Duration::from_millis(5));
    }
    assert!(!done.exists());
    assert_eq!(finish(&mut link).0.len(), 100_000 - 200);
}

fn ctrl_c_discards_a_flood() {
    let mut link = open("exec:exec yes");
    read_through(&mut link, "y\r\n");
    thread::sleep(Duration::from_millis(50));
    link.write(b"\x03");
    let (rest, exit) = finish(&mut link);
    assert!(rest.len() < 100, "{} bytes came after Ctrl-C", rest.len());
    assert!(matches!(exit, Exit::Signal(name) if name.starts_with("Interrupt")));
}

fn a_shell_survives_ctrl_c_with_its_prompt() {
    let mut link = open("exec:ENV= PS1='ready>' exec sh -i");
    read_through(&mut link, "ready>");
    for _ in 0..20 {
        link.write(b"yes\r");
        read_through(&mut link, "y\r\ny\r\n");
        link.write(b"\x03");
        let rest = read_through(&mut link, "ready>");
        assert!(rest.len() < 100, "{} bytes came after Ctrl-C", rest.len());
    }
}

fn ctrl_c_is_data_when_raw_or_quoted() {
    for (modes, keys) in [("raw", &b"a\x03\n"[..]), ("icanon", b"a\x16\x03\n")] {
        let mut link = open(&format!("exec:stty {modes} -echo; echo ready.; head -c 3"));
        read_through(&mut link, "ready.");
        keys.iter().for_each(|&key| link.write(&[key]));
        assert_eq!(finish(&mut link).0.replace('\r', ""), "\na\x03\n");
    }
}

fn ctrl_c_gets_past_unread_input() {
    let mut link = open("exec:stty -icanon -echo; echo ready.; exec sleep 100");
    read_through(&mut link, "ready.");
    link.write(&vec![b'x'; 3 << 20]);
    assert!(link.bytes_lost() > 1 << 20);
    link.write(b"\x03");
    assert!(matches!(finish(&mut link).1, Exit::Signal(_)));
}

fn a_break_interrupts_or_reads_as_nul_or_is_ignored() {
    let after_break = |modes: &str| {
        let mut link = open(&format!("exec:stty -echo {modes}; printf ready.; exec head -n 1"));
        read_through(&mut link, "ready.");
        link.set_break(true);
        link.set_break(false);
        link.write(b"x\r");
        finish(&mut link)
    };
    assert!(matches!(after_break("").1, Exit::Signal(name) if name.starts_with("Interrupt")));
    assert_eq!(after_break("-brkint").0, "\0x\r\n");
    assert_eq!(after_break("ignbrk").0, "x\r\n");
}

fn input_waits_for_a_slow_reader() {
    let mut link = open("exec:stty raw -echo; printf ready.; sleep 0.1; head -c 200000");
    read_through(&mut link, "ready.");
    let text: String = (0..200_000).map(|at| char::from(b' ' + (at % 89) as u8)).collect();
    link.write(text.as_bytes());
    assert!(finish(&mut link).0 == text);
    assert_eq!(link.bytes_lost(), 0);
}

fn dropping_hangs_up() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved");
    let script = "echo $$; while :; do sleep 0.05; done";
    let mut link = open(&format!("exec:trap ': >\"{}\"; exit' HUP; {script}", saved.display()));
    let id = read_through(&mut link, "\n");
    drop(link);
    eventually(|| saved.exists() && !is_running(&id));
}

fn dropping_kills_what_ignores_the_hang_up() {
    let mut link = open("exec:trap '' HUP; echo $$; exec sleep 100");
    let id = read_through(&mut link, "\n");
    assert!(is_running(&id));
    drop(link);
    assert!(!is_running(&id));
}

fn commands_that_cannot_start_say_why() {
    let folder = tempfile::tempdir().unwrap();
    let (plain, crlf) = (folder.path().join("plain"), folder.path().join("crlf"));
    fs::write(&plain, "echo").unwrap();
    fs::write(&crlf, "#!/bin/sh\r\necho\r\n").unwrap();
    fs::set_permissions(&crlf, Permissions::from_mode(0o755)).unwrap();
    for (words, cause) in [
        (vec![], "the command is empty"),
        (vec!["no-such-program".into()], "no-such-program is not found on PATH"),
        (vec!["./no-such-program".into()], "./no-such-program does not exist"),
        (vec![folder.path().into()], "is not an executable file"),
        (vec![plain.into()], "plain is not an executable file"),
        (vec![crlf.into()], r#"asks for the interpreter "/bin/sh\r""#),
    ] {
        let error = Link::open(&LinkSpec::Command(words), &terminal("vt100")).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
