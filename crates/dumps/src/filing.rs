//! `glasstty roms add`: keeps recognised dumps as plain binaries.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use tempfile::NamedTempFile;

use crate::{Chip, Error, Inventory, Location, Socket};

/// What became of one chip. It displays as a line for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filed {
    /// The chip's part number.
    pub part: String,
    /// Where it was found.
    pub from: Location,
    /// The file that holds it now.
    pub to: PathBuf,
    /// Whether that file is new.
    pub filing: Filing,
}

/// Whether filing a chip wrote anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filing {
    /// A new file was written.
    Added,
    /// The folder held the same bytes already.
    AlreadyThere,
}

impl fmt::Display for Filed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (part, from, to) = (&self.part, &self.from, self.to.display());
        match self.filing {
            Filing::Added => write!(f, "{part}: added as {to}, from {from}"),
            Filing::AlreadyThere => write!(f, "{part}: already there as {to}"),
        }
    }
}

impl Inventory {
    /// Writes each chip of `sockets` that was found to `folder/MACHINE/PART.bin`.
    ///
    /// A file appears whole or not at all, and none is ever replaced: if the name is taken by
    /// other contents, the checksum is added to it.
    pub fn file_away(
        &self,
        machine: &str,
        sockets: &[Socket],
        folder: &Path,
    ) -> Result<Vec<Filed>, Error> {
        let folder = folder.join(file_name(machine));
        let mut filed: Vec<Filed> = Vec::new();
        for chip in sockets.iter().flat_map(Socket::chips) {
            let Some(find) = self.finds.get(&chip.fingerprint()) else { continue };
            let (to, filing) = file_chip(chip, &find.bytes, &folder)?;
            // Versions of a ROM may share chips.
            if filed.iter().all(|earlier| earlier.to != to) {
                filed.push(Filed {
                    part: chip.part.clone(),
                    from: find.location.clone(),
                    to,
                    filing,
                });
            }
        }
        Ok(filed)
    }
}

fn file_chip(chip: &Chip, bytes: &[u8], folder: &Path) -> Result<(PathBuf, Filing), Error> {
    let part = file_name(&chip.part);
    let mut path = PathBuf::new();
    for name in [format!("{part}.bin"), format!("{part}-{}.bin", chip.crc32)] {
        path = folder.join(name);
        if Location::new(&path).read().is_ok_and(|there| there == bytes) {
            return Ok((path, Filing::AlreadyThere));
        }
        match write_new(folder, &path, bytes) {
            Ok(()) => return Ok((path, Filing::Added)),
            Err(_) if path.symlink_metadata().is_ok() => {}
            Err(cause) => return Err(Error::Write { path, cause }),
        }
    }
    Err(Error::Write { path, cause: io::Error::other("a different file is there; move it away") })
}

fn write_new(folder: &Path, path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut file = NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist_noclobber(path)?;
    Ok(())
}

/// A name from a machine file, made harmless as one component of a path.
fn file_name(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', "_")
}
