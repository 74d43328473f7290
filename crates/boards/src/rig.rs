//! For tests: a few Z80 instructions, and ways to set up a board and watch it.

use glasstty_core::board::{Board, Control};
use glasstty_core::picture::Picture;
use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_core::time::Ticks;

/// `jr $`
pub(crate) const FOR_EVER: [u8; 2] = [0x18, 0xFE];

/// `ld a,data; out (port),a`
pub(crate) fn out(port: u8, data: u8) -> [u8; 4] {
    [0x3E, data, 0xD3, port]
}

/// `in a,(port)`
pub(crate) fn input(port: u8) -> [u8; 2] {
    [0xDB, port]
}

/// `ld a,data; ld (address),a`
pub(crate) fn store(address: u16, data: u8) -> [u8; 5] {
    let [low, high] = address.to_le_bytes();
    [0x3E, data, 0x32, low, high]
}

pub(crate) trait Rig: Board + Sized {
    /// Fits a ROM that runs `program` and then loops.
    fn running(mut self, program: &[&[u8]]) -> Self {
        self.fit_rom("program", &[&program.concat()[..], &FOR_EVER].concat()).unwrap();
        self
    }

    fn after(mut self, control: Control) -> Self {
        self.operate(&control).unwrap();
        self
    }

    fn with(self, name: &str, value: &str) -> Self {
        self.after(Control::Set { name: name.into(), value: value.into() })
    }

    fn holding(mut self, address: u32, bytes: &[u8]) -> Self {
        for (&data, address) in bytes.iter().zip(address..) {
            self.operate(&Control::Poke { address, data }).unwrap();
        }
        self
    }

    /// Steps until `end`, and returns the bus cycles of one kind.
    fn cycles(&mut self, kind: CycleKind, end: Ticks) -> Vec<Cycle> {
        let mut cycles = Vec::new();
        while self.now() < end {
            self.step(&mut cycles);
        }
        cycles.retain(|cycle| cycle.kind == kind);
        cycles
    }

    /// What the program's `in` instructions read until `end`.
    fn inputs(mut self, end: Ticks) -> Vec<u8> {
        self.cycles(CycleKind::Input, end).iter().map(|cycle| cycle.data as u8).collect()
    }

    /// The first cells of a scan line of 80, with `#` for full and `+` for half brightness.
    fn samples(&self, line: usize, cells: usize) -> String {
        let mut picture = Picture::default();
        self.draw(&mut picture);
        let sign = |&sample: &u8| match sample {
            0 => '.',
            255 => '#',
            _ => '+',
        };
        let width = picture.width();
        picture.samples()[line * width..][..cells * width / 80].iter().map(sign).collect()
    }
}

impl<T: Board> Rig for T {}
