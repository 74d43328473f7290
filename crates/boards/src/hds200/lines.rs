//! The two SCN2681s, and what their four channels lead to: three lines and the keyboard.

use glasstty_chips::scn2681::Scn2681;
use glasstty_core::board::Event;
use glasstty_core::serial::{LineEvent, LineInput, ModemInputs, ModemOutputs, Port};
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::keyboard::{self, Keyboard};
use super::{CRYSTAL, Model};

const CLOCK: Period = Period::of(Hertz(3_686_400), CRYSTAL);
/// The chip and the channel of each line.
const LINES: [(usize, usize); 3] = [(0, 0), (0, 1), (1, 0)];
const KEYBOARD: (usize, usize) = (1, 1);
/// How many codes the keyboard keeps while its line is busy.
const TYPE_AHEAD: usize = 16;
const PULLED_UP: u8 = 0x7F;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Lines {
    pub(super) duarts: [Scn2681; 2],
    pub(super) keyboard: Keyboard,
    /// Either chip is interrupting.
    pub(super) interrupt: bool,
}

impl Lines {
    /// Only line 1 has a cable to begin with. Firmware tells by CTS whether a printer is there.
    pub(super) fn new(model: Model) -> Self {
        let mut duarts = [(); 2].map(|()| Scn2681::new(CLOCK, PULLED_UP));
        let unplugged = ModemInputs { cts: false, dsr: false, dcd: false, ring: false };
        for &(chip, channel) in &LINES[1..] {
            duarts[chip].apply(channel, &LineInput::Modem(unplugged), Ticks::ZERO);
        }
        let (chip, channel) = KEYBOARD;
        duarts[chip].apply(channel, &LineInput::Format(Some(keyboard::FORMAT)), Ticks::ZERO);
        Self { duarts, keyboard: Keyboard::new(model), interrupt: false }
    }

    pub(super) fn port(&self, line: u8) -> Option<&Port> {
        LINES.get(usize::from(line)).map(|&(chip, channel)| self.duarts[chip].port(channel))
    }

    /// Returns whether there is such a line.
    pub(super) fn apply(&mut self, line: u8, input: &LineInput, now: Ticks) -> bool {
        let found = LINES.get(usize::from(line));
        found.map(|&(chip, channel)| self.duarts[chip].apply(channel, input, now)).is_some()
    }

    /// Returns whether there is such a key.
    pub(super) fn move_key(&mut self, position: u16, down: bool, now: Ticks) -> bool {
        let exists = self.keyboard.move_key(position, down, now);
        self.catch_up(now);
        exists
    }

    pub(super) fn drain_events(&mut self, sink: &mut Vec<Event>) {
        for ((chip, channel), line) in LINES.into_iter().zip(0..) {
            Event::drain_port(line, self.duarts[chip].port_mut(channel), sink);
        }
        self.keyboard.speaker.drain_events(sink);
    }

    pub(super) fn next_event(&self) -> Ticks {
        let [first, second] = &self.duarts;
        first.next_event().min(second.next_event()).min(self.keyboard.next_event())
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.duarts.iter_mut().for_each(|duart| duart.catch_up(now));
        let (duart, channel) = (&mut self.duarts[KEYBOARD.0], KEYBOARD.1);
        let code = self.keyboard.catch_up(now);
        if let Some(code) = code.filter(|_| duart.port(channel).backlog() < TYPE_AHEAD) {
            duart.apply(channel, &LineInput::Bytes(vec![code]), now);
        }
        for (_, event) in duart.port_mut(channel).drain_events() {
            if let LineEvent::TerminalSent { byte, .. } = event {
                self.keyboard.obey(byte, now);
            }
        }
    }

    /// Carries the chips' pins to the connectors and back, and returns their output pins.
    pub(super) fn settle(&mut self, now: Ticks) -> [u8; 2] {
        let outputs = self.duarts.each_ref().map(Scn2681::outputs);
        let mut inputs = [PULLED_UP; 2];
        for (chip, channel) in LINES {
            let port = self.duarts[chip].port_mut(channel);
            let driven = ModemOutputs { dtr: true, rts: outputs[chip] >> channel & 1 == 0 };
            if driven != port.outputs() {
                port.set_outputs(driven, now);
            }
            inputs[chip] &= !(u8::from(port.inputs().cts) << channel);
        }
        // CTS can start a transmitter, and so an interrupt, which the first chip's IP4 then shows.
        self.duarts[1].set_inputs(inputs[1], now);
        self.duarts[0].set_inputs(inputs[0] & !(u8::from(self.interrupt) << 4), now);
        let interrupt = self.duarts.iter().any(Scn2681::interrupt);
        self.duarts[0].set_inputs(inputs[0] & !(u8::from(interrupt) << 4), now);
        self.interrupt = interrupt;
        outputs
    }
}
