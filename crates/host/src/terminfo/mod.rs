//! The terminfo entries that we carry, since most systems lack the old ones.

mod compiled;
mod names;
mod source;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use tempfile::{NamedTempFile, TempDir};

use self::source::Entry;

/// An entry may `use=` those before it.
const SOURCES: &[&str] = &[
    include_str!("../../terminfo/h19.ti"),
    include_str!("../../terminfo/hds-avt.ti"),
    include_str!("../../terminfo/hp200-ite.ti"),
    include_str!("../../terminfo/hp2392.ti"),
    include_str!("../../terminfo/hp2621b.ti"),
    include_str!("../../terminfo/hp2622a.ti"),
    include_str!("../../terminfo/hp2626a.ti"),
    include_str!("../../terminfo/vt100.ti"),
];

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    source::parse(&SOURCES.join("\n")).unwrap_or_else(|fault| panic!("built-in terminfo: {fault}"))
});

fn entry(term: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.aliases().any(|alias| alias == term))
}

/// Whether a terminal is known to lack tab stops.
pub(crate) fn lacks_tabs(term: &str) -> bool {
    entry(term).is_some_and(|entry| entry.string("ht").is_none())
}

/// The byte that a terminal's Backspace key sends.
pub(crate) fn backspace(term: &str) -> u8 {
    match entry(term).and_then(|entry| entry.string("kbs")) {
        Some(&[byte]) => byte,
        _ => b'\x08',
    }
}

/// A folder that holds our entries, compiled.
pub(crate) enum Database {
    Cached(PathBuf),
    Temporary(TempDir),
}

impl Database {
    /// Prefers the user's cache folder, where entries outlive us for a detached `tmux` or `screen`.
    pub(crate) fn install() -> io::Result<Self> {
        let cache = dirs::cache_dir().map(|cache| cache.join("glasstty").join("terminfo"));
        if let Some(folder) = cache.filter(|folder| write_entries(folder).is_ok()) {
            return Ok(Self::Cached(folder));
        }
        let folder = TempDir::with_prefix("glasstty-terminfo-");
        let written = folder.and_then(|folder| write_entries(folder.path()).map(|()| folder));
        written.map(Self::Temporary).map_err(|cause| {
            io::Error::other(format!(
                "no folder will take the terminfo entries ({cause}); set TMPDIR"
            ))
        })
    }

    pub(crate) fn folder(&self) -> &Path {
        match self {
            Self::Cached(folder) => folder,
            Self::Temporary(folder) => folder.path(),
        }
    }
}

fn write_entries(database: &Path) -> io::Result<()> {
    for entry in ENTRIES.iter() {
        let bytes = compiled::encode(entry);
        for alias in entry.aliases() {
            // ncurses files an entry under its initial, and on macOS under the initial's code.
            let initial = alias.as_bytes()[0];
            for folder in [char::from(initial).to_string(), format!("{initial:02x}")] {
                update(&database.join(folder), alias, &bytes)?;
            }
        }
    }
    Ok(())
}

/// Renames into place, since another terminal's programs may be reading the file.
pub(crate) fn update(folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
    let path = folder.join(name);
    if fs::read(&path).is_ok_and(|there| there == bytes) {
        return Ok(());
    }
    fs::create_dir_all(folder)?;
    let mut file = NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}
