//! General Instrument ER1400: 100 words of 14 bits, electrically alterable, behind one data pin.
//!
//! Three mode pins say what each clock does. The chip uses negative logic; levels here are those
//! on the far side of the inverters that a board needs anyway.
//!
//! | C3 C2 C1 | Mode |
//! |---|---|
//! | 000 | Accept data |
//! | 001 | Accept address: two one-of-ten digits, the chosen bit low |
//! | 010 | Shift data out |
//! | 100, 101 | Write, erase |
//! | 110 | Read into the data register |
//! | 111 | Standby |
//!
//! Not modelled: wear, and the decay of what is stored.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

/// The size of [`Er1400::image`].
pub const IMAGE_SIZE: usize = 200;

const WORD_BITS: u64 = 14;
const ERASED: u16 = (1 << WORD_BITS) - 1;
const ADDRESS_BITS: u64 = 20;
/// Charge moves in 10 ms, which is this many clocks at the nominal 14 kHz.
const PROGRAMMING_CLOCKS: u64 = 140;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Mode {
    AcceptData,
    AcceptAddress,
    ShiftOut,
    Write,
    Erase,
    Read,
    Standby,
}

/// See the module's documentation. Time is the count of rising clock edges since power-on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Er1400 {
    cells: ByteArray<IMAGE_SIZE>,
    address: u32,
    data: u16,
    mode: Mode,
    input: bool,
    output: bool,
    mode_since: u64,
    clocked_until: u64,
}

impl Default for Er1400 {
    /// A chip that has never been written.
    fn default() -> Self {
        Self {
            cells: ByteArray::new(std::array::from_fn(|index| ERASED.to_be_bytes()[index % 2])),
            address: 0,
            data: 0,
            mode: Mode::Standby,
            input: false,
            output: false,
            mode_since: 0,
            clocked_until: 0,
        }
    }
}

impl Er1400 {
    /// Sets the mode pins to the low three bits of `control`, and the data pin.
    pub fn drive(&mut self, control: u8, input: bool, edges: u64) {
        use Mode::{AcceptAddress, AcceptData, Erase, Read, ShiftOut, Standby, Write};
        self.catch_up(edges);
        let modes = [AcceptData, AcceptAddress, ShiftOut, Standby, Write, Erase, Read, Standby];
        let mode = modes[usize::from(control & 7)];
        if mode != self.mode {
            (self.mode, self.mode_since) = (mode, edges);
        }
        self.input = input;
    }

    /// The data pin.
    #[inline]
    pub fn output(&mut self, edges: u64) -> bool {
        if self.mode == Mode::ShiftOut {
            self.catch_up(edges);
        }
        self.output
    }

    /// Every word, high byte first.
    pub fn image(&self) -> &[u8; IMAGE_SIZE] {
        &self.cells
    }

    /// Replaces every word.
    pub fn load(&mut self, image: [u8; IMAGE_SIZE]) {
        self.cells = ByteArray::new(image);
    }

    fn catch_up(&mut self, edges: u64) {
        let clocks = edges.saturating_sub(self.clocked_until);
        self.clocked_until += clocks;
        let programmed = edges.saturating_sub(self.mode_since) >= PROGRAMMING_CLOCKS;
        // More clocks than a register has bits change nothing further.
        for _ in 0..clocks.min(ADDRESS_BITS) {
            match self.mode {
                Mode::AcceptData => self.data = (self.data << 1 | u16::from(self.input)) & ERASED,
                Mode::AcceptAddress => self.address = self.address << 1 | u32::from(self.input),
                Mode::ShiftOut => {
                    self.output = self.data >> (WORD_BITS - 1) & 1 == 1;
                    self.data = self.data << 1 & ERASED;
                }
                Mode::Read => {
                    self.data = self.word().map_or(ERASED, |word| u16::from_be_bytes(*word));
                }
                Mode::Erase if programmed => self.alter(|_| ERASED),
                // Writing can only undo erasing.
                Mode::Write if programmed => {
                    let data = self.data;
                    self.alter(|old| old & data);
                }
                Mode::Erase | Mode::Write | Mode::Standby => {}
            }
        }
    }

    fn alter(&mut self, change: impl FnOnce(u16) -> u16) {
        if let Some(word) = self.word() {
            *word = change(u16::from_be_bytes(*word)).to_be_bytes();
        }
    }

    /// The addressed word. The units digit is shifted in first, and each digit from 0 to 9.
    fn word(&mut self) -> Option<&mut [u8; 2]> {
        let digit = |bits: u32| (0..10).find(|digit| bits >> (9 - digit) & 1 == 0);
        let index: usize = 10 * digit(self.address)? + digit(self.address >> 10)?;
        self.cells.as_chunks_mut().0.get_mut(index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Rig(Er1400, u64);

    impl Rig {
        fn clock(&mut self, control: u8, input: bool, clocks: u64) -> bool {
            self.0.drive(control, input, self.1);
            self.1 += clocks;
            self.0.output(self.1)
        }

        fn address(&mut self, address: u64) {
            for bit in 0..20 {
                self.clock(1, bit != address % 10 && bit != 10 + address / 10, 1);
            }
        }

        fn write(&mut self, word: u16, clocks: u64) {
            for bit in (0..14).rev() {
                self.clock(0, word >> bit & 1 == 1, 1);
            }
            self.clock(4, false, clocks);
        }

        fn read(&mut self) -> u16 {
            self.clock(6, false, 1);
            (0..14).fold(0, |word, _| word << 1 | u16::from(self.clock(2, false, 1)))
        }
    }

    #[test]
    fn a_word_is_read_back_from_its_own_address_only() {
        let mut rig = Rig(Er1400::default(), 0);
        rig.address(42);
        rig.write(0x2A55, 300);
        assert_eq!(rig.read(), 0x2A55);
        assert_eq!(rig.0.image()[84..86], [0x2A, 0x55]);
        rig.address(24);
        assert_eq!(rig.read(), ERASED);
    }

    #[test]
    fn a_write_needs_its_time_and_an_erase_before_it() {
        let mut rig = Rig(Er1400::default(), 0);
        rig.address(0);
        rig.write(0x00FF, 20);
        assert_eq!(rig.read(), ERASED);
        rig.write(0x00FF, 300);
        rig.write(0x0FF0, 300);
        assert_eq!(rig.read(), 0x00F0);
        rig.clock(5, false, 300);
        assert_eq!(rig.read(), ERASED);
    }
}
