//! Intel 8251A programmable communication interface.
//!
//! C/D low selects the data registers. C/D high reads the status, and writes first a mode, then
//! any sync characters, then commands.
//!
//! | Bit | Mode | Command | Status |
//! |---|---|---|---|
//! | 0 | Clock factor: sync, 1, 16, 64 | Transmit enable | Transmit buffer empty |
//! | 1 | | DTR | Receiver ready |
//! | 2 | Data bits, less 5 | Receive enable | Transmitter empty |
//! | 3 | | Send break | Parity error |
//! | 4 | Parity enable | Error reset | Overrun |
//! | 5 | Even parity | RTS | Framing error |
//! | 6 | Stop bits: -, 1, 1.5, 2 | Internal reset | Break detected |
//! | 7 | | Hunt | DSR |
//!
//! Not modelled: synchronous transfer, and the CTS pin, which is taken as tied active.

use glasstty_core::serial::{Format, ModemOutputs, Parity, Port, StopBits};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

const TRANSMIT_ENABLE: u8 = 0x01;
const DTR: u8 = 0x02;
const RECEIVE_ENABLE: u8 = 0x04;
const SEND_BREAK: u8 = 0x08;
const ERROR_RESET: u8 = 0x10;
const RTS: u8 = 0x20;
const INTERNAL_RESET: u8 = 0x40;

const PARITY_ERROR: u8 = 0x08;
const OVERRUN: u8 = 0x10;
const FRAMING_ERROR: u8 = 0x20;

/// What the next control write is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Expecting {
    #[default]
    Mode,
    TwoSyncCharacters,
    OneSyncCharacter,
    Command,
}

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct I8251 {
    /// The shift registers and the cable.
    pub port: Port,
    expecting: Expecting,
    mode: u8,
    command: u8,
    errors: u8,
    received: u8,
    receiver_ready: bool,
    break_received: bool,
    /// RxC and TxC.
    clocks: Option<(Period, Period)>,
}

impl I8251 {
    /// Runs the line up to `now`.
    pub fn catch_up(&mut self, now: Ticks) {
        while let Some(character) = self.port.advance(now) {
            if self.receiver_ready {
                self.errors |= OVERRUN;
                self.port.count_overrun(now);
            }
            self.errors |= u8::from(character.parity_error) * PARITY_ERROR;
            self.errors |= u8::from(character.framing_error) * FRAMING_ERROR;
            self.break_received = character.is_break;
            (self.received, self.receiver_ready) = (character.data, true);
        }
    }

    /// Connects the receive and transmit clocks.
    pub fn set_clocks(&mut self, receive: Period, transmit: Period, now: Ticks) {
        self.catch_up(now);
        self.clocks = Some((receive, transmit));
        self.reframe(now);
    }

    /// Reads the status if `control` is set, or else the data.
    pub fn read(&mut self, control: bool, now: Ticks) -> u8 {
        self.catch_up(now);
        if !control {
            self.receiver_ready = false;
            return self.received;
        }
        let (line_at_mark, _) = self.port.levels(now);
        u8::from(self.port.holding_empty())
            | u8::from(self.receiver_ready) << 1
            | u8::from(self.port.transmitter_empty()) << 2
            | self.errors
            | u8::from(self.break_received && !line_at_mark) << 6
            | u8::from(self.port.inputs().dsr) << 7
    }

    /// Writes a control word if `control` is set, or else data.
    pub fn write(&mut self, control: bool, data: u8, now: Ticks) {
        self.catch_up(now);
        if !control {
            return self.port.transmit(data, now);
        }
        self.expecting = match self.expecting {
            Expecting::Mode => self.set_mode(data, now),
            Expecting::TwoSyncCharacters => Expecting::OneSyncCharacter,
            Expecting::OneSyncCharacter => Expecting::Command,
            Expecting::Command if data & INTERNAL_RESET != 0 => {
                self.receiver_ready = false;
                self.port.discard_holding();
                self.obey(ERROR_RESET, now);
                Expecting::Mode
            }
            Expecting::Command => {
                self.obey(data, now);
                Expecting::Command
            }
        };
    }

    /// The RxRDY pin.
    pub fn receiver_ready(&self) -> bool {
        self.receiver_ready && self.command & RECEIVE_ENABLE != 0
    }

    /// The TxRDY pin, which unlike the status bit needs the transmitter enabled.
    #[inline]
    pub fn transmitter_ready(&self) -> bool {
        self.port.holding_empty() && self.command & TRANSMIT_ENABLE != 0
    }

    fn set_mode(&mut self, mode: u8, now: Ticks) -> Expecting {
        self.mode = mode;
        self.reframe(now);
        match mode & 0x83 {
            0x00 => Expecting::TwoSyncCharacters,
            0x80 => Expecting::OneSyncCharacter,
            _ => Expecting::Command,
        }
    }

    fn obey(&mut self, command: u8, now: Ticks) {
        let has = |bit: u8| command & bit != 0;
        self.command = command;
        if has(ERROR_RESET) {
            self.errors = 0;
        }
        self.port.set_break(has(SEND_BREAK), now);
        self.port.set_outputs(ModemOutputs { dtr: has(DTR), rts: has(RTS) }, now);
        self.port.enable(has(RECEIVE_ENABLE), has(TRANSMIT_ENABLE), now);
    }

    fn reframe(&mut self, now: Ticks) {
        let (receive, transmit) = self.clocks.unzip();
        self.port.set_formats(self.format(receive), self.format(transmit), now);
    }

    fn format(&self, clock: Option<Period>) -> Option<Format> {
        use StopBits::{One, OneAndAHalf, Two};
        let field = |shift: u8| usize::from(self.mode >> shift & 3);
        let factor = [None, Some(1), Some(16), Some(64)][field(0)]?;
        Some(Format {
            bit: clock?.divided_by(factor),
            data_bits: 5 + field(2) as u8,
            parity: [Parity::None, Parity::Odd, Parity::None, Parity::Even][field(4)],
            stop: [One, One, OneAndAHalf, Two][field(6)],
        })
    }
}

#[cfg(test)]
mod tests {
    use glasstty_core::serial::LineInput;

    use super::*;

    const CHARACTER: Ticks = Ticks(160);

    fn eight_bits_at_16x() -> I8251 {
        let mut chip = I8251::default();
        chip.set_clocks(Period::new(1, 1), Period::new(1, 1), Ticks::ZERO);
        // Three zeros and a reset reach a known state from any other.
        for control in [0x00, 0x00, 0x00, 0x40, 0x4E, 0x27] {
            chip.write(true, control, Ticks::ZERO);
        }
        chip
    }

    #[test]
    fn an_unread_character_is_replaced_and_flagged_until_the_error_is_reset() {
        let mut chip = eight_bits_at_16x();
        chip.port.apply(&LineInput::Bytes(b"ab".to_vec()), Ticks::ZERO);
        assert_eq!(chip.read(true, CHARACTER), 0x87);
        assert_eq!(chip.read(false, CHARACTER * 2), b'b');
        assert_eq!(chip.read(true, CHARACTER * 2), 0x95);
        chip.write(true, 0x37, CHARACTER * 2);
        assert_eq!((chip.read(true, CHARACTER * 2), chip.port.overruns()), (0x85, 1));
    }

    #[test]
    fn the_transmitter_is_double_buffered() {
        let mut chip = eight_bits_at_16x();
        chip.write(false, b'a', Ticks::ZERO);
        assert!(chip.transmitter_ready());
        chip.write(false, b'b', Ticks::ZERO);
        let flags = [0, 1, 2].map(|characters| chip.read(true, CHARACTER * characters) & 0x05);
        assert_eq!(flags, [0x00, 0x01, 0x05]);
    }
}
