//! Addressing modes: how an instruction reaches a byte or a word.

use glasstty_core::bus::Bus;

use crate::cycles::Execution;
use crate::registers::{Pair, high};

/// Where an instruction finds or leaves a byte.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    A,
    High(Pair),
    Low(Pair),
    /// `n`.
    Immediate,
    /// `(hl)`.
    AtHl,
    /// `(ix+d)`, until [`Execution::resolve`] has read the displacement.
    Indexed(Pair),
    /// Memory at the address in WZ.
    AtWz,
}

pub(crate) const B: Operand = Operand::High(Pair::Bc);
pub(crate) const C: Operand = Operand::Low(Pair::Bc);
pub(crate) const D: Operand = Operand::High(Pair::De);
pub(crate) const E: Operand = Operand::Low(Pair::De);
pub(crate) const H: Operand = Operand::High(Pair::Hl);
pub(crate) const L: Operand = Operand::Low(Pair::Hl);

impl<Board: Bus + ?Sized, const INTA: bool> Execution<'_, Board, INTA> {
    /// Reads a displacement and leaves the address in WZ. The caller spends the time of the sum.
    #[inline(always)]
    pub(crate) fn displace(&mut self, index: Pair) {
        let displacement = self.immediate().cast_signed();
        let registers = &mut self.cpu.registers;
        registers.wz = registers.pair(index).wrapping_add_signed(displacement.into());
    }

    /// Works out an indexed address, so that it can be used more than once.
    #[inline(always)]
    fn resolve(&mut self, operand: Operand) -> Operand {
        let Operand::Indexed(index) = operand else { return operand };
        self.displace(index);
        self.internal(5);
        Operand::AtWz
    }

    #[inline(always)]
    pub(crate) fn load(&mut self, operand: Operand) -> u8 {
        match self.resolve(operand) {
            Operand::A => self.cpu.registers.a,
            Operand::High(pair) => high(*self.cpu.registers.pair(pair)),
            Operand::Low(pair) => *self.cpu.registers.pair(pair) as u8,
            Operand::Immediate => self.immediate(),
            Operand::AtHl => self.read(self.cpu.registers.hl),
            Operand::Indexed(_) | Operand::AtWz => self.read(self.cpu.registers.wz),
        }
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, operand: Operand, value: u8) {
        match self.resolve(operand) {
            Operand::A => self.cpu.registers.a = value,
            Operand::High(pair) => self.cpu.registers.set_high(pair, value),
            Operand::Low(pair) => self.cpu.registers.set_low(pair, value),
            Operand::Immediate => unreachable!("no opcode stores into itself"),
            Operand::AtHl => self.write(self.cpu.registers.hl, value),
            Operand::Indexed(_) | Operand::AtWz => self.write(self.cpu.registers.wz, value),
        }
    }

    /// Loads a byte for the ALU to change or test, which from memory takes one more clock.
    /// Returns it with the place to store the result.
    #[inline(always)]
    pub(crate) fn load_to_modify(&mut self, operand: Operand) -> (u8, Operand) {
        let place = self.resolve(operand);
        let value = self.load(place);
        if matches!(place, Operand::AtHl | Operand::AtWz) {
            self.extend(1);
        }
        (value, place)
    }

    #[inline(always)]
    pub(crate) fn immediate_word(&mut self) -> u16 {
        u16::from_le_bytes([self.immediate(), self.immediate()])
    }

    #[inline(always)]
    pub(crate) fn read_word(&mut self, address: u16) -> u16 {
        u16::from_le_bytes([self.read(address), self.read(address.wrapping_add(1))])
    }

    #[inline(always)]
    pub(crate) fn push_word(&mut self, value: u16) {
        let top = self.cpu.registers.advance(Pair::Sp, -2);
        self.write(top.wrapping_sub(1), high(value));
        self.write(top.wrapping_sub(2), value as u8);
    }

    #[inline(always)]
    pub(crate) fn pop_word(&mut self) -> u16 {
        let top = self.cpu.registers.advance(Pair::Sp, 2);
        self.read_word(top)
    }
}
