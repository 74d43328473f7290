//! The boot ROM, a ROM card and the character generator.
//!
//! No image is serialised, and snapshots share them: they never change as the board runs.

use std::collections::BTreeMap;
use std::sync::Arc;

use glasstty_core::board::Refusal;
use serde::{Deserialize, Serialize};

/// Two sets of 256 glyphs, with 16 bytes for each.
pub(super) type Glyphs = [u8; 0x2000];

#[derive(Clone, Copy, PartialEq)]
struct Socket {
    name: &'static str,
    base: usize,
    size: usize,
}

const BOOT: Socket = Socket { name: "boot", base: 0, size: 0x1_0000 };
const BASIC_4: Socket = Socket { name: "basic4", base: 0x8_0000, size: 0x8_0000 };
const BASIC_5: Socket = Socket { name: "basic5", base: 0x10_0000, size: 0xC_0000 };
/// It is not on the CPU's bus.
const GLYPHS: Socket = Socket { name: "glyphs", base: 0, size: size_of::<Glyphs>() };

/// A card in the backplane.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Card {
    /// 98603A.
    Basic4,
    /// 98603B.
    Basic5,
}

impl Card {
    pub(super) const NAMES: [(&str, Option<Self>); 3] =
        [("none", None), ("basic4", Some(Self::Basic4)), ("basic5", Some(Self::Basic5))];

    const fn socket(self) -> Socket {
        match self {
            Self::Basic4 => BASIC_4,
            Self::Basic5 => BASIC_5,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Roms {
    card: Option<Card>,
    /// The address and number of each bit that a fault inverts.
    flipped: Vec<(u32, u8)>,
    #[serde(skip)]
    images: BTreeMap<&'static str, Arc<[u8]>>,
    /// What the CPU reads, from address 0 to the end of the last ROM.
    #[serde(skip)]
    words: Arc<[u16]>,
}

impl Roms {
    #[inline(always)]
    pub(super) fn read(&self, address: u32) -> Option<u16> {
        self.words.get(address as usize / 2).copied()
    }

    pub(super) fn glyphs(&self) -> &Glyphs {
        self.images.get(GLYPHS.name).and_then(|image| image.first_chunk()).unwrap_or(&[0; _])
    }

    pub(super) fn fit(&mut self, name: &str, image: &[u8]) -> Result<(), Refusal> {
        let place = format!("socket `{name}`");
        let Some(socket) = [BOOT, BASIC_4, BASIC_5, GLYPHS].into_iter().find(|it| it.name == name)
        else {
            return Err(Refusal::Absent(place));
        };
        // Open firmware is only as long as it needs to be.
        if image.len() > socket.size || image.len() < socket.size && socket != BOOT {
            return Err(Refusal::Size { place, expected: socket.size, found: image.len() });
        }
        self.images.insert(socket.name, image.into());
        self.map();
        Ok(())
    }

    pub(super) fn insert(&mut self, card: Option<Card>) {
        self.card = card;
        self.map();
    }

    /// Inverts one bit. Returns false if there is no ROM at `address`.
    pub(super) fn flip(&mut self, address: u32, bit: u8) -> bool {
        let found = self.on_the_bus().any(|it| (address as usize).wrapping_sub(it.base) < it.size);
        if found && !self.flipped.contains(&(address, bit)) {
            self.flipped.push((address, bit));
            self.map();
        }
        found
    }

    fn on_the_bus(&self) -> impl Iterator<Item = Socket> {
        [BOOT].into_iter().chain(self.card.map(Card::socket))
    }

    fn map(&mut self) {
        let mut bytes = Vec::new();
        for socket in self.on_the_bus() {
            bytes.resize(socket.base, 0xFF);
            bytes.extend_from_slice(self.images.get(socket.name).map_or(&[], |image| image));
            bytes.resize(socket.base + socket.size, 0xFF);
        }
        for &(address, bit) in &self.flipped {
            if let Some(byte) = bytes.get_mut(address as usize) {
                *byte ^= 1 << (bit % 8);
            }
        }
        self.words = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    }
}
