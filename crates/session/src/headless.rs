//! Running with nobody watching: as fast as possible, and no longer than there is work.

use std::time::{Duration, Instant};

use glasstty_core::time::Ticks;
use glasstty_host::{LinkSpec, Status};
use glasstty_machine::Action;

use crate::{Error, Session};

const SLICE: Duration = Duration::from_millis(16);
/// Keys reach a live program at eight times a typist's speed, which leaves it time to react.
const SLICE_WHILE_TYPING: Duration = Duration::from_millis(2);
/// A program that has said nothing for this long, by the wall clock, is taken to be waiting.
const SILENCE: Duration = Duration::from_secs(2);
/// A host that flow control has held for this long, in emulated time, will never be let go.
const STALL: Duration = Duration::from_secs(60);

/// What the cables have been doing lately.
struct Traffic {
    bytes: u64,
    moved_at: Duration,
    moved_by_the_wall_clock: Instant,
}

impl Session {
    /// Runs until `limit`; or without one, until the script is over, any `-- COMMAND` has exited
    /// and the terminal is idle.
    ///
    /// A program lives in real time, so while the terminal waits for one it keeps to real time too.
    /// Otherwise `sleep 1` would cost it minutes, and every time limit would be meaningless.
    pub fn run_headless(&mut self, limit: Option<Ticks>) -> Result<(), Error> {
        let slice = self.machine.ticks(SLICE);
        let mut traffic = Traffic {
            bytes: 0,
            moved_at: self.machine.elapsed(),
            moved_by_the_wall_clock: Instant::now(),
        };
        let mut settling = false;
        while limit.is_none_or(|limit| self.machine.now() < limit) {
            let next = Ticks((self.machine.now().0 + 1).next_multiple_of(slice.0));
            self.advance(next.min(limit.unwrap_or(Ticks::NEVER)))?;
            self.note(&mut traffic);
            let running = self.running_programs()?;
            let silent = traffic.moved_by_the_wall_clock.elapsed() >= SILENCE;

            if limit.is_none() && self.machine.current_action().is_none() {
                let awaited =
                    |&port: &u8| !silent || matches!(self.cables.spec(port), LinkSpec::Command(_));
                let stalled =
                    self.backlog() > 0 && self.machine.elapsed() - traffic.moved_at >= STALL;
                if settling || stalled || self.machine.unseen_text().is_some() {
                    break;
                }
                if self.backlog() == 0 && !running.iter().any(awaited) {
                    self.machine.enqueue(Action::Settle);
                    settling = true;
                }
            }

            let patience = match self.machine.current_action() {
                Some(Action::Type(_)) => SLICE_WHILE_TYPING,
                Some(_) if !(settling && silent) => SLICE,
                None if limit.is_none() || !silent => SLICE,
                _ => continue,
            };
            if self.backlog() == 0 {
                running
                    .iter()
                    .for_each(|&port| self.cables.wait(port, patience / running.len() as u32));
            }
        }
        Ok(())
    }

    fn note(&self, traffic: &mut Traffic) {
        let bytes = self.each_port().map(|port| port.delivered()).sum();
        if bytes != traffic.bytes || matches!(self.machine.current_action(), Some(Action::Type(_)))
        {
            *traffic = Traffic {
                bytes,
                moved_at: self.machine.elapsed(),
                moved_by_the_wall_clock: Instant::now(),
            };
        }
    }

    fn backlog(&self) -> usize {
        self.each_port().map(|port| port.backlog()).sum()
    }

    fn each_port(&self) -> impl Iterator<Item = &glasstty_core::serial::Port> {
        (0..).map_while(|index| self.machine.board().port(index))
    }

    /// The ports whose programs may have more to say.
    fn running_programs(&mut self) -> Result<Vec<u8>, Error> {
        let mut running = Vec::new();
        for port in 0..self.machine.ports() {
            match self.cables.status(port) {
                Some(Status::Failed(cause)) => return Err(Error::Broken { port: port + 1, cause }),
                Some(Status::Open) if self.cables.spec(port).is_program() => running.push(port),
                _ => {}
            }
        }
        Ok(running)
    }
}
