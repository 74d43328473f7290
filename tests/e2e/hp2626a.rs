//! The HP 2626A's firmware, in what its cases cannot reach: programs, two ports, time and noise.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Machine, Report};
use glasstty_testkit::{Suite, program, tests};

use crate::support::{Scratch, check_cases, numbered_lines, power_on, rows};

const MACHINE: &str = "hp2626a";
const TWO_WINDOWS: &str = "\x1b&q3tde0{2q1{50n0u11l1o2{50n12u23l1O";

pub(crate) fn add(suite: &mut Suite) {
    for part in ["", "-forms", "-windows", "-menus", "-printer", "-multipoint"] {
        let file = format!("{MACHINE}{part}");
        suite.test(&format!("{file}_cases_pass"), &[], move || check_cases(MACHINE, &file));
    }
    tests!(
        suite,
        [],
        hp2626a_runs_a_shell,
        hp2626a_runs_two_shells_at_once,
        hp2626a_scrolls_at_9600_baud_without_flow_control,
        hp2626a_recovers_from_random_bytes,
        hp2626a_times_its_break_wait_and_hang_up,
        hp2626a_keeps_its_settings_from_run_to_run,
        hp2626a_drives_an_external_printer,
        hp2626a_passes_its_tests_with_a_hood,
        hp2626a_gives_its_demonstration,
    );
    tests!(suite, [program("vi")], hp2626a_runs_vi);
    tests!(suite, [program("less")], hp2626a_runs_less);
}

fn press(machine: &mut Machine, keys: &str) {
    machine.enqueue(Action::Type(machine.spec().keyboard.chords(keys).unwrap()));
}

fn hp2626a_runs_a_shell() {
    let script = r#"read word; printf '%s\t%s\n' "$word" $TERM"#;
    let dump = Scratch::new().run(MACHINE, &["--type", "ls<Return>", "--", "sh", "-c", script]);
    assert_eq!(rows(&dump)[..2], ["ls", "ls      hp2626a"]);
}

/// Rolling each workspace back shows the first of its last fifty lines.
fn hp2626a_runs_two_shells_at_once() {
    let (scratch, lines) = (Scratch::new(), numbered_lines(160));
    scratch.write("one", lines[..80].join("\n") + "\n\x1bh");
    scratch.write("two", lines[80..].join("\n") + "\n\x1bh");
    scratch.send(MACHINE, TWO_WINDOWS, &["--nvm", "kept"]);
    let ports = ["--nvm", "kept", "--port", "2=exec:cat two", "--", "cat", "one"];
    let dump = scratch.run(MACHINE, &ports);
    assert_eq!(rows(&dump), [&lines[31..43], &lines[111..123]].concat());
    assert_eq!(dump["overruns"], 0);
}

/// The firmware sends XOFF long before its buffer overflows, so silence shows that it kept up.
fn hp2626a_scrolls_at_9600_baud_without_flow_control() {
    let digits = (0..1000).map(|line| (line % 10).to_string()).collect();
    for lines in [numbered_lines(200), digits, vec![String::new(); 1000]] {
        let dump = Scratch::new().send(MACHINE, lines.join("\r\n"), &["--flow", "off"]);
        assert_eq!(rows(&dump), lines[lines.len() - 24..]);
        assert_eq!((&dump["sent"], &dump["overruns"]), (&"".into(), &0.into()));
    }
}

/// Mostly sequences that the terminal knows, with any numbers: plain noise seldom gets that far.
fn noise(rng: &mut fastrand::Rng) -> Vec<u8> {
    const FAMILIES: &[(&str, &str)] = &[
        ("a", "xyrcs"),
        ("d", "abs"),
        ("f", "akdle"),
        ("j", "abcl"),
        ("k", "abcilmn"),
        ("p", "bcdefmsuw"),
        ("r", "udlr"),
        ("s", "abcdghjk"),
        ("w", "ffiinudlscwpt"),
        ("x", "hdlt"),
        ("q3te1{", "nulos"),
        ("q4te2{", "abcdfrs"),
        ("q8te1{", "abcl"),
    ];
    let mut bytes = Vec::new();
    while bytes.len() < 6000 {
        match rng.u8(..8) {
            0..3 => bytes.extend([0x1B, rng.u8(b'A'..0x7F)]),
            3..5 => {
                let (family, letters) = rng.choice(FAMILIES).unwrap();
                bytes.extend(format!("\x1b&{family}").bytes());
                for _ in 0..rng.u8(1..4) {
                    let limit = rng.choice([3, 12, 200]).unwrap();
                    bytes.extend(rng.u8(..limit).to_string().bytes());
                    bytes.extend(rng.choice(letters.bytes()));
                }
                bytes.last_mut().unwrap().make_ascii_uppercase();
            }
            _ => bytes.extend((0..rng.u8(..12)).map(|_| rng.u8(..))),
        }
    }
    bytes
}

/// Noise may have stored any configuration, so the terminal proves itself in local terms.
fn hp2626a_recovers_from_random_bytes() {
    // GLASSTTY_SESSIONS asks for a longer search.
    let sessions = std::env::var("GLASSTTY_SESSIONS").map_or(4, |count| count.parse().unwrap());
    for seed in 1..=sessions {
        let mut machine = power_on(MACHINE);
        machine.run_script();
        let input = LineInput::Bytes(noise(&mut fastrand::Rng::with_seed(seed)));
        machine.operate(Control::Line { port: 0, input }).unwrap();
        machine.run_for(Duration::from_secs(25));
        machine.operate(Control::Line { port: 0, input: LineInput::Discard }).unwrap();

        press(&mut machine, "<Ctrl-Shift-Reset>");
        machine.enqueue(Action::Wait(Duration::from_secs(1)));
        press(&mut machine, "<Aids><F8><F1>");
        machine.run_script();
        let screen = Report::of(&machine).text();
        assert!(screen.contains("GLOBAL CONFIGURATION"), "seed {seed}:\n{screen}");
    }
}

fn hp2626a_times_its_break_wait_and_hang_up() {
    let mut machine = power_on(MACHINE);
    machine.run_script();
    let mut lasts = |action, holds: fn(&Machine) -> bool| {
        machine.enqueue(action);
        let sample = |_: &_| {
            machine.run_for(Duration::from_millis(10));
            holds(&machine)
        };
        (0..400).filter(sample).count() * 10
    };
    let key = Action::Type(power_on(MACHINE).spec().keyboard.chords("<Break>").unwrap());
    let spacing = lasts(key, |it| !it.board().port(0).unwrap().levels(it.now()).1);
    let waiting = lasts(Action::Send(b"\x1b@".into()), |it| Report::of(it).cursor.is_none());
    let hung_up =
        lasts(Action::Send(b"\x1bf".into()), |it| !it.board().port(0).unwrap().outputs().dtr);
    for (measured, expected) in [(spacing, 200), (waiting, 1000), (hung_up, 2000)] {
        assert!(measured.abs_diff(expected) <= 40, "{measured} ms for {expected}");
    }
}

fn hp2626a_keeps_its_settings_from_run_to_run() {
    let scratch = Scratch::new();
    scratch.run(MACHINE, &["--nvm", "kept", "--type", "<Aids><F8><F3><F3><F1>"]);
    let dump = scratch.run(MACHINE, &["--nvm", "kept", "--", "stty", "speed"]);
    assert_eq!(rows(&dump)[0], "4800");
}

fn hp2626a_drives_an_external_printer() {
    let printed = |host: &str| {
        let scratch = Scratch::new();
        scratch.send(MACHINE, host, &["--port", "2=file:printed"]);
        String::from_utf8(scratch.read("printed")).unwrap()
    };
    let form = "No:\x1b&dB\x1b[42\x1b]\x1b&d@!";
    assert_eq!(printed(&format!("{form}\x1b&p4dB")), "No:42!\r\0\n");
    assert_eq!(printed(&format!("{form}\x1b&s1N\x1b&p4dB")), format!("{form}\r\0\n"));
    assert_eq!(printed(&format!("{form}\x1bW\x1b&p4dB")), "   42 \r\0\n");
    assert_eq!(printed("\x1b&q8te1{2NA\x1b&p4dB\x1b&p0c4U"), "A\r\0\0\n\0\0\x0c\0\0");
    assert_eq!(printed("\x1b&p4d5W\x1b(s1B"), "\x1b(s1B");
}

fn hp2626a_passes_its_tests_with_a_hood() {
    let tests = [
        ("1", "<Tab><F2>", "PASS   Err# 0"),
        ("2", "<F2><Tab><F3>", "PASS   Err# 0"),
        ("1", "<Tab><F2><F2>", "FAIL   Err# 100"),
    ];
    for (port, choices, result) in tests {
        let (hood, keys) = (format!("{port}=loopback"), format!("<Aids><F3><F7>{choices}<F5>"));
        let options = ["--port", &hood, "--type", &keys, "--until-text", result, "--seconds", "30"];
        Scratch::new().run(MACHINE, &options);
    }
}

fn hp2626a_gives_its_demonstration() {
    let scratch = Scratch::new();
    let dump = scratch.run(MACHINE, &["--demo", "--demo", "--paper", "paper.txt"]);
    let (screen, paper) = (rows(&dump).join("\n"), scratch.read("paper.txt"));
    for text in ["Four workspaces", "PARTS REQUISITION", "Thermal paper"] {
        assert!(screen.contains(text), "{screen}");
        assert_eq!(String::from_utf8_lossy(&paper).matches(text).count(), 2);
    }
    assert!(screen.contains("still on line"), "{screen}");
    assert_eq!(dump["sent"], "");
    scratch.glasstty(&["run", "hp2621b", "--headless", "--demo"]).refused(&["no demonstration"]);
}

/// Runs `command` on a file of numbered lines, and types `keys` once it shows.
fn screen_of(command: &str, keys: &str, lines: &[String]) -> Vec<String> {
    let scratch = Scratch::new();
    scratch.write("text", lines.join("\n") + "\n");
    let steps = ["--until-text", &lines[22], "--type", keys, "--wait", "5", "--seconds", "40"];
    let dump = scratch.run(MACHINE, &[&steps[..], &["--", command, "text"]].concat());
    rows(&dump)[..23].iter().map(|&row| row.into()).collect()
}

fn hp2626a_runs_vi() {
    let mut lines = numbered_lines(100);
    let shown = screen_of("vi", "<Down>ddonew<Esc>j0xx", &lines);
    lines.remove(1);
    lines.insert(2, "new".into());
    lines[3].drain(..2);
    assert_eq!(shown, lines[..23]);
}

fn hp2626a_runs_less() {
    let lines = numbered_lines(100);
    assert_eq!(screen_of("less", "  kkkkj", &lines), lines[43..66]);
}
