//! Signals that would otherwise leave the user's terminal in our modes.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::{consts, flag};

#[derive(Default)]
pub(crate) struct Signals {
    end: Arc<AtomicBool>,
    suspend: Arc<AtomicBool>,
}

impl Signals {
    /// They stay caught, so that a second one cannot cut short the saving of the machine's memory.
    pub(crate) fn catch() -> io::Result<Self> {
        let signals = Self::default();
        for &signal in consts::TERM_SIGNALS {
            flag::register(signal, Arc::clone(&signals.end))?;
        }
        #[cfg(unix)]
        {
            flag::register(consts::SIGHUP, Arc::clone(&signals.end))?;
            flag::register(consts::SIGTSTP, Arc::clone(&signals.suspend))?;
        }
        Ok(signals)
    }

    pub(crate) fn ask_to_end(&self) -> bool {
        self.end.load(Ordering::Relaxed)
    }

    pub(crate) fn ask_to_suspend(&self) -> bool {
        self.suspend.swap(false, Ordering::Relaxed)
    }
}

/// Stops the process, and returns when it is continued.
pub(crate) fn suspend() {
    #[cfg(unix)]
    let _ = signal_hook::low_level::emulate_default_handler(consts::SIGTSTP);
}
