//! The glyph ROM, the attribute logic and the dot shifter.

use glasstty_core::memory::Rom;
use glasstty_core::picture::{Picture, spread};
use glasstty_core::screen::{Cell, Enhancements, RowSize};

use super::Model;
use super::video::{CELL_WIDTH, FetchedRow, Frame, SCAN_LINES};

const HALF_BRIGHT: u8 = 120;
const NORMAL: u8 = 192;
const BOLD: u8 = 255;
const ALL_DOTS: u16 = 0x1FF;

pub(super) fn draw(frame: &Frame, model: Model, glyphs: &Rom<0x4000>, picture: &mut Picture) {
    let width = frame.controls.columns() * CELL_WIDTH;
    let mut rest = picture.canvas(width, SCAN_LINES);
    for (row, cells) in frame.rows(model) {
        let size = rest.len().min(usize::from(row.scan.lines) * width);
        let band = rest.split_off_mut(..size).unwrap_or_default();
        let mut left = 0;
        for (cell, column) in cells.zip(0..) {
            let (lines, level) = (shape(frame, model, glyphs, row, column, cell), level(cell));
            let lines = &lines[usize::from(row.scan.first_line).min(16)..];
            for (samples, &dots) in band.chunks_exact_mut(width).zip(lines) {
                let Some([first, others @ ..]) = samples.get_mut(left..left + CELL_WIDTH) else {
                    break;
                };
                *first = level * (dots >> 8) as u8;
                others.copy_from_slice(&spread(dots as u8, level, 0));
            }
            left += CELL_WIDTH;
        }
        for samples in band.chunks_exact_mut(width) {
            samples[left.min(width)..].fill(0);
            if row.scan.size != RowSize::Normal {
                (0..width).rev().for_each(|dot| samples[dot] = samples[dot / 2]);
            }
        }
    }
    rest.fill(0);
}

fn level(cell: Cell) -> u8 {
    match cell.enhancements {
        all if all.contains(Enhancements::HALF_BRIGHT) => HALF_BRIGHT,
        all if all.contains(Enhancements::BOLD) => BOLD,
        _ => NORMAL,
    }
}

/// The nine dots of each line of a cell.
#[inline]
fn shape(
    frame: &Frame,
    model: Model,
    glyphs: &Rom<0x4000>,
    row: &FetchedRow,
    column: u8,
    cell: Cell,
) -> [u16; 16] {
    let has = |enhancement| cell.enhancements.contains(enhancement);
    let is_avt = model == Model::ConceptAvt;
    let blinked = frame.blink && has(Enhancements::BLINK);

    let mut lines = [0; 16];
    if !blinked && !has(Enhancements::HIDDEN) {
        let font = usize::from(is_avt && frame.controls.wide) << 9;
        let glyph: [u8; 16] = glyphs.bytes().as_chunks().0[font | usize::from(cell.glyph & 0x1FF)];
        let joins = is_avt && matches!(cell.glyph, 0x080..=0x09F | 0x0E0..=0x11F);
        let repeated = u16::from(joins) << 8;
        lines = glyph.map(|byte| u16::from(!byte)).map(|dots| dots | dots << 1 & repeated);
    }
    if has(Enhancements::UNDERLINE) && (is_avt || !blinked) {
        lines[usize::from(row.scan.underline & 15)] = ALL_DOTS;
    }
    if row.scan.size != RowSize::Normal {
        lines =
            std::array::from_fn(|line| lines[usize::from(row.scan.glyph_line(line as u8) & 15)]);
    }
    if row.cursor_column == Some(column) {
        let cursor = (0..16).map(|line| (row.cursor_lines >> line & 1) * ALL_DOTS);
        lines.iter_mut().zip(cursor).for_each(|(dots, cursor)| *dots ^= cursor);
    }
    let inverse = u16::from(has(Enhancements::INVERSE) != frame.controls.reverse) * ALL_DOTS;
    lines.map(|dots| dots ^ inverse)
}
