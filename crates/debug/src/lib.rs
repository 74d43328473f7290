//! A firmware debugger for every CPU and board, with no user interface.
//!
//! A [`Debugger`] owns a session and keeps its history: snapshots, and a journal of all input. Any
//! past moment is made again from those, so it goes backwards as well as forwards, and can be
//! asked afterwards who did what and how long it took.

mod analysis;
mod blame;
mod breakpoints;
mod calls;
mod chips;
mod debugger;
mod error;
mod export;
pub mod gdb;
mod goal;
mod history;
mod inspect;
mod language;
mod map;
mod motion;
mod names;
mod reverse;
mod symbols;

pub use analysis::{
    Cost, Coverage, FunctionTime, Mark, MarkKind, Profile, SerialEntry, Timeline, Traced, Traffic,
    Use,
};
pub use blame::{Blame, Cause, Store};
pub use breakpoints::{Breakpoint, Breakpoints, Hit, Trigger};
pub use calls::{Entry, Frame};
pub use chips::Part;
pub use debugger::Debugger;
pub use error::Error;
pub use goal::{Goal, Stop};
pub use history::Extent;
pub use inspect::Listed;
pub use language::{Expression, Reader, lines};
pub use names::{byte_name, printable};
pub use symbols::Symbols;
