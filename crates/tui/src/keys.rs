//! From the keys that a text terminal reports to the machine's.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use glasstty_machine::{Chord, Keyboard, Spec};

/// The spacing of a key that the user's keyboard is repeating.
const REPEAT_INTERVAL: Range<Duration> = Duration::from_millis(15)..Duration::from_millis(70);

pub(crate) struct Keys<'a> {
    keyboard: &'a Keyboard,
    shortcuts: BTreeMap<String, Chord>,
    /// The last key, and when it came.
    last: Option<(KeyEvent, Instant)>,
    /// When the machine will have finished with the last key that it was given.
    free_at: Instant,
}

impl<'a> Keys<'a> {
    pub(crate) fn new(spec: &'a Spec) -> Self {
        let mut shortcuts = spec.panel.shortcuts(&spec.keyboard);
        shortcuts.retain(|name, _| name.starts_with("Alt-") || can_be_reported(name));
        Self { keyboard: &spec.keyboard, shortcuts, last: None, free_at: Instant::now() }
    }

    /// The name of the user's key that presses `chord`.
    pub(crate) fn shortcut(&self, chord: &Chord) -> Option<&str> {
        self.shortcuts.iter().find(|&(_, known)| known == chord).map(|(name, _)| name.as_str())
    }

    /// Whether the user's key of this name presses `chord`.
    pub(crate) fn presses(&self, name: &str, chord: &Chord) -> bool {
        self.shortcuts.get(name) == Some(chord)
    }

    /// What to press, in order, or why nothing can be.
    pub(crate) fn chords(&self, event: KeyEvent) -> Result<Vec<Chord>, String> {
        let KeyEvent { code, modifiers, .. } = event;
        let chord = match code {
            KeyCode::Char(letter)
                if modifiers == KeyModifiers::ALT && self.alt(letter).is_some() =>
            {
                return Ok(self.alt(letter).into_iter().cloned().collect());
            }
            KeyCode::Char(letter) if modifiers.contains(KeyModifiers::CONTROL) => {
                self.keyboard.character(control_code(letter))?
            }
            KeyCode::Char(letter) => self.keyboard.character(letter)?,
            _ => {
                let name = name(code).unwrap_or_else(|| code.to_string());
                let chord = self.shortcuts.get(&name).cloned();
                self.holding(modifiers, chord.ok_or(format!("this keyboard has no {name} key"))?)
            }
        };
        // An Esc that arrives together with the next key is reported as Alt.
        let escape = modifiers.contains(KeyModifiers::ALT).then(|| self.keyboard.character('\x1B'));
        escape.into_iter().chain([Ok(chord)]).collect()
    }

    /// Adds the machine's Ctrl and Shift to a chord.
    pub(crate) fn holding(&self, modifiers: KeyModifiers, Chord(keys): Chord) -> Chord {
        let held = [(KeyModifiers::CONTROL, "Ctrl"), (KeyModifiers::SHIFT, "Shift")]
            .into_iter()
            .filter(|&(modifier, _)| modifiers.contains(modifier))
            .filter_map(|(_, name)| Some(self.keyboard.key(name)?.at));
        Chord(held.filter(|key| !keys.contains(key)).chain(keys.iter().copied()).collect())
    }

    /// Whether this is a held arrow, or the like, repeating faster than the machine can be typed
    /// on. Queued, such keys would run on long after it was let go.
    pub(crate) fn is_surplus(&mut self, event: KeyEvent, now: Instant) -> bool {
        let repeats = |(last, at)| last == event && REPEAT_INTERVAL.contains(&(now - at));
        let is_repeat = self.last.replace((event, now)).is_some_and(repeats);
        let is_text = matches!(event.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab);
        if is_repeat && !is_text && now < self.free_at {
            return true;
        }
        let stroke = u64::from(self.keyboard.hold_ms) + u64::from(self.keyboard.gap_ms);
        self.free_at = now + Duration::from_millis(stroke);
        false
    }

    fn alt(&self, letter: char) -> Option<&Chord> {
        self.shortcuts.get(&format!("Alt-{}", letter.to_ascii_uppercase()))
    }
}

/// Ctrl-], as in telnet.
pub(crate) fn is_menu_key(KeyEvent { code, modifiers, .. }: KeyEvent) -> bool {
    modifiers.contains(KeyModifiers::CONTROL) && code.as_char().map(control_code) == Some('\x1D')
}

/// The codes from FS to US are reported as Ctrl-4 to Ctrl-7.
fn control_code(letter: char) -> char {
    match letter {
        '4'..='7' => char::from(letter as u8 - b'4' + 0x1C),
        ' ' | '@'..='~' => char::from(letter as u8 & 0x1F),
        _ => letter,
    }
}

const NAMED: [(KeyCode, &str); 15] = [
    (KeyCode::Esc, "Esc"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Tab"),
    (KeyCode::Enter, "Return"),
    (KeyCode::Backspace, "Backspace"),
    (KeyCode::Delete, "Delete"),
    (KeyCode::Insert, "Insert"),
    (KeyCode::Home, "Home"),
    (KeyCode::End, "End"),
    (KeyCode::PageUp, "PageUp"),
    (KeyCode::PageDown, "PageDown"),
    (KeyCode::Up, "Up"),
    (KeyCode::Down, "Down"),
    (KeyCode::Left, "Left"),
    (KeyCode::Right, "Right"),
];

/// What machine files call a key.
fn name(code: KeyCode) -> Option<String> {
    match code {
        KeyCode::F(number) => Some(format!("F{number}")),
        _ => NAMED.iter().find(|&&(known, _)| known == code).map(|&(_, name)| name.to_owned()),
    }
}

/// A text terminal does not report its keypad, Pause or Scroll Lock.
fn can_be_reported(key: &str) -> bool {
    let codes = NAMED.iter().map(|&(code, _)| code).chain((1..=12).map(KeyCode::F));
    codes.filter_map(name).any(|name| name == key)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn vt100() -> Spec {
        Spec::find("vt100".as_ref()).unwrap()
    }

    #[test]
    fn keys_become_the_machines() {
        let spec = vt100();
        for (code, modifiers, expected) in [
            (KeyCode::Char('A'), KeyModifiers::SHIFT, "A"),
            (KeyCode::Char('c'), KeyModifiers::CONTROL, "<Ctrl-C>"),
            (KeyCode::Char('4'), KeyModifiers::CONTROL, "<Ctrl-\\>"),
            (KeyCode::Char(' '), KeyModifiers::CONTROL, "<Ctrl-Space>"),
            (KeyCode::Char(':'), KeyModifiers::ALT, "<Esc>:"),
            (KeyCode::F(9), KeyModifiers::NONE, "<SetUp>"),
            (KeyCode::F(1), KeyModifiers::SHIFT, "<Shift-PF1>"),
        ] {
            let chords = Keys::new(&spec).chords(KeyEvent::new(code, modifiers));
            assert_eq!(chords.unwrap(), spec.keyboard.chords(expected).unwrap(), "{expected}");
        }
    }

    #[test]
    fn a_held_arrow_is_thinned_but_text_and_bursts_are_not() {
        let spec = vt100();
        let passed = |code: KeyCode, interval: u64| {
            let (mut keys, start) = (Keys::new(&spec), Instant::now());
            let times = (0..20).map(|count| start + Duration::from_millis(count * interval));
            times.filter(|&at| !keys.is_surplus(code.into(), at)).count()
        };
        // A stroke takes 110 ms, so one repeat in four gets through.
        assert_eq!(passed(KeyCode::Down, 30), 5);
        assert_eq!((passed(KeyCode::Down, 0), passed(KeyCode::Char('0'), 30)), (20, 20));
    }
}
