//! A UART's receive shift register.

use serde::{Deserialize, Serialize};

use super::Format;
use super::wire::Wire;
use crate::time::Ticks;

/// A character as a receiver assembled it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Received {
    /// The data bits; the rest are zero.
    pub data: u8,
    /// The parity bit disagreed with them.
    pub parity_error: bool,
    /// The stop bit was a space.
    pub framing_error: bool,
    /// Every bit was a space.
    pub is_break: bool,
}

/// Waits for a falling edge, then samples the middle of each bit by its own clock.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Receiver {
    pub(super) wire: Wire,
    format: Option<Format>,
}

impl Receiver {
    pub(super) fn format(&self) -> Option<Format> {
        self.format
    }

    /// A change loses the character under way. `None` switches the receiver off.
    pub(super) fn set_format(&mut self, format: Option<Format>, now: Ticks) {
        if format != self.format {
            self.format = format;
            self.wire.forget_before(now);
        }
    }

    /// When the next character will be complete: the middle of its stop bit.
    pub(super) fn due(&self) -> Ticks {
        match (self.wire.first_fall(), self.format) {
            (None, _) => Ticks::NEVER,
            (Some(start), None) => start,
            (Some(start), Some(format)) => middle_of(format.stop_bit_index(), &format, start),
        }
    }

    /// Takes what was due. A spike shorter than half a bit gives nothing.
    pub(super) fn take(&mut self) -> Option<Received> {
        let start = self.wire.first_fall()?;
        let Some(format) = self.format else {
            self.wire.forget_before(start + Ticks(1));
            return None;
        };
        let sample = |bit| self.wire.level(middle_of(bit, &format, start));
        if sample(0) {
            self.wire.forget_before(middle_of(0, &format, start));
            return None;
        }

        let data = (0..format.width()).fold(0, |data, bit| data | u8::from(sample(1 + bit)) << bit);
        let stop = format.stop_bit_index();
        let received = Received {
            data,
            parity_error: format.parity_bit(data).is_some_and(|bit| bit != sample(stop - 1)),
            framing_error: !sample(stop),
            is_break: !(1..=stop).any(sample),
        };
        self.wire.forget_before(middle_of(stop, &format, start));
        Some(received)
    }
}

fn middle_of(bit: u64, format: &Format, start: Ticks) -> Ticks {
    start + format.half_bits(2 * bit + 1)
}
