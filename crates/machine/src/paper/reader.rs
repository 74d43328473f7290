//! Reads characters from dots, by matching them against the printer's font.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use glasstty_core::paper::{CELL_COLUMNS, Cell, HEAD_DOTS};

use crate::{Error, Spec};

/// A glyph is its columns from the left, each low byte first.
const GLYPH_BYTES: usize = 2 * CELL_COLUMNS;
const UNDERLINE: u16 = 1 << 13;
const EVERY_DOT: u16 = (1 << HEAD_DOTS) - 1;
const MATH_OPERATORS: RangeInclusive<char> = '∀'..='⋿';
const SOLID: Cell = [EVERY_DOT; CELL_COLUMNS];

/// Each pattern's character, and whether it is inverse.
pub(super) struct Reader(HashMap<Cell, (char, bool)>);

impl Reader {
    /// Without a `[paper]` table it knows only the space.
    pub(super) fn new(spec: &Spec) -> Result<Self, Error> {
        let font = spec.paper.as_ref().map_or(Ok(&[][..]), |paper| {
            let lacking = format!(
                "the machine file names the font `{}`, which this release lacks",
                paper.font
            );
            glasstty_roms::image(&paper.font).ok_or(Error::Unknown(lacking))
        })?;
        let glyphs = font.as_chunks().0.iter().zip(0..=u16::MAX);
        let glyphs = glyphs.map(|(bytes, glyph)| (cell(bytes), spec.character(glyph)));
        let mut glyphs: Vec<_> = [(Cell::default(), ' ')].into_iter().chain(glyphs).collect();
        glyphs.sort_by_key(|&(_, character)| MATH_OPERATORS.contains(&character));

        // Where two look alike, the plainer and then the earlier wins, but a line beats an operator.
        let mut known = HashMap::new();
        for (added, inverted) in [(0, 0), (UNDERLINE, 0), (0, EVERY_DOT), (UNDERLINE, EVERY_DOT)] {
            for &(cell, character) in &glyphs {
                known
                    .entry(cell.map(|dots| (dots | added) ^ inverted))
                    .or_insert((character, inverted != 0));
            }
        }
        Ok(Self(known))
    }

    pub(super) fn text(&self, cells: &[Cell]) -> String {
        let read =
            |cell: &Cell| self.0.get(cell).copied().unwrap_or((char::REPLACEMENT_CHARACTER, false));
        let is_dark = |cell: &Cell| *cell == SOLID || read(cell).1;
        let mut text = String::new();
        for run in cells.chunk_by(|left, right| is_dark(left) == is_dark(right)) {
            // A solid block is also an inverse space, which is what it is among inverse text.
            let is_inverse = run.iter().any(|cell| read(cell).1);
            let character =
                |cell: &Cell| if is_inverse && *cell == SOLID { ' ' } else { read(cell).0 };
            text.extend(run.iter().map(character));
        }
        text.trim_end_matches(' ').to_owned()
    }
}

pub(super) fn cell(bytes: &[u8; GLYPH_BYTES]) -> Cell {
    std::array::from_fn(|column| u16::from_le_bytes([bytes[2 * column], bytes[2 * column + 1]]))
}
