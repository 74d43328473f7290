//! Going backwards, which is going forwards again from an earlier snapshot.

use std::ops::ControlFlow;
use std::time::Duration;

use glasstty_core::time::Ticks;

use crate::error::impossible;
use crate::{Breakpoint, Breakpoints, Debugger, Error, Hit, Stop, Trigger};

impl Debugger {
    /// Undoes `count` steps, whatever the breakpoints.
    pub fn back(&mut self, count: u64) -> Result<Stop, Error> {
        let mut left = usize::try_from(count).unwrap_or(usize::MAX);
        for window in self.history.windows(Ticks::ZERO..self.now()) {
            if left == 0 {
                break;
            }
            let mut starts = Vec::new();
            self.history.scan(window, |_, stride| starts.push(stride.at))?;
            if let Some(index) = starts.len().checked_sub(left) {
                self.seek(starts[index]);
                return Ok(Stop::Arrived);
            }
            left -= starts.len();
        }
        Ok(if left == 0 { Stop::Arrived } else { self.run_out_of_history() })
    }

    /// Goes back to the last breakpoint met. At an access or an event it stops before the
    /// instruction, so that the program counter is the culprit's.
    pub fn reverse_continue(&mut self) -> Result<Stop, Error> {
        let Some((at, hit)) = self.last_hit(&self.breakpoints.clone())? else {
            return Ok(self.run_out_of_history());
        };
        self.seek(at);
        self.hit = Some(hit.clone());
        Ok(Stop::Breakpoint(hit))
    }

    /// The same for one trigger, whatever the breakpoints. If it was never met, nothing moves.
    pub fn back_to(&mut self, trigger: Trigger) -> Result<(), Error> {
        let mut only = Breakpoints::default();
        only.add(Breakpoint::new(trigger, String::new()));
        let (at, _) =
            self.last_hit(&only)?.ok_or_else(|| impossible("that is nowhere in history"))?;
        self.seek(at);
        Ok(())
    }

    fn last_hit(&mut self, breakpoints: &Breakpoints) -> Result<Option<(Ticks, Hit)>, Error> {
        let now = self.now();
        let earliest = if breakpoints.any_enabled() { Ticks::ZERO } else { now };
        for window in self.history.windows(earliest..now) {
            let mut moment = self.history.moment(window.start);
            let mut watch = breakpoints.clone();
            watch.lose_track();
            watch.take_bearings(&moment.machine);
            let mut last = None;
            self.history.walk(&mut moment, window.end, |machine, stride| {
                for hit in watch.hits(machine, stride) {
                    let at = if hit.is_at_instruction { machine.now() } else { stride.at };
                    if at < now && last.as_ref().is_none_or(|(latest, _)| at > *latest) {
                        last = Some((at, hit));
                    }
                }
                ControlFlow::<()>::Continue(())
            })?;
            if last.is_some() {
                return Ok(last);
            }
        }
        Ok(None)
    }

    /// Goes back by a span of time.
    pub fn rewind(&mut self, span: Duration) -> Stop {
        match self.now().0.checked_sub(self.machine().ticks(span).0).map(Ticks) {
            Some(at) if at >= self.history.start() => {
                self.seek(at);
                Stop::Arrived
            }
            _ => self.run_out_of_history(),
        }
    }

    fn run_out_of_history(&mut self) -> Stop {
        self.seek(self.history.start());
        Stop::StartOfHistory
    }
}
