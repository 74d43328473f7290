//! Reads characters from dots, by matching them against the printer's font.

use std::collections::HashMap;

use glasstty_core::paper::{CELL_COLUMNS, Cell, HEAD_DOTS};

use crate::{Error, Spec};

/// A glyph is its columns from the left, each low byte first.
const GLYPH_BYTES: usize = 2 * CELL_COLUMNS;
const UNDERLINE: u16 = 1 << 13;
const EVERY_DOT: u16 = (1 << HEAD_DOTS) - 1;

pub(super) struct Reader(HashMap<Cell, char>);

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
        let glyphs: Vec<_> = [(Cell::default(), ' ')].into_iter().chain(glyphs).collect();

        // Where two look alike, the plainer and then the earlier wins.
        let mut known = HashMap::new();
        for (added, inverted) in [(0, 0), (UNDERLINE, 0), (0, EVERY_DOT), (UNDERLINE, EVERY_DOT)] {
            for &(cell, character) in &glyphs {
                known.entry(cell.map(|dots| (dots | added) ^ inverted)).or_insert(character);
            }
        }
        Ok(Self(known))
    }

    pub(super) fn text(&self, cells: &[Cell]) -> String {
        let character = |cell| self.0.get(cell).copied().unwrap_or(char::REPLACEMENT_CHARACTER);
        cells.iter().map(character).collect::<String>().trim_end_matches(' ').to_owned()
    }
}

pub(super) fn cell(bytes: &[u8; GLYPH_BYTES]) -> Cell {
    std::array::from_fn(|column| u16::from_le_bytes([bytes[2 * column], bytes[2 * column + 1]]))
}
