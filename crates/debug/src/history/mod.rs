//! The past: snapshots, and the journal from which any moment between them is made again.
//!
//! Nothing else is recorded while a machine runs. Stepping back, blame, profiles and traces all
//! replay what they need, so none of them has to be switched on beforehand.

mod journal;
mod stride;

use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

pub(crate) use self::journal::{Bookmark, Input, Journal};
pub(crate) use self::stride::{Note, Stride, bytes_moved};
use crate::Error;

/// Between snapshots, near the moment that the user is at.
const INTERVAL: Duration = Duration::from_millis(100);
const NEAR: Duration = Duration::from_millis(4);
/// A machine that is larger than this, as with a long `--send`, is copied less often.
const SMALL_MACHINE: usize = 1 << 20;
/// Snapshots between one measuring of their size and the next.
const MEASURE_EVERY: u32 = 64;
/// The first window of a search backwards. Each is four times the last, up to the longest.
const FIRST_WINDOW: Duration = Duration::from_micros(500);
const LONGEST_WINDOW: Duration = Duration::from_millis(500);

/// A machine at some time in its history.
#[derive(Clone)]
pub(crate) struct Moment {
    pub(crate) machine: Machine,
    pub(crate) bookmark: Bookmark,
}

struct Snapshot {
    at: Ticks,
    size: usize,
    moment: Box<Moment>,
}

/// How much history there is.
#[derive(Clone, Debug)]
pub struct Extent {
    /// From the earliest moment that can be reached to the latest that has been.
    pub span: Range<Ticks>,
    /// How many snapshots it has.
    pub snapshots: usize,
    /// The memory that it takes.
    pub bytes: usize,
    /// The most that it may take.
    pub limit: usize,
}

pub(crate) struct History {
    /// Earliest first, and never empty.
    snapshots: Vec<Snapshot>,
    /// One more, from just before the last visit, since the next is usually a little earlier.
    nearby: Option<Box<Moment>>,
    pub(crate) journal: Journal,
    /// The latest time that has been reached.
    pub(crate) present: Ticks,
    pub(crate) interrupt: Arc<AtomicBool>,
    limit: usize,
    footprint: usize,
    unmeasured: u32,
    second: Ticks,
}

impl History {
    pub(crate) fn new(machine: &Machine, limit: usize, interrupt: Arc<AtomicBool>) -> Self {
        let mut history = Self {
            snapshots: Vec::new(),
            nearby: None,
            journal: Journal::default(),
            present: machine.now(),
            interrupt,
            limit,
            footprint: machine.footprint(),
            unmeasured: 0,
            second: machine.ticks(Duration::from_secs(1)),
        };
        history.keep(machine, Bookmark::default());
        history
    }

    pub(crate) fn start(&self) -> Ticks {
        self.snapshots[0].at
    }

    pub(crate) fn extent(&self) -> Extent {
        let (span, snapshots) = (self.start()..self.present, self.snapshots.len());
        Extent { span, snapshots, bytes: self.size(), limit: self.limit }
    }

    pub(crate) fn set_limit(&mut self, limit: usize, now: Ticks) {
        self.limit = limit;
        self.thin(now);
    }

    pub(crate) fn ticks(&self, span: Duration) -> Ticks {
        Ticks((span.as_micros() * u128::from(self.second.0) / 1_000_000) as u64)
    }

    /// When a machine that is running from `now` should next be offered to [`Self::keep`].
    pub(crate) fn next_snapshot(&self, now: Ticks) -> Ticks {
        self.snapshots[self.latest(now)].at + self.interval()
    }

    /// The machine may have grown.
    pub(crate) fn measure_again(&mut self) {
        self.unmeasured = MEASURE_EVERY;
    }

    pub(crate) fn keep(&mut self, machine: &Machine, bookmark: Bookmark) {
        self.unmeasured += 1;
        if self.unmeasured > MEASURE_EVERY {
            (self.footprint, self.unmeasured) = (machine.footprint(), 0);
        }
        let (at, moment) = (machine.now(), Moment { machine: machine.clone(), bookmark }.into());
        let index = self.snapshots.partition_point(|snapshot| snapshot.at <= at);
        self.snapshots.insert(index, Snapshot { at, size: self.footprint, moment });
        self.thin(at);
    }

    /// Makes `now` the present. Returns the inputs that were still to come.
    pub(crate) fn cut(&mut self, now: Ticks, bookmark: &Bookmark) -> Vec<Input> {
        self.snapshots.truncate(self.latest(now) + 1);
        (self.present, self.nearby) = (now, None);
        self.journal.split_off(bookmark)
    }

    /// The machine at the first instruction boundary at or after `at`.
    pub(crate) fn moment(&mut self, at: Ticks) -> Moment {
        let at = at.min(self.present);
        let kept = &self.snapshots[self.latest(at)];
        let nearer = self.nearby.as_ref().filter(|it| (kept.at..=at).contains(&it.machine.now()));
        let mut moment = Moment::clone(nearer.unwrap_or(&kept.moment));
        // Where snapshots have been thinned, the next visit should not have so far to come.
        while at.since(moment.machine.now()) > self.interval() * 2 {
            let half_way = Ticks(at.0.midpoint(moment.machine.now().0));
            self.run(&mut moment, half_way);
            self.keep(&moment.machine, moment.bookmark);
        }
        let near = self.ticks(NEAR);
        if at.since(moment.machine.now()) > near * 2 {
            self.run(&mut moment, at - near);
            self.nearby = Some(moment.clone().into());
        }
        self.run(&mut moment, at);
        moment
    }

    /// Runs at full speed, and returns what happened on the way.
    pub(crate) fn run(&self, moment: &mut Moment, deadline: Ticks) -> Vec<Note> {
        let mut notes = Vec::new();
        self.journal.run(&mut moment.machine, &mut moment.bookmark, deadline, &mut notes);
        notes
    }

    /// Shows `visit` each step that begins before `end`, with the machine after it.
    pub(crate) fn walk<T>(
        &self,
        moment: &mut Moment,
        end: Ticks,
        mut visit: impl FnMut(&Machine, &Stride) -> ControlFlow<T>,
    ) -> Result<Option<T>, Error> {
        let mut stride = Stride::default();
        while moment.machine.now() < end {
            self.heed_interrupt()?;
            self.journal.step(&mut moment.machine, &mut moment.bookmark, &mut stride);
            if let ControlFlow::Break(found) = visit(&moment.machine, &stride) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The same, for every step that begins in `span`.
    pub(crate) fn scan(
        &mut self,
        span: Range<Ticks>,
        mut visit: impl FnMut(&Machine, &Stride),
    ) -> Result<(), Error> {
        let mut moment = self.moment(span.start);
        let visit = |machine: &Machine, stride: &Stride| {
            visit(machine, stride);
            ControlFlow::<()>::Continue(())
        };
        self.walk(&mut moment, span.end.min(self.present), visit).map(drop)
    }

    /// What happened in `span`, without the cost of stepping.
    pub(crate) fn notes(&mut self, span: Range<Ticks>) -> Result<Vec<Note>, Error> {
        let (mut moment, mut notes) = (self.moment(span.start), Vec::new());
        let end = span.end.min(self.present);
        while moment.machine.now() < end {
            self.heed_interrupt()?;
            let deadline = end.min(moment.machine.now() + self.second);
            notes.append(&mut self.run(&mut moment, deadline));
        }
        Ok(notes)
    }

    /// Cuts `span` into ever longer windows, the latest first.
    pub(crate) fn windows(&self, span: Range<Ticks>) -> impl Iterator<Item = Range<Ticks>> + use<> {
        let (first, mut end) = (span.start.max(self.start()), span.end);
        let (mut length, longest) = (self.ticks(FIRST_WINDOW), self.ticks(LONGEST_WINDOW));
        std::iter::from_fn(move || {
            let window = end.since(length).max(first)..end;
            (end, length) = (window.start, (length * 4).min(longest));
            (window.start < window.end).then_some(window)
        })
    }

    pub(crate) fn heed_interrupt(&self) -> Result<(), Error> {
        let raised = self.interrupt.load(Ordering::Relaxed);
        if raised && self.interrupt.swap(false, Ordering::Relaxed) {
            return Err(Error::Interrupted);
        }
        Ok(())
    }

    fn interval(&self) -> Ticks {
        self.ticks(INTERVAL) * self.footprint.div_ceil(SMALL_MACHINE) as u64
    }

    /// The last snapshot that is not after `at`, or else the first.
    fn latest(&self, at: Ticks) -> usize {
        self.snapshots.partition_point(|snapshot| snapshot.at <= at).saturating_sub(1)
    }

    fn size(&self) -> usize {
        self.snapshots.iter().map(|snapshot| snapshot.size).sum::<usize>() + self.journal.size()
    }

    /// Keeps within the limit. Gaps grow with their distance from `focus`, so the far past is
    /// slower to reach; it is given up only when the journal takes half of the memory.
    fn thin(&mut self, focus: Ticks) {
        while self.size() > self.limit {
            let may_forget = self.snapshots.get(1).is_some_and(|second| second.at <= focus);
            let harm = |trio: &[Snapshot]| {
                (trio[2].at - trio[0].at).0 as f64 / (trio[1].at.0.abs_diff(focus.0) + 1) as f64
            };
            let harms = (1..).zip(self.snapshots.windows(3).map(harm));
            let least = harms.min_by(|one, other| one.1.total_cmp(&other.1));
            match least.filter(|_| !may_forget || self.journal.size() <= self.limit / 2) {
                Some((index, _)) => drop(self.snapshots.remove(index)),
                None if may_forget => {
                    self.snapshots.remove(0);
                    self.journal.forget_before(&self.snapshots[0].moment.bookmark);
                }
                None => return,
            }
        }
    }
}
