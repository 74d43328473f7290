//! The 8080 as a debugger sees it.

use glasstty_core::processor::{Architecture, Instruction, Processor, Register};
use glasstty_core::time::Clocks;

use crate::disassembly::disassemble;
use crate::registers::{Byte, Pair};
use crate::{I8080, State};

/// What a register's name stands for.
enum Place {
    Byte(Byte),
    Pair(Pair),
    Flags,
    Pc,
    Inte,
}

fn place(name: &str) -> Option<Place> {
    Some(match name {
        "a" => Place::Byte(Byte::A),
        "b" => Place::Byte(Byte::B),
        "c" => Place::Byte(Byte::C),
        "d" => Place::Byte(Byte::D),
        "e" => Place::Byte(Byte::E),
        "h" => Place::Byte(Byte::H),
        "l" => Place::Byte(Byte::L),
        "f" => Place::Flags,
        "psw" | "af" => Place::Pair(Pair::Psw),
        "bc" => Place::Pair(Pair::Bc),
        "de" => Place::Pair(Pair::De),
        "hl" => Place::Pair(Pair::Hl),
        "sp" => Place::Pair(Pair::Sp),
        "pc" => Place::Pc,
        "inte" => Place::Inte,
        _ => return None,
    })
}

impl Processor for I8080 {
    fn architecture(&self) -> Architecture {
        Architecture::I8080
    }

    fn clock(&self) -> Clocks {
        self.clock
    }

    fn pc(&self) -> u32 {
        self.pc.into()
    }

    fn sp(&self) -> u32 {
        self.registers.sp.into()
    }

    fn registers(&self) -> Vec<Register> {
        [
            ("a", 8),
            ("f", 8),
            ("bc", 16),
            ("de", 16),
            ("hl", 16),
            ("sp", 16),
            ("pc", 16),
            ("inte", 1),
        ]
        .into_iter()
        .filter_map(|(name, bits)| Some(Register { name, bits, value: self.register(name)? }))
        .collect()
    }

    fn register(&self, name: &str) -> Option<u32> {
        Some(match place(name)? {
            Place::Byte(register) => self.registers.byte(register).into(),
            Place::Pair(pair) => self.registers.pair(pair).into(),
            Place::Flags => (self.registers.pair(Pair::Psw) & 0xFF).into(),
            Place::Pc => self.pc.into(),
            Place::Inte => self.interrupts_enabled.into(),
        })
    }

    fn set_register(&mut self, name: &str, value: u32) -> bool {
        let Some(place) = place(name) else { return false };
        let registers = &mut self.registers;
        match place {
            Place::Byte(register) => registers.set_byte(register, value as u8),
            Place::Pair(pair) => registers.set_pair(pair, value as u16),
            Place::Flags => {
                registers.set_pair(Pair::Psw, u16::from_be_bytes([registers.a, value as u8]));
            }
            // Moving the program counter ends a halt. Writing back its own value does not.
            Place::Pc if self.pc == value as u16 => {}
            Place::Pc => (self.pc, self.state) = (value as u16, State::Running),
            Place::Inte => self.interrupts_enabled = value & 1 != 0,
        }
        true
    }

    fn disassemble(&self, address: u32, peek: &dyn Fn(u32) -> u8) -> Instruction {
        disassemble([0, 1, 2].map(|offset| peek(address.wrapping_add(offset) & 0xFFFF)))
    }
}
