//! The debugger: a session, its history, and what the user has set.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use glasstty_core::board::{Control, Event, Refusal};
use glasstty_core::time::{Clocks, Ticks};
use glasstty_machine::{Action, Machine};
use glasstty_session::Session;

use crate::breakpoints::Breakpoints;
use crate::calls::Calls;
use crate::goal::Target;
use crate::history::{Bookmark, Extent, History, Input, Moment};
use crate::{Error, Hit, Symbols};

/// See the crate's documentation.
pub struct Debugger {
    pub(crate) session: Session,
    pub(crate) bookmark: Bookmark,
    pub(crate) history: History,
    pub(crate) target: Target,
    pub(crate) events: Vec<Event>,
    pub(crate) limit: Ticks,
    pub(crate) hit: Option<Hit>,
    course: u64,
    /// The call stack at some earlier time, which saves replaying up to it.
    pub(crate) known_calls: Option<(Ticks, Calls)>,
    /// What stops it.
    pub breakpoints: Breakpoints,
    /// Names, comments and source lines.
    pub symbols: Symbols,
}

impl Debugger {
    /// The memory that history may take, until [`Self::limit_history`] says otherwise.
    pub const HISTORY_LIMIT: usize = 64 << 20;

    /// History begins where the session's machine is. There are no symbols yet.
    pub fn new(session: Session) -> Self {
        Self {
            history: History::new(&session.machine, Self::HISTORY_LIMIT, Arc::default()),
            session,
            bookmark: Bookmark::default(),
            target: Target::default(),
            events: Vec::new(),
            limit: Ticks::NEVER,
            hit: None,
            course: 0,
            known_calls: None,
            breakpoints: Breakpoints::default(),
            symbols: Symbols::default(),
        }
    }

    /// The machine, at the moment that the debugger is at.
    pub fn machine(&self) -> &Machine {
        &self.session.machine
    }

    /// The session. Whoever changes its machine must then call [`Self::start_over`].
    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.session
    }

    /// Hands the session back, to be closed.
    pub fn into_session(self) -> Session {
        self.session
    }

    /// Begins a new history, with the machine as it is.
    pub fn start_over(&mut self) {
        let (limit, interrupt) = (self.extent().limit, self.interrupt_flag());
        self.history = History::new(self.machine(), limit, interrupt);
        (self.bookmark, self.known_calls) = Default::default();
        self.course += 1;
        self.arrive();
    }

    /// Raising this, from any thread, breaks off whatever is taking a long time.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.history.interrupt)
    }

    /// Runs no further than this.
    pub fn limit_time(&mut self, limit: Option<Ticks>) {
        self.limit = limit.unwrap_or(Ticks::NEVER);
    }

    /// Bounds the memory that history takes. One snapshot is kept whatever its size.
    pub fn limit_history(&mut self, bytes: usize) {
        self.history.set_limit(bytes, self.now());
    }

    /// How much history there is.
    pub fn extent(&self) -> Extent {
        self.history.extent()
    }

    /// It rises whenever history is replaced, in part or whole.
    pub fn course(&self) -> u64 {
        self.course
    }

    /// Running on will replay history, and leave the links alone.
    pub fn is_in_the_past(&self) -> bool {
        self.now() < self.history.present
    }

    /// What stopped it here, if a breakpoint did.
    pub fn hit(&self) -> Option<&Hit> {
        self.hit.as_ref()
    }

    /// The machine's time.
    pub fn now(&self) -> Ticks {
        self.machine().now()
    }

    /// The last `span` of history before the machine's time, or as much of it as there is.
    pub fn recent(&self, span: Duration) -> std::ops::Range<Ticks> {
        self.now().since(self.machine().ticks(span)).max(self.history.start())..self.now()
    }

    /// When a CPU clock begins.
    pub fn time_of(&self, clock: Clocks) -> Ticks {
        Ticks(clock.0.saturating_mul(self.ticks_per_clock()))
    }

    /// The CPU clock in which a time falls.
    pub fn clock_at(&self, time: Ticks) -> Clocks {
        Clocks(time.0 / self.ticks_per_clock())
    }

    fn ticks_per_clock(&self) -> u64 {
        let ratio =
            |machine: &Machine| machine.now().0.checked_div(machine.board().processor().clock().0);
        let after_a_step = || {
            let mut machine = self.machine().clone();
            machine.step(&mut Vec::new());
            ratio(&machine)
        };
        ratio(self.machine()).or_else(after_a_step).unwrap_or(1).max(1)
    }
}

/// Changes. Each becomes part of history, and one made in the past replaces what came after.
impl Debugger {
    /// Acts on the board now.
    pub fn operate(&mut self, control: Control) -> Result<(), Refusal> {
        self.change(Input::Control(control))
    }

    /// Adds a step to the machine's script.
    pub fn enqueue(&mut self, action: Action) {
        self.change(Input::Action(action)).ok();
        self.history.measure_again();
    }

    /// Stores bytes in RAM: all of them, or none.
    pub fn poke(&mut self, address: u32, bytes: &[u8]) -> Result<(), Refusal> {
        let poke = |(offset, &data)| Control::Poke { address: address.wrapping_add(offset), data };
        let mut trial = self.machine().clone();
        (0..).zip(bytes).map(poke).try_for_each(|control| trial.operate(control))?;
        (0..).zip(bytes).map(poke).try_for_each(|control| self.operate(control))
    }

    /// Sets a register, a pair or half of one.
    pub fn set_register(&mut self, name: &str, value: u32) -> Result<(), Error> {
        Ok(self.change(Input::Register(name.to_owned(), value))?)
    }

    /// Makes this moment the present. What a live host has sent since is sent again.
    pub fn forget_future(&mut self) {
        if self.is_in_the_past() {
            self.course += 1;
            for input in self.history.cut(self.now(), &self.bookmark) {
                if let Input::Host(_) = input {
                    self.record(input).ok();
                }
            }
        }
        self.known_calls.take_if(|(at, _)| *at > self.session.machine.now());
    }

    fn change(&mut self, input: Input) -> Result<(), Refusal> {
        if self.is_in_the_past() {
            // A refusal must not cost the future.
            input.apply(&mut self.machine().clone())?;
            self.forget_future();
        }
        self.record(input)
    }

    pub(crate) fn record(&mut self, input: Input) -> Result<(), Refusal> {
        let machine = &mut self.session.machine;
        let known = machine.events().len();
        input.apply(machine)?;
        let mut notes = Vec::new();
        self.bookmark.read(&machine.events()[known..], &mut notes);
        self.breakpoints.overhear(notes);
        self.history.journal.append(machine.now(), input, &mut self.bookmark);
        Ok(())
    }

    /// Goes to the first instruction boundary at or after `at`, within history.
    pub(crate) fn seek(&mut self, at: Ticks) {
        let Moment { machine, bookmark } = self.history.moment(at);
        (self.session.machine, self.bookmark) = (machine, bookmark);
        self.arrive();
    }

    fn arrive(&mut self) {
        (self.target, self.hit) = Default::default();
        self.events.clear();
        self.breakpoints.lose_track();
    }
}
