//! HP's dot generator, after the glyph ROM: shifters, half-dot shift, stretch, bars and inverse.

use glasstty_chips::dp8367::{CELL_DOTS, CELL_LINES, COLUMNS};
use glasstty_core::picture::{Picture, spread};

/// The half shift works on the other edge of the dot clock, so a dot is two samples.
pub(crate) const CELL_SAMPLES: usize = 2 * CELL_DOTS;
pub(crate) const FULL_BRIGHT: u8 = 255;
pub(crate) const HALF_BRIGHT: u8 = 150;

/// One scan line of a cell.
pub(crate) type Samples = [u8; CELL_SAMPLES];

/// A cell's bytes of the glyph ROM. Bits 6-0 are dots from the left.
pub(crate) type Glyph = [u8; CELL_LINES];

/// The scan lines of a picture of 80 columns. They hold stale samples.
pub(crate) fn scan_lines(picture: &mut Picture, height: usize) -> Vec<&mut [Samples]> {
    picture.repaint(COLUMNS * CELL_SAMPLES, height).map(|line| line.as_chunks_mut().0).collect()
}

pub(crate) fn darken(lines: &mut [&mut [Samples]]) {
    lines.iter_mut().for_each(|line| line.as_flattened_mut().fill(0));
}

/// What the shifters make of each ROM byte, as masks: for standard glyphs, then in copy-bit mode.
pub(crate) struct Shifters([[Samples; 256]; 2]);

impl Shifters {
    /// Standard glyphs start `left_margin` dots into the cell, and dots grow by `stretch` samples.
    pub(crate) fn new(left_margin: u8, stretch: u8) -> Self {
        let mask = |byte: u8, copy_bit: bool| {
            let doubled: u32 =
                (0..7).map(|dot| (u32::from(byte >> dot & 1) * 3) << (2 * dot)).sum();
            let bit_7 = byte >> 7;
            let samples = match copy_bit {
                true => (u32::from(bit_7) * 0b1111) << 14 | doubled,
                false => doubled << 4 >> (2 * left_margin + bit_7),
            };
            let samples = (0..=stretch).fold(0, |all, delay| all | samples >> delay);
            let bytes = (samples << (u32::BITS as usize - CELL_SAMPLES)).to_be_bytes();
            let spread_out = bytes.map(|bits| spread(bits, 0xFF, 0));
            std::array::from_fn(|sample| spread_out.as_flattened()[sample])
        };
        Self([false, true].map(|copy_bit| std::array::from_fn(|byte| mask(byte as u8, copy_bit))))
    }
}

/// How one cell looks in this frame.
pub(crate) struct Look {
    pub(crate) glyph: Glyph,
    /// Bit 7 fills the first two dots, where otherwise it delays the line by half a dot.
    pub(crate) copy_bit: bool,
    /// The scan lines that underline and cursor fill, line 0 in bit 0.
    pub(crate) bars: u16,
    pub(crate) lit: u8,
    pub(crate) unlit: u8,
}

impl Look {
    pub(crate) const BLANK: Self =
        Self { glyph: [0; CELL_LINES], copy_bit: false, bars: 0, lit: FULL_BRIGHT, unlit: 0 };

    /// Paints its lines from `first` on into one column of `lines`, which are dark to begin with.
    #[inline]
    pub(crate) fn paint(
        &self,
        first: usize,
        column: usize,
        lines: &mut [&mut [Samples]],
        shifters: &Shifters,
    ) {
        let masks = &shifters.0[usize::from(self.copy_bit)];
        // Nearly every cell is plain, and then its masks are its samples.
        if (self.bars, self.lit, self.unlit) == (0, FULL_BRIGHT, 0) {
            if self.glyph != Glyph::default() {
                for (samples, &byte) in lines.iter_mut().zip(&self.glyph[first..]) {
                    samples[column] = masks[usize::from(byte)];
                }
            }
            return;
        }
        let change = self.lit ^ self.unlit;
        for (samples, line) in lines.iter_mut().zip(first..CELL_LINES) {
            let bar = if self.bars >> line & 1 == 1 { 0xFF } else { 0 };
            let mask = &masks[usize::from(self.glyph[line])];
            for (sample, mask) in samples[column].iter_mut().zip(mask) {
                *sample = self.unlit ^ (mask | bar) & change;
            }
        }
    }
}
