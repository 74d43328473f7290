//! Profiles, costs, coverage and traces.

use glasstty_testkit::{Suite, tests};
use serde_json::{Value, json};

use super::{M68000, OPEN, each};
use crate::support::{Scratch, dumps};

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        the_profile_counts_zilogs_clocks,
        coverage_tells_code_from_data,
        traces_list_instructions_and_bus_cycles,
        the_serial_log_names_controls_at_the_line_rate,
        a_vcd_has_the_serial_line_and_the_sync,
        the_timeline_has_a_68000s_mapped_registers,
    );
    tests!(suite, [dumps("vt100")], costs_find_the_padding_of_a_smooth_scroll);
}

fn the_profile_counts_zilogs_clocks() {
    let answers = Scratch::new().debug_program("break again if b == 10\ncontinue\nprofile");
    let functions = answers[2]["functions"].as_array().unwrap();
    let of = |name: &str| {
        let function = functions.iter().find(|function| function["name"] == name).unwrap();
        ["calls", "clocks", "total"].map(|field| &function[field])
    };
    let (inner, outer) = (13 + 4 + 7 + 11 + 10, 4 + 17 + 10);
    assert_eq!(of("inner"), [10, 10 * inner, 10 * inner]);
    assert_eq!(of("outer"), [10, 10 * outer, 10 * (outer + inner)]);
    assert_eq!(answers[2]["clocks"], answers[1]["clock"]);
}

fn coverage_tells_code_from_data() {
    let coverage = &Scratch::new().debug_program("run 1ms\ncoverage")[1];
    assert_eq!([&coverage["code"], &coverage["data"]], [0x17, 1]);
    assert_eq!(coverage["runs"][1], json!({ "first": 0x0A, "last": 0x0A, "use": "data" }));
}

fn traces_list_instructions_and_bus_cycles() {
    let answers = Scratch::new().debug_program("step 3\ntrace instructions\ntrace bus from 17");
    let words = |answer: usize, line: usize| {
        answers[answer]["lines"][line]
            .as_str()
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(words(1, 0), "0 0x0000 start ld sp,0xff00 sp=ff00");
    assert_eq!(words(1, 2), "17 0x0005 again call outer sp=fefe");
    // A call's machine cycles are 4, 3, 4, 3 and 3 clocks, and each strobe falls in the second.
    assert_eq!(words(2, 0), "18 fetch 0x0005 0xcd");
    assert_eq!(words(2, 4), "32 write 0xfefe 0x08");
}

fn the_serial_log_names_controls_at_the_line_rate() {
    let log = Scratch::new().debug(OPEN, &[], "send \"\\ea\\x11\"\nrun 2.5\nserial").remove(2);
    let entries = log["serial"].as_array().unwrap().iter();
    let (received, sent): (Vec<_>, Vec<_>) =
        entries.partition(|entry| entry["direction"] == "received");
    assert_eq!(each(&json!(received), "name"), json!(["ESC", "'a'", "XON"]));
    assert_eq!(sent.last().unwrap()["name"], "CR");
    let gap = received[1]["seconds"].as_f64().unwrap() - received[0]["seconds"].as_f64().unwrap();
    assert!((gap * 960.0 - 1.0).abs() < 0.01, "{gap}");
}

fn a_vcd_has_the_serial_line_and_the_sync() {
    let scratch = Scratch::new();
    scratch.debug(OPEN, &[], "send \"U\"\ngoto byte 0\ntrace vcd out.vcd last 2ms");
    let dump = String::from_utf8(scratch.read("out.vcd")).unwrap();
    let falls = |name: &str| {
        let declaration =
            dump.lines().find(|line| line.ends_with(&format!(" {name} $end"))).unwrap();
        let fall = format!("0{}", declaration.split(' ').nth(3).unwrap());
        let (mut now, mut times) = (0, Vec::new());
        for line in dump.lines() {
            let time = line.strip_prefix('#').map_or(now, |time| time.parse::<i64>().unwrap());
            assert!(time >= now);
            now = time;
            times.extend((line == fall).then_some(now));
        }
        times
    };
    // A U is a square wave: five falls, two bits apart. They are sampled once an instruction.
    let serial = falls("rxd1");
    assert_eq!(serial.len(), 5);
    assert!((serial[4] - serial[0] - 8_000_000_000 / 9600).abs() < 60_000, "{serial:?}");
    // 24.9 kHz.
    let sync = falls("hsync");
    assert!((sync[12] - sync[2] - 10_000_000_000 / 24_900).abs() < 100, "{sync:?}");
}

/// The 8250's registers are at the odd addresses from 0x690011.
fn the_timeline_has_a_68000s_mapped_registers() {
    let answers = Scratch::new().debug(M68000, &[], "send \"U\"\ngoto byte 0\nrun 2ms\ntimeline");
    let events = each(&answers[3]["timeline"], "event");
    for event in ["port 1 received 'U'", "interrupt", "read 0x690011 = 0x55"] {
        assert!(events.as_array().unwrap().contains(&json!(event)), "{event}: {events}");
    }
}

/// DEC gives six lines a second for smooth scrolling, at 60 Hz. One line feed waits for another.
fn costs_find_the_padding_of_a_smooth_scroll() {
    let script = "send \"\\e[?4h\\e[24Habc\\n\\n\\e[2J\"\nrun 3\ncost";
    let costs = &Scratch::new().debug("vt100", &[], script)[2]["costs"];
    assert_eq!(each(costs, "host_offset"), json!([0, 5, 10, 13, 14, 15]));
    assert_eq!(costs[2]["name"], "text");
    let padding = |cost: &Value| cost["padding_ms"].as_f64().unwrap();
    assert!(padding(&costs[2]) < 1.0, "{costs}");
    assert!((150.0..200.0).contains(&padding(&costs[4])), "{costs}");
    assert!(padding(&costs[5]) > 10.0, "{costs}");
}
