//! A way for GDB to reach whichever engine is running, since a window may start one after another.

use std::sync::{Mutex, MutexGuard, PoisonError};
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
pub struct Remote(Mutex<Wiring>);

#[derive(Debug, Default)]
struct Wiring {
    engine: Option<Sender<Request>>,
    attached: bool,
    /// GDB knows the CPU of an engine that has gone, and must connect afresh.
    stranded: bool,
}

impl Remote {
    /// With no engine yet.
    pub const fn new() -> Self {
        Self(Mutex::new(Wiring { engine: None, attached: false, stranded: false }))
    }

    pub(crate) fn plug(&self, engine: Sender<Request>) {
        let mut wiring = self.wiring();
        (wiring.engine, wiring.stranded) = (Some(engine), wiring.attached);
    }

    /// The next engine may have plugged in already.
    pub(crate) fn unplug(&self, engine: &Sender<Request>) {
        self.wiring().engine.take_if(|plugged| plugged.same_channel(engine));
    }

    fn send(&self, request: Request) -> bool {
        let wiring = self.wiring();
        !wiring.stranded && wiring.engine.as_ref().is_some_and(|it| it.send(request).is_ok())
    }

    fn wiring(&self) -> MutexGuard<'_, Wiring> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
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
            drop(reply.send(runner.stop()));
        })));
        answer.recv().map_err(|_| Gone)
    }

    fn resume(&self) {
        self.send(Request::Command(Command::Go(glasstty_debug::Goal::Breakpoint)));
    }

    fn halt(&self) {
        if self.send(Request::Command(Command::Pause(true))) {
            self.wiring().attached = true;
        }
    }

    fn release(&self) {
        self.resume();
        let mut wiring = self.wiring();
        (wiring.attached, wiring.stranded) = (false, false);
    }
}
