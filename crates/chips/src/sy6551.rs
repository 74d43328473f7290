//! Synertek SY6551 asynchronous communication interface adapter.
//!
//! Register 0 is data. Register 1 reads the status, and a write to it is the programmed reset.
//!
//! | Bit | 1: status | 2: command | 3: control |
//! |---|---|---|---|
//! | 0 | Parity error | DTR; off also stops the receiver and all interrupts | Rate |
//! | 1 | Framing error | Receive interrupt off | |
//! | 2 | Overrun | Transmitter: off, interrupting, on, break; | |
//! | 3 | Receive register full | RTS is on unless it is off | |
//! | 4 | Transmit register empty | Echo | The receiver uses that rate |
//! | 5 | DCD off | Parity on | Data bits: 8, 7, 6, 5 |
//! | 6 | DSR off | Parity: odd, even, mark, space | |
//! | 7 | Interrupt; reading clears it | | Longer stop |
//!
//! Not modelled: a clock on the RxC pin. Echo repeats whole characters, not single bits.

use glasstty_core::serial::{
    Format, LineInput, ModemInputs, ModemOutputs, Parity, Port, Received, StopBits,
};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

const PARITY_ERROR: u8 = 0x01;
const FRAMING_ERROR: u8 = 0x02;
const OVERRUN: u8 = 0x04;
const RECEIVER_FULL: u8 = 0x08;
const INTERRUPT: u8 = 0x80;

const DTR: u8 = 0x01;
const NO_RECEIVE_INTERRUPT: u8 = 0x02;
const TRANSMITTER: u8 = 0x0C;
const TRANSMIT_INTERRUPT: u8 = 0x04;
const ECHO: u8 = 0x10;
const PARITY_ON: u8 = 0x20;
const PARITY_BITS: u8 = 0xE0;

const INTERNAL_RECEIVE_CLOCK: u8 = 0x10;
const LONGER_STOP: u8 = 0x80;

/// From the crystal to 16 times the rate: undivided, then 50 to 19,200 baud from 1.8432 MHz.
const DIVISORS: [u64; 16] =
    [1, 2304, 1536, 1048, 856, 768, 384, 192, 96, 64, 48, 32, 24, 16, 12, 6];

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sy6551 {
    /// The shift registers and the cable. Act on the cable through [`Self::apply`].
    pub port: Port,
    clock: Period,
    /// CTS, DSR and DCD come from the cable. Otherwise they are tied on.
    modem_wired: bool,
    status: u8,
    command: u8,
    control: u8,
    received: u8,
    /// When the transmitter next finds its register empty, if that would interrupt.
    transmit_interrupt: Ticks,
}

impl Sy6551 {
    /// The chip after a hardware reset, with `clock` on its crystal pin.
    pub fn new(clock: Period) -> Self {
        Self {
            port: Port::default(),
            clock,
            modem_wired: false,
            status: 0,
            command: NO_RECEIVE_INTERRUPT,
            control: 0,
            received: 0,
            transmit_interrupt: Ticks::NEVER,
        }
    }

    /// The IRQ pin.
    #[inline]
    pub fn interrupt(&self) -> bool {
        self.status & INTERRUPT != 0
    }

    /// The next moment at which [`Self::catch_up`] has work.
    pub fn next_event(&self) -> Ticks {
        self.port.next_event().min(self.transmit_interrupt)
    }

    /// Runs the line up to `now`.
    pub fn catch_up(&mut self, now: Ticks) {
        loop {
            let at = self.next_event();
            if at > now {
                return;
            }
            while let Some(character) = self.port.advance(at) {
                self.receive(character, at);
            }
            self.watch_transmitter(at);
        }
    }

    /// Reads a register.
    pub fn read(&mut self, register: u8, now: Ticks) -> u8 {
        self.catch_up(now);
        match register & 3 {
            0 => {
                self.status &= !RECEIVER_FULL;
                self.received
            }
            1 => {
                let ModemInputs { dcd, dsr, .. } = self.modem();
                let empty = self.port.holding_empty();
                let status =
                    self.status | u8::from(empty) << 4 | u8::from(!dcd) << 5 | u8::from(!dsr) << 6;
                self.status &= !INTERRUPT;
                status
            }
            2 => self.command,
            _ => self.control,
        }
    }

    /// Writes a register.
    pub fn write(&mut self, register: u8, data: u8, now: Ticks) {
        self.change(now, |chip| match register & 3 {
            0 => {
                chip.port.transmit(data, now);
                chip.transmit_interrupt = Ticks::NEVER;
            }
            1 => {
                chip.command = chip.command & PARITY_BITS | NO_RECEIVE_INTERRUPT;
                chip.status &= !OVERRUN;
            }
            2 => chip.command = data,
            _ => chip.control = data,
        });
    }

    /// Acts on the far end of the cable.
    pub fn apply(&mut self, input: &LineInput, now: Ticks) {
        self.change(now, |chip| chip.port.apply(input, now));
    }

    /// Connects the CTS, DSR and DCD pins to the cable, or ties them on.
    pub fn wire_modem(&mut self, wired: bool, now: Ticks) {
        self.change(now, |chip| chip.modem_wired = wired);
    }

    /// Makes a change at `now`, and lets the rest of the chip follow it.
    fn change(&mut self, now: Ticks, change: impl FnOnce(&mut Self)) {
        self.catch_up(now);
        let before = self.modem();
        change(self);

        let (dtr, mode) = (self.command & DTR != 0, self.command & TRANSMITTER);
        let rts = mode != 0 || self.command & ECHO != 0;
        self.port.set_outputs(ModemOutputs { dtr, rts }, now);
        let format = self.format();
        let receive = Some(format).filter(|_| self.control & INTERNAL_RECEIVE_CLOCK != 0);
        self.port.set_formats(receive, Some(format), now);
        self.port.set_break(mode == TRANSMITTER, now);

        let modem = self.modem();
        self.port.enable(dtr && modem.dcd, rts && modem.cts, now);
        if !dtr {
            self.status &= !INTERRUPT;
        } else if (modem.dcd, modem.dsr) != (before.dcd, before.dsr) {
            self.status |= INTERRUPT;
        }
        self.watch_transmitter(now);
    }

    fn modem(&self) -> ModemInputs {
        if self.modem_wired { self.port.inputs() } else { ModemInputs::default() }
    }

    /// An overrun loses the new character and keeps the old.
    fn receive(&mut self, character: Received, at: Ticks) {
        if self.command & (ECHO | TRANSMITTER) == ECHO {
            self.port.transmit(character.data, at);
        }
        if self.status & RECEIVER_FULL != 0 {
            self.status |= OVERRUN;
            return self.port.count_overrun(at);
        }
        let checked = matches!(self.format().parity, Parity::Odd | Parity::Even);
        self.received = character.data;
        self.status = self.status & INTERRUPT | RECEIVER_FULL;
        self.status |= u8::from(checked && character.parity_error) * PARITY_ERROR;
        self.status |= u8::from(character.framing_error) * FRAMING_ERROR;
        self.status |= u8::from(self.command & NO_RECEIVE_INTERRUPT == 0) * INTERRUPT;
    }

    /// An empty register interrupts at once, and again in every character time that it stays so.
    fn watch_transmitter(&mut self, at: Ticks) {
        let enabled = self.command & (TRANSMITTER | DTR) == TRANSMIT_INTERRUPT | DTR;
        if !enabled || !self.port.holding_empty() {
            self.transmit_interrupt = Ticks::NEVER;
        } else if self.transmit_interrupt == Ticks::NEVER || self.transmit_interrupt <= at {
            self.status |= INTERRUPT;
            self.transmit_interrupt = at.saturating_add(self.format().character_time());
        }
    }

    fn format(&self) -> Format {
        use Parity::{Even, Mark, Odd, Space};
        let data_bits = 8 - (self.control >> 5 & 3);
        let parity = match self.command & PARITY_ON {
            0 => Parity::None,
            _ => [Odd, Even, Mark, Space][usize::from(self.command >> 6)],
        };
        let stop = match (self.control & LONGER_STOP != 0, data_bits, parity != Parity::None) {
            (false, ..) | (true, 8, true) => StopBits::One,
            (true, 5, false) => StopBits::OneAndAHalf,
            _ => StopBits::Two,
        };
        let bit = self.clock.divided_by(16 * DIVISORS[usize::from(self.control & 0x0F)]);
        Format { bit, data_bits, parity, stop }
    }
}

#[cfg(test)]
mod tests {
    use glasstty_core::serial::LineEvent;
    use glasstty_core::time::Hertz;

    use super::*;

    /// Ten bits at 9600 baud, in periods of a 1.8432 MHz crystal.
    const CHARACTER: Ticks = Ticks(1920);

    fn chip(command: u8, control: u8) -> Sy6551 {
        let mut chip = Sy6551::new(Period::new(1, 1));
        chip.write(3, control, Ticks::ZERO);
        chip.write(2, command, Ticks::ZERO);
        chip
    }

    #[test]
    fn the_rates_are_the_data_sheets() {
        let rates = (0x11..=0x1F).map(|control| chip(0, control).format().bit);
        let rates: Vec<_> = rates.map(|bit| bit.frequency(Hertz(1_843_200)).0).collect();
        let expected =
            [50, 75, 110, 135, 150, 300, 600, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19_200];
        assert_eq!(rates, expected);
    }

    #[test]
    fn an_overrun_keeps_the_first_character() {
        let mut chip = chip(0x09, 0x1E);
        chip.apply(&LineInput::Bytes(b"abc".to_vec()), Ticks::ZERO);
        assert_eq!(chip.read(1, CHARACTER), 0x98);
        assert!(!chip.interrupt());
        assert_eq!((chip.read(1, CHARACTER * 2), chip.read(0, CHARACTER * 2)), (0x1C, b'a'));
        assert_eq!((chip.read(1, CHARACTER * 3), chip.read(0, CHARACTER * 3)), (0x98, b'c'));
        assert_eq!(chip.port.overruns(), 1);
    }

    #[test]
    fn only_odd_and_even_parity_are_checked() {
        for (command, error) in [(0x2B, PARITY_ERROR), (0x6B, 0), (0xAB, 0), (0xEB, 0)] {
            let mut chip = chip(command, 0x3E);
            let even = Format { parity: Parity::Even, ..chip.format() };
            chip.apply(&LineInput::Format(Some(even)), Ticks::ZERO);
            chip.apply(&LineInput::Bytes(b"a".to_vec()), Ticks::ZERO);
            assert_eq!(chip.read(1, CHARACTER), 0x18 | error, "command {command:02X}");
        }
    }

    #[test]
    fn the_transmitter_interrupts_whenever_its_register_empties() {
        let mut chip = chip(0x07, 0x1E);
        chip.write(0, b'a', Ticks::ZERO);
        assert_eq!(chip.read(1, Ticks::ZERO), 0x90);
        chip.write(0, b'b', Ticks::ZERO);
        assert_eq!(chip.read(1, CHARACTER - Ticks(1)), 0x00);
        assert_eq!(chip.read(1, CHARACTER), 0x90);
        assert_eq!(chip.read(1, CHARACTER * 2), 0x90);
    }

    #[test]
    fn the_programmed_reset_drops_the_modem_lines_and_keeps_the_framing() {
        let mut chip = chip(0x69, 0x3E);
        chip.write(1, 0, Ticks::ZERO);
        assert_eq!([2, 3].map(|register| chip.read(register, Ticks::ZERO)), [0x62, 0x3E]);
        assert_eq!(chip.port.outputs(), ModemOutputs::default());
    }

    #[test]
    fn wired_modem_lines_interrupt_and_hold_the_transmitter() {
        let mut chip = chip(0x0B, 0x1E);
        chip.wire_modem(true, Ticks::ZERO);
        let down = ModemInputs { cts: false, dsr: false, ..ModemInputs::default() };
        chip.apply(&LineInput::Modem(down), Ticks::ZERO);
        chip.write(0, b'a', Ticks::ZERO);
        assert_eq!(chip.read(1, CHARACTER * 2), 0xC0);
    }

    #[test]
    fn echo_returns_what_arrives() {
        let mut chip = chip(0x13, 0x1E);
        chip.apply(&LineInput::Bytes(b"a".to_vec()), Ticks::ZERO);
        chip.catch_up(CHARACTER * 2);
        let echo = LineEvent::TerminalSent { byte: b'a', consumed: false };
        assert!(chip.port.drain_events().any(|(_, event)| event == echo));
    }
}
