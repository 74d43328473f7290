//! A whole terminal: a board, the ROMs and settings that a machine file gives it, and its input.
//!
//! A [`Machine`] is plain data, and changes only by running and by [`Control`]s stamped in
//! emulated time. Snapshots, recordings and stepping backwards all follow from that.
//!
//! [`Control`]: glasstty_core::board::Control

mod archive;
mod error;
mod files;
mod firmware;
mod inspection;
mod machine;
mod nvm;
mod paper;
mod report;
mod screenshot;
mod script;
mod setup;
mod spec;
mod spool;
mod standing;
mod transcript;
mod trial;
mod typist;

pub use archive::Recording;
pub use error::Error;
pub use files::{read_file, read_text, write_file};
pub use firmware::{Availability, Firmware, Image, Source};
pub use machine::Machine;
pub use nvm::NvmFile;
pub use paper::{PaperFile, Printout};
pub use report::{Report, Span};
pub use screenshot::{raster_png, screenshot};
pub use script::{Action, Patience};
pub use setup::Memory;
pub use spec::{Cap, Colour, Label, Layout, Panel, Phosphor, Place};
pub use spec::{Chord, Key, Keyboard, Kind, Language, Setting, Spec};
pub use spool::Spool;
pub use trial::TRIAL_THREAD;
