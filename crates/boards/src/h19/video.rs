//! The MC6845, its 2 KiB of display memory and the dot shifter.
//!
//! The board has no line buffer: memory is read afresh on every scan, without holding the CPU.
//! Every access to the controller also latches two address lines: A2 lets vertical sync cause an
//! NMI, and A3 disables reverse video.

use std::cell::OnceCell;

use glasstty_chips::mc6845::{Mc6845, Scan};
use glasstty_core::bus::OPEN_BUS;
use glasstty_core::memory::{Ram, Rom};
use glasstty_core::picture::{Picture, spread};
use glasstty_core::raster::Raster;
use glasstty_core::screen::{Cell, Enhancements, Position, Row, RowSize, Screen};
use glasstty_core::time::{Clocks, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::CPU;

const MEMORY_SIZE: usize = 0x800;
/// Where firmware addresses the memory, which repeats from C000.
const MEMORY_BASE: u32 = 0xF800;
const CELL_WIDTH: usize = 8;
/// What the tube has room for: 25 rows of 80.
const COLUMNS: usize = 80;
const SCANS: usize = 250;
const LIT: u8 = 225;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Line {
    scan: Scan,
    /// The bit of a character that reverses it: none when reverse video is disabled.
    reverse_bit: u8,
}

/// The displayed scans of a frame, and [`COLUMNS`] characters for each.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Frame {
    lines: Vec<Line>,
    #[serde(with = "serde_bytes")]
    characters: Vec<u8>,
}

impl Frame {
    fn lines(&self) -> impl Iterator<Item = (&Line, &[u8])> {
        let lines = self.lines.iter().zip(self.characters.chunks_exact(COLUMNS));
        lines.map(|(line, all)| (line, &all[..COLUMNS.min(line.scan.displayed.into())]))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) memory: Ram<MEMORY_SIZE>,
    pub(super) frames: u64,
    controller: Mc6845,
    nmi_enabled: bool,
    reverse_disabled: bool,
    nmi: bool,
    shown: Frame,
    fetching: Frame,
    /// When the scan under way began, if it is the last of `fetching`.
    displaying_since: Option<Ticks>,
    next_scan: Ticks,
}

impl Video {
    pub(super) fn reset(&mut self) {
        (self.nmi_enabled, self.reverse_disabled, self.nmi) = (false, false, false);
    }

    pub(super) fn frame_time(&self) -> Ticks {
        Ticks(self.controller.frame_length() * CELL_WIDTH as u64)
    }

    pub(super) fn raster(&self) -> Raster {
        self.controller.raster(Period::new(CELL_WIDTH as u64, 1), self.next_scan)
    }

    #[inline]
    pub(super) fn take_nmi(&mut self, at: Clocks) -> bool {
        self.catch_up(at);
        self.nmi && std::mem::take(&mut self.nmi)
    }

    pub(super) fn read_controller(&mut self, port: u8, at: Clocks) -> u8 {
        self.latch(port, at);
        if port & 1 == 1 { self.controller.read() } else { OPEN_BUS }
    }

    pub(super) fn write_controller(&mut self, port: u8, data: u8, at: Clocks) {
        self.latch(port, at);
        if port & 1 == 1 { self.controller.write(data) } else { self.controller.select(data) }
    }

    #[inline(never)]
    pub(super) fn write_memory(&mut self, address: u16, data: u8, at: Clocks) {
        self.catch_up(at);
        self.memory.write(address.into(), data);

        // The scan was copied as it began, so a cell that the beam has yet to reach is amended.
        let (Some(began), Some(line)) = (self.displaying_since, self.fetching.lines.last()) else {
            return;
        };
        let column = usize::from(address.wrapping_sub(line.scan.address)) % MEMORY_SIZE;
        let beam = CPU.ticks(at).since(began).0 as usize / CELL_WIDTH;
        let characters = self.fetching.characters.last_chunk_mut::<COLUMNS>();
        if let Some(cell) = characters.and_then(|all| all.get_mut(column)).filter(|_| column > beam)
        {
            *cell = self.memory.read(address.into());
        }
    }

    pub(super) fn screen(&self) -> Screen {
        let mut screen = Screen { columns: COLUMNS as u16, ..Screen::default() };
        for (line, characters) in self.shown.lines().filter(|(line, _)| line.scan.raster == 0) {
            let cell = |(address, &character): (u32, &u8)| {
                let mut enhancements = Enhancements::empty();
                enhancements.set(Enhancements::INVERSE, character & line.reverse_bit != 0);
                let address = MEMORY_BASE + address % MEMORY_SIZE as u32;
                Cell { glyph: u16::from(character & 0x7F), enhancements, address }
            };
            let place =
                |column: u8| Position { row: screen.rows.len() as u16, column: column.into() };
            screen.cursor = line.scan.cursor.map(place).or(screen.cursor);
            let cells = (line.scan.address.into()..).zip(characters).map(cell).collect();
            screen.rows.push(Row { cells, size: RowSize::Normal });
        }
        screen
    }

    pub(super) fn draw(&self, glyphs: &Rom<0x800>, picture: &mut Picture) {
        // Each scan of the glyphs is shown on 24 rows, so its dots are spread only once.
        let scans = [const { OnceCell::new() }; 16];
        let mut fetched = self.shown.lines();
        for samples in picture.repaint(COLUMNS * CELL_WIDTH, SCANS) {
            let Some((line, characters)) = fetched.next() else {
                samples.fill(0);
                continue;
            };
            let (cells, border) = samples.as_chunks_mut().0.split_at_mut(characters.len());
            let scan = usize::from(line.scan.raster & 15);
            let samples_of = scans[scan].get_or_init(|| scan_of_every_character(glyphs, scan));
            for (cell, &character) in cells.iter_mut().zip(characters) {
                *cell = samples_of[usize::from(character & (line.reverse_bit | 0x7F))];
            }
            border.as_flattened_mut().fill(0);
            let cursor = line.scan.cursor.filter(|_| line.scan.cursor_lit);
            if let Some(cell) = cursor.and_then(|column| cells.get_mut(usize::from(column))) {
                *cell = cell.map(|sample| sample ^ LIT);
            }
        }
    }

    fn latch(&mut self, port: u8, at: Clocks) {
        self.catch_up(at);
        (self.nmi_enabled, self.reverse_disabled) = (port & 0x04 != 0, port & 0x08 != 0);
    }

    #[inline]
    fn catch_up(&mut self, at: Clocks) {
        while self.next_scan <= CPU.ticks(at) {
            self.begin_scan();
        }
    }

    #[cold]
    fn begin_scan(&mut self) {
        let scan = self.controller.scan();
        let began = self.next_scan;
        self.next_scan += Ticks(u64::from(scan.length) * CELL_WIDTH as u64);
        self.nmi |= scan.starts_sync && self.nmi_enabled;
        if scan.starts_frame {
            self.frames += 1;
            std::mem::swap(&mut self.shown, &mut self.fetching);
            self.fetching.lines.clear();
            self.fetching.characters.clear();
        }

        let displayed = scan.displayed != 0 && self.fetching.lines.len() < SCANS;
        self.displaying_since = displayed.then_some(began);
        if displayed {
            let reverse_bit = if self.reverse_disabled { 0 } else { 0x80 };
            self.fetching.lines.push(Line { scan, reverse_bit });
            let (wrapped, first) =
                self.memory.bytes().split_at(usize::from(scan.address) % MEMORY_SIZE);
            let first = &first[..first.len().min(COLUMNS)];
            self.fetching.characters.extend_from_slice(first);
            self.fetching.characters.extend_from_slice(&wrapped[..COLUMNS - first.len()]);
        }
    }
}

/// Bit 7 of a character reverses it.
fn scan_of_every_character(glyphs: &Rom<0x800>, scan: usize) -> Box<[[u8; CELL_WIDTH]; 256]> {
    let mut all = Box::new([[0; CELL_WIDTH]; 256]);
    for glyph in 0..0x80 {
        let dots = glyphs.read(glyph << 4 | scan);
        (all[glyph], all[glyph | 0x80]) = (spread(dots, LIT, 0), spread(!dots, LIT, 0));
    }
    all
}
