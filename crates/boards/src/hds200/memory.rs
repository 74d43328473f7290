//! The memory map: fixed ROM, a window of pages, battery RAM, and RAM that the video shares.

use glasstty_chips::cmos_ram::Mk48z02;
use glasstty_core::board::{Refusal, choose};
use glasstty_core::bus::OPEN_BUS;
use glasstty_core::memory::{Ram, Rom};
use serde::{Deserialize, Serialize};

use super::Model::{self, ConceptAvt, Hds200};

const WINDOW: u16 = 0x4000;
const PAGE: usize = 0x2000;
const END_OF_ROM: u16 = 0x6000;
/// The HDS 200's video RAM.
const ROW_BUFFERS: u16 = 0x7000;
const ROW_BUFFERS_SIZE: usize = 0x800;

#[derive(Clone, Copy, PartialEq)]
enum Chip {
    Rom,
    Ram,
    BatteryRam,
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Memory {
    pub(super) page: u8,
    pub(super) battery_ram: Mk48z02,
    #[serde(rename = "map")]
    model: Model,
    /// There is RAM from C000.
    expanded: bool,
    rom: Rom<0x2_0000>,
    /// Every RAM chip, at the CPU's addresses.
    ram: Box<Ram<0x1_0000>>,
    /// Not hardware: whence each cell of the row buffers was copied, which is where to look for
    /// the character that a row showed.
    origins: Ram<ROW_BUFFERS_SIZE>,
}

impl Memory {
    pub(super) fn new(model: Model) -> Self {
        let mut memory = Self {
            page: 0,
            battery_ram: Mk48z02::default(),
            model,
            expanded: model == ConceptAvt,
            rom: Rom::default(),
            ram: Box::default(),
            origins: Ram::default(),
        };
        (ROW_BUFFERS..0x7800).for_each(|address| memory.note_origin(address, address));
        memory
    }

    /// Most code is in the fixed ROM, and only that path is inlined into the CPU.
    #[inline]
    pub(super) fn read(&self, address: u16) -> u8 {
        if address < WINDOW { self.rom.read(address.into()) } else { self.read_upper(address) }
    }

    #[inline(never)]
    fn read_upper(&self, address: u16) -> u8 {
        self.load(self.page, address)
    }

    /// Stores a byte, which the DMA read from `origin` or the CPU made for `address` itself.
    #[inline]
    pub(super) fn write(&mut self, address: u16, data: u8, origin: u16) {
        match self.chip(address) {
            Chip::Ram => self.ram.write(address.into(), data),
            Chip::BatteryRam => self.battery_ram.write(address.into(), data),
            Chip::Rom | Chip::None => {}
        }
        if self.model == Hds200 {
            self.note_origin(address, origin);
        }
    }

    /// The video's port: a cell's attribute and code, and the address that the code came from.
    #[inline]
    pub(super) fn cell(&self, cell: u16) -> [u8; 4] {
        let at = match self.model {
            Hds200 => ROW_BUFFERS + cell * 2 % ROW_BUFFERS_SIZE as u16,
            ConceptAvt => 0x8000 | (cell * 2),
        };
        let pair = |ram: &dyn Fn(usize) -> u8| [ram(at.into()), ram(usize::from(at) + 1)];
        let [attribute, code] = match self.chip(at) {
            Chip::Ram => pair(&|at| self.ram.read(at)),
            _ => [OPEN_BUS; 2],
        };
        let [low, high] = match self.model {
            Hds200 => pair(&|at| self.origins.read(at)),
            ConceptAvt => (at + 1).to_le_bytes(),
        };
        [attribute, code, low, high]
    }

    /// Returns whether there is such a setting.
    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<bool, Refusal> {
        let expansions = match (name, self.model) {
            ("battery", _) => return self.battery_ram.set_battery(value).map(|()| true),
            ("expansion", Hds200) => [("off", false), ("on", true)],
            ("pages", ConceptAvt) => [("4", false), ("8", true)],
            _ => return Ok(false),
        };
        self.expanded = choose(name, value, &expansions)?;
        Ok(true)
    }

    pub(super) fn rom_size(&self) -> usize {
        usize::from(WINDOW) + PAGE * if self.model == Hds200 { 2 } else { 8 }
    }

    pub(super) fn fit_program(&mut self, image: &[u8]) -> bool {
        image.len() <= self.rom_size() && self.rom.fit(0, image)
    }

    #[inline]
    fn chip(&self, address: u16) -> Chip {
        match (address, self.model) {
            (0xC000.., _) if !self.expanded => Chip::None,
            (0x8000.., _) => Chip::Ram,
            (..END_OF_ROM, _) => Chip::Rom,
            (..0x6800, ConceptAvt) | (0x6800..ROW_BUFFERS, Hds200) => Chip::BatteryRam,
            (_, ConceptAvt) | (ROW_BUFFERS..0x7800, Hds200) => Chip::Ram,
            (_, Hds200) => Chip::None,
        }
    }

    #[inline]
    fn load(&self, page: u8, address: u16) -> u8 {
        match self.chip(address) {
            Chip::Rom => self.rom.read(in_rom(page, address)),
            Chip::Ram => self.ram.read(address.into()),
            Chip::BatteryRam => self.battery_ram.read(address.into(), OPEN_BUS),
            Chip::None => OPEN_BUS,
        }
    }

    #[inline]
    fn note_origin(&mut self, address: u16, origin: u16) {
        let is_code = address & 0xF801 == ROW_BUFFERS + 1;
        if is_code {
            let [low, high] = origin.to_le_bytes();
            self.origins.write(usize::from(address) - 1, low);
            self.origins.write(address.into(), high);
        }
    }
}

#[inline]
fn in_rom(page: u8, address: u16) -> usize {
    usize::from(address) + if address < WINDOW { 0 } else { usize::from(page) * PAGE }
}

/// From outside the board, a byte in the window is named by its page x 0x10000 + its address.
///
/// A bare address is in the page that is selected. Each change returns whether there is such a byte.
impl Memory {
    pub(super) fn locate(&self, name: u32) -> u32 {
        match self.named(name) {
            Some((page, address @ WINDOW..END_OF_ROM)) => {
                u32::from(page) << 16 | u32::from(address)
            }
            _ => name,
        }
    }

    pub(super) fn peek(&self, name: u32) -> u8 {
        self.named(name).map_or(OPEN_BUS, |(page, address)| self.load(page, address))
    }

    pub(super) fn poke(&mut self, name: u32, data: u8) -> bool {
        let found = self.named_in(Chip::Ram, name).or(self.named_in(Chip::BatteryRam, name));
        found.map(|(_, address)| self.write(address, data, address)).is_some()
    }

    pub(super) fn flip(&mut self, name: u32, bit: u8) -> bool {
        let found = self.named_in(Chip::Rom, name);
        found.map(|(page, address)| self.rom.flip(in_rom(page, address), bit)).is_some()
    }

    pub(super) fn stick(&mut self, name: u32, bit: u8, level: bool) -> bool {
        let found = self.named_in(Chip::Ram, name);
        found.map(|(_, address)| self.ram.stick(address.into(), bit, level)).is_some()
    }

    fn named_in(&self, chip: Chip, name: u32) -> Option<(u8, u16)> {
        self.named(name).filter(|&(_, address)| self.chip(address) == chip)
    }

    fn named(&self, name: u32) -> Option<(u8, u16)> {
        match (u8::try_from(name >> 16).ok()?, name as u16) {
            (0, address) => Some((self.page, address)),
            (page, address @ WINDOW..END_OF_ROM) if in_rom(page, address) < self.rom_size() => {
                Some((page, address))
            }
            _ => None,
        }
    }
}
