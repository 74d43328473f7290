//! Main memory, which is fitted downwards from the top of the address space.
//!
//! There may be megabytes of it, and a program writes to little. So a page is frozen once a
//! second, and snapshots share it until it is written again. No one can tell, except by the cost.

use std::sync::Arc;

use glasstty_core::time::Ticks;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteArray;

use super::CRYSTAL;

const PAGE: usize = 0x2000;
const TOP: u32 = 0xFF_FFFF;
const STANDARD_SIZE: usize = 512 * 1024;

type Words = [u16; PAGE / 2];

#[derive(Clone, Debug)]
enum Page {
    Written(Box<Words>),
    Frozen(Arc<Words>),
}

impl Page {
    #[inline(always)]
    fn words(&self) -> &Words {
        match self {
            Self::Written(words) => words,
            Self::Frozen(words) => words,
        }
    }
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Serialize for Page {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(self.words().map(u16::to_be_bytes).as_flattened())
    }
}

impl<'de> Deserialize<'de> for Page {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let bytes = ByteArray::<PAGE>::deserialize(source)?;
        let word = |index| u16::from_be_bytes(bytes.as_chunks().0[index]);
        Ok(Self::Frozen(Arc::new(std::array::from_fn(word))))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct StuckBit {
    address: u32,
    mask: u16,
    level: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Ram {
    /// From the top down.
    pages: Vec<Page>,
    stuck: Vec<StuckBit>,
    next_freeze: Ticks,
}

impl Default for Ram {
    fn default() -> Self {
        let mut ram = Self { pages: Vec::new(), stuck: Vec::new(), next_freeze: Ticks::ZERO };
        ram.resize(STANDARD_SIZE);
        ram
    }
}

/// The page and the word in it.
#[inline(always)]
const fn place(address: u32) -> (usize, usize) {
    (TOP.wrapping_sub(address) as usize / PAGE, address as usize % PAGE / 2)
}

impl Ram {
    pub(super) fn resize(&mut self, bytes: usize) {
        self.pages.resize(bytes / PAGE, Page::Frozen(Arc::new([0; _])));
    }

    #[inline(always)]
    pub(super) fn read(&self, address: u32) -> Option<u16> {
        let (page, word) = place(address);
        Some(self.pages.get(page)?.words()[word])
    }

    /// Stores the `lanes` of `data`. Returns false if nothing is fitted there.
    #[inline(always)]
    pub(super) fn write(&mut self, address: u32, data: u16, lanes: u16) -> bool {
        let (page, word) = place(address);
        match self.pages.get_mut(page) {
            Some(Page::Written(words)) => words[word] = words[word] & !lanes | data & lanes,
            Some(Page::Frozen(_)) => self.write_frozen(address, data, lanes),
            None => return false,
        }
        true
    }

    /// A page with a stuck bit stays frozen, so that the usual write need not look for faults.
    #[cold]
    #[inline(never)]
    fn write_frozen(&mut self, address: u32, data: u16, lanes: u16) {
        let (page, word) = place(address);
        let Some(Page::Frozen(frozen)) = self.pages.get_mut(page) else { return };
        let words = Arc::make_mut(frozen);
        words[word] = words[word] & !lanes | data & lanes;
        let mut faults = self.stuck.iter().filter(|bit| place(bit.address).0 == page).peekable();
        if faults.peek().is_none() {
            self.pages[page] = Page::Written(Box::new(*words));
            return;
        }
        for bit in faults {
            let word = &mut words[place(bit.address).1];
            *word = if bit.level { *word | bit.mask } else { *word & !bit.mask };
        }
    }

    /// Makes one bit of a byte read as `level`. Returns false if nothing is fitted there.
    pub(super) fn stick(&mut self, address: u32, bit: u8, level: bool) -> bool {
        if self.read(address).is_some() {
            let mask = if address & 1 == 0 { 0x100 } else { 1 } << (bit % 8);
            self.stuck.push(StuckBit { address, mask, level });
            self.freeze();
        }
        self.write(address, 0, 0)
    }

    pub(super) fn age(&mut self, now: Ticks) {
        if now >= self.next_freeze {
            self.next_freeze = now + Ticks(CRYSTAL.0);
            self.freeze();
        }
    }

    fn freeze(&mut self) {
        for page in &mut self.pages {
            if let Page::Written(words) = page {
                *page = Page::Frozen(Arc::new(**words));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snapshot_keeps_what_it_shared() {
        let mut ram = Ram::default();
        ram.write(0xFF_0000, 0x1234, 0xFFFF);
        ram.freeze();
        let snapshot = ram.clone();
        ram.write(0xFF_0000, 0x5656, 0x00FF);
        assert_eq!((snapshot.read(0xFF_0000), ram.read(0xFF_0000)), (Some(0x1234), Some(0x1256)));
    }

    #[test]
    fn a_stuck_bit_ignores_writes_and_only_fitted_memory_has_one() {
        let mut ram = Ram::default();
        assert!(ram.stick(0xF8_0000, 1, false) && !ram.stick(0xF7_FFFF, 1, false));
        for _ in 0..2 {
            ram.write(0xF8_0000, 0xFFFF, 0xFFFF);
            assert_eq!(ram.read(0xF8_0000), Some(0xFDFF));
        }
    }
}
