//! Fitted options, physical conditions and choices, by the names that a machine file uses.

use glasstty_core::board::{Refusal, choose};
use glasstty_core::time::Ticks;

use super::Model;
use super::choices::{AciaModem, Value};
use super::wiring::{Cmos, Wiring};

impl Wiring {
    pub(super) fn set(&mut self, name: &str, value: &str, now: Ticks) -> Result<(), Refusal> {
        match name {
            "printer" => self.printer_fitted = bool::parse(name, value)?,
            "paper" => self.printer.set_paper(value, now)?,
            "latch" => self.printer.set_latch(value, now)?,
            "battery" if self.model == Model::Hp2622a => {
                self.set_battery(choose(name, value, &[("good", true), ("flat", false)])?);
            }
            _ => {
                self.choices.set(name, value)?;
                self.follow_choice(name, now);
            }
        }
        Ok(())
    }

    /// What outlives the run. An injected flat battery must not cost the user their stored settings.
    pub(super) fn kept_cmos(&self) -> &Cmos {
        self.cmos_before_fault.as_ref().unwrap_or(&self.cmos)
    }

    pub(super) fn kept_cmos_mut(&mut self) -> &mut Cmos {
        self.cmos_before_fault.as_mut().unwrap_or(&mut self.cmos)
    }

    /// A flat battery acts at once, as if the mains had just come back.
    fn set_battery(&mut self, good: bool) {
        if good {
            self.cmos_before_fault = None;
        } else {
            self.cmos_before_fault = Some(self.kept_cmos().clone());
            self.cmos.lose_power();
        }
    }

    /// Most choices are read where they matter. These few have to be acted on.
    fn follow_choice(&mut self, name: &str, now: Ticks) {
        let choices = self.choices;
        match name {
            "acia-modem" => self.acia.wire_modem(choices.acia_modem == AciaModem::Cable, now),
            "empty-socket" => self.program.float_empty(choices.empty_socket.get()),
            _ if now != Ticks::ZERO => {}
            "a8-at-reset" => self.write_modem_latch(choices.a8_at_reset.get()),
            "b8-at-reset" => self.write_key_latch(choices.b8_at_reset.get(), now),
            "nmi-at-reset" => self.enable_nmi(choices.nmi_at_reset),
            "ram-at-reset" => {
                let size = self.ram.bytes().len();
                (0..size).for_each(|offset| self.ram.write(offset, choices.ram_at_reset.get()));
            }
            _ => {}
        }
    }
}
