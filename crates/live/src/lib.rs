//! A machine running in real time on its own thread, for any front end.
//!
//! A front end sends [`Command`]s to an [`Engine`] and shows the [`View`]s that come back. A view
//! is published only when it differs from the last, and one that nobody took is replaced, so a
//! front end that is slow or hidden costs nothing.

mod command;
mod home;
mod pacer;
mod remote;
mod runner;
mod signals;
mod typist;
mod view;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender, bounded, unbounded};
use glasstty_core::time::Ticks;
use glasstty_debug::Debugger;
use glasstty_machine::Spec;
use glasstty_session::Session;

pub use self::command::{Command, Keying};
pub use self::home::{Home, default_machine, demonstration};
pub use self::pacer::Speed;
pub use self::remote::Remote;
use self::runner::{Outlets, Request, Runner};
pub use self::signals::finish_on_signals;
pub use self::view::{Activity, LinkState, Notice, PortView, Status, Tone, View};

/// Notices and tones that nobody takes are dropped beyond this many.
const UNREAD_LIMIT: usize = 256;

/// How a run begins and ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The power-on test takes as long as it did, and is not fast-forwarded.
    pub real_power_on: bool,
    /// When to stop, with [`Activity::Finished`].
    pub limit: Option<Ticks>,
    /// Where GDB will look for the engine.
    pub remote: Option<&'static Remote>,
}

/// See the crate's documentation.
pub struct Engine {
    spec: Arc<Spec>,
    requests: Sender<Request>,
    views: Receiver<View>,
    notices: Receiver<Notice>,
    tones: Receiver<Tone>,
    thread: JoinHandle<Session>,
    plug: Plug,
    interrupt: Arc<AtomicBool>,
}

/// Leaves a [`Remote`] when dropped, which would otherwise keep the thread alive.
struct Plug(Option<&'static Remote>, Sender<Request>);

impl Drop for Plug {
    fn drop(&mut self) {
        self.0.inspect(|remote| remote.unplug(&self.1));
    }
}

impl Engine {
    /// Starts to run `session`. Its thread calls `wake` after each view and notice.
    pub fn start(session: Session, options: Options, wake: impl Fn() + Send + 'static) -> Self {
        let spec = Arc::new(session.machine.spec().clone());
        let (requests, inbox) = unbounded();
        let (view_outlet, views) = bounded(1);
        let (notice_outlet, notices) = bounded(UNREAD_LIMIT);
        let (tone_outlet, tones) = bounded(UNREAD_LIMIT);
        let outlets = Outlets {
            views: view_outlet,
            stale_views: views.clone(),
            notices: notice_outlet,
            tones: tone_outlet,
            wake: Box::new(wake),
        };
        let debugger = Debugger::new(session);
        let interrupt = debugger.interrupt_flag();
        let thread = thread::Builder::new()
            .name("machine".into())
            .spawn(move || Runner::new(debugger, options, outlets).run(&inbox))
            .expect("the system can start a thread");
        options.remote.inspect(|remote| remote.plug(requests.clone()));
        Self {
            spec,
            plug: Plug(options.remote, requests.clone()),
            requests,
            views,
            notices,
            tones,
            thread,
            interrupt,
        }
    }

    /// The machine file.
    pub fn spec(&self) -> &Arc<Spec> {
        &self.spec
    }

    /// Has something done. A refusal comes back as a [`Notice`].
    pub fn send(&self, command: Command) {
        self.requests.send(Request::Command(command)).ok();
    }

    /// Runs `question` on the machine's thread, after the commands already sent.
    pub fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Session) -> T + Send + 'static,
    ) -> Receiver<T> {
        self.debug(|debugger| question(debugger.session_mut()))
    }

    /// The same with the debugger. A job that moves the machine leaves it paused.
    pub fn debug<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Debugger) -> T + Send + 'static,
    ) -> Receiver<T> {
        let (reply, answer) = bounded(1);
        let job =
            |runner: &mut Runner| runner.lend(move |debugger| drop(reply.send(job(debugger))));
        self.requests.send(Request::Job(Box::new(job))).ok();
        answer
    }

    /// Breaks off a job of the debugger's that is taking long.
    pub fn interrupt(&self) {
        self.interrupt.store(true, Ordering::Relaxed);
        self.debug(|debugger| debugger.interrupt_flag().store(false, Ordering::Relaxed));
    }

    /// The newest view, whenever there is one. The first comes at once.
    pub fn views(&self) -> &Receiver<View> {
        &self.views
    }

    /// What the user should be told.
    pub fn notices(&self) -> &Receiver<Notice> {
        &self.notices
    }

    /// Each change of the speaker's sound.
    pub fn tones(&self) -> &Receiver<Tone> {
        &self.tones
    }

    /// Ends the thread, and hands the session back to be closed.
    pub fn stop(self) -> Session {
        drop((self.requests, self.plug));
        self.thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}
