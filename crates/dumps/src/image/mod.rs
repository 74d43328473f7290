//! The formats in which one image is held: raw binary, Intel HEX, S-records and ELF.

mod elf;
mod intel_hex;
mod records;
mod srecord;

use std::ops::Range;

use crate::{ERASED, SOCKET_LIMIT};

/// How a file holds its contents, told from its first bytes and never from its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Binary,
    IntelHex,
    SRecords,
    Elf,
    Zip,
    /// 7z, RAR or gzip, which we only tell the user to unpack.
    OtherArchive,
}

impl Format {
    /// How many bytes [`Format::of`] looks at.
    pub(crate) const HEAD: usize = 2048;

    pub(crate) fn of(file: &[u8]) -> Self {
        match &file[..file.len().min(Self::HEAD)] {
            [0x7F, b'E', b'L', b'F', ..] => Self::Elf,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [b'7', b'z', 0xBC, 0xAF, ..] | [b'R', b'a', b'r', b'!', ..] | [0x1F, 0x8B, 8, ..] => {
                Self::OtherArchive
            }
            head => records::format(head).unwrap_or(Self::Binary),
        }
    }
}

/// The contents of a file.
pub(crate) enum Image {
    Binary(Vec<u8>),
    Addressed(Addressed),
}

impl Image {
    /// Reads any format. The error gives the cause, and in a text format the line.
    pub(crate) fn parse(file: Vec<u8>) -> Result<Self, String> {
        let pieces = match Format::of(&file) {
            Format::Binary => return Ok(Self::Binary(file)),
            Format::Zip => return Err("it is a zip; search it with --rom-path".to_owned()),
            Format::OtherArchive => {
                return Err("it is an archive other than a zip; unpack it first".to_owned());
            }
            Format::IntelHex => intel_hex::parse(&file)?,
            Format::SRecords => srecord::parse(&file)?,
            Format::Elf => elf::parse(&file)?,
        };
        Addressed::merge(pieces).map(Self::Addressed)
    }

    /// Its bytes from the first to the last, unless they are too far apart for any socket.
    pub(crate) fn into_bytes(self) -> Option<Vec<u8>> {
        match self {
            Self::Binary(bytes) => Some(bytes),
            Self::Addressed(image) => {
                let Range { start, end } = image.span();
                let size =
                    usize::try_from(end - start).ok().filter(|&size| size <= SOCKET_LIMIT)?;
                image.burn(start, size)
            }
        }
    }
}

/// The bytes of one record or section.
struct Piece {
    address: u64,
    bytes: Vec<u8>,
    line: Option<usize>,
}

impl Piece {
    fn end(&self) -> u64 {
        self.address + self.bytes.len() as u64
    }
}

/// An image that says where its bytes go, and may have gaps.
pub(crate) struct Addressed {
    /// In order of address, apart from one another, and at least one.
    runs: Vec<Piece>,
}

impl Addressed {
    fn merge(mut pieces: Vec<Piece>) -> Result<Self, String> {
        pieces.retain(|piece| !piece.bytes.is_empty());
        pieces.sort_by_key(|piece| piece.address);
        let mut runs: Vec<Piece> = Vec::new();
        for piece in pieces {
            let Some(run) = runs.last_mut().filter(|run| piece.address <= run.end()) else {
                runs.push(piece);
                continue;
            };
            let overlap = &run.bytes[(piece.address - run.address) as usize..];
            if let Some(at) = overlap.iter().zip(&piece.bytes).position(|(old, new)| old != new) {
                let line = piece.line.map(|line| format!("line {line}: ")).unwrap_or_default();
                let address = piece.address + at as u64;
                return Err(format!("{line}address 0x{address:04X} is given two different values"));
            }
            run.bytes.extend(piece.bytes.iter().skip(overlap.len()));
        }
        if runs.is_empty() { Err("it holds no data".to_owned()) } else { Ok(Self { runs }) }
    }

    /// From its first address to just after its last.
    pub(crate) fn span(&self) -> Range<u64> {
        self.runs[0].address..self.runs[self.runs.len() - 1].end()
    }

    /// Where a ROM of `size` bytes would start if address decoding put the first byte in it.
    pub(crate) fn aligned_start(&self, size: usize) -> u64 {
        self.span().start & !(size.next_power_of_two() as u64 - 1)
    }

    /// The contents of a ROM of `size` bytes at `start`, unless some data lies outside it.
    pub(crate) fn burn(&self, start: u64, size: usize) -> Option<Vec<u8>> {
        let span = self.span();
        (start <= span.start && span.end <= start + size as u64).then(|| {
            let mut rom = vec![ERASED; size];
            for run in &self.runs {
                let offset = (run.address - start) as usize;
                rom[offset..][..run.bytes.len()].copy_from_slice(&run.bytes);
            }
            rom
        })
    }
}
