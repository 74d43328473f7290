//! The 8041 that runs the keyboard, the knob, the beeper and the timers. Its ROM has not been
//! dumped, so this is its protocol and not its program.
//!
//! | Command | Does |
//! |---|---|
//! | `000a aaaa` | Answers with the byte at `a` of its memory |
//! | `001a aaaa` | Copies the five bytes that end at 0x20 + `a` to 0x13-0x17, all at one moment |
//! | `010m mmmm` | Masks the handshake timer, the 10 ms tick, the timers, RESET, and keys |
//! | `101a aaaa` | Stores the data bytes that follow from 0x20 + `a` |
//!
//! The top half of the status says what the byte in the output buffer is.

use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Hertz, Ticks};
use serde::{Deserialize, Serialize};

use super::CRYSTAL;
use super::keyboard::{Keyboard, Stroke};
use super::timers::{HANDSHAKE, Timers};

const MICROSECOND: u64 = CRYSTAL.0 / 1_000_000;
const TICK: Ticks = Ticks(10_000 * MICROSECOND);
/// How long it takes to notice a byte.
const LATENCY: Ticks = Ticks(100 * MICROSECOND);
/// After a reset it tests the interrupt line, and then itself.
const LINE_TEST: Ticks = Ticks(21 * MICROSECOND);
const SELF_TEST: Ticks = Ticks(20_000 * MICROSECOND);
const SELF_TEST_PASSED: u8 = 0x8E;

// The status register.
const OUTPUT_FULL: u8 = 0x01;
const INPUT_FULL: u8 = 0x02;
/// F0: an NMI is the handshake timer's, and not the RESET key's.
const TIMED_OUT: u8 = 0x04;
/// F1: the last byte written was a command.
const COMMAND: u8 = 0x08;
const IS_TICK: u8 = 0x10;
const IS_TIMER: u8 = 0x20;
const IS_ANSWER: u8 = 0x40;
const IS_POWER_UP: u8 = 0x70;
const IS_KEY: u8 = 0x80;
const IS_KNOB: u8 = 0xC0;

// The interrupt mask.
const KEYS: u8 = 0x01;
const RESET_KEY: u8 = 0x02;
const TIMERS: u8 = 0x04;
const TICKS: u8 = 0x08;
const HANDSHAKE_TIMER: u8 = 0x10;

// Its memory.
const MASK: usize = 0x04;
const MODIFIERS: usize = 0x05;
const LANGUAGE: usize = 0x12;
const COPY: usize = 0x13;
const SETTINGS: usize = 0x20;
const REPEAT_DELAY: usize = 0x20;
const REPEAT_TIMER: usize = 0x21;
const REPEAT_RATE: usize = 0x22;
const BEEP_TIMER: usize = 0x23;
const BEEP_PITCH: usize = 0x24;
const KNOB_TIMER: usize = 0x25;
const KNOB_RATE: usize = 0x26;

/// What is waiting for the output buffer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Waiting {
    key: Option<u8>,
    tick: bool,
    knob: bool,
    answer: Option<u8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Phase {
    #[default]
    TestingLine,
    TestingItself,
    Running,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Controller {
    pub(super) keyboard: Keyboard,
    pub(super) speaker: Speaker,
    /// The keyboard's nationality jumpers.
    pub(super) language: u8,
    timers: Timers,
    phase: Phase,
    status: u8,
    input: u8,
    output: u8,
    waiting: Waiting,
    /// Where the next data byte goes.
    storing: Option<u8>,
    knob_pulses: i8,
    beeping: bool,
    nmi: bool,
    next_tick: Ticks,
    /// When the test under way ends or, once it is running, when it takes the byte written.
    busy_until: Ticks,
}

impl Default for Controller {
    fn default() -> Self {
        let mut timers = Timers::default();
        timers.memory[MASK] = KEYS | RESET_KEY | TIMERS | TICKS | HANDSHAKE_TIMER;
        Self {
            keyboard: Keyboard::default(),
            speaker: Speaker::default(),
            language: 0,
            timers,
            phase: Phase::default(),
            status: 0,
            input: 0,
            output: 0,
            waiting: Waiting::default(),
            storing: None,
            knob_pulses: 0,
            beeping: false,
            nmi: false,
            next_tick: TICK,
            busy_until: LINE_TEST,
        }
    }
}

/// The 68000's side.
impl Controller {
    pub(super) fn reset(&mut self, now: Ticks) {
        self.beep(0, now);
        let old = std::mem::take(self);
        let mask = self.timers.memory[MASK];
        (self.keyboard, self.speaker, self.timers) = (old.keyboard, old.speaker, old.timers);
        (self.language, self.next_tick) = (old.language, old.next_tick);
        self.timers.reset();
        (self.timers.memory[MASK], self.busy_until) = (mask, now + LINE_TEST);
    }

    pub(super) fn status(&self) -> u8 {
        self.status
    }

    /// The next byte follows only after a pause, so that each has an interrupt of its own.
    pub(super) fn read_data(&mut self, now: Ticks) -> u8 {
        self.status &= !OUTPUT_FULL;
        self.wake(now);
        self.output
    }

    pub(super) fn write(&mut self, is_command: bool, byte: u8, now: Ticks) {
        self.status = self.status & !COMMAND | INPUT_FULL | if is_command { COMMAND } else { 0 };
        self.input = byte;
        self.wake(now);
    }

    fn wake(&mut self, now: Ticks) {
        if self.busy_until == Ticks::NEVER {
            self.busy_until = now + LATENCY;
        }
    }

    pub(super) fn interrupt(&self) -> bool {
        self.status & OUTPUT_FULL != 0 || self.phase == Phase::TestingLine
    }

    pub(super) fn nmi(&self) -> bool {
        self.nmi
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.next_tick.min(self.busy_until)
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        while self.next_event() <= now {
            let at = self.next_event();
            if at == self.next_tick {
                self.next_tick += TICK;
                self.tick(at);
            } else {
                self.busy_until = Ticks::NEVER;
                self.proceed(at);
            }
            self.report();
        }
    }
}

/// Its own side.
impl Controller {
    fn proceed(&mut self, at: Ticks) {
        match self.phase {
            Phase::TestingLine => {
                (self.phase, self.busy_until) = (Phase::TestingItself, at + SELF_TEST);
            }
            Phase::TestingItself => {
                self.phase = Phase::Running;
                self.send(IS_POWER_UP, SELF_TEST_PASSED);
                self.wake(at);
            }
            Phase::Running if self.status & INPUT_FULL == 0 => {}
            Phase::Running => {
                self.status &= !INPUT_FULL;
                if self.status & COMMAND != 0 {
                    self.obey(self.input);
                } else {
                    self.store(self.input, at);
                }
            }
        }
    }

    fn obey(&mut self, command: u8) {
        let (memory, operand) = (&mut self.timers.memory, usize::from(command & 0x1F));
        (memory[MODIFIERS], memory[LANGUAGE]) = (self.keyboard.modifiers(), self.language);
        self.storing = None;
        match command >> 5 {
            0b000 => self.waiting.answer = Some(memory[operand]),
            0b001 => memory.copy_within(SETTINGS + operand - 4..=SETTINGS + operand, COPY),
            0b010 => memory[MASK] = operand as u8,
            0b101 => {
                self.storing = Some(self.timers.open(SETTINGS + operand) as u8);
                // Cancelling the handshake timer is also how an NMI is acknowledged.
                self.nmi &= SETTINGS + operand != HANDSHAKE.start;
            }
            _ => {}
        }
    }

    fn store(&mut self, byte: u8, at: Ticks) {
        let Some(address) = self.storing else { return };
        self.storing = (address < 0x3F).then(|| address + 1);
        self.timers.store(address.into(), byte);
        match address.into() {
            BEEP_PITCH => self.beep(byte & 0x3F, at),
            KNOB_RATE => self.timers.memory[KNOB_TIMER] = byte,
            _ => {}
        }
    }

    /// A six-bit rate multiplier makes multiples of 81.38 Hz.
    fn beep(&mut self, pitch: u8, at: Ticks) {
        self.beeping = pitch != 0;
        self.speaker.set(self.beeping.then(|| Hertz(u64::from(pitch) * 8138 / 100)), at);
    }

    /// Moves a one-byte timer, and says whether it has reached zero.
    fn count(&mut self, timer: usize, step: i8) -> bool {
        let count = &mut self.timers.memory[timer];
        *count = count.wrapping_add_signed(step);
        *count == 0
    }

    fn tick(&mut self, at: Ticks) {
        self.timers.tick();
        self.waiting.tick = true;
        if self.beeping && self.count(BEEP_TIMER, 1) {
            self.beep(0, at);
        }
        self.knob_pulses = self.knob_pulses.saturating_add(self.keyboard.knob_pulses());
        if self.count(KNOB_TIMER, -1) {
            self.timers.memory[KNOB_TIMER] = self.timers.memory[KNOB_RATE];
            self.waiting.knob = self.knob_pulses != 0;
        }
        match self.keyboard.scan() {
            Some(Stroke::New(key)) => self.strike(key, REPEAT_DELAY),
            Some(Stroke::Held(key)) => {
                let repeats = self.timers.memory[REPEAT_RATE] != 0;
                if repeats && self.count(REPEAT_TIMER, 1) {
                    self.strike(key, REPEAT_RATE);
                }
            }
            Some(Stroke::Reset) if self.allows(RESET_KEY) => {
                self.timers.open(HANDSHAKE.start);
                (self.nmi, self.status) = (true, self.status & !TIMED_OUT);
            }
            // A key that the 68000 has not taken by the time it is up is lost.
            None if self.keyboard.is_idle() => self.waiting.key = None,
            _ => {}
        }
    }

    fn strike(&mut self, key: u8, repeat_after: usize) {
        self.waiting.key = Some(key);
        self.timers.memory[REPEAT_TIMER] = self.timers.memory[repeat_after];
    }

    fn allows(&self, source: u8) -> bool {
        self.timers.memory[MASK] & source == 0
    }

    /// Sends the most urgent thing that is waiting and not masked.
    fn report(&mut self) {
        if self.allows(HANDSHAKE_TIMER) && std::mem::take(&mut self.timers.handshake_expired) {
            (self.nmi, self.status) = (true, self.status | TIMED_OUT);
        }
        if self.status & OUTPUT_FULL != 0 || self.phase != Phase::Running {
            return;
        }
        let (keys, modifiers) = (self.allows(KEYS), self.keyboard.modifiers() << 4);
        let tick = if self.waiting.tick && self.allows(TICKS) { IS_TICK } else { 0 };
        let timer = if self.timers.status != 0 && self.allows(TIMERS) { IS_TIMER } else { 0 };
        if let Some(key) = self.waiting.key.take_if(|_| keys) {
            self.send(IS_KEY | modifiers, key);
        } else if tick | timer != 0 {
            self.send(tick | timer, self.timers.status);
            self.waiting.tick &= tick == 0;
            if timer != 0 {
                self.timers.status = 0;
            }
        } else if keys && std::mem::take(&mut self.waiting.knob) {
            let pulses = std::mem::take(&mut self.knob_pulses);
            self.send(IS_KNOB | modifiers, pulses as u8);
        } else if let Some(answer) = self.waiting.answer.take() {
            self.send(IS_ANSWER, answer);
        }
    }

    fn send(&mut self, meaning: u8, byte: u8) {
        (self.status, self.output) = (self.status & 0x0F | meaning | OUTPUT_FULL, byte);
    }
}
