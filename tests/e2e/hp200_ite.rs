//! The Series 200 ITE: open firmware on the 9816's board.

use glasstty_machine::{Action, Report};
use glasstty_testkit::{Suite, program, tests};

use crate::support::{Scratch, check_cases, numbered_lines, power_on, rows};

const ITE: &str = "hp200-ite";

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        ite_passes_its_cases,
        ite_runs_a_shell,
        ite_scrolls_at_9600_baud_without_flow_control,
        ite_holds_off_a_faster_host,
        ite_survives_random_bytes_and_keys,
    );
    tests!(suite, [program("vi")], ite_runs_vi);
}

fn ite_passes_its_cases() {
    check_cases(ITE, ITE);
}

fn ite_runs_a_shell() {
    let script = r#"read line; printf '%s\t%s\n' "$line" $TERM"#;
    let dump = Scratch::new().run(ITE, &["--type", "a|b~<Return>", "--", "sh", "-c", script]);
    assert_eq!(rows(&dump)[..2], ["a|b~", "a|b~    hp200-ite"]);
}

fn ite_runs_vi() {
    let scratch = Scratch::new();
    let mut lines = numbered_lines(40);
    scratch.write("text", lines.join("\n") + "\n");
    let edit = ["--until-text", "00001", "--type", "jddOnew<Esc>G", "--until-text", "00039"];
    let save = ["--type", "1G:w<Return>", "--until-text", "written", "--seconds", "20"];
    let dump = scratch.run(ITE, &[&edit[..], &save, &["--", "vi", "-n", "text"]].concat());
    lines[1] = "new".into();
    assert_eq!(rows(&dump)[..23], lines[..23]);
    assert_eq!(scratch.read("text"), (lines.join("\n") + "\n").as_bytes());
}

fn ite_scrolls_at_9600_baud_without_flow_control() {
    for lines in [numbered_lines(150), (0..1500).map(|line| (line % 10).to_string()).collect()] {
        let dump = Scratch::new().send(ITE, lines.join("\r\n"), &["--flow", "off"]);
        assert_eq!(rows(&dump), lines[lines.len() - 24..]);
        assert_eq!((&dump["sent"], &dump["overruns"]), (&"".into(), &0.into()));
    }
}

fn ite_holds_off_a_faster_host() {
    let lines = numbered_lines(24);
    let host = "\x1bE".repeat(3000) + &lines.join("\r\n");
    let dump = Scratch::new().send(ITE, host, &["--set", "baud=19200"]);
    assert_eq!(rows(&dump), lines);
}

/// A processor fault would restart the firmware, and leave a diagnostic LED lit.
fn ite_survives_random_bytes_and_keys() {
    let mut random = fastrand::Rng::with_seed(9816);
    let pieces =
        ["\x1b", "\x1b&", "\x1b&f", "\x1b&a", "\x1b&d", "\x1b&k1", "\x1b*", "-", "79", "\n"];
    for _ in 0..4 {
        let mut machine = power_on(ITE);
        let keyboard = machine.spec().keyboard.clone();
        let typing = |keys: &str| Action::Type(keyboard.chords(keys).unwrap());
        for opening in ["", "<Shift-UserKeys>", "<Aids><F8><F5>", "<Modes><F4>"] {
            let piece = |_| match random.u8(..3) {
                0 => random.choice(pieces).unwrap().into(),
                1 => vec![random.u8(b'0'..0x80)],
                _ => vec![random.u8(..)],
            };
            machine.enqueue(Action::Send((0..1500).flat_map(piece).collect()));
            let key = |_| {
                let shift = random.choice(["", "", "Shift-", "Ctrl-"]).unwrap();
                format!("<{shift}{}>", random.choice(&keyboard.keys[3..]).unwrap().name)
            };
            machine.enqueue(typing(&(opening.to_owned() + &(0..60).map(key).collect::<String>())));
        }
        machine.enqueue(typing("<HardReset>"));
        machine.enqueue(Action::Send(b"alive\x1ba".into()));
        machine.run_script();
        let report = Report::of(&machine);
        assert_eq!(report.rows[..2], ["alive", ""]);
        assert!(report.sent.ends_with("\x1b&a005c000R\r"), "{:?}", report.sent);
        assert!(machine.board().lamps().iter().all(|lamp| !lamp.lit));
    }
}
