//! The VT100: its original firmware, and small test programs for what that cannot show.

use std::collections::BTreeSet;
use std::time::Duration;

use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_machine::{Action, Machine, Report};
use glasstty_testkit::{Suite, tests};
use serde_json::json;

use crate::support::{Scratch, check_cases, dumps, numbered_lines, power_on, power_on_with, rows};

/// In SET-UP B, 7 and 8 step the transmit and receive speeds: from 9600 to 19,200.
const GO_TO_19200: &str = "<SetUp>578<SetUp>";

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [dumps("vt100")],
        vt100_passes_the_cases_recorded_from_mame,
        vt100_passes_the_cases_from_its_firmware_listing,
        vt100_shows_a_programs_output_and_gives_it_a_terminal,
        vt100_passes_its_power_on_test,
        vt100_reports_each_broken_part,
        vt100_passes_its_loopback_tests_only_with_the_plug,
        vt100_keeps_set_up_in_its_nvm,
        vt100_finishes_a_save_that_the_run_cut_short,
        vt100_can_be_set_up_from_blank,
        vt100_never_misses_an_nvr_clock,
        vt100_loses_nothing_while_smooth_scrolling_at_19200,
        vt100_overflows_without_flow_control,
        vt100_scrolls_smoothly_one_scan_a_frame,
        vt100_shows_line_errors_as_checkerboards,
        vt100_types_all_of_ascii,
        vt100_cursor_does_not_depend_on_its_blink,
        vt100_cursor_is_where_the_firmware_reports_it,
    );
    tests!(suite, [], vt100_dma_holds_the_cpu_once_a_row, vt100_draws_stretched_dots_in_each_size);
}

fn vt100_passes_the_cases_recorded_from_mame() {
    check_cases("vt100", "vt100");
}

fn vt100_passes_the_cases_from_its_firmware_listing() {
    check_cases("vt100", "vt100-hardware");
}

fn vt100_shows_a_programs_output_and_gives_it_a_terminal() {
    let script = "stty size speed; echo $TERM; tput cup 5 10; printf here >/dev/tty; read line; echo got $line";
    let options = ["--until-text", "here", "--type", "Yes!<Return>", "--", "sh", "-c", script];
    let dump = Scratch::new().run("vt100", &options);
    assert_eq!(
        rows(&dump)[..7],
        ["24 80", "9600", "vt100", "", "", "          hereYes!", "got Yes!"]
    );
}

fn vt100_passes_its_power_on_test() {
    for avo in ["avo=on", "avo=off"] {
        let dump = Scratch::new().run("vt100", &["--set", avo]);
        assert_eq!((rows(&dump).concat().as_str(), &dump["lamps"]), ("", &json!(["ON LINE"])));
        assert_eq!(
            (&dump["cursor"], &dump["sent"], &dump["bells"]),
            (&json!([0, 0]), &json!(""), &json!(0))
        );
    }
}

/// The error codes are 1 for the AVO and 2 for the NVR; a bad ROM's number stays on the lamps.
fn vt100_reports_each_broken_part() {
    let scratch = Scratch::new();
    assert_eq!(rows(&scratch.run("vt100", &["--fault", "ram:0x3456:1=1"]))[0], "1");
    assert_eq!(rows(&scratch.run("vt100", &["--nvm", "blank"]))[0], "2");
    assert_eq!(
        scratch.run("vt100", &["--fault", "rom:0x1234:0"])["lamps"],
        json!(["ON LINE", "L3", "L4"])
    );
}

fn vt100_passes_its_loopback_tests_only_with_the_plug() {
    let scratch = Scratch::new();
    let data_and_modem_tests = "\x1b[2;6y";
    assert_eq!(
        rows(&scratch.send(
            "vt100",
            data_and_modem_tests,
            &["--port", "1=loopback", "--seconds", "20"]
        ))[0],
        ""
    );
    assert_eq!(rows(&scratch.send("vt100", data_and_modem_tests, &["--seconds", "20"]))[0], "H");
}

fn vt100_keeps_set_up_in_its_nvm() {
    let scratch = Scratch::new();
    let first = scratch.run("vt100", &["--nvm", "nvm", "--type", "<SetUp>9"]);
    assert_eq!((rows(&first)[0], &first["columns"]), ("SET-UP A", &json!(132)));
    assert_eq!(scratch.run("vt100", &["--nvm", "nvm"])["columns"], 80, "it was not saved");
    scratch.run("vt100", &["--nvm", "nvm", "--type", "<SetUp>9<Shift-S>"]);
    assert_eq!(rows(&scratch.run("vt100", &["--nvm", "nvm", "--", "stty", "size"]))[0], "24 132");
}

fn vt100_finishes_a_save_that_the_run_cut_short() {
    let scratch = Scratch::new();
    let cut = scratch.run("vt100", &["--nvm", "nvm", "--type", "<SetUp>9S", "--seconds", "4.5"]);
    assert_eq!(rows(&cut)[0], "Wait");
    let next = scratch.run("vt100", &["--nvm", "nvm"]);
    assert_eq!((rows(&next)[0], &next["columns"]), ("", &json!(132)));
}

fn vt100_can_be_set_up_from_blank() {
    let dump = Scratch::new().run("vt100", &["--nvm", "blank", "--type", "<SetUp>4<SetUp>ok"]);
    assert_eq!((&dump["lamps"], &dump["sent"]), (&json!(["ON LINE"]), &json!("ok")));
}

/// Firmware clocks the ER1400 in a loop that the video DMA interrupts.
fn vt100_never_misses_an_nvr_clock() {
    for set_up in ["<SetUp>", "<SetUp>9"] {
        let mut machine = power_on("vt100");
        let mut images = BTreeSet::new();
        machine.enqueue(Action::Type(machine.spec().keyboard.chords(set_up).unwrap()));
        for _ in 0..8 {
            machine.enqueue(Action::Type(machine.spec().keyboard.chords("S").unwrap()));
            machine.enqueue(Action::Type(machine.spec().keyboard.chords("R").unwrap()));
            machine.run_script();
            images.insert(
                machine.board().nvm().unwrap().into_iter().skip(1).step_by(2).collect::<Vec<u8>>(),
            );
        }
        assert_eq!((images.len(), machine.bells()), (1, 0));
    }
}

/// Runs 100 KB through a smooth scroll at 19,200 baud, and returns every row that was ever shown.
fn smooth_scroll_at_19200(lines: &[String], obey: bool) -> (BTreeSet<String>, Machine) {
    let mut machine = power_on("vt100");
    machine.obey_flow_control(obey).unwrap();
    machine.enqueue(Action::Type(machine.spec().keyboard.chords(GO_TO_19200).unwrap()));
    machine.enqueue(Action::Send(format!("\x1b[?4h{}\r\n", lines.join("\r\n")).into_bytes()));
    machine.enqueue(Action::Settle);
    let mut seen = BTreeSet::new();
    while machine.current_action().is_some() {
        machine.run_for(Duration::from_secs(1));
        seen.extend(Report::of(&machine).rows);
    }
    let board = machine.board();
    assert_eq!(
        board.port(0).unwrap().receive_format().unwrap().bit.frequency(board.crystal()).0,
        19_200
    );
    (seen, machine)
}

fn vt100_loses_nothing_while_smooth_scrolling_at_19200() {
    let lines = numbered_lines(2430);
    assert!(lines.join("\r\n").len() > 100_000);
    let (seen, machine) = smooth_scroll_at_19200(&lines, true);
    assert_eq!(lines.iter().find(|&line| !seen.contains(line)), None);
    // A scan a frame is six lines a second.
    assert!((405..425).contains(&machine.elapsed().as_secs()), "{:?}", machine.elapsed());
}

fn vt100_overflows_without_flow_control() {
    let lines = numbered_lines(2430);
    let (seen, machine) = smooth_scroll_at_19200(&lines, false);
    assert!(lines.iter().filter(|&line| seen.contains(line)).count() < 400);
    assert!(seen.iter().any(|row| row.contains('▒')), "a full buffer is marked with SUB");
    assert!(machine.sent().any(|byte| byte == 0x13), "the ignored XOFF is part of the output");
}

fn vt100_scrolls_smoothly_one_scan_a_frame() {
    let mut machine = power_on("vt100");
    machine.enqueue(Action::Send(b"\x1b[?4h\x1b[5;10r\x1b[4Hfixed\x1b[10Hmoving".to_vec()));
    machine.run_script();
    machine.enqueue(Action::Send(b"\n".to_vec()));
    let mut picture = Default::default();
    let mut tops = Vec::new();
    for _ in 0..100 {
        machine.run_for(Duration::from_millis(4));
        machine.board().draw(&mut picture);
        let lit =
            |scan: &usize| picture.samples()[scan * 800..][..50].iter().any(|&sample| sample > 0);
        tops.push(((0..40).find(lit).unwrap(), (40..240).find(lit).unwrap()));
    }
    tops.dedup();
    let (fixed, start) = tops[0];
    assert_eq!(tops, (0..=10).map(|scans| (fixed, start - scans)).collect::<Vec<_>>());
}

fn vt100_shows_line_errors_as_checkerboards() {
    // With even parity, the last bit of `a` falls where the VT100 wants a stop bit, and is a one.
    let dump = Scratch::new().send("vt100", "abc", &["--host-format", "9600,8E1"]);
    assert_eq!(rows(&dump)[0], "ab▒");
}

fn vt100_types_all_of_ascii() {
    // RS and US are on other keys than usual, and the link takes XON and XOFF.
    let ascii: String =
        ('\0'..='\x7f').filter(|code| !"\x11\x13\n\x1e\x1f".contains(*code)).collect();
    let mut machine = power_on("vt100");
    machine
        .enqueue(Action::Type(machine.spec().keyboard.chords(&ascii.replace('<', "<<")).unwrap()));
    machine.run_script();
    assert_eq!(Report::of(&machine).sent, ascii);
}

fn vt100_cursor_does_not_depend_on_its_blink() {
    let mut machine = power_on("vt100");
    machine.enqueue(Action::Send(b"a\x1b[7mb\x1b[mc\x1b[2D".to_vec()));
    machine.run_script();
    let (screen, mut pictures) = (machine.board().screen(), BTreeSet::new());
    for _ in 0..40 {
        machine.run_for(Duration::from_millis(50));
        assert_eq!(machine.board().screen(), screen);
        let mut picture = Default::default();
        machine.board().draw(&mut picture);
        pictures.insert(picture.samples().to_vec());
    }
    assert_eq!(
        (Report::of(&machine).cursor, Report::of(&machine).enhancements.len()),
        (Some([0, 1]), 1)
    );
    assert_eq!(pictures.len(), 2);
}

fn vt100_cursor_is_where_the_firmware_reports_it() {
    let mut ready = power_on("vt100");
    ready.run_until(ready.ready_at());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let mut piece = || match random.u8(..7) {
            0 => format!("\x1b[{};{}H", random.u8(..30), random.u8(..140)),
            1 => format!("\x1b[{};{}r", random.u8(..12), random.u8(..30)),
            2 => format!("\x1b[{}{}", random.u8(..3), ["J", "K", "A", "D", "m"][random.usize(..5)]),
            3 => format!("\x1b[?{}{}", random.u8(3..6), ["h", "l"][random.usize(..2)]),
            4 => format!("\x1b{}", ["D", "M", "7", "8", "#3", "#5", "#6", "#8"][random.usize(..8)]),
            _ => "x".repeat(random.usize(..90)),
        };
        let host: String = (0..12).map(|_| piece()).collect();
        let mut machine = ready.clone();
        machine.enqueue(Action::Send(format!("{host}\x1b[6n").into_bytes()));
        machine.run_script();
        let Report { sent, cursor, .. } = Report::of(&machine);
        let [row, column] = cursor.unwrap();
        assert_eq!(sent, format!("\x1b[{};{}R", row + 1, column + 1), "after {host:?}");
    }
}

/// A board whose program copies `list` to the start of screen RAM, and loops.
fn showing(list: &[u8], glyphs: &[u8]) -> Machine {
    #[rustfmt::skip]
    let copy = [
        0x11, 0x12, 0x00,       // lxi d, list
        0x21, 0x00, 0x20,       // lxi h, 2000
        0x1A, 0x77, 0x13, 0x2C, // ldax d; mov m, a; inx d; inr l
        0xC2, 0x06, 0x00,       // jnz back
        0x00, 0x00,
        0xC3, 0x0F, 0x00,       // jmp here
    ];
    let mut machine = power_on_with("vt100", |socket, _| {
        if socket == "program" { [&copy, list].concat() } else { glyphs.to_vec() }
    });
    machine.set("avo", "off").unwrap();
    machine.run_for(Duration::from_millis(100));
    machine
}

fn vt100_dma_holds_the_cpu_once_a_row() {
    // One full row that links to itself.
    let mut machine = showing(&[[b'x'; 80].as_slice(), &[0x7F, 0x70, 0x00]].concat(), &[]);
    let mut run_to_next_field = || {
        let (mut cycles, frames) = (Vec::new(), machine.board().frames());
        while machine.board().frames() == frames {
            machine.step(&mut cycles);
        }
        cycles
    };
    let [_, cycles] = [(); 2].map(|()| run_to_next_field());
    // 262 scans of 63.556 microseconds, which is 175.7 clocks, begin 27 rows.
    let holds: Vec<&Cycle> = cycles.iter().filter(|cycle| cycle.kind == CycleKind::Hold).collect();
    assert_eq!(holds.len(), 27);
    assert!(holds.iter().all(|hold| (170..=176).contains(&hold.delay.0)), "{holds:?}");
    let ends: Vec<u64> = holds.iter().map(|hold| (hold.at + hold.delay).0).collect();
    assert!(
        ends[..26].windows(2).all(|pair| (1757..=1758).contains(&(pair[1] - pair[0]))),
        "{ends:?}"
    );
}

fn vt100_draws_stretched_dots_in_each_size() {
    let mut glyphs = vec![0; 48];
    (glyphs[16], glyphs[16 + 5], glyphs[32]) = (0b0100_1000, 0b1000_0000, 0b0000_0001);
    #[rustfmt::skip]
    let list = [
        0x7F, 0x70, 3,       0x7F, 0x70, 6,
        1, 2, 0, 0x7F, 0x50, 12,                // normal
        1, 0x7F, 0x30, 16,                      // double width
        1, 0x7F, 0x10, 20,                      // double height, top
        1, 0x7F, 0x70, 24,                      // and bottom
        0x7F, 0x70, 24,
    ];
    let mut picture = Default::default();
    showing(&list, &glyphs).board().draw(&mut picture);
    let dots = |scan: usize| -> String {
        picture.samples()[scan * 800..][..22]
            .iter()
            .map(|&sample| if sample > 0 { '#' } else { '.' })
            .collect()
    };
    assert_eq!(dots(0), "......................");
    assert_eq!(dots(1), ".##.##...........####.");
    assert_eq!(dots(11), "..###...###...........");
    assert_eq!([dots(22), dots(23)], [dots(11), dots(11)]);
    assert_eq!([dots(32), dots(33)], ["###...................", "###..................."]);
}
