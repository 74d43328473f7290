//! The memory map: fixed ROM, a window of eight pages, and program RAM.

use glasstty_chips::cmos_ram::Hm6116;
use glasstty_core::board::Refusal;
use glasstty_core::bus::OPEN_BUS;
use glasstty_core::memory::{Ram, Rom};
use serde::{Deserialize, Serialize};

const WINDOW: u16 = 0xA000;
const PROGRAM_RAM: u16 = 0xE000;
const PAGE: usize = 0x4000;
const ROM_PAGES: usize = 4;
const ROM_SIZE: usize = WINDOW as usize + ROM_PAGES * PAGE;
const GLYPH_PAGE: u8 = 4;
const ATTRIBUTE_PAGE: u8 = 5;
const CMOS_PAGE: u8 = 7;
const PAGES: usize = 8;
/// Added to a page: the 2392A's overlay stands in for that plane's first cells.
pub(super) const OVERLAID: u8 = 8;
const OVERLAY: usize = 0x800;
const PLANES: usize = 3;

/// A chip, and an offset in it.
#[derive(Clone, Copy)]
enum Place {
    Rom(usize),
    Planes(usize),
    Cmos(usize),
    Program(usize),
}

#[inline]
fn decode(page: u8, address: u16) -> Place {
    match (address, page & 7) {
        (..WINDOW, _) => Place::Rom(address.into()),
        (PROGRAM_RAM.., _) => Place::Program(address.into()),
        (_, page @ ..GLYPH_PAGE) => Place::Rom(usize::from(address) + usize::from(page) * PAGE),
        (_, CMOS_PAGE) => Place::Cmos(address.into()),
        _ => Place::Planes(in_planes(page, address - WINDOW)),
    }
}

#[inline]
fn in_planes(page: u8, offset: u16) -> usize {
    let (plane, offset) = (usize::from((page & 7) - GLYPH_PAGE), usize::from(offset) % PAGE);
    match page & OVERLAID != 0 && offset < OVERLAY {
        true => PLANES * PAGE + plane * OVERLAY + offset,
        false => plane * PAGE + offset,
    }
}

fn in_window(page: usize, offset: usize) -> u32 {
    (page << 16 | (usize::from(WINDOW) + offset)) as u32
}

fn name_in_planes(offset: usize) -> u32 {
    let (first, size, offset) = match offset.checked_sub(PLANES * PAGE) {
        Some(offset) => (GLYPH_PAGE | OVERLAID, OVERLAY, offset),
        None => (GLYPH_PAGE, PAGE, offset),
    };
    in_window(usize::from(first) + offset / size, offset % size)
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Memory {
    /// Port 00.
    pub(super) page: u8,
    /// Port 01: [`OVERLAID`] or 0.
    pub(super) overlay: u8,
    pub(super) cmos: Hm6116,
    rom: Rom<{ ROM_SIZE.next_power_of_two() }>,
    planes: Box<Ram<{ PLANES * (PAGE + OVERLAY) }>>,
    program_ram: Ram<0x2000>,
}

impl Memory {
    /// Most code is in the fixed ROM, and only that path is inlined into the CPU.
    #[inline]
    pub(super) fn read(&self, address: u16) -> u8 {
        if address < WINDOW { self.rom.read(address.into()) } else { self.read_upper(address) }
    }

    #[inline(never)]
    fn read_upper(&self, address: u16) -> u8 {
        self.load(decode(self.page | self.overlay, address))
    }

    #[inline(never)]
    pub(super) fn write(&mut self, address: u16, data: u8) {
        self.store(decode(self.page | self.overlay, address), data);
    }

    /// The video's port: a cell's glyph and attribute.
    #[inline]
    pub(super) fn cell(&self, overlay: u8, offset: u16) -> [u8; 2] {
        [GLYPH_PAGE, ATTRIBUTE_PAGE].map(|page| self.planes.read(in_planes(page | overlay, offset)))
    }

    #[inline]
    fn load(&self, place: Place) -> u8 {
        match place {
            Place::Rom(offset) => self.rom.read(offset),
            Place::Planes(offset) => self.planes.read(offset),
            Place::Cmos(offset) => self.cmos.read(offset, OPEN_BUS),
            Place::Program(offset) => self.program_ram.read(offset),
        }
    }

    #[inline]
    fn store(&mut self, place: Place, data: u8) {
        match place {
            Place::Rom(_) => {}
            Place::Planes(offset) => self.planes.write(offset, data),
            Place::Cmos(offset) => self.cmos.write(offset, data),
            Place::Program(offset) => self.program_ram.write(offset, data),
        }
    }
}

/// From outside the board, a byte in the window is named by its page x 0x10000 + its address.
///
/// A bare address is in the page that is selected, so page 0 goes by 8, which the latch takes for
/// the same. Each change returns whether there is such a byte.
impl Memory {
    pub(super) fn fit_program(&mut self, image: &[u8]) -> Result<(), Refusal> {
        if image.len() > ROM_SIZE || !self.rom.fit(0, image) {
            let place = "socket `program`".into();
            return Err(Refusal::Size { place, expected: ROM_SIZE, found: image.len() });
        }
        Ok(())
    }

    pub(super) fn name_of_glyph(overlay: u8, offset: u16) -> u32 {
        name_in_planes(in_planes(GLYPH_PAGE | overlay, offset))
    }

    pub(super) fn locate(&self, name: u32) -> u32 {
        match self.named(name) {
            Some(Place::Rom(offset)) => match offset.checked_sub(WINDOW.into()) {
                Some(offset @ ..PAGE) => in_window(PAGES, offset),
                Some(offset) => in_window(offset / PAGE, offset % PAGE),
                None => name,
            },
            Some(Place::Planes(offset)) => name_in_planes(offset),
            Some(Place::Cmos(offset)) => in_window(CMOS_PAGE.into(), offset % 0x800),
            Some(Place::Program(_)) | None => name,
        }
    }

    pub(super) fn peek(&self, name: u32) -> u8 {
        self.named(name).map_or(OPEN_BUS, |place| self.load(place))
    }

    pub(super) fn poke(&mut self, name: u32, data: u8) -> bool {
        let place = self.named(name).filter(|place| !matches!(place, Place::Rom(_)));
        place.map(|place| self.store(place, data)).is_some()
    }

    pub(super) fn flip(&mut self, name: u32, bit: u8) -> bool {
        let Some(Place::Rom(offset)) = self.named(name) else { return false };
        self.rom.flip(offset, bit);
        true
    }

    pub(super) fn stick(&mut self, name: u32, bit: u8, level: bool) -> bool {
        match self.named(name) {
            Some(Place::Planes(offset)) => self.planes.stick(offset, bit, level),
            Some(Place::Program(offset)) => self.program_ram.stick(offset, bit, level),
            _ => return false,
        }
        true
    }

    fn named(&self, name: u32) -> Option<Place> {
        match (name >> 16, name as u16) {
            (0, address) => Some(decode(self.page | self.overlay, address)),
            (page @ 1..16, address @ WINDOW..PROGRAM_RAM) => Some(decode(page as u8, address)),
            _ => None,
        }
    }
}
