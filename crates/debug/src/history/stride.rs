//! What happened in one step of the CPU.

use glasstty_core::board::Happening;
use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_core::processor::Step;
use glasstty_core::time::{Clocks, Ticks};

/// One step: where it began, its bus cycles, and what the rest of the board did meanwhile.
#[derive(Clone, Debug)]
pub(crate) struct Stride {
    /// When it began.
    pub(crate) at: Ticks,
    /// The same, by the CPU's clock.
    pub(crate) clock: Clocks,
    /// The program counter then.
    pub(crate) pc: u32,
    pub(crate) sp: u32,
    /// What it was spent on.
    pub(crate) step: Step,
    /// Its bus cycles.
    pub(crate) cycles: Vec<Cycle>,
    pub(crate) notes: Vec<Note>,
}

/// An event, with what only its past can tell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Note {
    pub(crate) at: Ticks,
    pub(crate) what: Happening,
    /// Of a character that a UART received: its index among the host's bytes.
    pub(crate) offset: Option<u64>,
}

impl Default for Stride {
    fn default() -> Self {
        let (cycles, notes) = Default::default();
        Self {
            at: Ticks::ZERO,
            clock: Clocks::ZERO,
            pc: 0,
            sp: 0,
            step: Step::Halted,
            cycles,
            notes,
        }
    }
}

impl Stride {
    /// The address and value of each byte that cycles of one kind moved.
    pub(crate) fn bytes(&self, kind: CycleKind) -> impl Iterator<Item = (u32, u8)> {
        bytes_moved(&self.cycles, kind)
    }
}

pub(crate) fn bytes_moved(cycles: &[Cycle], kind: CycleKind) -> impl Iterator<Item = (u32, u8)> {
    cycles.iter().filter(move |cycle| cycle.kind == kind).flat_map(|cycle| {
        let unused = 2 - usize::from(cycle.bytes.min(2));
        (cycle.address..).zip(cycle.data.to_be_bytes().into_iter().skip(unused))
    })
}
