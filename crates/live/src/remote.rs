//! A way for GDB to reach whichever engine is running, since a window may start one after another.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crossbeam_channel::{Sender, bounded};
use glasstty_debug::Stop;
use glasstty_debug::gdb::{Gone, Job, Owner};

use crate::Command;
use crate::runner::{Request, Runner};

/// How often a GDB that is waiting asks whether the machine has stopped.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// An engine that is given this in its [`Options`](crate::Options) plugs into it while it runs.
#[derive(Debug, Default)]
pub struct Remote(Mutex<Option<Sender<Request>>>);

impl Remote {
    /// With no engine yet.
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub(crate) fn plug(&self, engine: Option<Sender<Request>>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = engine;
    }

    fn send(&self, request: Request) {
        let engine = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        engine.as_ref().map(|engine| engine.send(request));
    }
}

impl Owner for Remote {
    fn lend(&self, job: Job) {
        self.send(Request::Job(Box::new(|runner| runner.lend(job))));
    }

    fn run(&self) -> Result<Option<Stop>, Gone> {
        std::thread::sleep(POLL_INTERVAL);
        let (reply, answer) = bounded(1);
        self.send(Request::Job(Box::new(move |runner: &mut Runner| {
            drop(reply.send(runner.stop()))
        })));
        answer.recv().map_err(|_| Gone)
    }

    fn resume(&self) {
        self.send(Request::Command(Command::Go(glasstty_debug::Goal::Breakpoint)));
    }

    fn halt(&self) {
        self.send(Request::Command(Command::Pause(true)));
    }

    fn release(&self) {
        self.resume();
    }
}
