//! From RAM to the line buffers, and the rows of cells that they held during a frame.

use glasstty_chips::dp8367::{ADDRESS_MASK, CELL_DOTS, COLUMNS, Dp8367, HORIZONTAL_BLANKING};
use glasstty_core::memory::Ram;
use glasstty_core::screen::{self, Cell, Enhancements, Position, Screen};
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

use super::Model;
use super::choices::{Choices, CursorBlink, EnhancementRow, LateDma};

/// The enhancement byte.
const BLINK: u8 = 0x01;
const INVERSE: u8 = 0x02;
const UNDERLINE: u8 = 0x04;
const HALF_BRIGHT: u8 = 0x08;
const LATCH: u8 = 0x10;
const END_OF_LINE: u8 = 0x20;
const BANK: u8 = 0x40;

const ENHANCEMENT_LINE: u8 = 6;
/// The CRTC's line buffer loading line.
const CHARACTER_LINE: u8 = 14;

const RAM_BASE: u16 = 0xC000;
const PAGE: u16 = 0x3000;

/// Where bit 7 of a character goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TopBit {
    Glyph,
    Underline,
    Inverse,
}

/// The latched signals that steer the video. True is active.
#[derive(Clone, Copy)]
pub(super) struct Switching {
    pub(super) display_off: bool,
    pub(super) enhancements_off: bool,
    pub(super) blink: bool,
    pub(super) top_bit: TopBit,
}

/// U39 and U28.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct LineBuffers {
    /// Where in RAM the first character came from.
    address: u16,
    codes: ByteArray<COLUMNS>,
    enhancements: ByteArray<COLUMNS>,
}

/// A row as it went to the dot generator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    buffers: LineBuffers,
    cursor: Option<u8>,
    pub(super) cursor_lit: bool,
    pub(super) blink_hidden: bool,
}

impl Row {
    /// The cells before the end of the line, as the enhancement latch leaves them.
    #[inline]
    pub(super) fn cells(&self, choices: &Choices) -> impl Iterator<Item = Cell> {
        let LineBuffers { address, codes, enhancements } = &self.buffers;
        let bytes = codes.iter().zip(enhancements.iter()).zip(0..);
        let shown = bytes.take_while(|&((_, byte), _)| byte & END_OF_LINE == 0);
        shown.scan(0, move |latched, ((&code, &byte), column)| {
            if byte & LATCH != 0 {
                *latched = byte;
            }
            let bank = (if choices.bank_latched { *latched } else { byte }) & BANK != 0;
            Some(Cell {
                glyph: u16::from(bank) << 8 | u16::from(code),
                enhancements: decode(*latched),
                address: (RAM_BASE | within_page(*address, column)).into(),
            })
        })
    }

    /// The cursor's column, in either phase of its blinking.
    pub(super) fn cursor(&self) -> Option<usize> {
        self.cursor.map(usize::from).filter(|&column| column < COLUMNS)
    }
}

#[inline]
fn decode(byte: u8) -> Enhancements {
    let mut enhancements = Enhancements::empty();
    enhancements.set(Enhancements::BLINK, byte & BLINK != 0);
    enhancements.set(Enhancements::INVERSE, byte & INVERSE != 0);
    enhancements.set(Enhancements::UNDERLINE, byte & UNDERLINE != 0);
    enhancements.set(Enhancements::HALF_BRIGHT, byte & HALF_BRIGHT != 0);
    enhancements
}

/// The CRTC counts in twelve bits, and no carry reaches U75.
#[inline]
fn within_page(start: u16, column: u16) -> u16 {
    start & PAGE | start.wrapping_add(column) & ADDRESS_MASK
}

/// A fetch that has not yet had the bus.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Request {
    characters: bool,
    address: u16,
    line_began: Ticks,
    raised: Ticks,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) crtc: Dp8367,
    /// U75.
    page: u16,
    request: Option<Request>,
    buffers: LineBuffers,
    /// Enhancements fetched in mid-row, which wait here for their own row.
    held: ByteArray<COLUMNS>,
    this_frame: Vec<Row>,
    last_frame: Vec<Row>,
}

impl Video {
    pub(super) fn load(&mut self, model: Model, address: u16, select: u8) {
        self.crtc.load(select, address);
        if model == Model::Hp2622a {
            self.page = address & PAGE;
        }
    }

    /// U59's output. It sees three bits of the line counter, and on the 2621B all four.
    pub(super) fn is_nmi_line(&self, model: Model) -> bool {
        match model {
            Model::Hp2622a => self.crtc.line_counter() & 7 == 4,
            Model::Hp2621b => self.crtc.line_counter() == 4,
        }
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.request.map_or(Ticks::NEVER, |request| request.raised).min(self.crtc.line_ends())
    }

    pub(super) fn next_line(&mut self, model: Model, switching: Switching, choices: &Choices) {
        let line_began = self.crtc.line_ends();
        if self.crtc.next_line() {
            std::mem::swap(&mut self.this_frame, &mut self.last_frame);
            self.this_frame.clear();
        }
        let characters = match self.crtc.line_counter() {
            CHARACTER_LINE => true,
            ENHANCEMENT_LINE if model == Model::Hp2622a => false,
            _ => return,
        };

        let next_row = self.crtc.next_row();
        let wanted = choices.dma_in_blanking || next_row.is_some_and(|row| row < model.rows());
        if wanted && (choices.dma_when_off || !switching.display_off) {
            let address = self.page | self.crtc.line_address();
            let raised = line_began.saturating_add(Ticks(choices.dma_start.get().into()));
            self.request = Some(Request { characters, address, line_began, raised });
        }
        if characters {
            if next_row.is_some_and(|row| (1..=model.rows()).contains(&row)) {
                self.this_frame.push(self.shown_row(switching, choices));
            }
            if choices.enhancement_row == EnhancementRow::Next {
                self.buffers.enhancements = self.held;
            }
            self.crtc.advance_row();
        }
    }

    /// If BUSRQ is active at `now`, fetches with the bus from `granted` and returns the release.
    pub(super) fn fetch(
        &mut self,
        now: Ticks,
        granted: Ticks,
        ram: &Ram<0x4000>,
        choices: &Choices,
    ) -> Option<Ticks> {
        let request = self.request.take_if(|request| request.raised <= now)?;
        let buffer = match choices.enhancement_row {
            _ if request.characters => {
                self.buffers.address = request.address;
                &mut self.buffers.codes
            }
            EnhancementRow::Next => &mut self.held,
            EnhancementRow::Current => &mut self.buffers.enhancements,
        };
        let late = granted.since(request.line_began).since(HORIZONTAL_BLANKING);
        let missed = match choices.late_dma {
            LateDma::Fetched => 0,
            LateDma::Missed => late.0.div_ceil(CELL_DOTS as u64) as usize,
        };
        for (column, byte) in buffer.iter_mut().enumerate().skip(missed) {
            *byte = ram.read(within_page(request.address, column as u16).into());
        }
        Some(request.raised.saturating_add(Ticks(choices.dma_length.get().into())))
    }

    pub(super) fn last_frame(&self) -> &[Row] {
        &self.last_frame
    }

    pub(super) fn screen(&self, model: Model, choices: &Choices) -> Screen {
        let frame = || self.last_frame.iter().take(model.rows());
        let cells = |row: &Row| row.cells(choices).collect();
        let mut rows: Vec<_> =
            frame().map(|row| screen::Row { cells: cells(row), ..Default::default() }).collect();
        rows.resize_with(model.rows(), Default::default);
        let cursor = frame()
            .zip(0..)
            .find_map(|(shown, row)| Some(Position { row, column: shown.cursor()? as u16 }));
        Screen { rows, columns: COLUMNS as u16, cursor, ..Screen::default() }
    }

    /// The row that is ending, with the latched signals as they stand.
    fn shown_row(&self, switching: Switching, choices: &Choices) -> Row {
        let mut buffers = self.buffers.clone();
        if switching.top_bit != TopBit::Glyph {
            let style = if switching.top_bit == TopBit::Inverse { INVERSE } else { UNDERLINE };
            *buffers.enhancements = buffers.codes.map(|code| LATCH | ((code >> 7) * style));
            *buffers.codes = buffers.codes.map(|code| code & 0x7F);
        }
        if switching.enhancements_off {
            let four = BLINK | INVERSE | UNDERLINE | HALF_BRIGHT;
            *buffers.enhancements = buffers.enhancements.map(|byte| byte & !four);
        }
        if switching.display_off {
            buffers.enhancements[0] = END_OF_LINE;
        }

        let past_the_end = |column: u8| {
            buffers.enhancements.iter().take(1 + usize::from(column)).any(|b| b & END_OF_LINE != 0)
        };
        let cursor = self.crtc.cursor_column(buffers.address);
        let cursor = cursor.map(|column| column + choices.cursor_delay.get()).filter(|&column| {
            !(switching.display_off
                || choices.enhoff_hides_cursor && switching.enhancements_off
                || choices.eol_hides_cursor && past_the_end(column))
        });
        let cursor_lit = match choices.cursor_blink {
            CursorBlink::Latch => !switching.blink,
            CursorBlink::Frames => self.crtc.frames() & 16 == 0,
            CursorBlink::None => true,
        };
        Row { buffers, cursor, cursor_lit, blink_hidden: switching.blink }
    }
}
