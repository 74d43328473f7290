//! Going backwards, which is going forwards again from an earlier snapshot.

use std::ops::ControlFlow;
use std::time::Duration;

use glasstty_core::time::Ticks;

use crate::{Debugger, Error, Stop};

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
        let now = self.now();
        let earliest = if self.breakpoints.any_enabled() { Ticks::ZERO } else { now };
        for window in self.history.windows(earliest..now) {
            let mut moment = self.history.moment(window.start);
            let mut watch = self.breakpoints.clone();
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
            if let Some((at, hit)) = last {
                self.seek(at);
                self.hit = Some(hit.clone());
                return Ok(Stop::Breakpoint(hit));
            }
        }
        Ok(self.run_out_of_history())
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
