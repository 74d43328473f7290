//! What a terminal has said since it was ready: its replies and its bell.

use std::collections::VecDeque;
use std::time::Duration;

use glasstty_core::board::{Event, Happening};
use glasstty_core::serial::LineEvent;
use glasstty_core::time::{Hertz, Ticks};
use serde::{Deserialize, Serialize};

/// The most of the terminal's output that is kept.
const SENT_LIMIT: usize = 1 << 20;
/// A shorter sound is a key click.
const SHORTEST_BELL: Duration = Duration::from_millis(30);
/// Bursts closer than this are one warbling bell.
const BELL_GAP: Duration = Duration::from_millis(90);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Transcript {
    sent: VecDeque<u8>,
    bells: u64,
    tone_began: Ticks,
    bell_ended: Option<Ticks>,
}

impl Transcript {
    pub(crate) fn observe(&mut self, &Event { at, what }: &Event, crystal: Hertz, ready_at: Ticks) {
        let sounded = crystal.duration(at.since(self.tone_began));
        match what {
            Happening::Line(0, LineEvent::TerminalSent { byte, consumed: false })
                if at >= ready_at =>
            {
                if self.sent.len() >= SENT_LIMIT {
                    self.sent.pop_front();
                }
                self.sent.push_back(byte);
            }
            Happening::Tone(Some(_)) => self.tone_began = at,
            Happening::Tone(None) if self.tone_began >= ready_at && sounded >= SHORTEST_BELL => {
                let gap = self.bell_ended.replace(at).map(|end| self.tone_began.since(end));
                self.bells += u64::from(gap.is_none_or(|gap| crystal.duration(gap) > BELL_GAP));
            }
            _ => {}
        }
    }

    pub(crate) fn sent(&self) -> impl Iterator<Item = u8> {
        self.sent.iter().copied()
    }

    pub(crate) fn bells(&self) -> u64 {
        self.bells
    }
}
