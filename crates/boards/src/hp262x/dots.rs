//! From a frame's cells to the dot generator: the glyph ROM's wiring, enhancements and the cursor.

use glasstty_chips::dp8367::CELL_LINES;
use glasstty_core::memory::Rom;
use glasstty_core::picture::Picture;
use glasstty_core::screen::{Cell, Enhancements};

use super::choices::{BlinkHides, Choices, CopyBit, DotOrder, GlyphOrder, Level};
use super::video::Row;
use crate::hp_dots::{self, FULL_BRIGHT, Glyph, Look, Shifters};

pub(super) fn draw(
    frame: &[Row],
    rows: usize,
    glyphs: &Rom<0x2000>,
    choices: &Choices,
    picture: &mut Picture,
) {
    let shifters = Shifters::new(choices.left_margin.get(), choices.dot_stretch.get());
    let cursor_lines = choices.cursor_top.get()..=choices.cursor_bottom.get();
    let cursor_bars: u16 = cursor_lines.map(|line| 1 << line).sum();
    let mut lines = hp_dots::scan_lines(picture, rows * CELL_LINES);

    for (index, lines) in lines.chunks_mut(CELL_LINES).enumerate() {
        hp_dots::darken(lines);
        let Some(row) = frame.get(index) else { continue };
        let mut cursor = row.cursor().filter(|_| row.cursor_lit);
        for (column, cell) in row.cells(choices).enumerate() {
            let mut look = look(cell, row, glyphs, choices);
            if cursor.take_if(|cursor| *cursor == column).is_some() {
                look.bars ^= cursor_bars;
            }
            look.paint(0, column, lines, &shifters);
        }
        // Past the end of the line only the cursor can show.
        if let Some(column) = cursor {
            Look { bars: cursor_bars, ..Look::BLANK }.paint(0, column, lines, &shifters);
        }
    }
}

#[inline]
fn look(cell: Cell, row: &Row, glyphs: &Rom<0x2000>, choices: &Choices) -> Look {
    let has = |enhancement| cell.enhancements.contains(enhancement);
    let hidden = has(Enhancements::BLINK) && row.blink_hidden;
    let inverse =
        has(Enhancements::INVERSE) && !(hidden && choices.blink_hides == BlinkHides::Cell);
    let bright =
        if has(Enhancements::HALF_BRIGHT) { choices.half_bright.get() } else { FULL_BRIGHT };
    let (lit, unlit) = if inverse { (0, bright) } else { (bright, 0) };
    Look {
        glyph: if hidden { Glyph::default() } else { look_up(glyphs, cell.glyph, choices) },
        copy_bit: match choices.copy_bit {
            CopyBit::Bank => cell.glyph & 0x100 != 0,
            CopyBit::CodeBit7 => cell.glyph & 0x80 != 0,
            CopyBit::Never => false,
        },
        bars: u16::from(has(Enhancements::UNDERLINE) && !hidden) << choices.underline_line.get(),
        lit,
        unlit,
    }
}

#[inline]
fn look_up(glyphs: &Rom<0x2000>, glyph: u16, choices: &Choices) -> Glyph {
    let (bank, code) = (usize::from(glyph >> 8 & 1), usize::from(glyph as u8));
    let polarity = if choices.dot_level == Level::High { 0 } else { 0xFF };
    let read = |address: usize| glyphs.read(bank << 12 | address) ^ polarity;
    let bytes: Glyph = match choices.glyph_order {
        GlyphOrder::CodeLine => std::array::from_fn(|line| read(code << 4 | line)),
        GlyphOrder::LineCode => std::array::from_fn(|line| read(line << 8 | code)),
    };
    match choices.dot_order {
        DotOrder::Bit6 => bytes,
        DotOrder::Bit0 => bytes.map(|byte| byte & 0x80 | byte.reverse_bits() >> 1),
    }
}
