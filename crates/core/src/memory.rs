//! RAM and ROM chips. Address lines above a chip's size are not connected, so it repeats.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

use crate::board::Refusal;
use crate::bus::OPEN_BUS;

/// A faulty bit in a chip.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct BadBit {
    offset: u32,
    mask: u8,
    level: bool,
}

impl BadBit {
    fn spoil<const N: usize>(self, bytes: &mut [u8; N]) {
        let byte = &mut bytes[self.offset as usize % N];
        *byte = if self.level { *byte | self.mask } else { *byte & !self.mask };
    }
}

/// `N` bytes of RAM, zero at power-on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ram<const N: usize> {
    bytes: ByteArray<N>,
    stuck: Vec<BadBit>,
}

impl<const N: usize> Default for Ram<N> {
    fn default() -> Self {
        Self { bytes: ByteArray::new([0; N]), stuck: Vec::new() }
    }
}

impl<const N: usize> Ram<N> {
    /// The byte at `address`.
    #[inline]
    pub fn read(&self, address: usize) -> u8 {
        self.bytes[address % N]
    }

    /// Stores a byte, as far as the chip's faults allow.
    #[inline]
    pub fn write(&mut self, address: usize, data: u8) {
        self.bytes[address % N] = data;
        if !self.stuck.is_empty() {
            self.reassert_faults();
        }
    }

    /// The whole chip.
    pub fn bytes(&self) -> &[u8; N] {
        &self.bytes
    }

    /// Makes one bit read as `level` from now on.
    pub fn stick(&mut self, address: usize, bit: u8, level: bool) {
        self.stuck.push(BadBit { offset: (address % N) as u32, mask: 1 << (bit % 8), level });
        self.reassert_faults();
    }

    #[cold]
    fn reassert_faults(&mut self) {
        self.stuck.iter().for_each(|bit| bit.spoil(&mut self.bytes));
    }
}

/// A socket for `N` bytes of ROM.
///
/// The image may belong to the terminal's maker, so it is not serialised: it is fitted again
/// after loading. Snapshots share it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rom<const N: usize> {
    #[serde(skip, default = "empty_socket")]
    bytes: Arc<[u8; N]>,
    flipped: Vec<BadBit>,
}

fn empty_socket<const N: usize>() -> Arc<[u8; N]> {
    Arc::new([OPEN_BUS; N])
}

impl<const N: usize> Default for Rom<N> {
    fn default() -> Self {
        Self { bytes: empty_socket(), flipped: Vec::new() }
    }
}

impl<const N: usize> Rom<N> {
    /// Puts `image` at `offset`. Returns false, and changes nothing, if it does not fit.
    pub fn fit(&mut self, offset: usize, image: &[u8]) -> bool {
        let bytes = Arc::make_mut(&mut self.bytes);
        let Some(place) = bytes.get_mut(offset..offset + image.len()) else { return false };
        place.copy_from_slice(image);
        self.flipped.iter().for_each(|bit| bit.spoil(bytes));
        true
    }

    /// Fills the whole socket, which is called `socket` in the error.
    pub fn fill(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        if image.len() == N && self.fit(0, image) {
            return Ok(());
        }
        Err(Refusal::Size { place: format!("socket `{socket}`"), expected: N, found: image.len() })
    }

    /// The whole image.
    pub fn bytes(&self) -> &[u8; N] {
        &self.bytes
    }

    /// The byte at `address`.
    #[inline]
    pub fn read(&self, address: usize) -> u8 {
        self.bytes[address % N]
    }

    /// Inverts one bit, as a failing chip might.
    pub fn flip(&mut self, address: usize, bit: u8) {
        let mask = 1 << (bit % 8);
        let fault =
            BadBit { offset: (address % N) as u32, mask, level: self.read(address) & mask == 0 };
        fault.spoil(Arc::<[u8; N]>::make_mut(&mut self.bytes));
        self.flipped.push(fault);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stuck_bit_ignores_writes_and_spares_its_neighbours() {
        let mut ram = Ram::<16>::default();
        ram.stick(3, 2, false);
        ram.write(3, 0xFF);
        ram.write(4, 0xFF);
        assert_eq!((ram.read(3), ram.read(4), ram.read(16 + 3)), (0xFB, 0xFF, 0xFB));
    }

    #[test]
    fn a_flipped_bit_outlasts_refitting() {
        let mut rom = Rom::<2>::default();
        assert!(rom.fit(0, &[0x10, 0x20]));
        rom.flip(1, 0);
        assert!(rom.fit(0, &[0x10, 0x20]));
        assert_eq!(rom.read(1), 0x21);
        assert!(!rom.fit(1, &[0, 0]));
    }
}
