//! Forwards and backwards.

use glasstty_core::time::Clocks;
use glasstty_debug::{Debugger, Error, Goal, Stop};
use serde_json::json;

use super::{Answer, Call, Command, Outcome, answer, impossible};

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "continue",
        &["c"],
        |call| go(call, Goal::Breakpoint),
        "\
Run to a breakpoint
It gives up at --seconds, or else 30 emulated seconds after the last input if no more can come.",
    ),
    Command::new(
        "run SECONDS",
        &["r"],
        run,
        "\
Run for so long, or to a breakpoint
The options' --send and --type go on meanwhile. A time may end in ms or us.",
    ),
    Command::new(
        "step [N]",
        &["s", "stepi", "si"],
        |call| counted(call, Goal::Steps),
        "\
N instructions, whatever the breakpoints
Accepting an interrupt is a step too, and so is each idle cycle of a halt.",
    ),
    Command::new(
        "next [N]",
        &["n", "over"],
        |call| repeated(call, Goal::Over),
        "N instructions, stepping over calls, halts and interrupts",
    ),
    Command::new(
        "line [N]",
        &[],
        |call| repeated(call, Goal::SourceLine),
        "N source lines, stepping over calls",
    ),
    Command::new(
        "out [N]",
        &["finish"],
        |call| repeated(call, Goal::Out),
        "Until N calls have returned",
    ),
    Command::new("until ADDRESS", &["u"], until, "Run to an address, or to a breakpoint"),
    Command::new(
        "scanline [N]",
        &[],
        |call| counted(call, Goal::ScanLines),
        "To the start of the Nth scan line from here",
    ),
    Command::new(
        "frame [N]",
        &[],
        |call| counted(call, Goal::Frames),
        "To the start of the Nth frame from here",
    ),
    Command::new("back [N]", &["reverse-step", "rs"], back, "N instructions backwards"),
    Command::new(
        "reverse-continue",
        &["rc", "reverse"],
        reverse,
        "\
Backwards to a breakpoint or watchpoint
At an access or an event it stops before the instruction, so that pc is the culprit's.",
    ),
    Command::new("rewind SECONDS", &[], rewind, "Backwards by so long"),
    Command::new(
        "goto CLOCK|byte N|blame|cause|start|end",
        &["g"],
        goto,
        "\
To a moment, either way, whatever the breakpoints
  CLOCK    a count of CPU clocks since power-on
  byte N   the arrival of the host's byte N, counted from 0, in port 1's UART
  blame    the instruction that the last `blame` named; `goto` alone does the same
  cause    the host byte or the key that it named
  start    the start of history
  end      the latest moment that has been reached",
    ),
];

fn go(call: &mut Call<'_>, goal: Goal) -> Outcome {
    call.line.finish()?;
    let stop = call.debugger.go(goal)?;
    Ok(stopped(call.debugger, &stop))
}

fn counted(call: &mut Call<'_>, goal: fn(u64) -> Goal) -> Outcome {
    let count = call.last_count(1)?;
    go(call, goal(count.into()))
}

fn repeated(call: &mut Call<'_>, goal: Goal) -> Outcome {
    let mut stop = Stop::Arrived;
    for _ in 0..call.last_count(1)? {
        stop = call.debugger.go(goal)?;
        if stop != Stop::Arrived {
            break;
        }
    }
    Ok(stopped(call.debugger, &stop))
}

fn run(call: &mut Call<'_>) -> Outcome {
    let span = call.line.duration()?;
    go(call, Goal::Elapsed(span))
}

fn until(call: &mut Call<'_>) -> Outcome {
    let address = call.address()?;
    go(call, Goal::Address(address))
}

fn back(call: &mut Call<'_>) -> Outcome {
    let count = call.last_count(1)?;
    let stop = call.debugger.back(count.into())?;
    Ok(stopped(call.debugger, &stop))
}

fn reverse(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let stop = call.debugger.reverse_continue()?;
    Ok(stopped(call.debugger, &stop))
}

fn rewind(call: &mut Call<'_>) -> Outcome {
    let span = call.line.duration()?;
    call.line.finish()?;
    let stop = call.debugger.rewind(span);
    Ok(stopped(call.debugger, &stop))
}

fn goto(call: &mut Call<'_>) -> Outcome {
    let history = call.debugger.extent().span;
    let goal = if call.line.is_done() || call.line.accept("blame") {
        let store = blamed(call)?.store;
        Goal::Time(store.ok_or_else(|| impossible("no instruction was blamed"))?.at)
    } else if call.line.accept("cause") {
        blamed(call)?.cause.moment().ok_or_else(|| impossible("no host byte or key was blamed"))?
    } else if call.line.accept("byte") {
        Goal::HostByte(call.number("a host byte's index", i64::MAX)?)
    } else if let Some(at) = call.line.choice(&[("start", history.start), ("end", history.end)]) {
        Goal::Time(at)
    } else {
        let clock = Clocks(call.number("a clock", i64::MAX)?);
        Goal::Time(call.debugger.time_of(clock))
    };
    go(call, goal)
}

fn blamed<'a>(call: &'a Call<'_>) -> Result<&'a glasstty_debug::Blame, Error> {
    call.desk
        .blame
        .as_ref()
        .ok_or_else(|| impossible("nothing has been blamed; use `blame ROW COLUMN`"))
}

fn stopped(debugger: &Debugger, stop: &Stop) -> Answer {
    let plain = |reason: &str, text: &str| Answer::new(json!({ "stop": reason }), text);
    let why = match stop {
        Stop::Arrived => plain("done", ""),
        Stop::Interrupted => plain("interrupted", "Interrupted."),
        Stop::Idle => plain("idle", "Gave up: the terminal is idle, and no more input is to come."),
        Stop::TimeLimit => {
            plain("limit", "Reached the limit of --seconds, or the recording's end.")
        }
        Stop::StartOfHistory => plain("start", "Reached the start of history."),
        Stop::Breakpoint(hit) => {
            let json = json!({
                "stop": "breakpoint", "breakpoint": hit.id, "event": hit.what, "event_pc": answer::on_the_bus(debugger, hit.pc),
                "address": hit.address, "value": hit.value, "host_offset": hit.host_offset,
            });
            let offset = hit.host_offset.map(|offset| format!(", host byte {offset}"));
            let culprit = hit.address.map(|_| format!(" by {}", answer::place(debugger, hit.pc)));
            let more = offset.or(culprit).unwrap_or_default();
            Answer::new(json, format!("Breakpoint {}: {}{more}.", hit.id, hit.what))
        }
    };
    why.and(answer::position(debugger))
}
