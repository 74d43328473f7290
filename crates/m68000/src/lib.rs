//! The Motorola MC68000, with its prefetch queue and each bus cycle at its true clock.
//!
//! | Pins | On the [`Bus`] | `at` |
//! |---|---|---|
//! | AS, UDS, LDS, R/W, FC0-2 | `read`, `write` | S2, the cycle's second clock |
//! | DTACK, BERR | the [`Answer`] that these return | |
//! | IPL0-2 | `interrupt_level` | an instruction's last clock |
//! | FC = 7, VPA | `acknowledge` | S2 |
//! | RESET, as an output | `reset` | the first of its 124 clocks |
//!
//! TAS is one indivisible cycle of ten clocks, as in Motorola's manual: a read and a write that
//! are both [`Request::locked`]. TRAPV traps on V alone.
//!
//! Not modelled: bus arbitration, retry (BERR with HALT), VPA outside an interrupt acknowledge,
//! and the few clocks by which IPL must lead the end of an instruction.

mod addressing;
mod arithmetic;
mod bus;
mod cycles;
mod decode;
mod disassembly;
mod exceptions;
mod forms;
mod inspection;
mod instructions;
mod probe;
mod registers;

use glasstty_core::probe::Cycle;
use glasstty_core::processor::Step;
use glasstty_core::time::Clocks;
use serde::{Deserialize, Serialize};

pub use crate::bus::{Answer, Bus, Request, Space, Strobes, Vector};
use crate::cycles::Execution;
use crate::decode::Decoder;
use crate::probe::Probed;
use crate::registers::Registers;

/// A 68000 between two instructions. `Default` is one whose RESET has just been released.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct M68000 {
    clock: Clocks,
    registers: Registers,
    /// The address of the next prefetch, which is two words past the next instruction.
    fetch: u32,
    /// The next opcode (IR).
    ir: u16,
    /// The word after it (IRC).
    irc: u16,
    /// The last sample of IPL, since level 7 interrupts on its edge.
    level: u8,
    state: State,
}

/// What the CPU does next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum State {
    Running,
    /// The last instruction began with T set.
    Traced,
    /// That instruction was STOP, which the trace ends.
    TracedStop,
    /// STOP is waiting for an interrupt, with nothing in the queue.
    Stopped,
    /// A double fault, which only a reset ends.
    Halted,
    /// A debugger moved the program counter, so the queue is stale.
    Moved,
    #[default]
    Reset,
}

impl M68000 {
    /// Pulses RESET and HALT. The next step loads the stack pointer and the program counter.
    pub fn reset(&mut self) {
        self.state = State::Reset;
    }

    /// Clocks since power-on, which is also the number of the next S0.
    #[inline]
    pub fn clock(&self) -> Clocks {
        self.clock
    }

    /// Runs one instruction, one exception, or four idle clocks, and lists the bus cycles.
    ///
    /// The bus is `dyn` so that this copy of the CPU is compiled once, and not for every board.
    pub fn step(&mut self, bus: &mut dyn Bus, cycles: &mut Vec<Cycle>) -> Step {
        let mut probed = Probed { bus, cycles };
        let mut execution = Execution::<dyn Bus>::begin(self, &mut probed);
        let step = execution.step(Decoder::shared(), Clocks::ZERO);
        *self = execution.cpu;
        step
    }

    /// Steps while [`Self::clock`] is before `until`.
    pub fn run(&mut self, bus: &mut impl Bus, until: Clocks) {
        let decoder = Decoder::shared();
        let mut execution = Execution::begin(self, bus);
        while execution.cpu.clock < until {
            execution.step(decoder, until);
            execution.run_undisturbed(decoder, until);
        }
        *self = execution.cpu;
    }
}

impl<B: Bus + ?Sized> Execution<'_, B> {
    /// Runs instructions for as long as nothing can come between them, which is most of the time.
    #[inline(always)]
    fn run_undisturbed(&mut self, decoder: &Decoder, until: Clocks) {
        let status = self.cpu.registers.status;
        if self.cpu.state != State::Running || status.trace || self.cpu.level > status.mask {
            return;
        }
        self.horizon = until;
        while self.cpu.clock < self.horizon && self.interrupts_are_steady() {
            self.instruction(decoder);
        }
    }

    #[inline(always)]
    fn instruction(&mut self, decoder: &Decoder) -> Step {
        let opcode = self.cpu.ir;
        self.opcode = opcode;
        if let Err(abort) = Self::handler(decoder.slot(opcode))(self, opcode) {
            self.recover(abort);
        }
        Step::Instruction
    }

    /// Takes whatever is pending, in the order of the exceptions' priorities. An idle CPU may skip
    /// ahead as far as `until`.
    #[inline(never)]
    fn step(&mut self, decoder: &Decoder, until: Clocks) -> Step {
        match self.cpu.state {
            State::Reset => return self.reset_exception(),
            State::Traced | State::TracedStop => return self.trace_exception(),
            State::Moved => self.refill_for_debugger(),
            State::Running | State::Stopped | State::Halted => {}
        }
        let level = self.sample_interrupts();
        let edge = level == 7 && self.cpu.level != 7;
        self.cpu.level = level;
        if self.cpu.state == State::Halted {
            return self.wait(until);
        }
        if edge || level > self.cpu.registers.status.mask {
            return self.interrupt(level);
        }
        if self.cpu.state == State::Stopped {
            return self.wait(until);
        }
        if self.cpu.registers.status.trace {
            self.cpu.state = State::Traced;
        }
        self.instruction(decoder)
    }
}
