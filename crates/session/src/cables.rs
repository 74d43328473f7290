//! Moves bytes, breaks and modem lines between a machine's ports and their links.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use glasstty_core::board::{Control, Event, Happening};
use glasstty_core::serial::{LineEvent, LineInput, ModemInputs, ModemOutputs, Port};
use glasstty_core::time::Ticks;
use glasstty_host::{Framing, Link, LinkSpec, News, Status, Terminal};
use glasstty_machine::Machine;

use crate::Error;

/// How much of a host's output is taken ahead of the line. The rest stays with the host, which
/// holds it back, and lets Ctrl-C discard it.
const READ_AHEAD: Duration = Duration::from_millis(100);
/// How often a host is told of a new width.
const REVIEW_INTERVAL: Duration = Duration::from_millis(250);
/// No link says how long a host's break was. This is the least that `tcsendbreak` gives.
const BREAK_LENGTH: Duration = Duration::from_millis(250);
/// Older news than this many items is dropped if nobody takes it.
const NEWS_LIMIT: usize = 64;
const XON: u8 = 0x11;
const XOFF: u8 = 0x13;

enum FarEnd {
    /// Not opened yet. One that calls out waits until the machine is ready, so that the host is
    /// told the right size and rate.
    Waiting,
    Open(Box<Attached>),
    Plug,
}

struct Cable {
    spec: LinkSpec,
    far_end: FarEnd,
}

/// An open link, and what it was last told.
struct Attached {
    link: Link,
    size: (u16, u16),
    reviewed_at: Ticks,
    framing: Option<Framing>,
    outputs: Option<ModemOutputs>,
    breaking: bool,
    has_lost_bytes: bool,
}

/// The link of each port, counted from zero.
#[derive(Default)]
pub struct Cables {
    cables: BTreeMap<u8, Cable>,
    news: VecDeque<(u8, News)>,
}

impl Cables {
    /// Plugs a link into a port, hanging up whatever was there. Returns the change at the connector.
    pub fn plug(&mut self, port: u8, spec: LinkSpec) -> Control {
        let input = LineInput::Loopback(spec == LinkSpec::Loopback);
        self.cables.insert(port, Cable { spec, far_end: FarEnd::Waiting });
        Control::Line { port, input }
    }

    /// What a port leads to.
    pub fn spec(&self, port: u8) -> &LinkSpec {
        self.cables.get(&port).map_or(&LinkSpec::None, |cable| &cable.spec)
    }

    /// How a port's link is faring. A plug has no status.
    pub fn status(&mut self, port: u8) -> Option<Status> {
        match &mut self.cables.get_mut(&port)?.far_end {
            FarEnd::Open(open) => Some(open.link.status()),
            FarEnd::Waiting => Some(Status::Open),
            FarEnd::Plug => None,
        }
    }

    /// Where clients reach a port: a `pty`'s device, or the address of a `listen:`.
    pub fn address(&mut self, port: u8) -> Option<String> {
        self.link(port)?.address()
    }

    /// Hands over what the user should be told, with the port that it concerns.
    pub fn take_news(&mut self) -> impl Iterator<Item = (u8, News)> {
        self.news.drain(..)
    }

    /// What the hosts have to send, for the caller to apply to `machine`.
    pub fn collect(&mut self, machine: &Machine) -> Result<Vec<Control>, Error> {
        // Opening comes first, so that one link's refusal loses nothing read from another.
        for (&port, cable) in &mut self.cables {
            cable.open_if_due(machine, port)?;
        }
        let mut controls = Vec::new();
        for (&index, cable) in &mut self.cables {
            let Some(port) = machine.board().port(index) else { continue };
            let mut inputs = Vec::new();
            let mut modem = ModemInputs::default();
            if let FarEnd::Open(open) = &mut cable.far_end {
                open.follow(machine, port);
                modem = open.link.modem().unwrap_or_default();
                inputs.extend(open.read(machine, port));
                self.news.extend(open.news().into_iter().map(|news| (index, news)));
            }
            // Some UARTs are deaf without carrier, so it outlasts what the host had sent.
            let is_over = inputs.is_empty() && is_drained(machine, port);
            let may_change = modem.dcd || !port.inputs().dcd || is_over;
            if modem != port.inputs() && may_change && !port.has_loopback_plug() {
                inputs.insert(0, LineInput::Modem(modem));
            }
            controls.extend(inputs.into_iter().map(|input| Control::Line { port: index, input }));
        }
        self.news.drain(..self.news.len().saturating_sub(NEWS_LIMIT));
        Ok(controls)
    }

    /// Gives the hosts what the terminal sent.
    pub fn deliver(&mut self, events: &[Event]) {
        for (&port, cable) in &mut self.cables {
            let FarEnd::Open(open) = &mut cable.far_end else { continue };
            // Leaving a real wire unread holds nobody back, so its host must hear XOFF as well.
            let is_wire = matches!(cable.spec, LinkSpec::Serial(_));
            let mut bytes = Vec::new();
            for event in events {
                match event.what {
                    Happening::Line(from, _) if from != port => {}
                    Happening::Line(_, LineEvent::TerminalSent { byte, consumed }) => {
                        open.set_break(false);
                        let passes = !consumed || is_wire && matches!(byte & 0x7F, XON | XOFF);
                        bytes.extend(passes.then_some(byte));
                    }
                    Happening::Line(_, LineEvent::TerminalBreak) => {
                        open.link.write(&std::mem::take(&mut bytes));
                        open.set_break(false);
                        open.set_break(true);
                    }
                    _ => {}
                }
            }
            if !bytes.is_empty() {
                open.link.write(&bytes);
            }
        }
    }

    /// Sleeps until the host on `port` has something to say, or for `timeout`.
    pub fn wait(&mut self, port: u8, timeout: Duration) {
        if let Some(link) = self.link(port) {
            link.wait(timeout);
        }
    }

    /// Whether a port's call is still unanswered, or its first client still to come.
    pub(crate) fn awaits_peer(&mut self, port: u8) -> bool {
        self.link(port).is_some_and(Link::awaits_peer)
    }

    fn link(&mut self, port: u8) -> Option<&mut Link> {
        match &mut self.cables.get_mut(&port)?.far_end {
            FarEnd::Open(open) => Some(&mut open.link),
            FarEnd::Waiting | FarEnd::Plug => None,
        }
    }
}

impl Cable {
    fn open_if_due(&mut self, machine: &Machine, index: u8) -> Result<(), Error> {
        let is_due = matches!(self.far_end, FarEnd::Waiting)
            && (is_ready(machine) || !self.spec.calls_out());
        let Some(port) = machine.board().port(index).filter(|_| is_due) else { return Ok(()) };
        let (rows, columns) = size(machine);
        let baud = framing(machine, port).map_or(9600, |framing| framing.baud);
        let terminal = Terminal { term: machine.spec().terminal.term.clone(), rows, columns, baud };
        // A link that will not open is not tried again.
        self.far_end = FarEnd::Plug;
        if let Some(link) = Link::open(&self.spec, &terminal)? {
            self.far_end = FarEnd::Open(Box::new(Attached {
                link,
                size: (rows, columns),
                reviewed_at: Ticks::ZERO,
                framing: None,
                outputs: None,
                breaking: false,
                has_lost_bytes: false,
            }));
        }
        Ok(())
    }
}

impl Attached {
    /// Tells the link what the firmware has changed.
    fn follow(&mut self, machine: &Machine, port: &Port) {
        let (_, transmit_line_is_mark) = port.levels(machine.now());
        if transmit_line_is_mark {
            self.set_break(false);
        }
        if let Some(framing) = framing(machine, port)
            && self.framing.replace(framing) != Some(framing)
        {
            self.link.set_framing(framing);
        }
        // A power-on test waggles the modem lines and the width, which no host should see.
        if !is_ready(machine) {
            return;
        }
        if self.outputs.replace(port.outputs()) != Some(port.outputs()) {
            self.link.set_outputs(port.outputs());
        }
        if machine.now().0.abs_diff(self.reviewed_at.0) >= machine.ticks(REVIEW_INTERVAL).0 {
            self.reviewed_at = machine.now();
            let (rows, columns) = size(machine);
            if std::mem::replace(&mut self.size, (rows, columns)) != self.size {
                self.link.resize(rows, columns);
            }
        }
    }

    fn set_break(&mut self, on: bool) {
        if std::mem::replace(&mut self.breaking, on) != on {
            self.link.set_break(on);
        }
    }

    /// As much as the line has room for. Until the terminal is ready, that is nothing.
    fn read(&mut self, machine: &Machine, port: &Port) -> Option<LineInput> {
        if !is_ready(machine) {
            return None;
        }
        if is_drained(machine, port) && self.link.take_break() {
            return Some(LineInput::Break(machine.ticks(BREAK_LENGTH)));
        }
        let character =
            port.receive_format().map_or(Ticks::NEVER, |format| format.character_time());
        let wanted = 2 + (machine.ticks(READ_AHEAD).0 / character.0.max(1)) as usize;
        let room = wanted.saturating_sub(port.backlog());
        let bytes = if room >= wanted / 2 { self.link.read(room) } else { Vec::new() };
        (!bytes.is_empty()).then_some(LineInput::Bytes(bytes))
    }

    fn news(&mut self) -> Vec<News> {
        let mut news = self.link.take_news();
        if self.link.bytes_lost() > 0 && !std::mem::replace(&mut self.has_lost_bytes, true) {
            let loss = "the host is not reading, and what the terminal sends is being lost";
            news.push(News::Trouble(loss.into()));
        }
        news
    }
}

fn is_ready(machine: &Machine) -> bool {
    machine.now() >= machine.ready_at()
}

/// All that the host sent has reached the terminal.
fn is_drained(machine: &Machine, port: &Port) -> bool {
    let (receive_line_is_mark, _) = port.levels(machine.now());
    port.backlog() == 0 && port.is_quiet() && receive_line_is_mark
}

fn framing(machine: &Machine, port: &Port) -> Option<Framing> {
    port.receive_format().map(|format| Framing::of(format, machine.board().crystal()))
}

/// The rows and columns of the text area.
fn size(machine: &Machine) -> (u16, u16) {
    let (terminal, columns) = (&machine.spec().terminal, machine.board().screen().columns);
    let is_known = columns != 0 && is_ready(machine);
    (terminal.rows.into(), if is_known { columns } else { terminal.columns })
}
