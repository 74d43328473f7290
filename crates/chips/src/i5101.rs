//! Intel 5101 CMOS static RAM: 256 cells of four bits, which a battery can keep.
//!
//! A board that grounds address pins uses fewer `CELLS`.

use glasstty_core::board::Refusal;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

/// The data pins.
pub const DATA_MASK: u8 = 0x0F;

/// See the module's documentation. A new chip holds zeros.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct I5101<const CELLS: usize> {
    cells: ByteArray<CELLS>,
}

impl<const CELLS: usize> Default for I5101<CELLS> {
    fn default() -> Self {
        Self { cells: ByteArray::new([0; CELLS]) }
    }
}

impl<const CELLS: usize> I5101<CELLS> {
    /// The four bits at `address`.
    pub fn read(&self, address: u8) -> u8 {
        self.cells[usize::from(address) % CELLS] & DATA_MASK
    }

    /// Stores the low four bits of `data`.
    pub fn write(&mut self, address: u8, data: u8) {
        self.cells[usize::from(address) % CELLS] = data & DATA_MASK;
    }

    /// The supply has failed. Each flip-flop wakes as its own imbalance has it, the same every time.
    pub fn lose_power(&mut self) {
        let mut imbalance: u32 = 5101;
        self.cells.fill_with(|| {
            imbalance = imbalance.wrapping_mul(0x9E37_79B1).wrapping_add(1);
            (imbalance >> 28) as u8
        });
    }

    /// The contents, a cell to a byte.
    pub fn image(&self) -> Vec<u8> {
        self.cells.to_vec()
    }

    /// Replaces the contents with what [`Self::image`] gave.
    pub fn load(&mut self, image: &[u8]) -> Result<(), Refusal> {
        let cells = <[u8; CELLS]>::try_from(image).map_err(|_| Refusal::Size {
            place: "the CMOS RAM".into(),
            expected: CELLS,
            found: image.len(),
        })?;
        *self.cells = cells.map(|cell| cell & DATA_MASK);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_keeps_four_bits_and_a_grounded_pin_folds_the_addresses() {
        let mut chip = I5101::<128>::default();
        chip.write(0x85, 0xA7);
        assert_eq!((chip.read(0x05), chip.read(0x06)), (0x07, 0));
    }

    #[test]
    fn an_image_of_the_wrong_size_changes_nothing() {
        let mut chip = I5101::<128>::default();
        assert!(chip.load(&[1; 127]).is_err());
        assert_eq!(chip.image(), [0; 128]);
    }
}
