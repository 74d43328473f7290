//! The walk through folders and zips, which reads as little as it can.

mod location;
mod sieve;
mod wanted;

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

pub use self::location::Location;
use self::location::{read_rest, too_large};
use self::sieve::Sieve;
use self::wanted::Wanted;
use crate::checksum::{Crc32, Fingerprint};
use crate::image::{Format, Image};
use crate::{Chip, Dump, FILE_LIMIT, Inventory, SearchPath};

/// How many zips may lie within one another.
const ZIP_DEPTH: usize = 4;
/// How many bytes are read from files that neither size, checksum nor name speaks for.
const GUESS_LIMIT: u64 = 64 << 20;
/// How many bytes are unpacked from one zip on disk, with all the zips within it.
const UNPACK_LIMIT: u64 = 1 << 30;
/// The endings that speak for a file. Its format is still told from its contents.
const ENDINGS: [&str; 11] =
    ["hex", "ihx", "ihex", "mcs", "srec", "s19", "s28", "s37", "mot", "elf", "zip"];

/// Looks for the chips of `dumps`, and stops as soon as it has those of `enough`.
///
/// Files and folders whose names contain `machine` go first.
pub(crate) fn search(
    dumps: &[&Dump],
    enough: &[&Chip],
    machine: &str,
    path: &SearchPath,
) -> Inventory {
    let mut walk = Walk {
        sieve: Sieve::new(Wanted::new(dumps)),
        enough: enough.iter().map(|chip| chip.fingerprint()).collect(),
        machine: machine.to_lowercase(),
        places: path.places(),
        folders_seen: HashSet::new(),
        guessed: 0,
        unpacked: 0,
    };
    for place in path.places().iter().filter(|place| place.exists()) {
        walk.visit(place);
    }
    walk.sieve.inventory.gave_up_guessing = walk.guessed >= GUESS_LIMIT;
    walk.sieve.inventory
}

struct Walk<'a> {
    sieve: Sieve,
    enough: Vec<Fingerprint>,
    machine: String,
    places: &'a [PathBuf],
    folders_seen: HashSet<PathBuf>,
    guessed: u64,
    unpacked: u64,
}

/// Why a file is opened.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// The user pointed at it, or it is named after a part or the machine. If it is no dump,
    /// we say so.
    Meant,
    /// Its size or checksum is one that we want.
    Fits,
    /// Its name has the ending of a format.
    Ending,
    /// It might be anything.
    Guess,
}

impl Walk<'_> {
    fn is_done(&self) -> bool {
        self.enough.iter().all(|chip| self.sieve.inventory.finds.contains_key(chip))
    }

    fn visit(&mut self, path: &Path) {
        if self.is_done() {
            return;
        }
        let location = Location::new(path);
        let outcome = fs::metadata(path).and_then(|metadata| match metadata {
            _ if metadata.is_dir() => self.folder(path),
            _ if metadata.is_file() => self.file(&location, metadata.len()),
            // Opening a device or a named pipe could block for ever.
            _ => Ok(()),
        });
        self.note(&location, outcome);
    }

    fn folder(&mut self, folder: &Path) -> io::Result<()> {
        if self.folders_seen.insert(folder.canonicalize()?) {
            let mut names: Vec<_> = folder.read_dir()?.flatten().map(|it| it.file_name()).collect();
            names.sort();
            names.sort_by_cached_key(|it| {
                !it.to_string_lossy().to_lowercase().contains(&self.machine)
            });
            names.iter().for_each(|name| self.visit(&folder.join(name)));
        }
        Ok(())
    }

    fn file(&mut self, location: &Location, size: u64) -> io::Result<()> {
        let wanted = &self.sieve.wanted;
        let fits = wanted.is_file_size(size) || wanted.is_half_size(size);
        let Some(reason) = self.reason(location, fits) else { return Ok(()) };
        let mut file = File::open(location.file())?;
        let head = self.head(&mut file, reason)?;
        if Format::of(&head) == Format::Zip {
            self.unpacked = 0;
            return self.zip(location, BufReader::new(file));
        }
        self.image(location, size, reason, head, file)
    }

    fn zip(&mut self, location: &Location, file: impl Read + Seek) -> io::Result<()> {
        let mut zip = ZipArchive::new(file)?;
        let directory = zip.metadata();
        for index in 0..zip.len() {
            if self.is_done() {
                break;
            }
            if self.unpacked > UNPACK_LIMIT {
                let limit = UNPACK_LIMIT >> 20;
                return Err(io::Error::other(format!("it unpacks to more than {limit} MiB")));
            }
            let entry = directory.entry(index)?;
            let listed = Fingerprint { size: entry.size(), crc32: Crc32(entry.crc32()) };
            let location = location.member(index, &entry.name()?);
            self.sieve.pair(listed, &location);
            if let Some(reason) = self.reason(&location, self.sieve.wanted.is_file(listed)) {
                let member = zip.by_index(index).map_err(io::Error::from);
                let outcome = member.and_then(|it| self.member(&location, listed.size, reason, it));
                self.note(&location, outcome);
            }
        }
        Ok(())
    }

    fn member(
        &mut self,
        location: &Location,
        size: u64,
        reason: Reason,
        mut member: impl Read,
    ) -> io::Result<()> {
        let head = self.head(&mut member, reason)?;
        if Format::of(&head) != Format::Zip {
            return self.image(location, size, reason, head, member);
        }
        if location.depth() >= ZIP_DEPTH {
            return Err(io::Error::other(format!("zips are nested more than {ZIP_DEPTH} deep")));
        }
        let zip = self.rest(member, head, size, reason)?;
        self.zip(location, Cursor::new(zip))
    }

    fn image(
        &mut self,
        location: &Location,
        size: u64,
        reason: Reason,
        head: Vec<u8>,
        file: impl Read,
    ) -> io::Result<()> {
        let wanted = &self.sieve.wanted;
        let format = Format::of(&head);
        let is_worth_reading = match (format, reason) {
            // Arcade sets are full of large ROMs with short names such as "u78".
            (Format::Binary, Reason::Meant) => {
                location.depth() == 0 || size <= wanted.largest_image()
            }
            (_, Reason::Meant) | (Format::Binary, Reason::Fits) => true,
            (Format::Binary, _) => wanted.could_be_joined(size),
            (Format::OtherArchive, _) => false,
            // Most ELF files on a disk are its own programs.
            (Format::Elf, Reason::Guess) => size <= wanted.largest_image().max(1 << 20),
            _ => true,
        };
        if !is_worth_reading {
            return Ok(());
        }
        let image = Image::parse(self.rest(file, head, size, reason)?).map_err(io::Error::other)?;
        if self.sieve.sift(&image, location) {
            return Ok(());
        }
        let Some(found) = image.into_bytes().as_deref().map(Fingerprint::of) else { return Ok(()) };
        // A binary in a zip has been tried as a half already, from the zip's directory.
        if format != Format::Binary || location.depth() == 0 {
            self.sieve.pair(found, location);
        }
        let namesakes = self.sieve.wanted.named_by(&location.name());
        if namesakes.is_empty() && reason == Reason::Meant {
            return Err(io::Error::other(format!("it is not a known dump ({found})")));
        }
        namesakes
            .into_iter()
            .for_each(|it| self.sieve.inventory.note_near_miss(it, location, found));
        Ok(())
    }

    fn reason(&self, location: &Location, fits: bool) -> Option<Reason> {
        let name = location.name();
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
        let is_place = location.depth() == 0 && self.places.iter().any(|it| it == location.file());
        let is_machines = stem == self.machine && ["bin", "rom", "hex", "7z"].contains(&ending);
        if is_place || is_machines || !self.sieve.wanted.named_by(&name).is_empty() {
            Some(Reason::Meant)
        } else if fits {
            Some(Reason::Fits)
        } else if ENDINGS.contains(&ending) {
            Some(Reason::Ending)
        } else {
            (self.guessed < GUESS_LIMIT).then_some(Reason::Guess)
        }
    }

    /// Reads enough of a file to tell its format.
    fn head(&mut self, file: impl Read, reason: Reason) -> io::Result<Vec<u8>> {
        let mut head = Vec::with_capacity(Format::HEAD);
        file.take(Format::HEAD as u64).read_to_end(&mut head)?;
        self.charge(Format::HEAD as u64, reason);
        Ok(head)
    }

    fn rest(
        &mut self,
        file: impl Read,
        head: Vec<u8>,
        size: u64,
        reason: Reason,
    ) -> io::Result<Vec<u8>> {
        if size > FILE_LIMIT {
            return Err(too_large());
        }
        self.charge(size, reason);
        read_rest(file.take(size), head)
    }

    fn charge(&mut self, bytes: u64, reason: Reason) {
        self.unpacked += bytes;
        if reason == Reason::Guess {
            self.guessed += bytes;
        }
    }

    fn note(&mut self, location: &Location, outcome: io::Result<()>) {
        if let Err(cause) = outcome {
            self.sieve.inventory.note_skipped(location, &cause);
        }
    }
}
