//! Exception processing: reset, faults, trace, interrupts and traps.

use glasstty_core::processor::Step;
use glasstty_core::time::Clocks;

use crate::bus::{Bus, Vector};
use crate::cycles::{Abort, Execution, Fault, Outcome, Place};
use crate::registers::{LONG, SP};
use crate::{M68000, State};

/// A vector number.
#[derive(Clone, Copy)]
pub(crate) struct Exception(u8);

impl Exception {
    const BUS_ERROR: Self = Self(2);
    const ADDRESS_ERROR: Self = Self(3);
    pub(crate) const ILLEGAL_INSTRUCTION: Self = Self(4);
    pub(crate) const ZERO_DIVIDE: Self = Self(5);
    pub(crate) const CHK: Self = Self(6);
    pub(crate) const TRAPV: Self = Self(7);
    pub(crate) const PRIVILEGE_VIOLATION: Self = Self(8);
    const TRACE: Self = Self(9);
    pub(crate) const LINE_A: Self = Self(10);
    pub(crate) const LINE_F: Self = Self(11);
    const SPURIOUS_INTERRUPT: Self = Self(24);

    const fn autovector(level: u8) -> Self {
        Self(24 + level)
    }

    pub(crate) const fn trap(number: u8) -> Self {
        Self(32 + number)
    }
}

// In the first word of a fault's frame, above the function code.
const NOT_INSTRUCTION: u16 = 0x08;
const READING: u16 = 0x10;
/// Motorola leaves the rest undefined. It is left over from the opcode.
const LEFT_OVER: u16 = 0xFFE0;

impl M68000 {
    /// The address of the next instruction.
    pub(crate) fn next_instruction(&self) -> u32 {
        match self.state {
            State::Stopped | State::TracedStop | State::Reset => self.fetch,
            _ => self.fetch.wrapping_sub(4),
        }
    }
}

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// Returns the status register as it was.
    pub(crate) fn enter_supervisor_mode(&mut self) -> u16 {
        let registers = &mut self.cpu.registers;
        let status = registers.sr();
        registers.set_supervisor(true);
        registers.status.trace = false;
        status
    }

    /// Writes a word of a frame, `depth` bytes below the stack pointer.
    #[inline(never)]
    fn stack(&mut self, depth: i32, word: u16) -> Outcome {
        self.write_word(Place::data(self.cpu.registers.file[SP], 0).offset(-depth), word)
    }

    /// Stacks three words in the microcode's order, which is not that of their addresses.
    fn stack_frame(&mut self, long: u32, word: u16) -> Outcome {
        self.stack(2, long as u16)?;
        self.finish_frame(long, word)
    }

    fn finish_frame(&mut self, long: u32, word: u16) -> Outcome {
        self.stack(6, word)?;
        self.stack(4, (long >> 16) as u16)?;
        self.cpu.registers.advance(SP, -6);
        Ok(())
    }

    #[inline(never)]
    fn follow(&mut self, vector: Place) -> Outcome {
        let handler = self.read::<LONG>(vector)?;
        self.fetch_from(handler, vector.address)?;
        self.idle(2);
        self.prefetch()
    }

    fn take_vector(&mut self, exception: Exception) -> Outcome {
        self.follow(Place::data(u32::from(exception.0) * 4, 0))
    }

    #[inline(never)]
    pub(crate) fn stack_and_vector(&mut self, to: Exception, pc: u32, status: u16) -> Outcome {
        self.stack_frame(pc, status)?;
        self.take_vector(to)
    }

    /// An exception that is part of its instruction, so a trace still follows it.
    pub(crate) fn trap(&mut self, exception: Exception, pc: u32) -> Outcome {
        let status = self.enter_supervisor_mode();
        self.stack_and_vector(exception, pc, status)
    }

    /// An exception in place of an instruction, which is therefore not traced.
    #[inline(never)]
    pub(crate) fn refuse(&mut self, exception: Exception) -> Outcome {
        self.between_instructions(|cpu, pc| {
            cpu.idle(4);
            cpu.trap(exception, pc)
        });
        Ok(())
    }

    /// Runs `process`, which is given the address to come back to.
    fn between_instructions(&mut self, process: impl FnOnce(&mut Self, u32) -> Outcome) {
        let pc = self.cpu.next_instruction();
        self.cpu.state = State::Running;
        if let Err(Abort) = process(self, pc) {
            self.fault_exception(NOT_INSTRUCTION);
        }
    }

    pub(crate) fn trace_exception(&mut self) -> Step {
        _ = self.refuse(Exception::TRACE);
        Step::Interrupt
    }

    pub(crate) fn interrupt(&mut self, level: u8) -> Step {
        self.between_instructions(|cpu, pc| {
            let status = cpu.enter_supervisor_mode();
            cpu.cpu.registers.status.mask = level;
            cpu.idle(6);
            cpu.stack(2, pc as u16)?;
            let exception = match cpu.acknowledge(level) {
                Some(Vector::Auto) => Exception::autovector(level),
                Some(Vector::Number(number)) => Exception(number),
                None => Exception::SPURIOUS_INTERRUPT,
            };
            cpu.idle(4);
            cpu.finish_frame(pc, status)?;
            cpu.take_vector(exception)
        });
        if level == 7 { Step::Nmi } else { Step::Interrupt }
    }

    /// Answers a bus or address error in an instruction.
    #[cold]
    pub(crate) fn recover(&mut self, _: Abort) {
        self.fault_exception(0);
    }

    #[inline(never)]
    fn fault_exception(&mut self, activity: u16) {
        let outcome = self.stack_fault(self.fault, activity);
        self.run_or_halt(outcome);
    }

    fn stack_fault(&mut self, fault: Fault, activity: u16) -> Outcome {
        let status = self.enter_supervisor_mode();
        let direction = if fault.reading { READING } else { 0 };
        let access =
            self.opcode & LEFT_OVER | direction | activity | u16::from(fault.function_code);
        self.idle(8);
        self.stack_frame(fault.pc, status)?;
        self.stack(2, self.opcode)?;
        self.cpu.registers.advance(SP, -2);
        self.stack_frame(fault.address, access)?;
        self.take_vector(if fault.misaligned {
            Exception::ADDRESS_ERROR
        } else {
            Exception::BUS_ERROR
        })
    }

    /// A fault while a fault or a reset is being processed is a double fault.
    fn run_or_halt(&mut self, outcome: Outcome) {
        self.cpu.state = if outcome.is_ok() { State::Running } else { State::Halted };
        self.horizon = Clocks::ZERO;
    }

    /// The reset vector, alone among vectors, is in program space.
    pub(crate) fn reset_exception(&mut self) -> Step {
        self.enter_supervisor_mode();
        self.cpu.registers.status.mask = 7;
        self.idle(14);
        let outcome = self.read::<LONG>(Place::program(0, 0)).and_then(|stack| {
            self.cpu.registers.file[SP] = stack;
            self.follow(Place::program(4, 0))
        });
        self.run_or_halt(outcome);
        Step::Reset
    }

    /// Fills the queue from where a debugger has put the program counter.
    pub(crate) fn refill_for_debugger(&mut self) {
        self.between_instructions(|cpu, pc| cpu.jump(pc, pc));
    }
}
