//! From what the scans fetched to dots: the character generator and the two video mixers.

use glasstty_core::picture::{Picture, spread};

use super::roms::Glyphs;
use super::video::{
    BLINK, CELL_WIDTH, COLUMNS, HALF_BRIGHT, INVERSE, SCANS, Text, UNDERLINE, Video, glyph,
};

const FULL: u8 = 235;
const HALF: u8 = 140;
const UNDERLINE_SCAN: u8 = 11;

/// A cell that has something to draw, worked out once for all the scans that share it.
struct Mark<'a> {
    column: usize,
    /// By scan.
    dots: &'a [u8; 16],
    ink: u8,
    /// A bit for each scan that is inverted.
    inverted: u16,
}

impl<'a> Mark<'a> {
    #[inline]
    fn of(column: usize, word: [u8; 2], glyphs: &'a Glyphs, blinked: bool) -> Self {
        let has = |attribute: u8| word[0] & attribute != 0;
        let dark = blinked && has(BLINK);
        let underline = u16::from(has(UNDERLINE) && !dark) << UNDERLINE_SCAN;
        Self {
            column,
            dots: if dark { &[0; 16] } else { &glyphs.as_chunks().0[usize::from(glyph(word))] },
            ink: if has(HALF_BRIGHT) { HALF } else { FULL },
            inverted: if has(INVERSE) { !underline } else { underline },
        }
    }

    #[inline]
    fn is_blank(&self) -> bool {
        self.inverted == 0 && *self.dots == [0; 16]
    }

    /// The generator's eight dots have a blank one on each side.
    #[inline]
    fn paint(&self, cells: &mut [[u8; CELL_WIDTH]], raster: u8, cursor: bool) {
        let inverted = (self.inverted >> (raster & 15) & 1 != 0) ^ cursor;
        let unlit = if inverted { self.ink } else { 0 };
        let [left, middle @ .., right] = &mut cells[self.column];
        (*left, *right) = (unlit, unlit);
        *middle = spread(self.dots[usize::from(raster & 15)], unlit ^ self.ink, unlit);
    }
}

pub(super) fn draw(video: &Video, glyphs: &Glyphs, picture: &mut Picture) {
    let frame = &video.shown;
    // Blinking characters are dark for 16 frames in 64.
    let blinked = video.frames & 0x30 == 0;
    let samples = picture.canvas(COLUMNS * CELL_WIDTH, SCANS);
    samples.fill(0);

    let mut scans = samples.chunks_exact_mut(COLUMNS * CELL_WIDTH);
    let mut marks = Vec::with_capacity(COLUMNS);
    for lines in frame.lines.chunk_by(|one, next| one.text == next.text) {
        let words = frame.text(&lines[0]).map_or(&[][..], Text::words);
        marks.clear();
        for (column, &word) in words.iter().enumerate() {
            let mark = Mark::of(column, word, glyphs, blinked);
            if !mark.is_blank() {
                marks.push(mark);
            }
        }
        for (line, samples) in lines.iter().zip(&mut scans) {
            let cells = samples.as_chunks_mut().0;
            for mark in &marks {
                mark.paint(cells, line.raster, false);
            }
            if let Some(column) = line.cursor.filter(|_| line.cursor_lit).map(usize::from)
                && let Some(&word) = words.get(column)
            {
                Mark::of(column, word, glyphs, blinked).paint(cells, line.raster, true);
            }
            if let Some(dots) = frame.graphics(line) {
                overlay(samples, dots);
            }
        }
    }
}

/// A graphics dot inverts text at full brightness, and outshines the rest.
fn overlay(samples: &mut [u8], plane: &[u8]) {
    let bytes = samples.as_chunks_mut::<16>().0.iter_mut().zip(plane);
    for (samples, &dots) in bytes.filter(|(_, dots)| **dots != 0) {
        let dots = spread(dots, 1, 0);
        for (index, sample) in samples.iter_mut().enumerate() {
            let mixed = if *sample == FULL { 0 } else { FULL };
            *sample = if dots[index / 2] != 0 { mixed } else { *sample };
        }
    }
}
