//! Asynchronous serial lines, exact to the bit.
//!
//! A character is a waveform on a wire, and a receiver samples it with its own clock. A wrong
//! rate, a wrong parity or a late read therefore gives the error that the real line would.

mod format;
mod host;
mod port;
mod receiver;
mod wire;

#[cfg(test)]
mod tests;

pub use format::{Format, Parity, StopBits};
pub use host::{EnqAck, Pacing};
pub use port::{LineEvent, LineInput, ModemInputs, ModemOutputs, Port};
pub use receiver::Received;
