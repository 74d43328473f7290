//! Fitted options and physical conditions, by the names that a machine file uses.

use glasstty_core::board::{Refusal, choose};
use glasstty_core::serial::{Format, Parity, StopBits};
use glasstty_core::time::{Hertz, Period, Ticks};

use super::wiring::{Module, Wiring};
use super::{CRYSTAL, Model};

const FITTED: [(&str, bool); 2] = [("on", true), ("off", false)];
const MODULES: [(&str, Module); 3] =
    [("serial", Module::Serial), ("parallel", Module::Parallel), ("none", Module::None)];

/// A link carries only framed characters, so a strobe is ten bits that take 100 microseconds.
const STROBE: Format = Format {
    bit: Period::of(Hertz(100_000), CRYSTAL),
    data_bits: 8,
    parity: Parity::None,
    stop: StopBits::One,
};

impl Wiring {
    pub(super) fn set(&mut self, name: &str, value: &str, now: Ticks) -> Result<(), Refusal> {
        match (self.model, name) {
            (_, "battery") => self.memory.cmos.set_battery(value)?,
            (Model::Hp2626a, "extended") => self.extended = choose(name, value, &FITTED)?,
            (Model::Hp2626a, "printer") => self.printer.fitted = choose(name, value, &FITTED)?,
            (Model::Hp2626a, "paper") => self.printer.mechanism.set_paper(value, now)?,
            (Model::Hp2626a, "latch") => self.printer.mechanism.set_latch(value, now)?,
            (Model::Hp2392a, "pages") => {
                self.eight_pages = choose(name, value, &[("4", false), ("8", true)])?;
            }
            (Model::Hp2392a, "module") => self.fit_module(choose(name, value, &MODULES)?, now),
            _ => return Err(Refusal::Absent(format!("setting `{name}`"))),
        }
        Ok(())
    }

    fn fit_module(&mut self, module: Module, now: Ticks) {
        if std::mem::replace(&mut self.module, module) == module {
            return;
        }
        let uart = &mut self.uarts[1];
        uart.reset(now);
        if module != Module::Serial {
            uart.port.set_formats(None, Some(STROBE), now);
            uart.port.enable(false, true, now);
        }
    }
}
