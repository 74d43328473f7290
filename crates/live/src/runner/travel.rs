//! The debugger's part in a live run: rewinding, breakpoints, and jobs that move time.

use std::time::Duration;

use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, Goal, Stop};

use super::Runner;
use crate::{Activity, Notice};

impl Runner {
    /// Has a job done. If it moves the machine, the machine stays where it was put.
    pub(crate) fn lend(&mut self, job: impl FnOnce(&mut Debugger)) {
        let (now, present) = (self.debugger.now(), self.debugger.extent().span.end);
        job(&mut self.debugger);
        if self.debugger.now() != now {
            (self.paused, self.frame) = (true, (0, Ticks::ZERO));
        }
        if self.debugger.extent().span.end < present {
            self.after_jump();
        }
    }

    /// Why the machine is standing still, if it is.
    pub(crate) fn stop(&self) -> Option<Stop> {
        match self.activity() {
            Activity::Running => None,
            Activity::Finished => Some(Stop::TimeLimit),
            _ => self.stopped_by.clone().or(Some(Stop::Interrupted)),
        }
    }

    pub(super) fn stop_at(&mut self, stop: Stop) {
        if let Stop::Breakpoint(hit) = &stop {
            self.publisher.tell(Notice::Done(format!("Breakpoint {}: {}", hit.id, hit.what)));
        }
        self.publisher.look_again();
        (self.paused, self.stopped_by) = (true, Some(stop));
    }

    pub(super) fn go(&mut self, goal: Goal) {
        match self.debugger.aim(goal) {
            Ok(()) => (self.paused, self.pacer, self.stopped_by) = (false, None, None),
            Err(cause) => self.publisher.tell(Notice::Problem(cause.to_string())),
        }
        self.frame = (0, Ticks::ZERO);
    }

    pub(super) fn rewind(&mut self, span: Duration) {
        self.lend(|debugger| drop(debugger.rewind(span)));
        self.rewound = true;
    }

    /// Someone who rewound the terminal, or who types in its past, means to go on from there.
    pub(super) fn take_over(&mut self) {
        self.lend(Debugger::forget_future);
        self.paused &= !std::mem::take(&mut self.rewound);
    }
}
