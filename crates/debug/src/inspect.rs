//! Looking at memory and code. None of it disturbs the machine.

use std::ops::RangeInclusive;

use glasstty_core::board::Board;
use glasstty_core::processor::{Architecture, Flow, Instruction};

use crate::Debugger;

/// What the debugger must know of an instruction set.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    pub(crate) last_address: u32,
    pub(crate) big_endian: bool,
    pointer_bytes: u32,
    pub(crate) longest_instruction: u32,
    alignment: u32,
}

impl Traits {
    pub(crate) fn of(board: &dyn Board) -> Self {
        match board.processor().architecture() {
            Architecture::I8080 | Architecture::Z80 => Self {
                last_address: 0xFFFF,
                big_endian: false,
                pointer_bytes: 2,
                longest_instruction: 4,
                alignment: 1,
            },
            Architecture::M68000 => Self {
                last_address: 0xFF_FFFF,
                big_endian: true,
                pointer_bytes: 4,
                longest_instruction: 10,
                alignment: 2,
            },
        }
    }

    /// The number that so many bytes make, in the CPU's order.
    pub(crate) fn number_at(self, board: &dyn Board, address: u32, bytes: u32) -> u32 {
        let place = |index| if self.big_endian { bytes - 1 - index } else { index };
        let byte = |index| u32::from(board.peek(address.wrapping_add(index)));
        (0..bytes).map(|index| byte(index) << (8 * place(index))).sum()
    }

    pub(crate) fn pointer_at(self, board: &dyn Board, address: u32) -> u32 {
        self.number_at(board, address, self.pointer_bytes) & self.last_address
    }

    /// Compares stack pointers. An empty stack at the top of memory points to zero.
    pub(crate) fn is_above(self, one: u32, other: u32) -> bool {
        one.wrapping_sub(1) & self.last_address > other.wrapping_sub(1) & self.last_address
    }
}

pub(crate) fn instruction(board: &dyn Board, address: u32) -> Instruction {
    // A name in a bank stands for an address that the CPU can reach.
    let bank = address & !Traits::of(board).last_address;
    board.processor().disassemble(address - bank, &|address| board.peek(bank | address))
}

/// One instruction of a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listed {
    /// Where it is.
    pub address: u32,
    /// Its bytes.
    pub bytes: Vec<u8>,
    /// Its text, with a name in place of an address that has one.
    pub text: String,
    /// The address that it jumps to or uses.
    pub target: Option<u32>,
    /// The name of its address.
    pub label: Option<String>,
    /// The user's comment on it.
    pub comment: Option<String>,
}

impl Listed {
    pub(crate) fn at(board: &dyn Board, symbols: &crate::Symbols, address: u32) -> Self {
        let Instruction { length, mut text, target, flow } = instruction(board, address);
        let (place, last) = (board.locate(address), Traits::of(board).last_address);
        // Code in a bank that names the window means its own bank, whichever is selected now.
        let located = target.map(|target| match board.locate(target) {
            in_window if in_window > last && place > last => place & !last | target,
            located => located,
        });
        let within =
            |at| symbols.describe(at).filter(|_| flow == Flow::Next && symbols.is_in_data(at));
        if let Some((target, located)) = target.zip(located)
            && let Some(name) = symbols.name(located).map(str::to_owned).or_else(|| within(located))
        {
            let spellings = [10, 8, 6].map(|width| format!("{target:#0width$x}"));
            if let Some(number) = spellings.iter().find(|number| text.contains(*number)) {
                text = text.replacen(number, &name, 1);
            }
        }
        Self {
            address,
            bytes: (0..length.into())
                .map(|index| board.peek(address.wrapping_add(index)))
                .collect(),
            text,
            target: located,
            label: symbols.name(place).map(str::to_owned),
            comment: symbols.comment(place).map(str::to_owned),
        }
    }
}

impl Debugger {
    /// The CPU's highest address.
    pub fn last_address(&self) -> u32 {
        Traits::of(self.machine().board()).last_address
    }

    /// An address in hexadecimal, with as many digits as the CPU's have.
    pub fn hex(&self, address: u32) -> String {
        format!("{address:#0width$x}", width = 2 + self.last_address().count_ones() as usize / 4)
    }

    /// The one name of the byte that the CPU now reaches at an address, in whatever bank.
    pub fn locate(&self, address: u32) -> u32 {
        self.machine().board().locate(address)
    }

    /// The name of the next instruction's address.
    pub fn pc(&self) -> u32 {
        self.locate(self.machine().board().processor().pc())
    }

    /// Such as `main+0x12`, if there is a name at or shortly before the address.
    pub fn describe(&self, address: u32) -> Option<String> {
        self.symbols.describe(self.locate(address))
    }

    /// Such as `terminal.c:40`.
    pub fn source_line(&self, address: u32) -> Option<String> {
        self.symbols.line(self.locate(address)).map(|(file, line)| format!("{file}:{line}"))
    }

    /// The positions of the keys that are down.
    pub fn keys_down(&self) -> Vec<u16> {
        self.bookmark.keys_down().collect()
    }

    /// What the CPU would read.
    pub fn memory(&self, address: u32, length: u32) -> Vec<u8> {
        (0..length).map(|index| self.machine().board().peek(address.wrapping_add(index))).collect()
    }

    /// Everywhere that `pattern` begins, leaving out mirrors: in `range`, or else in every bank.
    pub fn search(&self, pattern: &[u8], range: Option<RangeInclusive<u32>>) -> Vec<u32> {
        let board = self.machine().board();
        let range = range.unwrap_or_else(|| 0..=self.last_name());
        let begins_at = |&start: &u32| {
            let same = |(index, &byte)| board.peek(start.wrapping_add(index)) == byte;
            (0..).zip(pattern).all(same)
        };
        let mut found: Vec<u32> =
            range.filter(begins_at).map(|start| board.locate(start)).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// `count` instructions from `address`.
    pub fn disassemble(&self, address: u32, count: usize) -> Vec<Listed> {
        let (board, last) = (self.machine().board(), self.last_address());
        let listed = |address| Listed::at(board, &self.symbols, address);
        let next = |before: &Listed| {
            let within = before.address.wrapping_add(before.bytes.len() as u32) & last;
            Some(listed(before.address & !last | within))
        };
        std::iter::successors(Some(listed(address)), next).take(count).collect()
    }

    /// Where a listing should start to have up to `count` instructions before `address`.
    ///
    /// Code cannot be decoded backwards, but decoding from further back soon falls into step.
    pub fn lead_in(&self, address: u32, count: usize) -> u32 {
        let traits = Traits::of(self.machine().board());
        let earliest = address.saturating_sub((count as u32 + 4) * traits.longest_instruction);
        let leads_there = |start: u32| {
            let next = |&at: &u32| at.checked_add(self.instruction(at).length.max(1).into());
            let run: Vec<u32> =
                std::iter::successors(Some(start), next).take_while(|&at| at <= address).collect();
            (run.last() == Some(&address)).then(|| run[run.len().saturating_sub(count + 1)])
        };
        (earliest..address)
            .step_by(traits.alignment as usize)
            .find_map(leads_there)
            .unwrap_or(address)
    }

    pub(crate) fn instruction(&self, address: u32) -> Instruction {
        instruction(self.machine().board(), address)
    }
}
