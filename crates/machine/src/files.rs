//! Reading users' files within a limit, and writing them so that a kill loses nothing.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::Error;

/// Reads a file of at most `limit_mib` MiB. The path `-` is standard input.
pub fn read_file(path: &Path, limit_mib: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    open(path, limit_mib)?.read_to_end(&mut bytes).map_err(|cause| unreadable(path, cause))?;
    check_size(path, bytes.len() as u64, limit_mib).map(|()| bytes)
}

/// Gives one byte more than the limit at most, since a pipe's length is not known beforehand.
pub(crate) fn open(path: &Path, limit_mib: u64) -> Result<impl Read, Error> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(|cause| unreadable(path, cause))?;
        check_size(path, file.metadata().map_or(0, |file| file.len()), limit_mib)?;
        Box::new(file)
    };
    Ok(source.take((limit_mib << 20) + 1))
}

pub(crate) fn check_size(path: &Path, size: u64, limit_mib: u64) -> Result<(), Error> {
    if size > limit_mib << 20 {
        let cause = format!("it is larger than the limit of {limit_mib} MiB");
        return Err(Error::contents(path, cause));
    }
    Ok(())
}

fn unreadable(path: &Path, cause: io::Error) -> Error {
    Error::File { verb: "read", path: path.into(), cause }
}

/// Reads a text file in UTF-8 or UTF-16, with or without a byte order mark.
pub fn read_text(path: &Path, limit_mib: u64) -> Result<String, Error> {
    glasstty_dumps::decode_text(&read_file(path, limit_mib)?)
        .map_err(|cause| Error::contents(path, cause))
}

/// Replaces a file in one step: at every moment it holds either the old contents or the new.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    replace(path, bytes).map_err(|cause| Error::File { verb: "write", path: path.into(), cause })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A pipe or a device cannot be replaced.
        return fs::write(path, bytes);
    }
    // Follow a link, so that it stays a link.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    fs::metadata(folder)?;

    let create = |name: &Path| File::create_new(name);
    let mut draft = tempfile::Builder::new().prefix(".glasstty").make_in(folder, create)?;
    draft.write_all(bytes)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}
