//! The ALU: results and flags, with no bus cycles.

use crate::registers::{AUX_CARRY, CARRY, PARITY, Registers, SIGN, ZERO};

/// The sign, zero and parity flags of each result.
const RESULT_FLAGS: [u8; 256] = {
    let mut table = [ZERO | PARITY; 256];
    let mut result = 1_usize;
    while result < 256 {
        let even = result.count_ones().is_multiple_of(2);
        table[result] = result as u8 & SIGN | if even { PARITY } else { 0 };
        result += 1;
    }
    table
};

#[inline(always)]
fn result_flags(result: u8) -> u8 {
    RESULT_FLAGS[usize::from(result)]
}

/// An operation between the accumulator and a byte.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Adc,
    Sub,
    Sbb,
    Ana,
    Xra,
    Ora,
    Cmp,
}

impl Registers {
    #[inline(always)]
    pub(crate) fn operate(&mut self, operation: Operation, value: u8) {
        match operation {
            Operation::Add => self.a = self.add(value, 0),
            Operation::Adc => self.a = self.add(value, self.carry()),
            Operation::Sub => self.a = self.subtract(value, 0),
            Operation::Sbb => self.a = self.subtract(value, self.carry()),
            // Unlike the 8085's, this AND leaves the OR of its operands' bit 3 in the aux carry.
            Operation::Ana => self.logic(self.a & value, (self.a | value) << 1 & AUX_CARRY),
            Operation::Xra => self.logic(self.a ^ value, 0),
            Operation::Ora => self.logic(self.a | value, 0),
            Operation::Cmp => _ = self.subtract(value, 0),
        }
    }

    #[inline(always)]
    fn carry(&self) -> u8 {
        self.flags & CARRY
    }

    #[inline(always)]
    fn set_carry(&mut self, carry: u8) {
        self.flags = self.flags & !CARRY | carry;
    }

    #[inline(always)]
    fn add(&mut self, value: u8, carry: u8) -> u8 {
        let [carry, sum] = (u16::from(self.a) + u16::from(value) + u16::from(carry)).to_be_bytes();
        self.flags = result_flags(sum) | (self.a ^ value ^ sum) & AUX_CARRY | carry;
        sum
    }

    /// The ALU adds the complement. It turns the carry into a borrow, but not the aux carry.
    #[inline(always)]
    fn subtract(&mut self, value: u8, borrow: u8) -> u8 {
        let difference = self.add(!value, borrow ^ 1);
        self.flags ^= CARRY;
        difference
    }

    #[inline(always)]
    fn logic(&mut self, result: u8, aux_carry: u8) {
        self.a = result;
        self.flags = result_flags(result) | aux_carry;
    }

    /// INR and DCR, which add 1 or -1 and keep the carry.
    #[inline(always)]
    pub(crate) fn count(&mut self, value: u8, by: i8) -> u8 {
        let result = value.wrapping_add_signed(by);
        self.flags = result_flags(result) | (value ^ by as u8 ^ result) & AUX_CARRY | self.carry();
        result
    }

    #[inline(always)]
    pub(crate) fn add_to_hl(&mut self, value: u16) {
        let (sum, carry) = self.hl.overflowing_add(value);
        self.hl = sum;
        self.set_carry(carry.into());
    }

    #[inline]
    pub(crate) fn daa(&mut self) {
        let units = self.flags & AUX_CARRY != 0 || self.a & 0x0F > 9;
        let tens = self.carry() != 0 || self.a > 0x99;
        self.a = self.add(u8::from(units) * 0x06 + u8::from(tens) * 0x60, 0);
        self.set_carry(tens.into());
    }

    #[inline(always)]
    pub(crate) fn rlc(&mut self) {
        self.shift_left(self.a >> 7);
    }

    #[inline(always)]
    pub(crate) fn rrc(&mut self) {
        self.shift_right(self.a & 1);
    }

    #[inline(always)]
    pub(crate) fn ral(&mut self) {
        self.shift_left(self.carry());
    }

    #[inline(always)]
    pub(crate) fn rar(&mut self) {
        self.shift_right(self.carry());
    }

    #[inline(always)]
    fn shift_left(&mut self, incoming: u8) {
        self.set_carry(self.a >> 7);
        self.a = self.a << 1 | incoming;
    }

    #[inline(always)]
    fn shift_right(&mut self, incoming: u8) {
        self.set_carry(self.a & 1);
        self.a = self.a >> 1 | incoming << 7;
    }
}
