//! The keyboard controller's clock and timers, which count up in hundredths of a second.
//!
//! They live in its memory, least significant byte first, where commands read and write them.

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub(super) const TIME_OF_DAY: Range<usize> = 0x2D..0x30;
const DAYS: Range<usize> = 0x30..0x32;
/// It times out a fast handshake, which runs with interrupts masked, and so raises an NMI.
pub(super) const HANDSHAKE: Range<usize> = 0x32..0x34;
const MATCH: Range<usize> = 0x34..0x37;
const DELAY: Range<usize> = 0x37..0x3A;
const CYCLE: Range<usize> = 0x3A..0x3D;
const CYCLE_RELOAD: Range<usize> = 0x3D..0x40;
const ONE_DAY: u32 = 24 * 60 * 60 * 100;

// The timer status byte. The handshake timer has a bit only among those that are running.
const MATCHED: u8 = 0x80;
const DELAYED: u8 = 0x40;
const CYCLED: u8 = 0x20;
const MISSED_CYCLES: u8 = 0x1F;
const HANDSHAKING: u8 = 0x01;

const TIMERS: [(Range<usize>, u8); 4] =
    [(HANDSHAKE, HANDSHAKING), (MATCH, MATCHED), (DELAY, DELAYED), (CYCLE, CYCLED)];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Timers {
    /// All of the controller's memory.
    #[serde(with = "serde_bytes")]
    pub(super) memory: [u8; 64],
    pub(super) status: u8,
    pub(super) handshake_expired: bool,
    running: u8,
}

impl Default for Timers {
    fn default() -> Self {
        Self { memory: [0; 64], status: 0, handshake_expired: false, running: 0 }
    }
}

impl Timers {
    /// A reset spares the clock.
    pub(super) fn reset(&mut self) {
        *self = Self { memory: self.memory, ..Self::default() };
    }

    /// A command to write from `address`. One that names a timer cancels it. Returns where the
    /// first byte goes.
    pub(super) fn open(&mut self, address: usize) -> usize {
        if address == TIME_OF_DAY.start {
            self.memory[TIME_OF_DAY].fill(0);
        }
        if let Some((_, bit)) = TIMERS.iter().find(|(place, _)| place.start == address) {
            self.running &= !bit;
            match *bit {
                HANDSHAKING => self.handshake_expired = false,
                CYCLED => self.status &= !(CYCLED | MISSED_CYCLES),
                _ => self.status &= !bit,
            }
        }
        if address == DAYS.start - 1 { DAYS.start } else { address }
    }

    /// A timer's last byte starts it. The time is added, so that no tick is lost while it is set.
    pub(super) fn store(&mut self, address: usize, byte: u8) {
        if TIME_OF_DAY.contains(&address) {
            self.add(address..TIME_OF_DAY.end, byte.into());
            return;
        }
        self.memory[address % 64] = byte;
        if let Some((_, bit)) = TIMERS.iter().find(|(place, _)| place.end == address + 1) {
            self.running |= bit;
        }
        if address + 1 == CYCLE.end {
            self.memory.copy_within(CYCLE, CYCLE_RELOAD.start);
        }
    }

    pub(super) fn tick(&mut self) {
        if self.add(TIME_OF_DAY, 1) >= ONE_DAY {
            self.memory[TIME_OF_DAY].fill(0);
            self.add(DAYS, 1);
        }
        if self.running & MATCHED != 0 && self.memory[TIME_OF_DAY] == self.memory[MATCH] {
            (self.status, self.running) = (self.status | MATCHED, self.running & !MATCHED);
        }
        self.handshake_expired |= self.overflows(HANDSHAKE, HANDSHAKING);
        if self.overflows(DELAY, DELAYED) {
            self.status |= DELAYED;
        }
        if self.overflows(CYCLE, CYCLED) {
            let missed = self.status & CYCLED != 0 && self.status & MISSED_CYCLES != MISSED_CYCLES;
            self.status = (self.status | CYCLED) + u8::from(missed);
            self.memory.copy_within(CYCLE_RELOAD, CYCLE.start);
        }
    }

    fn overflows(&mut self, timer: Range<usize>, bit: u8) -> bool {
        let width = 8 * timer.len();
        self.running & bit != 0 && self.add(timer, 1) >> width != 0
    }

    /// Returns the sum, with its carry.
    fn add(&mut self, counter: Range<usize>, amount: u32) -> u32 {
        let bytes = &mut self.memory[counter];
        let sum = bytes.iter().rfold(0, |value, &byte| value << 8 | u32::from(byte)) + amount;
        bytes.copy_from_slice(&sum.to_le_bytes()[..bytes.len()]);
        sum
    }
}
