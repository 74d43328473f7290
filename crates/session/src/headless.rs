//! Running with nobody watching: as fast as possible, and no longer than there is work.

use std::collections::BTreeSet;
use std::thread;
use std::time::{Duration, Instant};

use glasstty_core::time::Ticks;
use glasstty_host::{LinkSpec, News, Status};
use glasstty_machine::Action;

use crate::{Error, Session};

/// The `log` target of what the user must see though nothing is wrong, such as a `pty`'s device.
pub const ANNOUNCEMENT: &str = "glasstty::announcement";

const SLICE: Duration = Duration::from_millis(16);
/// Keys reach a live host at eight times a typist's speed, which leaves it time to react.
const SLICE_WHILE_TYPING: Duration = Duration::from_millis(2);
/// A host that has said nothing for this long, by the wall clock, is taken to be waiting.
const SILENCE: Duration = Duration::from_secs(2);
/// A host that flow control has held for this long, in emulated time, will never be let go.
const STALL: Duration = Duration::from_secs(60);
/// How long a run with no time limit waits for a first client, and any run for its call.
const PEER_WAIT: Duration = Duration::from_secs(30);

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
    /// A host lives in real time, so while the terminal waits for one it keeps to real time too.
    /// Otherwise `sleep 1` would cost it minutes, and every time limit would be meaningless.
    pub fn run_headless(&mut self, limit: Option<Ticks>) -> Result<(), Error> {
        let slice = self.machine.ticks(SLICE);
        let mut traffic = Traffic {
            bytes: 0,
            moved_at: self.machine.elapsed(),
            moved_by_the_wall_clock: Instant::now(),
        };
        let (mut settling, mut met, mut gone) = (false, false, BTreeSet::new());
        while limit.is_none_or(|limit| self.machine.now() < limit) {
            let began = Instant::now();
            let next = Ticks((self.machine.now().0 + 1).next_multiple_of(slice.0));
            self.advance(next.min(limit.unwrap_or(Ticks::NEVER)))?;
            self.announce();
            if self.machine.now() < self.machine.ready_at() {
                continue;
            }
            // The slice that begins when the machine is ready places the calls.
            if !met && self.machine.now() >= self.machine.ready_at() + slice {
                self.await_peers(limit.is_none());
                (met, traffic.moved_by_the_wall_clock) = (true, Instant::now());
            }
            self.note(&mut traffic);
            let running = self.running_hosts(&mut gone)?;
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

            let any =
                |is: fn(&LinkSpec) -> bool| running.iter().any(|&it| is(self.cables.spec(it)));
            if any(|link| matches!(link, LinkSpec::Serial(_))) {
                // A real line cannot be hurried, and its breaks must last their time.
                thread::sleep(SLICE.saturating_sub(began.elapsed()));
                continue;
            }
            let patience = match self.machine.current_action() {
                Some(Action::Type(_)) => SLICE_WHILE_TYPING,
                Some(_) if !(settling && silent) => SLICE,
                // Someone outside may speak, or call, at any time.
                None if limit.is_none() || !silent || any(|link| !link.is_program()) => SLICE,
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

    fn announce(&mut self) {
        for (port, news) in self.cables.take_news() {
            match news {
                News::Event(text) => log::warn!(target: ANNOUNCEMENT, "port {}: {text}", port + 1),
                News::Trouble(text) => log::warn!("port {}: {text}", port + 1),
            }
        }
    }

    /// Time stands still until each call is answered and, if `clients`, until each has its first.
    fn await_peers(&mut self, clients: bool) {
        let began = Instant::now();
        for port in 0..self.machine.ports() {
            let is_awaited = clients || self.cables.spec(port).calls_out();
            while is_awaited && self.cables.awaits_peer(port) {
                if began.elapsed() >= PEER_WAIT {
                    log::warn!("port {}: nobody connected within {PEER_WAIT:?}", port + 1);
                    break;
                }
                self.cables.wait(port, SLICE);
            }
        }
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

    /// The ports whose hosts may have more to say. Those that have newly `gone` are reported.
    fn running_hosts(&mut self, gone: &mut BTreeSet<u8>) -> Result<Vec<u8>, Error> {
        let mut running = Vec::new();
        for port in 0..self.machine.ports() {
            match self.cables.status(port) {
                Some(Status::Failed(cause)) => return Err(Error::Broken { port: port + 1, cause }),
                Some(Status::Open) if self.cables.spec(port).is_live() => running.push(port),
                Some(Status::Finished(exit))
                    if !self.cables.spec(port).is_program() && gone.insert(port) =>
                {
                    log::warn!("port {}: the host {exit}", port + 1);
                }
                _ => {}
            }
        }
        Ok(running)
    }
}
