//! Where one step got a byte from, found by experiment.
//!
//! The step is run again with one register or memory byte altered. If the result changes, the
//! result came from there. This needs no knowledge of any instruction set.

use glasstty_core::board::Control;
use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_core::processor::Step;
use glasstty_machine::Machine;

use crate::history::bytes_moved;
use crate::map::{Map, Occupant};

/// Ways to alter a byte. The second keeps an address even, and gets past a mask that the first
/// does not.
const FLIPS: [u8; 2] = [0x01, 0x1E];
/// These change by themselves, or repeat another.
const NOT_DATA: [&str; 8] = ["pc", "sp", "a7", "usp", "ssp", "sr", "r", "wz"];

/// Somewhere that a byte is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Memory(u32),
    /// A register, and the shift that brings the byte to the bottom.
    Register(&'static str, u8),
}

impl Place {
    fn read(self, machine: &Machine) -> u8 {
        match self {
            Self::Memory(address) => machine.board().peek(address),
            Self::Register(name, shift) => {
                (machine.board().processor().register(name).unwrap_or(0) >> shift) as u8
            }
        }
    }

    /// None where there is no RAM.
    fn flipped(self, machine: &Machine, bits: u8) -> Option<Machine> {
        let mut altered = machine.clone();
        match self {
            Self::Memory(address) => {
                altered.operate(Control::Poke { address, data: self.read(machine) ^ bits }).ok()?;
            }
            Self::Register(name, shift) => {
                let value = machine.board().processor().register(name)?;
                altered.processor_mut().set_register(name, value ^ u32::from(bits) << shift);
            }
        }
        Some(altered)
    }
}

/// A step that has been run.
struct Outcome {
    after: Machine,
    step: Step,
    cycles: Vec<Cycle>,
}

impl Outcome {
    fn of(mut machine: Machine) -> Self {
        let mut cycles = Vec::new();
        let step = machine.step(&mut cycles);
        Self { after: machine, step, cycles }
    }

    fn pc(&self) -> u32 {
        self.after.board().processor().pc()
    }

    fn reads(&self) -> impl Iterator<Item = u32> {
        bytes_moved(&self.cycles, CycleKind::Read).map(|(address, _)| address)
    }
}

/// A step, and the place whose new contents are in question.
pub(super) struct Experiment<'a> {
    before: &'a Machine,
    actual: Outcome,
    place: Place,
    /// Which of the bytes that the step wrote went to that place.
    write: Option<usize>,
}

impl<'a> Experiment<'a> {
    pub(super) fn new(before: &'a Machine, place: Place) -> Self {
        let actual = Outcome::of(before.clone());
        let written = bytes_moved(&actual.cycles, CycleKind::Write).enumerate();
        let there =
            written.filter(|&(_, (at, _))| place == Place::Memory(before.board().locate(at)));
        let write = there.last().map(|(index, _)| index);
        Self { before, actual, place, write }
    }

    /// The step neither sets the register nor clears it: what was there is still there.
    pub(super) fn leaves_alone(&self) -> bool {
        let keeps =
            |before: &Machine, after: &Machine| self.place.read(before) == self.place.read(after);
        let keeps_another = |altered: Machine| keeps(&altered, &Outcome::of(altered.clone()).after);
        keeps(self.before, &self.actual.after)
            && (self.actual.step != Step::Instruction
                || self.place.flipped(self.before, FLIPS[0]).is_some_and(keeps_another))
    }

    /// The same step of another run of the machine has another result.
    pub(super) fn differs_in(&self, other: Machine) -> bool {
        self.differs(&Outcome::of(other))
    }

    /// The step read something that is neither RAM nor ROM.
    pub(super) fn reads_a_device(&self) -> bool {
        let (board, mut map) = (self.before.board(), Map::of(self.before));
        self.actual.cycles.iter().any(|cycle| cycle.kind == CycleKind::Input)
            || self.actual.reads().any(|at| map.occupant(board.locate(at)) == Occupant::Device)
    }

    /// The places that the result depends on, with what they held.
    ///
    /// Where it was read from RAM, the pointer is of no interest. Where it was read from a table
    /// in ROM, the pointer is how the data got there.
    pub(super) fn sources(&self) -> Vec<(Place, u8)> {
        let board = self.before.board();
        let telling = |place: Place| {
            let outcomes = FLIPS.iter().filter_map(|&bits| place.flipped(self.before, bits));
            outcomes.map(Outcome::of).find(|outcome| self.differs(outcome))
        };
        let read = self.actual.reads().map(|address| Place::Memory(board.locate(address)));
        let mut sources: Vec<Place> = read.filter(|&place| telling(place).is_some()).collect();

        let from_ram = !sources.is_empty();
        let registers = board.processor().registers().into_iter();
        for register in registers.filter(|it| it.bits >= 8 && !NOT_DATA.contains(&it.name)) {
            let bytes =
                (0..register.bits).step_by(8).map(|shift| Place::Register(register.name, shift));
            let is_data = |outcome: Outcome| !from_ram || outcome.reads().eq(self.actual.reads());
            sources.extend(bytes.filter(|&place| telling(place).is_some_and(is_data)));
        }
        sources.into_iter().map(|place| (place, place.read(self.before))).collect()
    }

    fn result(&self, outcome: &Outcome) -> Option<u8> {
        match self.write {
            Some(index) => bytes_moved(&outcome.cycles, CycleKind::Write).nth(index).map(|it| it.1),
            None => Some(self.place.read(&outcome.after)),
        }
    }

    /// An alteration that sends the program elsewhere says nothing about where data came from.
    fn differs(&self, outcome: &Outcome) -> bool {
        outcome.pc() == self.actual.pc() && self.result(outcome) != self.result(&self.actual)
    }
}
