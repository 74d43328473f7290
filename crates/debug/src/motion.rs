//! Going forwards: through history at first, and then into the unknown with the links open.

use std::time::Duration;

use glasstty_core::board::Event;
use glasstty_core::processor::Flow;
use glasstty_core::time::Ticks;
use glasstty_host::{LinkSpec, Status};

use crate::calls::Calls;
use crate::error::impossible;
use crate::goal::{Passage, SourceLine, Target, delivered};
use crate::history::{Input, Stride};
use crate::{Debugger, Error, Goal, Stop};

/// Hosts are served between slices.
const SLICE: Duration = Duration::from_millis(16);

impl Debugger {
    /// How long [`Self::go`] waits, in emulated time, for a terminal that has no more input.
    pub const PATIENCE: Duration = Duration::from_secs(30);

    /// Goes to `goal` as fast as possible, but no faster than a live host that is awaited.
    pub fn go(&mut self, goal: Goal) -> Result<Stop, Error> {
        let began = self.now();
        self.aim(goal)?;
        let bounded = matches!(self.target, Target::Steps(_) | Target::Time { .. })
            || matches!(goal, Goal::Frames(_)) && self.machine().board().frames() > 0;
        let stop = loop {
            match self.hurry() {
                Ok(None) if self.history.heed_interrupt().is_err() => break Ok(Stop::Interrupted),
                Ok(None) if !bounded && self.is_idle_since(began) => break Ok(Stop::Idle),
                Ok(None) => {}
                Ok(Some(stop)) => break Ok(stop),
                Err(cause) => break Err(cause.into()),
            }
        };
        self.target = Target::default();
        stop
    }

    /// Sets the goal for [`Self::advance`]. After any stop it is [`Goal::Breakpoint`] again.
    pub fn aim(&mut self, goal: Goal) -> Result<(), Error> {
        let (now, board) = (self.now(), self.machine().board());
        let until = |at| Target::Time { at, heed_breakpoints: true };
        self.target = match goal {
            Goal::Breakpoint => Target::Breakpoint,
            Goal::Address(address) => Target::Address(address),
            Goal::Steps(0) | Goal::Frames(0) | Goal::ScanLines(0) => until(now),
            Goal::Steps(count) => Target::Steps(count),
            Goal::Over => self.over(None),
            Goal::SourceLine => {
                if !self.symbols.has_lines() {
                    return Err(impossible(
                        "no source lines are known; load symbols that have them",
                    ));
                }
                let line = self.symbols.line(self.pc());
                self.over(Some(line.map(|(file, line)| (file.to_owned(), line))))
            }
            Goal::Out => {
                let innermost = self.call_stack()?.into_iter().next();
                let frame = innermost.ok_or_else(|| impossible("no call is under way"))?;
                let calls = Calls::from_iter([frame]);
                Target::Over(Passage { calls, executed: true, ..Passage::default() })
            }
            Goal::ScanLines(count) => {
                let raster =
                    board.raster().ok_or_else(|| impossible("the video is not running"))?;
                let rest = raster.period.after(count.min(u32::MAX.into()) - 1);
                until(raster.beam(now).ends + rest)
            }
            Goal::Frames(count) => Target::Frame(board.frames().saturating_add(count)),
            Goal::Elapsed(span) => until(now.saturating_add(self.machine().ticks(span))),
            Goal::Time(at) if at < self.history.start() => {
                return Err(impossible("history does not go back so far"));
            }
            Goal::Time(at) => {
                self.seek(at);
                Target::Time { at, heed_breakpoints: false }
            }
            Goal::HostByte(offset) => {
                let at = self.time_before_byte(offset)?;
                self.seek(at);
                Target::HostByte(offset)
            }
        };
        Ok(())
    }

    /// Runs towards the goal until `deadline`, as [`glasstty_session::Session::advance`] does.
    pub fn advance(&mut self, deadline: Ticks) -> Result<Option<Stop>, glasstty_session::Error> {
        self.events.clear();
        let goal = if let Target::Time { at, .. } = self.target { at } else { Ticks::NEVER };
        let mut stop = None;
        while stop.is_none() && self.now() < deadline.min(goal).min(self.limit) {
            let end = self.begin_slice()?.min(deadline).min(goal).min(self.limit);
            stop = self.run_slice(end);
            self.hit =
                if let Some(Stop::Breakpoint(hit)) = &stop { Some(hit.clone()) } else { None };
        }
        let stop = stop
            .or((self.now() >= goal).then_some(Stop::Arrived))
            .or((self.now() >= self.limit).then_some(Stop::TimeLimit));
        if stop.is_some() {
            self.target = Target::default();
        }
        if !self.is_in_the_past() {
            self.session.follow_nvm()?;
        }
        Ok(stop)
    }

    /// What happened during the last [`Self::advance`].
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// One slice, and then a wait if the terminal has outrun a program, which lives in real time.
    pub(crate) fn hurry(&mut self) -> Result<Option<Stop>, glasstty_session::Error> {
        let stop = self.advance(self.now() + self.machine().ticks(SLICE))?;
        let waiting = stop.is_none()
            && !self.is_in_the_past()
            && self.each_port().all(|port| port.backlog() == 0);
        if waiting && let Some(port) = self.live_port() {
            self.session.cables.wait(port, SLICE);
        }
        Ok(stop)
    }

    fn over(&self, leaving: Option<SourceLine>) -> Target {
        let pc = self.machine().board().processor().pc();
        let repeats_at = (self.instruction(pc).flow == Flow::Next).then_some(pc);
        Target::Over(Passage { repeats_at, leaving, ..Passage::default() })
    }

    /// The last moment of history at which the host has not begun to send that byte.
    pub(crate) fn time_before_byte(&mut self, offset: u64) -> Result<Ticks, Error> {
        let (mut early, mut late) = (self.history.start(), self.history.present);
        if delivered(&self.history.moment(early).machine) > offset {
            return Err(impossible("history does not go back to that byte"));
        }
        while late.since(early) > Ticks(1) {
            let middle = Ticks(early.0.midpoint(late.0));
            let mut machine = self.history.moment(middle).machine;
            // This wakes the port, which may be behind.
            machine.forget_input();
            let passed = delivered(&machine) > offset;
            *(if passed { &mut late } else { &mut early }) = middle;
        }
        Ok(early)
    }

    /// Serves the hosts if this is the present. Returns when the slice must end.
    fn begin_slice(&mut self) -> Result<Ticks, glasstty_session::Error> {
        let now = self.now();
        if now >= self.history.next_snapshot(now) {
            self.history.keep(&self.session.machine, self.bookmark);
        }
        let end = self.history.next_snapshot(now).min(now + self.machine().ticks(SLICE * 2));
        if self.is_in_the_past() {
            return Ok(end.min(self.history.present));
        }
        for control in self.session.cables.collect(&self.session.machine)? {
            self.record(Input::Host(control)).map_err(glasstty_machine::Error::from)?;
        }
        // Programs start when the machine is ready, and must not miss what it sends from then on.
        let ready = self.machine().ready_at();
        Ok(if now < ready { end.min(ready) } else { end })
    }

    fn run_slice(&mut self, end: Ticks) -> Option<Stop> {
        let (live, known) = (!self.is_in_the_past(), self.events.len());
        let Self { session, bookmark, history, target, breakpoints, symbols, events, .. } = self;
        let machine = &mut session.machine;
        let watching = target.heeds_breakpoints() && breakpoints.any_enabled();
        let mut stride = Stride::default();
        let mut hear = |stride: &Stride| {
            events.extend(stride.notes.iter().map(|note| Event { at: note.at, what: note.what }));
        };

        let mut stop = None;
        if watching {
            breakpoints.take_bearings(machine);
        } else {
            breakpoints.lose_track();
        }
        if watching || target.needs_steps(machine) {
            while stop.is_none() && machine.now() < end {
                history.journal.step(machine, bookmark, &mut stride);
                hear(&stride);
                let arrived = target.is_reached_by(machine, &stride, symbols);
                let hit = watching.then(|| breakpoints.count_hit(machine, &stride)).flatten();
                stop = hit.map(Stop::Breakpoint).or(arrived.then_some(Stop::Arrived));
            }
        } else {
            history.journal.run(machine, bookmark, end, &mut stride.notes);
            hear(&stride);
        }
        if live {
            history.present = machine.now();
            session.cables.deliver(&events[known..]);
            session.host_log.hear(&events[known..]);
        }
        stop
    }

    fn each_port(&self) -> impl Iterator<Item = &glasstty_core::serial::Port> {
        (0..).map_while(|index| self.machine().board().port(index))
    }

    /// A port whose far end is running in real time.
    fn live_port(&mut self) -> Option<u8> {
        let ready = self.now() >= self.machine().ready_at();
        let (ports, cables) = (self.machine().ports(), &mut self.session.cables);
        (0..ports).filter(|_| ready).find(|&port| {
            !matches!(cables.spec(port), LinkSpec::File(_))
                && matches!(cables.status(port), Some(Status::Open))
        })
    }

    fn is_idle_since(&mut self, began: Ticks) -> bool {
        let still = self.now().since(began.max(self.bookmark.last_input));
        still >= self.machine().ticks(Self::PATIENCE)
            && !self.is_in_the_past()
            && !self.machine().has_input_waiting()
            && self.limit == Ticks::NEVER
            && self.live_port().is_none()
    }
}
