//! A made-up machine, and the ways in which a user might hold its ROMs.

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;

use glasstty_dumps::{Chip, Crc32, Dump, Error, Replacement, RomSet, SearchPath, Socket, load};
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub(crate) const CHIP: usize = 2048;
pub(crate) const BASE: u32 = 0x8000;

/// Bytes that differ for each seed, and never repeat.
pub(crate) fn noise(seed: u8, size: usize) -> Vec<u8> {
    let mut state = u64::from(seed) + 1;
    let mut next = || {
        state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        (state >> 56) as u8
    };
    (0..size).map(|_| next()).collect()
}

/// The contents of the parts `99-A0` to `99-A3`, joined.
pub(crate) fn program() -> Vec<u8> {
    noise(0, 4 * CHIP)
}

pub(crate) fn part(index: usize) -> Vec<u8> {
    program()[index * CHIP..][..CHIP].to_vec()
}

/// A socket at [`BASE`] whose chips, named `99-A0` and so on, hold `image`.
pub(crate) fn socket(name: &str, image: &[u8], chip_size: usize) -> Socket {
    let dumps = vec![dump("99-A", image.chunks(chip_size))];
    let (name, size) = (name.to_owned(), image.len());
    Socket { name, size, base: Some(BASE), optional: false, builtin: None, chosen_by: None, dumps }
}

pub(crate) fn program_socket() -> Socket {
    socket("program", &program(), CHIP)
}

pub(crate) fn dump<'a>(prefix: &str, contents: impl IntoIterator<Item = &'a [u8]>) -> Dump {
    let chips = contents.into_iter().enumerate().map(|(index, bytes)| Chip {
        part: format!("{prefix}{index}"),
        size: bytes.len(),
        crc32: Crc32::of(bytes),
    });
    Dump { label: None, chips: chips.collect(), interleave: false, crc32: None }
}

pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Intel HEX with 16-bit addresses. Records that are all FF are left out, as programmers do.
pub(crate) fn hex(address: u32, bytes: &[u8]) -> String {
    let records = (address..).step_by(16).zip(bytes.chunks(16));
    let records = records.filter(|(_, data)| data != &[0xFF; 16]).map(|(address, data)| {
        let mut record =
            [&[data.len() as u8, (address >> 8) as u8, address as u8, 0], data].concat();
        record.push(record.iter().fold(0, |sum: u8, &byte| sum.wrapping_sub(byte)));
        format!(":{}\n", record.iter().map(|byte| format!("{byte:02X}")).collect::<String>())
    });
    records.collect::<String>() + ":00000001FF\n"
}

pub(crate) fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// A folder of the user's files.
pub(crate) struct Shelf(TempDir);

impl Shelf {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let shelf = Self::new();
        shelf.put(name, bytes);
        shelf
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn put(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    pub(crate) fn search_path(&self) -> SearchPath {
        SearchPath::new(&[self.0.path().into()]).unwrap()
    }

    /// Loads with replacements such as `program=name`. Errors call this folder `SHELF`.
    pub(crate) fn load(&self, sockets: &[Socket], replacements: &[&str]) -> Result<RomSet, String> {
        let replacements = replacements.iter().map(|text| {
            let Replacement { target, file } = text.parse().unwrap();
            Replacement { target, file: self.0.path().join(file) }
        });
        let loaded = load("t99", sockets, &replacements.collect::<Vec<_>>(), &self.search_path());
        loaded.map_err(|error: Error| self.anonymous(&error.to_string()))
    }

    pub(crate) fn anonymous(&self, text: &str) -> String {
        text.replace(self.0.path().to_str().unwrap(), "SHELF")
    }

    #[track_caller]
    pub(crate) fn assert_holds(&self, socket: Socket, image: &[u8]) {
        let set = self.load(&[socket], &[]).unwrap_or_else(|error| panic!("{error}"));
        assert!(set.roms[0].bytes == image && set.warnings.is_empty());
    }
}

#[track_caller]
pub(crate) fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}
