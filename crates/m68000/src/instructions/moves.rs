//! Moving data and addresses.

use crate::addressing::{Field, Mode, displace, high_register, low_register, stride};
use crate::bus::Bus;
use crate::cycles::{Execution, Outcome, Place};
use crate::registers::{A0, BYTE, LONG, SP, WORD, extend, sign};

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// Puts `value` in a data register, tests it and prefetches.
    #[inline(always)]
    fn deliver<const S: u32>(&mut self, register: usize, value: u32) -> Outcome {
        self.cpu.registers.flags.test::<S>(value);
        self.cpu.registers.set::<S>(register, value);
        self.prefetch()
    }

    pub(crate) fn move_to_register<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let value = self.source::<S>(Field(opcode))?;
        self.deliver::<S>(high_register(opcode), value)
    }

    pub(crate) fn moveq(&mut self, opcode: u16) -> Outcome {
        self.deliver::<LONG>(high_register(opcode), extend::<BYTE>(opcode.into()))
    }

    pub(crate) fn movea<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let value = self.source::<S>(Field(opcode))?;
        self.cpu.registers.file[A0 + high_register(opcode)] = extend::<S>(value);
        self.prefetch()
    }

    pub(crate) fn move_to_memory<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let (from, to) = (Field(opcode), Field::destination(opcode));
        let value = self.source::<S>(from)?;
        // After a source in memory, the address's low word is used while it is still in IRC.
        let late_extension = to.mode() == Mode::AbsoluteLong && !from.is_on_chip();
        let place = match to.mode() {
            Mode::Indirect | Mode::PostIncrement => {
                Place::data(self.cpu.registers.file[to.base()], 0)
            }
            _ if late_extension => {
                Place::data(u32::from(self.extension()?) << 16 | u32::from(self.cpu.irc), 2)
            }
            _ => Place { lag: 2, ..self.locate::<S>(to)? },
        };
        if S != LONG {
            self.cpu.registers.flags.test::<S>(value);
        }
        if let Err(abort) = self.write::<S>(place, value) {
            if S == LONG {
                self.test_partly(value, from, to);
            }
            return Err(abort);
        }
        self.cpu.registers.flags.test::<S>(value);
        self.postincrement::<S>(to);
        if late_extension {
            self.extension()?;
        }
        self.prefetch()
    }

    /// MOVE.L tests its operand a word at a time, so a faulty write finds the job part done.
    #[cold]
    fn test_partly(&mut self, value: u32, from: Field, to: Field) {
        let flags = &mut self.cpu.registers.flags;
        match (from.is_on_chip(), to.mode()) {
            (true, Mode::Indirect | Mode::PostIncrement) => {}
            (true, Mode::Displaced | Mode::Indexed) => {
                (flags.n, flags.z) = (sign::<LONG>(value), value >> 16 == 0);
            }
            (false, Mode::Indirect | Mode::PostIncrement | Mode::AbsoluteLong) => {
                flags.test::<WORD>(value);
            }
            _ => _ = flags.test::<LONG>(value),
        }
    }

    /// MOVE to a predecremented address, which prefetches while it subtracts.
    pub(crate) fn move_downwards<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let value = self.source::<S>(Field(opcode))?;
        self.cpu.registers.flags.test::<S>(value);
        self.prefetch()?;
        let to = A0 + high_register(opcode);
        let place = Place::data(self.cpu.registers.file[to], 2).offset(-stride::<S>(to));
        if S != LONG {
            // In the instruction's last cycle, a fault already stacks the next opcode.
            self.opcode = self.cpu.ir;
            self.cpu.registers.file[to] = place.address;
        }
        self.write_downwards::<S>(place, value)?;
        self.cpu.registers.file[to] = place.address;
        Ok(())
    }

    #[inline(never)]
    fn locate_block(&mut self, field: Field) -> Outcome<Place> {
        Ok(Place { lag: 0, ..self.locate::<WORD>(field)? })
    }

    pub(crate) fn movem_load<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let list = self.extension()?;
        let mut place = self.locate_block(Field(opcode))?;
        for register in bits_of(list) {
            self.cpu.registers.file[register] = extend::<S>(self.read::<S>(place)?);
            place = place.offset(S as i32);
        }
        // The microcode reads ahead, so it takes one word too many.
        self.read_word(place)?;
        if Field(opcode).mode() == Mode::PostIncrement {
            self.cpu.registers.file[Field(opcode).base()] = place.address;
        }
        self.prefetch()
    }

    pub(crate) fn movem_store<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let list = self.extension()?;
        let mut place = self.locate_block(Field(opcode))?;
        for register in bits_of(list) {
            self.write::<S>(place, self.cpu.registers.file[register])?;
            place = place.offset(S as i32);
        }
        self.prefetch()
    }

    /// MOVEM to a predecremented address, whose list begins with A7.
    pub(crate) fn movem_downwards<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let list = self.extension()?;
        let mut place = Place::data(self.cpu.registers.file[Field(opcode).base()], 0);
        for bit in bits_of(list) {
            place = place.offset(-(S as i32));
            self.write_downwards::<S>(place, self.cpu.registers.file[SP - bit])?;
        }
        self.cpu.registers.file[Field(opcode).base()] = place.address;
        self.prefetch()
    }

    /// Moves a register to or from every other byte, where an 8-bit peripheral has its registers.
    pub(crate) fn movep<const S: u32>(&mut self, opcode: u16) -> Outcome {
        let base = self.cpu.registers.file[Field(opcode).base()];
        let mut place = Place::data(displace(base, self.extension()?), 2);
        let mut bytes = self.cpu.registers.file[high_register(opcode)].to_be_bytes();
        for byte in &mut bytes[(LONG - S) as usize..] {
            if opcode & 0x80 == 0 {
                *byte = self.read::<BYTE>(place)? as u8;
            } else {
                self.write::<BYTE>(place, (*byte).into())?;
            }
            place = place.offset(2);
        }
        self.cpu.registers.file[high_register(opcode)] = u32::from_be_bytes(bytes);
        self.prefetch()
    }

    #[inline(always)]
    fn effective_address(&mut self, field: Field) -> Outcome<u32> {
        let place = self.locate::<LONG>(field)?;
        if matches!(field.mode(), Mode::Indexed | Mode::PcIndexed) {
            self.idle(2);
        }
        Ok(place.address)
    }

    pub(crate) fn lea(&mut self, opcode: u16) -> Outcome {
        let address = self.effective_address(Field(opcode))?;
        self.cpu.registers.file[A0 + high_register(opcode)] = address;
        self.prefetch()
    }

    pub(crate) fn pea(&mut self, opcode: u16) -> Outcome {
        let address = self.effective_address(Field(opcode))?;
        if matches!(Field(opcode).mode(), Mode::AbsoluteShort | Mode::AbsoluteLong) {
            self.push(address)?;
            return self.prefetch();
        }
        self.prefetch()?;
        self.push(address)
    }

    pub(crate) fn link(&mut self, opcode: u16) -> Outcome {
        let (frame, size) = (Field(opcode).base(), self.extension()?);
        self.push(self.cpu.registers.file[frame])?;
        let file = &mut self.cpu.registers.file;
        file[frame] = file[SP];
        file[SP] = displace(file[SP], size);
        self.prefetch()
    }

    pub(crate) fn unlk(&mut self, opcode: u16) -> Outcome {
        let frame = Field(opcode).base();
        let top = self.cpu.registers.file[frame];
        let outer = self.read::<LONG>(Place::data(top, 0))?;
        self.cpu.registers.file[SP] = top.wrapping_add(4);
        self.cpu.registers.file[frame] = outer;
        self.prefetch()
    }

    /// `X` and `Y` are where each register's bank begins in the file.
    pub(crate) fn exg<const X: usize, const Y: usize>(&mut self, opcode: u16) -> Outcome {
        self.cpu.registers.file.swap(X + high_register(opcode), Y + low_register(opcode));
        self.conclude(2)
    }

    pub(crate) fn swap(&mut self, opcode: u16) -> Outcome {
        let register = low_register(opcode);
        self.deliver::<LONG>(register, self.cpu.registers.file[register].rotate_left(16))
    }

    pub(crate) fn ext<const FROM: u32, const TO: u32>(&mut self, opcode: u16) -> Outcome {
        let register = low_register(opcode);
        self.deliver::<TO>(register, extend::<FROM>(self.cpu.registers.file[register]))
    }
}

/// The numbers of the bits that are set, from the lowest.
#[inline(always)]
fn bits_of(mut list: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (list != 0).then(|| list.trailing_zeros() as usize)?;
        list &= list - 1;
        Some(bit)
    })
}
