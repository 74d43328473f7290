//! The run loop: a board, and the inputs that are waiting for their time.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use glasstty_boards::AnyBoard;
use glasstty_core::board::{Board, Control, Event, Happening, Refusal};
use glasstty_core::probe::Cycle;
use glasstty_core::processor::{Processor, Step};
use glasstty_core::serial::{EnqAck, LineEvent, LineInput, Pacing};
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};

use crate::script::{Request, Script, View};
use crate::standing::Standing;
use crate::{Action, Chord, Error, Firmware, Kind, Spec};

/// How often a script takes a look: oftener than any board makes frames.
const LOOK_INTERVAL: Duration = Duration::from_millis(16);
/// The most of the terminal's output that is kept for [`Machine::sent`].
const SENT_LIMIT: usize = 1 << 20;
/// A shorter sound is a key click.
const SHORTEST_BELL: Duration = Duration::from_millis(30);
/// Bursts closer than this are one warbling bell.
const BELL_GAP: Duration = Duration::from_millis(90);

/// What the non-volatile memory holds at power-on.
#[derive(Clone, Copy, Debug)]
pub enum Memory<'a> {
    /// The machine file's settings, which come up on line.
    Preset,
    /// Nothing, as from the factory.
    Blank,
    /// An earlier run's.
    Image(&'a [u8]),
}

/// Everything that changes as a machine runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct State {
    pub(crate) board: AnyBoard,
    /// Controls that wait for their time, earliest first.
    pub(crate) pending: VecDeque<(Ticks, Control)>,
    pub(crate) script: Script,
    ready_at: Ticks,
    next_look: Ticks,
    /// When the last key queued will have been up for long enough.
    typing_until: Ticks,
    latched_keys: BTreeSet<u16>,
    sent: VecDeque<u8>,
    bells: u64,
    tone_began: Ticks,
    bell_ended: Option<Ticks>,
}

/// A terminal. Cloning one takes a snapshot.
#[derive(Clone, Debug)]
pub struct Machine {
    spec: Arc<Spec>,
    pub(crate) firmware: Arc<Firmware>,
    pub(crate) state: State,
    pub(crate) standing: Standing,
    events: Vec<Event>,
    /// Every control applied, while a recording is being made.
    pub(crate) journal: Option<Vec<(Ticks, Control)>>,
}

/// Two machines are equal when their states are, whatever led there.
impl PartialEq for Machine {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

/// Setting up.
impl Machine {
    /// The machine at power-on, with its default options and a host that obeys flow control.
    pub fn new(spec: Spec, firmware: Firmware, memory: Memory<'_>) -> Result<Self, Error> {
        let absent = || Error::Unknown(format!("there is no board `{}`", spec.board));
        let state = State {
            board: AnyBoard::new(&spec.board).ok_or_else(absent)?,
            pending: VecDeque::new(),
            script: Script::default(),
            ready_at: Ticks::ZERO,
            next_look: Ticks::ZERO,
            typing_until: Ticks::ZERO,
            latched_keys: BTreeSet::new(),
            sent: VecDeque::new(),
            bells: 0,
            tone_began: Ticks::ZERO,
            bell_ended: None,
        };
        let mut machine = Self::assemble(spec, firmware, state)?;
        let spec = Arc::clone(&machine.spec);
        spec.choices.iter().try_for_each(|(name, value)| machine.set(name, value))?;
        for (name, setting) in &spec.options {
            machine.set(name, &setting.default)?;
        }
        machine.state.ready_at = machine.millis(spec.terminal.ready_ms);
        match (memory, &spec.nvm) {
            (Memory::Image(image), _) => machine.state.board.load_nvm(image)?,
            (Memory::Preset, Some(nvm)) => machine.state.board.load_nvm(&nvm.preset)?,
            (Memory::Blank, Some(nvm)) => {
                machine.state.ready_at = machine.ready_at() + machine.millis(nvm.blank_delay_ms)
            }
            (Memory::Preset | Memory::Blank, None) => {}
        }
        machine.obey_flow_control(true)?;
        if !spec.keyboard.startup.is_empty() {
            machine.enqueue(Action::Type(spec.keyboard.chords(&spec.keyboard.startup)?));
        }
        Ok(machine)
    }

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
            journal: None,
        })
    }

    /// Changes an option of the machine file.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        Ok(self.operate(self.setting(name, value)?)?)
    }

    /// The control that gives an option of the machine file a value.
    pub fn setting(&self, name: &str, value: &str) -> Result<Control, Error> {
        if self.spec.choices.contains_key(name) {
            return Ok(Control::Set { name: name.to_owned(), value: value.to_owned() });
        }
        let options = &self.spec.options;
        let Some((name, setting)) =
            options.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))
        else {
            let known: Vec<&str> = options.keys().map(String::as_str).collect();
            let machine = &self.spec.name;
            return Err(Error::Unknown(format!(
                "{machine} has no option `{name}`; it has {}",
                known.join(", ")
            )));
        };
        Ok(setting.control(name, value)?)
    }

    /// Makes every port's host obey the terminal's flow control, or send regardless.
    pub fn obey_flow_control(&mut self, obey: bool) -> Result<(), Refusal> {
        let flow = &self.spec.flow;
        let enq_ack = flow
            .enq_ack
            .map(|rule| EnqAck { block: rule.block, patience: self.millis(rule.patience_ms) });
        let obedient = Pacing { receiver: true, dtr: flow.dtr, xon_xoff: flow.xon_xoff, enq_ack };
        let input = LineInput::Pacing(if obey { obedient } else { Pacing::default() });
        (0..self.ports())
            .try_for_each(|port| self.operate(Control::Line { port, input: input.clone() }))
    }
}

/// Input.
impl Machine {
    /// Acts on the board now.
    pub fn operate(&mut self, control: Control) -> Result<(), Refusal> {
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
    pub fn press(&mut self, Chord(keys): &Chord) {
        let spec = Arc::clone(&self.spec);
        let (hold, gap) =
            (self.millis(spec.keyboard.hold_ms.into()), self.millis(spec.keyboard.gap_ms.into()));
        let mut at = self.state.typing_until.max(self.now());
        let mut held = Vec::new();
        for (index, &position) in keys.iter().enumerate() {
            let latched = &mut self.state.latched_keys;
            let down = if spec.keyboard.is_latching(position) {
                !latched.remove(&position) && latched.insert(position)
            } else {
                held.push(position);
                true
            };
            self.schedule(at, Control::Key { position, down });
            at += if index + 1 == keys.len() { hold } else { gap };
        }
        for position in held.into_iter().rev() {
            self.schedule(at, Control::Key { position, down: false });
            at += gap;
        }
        self.state.typing_until = at;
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
                    self.operate(control).unwrap_or_else(|refusal| log::warn!("{refusal}"))
                }
                None => self.take_look(),
            }
            self.collect_events();
        }
    }

    fn take_look(&mut self) {
        let (now, interval) = (self.now(), self.ticks(LOOK_INTERVAL).0);
        let State { script, board, typing_until, next_look, .. } = &mut self.state;
        *next_look = Ticks((now.0 + 1).next_multiple_of(interval));
        for request in
            script.advance(&View { spec: &self.spec, board: &**board, typing: now < *typing_until })
        {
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
        for index in known..self.events.len() {
            self.observe(self.events[index]);
        }
    }

    fn observe(&mut self, Event { at, what }: Event) {
        self.state.script.note_activity(at);
        match what {
            Happening::Line(0, LineEvent::TerminalSent { byte, consumed: false })
                if at >= self.ready_at() =>
            {
                if self.state.sent.len() >= SENT_LIMIT {
                    self.state.sent.pop_front();
                }
                self.state.sent.push_back(byte);
            }
            Happening::Tone(Some(_)) => self.state.tone_began = at,
            Happening::Tone(None) if at >= self.ready_at() => {
                let began = self.state.tone_began;
                if at.since(began) >= self.ticks(SHORTEST_BELL) {
                    let earlier = self.state.bell_ended.replace(at);
                    self.state.bells += u64::from(
                        earlier.is_none_or(|end| began.since(end) > self.ticks(BELL_GAP)),
                    );
                }
            }
            _ => {}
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
        self.state.sent.iter().copied()
    }

    /// How often its bell has rung since it was ready.
    pub fn bells(&self) -> u64 {
        self.state.bells
    }

    fn millis(&self, count: u32) -> Ticks {
        self.ticks(Duration::from_millis(count.into()))
    }
}
