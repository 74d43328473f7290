//! The register file, and the names by which instructions pick from it.

use std::mem::{replace, swap};

use serde::{Deserialize, Serialize};

pub(crate) const CARRY: u8 = 0x01;
pub(crate) const SUBTRACT: u8 = 0x02;
pub(crate) const PARITY: u8 = 0x04;
pub(crate) const OVERFLOW: u8 = PARITY;
pub(crate) const HALF_CARRY: u8 = 0x10;
pub(crate) const ZERO: u8 = 0x40;
pub(crate) const SIGN: u8 = 0x80;
/// The undocumented flags, which keep bits 3 and 5 of whatever last crossed the internal bus.
pub(crate) const XY: u8 = 0x28;

/// A 16-bit register other than AF.
#[derive(Clone, Copy)]
pub(crate) enum Pair {
    Bc,
    De,
    Hl,
    Sp,
    Ix,
    Iy,
}

/// The register that a prefix puts in the place of HL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Index {
    Ix,
    Iy,
}

impl Index {
    #[inline(always)]
    pub(crate) fn of_prefix(opcode: u8) -> Self {
        if opcode == 0xDD { Self::Ix } else { Self::Iy }
    }

    #[inline(always)]
    pub(crate) fn prefix(self) -> u8 {
        if self == Self::Ix { 0xDD } else { 0xFD }
    }

    #[inline(always)]
    pub(crate) fn pair(self) -> Pair {
        if self == Self::Ix { Pair::Ix } else { Pair::Iy }
    }
}

/// What a jump, call or return depends on.
#[derive(Clone, Copy)]
pub(crate) enum Condition {
    Always,
    Set(u8),
    Clear(u8),
}

/// The second set, which only EXX and `ex af,af'` reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Alternates {
    pub(crate) af: u16,
    pub(crate) bc: u16,
    pub(crate) de: u16,
    pub(crate) hl: u16,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Registers {
    pub(crate) a: u8,
    pub(crate) f: u8,
    pub(crate) bc: u16,
    pub(crate) de: u16,
    pub(crate) hl: u16,
    pub(crate) ix: u16,
    pub(crate) iy: u16,
    pub(crate) sp: u16,
    pub(crate) alternate: Alternates,
    pub(crate) i: u8,
    pub(crate) r: u8,
    /// The internal address latch, which shows in the flags of `bit n,(hl)`.
    pub(crate) wz: u16,
    /// The flags that the last instruction computed, or zero. It shows in those of SCF and CCF.
    pub(crate) q: u8,
}

impl Default for Registers {
    /// AF and SP come up as all ones. The others are undefined.
    fn default() -> Self {
        Self {
            a: 0xFF,
            f: 0xFF,
            bc: 0,
            de: 0,
            hl: 0,
            ix: 0,
            iy: 0,
            sp: 0xFFFF,
            alternate: Alternates::default(),
            i: 0,
            r: 0,
            wz: 0,
            q: 0,
        }
    }
}

#[inline(always)]
pub(crate) fn high(word: u16) -> u8 {
    (word >> 8) as u8
}

impl Registers {
    #[inline(always)]
    pub(crate) fn pair(&mut self, pair: Pair) -> &mut u16 {
        match pair {
            Pair::Bc => &mut self.bc,
            Pair::De => &mut self.de,
            Pair::Hl => &mut self.hl,
            Pair::Sp => &mut self.sp,
            Pair::Ix => &mut self.ix,
            Pair::Iy => &mut self.iy,
        }
    }

    #[inline(always)]
    pub(crate) fn set_high(&mut self, pair: Pair, value: u8) {
        let word = self.pair(pair);
        *word = *word & 0x00FF | u16::from(value) << 8;
    }

    #[inline(always)]
    pub(crate) fn set_low(&mut self, pair: Pair, value: u8) {
        let word = self.pair(pair);
        *word = *word & 0xFF00 | u16::from(value);
    }

    /// Adds to a pair with the incrementer, which sets no flags. Returns the value before.
    #[inline(always)]
    pub(crate) fn advance(&mut self, pair: Pair, by: i16) -> u16 {
        let word = self.pair(pair);
        replace(word, word.wrapping_add_signed(by))
    }

    /// Takes one from B and returns what is left.
    #[inline(always)]
    pub(crate) fn count_down_b(&mut self) -> u8 {
        self.advance(Pair::Bc, -0x100);
        high(self.bc)
    }

    #[inline(always)]
    pub(crate) fn af(&self) -> u16 {
        u16::from_be_bytes([self.a, self.f])
    }

    #[inline(always)]
    pub(crate) fn set_af(&mut self, value: u16) {
        [self.a, self.f] = value.to_be_bytes();
    }

    /// Stores flags that an instruction has computed, as opposed to moved.
    #[inline(always)]
    pub(crate) fn set_flags(&mut self, flags: u8) {
        (self.f, self.q) = (flags, flags);
    }

    #[inline(always)]
    pub(crate) fn holds(&self, condition: Condition) -> bool {
        match condition {
            Condition::Always => true,
            Condition::Set(flag) => self.f & flag != 0,
            Condition::Clear(flag) => self.f & flag == 0,
        }
    }

    #[inline(always)]
    pub(crate) fn ex_af(&mut self) {
        let af = self.af();
        self.set_af(self.alternate.af);
        self.alternate.af = af;
    }

    #[inline(always)]
    pub(crate) fn ex_de_hl(&mut self) {
        swap(&mut self.de, &mut self.hl);
    }

    #[inline(always)]
    pub(crate) fn exx(&mut self) {
        swap(&mut self.bc, &mut self.alternate.bc);
        swap(&mut self.de, &mut self.alternate.de);
        swap(&mut self.hl, &mut self.alternate.hl);
    }
}
