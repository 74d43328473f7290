//! Picks the wanted chips out of the images that a search meets.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use super::{Location, Wanted};
use crate::checksum::Fingerprint;
use crate::image::{Addressed, Image};
use crate::inventory::{Find, Inventory};

/// Halves of a chip are named alike, so they are met close together. Pairing every file with
/// every other would also let CRC-32s match by chance.
const RECENT_HALVES: usize = 32;

pub(super) struct Sieve {
    pub(super) wanted: Wanted,
    pub(super) inventory: Inventory,
    halves: VecDeque<(Fingerprint, Location)>,
}

impl Sieve {
    pub(super) fn new(wanted: Wanted) -> Self {
        Self { wanted, inventory: Inventory::default(), halves: VecDeque::new() }
    }

    /// Keeps the chips in `image`, and returns whether it holds any.
    pub(super) fn sift(&mut self, image: &Image, location: &Location) -> bool {
        match image {
            Image::Binary(bytes) => self.sift_bytes(bytes, location),
            Image::Addressed(image) => self.sift_addressed(image, location),
        }
    }

    /// Tools leave out erased bytes, so the first record need not be at the start of a chip.
    fn sift_addressed(&mut self, image: &Addressed, location: &Location) -> bool {
        let Some(&chip_size) = self.wanted.chip_sizes.last() else { return false };
        let mut any = false;
        for start in [image.aligned_start(chip_size), image.span().start] {
            let size = image.span().end - start;
            if size <= self.wanted.largest_image()
                && let Some(bytes) = image.burn(start, (size as usize).next_multiple_of(chip_size))
            {
                any |= self.sift_bytes(&bytes, location);
            }
        }
        any
    }

    fn sift_bytes(&mut self, bytes: &[u8], location: &Location) -> bool {
        let mut any = self.cut(bytes, location);
        if self.wanted.any_interleaved {
            for lane in 0..2 {
                let lane: Vec<u8> = bytes.iter().skip(lane).step_by(2).copied().collect();
                any |= self.cut(&lane, location);
            }
        }
        any
    }

    fn cut(&mut self, bytes: &[u8], location: &Location) -> bool {
        let mut any = false;
        for piece in self.wanted.chip_sizes.iter().flat_map(|&size| bytes.chunks_exact(size)) {
            let chip = Fingerprint::of(piece);
            if self.wanted.chips.contains(&chip) {
                any = true;
                if let Entry::Vacant(entry) = self.inventory.finds.entry(chip) {
                    entry.insert(Find { bytes: piece.to_vec(), location: location.clone() });
                }
            }
        }
        any
    }

    /// Tries a file as one half of a chip whose other half came just before.
    pub(super) fn pair(&mut self, half: Fingerprint, location: &Location) {
        if !self.wanted.is_half_size(half.size) {
            return;
        }
        let this = (half, location.clone());
        let joined = (self.halves.iter())
            .filter(|(other, place)| other.size == half.size && place.is_beside(location))
            .flat_map(|other| [(other, &this), (&this, other)])
            .find(|(low, high)| self.wanted.chips.contains(&low.0.then(high.0)))
            .and_then(|(low, high)| Some(([contents(&low.1)?, contents(&high.1)?], low.1.clone())));
        if let Some((halves, location)) = joined {
            self.cut(&halves.concat(), &location);
        }
        self.halves.push_front(this);
        self.halves.truncate(RECENT_HALVES);
    }
}

fn contents(location: &Location) -> Option<Vec<u8>> {
    Image::parse(location.read().ok()?).ok()?.into_bytes()
}
