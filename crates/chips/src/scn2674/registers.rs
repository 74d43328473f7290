//! The fields of the fifteen initialisation registers.

use std::ops::RangeInclusive;

use glasstty_core::screen::RowSize;
use glasstty_core::time::Period;
use serde::{Deserialize, Serialize};

use super::ADDRESS;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Registers([u8; 15]);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Timing {
    pub(super) line: Period,
    pub(super) blank_lines: u16,
    pub(super) lines: u16,
}

/// What the low two bits of `code` ask for.
pub(super) fn size_of(code: u8) -> RowSize {
    use RowSize::*;
    [Normal, DoubleWidth, DoubleTop, DoubleBottom][usize::from(code & 3)]
}

impl Registers {
    pub(super) fn write(&mut self, number: u8, data: u8) {
        if let Some(register) = self.0.get_mut(usize::from(number)) {
            *register = data;
        }
    }

    pub(super) fn timing(&self, character_clock: Period) -> Timing {
        // The equalising constant is half a line, less two sync pulses.
        let equalising = u64::from(self.0[1] & 0x7F) + 1;
        let sync = u64::from(self.0[2] >> 3 & 0x0F) * 2 + 2;
        let front_porch = u16::from(self.0[3] >> 5) * 4 + 4;
        let back_porch = u16::from(self.0[3] & 0x1F) * 2 + 4;
        let blank_lines = front_porch + [3, 1, 5, 7][usize::from(self.0[7] >> 6)] + back_porch;
        let rows = u16::from(self.0[4] & 0x7F) + 1;
        Timing {
            line: character_clock.divided_by(2 * (equalising + 2 * sync)),
            blank_lines,
            lines: blank_lines + rows * u16::from(self.row_height()),
        }
    }

    /// Screen start 1 brings a row's size with it.
    pub(super) fn sizes_by_address(&self) -> bool {
        self.0[0] & 0x80 != 0
    }

    pub(super) fn row_height(&self) -> u8 {
        (self.0[0] >> 3 & 0x0F) + 1
    }

    pub(super) fn buffers_rows(&self) -> bool {
        self.0[0] & 3 == 3
    }

    pub(super) fn has_row_table(&self) -> bool {
        self.0[2] & 0x80 != 0
    }

    pub(super) fn drop_row_table(&mut self) {
        self.0[2] &= 0x7F;
    }

    /// The bit of the count of frames that blinks characters.
    pub(super) fn character_blink_bit(&self) -> u8 {
        if self.0[4] & 0x80 != 0 { 64 } else { 32 }
    }

    pub(super) fn row_length(&self) -> u16 {
        u16::from(self.0[5]) + 1
    }

    pub(super) fn cursor_lines(&self) -> RangeInclusive<u8> {
        self.0[6] >> 4..=self.0[6] & 0x0F
    }

    pub(super) fn cursor_blink_bit(&self) -> Option<u8> {
        (self.0[7] & 0x20 != 0).then_some(if self.0[7] & 0x10 != 0 { 32 } else { 16 })
    }

    pub(super) fn underline(&self) -> u8 {
        self.0[7] & 0x0F
    }

    pub(super) fn addresses_from(&self, start: u16) -> impl Iterator<Item = u16> + use<> {
        let first = u16::from_le_bytes([self.0[8], self.0[9] & 0x0F]);
        let last = u16::from(self.0[9] >> 4) << 10 | 0x3FF;
        let next =
            move |&address: &u16| if address == last { first } else { (address + 1) & ADDRESS };
        std::iter::successors(Some(start), move |address| Some(next(address)))
    }

    pub(super) fn pointer(&self) -> u16 {
        u16::from_le_bytes([self.0[10], self.0[11]]) & ADDRESS
    }

    /// The row of split 1 or 2, which are `which` 0 and 1.
    pub(super) fn split(&self, which: usize) -> u8 {
        self.0[12 + which] & 0x7F
    }

    /// A soft scroll begins at split 1, or ends at split 2.
    pub(super) fn scrolls(&self, which: usize) -> bool {
        self.0[12 + which] & 0x80 != 0
    }

    /// The sizes of rows from split 1 in the top two bits, and from split 2 in the next.
    pub(super) fn sizes(&self) -> u8 {
        self.0[14]
    }

    pub(super) fn set_first_size(&mut self, top_bits: u8) {
        self.0[14] = self.0[14] & 0x3F | top_bits & 0xC0;
    }

    pub(super) fn lines_to_scroll(&self) -> u8 {
        ((self.0[14] & 0x0F) + 1).min(self.row_height())
    }
}
