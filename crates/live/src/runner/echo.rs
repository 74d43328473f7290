//! Logs how much of an echo's delay is the real terminal's own, for `cargo xtask latency`.

use glasstty_core::board::{Event, Happening};
use glasstty_core::serial::LineEvent;
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

/// How far a key has got on its way to the host and back.
#[derive(Clone, Copy, Default)]
pub(super) enum Echo {
    #[default]
    Idle,
    /// It went down at this time.
    Pressed(Ticks),
    /// Its character took so long to reach the host.
    Sent(Ticks),
    /// The same, and when the host began to answer.
    Answered(Ticks, Ticks),
}

impl Echo {
    pub(super) fn hear(&mut self, machine: &Machine, events: &[Event]) {
        for &Event { at, what } in events {
            let Happening::Line(0, event) = what else { continue };
            *self = match (*self, event) {
                (Self::Pressed(down), LineEvent::TerminalSent { .. }) => Self::Sent(at.since(down)),
                (Self::Sent(out), LineEvent::HostSent { .. }) => Self::Answered(out, at),
                (Self::Answered(out, began), LineEvent::TerminalReceived(_)) => {
                    let board = machine.board();
                    let [own, frame] = [out + at.since(began), board.frame_time()]
                        .map(|span| board.crystal().duration(span).as_micros());
                    log::debug!("echo: {own} us in the firmware and on the line; {frame} a frame");
                    Self::Idle
                }
                (stage, _) => stage,
            };
        }
    }
}
