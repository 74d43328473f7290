//! The Concept AVT's firmware.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::{LineInput, ModemInputs};
use glasstty_machine::{Action, Machine, Report};
use glasstty_testkit::{Suite, program, tests};

use crate::curses::{after_init, stock_entry};
use crate::hp2621b::{edits_with_vi, hundredths, pages_with_less, press, ready};
use crate::support::{Scratch, check_cases, numbered_lines, rows};

const AVT: &str = "concept-avt";

pub(crate) fn add(suite: &mut Suite) {
    for part in ["", "-commands", "-modes", "-keys"] {
        let file = format!("{AVT}{part}");
        suite.test(&format!("{file}_cases_pass"), &[], move || check_cases(AVT, &file));
    }
    tests!(
        suite,
        [],
        avt_serves_two_hosts_in_two_windows,
        avt_passes_text_between_lines_of_different_rates,
        avt_scrolls_at_9600_baud_without_flow_control,
        avt_prints_on_line_2,
        avt_sends_to_line_3,
        avt_waits_for_cts,
        avt_times_its_break_and_its_delay,
        avt_marks_parity_errors_if_asked,
        avt_passes_its_loopback_test,
        avt_has_two_cursors,
        avt_keeps_its_settings_from_run_to_run,
        avt_presets_the_factorys_settings,
        avt_recovers_from_random_bytes,
    );
    suite.test("avt_runs_vi", &[&program("vi")], || edits_with_vi(AVT));
    suite.test("avt_runs_less", &[&program("less")], || pages_with_less(AVT));
    for term in ["avt-ns", "avt"] {
        let needs = [&stock_entry(term), &program("vi"), &program("less")];
        let name = format!("avt_runs_vi_and_less_with_the_stock_{term}_entry");
        suite.test(&name, &needs, move || folds_long_lines(term));
    }
    tests!(suite, [stock_entry("avt")], avt_shows_the_stock_entrys_status_line);
}

fn send(machine: &mut Machine, host: impl AsRef<[u8]>) -> Report {
    machine.enqueue(Action::Send(host.as_ref().into()));
    machine.run_script();
    Report::of(machine)
}

fn feed(machine: &mut Machine, port: u8, input: LineInput) {
    machine.operate(Control::Line { port, input }).unwrap();
}

/// One above the other needs no flow control. Side by side, each scroll copies text, and does.
fn avt_serves_two_hosts_in_two_windows() {
    let stacked = "\x1b[*q\x1b[1;96w\x1b[2!w\x1b[97;192w";
    let side_by_side = "\x1b[1;2*q\x1b[;;1;40w\x1b[2!w\x1b[;;41;80w";
    for (windows, height) in [(stacked, 96), (side_by_side, 192)] {
        let mut machine = ready(AVT);
        send(&mut machine, format!("\x1b[14;2*r\x1b[;2*x{windows}\x1b[2;2!w\x1b[1!w"));
        let texts = ['a', 'b'].map(|host| {
            let line =
                |number: usize| format!("{number:03} {}", host.to_string().repeat(number % 35 + 1));
            (0..200).map(line).collect::<Vec<_>>()
        });
        for (port, lines) in (0..).zip(&texts) {
            feed(&mut machine, port, LineInput::Bytes(lines.join("\r\n").into()));
        }
        machine.run_for(Duration::from_secs(12));

        let report = send(&mut machine, "\x1b5\x1b[2!w\x1b5");
        let kept = texts.map(|lines| lines[200 - height..].join("\r") + "\r").concat();
        assert_eq!((report.sent, report.overruns), (kept, 0));
    }
}

/// What the terminal sends on `port`, where there is a file.
fn output(port: u8, host: &str, options: &[&str]) -> String {
    let scratch = Scratch::new();
    scratch.send(AVT, host, &[&["--port", &format!("{port}=file:out")], options].concat());
    String::from_utf8(scratch.read("out")).unwrap()
}

fn avt_passes_text_between_lines_of_different_rates() {
    let text = numbered_lines(30).join("\r\n");
    assert_eq!(output(2, &format!("\x1b[10;2*r\x1b[2:1t{text}"), &[]), text);
}

fn avt_scrolls_at_9600_baud_without_flow_control() {
    // The firmware sends XOFF long before its buffer overflows, so silence shows that it kept up.
    for lines in [numbered_lines(100), (0..600).map(|line| line.to_string()).collect()] {
        for width in ["\x1b[?3l", "\x1b[?3h"] {
            let host = format!("{width}{}{}", "\0".repeat(100), lines.join("\r\n"));
            let dump = Scratch::new().send(AVT, host, &["--flow", "off"]);
            assert_eq!(rows(&dump), lines[lines.len() - 24..]);
            assert_eq!((&dump["sent"], &dump["overruns"]), (&"".into(), &0.into()));
        }
    }
}

fn avt_prints_on_line_2() {
    let form = "\x1b[1;3w\x1bVName\x1bW A\x1b[7p\r\n\x1b?\x1b[4mB\x1b[mCD\x08";
    for (command, printed) in [
        ("\x1b[i", "\x0cName A\r\nB\x08_C\r\n"),
        ("\x1b[=117l\x1b[=115h\x1b[=8i", "Name A\r\nBCD\r\n\r\n"),
        ("\x1b[=1;117l\x1b[H\x1b[=9i", "     A\r\n"),
        ("\x1b[=115;116h\x1b[i", "\x0cBC\r\n"),
        ("\x1b[8i\x1b[9i", ""),
        ("\x1b[5ia\x1b[Cb\r\n\x1bQ\x1b[1m\x1bR\x1b[4ic", "ab\r\n\x1b[1m"),
    ] {
        assert_eq!(output(2, &format!("{form}{command}"), &[]), printed, "{command:?}");
    }
    let keys = ["--type", "<Print>typed<Shift-Print>unseen"];
    assert_eq!(output(2, "\x1b[12l", &keys), "typed");
}

fn avt_sends_to_line_3() {
    assert_eq!(output(3, "\x1b[1*yA\x1b[7p\x1b[2i\x1b[7ib\x1b[6ic", &[]), "A\x07\rb");
    assert_eq!(output(3, "\x1b[3z", &["--type", "k<PF1>"]), "k\x1bOP");
}

fn avt_waits_for_cts() {
    let mut machine = ready(AVT);
    let modem = |cts| LineInput::Modem(ModemInputs { cts, dsr: true, dcd: true, ring: false });
    feed(&mut machine, 0, modem(false));
    assert_eq!(send(&mut machine, "\x1b[5n").sent, "\x1b[0n");
    assert_eq!(send(&mut machine, "\x1b[1*x\x1b[c").sent, "\x1b[0n");
    feed(&mut machine, 0, modem(true));
    assert_eq!(send(&mut machine, " ").sent, "\x1b[0n\x1b[?1;2c");

    let requests = |machine: &Machine| machine.board().port(1).unwrap().outputs().rts;
    feed(&mut machine, 1, modem(true));
    for (command, expected) in [("\x1b[5i", true), ("\x1b[4i", false), ("\x1b[;2*x", true)] {
        send(&mut machine, command);
        assert_eq!(requests(&machine), expected, "{command:?}");
    }
}

fn avt_times_its_break_and_its_delay() {
    let mut machine = ready(AVT);
    press(&mut machine, "<Break>");
    let spacing = hundredths(&mut machine, |it| !it.board().port(0).unwrap().levels(it.now()).1);
    assert!((28..=31).contains(&spacing), "{spacing}");

    machine.enqueue(Action::Send(b"A\x1b[20*z\x1b5".into()));
    let delay = hundredths(&mut machine, |it| Report::of(it).sent.is_empty());
    assert!((198..=203).contains(&delay), "{delay}");
}

fn avt_marks_parity_errors_if_asked() {
    let scratch = Scratch::new();
    for (checking, shown) in [(0, "AB"), (1, "~~")] {
        let keys = format!("<Shift-Cmd>1;{checking}*p");
        scratch.write("host", "AB");
        let dump =
            scratch.run(AVT, &["--host-format", "9600,7O2", "--type", &keys, "--send", "host"]);
        assert_eq!(rows(&dump)[0], shown);
    }
}

fn avt_passes_its_loopback_test() {
    let dump = Scratch::new().run(AVT, &["--port", "1=loopback", "--type", "<Esc>[1y"]);
    assert!(rows(&dump)[0].starts_with("  !!\"\"##"), "{dump}");
    assert_eq!(dump["other_rows"][0], "      NO ERROR");
}

fn avt_has_two_cursors() {
    let scratch = Scratch::new();
    // Of two moments half a blink apart, the cursor is lit in one.
    let lit_lines = |host| {
        let count = |seconds| {
            scratch.send(AVT, host, &["--seconds", seconds, "--screenshot", "shot.png"]);
            let picture = scratch.picture("shot.png");
            picture.iter().step_by(2).filter(|line| line.iter().any(|&dot| dot != 0)).count()
        };
        count("2") + count("2.267")
    };
    assert_eq!(["\x1b[=119h", "\x1b[=119l"].map(lit_lines), [14, 2]);
}

fn avt_keeps_its_settings_from_run_to_run() {
    let scratch = Scratch::new();
    let at_50_baud = "<Setup><Right><Down><Home><Down><Setup><Shift-Cmd>98u/me/";
    scratch.run(AVT, &["--nvm", "kept", "--type", at_50_baud]);
    let dump = scratch.send(AVT, "\x05\x1b[;;5;8*t", &["--nvm", "kept"]);
    assert_eq!(dump["sent"], "me  50\r");

    // Settings made for more memory than there now is are cut down to it.
    scratch.send(AVT, "\x1b[150;192w\x1b[~", &["--nvm", "large"]);
    let dump = scratch.send(AVT, "X\x1b[;;44;50*t", &["--nvm", "large", "--set", "pages=4"]);
    assert_eq!((rows(&dump)[23], &dump["sent"]), ("X", &"096;096\r".into()));
}

fn avt_presets_the_factorys_settings() {
    let scratch = Scratch::new();
    let blank = scratch.send(AVT, "\x1b[5n", &["--nvm", "blank"]);
    assert_eq!((&blank["other_rows"][0], &blank["sent"]), (&"      7".into(), &"\x1b[3n".into()));

    let shown = |nvm| scratch.send(AVT, "\x1b[3y", nvm)["rows"].clone();
    assert_eq!(shown(&["--nvm", "blank"]), shown(&[]));
}

fn random_command(rng: &mut fastrand::Rng) -> Vec<u8> {
    // Not those that save, or that change the escape character, a rate or a delay.
    let finals = "@ A C D H I J K L M O P Q S T U Z b h l m n p r t u v w w \
                  !q !r !s !u !v !w !x !y !z *t *u *v *w *y";
    let finals: Vec<_> = finals.split(' ').collect();
    let mut number = |_| {
        let limit = rng.choice([5, 10, 30, 130, 300]).unwrap();
        rng.u16(..limit).to_string()
    };
    let numbers: Vec<_> = (0..4).map(&mut number).collect();
    let parameters = numbers[..rng.usize(..=4)].join(rng.choice([";", ";", ":"]).unwrap());
    match rng.u8(..5) {
        0 => vec![0x1B, rng.u8(..)],
        1 => (0..rng.u8(..40)).map(|_| rng.u8(..)).collect(),
        _ => format!("\x1b[={parameters}{}", rng.choice(finals).unwrap()).into(),
    }
}

fn avt_recovers_from_random_bytes() {
    let mut rng = fastrand::Rng::with_seed(1983);
    for _ in 0..3 {
        let mut machine = ready(AVT);
        send(&mut machine, (0..1500).flat_map(|_| random_command(&mut rng)).collect::<Vec<_>>());
        // One of these ends any text for a key, and the rest leave any mode.
        send(&mut machine, (0..128).chain(0..128).collect::<Vec<u8>>());
        send(&mut machine, "\x18\x1bR\x1b<\x11\x1bc");
        press(&mut machine, "7");
        let report = send(&mut machine, "alive\x1b[6n");
        assert_eq!((&report.rows[0][..], report.overruns), ("alive", 0));
        assert!(report.sent.ends_with("7\x1b[001;006R"), "{:?}", report.sent);
    }
}

/// Lines that just fill a row, or pass it, are where a terminal's way of wrapping shows.
fn folds_long_lines(term: &str) {
    let scratch = Scratch::new();
    let line =
        |number: usize| format!("{number:03}{}", "-".repeat([5, 77, 78, 76, 157][number % 5]));
    let lines: Vec<_> = (0..60).map(line).collect();
    scratch.write("text", lines.join("\n") + "\n");
    let shown = |command: &[&str], keys| {
        let steps = ["--until-text", "009", "--type", keys, "--wait", "4", "--seconds", "15", "--"];
        let init = after_init(term);
        let launcher = init.each_ref().map(String::as_str);
        let dump = scratch.run(AVT, &[&steps[..], &launcher, command, &["text"]].concat());
        rows(&dump).into_iter().map(String::from).collect::<Vec<_>>()
    };
    let folded = |lines: &[String]| {
        let rows = lines.iter().flat_map(|line| line.as_bytes().chunks(80));
        rows.map(|row| String::from_utf8_lossy(row).into_owned()).collect::<Vec<_>>()
    };
    assert_eq!(shown(&["less"], " jjjk")[..23], folded(&lines)[25..48]);

    let edited = [&[lines[0].clone(), lines[2].clone(), "new".into()], &lines[3..]].concat();
    assert_eq!(shown(&["vi"], "jddonew<Esc>")[..22], folded(&edited)[..22]);
}

fn avt_shows_the_stock_entrys_status_line() {
    let init = after_init("avt");
    let script = ["sh", "-c", "tput tsl 0; printf status; tput fsl; printf text"];
    let command = [&["--"], &init.each_ref().map(String::as_str)[..], &script].concat();
    let dump = Scratch::new().run(AVT, &command);
    assert_eq!(dump["other_rows"][0], "status");
    assert!(rows(&dump).contains(&"text"), "{dump}");
}
