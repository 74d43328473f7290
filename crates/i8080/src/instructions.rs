//! Each instruction as the machine cycles that follow its fetch.

use glasstty_core::bus::Bus;

use crate::State;
use crate::arithmetic::Operation;
use crate::cycles::Execution;
use crate::registers::{Byte, Condition, Pair};

/// Where an instruction finds a byte.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Register(Byte),
    /// Memory at HL.
    M,
    /// The byte after the opcode.
    Immediate,
}

impl<B: Bus + ?Sized, const INTA: bool> Execution<'_, B, INTA> {
    #[inline(always)]
    fn load(&mut self, operand: Operand) -> u8 {
        match operand {
            Operand::Register(register) => self.cpu.registers.byte(register),
            Operand::M => self.read(self.cpu.registers.hl),
            Operand::Immediate => self.immediate(),
        }
    }

    #[inline(always)]
    fn store(&mut self, operand: Operand, value: u8) {
        match operand {
            Operand::Register(register) => self.cpu.registers.set_byte(register, value),
            Operand::M => self.write(self.cpu.registers.hl, value),
            Operand::Immediate => unreachable!("no opcode stores into itself"),
        }
    }

    #[inline(always)]
    fn immediate_word(&mut self) -> u16 {
        u16::from_le_bytes([self.immediate(), self.immediate()])
    }

    #[inline(always)]
    fn read_word(&mut self, address: u16) -> u16 {
        u16::from_le_bytes([self.read(address), self.read(address.wrapping_add(1))])
    }

    #[inline(always)]
    fn push_word(&mut self, value: u16) {
        let sp = self.cpu.registers.sp.wrapping_sub(2);
        self.cpu.registers.sp = sp;
        self.write(sp.wrapping_add(1), (value >> 8) as u8);
        self.write(sp, value as u8);
    }

    #[inline(always)]
    fn pop_word(&mut self) -> u16 {
        let sp = self.cpu.registers.sp;
        self.cpu.registers.sp = sp.wrapping_add(2);
        self.read_word(sp)
    }

    // Data transfer

    #[inline(always)]
    pub(crate) fn mov(&mut self, to: Operand, from: Operand) {
        let value = self.load(from);
        self.store(to, value);
    }

    #[inline(always)]
    pub(crate) fn lxi(&mut self, pair: Pair) {
        let value = self.immediate_word();
        self.cpu.registers.set_pair(pair, value);
    }

    #[inline(always)]
    pub(crate) fn lda(&mut self) {
        let address = self.immediate_word();
        self.cpu.registers.a = self.read(address);
    }

    #[inline(always)]
    pub(crate) fn sta(&mut self) {
        let address = self.immediate_word();
        self.write(address, self.cpu.registers.a);
    }

    #[inline(always)]
    pub(crate) fn lhld(&mut self) {
        let address = self.immediate_word();
        self.cpu.registers.hl = self.read_word(address);
    }

    #[inline(always)]
    pub(crate) fn shld(&mut self) {
        let address = self.immediate_word();
        let [h, l] = self.cpu.registers.hl.to_be_bytes();
        self.write(address, l);
        self.write(address.wrapping_add(1), h);
    }

    #[inline(always)]
    pub(crate) fn ldax(&mut self, pair: Pair) {
        self.cpu.registers.a = self.read(self.cpu.registers.pair(pair));
    }

    #[inline(always)]
    pub(crate) fn stax(&mut self, pair: Pair) {
        self.write(self.cpu.registers.pair(pair), self.cpu.registers.a);
    }

    #[inline(always)]
    pub(crate) fn xchg(&mut self) {
        let registers = &mut self.cpu.registers;
        std::mem::swap(&mut registers.de, &mut registers.hl);
    }

    // Arithmetic and logic

    #[inline(always)]
    pub(crate) fn alu(&mut self, operation: Operation, operand: Operand) {
        let value = self.load(operand);
        self.cpu.registers.operate(operation, value);
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, operand: Operand, by: i8) {
        let value = self.load(operand);
        let result = self.cpu.registers.count(value, by);
        self.store(operand, result);
    }

    #[inline(always)]
    pub(crate) fn count_pair(&mut self, pair: Pair, by: i16) {
        let registers = &mut self.cpu.registers;
        registers.set_pair(pair, registers.pair(pair).wrapping_add_signed(by));
    }

    #[inline(always)]
    pub(crate) fn dad(&mut self, pair: Pair) {
        self.idle();
        self.idle();
        self.cpu.registers.add_to_hl(self.cpu.registers.pair(pair));
    }

    // Branches

    #[inline(always)]
    pub(crate) fn jmp(&mut self, condition: Condition) {
        let target = self.immediate_word();
        if self.cpu.registers.holds(condition) {
            self.pc = target;
        }
    }

    #[inline(always)]
    pub(crate) fn call(&mut self, condition: Condition) {
        let target = self.immediate_word();
        if self.cpu.registers.holds(condition) {
            self.push_word(self.pc);
            self.pc = target;
        }
    }

    #[inline(always)]
    pub(crate) fn ret(&mut self, condition: Condition) {
        if self.cpu.registers.holds(condition) {
            self.pc = self.pop_word();
        }
    }

    #[inline(always)]
    pub(crate) fn rst(&mut self, target: u8) {
        self.push_word(self.pc);
        self.pc = target.into();
    }

    #[inline(always)]
    pub(crate) fn pchl(&mut self) {
        self.pc = self.cpu.registers.hl;
    }

    // Stack, I/O and control

    #[inline(always)]
    pub(crate) fn push(&mut self, pair: Pair) {
        self.push_word(self.cpu.registers.pair(pair));
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, pair: Pair) {
        let value = self.pop_word();
        self.cpu.registers.set_pair(pair, value);
    }

    #[inline(always)]
    pub(crate) fn xthl(&mut self) {
        let (sp, [h, l]) = (self.cpu.registers.sp, self.cpu.registers.hl.to_be_bytes());
        self.cpu.registers.hl = self.read_word(sp);
        self.write(sp.wrapping_add(1), h);
        self.write_in(5, sp, l);
    }

    #[inline(always)]
    pub(crate) fn sphl(&mut self) {
        self.cpu.registers.sp = self.cpu.registers.hl;
    }

    #[inline(always)]
    pub(crate) fn r#in(&mut self) {
        let port = self.immediate();
        self.cpu.registers.a = self.input(port);
    }

    #[inline(always)]
    pub(crate) fn out(&mut self) {
        let port = self.immediate();
        self.output(port, self.cpu.registers.a);
    }

    #[inline(always)]
    pub(crate) fn ei(&mut self) {
        self.cpu.interrupts_enabled = true;
        self.cpu.state = State::AfterEi;
    }

    #[inline(always)]
    pub(crate) fn di(&mut self) {
        self.cpu.interrupts_enabled = false;
    }

    /// The halt acknowledge cycle is T1, T2 and the first TWH.
    #[inline(always)]
    pub(crate) fn hlt(&mut self) {
        self.idle();
        self.cpu.state = State::Halted;
    }
}
