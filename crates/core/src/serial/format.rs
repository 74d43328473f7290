//! The rate and framing of a character.

use serde::{Deserialize, Serialize};

use crate::time::{Period, Ticks};

/// What follows the data bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Parity {
    /// No parity bit.
    None,
    /// An even number of ones in all.
    Even,
    /// An odd number of ones in all.
    Odd,
    /// Always one.
    Mark,
    /// Always zero.
    Space,
}

/// How long the line rests after a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StopBits {
    /// One bit.
    One = 2,
    /// One and a half bits.
    OneAndAHalf = 3,
    /// Two bits.
    Two = 4,
}

/// How one direction of a line frames its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Format {
    /// The length of a bit.
    pub bit: Period,
    /// Five to eight.
    pub data_bits: u8,
    /// The parity bit.
    pub parity: Parity,
    /// The stop bits. A receiver looks only at the first.
    pub stop: StopBits,
}

impl Format {
    /// From a start bit's leading edge to the earliest moment for the next.
    pub fn character_time(&self) -> Ticks {
        self.half_bits(2 * self.stop_bit_index() + self.stop as u64)
    }

    pub(super) fn half_bits(&self, count: u64) -> Ticks {
        self.bit.multiplied_by(2).after(count)
    }

    pub(super) fn width(&self) -> u64 {
        u64::from(self.data_bits.clamp(5, 8))
    }

    /// The start bit is bit 0.
    pub(super) fn stop_bit_index(&self) -> u64 {
        1 + self.width() + u64::from(self.parity != Parity::None)
    }

    pub(super) fn truncate(&self, byte: u8) -> u8 {
        byte & (0xFF >> (8 - self.width()))
    }

    pub(super) fn parity_bit(&self, data: u8) -> Option<bool> {
        let odd_ones = self.truncate(data).count_ones() % 2 == 1;
        match self.parity {
            Parity::None => None,
            Parity::Even => Some(odd_ones),
            Parity::Odd => Some(!odd_ones),
            Parity::Mark => Some(true),
            Parity::Space => Some(false),
        }
    }

    /// The line's level in each bit, from the start bit to the first stop bit.
    pub(super) fn levels(&self, byte: u8) -> impl Iterator<Item = bool> {
        let data = (0..self.width()).map(move |bit| byte >> bit & 1 == 1);
        [false].into_iter().chain(data).chain(self.parity_bit(byte)).chain([true])
    }
}
