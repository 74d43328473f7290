//! The terminals that a machine is compared with.

mod alacritty;
mod emulated;
mod exec;
mod libvterm;
mod program;
mod pyte;
mod sgr;
#[cfg(unix)]
mod tmux;

use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, Instant};

use glasstty_machine::{Kind, Machine, Spec};
use serde::Serialize;

pub(crate) use self::emulated::Emulated;
use crate::{Error, View};

/// A peer has this long for a screen, and a second more for each [`BYTES_A_SECOND`] of input.
const PATIENCE: Duration = Duration::from_secs(10);
const BYTES_A_SECOND: usize = 10_000;

/// Which peer. `M` is how a machine is given: by its name, or ready to run.
#[derive(Clone, Debug, PartialEq)]
pub enum PeerSpec<M = Box<Machine>> {
    /// The `alacritty_terminal` library, which is built in.
    Alacritty,
    /// A tmux server of our own.
    Tmux,
    /// libvterm, through its `unterm`.
    Libvterm,
    /// The Python library.
    Pyte,
    /// A shell command that takes host bytes and prints a screen.
    Exec(String),
    /// Another machine.
    Machine(M),
}

impl FromStr for PeerSpec<PathBuf> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (kind, rest) = text.split_once(':').unwrap_or((text, ""));
        match (kind.to_lowercase().as_str(), rest.trim().is_empty()) {
            ("alacritty", true) => Ok(Self::Alacritty),
            ("tmux", true) => Ok(Self::Tmux),
            ("libvterm", true) => Ok(Self::Libvterm),
            ("pyte", true) => Ok(Self::Pyte),
            ("exec", false) => Ok(Self::Exec(rest.to_owned())),
            ("machine", false) => Ok(Self::Machine(rest.into())),
            _ => Err("a peer is alacritty, tmux, libvterm, pyte, machine:MACHINE or exec:COMMAND"),
        }
    }
}

impl PeerSpec<PathBuf> {
    /// The same peer, with any machine that it names made by `build`.
    pub fn resolve<E>(
        self,
        build: impl FnOnce(PathBuf) -> Result<Machine, E>,
    ) -> Result<PeerSpec, E> {
        Ok(match self {
            Self::Alacritty => PeerSpec::Alacritty,
            Self::Tmux => PeerSpec::Tmux,
            Self::Libvterm => PeerSpec::Libvterm,
            Self::Pyte => PeerSpec::Pyte,
            Self::Exec(command) => PeerSpec::Exec(command),
            Self::Machine(name) => PeerSpec::Machine(build(name)?.into()),
        })
    }
}

/// How a peer failed to show a screen.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(rename_all = "lowercase", tag = "kind", content = "message")]
pub enum Failure {
    /// It ended abnormally.
    #[error("crashed: {0}")]
    Crashed(String),
    /// It did not answer in time.
    #[error("hung: {0}")]
    Hung(String),
    /// What it printed is not a screen.
    #[error("printed no screen: {0}")]
    Unreadable(String),
    /// It is not there. This is a mistake in the call, and no result.
    #[error("cannot be started: {0}")]
    Absent(String),
}

/// How a report speaks of a terminal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Identity {
    /// A word for the head of a column.
    pub name: String,
    /// With its version, its command or its maker.
    pub title: String,
    /// Its kind, if it is one of our machines.
    pub kind: Option<Kind>,
}

impl Identity {
    /// A machine's.
    pub fn of(machine: &Machine) -> Self {
        let Spec { name, title, .. } = machine.spec();
        Self { name: name.clone(), title: title.clone(), kind: Some(machine.kind()) }
    }

    fn program(name: &str, title: String) -> Self {
        Self { name: name.to_owned(), title, kind: None }
    }
}

impl std::fmt::Display for Identity {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.kind {
            Some(kind) => write!(out, "{} ({}, {kind})", self.name, self.title),
            None => out.write_str(&self.title),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Size {
    rows: usize,
    columns: u16,
}

trait Terminal: Send {
    /// What it shows once it has been switched on and given `input`.
    fn show(&mut self, input: &[u8], deadline: Instant) -> Result<View, Failure>;

    /// How many looks at an input of this length are worth their time.
    fn affordable_looks(&self, _length: usize) -> usize {
        usize::MAX
    }
}

/// A terminal that stays on between looks.
trait Streaming: Send {
    fn restart(&mut self, deadline: Instant) -> Result<(), Failure>;

    /// Takes more bytes, and shows the result.
    fn feed(&mut self, bytes: &[u8], deadline: Instant) -> Result<View, Failure>;
}

/// Gives a streaming terminal only the bytes that it has not yet had.
struct Follower<T> {
    terminal: T,
    /// `None` when it must be restarted.
    fed: Option<Vec<u8>>,
}

impl<T: Streaming + 'static> Follower<T> {
    fn boxed(terminal: T) -> Box<dyn Terminal> {
        Box::new(Self { terminal, fed: None })
    }
}

impl<T: Streaming> Terminal for Follower<T> {
    fn show(&mut self, input: &[u8], deadline: Instant) -> Result<View, Failure> {
        let mut fed = match self.fed.take().filter(|fed| input.starts_with(fed)) {
            Some(fed) => fed,
            None => self.terminal.restart(deadline).map(|()| Vec::new())?,
        };
        let fresh = &input[fed.len()..];
        let view = self.terminal.feed(fresh, deadline)?;
        fed.extend_from_slice(fresh);
        self.fed = Some(fed);
        Ok(view)
    }
}

/// A running peer. Dropping it ends every process that it started.
pub struct Peer {
    terminal: Box<dyn Terminal>,
    identity: Identity,
    timeout: Option<Duration>,
}

impl Peer {
    /// Starts a peer with a screen the size of `machine`'s.
    pub fn open(peer: &PeerSpec, machine: &Spec, timeout: Option<Duration>) -> Result<Self, Error> {
        let terminal = &machine.terminal;
        let size = Size { rows: terminal.rows.max(1).into(), columns: terminal.columns.max(2) };
        let deadline = Instant::now() + PATIENCE;
        let (terminal, identity) = match peer {
            PeerSpec::Alacritty => alacritty::open(size),
            #[cfg(unix)]
            PeerSpec::Tmux => tmux::open(size, deadline)?,
            #[cfg(not(unix))]
            PeerSpec::Tmux => return Err(Error::Peer("tmux runs only on Unix".into())),
            PeerSpec::Libvterm => libvterm::open(size, deadline)?,
            PeerSpec::Pyte => pyte::open(size, deadline)?,
            PeerSpec::Exec(command) => exec::open(command, size, &terminal.term),
            PeerSpec::Machine(other) => (Box::new(Emulated::new(other)) as _, Identity::of(other)),
        };
        Ok(Self { terminal, identity, timeout })
    }

    /// Who it is.
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    /// What it shows after `input`. This is quickest when `input` continues the last one.
    pub fn show(&mut self, input: &[u8]) -> Result<View, Failure> {
        let by_length = PATIENCE + Duration::from_secs((input.len() / BYTES_A_SECOND) as u64);
        let now = Instant::now();
        let deadline = self.timeout.and_then(|timeout| now.checked_add(timeout));
        self.terminal.show(input, deadline.unwrap_or(now + by_length))
    }

    pub(crate) fn affordable_looks(&self, length: usize) -> usize {
        self.terminal.affordable_looks(length).max(2)
    }
}

type Opened = (Box<dyn Terminal>, Identity);

/// The error for a peer that could not be started, with the way to get it.
fn missing(name: &str, failure: &Failure, remedy: &str) -> Error {
    Error::Peer(format!("the peer {name} {failure}; install it with {remedy}"))
}

/// Some emulators park the cursor beyond the last column until the next character wraps it.
fn cursor_within(row: u16, column: u16, columns: u16) -> Option<[u16; 2]> {
    Some([row, column.min(columns.saturating_sub(1))])
}
