//! The register file, and the names by which instructions pick from it.

use serde::{Deserialize, Serialize};

pub(crate) const CARRY: u8 = 0x01;
pub(crate) const PARITY: u8 = 0x04;
pub(crate) const AUX_CARRY: u8 = 0x10;
pub(crate) const ZERO: u8 = 0x40;
pub(crate) const SIGN: u8 = 0x80;

/// The flags that have a flip-flop. Of the other bits, bit 1 reads as one and the rest as zero.
const STORED_FLAGS: u8 = SIGN | ZERO | AUX_CARRY | PARITY | CARRY;
const FIXED_FLAGS: u8 = 0x02;

/// An 8-bit register.
#[derive(Clone, Copy)]
pub(crate) enum Byte {
    A,
    B,
    C,
    D,
    E,
    H,
    L,
}

/// A 16-bit register.
#[derive(Clone, Copy)]
pub(crate) enum Pair {
    Bc,
    De,
    Hl,
    Sp,
    Psw,
}

/// What a jump, call or return depends on.
#[derive(Clone, Copy)]
pub(crate) enum Condition {
    Always,
    Set(u8),
    Clear(u8),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Registers {
    pub(crate) a: u8,
    pub(crate) flags: u8,
    pub(crate) bc: u16,
    pub(crate) de: u16,
    pub(crate) hl: u16,
    pub(crate) sp: u16,
}

impl Registers {
    #[inline(always)]
    pub(crate) fn byte(&self, register: Byte) -> u8 {
        match register {
            Byte::A => self.a,
            Byte::B => (self.bc >> 8) as u8,
            Byte::C => self.bc as u8,
            Byte::D => (self.de >> 8) as u8,
            Byte::E => self.de as u8,
            Byte::H => (self.hl >> 8) as u8,
            Byte::L => self.hl as u8,
        }
    }

    #[inline(always)]
    pub(crate) fn set_byte(&mut self, register: Byte, value: u8) {
        let word = u16::from(value);
        match register {
            Byte::A => self.a = value,
            Byte::B => self.bc = self.bc & 0x00FF | word << 8,
            Byte::C => self.bc = self.bc & 0xFF00 | word,
            Byte::D => self.de = self.de & 0x00FF | word << 8,
            Byte::E => self.de = self.de & 0xFF00 | word,
            Byte::H => self.hl = self.hl & 0x00FF | word << 8,
            Byte::L => self.hl = self.hl & 0xFF00 | word,
        }
    }

    #[inline(always)]
    pub(crate) fn pair(&self, pair: Pair) -> u16 {
        match pair {
            Pair::Bc => self.bc,
            Pair::De => self.de,
            Pair::Hl => self.hl,
            Pair::Sp => self.sp,
            Pair::Psw => u16::from_be_bytes([self.a, self.flags & STORED_FLAGS | FIXED_FLAGS]),
        }
    }

    #[inline(always)]
    pub(crate) fn set_pair(&mut self, pair: Pair, value: u16) {
        match pair {
            Pair::Bc => self.bc = value,
            Pair::De => self.de = value,
            Pair::Hl => self.hl = value,
            Pair::Sp => self.sp = value,
            Pair::Psw => (self.a, self.flags) = ((value >> 8) as u8, value as u8 & STORED_FLAGS),
        }
    }

    #[inline(always)]
    pub(crate) fn holds(&self, condition: Condition) -> bool {
        match condition {
            Condition::Always => true,
            Condition::Set(flag) => self.flags & flag != 0,
            Condition::Clear(flag) => self.flags & flag == 0,
        }
    }
}
