//! Turns chords into key movements that are slow enough for a keyboard scanner.

use std::collections::BTreeSet;
use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::time::{Hertz, Ticks};
use serde::{Deserialize, Serialize};

use crate::{Chord, Keyboard};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Typist {
    /// When the last key will have been up for long enough.
    busy_until: Ticks,
    latched: BTreeSet<u16>,
}

impl Typist {
    pub(crate) fn is_typing(&self, now: Ticks) -> bool {
        now < self.busy_until
    }

    /// The movements of a chord that follows all those before it.
    pub(crate) fn press(
        &mut self,
        Chord(keys): &Chord,
        keyboard: &Keyboard,
        crystal: Hertz,
        now: Ticks,
    ) -> Vec<(Ticks, Control)> {
        let ticks = |millis: u16| crystal.ticks(Duration::from_millis(millis.into()));
        let mut at = self.busy_until.max(now);
        let (mut movements, mut held) = (Vec::new(), Vec::new());
        for (index, &position) in keys.iter().enumerate() {
            let down = if keyboard.is_latching(position) {
                !self.latched.remove(&position) && self.latched.insert(position)
            } else {
                held.push(position);
                true
            };
            movements.push((at, Control::Key { position, down }));
            at += ticks(if index + 1 == keys.len() { keyboard.hold_ms } else { keyboard.gap_ms });
        }
        for position in held.into_iter().rev() {
            movements.push((at, Control::Key { position, down: false }));
            at += ticks(keyboard.gap_ms);
        }
        let struck = keyboard.keys.iter().find(|key| keys.last() == Some(&key.at));
        self.busy_until = at + ticks(struck.map_or(0, |key| key.pause_ms));
        movements
    }
}
