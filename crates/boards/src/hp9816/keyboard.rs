//! The 98203B keyboard and its knob, as the controller's scan sees them.
//!
//! A key's position is its code, from 0x18 to 0x7F. The lower positions are the lines beside the
//! matrix, and the knob, which turns for as long as its position is held.

use serde::{Deserialize, Serialize};

const SHIFTS: u128 = 1 << 0 | 1 << 1;
const CONTROL: u128 = 1 << 2;
const KNOB_LEFT: u128 = 1 << 3;
const KNOB_RIGHT: u128 = 1 << 4;
const MATRIX: u128 = !0 << 0x18;
/// With Shift, this key is RESET, which is not reported as a key.
const PAUSE: u128 = 1 << 0x38;
/// Scans for which a key must be up before another is taken.
const DEBOUNCE: u8 = 2;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    /// A bit for each position, in two halves.
    down: [u64; 2],
    /// The key that was last taken, until it has been up for long enough.
    held: Option<u8>,
    debounce: u8,
    /// A second key that went down meanwhile.
    rollover: Option<u8>,
    resetting: bool,
}

/// What one scan found.
pub(super) enum Stroke {
    New(u8),
    Held(u8),
    Reset,
}

impl Keyboard {
    /// Returns whether there is such a key.
    pub(super) fn move_key(&mut self, position: u16, down: bool) -> bool {
        let exists = matches!(position, 0..=4 | 0x18..=0x7F);
        if exists {
            let (half, bit) = (&mut self.down[usize::from(position / 64)], 1 << (position % 64));
            *half = if down { *half | bit } else { *half & !bit };
        }
        exists
    }

    fn down(&self, keys: u128) -> u128 {
        (u128::from(self.down[1]) << 64 | u128::from(self.down[0])) & keys
    }

    /// Control in bit 1 and Shift in bit 0, each set when it is up.
    pub(super) fn modifiers(&self) -> u8 {
        u8::from(self.down(CONTROL) == 0) << 1 | u8::from(self.down(SHIFTS) == 0)
    }

    /// The knob's pulses since the last scan. Clockwise is negative.
    pub(super) fn knob_pulses(&self) -> i8 {
        i8::from(self.down(KNOB_LEFT) != 0) - i8::from(self.down(KNOB_RIGHT) != 0)
    }

    pub(super) fn is_idle(&self) -> bool {
        self.held.is_none()
    }

    /// Two-key rollover.
    pub(super) fn scan(&mut self) -> Option<Stroke> {
        let was_resetting = self.resetting;
        self.resetting = self.down(PAUSE) != 0 && (was_resetting || self.down(SHIFTS) != 0);
        if self.resetting {
            return (!was_resetting).then_some(Stroke::Reset);
        }
        let held = self.held.map_or(0, |key| 1 << (key % 128));
        let others = self.down(MATRIX & !held);
        self.rollover = self.rollover.or((others != 0).then(|| others.trailing_zeros() as u8));
        if self.down(held) != 0 {
            self.debounce = DEBOUNCE;
            return self.held.map(Stroke::Held);
        }
        self.debounce = self.debounce.saturating_sub(1);
        if self.debounce != 0 {
            return None;
        }
        self.held = self.rollover.take();
        self.debounce = if self.held.is_some() { DEBOUNCE } else { 0 };
        self.held.map(Stroke::New)
    }
}
