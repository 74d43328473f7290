//! Everything that can be wrong with what a user supplies.

use std::io;
use std::path::PathBuf;

use glasstty_core::board::Refusal;

/// Each message names the cause and, where there is one, the remedy.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file could not be read or written.
    #[error("cannot {verb} {}: {cause}", path.display())]
    File {
        /// Such as `read` or `write`.
        verb: &'static str,
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A file's contents are wrong.
    #[error("{}: {cause}", path.display())]
    Contents {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// A machine, an option, a value or a key does not exist.
    #[error("{0}")]
    Unknown(String),
    /// ROMs are missing or wrong.
    #[error(transparent)]
    Roms(#[from] glasstty_dumps::Error),
    /// The board lacks what was asked of it.
    #[error(transparent)]
    Refused(#[from] Refusal),
}

impl Error {
    pub(crate) fn contents(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Contents { path: path.into(), cause: cause.to_string().trim_end().to_owned() }
    }
}
