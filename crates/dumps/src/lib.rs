//! ROM dumps, as users really hold them.
//!
//! A machine file describes each [`Socket`] by the sizes and checksums of its chips. [`load`]
//! fills the sockets from a [`SearchPath`], whatever the files are called and however they are
//! packed, or says in one message what is missing. [`Inventory`] is the same search on its own.

mod checksum;
mod error;
mod filing;
mod image;
mod inventory;
mod load;
mod missing;
mod search;
mod search_path;
mod socket;
mod text;

pub use checksum::Crc32;
pub use error::Error;
pub use filing::{Filed, Filing};
pub use inventory::Inventory;
pub use load::{Origin, Replacement, Rom, RomSet, load};
pub use search::Location;
pub use search_path::{SearchPath, user_rom_folder};
pub use socket::{Chip, Dump, Socket};
pub use text::{TextError, decode_text};

/// The most bytes in a socket.
const SOCKET_LIMIT: usize = 16 << 20;
/// The most bytes read from one file: room for a full socket as Intel HEX.
const FILE_LIMIT: u64 = 64 << 20;
/// What an unprogrammed byte of a ROM reads as.
const ERASED: u8 = 0xFF;
