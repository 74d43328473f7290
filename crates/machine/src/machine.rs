//! The run loop: a board, and the inputs that are waiting for their time.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use glasstty_boards::AnyBoard;
use glasstty_core::board::{Board, Control, Event, Happening, Refusal};
use glasstty_core::probe::Cycle;
use glasstty_core::processor::{Processor, Step};
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};

use crate::script::{Request, Script, View};
use crate::standing::Standing;
use crate::transcript::Transcript;
use crate::typist::Typist;
use crate::{Action, Chord, Error, Firmware, Kind, Spec};

/// How often a script takes a look: oftener than any board makes frames.
const LOOK_INTERVAL: Duration = Duration::from_millis(16);
/// Everything that changes as a machine runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct State {
    pub(crate) board: AnyBoard,
    /// Controls that wait for their time, earliest first.
    pub(crate) pending: VecDeque<(Ticks, Control)>,
    pub(crate) script: Script,
    pub(crate) ready_at: Ticks,
    next_look: Ticks,
    typist: Typist,
    transcript: Transcript,
}

impl State {
    pub(crate) fn at_power_on(board: AnyBoard) -> Self {
        Self {
            board,
            pending: VecDeque::new(),
            script: Script::default(),
            ready_at: Ticks::ZERO,
            next_look: Ticks::ZERO,
            typist: Typist::default(),
            transcript: Transcript::default(),
        }
    }
}

/// A terminal. Cloning one takes a snapshot.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(crate) spec: Arc<Spec>,
    pub(crate) firmware: Arc<Firmware>,
    pub(crate) state: State,
    pub(crate) standing: Standing,
    events: Vec<Event>,
    /// A key whose next press is to make no contact.
    pub(crate) missed_key: Option<u16>,
    /// Every control applied, while a recording is being made.
    pub(crate) journal: Option<Vec<(Ticks, Control)>>,
}

/// Two machines are equal when their states are, whatever led there.
impl PartialEq for Machine {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

impl Machine {
    pub(crate) fn assemble(
        spec: Spec,
        firmware: Firmware,
        mut state: State,
    ) -> Result<Self, Error> {
        for image in &firmware.images {
            state.board.fit_rom(&image.socket, &image.bytes)?;
        }
        Ok(Self {
            spec: spec.into(),
            firmware: firmware.into(),
            state,
            standing: Standing::default(),
            events: Vec::new(),
            missed_key: None,
            journal: None,
        })
    }
}

/// Input.
impl Machine {
    /// Acts on the board now.
    pub fn operate(&mut self, control: Control) -> Result<(), Refusal> {
        let is_pressed = |key: &mut u16| control == Control::Key { position: *key, down: true };
        if self.missed_key.take_if(is_pressed).is_some() {
            return Ok(());
        }
        self.state.board.operate(&control)?;
        self.standing.note(&control);
        if let Control::Key { position, down } = control {
            self.events.push(Event { at: self.now(), what: Happening::Key { position, down } });
        }
        if let Some(journal) = &mut self.journal {
            journal.push((self.state.board.now(), control));
        }
        Ok(())
    }

    /// Adds a step to the script, which begins once the machine is ready.
    pub fn enqueue(&mut self, action: Action) {
        if self.state.script.current().is_none() {
            let interval = self.ticks(LOOK_INTERVAL).0;
            self.state.next_look =
                self.ready_at().max(Ticks(self.now().0.next_multiple_of(interval)));
        }
        self.state.script.push(action);
    }

    /// Presses keys after any that are waiting, at a pace that the firmware can follow.
    pub fn press(&mut self, chord: &Chord) {
        let (now, crystal) = (self.now(), self.board().crystal());
        for (at, control) in self.state.typist.press(chord, &self.spec.keyboard, crystal, now) {
            self.schedule(at, control);
        }
    }

    fn schedule(&mut self, at: Ticks, control: Control) {
        let pending = &mut self.state.pending;
        pending.insert(pending.partition_point(|&(due, _)| due <= at), (at, control));
    }
}

/// Running.
impl Machine {
    /// Runs to the first instruction boundary at or after `deadline`.
    pub fn run_until(&mut self, deadline: Ticks) {
        self.events.clear();
        self.attend();
        while self.now() < deadline {
            let until = deadline.min(self.next_attention());
            self.state.board.run_until(until);
            self.attend();
        }
    }

    /// Runs for `span` of emulated time.
    pub fn run_for(&mut self, span: Duration) {
        self.run_until(self.now().saturating_add(self.ticks(span)));
    }

    /// Runs until the script is over and the terminal is idle.
    pub fn run_script(&mut self) {
        self.enqueue(Action::Settle);
        while self.current_action().is_some() {
            self.run_until(self.state.next_look.max(self.now() + Ticks(1)));
        }
    }

    /// Runs one step of the CPU, appending its bus cycles to `cycles`.
    pub fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step {
        self.events.clear();
        self.attend();
        let step = self.state.board.step(cycles);
        self.attend();
        step
    }

    fn next_attention(&self) -> Ticks {
        let control = self.state.pending.front().map_or(Ticks::NEVER, |&(at, _)| at);
        control.min(if self.current_action().is_some() {
            self.state.next_look
        } else {
            Ticks::NEVER
        })
    }

    /// Does everything that has come due, between two instructions.
    fn attend(&mut self) {
        let now = self.now();
        self.collect_events();
        while self.next_attention() <= now {
            match self.state.pending.pop_front_if(|(at, _)| *at <= now) {
                Some((_, control)) => {
                    self.operate(control).unwrap_or_else(|refusal| log::warn!("{refusal}"));
                }
                None => self.take_look(),
            }
            self.collect_events();
        }
    }

    fn take_look(&mut self) {
        let (now, interval) = (self.now(), self.ticks(LOOK_INTERVAL).0);
        let State { script, board, typist, next_look, .. } = &mut self.state;
        *next_look = Ticks((now.0 + 1).next_multiple_of(interval));
        for request in script.advance(&View {
            spec: &self.spec,
            board: &**board,
            typing: typist.is_typing(now),
        }) {
            match request {
                Request::Operate(control) => self.schedule(now, control),
                Request::Press(chord) => self.press(&chord),
            }
        }
    }

    fn collect_events(&mut self) {
        let known = self.events.len();
        self.state.board.drain_events(&mut self.events);
        self.events[known..].sort_by_key(|event| event.at);
        let State { board, script, transcript, ready_at, .. } = &mut self.state;
        for event in &self.events[known..] {
            script.note_activity(event.at);
            transcript.observe(event, board.crystal(), *ready_at);
        }
    }
}

/// Looking, which never changes anything.
impl Machine {
    /// Its machine file.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Its ROMs.
    pub fn firmware(&self) -> &Firmware {
        &self.firmware
    }

    /// How far it speaks for the real terminal.
    pub fn kind(&self) -> Kind {
        self.firmware.kind(&self.spec)
    }

    /// Its board: the screen, the picture, the ports, the lamps and the CPU.
    pub fn board(&self) -> &dyn Board {
        &*self.state.board
    }

    /// Its CPU, for a debugger to change. A recording does not hold such changes.
    pub fn processor_mut(&mut self) -> &mut dyn Processor {
        self.state.board.processor_mut()
    }

    /// How many serial ports it has.
    pub fn ports(&self) -> u8 {
        (0..u8::MAX).take_while(|&index| self.board().port(index).is_some()).count() as u8
    }

    /// The time since power-on.
    pub fn now(&self) -> Ticks {
        self.board().now()
    }

    /// The same, in seconds.
    pub fn elapsed(&self) -> Duration {
        self.board().crystal().duration(self.now())
    }

    /// A span in ticks of its crystal.
    pub fn ticks(&self, span: Duration) -> Ticks {
        self.board().crystal().ticks(span)
    }

    /// When its power-on test is over.
    pub fn ready_at(&self) -> Ticks {
        self.state.ready_at
    }

    /// What happened during the last run or step.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The step of the script that is under way or next.
    pub fn current_action(&self) -> Option<&Action> {
        self.state.script.current()
    }

    /// Text that the script gave up waiting for, or has yet to see.
    pub fn unseen_text(&self) -> Option<&str> {
        self.state.script.unseen_text()
    }

    /// What it has sent on port 1 since it was ready, less flow control: the last MiB at most.
    pub fn sent(&self) -> impl Iterator<Item = u8> {
        self.state.transcript.sent()
    }

    /// How often its bell has rung since it was ready.
    pub fn bells(&self) -> u64 {
        self.state.transcript.bells()
    }

    pub(crate) fn millis(&self, count: u32) -> Ticks {
        self.ticks(Duration::from_millis(count.into()))
    }
}
