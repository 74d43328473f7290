//! What a search found.

use std::collections::HashMap;
use std::io;

use crate::checksum::Fingerprint;
use crate::search::search;
use crate::{Chip, Dump, Error, Location, SearchPath, Socket};

/// How many near misses of one chip, and how many skipped files, are worth listing.
const LIST_LIMIT: usize = 10;

/// The chips that a search found, and what it met on the way.
#[derive(Default)]
pub struct Inventory {
    pub(crate) finds: HashMap<Fingerprint, Find>,
    pub(crate) gave_up_guessing: bool,
    near_misses: HashMap<Fingerprint, Vec<String>>,
    skipped: Vec<String>,
    skipped_unlisted: usize,
}

pub(crate) struct Find {
    pub(crate) bytes: Vec<u8>,
    pub(crate) location: Location,
}

impl Inventory {
    /// Searches once for every chip of `sockets`, which may be those of several machines.
    pub fn search<'a>(
        sockets: impl IntoIterator<Item = &'a Socket>,
        path: &SearchPath,
    ) -> Result<Self, Error> {
        let mut dumps: Vec<&Dump> = Vec::new();
        for socket in sockets {
            socket.check()?;
            dumps.extend(&socket.dumps);
        }
        let chips: Vec<&Chip> = dumps.iter().flat_map(|dump| &dump.chips).collect();
        Ok(search(&dumps, &chips, "", path))
    }

    /// Where the chip was first found, if it was.
    pub fn location(&self, chip: &Chip) -> Option<&Location> {
        self.finds.get(&chip.fingerprint()).map(|find| &find.location)
    }

    /// The first of the socket's dumps of which every chip was found.
    pub fn complete_dump<'a>(&self, socket: &'a Socket) -> Option<&'a Dump> {
        socket.dumps.iter().find(|dump| dump.chips.iter().all(|chip| self.bytes(chip).is_some()))
    }

    /// A line for each file that is named like the chip but holds something else.
    pub fn near_misses(&self, chip: &Chip) -> &[String] {
        self.near_misses.get(&chip.fingerprint()).map_or(&[], Vec::as_slice)
    }

    /// A line for each file that was skipped, with the cause: it is unreadable or broken, or was
    /// plainly meant as a dump and is none.
    pub fn skipped(&self) -> Vec<String> {
        let mut lines = self.skipped.clone();
        if self.skipped_unlisted > 0 {
            lines.push(format!("{} more files", self.skipped_unlisted));
        }
        if self.gave_up_guessing {
            let line = "files with no telling size, checksum or name, of which there are too many";
            lines.push(line.to_owned());
        }
        lines
    }

    pub(crate) fn bytes(&self, chip: &Chip) -> Option<&[u8]> {
        self.finds.get(&chip.fingerprint()).map(|find| find.bytes.as_slice())
    }

    pub(crate) fn note_near_miss(&mut self, chip: Fingerprint, at: &Location, found: Fingerprint) {
        let fault = if found.size == chip.size { "checksum" } else { "size" };
        let line = format!("{at} has the wrong {fault}: {found}");
        let lines = self.near_misses.entry(chip).or_default();
        if lines.len() < LIST_LIMIT && !lines.contains(&line) {
            lines.push(line);
        }
    }

    pub(crate) fn note_skipped(&mut self, location: &Location, cause: &io::Error) {
        if self.skipped.len() < LIST_LIMIT {
            self.skipped.push(format!("{location}: {cause}"));
        } else {
            self.skipped_unlisted += 1;
        }
    }
}
