//! A logic analyser on the CPU's pins.
//!
//! A board clips it on only while a debugger steps, so running free pays nothing for it.

use crate::bus::{Access, Bus, Waits};
use crate::time::Clocks;

/// What a bus cycle was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleKind {
    /// An opcode fetch.
    Fetch,
    /// A memory read.
    Read,
    /// A memory write.
    Write,
    /// An I/O read.
    Input,
    /// An I/O write.
    Output,
    /// An interrupt acknowledge.
    Acknowledge,
    /// Another master had the bus.
    Hold,
}

/// One bus cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle {
    /// What it was for.
    pub kind: CycleKind,
    /// When its strobe went active.
    pub at: Clocks,
    /// The address bus.
    pub address: u32,
    /// The data bus.
    pub data: u16,
    /// How many bytes moved. Of two, the one at `address` is the high one.
    pub bytes: u8,
    /// Its wait states, or the length of a hold.
    pub delay: Clocks,
}

/// A bus whose cycles are appended to a list.
pub struct Probed<'a, B> {
    /// The board.
    pub bus: &'a mut B,
    /// The cycles so far.
    pub cycles: &'a mut Vec<Cycle>,
}

impl<B> Probed<'_, B> {
    fn note(&mut self, kind: CycleKind, address: u16, access: Access, at: Clocks) -> Access {
        let (address, data, delay) = (address.into(), access.data.into(), access.waits.clocks());
        self.cycles.push(Cycle { kind, at, address, data, bytes: 1, delay });
        access
    }
}

impl<B: Bus> Bus for Probed<'_, B> {
    fn fetch(&mut self, address: u16, at: Clocks) -> Access {
        let access = self.bus.fetch(address, at);
        self.note(CycleKind::Fetch, address, access, at)
    }

    fn read(&mut self, address: u16, at: Clocks) -> Access {
        let access = self.bus.read(address, at);
        self.note(CycleKind::Read, address, access, at)
    }

    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits {
        let waits = self.bus.write(address, data, at);
        self.note(CycleKind::Write, address, Access::slow(data, waits), at).waits
    }

    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let access = self.bus.input(port, at);
        self.note(CycleKind::Input, port, access, at)
    }

    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let waits = self.bus.output(port, data, at);
        self.note(CycleKind::Output, port, Access::slow(data, waits), at).waits
    }

    fn acknowledge(&mut self, at: Clocks) -> Access {
        let access = self.bus.acknowledge(at);
        self.note(CycleKind::Acknowledge, 0, access, at)
    }

    fn refresh(&mut self, address: u16, at: Clocks) {
        self.bus.refresh(address, at);
    }

    fn interrupt(&mut self, at: Clocks) -> bool {
        self.bus.interrupt(at)
    }

    fn take_nmi(&mut self, at: Clocks) -> bool {
        self.bus.take_nmi(at)
    }

    fn bus_request(&mut self, at: Clocks) -> Option<Clocks> {
        let released = self.bus.bus_request(at)?;
        let delay = released.since(at);
        self.cycles.push(Cycle { kind: CycleKind::Hold, at, address: 0, data: 0, bytes: 0, delay });
        Some(released)
    }
}
