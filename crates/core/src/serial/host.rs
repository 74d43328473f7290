//! The host's side of the cable: its output queue and the flow control that it obeys.
//!
//! It is part of the machine's state, so a snapshot in the middle of a transfer is exact.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::time::Ticks;

const ENQ: u8 = 0x05;
const ACK: u8 = 0x06;
const XON: u8 = 0x11;
const XOFF: u8 = 0x13;

/// What makes the host wait. With the default, nothing does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pacing {
    /// It waits while the terminal's receiver is switched off.
    pub receiver: bool,
    /// It waits while the terminal's DTR is off.
    pub dtr: bool,
    /// It waits from an XOFF to the next XON.
    pub xon_xoff: bool,
    /// It sends ENQ between blocks and waits for ACK.
    pub enq_ack: Option<EnqAck>,
}

/// HP's handshake, in which the host asks before each block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EnqAck {
    /// Bytes between ENQs.
    pub block: u16,
    /// How long the host waits for an ACK before it carries on.
    pub patience: Ticks,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Enquiry {
    expires: Ticks,
    /// An ENQ in the host's own data is answered to the host, not to the link.
    by_link: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Host {
    pub(super) pacing: Pacing,
    pub(super) queue: VecDeque<u8>,
    /// The line is busy, or was held, until then.
    free_at: Ticks,
    pub(super) delivered: u64,
    stopped: bool,
    since_enquiry: u16,
    enquiry: Option<Enquiry>,
}

impl Host {
    /// Something changed at `now`, so nothing can have started before it.
    pub(super) fn wake(&mut self, now: Ticks) {
        self.free_at = self.free_at.max(now);
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stopped && self.pacing.xon_xoff
    }

    /// When the next byte starts, given the terminal's receiver and DTR.
    pub(super) fn due(&self, receiver_on: bool, dtr: bool) -> Ticks {
        let held = (self.pacing.receiver && !receiver_on) || (self.pacing.dtr && !dtr);
        if held || self.is_stopped() || self.queue.is_empty() {
            return Ticks::NEVER;
        }
        self.free_at.max(self.enquiry.map_or(Ticks::ZERO, |enquiry| enquiry.expires))
    }

    /// The byte that occupies the line until `end`, and its index among the host's own.
    pub(super) fn take(&mut self, end: Ticks) -> Option<(u8, Option<u64>)> {
        self.free_at = end;
        let enq_ack = self.pacing.enq_ack;
        let by_link = enq_ack.is_some_and(|rule| self.since_enquiry >= rule.block.max(1));
        let byte = if by_link { ENQ } else { self.queue.pop_front()? };

        self.since_enquiry = if byte == ENQ { 0 } else { self.since_enquiry.saturating_add(1) };
        self.enquiry = enq_ack
            .filter(|_| byte == ENQ)
            .map(|rule| Enquiry { expires: end.saturating_add(rule.patience), by_link });

        let offset = (!by_link).then_some(self.delivered);
        self.delivered += u64::from(!by_link);
        Some((byte, offset))
    }

    /// Takes a byte from the terminal. Returns true if it was flow control meant for the link.
    pub(super) fn hear(&mut self, byte: u8, now: Ticks) -> bool {
        self.wake(now);
        // Terminals that make parity in firmware send it as an eighth data bit.
        match byte & 0x7F {
            code @ (XON | XOFF) if self.pacing.xon_xoff => {
                self.stopped = code == XOFF;
                true
            }
            ACK => self.enquiry.take().is_some_and(|enquiry| enquiry.by_link),
            _ => false,
        }
    }

    pub(super) fn forget_xoff(&mut self) {
        self.stopped = false;
    }
}
