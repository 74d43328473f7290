//! A loudspeaker that is either silent or sounding one pitch.

use serde::{Deserialize, Serialize};

use crate::board::{Event, Happening};
use crate::time::{Hertz, Ticks};

/// Reports each change of its sound as an [`Event`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Speaker {
    pitch: Option<Hertz>,
    #[serde(skip)]
    changes: Vec<Event>,
}

impl Speaker {
    /// Sounds `pitch` from `at`, or falls silent.
    pub fn set(&mut self, pitch: Option<Hertz>, at: Ticks) {
        if pitch != self.pitch {
            self.pitch = pitch;
            self.changes.push(Event { at, what: Happening::Tone(pitch) });
        }
    }

    /// Hands over the changes since the last call.
    pub fn drain_events(&mut self, sink: &mut Vec<Event>) {
        sink.append(&mut self.changes);
    }
}
