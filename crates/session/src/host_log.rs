//! What the host has sent on port 1 since power-on, for showing to another terminal.

use glasstty_core::board::{Event, Happening};
use glasstty_core::serial::LineEvent;
use glasstty_machine::Machine;

/// Nearly five hours of a line kept busy at 9600 baud.
const LIMIT: usize = 16 << 20;

/// See the module's documentation.
#[derive(Debug)]
pub struct HostLog {
    bytes: Vec<u8>,
    limit: usize,
}

impl Default for HostLog {
    fn default() -> Self {
        Self { bytes: Vec::new(), limit: LIMIT }
    }
}

impl HostLog {
    /// For a run that has no window to compare in.
    pub const UNKEPT: Self = Self { bytes: Vec::new(), limit: 0 };

    /// Notes the bytes in `events`. Each replaces what followed it in a run that was rewound.
    pub fn hear(&mut self, events: &[Event]) {
        for event in events {
            if let Happening::Line(0, LineEvent::HostSent { byte, offset: Some(offset) }) =
                event.what
                && offset <= self.bytes.len().min(self.limit) as u64
            {
                self.bytes.truncate(offset as usize);
                self.bytes.push(byte);
            }
        }
    }

    /// All that `machine` has been sent, unless it came from a saved state or has had too much.
    pub fn of(&self, machine: &Machine) -> Option<&[u8]> {
        self.bytes.get(..machine.board().port(0)?.delivered().try_into().ok()?)
    }
}

#[cfg(test)]
mod tests {
    use glasstty_core::time::Ticks;

    use super::*;

    #[test]
    fn a_rewind_replaces_bytes_and_a_gap_is_never_papered_over() {
        let sent = |(offset, byte)| Event {
            at: Ticks::ZERO,
            what: Happening::Line(0, LineEvent::HostSent { byte, offset }),
        };
        let mut log = HostLog::default();
        log.hear(&[(Some(0), b'a'), (None, 5), (Some(1), b'b'), (Some(2), b'c')].map(sent));
        log.hear(&[(Some(1), b'x'), (Some(9), b'y')].map(sent));
        assert_eq!(log.bytes, b"ax");
    }
}
