//! A serial port: a UART's shift registers, the cable, and the host at its far end.
//!
//! A UART chip owns a [`Port`] and adds only its registers. It must [`Port::advance`] to the
//! present before it changes anything.

use serde::{Deserialize, Serialize};

use super::host::Host;
use super::receiver::Receiver;
use super::{Format, Pacing, Received};
use crate::time::Ticks;

/// The modem lines that the terminal drives. True is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModemOutputs {
    /// Data terminal ready.
    pub dtr: bool,
    /// Request to send.
    pub rts: bool,
}

/// The modem lines that the terminal reads. True is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModemInputs {
    /// Clear to send.
    pub cts: bool,
    /// Data set ready.
    pub dsr: bool,
    /// Carrier.
    pub dcd: bool,
    /// Ring indicator.
    pub ring: bool,
}

impl Default for ModemInputs {
    /// A direct cable to a host that is up.
    fn default() -> Self {
        Self { cts: true, dsr: true, dcd: true, ring: false }
    }
}

/// Something done at the far end of the cable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum LineInput {
    /// The host queues bytes for the terminal.
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
    /// The host's flow control changes.
    Pacing(Pacing),
    /// The host keeps to this rate and framing; with `None` it follows the terminal's.
    Format(Option<Format>),
    /// The modem lines change.
    Modem(ModemInputs),
    /// A loopback plug is fitted or removed.
    Loopback(bool),
    /// The host holds the line at space for this long.
    Break(Ticks),
    /// Noise inverts the line for this long.
    Noise(Ticks),
    /// The host drops the bytes that it has not begun to send.
    Discard,
}

/// Something that happened on the cable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEvent {
    /// The host began to send a byte.
    HostSent {
        /// The byte.
        byte: u8,
        /// Its index among the host's bytes. The link's own ENQs have none.
        offset: Option<u64>,
    },
    /// The terminal's UART assembled a character.
    TerminalReceived(Received),
    /// It did so before the firmware had read the one before.
    Overrun,
    /// The host received a byte.
    TerminalSent {
        /// The byte.
        byte: u8,
        /// The link consumed it as flow control.
        consumed: bool,
    },
    /// The host saw a break.
    TerminalBreak,
}

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Port {
    receiver: Receiver,
    receive_format: Option<Format>,
    transmit_format: Option<Format>,
    receiver_on: bool,
    transmitter_on: bool,
    holding: Option<u8>,
    /// The end of the character in the transmit shift register.
    shifting_until: Option<Ticks>,
    breaking: bool,
    outputs: ModemOutputs,
    local_loop: bool,
    overruns: u64,

    host: Host,
    host_receiver: Receiver,
    host_format: Option<Format>,
    inputs: ModemInputs,
    loopback_plug: bool,

    #[serde(skip)]
    events: Vec<(Ticks, LineEvent)>,
}

/// The UART's side.
impl Port {
    /// Sets the rate and framing of each direction; `None` where there is no clock yet.
    pub fn set_formats(&mut self, receive: Option<Format>, transmit: Option<Format>, now: Ticks) {
        (self.receive_format, self.transmit_format) = (receive, transmit);
        self.settle(now);
    }

    /// Switches each direction on or off. A character already being sent is finished.
    pub fn enable(&mut self, receiver: bool, transmitter: bool, now: Ticks) {
        (self.receiver_on, self.transmitter_on) = (receiver, transmitter);
        self.settle(now);
    }

    /// Drives DTR and RTS.
    pub fn set_outputs(&mut self, outputs: ModemOutputs, now: Ticks) {
        self.outputs = outputs;
        self.settle(now);
    }

    /// Holds the transmit line at space, or lets it go.
    pub fn set_break(&mut self, breaking: bool, now: Ticks) {
        if breaking != self.breaking {
            self.breaking = breaking;
            self.on_transmit_line(|listener| listener.wire.drive(!breaking, now));
        }
    }

    /// Joins the transmitter to the receiver inside the chip, cutting both off from the cable.
    pub fn set_local_loop(&mut self, looped: bool) {
        self.local_loop = looped;
    }

    /// Writes the transmit holding register, over anything that still waits there.
    pub fn transmit(&mut self, byte: u8, now: Ticks) {
        self.holding = Some(byte);
        self.start_character(now);
    }

    /// Drops the byte in the holding register, as a chip's reset does.
    pub fn discard_holding(&mut self) {
        self.holding = None;
    }

    /// The holding register can take a byte.
    pub fn holding_empty(&self) -> bool {
        self.holding.is_none()
    }

    /// The last stop bit has gone.
    pub fn transmitter_empty(&self) -> bool {
        self.holding.is_none() && self.shifting_until.is_none()
    }

    /// The modem lines at the connector.
    pub fn inputs(&self) -> ModemInputs {
        let ModemOutputs { dtr, rts } = self.outputs;
        let looped = ModemInputs { cts: rts, dcd: rts, dsr: dtr, ring: dtr };
        if self.loopback_plug { looped } else { self.inputs }
    }

    /// A loopback plug is fitted, for boards with more modem lines than these.
    pub fn has_loopback_plug(&self) -> bool {
        self.loopback_plug
    }

    /// Records that the chip lost a character because its register was still full.
    pub fn count_overrun(&mut self, now: Ticks) {
        self.overruns += 1;
        self.events.push((now, LineEvent::Overrun));
    }

    /// The next moment at which [`Self::advance`] has work.
    pub fn next_event(&self) -> Ticks {
        self.receiver.due().min(self.host_receiver.due()).min(self.sent_at()).min(self.host_due())
    }

    /// Runs the line up to `now`, pausing to hand over each character that the UART receives.
    pub fn advance(&mut self, now: Ticks) -> Option<Received> {
        loop {
            let at = self.next_event();
            if at > now {
                return None;
            } else if at == self.sent_at() {
                self.shifting_until = None;
                self.start_character(at);
            } else if at == self.host_receiver.due() {
                self.host_receives(at);
            } else if at == self.host_due() {
                self.host_sends(at);
            } else if let Some(received) = self.receiver.take() {
                self.events.push((at, LineEvent::TerminalReceived(received)));
                return Some(received);
            }
        }
    }

    /// Tells the host that the terminal has restarted, and will not lift an earlier XOFF.
    pub fn restart(&mut self, now: Ticks) {
        self.host.forget_xoff();
        self.host.wake(now);
    }
}

/// The far end's side, and what an onlooker can see.
impl Port {
    /// Acts on the cable at `now`, to which the port has been advanced.
    pub fn apply(&mut self, input: &LineInput, now: Ticks) {
        match *input {
            LineInput::Bytes(ref bytes) => self.host.queue.extend(bytes),
            LineInput::Discard => self.host.queue.clear(),
            LineInput::Pacing(pacing) => self.host.pacing = pacing,
            LineInput::Format(format) => self.host_format = format,
            LineInput::Modem(inputs) => self.inputs = inputs,
            LineInput::Loopback(fitted) => self.loopback_plug = fitted,
            LineInput::Noise(span) => self.receiver.wire.disturb(now, now.saturating_add(span)),
            LineInput::Break(span) => {
                let end = now.saturating_add(span);
                self.receiver.wire.drive(false, now);
                self.receiver.wire.drive(true, end);
                let rest = self.receive_format.map_or(Ticks(1), |format| format.character_time());
                self.host.wake(end.saturating_add(rest));
            }
        }
        self.settle(now);
    }

    /// Bytes that the host has queued and not yet begun to send.
    pub fn backlog(&self) -> usize {
        self.host.queue.len()
    }

    /// How many of its bytes the host has begun to send since power-on.
    pub fn delivered(&self) -> u64 {
        self.host.delivered
    }

    /// The host is obeying an XOFF.
    pub fn is_stopped(&self) -> bool {
        self.host.is_stopped()
    }

    /// Nothing will happen on the cable unless the firmware or the host acts.
    pub fn is_quiet(&self) -> bool {
        self.next_event() == Ticks::NEVER && !self.breaking
    }

    /// Characters lost in the UART since power-on.
    pub fn overruns(&self) -> u64 {
        self.overruns
    }

    /// The rate and framing that the firmware set for receiving.
    pub fn receive_format(&self) -> Option<Format> {
        self.receive_format
    }

    /// DTR and RTS.
    pub fn outputs(&self) -> ModemOutputs {
        self.outputs
    }

    /// The levels of the receive and transmit lines at `now`. True is mark.
    pub fn levels(&self, now: Ticks) -> (bool, bool) {
        (self.receiver.wire.level(now), self.host_receiver.wire.level(now))
    }

    /// Hands over what has happened since the last call.
    pub fn drain_events(&mut self) -> impl Iterator<Item = (Ticks, LineEvent)> {
        self.events.drain(..)
    }
}

impl Port {
    /// Lets both ends follow a change of settings.
    fn settle(&mut self, now: Ticks) {
        self.receiver.set_format(self.receive_format.filter(|_| self.receiver_on), now);
        self.host_receiver.set_format(self.host_format.or(self.transmit_format), now);
        self.host.wake(now);
        self.start_character(now);
    }

    fn sent_at(&self) -> Ticks {
        self.shifting_until.unwrap_or(Ticks::NEVER)
    }

    fn start_character(&mut self, at: Ticks) {
        let free = self.transmitter_on && self.shifting_until.is_none();
        let Some(format) = self.transmit_format.filter(|_| free) else { return };
        let Some(byte) = self.holding.take() else { return };
        self.shifting_until = Some(at + format.character_time());
        if !self.breaking {
            self.on_transmit_line(|listener| listener.wire.send(byte, &format, at));
        }
    }

    fn on_transmit_line(&mut self, mut drive: impl FnMut(&mut Receiver)) {
        if self.local_loop || self.loopback_plug {
            drive(&mut self.receiver);
        }
        if !self.local_loop {
            drive(&mut self.host_receiver);
        }
    }

    fn host_due(&self) -> Ticks {
        let listening = self.receiver.format().is_some() && !self.local_loop;
        match self.host_format.or(self.receive_format) {
            Some(_) => self.host.due(listening, self.outputs.dtr),
            None => Ticks::NEVER,
        }
    }

    fn host_sends(&mut self, at: Ticks) {
        let Some(format) = self.host_format.or(self.receive_format) else { return };
        let Some((byte, offset)) = self.host.take(at + format.character_time()) else { return };
        self.events.push((at, LineEvent::HostSent { byte, offset }));
        if !self.local_loop {
            self.receiver.wire.send(byte, &format, at);
        }
    }

    fn host_receives(&mut self, at: Ticks) {
        let event = match self.host_receiver.take() {
            None => return,
            Some(Received { is_break: true, .. }) => LineEvent::TerminalBreak,
            Some(Received { data: byte, .. }) => {
                LineEvent::TerminalSent { byte, consumed: self.host.hear(byte, at) }
            }
        };
        self.events.push((at, event));
    }
}
