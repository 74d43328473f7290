//! The video processor's DMA, which follows a linked list of rows through screen RAM.
//!
//! During a row's first scan it holds the CPU and reads the row into the line buffer, up to a
//! terminator. Two more bytes link to the next row:
//!
//! | Bit of the first | 7 | 6, 5 | 4 | 3-0 |
//! |---|---|---|---|---|
//! | The next row | Scrolls | Size | Is at 2000, not 4000 | Address, high |

use glasstty_chips::dc011::{Dc011, SCAN_PERIODS};
use glasstty_chips::dc012::{Appearance, Dc012};
use glasstty_core::bus::OPEN_BUS;
use glasstty_core::raster::Raster;
use glasstty_core::screen::RowSize;
use glasstty_core::time::{Clocks, Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::cursor::Cursor;
use super::wiring::Memory;
use super::{CPU, CRYSTAL};

const VIDEO_CRYSTAL: Period = Period::of(Hertz(24_073_400), CRYSTAL);
pub(super) const SCAN: Period = VIDEO_CRYSTAL.divided_by(SCAN_PERIODS);
const HALF_SCAN: Period = VIDEO_CRYSTAL.divided_by(SCAN_PERIODS / 2);

/// The hold request comes as horizontal blanking starts, this long before the first byte is read.
const HOLD_LEAD_PERIODS: u64 = 285;
const PICTURE_SCANS: u16 = 240;
const FIRST_ROW: u16 = 0x2000;
/// The terminator and the link.
const TRAILER: usize = 3;

/// Half periods of LBA7, the top bit of the line buffer's address, which falls at a scan's first
/// character. The phase matters: a hold just after the fall would make firmware miss an NVR clock.
#[inline]
pub(super) fn half_scans(now: Ticks) -> u64 {
    HALF_SCAN.cycles_in(now.since(const { VIDEO_CRYSTAL.after(HOLD_LEAD_PERIODS) }))
}

/// One filling of the line buffer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct FetchedRow {
    /// The scan of the field on which it was fetched and begins.
    pub(super) scan: u16,
    /// The scan of its glyphs with which it begins.
    pub(super) first_glyph_scan: u8,
    pub(super) size: RowSize,
    pub(super) address: u16,
    /// Its place in the field's characters and attributes.
    start: u16,
    length: u8,
    pub(super) appearance: Appearance,
    pub(super) cursor: Option<Cursor>,
}

/// All that was fetched in one field: enough to draw it later.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Field {
    pub(super) rows: Vec<FetchedRow>,
    #[serde(with = "serde_bytes")]
    characters: Vec<u8>,
    #[serde(with = "serde_bytes")]
    attributes: Vec<u8>,
    pub(super) timing: Dc011,
    pub(super) dimming: u8,
}

impl Field {
    /// Each character of `row` with its attribute.
    pub(super) fn cells(&self, row: &FetchedRow) -> impl Iterator<Item = (u8, u8)> {
        let range = usize::from(row.start)..usize::from(row.start) + usize::from(row.length);
        let characters = self.characters.get(range.clone()).unwrap_or_default();
        let attributes = self.attributes.get(range).unwrap_or_default();
        characters.iter().copied().zip(attributes.iter().copied())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Video {
    pub(super) timing: Dc011,
    pub(super) control: Dc012,
    /// The brightness latch: 0 is brightest.
    pub(super) dimming: u8,
    pub(super) shown: Field,
    pub(super) fields: u64,
    /// When [`Self::begin_scan`] must next be called.
    pub(super) due: Clocks,
    fetching: Field,
    /// Scans from power-on to this field.
    field_began: u64,
    /// The scan of the field that is due. Zero is vertical reset.
    scan: u16,
    next_address: u16,
    /// The top bits of the last link.
    next_flags: u8,
}

impl Video {
    pub(super) fn is_odd_field(&self) -> bool {
        self.timing.is_interlaced() && self.fields % 2 == 1
    }

    pub(super) fn field_time(&self) -> Ticks {
        SCAN.after(self.timing.field_scans(self.is_odd_field()).into())
    }

    pub(super) fn raster(&self) -> Raster {
        let lines = self.timing.field_scans(self.is_odd_field());
        let top = self.timing.blanked_scans();
        let landmark = (0, SCAN.after(self.field_began));
        Raster { period: SCAN, lines, picture: top..top + PICTURE_SCANS, landmark }
    }

    /// Begins the scan that is due. If it fetches a row, returns when the bus is free again.
    pub(super) fn begin_scan(&mut self, memory: &Memory, cursor: Option<Cursor>) -> Option<Clocks> {
        if self.scan == 0 {
            self.vertical_reset();
        }
        let began = (self.field_began + u64::from(self.scan)) * SCAN_PERIODS;
        let row_starts = self.control.begin_scan(self.scan, self.next_flags & 0x80 != 0);
        let held = row_starts.map(|glyph_scan| self.fetch_row(glyph_scan, memory, cursor));
        self.schedule();
        held.map(|periods| CPU.clocks(VIDEO_CRYSTAL.after(began + periods)))
    }

    fn vertical_reset(&mut self) {
        self.fields += u64::from(self.field_began != 0);
        (self.fetching.timing, self.fetching.dimming) = (self.timing, self.dimming);
        std::mem::swap(&mut self.shown, &mut self.fetching);
        self.fetching.rows.clear();
        self.fetching.characters.clear();
        self.fetching.attributes.clear();
        self.control.vertical_reset();
        (self.next_address, self.next_flags) = (FIRST_ROW, 0x60);
    }

    fn schedule(&mut self) {
        let length = self.timing.field_scans(self.is_odd_field()).max(self.scan.saturating_add(1));
        self.scan = self.control.next_boundary(self.scan);
        if self.scan >= length {
            (self.field_began, self.scan) = (self.field_began + u64::from(length), 0);
        }
        self.due = CPU.clocks(SCAN.after(self.field_began + u64::from(self.scan)));
    }

    /// Returns how long the CPU is held, in periods of the video crystal.
    fn fetch_row(&mut self, first_glyph_scan: u8, memory: &Memory, cursor: Option<Cursor>) -> u64 {
        use RowSize::{DoubleBottom, DoubleTop, DoubleWidth, Normal};
        let size =
            [DoubleBottom, DoubleTop, DoubleWidth, Normal][usize::from(self.next_flags >> 5 & 3)];
        let stretch = if size == Normal { 1 } else { 2 };
        let width = self.timing.columns() / stretch;
        let address = self.next_address;

        // Nothing answers at 4000 or above the fitted RAM, and all ones is a terminator.
        let fitted = &memory.characters.bytes()[..memory.size()];
        let offset = usize::from(address.wrapping_sub(FIRST_ROW)).min(fitted.len());
        let bytes = &fitted[offset..];
        let reach = &bytes[..bytes.len().min(width + TRAILER)];
        let length = memchr::memchr2(0x7F, 0xFF, reach).unwrap_or(reach.len());

        let read = if length == width + TRAILER {
            // With no terminator the scan's end stops the DMA, and the next row carries on.
            self.next_address = address + length as u16;
            length
        } else {
            let [high, low] = [1, 2].map(|after| *bytes.get(length + after).unwrap_or(&OPEN_BUS));
            let page = if high & 0x10 != 0 { 0x2000 } else { 0x4000 };
            self.next_address = page | u16::from_be_bytes([high & 0x0F, low]);
            self.next_flags = high;
            length + TRAILER
        };

        let field = &mut self.fetching;
        let (start, length) = (field.characters.len(), length.min(width));
        field.characters.extend_from_slice(&bytes[..length]);
        if memory.avo {
            field.attributes.extend_from_slice(&memory.attributes.bytes()[offset..][..length]);
        }
        field.attributes.resize(start + length, OPEN_BUS);
        field.rows.push(FetchedRow {
            scan: self.scan,
            first_glyph_scan,
            size,
            address,
            start: start as u16,
            length: length as u8,
            appearance: self.control.appearance(),
            cursor,
        });

        let transfer = (read * stretch) as u64 * self.timing.character_periods();
        (HOLD_LEAD_PERIODS + transfer).min(SCAN_PERIODS)
    }
}
