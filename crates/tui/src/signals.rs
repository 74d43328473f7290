//! Ctrl-Z from outside, which would otherwise leave the user's terminal in our modes.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(unix)]
use signal_hook::{consts::SIGTSTP, flag, low_level};

/// Whether the process has been asked to stop.
#[derive(Default)]
pub(crate) struct Suspension(Arc<AtomicBool>);

impl Suspension {
    pub(crate) fn catch() -> io::Result<Self> {
        let suspension = Self::default();
        #[cfg(unix)]
        flag::register(SIGTSTP, Arc::clone(&suspension.0))?;
        Ok(suspension)
    }

    pub(crate) fn is_asked_for(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}

/// Stops the process, and returns when it is continued.
pub(crate) fn suspend() {
    #[cfg(unix)]
    let _ = low_level::emulate_default_handler(SIGTSTP);
}
