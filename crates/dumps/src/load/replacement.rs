//! `--rom SOCKET=FILE`: an image of the user's choosing, known or not.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use crate::checksum::Fingerprint;
use crate::image::{Addressed, Image};
use crate::{Dump, Error, Location, Socket};

/// A file to load in place of whatever a search would find.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    /// A socket's name, or the part number of one chip, in any letter case.
    pub target: String,
    /// Raw binary, Intel HEX, S-records or ELF.
    pub file: PathBuf,
}

impl FromStr for Replacement {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once('=') {
            Some((target, file)) if !target.is_empty() && !file.is_empty() => {
                Ok(Self { target: target.to_owned(), file: file.into() })
            }
            _ => Err("expected SOCKET=FILE, such as program=firmware.hex".to_owned()),
        }
    }
}

impl fmt::Display for Replacement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.target, self.file.display())
    }
}

impl Replacement {
    pub(super) fn names(&self, socket_or_part: &str) -> bool {
        self.target.eq_ignore_ascii_case(socket_or_part)
    }

    pub(super) fn error(&self, cause: impl fmt::Display) -> Error {
        Error::Replacement { replacement: self.to_string(), cause: cause.to_string() }
    }

    /// The file as the contents of a whole socket.
    pub(super) fn fill_socket(&self, socket: &Socket) -> Result<Vec<u8>, Error> {
        let is_known = |bytes: &[u8]| socket.recognise(bytes).is_some();
        let filled = match self.read()? {
            Image::Addressed(image) => {
                place(&image, socket.base.map(u64::from), socket.size, is_known)
            }
            Image::Binary(bytes) if bytes.len() == socket.size => Ok(bytes),
            Image::Binary(mut bytes) if socket.may_hold_only(bytes.len()) => {
                bytes.resize(socket.size, crate::ERASED);
                Ok(bytes)
            }
            Image::Binary(bytes) => Err(wrong_size(&bytes)),
        };
        filled.map_err(|cause| {
            let Socket { name, size, .. } = socket;
            let parts =
                socket.chips().map(|it| format!("\n  part {}: {}", it.part, it.fingerprint()));
            let remedy = match parts.collect::<String>() {
                parts if parts.is_empty() => String::new(),
                parts => format!(" Give all of it, or one part with --rom PART=FILE:{parts}"),
            };
            self.error(format!(
                "{cause}, but socket {name} takes {size} bytes{}.{remedy}",
                at(socket.base.map(u64::from))
            ))
        })
    }

    /// The file as the contents of chip `index` of `dump`.
    pub(super) fn fill_chip(
        &self,
        socket: &Socket,
        dump: &Dump,
        index: usize,
    ) -> Result<Vec<u8>, Error> {
        let chip = &dump.chips[index];
        // One byte lane of a 16-bit bus has no range of CPU addresses to itself.
        let base = socket.base.filter(|_| !dump.interleave);
        let base = base.map(|base| u64::from(base) + dump.offset(index) as u64);
        let is_known = |bytes: &[u8]| Fingerprint::of(bytes) == chip.fingerprint();
        let filled = match self.read()? {
            Image::Addressed(image) => place(&image, base, chip.size, is_known),
            Image::Binary(bytes) if bytes.len() == chip.size => Ok(bytes),
            Image::Binary(bytes) => Err(wrong_size(&bytes)),
        };
        filled.map_err(|cause| {
            let (part, name, size, crc32) = (&chip.part, &socket.name, chip.size, chip.crc32);
            self.error(format!(
                "{cause}, but part {part} of socket {name} takes {size} bytes{} \
                 (the original has CRC32 {crc32}). Give an image of that one chip.",
                at(base)
            ))
        })
    }

    fn read(&self) -> Result<Image, Error> {
        let file = Location::new(&self.file).read();
        let file = file.map_err(|cause| self.error(format!("cannot read the file: {cause}")))?;
        Image::parse(file).map_err(|cause| self.error(cause))
    }
}

/// Puts an image in a ROM of `size` bytes that the CPU sees at `base`.
///
/// Linkers write the CPU's addresses, and EPROM programmers count from 0. Any other address
/// is a program linked for somewhere else, unless the bytes are those of a known dump.
fn place(
    image: &Addressed,
    base: Option<u64>,
    size: usize,
    is_known: impl Fn(&[u8]) -> bool,
) -> Result<Vec<u8>, String> {
    let span = image.span();
    let burn = |start| image.burn(start, size);
    let mut elsewhere = [image.aligned_start(size), span.start].into_iter().filter_map(burn);
    (base.and_then(burn).or_else(|| burn(0)))
        .or_else(|| elsewhere.find(|bytes| base.is_none() || is_known(bytes)))
        .ok_or_else(|| {
            format!("the file has data from 0x{:04X} to 0x{:04X}", span.start, span.end - 1)
        })
}

fn wrong_size(bytes: &[u8]) -> String {
    format!("the file has the wrong size ({})", Fingerprint::of(bytes))
}

fn at(base: Option<u64>) -> String {
    base.map(|base| format!(" from address 0x{base:04X}")).unwrap_or_default()
}
