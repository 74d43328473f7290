//! Going back, and coming forward to the same place.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_debug::{Debugger, Goal, Stop};
use glasstty_machine::{Action, Spec};
use glasstty_session::Session;
use glasstty_testkit::{Suite, tests};
use serde_json::json;

use super::{BANKED, OPEN, each, listens};
use crate::support::{Scratch, dumps, numbered_lines, power_on};

pub(super) fn add(suite: &mut Suite) {
    for Spec { name, .. } in Spec::built_in().unwrap() {
        let (needs, machine) = (dumps(&name), name.clone());
        suite.test(
            &format!("stepping_back_restores_every_register_on_{name}"),
            &[&needs],
            move || {
                stepping_back_restores_every_register(&machine);
            },
        );
        suite.test(&format!("the_debugger_disturbs_nothing_on_{name}"), &[&needs], move || {
            the_debugger_disturbs_nothing(&name);
        });
    }
    tests!(
        suite,
        [],
        history_keeps_within_its_limit_and_still_reaches_power_on,
        a_journal_that_outgrows_the_limit_costs_the_oldest_history,
        a_live_programs_output_is_replayed_without_it,
        a_change_in_the_past_replaces_the_future_but_loses_no_host_byte,
        steps_go_over_out_and_by_the_beam,
        a_host_byte_can_be_gone_to_either_way,
        steps_and_the_stack_see_through_a_call_into_a_bank,
        the_benchmark_reports_its_figures,
    );
}

fn stepping_back_restores_every_register(machine: &str) {
    let scratch = Scratch::new();
    scratch.write("host", numbered_lines(40).join("\r\n"));
    let there_and_back = "regs\nstep 5000\nregs\nback 5000\nregs\nstep 5000\nregs\n";
    let busy = if listens(machine) { "goto byte 100" } else { "run 0.5" };
    let script = format!("{there_and_back}{busy}\n{there_and_back}");
    let answers = scratch.debug(machine, &["--send", "host"], &script);
    assert_eq!(answers[0]["clock"], 0);
    for trip in answers.chunks(8) {
        assert_eq!((&trip[0], &trip[2]), (&trip[4], &trip[6]));
        assert!(
            trip[2]["clock"].as_u64() >= trip[0]["clock"].as_u64().map(|clock| clock + 5000 * 2)
        );
    }
}

fn the_debugger_disturbs_nothing(name: &str) {
    let mut alone = power_on(name);
    alone.enqueue(Action::Send(numbered_lines(10).join("\r\n").into_bytes()));
    let mut debugger = Debugger::new(Session::new(alone.clone()));
    if listens(name) {
        debugger.go(Goal::HostByte(60)).unwrap();
        debugger.costs(None, &[b"a"]).unwrap();
    }
    debugger.go(Goal::Frames(3)).unwrap();

    debugger.blame(0, 0).unwrap();
    debugger.call_stack().unwrap();
    debugger.chips();
    debugger.memory(0, 0x10000);
    debugger.timeline().unwrap();
    debugger.back(20_000).unwrap();
    debugger.go(Goal::Frames(20)).unwrap();
    alone.run_until(debugger.now());
    assert!(alone == *debugger.machine());
}

fn history_keeps_within_its_limit_and_still_reaches_power_on() {
    let mut debugger = Debugger::new(Session::new(power_on(OPEN)));
    debugger.limit_history(2 << 20);
    debugger.go(Goal::Elapsed(Duration::from_secs(3))).unwrap();
    let early = debugger.machine().clone();
    debugger.go(Goal::Elapsed(Duration::from_secs(10))).unwrap();
    assert!(debugger.extent().bytes <= 2 << 20);

    debugger.go(Goal::Time(early.now())).unwrap();
    assert!(early == *debugger.machine());
    assert_eq!(debugger.rewind(Duration::from_secs(4)), Stop::StartOfHistory);
    assert!(power_on(OPEN) == *debugger.machine());
}

fn a_journal_that_outgrows_the_limit_costs_the_oldest_history() {
    let mut debugger = Debugger::new(Session::new(power_on(OPEN)));
    debugger.limit_history(1 << 20);
    for _ in 0..20 {
        let control = Control::Line { port: 0, input: LineInput::Discard };
        (0..1000).for_each(|_| debugger.operate(control.clone()).unwrap());
        debugger.go(Goal::Elapsed(Duration::from_millis(150))).unwrap();
    }
    let (extent, last) = (debugger.extent(), debugger.machine().clone());
    assert!(extent.bytes <= 1 << 20 && extent.span.start.0 > 0, "{extent:?}");
    assert_eq!(debugger.rewind(Duration::from_secs(9)), Stop::StartOfHistory);
    debugger.go(Goal::Time(last.now())).unwrap();
    assert!(last == *debugger.machine());
}

/// It leaves a mark for each time that it is run.
const ONCE: [&str; 4] = ["--", "sh", "-c", "echo run >> runs; printf 'live text'"];

fn a_live_programs_output_is_replayed_without_it() {
    let scratch = Scratch::new();
    let script =
        "break text \"live text\"\nc\nregs\nblame 0 5\ngoto start\nscreen\nc\nregs\nscreen";
    let answers = scratch.debug(OPEN, &ONCE, script);
    assert_eq!(answers[3]["host_offset"], 5);
    assert_eq!((&answers[5]["rows"][0], &answers[8]["rows"][0]), (&json!(""), &json!("live text")));
    assert_eq!(answers[2], answers[7]);
    assert_eq!(scratch.read("runs"), b"run\n");
}

fn a_change_in_the_past_replaces_the_future_but_loses_no_host_byte() {
    let script = "break text \"live text\"\nc\ngoto 1000\nset iy 7\nhistory\nc";
    let answers = Scratch::new().debug(OPEN, &ONCE, script);
    assert_eq!(answers[3]["future_dropped"], true);
    assert_eq!(answers[4]["end"], answers[2]["clock"]);
    assert_eq!(answers[5]["stop"], "breakpoint");
}

fn steps_go_over_out_and_by_the_beam() {
    let answers = Scratch::new().debug_program(
        "step 2\nnext\nback 3\nstack\nout\nout\nframe 2\nscanline 3\nuntil inner\nback 0",
    );
    let pcs = each(&json!(answers), "pc");
    assert_eq!(pcs.as_array().unwrap()[..3], [0x05, 0x08, 0x15]);
    assert_eq!(each(&answers[3]["stack"], "symbol"), json!(["inner+0x5", "outer+0x1", "again"]));
    assert_eq!(pcs.as_array().unwrap()[4..6], [0x0F, 0x08]);
    assert_eq!((&answers[6]["frame"], &answers[6]["scanline"]), (&json!(2), &json!(0)));
    assert_eq!((&answers[7]["frame"], &answers[7]["scanline"]), (&json!(2), &json!(3)));
    assert_eq!(pcs.as_array().unwrap()[8..], [0x10, 0x10]);
}

fn a_host_byte_can_be_gone_to_either_way() {
    let script = "send \"abcdef\"\ngoto byte 4\nserial\ngoto byte 1\nserial\ngoto byte 6";
    let answers = Scratch::new().debug(OPEN, &[], script);
    let last_received =
        |answer: usize| each(&answers[answer]["serial"], "name").as_array()?.last().cloned();
    assert_eq!((last_received(2), last_received(4)), (Some(json!("'e'")), Some(json!("'b'"))));
    assert_eq!(answers[5]["stop"], "idle");
}

fn steps_and_the_stack_see_through_a_call_into_a_bank() {
    let script = "break paged_call\ncontinue\ndelete\nback 2\nnext\nback 1\nstack";
    let answers = Scratch::new().debug(BANKED, &[], script);
    let call = answers[3]["instruction"].as_str().unwrap();
    assert!(call.starts_with("call") && call.ends_with(".stub"), "{call}");
    assert_eq!(answers[4]["pc"], answers[3]["pc"].as_u64().unwrap() + 3);
    assert_eq!(answers[5]["instruction"], "ret");
}

fn the_benchmark_reports_its_figures() {
    let outcome =
        Scratch::new().glasstty(&["bench", OPEN, "--history", "--seconds", "1", "--json"]);
    let figures = super::parse(outcome.succeeded()).remove(0);
    for name in ["slowdown", "back_median_ms", "back_worst_ms", "jump_ms", "history_bytes"] {
        assert!(figures[name].as_f64().unwrap() > 0.0, "{figures}");
    }
}
