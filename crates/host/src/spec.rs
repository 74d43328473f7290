//! Links as the command line names them.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

const CHOICES: &str = "use shell, exec:COMMAND, pty, serial:DEVICE, tcp:HOST:PORT, \
    telnet:HOST:PORT, listen:PORT, file:PATH, loopback or none";
const LOOPBACK: &str = "127.0.0.1";
const TELNET_PORT: u16 = 23;

/// What is to be at the far end of a cable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkSpec {
    /// `shell`: the user's shell.
    Shell,
    /// `exec:COMMAND`: a command line for `sh -c`.
    Exec(String),
    /// `-- COMMAND...`: a program and its arguments, with no shell between.
    Command(Vec<OsString>),
    /// `pty`: a pseudo-terminal for other programs to open.
    Pty,
    /// `serial:DEVICE`: a real serial port.
    Serial(String),
    /// `tcp:HOST:PORT`: a server, with bytes unchanged.
    Tcp(Endpoint),
    /// `telnet:HOST:PORT`: a telnet server.
    Telnet(Endpoint),
    /// `listen:PORT` or `listen:ADDRESS:PORT`: one TCP client after another.
    Listen(Endpoint),
    /// `file:PATH`: appends what the terminal sends to a file, and sends nothing.
    File(PathBuf),
    /// `loopback`: a plug that returns what the terminal sends.
    Loopback,
    /// `none`: no cable.
    None,
}

/// A place on the network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    pub(crate) host: String,
    pub(crate) port: u16,
}

impl Endpoint {
    /// Reads `HOST:PORT`. An IPv6 address stands in brackets.
    fn parse(text: &str) -> Option<Self> {
        let (host, port) = text.trim().rsplit_once(':')?;
        let host = match host.strip_prefix('[') {
            Some(bracketed) => bracketed.strip_suffix(']')?,
            None => Some(host).filter(|host| !host.contains(':'))?,
        };
        let is_name = !host.is_empty() && !host.contains([' ', '/']);
        is_name.then_some(Self { host: host.to_owned(), port: port.parse().ok()? })
    }

    fn server(text: &str) -> Option<Self> {
        Self::parse(text).filter(|server| server.port != 0)
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { host, port } = self;
        if host.contains(':') { write!(f, "[{host}]:{port}") } else { write!(f, "{host}:{port}") }
    }
}

/// Why some text does not name a link.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SpecError(String);

impl LinkSpec {
    /// Whether it starts a program, and so can finish.
    pub fn is_program(&self) -> bool {
        matches!(self, Self::Shell | Self::Exec(_) | Self::Command(_))
    }

    /// Whether a host is behind it, which lives by the wall clock.
    pub fn is_live(&self) -> bool {
        !matches!(self, Self::File(_) | Self::Loopback | Self::None)
    }

    /// Whether opening it starts a conversation, which must wait until the terminal is ready.
    pub fn calls_out(&self) -> bool {
        self.is_program() || matches!(self, Self::Tcp(_) | Self::Telnet(_))
    }
}

impl FromStr for LinkSpec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let (kind, argument) = text.split_once(':').unwrap_or((text, ""));
        let refuse = |cause: String| Err(SpecError(cause));
        let no_server = |example: &str| {
            SpecError(format!("{text:?} needs a host and a port up to 65535, as in {example}"))
        };
        match (kind.to_ascii_lowercase().as_str(), argument.trim().is_empty()) {
            ("shell", true) => Ok(Self::Shell),
            ("loopback", true) => Ok(Self::Loopback),
            ("none", true) => Ok(Self::None),
            ("exec", false) => Ok(Self::Exec(argument.to_owned())),
            ("file", false) => Ok(Self::File(argument.into())),
            ("exec", true) => refuse("exec needs a command, as in exec:top".to_owned()),
            ("file", true) => refuse("file needs a path, as in file:capture.txt".to_owned()),
            ("pty", true) => Ok(Self::Pty),
            ("serial", false) => Ok(Self::Serial(argument.to_owned())),
            ("serial", true) => refuse("serial needs a device, as in serial:/dev/ttyUSB0".into()),
            ("tcp", _) => (Endpoint::server(argument).map(Self::Tcp))
                .ok_or_else(|| no_server("tcp:localhost:2323 or tcp:[::1]:2323")),
            ("telnet", _) => {
                // A bare number is a port whose host was forgotten.
                let usual = format!("{argument}:{TELNET_PORT}");
                let usual = Endpoint::server(&usual).filter(|_| argument.parse::<u64>().is_err());
                (Endpoint::server(argument).or(usual).map(Self::Telnet))
                    .ok_or_else(|| no_server("telnet:localhost:2323 or telnet:[::1]:2323"))
            }
            ("listen", _) => {
                let local = Endpoint::parse(&format!("{LOOPBACK}:{}", argument.trim()));
                (local.or(Endpoint::parse(argument)).map(Self::Listen)).ok_or_else(|| {
                    SpecError(format!(
                        "{text:?} needs a port up to 65535, as in listen:2323 or listen:[::1]:2323"
                    ))
                })
            }
            _ => refuse(format!("{text:?} is not a link; {CHOICES}")),
        }
    }
}

/// The text that [`FromStr`] reads. A `Command` becomes the `exec:` that does the same.
impl fmt::Display for LinkSpec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Shell => f.write_str("shell"),
            Self::Exec(command) => write!(f, "exec:{command}"),
            Self::Command(words) => {
                let words: Vec<_> = words.iter().map(|it| quote(&it.to_string_lossy())).collect();
                write!(f, "exec:{}", words.join(" "))
            }
            Self::Pty => f.write_str("pty"),
            Self::Serial(device) => write!(f, "serial:{device}"),
            Self::Tcp(server) => write!(f, "tcp:{server}"),
            Self::Telnet(server) => write!(f, "telnet:{server}"),
            Self::Listen(Endpoint { host, port }) if host == LOOPBACK => write!(f, "listen:{port}"),
            Self::Listen(address) => write!(f, "listen:{address}"),
            Self::File(path) => write!(f, "file:{}", path.display()),
            Self::Loopback => f.write_str("loopback"),
            Self::None => f.write_str("none"),
        }
    }
}

fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:@_".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
