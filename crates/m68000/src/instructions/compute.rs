//! Arithmetic, logic, shifts and bits.

use crate::addressing::{Field, high_register, low_register, quick, stride};
use crate::arithmetic::{Cmp, Operation};
use crate::bus::Bus;
use crate::cycles::{Execution, Outcome, Place};
use crate::exceptions::Exception;
use crate::registers::{A0, BYTE, LONG, WORD, extend, mask, sign};

/// The ALU is 16 bits wide, so a long operand in a register needs `clocks` more.
const fn if_long<const S: u32>(clocks: u32) -> u32 {
    if S == LONG { clocks } else { 0 }
}

impl<B: Bus + ?Sized> Execution<'_, B> {
    #[inline(always)]
    fn data<const S: u32>(&self, register: usize) -> u32 {
        self.cpu.registers.file[register] & mask::<S>()
    }

    #[inline(always)]
    fn alu<const S: u32, O: Operation>(&mut self, destination: u32, source: u32) -> u32 {
        O::apply::<S>(&mut self.cpu.registers.flags, destination, source)
    }

    #[inline(always)]
    fn combine<const S: u32, O: Operation>(&mut self, to: u16, with: u32, clocks: u32) -> Outcome {
        self.modify::<S>(Field(to), clocks, |cpu, value| cpu.alu::<S, O>(value, with))
    }

    /// ADD, SUB, AND and OR into a data register.
    pub(crate) fn on_register<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        let source = self.source::<S>(Field(opcode))?;
        let clocks = if_long::<S>(if Field(opcode).is_on_chip() { 4 } else { 2 });
        self.combine::<S, O>(high_register(opcode) as u16, source, clocks)
    }

    /// ADD, SUB, AND, OR and EOR from a data register.
    pub(crate) fn with_register<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        self.combine::<S, O>(opcode, self.data::<S>(high_register(opcode)), if_long::<S>(4))
    }

    pub(crate) fn with_immediate<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        let source = self.immediate::<S>()?;
        self.combine::<S, O>(opcode, source, if_long::<S>(4))
    }

    pub(crate) fn with_quick<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        self.combine::<S, O>(opcode, quick(opcode), if_long::<S>(4))
    }

    /// CLR, NOT, NEG, NEGX and NBCD. Even CLR reads its operand first.
    pub(crate) fn unary<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        self.combine::<S, O>(opcode, 0, if O::DECIMAL { 2 } else { if_long::<S>(2) })
    }

    /// ADDA and SUBA, for a `SIGN` of 1 and -1.
    pub(crate) fn on_address<const S: u32, const SIGN: i32>(&mut self, opcode: u16) -> Outcome {
        let source = extend::<S>(self.source::<S>(Field(opcode))?) as i32;
        self.cpu.registers.advance(A0 + high_register(opcode), source.wrapping_mul(SIGN));
        self.conclude(if S == WORD || Field(opcode).is_on_chip() { 4 } else { 2 })
    }

    pub(crate) fn quick_on_address<const SIGN: i32>(&mut self, opcode: u16) -> Outcome {
        self.cpu.registers.advance(Field(opcode).base(), quick(opcode) as i32 * SIGN);
        self.conclude(4)
    }

    /// ADDX, SUBX, ABCD and SBCD between data registers.
    pub(crate) fn chain_registers<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        let clocks = if O::DECIMAL { 2 } else { if_long::<S>(4) };
        let source = self.data::<S>(low_register(opcode));
        self.combine::<S, O>(high_register(opcode) as u16, source, clocks)
    }

    /// The same between two predecremented addresses.
    pub(crate) fn chain_memory<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        self.idle(2);
        let source = self.read_downwards::<S>(A0 + low_register(opcode))?;
        let destination = self.read_downwards::<S>(A0 + high_register(opcode))?;
        let result = self.alu::<S, O>(destination, source);
        let address = self.cpu.registers.file[A0 + high_register(opcode)];
        if S != LONG {
            return self.store_modified::<S>(address, result);
        }
        self.write_word(Place::data(address, 0).offset(2), result as u16)?;
        self.store_modified::<WORD>(address, result >> 16)
    }

    #[inline(never)]
    fn read_downwards<const S: u32>(&mut self, register: usize) -> Outcome<u32> {
        let mut low = 0;
        if S == LONG {
            low =
                self.read::<WORD>(Place::data(self.cpu.registers.file[register], 0).offset(-2))?;
        }
        let place = Place::data(self.cpu.registers.advance(register, -stride::<S>(register)), 0);
        if S == LONG { Ok(self.read::<WORD>(place)? << 16 | low) } else { self.read::<S>(place) }
    }

    pub(crate) fn cmp<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let source = self.source::<S>(Field(opcode))?;
        self.alu::<S, Cmp>(self.data::<S>(high_register(opcode)), source);
        self.conclude(if_long::<S>(2))
    }

    pub(crate) fn cmpa<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let source = extend::<S>(self.source::<S>(Field(opcode))?);
        self.alu::<LONG, Cmp>(self.cpu.registers.file[A0 + high_register(opcode)], source);
        self.conclude(2)
    }

    pub(crate) fn cmpi<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let source = self.immediate::<S>()?;
        let destination = self.source::<S>(Field(opcode))?;
        self.alu::<S, Cmp>(destination, source);
        self.conclude(if Field(opcode).is_on_chip() { if_long::<S>(2) } else { 0 })
    }

    pub(crate) fn cmpm<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let (from, to) = (A0 + low_register(opcode), A0 + high_register(opcode));
        // The source's register moves ahead of each word, and the destination's after them all.
        let place = Place::data(self.cpu.registers.file[from], 0);
        let early = stride::<S>(from).min(2);
        self.cpu.registers.advance(from, early);
        let source = self.read::<S>(place)?;
        self.cpu.registers.advance(from, stride::<S>(from) - early);
        let destination = self.read::<S>(Place::data(self.cpu.registers.file[to], 0))?;
        self.cpu.registers.advance(to, stride::<S>(to));
        self.alu::<S, Cmp>(destination, source);
        self.prefetch()
    }

    pub(crate) fn tst<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let value = self.source::<S>(Field(opcode))?;
        self.cpu.registers.flags.test::<S>(value);
        self.prefetch()
    }

    pub(crate) fn tas(&mut self, opcode: u16) -> Outcome {
        let field = Field(opcode);
        if field.direct().is_some() {
            return self.modify::<BYTE>(field, 0, |cpu, byte| {
                cpu.cpu.registers.flags.test::<BYTE>(byte) | 0x80
            });
        }
        let place = self.locate::<BYTE>(field)?;
        self.postincrement::<BYTE>(field);
        let byte = self.test_and_set_cycle(place)?;
        self.cpu.registers.flags.test::<BYTE>(byte.into());
        self.prefetch()
    }

    pub(crate) fn scc(&mut self, opcode: u16) -> Outcome {
        let (value, clocks) =
            if self.cpu.registers.flags.meet(opcode) { (0xFF, 2) } else { (0, 0) };
        self.modify::<BYTE>(Field(opcode), clocks, |_, _| value)
    }

    /// Two clocks for each place.
    pub(crate) fn shift<const S: u32, O: Operation>(&mut self, opcode: u16) -> Outcome {
        let by_register = opcode & 0x20 != 0;
        let count =
            if by_register { self.data::<BYTE>(high_register(opcode)) % 64 } else { quick(opcode) };
        self.combine::<S, O>(opcode & 7, count, 2 + if_long::<S>(2) + 2 * count)
    }

    pub(crate) fn shift_memory<O: Operation>(&mut self, opcode: u16) -> Outcome {
        self.combine::<WORD, O>(opcode, 1, 0)
    }

    #[inline(always)]
    fn bit_number(&mut self, opcode: u16) -> Outcome<u32> {
        let in_register = opcode & 0x100 != 0;
        if in_register {
            Ok(self.data::<BYTE>(high_register(opcode)))
        } else {
            self.immediate::<BYTE>()
        }
    }

    pub(crate) fn btst(&mut self, opcode: u16) -> Outcome {
        let number = self.bit_number(opcode)?;
        let bit = match Field(opcode).direct() {
            Some(register) => self.data::<LONG>(register) >> (number % 32),
            None => self.source::<BYTE>(Field(opcode))? >> (number % 8),
        };
        self.cpu.registers.flags.z = bit & 1 == 0;
        self.conclude(if Field(opcode).is_on_chip() { 2 } else { 0 })
    }

    /// BCHG, BCLR and BSET, which take `CLOCKS` more in a register's low word.
    pub(crate) fn change_bit<O: Operation, const CLOCKS: u32>(&mut self, opcode: u16) -> Outcome {
        let number = self.bit_number(opcode)? % 32;
        match Field(opcode).direct() {
            Some(_) => self.combine::<LONG, O>(opcode & 7, 1 << number, CLOCKS + number / 16 * 2),
            None => self.combine::<BYTE, O>(opcode, 1 << (number % 8), 0),
        }
    }

    /// Two clocks for each addition: at every 1 of the multiplier or, if signed, at every change.
    pub(crate) fn multiply<const SIGNED: bool>(&mut self, opcode: u16) -> Outcome {
        let by = self.source::<WORD>(Field(opcode))?;
        let value = self.data::<WORD>(high_register(opcode));
        let (product, additions) = if SIGNED {
            (extend::<WORD>(value).wrapping_mul(extend::<WORD>(by)), (by ^ by << 1) & 0xFFFF)
        } else {
            (value * by, by)
        };
        let registers = &mut self.cpu.registers;
        registers.file[high_register(opcode)] = registers.flags.test::<LONG>(product);
        self.conclude(34 + 2 * additions.count_ones())
    }

    pub(crate) fn divide<const SIGNED: bool>(&mut self, opcode: u16) -> Outcome {
        let divisor = self.source::<WORD>(Field(opcode))? as u16;
        let dividend = self.data::<LONG>(high_register(opcode));
        let flags = &mut self.cpu.registers.flags;
        if divisor == 0 {
            flags.test::<WORD>(if SIGNED { 0 } else { dividend >> 16 });
            self.idle(8);
            return self.trap(Exception::ZERO_DIVIDE, self.pc());
        }
        let (result, clocks) = if SIGNED {
            flags.divide_signed(dividend, divisor)
        } else {
            flags.divide_unsigned(dividend, divisor)
        };
        self.cpu.registers.file[high_register(opcode)] = result.unwrap_or(dividend);
        self.idle(clocks);
        self.prefetch()
    }

    pub(crate) fn chk(&mut self, opcode: u16) -> Outcome {
        let bound = self.source::<WORD>(Field(opcode))?;
        let value = self.data::<WORD>(high_register(opcode));
        self.cpu.registers.flags.test::<WORD>(value);
        // The first test takes either N or V of the subtraction to mean too large.
        let too_large = (bound as i16).checked_sub(value as i16).is_none_or(|spare| spare < 0);
        if !too_large && !sign::<WORD>(value) {
            self.idle(6);
            return self.prefetch();
        }
        self.idle(if too_large { 8 } else { 10 });
        self.trap(Exception::CHK, self.pc())
    }
}
