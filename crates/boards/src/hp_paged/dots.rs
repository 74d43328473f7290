//! From a frame's cells to the dot generator: enhancements, the cursor, scrolling and borders.

use std::sync::LazyLock;

use glasstty_chips::dp8367::COLUMNS;
use glasstty_core::memory::Rom;
use glasstty_core::picture::Picture;

use super::Model;
use super::video::{
    BLINK, BLOCK_CURSOR, BOTTOM_BORDER, Frame, HALF_BRIGHT, INVERSE, INVERSE_SCREEN, Row, SECURITY,
    TEXT_ROWS, TOP_BORDER, UNDERLINE, VERTICAL_BORDER, glyph_number,
};
use crate::hp_dots::{self, CELL_SAMPLES, FULL_BRIGHT, Glyph, Look, Samples, Shifters};

static SHIFTERS: LazyLock<Shifters> = LazyLock::new(|| Shifters::new(1, 1));

const UNDERLINE_BAR: u16 = 1 << 13;
/// The bits of the frame counter that hide the cursor and blinking cells.
const CURSOR_PHASE: u64 = 16;
const BLINK_PHASE: u64 = 32;
/// In the glyph's number: the line drawing and large sets.
const COPY_BIT: u16 = 0x200;
/// A stretched dot.
const DOT_SAMPLES: usize = 3;

struct Painter<'a> {
    frame: &'a Frame,
    model: Model,
    extended: bool,
    glyphs: &'a Rom<0x4000>,
}

pub(super) fn draw(
    frame: &Frame,
    model: Model,
    extended: bool,
    glyphs: &Rom<0x4000>,
    picture: &mut Picture,
) {
    let painter = Painter { frame, model, extended, glyphs };
    let (height, scroll) = (model.cell_lines(), frame.registers.scroll(model));
    let mut lines = hp_dots::scan_lines(picture, model.rows() * height);
    let mut rest = &mut lines[..];
    // Each band of scan lines: its row, that row's number, its first line and how many.
    let whole = |index| (frame.row(index), Some(index), 0, height);
    let bands = [(frame.row(0), Some(0), scroll, height - scroll)].into_iter();
    let bands = bands.chain((1..TEXT_ROWS).map(whole));
    let bands = bands.chain([(frame.incoming.as_ref(), None, 0, scroll)]);
    for (row, index, first, count) in bands.chain((TEXT_ROWS..model.rows()).map(whole)) {
        let Some(band) = rest.split_off_mut(..count) else { return };
        hp_dots::darken(band);
        if let Some(row) = row.filter(|_| count > 0) {
            painter.cells(row, index, first, band);
            if let (Model::Hp2626a, Some(index)) = (model, index) {
                painter.borders(row, index, band);
            }
        }
    }
}

impl Painter<'_> {
    fn cells(&self, row: &Row, index: Option<usize>, first: usize, band: &mut [&mut [Samples]]) {
        let lit_here =
            |row: u16| index == Some(row.into()) && self.frame.number & CURSOR_PHASE == 0;
        let cursor = self.frame.cursor().filter(|cursor| lit_here(cursor.row));
        let shifters = &*SHIFTERS;
        for column in 0..COLUMNS {
            let mut look = self.look(row.codes[column], row.attributes[column]);
            if cursor.is_some_and(|cursor| usize::from(cursor.column) == column) {
                if self.frame.registers.has(BLOCK_CURSOR) {
                    (look.lit, look.unlit) = (look.unlit, look.lit);
                } else {
                    look.bars ^= UNDERLINE_BAR;
                }
            }
            look.paint(first, column, band, shifters);
        }
    }

    #[inline]
    fn look(&self, code: u8, attribute: u8) -> Look {
        let has = |bit: u8| attribute & bit != 0;
        let inverse = has(INVERSE) != self.frame.registers.has(INVERSE_SCREEN);
        let dim = if self.model == Model::Hp2626a { inverse } else { has(HALF_BRIGHT) };
        let bright = if dim { hp_dots::HALF_BRIGHT } else { FULL_BRIGHT };
        let (lit, unlit) = if inverse { (0, bright) } else { (bright, 0) };

        let blinked_off = has(BLINK) && self.frame.number & BLINK_PHASE != 0;
        let number = glyph_number(code, attribute, self.extended);
        let glyph = match blinked_off || has(SECURITY) {
            true => Glyph::default(),
            false => std::array::from_fn(|line| self.glyphs.read(usize::from(number) << 4 | line)),
        };
        let bars = if has(UNDERLINE) && !blinked_off { UNDERLINE_BAR } else { 0 };
        Look { glyph, copy_bit: number & COPY_BIT != 0, bars, lit, unlit }
    }

    /// One dot in three, along a row's edges and down the split.
    fn borders(&self, row: &Row, index: usize, band: &mut [&mut [Samples]]) {
        let ink = if self.frame.registers.has(INVERSE_SCREEN) { 0 } else { FULL_BRIGHT };
        let split = self.frame.registers.split(self.model, index);
        for (start, columns) in row.starts.into_iter().zip([0..split, split..COLUMNS]) {
            for (bit, line) in [(TOP_BORDER, 0), (BOTTOM_BORDER, band.len() - 1)] {
                if start & bit != 0 {
                    let dots = band[line][columns.clone()].as_flattened_mut().chunks_mut(6);
                    dots.for_each(|three_dots| three_dots[..DOT_SAMPLES].fill(ink));
                }
            }
        }
        if self.frame.registers.has(VERTICAL_BORDER) && index < TEXT_ROWS {
            let at = (split * CELL_SAMPLES).min(COLUMNS * CELL_SAMPLES - DOT_SAMPLES);
            for line in band.iter_mut().step_by(3) {
                line.as_flattened_mut()[at..at + DOT_SAMPLES].fill(ink);
            }
        }
    }
}
