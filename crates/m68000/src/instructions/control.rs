//! Branches, subroutines, traps and the status register.

use glasstty_core::time::Clocks;

use crate::State;
use crate::addressing::{Field, Mode, displace, low_register};
use crate::arithmetic::Operation;
use crate::bus::Bus;
use crate::cycles::{Execution, Outcome, Place};
use crate::exceptions::Exception;
use crate::registers::{BYTE, Flags, LONG, SP, WORD, extend};

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// A branch's target and the address after it. A displacement of 0 means one in the next word.
    #[inline(always)]
    fn branch_addresses(&self, opcode: u16) -> (u32, u32) {
        match opcode as u8 {
            0 => (displace(self.pc(), self.cpu.irc), self.cpu.fetch),
            short => (self.pc().wrapping_add(extend::<BYTE>(short.into())), self.pc()),
        }
    }

    pub(crate) fn bcc(&mut self, opcode: u16) -> Outcome {
        if self.cpu.registers.flags.meet(opcode) {
            self.idle(2);
            return self.jump(self.branch_addresses(opcode).0, self.pc());
        }
        self.idle(4);
        if opcode as u8 == 0 {
            self.extension()?;
        }
        self.prefetch()
    }

    pub(crate) fn bsr(&mut self, opcode: u16) -> Outcome {
        let (target, next) = self.branch_addresses(opcode);
        self.idle(2);
        self.push(next)?;
        self.jump(target, target)
    }

    pub(crate) fn dbcc(&mut self, opcode: u16) -> Outcome {
        let next = self.cpu.fetch;
        if self.cpu.registers.flags.meet(opcode) {
            self.idle(4);
            return self.jump(next, next);
        }
        // The target is fetched before the count is known, and dropped if the loop is over.
        self.idle(2);
        self.fetch_from(displace(self.pc(), self.cpu.irc), next)?;
        let count = self.cpu.registers.file[low_register(opcode)];
        self.cpu.registers.set::<WORD>(low_register(opcode), count.wrapping_sub(1));
        if count as u16 == 0 { self.jump(next, next) } else { self.prefetch() }
    }

    /// The target of JMP or JSR and the address after it. The last extension word is not replaced,
    /// since the queue is about to be refilled.
    #[inline(always)]
    fn jump_addresses(&mut self, field: Field) -> Outcome<(u32, u32)> {
        let (base, word) = (self.cpu.registers.file[field.base()], self.cpu.irc);
        let (target, clocks) = match field.mode() {
            Mode::Displaced => (displace(base, word), 2),
            Mode::Indexed => (self.index(base), 6),
            Mode::AbsoluteShort => (displace(0, word), 2),
            Mode::AbsoluteLong => (u32::from(self.extension()?) << 16 | u32::from(self.cpu.irc), 0),
            Mode::PcDisplaced => (displace(self.pc(), word), 2),
            Mode::PcIndexed => (self.index(self.pc()), 6),
            _ => return Ok((base, self.pc())),
        };
        self.idle(clocks);
        Ok((target, self.cpu.fetch))
    }

    pub(crate) fn jmp(&mut self, opcode: u16) -> Outcome {
        let after_opcode = self.pc();
        let (target, _) = self.jump_addresses(Field(opcode))?;
        self.jump(target, after_opcode)
    }

    pub(crate) fn jsr(&mut self, opcode: u16) -> Outcome {
        let (target, next) = self.jump_addresses(Field(opcode))?;
        self.fetch_from(target, next)?;
        self.push(next)?;
        self.prefetch()
    }

    #[inline(always)]
    fn pop<const S: u32>(&mut self) -> Outcome<u32> {
        let value = self.read::<S>(Place::data(self.cpu.registers.file[SP], 2))?;
        self.cpu.registers.advance(SP, S as i32);
        Ok(value)
    }

    pub(crate) fn rts(&mut self, _: u16) -> Outcome {
        let target = self.pop::<LONG>()?;
        self.jump(target, self.pc())
    }

    /// RTR for a `BYTE` of status, and RTE for a `WORD`.
    pub(crate) fn return_with_status<const S: u32>(&mut self, _: u16) -> Outcome {
        if self.may_not_change::<S>() {
            return self.privilege_violation();
        }
        let (status, target) = (self.pop::<WORD>()?, self.pop::<LONG>()?);
        self.set_status::<S>(status);
        self.jump(target, self.pc())
    }

    /// The condition codes are anyone's, but the whole status register is the supervisor's.
    fn may_not_change<const S: u32>(&self) -> bool {
        S == WORD && !self.cpu.registers.status.supervisor
    }

    fn privilege_violation(&mut self) -> Outcome {
        self.refuse(Exception::PRIVILEGE_VIOLATION)
    }

    fn set_status<const S: u32>(&mut self, value: u32) {
        match S {
            BYTE => self.cpu.registers.flags = Flags::from_bits(value as u16),
            _ => {
                self.cpu.registers.set_sr(value as u16);
                self.horizon = Clocks::ZERO;
            }
        }
    }

    /// The queue is fetched again, since the mode, and with it the address space, may be new.
    fn change_status<const S: u32>(&mut self, value: u32, clocks: u32) -> Outcome {
        self.idle(clocks);
        self.set_status::<S>(value);
        self.jump(self.pc(), self.pc())
    }

    pub(crate) fn move_to_status<const S: u32>(&mut self, opcode: u16) -> Outcome {
        if self.may_not_change::<S>() {
            return self.privilege_violation();
        }
        let value = self.source::<WORD>(Field(opcode))?;
        self.change_status::<S>(value, 4)
    }

    /// ANDI, ORI and EORI to CCR or SR.
    pub(crate) fn on_status<const S: u32, O: Operation>(&mut self, _: u16) -> Outcome {
        if self.may_not_change::<S>() {
            return self.privilege_violation();
        }
        let (status, operand) = (self.cpu.registers.sr().into(), self.extension()?.into());
        self.change_status::<S>(O::apply::<WORD>(&mut Flags::default(), status, operand), 8)
    }

    pub(crate) fn move_from_sr(&mut self, opcode: u16) -> Outcome {
        self.modify::<WORD>(Field(opcode), 2, |cpu, _| cpu.cpu.registers.sr().into())
    }

    pub(crate) fn move_usp(&mut self, opcode: u16) -> Outcome {
        if self.may_not_change::<WORD>() {
            return self.privilege_violation();
        }
        let (registers, address) = (&mut self.cpu.registers, Field(opcode).base());
        if opcode & 8 == 0 {
            registers.other_sp = registers.file[address];
        } else {
            registers.file[address] = registers.other_sp;
        }
        self.prefetch()
    }

    pub(crate) fn reset(&mut self, _: u16) -> Outcome {
        if self.may_not_change::<WORD>() {
            return self.privilege_violation();
        }
        self.idle(4);
        self.pulse_reset();
        self.prefetch()
    }

    pub(crate) fn stop(&mut self, _: u16) -> Outcome {
        if self.may_not_change::<WORD>() {
            return self.privilege_violation();
        }
        self.set_status::<WORD>(self.cpu.irc.into());
        self.idle(4);
        self.cpu.state =
            if self.cpu.state == State::Traced { State::TracedStop } else { State::Stopped };
        Ok(())
    }

    pub(crate) fn nop(&mut self, _: u16) -> Outcome {
        self.prefetch()
    }

    pub(crate) fn trap_instruction(&mut self, opcode: u16) -> Outcome {
        self.idle(4);
        self.trap(Exception::trap(opcode as u8 & 15), self.pc())
    }

    pub(crate) fn trapv(&mut self, _: u16) -> Outcome {
        if !self.cpu.registers.flags.v {
            return self.prefetch();
        }
        // The prefetch overlaps the change of mode, so it is already the supervisor's.
        let (next, status) = (self.pc(), self.enter_supervisor_mode());
        self.prefetch()?;
        self.stack_and_vector(Exception::TRAPV, next, status)
    }

    pub(crate) fn illegal(&mut self, opcode: u16) -> Outcome {
        self.refuse(match opcode >> 12 {
            0xA => Exception::LINE_A,
            0xF => Exception::LINE_F,
            _ => Exception::ILLEGAL_INSTRUCTION,
        })
    }
}
