//! The `[[socket]]` tables of a machine file.

use serde::{Deserialize, Deserializer, de};

use crate::checksum::{Crc32, Fingerprint};
use crate::{ERASED, Error, SOCKET_LIMIT};

/// A range of ROM that a board sees as one image, however many chips hold it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields, remote = "Self")]
pub struct Socket {
    /// What the board and `--rom` call it, such as `program` or `glyphs`.
    pub name: String,
    /// In bytes.
    pub size: usize,
    /// The CPU's address of its first byte, for images that carry addresses.
    pub base: Option<u32>,
    /// Whether the machine runs with it empty.
    #[serde(default)]
    pub optional: bool,
    /// The open firmware that stands in when no dump is found.
    pub builtin: Option<String>,
    /// An option of the machine. A value of it that is a dump's label asks for that very dump.
    pub chosen_by: Option<String>,
    /// Its known contents, the first preferred.
    #[serde(default, rename = "dump")]
    pub dumps: Vec<Dump>,
}

/// One known content of a socket. Chips that do not fill the socket leave the rest reading FF.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dump {
    /// The revision, such as `3.0`.
    pub label: Option<String>,
    /// In order of address.
    pub chips: Vec<Chip>,
    /// Whether the chips come in pairs on a 16-bit bus: the even bytes, then the odd ones.
    #[serde(default)]
    pub interleave: bool,
    /// The checksum of the chips joined.
    pub crc32: Option<Crc32>,
}

/// One physical ROM.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Chip {
    /// The maker's part number.
    pub part: String,
    /// In bytes.
    pub size: usize,
    /// The checksum of its contents.
    pub crc32: Crc32,
}

/// Checking while parsing lets the parser point at the table that is wrong.
impl<'de> Deserialize<'de> for Socket {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let socket = Self::deserialize(deserializer)?;
        socket.check().map_err(de::Error::custom)?;
        Ok(socket)
    }
}

impl Socket {
    /// Whether the machine cannot run without a dump for it.
    pub fn is_required(&self) -> bool {
        !self.optional && self.builtin.is_none()
    }

    /// The socket as it must be filled when `option` has `value`, if that picks one of its dumps.
    pub fn chosen(&self, option: &str, value: &str) -> Option<Self> {
        let is = |name: &Option<String>, word| {
            name.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(word))
        };
        let dump =
            self.dumps.iter().find(|dump| is(&self.chosen_by, option) && is(&dump.label, value))?;
        Some(Self { optional: false, builtin: None, dumps: vec![dump.clone()], ..self.clone() })
    }

    /// The chips of all its dumps.
    pub fn chips(&self) -> impl Iterator<Item = &Chip> {
        self.dumps.iter().flat_map(|dump| &dump.chips)
    }

    /// The known dump that `image`, a whole socket's worth, holds.
    pub fn recognise(&self, image: &[u8]) -> Option<&Dump> {
        self.dumps.iter().find(|dump| {
            let holds = |(chip, bytes): (&Chip, Vec<u8>)| chip.crc32 == Crc32::of(&bytes);
            dump.chips.iter().zip(dump.split(image)).all(holds)
                && image[dump.size()..].iter().all(|&byte| byte == ERASED)
        })
    }

    /// Neither the chips of a known dump nor a build of open firmware need fill the socket.
    pub(crate) fn may_hold_only(&self, size: usize) -> bool {
        self.dumps.iter().any(|dump| dump.size() == size)
            || self.builtin.is_some() && (1..self.size).contains(&size)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let checked = if (1..=SOCKET_LIMIT).contains(&self.size) {
            self.dumps.iter().try_for_each(|dump| dump.check(self.size))
        } else {
            Err(format!("its size must be from 1 to {SOCKET_LIMIT} bytes"))
        };
        checked.map_err(|cause| Error::Socket { socket: self.name.clone(), cause })
    }
}

impl Dump {
    const CHIP_LIMIT: usize = 64;

    pub(crate) fn size(&self) -> usize {
        self.chips.iter().map(|chip| chip.size).fold(0, usize::saturating_add)
    }

    /// How many chips share each bus word.
    fn lanes(&self) -> usize {
        if self.interleave { 2 } else { 1 }
    }

    /// The offset in the socket of the first byte of chip `index`.
    pub(crate) fn offset(&self, index: usize) -> usize {
        let lane = index % self.lanes();
        self.chips[..index - lane].iter().map(|chip| chip.size).sum::<usize>() + lane
    }

    /// The image that the CPU sees with these contents in the chips.
    pub(crate) fn join(&self, contents: &[&[u8]], socket_size: usize) -> Vec<u8> {
        let mut image = vec![ERASED; socket_size];
        for (index, bytes) in contents.iter().enumerate() {
            let lane = image[self.offset(index)..].iter_mut().step_by(self.lanes());
            lane.zip(*bytes).for_each(|(cell, &byte)| *cell = byte);
        }
        image
    }

    fn split(&self, image: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        self.chips.iter().enumerate().map(|(index, chip)| {
            let lane = image[self.offset(index)..].iter().step_by(self.lanes());
            lane.take(chip.size).copied().collect()
        })
    }

    fn check(&self, socket_size: usize) -> Result<(), String> {
        if !(1..=Self::CHIP_LIMIT).contains(&self.chips.len()) {
            return Err(format!("a dump must have from 1 to {} chips", Self::CHIP_LIMIT));
        }
        if let Some(chip) = self.chips.iter().find(|chip| chip.size == 0) {
            return Err(format!("chip {} has a size of 0", chip.part));
        }
        if self.size() > socket_size {
            return Err(format!("its chips hold {} bytes, but it has {socket_size}", self.size()));
        }
        if self.interleave {
            let is_pair = |pair: &[Chip]| matches!(pair, [even, odd] if even.size == odd.size);
            let paired = self.chips.chunks(2).all(is_pair);
            return if paired {
                Ok(())
            } else {
                Err("interleaved chips come in equal pairs".into())
            };
        }
        let joined = self.chips.iter().map(Chip::fingerprint).reduce(Fingerprint::then);
        match (self.crc32, joined) {
            (Some(stated), Some(joined)) if stated != joined.crc32 => Err(format!(
                "its chips join to CRC32 {}, not {stated}; check their order",
                joined.crc32
            )),
            _ => Ok(()),
        }
    }
}

impl Chip {
    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint { size: self.size as u64, crc32: self.crc32 }
    }
}
