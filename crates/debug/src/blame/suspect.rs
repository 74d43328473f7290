//! Inputs that may have caused something, and history as it would have gone without one.

use std::ops::ControlFlow;
use std::time::Duration;

use glasstty_core::board::{Control, Happening};
use glasstty_core::serial::{LineEvent, LineInput};
use glasstty_core::time::Ticks;

use super::Store;
use crate::Error;
use crate::history::{History, Moment, Note};

/// How long firmware is believed to sit on an input.
const LOOK_BACK: Duration = Duration::from_secs(30);
/// How much an unrelated input can move a store. A spoilt byte takes as long as a good one, and
/// the next like it must not pass for it; a key that is not pressed saves all of its handling.
const BYTE_JITTER: Duration = Duration::from_micros(100);
const KEY_JITTER: Duration = Duration::from_millis(8);
/// With any DMA that holds it up.
const LONGEST_STEP: Duration = Duration::from_millis(2);

#[derive(Clone, Copy, Debug)]
pub(super) enum Suspect {
    Byte { at: Ticks, port: u8, byte: u8, offset: u64 },
    Key { at: Ticks, position: u16 },
}

impl Suspect {
    fn of(&Note { at, what, .. }: &Note) -> Option<Self> {
        match what {
            Happening::Line(port, LineEvent::HostSent { byte, offset: Some(offset) }) => {
                Some(Self::Byte { at, port, byte, offset })
            }
            Happening::Key { position, down: true } => Some(Self::Key { at, position }),
            _ => None,
        }
    }

    pub(super) fn at(&self) -> Ticks {
        let (Self::Byte { at, .. } | Self::Key { at, .. }) = *self;
        at
    }

    pub(super) fn is_byte(&self) -> bool {
        matches!(self, Self::Byte { .. })
    }

    /// The machine with this input spoilt. Nothing else is disturbed: a key makes no contact, and
    /// noise inverts two bits of a byte, which keeps its parity and its time.
    pub(super) fn undone(self, history: &mut History) -> Moment {
        match self {
            Self::Key { at, position } => {
                let mut moment = history.moment(at.since(history.ticks(LONGEST_STEP)));
                moment.machine.miss_key(position);
                moment
            }
            Self::Byte { at, port, .. } => {
                let mut moment = history.moment(at);
                let format = moment.machine.board().port(port).and_then(|it| it.receive_format());
                let bits = |count| format.map_or(Ticks::ZERO, |format| format.bit.after(count));
                history.run(&mut moment, at + bits(1));
                moment
                    .machine
                    .operate(Control::Line { port, input: LineInput::Noise(bits(2)) })
                    .ok();
                moment
            }
        }
    }

    /// Without this input, the store is not made.
    pub(super) fn is_needed_for(self, store: &Store, history: &mut History) -> Result<bool, Error> {
        let jitter = history.ticks(if self.is_byte() { BYTE_JITTER } else { KEY_JITTER });
        let mut moment = self.undone(history);
        history.run(&mut moment, store.at.since(jitter));
        let made = history.walk(&mut moment, store.at + jitter, |machine, stride| {
            let same = |other: Store| (other.pc, other.value) == (store.pc, store.value);
            match Store::to(store.address, machine, stride).is_some_and(same) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        Ok(made.is_none())
    }
}

/// The last `count` inputs of interest before `end`, latest first.
pub(super) fn suspects(
    history: &mut History,
    end: Ticks,
    count: usize,
    is_of_interest: impl Fn(&Suspect) -> bool,
) -> Result<Vec<Suspect>, Error> {
    let mut found = Vec::new();
    for window in history.windows(end.since(history.ticks(LOOK_BACK))..end) {
        let notes = history.notes(window)?;
        found.extend(notes.iter().rev().filter_map(Suspect::of).filter(&is_of_interest));
        if found.len() >= count {
            break;
        }
    }
    found.truncate(count);
    Ok(found)
}
