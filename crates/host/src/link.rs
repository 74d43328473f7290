//! An open link, whatever is behind it.

use std::time::Duration;
use std::{fmt, io};

use glasstty_core::serial::{ModemInputs, ModemOutputs};

use crate::file::Capture;
use crate::network::{Dialler, Listener, Telnet};
use crate::serial::Serial;
use crate::{Framing, LinkSpec};

/// What the host is told about the terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// The name of its terminfo entry.
    pub term: String,
    /// The height of its text area.
    pub rows: u16,
    /// The width of its text area.
    pub columns: u16,
    /// The line's rate, from which programs work out padding and the cost of cursor motion.
    pub baud: u32,
}

/// Why a link could not be opened.
#[derive(Debug, thiserror::Error)]
#[error("cannot open the link {spec}: {cause}")]
pub struct Error {
    spec: LinkSpec,
    cause: io::Error,
}

/// Whether a link is still of use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// More may be read or written.
    Open,
    /// The program or the host has gone, and everything that it sent has been read.
    Finished(Exit),
    /// It broke or never connected. The text is a message for the user.
    Failed(String),
}

/// How a program or a host left. It is shown as what follows that subject in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit {
    /// It exited with this status.
    Code(u32),
    /// It was killed by the signal so described.
    Signal(String),
    /// It closed the connection.
    HungUp,
    /// It vanished, for this reason.
    Lost(String),
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Code(code) => write!(f, "exited with status {code}"),
            Self::Signal(signal) => write!(f, "was ended by a signal ({signal})"),
            Self::HungUp => f.write_str("has hung up"),
            Self::Lost(cause) => write!(f, "was lost: {cause}"),
        }
    }
}

/// Something to tell the user about a link that stays open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum News {
    /// Where it can be reached, or who came or went.
    Event(String),
    /// Something was lost or refused.
    Trouble(String),
}

/// The lines of a modem that is switched on.
pub(crate) fn carrier(dcd: bool) -> Option<ModemInputs> {
    Some(ModemInputs { dcd, ..ModemInputs::default() })
}

/// One kind of far end. The methods are those of [`Link`].
pub(crate) trait FarEnd: Send {
    fn read(&mut self, max: usize) -> Vec<u8>;
    fn wait(&mut self, timeout: Duration) -> bool;
    fn write(&mut self, bytes: &[u8]);
    fn status(&mut self) -> Status;
    fn bytes_lost(&self) -> u64;
    fn resize(&mut self, _rows: u16, _columns: u16) {}
    fn set_framing(&mut self, _framing: Framing) {}
    fn set_outputs(&mut self, _outputs: ModemOutputs) {}
    fn set_break(&mut self, _on: bool) {}
    fn take_break(&mut self) -> bool {
        false
    }
    fn modem(&mut self) -> Option<ModemInputs> {
        None
    }
    fn awaits_peer(&mut self) -> bool {
        false
    }
    fn address(&self) -> Option<String> {
        None
    }
    fn take_news(&mut self) -> Vec<News> {
        Vec::new()
    }
}

/// An open link. Dropping it hangs up, and reaps any program that it started.
pub struct Link(Box<dyn FarEnd>);

impl Link {
    /// Opens a link. `loopback` and `none` are plugs on the machine's connector, and give `None`.
    ///
    /// A call to a server goes on in the background, and fails through [`Self::status`].
    pub fn open(spec: &LinkSpec, terminal: &Terminal) -> Result<Option<Self>, Error> {
        let opened = match spec {
            LinkSpec::Loopback | LinkSpec::None => return Ok(None),
            LinkSpec::File(path) => Capture::open(path).map(Self::new),
            LinkSpec::Pty => Self::create_pty(terminal),
            LinkSpec::Serial(device) => Serial::open(device, terminal.baud).map(Self::new),
            LinkSpec::Tcp(server) => Dialler::dial(server, None).map(Self::new),
            LinkSpec::Telnet(server) => {
                Dialler::dial(server, Some(Telnet::new(terminal))).map(Self::new)
            }
            LinkSpec::Listen(address) => Listener::bind(address).map(Self::new),
            LinkSpec::Shell => Self::start(None, terminal),
            LinkSpec::Exec(line) => {
                Self::start(Some(&["/bin/sh", "-c", line].map(Into::into)), terminal)
            }
            LinkSpec::Command(words) => Self::start(Some(words), terminal),
        };
        opened.map(Some).map_err(|cause| Error { spec: spec.clone(), cause })
    }

    fn new(far_end: impl FarEnd + 'static) -> Self {
        Self(Box::new(far_end))
    }

    #[cfg(unix)]
    fn start(command: Option<&[std::ffi::OsString]>, terminal: &Terminal) -> io::Result<Self> {
        crate::child::Child::start(command, terminal).map(Self::new)
    }

    /// Windows' pseudo-console rewrites a program's output for a modern terminal.
    #[cfg(not(unix))]
    fn start(_: Option<&[std::ffi::OsString]>, _: &Terminal) -> io::Result<Self> {
        Err(io::Error::other("programs need a Unix pseudo-terminal; on Windows, run under WSL"))
    }

    #[cfg(unix)]
    fn create_pty(terminal: &Terminal) -> io::Result<Self> {
        crate::virtual_port::VirtualPort::create(terminal).map(Self::new)
    }

    #[cfg(not(unix))]
    fn create_pty(_: &Terminal) -> io::Result<Self> {
        Err(io::Error::other("only Unix has pseudo-terminals; use listen:PORT"))
    }

    /// Takes the break that the host sent next, if it did. [`Self::read`] stops at one.
    pub fn take_break(&mut self) -> bool {
        self.0.take_break()
    }

    /// Takes up to `max` bytes that the host has sent. What is not taken holds the host back.
    pub fn read(&mut self, max: usize) -> Vec<u8> {
        self.0.read(max)
    }

    /// Sleeps until there is something to read or the link is no longer open, and returns whether
    /// that came within `timeout`.
    pub fn wait(&mut self, timeout: Duration) -> bool {
        self.0.wait(timeout)
    }

    /// Sends bytes to the host. What it will not take yet is queued, and offered again by each
    /// `write`, `read`, `wait` and `status`.
    pub fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    /// Whether the link is still open.
    pub fn status(&mut self) -> Status {
        self.0.status()
    }

    /// How many bytes were dropped because the host had left a full queue of them unread.
    pub fn bytes_lost(&self) -> u64 {
        self.0.bytes_lost()
    }

    /// Tells the host that the text area has a new size.
    pub fn resize(&mut self, rows: u16, columns: u16) {
        self.0.resize(rows, columns);
    }

    /// Tells the host that the line has a new rate or framing.
    pub fn set_framing(&mut self, framing: Framing) {
        self.0.set_framing(framing);
    }

    /// Drives DTR and RTS, if the link has them.
    pub fn set_outputs(&mut self, outputs: ModemOutputs) {
        self.0.set_outputs(outputs);
    }

    /// Begins or ends a break.
    pub fn set_break(&mut self, on: bool) {
        self.0.set_break(on);
    }

    /// The modem lines that the far end drives. A program or a file has none.
    pub fn modem(&mut self) -> Option<ModemInputs> {
        self.0.modem()
    }

    /// Whether its call is still unanswered, or its first client still to come.
    pub fn awaits_peer(&mut self) -> bool {
        self.0.awaits_peer()
    }

    /// Where clients reach it: a `pty`'s device, or the address of a `listen:`.
    pub fn address(&self) -> Option<String> {
        self.0.address()
    }

    /// Hands over what has happened since the last call.
    pub fn take_news(&mut self) -> Vec<News> {
        self.0.take_news()
    }
}
