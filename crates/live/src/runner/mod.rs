//! The engine's thread: it catches up with the wall clock, publishes, and sleeps.

mod echo;
mod obey;
mod publish;
mod states;
mod travel;

use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError};
use glasstty_core::board::Control;
use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, Stop};
use glasstty_machine::{Action, Machine};
use glasstty_session::{Error, Session};

use self::echo::Echo;
pub(crate) use self::publish::Outlets;
use self::publish::Publisher;
use crate::pacer::Pacer;
use crate::typist::Typist;
use crate::{Activity, Command, Home, Notice, Options, Speed, signals};

/// Hosts are served between slices. An idle machine runs a frame at a time; after a key it runs
/// in slices this short, so that neither the key nor its echo waits for one.
const ATTENTIVE_SLICE: Duration = Duration::from_millis(2);
/// How long after a key.
const ATTENTION_SPAN: Duration = Duration::from_millis(150);
/// A key's cap and the traffic lamps wait this long to be shown with its echo, so that a slow
/// display is not still painting them when that comes.
const ECHO_WAIT: Duration = Duration::from_millis(70);
/// For a board whose video is stopped, or not yet programmed.
const LONGEST_SLICE: Duration = Duration::from_millis(25);
/// A paste is typed at the firmware's pace, so time is hurried to make it bearable.
const PASTE_SPEED: Speed = Speed::Percent(800);
/// How often a machine that stands still looks at its links.
const IDLE_INTERVAL: Duration = Duration::from_millis(250);

pub(crate) enum Request {
    Command(Command),
    Job(Box<dyn FnOnce(&mut Runner) + Send>),
}

pub(crate) struct Runner {
    debugger: Debugger,
    options: Options,
    powered: bool,
    paused: bool,
    /// What paused it, unless the user did.
    stopped_by: Option<Stop>,
    /// It is paused because it was rewound.
    rewound: bool,
    /// The machine came from a state that this process did not save.
    runs_a_stranger: bool,
    speed: Speed,
    /// Absent whenever time has stood still or jumped.
    pacer: Option<Pacer>,
    typist: Typist,
    attentive_until: Duration,
    echo: Echo,
    /// Until then a view is published only for the sake of its picture.
    echo_due: Duration,
    /// The count of frames, and a moment just after it last rose.
    frame: (u64, Ticks),
    publisher: Publisher,
}

impl Runner {
    pub(crate) fn new(debugger: Debugger, options: Options, outlets: Outlets) -> Self {
        Self {
            typist: Typist::new(&debugger.machine().spec().keyboard),
            publisher: Publisher::new(outlets),
            runs_a_stranger: debugger.now() > Ticks::ZERO,
            debugger,
            options,
            powered: true,
            paused: false,
            stopped_by: None,
            rewound: false,
            echo: Echo::default(),
            echo_due: Duration::ZERO,
            speed: Speed::REAL,
            pacer: None,
            attentive_until: Duration::ZERO,
            frame: (0, Ticks::ZERO),
        }
    }

    /// Runs until the engine is stopped or dropped.
    pub(crate) fn run(mut self, inbox: &Receiver<Request>) -> Session {
        if self.options.remote.is_some() {
            let loaded = Home::usual().load_symbols(&mut self.debugger);
            loaded.unwrap_or_else(|cause| log::warn!("{cause}"));
        }
        loop {
            self.publish();
            let request = match inbox.recv_deadline(self.next_wake()) {
                Err(RecvTimeoutError::Disconnected) => return self.debugger.into_session(),
                received => received.ok(),
            };
            self.catch_up();
            for request in request.into_iter().chain(inbox.try_iter().take(inbox.len())) {
                match request {
                    Request::Command(command) => self.obey(command),
                    Request::Job(job) => job(&mut self),
                }
                self.publisher.look_again();
            }
            self.move_keys();
        }
    }

    fn machine(&self) -> &Machine {
        self.debugger.machine()
    }

    fn activity(&self) -> Activity {
        let is_over = self.options.limit.is_some_and(|limit| self.machine().now() >= limit);
        if is_over || signals::ask_to_end() {
            Activity::Finished
        } else if !self.powered {
            Activity::Off
        } else if self.paused {
            Activity::Paused(self.machine().elapsed())
        } else {
            Activity::Running
        }
    }

    /// The pace of the moment.
    fn pace(&self) -> Speed {
        if !self.options.real_power_on && self.machine().now() < self.machine().ready_at() {
            Speed::Unlimited
        } else if self.typist.pasting() > 0 {
            self.speed.max(PASTE_SPEED)
        } else {
            self.speed
        }
    }

    /// The pacer, which starts afresh after a stop or a change of pace. None while time stands.
    fn pacer(&mut self) -> Option<&mut Pacer> {
        let (pace, running) = (self.pace(), self.activity() == Activity::Running);
        self.pacer.take_if(|pacer| !running || pacer.speed() != pace);
        let fresh = Pacer::new(Instant::now(), self.machine().elapsed(), pace);
        running.then(|| self.pacer.get_or_insert(fresh))
    }

    fn next_wake(&mut self) -> Instant {
        let due = self.machine().board().crystal().duration(self.end_of_slice());
        self.pacer().map_or_else(|| Instant::now() + IDLE_INTERVAL, |pacer| pacer.due(due))
    }

    fn end_of_slice(&self) -> Ticks {
        let machine = self.machine();
        let (now, short) = (machine.now(), machine.ticks(ATTENTIVE_SLICE));
        let end = if machine.elapsed() < self.attentive_until || self.typist.due().is_some() {
            now + short
        } else {
            let frame_end = self.frame.1.saturating_add(machine.board().frame_time());
            let longest = now + machine.ticks(LONGEST_SLICE);
            if frame_end > now { frame_end.min(longest) } else { longest }
        };
        end.min(self.options.limit.unwrap_or(Ticks::NEVER))
    }

    fn catch_up(&mut self) {
        let (reached, pace) = (self.machine().elapsed(), self.pace());
        let Some(pacer) = self.pacer() else { return };
        let target = pacer.target(Instant::now(), reached);
        let target = self.machine().ticks(target);
        while self.machine().now() < target
            && self.pace() == pace
            && self.activity() == Activity::Running
        {
            self.advance(self.end_of_slice().min(target));
            self.move_keys();
        }
    }

    fn advance(&mut self, deadline: Ticks) {
        match self.debugger.advance(deadline) {
            Ok(None) => {}
            Ok(Some(stop)) => self.stop_at(stop),
            Err(Error::Link(cause)) => {
                self.publisher.link_refused(self.debugger.session_mut(), &cause);
            }
            Err(cause) => self.publisher.tell_once(Notice::Problem(cause.to_string())),
        }
        self.publisher.pass_on_news(self.debugger.session_mut());
        let audible = self.pace() != Speed::Unlimited && self.typist.pasting() == 0;
        let machine = self.debugger.machine();
        self.publisher.hear(machine, self.debugger.events(), audible);
        self.echo.hear(machine, self.debugger.events());
        if machine.board().frames() != self.frame.0 {
            self.frame = (machine.board().frames(), machine.now());
        }
    }

    /// Keys wait for the power-on test, for any that a script is typing, and for the present.
    fn move_keys(&mut self) {
        let machine = self.machine();
        let scripted = matches!(machine.current_action(), Some(Action::Type(_)));
        if scripted || machine.now() < machine.ready_at() || self.debugger.is_in_the_past() {
            return;
        }
        let now = machine.elapsed();
        let port = machine.board().port(0);
        let clear = port.is_none_or(|port| port.transmitter_empty() && !port.is_stopped());
        while let Some(control) = self.typist.next_move(now, clear) {
            self.attentive_until = now + ATTENTION_SPAN;
            if let Control::Key { down: true, .. } = control {
                self.echo = Echo::Pressed(self.machine().now());
                self.echo_due = now + ECHO_WAIT;
            }
            self.operate(control);
        }
    }
}
