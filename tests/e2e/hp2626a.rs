//! The HP 2626A's firmware, in what its cases cannot reach: programs, two ports, time and a poller.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Machine, Report};
use glasstty_testkit::{Suite, program, tests};

use crate::hp2621b::{edits_with_vi, pages_with_less, press, ready};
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
        hp2626a_talks_with_a_poller,
        hp2626a_times_its_break_wait_and_hang_up,
        hp2626a_keeps_its_settings_from_run_to_run,
        hp2626a_drives_an_external_printer,
        hp2626a_passes_its_tests_with_a_hood,
        hp2626a_gives_its_demonstration,
    );
    suite.test("hp2626a_runs_vi", &[&program("vi")], || edits_with_vi(MACHINE));
    suite.test("hp2626a_runs_less", &[&program("less")], || pages_with_less(MACHINE));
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

fn hp2626a_times_its_break_wait_and_hang_up() {
    let mut machine = ready(MACHINE);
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
    for text in ["Four workspaces", "PARTS REQUISITION", "Thermal paper         │ 24"] {
        assert!(screen.contains(text), "{screen}");
        assert_eq!(String::from_utf8_lossy(&paper).matches(text).count(), 2);
    }
    assert!(screen.contains("still on line"), "{screen}");
    assert_eq!(dump["sent"], "");
    scratch.glasstty(&["run", "hp2621b", "--headless", "--demo"]).refused(&["no demonstration"]);
}

/// The controlling station of a multipoint line.
struct Poller(Machine);

impl Poller {
    const PAD: u8 = 0xFF;
    const ACKS: [&[u8]; 2] = [b"\x100", b"\x101"];

    /// What the terminal answers.
    fn say(&mut self, bytes: &[u8]) -> Vec<u8> {
        let (before, input) = (self.0.sent().count(), [bytes, &[Self::PAD]].concat());
        self.0.operate(Control::Line { port: 0, input: LineInput::Bytes(input) }).unwrap();
        self.0.run_for(Duration::from_millis(600));
        let mut answer: Vec<_> = self.0.sent().skip(before).collect();
        assert_eq!(answer.pop(), Some(Self::PAD));
        answer
    }

    fn crc_16(bytes: &[u8]) -> [u8; 2] {
        let shift = |crc: u16, _| if crc & 1 == 0 { crc >> 1 } else { crc >> 1 ^ 0xA001 };
        bytes.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte), shift)).to_le_bytes()
    }

    fn select(&mut self, text: &[u8]) {
        assert_eq!(self.say(b"\x04\xFFaaAA\x05"), Self::ACKS[0]);
        let blocks = text.chunks(100);
        let last = blocks.len();
        for (number, block) in (1..).zip(blocks) {
            let body = [block, if number == last { b"\x03" } else { b"\x17" }].concat();
            let block = [b"\x02", &body[..], &Self::crc_16(&body)].concat();
            assert_eq!(self.say(&block), Self::ACKS[number % 2]);
        }
    }

    /// Each block is refused once, and must come again unchanged.
    fn poll(&mut self) -> Vec<Vec<u8>> {
        let (mut answer, mut blocks) = (self.say(b"\x04\xFFAAAA\x05"), Vec::new());
        while answer != b"\x04" {
            let [0x02, body @ .., low, high] = &answer[..] else { panic!("{answer:?}") };
            assert_eq!(Self::crc_16(body), [*low, *high]);
            assert_eq!(self.say(b"\x15"), answer);
            blocks.push(body[..body.len() - 1].to_vec());
            answer = self.say(Self::ACKS[blocks.len() % 2]);
        }
        blocks
    }
}

fn hp2626a_talks_with_a_poller() {
    let mut machine = power_on(MACHINE);
    machine.obey_flow_control(false).unwrap();
    machine.enqueue(Action::Send(b"\x1b&s1D\x1b&q1t4de4{2D".into()));
    machine.run_script();
    let mut poller = Poller(machine);
    assert!(poller.poll().is_empty());

    let page = numbered_lines(12).join("\r\n") + "\r\n";
    poller.select(page.as_bytes());
    press(&mut poller.0, "typed<Enter>");
    poller.0.run_script();
    let blocks = poller.poll();
    assert!(blocks.len() > 1);
    assert_eq!(String::from_utf8_lossy(&blocks.concat()), format!("AA{page}typed\r\n\x1e"));
}
