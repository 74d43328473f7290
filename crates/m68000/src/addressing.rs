//! Effective addresses.

use crate::bus::Bus;
use crate::cycles::{Execution, Outcome, Place};
use crate::registers::{A0, BYTE, LONG, SP, WORD, extend, mask};

/// An addressing mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    DataRegister,
    AddressRegister,
    Indirect,
    PostIncrement,
    PreDecrement,
    Displaced,
    Indexed,
    AbsoluteShort,
    AbsoluteLong,
    PcDisplaced,
    PcIndexed,
    Immediate,
    Invalid,
}

/// The mode that each value of the six bits selects.
const MODES: [Mode; 64] = {
    use Mode::*;
    let by_mode =
        [DataRegister, AddressRegister, Indirect, PostIncrement, PreDecrement, Displaced, Indexed];
    let by_register = [AbsoluteShort, AbsoluteLong, PcDisplaced, PcIndexed, Immediate];
    let mut modes = [Invalid; 64];
    let mut field = 0;
    while field < 56 + by_register.len() {
        modes[field] = if field < 56 { by_mode[field >> 3] } else { by_register[field & 7] };
        field += 1;
    }
    modes
};

/// An effective address field: the mode and the register in the low six bits.
#[derive(Clone, Copy)]
pub(crate) struct Field(pub(crate) u16);

impl Field {
    /// MOVE's destination, whose halves are the other way round.
    #[inline(always)]
    pub(crate) const fn destination(opcode: u16) -> Self {
        Self(opcode >> 3 & 0o70 | opcode >> 9 & 7)
    }

    #[inline(always)]
    pub(crate) const fn mode(self) -> Mode {
        MODES[self.0 as usize & 63]
    }

    /// The place in the register file of a data or address register operand.
    #[inline(always)]
    pub(crate) const fn direct(self) -> Option<usize> {
        if self.0 & 0o60 == 0 { Some(self.0 as usize & 15) } else { None }
    }

    /// The operand needs no data cycle.
    #[inline(always)]
    pub(crate) const fn is_on_chip(self) -> bool {
        self.direct().is_some() || self.0 & 63 == 0o74
    }

    /// The address register that the mode is based on.
    #[inline(always)]
    pub(crate) const fn base(self) -> usize {
        A0 + low_register(self.0)
    }
}

/// The register number in bits 0-2.
#[inline(always)]
pub(crate) const fn low_register(opcode: u16) -> usize {
    opcode as usize & 7
}

/// The register number in bits 9-11.
#[inline(always)]
pub(crate) const fn high_register(opcode: u16) -> usize {
    opcode as usize >> 9 & 7
}

/// The number from 1 to 8 in bits 9-11.
#[inline(always)]
pub(crate) const fn quick(opcode: u16) -> u32 {
    ((opcode as u32 >> 9) + 7) % 8 + 1
}

/// How far an operand moves its address register. The stack stays even.
#[inline(always)]
pub(crate) const fn stride<const S: u32>(register: usize) -> i32 {
    if S == BYTE && register == SP { 2 } else { S as i32 }
}

/// `base` plus a signed word.
#[inline(always)]
pub(crate) const fn displace(base: u32, word: u16) -> u32 {
    base.wrapping_add(extend::<WORD>(word as u32))
}

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// `base` plus the register and the byte that the index word in IRC names.
    #[inline(always)]
    pub(crate) fn index(&self, base: u32) -> u32 {
        let word = self.cpu.irc;
        let register = self.cpu.registers.file[usize::from(word >> 12)];
        let index = if word & 0x800 == 0 { extend::<WORD>(register) } else { register };
        base.wrapping_add(index).wrapping_add(extend::<BYTE>(word.into()))
    }

    #[inline(always)]
    pub(crate) fn indexed(&mut self, base: u32) -> Outcome<u32> {
        let address = self.index(base);
        self.idle(2);
        self.extension()?;
        Ok(address)
    }

    #[inline(always)]
    pub(crate) fn immediate<const S: u32>(&mut self) -> Outcome<u32> {
        let first = u32::from(self.extension()?);
        Ok(if S == LONG { first << 16 | u32::from(self.extension()?) } else { first & mask::<S>() })
    }

    /// Works out a memory address, taking its extension words. Postincrement is the caller's job.
    #[inline(always)]
    pub(crate) fn locate<const S: u32>(&mut self, field: Field) -> Outcome<Place> {
        let base = self.cpu.registers.file[field.base()];
        Ok(match field.mode() {
            Mode::PreDecrement => {
                self.idle(2);
                let address = self.cpu.registers.advance(field.base(), -stride::<S>(field.base()));
                Place::data(address, if S == LONG { 2 } else { 0 })
            }
            Mode::Displaced => Place::data(displace(base, self.extension()?), 4),
            Mode::Indexed => Place::data(self.indexed(base)?, 4),
            Mode::AbsoluteShort => Place::data(displace(0, self.extension()?), 2),
            Mode::AbsoluteLong => Place::data(self.immediate::<LONG>()?, 2),
            Mode::PcDisplaced => Place::program(displace(self.pc(), self.extension()?), 4),
            Mode::PcIndexed => Place::program(self.indexed(self.pc())?, 4),
            _ => Place::data(base, 2),
        })
    }

    #[inline(always)]
    pub(crate) fn postincrement<const S: u32>(&mut self, field: Field) {
        if field.mode() == Mode::PostIncrement {
            self.cpu.registers.advance(field.base(), stride::<S>(field.base()));
        }
    }

    /// Reads an operand from memory, and says where it was.
    #[inline(always)]
    pub(crate) fn load<const S: u32>(&mut self, field: Field) -> Outcome<(Place, u32)> {
        let place = self.locate::<S>(field)?;
        // A long operand's register moves only after its first word, so a fault leaves it alone.
        if S != LONG {
            self.postincrement::<S>(field);
        }
        let value = self.read::<S>(place)?;
        if S == LONG {
            self.postincrement::<S>(field);
        }
        Ok((place, value))
    }

    /// A source operand, wherever it is.
    #[inline(always)]
    pub(crate) fn source<const S: u32>(&mut self, field: Field) -> Outcome<u32> {
        match field.direct() {
            Some(register) => Ok(self.cpu.registers.file[register] & mask::<S>()),
            None => self.source_from_bus::<S>(field),
        }
    }

    /// One copy for each size serves every instruction.
    #[inline(never)]
    fn source_from_bus<const S: u32>(&mut self, field: Field) -> Outcome<u32> {
        if field.mode() == Mode::Immediate {
            return self.immediate::<S>();
        }
        Ok(self.load::<S>(field)?.1)
    }

    /// Replaces an operand by what `change` makes of it, and prefetches. In a data register this
    /// takes `clocks` more; in memory the prefetch comes between the read and the write.
    #[inline(always)]
    pub(crate) fn modify<const S: u32>(
        &mut self,
        field: Field,
        clocks: u32,
        change: impl FnOnce(&mut Self, u32) -> u32,
    ) -> Outcome {
        if let Some(register) = field.direct() {
            let value = change(self, self.cpu.registers.file[register] & mask::<S>());
            self.cpu.registers.set::<S>(register, value);
            return self.conclude(clocks);
        }
        let (address, value) = self.load_to_modify::<S>(field)?;
        let value = change(self, value);
        self.store_modified::<S>(address, value)
    }

    #[inline(never)]
    fn load_to_modify<const S: u32>(&mut self, field: Field) -> Outcome<(u32, u32)> {
        self.load::<S>(field).map(|(place, value)| (place.address, value))
    }

    #[inline(never)]
    pub(crate) fn store_modified<const S: u32>(&mut self, address: u32, value: u32) -> Outcome {
        self.prefetch()?;
        self.write_downwards::<S>(Place::data(address, 2), value)
    }

    /// Prefetches, then gives the ALU `clocks` to finish.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, clocks: u32) -> Outcome {
        self.prefetch()?;
        self.idle(clocks);
        Ok(())
    }
}
