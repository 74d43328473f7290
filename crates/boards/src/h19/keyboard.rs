//! The keyboard as the CPU sees it: the MM5740 encoder and its code ROM taken together.
//!
//! A key's position is the code that it gives unshifted. The keys that bypass the encoder are
//! numbered from 0x80.

use glasstty_core::board::Refusal;
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};

use super::CRYSTAL;

const REPEAT_INTERVAL: Ticks = Ticks(CRYSTAL.0 / 40);

/// The keys that are wired straight to the status port or the reset line.
#[derive(Clone, Copy)]
enum Direct {
    LeftShift,
    RightShift,
    Control,
    CapsLock,
    Repeat,
    Break,
    OffLine,
    Reset,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    /// A bit for each [`Direct`] key that is down.
    direct: u8,
    /// The last encoded key to go down, while it stays down.
    held: Option<u8>,
    code: u8,
    strobe: bool,
    repeats_at: Option<Ticks>,
}

impl Keyboard {
    pub(super) fn move_key(
        &mut self,
        position: u16,
        down: bool,
        now: Ticks,
    ) -> Result<(), Refusal> {
        match position {
            0x00..0x80 if down => {
                self.held = Some(position as u8);
                self.encode();
            }
            0x00..0x80 => self.held = self.held.filter(|&held| held != position as u8),
            0x80..0x88 => {
                let bit = 1 << (position - 0x80);
                self.direct = if down { self.direct | bit } else { self.direct & !bit };
            }
            _ => return Err(Refusal::Absent(format!("key at {position:#04x}"))),
        }
        let repeating = self.held.is_some() && self.is_down(Direct::Repeat);
        self.repeats_at = repeating.then_some(now + REPEAT_INTERVAL);
        Ok(())
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.repeats_at.unwrap_or(Ticks::NEVER)
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        if let Some(due) = self.repeats_at.filter(|&due| due <= now) {
            self.repeats_at = Some(due + REPEAT_INTERVAL);
            self.encode();
        }
    }

    pub(super) fn read_code(&mut self) -> u8 {
        self.strobe = false;
        self.code
    }

    /// Shift alone is active high.
    pub(super) fn status(&self) -> u8 {
        let low = |key, bit: u8| u8::from(!self.is_down(key)) << bit;
        u8::from(self.is_shifted())
            | low(Direct::CapsLock, 1)
            | low(Direct::Break, 2)
            | low(Direct::OffLine, 3)
            | low(Direct::Control, 4)
            | low(Direct::LeftShift, 5)
            | low(Direct::Repeat, 6)
            | u8::from(!self.strobe) << 7
    }

    pub(super) fn interrupt(&self) -> bool {
        self.strobe || self.is_down(Direct::Break)
    }

    /// RESET is wired in series with the right SHIFT.
    pub(super) fn holds_reset(&self) -> bool {
        self.is_down(Direct::Reset) && self.is_down(Direct::RightShift)
    }

    /// The encoder shifts only the pairs that differ in one bit of ASCII; firmware does the rest.
    fn encode(&mut self) {
        let Some(key) = self.held else { return };
        let shift = match key {
            _ if !self.is_shifted() => 0,
            b'a'..=b'z' | b'\\' => 0x20,
            b'1' | b'3'..=b'5' | b',' | b'.' | b'/' => 0x10,
            _ => 0,
        };
        self.code = (key ^ shift) | u8::from(self.is_down(Direct::Control)) << 7;
        self.strobe = true;
    }

    fn is_shifted(&self) -> bool {
        self.is_down(Direct::LeftShift) || self.is_down(Direct::RightShift)
    }

    fn is_down(&self, key: Direct) -> bool {
        self.direct >> key as u8 & 1 == 1
    }
}
