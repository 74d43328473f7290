//! The keyboard's own processor, which encodes and repeats keys and works the lamps and the speaker.
//!
//! Its ROM is not dumped, so this is its protocol. A key's position is the code that it sends alone.

use glasstty_core::board::Lamp;
use glasstty_core::serial::{Format, Parity, StopBits};
use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::{CRYSTAL, Model};

pub(super) const FORMAT: Format = Format {
    bit: Period::of(Hertz(2400), CRYSTAL),
    data_bits: 8,
    parity: Parity::Even,
    stop: StopBits::Two,
};

/// The positions of the keys that send nothing: left and right Shift, and Ctrl.
const MODIFIERS: [u16; 3] = [0x100, 0x101, 0x102];
const CAPS_LOCK: u8 = 0xB9;
const UNSHIFTED: &[u8] = b"1234567890-=`[];'\\,./";
const SHIFTED: &[u8] = b"!@#$%^&*()_+~{}:\"|<>?";

const BELL: Hertz = Hertz(786);
const CLICK: Hertz = Hertz(1500);
const MILLISECOND: Ticks = Ticks(CRYSTAL.0 / 1000);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct HeldKey {
    key: u8,
    sends_at: Ticks,
    repeating: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    pub(super) speaker: Speaker,
    model: Model,
    modifiers: [bool; 3],
    held: Option<HeldKey>,
    /// The last command of each kind.
    indicators: u8,
    volumes: u8,
    click_ends: Option<Ticks>,
}

impl Keyboard {
    pub(super) fn new(model: Model) -> Self {
        Self {
            speaker: Speaker::default(),
            model,
            modifiers: [false; 3],
            held: None,
            indicators: 0,
            volumes: 0x3F,
            click_ends: None,
        }
    }

    /// Returns whether there is such a key.
    pub(super) fn move_key(&mut self, position: u16, down: bool, now: Ticks) -> bool {
        if let Some(modifier) = MODIFIERS.iter().position(|&it| it == position) {
            self.modifiers[modifier] = down;
            return true;
        }
        let Some(key) = u8::try_from(position).ok().filter(|&key| is_key(key)) else {
            return false;
        };
        if down {
            self.held = Some(HeldKey { key, sends_at: now, repeating: false });
        } else {
            self.held.take_if(|held| held.key == key);
        }
        true
    }

    pub(super) fn next_event(&self) -> Ticks {
        let repeat = self.held.map_or(Ticks::NEVER, |held| held.sends_at);
        repeat.min(self.click_ends.unwrap_or(Ticks::NEVER))
    }

    /// Returns a code that is due to be sent.
    pub(super) fn catch_up(&mut self, now: Ticks) -> Option<u8> {
        if self.click_ends.take_if(|end| *end <= now).is_some() {
            self.sound(now);
        }
        let HeldKey { key, sends_at, repeating } = self.held.take_if(|it| it.sends_at <= now)?;
        let wait = match (self.model, repeating) {
            (Model::Hds200, false) => MILLISECOND * 750,
            (Model::Hds200, true) => MILLISECOND * 50,
            (Model::ConceptAvt, false) => MILLISECOND * 500,
            (Model::ConceptAvt, true) => Ticks(CRYSTAL.0 / 15),
        };
        if key != CAPS_LOCK {
            self.held = Some(HeldKey { key, sends_at: sends_at + wait, repeating: true });
        }
        self.click_ends = Some(now + MILLISECOND * 2);
        self.sound(now);
        Some(self.encode(key))
    }

    pub(super) fn obey(&mut self, command: u8, now: Ticks) {
        match command {
            0x00..=0x3F => self.indicators = command,
            0xC0..=0xFF => self.volumes = command & 0x3F,
            _ => {}
        }
        self.sound(now);
    }

    pub(super) fn is_ringing(&self) -> bool {
        self.indicators & 1 != 0
    }

    pub(super) fn lamps(&self) -> Vec<Lamp> {
        let lamps: &[_] = match self.model {
            Model::Hds200 => &[("L1", 1), ("INSERT", 2), ("CAPS LOCK", 5)],
            Model::ConceptAvt => &[("INSRT", 2), ("CAPS LOCK", 5)],
        };
        lamps
            .iter()
            .map(|&(name, bit)| Lamp { name, lit: self.indicators >> bit & 1 == 1 })
            .collect()
    }

    fn sound(&mut self, now: Ticks) {
        let bell = (self.is_ringing() && self.volumes >> 3 != 0).then_some(BELL);
        let click = (self.click_ends.is_some() && self.volumes & 7 != 0).then_some(CLICK);
        self.speaker.set(bell.or(click), now);
    }

    fn encode(&self, key: u8) -> u8 {
        let [left_shift, right_shift, control] = self.modifiers;
        let code = match UNSHIFTED.iter().position(|&it| it == key) {
            _ if !left_shift && !right_shift => key,
            Some(index) => SHIFTED[index],
            None if key.is_ascii() => key.to_ascii_uppercase(),
            None => key | 0x40,
        };
        if control && matches!(code, b' ' | b'@'..=b'~') { code & 0x1F } else { code }
    }
}

fn is_key(code: u8) -> bool {
    matches!(code, b'\r' | b' ' | b'a'..=b'z' | 0x83..=CAPS_LOCK) || UNSHIFTED.contains(&code)
}
