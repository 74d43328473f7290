//! Questions about a span of history, each answered by replaying it.

mod cost;
mod coverage;
mod profile;
mod serial;
mod timeline;
mod trace;
mod vcd;

pub use self::cost::Cost;
pub use self::coverage::{Coverage, Use};
pub use self::profile::{FunctionTime, Profile};
pub use self::serial::{SerialEntry, Traffic};
pub use self::timeline::{Mark, MarkKind, Timeline};
pub use self::trace::Traced;
