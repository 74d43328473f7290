//! One of the two channels: a transmitter, and a receiver with a queue of three characters.

use std::collections::VecDeque;

use glasstty_core::serial::{Format, Parity, Port, Received, StopBits};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

/// A fourth character can wait in the shift register.
const QUEUE: usize = 3;

// In mode register 1.
const RECEIVER_CONTROLS_RTS: u8 = 0x80;
const INTERRUPT_WHEN_FULL: u8 = 0x40;
const BLOCK_ERRORS: u8 = 0x20;
const MULTIDROP: u8 = 0x18;
// In mode register 2. Remote loopback is the first two together.
const LOOP: u8 = 0x80;
const ECHO: u8 = 0x40;
const TRANSMITTER_CONTROLS_RTS: u8 = 0x20;
const OBEYS_CTS: u8 = 0x10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Character {
    data: u8,
    /// As the status register has them.
    errors: u8,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Channel {
    pub(super) port: Port,
    pub(super) clock_select: u8,
    modes: [u8; 2],
    mode_2_is_next: bool,
    receiver_enabled: bool,
    transmitter_enabled: bool,
    /// The transmitter was disabled, and may still have characters to send.
    ending_message: bool,
    queue: VecDeque<Character>,
    last_read: u8,
    /// Those of every character that has reached the head of the queue.
    past_errors: u8,
    overrun: bool,
    break_changed: bool,
    /// During a break: when to look for its end.
    in_break_until: Option<Ticks>,
}

impl Channel {
    pub(super) fn mode(&mut self) -> &mut u8 {
        &mut self.modes[usize::from(std::mem::replace(&mut self.mode_2_is_next, true))]
    }

    pub(super) fn status(&self) -> u8 {
        let block_errors = if self.modes[0] & BLOCK_ERRORS != 0 { self.past_errors } else { 0 };
        u8::from(!self.queue.is_empty())
            | u8::from(self.is_full()) << 1
            | u8::from(self.can_transmit() && self.port.holding_empty()) << 2
            | u8::from(self.can_transmit() && self.port.transmitter_empty()) << 3
            | u8::from(self.overrun) << 4
            | self.queue.front().map_or(0, |head| head.errors)
            | block_errors
    }

    /// Its three bits of the interrupt status: transmitter, receiver and break.
    pub(super) fn causes(&self) -> u8 {
        let enough = if self.modes[0] & INTERRUPT_WHEN_FULL != 0 { QUEUE } else { 1 };
        u8::from(self.can_transmit() && self.port.holding_empty())
            | u8::from(self.queue.len() >= enough) << 1
            | u8::from(self.break_changed) << 2
    }

    pub(super) fn withholds_rts(&self) -> bool {
        self.modes[0] & RECEIVER_CONTROLS_RTS != 0 && self.queue.len() > QUEUE
    }

    /// True once, when a transmitter that controls RTS is to turn it off.
    pub(super) fn has_ended_message(&mut self) -> bool {
        let ended = self.ending_message && self.port.transmitter_empty();
        self.ending_message &= !ended;
        ended && self.modes[1] & TRANSMITTER_CONTROLS_RTS != 0
    }

    pub(super) fn take_received(&mut self) -> u8 {
        if let Some(Character { data, errors }) = self.queue.pop_front() {
            self.last_read = data;
            self.past_errors |= errors;
        }
        self.last_read
    }

    pub(super) fn transmit(&mut self, data: u8, now: Ticks) {
        if self.can_transmit() {
            self.port.transmit(data, now);
        }
    }

    pub(super) fn command(&mut self, data: u8, now: Ticks) {
        match data >> 4 & 7 {
            1 => self.mode_2_is_next = false,
            2 => {
                self.receiver_enabled = false;
                self.queue.clear();
                // Firmware resets the receiver as it restarts, having forgotten any XOFF it sent.
                self.port.restart(now);
            }
            3 => {
                self.transmitter_enabled = false;
                self.port.discard_holding();
                self.port.set_break(false, now);
            }
            4 => {
                (self.past_errors, self.overrun) = (0, false);
                self.queue.iter_mut().take(1).for_each(|head| head.errors = 0);
            }
            5 => self.break_changed = false,
            6 if self.transmitter_enabled => self.port.set_break(true, now),
            7 => self.port.set_break(false, now),
            _ => {}
        }
        let switched = |enabled: bool, bits: u8| (enabled || bits & 1 != 0) && bits & 2 == 0;
        self.ending_message |= self.transmitter_enabled;
        self.receiver_enabled = switched(self.receiver_enabled, data);
        self.transmitter_enabled = switched(self.transmitter_enabled, data >> 2);
        self.ending_message &= !self.transmitter_enabled;
    }

    /// Follows the mode registers, the receiver's and the transmitter's bit times, and CTS.
    pub(super) fn reframe(&mut self, bits: [Option<Period>; 2], cts: bool, now: Ticks) {
        let [mode_1, mode_2] = self.modes;
        let [receive, transmit] = match mode_2 & (LOOP | ECHO) {
            0 => bits,
            LOOP => [bits[1]; 2],
            _ => [bits[0]; 2],
        }
        .map(|bit| bit.map(|bit| self.format(bit)));
        // Against a parity of space, a parity error is the multidrop address bit itself.
        let receive = receive.map(|format| match mode_1 & MULTIDROP {
            MULTIDROP => Format { parity: Parity::Space, ..format },
            _ => format,
        });
        self.port.set_local_loop(mode_2 & (LOOP | ECHO) == LOOP);
        self.port.set_formats(receive, transmit, now);
        self.port.enable(self.receiver_enabled, cts || mode_2 & OBEYS_CTS == 0, now);
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.port.next_event().min(self.in_break_until.unwrap_or(Ticks::NEVER))
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        while let Some(received) = self.port.advance(now) {
            if self.modes[1] & ECHO != 0 {
                self.port.transmit(received.data, now);
            }
            if self.modes[1] & (LOOP | ECHO) != LOOP | ECHO {
                self.receive(received, now);
            }
        }
        if self.in_break_until.take_if(|until| *until <= now).is_some() {
            let (at_mark, _) = self.port.levels(now);
            if at_mark { self.break_changed = true } else { self.watch_break(now) }
        }
    }

    fn receive(&mut self, received: Received, now: Ticks) {
        if self.queue.len() > QUEUE {
            self.queue.pop_back();
            self.overrun = true;
            self.port.count_overrun(now);
        }
        let errors = u8::from(received.parity_error) << 5
            | u8::from(received.framing_error) << 6
            | u8::from(received.is_break) << 7;
        self.queue.push_back(Character { data: received.data, errors });
        if received.is_break {
            self.break_changed = true;
            self.watch_break(now);
        }
    }

    fn watch_break(&mut self, now: Ticks) {
        self.in_break_until = self.port.receive_format().map(|format| now + format.bit.after(1));
    }

    fn format(&self, bit: Period) -> Format {
        let data_bits = 5 + (self.modes[0] & 3);
        let parity = match self.modes[0] >> 2 & 7 {
            0 => Parity::Even,
            1 => Parity::Odd,
            2 | 6 => Parity::Space,
            3 | 7 => Parity::Mark,
            _ => Parity::None,
        };
        let stop = match self.modes[1] & 0x0F {
            0..=7 if data_bits > 5 => StopBits::One,
            0..=0x0B => StopBits::OneAndAHalf,
            _ => StopBits::Two,
        };
        Format { bit, data_bits, parity, stop }
    }

    fn is_full(&self) -> bool {
        self.queue.len() >= QUEUE
    }

    fn can_transmit(&self) -> bool {
        self.transmitter_enabled && self.modes[1] & ECHO == 0
    }
}
