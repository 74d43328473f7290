//! What every part of a machine shares: time, the bus, serial lines and frames.
//!
//! Nothing here touches a file, a thread or the wall clock.

pub mod bus;
pub mod processor;
pub mod time;
