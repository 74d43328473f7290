//! Each instruction as the machine cycles that follow its fetch.

use glasstty_core::bus::Bus;

use crate::State;
use crate::arithmetic::{Operation, flag, result_flags};
use crate::cycles::Execution;
use crate::operands::Operand;
use crate::registers::{Condition, PARITY, Pair, high};

impl<B: Bus + ?Sized, const INTA: bool> Execution<'_, B, INTA> {
    // 8-bit loads

    #[inline(always)]
    pub(crate) fn ld(&mut self, to: Operand, from: Operand) {
        let value = self.load(from);
        self.store(to, value);
    }

    /// The address is added up while the data is being read.
    #[inline(always)]
    pub(crate) fn ld_indexed_immediate(&mut self, index: Pair) {
        self.displace(index);
        let value = self.immediate();
        self.extend(2);
        self.store(Operand::AtWz, value);
    }

    #[inline(always)]
    fn load_a(&mut self, address: u16) {
        self.cpu.registers.a = self.read(address);
        self.cpu.registers.wz = address.wrapping_add(1);
    }

    #[inline(always)]
    fn store_a(&mut self, address: u16) {
        let a = self.cpu.registers.a;
        self.write(address, a);
        self.cpu.registers.wz = u16::from_be_bytes([a, address.wrapping_add(1) as u8]);
    }

    #[inline(always)]
    pub(crate) fn load_a_at(&mut self, pair: Pair) {
        let address = *self.cpu.registers.pair(pair);
        self.load_a(address);
    }

    #[inline(always)]
    pub(crate) fn store_a_at(&mut self, pair: Pair) {
        let address = *self.cpu.registers.pair(pair);
        self.store_a(address);
    }

    #[inline(always)]
    pub(crate) fn load_a_direct(&mut self) {
        let address = self.immediate_word();
        self.load_a(address);
    }

    #[inline(always)]
    pub(crate) fn store_a_direct(&mut self) {
        let address = self.immediate_word();
        self.store_a(address);
    }

    #[inline(always)]
    pub(crate) fn ld_i_a(&mut self) {
        self.extend(1);
        self.cpu.registers.i = self.cpu.registers.a;
    }

    #[inline(always)]
    pub(crate) fn ld_r_a(&mut self) {
        self.extend(1);
        self.set_r(self.cpu.registers.a);
    }

    #[inline(always)]
    pub(crate) fn ld_a_ir(&mut self, value: u8) {
        self.extend(1);
        let registers = &mut self.cpu.registers;
        registers.a = value;
        registers.set_flags(result_flags(value) | flag(PARITY, self.cpu.iff2) | registers.carry());
        self.cpu.state = State::AfterLdAIr;
    }

    // 16-bit loads and the stack

    #[inline(always)]
    pub(crate) fn ld_pair(&mut self, pair: Pair) {
        *self.cpu.registers.pair(pair) = self.immediate_word();
    }

    #[inline(always)]
    pub(crate) fn load_pair(&mut self, pair: Pair) {
        let address = self.immediate_word();
        *self.cpu.registers.pair(pair) = self.read_word(address);
        self.cpu.registers.wz = address.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn store_pair(&mut self, pair: Pair) {
        let (address, value) = (self.immediate_word(), *self.cpu.registers.pair(pair));
        self.write(address, value as u8);
        self.write(address.wrapping_add(1), high(value));
        self.cpu.registers.wz = address.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn ld_sp(&mut self, pair: Pair) {
        self.extend(2);
        self.cpu.registers.sp = *self.cpu.registers.pair(pair);
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, pair: Pair) {
        self.extend(1);
        let value = *self.cpu.registers.pair(pair);
        self.push_word(value);
    }

    #[inline(always)]
    pub(crate) fn push_af(&mut self) {
        self.extend(1);
        self.push_word(self.cpu.registers.af());
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, pair: Pair) {
        *self.cpu.registers.pair(pair) = self.pop_word();
    }

    #[inline(always)]
    pub(crate) fn pop_af(&mut self) {
        let value = self.pop_word();
        self.cpu.registers.set_af(value);
    }

    #[inline(always)]
    pub(crate) fn ex_stack(&mut self, pair: Pair) {
        let stacked = self.pop_word();
        self.extend(1);
        let value = std::mem::replace(self.cpu.registers.pair(pair), stacked);
        self.push_word(value);
        self.extend(2);
        self.cpu.registers.wz = stacked;
    }

    // Arithmetic

    #[inline(always)]
    pub(crate) fn alu(&mut self, operation: Operation, operand: Operand) {
        let value = self.load(operand);
        self.cpu.registers.operate(operation, value);
    }

    #[inline(always)]
    pub(crate) fn inc(&mut self, operand: Operand) {
        let (value, place) = self.load_to_modify(operand);
        let result = self.cpu.registers.increment(value);
        self.store(place, result);
    }

    #[inline(always)]
    pub(crate) fn dec(&mut self, operand: Operand) {
        let (value, place) = self.load_to_modify(operand);
        let result = self.cpu.registers.decrement(value);
        self.store(place, result);
    }

    #[inline(always)]
    pub(crate) fn count_pair(&mut self, pair: Pair, by: i16) {
        self.extend(2);
        self.cpu.registers.advance(pair, by);
    }

    /// A pair goes through the ALU a byte at a time, in two machine cycles.
    #[inline(always)]
    fn feed_alu(&mut self, pair: Pair) -> u16 {
        self.internal(4);
        self.internal(3);
        *self.cpu.registers.pair(pair)
    }

    #[inline(always)]
    pub(crate) fn add_pair(&mut self, to: Pair, from: Pair) {
        let (left, right) = (*self.cpu.registers.pair(to), self.feed_alu(from));
        *self.cpu.registers.pair(to) = self.cpu.registers.add_words(left, right);
    }

    #[inline(always)]
    pub(crate) fn adc_hl(&mut self, pair: Pair) {
        let value = self.feed_alu(pair);
        self.cpu.registers.adc_hl(value);
    }

    #[inline(always)]
    pub(crate) fn sbc_hl(&mut self, pair: Pair) {
        let value = self.feed_alu(pair);
        self.cpu.registers.sbc_hl(value);
    }

    #[inline(always)]
    pub(crate) fn rld(&mut self) {
        self.rotate_digits(|digit, byte| (byte >> 4, byte << 4 | digit));
    }

    #[inline(always)]
    pub(crate) fn rrd(&mut self) {
        self.rotate_digits(|digit, byte| (byte & 0x0F, byte >> 4 | digit << 4));
    }

    /// `rotate` takes and returns the low digit of A and the byte at HL.
    #[inline(always)]
    fn rotate_digits(&mut self, rotate: impl Fn(u8, u8) -> (u8, u8)) {
        let hl = self.cpu.registers.hl;
        let (digit, byte) = rotate(self.cpu.registers.a & 0x0F, self.read(hl));
        self.internal(4);
        self.write(hl, byte);
        let registers = &mut self.cpu.registers;
        registers.a = registers.a & 0xF0 | digit;
        registers.test(registers.a);
        registers.wz = hl.wrapping_add(1);
    }

    // Jumps, calls and returns

    /// Every jump but `jp (hl)` goes through WZ.
    #[inline(always)]
    pub(crate) fn jump(&mut self, target: u16) {
        (self.pc, self.cpu.registers.wz) = (target, target);
    }

    #[inline(always)]
    pub(crate) fn jp(&mut self, condition: Condition) {
        let target = self.immediate_word();
        self.cpu.registers.wz = target;
        if self.cpu.registers.holds(condition) {
            self.pc = target;
        }
    }

    #[inline(always)]
    pub(crate) fn jp_pair(&mut self, pair: Pair) {
        self.pc = *self.cpu.registers.pair(pair);
    }

    #[inline(always)]
    fn jump_relative(&mut self, taken: bool) {
        let displacement = self.immediate().cast_signed();
        if taken {
            self.internal(5);
            self.jump(self.pc.wrapping_add_signed(displacement.into()));
        }
    }

    #[inline(always)]
    pub(crate) fn jr(&mut self, condition: Condition) {
        self.jump_relative(self.cpu.registers.holds(condition));
    }

    #[inline(always)]
    pub(crate) fn djnz(&mut self) {
        self.extend(1);
        let b = self.cpu.registers.count_down_b();
        self.jump_relative(b != 0);
    }

    #[inline(always)]
    fn enter(&mut self, routine: u16) {
        self.extend(1);
        self.push_word(self.pc);
        self.jump(routine);
    }

    #[inline(always)]
    pub(crate) fn call(&mut self, condition: Condition) {
        let target = self.immediate_word();
        self.cpu.registers.wz = target;
        if self.cpu.registers.holds(condition) {
            self.enter(target);
        }
    }

    #[inline(always)]
    pub(crate) fn rst(&mut self, target: u8) {
        self.enter(target.into());
    }

    #[inline(always)]
    pub(crate) fn ret(&mut self) {
        let target = self.pop_word();
        self.jump(target);
    }

    #[inline(always)]
    pub(crate) fn ret_if(&mut self, condition: Condition) {
        self.extend(1);
        if self.cpu.registers.holds(condition) {
            self.ret();
        }
    }

    /// RETI too: it differs only to the peripherals that watch for its opcode.
    #[inline(always)]
    pub(crate) fn retn(&mut self) {
        self.ret();
        if self.cpu.iff1 != self.cpu.iff2 {
            (self.cpu.iff1, self.cpu.state) = (self.cpu.iff2, State::AfterRetn);
        }
    }

    // Input, output and control

    /// A is the high half of the port's address.
    #[inline(always)]
    pub(crate) fn in_direct(&mut self) {
        let port = u16::from_be_bytes([self.cpu.registers.a, self.immediate()]);
        self.cpu.registers.a = self.input(port);
        self.cpu.registers.wz = port.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn out_direct(&mut self) {
        let (a, port) = (self.cpu.registers.a, self.immediate());
        self.output(u16::from_be_bytes([a, port]), a);
        self.cpu.registers.wz = u16::from_be_bytes([a, port.wrapping_add(1)]);
    }

    #[inline(always)]
    pub(crate) fn input_at_bc(&mut self) -> u8 {
        let value = self.input(self.cpu.registers.bc);
        self.cpu.registers.test(value);
        self.cpu.registers.wz = self.cpu.registers.bc.wrapping_add(1);
        value
    }

    #[inline(always)]
    pub(crate) fn output_at_bc(&mut self, value: u8) {
        self.output(self.cpu.registers.bc, value);
        self.cpu.registers.wz = self.cpu.registers.bc.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn r#in(&mut self, to: Operand) {
        let value = self.input_at_bc();
        self.store(to, value);
    }

    #[inline(always)]
    pub(crate) fn out(&mut self, from: Operand) {
        let value = self.load(from);
        self.output_at_bc(value);
    }

    #[inline(always)]
    pub(crate) fn ei(&mut self) {
        (self.cpu.iff1, self.cpu.iff2, self.cpu.state) = (true, true, State::AfterEi);
    }

    #[inline(always)]
    pub(crate) fn di(&mut self) {
        (self.cpu.iff1, self.cpu.iff2) = (false, false);
    }
}
