//! The SCN2674, and the rows that it fetches from the video RAM.

use glasstty_chips::scn2674::{self, Scn2674};
use glasstty_core::screen::{Cell, Enhancements, Position, Row, RowSize, Screen};
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::memory::Memory;
use super::{CRYSTAL, Model};

pub(super) const CELL_WIDTH: usize = 9;
/// What the tube has room for.
pub(super) const SCAN_LINES: usize = 350;

const UPPER_SETS: u8 = 0x01;
const PROTECTED: u8 = 0x20;
const ATTRIBUTES: [(u8, Enhancements); 5] = [
    (0x04, Enhancements::HIDDEN),
    (0x08, Enhancements::BLINK),
    (0x10, Enhancements::UNDERLINE),
    (0x40, Enhancements::BOLD),
    (0x80, Enhancements::INVERSE),
];

/// The pins of the first SCN2681 that reach the video.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Controls {
    pub(super) reverse: bool,
    pub(super) wide: bool,
    pub(super) brightens_protected: bool,
}

impl Controls {
    pub(super) fn columns(self) -> usize {
        if self.wide { 132 } else { 80 }
    }

    fn character_clock(self) -> Period {
        let dots = Hertz(if self.wide { 35_640_000 } else { 22_680_000 });
        Period::of(dots, CRYSTAL).divided_by(CELL_WIDTH as u64)
    }

    /// What the four bytes of [`Memory::cell`] mean.
    #[inline]
    fn decode(self, model: Model, &[attribute, code, low, high]: &[u8; 4]) -> Cell {
        let set = ATTRIBUTES.into_iter().filter(|&(bit, _)| attribute & bit != 0);
        let mut enhancements: Enhancements = set.map(|(_, enhancement)| enhancement).collect();
        if attribute & PROTECTED != 0 && self.brightens_protected {
            enhancements |= Enhancements::BOLD;
        }
        let upper = if model == Model::ConceptAvt { attribute & UPPER_SETS } else { 0 };
        let address = u16::from_le_bytes([low, high]).into();
        Cell { glyph: u16::from_le_bytes([code, upper]), enhancements, address }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct FetchedRow {
    pub(super) scan: scn2674::Row,
    /// How many of the frame's cells are its.
    length: u8,
    pub(super) cursor_column: Option<u8>,
    /// A bit for each line of that cell that the cursor inverts.
    pub(super) cursor_lines: u16,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Frame {
    pub(super) controls: Controls,
    pub(super) blink: bool,
    rows: Vec<FetchedRow>,
    #[serde(with = "serde_bytes")]
    cells: Vec<u8>,
}

impl Frame {
    pub(super) fn rows(
        &self,
        model: Model,
    ) -> impl Iterator<Item = (&FetchedRow, impl Iterator<Item = Cell>)> {
        let mut rest: &[[u8; 4]] = self.cells.as_chunks().0;
        self.rows.iter().map(move |row| {
            let cells = rest.split_off(..row.length.into()).unwrap_or_default();
            (row, cells.iter().map(move |cell| self.controls.decode(model, cell)))
        })
    }

    /// The row that a soft scroll is pushing out is left out.
    pub(super) fn screen(&self, model: Model) -> Screen {
        let mut screen = Screen { columns: self.controls.columns() as u16, ..Screen::default() };
        for (row, cells) in self.rows(model) {
            screen.inverted |= self.controls.reverse && row.scan.displayed;
            if row.scan.first_line != 0 {
                screen.scroll = row.scan.first_line;
                continue;
            }
            let place =
                |column: u8| Position { row: screen.rows.len() as u16, column: column.into() };
            screen.cursor = row.cursor_column.map(place).or(screen.cursor);
            screen.rows.push(Row { cells: cells.collect(), size: row.scan.size });
        }
        screen
    }
}

/// The row that the beam is in.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Sweep {
    began: Ticks,
    /// Its lines that have been compared with the cursor.
    lines_done: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) controller: Scn2674,
    pub(super) controls: Controls,
    pub(super) frames: u64,
    pub(super) shown: Frame,
    fetching: Frame,
    lines_fetched: u16,
    sweep: Option<Sweep>,
}

impl Default for Video {
    fn default() -> Self {
        Self {
            controller: Scn2674::new(Controls::default().character_clock()),
            controls: Controls::default(),
            frames: 0,
            shown: Frame::default(),
            fetching: Frame::default(),
            lines_fetched: 0,
            sweep: None,
        }
    }
}

impl Video {
    pub(super) fn write(&mut self, register: u8, data: u8, now: Ticks) {
        if let Some(Sweep { began, .. }) = self.sweep {
            let lines = self.controller.raster().period.cycles_in(now.since(began));
            self.sweep_cursor(lines.min(16) as u8);
        }
        self.controller.write(register, data, now);
    }

    /// Returns whether MBC has gone active.
    pub(super) fn catch_up(&mut self, memory: &Memory, now: Ticks) -> bool {
        let mut mbc = false;
        while let began = self.controller.next_scan()
            && began <= now
        {
            self.sweep_cursor(16);
            self.sweep = None;
            self.controller.character_clock = self.controls.character_clock();
            match self.controller.scan(|cell| memory.cell(cell)[0]) {
                Some(scan) => {
                    mbc |= scan.fills_buffer;
                    self.fetch(scan, memory, began);
                }
                None => self.end_frame(),
            }
        }
        self.controller.finish_command(now);
        mbc
    }

    fn fetch(&mut self, scan: scn2674::Row, memory: &Memory, began: Ticks) {
        let frame = &mut self.fetching;
        if frame.rows.is_empty() {
            (frame.controls, frame.blink) = (self.controls, self.controller.blink());
        }
        if usize::from(self.lines_fetched) >= SCAN_LINES {
            return;
        }
        self.lines_fetched += u16::from(scan.lines);

        let room = frame.controls.columns() >> u8::from(scan.size != RowSize::Normal);
        let length = if scan.displayed { room.min(scan.cells.into()) } else { 0 };
        let start = frame.cells.len();
        frame.cells.resize(start + 4 * length, 0);
        let cells = frame.cells[start..].as_chunks_mut().0.iter_mut();
        cells.zip(self.controller.addresses(&scan)).for_each(|(cell, at)| *cell = memory.cell(at));
        let length = length as u8;
        frame.rows.push(FetchedRow { scan, length, cursor_column: None, cursor_lines: 0 });
        self.sweep = Some(Sweep { began, lines_done: 0 });
    }

    /// The cursor is compared on every scan line, so firmware can set it after its row has begun.
    /// This accounts for the row's first `lines`, before a register changes.
    fn sweep_cursor(&mut self, lines: u8) {
        let (Some(sweep), Some(row)) = (&mut self.sweep, self.fetching.rows.last_mut()) else {
            return;
        };
        let swept = std::mem::replace(&mut sweep.lines_done, lines)..lines.min(row.scan.lines);
        let cursor = self.controller.cursor().filter(|_| !swept.is_empty());
        let Some((cursor, shape)) = cursor else { return };
        let mut addresses = self.controller.addresses(&row.scan).take(row.length.into());
        let Some(column) = addresses.position(|address| address == cursor) else { return };
        row.cursor_column = Some(column as u8);
        if self.controller.cursor_is_lit() {
            let lit = swept.map(|line| line + row.scan.first_line).filter(|it| shape.contains(it));
            row.cursor_lines = lit.fold(row.cursor_lines, |lines, line| lines | 1 << line);
        }
    }

    fn end_frame(&mut self) {
        self.frames += 1;
        std::mem::swap(&mut self.shown, &mut self.fetching);
        self.fetching.rows.clear();
        self.fetching.cells.clear();
        self.lines_fetched = 0;
    }
}
