//! Links as the command line names them.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

const CHOICES: &str = "use shell, exec:COMMAND, file:PATH, loopback or none";

/// What is to be at the far end of a cable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkSpec {
    /// `shell`: the user's shell.
    Shell,
    /// `exec:COMMAND`: a command line for `sh -c`.
    Exec(String),
    /// `-- COMMAND...`: a program and its arguments, with no shell between.
    Command(Vec<OsString>),
    /// `file:PATH`: appends what the terminal sends to a file, and sends nothing.
    File(PathBuf),
    /// `loopback`: a plug that returns what the terminal sends.
    Loopback,
    /// `none`: no cable.
    None,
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
}

impl FromStr for LinkSpec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let (kind, argument) = text.split_once(':').unwrap_or((text, ""));
        let refuse = |cause: String| Err(SpecError(cause));
        match (kind.to_ascii_lowercase().as_str(), argument.trim().is_empty()) {
            ("shell", true) => Ok(Self::Shell),
            ("loopback", true) => Ok(Self::Loopback),
            ("none", true) => Ok(Self::None),
            ("exec", false) => Ok(Self::Exec(argument.to_owned())),
            ("file", false) => Ok(Self::File(argument.into())),
            ("exec", true) => refuse("exec needs a command, as in exec:top".to_owned()),
            ("file", true) => refuse("file needs a path, as in file:capture.txt".to_owned()),
            ("pty" | "serial" | "tcp" | "telnet" | "listen", _) => {
                refuse(format!("{kind} links are not supported yet; {CHOICES}"))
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
