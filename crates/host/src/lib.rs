//! The far end of a serial cable, as plain bytes.
//!
//! A [`LinkSpec`] is what the user asks for, and a [`Link`] is that, open. Line rate and flow
//! control are emulated inside the machine, so a link only moves bytes, and never blocks unless it
//! is asked to wait.

#[cfg(unix)]
mod child;
mod file;
mod link;
mod outbox;
mod spec;
#[cfg(unix)]
mod terminfo;

pub use link::{Error, Exit, Link, Status, Terminal};
pub use spec::{LinkSpec, SpecError};
