//! The client's side of the telnet protocol (RFC 854), with no input or output of its own.
//!
//! It never opens a negotiation, and answers only a request for a change, so none can loop. Its
//! state has a fixed size whatever the server sends.

use std::collections::BTreeSet;

use crate::Terminal;
use crate::inbox::Symbol;

const SE: u8 = 240;
const BRK: u8 = 243;
const SB: u8 = 250;
const WILL: u8 = 251;
const WONT: u8 = 252;
const DO: u8 = 253;
const DONT: u8 = 254;
const IAC: u8 = 255;

const BINARY: u8 = 0;
const ECHO: u8 = 1;
const SUPPRESS_GO_AHEAD: u8 = 3;
const TERMINAL_TYPE: u8 = 24;
const WINDOW_SIZE: u8 = 31;
const TERMINAL_SPEED: u8 = 32;

const IS: u8 = 0;
const SEND: u8 = 1;

/// What we do when asked.
const OFFERED: [u8; 5] = [BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE, TERMINAL_SPEED];
/// What we let the server do.
const WELCOME: [u8; 3] = [BINARY, ECHO, SUPPRESS_GO_AHEAD];
/// Longer than any subnegotiation that we answer.
const PARAMETER_LIMIT: usize = 8;

#[derive(Clone, Copy)]
enum Expecting {
    Data,
    /// A NUL here only says that no line feed follows.
    DataAfterReturn,
    Command,
    OptionFor(u8),
    Parameter,
    CommandInParameters,
}

pub(crate) struct Telnet {
    terminal: Terminal,
    expecting: Expecting,
    parameters: Vec<u8>,
    /// The options in force on each side.
    ours: BTreeSet<u8>,
    theirs: BTreeSet<u8>,
    /// Commands that wait for [`Self::transmit`].
    commands: Vec<u8>,
}

impl Telnet {
    pub(crate) fn new(terminal: &Terminal) -> Self {
        Self {
            terminal: terminal.clone(),
            expecting: Expecting::Data,
            parameters: Vec::new(),
            ours: BTreeSet::new(),
            theirs: BTreeSet::new(),
            commands: Vec::new(),
        }
    }

    /// Takes a byte from the server, and returns what it puts on the line.
    pub(super) fn receive(&mut self, byte: u8) -> Option<Symbol> {
        use Expecting::{
            Command, CommandInParameters, Data, DataAfterReturn, OptionFor, Parameter,
        };

        let data = Some(Symbol::Byte(byte));
        let (next, symbol) = match (self.expecting, byte) {
            (Data | DataAfterReturn, IAC) => (Command, None),
            (DataAfterReturn, 0) => (Data, None),
            (Data | DataAfterReturn, b'\r') if !self.theirs.contains(&BINARY) => {
                (DataAfterReturn, data)
            }
            (Data | DataAfterReturn, _) | (Command, IAC) => (Data, data),
            (Parameter, IAC) => (CommandInParameters, None),
            (Parameter, _) | (CommandInParameters, IAC) => {
                self.parameters.push(byte);
                self.parameters.truncate(PARAMETER_LIMIT);
                (Parameter, None)
            }
            (CommandInParameters, SE) => {
                self.answer_parameters();
                (Data, None)
            }
            // Any other command ends a subnegotiation that the server left open.
            (Command | CommandInParameters, SB) => {
                self.parameters.clear();
                (Parameter, None)
            }
            (Command | CommandInParameters, WILL..=DONT) => (OptionFor(byte), None),
            (Command | CommandInParameters, _) => (Data, (byte == BRK).then_some(Symbol::Break)),
            (OptionFor(verb), option) => {
                self.negotiate(verb, option);
                (Data, None)
            }
        };
        self.expecting = next;
        symbol
    }

    /// What to send the server: any commands that are due, and then `data`.
    pub(super) fn transmit(&mut self, data: &[u8]) -> Vec<u8> {
        let mut encoded = std::mem::take(&mut self.commands);
        for &byte in data {
            encoded.push(byte);
            match byte {
                IAC => encoded.push(IAC),
                b'\r' if !self.ours.contains(&BINARY) => encoded.push(0),
                _ => {}
            }
        }
        encoded
    }

    pub(super) fn send_break(&mut self) {
        self.commands.extend([IAC, BRK]);
    }

    pub(super) fn resize(&mut self, rows: u16, columns: u16) {
        (self.terminal.rows, self.terminal.columns) = (rows, columns);
        self.tell_size();
    }

    pub(super) fn set_baud(&mut self, baud: u32) {
        self.terminal.baud = baud;
    }

    fn negotiate(&mut self, verb: u8, option: u8) {
        let (in_force, known, yes, no) = match verb {
            DO | DONT => (&mut self.ours, &OFFERED[..], WILL, WONT),
            _ => (&mut self.theirs, &WELCOME[..], DO, DONT),
        };
        let answer = match verb {
            DO | WILL if known.contains(&option) => in_force.insert(option).then_some(yes),
            DO | WILL => Some(no),
            _ => in_force.remove(&option).then_some(no),
        };
        self.commands.extend(answer.into_iter().flat_map(|answer| [IAC, answer, option]));
        if (verb, option) == (DO, WINDOW_SIZE) {
            self.tell_size();
        }
    }

    fn answer_parameters(&mut self) {
        let Terminal { term, baud, .. } = &self.terminal;
        let (option, value) = match self.parameters[..] {
            [TERMINAL_TYPE, SEND] => (TERMINAL_TYPE, term.to_ascii_uppercase()),
            [TERMINAL_SPEED, SEND] => (TERMINAL_SPEED, format!("{baud},{baud}")),
            _ => return,
        };
        self.tell(option, &[&[IS], value.as_bytes()].concat());
    }

    fn tell_size(&mut self) {
        let size = [self.terminal.columns, self.terminal.rows].map(u16::to_be_bytes);
        self.tell(WINDOW_SIZE, size.as_flattened());
    }

    fn tell(&mut self, option: u8, parameters: &[u8]) {
        if self.ours.contains(&option) {
            let doubled = |&byte: &u8| std::iter::repeat_n(byte, 1 + usize::from(byte == IAC));
            self.commands.extend([IAC, SB, option]);
            self.commands.extend(parameters.iter().flat_map(doubled));
            self.commands.extend([IAC, SE]);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn client() -> Telnet {
        Telnet::new(&Terminal { term: "vt100".into(), rows: 24, columns: 80, baud: 9600 })
    }

    fn hear(telnet: &mut Telnet, bytes: &[u8]) -> Vec<Symbol> {
        bytes.iter().filter_map(|&byte| telnet.receive(byte)).collect()
    }

    /// Mostly the bytes that mean something to the protocol.
    fn noise() -> impl Strategy<Value = Vec<u8>> {
        let byte = prop_oneof![Just(IAC), SE..=IAC, 0..=TERMINAL_SPEED, any::<u8>()];
        prop::collection::vec(byte, 0..200)
    }

    proptest! {
        #[test]
        fn any_noise_is_recovered_from(noise in noise()) {
            let mut telnet = client();
            hear(&mut telnet, &noise);
            prop_assert!(telnet.parameters.len() <= PARAMETER_LIMIT);
            hear(&mut telnet, &[b' ', IAC, SE]);
            prop_assert_eq!(hear(&mut telnet, b"ok"), b"ok".map(Symbol::Byte));
        }

        #[test]
        fn data_survives_in_either_mode(data in noise(), binary: bool) {
            let (mut sender, mut receiver) = (client(), client());
            if binary {
                hear(&mut sender, &[IAC, DO, BINARY]);
            }
            let expected: Vec<_> = data.iter().copied().map(Symbol::Byte).collect();
            prop_assert_eq!(hear(&mut receiver, &sender.transmit(&data)), expected);
        }

        #[test]
        fn an_acknowledgement_is_never_answered(verb in WILL..=DONT, option in 0..=TERMINAL_SPEED) {
            let mut telnet = client();
            hear(&mut telnet, &[IAC, verb, option]);
            let acknowledgement = match telnet.transmit(&[])[..] {
                [IAC, WONT, ..] => DONT,
                [IAC, DONT, ..] => WONT,
                _ => verb,
            };
            hear(&mut telnet, &[IAC, acknowledgement, option]);
            prop_assert!(!telnet.transmit(&[]).windows(2).any(|it| matches!(it, [IAC, WILL..=DONT])));
        }
    }
}
