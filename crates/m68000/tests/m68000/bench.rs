//! A 68000 on a test bench: sparse memory, and a log of its pins.

use std::collections::BTreeMap;
use std::ops::Range;

use glasstty_core::bus::Waits;
use glasstty_core::time::Clocks;
use glasstty_m68000::{Answer, Bus, Request, Vector};

/// A bus cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Transfer {
    /// The clock of S0.
    pub(crate) start: u64,
    pub(crate) write: bool,
    pub(crate) function_code: u8,
    pub(crate) address: u32,
    pub(crate) lanes: u16,
    /// What is on those lanes.
    pub(crate) data: u16,
}

#[derive(Clone, Default)]
pub(crate) struct Bench {
    pub(crate) words: BTreeMap<u32, u16>,
    pub(crate) log: Vec<Transfer>,
    /// The starts of the cycles that were half of a read-modify-write.
    pub(crate) locked: Vec<u64>,
    pub(crate) resets: Vec<u64>,
    pub(crate) waits: u8,
    /// Addresses that answer with BERR.
    pub(crate) hole: Range<u32>,
    /// The clocks during which each interrupt level is asked for.
    pub(crate) interrupts: Vec<(Range<u64>, u8)>,
    pub(crate) sampled_at: u64,
    /// The answer to an acknowledge, if it is not VPA.
    pub(crate) vector: Option<Answer<Vector>>,
}

impl Bench {
    pub(crate) fn word(&self, address: u32) -> u16 {
        self.words.get(&address).copied().unwrap_or_default()
    }

    pub(crate) fn store(&mut self, address: u32, words: &[u16]) {
        self.words.extend((address..).step_by(2).zip(words.iter().copied()));
    }

    fn answer<T>(
        &mut self,
        request: Request,
        write: bool,
        data: u16,
        at: Clocks,
        reply: T,
    ) -> Answer<T> {
        let (start, address, lanes) = (at.0 - 1, request.address, request.strobes.lanes());
        let function_code = request.function_code();
        self.log.push(Transfer { start, write, function_code, address, lanes, data: data & lanes });
        self.locked.extend(request.locked.then_some(start));
        Answer { data: (!self.hole.contains(&address)).then_some(reply), waits: Waits(self.waits) }
    }
}

impl Bus for Bench {
    fn read(&mut self, request: Request, at: Clocks) -> Answer<u16> {
        let word = self.word(request.address);
        self.answer(request, false, word, at, word)
    }

    fn write(&mut self, request: Request, data: u16, at: Clocks) -> Answer {
        let lanes = request.strobes.lanes();
        self.store(request.address, &[self.word(request.address) & !lanes | data & lanes]);
        self.answer(request, true, data, at, ())
    }

    fn interrupt_level(&mut self, at: Clocks) -> u8 {
        self.sampled_at = at.0;
        let asking = self.interrupts.iter().filter(|(clocks, _)| clocks.contains(&at.0));
        asking.map(|&(_, level)| level).max().unwrap_or(0)
    }

    fn acknowledge(&mut self, _: u8, _: Clocks) -> Answer<Vector> {
        self.vector.unwrap_or(Answer::dtack(Vector::Auto, Waits::NONE))
    }

    fn reset(&mut self, at: Clocks) {
        self.resets.push(at.0);
    }

    fn steady_until(&self) -> Clocks {
        let edges = self.interrupts.iter().flat_map(|(clocks, _)| [clocks.start, clocks.end]);
        edges.filter(|&edge| edge > self.sampled_at).min().map_or(Clocks::NEVER, Clocks)
    }
}
