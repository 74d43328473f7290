//! Texas Instruments TMS9914A GPIB controller, alone on its bus.
//!
//! | RS2-RS0 | Read | Write |
//! |---|---|---|
//! | 0, 1 | Interrupt status | Interrupt masks |
//! | 2 | Address status | |
//! | 3 | Bus status | Auxiliary command |
//! | 4 | | Address |
//! | 5 | | Serial poll |
//! | 6 | The data lines | Parallel poll |
//! | 7 | Data in | Data out |
//!
//! With no other device, no byte arrives and none finds an acceptor, and nobody addresses the chip
//! or polls it. Not modelled: the few clocks that each change of state takes.

use serde::{Deserialize, Serialize};

// Interrupt status 0.
const BYTE_OUT: u8 = 0x10;
const REMOTE_CHANGE: u8 = 0x02;
/// Interrupt status 1: a byte found no acceptor.
const ERROR: u8 = 0x40;

// Auxiliary commands that bit 7 sets or clears.
const SOFTWARE_RESET: u8 = 0x00;
const LISTEN_ONLY: u8 = 0x09;
const TALK_ONLY: u8 = 0x0A;
const PARALLEL_POLL: u8 = 0x0E;
const INTERFACE_CLEAR: u8 = 0x0F;
const REMOTE_ENABLE: u8 = 0x10;
const DISABLE_INTERRUPTS: u8 = 0x13;
// The others.
const WITHDRAW_BYTE: u8 = 0x05;
const GO_TO_STANDBY: u8 = 0x0B;
const TAKE_CONTROL: u8 = 0x0C;
const TAKE_CONTROL_IN_STEP: u8 = 0x0D;
const REQUEST_CONTROL: u8 = 0x11;
const RELEASE_CONTROL: u8 = 0x12;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Control {
    Idle,
    /// In charge, with ATN true.
    Active,
    Standby,
}

/// The source handshake.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Source {
    Idle,
    Ready,
    /// Its byte waits for an acceptor.
    Stuck,
}

/// See the module's documentation. `Default` is the chip after a hardware reset.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tms9914 {
    /// A bit for each auxiliary command that is set.
    features: u32,
    control: Control,
    source: Source,
    remote: bool,
    status: [u8; 2],
    masks: [u8; 2],
    data_out: u8,
}

impl Default for Tms9914 {
    fn default() -> Self {
        Self {
            features: 1 << SOFTWARE_RESET,
            control: Control::Idle,
            source: Source::Idle,
            remote: false,
            status: [0; 2],
            masks: [0; 2],
            data_out: 0,
        }
    }
}

impl Tms9914 {
    /// Reads a register.
    pub fn read(&mut self, register: u8) -> u8 {
        let bits = |bits: [bool; 8]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
        let attention = self.control == Control::Active;
        let (listens, talks) = (self.has(LISTEN_ONLY), self.has(TALK_ONLY));
        match register & 7 {
            0 => {
                let summary = u8::from(self.raised(0)) << 7 | u8::from(self.raised(1)) << 6;
                summary | std::mem::take(&mut self.status[0])
            }
            1 => std::mem::take(&mut self.status[1]),
            2 => bits([self.remote, false, attention, false, false, listens, talks, false]),
            3 => {
                let (not_accepted, end) = (listens && !attention, self.has(PARALLEL_POLL));
                let (clear, remote) = (self.has(INTERFACE_CLEAR), self.has(REMOTE_ENABLE));
                bits([attention, false, not_accepted, false, end, false, clear, remote])
            }
            6 if self.source != Source::Idle => self.data_out,
            _ => 0,
        }
    }

    /// Writes a register.
    pub fn write(&mut self, register: u8, data: u8) {
        match register & 7 {
            0 => self.masks[0] = data & 0x3F,
            1 => self.masks[1] = data,
            3 => self.auxiliary(data & 0x1F, data & 0x80 != 0),
            7 => {
                self.data_out = data;
                self.status[0] &= !BYTE_OUT;
                if self.source != Source::Idle {
                    self.source = Source::Stuck;
                    self.status[1] |= ERROR;
                }
            }
            _ => {}
        }
    }

    /// The INT pin.
    pub fn interrupt(&self) -> bool {
        (self.raised(0) || self.raised(1)) && !self.has(DISABLE_INTERRUPTS)
    }

    /// The CONT pin: it is the controller in charge.
    pub fn is_controller(&self) -> bool {
        self.control != Control::Idle
    }

    fn raised(&self, group: usize) -> bool {
        self.status[group] & self.masks[group] != 0
    }

    fn has(&self, feature: u8) -> bool {
        self.features >> feature & 1 != 0
    }

    fn auxiliary(&mut self, command: u8, set: bool) {
        let before = self.control;
        if set && matches!(command, LISTEN_ONLY | TALK_ONLY) {
            self.features &= !(1 << LISTEN_ONLY | 1 << TALK_ONLY);
        }
        match command {
            WITHDRAW_BYTE if self.source == Source::Stuck => self.source = Source::Idle,
            GO_TO_STANDBY if self.is_controller() => self.control = Control::Standby,
            TAKE_CONTROL | TAKE_CONTROL_IN_STEP if self.is_controller() => {
                self.control = Control::Active;
            }
            REQUEST_CONTROL => self.control = Control::Active,
            RELEASE_CONTROL => self.control = Control::Idle,
            _ => self.features = self.features & !(1 << command) | u32::from(set) << command,
        }
        if self.has(SOFTWARE_RESET) {
            let features = self.features & !(1 << LISTEN_ONLY | 1 << TALK_ONLY);
            *self = Self { features, masks: self.masks, ..Self::default() };
            return;
        }
        if self.has(INTERFACE_CLEAR) {
            self.control = Control::Active;
        }
        self.follow_source(self.control != before);

        // A listener goes remote under REN, even its own.
        let remote = self.has(REMOTE_ENABLE) && (self.remote || self.has(LISTEN_ONLY));
        if std::mem::replace(&mut self.remote, remote) != remote {
            self.status[0] |= REMOTE_CHANGE;
        }
    }

    /// A change of ATN restarts the handshake. BO is raised as it becomes ready.
    fn follow_source(&mut self, attention_changed: bool) {
        let active = match self.control {
            Control::Active => !self.has(PARALLEL_POLL),
            Control::Idle | Control::Standby => self.has(TALK_ONLY),
        };
        if !active {
            self.source = Source::Idle;
        } else if attention_changed || self.source == Source::Idle {
            self.source = Source::Ready;
            self.status[0] |= BYTE_OUT;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(commands: &[u8]) -> Tms9914 {
        let mut chip = Tms9914::default();
        commands.iter().for_each(|&command| chip.write(3, command));
        chip
    }

    #[test]
    fn interface_clear_puts_it_in_charge_and_a_command_finds_no_acceptor() {
        let mut chip = after(&[0x00, 0x8F, 0x0F]);
        assert!(chip.is_controller());
        assert_eq!([chip.read(3), chip.read(0)], [0x80, BYTE_OUT]);
        chip.write(1, ERROR);
        chip.write(7, 0x3F);
        assert!(chip.interrupt());
        assert_eq!([chip.read(0), chip.read(1), chip.read(1)], [0x40, ERROR, 0]);
    }

    /// These are the values that HP's boot ROM 4.0 demands in its self-test.
    #[test]
    fn listening_ends_talking_and_goes_remote() {
        let mut chip = after(&[0x00, 0x8F, 0x0F, 0x90, 0x0B, 0x8A]);
        assert_eq!(chip.read(2), 0x02);
        chip.write(3, 0x89);
        assert_eq!([chip.read(2), chip.read(0)], [0x84, 0x12]);
    }
}
