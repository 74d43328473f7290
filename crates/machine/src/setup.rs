//! Setting a machine up from its machine file: its memory, its options and its flow control.

use std::sync::Arc;

use glasstty_boards::AnyBoard;
use glasstty_core::board::{Control, Refusal};
use glasstty_core::serial::{EnqAck, LineInput, Pacing};

use crate::machine::State;
use crate::{Action, Error, Firmware, Machine, Spec};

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

impl Machine {
    /// The machine at power-on, with its default options and a host that obeys flow control.
    pub fn new(spec: Spec, firmware: Firmware, memory: Memory<'_>) -> Result<Self, Error> {
        let absent = || Error::Unknown(format!("there is no board `{}`", spec.board));
        let state = State::at_power_on(AnyBoard::new(&spec.board).ok_or_else(absent)?);
        let mut machine = Self::assemble(spec, firmware, state)?;
        let spec = Arc::clone(&machine.spec);
        spec.choices.iter().try_for_each(|(name, value)| machine.set(name, value))?;
        for (name, setting) in &spec.options {
            machine.set(name, &setting.default)?;
        }
        machine.state.ready_at = machine.millis(spec.terminal.ready_ms);
        match (memory, &spec.nvm) {
            (Memory::Image(image), _) => machine.state.board.load_nvm(image)?,
            (Memory::Preset, Some(nvm)) => {
                // A preset may leave out the zeros at its end.
                let size = machine.state.board.nvm().map_or(0, |memory| memory.len());
                let mut image = nvm.preset.clone();
                image.resize(size.max(image.len()), 0);
                machine.state.board.load_nvm(&image)?;
            }
            (Memory::Blank, Some(nvm)) => {
                machine.state.ready_at = machine.ready_at() + machine.millis(nvm.blank_delay_ms);
            }
            (Memory::Preset | Memory::Blank, None) => {}
        }
        machine.obey_flow_control(true)?;
        if !spec.keyboard.startup.is_empty() {
            machine.enqueue(Action::Type(spec.keyboard.chords(&spec.keyboard.startup)?));
        }
        Ok(machine)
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
        self.firmware.check_choice(self.spec(), name, value)?;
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
