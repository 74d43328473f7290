//! What every part of a machine shares: time, the bus, serial lines and frames.
//!
//! Nothing here touches a file, a thread or the wall clock.

pub mod board;
pub mod bus;
pub mod memory;
pub mod paper;
pub mod picture;
pub mod probe;
pub mod processor;
pub mod raster;
pub mod screen;
pub mod serial;
pub mod speaker;
pub mod time;
