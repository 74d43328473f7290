//! The MC6845, 2,048 words of text and the 400 x 300 graphics plane, fetched a scan at a time.
//!
//! Neither display has a control register. A15 of the last text write switches the whole picture
//! off, A15 of the last graphics access the plane, and the 6845's upper address lines the text.

use glasstty_chips::mc6845::Mc6845;
use glasstty_core::memory::Ram;
use glasstty_core::raster::Raster;
use glasstty_core::screen::{Cell, Enhancements, Position, Row, RowSize, Screen};
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::CRYSTAL;

pub(super) const CELL_WIDTH: usize = 10;
pub(super) const COLUMNS: usize = 80;
pub(super) const SCANS: usize = 300;
/// A graphics dot is two text dots wide.
pub(super) const PLANE_WIDTH: usize = COLUMNS * CELL_WIDTH / 16;
const CHARACTER_CLOCK: Period = Period::of(Hertz(19_988_000 / CELL_WIDTH as u64), CRYSTAL);

const TEXT_WORDS: usize = 0x800;
/// Where software addresses the two memories.
pub(super) const TEXT_BASE: u32 = 0x51_2000;
pub(super) const PLANE_BASE: u32 = 0x53_0000;
const SWITCH_OFF: u32 = 0x8000;
/// The tube's oscillators run free, and would not follow a sync that came faster than this.
const SHORTEST_LINE: u16 = 64;
/// How long scans may wait to be fetched, if nothing that they show is changed.
const BATCH: Ticks = Ticks(CRYSTAL.0 / 1000);

// The high byte of a text word.
pub(super) const INVERSE: u8 = 0x01;
pub(super) const BLINK: u8 = 0x02;
pub(super) const UNDERLINE: u8 = 0x04;
pub(super) const HALF_BRIGHT: u8 = 0x08;
const OTHER_SET: u8 = 0x80;

/// The glyph that a text word selects.
#[inline]
pub(super) fn glyph([attributes, code]: [u8; 2]) -> u16 {
    u16::from(attributes & OTHER_SET) << 1 | u16::from(code)
}

/// The words that one or more scans fetched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Text {
    address: u16,
    length: u8,
    #[serde(with = "serde_bytes")]
    bytes: [u8; 2 * COLUMNS],
}

impl Text {
    pub(super) fn words(&self) -> &[[u8; 2]] {
        &self.bytes.as_chunks().0[..COLUMNS.min(self.length.into())]
    }
}

/// One displayed scan.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Line {
    pub(super) raster: u8,
    pub(super) cursor: Option<u8>,
    pub(super) cursor_lit: bool,
    /// Its places in the frame's `texts` and `plane`.
    pub(super) text: u16,
    graphics: Option<u16>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Frame {
    pub(super) lines: Vec<Line>,
    texts: Vec<Text>,
    #[serde(with = "serde_bytes")]
    plane: Vec<u8>,
}

impl Frame {
    pub(super) fn text(&self, line: &Line) -> Option<&Text> {
        self.texts.get(usize::from(line.text))
    }

    pub(super) fn graphics(&self, line: &Line) -> Option<&[u8; PLANE_WIDTH]> {
        self.plane.as_chunks().0.get(usize::from(line.graphics?))
    }

    pub(super) fn screen(&self) -> Screen {
        let mut screen = Screen { columns: COLUMNS as u16, ..Screen::default() };
        for line in self.lines.iter().filter(|line| line.raster == 0) {
            let Some(text) = self.text(line) else { continue };
            let row = screen.rows.len() as u16;
            let cursor = line.cursor.map(|column| Position { row, column: column.into() });
            screen.cursor = cursor.or(screen.cursor);
            let cells = (text.address.into()..).zip(text.words()).map(cell).collect();
            screen.rows.push(Row { cells, size: RowSize::Normal });
        }
        screen
    }
}

fn cell((index, &word): (u32, &[u8; 2])) -> Cell {
    let mut enhancements = Enhancements::empty();
    enhancements.set(Enhancements::INVERSE, word[0] & INVERSE != 0);
    enhancements.set(Enhancements::BLINK, word[0] & BLINK != 0);
    enhancements.set(Enhancements::UNDERLINE, word[0] & UNDERLINE != 0);
    enhancements.set(Enhancements::HALF_BRIGHT, word[0] & HALF_BRIGHT != 0);
    let address = TEXT_BASE + index % TEXT_WORDS as u32 * 2 + 1;
    Cell { glyph: glyph(word), enhancements, address }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) frames: u64,
    pub(super) shown: Frame,
    fetching: Frame,
    controller: Mc6845,
    text: Ram<{ 2 * TEXT_WORDS }>,
    plane: Ram<0x4000>,
    picture_on: bool,
    plane_on: bool,
    /// Text has been written since the last scan, so the next one must fetch it again.
    text_changed: bool,
    /// In character times, and in ticks.
    next_scan: u64,
    next_scan_at: Ticks,
    next_batch: Ticks,
}

impl Video {
    pub(super) fn reset(&mut self) {
        (self.picture_on, self.plane_on) = (false, false);
    }

    pub(super) fn frame_time(&self) -> Ticks {
        CHARACTER_CLOCK.after(self.controller.frame_length())
    }

    pub(super) fn raster(&self) -> Raster {
        self.controller.raster(CHARACTER_CLOCK, self.next_scan_at)
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.next_batch
    }

    /// A13 chooses between the text and the 6845.
    pub(super) const fn is_text(address: u32) -> bool {
        address & 0x2000 != 0
    }

    pub(super) fn read_alpha(&self, address: u32) -> u16 {
        if Self::is_text(address) {
            u16::from_be_bytes([0, 1].map(|half| self.text.read(address as usize & !1 | half)))
        } else if address & 2 != 0 {
            self.controller.read().into()
        } else {
            0
        }
    }

    pub(super) fn write_alpha(&mut self, address: u32, data: u16, lanes: u16, now: Ticks) {
        self.catch_up(now);
        if Self::is_text(address) {
            let [high, low] = (self.read_alpha(address) & !lanes | data & lanes).to_be_bytes();
            self.text.write(address as usize & !1, high);
            self.text.write(address as usize | 1, low);
            (self.picture_on, self.text_changed) = (address & SWITCH_OFF == 0, true);
        } else if lanes & 0xFF != 0 && address & 2 != 0 {
            self.controller.write(data as u8);
        } else if lanes & 0xFF != 0 {
            self.controller.select(data as u8);
        }
    }

    pub(super) fn peek_graphics(&self, address: u32) -> u8 {
        self.plane.read(address as usize / 2)
    }

    pub(super) fn read_graphics(&mut self, address: u32, now: Ticks) -> u8 {
        self.catch_up(now);
        self.plane_on = address & SWITCH_OFF == 0;
        self.peek_graphics(address)
    }

    pub(super) fn write_graphics(&mut self, address: u32, data: u8, now: Ticks) {
        self.read_graphics(address, now);
        self.plane.write(address as usize / 2, data);
    }

    pub(super) fn finish_batch(&mut self, now: Ticks) {
        self.catch_up(now);
        self.next_batch = Ticks((now.0 + 1).next_multiple_of(BATCH.0));
    }

    #[inline]
    fn catch_up(&mut self, now: Ticks) {
        while self.next_scan_at <= now {
            self.begin_scan();
        }
    }

    fn begin_scan(&mut self) {
        let scan = self.controller.scan();
        self.next_scan += u64::from(scan.length.max(SHORTEST_LINE));
        self.next_scan_at = CHARACTER_CLOCK.after(self.next_scan);
        let frame = &mut self.fetching;
        if scan.starts_frame {
            self.frames += 1;
            std::mem::swap(&mut self.shown, frame);
            frame.lines.clear();
            frame.texts.clear();
            frame.plane.clear();
        }
        if scan.displayed == 0 || frame.lines.len() >= SCANS {
            return;
        }

        let text_on = self.picture_on && scan.address & 0x3800 != 0x2800;
        let (address, length) = (scan.address, if text_on { scan.displayed } else { 0 });
        let same = |text: &Text| (text.address, text.length) == (address, length);
        if std::mem::take(&mut self.text_changed) || !frame.texts.last().is_some_and(same) {
            let start = usize::from(address) % TEXT_WORDS * 2;
            let wrapping = || std::array::from_fn(|byte| self.text.read(start + byte));
            let bytes = self.text.bytes()[start..].first_chunk().copied().unwrap_or_else(wrapping);
            // Most writes are to some other row.
            let text = Text { address, length, bytes };
            if frame.texts.last() != Some(&text) {
                frame.texts.push(text);
            }
        }
        let graphics = (self.picture_on && self.plane_on).then(|| {
            let scan = &self.plane.bytes()[frame.lines.len() * PLANE_WIDTH..][..PLANE_WIDTH];
            frame.plane.extend_from_slice(scan);
            (frame.plane.len() / PLANE_WIDTH - 1) as u16
        });
        let (cursor, text) = (scan.cursor.filter(|_| text_on), frame.texts.len() as u16 - 1);
        let (raster, cursor_lit) = (scan.raster, scan.cursor_lit);
        frame.lines.push(Line { raster, cursor, cursor_lit, text, graphics });
    }
}
