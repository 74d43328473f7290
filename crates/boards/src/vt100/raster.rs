//! A fetched field as characters and as dots.

use std::ops::Range;

use glasstty_chips::dc012::{Appearance, Intensity, ROW_SCANS};
use glasstty_core::picture::{Picture, spread};
use glasstty_core::screen::{Cell, Enhancements, Position, Row, RowSize, Screen};

use super::video::{FetchedRow, Field};

const ROWS: usize = 24;
const SCANS: usize = ROW_SCANS as usize;
const UNDERLINE_SCAN: usize = 8;

// The AVO's attribute bits are active low.
const BLINK: u8 = 0x01;
const UNDERLINE: u8 = 0x02;
const BOLD: u8 = 0x04;
const ALTERNATE_SET: u8 = 0x08;

/// The last dot of each of a glyph's scans.
const LAST_DOTS: u128 = u128::from_ne_bytes([1; 16]);

type GlyphRom = [u8; 0x800];

/// Each row that reaches the visible raster, the scans that it covers, and its glyphs' first scan.
fn visible_rows(field: &Field) -> impl Iterator<Item = (&FetchedRow, Range<usize>, usize)> {
    let top = usize::from(field.timing.blanked_scans());
    let visible = move |scan: u16| usize::from(scan).clamp(top, top + ROWS * SCANS) - top;
    let ends = field.rows.iter().skip(1).map(|row| row.scan).chain([u16::MAX]);
    field.rows.iter().zip(ends).filter_map(move |(row, end)| {
        let first = usize::from(row.first_glyph_scan) + top.saturating_sub(row.scan.into());
        let start = visible(row.scan);
        let scans = start..visible(end).min(start + SCANS.saturating_sub(first));
        (!scans.is_empty()).then_some((row, scans, first))
    })
}

fn enhancements(character: u8, attribute: u8, appearance: Appearance) -> Enhancements {
    let base =
        if appearance.base_is_reverse { Enhancements::INVERSE } else { Enhancements::UNDERLINE };
    let mut all = Enhancements::empty();
    all.set(Enhancements::BLINK, attribute & BLINK == 0);
    all.set(Enhancements::UNDERLINE, attribute & UNDERLINE == 0);
    all.set(Enhancements::BOLD, attribute & BOLD == 0);
    if character & 0x80 != 0 { all | base } else { all }
}

/// In a smooth scroll, each of the 24 places takes the row that covers its middle.
pub(super) fn cells(field: &Field) -> Screen {
    let last = field.rows.last();
    let mut screen = Screen {
        rows: vec![Row::default(); ROWS],
        columns: field.timing.columns() as u16,
        cursor: None,
        scroll: field.rows.iter().map(|row| row.first_glyph_scan).max().unwrap_or(0),
        inverted: last.is_some_and(|row| row.appearance.reverse_field),
    };
    let cursor = last.and_then(|row| row.cursor).map(|cursor| u32::from(cursor.address));
    for (row, scans, _) in visible_rows(field) {
        let Some(place) = scans.into_iter().find(|scan| scan % SCANS == SCANS / 2) else {
            continue;
        };
        let cells = row_cells(field, row);
        if let Some(column) = cells.iter().position(|cell| Some(cell.address) == cursor) {
            screen.cursor = Some(Position { row: (place / SCANS) as u16, column: column as u16 });
        }
        screen.rows[place / SCANS] = Row { cells, size: row.size };
    }
    screen
}

fn row_cells(field: &Field, row: &FetchedRow) -> Vec<Cell> {
    let cell = |(address, fetched): (u32, (u8, u8))| {
        let cursor = row.cursor.filter(|cursor| address == cursor.address.into());
        let (character, attribute) =
            cursor.map_or(fetched, |dark| (dark.character, dark.attribute));
        let enhancements = enhancements(character, attribute, row.appearance);
        Cell { glyph: u16::from(fetched.0 & 0x7F), enhancements, address }
    };
    (u32::from(row.address)..).zip(field.cells(row)).map(cell).collect()
}

pub(super) fn draw(field: &Field, sets: [&GlyphRom; 2], picture: &mut Picture) {
    let cell_width = field.timing.cell_width();
    let width = field.timing.columns() * cell_width;
    let canvas = picture.canvas(width, ROWS * SCANS);
    // The latch dims the beam to about a quarter.
    let levels = [0, 150, 215, 255]
        .map(|full: u32| (full * (41 - u32::from(field.dimming % 32)) / 41) as u8);

    let mut painted = 0;
    for (row, scans, first) in visible_rows(field) {
        canvas[painted.min(scans.start) * width..scans.start * width].fill(0);
        painted = scans.end;
        let lines = &mut canvas[scans.start * width..scans.end * width];
        let mut beam = Beam { lines, width, first, levels, sets, row };
        match (cell_width, row.size == RowSize::Normal) {
            (10, true) => beam.draw_row::<10, 1>(field),
            (10, false) => beam.draw_row::<10, 2>(field),
            (_, true) => beam.draw_row::<9, 1>(field),
            (_, false) => beam.draw_row::<9, 2>(field),
        }
    }
    canvas[painted * width..].fill(0);
}

/// The scans of one row, on their way to the tube.
struct Beam<'a> {
    lines: &'a mut [u8],
    width: usize,
    /// The scan of the row that `lines` begins with.
    first: usize,
    /// A sample for each [`Intensity`].
    levels: [u8; 4],
    sets: [&'a GlyphRom; 2],
    row: &'a FetchedRow,
}

impl Beam<'_> {
    /// Draws cells of `DOTS` dots, each of which lasts `STRETCH` dot times.
    fn draw_row<const DOTS: usize, const STRETCH: usize>(&mut self, field: &Field) {
        let appearance = self.row.appearance;
        let levels = self.levels;
        let level = |intensity: Intensity| levels[intensity as usize];
        let (normal, ground) = appearance.intensities(false, false, false);
        let (normal, ground) = (level(normal), level(ground));
        self.lines.fill(ground);

        let span = DOTS * STRETCH;
        // A bit for each scan whose last dot was lit, and so is stretched into the next cell.
        let mut spill = 0u16;
        for (column, (character, attribute)) in
            field.cells(self.row).take(self.width / span).enumerate()
        {
            let set = self.sets[usize::from(attribute & ALTERNATE_SET == 0)];
            let glyph = &set.as_chunks::<16>().0[usize::from(character & 0x7F)];
            let plain = character < 0x80 && !attribute & (BLINK | UNDERLINE | BOLD) == 0;
            if plain && spill == 0 {
                let dots = u128::from_ne_bytes(*glyph);
                if dots == 0 {
                    continue;
                }
                if STRETCH == 1 && dots & LAST_DOTS == 0 {
                    self.draw_letter(column * span, glyph, normal, ground);
                    continue;
                }
            }

            let shown = enhancements(character, attribute, appearance);
            let has = |enhancement| shown.contains(enhancement);
            let (lit, unlit) = appearance.intensities(
                has(Enhancements::INVERSE),
                has(Enhancements::BOLD),
                has(Enhancements::BLINK),
            );
            let (lit, unlit) = (level(lit), level(unlit));

            let spilled = std::mem::take(&mut spill);
            for (scan, line) in (self.first..SCANS).zip(self.lines.chunks_exact_mut(self.width)) {
                let glyph_scan = match self.row.size {
                    RowSize::DoubleTop if STRETCH == 2 => scan / 2,
                    RowSize::DoubleBottom if STRETCH == 2 => (SCANS + scan) / 2,
                    _ => scan,
                };
                let dots = shift_out::<DOTS, STRETCH>(pattern(glyph, glyph_scan));
                let stretched = match glyph_scan {
                    UNDERLINE_SCAN if has(Enhancements::UNDERLINE) => u32::MAX,
                    _ => dots | dots >> 1 | u32::from(spilled >> scan & 1) << (span - 1),
                };
                spill |= (dots as u16 & 1) << scan;
                paint(&mut line[column * span..][..span], stretched, lit, unlit);
            }
        }
    }

    /// Most glyphs never light their last dot, so even stretched they cover only eight samples.
    #[inline]
    fn draw_letter(&mut self, left: usize, glyph: &[u8; 16], lit: u8, unlit: u8) {
        let mut at = left;
        for scan in self.first..SCANS {
            let Some(samples) = self.lines.get_mut(at..at + 8) else { return };
            let dots = pattern(glyph, scan);
            samples.copy_from_slice(&spread(dots | dots >> 1, lit, unlit));
            at += self.width;
        }
    }
}

/// The scan counter reaches the ROM one behind, so a glyph's top is its byte 15.
#[inline]
fn pattern(glyph: &[u8; 16], scan: usize) -> u8 {
    glyph[(scan + 15) % 16]
}

/// A pattern's last bit repeats to the end of the cell, so that drawn lines join up.
#[inline]
fn shift_out<const DOTS: usize, const STRETCH: usize>(pattern: u8) -> u32 {
    let fill = u32::from(pattern & 1) * ((1 << (DOTS - 8)) - 1);
    let dots = u32::from(pattern) << (DOTS - 8) | fill;
    if STRETCH == 1 {
        return dots;
    }
    (0..DOTS).fold(0, |doubled, dot| doubled | ((dots >> dot & 1) * 3) << (2 * dot))
}

/// Paints a cell eight samples at a time; the last eight overlap those before.
#[inline]
fn paint(cell: &mut [u8], dots: u32, lit: u8, unlit: u8) {
    let last = cell.len() - 8;
    for start in (0..last).step_by(8).chain([last]) {
        cell[start..start + 8].copy_from_slice(&spread((dots >> (last - start)) as u8, lit, unlit));
    }
}
