//! Every kind of breakpoint, forwards and backwards, and the faults that set some off.

use glasstty_testkit::{Suite, tests};
use serde_json::{Value, json};

use super::{OPEN, each};
use crate::support::{Scratch, dumps, numbered_lines};

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        conditions_and_counts_choose_among_hits,
        accesses_stop_after_going_forwards_and_before_going_back,
        a_terminals_own_events_stop_it,
        a_breakpoint_that_is_never_met_ends_as_idle,
        an_overrun_stops_firmware_that_reads_nothing,
        faults_are_injected_by_command,
    );
    tests!(suite, [dumps("vt100")], saving_the_vt100s_settings_stops_at_the_nvr);
}

fn conditions_and_counts_choose_among_hits() {
    let answers = Scratch::new().debug_program(
        "break inner if b == 3 || [table] != '*'\nc\nprint b\ndelete\n\
         break outer after 4\nc\nprint b\nbreakpoints\n\
         disable 2\nbreak 0x13 if hits == 2\nc\nprint b\nenable 2\nrc\nprint b",
    );
    assert_eq!((&answers[1]["pc"], &answers[1]["breakpoint"]), (&json!(0x10), &json!(1)));
    assert_eq!([2, 6, 11, 14].map(|at| &answers[at]["value"]), [3, 7, 9, 8]);
    assert_eq!(each(&answers[7]["breakpoints"], "hits"), json!([5]));
}

fn accesses_stop_after_going_forwards_and_before_going_back() {
    let answers = Scratch::new().debug_program(
        "watch 0xf000..0xf001 if value == 44\nc\nrun 1ms\nrc\nrc\ndelete\n\
         break read table\nc\ndelete\nbreak out 0..0xff if port == 0xa8\nc",
    );
    let stop = |at: usize| ["pc", "event_pc", "value"].map(|field| &answers[at][field]);
    assert_eq!(stop(1), [0x15, 0x14, 44]);
    assert_eq!(stop(3), [0x14, 0x14, 44]);
    assert_eq!((&answers[4]["stop"], &answers[4]["clock"]), (&json!("start"), &json!(0)));
    assert_eq!(stop(7), [0x13, 0x10, 42]);
    assert_eq!(stop(10), [0x17, 0x15, 43]);
}

fn a_terminals_own_events_stop_it() {
    let scratch = Scratch::new();
    scratch.write("host", "one two");
    let options = ["--send", "host", "--type", "xy"];
    let triggers =
        ["nmi", "received 't'", "interrupt", "text \"two\"", "key y", "sent 'y'", "scanline 100"];
    let forwards = triggers.map(|trigger| format!("break {trigger}\ncontinue\ndelete\n")).concat();
    let script = format!("{forwards}break received 't'\nreverse-continue");
    let answers = scratch.debug(OPEN, &options, &script);

    let stops: Vec<&Value> = answers.iter().skip(1).step_by(3).collect();
    assert!(stops.iter().all(|stop| stop["stop"] == "breakpoint"), "{stops:?}");
    // Where a Z80 takes an NMI, and a maskable interrupt in mode 1.
    assert_eq!([&stops[0]["pc"], &stops[2]["pc"]], [0x66, 0x38]);
    assert_eq!([&stops[1]["host_offset"], &stops[7]["host_offset"]], [4, 4]);
    assert_eq!(stops[6]["scanline"], 100);
}

fn a_breakpoint_that_is_never_met_ends_as_idle() {
    let scratch = Scratch::new();
    assert_eq!(scratch.debug(OPEN, &[], "continue")[0]["stop"], "idle");
    let answers = scratch.debug(OPEN, &["--seconds", "0.1"], "break overrun\ncontinue");
    assert_eq!(answers[1]["stop"], "limit");
}

fn an_overrun_stops_firmware_that_reads_nothing() {
    let scratch = Scratch::new();
    scratch.write("host", numbered_lines(5).concat());
    let script = "goto byte 3\nset iff1 0\nset iff2 0\nbreak overrun\nrun 0.1\nserial last 1ms";
    let answers = scratch.debug(OPEN, &["--send", "host", "--flow", "off"], script);
    assert_eq!(answers[4]["event"], "port 1 lost a character");
    assert!(each(&answers[5]["serial"], "name").as_array().unwrap().contains(&json!("overrun")));
}

fn faults_are_injected_by_command() {
    let scratch = Scratch::new();
    let script = "fault rom table 0\nfault ram 0xf000 7 1\nuntil 0x15\nprint [0xf000]";
    assert_eq!(scratch.debug_program(script)[3]["value"], 0x80 + 43 + 1);

    let script =
        "run 1\nfault noise 300us\nrun 0.01\nserial last 0.01\nfault paper\nfault battery\nchips";
    let answers = scratch.debug("hp2622a", &[], script);
    // At 9600 baud that is a start bit and two zeros.
    assert_eq!(answers[3]["serial"][0]["byte"], 0xFC);
    assert_ne!(answers[6]["chips"]["cmos_before_fault"], "none");
}

fn saving_the_vt100s_settings_stops_at_the_nvr() {
    let answers = Scratch::new().debug(
        "vt100",
        &["--type", "<SetUp>S"],
        "break nvm\ncontinue\nframe 3\nscreen",
    );
    assert_eq!(answers[1]["stop"], "breakpoint");
    assert_eq!(answers[3]["rows"][0], "Wait");
}
