//! The window, if this build has one and the user's desktop allows it.

use std::path::PathBuf;

use glasstty_live::Options;
use glasstty_session::Session;

/// Runs a session in a window. Returns the one that was there at the end, and false if there
/// could be no window.
#[cfg(feature = "window")]
pub(crate) fn show(session: Session, options: Options, rom_path: &[PathBuf]) -> (Session, bool) {
    use glasstty_panel::{Display, Failure};
    let (session, shown) = match Display::open() {
        Ok(display) => display.show(session, options, rom_path.to_vec()),
        Err(failure) => (session, Err(failure)),
    };
    match &shown {
        Ok(()) | Err(Failure::NoDisplay) => {}
        Err(failure) => log::warn!("{failure}"),
    }
    (session, shown.is_ok())
}

#[cfg(not(feature = "window"))]
pub(crate) fn show(session: Session, _: Options, _: &[PathBuf]) -> (Session, bool) {
    (session, false)
}
