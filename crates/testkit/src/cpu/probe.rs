//! A board that drives a CPU's input pins to a script, and records its bus cycles.

use std::collections::VecDeque;
use std::ops::Range;

use glasstty_core::bus::{Access, Bus, OPEN_BUS, Waits};
use glasstty_core::time::Clocks;

use super::memory_with;

/// One call from the CPU, with its address and any byte that the CPU sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is a method of `Bus`")]
pub enum Cycle {
    Fetch(u16),
    Refresh(u16),
    Read(u16),
    Write(u16, u8),
    Input(u16),
    Output(u16, u8),
    Acknowledge,
}

/// RAM, scripted pins and a logic analyser. It panics if time ever goes backwards.
#[derive(Clone, PartialEq, Eq)]
pub struct Probe {
    /// The address space.
    pub memory: Box<[u8; 0x10000]>,
    /// The answers to input and acknowledge cycles, in order.
    pub supplied: VecDeque<u8>,
    /// Wait states for every cycle that has a strobe.
    pub waits: u8,
    /// The clocks in which INT is active, in order.
    pub interrupts: Vec<Range<u64>>,
    /// The clocks of the NMI edges still to be taken, in order.
    pub nmis: VecDeque<u64>,
    /// The clocks in which BUSRQ or HOLD is active, in order.
    pub requests: Vec<Range<u64>>,
    /// Every bus cycle so far, with its clock.
    pub cycles: Vec<(u64, Cycle)>,
    /// The clocks in which the CPU sampled BUSRQ or HOLD.
    pub request_samples: Vec<u64>,
    now: u64,
}

impl Probe {
    /// A quiet board with `program` at address 0, and zeros above it.
    pub fn new(program: &[u8]) -> Self {
        Self {
            memory: memory_with(0, program),
            supplied: VecDeque::new(),
            waits: 0,
            interrupts: Vec::new(),
            nmis: VecDeque::new(),
            requests: Vec::new(),
            cycles: Vec::new(),
            request_samples: Vec::new(),
            now: 0,
        }
    }

    /// The same board with INT active during `clocks`, supplying `bytes` when acknowledged.
    pub fn interrupting(mut self, clocks: Range<u64>, bytes: &[u8]) -> Self {
        self.interrupts.push(clocks);
        self.supplied.extend(bytes);
        self
    }

    /// The same board with another master that wants the bus during `clocks`.
    pub fn requesting(mut self, clocks: Range<u64>) -> Self {
        self.requests.push(clocks);
        self
    }

    /// Starts the recording again, for a CPU whose clock is back at zero.
    pub fn rewind(&mut self) {
        self.cycles.clear();
        self.request_samples.clear();
        self.now = 0;
    }

    fn reach(&mut self, at: Clocks) -> u64 {
        assert!(at.0 >= self.now, "clock {} came after clock {}", at.0, self.now);
        self.now = at.0;
        at.0
    }

    fn record(&mut self, cycle: Cycle, at: Clocks) -> Waits {
        let at = self.reach(at);
        self.cycles.push((at, cycle));
        Waits(self.waits)
    }

    fn supply(&mut self, cycle: Cycle, at: Clocks) -> Access {
        Access::slow(self.supplied.pop_front().unwrap_or(OPEN_BUS), self.record(cycle, at))
    }
}

/// The one of `spans` that holds clock `at`.
fn active(spans: &[Range<u64>], at: u64) -> Option<&Range<u64>> {
    spans.get(spans.partition_point(|span| span.end <= at)).filter(|span| span.start <= at)
}

impl Bus for Probe {
    fn read(&mut self, address: u16, at: Clocks) -> Access {
        Access::slow(self.memory[usize::from(address)], self.record(Cycle::Read(address), at))
    }

    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits {
        self.memory[usize::from(address)] = data;
        self.record(Cycle::Write(address, data), at)
    }

    fn input(&mut self, port: u16, at: Clocks) -> Access {
        self.supply(Cycle::Input(port), at)
    }

    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        self.record(Cycle::Output(port, data), at)
    }

    fn fetch(&mut self, address: u16, at: Clocks) -> Access {
        Access::slow(self.memory[usize::from(address)], self.record(Cycle::Fetch(address), at))
    }

    fn refresh(&mut self, address: u16, at: Clocks) {
        self.record(Cycle::Refresh(address), at);
    }

    fn interrupt(&mut self, at: Clocks) -> bool {
        let at = self.reach(at);
        active(&self.interrupts, at).is_some()
    }

    fn take_nmi(&mut self, at: Clocks) -> bool {
        let at = self.reach(at);
        self.nmis.pop_front_if(|edge| *edge <= at).is_some()
    }

    fn acknowledge(&mut self, at: Clocks) -> Access {
        self.supply(Cycle::Acknowledge, at)
    }

    fn bus_request(&mut self, at: Clocks) -> Option<Clocks> {
        let at = self.reach(at);
        self.request_samples.push(at);
        let dropped = Clocks(active(&self.requests, at)?.end);
        self.reach(dropped);
        Some(dropped)
    }
}
