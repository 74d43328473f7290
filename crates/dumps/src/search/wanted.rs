//! What a search is after, in the forms that can be told without reading a file.

use std::collections::{BTreeSet, HashSet};

use crate::checksum::Fingerprint;
use crate::{Chip, Dump, ERASED};

/// A small ROM read in a programmer set for a larger one comes out this many times, at most.
const OVERDUMP: u64 = 8;

#[derive(Default)]
pub(super) struct Wanted {
    pub(super) chips: HashSet<Fingerprint>,
    pub(super) chip_sizes: BTreeSet<usize>,
    pub(super) any_interleaved: bool,
    /// Every file that is sure to hold chips: alone, joined, repeated or padded.
    files: HashSet<Fingerprint>,
    file_sizes: BTreeSet<u64>,
    /// Each chip with its part number in lower case.
    parts: Vec<(String, Fingerprint)>,
}

impl Wanted {
    pub(super) fn new(dumps: &[&Dump]) -> Self {
        let mut wanted = Self::default();
        for dump in dumps {
            dump.chips.iter().for_each(|chip| wanted.add_chip(chip));
            if dump.interleave {
                wanted.any_interleaved = true;
                let size = dump.size() as u64;
                wanted.file_sizes.insert(size);
                dump.crc32.inspect(|&crc32| wanted.add_file(Fingerprint { size, crc32 }));
            } else {
                (0..dump.chips.len()).for_each(|first| wanted.add_joins(&dump.chips[first..]));
            }
        }
        wanted
    }

    fn add_chip(&mut self, chip: &Chip) {
        self.chips.insert(chip.fingerprint());
        self.chip_sizes.insert(chip.size);
        self.parts.push((chip.part.to_lowercase(), chip.fingerprint()));
        self.add_file(chip.fingerprint());
        let blank = Fingerprint::of(&vec![ERASED; chip.size]);
        self.add_file(chip.fingerprint().then(blank));
        self.add_file(blank.then(chip.fingerprint()));
    }

    /// Adds the first two chips joined, the first three, and so on.
    fn add_joins(&mut self, chips: &[Chip]) {
        chips.iter().map(Chip::fingerprint).reduce(|joined, next| {
            self.add_file(joined.then(next));
            joined.then(next)
        });
    }

    fn add_file(&mut self, mut file: Fingerprint) {
        for _ in 0..=OVERDUMP.ilog2() {
            self.files.insert(file);
            self.file_sizes.insert(file.size);
            file = file.then(file);
        }
    }

    pub(super) fn is_file(&self, file: Fingerprint) -> bool {
        self.files.contains(&file)
    }

    pub(super) fn is_file_size(&self, size: u64) -> bool {
        self.file_sizes.contains(&size)
    }

    pub(super) fn is_half_size(&self, size: u64) -> bool {
        self.chip_sizes.iter().any(|&chip| chip as u64 == size.saturating_mul(2))
    }

    /// The most bytes in an image that is worth cutting into chips.
    pub(super) fn largest_image(&self) -> u64 {
        self.file_sizes.last().copied().unwrap_or(0)
    }

    /// Whether a binary of this size could be chips joined in a way that we do not foresee.
    pub(super) fn could_be_joined(&self, size: u64) -> bool {
        size <= self.largest_image()
            && self.chip_sizes.iter().any(|&chip| size.is_multiple_of(chip as u64))
    }

    /// The chips whose part number is in this lower-case file name.
    pub(super) fn named_by(&self, name: &str) -> Vec<Fingerprint> {
        let named = self.parts.iter().filter(|(part, _)| name.contains(part));
        named.map(|&(_, chip)| chip).collect()
    }
}
