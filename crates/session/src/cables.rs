//! Moves bytes between a machine's ports and their links.

use std::collections::BTreeMap;
use std::time::Duration;

use glasstty_core::board::{Control, Event, Happening};
use glasstty_core::serial::{LineEvent, LineInput};
use glasstty_core::time::Ticks;
use glasstty_host::{Link, LinkSpec, Status, Terminal};
use glasstty_machine::Machine;

use crate::Error;

/// How much of a host's output is taken ahead of the line. The rest stays with the host, which
/// holds it back, and lets Ctrl-C discard it.
const READ_AHEAD: Duration = Duration::from_millis(100);
/// How often a host is told of a new width or rate.
const REVIEW_INTERVAL: Duration = Duration::from_millis(250);

enum FarEnd {
    /// Opened when the machine is ready, so that a program starts with the right size and rate.
    Waiting,
    Open(Link, Terminal),
    Plug,
}

struct Cable {
    spec: LinkSpec,
    far_end: FarEnd,
    reviewed_at: Ticks,
}

/// The link of each port, counted from zero.
#[derive(Default)]
pub struct Cables(BTreeMap<u8, Cable>);

impl Cables {
    /// Plugs a link into a port, hanging up whatever was there. Returns the change at the connector.
    pub fn plug(&mut self, port: u8, spec: LinkSpec) -> Control {
        let input = LineInput::Loopback(spec == LinkSpec::Loopback);
        self.0.insert(port, Cable { spec, far_end: FarEnd::Waiting, reviewed_at: Ticks::ZERO });
        Control::Line { port, input }
    }

    /// What a port leads to.
    pub fn spec(&self, port: u8) -> &LinkSpec {
        self.0.get(&port).map_or(&LinkSpec::None, |cable| &cable.spec)
    }

    /// How a port's link is faring. A plug has no status.
    pub fn status(&mut self, port: u8) -> Option<Status> {
        match &mut self.0.get_mut(&port)?.far_end {
            FarEnd::Open(link, _) => Some(link.status()),
            FarEnd::Waiting => Some(Status::Open),
            FarEnd::Plug => None,
        }
    }

    /// What the hosts have to send, for the caller to apply to `machine`.
    pub fn collect(&mut self, machine: &Machine) -> Result<Vec<Control>, Error> {
        let mut controls = Vec::new();
        if machine.now() < machine.ready_at() {
            return Ok(controls);
        }
        for (&port, cable) in &mut self.0 {
            let bytes = cable.read(machine, port)?;
            if !bytes.is_empty() {
                controls.push(Control::Line { port, input: LineInput::Bytes(bytes) });
            }
        }
        Ok(controls)
    }

    /// Gives the hosts what the terminal sent.
    pub fn deliver(&mut self, events: &[Event]) {
        for (&port, cable) in &mut self.0 {
            let FarEnd::Open(link, _) = &mut cable.far_end else { continue };
            let sent = |event: &Event| match event.what {
                Happening::Line(from, LineEvent::TerminalSent { byte, consumed: false })
                    if from == port =>
                {
                    Some(byte)
                }
                _ => None,
            };
            let bytes: Vec<u8> = events.iter().filter_map(sent).collect();
            if !bytes.is_empty() {
                link.write(&bytes);
            }
        }
    }

    /// Sleeps until the host on `port` has something to say, or for `timeout`.
    pub fn wait(&mut self, port: u8, timeout: Duration) {
        if let Some(Cable { far_end: FarEnd::Open(link, _), .. }) = self.0.get_mut(&port) {
            link.wait(timeout);
        }
    }
}

impl Cable {
    fn read(&mut self, machine: &Machine, index: u8) -> Result<Vec<u8>, Error> {
        let Some(port) = machine.board().port(index) else { return Ok(Vec::new()) };
        if matches!(self.far_end, FarEnd::Waiting) {
            let terminal = describe(machine, index);
            // A link that will not open is not tried again.
            self.far_end = FarEnd::Plug;
            if let Some(link) = Link::open(&self.spec, &terminal)? {
                self.far_end = FarEnd::Open(link, terminal);
            }
        }
        let FarEnd::Open(link, told) = &mut self.far_end else { return Ok(Vec::new()) };

        if machine.now().0.abs_diff(self.reviewed_at.0) >= machine.ticks(REVIEW_INTERVAL).0 {
            self.reviewed_at = machine.now();
            let terminal = describe(machine, index);
            if terminal != *told {
                link.resize(terminal.rows, terminal.columns);
                link.set_baud(terminal.baud);
                *told = terminal;
            }
        }
        let character =
            port.receive_format().map_or(Ticks::NEVER, |format| format.character_time());
        let wanted = 2 + (machine.ticks(READ_AHEAD).0 / character.0.max(1)) as usize;
        let room = wanted.saturating_sub(port.backlog());
        Ok(if room >= wanted / 2 { link.read(room) } else { Vec::new() })
    }
}

fn describe(machine: &Machine, port: u8) -> Terminal {
    let (board, terminal) = (machine.board(), &machine.spec().terminal);
    let format = board.port(port).and_then(|port| port.receive_format());
    let columns = board.screen().columns;
    Terminal {
        term: terminal.term.clone(),
        rows: terminal.rows.into(),
        columns: if columns == 0 { terminal.columns } else { columns },
        baud: format.map_or(9600, |format| format.bit.frequency(board.crystal()).0 as u32),
    }
}
