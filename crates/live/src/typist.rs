//! Presses the terminal's keys for a person or a paste, no faster than the firmware can follow.
//!
//! One ordinary key is down at a time. It follows its modifiers by a gap, and follows another key
//! at once, as a typist's does who rolls from one to the next.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_machine::{Chord, Key, Keyboard};

#[derive(Clone, Copy, PartialEq)]
enum Touch {
    Held,
    Tapped,
    Pasted,
}

struct Stroke {
    modifiers: Vec<u16>,
    key: u16,
    touch: Touch,
    /// How long to wait after it.
    pause: Duration,
}

/// All times are emulated, from power-on.
#[derive(Default)]
pub(crate) struct Typist {
    hold: Duration,
    gap: Duration,
    latching: BTreeSet<u16>,
    /// How long the firmware ignores the keyboard after each key.
    pauses: BTreeMap<u16, Duration>,
    waiting: VecDeque<Stroke>,
    /// The stroke whose key is down, and since when.
    pressed: Option<(Stroke, Duration)>,
    resting: Vec<u16>,
    modifiers: Vec<u16>,
    latched: BTreeSet<u16>,
    /// No key goes down before this.
    settled_at: Duration,
    /// The last key to come up, and when the firmware will have seen that.
    lifted: Option<(u16, Duration)>,
}

/// Being told what to type.
impl Typist {
    pub(crate) fn new(keyboard: &Keyboard) -> Self {
        let pause = |key: &Key| (key.at, Duration::from_millis(key.pause_ms.into()));
        Self {
            hold: Duration::from_millis(keyboard.hold_ms.into()),
            gap: Duration::from_millis(keyboard.gap_ms.into()),
            latching: keyboard.keys.iter().filter(|key| key.latching).map(|key| key.at).collect(),
            pauses: keyboard.keys.iter().map(pause).collect(),
            ..Self::default()
        }
    }

    pub(crate) fn tap(&mut self, chord: Chord) {
        self.stop_paste();
        self.push(chord, Touch::Tapped);
    }

    pub(crate) fn press(&mut self, chord: Chord) {
        self.stop_paste();
        self.push(chord, Touch::Held);
    }

    pub(crate) fn paste(&mut self, chord: Chord) {
        self.push(chord, Touch::Pasted);
    }

    /// Waits after the last key that it was given.
    pub(crate) fn pause(&mut self, span: Duration) {
        self.waiting.back_mut().into_iter().for_each(|stroke| stroke.pause = span);
    }

    /// Lets go of a held key, or of any.
    pub(crate) fn release(&mut self, key: Option<u16>) {
        let pressed = self.pressed.iter_mut().map(|(stroke, _)| stroke);
        for stroke in pressed.chain(&mut self.waiting) {
            if stroke.touch == Touch::Held && key.is_none_or(|key| key == stroke.key) {
                stroke.touch = Touch::Tapped;
            }
        }
    }

    pub(crate) fn rest_on(&mut self, modifiers: Vec<u16>) {
        self.resting = modifiers;
    }

    pub(crate) fn stop_paste(&mut self) {
        self.waiting.retain(|stroke| stroke.touch != Touch::Pasted);
    }

    /// Forgets everything but the latches, and returns what makes another machine's keys agree.
    pub(crate) fn start_over(&mut self, keyboard: &Keyboard) -> Vec<Control> {
        *self = Self { latched: std::mem::take(&mut self.latched), ..Self::new(keyboard) };
        keyboard.keys.iter().map(|key| moved(key.at, self.latched.contains(&key.at))).collect()
    }

    fn push(&mut self, Chord(mut modifiers): Chord, touch: Touch) {
        if let Some(key) = modifiers.pop() {
            self.waiting.push_back(Stroke { modifiers, key, touch, pause: Duration::ZERO });
        }
    }
}

/// Typing it.
impl Typist {
    /// The next movement that is due at `now`. A paste waits until the line is `clear`.
    pub(crate) fn next_move(&mut self, now: Duration, clear: bool) -> Option<Control> {
        if self.due()? > now {
            return None;
        }
        if let Some((stroke, _)) = self.pressed.take() {
            self.lifted = Some((stroke.key, now + self.gap));
            let deaf = self.pauses.get(&stroke.key).copied().unwrap_or_default();
            self.settled_at = now + stroke.pause.max(deaf);
            return Some(moved(stroke.key, self.latched.contains(&stroke.key)));
        }
        if let Some((position, down)) = self.modifier_to_move() {
            self.modifiers.retain(|&held| held != position);
            self.modifiers.extend(down.then_some(position));
            self.settled_at = self.settled_at.max(now + self.gap);
            return Some(moved(position, down));
        }
        let stroke = self.waiting.pop_front_if(|stroke| clear || stroke.touch != Touch::Pasted)?;
        let key = stroke.key;
        if self.latching.contains(&key) && !self.latched.remove(&key) {
            self.latched.insert(key);
        }
        self.pressed = Some((stroke, now));
        Some(moved(key, true))
    }

    /// When it next has something to do.
    pub(crate) fn due(&self) -> Option<Duration> {
        if let Some((stroke, since)) = &self.pressed {
            let stays = stroke.touch == Touch::Held && self.waiting.is_empty();
            return (!stays).then(|| *since + self.hold);
        }
        if self.modifier_to_move().is_some() {
            return Some(Duration::ZERO);
        }
        let next = self.waiting.front()?.key;
        let again = self.lifted.filter(|&(key, _)| key == next);
        Some(again.map_or(self.settled_at, |(_, seen)| seen.max(self.settled_at)))
    }

    pub(crate) fn is_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// How many keys of a paste are still to go.
    pub(crate) fn pasting(&self) -> usize {
        let pasted = self.waiting.back().is_some_and(|stroke| stroke.touch == Touch::Pasted);
        if pasted { self.waiting.len() } else { 0 }
    }

    pub(crate) fn keys_down(&self) -> BTreeSet<u16> {
        let pressed = self.pressed.iter().map(|(stroke, _)| &stroke.key);
        pressed.chain(&self.modifiers).chain(&self.latched).copied().collect()
    }

    fn modifier_to_move(&self) -> Option<(u16, bool)> {
        let wanted = self.waiting.front().map_or(&self.resting, |stroke| &stroke.modifiers);
        let extra = self.modifiers.iter().find(|key| !wanted.contains(key));
        let missing = wanted.iter().find(|key| !self.modifiers.contains(key));
        extra.map(|&key| (key, false)).or(missing.map(|&key| (key, true)))
    }
}

fn moved(position: u16, down: bool) -> Control {
    Control::Key { position, down }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHIFT: u16 = 9;
    const LOCK: u16 = 8;

    fn typist() -> Typist {
        let (hold, gap) = (Duration::from_millis(70), Duration::from_millis(40));
        Typist { hold, gap, latching: [LOCK].into(), ..Typist::default() }
    }

    /// Each movement in a span of milliseconds, such as `40:+1`.
    fn moves(typist: &mut Typist, span: std::ops::Range<u64>) -> String {
        let mut moves = Vec::new();
        for now in span {
            while let Some(Control::Key { position, down }) =
                typist.next_move(Duration::from_millis(now), true)
            {
                moves.push(format!("{now}:{}{position}", if down { '+' } else { '-' }));
            }
        }
        moves.join(" ")
    }

    #[test]
    fn a_burst_is_spread_out_with_gaps_only_for_modifiers_and_double_letters() {
        let mut typist = typist();
        for keys in [vec![1], vec![2], vec![2], vec![SHIFT, 3]] {
            typist.tap(Chord(keys));
        }
        assert_eq!(
            moves(&mut typist, 0..999),
            "0:+1 70:-1 70:+2 140:-2 180:+2 250:-2 250:+9 290:+3 360:-3 360:-9"
        );
    }

    #[test]
    fn a_key_under_a_resting_modifier_goes_down_at_once_and_stays_until_released() {
        let mut typist = typist();
        typist.rest_on(vec![SHIFT]);
        assert_eq!(moves(&mut typist, 0..100), "0:+9");
        typist.press(Chord(vec![SHIFT, 1]));
        assert_eq!(moves(&mut typist, 100..900), "100:+1");
        typist.release(Some(1));
        assert_eq!(moves(&mut typist, 900..999), "900:-1");
    }

    #[test]
    fn a_latching_key_stays_down_until_its_second_press() {
        let mut typist = typist();
        for latched in [true, false] {
            typist.tap(Chord(vec![LOCK]));
            moves(&mut typist, if latched { 0..500 } else { 500..999 });
            assert_eq!(typist.keys_down().contains(&LOCK), latched);
        }
    }
}
