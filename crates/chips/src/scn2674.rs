//! Signetics SCN2674 advanced video display controller.
//!
//! | A2-A0 | Read | Write |
//! |---|---|---|
//! | 0 | Interrupts | The next initialisation register |
//! | 1 | Status | Command |
//! | 2, 3 | Screen start 1 | The same, and a row's size in the top two bits |
//! | 4, 5 | Cursor | The same |
//! | 6, 7 | Screen start 2 | The same, and the automatic splits in the top two bits |
//!
//! It is run a character row at a time. A frame begins with its vertical blanking, and keeps the
//! timing that the registers had then.
//!
//! Not modelled: interlace, graphics mode, and the strobes with which delayed commands move data
//! through a latch. Those commands move the cursor and finish, without waiting for blanking.

mod registers;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use glasstty_core::raster::Raster;
use glasstty_core::screen::RowSize;
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

use self::registers::{Registers, Timing, size_of};

const ADDRESS: u16 = 0x3FFF;

// In the status and interrupt registers.
const SPLIT_2: u8 = 0x01;
const READY: u8 = 0x02;
const SPLIT_1: u8 = 0x04;
const LINE_ZERO: u8 = 0x08;
const VERTICAL_BLANKING: u8 = 0x10;

/// A character row that is about to be scanned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Its first cell.
    pub address: u16,
    /// How many cells it has.
    pub cells: u16,
    /// The line of the cell at which it begins, which is 0 except in a soft scroll.
    pub first_line: u8,
    /// How many scan lines it has.
    pub lines: u8,
    /// How many a whole row has.
    pub height: u8,
    /// The line of a cell on which the underline is.
    pub underline: u8,
    /// Its size.
    pub size: RowSize,
    /// The display is on.
    pub displayed: bool,
    /// MBC is active in its first line, to fill a row buffer.
    pub fills_buffer: bool,
}

impl Row {
    /// The line of a glyph that is shown in line `line` of the cell.
    pub fn glyph_line(&self, line: u8) -> u8 {
        match self.size {
            RowSize::DoubleTop => line / 2,
            RowSize::DoubleBottom => (line + self.height) / 2,
            _ => line,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Display {
    /// Off, with the address pins floating.
    #[default]
    Floating,
    Off,
    OnNextFrame,
    On,
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scn2674 {
    /// The period of CCLK, from the next frame on.
    pub character_clock: Period,
    registers: Registers,
    next_register: u8,
    screen_start: [u16; 2],
    cursor: u16,
    /// Bits 0 and 1: rows go on from screen start 2 at splits 1 and 2.
    automatic_splits: u8,
    status: u8,
    interrupts: u8,
    interrupt_mask: u8,
    display: Display,
    cursor_on: bool,
    busy_until: Option<Ticks>,
    frames: u8,

    timing: Timing,
    /// Lines are counted from when the timing last changed, so that no error adds up.
    epoch: Ticks,
    lines_before_frame: u64,
    /// The line of the frame at which the next row or frame begins, and when.
    next_line: u16,
    due: Ticks,
    next_row: u8,
    next_address: u16,
    next_size: RowSize,
    /// Screen start 1 was written, so the next row begins there.
    restarts: bool,
    /// The next row is the part of one that ends a soft scroll.
    next_is_partial: bool,
}

impl Scn2674 {
    /// The chip at power-on.
    pub fn new(character_clock: Period) -> Self {
        let timing = Registers::default().timing(character_clock);
        Self {
            character_clock,
            registers: Registers::default(),
            next_register: 0,
            screen_start: [0; 2],
            cursor: 0,
            automatic_splits: 0,
            status: 0,
            interrupts: 0,
            interrupt_mask: 0,
            display: Display::Floating,
            cursor_on: false,
            busy_until: None,
            frames: 0,
            timing,
            epoch: Ticks::ZERO,
            lines_before_frame: 0,
            next_line: timing.blank_lines,
            due: timing.line.after(timing.blank_lines.into()),
            next_row: 0,
            next_address: 0,
            next_size: RowSize::Normal,
            restarts: false,
            next_is_partial: false,
        }
    }

    /// Reads a register.
    pub fn read(&self, register: u8) -> u8 {
        let half = |word: u16| word.to_le_bytes()[usize::from(register & 1)];
        match register & 7 {
            0 => self.interrupts,
            1 => self.status | u8::from(self.busy_until.is_none()) << 5,
            2 | 3 => half(self.screen_start[0]),
            4 | 5 => half(self.cursor),
            _ => half(self.screen_start[1]),
        }
    }

    /// Writes a register.
    pub fn write(&mut self, register: u8, data: u8, now: Ticks) {
        let set_half = |word: &mut u16| {
            let mut halves = word.to_le_bytes();
            halves[usize::from(register & 1)] = data;
            *word = u16::from_le_bytes(halves) & ADDRESS;
        };
        match register & 7 {
            0 => {
                self.registers.write(self.next_register, data);
                self.next_register = (self.next_register + 1).min(14);
            }
            1 => self.command(data, now),
            2 | 3 => {
                set_half(&mut self.screen_start[0]);
                self.restarts = true;
            }
            4 | 5 => set_half(&mut self.cursor),
            _ => set_half(&mut self.screen_start[1]),
        }
        match register & 7 {
            3 if self.registers.sizes_by_address() => self.registers.set_first_size(data),
            7 => self.automatic_splits = data >> 6,
            _ => {}
        }
    }

    /// The INTR pin is active.
    pub fn interrupt(&self) -> bool {
        self.interrupts != 0
    }

    /// The scan lines of this frame.
    pub fn raster(&self) -> Raster {
        let Timing { line, blank_lines, lines } = self.timing;
        Raster { period: line, lines, picture: blank_lines..lines, landmark: (0, self.epoch) }
    }

    /// The cells of a row. Past the display buffer's last address comes its first.
    pub fn addresses(&self, row: &Row) -> impl Iterator<Item = u16> + use<> {
        self.registers.addresses_from(row.address).take(row.cells.into())
    }

    /// The cursor's cell and its lines, while it is on.
    pub fn cursor(&self) -> Option<(u16, RangeInclusive<u8>)> {
        self.cursor_on.then(|| (self.cursor, self.registers.cursor_lines()))
    }

    /// The cursor is in the lit half of its blinking, or does not blink.
    pub fn cursor_is_lit(&self) -> bool {
        self.registers.cursor_blink_bit().is_none_or(|bit| self.frames & bit != 0)
    }

    /// BLINK, which hides blinking characters.
    pub fn blink(&self) -> bool {
        self.frames & self.registers.character_blink_bit() != 0
    }

    /// When the next row or frame begins.
    pub fn next_scan(&self) -> Ticks {
        self.due
    }

    /// The same, or the end of a delayed command if that is sooner.
    pub fn next_event(&self) -> Ticks {
        self.due.min(self.busy_until.unwrap_or(Ticks::NEVER))
    }

    /// Ends a delayed command whose time is up.
    pub fn finish_command(&mut self, now: Ticks) {
        if self.busy_until.take_if(|until| *until <= now).is_some() {
            self.raise(READY);
        }
    }

    /// Begins the next row, or with `None` the next frame. `table` reads a byte of the row table.
    pub fn scan(&mut self, table: impl Fn(u16) -> u8) -> Option<Row> {
        let row = (self.next_line < self.timing.lines).then(|| self.begin_row(table));
        if row.is_none() {
            self.begin_frame();
        }
        let lines = self.lines_before_frame + u64::from(self.next_line);
        self.due = self.epoch + self.timing.line.after(lines);
        row
    }

    fn begin_frame(&mut self) {
        let timing = self.registers.timing(self.character_clock);
        self.lines_before_frame += u64::from(timing.lines);
        if timing != self.timing {
            (self.timing, self.epoch, self.lines_before_frame) = (timing, self.due, 0);
        }
        self.next_line = timing.blank_lines;
        (self.next_row, self.next_size) = (0, RowSize::Normal);
        (self.restarts, self.next_is_partial) = (true, false);
        self.frames = self.frames.wrapping_add(1);
        if self.display == Display::OnNextFrame {
            self.display = Display::On;
        }
        self.raise(VERTICAL_BLANKING);
    }

    fn begin_row(&mut self, table: impl Fn(u16) -> u8) -> Row {
        let (height, offset) = (self.registers.row_height(), self.registers.lines_to_scroll());
        let is_partial = std::mem::take(&mut self.next_is_partial);
        let splits =
            [0, 1].map(|split| !is_partial && self.next_row == self.registers.split(split));
        self.raise(LINE_ZERO | (u8::from(splits[0]) * SPLIT_1) | (u8::from(splits[1]) * SPLIT_2));
        self.find_row(splits, is_partial, table);

        let first_line = if splits[0] && self.registers.scrolls(0) { offset } else { 0 };
        let end = if is_partial { offset } else { height };
        let room = self.timing.lines - self.next_line;
        let row = Row {
            address: self.next_address,
            cells: self.registers.row_length(),
            first_line,
            lines: u16::from(end - first_line).min(room) as u8,
            height,
            underline: self.registers.underline(),
            size: self.next_size,
            displayed: self.display == Display::On,
            fills_buffer: self.registers.buffers_rows(),
        };

        self.next_line += u16::from(row.lines);
        self.next_row = self.next_row.wrapping_add(u8::from(!is_partial));
        self.next_is_partial = splits[1] && self.registers.scrolls(1);
        let ends_split_2 = is_partial || splits[1] && !self.next_is_partial;
        self.next_address = match ends_split_2 && self.automatic_splits & 2 != 0 {
            true => self.screen_start[1],
            false => self.registers.addresses_from(row.address).nth(row.cells.into()).unwrap_or(0),
        };
        self.next_size = match row.size {
            RowSize::DoubleTop => RowSize::DoubleBottom,
            RowSize::DoubleBottom => RowSize::DoubleTop,
            size => size,
        };
        row
    }

    /// Settles the address and the size of the row that begins.
    fn find_row(&mut self, splits: [bool; 2], is_partial: bool, table: impl Fn(u16) -> u8) {
        if self.registers.has_row_table() && self.display != Display::Floating {
            let entry = self.screen_start[1];
            for half in 0..2 {
                self.write(2 + half, table((entry + u16::from(half)) & ADDRESS), self.due);
            }
            self.screen_start[1] = (entry + 2) & ADDRESS;
        }
        let restarts = std::mem::take(&mut self.restarts);
        if restarts {
            self.next_address = self.screen_start[0];
        }
        if splits[0] && self.automatic_splits & 1 != 0 {
            self.next_address = self.screen_start[1];
        }

        let sizes = self.registers.sizes();
        let by_address = self.registers.sizes_by_address();
        if by_address && restarts || !by_address && splits[0] {
            self.next_size = size_of(sizes >> 6);
        } else if !by_address && (is_partial || splits[1] && !self.registers.scrolls(1)) {
            self.next_size = size_of(sizes >> 4);
        }
    }

    fn raise(&mut self, causes: u8) {
        self.status |= causes;
        self.interrupts |= causes & self.interrupt_mask;
    }

    fn command(&mut self, command: u8, now: Ticks) {
        let causes = command & 0x1F;
        match command {
            0x00..=0x0F => {
                (self.status, self.interrupts, self.interrupt_mask) = (0, 0, 0);
                (self.display, self.cursor_on, self.busy_until) = (Display::Floating, false, None);
                self.next_register = 0;
                self.registers.drop_row_table();
            }
            0x10..=0x1F => self.next_register = command & 0x0F,
            0x20..=0x3F => self.switch(command),
            0x40..=0x5F => {
                self.status &= !causes;
                self.interrupts &= !causes;
            }
            0x60..=0x7F => self.interrupt_mask |= causes,
            0x80..=0x9F => self.interrupt_mask &= !causes,
            0xA0..=0xBF => self.begin_delayed(command, now),
            _ => {}
        }
    }

    fn switch(&mut self, command: u8) {
        if command & 0x08 != 0 {
            self.display = match command & 0x05 {
                0x00 => Display::Off,
                0x04 => Display::Floating,
                0x05 if self.display != Display::On => Display::OnNextFrame,
                _ => Display::On,
            };
        }
        if command & 0x10 != 0 {
            self.cursor_on = command & 1 != 0;
        }
    }

    /// Bit 4 goes on to the pointer, at two clocks a cell, and bit 0 moves the cursor.
    fn begin_delayed(&mut self, command: u8, now: Ticks) {
        let cells = match command & 0x10 {
            0 => u16::from(command & 1),
            _ => self.registers.pointer().wrapping_sub(self.cursor) & ADDRESS,
        };
        self.cursor = (self.cursor + cells) & ADDRESS;
        self.busy_until = Some(now + self.character_clock.after(3 + 2 * u64::from(cells)));
    }
}
