//! The checksums by which dumps are known.

use std::fmt;

use crc32fast::Hasher;
use serde::Deserialize;

/// A CRC-32 as zip and MAME compute it. Machine files write it as eight hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Crc32(pub u32);

impl Crc32 {
    /// The checksum of `bytes`.
    pub fn of(bytes: &[u8]) -> Self {
        Self(crc32fast::hash(bytes))
    }
}

impl fmt::Display for Crc32 {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{:08x}", self.0))
    }
}

impl TryFrom<String> for Crc32 {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.strip_prefix("0x").unwrap_or(&text);
        match u32::from_str_radix(digits, 16) {
            Ok(crc) if digits.len() == 8 && !digits.starts_with('+') => Ok(Self(crc)),
            _ => Err(format!("a CRC32 is eight hexadecimal digits, not {text:?}")),
        }
    }
}

/// What identifies some bytes without holding them. A zip's directory has one for each member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint {
    pub(crate) size: u64,
    pub(crate) crc32: Crc32,
}

impl Fingerprint {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self { size: bytes.len() as u64, crc32: Crc32::of(bytes) }
    }

    /// The fingerprint of these bytes followed by those of `next`.
    pub(crate) fn then(self, next: Self) -> Self {
        let mut hasher = Hasher::new_with_initial_len(self.crc32.0, self.size);
        hasher.combine(&Hasher::new_with_initial_len(next.crc32.0, next.size));
        Self { size: self.size + next.size, crc32: Crc32(hasher.finalize()) }
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} bytes, CRC32 {}", self.size, self.crc32)
    }
}
