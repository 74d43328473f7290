//! The HP 2621B's firmware, on its own board and on the 2622A's.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Machine, Report};
use glasstty_testkit::{Suite, checkout, program, tests};

use crate::support::{Scratch, check_cases, numbered_lines, power_on, rows};

const BOARDS: [&str; 2] = ["hp2621b", "hp2622a"];

pub(crate) fn add(suite: &mut Suite) {
    for part in ["", "-display", "-keys", "-datacomm", "-national", "-printer", "-faults"] {
        let file = format!("hp2621b{part}");
        suite.test(&format!("{file}_cases_pass"), &[], move || check_cases("hp2621b", &file));
    }
    tests!(
        suite,
        [],
        hp2622a_cases_pass,
        hp2621b_runs_a_shell_in_lower_case_with_tabs,
        hp2621b_scrolls_at_9600_baud_without_flow_control,
        hp2621b_scrolls_national_text_without_flow_control,
        hp2621b_loses_nothing_to_slow_commands,
        hp2621b_recovers_from_random_bytes,
        hp2621b_times_its_break_pause_and_hang_up,
        hp2621b_repeats_a_held_key,
        hp2621b_marks_a_line_error,
        hp2621b_passes_its_loopback_test,
        hp2622a_keeps_its_settings_from_run_to_run,
        hp2621b_runs_a_rebuilt_image,
    );
    suite.test("hp2621b_runs_vi", &[&program("vi")], || edits_with_vi("hp2621b"));
    suite.test("hp2621b_runs_less", &[&program("less")], || pages_with_less("hp2621b"));
}

pub(crate) fn press(machine: &mut Machine, keys: &str) {
    machine.enqueue(Action::Type(machine.spec().keyboard.chords(keys).unwrap()));
}

pub(crate) fn ready(board: &str) -> Machine {
    let mut machine = power_on(board);
    machine.run_script();
    machine
}

fn hp2622a_cases_pass() {
    check_cases("hp2622a", "hp2622a");
    check_cases("hp2622a", "hp2621b");
}

fn hp2621b_runs_a_shell_in_lower_case_with_tabs() {
    let script = r#"read word; printf '%s\t%s\n' "$word" $TERM"#;
    let dump = Scratch::new().run("hp2621b", &["--type", "ls<Return>", "--", "sh", "-c", script]);
    assert_eq!(rows(&dump)[..2], ["ls", "ls      hp2621b"]);
}

/// The firmware sends XOFF long before its buffer overflows, so silence shows that it kept up.
fn hp2621b_scrolls_at_9600_baud_without_flow_control() {
    let digits = (0..1500).map(|line| (line % 10).to_string()).collect();
    let texts = [numbered_lines(150), digits, vec![String::new(); 2000], vec!["x".repeat(79); 60]];
    for (board, lines) in BOARDS.iter().flat_map(|board| texts.iter().map(move |it| (board, it))) {
        let dump = Scratch::new().send(board, lines.join("\r\n"), &["--flow", "off"]);
        assert_eq!(rows(&dump), lines[lines.len() - 24..], "{board}");
        assert_eq!((&dump["sent"], &dump["overruns"]), (&"".into(), &0.into()), "{board}");
    }
}

fn hp2621b_scrolls_national_text_without_flow_control() {
    let lines = |text: &str| (0..100).map(|line| format!("{line}. {text}")).collect::<Vec<_>>();
    let host = lines("Le ch^ateau est d{j@ loin du chemin, et la f^ete commence demain.");
    let shown = lines("Le château est déjà loin du chemin, et la fête commence demain.");
    let switches =
        ["national=on", "language=french-qwerty", "enhancement=underline", "parity=space"];
    let options = switches.map(|switch| ["--set", switch]).concat();
    let options = [&options[..], &["--flow", "off"]].concat();
    let dump = Scratch::new().send("hp2621b", host.join("\r\n"), &options);
    assert_eq!(rows(&dump), shown[100 - 24..]);
    assert_eq!(dump["sent"], "");
}

fn hp2621b_loses_nothing_to_slow_commands() {
    let lines = numbered_lines(12);
    let host = format!("{}\x1bE\x1b&p11C{}\r\n\x1b^\x11", "\x1bz".repeat(2), lines.join("\r\n"));
    for board in BOARDS {
        let dump = Scratch::new().send(board, &host, &[]);
        assert_eq!(rows(&dump)[..12], lines, "{board}");
        assert_eq!(dump["sent"], "\x1b\\4008022\r", "{board}");
    }
}

fn hp2621b_recovers_from_random_bytes() {
    BOARDS.into_iter().for_each(recovers_from_random_bytes);
}

fn recovers_from_random_bytes(board: &str) {
    let mut rng = fastrand::Rng::with_seed(2621);
    for _ in 0..3 {
        let mut machine = ready(board);
        let byte =
            |_| rng.choice([0x1B, b'&', rng.clone().u8(..), rng.clone().u8(b'0'..)]).unwrap();
        let input = LineInput::Bytes((0..8000).map(byte).collect());
        machine.operate(Control::Line { port: 0, input }).unwrap();
        machine.run_for(Duration::from_secs(20));
        machine.operate(Control::Line { port: 0, input: LineInput::Discard }).unwrap();

        press(&mut machine, "<Ctrl-Shift-Reset>");
        machine.enqueue(Action::Send(b"alive\x1ba\x11".into()));
        press(&mut machine, "7");
        machine.run_script();
        let report = Report::of(&machine);
        assert_eq!(report.rows[..2], ["alive", ""], "{board}");
        assert!(report.sent.ends_with("\x1b&a005c000R\r7"), "{board}: {:?}", report.sent);
    }
}

/// For how many hundredths of the next five seconds `holds` is true.
pub(crate) fn hundredths(machine: &mut Machine, holds: impl Fn(&Machine) -> bool) -> usize {
    let sample = |_: &_| {
        machine.run_for(Duration::from_millis(10));
        holds(machine)
    };
    (0..500).filter(sample).count()
}

fn hp2621b_times_its_break_pause_and_hang_up() {
    for refresh in ["60", "50"] {
        let mut machine = power_on("hp2621b");
        machine.set("refresh", refresh).unwrap();
        machine.run_script();

        press(&mut machine, "<Break>");
        let spacing =
            hundredths(&mut machine, |it| !it.board().port(0).unwrap().levels(it.now()).1);
        assert!((18..=22).contains(&spacing), "{spacing}");

        machine.enqueue(Action::Send(b"A\x1b@B".into()));
        let paused = hundredths(&mut machine, |it| Report::of(it).rows[0] == "A");
        assert!((97..=103).contains(&paused), "{paused}");

        machine.enqueue(Action::Send(b"\x1bf".into()));
        let hung_up = hundredths(&mut machine, |it| {
            !it.board().port(0).unwrap().outputs().dtr && Report::of(it).cursor.is_none()
        });
        assert!((297..=303).contains(&hung_up), "{hung_up}");
    }
}

fn hp2621b_repeats_a_held_key() {
    let mut machine = ready("hp2621b");
    let position = machine.spec().keyboard.character('x').unwrap().0[0];
    for down in [true, false] {
        machine.operate(Control::Key { position, down }).unwrap();
        machine.run_for(Duration::from_millis(1500));
    }
    // One, and after half a second thirty a second.
    let sent = Report::of(&machine).sent;
    assert!((30..=33).contains(&sent.len()) && sent.trim_matches('x').is_empty(), "{sent}");
}

fn hp2621b_marks_a_line_error() {
    let options = ["--set", "parity=even", "--host-format", "9600,7O1"];
    assert_eq!(rows(&Scratch::new().send("hp2621b", "AB", &options))[0], "␡␡");
}

fn hp2621b_passes_its_loopback_test() {
    let options = ["--port", "1=loopback", "--type", "<Ctrl-Shift-F2>"];
    assert_eq!(Scratch::new().run("hp2621b", &options)["other_rows"][0], "DATACOMM OK");
}

fn hp2622a_keeps_its_settings_from_run_to_run() {
    let scratch = Scratch::new();
    let blank = scratch.run("hp2622a", &["--nvm", "blank"]);
    assert_eq!(blank["other_rows"][0], "DEFAULT CONFIG USED: CHECK THE BATTERY");

    scratch.run("hp2622a", &["--nvm", "kept", "--type", "<Modes><F2><Left><F1>"]);
    let dump = scratch.run("hp2622a", &["--nvm", "kept", "--", "stty", "speed"]);
    assert_eq!(rows(&dump)[0], "4800");
}

/// The image is shorter than its socket.
fn hp2621b_runs_a_rebuilt_image() {
    for board in BOARDS {
        let image = checkout().join(format!("roms/images/{board}.bin"));
        let option = format!("program={}", image.display());
        assert_eq!(rows(&Scratch::new().send(board, "mine", &["--rom", &option]))[0], "mine");
    }
}

/// Runs `command` on a file of numbered lines, and types `keys` once it shows.
fn with_text(board: &str, command: &[&str], keys: &str) -> (Vec<String>, Vec<String>) {
    let (scratch, lines) = (Scratch::new(), numbered_lines(100));
    scratch.write("text", lines.join("\n") + "\n");
    let steps =
        ["--until-text", &lines[22], "--type", keys, "--wait", "5", "--seconds", "30", "--"];
    let dump = scratch.run(board, &[&steps, command, &["text"]].concat());
    (rows(&dump).into_iter().map(Into::into).collect(), lines)
}

pub(crate) fn edits_with_vi(board: &str) {
    let (shown, mut lines) = with_text(board, &["vi"], "jddonew<Esc>j0xx");
    lines.remove(1);
    lines.insert(2, "new".into());
    lines[3].drain(..2);
    assert_eq!(shown[..23], lines[..23]);
}

pub(crate) fn pages_with_less(board: &str) {
    let (shown, lines) = with_text(board, &["less"], "  kkk");
    assert_eq!(shown[..23], lines[43..66]);
}
