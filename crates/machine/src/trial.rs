//! A trial run of a machine that came from a file.
//!
//! The checksum finds damage, but not a state that was made by hand with chips in a condition that
//! no real one can reach. There are too many fields to vet each, so a copy is run first.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use glasstty_core::picture::Picture;

use crate::{Machine, Report};

/// The name of the thread whose panic is only a verdict, for a panic hook to keep quiet about.
pub const TRIAL_THREAD: &str = "glasstty-trial";
/// Several frames, in which every chip has had its turn.
const SPAN: Duration = Duration::from_millis(100);
/// Thousands of times what a sound machine takes.
const PATIENCE: Duration = Duration::from_secs(5);

pub(crate) fn survives(machine: &Machine) -> bool {
    let (mut copy, (done, verdict)) = (machine.clone(), mpsc::channel());
    let trial = thread::Builder::new().name(TRIAL_THREAD.into()).spawn(move || {
        for span in [Duration::ZERO, SPAN] {
            copy.run_for(span);
            copy.board().draw(&mut Picture::default());
            Report::of(&copy);
        }
        done.send(()).ok();
    });
    trial.is_err() || verdict.recv_timeout(PATIENCE).is_ok()
}
