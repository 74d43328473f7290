//! The window, if this build has one and the user's desktop allows it.

use std::path::PathBuf;

use glasstty_live::Options;
use glasstty_session::Session;

/// A desktop that a window can be put on.
#[cfg(feature = "window")]
pub(crate) struct Desktop(glasstty_panel::Display);

#[cfg(feature = "window")]
impl Desktop {
    pub(crate) fn find() -> Option<Self> {
        use glasstty_panel::{Display, Failure};
        let explain = |failure: &Failure| {
            if !matches!(failure, Failure::NoDisplay) {
                log::warn!("{failure}");
            }
        };
        Display::open().inspect_err(explain).ok().map(Self)
    }

    /// Runs a session in a window. Returns the one that was there at the end, and false if there
    /// could be no window after all.
    pub(crate) fn show(
        self,
        session: Session,
        options: Options,
        rom_path: &[PathBuf],
    ) -> (Session, bool) {
        let (session, shown) = self.0.show(session, options, rom_path.to_vec());
        (session, shown.inspect_err(|failure| log::warn!("{failure}")).is_ok())
    }
}

#[cfg(not(feature = "window"))]
pub(crate) enum Desktop {}

#[cfg(not(feature = "window"))]
impl Desktop {
    pub(crate) fn find() -> Option<Self> {
        None
    }

    pub(crate) fn show(self, _: Session, _: Options, _: &[PathBuf]) -> (Session, bool) {
        match self {}
    }
}
