//! `glasstty bench --history`: what it costs to be able to go back.

use std::time::{Duration, Instant};

use anyhow::Result;
use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_debug::{Debugger, Goal};
use glasstty_machine::Machine;
use glasstty_session::Session;
use serde::Serialize;

use crate::console;

const SECOND: Duration = Duration::from_secs(1);
/// The last so many seconds are run twice, when history is at its fullest.
const COMPARED: u32 = 60;
const STEPS_BACK: usize = 100;
/// Between them, so that they begin at every distance from a snapshot.
const STRIDE: Duration = Duration::from_millis(7);

#[derive(Serialize)]
struct Figures {
    machine: String,
    emulated_seconds: u32,
    /// The time to run with history, over the time without.
    slowdown: f64,
    back_median_ms: f64,
    back_worst_ms: f64,
    /// To the middle of history.
    jump_ms: f64,
    history_bytes: usize,
}

/// Runs for `span` with three lines of text arriving in each second.
pub(crate) fn history(session: Session, span: Duration, json: bool) -> Result<Session> {
    let seconds = u32::try_from(span.as_secs_f64().round() as u64).unwrap_or(u32::MAX).max(1);
    let mut debugger = Debugger::new(session);
    let mut ratios = Vec::new();
    for second in 0..seconds {
        if let Some(text) = text_for(debugger.machine(), second) {
            debugger.operate(text)?;
        }
        // The two take turns, so that both meet the same load on the host.
        let alone = (seconds - second <= COMPARED).then(|| debugger.machine().clone());
        let (with, stop) = timed(|| debugger.go(Goal::Elapsed(SECOND)));
        stop?;
        ratios.extend(alone.map(|mut alone| with / timed(|| alone.run_for(SECOND)).0));
    }
    let mut backs = Vec::new();
    for _ in 0..STEPS_BACK {
        debugger.go(Goal::Elapsed(STRIDE))?;
        backs.push(timed(|| debugger.back(1)).0);
    }
    ratios.sort_by(f64::total_cmp);
    backs.sort_by(f64::total_cmp);
    let figures = Figures {
        machine: debugger.machine().spec().name.clone(),
        emulated_seconds: seconds,
        slowdown: ratios[ratios.len() / 2],
        back_median_ms: backs[STEPS_BACK / 2],
        back_worst_ms: backs[STEPS_BACK - 1],
        history_bytes: debugger.extent().bytes,
        jump_ms: timed(|| debugger.rewind(SECOND * seconds / 2)).0,
    };
    if json {
        console::print_json(&figures)?;
    } else {
        let Figures { machine, slowdown, back_median_ms, back_worst_ms, jump_ms, .. } = &figures;
        console::print(&format!(
            "{machine}: after {seconds} emulated seconds, history takes {} MiB and slows running \
             {slowdown:.2} times; a step back takes {back_median_ms:.1} ms, at worst \
             {back_worst_ms:.1}; a jump half way back takes {jump_ms:.0} ms\n",
            figures.history_bytes >> 20
        ))?;
    }
    debugger.go(Goal::Time(debugger.extent().span.end))?;
    Ok(debugger.into_session())
}

fn text_for(machine: &Machine, second: u32) -> Option<Control> {
    let line = format!("{second:4} The quick brown fox jumps over the lazy dog.\r\n");
    let is_listening =
        machine.now() >= machine.ready_at() && machine.board().port(0)?.backlog() == 0;
    is_listening.then(|| Control::Line { port: 0, input: LineInput::Bytes(line.repeat(3).into()) })
}

/// In milliseconds.
fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64().max(1e-9) * 1e3, result)
}
