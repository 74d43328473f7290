//! DEC DC012 video control chip: it counts the scans of each row, decides when a row must be
//! fetched, and turns attributes into brightness.
//!
//! A write is a four-bit command:
//!
//! | Command | Does |
//! |---|---|
//! | 00xx, 01xx | Load the low or the high half of the scroll latch |
//! | 1000 | Toggle the blink flip-flop |
//! | 1001 | Clear the vertical interrupt |
//! | 1010, 1011 | Reverse field on, off |
//! | 1100, 1101 | The base attribute is underline, or reverse; clear the blink flip-flop |

use serde::{Deserialize, Serialize};

/// Scans in a row of characters.
pub const ROW_SCANS: u8 = 10;

/// The beam's four levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intensity {
    /// Off.
    Dark,
    /// The ground of reverse video.
    Dim,
    /// Ordinary text.
    Normal,
    /// Bold text.
    Bright,
}

/// The flip-flops that decide how attributes look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Appearance {
    /// The whole screen is reversed.
    pub reverse_field: bool,
    /// Bit 7 of a character means reverse, not underline.
    pub base_is_reverse: bool,
    /// Blinking characters are in their altered phase.
    pub blink_phase: bool,
}

impl Appearance {
    /// The levels of a character's dots and of its ground.
    pub fn intensities(self, reverse: bool, bold: bool, blink: bool) -> (Intensity, Intensity) {
        use Intensity::{Bright, Dark, Dim, Normal};
        let (full, lowered) = if bold { (Bright, Normal) } else { (Normal, Dim) };
        match (reverse != self.reverse_field, blink && self.blink_phase) {
            (true, false) => (Dark, lowered),
            (false, true) => (lowered, Dark),
            (false, false) | (true, true) => (full, Dark),
        }
    }
}

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dc012 {
    appearance: Appearance,
    scroll_latch: u8,
    /// The latch as it was at vertical reset: how far the offset counter leads the scan counter.
    offset: u8,
    in_scroll_zone: bool,
    interrupt: bool,
}

impl Dc012 {
    /// Carries out a command.
    pub fn write(&mut self, command: u8) {
        let pair = command & 3;
        match command & 0x0F {
            0x0..=0x3 => self.scroll_latch = self.scroll_latch & 0x0C | pair,
            0x4..=0x7 => self.scroll_latch = self.scroll_latch & 0x03 | pair << 2,
            0x8 => self.appearance.blink_phase ^= true,
            0x9 => self.interrupt = false,
            0xA | 0xB => self.appearance.reverse_field = command & 1 == 0,
            _ => {
                self.appearance.base_is_reverse = command & 1 == 1;
                self.appearance.blink_phase = false;
            }
        }
    }

    /// A field begins.
    pub fn vertical_reset(&mut self) {
        self.offset = self.scroll_latch;
        self.in_scroll_zone = false;
        self.interrupt = true;
    }

    /// The vertical frequency interrupt.
    pub fn interrupt(&self) -> bool {
        self.interrupt
    }

    /// How attributes look at present.
    pub fn appearance(&self) -> Appearance {
        self.appearance
    }

    /// Begins scan `scan` of the field, `next_scrolls` being the flag in the last link fetched.
    ///
    /// If a new row starts here, returns its first scan. The scroll zone is only entered or left
    /// where a fixed row would start, which is what cuts short its first and last rows.
    pub fn begin_scan(&mut self, scan: u16, next_scrolls: bool) -> Option<u8> {
        let fixed = (scan % u16::from(ROW_SCANS)) as u8;
        let crossing = fixed == 0 && self.in_scroll_zone != next_scrolls;
        self.in_scroll_zone ^= crossing;
        let count = (fixed + self.lead()) % ROW_SCANS;
        (crossing || count == 0).then_some(count)
    }

    /// The next scan after `scan` on which [`Self::begin_scan`] can start a row.
    pub fn next_boundary(&self, scan: u16) -> u16 {
        let rows = u16::from(ROW_SCANS);
        let until_zero = |count: u16| rows - count % rows;
        scan + until_zero(scan).min(until_zero(scan + u16::from(self.lead())))
    }

    fn lead(&self) -> u8 {
        if self.in_scroll_zone { self.offset % ROW_SCANS } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scrolling_zone_of_two_rows_shows_parts_of_three() {
        let mut chip = Dc012::default();
        chip.write(0b0011);
        chip.vertical_reset();
        let scrolls = [false, true, true, true, false, false];
        let (mut scan, mut rows) = (0, Vec::new());
        while scan < 40 {
            rows.extend(chip.begin_scan(scan, scrolls[rows.len()]).map(|first| (scan, first)));
            scan = chip.next_boundary(scan);
        }
        assert_eq!(rows, [(0, 0), (10, 3), (17, 0), (27, 0), (30, 0)]);
    }

    #[test]
    fn the_scroll_latch_waits_for_the_next_field() {
        let mut chip = Dc012::default();
        chip.vertical_reset();
        chip.write(0b0101);
        assert_eq!(chip.begin_scan(0, true), Some(0));
        chip.vertical_reset();
        assert_eq!(chip.begin_scan(0, true), Some(4));
    }
}
