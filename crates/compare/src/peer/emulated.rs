//! A machine that can be asked about any input, and works from the nearest snapshot.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Machine};

use super::{Failure, Terminal};
use crate::View;

/// Bytes between snapshots.
const STRIDE: usize = 128;
const MOST_SNAPSHOTS: usize = 256;
/// A snapshot is taken with some bytes still queued, so the line never pauses for one.
const QUEUED: usize = 64;
/// Too short for the line to use up [`QUEUED`].
const SLICE: Duration = Duration::from_millis(10);
/// A terminal that takes no byte for this many slices has stopped its host for good.
const STALL_SLICES: u32 = 1500;

pub(crate) struct Emulated {
    ready: Machine,
    /// The input that the snapshots belong to.
    trunk: Vec<u8>,
    /// By how many bytes of it they have been given.
    snapshots: BTreeMap<usize, Machine>,
}

impl Emulated {
    pub(crate) fn new(machine: &Machine) -> Self {
        let mut ready = machine.clone();
        ready.run_script();
        Self { ready, trunk: Vec::new(), snapshots: BTreeMap::new() }
    }

    /// The machine once it has had all of `input` without a pause, and has gone idle.
    pub(crate) fn after(&mut self, input: &[u8]) -> Machine {
        if !self.trunk.starts_with(input) {
            let shared = self.trunk.iter().zip(input).take_while(|(old, new)| old == new).count();
            self.snapshots.retain(|&given, _| given <= shared);
            self.trunk.truncate(shared);
            self.trunk.extend_from_slice(&input[shared..]);
        }
        let (mut given, mut machine) = match self.snapshots.range(..=input.len()).next_back() {
            Some((&given, snapshot)) => (given, snapshot.clone()),
            None => (0, self.ready.clone()),
        };
        while let Some(bytes) = input.get(given..given + STRIDE) {
            given += STRIDE;
            if !deliver(&mut machine, bytes) {
                break;
            }
            self.keep(given, machine.clone());
        }
        machine.enqueue(Action::Send(input[given..].to_vec()));
        machine.run_script();
        machine
    }

    fn keep(&mut self, given: usize, snapshot: Machine) {
        if self.snapshots.len() >= MOST_SNAPSHOTS {
            // Dropping the one nearest to its forerunner leaves the rest evenly spread.
            let places = self.snapshots.keys();
            let gaps = places.clone().zip(places.skip(1)).map(|(before, &at)| (at - before, at));
            gaps.min().and_then(|(_, at)| self.snapshots.remove(&at));
        }
        self.snapshots.insert(given, snapshot);
    }
}

/// Queues bytes and runs until few are left. Returns false if the terminal stops taking them.
fn deliver(machine: &mut Machine, bytes: &[u8]) -> bool {
    let queued = machine.operate(Control::Line { port: 0, input: LineInput::Bytes(bytes.into()) });
    let backlog = |machine: &Machine| machine.board().port(0).map_or(0, |port| port.backlog());
    let mut stalled = 0;
    while backlog(machine) > QUEUED && stalled < STALL_SLICES {
        let before = backlog(machine);
        machine.run_for(SLICE);
        stalled = if backlog(machine) == before { stalled + 1 } else { 0 };
    }
    queued.is_ok() && stalled < STALL_SLICES
}

impl Terminal for Emulated {
    fn show(&mut self, input: &[u8], _: Instant) -> Result<View, Failure> {
        Ok(View::of(&self.after(input)))
    }
}
