//! The NMOS Zilog Z80, exact to the clock at its pins.
//!
//! | Pins | On the [`Bus`] | `at` |
//! |---|---|---|
//! | MREQ | `fetch`, `read`, `write` | T2 |
//! | RFSH | `refresh` | T3 of every M1 |
//! | IORQ | `input`, `output` | the automatic wait state |
//! | IORQ with M1 | `acknowledge` | the second automatic wait state |
//! | WAIT | the `Waits` that these return | |
//! | INT | `interrupt`, asked only while it could be accepted | an instruction's last clock |
//! | NMI | `take_nmi` | an instruction's last clock |
//! | BUSRQ, BUSAK | `bus_request` | the last clock of every machine cycle |
//!
//! A strobe's `at` is the first clock that begins with it active. After a bus request the next T1
//! follows the clock in which BUSRQ is dropped. A request at the end of an instruction is served
//! first, and interrupts are then sampled in that clock.
//!
//! In interrupt mode 0 only the first byte comes from `acknowledge`. Any others are ordinary
//! memory cycles in which the program counter stands still.
//!
//! Not modelled: the special reset, and the CMOS part's `out (c),0xff` and mended `ld a,i`.

mod arithmetic;
mod block;
mod cycles;
mod decode;
mod disassembly;
mod inspection;
mod instructions;
mod interrupts;
mod operands;
mod prefixes;
mod registers;

use glasstty_core::bus::Bus;
use glasstty_core::processor::Step;
use glasstty_core::time::Clocks;
use serde::{Deserialize, Serialize};

use crate::cycles::Execution;
use crate::interrupts::InterruptMode;
use crate::registers::{Index, Registers};

/// A Z80 between two instructions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Z80 {
    clock: Clocks,
    pc: u16,
    registers: Registers,
    iff1: bool,
    iff2: bool,
    interrupt_mode: InterruptMode,
    state: State,
}

/// What the last instruction left the CPU doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum State {
    #[default]
    Running,
    /// One more instruction runs before a maskable interrupt, so that `ei; reti` cannot nest.
    AfterEi,
    /// RETN or RETI has set IFF1, too late for the sample at its own end.
    AfterRetn,
    /// `ld a,i` or `ld a,r` is still copying IFF2 to the parity flag.
    AfterLdAIr,
    Halted,
    /// A prefix that cancelled another has been fetched. Ending the step there bounds its length.
    Prefixed(Index),
}

impl Z80 {
    /// Pulses the RESET pin, which leaves the general registers and flags as they are.
    pub fn reset(&mut self) {
        let registers = Registers { i: 0, r: 0, q: 0, ..self.registers };
        *self = Self { clock: self.clock, registers, ..Self::default() };
    }

    /// Clocks since power-on, which is also the number of the next T1.
    #[inline]
    pub fn clock(&self) -> Clocks {
        self.clock
    }

    /// Runs one instruction, one interrupt response, or one M1 of the halted state.
    ///
    /// Each repeat of a block instruction is a step, and so is a prefix that the next one cancels.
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
            execution.end_cycle();
            if execution.clock >= until.0 {
                execution.end();
                return step;
            }
        }
    }
}

impl<B: Bus> Execution<'_, B> {
    #[inline(always)]
    fn step(&mut self) -> Step {
        let state = self.cpu.state;
        let opcode = if let State::Prefixed(index) = state {
            std::hint::cold_path();
            self.cpu.state = State::Running;
            index.prefix()
        } else {
            if let Some(response) = self.poll_interrupts() {
                return response;
            }
            if state != State::Running {
                std::hint::cold_path();
                if state == State::Halted {
                    self.fetch(self.pc);
                    return Step::Halted;
                }
                self.cpu.state = State::Running;
            }
            self.opcode()
        };
        self.instruction(opcode);
        Step::Instruction
    }
}
