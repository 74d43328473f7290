//! Signals that ask the process to end, taken as the end of the run so that its files are written.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag};

static ASKED_TO_END: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on such a signal makes every engine [`Finished`](crate::Activity::Finished).
///
/// They stay caught, so that a second one cannot cut short the saving of the machine's memory.
pub fn finish_on_signals() -> io::Result<()> {
    let signals = consts::TERM_SIGNALS.iter();
    #[cfg(unix)]
    let signals = signals.chain(&[consts::SIGHUP]);
    for &signal in signals {
        flag::register(signal, Arc::clone(&ASKED_TO_END))?;
    }
    Ok(())
}

pub(crate) fn ask_to_end() -> bool {
    ASKED_TO_END.load(Ordering::Relaxed)
}
