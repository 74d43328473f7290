//! National INS8250 asynchronous communications element.
//!
//! | A2-A0 | Read | Write | With DLAB set |
//! |---|---|---|---|
//! | 0 | Received data | Transmit holding | Divisor, low |
//! | 1 | Interrupt enable | Interrupt enable | Divisor, high |
//! | 2 | Interrupt identification | | |
//! | 3 | Line control | Line control | |
//! | 4 | Modem control | Modem control | |
//! | 5 | Line status | | |
//! | 6 | Modem status | | |
//!
//! Not modelled: writes to the status registers, which only factory tests use.

use glasstty_core::bus::OPEN_BUS;
use glasstty_core::serial::{Format, ModemOutputs, Parity, Port, StopBits};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

const DATA_READY: u8 = 0x01;
const OVERRUN: u8 = 0x02;
const LINE_ERRORS: u8 = 0x1E;
const SET_BREAK: u8 = 0x40;
const DIVISOR_ACCESS: u8 = 0x80;
const LOOP: u8 = 0x10;
const RING: u8 = 0x04;

/// The sources of an interrupt, by their identification codes.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    LineStatus = 6,
    Received = 4,
    HoldingEmpty = 2,
    ModemStatus = 0,
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ins8250 {
    /// The shift registers and the cable.
    pub port: Port,
    clock: Period,
    divisor: [u8; 2],
    interrupt_enable: u8,
    line_control: u8,
    modem_control: u8,
    line_status: u8,
    /// The four inputs as last seen, and which have changed since they were read.
    modem_levels: u8,
    modem_changes: u8,
    received: u8,
    /// The interrupt for an empty holding register has been seen.
    empty_acknowledged: bool,
}

impl Ins8250 {
    /// The chip at power-on, with `clock` on its XTAL1 pin.
    pub fn new(clock: Period) -> Self {
        Self {
            port: Port::default(),
            clock,
            divisor: [0; 2],
            interrupt_enable: 0,
            line_control: 0,
            modem_control: 0,
            line_status: 0,
            modem_levels: 0,
            modem_changes: 0,
            received: 0,
            empty_acknowledged: false,
        }
    }

    /// The master reset pin. It spares the divisor.
    pub fn reset(&mut self, now: Ticks) {
        for register in [3, 1, 4] {
            self.write(register, 0, now);
        }
        self.port.discard_holding();
        (self.line_status, self.modem_changes) = (0, 0);
    }

    /// Runs the line up to `now`, and notices changes of the modem inputs.
    pub fn catch_up(&mut self, now: Ticks) {
        while let Some(character) = self.port.advance(now) {
            if self.line_status & DATA_READY != 0 {
                self.line_status |= OVERRUN;
                self.port.count_overrun(now);
            }
            self.received = character.data;
            self.line_status |= DATA_READY
                | u8::from(character.parity_error) << 2
                | u8::from(character.framing_error) << 3
                | u8::from(character.is_break) << 4;
        }
        let levels = self.modem_inputs();
        // Only the end of a ring counts as a change.
        self.modem_changes |= (levels ^ self.modem_levels) & !(levels & RING);
        self.modem_levels = levels;
    }

    /// Reads a register.
    pub fn read(&mut self, register: u8, now: Ticks) -> u8 {
        self.catch_up(now);
        match register & 7 {
            half @ (0 | 1) if self.divisor_selected() => self.divisor[usize::from(half)],
            0 => {
                self.line_status &= !DATA_READY;
                self.received
            }
            1 => self.interrupt_enable,
            2 => {
                let source = self.source();
                self.empty_acknowledged |= source == Some(Source::HoldingEmpty);
                source.map_or(1, |source| source as u8)
            }
            3 => self.line_control,
            4 => self.modem_control,
            5 => {
                let status = self.line_status;
                self.line_status &= !LINE_ERRORS;
                status
                    | u8::from(self.port.holding_empty()) << 5
                    | u8::from(self.port.transmitter_empty()) << 6
            }
            6 => self.modem_levels << 4 | std::mem::take(&mut self.modem_changes),
            _ => OPEN_BUS,
        }
    }

    /// Writes a register.
    pub fn write(&mut self, register: u8, data: u8, now: Ticks) {
        self.catch_up(now);
        match register & 7 {
            half @ (0 | 1) if self.divisor_selected() => {
                self.divisor[usize::from(half)] = data;
                self.reframe(now);
                // Firmware sets the rate as it restarts, having forgotten any XOFF it sent.
                self.port.restart(now);
            }
            0 => {
                self.port.transmit(data, now);
                self.empty_acknowledged = false;
            }
            1 => {
                // Enabling the interrupt while the register is empty raises it afresh.
                self.empty_acknowledged &= data & !self.interrupt_enable & 0x02 == 0;
                self.interrupt_enable = data & 0x0F;
            }
            3 => {
                self.line_control = data;
                self.reframe(now);
                self.port.set_break(data & SET_BREAK != 0, now);
            }
            4 => {
                self.modem_control = data & 0x1F;
                let driven = |bit: u8| data & (bit | LOOP) == bit;
                self.port.set_local_loop(data & LOOP != 0);
                self.port.set_outputs(ModemOutputs { dtr: driven(0x01), rts: driven(0x02) }, now);
                self.catch_up(now);
            }
            _ => {}
        }
    }

    /// The INTRPT pin.
    pub fn interrupt(&self) -> bool {
        self.source().is_some()
    }

    fn source(&self) -> Option<Source> {
        let by_priority = [
            (Source::LineStatus, 0x04, self.line_status & LINE_ERRORS != 0),
            (Source::Received, 0x01, self.line_status & DATA_READY != 0),
            (Source::HoldingEmpty, 0x02, self.port.holding_empty() && !self.empty_acknowledged),
            (Source::ModemStatus, 0x08, self.modem_changes != 0),
        ];
        let mut sources = by_priority.into_iter();
        let first = sources.find(|&(_, bit, raised)| raised && self.interrupt_enable & bit != 0);
        first.map(|(source, ..)| source)
    }

    fn divisor_selected(&self) -> bool {
        self.line_control & DIVISOR_ACCESS != 0
    }

    /// CTS, DSR, RI and carrier. In loop mode they follow RTS, DTR, OUT1 and OUT2.
    fn modem_inputs(&self) -> u8 {
        let control = self.modem_control;
        if control & LOOP != 0 {
            return control >> 1 & 1 | (control & 1) << 1 | control & 0x0C;
        }
        let pins = self.port.inputs();
        u8::from(pins.cts)
            | u8::from(pins.dsr) << 1
            | u8::from(pins.ring) << 2
            | u8::from(pins.dcd) << 3
    }

    fn reframe(&mut self, now: Ticks) {
        let divisor = u64::from(u16::from_le_bytes(self.divisor));
        let data_bits = 5 + (self.line_control & 3);
        let format = (divisor != 0).then(|| Format {
            bit: self.clock.divided_by(16 * divisor),
            data_bits,
            parity: match self.line_control >> 3 & 7 {
                0b001 => Parity::Odd,
                0b011 => Parity::Even,
                0b101 => Parity::Mark,
                0b111 => Parity::Space,
                _ => Parity::None,
            },
            stop: match (self.line_control & 0x04, data_bits) {
                (0, _) => StopBits::One,
                (_, 5) => StopBits::OneAndAHalf,
                _ => StopBits::Two,
            },
        });
        self.port.set_formats(format, format, now);
        self.port.enable(true, true, now);
    }
}

#[cfg(test)]
mod tests {
    use glasstty_core::serial::LineInput;

    use super::*;

    const CHARACTER: Ticks = Ticks(160);

    fn eight_bits_with_interrupts(enabled: u8) -> Ins8250 {
        let mut chip = Ins8250::new(Period::new(1, 1));
        for (register, data) in [(3, 0x80), (0, 1), (1, 0), (3, 0x03), (1, enabled)] {
            chip.write(register, data, Ticks::ZERO);
        }
        chip
    }

    #[test]
    fn interrupts_are_identified_by_priority_and_cleared_by_their_own_reads() {
        let mut chip = eight_bits_with_interrupts(0x0F);
        chip.port.apply(&LineInput::Bytes(b"ab".to_vec()), Ticks::ZERO);
        let reads = [2, 5, 2, 0, 2, 2, 6, 2].map(|register| chip.read(register, CHARACTER * 2));
        assert_eq!(reads, [6, 0x63, 4, b'b', 2, 0, 0xBB, 1]);
        assert!(!chip.interrupt());
    }

    #[test]
    fn enabling_the_transmit_interrupt_again_raises_it_again() {
        let mut chip = eight_bits_with_interrupts(0x02);
        assert_eq!([chip.read(2, Ticks::ZERO), chip.read(2, Ticks::ZERO)], [2, 1]);
        chip.write(1, 0x00, Ticks::ZERO);
        chip.write(1, 0x02, Ticks::ZERO);
        assert!(chip.interrupt());
    }

    #[test]
    fn loop_mode_returns_data_and_modem_lines_and_sends_nothing() {
        let mut chip = eight_bits_with_interrupts(0);
        chip.write(4, LOOP | 0x06, Ticks::ZERO);
        chip.write(0, b'x', Ticks::ZERO);
        assert_eq!((chip.read(0, CHARACTER), chip.read(6, CHARACTER) >> 4), (b'x', 0b0101));
        assert_eq!(chip.port.drain_events().count(), 1);
    }
}
