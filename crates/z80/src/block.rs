//! LDI, CPI, INI and OUTI, with their descending and repeating forms.

use glasstty_core::bus::Bus;

use crate::arithmetic::{flag, logic_flags, result_flags, subtract};
use crate::cycles::Execution;
use crate::registers::{CARRY, HALF_CARRY, PARITY, Pair, SIGN, SUBTRACT, XY, ZERO, high};

/// Which of the four forms an opcode asks for.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    stride: i16,
    repeats: bool,
}

impl From<u8> for Form {
    #[inline(always)]
    fn from(opcode: u8) -> Self {
        Self { stride: if opcode & 0x08 == 0 { 1 } else { -1 }, repeats: opcode & 0x10 != 0 }
    }
}

/// After a load or compare, the undocumented flags are bits 3 and 1 of a hidden result.
#[inline(always)]
fn leaked_flags(hidden: u8) -> u8 {
    hidden & 0x08 | (hidden & 0x02) << 4
}

impl<B: Bus + ?Sized, const INTA: bool> Execution<'_, B, INTA> {
    #[inline(always)]
    pub(crate) fn block_load(&mut self, form: Form) {
        let from = self.cpu.registers.advance(Pair::Hl, form.stride);
        let to = self.cpu.registers.advance(Pair::De, form.stride);
        let byte = self.read(from);
        self.write(to, byte);
        self.extend(2);

        let registers = &mut self.cpu.registers;
        let more = registers.advance(Pair::Bc, -1) != 1;
        let leaked = leaked_flags(registers.a.wrapping_add(byte));
        registers.set_flags(registers.f & (SIGN | ZERO | CARRY) | leaked | flag(PARITY, more));
        if form.repeats && more {
            self.repeat();
        }
    }

    #[inline(always)]
    pub(crate) fn block_compare(&mut self, form: Form) {
        let from = self.cpu.registers.advance(Pair::Hl, form.stride);
        let byte = self.read(from);
        self.internal(5);

        let registers = &mut self.cpu.registers;
        let more = registers.advance(Pair::Bc, -1) != 1;
        let (difference, flags) = subtract(registers.a, byte, 0);
        let leaked = leaked_flags(difference.wrapping_sub(u8::from(flags & HALF_CARRY != 0)));
        let compared = flags & (SIGN | ZERO | HALF_CARRY | SUBTRACT);
        registers.set_flags(compared | leaked | flag(PARITY, more) | registers.carry());
        registers.wz = registers.wz.wrapping_add_signed(form.stride);
        if form.repeats && more && difference != 0 {
            self.repeat();
        }
    }

    /// B counts down after it has been on the address bus.
    #[inline(always)]
    pub(crate) fn block_input(&mut self, form: Form) {
        self.extend(1);
        let port = self.cpu.registers.bc;
        let byte = self.input(port);
        let to = self.cpu.registers.advance(Pair::Hl, form.stride);
        self.write(to, byte);
        self.cpu.registers.count_down_b();
        self.cpu.registers.wz = port.wrapping_add_signed(form.stride);
        self.finish_block_io(form, byte, self.cpu.registers.wz as u8);
    }

    /// B counts down before it goes on the address bus.
    #[inline(always)]
    pub(crate) fn block_output(&mut self, form: Form) {
        self.extend(1);
        let from = self.cpu.registers.advance(Pair::Hl, form.stride);
        let byte = self.read(from);
        self.cpu.registers.count_down_b();
        let port = self.cpu.registers.bc;
        self.output(port, byte);
        self.cpu.registers.wz = port.wrapping_add_signed(form.stride);
        self.finish_block_io(form, byte, self.cpu.registers.hl as u8);
    }

    /// The flags come from B, and from a hidden sum of the byte moved and `addend`.
    #[inline(always)]
    fn finish_block_io(&mut self, form: Form, byte: u8, addend: u8) {
        let b = high(self.cpu.registers.bc);
        let (sum, carry) = byte.overflowing_add(addend);
        let negative = byte & SIGN != 0;
        let mut flags =
            result_flags(b) | flag(SUBTRACT, negative) | flag(HALF_CARRY | CARRY, carry);
        let mut parity_of = sum & 7 ^ b;

        let repeats = form.repeats && b != 0;
        if repeats {
            // The repeat cycle passes B through the ALU again, with the carry of that sum.
            let again = b.wrapping_add_signed(i8::from(carry) * if negative { -1 } else { 1 });
            flags = flags & !HALF_CARRY | (b ^ again) & HALF_CARRY;
            parity_of ^= again & 7;
        }
        self.cpu.registers.set_flags(flags | logic_flags(parity_of) & PARITY);
        if repeats {
            self.repeat();
        }
    }

    /// Steps back to the prefix, so that interrupts and refresh go on between repeats.
    #[inline(always)]
    fn repeat(&mut self) {
        self.internal(5);
        self.pc = self.pc.wrapping_sub(2);
        let registers = &mut self.cpu.registers;
        registers.wz = self.pc.wrapping_add(1);
        registers.set_flags(registers.f & !XY | high(self.pc) & XY);
    }
}
