//! Fitted options, physical conditions and choices, by the names that a machine file uses.

use glasstty_core::board::Refusal;
use glasstty_core::time::Ticks;

use super::Model;
use super::choices::{AciaModem, Value};
use super::wiring::Wiring;

impl Wiring {
    pub(super) fn set(&mut self, name: &str, value: &str, now: Ticks) -> Result<(), Refusal> {
        match name {
            "printer" => self.printer_fitted = bool::parse(name, value)?,
            "paper" => self.printer.set_paper(value, now)?,
            "latch" => self.printer.set_latch(value, now)?,
            "battery" if self.model == Model::Hp2622a => self.cmos.set_battery(value)?,
            _ => {
                self.choices.set(name, value)?;
                self.follow_choice(name, now);
            }
        }
        Ok(())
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
