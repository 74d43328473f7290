//! Motorola MC6845 CRT controller, advanced a scan line at a time.
//!
//! | Register | Holds | Register | Holds |
//! |---|---|---|---|
//! | 0 | Characters in a line, less 1 | 7 | Row of vertical sync |
//! | 1 | Characters displayed | 8 | Interlace mode |
//! | 2, 3 | Horizontal sync position, width | 9 | Scans in a row, less 1 |
//! | 4 | Rows in a frame, less 1 | 10, 11 | Cursor blink and first scan, last scan |
//! | 5 | Extra scans in a frame | 12, 13 | Start address |
//! | 6 | Rows displayed | 14, 15 | Cursor address, the only ones that read back |
//!
//! Not modelled: interlace, the light pen, and register changes taking effect within a line.

use glasstty_core::raster::Raster;
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

const HORIZONTAL_TOTAL: usize = 0;
const HORIZONTAL_DISPLAYED: usize = 1;
const VERTICAL_TOTAL: usize = 4;
const VERTICAL_ADJUST: usize = 5;
const VERTICAL_DISPLAYED: usize = 6;
const VERTICAL_SYNC: usize = 7;
const LAST_RASTER: usize = 9;
const CURSOR_START: usize = 10;
const CURSOR_END: usize = 11;
const START_ADDRESS: usize = 12;
const CURSOR_ADDRESS: usize = 14;

const REGISTER_BITS: [u8; 16] = [8, 8, 8, 4, 7, 5, 7, 7, 2, 5, 7, 5, 6, 8, 6, 8];
const ADDRESS_MASK: u16 = 0x3FFF;

/// What the chip puts out during one scan line.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scan {
    /// It is the first of a frame.
    pub starts_frame: bool,
    /// Vertical sync rises with it.
    pub starts_sync: bool,
    /// Its length in character times.
    pub length: u16,
    /// Characters for which the display is enabled: none in the vertical border.
    pub displayed: u8,
    /// The refresh address of its first character.
    pub address: u16,
    /// The raster address: which scan of its row it is.
    pub raster: u8,
    /// The column that matches the cursor address.
    pub cursor: Option<u8>,
    /// The cursor output is active in that column, given its shape and blink phase.
    pub cursor_lit: bool,
}

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mc6845 {
    registers: [u8; 16],
    selected: u8,
    row: u8,
    raster: u8,
    /// Scans of the vertical adjust that have passed, once the last row is over.
    adjusting: Option<u8>,
    row_address: u16,
    in_border: bool,
    fields: u8,
}

impl Mc6845 {
    /// Writes the address register.
    pub fn select(&mut self, register: u8) {
        self.selected = register & 0x1F;
    }

    /// Writes the selected register.
    pub fn write(&mut self, data: u8) {
        let index = usize::from(self.selected);
        if let Some(bits) = REGISTER_BITS.get(index) {
            self.registers[index] = data & (0xFF >> (8 - bits));
        }
    }

    /// Reads the selected register.
    pub fn read(&self) -> u8 {
        match usize::from(self.selected) {
            index @ CURSOR_ADDRESS..16 => self.registers[index],
            _ => 0,
        }
    }

    /// Character times in a frame, with the registers as they are.
    pub fn frame_length(&self) -> u64 {
        let count = |register: usize| u64::from(self.registers[register]) + 1;
        let scans = count(VERTICAL_TOTAL) * count(LAST_RASTER) + count(VERTICAL_ADJUST) - 1;
        scans * count(HORIZONTAL_TOTAL)
    }

    /// The frame's lines, given the length of a character time and when the next scan is due.
    pub fn raster(&self, character: Period, next_scan: Ticks) -> Raster {
        let value = |register: usize| u16::from(self.registers[register]);
        let (width, height) = (u64::from(value(HORIZONTAL_TOTAL)) + 1, value(LAST_RASTER) + 1);
        let next = match self.adjusting {
            Some(scans) => (value(VERTICAL_TOTAL) + 1) * height + u16::from(scans),
            None => u16::from(self.row) * height + u16::from(self.raster),
        };
        Raster {
            period: character.divided_by(width),
            lines: (self.frame_length() / width) as u16,
            picture: 0..value(VERTICAL_DISPLAYED) * height,
            landmark: (next, next_scan),
        }
    }

    /// Begins the next scan line.
    pub fn scan(&mut self) -> Scan {
        let starts_row = self.raster == 0;
        let starts_frame = starts_row && self.row == 0 && self.adjusting.is_none();
        if starts_frame {
            self.row_address = self.address(START_ADDRESS);
            self.in_border = false;
            self.fields = self.fields.wrapping_add(1);
        }
        // Every comparison is for equality, so a register set below its counter is missed.
        self.in_border |= self.row == self.registers[VERTICAL_DISPLAYED];
        let displayed = if self.in_border { 0 } else { self.registers[HORIZONTAL_DISPLAYED] };
        let column = self.address(CURSOR_ADDRESS).wrapping_sub(self.row_address) & ADDRESS_MASK;
        let scan = Scan {
            starts_frame,
            starts_sync: starts_row && self.row == self.registers[VERTICAL_SYNC],
            length: u16::from(self.registers[HORIZONTAL_TOTAL]) + 1,
            displayed,
            address: self.row_address,
            raster: self.raster,
            cursor: (column < displayed.into()).then_some(column as u8),
            cursor_lit: self.cursor_lit(),
        };
        self.count_scan();
        scan
    }

    fn count_scan(&mut self) {
        let ends_row = self.raster == self.registers[LAST_RASTER];
        self.adjusting = match self.adjusting {
            Some(scans) => Some(scans.wrapping_add(1) & 0x1F),
            None => (ends_row && self.row == self.registers[VERTICAL_TOTAL]).then_some(0),
        };
        if self.adjusting == Some(self.registers[VERTICAL_ADJUST]) {
            (self.row, self.raster, self.adjusting) = (0, 0, None);
        } else if ends_row {
            let width = self.registers[HORIZONTAL_DISPLAYED].into();
            self.row_address = self.row_address.wrapping_add(width) & ADDRESS_MASK;
            (self.row, self.raster) = (self.row.wrapping_add(1) & 0x7F, 0);
        } else {
            self.raster = self.raster.wrapping_add(1) & 0x1F;
        }
    }

    fn cursor_lit(&self) -> bool {
        let (first, last) = (self.registers[CURSOR_START] & 0x1F, self.registers[CURSOR_END]);
        let (started, ended) = (self.raster >= first, self.raster > last);
        // A start below the end splits the cursor in two.
        let in_shape = if first <= last { started && !ended } else { started || !ended };
        in_shape
            && match self.registers[CURSOR_START] >> 5 {
                0 => true,
                1 => false,
                2 => self.fields & 0x08 == 0,
                _ => self.fields & 0x10 == 0,
            }
    }

    fn address(&self, high: usize) -> u16 {
        u16::from_be_bytes([self.registers[high], self.registers[high + 1]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn eighty_by_24() -> Mc6845 {
        let mut chip = Mc6845::default();
        let values = [101, 80, 86, 9, 24, 10, 24, 24, 0, 11, 0x40, 11, 0, 128, 0, 128 + 83];
        for (register, value) in (0..).zip(values) {
            chip.select(register);
            chip.write(value);
        }
        chip
    }

    #[test]
    fn a_frame_is_its_rows_and_its_adjust() {
        let mut chip = eighty_by_24();
        let scans: Vec<Scan> = (0..620).map(|_| chip.scan()).collect();
        let lines = |test: fn(&Scan) -> bool| -> Vec<usize> {
            (0..scans.len()).filter(|&line| test(&scans[line])).collect()
        };
        assert_eq!(lines(|scan| scan.starts_frame), [0, 310]);
        assert_eq!(lines(|scan| scan.starts_sync), [288, 598]);
        assert_eq!(lines(|scan| scan.displayed == 80).len(), 2 * 288);
        assert_eq!(chip.frame_length(), 310 * 102);
        assert_eq!((scans[25].address, scans[25].raster), (128 + 160, 1));
        assert_eq!([scans[11].cursor, scans[12].cursor], [None, Some(3)]);
    }

    #[test]
    fn the_fast_cursor_blinks_every_sixteen_fields() {
        let mut chip = eighty_by_24();
        let lit: Vec<bool> = (0..32 * 310).map(|_| chip.scan().cursor_lit).step_by(310).collect();
        assert_eq!(lit[..16], lit[16..]);
        assert!((0..8).all(|field| lit[field] != lit[field + 8]));
    }
}
