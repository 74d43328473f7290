//! The keyboard's controller: a queue of key events, and the speaker.

use std::collections::{BTreeSet, VecDeque};

use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Hertz, Ticks};
use serde::{Deserialize, Serialize};

use super::{CRYSTAL, Model};

const QUEUE: usize = 16;
const PRESSED: u8 = 0x80;
/// A press at address 7F would read the same, so there is no key there.
const NO_EVENT: u8 = 0xFF;

/// Semitones from the A below middle C. The sixteenth is silence.
const PITCHES: [u64; 15] =
    [220, 233, 247, 262, 277, 294, 311, 330, 349, 370, 392, 415, 440, 466, 494];
/// The 2392A's only pitch.
const BELL: Hertz = Hertz(778);
const CLICK: Hertz = Hertz(1000);
const CLICK_TIME: Ticks = Ticks(CRYSTAL.0 * 4 / 1000);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    pub(super) speaker: Speaker,
    pressed: BTreeSet<u8>,
    /// The keys that are down as far as the events have told.
    reported: BTreeSet<u8>,
    events: VecDeque<u8>,
    tone: Option<Hertz>,
    click_ends: Option<Ticks>,
}

impl Keyboard {
    pub(super) const SELF_TEST_PASSED: u8 = 0;

    /// Returns whether there is such a key.
    pub(super) fn move_key(&mut self, position: u16, down: bool) -> bool {
        let Ok(key @ ..0x7F) = u8::try_from(position) else { return false };
        match down {
            true => self.pressed.insert(key),
            false => self.pressed.remove(&key),
        };
        self.scan();
        true
    }

    pub(super) fn next_key_event(&mut self) -> u8 {
        let Some(event) = self.events.pop_front() else { return NO_EVENT };
        self.scan();
        event
    }

    pub(super) fn tone(&mut self, model: Model, data: u8, now: Ticks) {
        let pitch = PITCHES.get(usize::from(data & 0x0F));
        self.tone = pitch.map(|&pitch| if model == Model::Hp2392a { BELL } else { Hertz(pitch) });
        self.click_ends = None;
        self.speaker.set(self.tone, now);
    }

    pub(super) fn click(&mut self, now: Ticks) {
        if self.tone.is_none() {
            self.click_ends = Some(now + CLICK_TIME);
            self.speaker.set(Some(CLICK), now);
        }
    }

    pub(super) fn is_sounding(&self) -> bool {
        self.tone.is_some()
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.click_ends.unwrap_or(Ticks::NEVER)
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        if let Some(ended) = self.click_ends.take_if(|end| *end <= now) {
            self.speaker.set(None, ended);
        }
    }

    fn scan(&mut self) {
        while self.events.len() < QUEUE {
            let Some(&key) = self.pressed.symmetric_difference(&self.reported).next() else {
                return;
            };
            let down = !self.reported.remove(&key) && self.reported.insert(key);
            self.events.push_back(if down { key | PRESSED } else { key });
        }
    }
}
