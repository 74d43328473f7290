//! The name of a file that may lie inside zips.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use crate::FILE_LIMIT;

/// A file, or a member of a zip, or of a zip within a zip. It displays as `sets.zip/vt100/a.bin`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    file: PathBuf,
    /// The index and name of each member on the way in.
    members: Vec<(usize, String)>,
}

impl Location {
    pub(crate) fn new(file: &Path) -> Self {
        Self { file: file.to_owned(), members: Vec::new() }
    }

    pub(super) fn member(&self, index: usize, name: &str) -> Self {
        let mut location = self.clone();
        location.members.push((index, name.to_owned()));
        location
    }

    /// The file on disk.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// How many zips it lies within.
    pub(super) fn depth(&self) -> usize {
        self.members.len()
    }

    /// Its own name, in lower case.
    pub(super) fn name(&self) -> String {
        let path = self.members.last().map_or(self.file.as_path(), |(_, name)| Path::new(name));
        path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// Whether the two are in the same folder or the same zip.
    pub(super) fn is_beside(&self, other: &Self) -> bool {
        if self.members.is_empty() && other.members.is_empty() {
            self.file.parent() == other.file.parent()
        } else {
            self.file == other.file
        }
    }

    pub(crate) fn read(&self) -> io::Result<Vec<u8>> {
        let file = File::open(&self.file)?;
        let Some(((outer, _), inner)) = self.members.split_first() else {
            return read_rest(file, Vec::new());
        };
        let outer = read_member(file, *outer)?;
        inner.iter().try_fold(outer, |zip, (index, _)| read_member(Cursor::new(zip), *index))
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        self.members.iter().try_for_each(|(_, name)| write!(f, "/{}", name.escape_debug()))
    }
}

fn read_member(zip: impl Read + Seek, index: usize) -> io::Result<Vec<u8>> {
    read_rest(ZipArchive::new(zip)?.by_index(index)?, Vec::new())
}

/// Appends the rest of a file to `bytes`, without trusting the size that the file claims.
pub(super) fn read_rest(file: impl Read, mut bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    file.take(FILE_LIMIT + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > FILE_LIMIT { Err(too_large()) } else { Ok(bytes) }
}

pub(super) fn too_large() -> io::Error {
    io::Error::other(format!("it is larger than the limit of {} MiB", FILE_LIMIT >> 20))
}
