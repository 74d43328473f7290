//! The Z80 as a debugger sees it.

use glasstty_core::processor::{Architecture, Instruction, Processor, Register};
use glasstty_core::time::Clocks;

use crate::disassembly::disassemble;
use crate::interrupts::InterruptMode;
use crate::registers::high;
use crate::{State, Z80};

const WORDS: [&str; 13] =
    ["af", "bc", "de", "hl", "ix", "iy", "sp", "pc", "af'", "bc'", "de'", "hl'", "wz"];
const OTHERS: [(&str, u8); 5] = [("i", 8), ("r", 8), ("im", 2), ("iff1", 1), ("iff2", 1)];

/// Each word that has halves, with the names of the high and the low one.
const HALVES: [(&str, [&str; 2]); 11] = [
    ("af", ["a", "f"]),
    ("bc", ["b", "c"]),
    ("de", ["d", "e"]),
    ("hl", ["h", "l"]),
    ("ix", ["ixh", "ixl"]),
    ("iy", ["iyh", "iyl"]),
    ("ir", ["i", "r"]),
    ("af'", ["a'", "f'"]),
    ("bc'", ["b'", "c'"]),
    ("de'", ["d'", "e'"]),
    ("hl'", ["h'", "l'"]),
];

/// The word that holds the byte register `name`, and the byte's place in it.
fn half(name: &str) -> Option<(&'static str, usize)> {
    HALVES.iter().find_map(|(word, halves)| Some((*word, halves.iter().position(|&h| h == name)?)))
}

impl Z80 {
    /// A prefix that has been fetched early still counts as part of the next instruction.
    fn next_instruction(&self) -> u16 {
        self.pc.wrapping_sub(matches!(self.state, State::Prefixed(_)).into())
    }

    fn word(&self, name: &str) -> Option<u16> {
        let registers = &self.registers;
        Some(match name {
            "af" => registers.af(),
            "bc" => registers.bc,
            "de" => registers.de,
            "hl" => registers.hl,
            "ix" => registers.ix,
            "iy" => registers.iy,
            "sp" => registers.sp,
            "pc" => self.next_instruction(),
            "af'" => registers.alternate.af,
            "bc'" => registers.alternate.bc,
            "de'" => registers.alternate.de,
            "hl'" => registers.alternate.hl,
            "wz" => registers.wz,
            "ir" => u16::from_be_bytes([registers.i, registers.r]),
            "im" => self.interrupt_mode as u16,
            "iff1" => self.iff1.into(),
            "iff2" => self.iff2.into(),
            _ => return None,
        })
    }

    fn set_word(&mut self, name: &str, value: u16) -> bool {
        let pc = self.next_instruction();
        let registers = &mut self.registers;
        match name {
            "af" => registers.set_af(value),
            "bc" => registers.bc = value,
            "de" => registers.de = value,
            "hl" => registers.hl = value,
            "ix" => registers.ix = value,
            "iy" => registers.iy = value,
            "sp" => registers.sp = value,
            // Moving the program counter ends a halt. Writing back its own value does not.
            "pc" if value == pc => {}
            "pc" => (self.pc, self.state) = (value, State::Running),
            "af'" => registers.alternate.af = value,
            "bc'" => registers.alternate.bc = value,
            "de'" => registers.alternate.de = value,
            "hl'" => registers.alternate.hl = value,
            "wz" => registers.wz = value,
            "ir" => (registers.i, registers.r) = (high(value), value as u8),
            "im" if value == 0 => self.interrupt_mode = InterruptMode::Im0,
            "im" if value == 1 => self.interrupt_mode = InterruptMode::Im1,
            "im" => self.interrupt_mode = InterruptMode::Im2,
            "iff1" => self.iff1 = value & 1 != 0,
            "iff2" => self.iff2 = value & 1 != 0,
            _ => return false,
        }
        true
    }
}

impl Processor for Z80 {
    fn architecture(&self) -> Architecture {
        Architecture::Z80
    }

    fn clock(&self) -> Clocks {
        self.clock
    }

    fn pc(&self) -> u32 {
        self.next_instruction().into()
    }

    fn sp(&self) -> u32 {
        self.registers.sp.into()
    }

    fn registers(&self) -> Vec<Register> {
        let names = WORDS.map(|name| (name, 16)).into_iter().chain(OTHERS);
        names
            .filter_map(|(name, bits)| Some(Register { name, bits, value: self.register(name)? }))
            .collect()
    }

    fn register(&self, name: &str) -> Option<u32> {
        match half(name) {
            Some((word, place)) => Some(self.word(word)?.to_be_bytes()[place].into()),
            None => self.word(name).map(u32::from),
        }
    }

    fn set_register(&mut self, name: &str, value: u32) -> bool {
        let Some((word, place)) = half(name) else { return self.set_word(name, value as u16) };
        let mut bytes = self.word(word).unwrap_or_default().to_be_bytes();
        bytes[place] = value as u8;
        self.set_word(word, u16::from_be_bytes(bytes))
    }

    fn disassemble(&self, address: u32, peek: &dyn Fn(u32) -> u8) -> Instruction {
        let address = address as u16;
        disassemble(address, |offset| peek(address.wrapping_add(offset.into()).into()))
    }
}
