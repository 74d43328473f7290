//! The dot generator: glyph ROM, shifters, half-dot shift, stretch, underline, cursor, inverse.

use glasstty_chips::dp8367::{CELL_DOTS, CELL_LINES, COLUMNS};
use glasstty_core::memory::Rom;
use glasstty_core::picture::{Picture, spread};
use glasstty_core::screen::{Cell, Enhancements};

use super::choices::{BlinkHides, Choices, CopyBit, DotOrder, GlyphOrder, Level};
use super::video::Row;

/// U413 works on the other edge of the dot clock, so a dot is two samples.
const CELL_SAMPLES: usize = 2 * CELL_DOTS;
const FULL_BRIGHT: u8 = 255;

/// One scan line of a cell.
type Samples = [u8; CELL_SAMPLES];

/// A cell's fifteen bytes of the glyph ROM, with ones for dots.
type Glyph = [u8; CELL_LINES];

/// What the shifters make of each ROM byte, as masks: for standard glyphs, then in copy-bit mode.
struct Shifters([[Samples; 256]; 2]);

impl Shifters {
    fn new(choices: &Choices) -> Self {
        Self([false, true].map(|copy_bit| {
            std::array::from_fn(|byte| {
                let [high, middle, low, _] =
                    (shift(byte as u8, copy_bit, choices) << 14).to_be_bytes();
                let samples = [high, middle, low].map(|bits| spread(bits, 0xFF, 0));
                std::array::from_fn(|sample| samples.as_flattened()[sample])
            })
        }))
    }
}

/// One ROM byte as eighteen samples, the leftmost in bit 17.
fn shift(byte: u8, copy_bit: bool, choices: &Choices) -> u32 {
    let dots = match choices.dot_order {
        DotOrder::Bit6 => byte & 0x7F,
        DotOrder::Bit0 => byte.reverse_bits() >> 1,
    };
    let doubled = (0..7).map(|dot| (u32::from(dots >> dot & 1) * 0b11) << (2 * dot)).sum::<u32>();
    let bit_7 = byte >> 7;
    let samples = if copy_bit {
        (u32::from(bit_7) * 0b1111) << 14 | doubled
    } else {
        doubled << 4 >> (2 * choices.left_margin.get() + bit_7)
    };
    (0..=choices.dot_stretch.get()).fold(0, |stretched, delay| stretched | samples >> delay)
}

fn look_up(glyphs: &Rom<0x2000>, glyph: u16, choices: &Choices) -> Glyph {
    let (bank, code) = (usize::from(glyph >> 8 & 1), usize::from(glyph as u8));
    let polarity = if choices.dot_level == Level::High { 0 } else { 0xFF };
    let read = |address: usize| glyphs.read(bank << 12 | address) ^ polarity;
    match choices.glyph_order {
        GlyphOrder::CodeLine => std::array::from_fn(|line| read(code << 4 | line)),
        GlyphOrder::LineCode => std::array::from_fn(|line| read(line << 8 | code)),
    }
}

/// How one cell looks in this phase of the blinking.
struct Look {
    glyph: Glyph,
    copy_bit: bool,
    /// The scan lines that underline and cursor fill, line 0 in bit 0.
    bars: u16,
    lit: u8,
    unlit: u8,
}

impl Look {
    fn of(cell: Cell, row: &Row, glyphs: &Rom<0x2000>, choices: &Choices) -> Self {
        let has = |enhancement| cell.enhancements.contains(enhancement);
        let hidden = has(Enhancements::BLINK) && row.blink_hidden;
        let inverse =
            has(Enhancements::INVERSE) && !(hidden && choices.blink_hides == BlinkHides::Cell);
        let bright =
            if has(Enhancements::HALF_BRIGHT) { choices.half_bright.get() } else { FULL_BRIGHT };
        let (lit, unlit) = if inverse { (0, bright) } else { (bright, 0) };
        Self {
            glyph: if hidden { Glyph::default() } else { look_up(glyphs, cell.glyph, choices) },
            copy_bit: match choices.copy_bit {
                CopyBit::Bank => cell.glyph & 0x100 != 0,
                CopyBit::CodeBit7 => cell.glyph & 0x80 != 0,
                CopyBit::Never => false,
            },
            bars: u16::from(has(Enhancements::UNDERLINE) && !hidden)
                << choices.underline_line.get(),
            lit,
            unlit,
        }
    }

    /// Past the end of the line, where only the cursor can show.
    const BLANK: Self =
        Self { glyph: [0; CELL_LINES], copy_bit: false, bars: 0, lit: FULL_BRIGHT, unlit: 0 };

    /// Paints this cell into its column of a row's scan lines, which are dark to begin with.
    #[inline]
    fn paint(&self, column: usize, lines: &mut [&mut [Samples]], shifters: &Shifters) {
        if self.glyph == Glyph::default() && self.bars == 0 && self.unlit == 0 {
            return;
        }
        let masks = &shifters.0[usize::from(self.copy_bit)];
        let change = self.lit ^ self.unlit;
        for (line, (samples, byte)) in lines.iter_mut().zip(self.glyph).enumerate() {
            let bar = if self.bars >> line & 1 == 1 { 0xFF } else { 0 };
            samples[column] =
                masks[usize::from(byte)].map(|mask| self.unlit ^ (mask | bar) & change);
        }
    }
}

pub(super) fn draw(
    frame: &[Row],
    rows: usize,
    glyphs: &Rom<0x2000>,
    choices: &Choices,
    picture: &mut Picture,
) {
    let shifters = Shifters::new(choices);
    let cursor_lines = choices.cursor_top.get()..=choices.cursor_bottom.get();
    let cursor_bars: u16 = cursor_lines.map(|line| 1 << line).sum();
    let lines = picture.repaint(COLUMNS * CELL_SAMPLES, rows * CELL_LINES);
    let mut lines: Vec<&mut [Samples]> = lines.map(|line| line.as_chunks_mut().0).collect();

    for (index, lines) in lines.chunks_mut(CELL_LINES).enumerate() {
        lines.iter_mut().for_each(|line| line.as_flattened_mut().fill(0));
        let Some(row) = frame.get(index) else { continue };
        let mut cursor = row.cursor().filter(|_| row.cursor_lit);
        for (column, cell) in row.cells(choices).enumerate() {
            let mut look = Look::of(cell, row, glyphs, choices);
            if cursor.take_if(|cursor| *cursor == column).is_some() {
                look.bars ^= cursor_bars;
            }
            look.paint(column, lines, &shifters);
        }
        if let Some(column) = cursor {
            Look { bars: cursor_bars, ..Look::BLANK }.paint(column, lines, &shifters);
        }
    }
}
