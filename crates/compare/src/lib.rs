//! What would the real terminal have done with these bytes, and where does another differ?
//!
//! A machine and a [`Peer`] are each asked for their [`View`] after some input. Every search is
//! built on that one question: finding the first byte after which they part, and shrinking the
//! input that gets there.

mod batch;
mod capture;
mod difference;
mod language;
mod outcome;
mod peer;
pub mod report;
mod search;
mod shrink;
mod stops;
mod view;

pub use batch::{Input, Rules, compare};
pub use capture::Format;
pub use difference::{Aspects, Difference};
pub use language::{escaped, generate, stretches};
pub use outcome::{Comparison, Finding, Outcome, Scene};
pub use peer::{Failure, Identity, Peer, PeerSpec};
pub use stops::Looks;
pub use view::{Cell, Dump, View};

/// What prevents a comparison. A peer that crashes or hangs is a result, and no error.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The peer is not there, or reports nothing that was asked for.
    #[error("{0}")]
    Peer(String),
    /// A capture is not in the format that it claims.
    #[error(transparent)]
    Capture(#[from] glasstty_machine::Error),
}
