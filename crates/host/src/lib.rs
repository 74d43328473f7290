//! The far end of a serial cable, as plain bytes.
//!
//! A [`LinkSpec`] is what the user asks for, and a [`Link`] is that, open. Line rate and flow
//! control are emulated inside the machine, so a link only moves bytes, and never blocks unless it
//! is asked to wait.

#[cfg(unix)]
mod child;
mod file;
mod framing;
mod inbox;
mod link;
mod network;
mod outbox;
#[cfg(unix)]
mod pty;
mod serial;
mod spec;
#[cfg(unix)]
mod terminfo;
#[cfg(unix)]
mod virtual_port;

pub use framing::Framing;
pub use link::{Error, Exit, Link, News, Status, Terminal};
pub use spec::{Endpoint, LinkSpec, SpecError};
