//! Carries out commands.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::time::Ticks;
use glasstty_debug::Goal;
use glasstty_machine::{Action, Machine};
use glasstty_session::Error;

use super::Runner;
use crate::{Command, Keying, Notice, Speed, demonstration};

/// A longer paste would take hours to type, and is surely a slip.
const PASTE_LIMIT: usize = 100_000;

impl Runner {
    pub(super) fn obey(&mut self, command: Command) {
        if let Err(cause) = self.try_to_obey(command) {
            self.publisher.tell(Notice::Problem(cause.to_string()));
        }
    }

    pub(super) fn operate(&mut self, control: Control) {
        if let Err(refusal) = self.debugger.operate(control) {
            self.publisher.tell(Notice::Problem(refusal.to_string()));
        }
    }

    fn try_to_obey(&mut self, command: Command) -> Result<(), Error> {
        match command {
            Command::Keys(keying) if self.powered => self.key(keying),
            Command::Keys(_) => {}
            Command::Power(true) if !self.powered => self.cycle_power()?,
            Command::Power(on) => self.powered = on,
            Command::Reset => self.reset()?,
            Command::Demonstrate => self.demonstrate()?,
            Command::Pause(false) if self.rewound => self.take_over(),
            Command::Pause(false) => self.go(Goal::Breakpoint),
            Command::Pause(true) => self.paused = true,
            Command::Rewind(span) => self.rewind(span),
            Command::Go(goal) => {
                self.rewound = false;
                self.go(goal);
            }
            Command::Speed(speed) => self.speed = speed,
            Command::RealPowerOn(real) => self.options.real_power_on = real,
            Command::SaveState(path) => self.save_state(&path)?,
            Command::LoadState(path) => self.load_state(&path)?,
            Command::Plug(port, link) => {
                self.publisher.forget_link(port);
                let control = self.debugger.session_mut().cables.plug(port, link);
                self.operate(control);
            }
            Command::Set(name, value) => self.operate(self.machine().setting(&name, &value)?),
            Command::Operate(control) => self.operate(control),
        }
        Ok(())
    }

    fn key(&mut self, keying: Keying) {
        if matches!(keying, Keying::Press(_) | Keying::Tap(_) | Keying::Paste(_)) {
            self.take_over();
        }
        // At speed, the briefest touch would last long enough to repeat.
        let hurried = self.speed > Speed::REAL;
        let repeats = self.machine().spec().keyboard.repeats && !hurried;
        match keying {
            Keying::Press(chord) if !hurried => self.typist.press(chord),
            Keying::Press(chord) | Keying::Tap(chord) => self.typist.tap(chord),
            Keying::Repeat(chord) if !repeats && !self.typist.is_waiting() => {
                self.typist.tap(chord);
            }
            Keying::Nudge(chord) if !self.typist.is_waiting() => self.typist.tap(chord),
            Keying::Repeat(_) | Keying::Nudge(_) => {}
            Keying::Release(chord) => self.typist.release(chord.0.last().copied()),
            Keying::Rest(modifiers) => self.typist.rest_on(modifiers),
            Keying::ReleaseAll => {
                self.typist.release(None);
                self.typist.rest_on(Vec::new());
            }
            Keying::Paste(text) => self.paste(&text),
            Keying::StopPaste => self.typist.stop_paste(),
        }
    }

    /// Text that cannot be typed exactly is not typed at all: a shell would run what was left.
    fn paste(&mut self, text: &str) {
        let keyboard = &self.debugger.machine().spec().keyboard;
        let text = text.replace("\r\n", "\n");
        let chords = if text.chars().count() > PASTE_LIMIT {
            Err(format!("it is longer than {PASTE_LIMIT} characters"))
        } else {
            text.chars().map(|character| keyboard.character(character)).collect()
        };
        match chords {
            Ok::<Vec<_>, _>(chords) => chords.into_iter().for_each(|it| self.typist.paste(it)),
            Err(cause) => {
                self.publisher.tell(Notice::Problem(format!("Nothing was pasted: {cause}")));
            }
        }
    }

    fn reset(&mut self) -> Result<(), Error> {
        self.take_over();
        let spec = self.debugger.machine().spec();
        let keyboard = &spec.keyboard;
        if keyboard.reset.is_empty() || !self.powered {
            return self.cycle_power();
        }
        keyboard.chords(&keyboard.reset)?.into_iter().for_each(|chord| self.typist.tap(chord));
        self.typist.pause(Duration::from_millis(spec.terminal.ready_ms.into()));
        keyboard.chords(&keyboard.startup)?.into_iter().for_each(|chord| self.typist.tap(chord));
        self.paused = false;
        Ok(())
    }

    fn demonstrate(&mut self) -> Result<(), Error> {
        if let Some(bytes) = demonstration(self.machine().spec()) {
            self.cycle_power()?;
            self.debugger.enqueue(Action::Send(bytes));
        }
        Ok(())
    }

    fn cycle_power(&mut self) -> Result<(), Error> {
        self.replace_machine(self.machine().restarted()?);
        self.paused = false;
        Ok(())
    }

    pub(super) fn replace_machine(&mut self, machine: Machine) {
        match self.debugger.session_mut().replace_machine(machine) {
            Ok(None) => {}
            Ok(Some(path)) => {
                let ended = format!("The recording ends here, and is in {}", path.display());
                self.publisher.tell(Notice::Done(ended));
            }
            Err(cause) => self.publisher.tell(Notice::Problem(cause.to_string())),
        }
        self.debugger.start_over();
        (self.powered, self.rewound) = (true, false);
        self.after_jump();
    }

    /// Time has jumped, to a moment at which other keys were down.
    pub(super) fn after_jump(&mut self) {
        (self.pacer, self.attentive_until, self.echo_due) = Default::default();
        self.frame = (0, Ticks::ZERO);
        for control in self.typist.start_over(&self.debugger.machine().spec().keyboard) {
            self.operate(control);
        }
    }
}
