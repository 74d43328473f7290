//! What went over the cables, and when.

use std::ops::Range;

use glasstty_core::board::Happening;
use glasstty_core::serial::LineEvent;
use glasstty_core::time::{Hertz, Ticks};

use crate::history::Note;
use crate::{Debugger, Error, byte_name};

/// Which way, as the terminal sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Traffic {
    /// From the host.
    Received,
    /// To the host.
    Sent,
}

impl Traffic {
    /// `received` or `sent`.
    pub fn word(self) -> &'static str {
        if self == Self::Received { "received" } else { "sent" }
    }
}

/// One line of the serial log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SerialEntry {
    /// When the far UART had the whole character.
    pub at: Ticks,
    /// The port, counted from zero.
    pub port: u8,
    /// Which way it went.
    pub traffic: Traffic,
    /// The byte, unless this is a break or an overrun.
    pub byte: Option<u8>,
    /// Its index among the host's bytes.
    pub host_offset: Option<u64>,
    /// Such as `ESC`, `'a', parity error` or `overrun`.
    pub text: String,
}

impl SerialEntry {
    /// In columns, with its time in seconds.
    pub fn line(&self, crystal: Hertz) -> String {
        let (seconds, port) = (crystal.duration(self.at).as_secs_f64(), self.port + 1);
        let offset = self.host_offset.map(|offset| format!("byte {offset}")).unwrap_or_default();
        let (way, text) = (self.traffic.word(), &self.text);
        format!("{seconds:>11.6}  port {port} {way:<8} {text:<6} {offset}").trim_end().to_owned()
    }

    pub(super) fn of(Note { at, what, offset }: Note) -> Option<Self> {
        let Happening::Line(port, event) = what else { return None };
        let remark = |applies, words| if applies { words } else { "" };
        let (traffic, byte, text) = match event {
            LineEvent::HostSent { .. } => return None,
            LineEvent::TerminalReceived(it) if it.is_break => {
                (Traffic::Received, None, "break".into())
            }
            LineEvent::TerminalReceived(it) => {
                let parity = remark(it.parity_error, ", parity error");
                let framing = remark(it.framing_error, ", framing error");
                (Traffic::Received, Some(it.data), byte_name(it.data) + parity + framing)
            }
            LineEvent::Overrun => (Traffic::Received, None, "overrun".into()),
            LineEvent::TerminalSent { byte, consumed } => {
                (Traffic::Sent, Some(byte), byte_name(byte) + remark(consumed, ", flow control"))
            }
            LineEvent::TerminalBreak => (Traffic::Sent, None, "break".into()),
        };
        Some(Self { at, port, traffic, byte, host_offset: offset, text })
    }
}

impl Debugger {
    /// Every character in either direction, earliest first.
    pub fn serial_log(&mut self, span: Range<Ticks>) -> Result<Vec<SerialEntry>, Error> {
        Ok(self.history.notes(span)?.into_iter().filter_map(SerialEntry::of).collect())
    }
}
