//! The 68000 as a debugger sees it.

use glasstty_core::processor::{Architecture, Instruction, Processor, Register};
use glasstty_core::time::Clocks;

use crate::cycles::ADDRESS_MASK;
use crate::disassembly::{REGISTERS, disassemble};
use crate::registers::{Flags, SP};
use crate::{M68000, State};

/// What a register's name stands for.
enum Place {
    File(usize),
    OtherSp,
    Sr,
    Ccr,
    Pc,
}

impl M68000 {
    fn place(&self, name: &str) -> Option<Place> {
        Some(match (name, self.registers.status.supervisor) {
            ("a7", _) | ("ssp", true) | ("usp", false) => Place::File(SP),
            ("ssp" | "usp", _) => Place::OtherSp,
            ("sr", _) => Place::Sr,
            ("ccr", _) => Place::Ccr,
            ("pc", _) => Place::Pc,
            _ => Place::File(REGISTERS.iter().position(|&known| known == name)?),
        })
    }
}

impl Processor for M68000 {
    fn architecture(&self) -> Architecture {
        Architecture::M68000
    }

    fn clock(&self) -> Clocks {
        self.clock
    }

    fn pc(&self) -> u32 {
        self.next_instruction() & ADDRESS_MASK
    }

    fn sp(&self) -> u32 {
        self.registers.file[SP] & ADDRESS_MASK
    }

    fn registers(&self) -> Vec<Register> {
        let longs = REGISTERS[..SP].iter().chain(&["a7", "usp", "ssp", "pc"]);
        (longs.map(|&name| (name, 32)).chain([("sr", 16)]))
            .filter_map(|(name, bits)| Some(Register { name, bits, value: self.register(name)? }))
            .collect()
    }

    fn register(&self, name: &str) -> Option<u32> {
        Some(match self.place(name)? {
            Place::File(index) => self.registers.file[index],
            Place::OtherSp => self.registers.other_sp,
            Place::Sr => self.registers.sr().into(),
            Place::Ccr => self.registers.flags.bits().into(),
            Place::Pc => self.pc(),
        })
    }

    fn set_register(&mut self, name: &str, value: u32) -> bool {
        let Some(place) = self.place(name) else { return false };
        match place {
            Place::File(index) => self.registers.file[index] = value,
            Place::OtherSp => self.registers.other_sp = value,
            Place::Sr => self.registers.set_sr(value as u16),
            Place::Ccr => self.registers.flags = Flags::from_bits(value as u16),
            // Moving the program counter ends a stop. Writing back its own value does not.
            Place::Pc if self.pc() == value & ADDRESS_MASK => {}
            Place::Pc => (self.fetch, self.state) = (value.wrapping_add(4), State::Moved),
        }
        true
    }

    fn disassemble(&self, address: u32, peek: &dyn Fn(u32) -> u8) -> Instruction {
        disassemble(address, peek)
    }
}
