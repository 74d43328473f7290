//! The Intel 8080, exact to the clock at its pins.
//!
//! | Pins | On the [`Bus`] | `at` |
//! |---|---|---|
//! | DBIN | `fetch`, `read`, `input`, `acknowledge` | T2 |
//! | WR | `write`, `output` | the clock after T2 |
//! | READY | the `Waits` that these return | |
//! | INT | `interrupt`, asked only while INTE is set | an instruction's last clock |
//! | HOLD, HLDA | `bus_request` | the clock before HLDA would rise |
//!
//! HLDA rises in T3 of a read and just after T3 of a write, and the next T1 follows the clock in
//! which HOLD is dropped. T4 and T5 need no bus, so they go on during a hold.
//!
//! Every byte of an instruction that answers an interrupt comes from `acknowledge`, as with an
//! 8228 system controller.
//!
//! Not modelled: the status word's STACK and HLTA bits, and the clock by which HOLD must lead its
//! sample in a write cycle.

mod arithmetic;
mod cycles;
mod decode;
mod disassembly;
mod inspection;
mod instructions;
mod registers;

use glasstty_core::bus::Bus;
use glasstty_core::processor::Step;
use glasstty_core::time::Clocks;
use serde::{Deserialize, Serialize};

use crate::cycles::Execution;
use crate::registers::Registers;

/// An 8080 between two instructions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct I8080 {
    clock: Clocks,
    pc: u16,
    registers: Registers,
    interrupts_enabled: bool,
    state: State,
}

/// What the last instruction left the CPU doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum State {
    #[default]
    Running,
    /// One more instruction runs before any interrupt, so that `ei; ret` cannot nest.
    AfterEi,
    Halted,
}

impl I8080 {
    /// Pulses the RESET pin, which leaves the registers and flags as they are.
    pub fn reset(&mut self) {
        self.pc = 0;
        self.interrupts_enabled = false;
        self.state = State::Running;
    }

    /// Clocks since power-on, which is also the number of the next T1.
    #[inline]
    pub fn clock(&self) -> Clocks {
        self.clock
    }

    /// Runs one instruction, one interrupt response, or one clock of the halted state.
    #[inline]
    pub fn step(&mut self, bus: &mut impl Bus) -> Step {
        self.step_until(bus, Clocks::ZERO)
    }

    /// Steps while [`Self::clock`] is before `until`.
    #[inline]
    pub fn run(&mut self, bus: &mut impl Bus, until: Clocks) {
        if self.clock < until {
            self.step_until(bus, until);
        }
    }

    /// Takes at least one step, and returns the last. This is the decoder's one copy for a bus.
    #[inline(never)]
    fn step_until<B: Bus>(&mut self, bus: &mut B, until: Clocks) -> Step {
        let mut execution = Execution::<B>::begin(self, bus);
        loop {
            let step = execution.step();
            if execution.clock >= until.0 {
                execution.end();
                return step;
            }
        }
    }

    /// Runs the instruction that the board supplies. The bus is `dyn` so that this rare path is
    /// compiled once, and not again for every board.
    #[cold]
    #[inline(never)]
    fn answer_interrupt(&mut self, bus: &mut dyn Bus) {
        self.interrupts_enabled = false;
        self.state = State::Running;
        let mut execution = Execution::<dyn Bus, true>::begin(self, bus);
        execution.instruction();
        execution.end();
    }
}

impl<B: Bus> Execution<'_, B> {
    #[inline(always)]
    fn step(&mut self) -> Step {
        if self.cpu.state == State::Running {
            if self.take_interrupt() {
                return Step::Interrupt;
            }
        } else {
            std::hint::cold_path();
            if self.cpu.state == State::Halted {
                return self.halted_step();
            }
            self.cpu.state = State::Running;
        }
        self.instruction();
        Step::Instruction
    }

    #[inline(always)]
    fn halted_step(&mut self) -> Step {
        if self.take_interrupt() {
            return Step::Interrupt;
        }
        self.halted_clock();
        Step::Halted
    }

    /// Answers an interrupt, if one is allowed and was present in the clock that has just ended.
    #[inline(always)]
    fn take_interrupt(&mut self) -> bool {
        let taken = self.cpu.interrupts_enabled && self.sample_interrupt();
        if taken {
            self.end();
            self.cpu.answer_interrupt(self.bus);
            (self.clock, self.pc) = (self.cpu.clock.0, self.cpu.pc);
        }
        taken
    }
}
