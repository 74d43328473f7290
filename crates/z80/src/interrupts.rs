//! Accepting and answering INT and NMI.

use glasstty_core::bus::Bus;
use glasstty_core::processor::Step;
use serde::{Deserialize, Serialize};

use crate::cycles::Execution;
use crate::registers::PARITY;
use crate::{State, Z80};

const NMI_HANDLER: u8 = 0x66;
const MODE_1_HANDLER: u8 = 0x38;

/// What the CPU does with the byte from an acknowledge cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum InterruptMode {
    /// Executes it.
    #[default]
    Im0,
    /// Ignores it.
    Im1,
    /// Uses it to index the table of handlers in page I.
    Im2,
}

impl<B: Bus> Execution<'_, B> {
    /// Answers an interrupt, if one was present in the clock that has just ended.
    #[inline(always)]
    pub(crate) fn poll_interrupts(&mut self) -> Option<Step> {
        let at = self.last_clock();
        let enabled = self.cpu.iff1 && !matches!(self.cpu.state, State::AfterEi | State::AfterRetn);
        let response = if self.bus.take_nmi(at) {
            Step::Nmi
        } else if enabled && self.bus.interrupt(at) {
            Step::Interrupt
        } else {
            return None;
        };
        self.end();
        self.cpu.answer(response, self.bus);
        self.resume();
        Some(response)
    }
}

impl Z80 {
    /// The bus is `dyn` so that this rare path is compiled once, and not again for every board.
    #[cold]
    #[inline(never)]
    fn answer(&mut self, response: Step, bus: &mut dyn Bus) {
        let mut execution = Execution::<dyn Bus, true>::begin(self, bus);
        match response {
            Step::Nmi => execution.nmi(),
            _ => execution.interrupt(),
        }
        execution.end();
    }
}

impl<B: Bus + ?Sized> Execution<'_, B, true> {
    /// IFF2 keeps what IFF1 was, for RETN to restore.
    fn nmi(&mut self) {
        self.cpu.iff1 = false;
        (self.cpu.state, self.cpu.registers.q) = (State::Running, 0);
        self.fetch(self.pc);
        self.rst(NMI_HANDLER);
    }

    fn interrupt(&mut self) {
        (self.cpu.iff1, self.cpu.iff2) = (false, false);
        if self.cpu.state == State::AfterLdAIr {
            self.cpu.registers.f &= !PARITY;
        }
        (self.cpu.state, self.cpu.registers.q) = (State::Running, 0);

        let supplied = self.acknowledge();
        match self.cpu.interrupt_mode {
            InterruptMode::Im0 => self.instruction(supplied),
            InterruptMode::Im1 => self.rst(MODE_1_HANDLER),
            InterruptMode::Im2 => {
                self.extend(1);
                self.push_word(self.pc);
                let handler = self.read_word(u16::from_be_bytes([self.cpu.registers.i, supplied]));
                self.jump(handler);
            }
        }
    }
}
