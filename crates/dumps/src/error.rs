//! What can go wrong.

use std::io;
use std::path::PathBuf;

/// Why ROMs could not be loaded or filed. Each message is complete: cause and remedy.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A place that the user named cannot be searched.
    #[error("cannot search {} for ROMs: {cause}; name a folder, a zip or a file", path.display())]
    Place {
        /// The place.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A machine file contradicts itself.
    #[error("socket {socket:?}: {cause}")]
    Socket {
        /// The socket's name.
        socket: String,
        /// The contradiction.
        cause: String,
    },
    /// A `--rom` names nothing in the machine, or its file cannot go there.
    #[error("--rom {replacement}: {cause}")]
    Replacement {
        /// The option's value.
        replacement: String,
        /// What is wrong with it.
        cause: String,
    },
    /// ROMs that the machine cannot do without were not found.
    #[error("{0}")]
    Missing(String),
    /// A dump could not be filed away.
    #[error("cannot write {}: {cause}", path.display())]
    Write {
        /// The file that was to be written.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The platform has no data folder for this user.
    #[error("there is no user ROM folder, because no home folder is known; set HOME")]
    NoUserFolder,
}
