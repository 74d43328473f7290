//! The ALU: results and flags, with no bus cycles.

use crate::registers::{
    CARRY, HALF_CARRY, OVERFLOW, PARITY, Registers, SIGN, SUBTRACT, XY, ZERO, high,
};

/// The sign, zero, undocumented and parity flags of each result.
const LOGIC_FLAGS: [u8; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < table.len() {
        let result = index as u8;
        let even = result.count_ones().is_multiple_of(2);
        table[index] = result & (SIGN | XY) | flag(ZERO, result == 0) | flag(PARITY, even);
        index += 1;
    }
    table
};

#[inline(always)]
pub(crate) const fn flag(flag: u8, set: bool) -> u8 {
    if set { flag } else { 0 }
}

#[inline(always)]
pub(crate) fn logic_flags(result: u8) -> u8 {
    LOGIC_FLAGS[usize::from(result)]
}

/// The sign, zero and undocumented flags.
#[inline(always)]
pub(crate) fn result_flags(result: u8) -> u8 {
    logic_flags(result) & !PARITY
}

/// The flags of a sum or difference that is `wide` before it is cut to eight bits.
#[inline(always)]
fn carry_flags(left: u8, right: u8, wide: u16) -> u8 {
    // Bit n is the carry or borrow into bit n. Overflow is when those of bits 7 and 8 differ.
    let carries = u16::from(left ^ right) ^ wide;
    let overflow = (carries >> 5 ^ carries >> 6) as u8 & OVERFLOW;
    result_flags(wide as u8) | carries as u8 & HALF_CARRY | overflow | high(wide) & CARRY
}

/// A sum and its flags.
#[inline(always)]
fn add(left: u8, right: u8, carry: u8) -> (u8, u8) {
    let wide = u16::from(left) + u16::from(right) + u16::from(carry);
    (wide as u8, carry_flags(left, right, wide))
}

/// A difference and its flags.
#[inline(always)]
pub(crate) fn subtract(left: u8, right: u8, borrow: u8) -> (u8, u8) {
    let wide = u16::from(left).wrapping_sub(u16::from(right) + u16::from(borrow));
    (wide as u8, carry_flags(left, right, wide) | SUBTRACT)
}

/// An operation between the accumulator and a byte.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Adc,
    Sub,
    Sbc,
    And,
    Xor,
    Or,
    Cp,
}

/// A rotate or shift. SLL is undocumented, and shifts in a one.
#[derive(Clone, Copy)]
pub(crate) enum Shift {
    Rlc,
    Rrc,
    Rl,
    Rr,
    Sla,
    Sra,
    Sll,
    Srl,
}

impl Shift {
    /// In the order of their opcodes.
    pub(crate) const ALL: [Self; 8] =
        [Self::Rlc, Self::Rrc, Self::Rl, Self::Rr, Self::Sla, Self::Sra, Self::Sll, Self::Srl];

    /// The result, and the bit that falls out.
    #[inline(always)]
    fn apply(self, value: u8, carry: u8) -> (u8, u8) {
        let left = |incoming: u8| (value << 1 | incoming, value >> 7);
        let right = |incoming: u8| (value >> 1 | incoming << 7, value & 1);
        match self {
            Self::Rlc => left(value >> 7),
            Self::Rrc => right(value & 1),
            Self::Rl => left(carry),
            Self::Rr => right(carry),
            Self::Sla => left(0),
            Self::Sra => right(value >> 7),
            Self::Sll => left(1),
            Self::Srl => right(0),
        }
    }
}

impl Registers {
    #[inline(always)]
    pub(crate) fn carry(&self) -> u8 {
        self.f & CARRY
    }

    /// Sets the accumulator and `flags`, but keeps the sign, zero and parity as the 8080 does.
    #[inline(always)]
    fn set_accumulator(&mut self, value: u8, flags: u8) {
        self.a = value;
        self.set_flags(self.f & (SIGN | ZERO | PARITY) | value & XY | flags);
    }

    #[inline(always)]
    pub(crate) fn operate(&mut self, operation: Operation, value: u8) {
        let a = self.a;
        let (result, flags) = match operation {
            Operation::Add => add(a, value, 0),
            Operation::Adc => add(a, value, self.carry()),
            Operation::Sub => subtract(a, value, 0),
            Operation::Sbc => subtract(a, value, self.carry()),
            Operation::And => (a & value, logic_flags(a & value) | HALF_CARRY),
            Operation::Xor => (a ^ value, logic_flags(a ^ value)),
            Operation::Or => (a | value, logic_flags(a | value)),
            Operation::Cp => (a, subtract(a, value, 0).1 & !XY | value & XY),
        };
        self.a = result;
        self.set_flags(flags);
    }

    #[inline(always)]
    pub(crate) fn increment(&mut self, value: u8) -> u8 {
        let (result, flags) = add(value, 1, 0);
        self.set_flags(flags & !CARRY | self.carry());
        result
    }

    #[inline(always)]
    pub(crate) fn decrement(&mut self, value: u8) -> u8 {
        let (result, flags) = subtract(value, 1, 0);
        self.set_flags(flags & !CARRY | self.carry());
        result
    }

    /// The 16-bit ADD, which keeps the sign, zero and overflow flags.
    #[inline(always)]
    pub(crate) fn add_words(&mut self, left: u16, right: u16) -> u16 {
        let (sum, carry) = left.overflowing_add(right);
        let carries = high(left ^ right ^ sum) & HALF_CARRY | flag(CARRY, carry);
        self.set_flags(self.f & (SIGN | ZERO | OVERFLOW) | high(sum) & XY | carries);
        self.wz = left.wrapping_add(1);
        sum
    }

    #[inline(always)]
    pub(crate) fn adc_hl(&mut self, value: u16) {
        self.bytewise_on_hl(value, add);
    }

    #[inline(always)]
    pub(crate) fn sbc_hl(&mut self, value: u16) {
        self.bytewise_on_hl(value, subtract);
    }

    /// The flags are those of the high byte, except that zero covers both.
    #[inline(always)]
    fn bytewise_on_hl(&mut self, value: u16, operation: impl Fn(u8, u8, u8) -> (u8, u8)) {
        let (l, flags) = operation(self.hl as u8, value as u8, self.carry());
        let (h, flags) = operation(high(self.hl), high(value), flags & CARRY);
        self.set_flags(flags & !flag(ZERO, l != 0));
        self.wz = self.hl.wrapping_add(1);
        self.hl = u16::from_be_bytes([h, l]);
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, shift: Shift, value: u8) -> u8 {
        let (result, carry) = shift.apply(value, self.carry());
        self.set_flags(logic_flags(result) | carry);
        result
    }

    /// RLCA, RRCA, RLA and RRA.
    #[inline(always)]
    pub(crate) fn rotate_a(&mut self, shift: Shift) {
        let (result, carry) = shift.apply(self.a, self.carry());
        self.set_accumulator(result, carry);
    }

    /// BIT, given the bit that it picked and the byte that shows in the undocumented flags.
    #[inline(always)]
    pub(crate) fn test_bit(&mut self, bit: u8, leaked: u8) {
        self.set_flags(logic_flags(bit) & !XY | leaked & XY | HALF_CARRY | self.carry());
    }

    /// The flags of `in r,(c)`, RLD and RRD.
    #[inline(always)]
    pub(crate) fn test(&mut self, value: u8) {
        self.set_flags(logic_flags(value) | self.carry());
    }

    #[inline]
    pub(crate) fn daa(&mut self) {
        let units = self.f & HALF_CARRY != 0 || self.a & 0x0F > 9;
        let tens = self.carry() != 0 || self.a > 0x99;
        let correction = flag(0x06, units) | flag(0x60, tens);
        let operation = if self.f & SUBTRACT == 0 { add } else { subtract };
        let (result, flags) = operation(self.a, correction, 0);
        self.a = result;
        self.set_flags(logic_flags(result) | flags & (HALF_CARRY | SUBTRACT) | flag(CARRY, tens));
    }

    #[inline(always)]
    pub(crate) fn cpl(&mut self) {
        self.set_accumulator(!self.a, HALF_CARRY | SUBTRACT | self.carry());
    }

    #[inline(always)]
    pub(crate) fn neg(&mut self) {
        let value = std::mem::take(&mut self.a);
        self.operate(Operation::Sub, value);
    }

    /// `q` is as the instruction before left it. If that set no flags, X and Y cannot be cleared.
    #[inline(always)]
    pub(crate) fn scf(&mut self, q: u8) {
        self.set_accumulator(self.a, (self.f ^ q) & XY | CARRY);
    }

    /// The old carry moves to the half carry. See [`Self::scf`] for `q`.
    #[inline(always)]
    pub(crate) fn ccf(&mut self, q: u8) {
        let carries = if self.carry() == 0 { CARRY } else { HALF_CARRY };
        self.set_accumulator(self.a, (self.f ^ q) & XY | carries);
    }
}
