//! `glasstty bench`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;
use clap::Args;
use glasstty_core::picture::Picture;
use glasstty_machine::Kind;
use serde::Serialize;

use crate::options::Setup;
use crate::{Verdict, console};

const DEFAULT_SPAN: Duration = Duration::from_secs(60);
/// Shorter than any frame, so that none goes undrawn.
const SLICE: Duration = Duration::from_millis(10);

const EXAMPLES: &str = "\
Examples:
  glasstty bench hp2626a --seconds 60
  glasstty bench vt100 --seconds 60 --send capture --json";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Bench {
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    /// Measure the debugger's history instead: how it slows running, and a step back
    #[arg(long)]
    history: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Serialize)]
struct Figures {
    machine: String,
    kind: Kind,
    emulated_seconds: f64,
    wall_seconds: f64,
    /// Times real time.
    speed: f64,
    frames: u64,
}

impl Bench {
    pub(crate) fn execute(self) -> Result<Verdict> {
        let (mut session, limit) = self.setup.start()?;
        let machine = &session.machine;
        let limit = limit.unwrap_or(machine.now() + machine.ticks(DEFAULT_SPAN));
        if self.history {
            let span = machine.board().crystal().duration(limit.since(machine.now()));
            crate::debug::bench::history(session, span, self.json)?.close()?;
            return Ok(Verdict::Success);
        }
        let (slice, first_moment) = (machine.ticks(SLICE), machine.elapsed());

        let mut picture = Picture::default();
        let (mut last_drawn, mut frames) = (machine.board().frames(), 0);
        let started = Instant::now();
        while session.machine.now() < limit {
            session.advance(limit.min(session.machine.now() + slice))?;
            let board = session.machine.board();
            if std::mem::replace(&mut last_drawn, board.frames()) != board.frames() {
                board.draw(black_box(&mut picture));
                frames += 1;
            }
        }
        let wall_seconds = started.elapsed().as_secs_f64().max(1e-9);

        let machine = &session.machine;
        let emulated_seconds = (machine.elapsed() - first_moment).as_secs_f64();
        let (name, kind, speed) =
            (machine.spec().name.clone(), machine.kind(), emulated_seconds / wall_seconds);
        if self.json {
            console::print_json(&Figures {
                machine: name,
                kind,
                emulated_seconds,
                wall_seconds,
                speed,
                frames,
            })?;
        } else {
            console::print(&format!(
                "{name} ({kind}): {emulated_seconds:.1} emulated seconds in {wall_seconds:.3} s, \
                 {speed:.1} times real time, {frames} frames drawn\n"
            ))?;
        }
        session.close()?;
        Ok(Verdict::Success)
    }
}
