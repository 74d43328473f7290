//! The keyboard, and the pair of UARTs that join it to the board over one wire.
//!
//! The board sends a status word; the keyboard sends back the address of every key that is down.
//!
//! | Status bit | 7 | 6 | 5 | 4 | 3-0 |
//! |---|---|---|---|---|---|
//! | | Click | Start a scan | Local lamp | Locked lamp | Lamps L1-L4 |

use glasstty_core::board::{Lamp, Refusal};
use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

use super::CRYSTAL;
use super::video::SCAN;

/// LBA4 clocks both UARTs and the keyboard's address counter.
const CLOCK: Period = SCAN.multiplied_by(8);
/// Ten bits of sixteen clocks.
const WORD: Period = CLOCK.divided_by(160);
/// This address is wired as always down, so that it ends every scan.
const LAST_ADDRESS: u8 = 0x7F;

const START_SCAN: u8 = 0x40;
const CLICK: u8 = 0x80;

/// A word on the wire, and when its last bit arrives.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct InFlight {
    word: u8,
    arrives: Ticks,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    pub(super) speaker: Speaker,
    /// A bit for each address whose key is down.
    keys: [u64; 2],
    status: u8,
    status_waiting: Option<u8>,
    status_sent: Option<InFlight>,
    scan_began: Ticks,
    address_sent: Option<InFlight>,
    received: u8,
    data_available: bool,
}

impl Keyboard {
    pub(super) fn move_key(&mut self, position: u16, down: bool) -> Result<(), Refusal> {
        if position >= LAST_ADDRESS.into() {
            return Err(Refusal::Absent(format!("key at {position:#04x}")));
        }
        let (half, bit) = (&mut self.keys[usize::from(position / 64)], 1 << (position % 64));
        *half = if down { *half | bit } else { *half & !bit };
        Ok(())
    }

    pub(super) fn lamps(&self) -> Vec<Lamp> {
        let lamp = |(name, bit): (_, u8)| Lamp { name, lit: self.status & bit != 0 };
        let others =
            [("LOCAL", 0x20), ("KBD LOCKED", 0x10), ("L1", 8), ("L2", 4), ("L3", 2), ("L4", 1)];
        let on_line = Lamp { name: "ON LINE", lit: self.status & 0x20 == 0 };
        [on_line].into_iter().chain(others.map(lamp)).collect()
    }

    #[inline]
    pub(super) fn buffer_empty(&self) -> bool {
        self.status_waiting.is_none()
    }

    pub(super) fn data_available(&self) -> bool {
        self.data_available
    }

    pub(super) fn read(&mut self) -> u8 {
        self.data_available = false;
        self.received
    }

    pub(super) fn write(&mut self, status: u8, now: Ticks) {
        self.status_waiting = Some(status);
        if self.status_sent.is_none() {
            self.send_status(now);
        }
    }

    pub(super) fn next_event(&self) -> Ticks {
        let arrival = |word: Option<InFlight>| word.map_or(Ticks::NEVER, |word| word.arrives);
        arrival(self.status_sent).min(arrival(self.address_sent))
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        while self.next_event() <= now {
            let at = self.next_event();
            if let Some(status) = self.status_sent.take_if(|status| status.arrives == at) {
                self.obey(status.word, at);
                self.send_status(at);
            } else if let Some(address) = self.address_sent.take() {
                (self.received, self.data_available) = (address.word, true);
                self.send_next_key(address.word.saturating_add(1), at);
            }
        }
    }

    fn send_status(&mut self, at: Ticks) {
        let send = |word| InFlight { word, arrives: at + WORD.after(1) };
        self.status_sent = self.status_waiting.take().map(send);
    }

    fn obey(&mut self, status: u8, at: Ticks) {
        self.status = status;
        // Each word clicks once, so a run of them is a tone at the word rate.
        self.speaker.set((status & CLICK != 0).then(|| WORD.frequency(CRYSTAL)), at);
        if status & START_SCAN != 0 && self.address_sent.is_none() {
            self.scan_began = at;
            self.send_next_key(0, at);
        }
    }

    fn send_next_key(&mut self, from: u8, at: Ticks) {
        let down = u128::from(self.keys[1]) << 64 | u128::from(self.keys[0]) | 1 << LAST_ADDRESS;
        self.address_sent = down.checked_shr(from.into()).map(|rest| {
            let word = from + rest.trailing_zeros() as u8;
            let found = self.scan_began + CLOCK.after(word.into());
            InFlight { word, arrives: found.max(at) + WORD.after(1) }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_reports_the_keys_that_are_down_in_order_and_ends_with_7f() {
        let mut keyboard = Keyboard::default();
        for key in [0x7D, 0x03, 0x4A] {
            keyboard.move_key(key, true).unwrap();
        }
        keyboard.write(START_SCAN, Ticks::ZERO);
        let mut addresses = Vec::new();
        while keyboard.next_event() != Ticks::NEVER {
            keyboard.catch_up(keyboard.next_event());
            addresses.extend(keyboard.data_available().then(|| keyboard.read()));
        }
        assert_eq!(addresses, [0x03, 0x4A, 0x7D, 0x7F]);
    }

    #[test]
    fn a_word_takes_1_27_milliseconds() {
        assert_eq!(CRYSTAL.duration(WORD.after(1)).as_micros(), 1271);
    }
}
