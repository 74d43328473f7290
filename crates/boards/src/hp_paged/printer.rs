//! The 2626A's printer controller: a line of glyphs in, dot columns out.

use glasstty_chips::thermal_printer::ThermalPrinter;
use glasstty_core::memory::Rom;
use glasstty_core::paper::{CELL_COLUMNS, Cell, HEAD_DOTS, Pitch};
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};

use super::CRYSTAL;
use super::video::{INVERSE, SECURITY, UNDERLINE, glyph_number};

/// A glyph is its columns from the left, each low byte first, with the top dot in bit 0.
const GLYPH_BYTES: usize = 2 * CELL_COLUMNS;
const LINE_LENGTH: usize = 132;
const UNDERLINE_DOT: u16 = 1 << 13;
const EVERY_DOT: u16 = (1 << HEAD_DOTS) - 1;
const PAGE_TICK: u16 = b'-' as u16;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Printer {
    pub(super) fitted: bool,
    pub(super) mechanism: ThermalPrinter,
    pub(super) font: Rom<{ 4 * 256 * GLYPH_BYTES }>,
    attribute: u8,
    line: Vec<Cell>,
}

impl Printer {
    pub(super) fn new(fitted: bool) -> Self {
        let mechanism = ThermalPrinter::new(CRYSTAL);
        Self { fitted, mechanism, font: Rom::default(), attribute: 0, line: Vec::new() }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.mechanism.next_event() != Ticks::NEVER
    }

    pub(super) fn status(&mut self, now: Ticks) -> u8 {
        self.mechanism.catch_up(now);
        self.mechanism.faults() | u8::from(self.is_busy())
    }

    pub(super) fn write(&mut self, port: u8, data: u8, extended: bool, now: Ticks) {
        match (port & 3, data) {
            (0, _) => self.attribute = data,
            (1, _) if self.line.len() < LINE_LENGTH => {
                let glyph = glyph_number(data, self.attribute, extended);
                self.line.push(self.columns(glyph, self.attribute));
            }
            (2, 0) => {
                self.line.clear();
                self.mechanism.reset(now);
            }
            _ if self.status(now) != 0 => {}
            (2, 1..=3) => {
                let pitch =
                    [Pitch::Normal, Pitch::Expanded, Pitch::Compressed][usize::from(data - 1)];
                let line = std::mem::take(&mut self.line);
                self.mechanism.print(pitch, line.as_flattened(), HEAD_DOTS as u8, now);
            }
            (2, 4) => self.mechanism.print(Pitch::Normal, &self.columns(PAGE_TICK, 0), 0, now),
            _ => {}
        }
    }

    fn columns(&self, glyph: u16, attribute: u8) -> Cell {
        let with = |bit: u8, dots: u16| if attribute & bit != 0 { dots } else { 0 };
        std::array::from_fn(|column| {
            let at = usize::from(glyph) * GLYPH_BYTES + 2 * column;
            let dots = u16::from_le_bytes([self.font.read(at), self.font.read(at + 1)]) & EVERY_DOT;
            (dots & !with(SECURITY, EVERY_DOT) | with(UNDERLINE, UNDERLINE_DOT))
                ^ with(INVERSE, EVERY_DOT)
        })
    }
}
