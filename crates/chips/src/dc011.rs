//! DEC DC011 video timing chip, which counts its 24.0734 MHz crystal down to scans and fields.
//!
//! It has no data bus, only two inputs latched by a write:
//!
//! | D5 D4 | Sets | And |
//! |---|---|---|
//! | 0 0 | 80 columns | interlace on |
//! | 0 1 | 132 columns | interlace on |
//! | 1 0 | 60 Hz | interlace off |
//! | 1 1 | 50 Hz | interlace off |
//!
//! Not modelled: the jump in the picture when a write disturbs the counters.

use serde::{Deserialize, Serialize};

/// Crystal periods in a scan, at either width.
pub const SCAN_PERIODS: u64 = 1530;

/// See the module's documentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dc011 {
    wide: bool,
    fifty_hertz: bool,
    interlaced: bool,
}

impl Dc011 {
    /// Latches D5 and D4.
    pub fn write(&mut self, data: u8) {
        self.interlaced = data & 0x20 == 0;
        let setting = if self.interlaced { &mut self.wide } else { &mut self.fifty_hertz };
        *setting = data & 0x10 != 0;
    }

    /// Characters in a row.
    pub fn columns(self) -> usize {
        if self.wide { 132 } else { 80 }
    }

    /// Dots in a character.
    pub fn cell_width(self) -> usize {
        if self.wide { 9 } else { 10 }
    }

    /// Crystal periods in a character. At 80 columns the dot clock is two thirds of the crystal.
    pub fn character_periods(self) -> u64 {
        if self.wide { 9 } else { 15 }
    }

    /// Scans from vertical reset to the end of blanking.
    pub fn blanked_scans(self) -> u16 {
        if self.fifty_hertz { 50 } else { 20 }
    }

    /// Scans in a field. The half scan of interlace is given to every other field.
    pub fn field_scans(self, odd: bool) -> u16 {
        let half_scans: u16 = match (self.fifty_hertz, self.interlaced) {
            (false, false) => 524,
            (false, true) => 525,
            (true, false) => 630,
            (true, true) => 629,
        };
        (half_scans + u16::from(odd)) / 2
    }

    /// Fields alternate between even and odd.
    pub fn is_interlaced(self) -> bool {
        self.interlaced
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn setting_the_width_turns_interlace_on_and_setting_the_rate_turns_it_off() {
        let mut chip = Dc011::default();
        chip.write(0x10);
        assert_eq!((chip.columns(), chip.field_scans(false) + chip.field_scans(true)), (132, 525));
        chip.write(0x30);
        assert_eq!(
            (chip.columns(), chip.field_scans(false), chip.field_scans(true)),
            (132, 315, 315)
        );
    }
}
