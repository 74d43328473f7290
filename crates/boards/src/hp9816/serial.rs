//! The RS-232 interface at select code 9: an INS8250 behind the registers of a 98626A card.

use glasstty_chips::ins8250::Ins8250;
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::CRYSTAL;

const ACE_CLOCK: Period = Period::of(Hertz(2_457_600), CRYSTAL);
const CARD_ID: u8 = 2;
const INTERRUPT_ENABLE: u8 = 0x80;
/// Level 4, as the card's two switches would show it.
const INTERRUPT_LEVEL: u8 = 0x10;
/// On SW3.
const REMOTE_KEYBOARD: u8 = 0x10;
const BAUD_RATE: u8 = 0x0F;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Serial {
    pub(super) ace: Ins8250,
    interrupt_enabled: bool,
    /// Two more modem outputs, which no cable here carries.
    spare_drivers: u8,
}

impl Default for Serial {
    fn default() -> Self {
        Self { ace: Ins8250::new(ACE_CLOCK), interrupt_enabled: false, spare_drivers: 0 }
    }
}

impl Serial {
    pub(super) fn reset(&mut self, now: Ticks) {
        (self.interrupt_enabled, self.spare_drivers) = (false, 0);
        self.ace.reset(now);
    }

    pub(super) fn interrupt(&self) -> bool {
        self.interrupt_enabled && self.ace.interrupt()
    }

    /// The switches set nothing: software reads them, and programs the chip to match.
    pub(super) fn read(&mut self, register: u8, [sw2, sw3]: [u8; 2], now: Ticks) -> u8 {
        match register & 0x0B {
            0 => u8::from(sw3 & REMOTE_KEYBOARD != 0) << 7 | CARD_ID,
            1 => {
                u8::from(self.interrupt_enabled) << 7
                    | u8::from(self.ace.interrupt()) << 6
                    | INTERRUPT_LEVEL
            }
            2 => self.spare_drivers | sw3 & BAUD_RATE,
            3 => sw2,
            _ => self.ace.read(register, now),
        }
    }

    pub(super) fn write(&mut self, register: u8, data: u8, now: Ticks) {
        match register & 0x0B {
            0 => self.reset(now),
            1 => self.interrupt_enabled = data & INTERRUPT_ENABLE != 0,
            2 => self.spare_drivers = data & 0xC0,
            3 => {}
            _ => self.ace.write(register, data, now),
        }
    }
}
