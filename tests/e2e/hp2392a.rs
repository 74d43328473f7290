//! The HP 2392A's firmware.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Report};
use glasstty_testkit::{Suite, program, tests};

use crate::hp2621b::{edits_with_vi, pages_with_less, press, ready};
use crate::support::{Scratch, check_cases, numbered_lines, rows};

const PRINTER_MENU: &str = "<System><F8><F4>";
const AT_19200: &str = "<System><F8><F3><F2><F1>";

pub(crate) fn add(suite: &mut Suite) {
    for part in ["", "-display", "-transfers", "-keys"] {
        let file = format!("hp2392a{part}");
        suite.test(&format!("{file}_cases_pass"), &[], move || check_cases("hp2392a", &file));
    }
    tests!(
        suite,
        [],
        hp2392a_plays_a_form_with_a_host,
        hp2392a_scrolls_at_19200_baud_without_flow_control,
        hp2392a_scrolls_smoothly_by_scan_lines,
        hp2392a_prints_on_either_module,
        hp2392a_prints_as_its_menu_says,
        hp2392a_swaps_its_ports,
        hp2392a_passes_its_port_test,
        hp2392a_keeps_user_keys_from_run_to_run,
    );
    suite.test("hp2392a_runs_vi", &[&program("vi")], || edits_with_vi("hp2392a"));
    suite.test("hp2392a_runs_less", &[&program("less")], || pages_with_less("hp2392a"));
}

/// The host waits for each ACK and for the DC2, as an HP 3000 does.
fn hp2392a_plays_a_form_with_a_host() {
    let host = r#"
        stty raw -echo
        take() { dd bs=1 count="$1" 2>/dev/null >> received; }
        printf '\033&k1B\033&s1DName: \033[     \033]\005'; take 1
        printf ' Age: \033[  \033]\033W\005'; take 1
        printf '\021'; take 1
        printf '\033H\021'; take 9
    "#;
    let scratch = Scratch::new();
    let steps = ["--until-text", "Age:", "--wait", "1", "--type", "Ada<Tab>36<Enter>"];
    let dump = scratch.run("hp2392a", &[&steps[..], &["--", "sh", "-c", host]].concat());
    assert_eq!(scratch.read("received"), b"\x06\x06\x12Ada  \x1f36\x1e");
    assert_eq!((rows(&dump)[0], &dump["other_rows"][2]), ("Name: Ada   Age: 36", &"".into()));
}

/// The firmware sends XOFF before its buffer overflows, so silence shows that it kept up.
fn hp2392a_scrolls_at_19200_baud_without_flow_control() {
    let numbers = (0..2000).map(|line| line.to_string()).collect();
    for lines in [numbered_lines(300), numbers, vec![String::new(); 3000]] {
        let scratch = Scratch::new();
        let host = lines.join("\r\n");
        scratch.write("host", &host);
        let dump = scratch.run("hp2392a", &["--flow", "off", "--type", AT_19200, "--send", "host"]);
        assert_eq!(rows(&dump), lines[lines.len() - 24..]);
        assert!(!dump["sent"].as_str().unwrap().contains('\x13'));
        let at_9600 = host.len() as f64 / 960.0;
        assert!(dump["emulated_seconds"].as_f64().unwrap() < at_9600 / 2.0 + 6.0);
    }
}

fn hp2392a_scrolls_smoothly_by_scan_lines() {
    let mut machine = ready("hp2392a");
    press(&mut machine, "<F5>");
    machine.enqueue(Action::Send(b"\x1b&a23Ylast".into()));
    machine.run_script();
    machine.operate(Control::Line { port: 0, input: LineInput::Bytes(b"\n".into()) }).unwrap();
    let mut offsets: Vec<_> = (0..40)
        .map(|_| {
            machine.run_for(Duration::from_millis(8));
            machine.board().screen().scroll
        })
        .collect();
    offsets.dedup();
    assert_eq!(offsets, [0, 2, 4, 6, 8, 10, 12, 0]);
    assert_eq!(Report::of(&machine).rows[22], "last");
}

fn printed(options: &[&str], host: &[u8]) -> Vec<u8> {
    let scratch = Scratch::new();
    scratch.write("host", host);
    scratch.run("hp2392a", &[&["--port", "2=file:out"], options, &["--send", "host"]].concat());
    scratch.read("out")
}

fn hp2392a_prints_on_either_module() {
    let jobs: [(&[u8], &[u8]); 7] = [
        (b"one\r\ntwo\x1b&p4D\x1b0", b"one\r\ntwo\r\n"),
        (b"one\r\ntwo\r\nthree\x1b&a1Y\x1b&p4dB\x11\x1b&pM", b"two\r\nthree\r\n"),
        (b"\x1b&p4u0C\x11\x1b&p2p4u1C", b"\x0c\r\n\r\n"),
        (b"\x1b&p4d11Cone\r\ntwo\r\n\x1b&p13Cthree\r\n", b"one\r\ntwo\r\n"),
        (
            b"\x1b&p4dWtext\r\nshown\x11\x1b&p4W\x05\x00\x05\x7f\xffshown",
            b"text\r\n\x00\x05\x7f\xff",
        ),
        (b"\x1b&p4d33p20Cone!\r\n!shown", b"one!\r\n"),
        (b"\x1b&s1Na\x1b&dBb\x1b&p4dB", b"\x0f\x1b&d@a\x1b&dBb\r\n"),
    ];
    for module in ["module=serial", "module=parallel"] {
        for (host, paper) in jobs {
            assert_eq!(printed(&["--set", module], host), paper, "{module}: {host:?}");
        }
    }
    let lines = numbered_lines(98);
    let logged = printed(&[], format!("\x1b&p4d12C{}", lines.join("\r\n")).as_bytes());
    assert_eq!(logged, format!("{}\r\n{}\r\n", lines[0], lines[1]).as_bytes());
}

fn hp2392a_prints_as_its_menu_says() {
    let seven_bits_one_null_extended = format!("{PRINTER_MENU}<Tab><F2><Tab>1<Tab><F2><F1>");
    let paper = printed(&["--type", &seven_bits_one_null_extended], b"a\xc5\x1b&p4dB");
    assert_eq!(paper, b"a\x1b)A\x0e\0E\x0f\0\r\0\n\0");
}

fn hp2392a_swaps_its_ports() {
    let scratch = Scratch::new();
    scratch.run("hp2392a", &["--port", "2=file:out", "--type", "<System><F8><F5><F2><F1>typed"]);
    assert_eq!(scratch.read("out"), b"typed");
}

fn hp2392a_passes_its_port_test() {
    let dump =
        Scratch::new().run("hp2392a", &["--port", "2=loopback", "--type", "<System><F3><F8>"]);
    assert!(dump["other_rows"][0].as_str().unwrap().ends_with("PORT 2"), "{dump}");
    assert_eq!(dump["bells"], 1);
}

fn hp2392a_keeps_user_keys_from_run_to_run() {
    let scratch = Scratch::new();
    scratch.send("hp2392a", "\x1b&f1a8k3d4LKEYkept", &["--nvm", "nvm"]);
    let dump = scratch.run("hp2392a", &["--nvm", "nvm", "--type", "<Shift-System><F8>"]);
    assert_eq!(rows(&dump)[0], "kept");
    assert!(dump["other_rows"][0].as_str().unwrap().ends_with("KEY"));
}
