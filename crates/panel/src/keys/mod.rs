//! The host's keyboard, turned into the terminal's keys by character or by position.

mod caps;
pub(crate) mod deck;
mod names;
mod sheet;
mod wheel;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use glasstty_live::Keying;
use glasstty_machine::{Chord, Spec};
use serde::{Deserialize, Serialize};
use winit::keyboard::{Key, KeyCode, ModifiersState};

/// A movement of one of the host's keys.
#[derive(Clone, Debug)]
pub(crate) struct HostKey {
    /// Where it is.
    pub(crate) code: KeyCode,
    /// What the host's layout makes of it, after any dead key.
    pub(crate) meaning: Key,
    pub(crate) motion: Motion,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    Down,
    Repeat,
    Up,
}

impl HostKey {
    /// Its name in a machine file, if it is not a character's key.
    pub(crate) fn name(&self) -> Option<&'static str> {
        names::of_keypad(self.code).or_else(|| names::of_meaning(&self.meaning))
    }

    /// Its letter or digit in a shortcut, which on a layout of another alphabet is the US one.
    pub(crate) fn letter(&self) -> Option<char> {
        let printed = self.character().filter(char::is_ascii);
        let letter = printed.or_else(|| names::of_position(self.code)?.parse().ok())?;
        letter.is_ascii_alphanumeric().then(|| letter.to_ascii_uppercase())
    }

    fn character(&self) -> Option<char> {
        self.meaning.to_text()?.chars().last()
    }
}

/// Which of the terminal's keys a character's key presses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mapping {
    /// Those that type the same character.
    #[default]
    Character,
    /// The one in the same place.
    Position,
}

/// What is held on the host's keyboard and on the one in the window.
pub(crate) struct Keys {
    spec: Arc<Spec>,
    shortcuts: BTreeMap<String, Chord>,
    modifiers: ModifiersState,
    /// Keys that a click has left down.
    stuck: Vec<u16>,
    /// A key must come up as what it went down as, whatever Shift has done since.
    held: HashMap<KeyCode, Chord>,
    /// Notches of the mouse's wheel that have not yet pressed anything.
    turned: f32,
}

impl Keys {
    pub(crate) fn new(spec: Arc<Spec>) -> Self {
        Self {
            shortcuts: spec.panel.shortcuts(&spec.keyboard),
            spec,
            modifiers: ModifiersState::empty(),
            stuck: Vec::new(),
            held: HashMap::new(),
            turned: 0.0,
        }
    }

    pub(crate) fn modifiers(&self) -> ModifiersState {
        self.modifiers
    }

    pub(crate) fn set_modifiers(&mut self, modifiers: ModifiersState) -> Keying {
        self.modifiers = modifiers;
        Keying::Rest(self.resting(true))
    }

    /// For when the window can no longer see keys come up.
    pub(crate) fn let_go(&mut self) -> Keying {
        (self.modifiers, self.stuck, self.held) = Default::default();
        Keying::ReleaseAll
    }

    /// Fails if the key's character is not on the terminal's keyboard.
    pub(crate) fn moved(&mut self, key: &HostKey, mapping: Mapping) -> Result<Vec<Keying>, String> {
        Ok(match key.motion {
            Motion::Up => self.held.remove(&key.code).map(Keying::Release).into_iter().collect(),
            Motion::Repeat => {
                self.held.get(&key.code).cloned().map(Keying::Repeat).into_iter().collect()
            }
            Motion::Down => {
                let Some(chord) = self.chord(key, mapping)? else { return Ok(Vec::new()) };
                self.held.insert(key.code, chord.clone());
                self.meta_prefix(key).into_iter().chain(self.press(chord)).collect()
            }
        })
    }

    /// Alt with a character types Esc first, as shells and editors expect. A Mac's Alt composes.
    fn meta_prefix(&self, key: &HostKey) -> Option<Keying> {
        let is_meta = self.modifiers.alt_key() && !cfg!(target_os = "macos");
        let escape = self.spec.keyboard.character('\x1B').ok();
        escape.filter(|_| is_meta && self.alt_shortcut(key).is_none()).map(Keying::Tap)
    }

    fn alt_shortcut(&self, key: &HostKey) -> Option<Chord> {
        let letter = key.letter().filter(|_| self.modifiers.alt_key())?;
        self.shortcuts.get(&format!("Alt-{letter}")).cloned()
    }

    /// Presses a chord, which uses up the keys that were left down for it.
    fn press(&mut self, chord: Chord) -> Vec<Keying> {
        let used = !std::mem::take(&mut self.stuck).is_empty();
        let rest = used.then(|| Keying::Rest(self.resting(true)));
        [Keying::Press(chord)].into_iter().chain(rest).collect()
    }

    fn chord(&self, key: &HostKey, mapping: Mapping) -> Result<Option<Chord>, String> {
        let keyboard = &self.spec.keyboard;
        let (alt, control) = (self.modifiers.alt_key(), self.modifiers.control_key());
        if self.modifiers.super_key() || (alt && key.name().is_some()) {
            return Ok(None);
        }
        let shortcut = |name: &str| self.shortcuts.get(name).cloned();
        let in_place = || {
            let name = names::of_position(key.code)?;
            shortcut(name).or_else(|| Some(Chord(vec![keyboard.key(name)?.at])))
        };
        if let Some(chord) = self.alt_shortcut(key).or_else(|| shortcut(key.name()?)) {
            return Ok(Some(self.modified(chord, true)));
        }
        // A keypad key that the terminal lacks types its character.
        let by_position = mapping == Mapping::Position && key.name().is_none();
        match key.character() {
            _ if by_position => Ok(in_place().map(|chord| self.modified(chord, true))),
            Some(letter) if control && !letter.is_ascii() => {
                Ok(in_place().map(|chord| self.modified(chord, true)))
            }
            Some(typed) => {
                let typed = if control { typed.to_ascii_lowercase() } else { typed };
                Ok(Some(self.modified(keyboard.character(typed)?, false)))
            }
            None => Ok(None),
        }
    }

    /// A character's own chord already says whether it needs Shift.
    fn modified(&self, Chord(keys): Chord, with_shift: bool) -> Chord {
        let mut chord = self.resting(with_shift);
        chord.retain(|key| !keys.contains(key));
        chord.extend(keys);
        Chord(chord)
    }

    fn resting(&self, with_shift: bool) -> Vec<u16> {
        let shift = with_shift && self.modifiers.shift_key();
        let held = [("Ctrl", self.modifiers.control_key()), ("Shift", shift)];
        let keys = held.into_iter().filter(|&(_, down)| down);
        let keys = keys.filter_map(|(name, _)| Some(self.spec.keyboard.key(name)?.at));
        keys.filter(|key| !self.stuck.contains(key)).chain(self.stuck.iter().copied()).collect()
    }
}

#[cfg(test)]
mod tests {
    use winit::keyboard::NamedKey;

    use super::*;

    const SHIFT: ModifiersState = ModifiersState::SHIFT;
    const CONTROL: ModifiersState = ModifiersState::CONTROL;
    const NONE: ModifiersState = ModifiersState::empty();

    fn check(machine: &str, mapping: Mapping, cases: &[(ModifiersState, KeyCode, Key, &str)]) {
        let spec = Arc::new(Spec::find(machine.as_ref()).unwrap());
        for (modifiers, code, meaning, expected) in cases.iter().cloned() {
            let mut keys = Keys::new(Arc::clone(&spec));
            keys.set_modifiers(modifiers);
            let pressed = keys.moved(&HostKey { code, meaning, motion: Motion::Down }, mapping);
            let chords = spec.keyboard.chords(expected).unwrap();
            assert_eq!(pressed, Ok(chords.into_iter().map(Keying::Press).collect()), "{code:?}");
        }
    }

    fn text(text: &str) -> Key {
        Key::Character(text.into())
    }

    #[test]
    fn by_character_a_foreign_layout_types_what_is_printed_on_it() {
        let cases = [
            (NONE, KeyCode::KeyY, text("z"), "z"),
            (SHIFT, KeyCode::Digit7, text("/"), "/"),
            (NONE, KeyCode::KeyQ, text("@"), "<Shift-2>"),
            (CONTROL, KeyCode::KeyC, text("с"), "<Ctrl-C>"),
            (CONTROL, KeyCode::KeyC, text("C"), "<Ctrl-C>"),
            (NONE, KeyCode::Equal, Key::Dead(Some('´')), ""),
            (NONE, KeyCode::CapsLock, NamedKey::CapsLock.into(), ""),
            (NONE, KeyCode::CapsLock, NamedKey::Escape.into(), "<Esc>"),
        ];
        check("vt100", Mapping::Character, &cases);
    }

    #[test]
    fn by_position_the_layout_does_not_matter() {
        let cases = [
            (NONE, KeyCode::KeyY, text("z"), "y"),
            (SHIFT, KeyCode::Digit7, text("/"), "<Shift-7>"),
            (NONE, KeyCode::BracketRight, text("+"), "<Brace>"),
            (NONE, KeyCode::CapsLock, NamedKey::CapsLock.into(), "<CapsLock>"),
        ];
        check("h19", Mapping::Position, &cases);
    }

    #[test]
    fn the_keypad_is_the_terminals_own_where_it_has_one() {
        let one = (NONE, KeyCode::Numpad1, text("1"));
        let enter = (NONE, KeyCode::NumpadEnter, Key::from(NamedKey::Enter));
        let case = |(modifiers, code, meaning), keys| (modifiers, code, meaning, keys);
        check("vt100", Mapping::Character, &[case(one.clone(), "<KP1>"), case(enter, "<Enter>")]);
        check("hp2621b", Mapping::Position, &[case(one, "1")]);
    }

    #[test]
    fn named_keys_take_the_hosts_modifiers() {
        let cases = [
            (SHIFT, KeyCode::F3, NamedKey::F3.into(), "<Shift-F3>"),
            (NONE, KeyCode::ArrowUp, NamedKey::ArrowUp.into(), "<F5>"),
            (SHIFT, KeyCode::F9, NamedKey::F9.into(), "<Shift-Labels>"),
            (ModifiersState::ALT, KeyCode::Tab, NamedKey::Tab.into(), ""),
        ];
        check("hp2621b", Mapping::Character, &cases);
    }
}
