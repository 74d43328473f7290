//! National DP8367 CRT controller: the DP8350 with HP's mask (HP part 1820-2373).
//!
//! The mask fixes all its timing. It has no data bus: two select pins choose a register, which is
//! loaded from the twelve address pins that the chip itself drives during a fetch.
//!
//! | Select | Register |
//! |---|---|
//! | 1 | Top of page |
//! | 2 | Row start; top of page during vertical blanking |
//! | 3 | Cursor |
//!
//! The chip's counters step as horizontal blanking starts, so that is where a line begins here. A
//! frame begins with vertical blanking. The clock is the dot clock.
//!
//! Not modelled: the sync outputs, half rows, an external character clock, and the high setting of
//! the character generator program pin.

use glasstty_core::raster::Raster;
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

/// Visible cells in a row.
pub const COLUMNS: usize = 80;
/// Visible rows.
pub const ROWS: usize = 26;
/// Dots across a cell.
pub const CELL_DOTS: usize = 9;
/// Scan lines in a row.
pub const CELL_LINES: usize = 15;
/// The length of a scan line.
pub const LINE: Ticks = Ticks(115 * CELL_DOTS as u64);
/// The part of it before the first cell.
pub const HORIZONTAL_BLANKING: Ticks = Ticks(LINE.0 - (COLUMNS * CELL_DOTS) as u64);
/// The twelve address pins.
pub const ADDRESS_MASK: u16 = 0x0FFF;

/// The level of the 50/60 Hz pin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Refresh {
    /// Low.
    Fifty,
    /// High.
    #[default]
    Sixty,
}

impl Refresh {
    const fn blank_lines(self) -> usize {
        match self {
            Self::Fifty => 108,
            Self::Sixty => 25,
        }
    }

    const fn lines(self) -> usize {
        self.blank_lines() + ROWS * CELL_LINES
    }
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dp8367 {
    /// The 50/60 Hz pin, which takes effect with the next frame.
    pub select: Refresh,
    refresh: Refresh,
    frames: u64,
    /// Lines since vertical blanking began.
    line: u16,
    line_ends: Ticks,
    top_of_page: u16,
    row_start: u16,
    cursor: u16,
}

impl Default for Dp8367 {
    /// The beam is at the left edge, just below the picture.
    fn default() -> Self {
        Self {
            select: Refresh::Sixty,
            refresh: Refresh::Sixty,
            frames: 0,
            line: 0,
            line_ends: LINE - HORIZONTAL_BLANKING,
            top_of_page: 0,
            row_start: 0,
            cursor: 0,
        }
    }
}

impl Dp8367 {
    /// When the line rate clock next falls.
    #[inline]
    pub fn line_ends(&self) -> Ticks {
        self.line_ends
    }

    /// Steps the counters, as is due at [`Self::line_ends`]. Returns whether a frame has ended.
    #[inline]
    pub fn next_line(&mut self) -> bool {
        self.line_ends = self.line_ends.saturating_add(LINE);
        let frame_ended = usize::from(self.line) + 1 >= self.refresh.lines();
        if frame_ended {
            (self.line, self.refresh) = (0, self.select);
            self.frames = self.frames.wrapping_add(1);
        } else {
            self.line += 1;
        }
        frame_ended
    }

    /// The line counter's pins. It restarts a row before the picture, wherever it had got to.
    #[inline]
    pub fn line_counter(&self) -> u8 {
        let line = usize::from(self.line);
        (self.lines_since_lead_in().unwrap_or(line) % CELL_LINES) as u8
    }

    /// The row after the beam's, from a row before the picture. In the last row it is [`ROWS`].
    #[inline]
    pub fn next_row(&self) -> Option<usize> {
        self.lines_since_lead_in().map(|lines| lines / CELL_LINES)
    }

    /// The vertical blanking pin of a mask that drops it `early` lines before the picture.
    pub fn vertical_blanking(&self, early: u8) -> bool {
        usize::from(self.line) + usize::from(early) < self.refresh.blank_lines()
    }

    /// The lines of this frame.
    pub fn raster(&self) -> Raster {
        let (blank, lines) = (self.refresh.blank_lines() as u16, self.refresh.lines() as u16);
        let landmark = (self.line.saturating_add(1), self.line_ends);
        Raster { period: Period::new(LINE.0, 1), lines, picture: blank..lines, landmark }
    }

    /// Whole frames since power-on.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// The length of this frame.
    pub fn frame_time(&self) -> Ticks {
        LINE * self.refresh.lines() as u64
    }

    /// Pulses the register load pin.
    pub fn load(&mut self, select: u8, address: u16) {
        let register = match select & 3 {
            0 => return,
            2 if !self.vertical_blanking(0) => &mut self.row_start,
            3 => &mut self.cursor,
            _ => &mut self.top_of_page,
        };
        *register = address & ADDRESS_MASK;
    }

    /// The address that the chip puts out for this line's first cell.
    pub fn line_address(&self) -> u16 {
        if self.vertical_blanking(0) { self.top_of_page } else { self.row_start }
    }

    /// Ends a row's loading line, which leaves the row start at the address after its last cell.
    pub fn advance_row(&mut self) {
        self.row_start = self.line_address().wrapping_add(COLUMNS as u16) & ADDRESS_MASK;
    }

    /// The column in which the cursor pin is active, in a row that starts at `address`.
    pub fn cursor_column(&self, address: u16) -> Option<u8> {
        let column = self.cursor.wrapping_sub(address) & ADDRESS_MASK;
        (usize::from(column) < COLUMNS).then_some(column as u8)
    }

    #[inline]
    fn lines_since_lead_in(&self) -> Option<usize> {
        usize::from(self.line).checked_sub(self.refresh.blank_lines() - CELL_LINES)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counters_of_a_frame(chip: &mut Dp8367) -> Vec<u8> {
        let mut counters = vec![chip.line_counter()];
        while !chip.next_line() {
            counters.push(chip.line_counter());
        }
        counters
    }

    #[test]
    fn the_crystal_gives_exactly_60_and_then_50_frames_a_second() {
        let mut chip = Dp8367 { select: Refresh::Fifty, ..Dp8367::default() };
        assert_eq!(chip.frame_time() * 60, Ticks(25_771_500));
        assert_eq!(counters_of_a_frame(&mut chip).len(), 415);
        assert_eq!(chip.frame_time() * 50, Ticks(25_771_500));
        assert_eq!(counters_of_a_frame(&mut chip).len(), 498);
    }

    #[test]
    fn the_line_counter_restarts_a_row_before_the_picture() {
        let expected: Vec<u8> = (0..10).chain((0..15).cycle().take(27 * 15)).collect();
        assert_eq!(counters_of_a_frame(&mut Dp8367::default()), expected);
    }

    #[test]
    fn a_row_start_loaded_in_blanking_lasts_as_the_top_of_page() {
        let mut chip = Dp8367::default();
        chip.load(2, 0x1FF0);
        chip.advance_row();
        (0..25).for_each(|_| assert!(!chip.next_line()));
        assert_eq!(chip.line_address(), 0x040);
        chip.load(2, 0x123);
        assert_eq!(chip.line_address(), 0x123);
        counters_of_a_frame(&mut chip);
        assert_eq!(chip.line_address(), 0xFF0);
    }

    #[test]
    fn the_cursor_compares_twelve_bits() {
        let mut chip = Dp8367::default();
        chip.load(3, 0x005);
        let columns = [0x000, 0x3000, 0xFFF, 0x006, 0xFB5].map(|row| chip.cursor_column(row));
        assert_eq!(columns, [Some(5), Some(5), Some(6), None, None]);
    }
}
