//! Which bytes of ROM were run as code, which were read as data, and which were never used.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::time::Ticks;

use crate::inspect::instruction;
use crate::{Debugger, Error};

/// An instruction that reads more than this part of the ROM is summing it, and uses none of it.
const CHECKSUM_SHARE: usize = 4;
/// How far past the start of an instruction a CPU may have fetched.
const AHEAD: u32 = 14;

/// What became of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// It was part of an instruction that ran.
    Code,
    /// It was only read.
    Data,
    /// Neither.
    Unused,
}

/// All of the program ROM, in runs of bytes with the same use.
#[derive(Clone, Debug)]
pub struct Coverage(pub Vec<(Range<u32>, Use)>);

impl Coverage {
    /// How many bytes had that use.
    pub fn bytes(&self, wanted: Use) -> usize {
        self.0.iter().filter(|(_, used)| *used == wanted).map(|(run, _)| run.len()).sum()
    }
}

impl Debugger {
    /// See the module's documentation.
    pub fn coverage(&mut self, span: Range<Ticks>) -> Result<Coverage, Error> {
        let addresses = self.roms().into_iter().flat_map(|rom| (rom.base..).take(rom.bytes.len()));
        let mut uses: BTreeMap<u32, Use> =
            addresses.map(|at| (self.locate(at), Use::Unused)).collect();

        // By instruction: its length, and what it has read.
        let mut run: HashMap<u32, (u32, HashSet<u32>)> = HashMap::new();
        self.history.scan(span, |machine, stride| {
            let board = machine.board();
            if stride.step == Step::Instruction {
                let first_run = || (instruction(board, stride.pc).length.into(), HashSet::new());
                let (length, read) = run.entry(board.locate(stride.pc)).or_insert_with(first_run);
                // A 68000 reads a table that is relative to its program counter as it does code.
                let is_ahead = |at: u32| {
                    [stride.pc, board.processor().pc()]
                        .iter()
                        .any(|pc| at.wrapping_sub(*pc) < AHEAD)
                };
                let fetched = stride.bytes(CycleKind::Fetch).filter(|&(at, _)| !is_ahead(at));
                let addresses = stride.bytes(CycleKind::Read).chain(fetched).map(|(at, _)| at);
                let operands = stride.pc..stride.pc + *length;
                let data = addresses.filter(|at| !operands.contains(at)).map(|at| board.locate(at));
                read.extend(data.filter(|address| uses.contains_key(address)));
            }
        })?;

        let most = uses.len() / CHECKSUM_SHARE;
        let data = run.values().filter(|(_, read)| read.len() < most).flat_map(|(_, read)| read);
        uses.extend(data.map(|&address| (address, Use::Data)));
        for address in run.iter().flat_map(|(&pc, (length, _))| pc..pc + length) {
            uses.entry(address).and_modify(|used| *used = Use::Code);
        }
        let mut runs: Vec<(Range<u32>, Use)> = Vec::new();
        for (address, used) in uses {
            match runs.last_mut() {
                Some((run, same)) if run.end == address && *same == used => run.end += 1,
                _ => runs.push((address..address + 1, used)),
            }
        }
        Ok(Coverage(runs))
    }
}
