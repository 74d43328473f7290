//! CMOS static RAMs that a battery keeps: the 5101, of four bits, the 6116 and the MK48Z02.

use glasstty_core::board::{Refusal, choose};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

/// A 5101. It has 256 cells, but a board that grounds address pins uses fewer.
pub type I5101<const CELLS: usize> = CmosRam<CELLS, 0x0F>;

/// A 6116.
pub type Hm6116 = CmosRam<0x800, 0xFF>;

/// A Mostek MK48Z02: a 6116 with the battery in its package.
pub type Mk48z02 = Hm6116;

/// `CELLS` cells on the data lines in `MASK`. A new chip holds zeros.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CmosRam<const CELLS: usize, const MASK: u8> {
    cells: ByteArray<CELLS>,
    /// While the battery is flat: what a good one would have kept.
    before_fault: Option<ByteArray<CELLS>>,
}

impl<const CELLS: usize, const MASK: u8> Default for CmosRam<CELLS, MASK> {
    fn default() -> Self {
        Self { cells: ByteArray::new([0; CELLS]), before_fault: None }
    }
}

impl<const CELLS: usize, const MASK: u8> CmosRam<CELLS, MASK> {
    /// The cell at `address`, with `floating` on the lines that the chip does not drive.
    #[inline]
    pub fn read(&self, address: usize, floating: u8) -> u8 {
        self.cells[address % CELLS] & MASK | floating & !MASK
    }

    /// Stores a cell.
    #[inline]
    pub fn write(&mut self, address: usize, data: u8) {
        self.cells[address % CELLS] = data & MASK;
    }

    /// The setting `battery`: `good`, or `flat`, which acts as if the mains had just come back.
    ///
    /// Each flip-flop then wakes as its own imbalance has it, the same every time.
    pub fn set_battery(&mut self, value: &str) -> Result<(), Refusal> {
        if choose("battery", value, &[("good", true), ("flat", false)])? {
            self.before_fault = None;
            return Ok(());
        }
        self.before_fault.get_or_insert(self.cells);
        let mut imbalance: u32 = 5101;
        self.cells.fill_with(|| {
            imbalance = imbalance.wrapping_mul(0x9E37_79B1).wrapping_add(1);
            (imbalance >> 24) as u8 & MASK
        });
        Ok(())
    }

    /// What outlives the run, a cell to a byte. An injected fault must not spoil a user's file.
    pub fn image(&self) -> Vec<u8> {
        self.before_fault.as_ref().unwrap_or(&self.cells).to_vec()
    }

    /// Replaces what [`Self::image`] gives.
    pub fn load(&mut self, image: &[u8]) -> Result<(), Refusal> {
        let cells = <[u8; CELLS]>::try_from(image).map_err(|_| Refusal::Size {
            place: "the CMOS RAM".into(),
            expected: CELLS,
            found: image.len(),
        })?;
        **self.before_fault.as_mut().unwrap_or(&mut self.cells) = cells.map(|cell| cell & MASK);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_5101_keeps_four_bits_and_a_grounded_pin_folds_its_addresses() {
        let mut chip = I5101::<128>::default();
        chip.write(0x85, 0xA7);
        assert_eq!((chip.read(0x05, 0xFF), chip.read(0x06, 0x00)), (0xF7, 0x00));
    }

    #[test]
    fn an_image_of_the_wrong_size_changes_nothing() {
        let mut chip = Hm6116::default();
        assert!(chip.load(&[1; 0x7FF]).is_err());
        assert_eq!(chip.image(), [0; 0x800]);
    }
}
