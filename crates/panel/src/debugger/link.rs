//! How the views reach the debugger, which lives on the machine's thread. None of them waits.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use crossbeam_channel::{Receiver, TryRecvError, bounded};
use eframe::egui::Context;
use glasstty_core::time::{Hertz, Ticks};
use glasstty_debug::{Breakpoint, Debugger, Error, Goal, Hit, Reader};
use glasstty_live::Activity;

use crate::terminal::Terminal;

/// What most views need to know.
#[derive(Clone)]
pub(super) struct Summary {
    pub(super) pc: u32,
    pub(super) now: Ticks,
    pub(super) clock: u64,
    pub(super) frame: u64,
    /// The scan line, and how far down the picture that is.
    pub(super) beam: Option<(u16, f32)>,
    pub(super) history: Range<Ticks>,
    pub(super) hit: Option<Hit>,
    pub(super) breakpoints: Vec<Breakpoint>,
    pub(super) last_name: u32,
    crystal: Hertz,
}

impl Summary {
    pub(super) fn of(debugger: &Debugger) -> Self {
        let (board, now) = (debugger.machine().board(), debugger.now());
        let beam = board.raster().map(|raster| {
            let line = raster.beam(now).line;
            let down = f32::from(line) - f32::from(raster.picture.start);
            (line, down / raster.picture.len().max(1) as f32)
        });
        Self {
            pc: debugger.pc(),
            clock: board.processor().clock().0,
            frame: board.frames(),
            history: debugger.extent().span,
            hit: debugger.hit().cloned(),
            breakpoints: debugger.breakpoints.all().to_vec(),
            last_name: debugger.last_name(),
            crystal: board.crystal(),
            now,
            beam,
        }
    }

    pub(super) fn seconds(&self, at: Ticks) -> f64 {
        self.crystal.duration(at).as_secs_f64()
    }

    /// In as many columns as the machine's longest address takes.
    pub(super) fn hex(&self, address: u32) -> String {
        let width = self.last_name.count_ones().div_ceil(4) as usize;
        let digits = if width > 5 { width } else { 4 };
        format!("{:>width$}", format!("{address:0digits$x}"))
    }

    pub(super) fn breakpoint_at(&self, address: u32) -> Option<&Breakpoint> {
        self.breakpoints.iter().find(|it| it.address() == Some(address))
    }
}

/// Whenever this changes, so may any answer.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stamp {
    pub(super) activity: Activity,
    pub(super) edits: u64,
    /// It counts on while the machine runs.
    pub(super) tick: u64,
}

/// What one view wants of the others.
pub(super) enum Errand {
    Code(u32),
    Memory(u32),
}

/// What jobs leave behind them.
#[derive(Default)]
pub(super) struct Desk {
    pub(super) edits: u64,
    pub(super) errands: Vec<Errand>,
    complaint: Arc<Mutex<Option<String>>>,
    /// Each job that may take long holds a copy.
    slow_jobs: Arc<()>,
}

impl Desk {
    pub(super) fn complaint(&self) -> Option<String> {
        self.complaint.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn complain(&self, cause: Option<String>) {
        *self.complaint.lock().unwrap_or_else(PoisonError::into_inner) = cause;
    }

    pub(super) fn is_busy(&self) -> bool {
        Arc::strong_count(&self.slow_jobs) > 1
    }

    /// A job that changes what the views show, and not the time.
    pub(super) fn edit(&mut self, terminal: &Terminal, context: &Context, job: impl Job<()>) {
        self.edits += 1;
        terminal.engine.debug(self.reporting(context, job));
    }

    /// Has a job's failure shown, in place of any earlier one.
    fn reporting<T>(
        &self,
        context: &Context,
        job: impl Job<T>,
    ) -> impl FnOnce(&mut Debugger) -> Option<T> + Send + 'static {
        self.complain(None);
        let (complaint, context) = (Arc::clone(&self.complaint), context.clone());
        move |debugger| {
            let outcome = job(debugger).inspect_err(|cause| {
                *complaint.lock().unwrap_or_else(PoisonError::into_inner) = Some(cause.to_string());
            });
            context.request_repaint();
            outcome.ok()
        }
    }
}

pub(super) trait Job<T>: FnOnce(&mut Debugger) -> Result<T, Error> + Send + 'static {}
impl<T, F: FnOnce(&mut Debugger) -> Result<T, Error> + Send + 'static> Job<T> for F {}

/// What a view is given for one frame.
pub(super) struct Link<'a> {
    pub(super) terminal: &'a Terminal,
    pub(super) context: &'a Context,
    pub(super) summary: &'a Summary,
    pub(super) stamp: Stamp,
    /// It is running free, and not merely in the middle of a step.
    pub(super) is_running: bool,
    pub(super) desk: &'a mut Desk,
}

impl Link<'_> {
    pub(super) fn edit(&mut self, job: impl Job<()>) {
        self.desk.edit(self.terminal, self.context, job);
    }

    /// A job that moves the machine, which then stays where it was put.
    pub(super) fn travel<T>(&mut self, job: impl Job<T>) {
        self.request(|debugger| job(debugger).map(drop));
    }

    pub(super) fn go_to(&mut self, at: Ticks) {
        self.travel(move |debugger| debugger.go(Goal::Time(at)));
    }

    /// A job that the user asked for, and may break off.
    pub(super) fn request<T: Send + 'static>(&mut self, job: impl Job<T>) -> Reply<T> {
        let (token, job) =
            (Arc::clone(&self.desk.slow_jobs), self.desk.reporting(self.context, job));
        post(self.terminal, self.context, move |debugger| (job(debugger), drop(token)).0)
    }

    /// Has an address worked out, as `break` would read it.
    pub(super) fn look_up(&mut self, text: String) -> Reply<u32> {
        self.request(move |debugger| {
            let mut reader = Reader::new(&text);
            let address = reader.address(debugger)?;
            reader.finish().map(|()| debugger.locate(address))
        })
    }

    pub(super) fn toggle_breakpoint(&mut self, address: u32) {
        match self.summary.breakpoint_at(address).map(|it| it.id) {
            Some(id) => self.edit(move |debugger| {
                debugger.breakpoints.remove(id);
                Ok(())
            }),
            None => self.edit(breaking(format!("{address:#06x}"))),
        }
    }
}

/// The job that adds a breakpoint, written as for `break`.
pub(super) fn breaking(text: String) -> impl Job<()> {
    move |debugger: &mut Debugger| {
        let breakpoint = Breakpoint::read(&mut Reader::new(&text), debugger)?;
        debugger.breakpoints.add(breakpoint);
        Ok(())
    }
}

/// An answer that is on its way.
pub(super) struct Reply<T>(Option<Receiver<Option<T>>>);

impl<T> Default for Reply<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Reply<T> {
    /// The answer, once.
    pub(super) fn take(&mut self) -> Option<T> {
        let received = self.0.as_ref()?.try_recv();
        self.0.take_if(|_| !matches!(received, Err(TryRecvError::Empty)));
        received.ok()?
    }

    pub(super) fn is_awaited(&self) -> bool {
        self.0.is_some()
    }
}

pub(super) fn post<T: Send + 'static>(
    terminal: &Terminal,
    context: &Context,
    job: impl FnOnce(&mut Debugger) -> Option<T> + Send + 'static,
) -> Reply<T> {
    let ((sender, receiver), context) = (bounded(1), context.clone());
    terminal.engine.debug(move |debugger| {
        sender.send(job(debugger)).ok();
        context.request_repaint();
    });
    Reply(Some(receiver))
}

/// A question that is asked again when it or the machine changes, but never twice at once.
pub(super) struct Query<K, T> {
    asked: Option<(K, Stamp)>,
    reply: Reply<T>,
    /// The latest, which stands until the next has come.
    pub(super) answer: Option<T>,
}

impl<K, T> Default for Query<K, T> {
    fn default() -> Self {
        Self { asked: None, reply: Reply::default(), answer: None }
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Query<K, T> {
    /// Returns the answer that a new one has just replaced.
    pub(super) fn follow(
        &mut self,
        link: &Link<'_>,
        key: K,
        job: impl FnOnce(&mut Debugger, K) -> T + Send + 'static,
    ) -> Option<T> {
        self.ask(link.terminal, link.context, link.stamp, key, job)
    }

    /// The same for what only the user's edits change.
    pub(super) fn settle(
        &mut self,
        link: &Link<'_>,
        key: K,
        job: impl FnOnce(&mut Debugger, K) -> T + Send + 'static,
    ) {
        let stamp = Stamp { activity: Activity::Off, tick: 0, ..link.stamp };
        self.ask(link.terminal, link.context, stamp, key, job);
    }

    pub(super) fn ask(
        &mut self,
        terminal: &Terminal,
        context: &Context,
        stamp: Stamp,
        key: K,
        job: impl FnOnce(&mut Debugger, K) -> T + Send + 'static,
    ) -> Option<T> {
        let replaced = self.reply.take().and_then(|answer| self.answer.replace(answer));
        let question = Some((key.clone(), stamp));
        if !self.reply.is_awaited() && self.asked != question {
            self.asked = question;
            self.reply = post(terminal, context, |debugger| Some(job(debugger, key)));
        }
        replaced
    }

    pub(super) fn is_awaited(&self) -> bool {
        self.reply.is_awaited()
    }
}
