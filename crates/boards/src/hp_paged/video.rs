//! The video controller: its registers, its row table, and the cells that it reads in a frame.

use glasstty_chips::dp8367::{COLUMNS, LINE};
use glasstty_core::raster::Raster;
use glasstty_core::screen::{self, Cell, Enhancements, Position, Screen};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

use super::Model;
use super::memory::{Memory, OVERLAID};

/// The attribute byte.
pub(super) const BLINK: u8 = 0x01;
pub(super) const INVERSE: u8 = 0x02;
pub(super) const UNDERLINE: u8 = 0x04;
pub(super) const HALF_BRIGHT: u8 = 0x08;
pub(super) const SECURITY: u8 = 0x10;

/// The control register.
const SECOND_TABLE: u8 = 0x01;
const FIFTY_HERTZ: u8 = 0x02;
pub(super) const INVERSE_SCREEN: u8 = 0x04;
pub(super) const VERTICAL_BORDER: u8 = 0x08;
/// The same bit, on the 2392A.
const SHOW_OVERLAY: u8 = 0x08;
const DISPLAY_ON: u8 = 0x10;
const CURSOR_ON: u8 = 0x20;
pub(super) const BLOCK_CURSOR: u8 = 0x40;
const TEXT_OFF: u8 = 0x80;

/// A start in the row table.
pub(super) const TOP_BORDER: u16 = 0x4000;
pub(super) const BOTTOM_BORDER: u16 = 0x8000;

const TABLES: [u16; 2] = [0x3F00, 0x3F80];
pub(super) const TEXT_ROWS: usize = 24;

impl Model {
    pub(super) const fn rows(self) -> usize {
        match self {
            Self::Hp2626a => 26,
            Self::Hp2392a => 27,
        }
    }

    pub(super) const fn cell_lines(self) -> usize {
        match self {
            Self::Hp2626a => 15,
            Self::Hp2392a => 14,
        }
    }
}

/// A cell's place in the glyph ROM. One whose chip is not fitted is a space.
#[inline]
pub(super) fn glyph_number(code: u8, attribute: u8, extended: bool) -> u16 {
    let glyph = u16::from_be_bytes([attribute >> 5 & 3, code]);
    let (odd_set_or_upper_half, space) = (0x180, b' '.into());
    if extended || glyph & odd_set_or_upper_half == 0 { glyph } else { space }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Registers {
    control: u8,
    split: u8,
    cursor: Position,
    scroll: u8,
}

impl Registers {
    pub(super) fn has(&self, bit: u8) -> bool {
        self.control & bit != 0
    }

    /// The first column that comes from the right start.
    pub(super) fn split(&self, model: Model, row: usize) -> usize {
        let splits = model == Model::Hp2626a && row < TEXT_ROWS;
        if splits { usize::from(self.split).min(COLUMNS) } else { COLUMNS }
    }

    fn overlay(&self, model: Model) -> u8 {
        if model == Model::Hp2392a && self.has(SHOW_OVERLAY) { OVERLAID } else { 0 }
    }

    pub(super) fn scroll(&self, model: Model) -> usize {
        usize::from(self.scroll).min(model.cell_lines() - 1)
    }
}

/// A row as the controller read it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    /// Left and right, with their border bits.
    pub(super) starts: [u16; 2],
    pub(super) codes: ByteArray<COLUMNS>,
    pub(super) attributes: ByteArray<COLUMNS>,
}

impl Row {
    /// A cell's offset in display memory, and above it the border bits.
    #[inline]
    fn offset(starts: [u16; 2], split: usize, column: usize) -> u16 {
        let (start, along) =
            if column < split { (starts[0], column) } else { (starts[1], column - split) };
        start.wrapping_add(along as u16)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Frame {
    /// Its count since power-on, which paces the blinking.
    pub(super) number: u64,
    pub(super) registers: Registers,
    /// Nothing for a row that is blanked.
    rows: Vec<Option<Row>>,
    /// The row that a smooth scroll brings in beneath the text.
    pub(super) incoming: Option<Row>,
}

impl Frame {
    pub(super) fn row(&self, index: usize) -> Option<&Row> {
        self.rows.get(index)?.as_ref()
    }

    pub(super) fn cursor(&self) -> Option<Position> {
        let cursor = self.registers.cursor;
        let on_screen =
            self.row(cursor.row.into()).is_some() && usize::from(cursor.column) < COLUMNS;
        (self.registers.has(CURSOR_ON) && on_screen).then_some(cursor)
    }

    pub(super) fn screen(&self, model: Model, extended: bool) -> Screen {
        let overlay = self.registers.overlay(model);
        let cells = |index: usize, row: &Row| {
            let split = self.registers.split(model, index);
            let cell = |column: usize| Cell {
                glyph: glyph_number(row.codes[column], row.attributes[column], extended),
                enhancements: enhancements(model, row.attributes[column]),
                address: Memory::name_of_glyph(overlay, Row::offset(row.starts, split, column)),
            };
            screen::Row { cells: (0..COLUMNS).map(cell).collect(), ..Default::default() }
        };
        let row = |index| self.row(index).map(|row| cells(index, row)).unwrap_or_default();
        Screen {
            rows: (0..model.rows()).map(row).collect(),
            columns: COLUMNS as u16,
            cursor: self.cursor(),
            scroll: self.registers.scroll(model) as u8,
            inverted: self.registers.has(INVERSE_SCREEN),
        }
    }

    fn read_row(&self, model: Model, entry: usize, is_text: bool, memory: &Memory) -> Option<Row> {
        let registers = &self.registers;
        if !registers.has(DISPLAY_ON) || is_text && registers.has(TEXT_OFF) {
            return None;
        }
        let at = TABLES[usize::from(registers.has(SECOND_TABLE))] + 4 * entry as u16;
        let word = |at: u16| u16::from_le_bytes([at, at + 1].map(|at| memory.cell(0, at)[0]));
        let (starts, split) = ([word(at), word(at + 2)], registers.split(model, entry));
        let mut row = Row { starts, codes: ByteArray::default(), attributes: ByteArray::default() };
        let overlay = registers.overlay(model);
        for column in 0..COLUMNS {
            [row.codes[column], row.attributes[column]] =
                memory.cell(overlay, Row::offset(starts, split, column));
        }
        Some(row)
    }
}

#[inline]
fn enhancements(model: Model, attribute: u8) -> Enhancements {
    let mut enhancements = Enhancements::empty();
    enhancements.set(Enhancements::BLINK, attribute & BLINK != 0);
    enhancements.set(Enhancements::INVERSE, attribute & INVERSE != 0);
    enhancements.set(Enhancements::UNDERLINE, attribute & UNDERLINE != 0);
    enhancements
        .set(Enhancements::HALF_BRIGHT, model == Model::Hp2392a && attribute & HALF_BRIGHT != 0);
    enhancements.set(Enhancements::HIDDEN, attribute & SECURITY != 0);
    enhancements
}

/// A frame begins with its vertical blanking.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) frames: u64,
    registers: Registers,
    fifty_hertz: bool,
    frame_began: Ticks,
    this_frame: Frame,
    pub(super) last_frame: Frame,
}

impl Video {
    pub(super) fn write(&mut self, model: Model, port: u8, data: u8) {
        let registers = &mut self.registers;
        match (port & 7, model) {
            (0, Model::Hp2626a) => registers.control = data & !TEXT_OFF,
            (0, Model::Hp2392a) => registers.control = data & !FIFTY_HERTZ,
            (1, _) => registers.split = data,
            (2, _) => registers.cursor.row = data.into(),
            (3, _) => registers.cursor.column = data.into(),
            (4, Model::Hp2392a) => registers.scroll = data,
            _ => {}
        }
    }

    pub(super) fn frame_time(&self) -> Ticks {
        LINE * self.lines() as u64
    }

    pub(super) fn raster(&self, model: Model) -> Raster {
        let (lines, top) = (self.lines() as u16, self.first_line_of(model, 0) as u16);
        let (period, landmark) = (Period::new(LINE.0, 1), (0, self.frame_began));
        Raster { period, lines, picture: top..lines, landmark }
    }

    /// When the beam reaches the next row, or the end of the picture.
    pub(super) fn next_event(&self, model: Model) -> Ticks {
        let line = self.first_line_of(model, self.this_frame.rows.len());
        self.frame_began.saturating_add(LINE * line as u64)
    }

    /// Does what is due at [`Self::next_event`]. Returns whether vertical blanking has begun.
    pub(super) fn advance(&mut self, model: Model, memory: &Memory) -> bool {
        let index = self.this_frame.rows.len();
        if index >= model.rows() {
            self.frame_began = self.next_event(model);
            self.fifty_hertz = self.registers.has(FIFTY_HERTZ);
            self.frames = self.frames.wrapping_add(1);
            std::mem::swap(&mut self.this_frame, &mut self.last_frame);
            self.this_frame.rows.clear();
            return true;
        }
        let frame = &mut self.this_frame;
        if index == 0 {
            (frame.number, frame.registers) = (self.frames, self.registers);
        }
        frame.rows.push(frame.read_row(model, index, index < TEXT_ROWS, memory));
        if index == TEXT_ROWS - 1 && model == Model::Hp2392a {
            frame.incoming = frame.read_row(model, model.rows(), true, memory);
        }
        false
    }

    fn lines(&self) -> usize {
        if self.fifty_hertz { 498 } else { 415 }
    }

    fn first_line_of(&self, model: Model, row: usize) -> usize {
        self.lines() - model.rows().saturating_sub(row) * model.cell_lines()
    }
}
