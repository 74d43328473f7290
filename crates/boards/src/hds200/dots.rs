//! The glyph ROM, the attribute logic and the dot shifter.

use glasstty_core::memory::Rom;
use glasstty_core::picture::{Picture, spread};
use glasstty_core::screen::{Cell, Enhancements, RowSize};

use super::Model;
use super::video::{CELL_WIDTH, FetchedRow, Frame, SCAN_LINES};

const NORMAL: u8 = 192;
const BOLD: u8 = 255;
const ALL_DOTS: u16 = 0x1FF;

pub(super) fn draw(frame: &Frame, model: Model, glyphs: &Rom<0x4000>, picture: &mut Picture) {
    let mut scan_lines = picture.repaint(frame.controls.columns() * CELL_WIDTH, SCAN_LINES);
    let mut shapes = Vec::with_capacity(frame.controls.columns());
    for (row, cells) in frame.rows(model) {
        shapes.clear();
        shapes.extend(cells.zip(0..=u8::MAX).map(|(cell, column)| {
            let level = if cell.enhancements.contains(Enhancements::BOLD) { BOLD } else { NORMAL };
            (shape(frame, model, glyphs, row, column, cell), level)
        }));
        let lines = (row.scan.first_line..16).take(row.scan.lines.into());
        for (line, samples) in lines.zip(&mut scan_lines) {
            shift_out(&shapes, line, samples);
            if row.scan.size != RowSize::Normal {
                (0..samples.len()).rev().for_each(|dot| samples[dot] = samples[dot / 2]);
            }
        }
    }
    scan_lines.for_each(|samples| samples.fill(0));
}

/// One scan line of cells, each with its brightness.
fn shift_out(shapes: &[([u16; 16], u8)], line: u8, samples: &mut [u8]) {
    let mut cells = samples.as_chunks_mut::<CELL_WIDTH>().0.iter_mut();
    for (&(ref lines, level), [first, others @ ..]) in shapes.iter().zip(&mut cells) {
        let [dots, first_dot] = lines[usize::from(line & 15)].to_le_bytes();
        *first = level & first_dot.wrapping_neg();
        *others = spread(dots, level, 0);
    }
    cells.into_slice().as_flattened_mut().fill(0);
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
