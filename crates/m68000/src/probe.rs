//! A logic analyser on the 68000's pins.

use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_core::time::Clocks;

use crate::bus::{Answer, Bus, Request, Space, Strobes, Vector};

/// What the pulled-up data lines show when a cycle ends without DTACK.
const UNDRIVEN: u16 = 0xFFFF;

/// A bus whose cycles are appended to a list.
pub(crate) struct Probed<'a> {
    pub(crate) bus: &'a mut dyn Bus,
    pub(crate) cycles: &'a mut Vec<Cycle>,
}

impl Probed<'_> {
    /// A byte is listed at its own address, in the low half of the data.
    fn note(&mut self, kind: CycleKind, request: Request, word: u16, at: Clocks, delay: Clocks) {
        let (address, data, bytes) = match request.strobes {
            Strobes::Upper => (request.address, word >> 8, 1),
            Strobes::Lower => (request.address | 1, word & 0xFF, 1),
            Strobes::Both => (request.address, word, 2),
        };
        self.cycles.push(Cycle { kind, at, address, data, bytes, delay });
    }
}

impl Bus for Probed<'_> {
    fn read(&mut self, request: Request, at: Clocks) -> Answer<u16> {
        let answer = self.bus.read(request, at);
        let kind = match request.space {
            Space::Program => CycleKind::Fetch,
            Space::Data => CycleKind::Read,
        };
        self.note(kind, request, answer.data.unwrap_or(UNDRIVEN), at, answer.waits.clocks());
        answer
    }

    fn write(&mut self, request: Request, data: u16, at: Clocks) -> Answer {
        let answer = self.bus.write(request, data, at);
        self.note(CycleKind::Write, request, data, at, answer.waits.clocks());
        answer
    }

    fn interrupt_level(&mut self, at: Clocks) -> u8 {
        self.bus.interrupt_level(at)
    }

    fn acknowledge(&mut self, level: u8, at: Clocks) -> Answer<Vector> {
        let answer = self.bus.acknowledge(level, at);
        let data = match answer.data {
            Some(Vector::Number(number)) => number.into(),
            _ => UNDRIVEN & 0xFF,
        };
        // The level is on A1-A3, and every other address line is high.
        let address = 0xFF_FFF1 | u32::from(level) << 1;
        let (kind, delay) = (CycleKind::Acknowledge, answer.waits.clocks());
        self.cycles.push(Cycle { kind, at, address, data, bytes: 1, delay });
        answer
    }

    fn reset(&mut self, at: Clocks) {
        self.bus.reset(at);
    }
}
