//! A machine's keys, and the notation of `--type`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::Error;

/// One key.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Key {
    /// What goes between `<` and `>`.
    pub name: String,
    /// Its place in the board's matrix.
    pub at: u16,
    /// The character that it gives alone, then the one with Shift.
    #[serde(default)]
    pub types: String,
    /// One press holds it down, and the next lets it up.
    #[serde(default)]
    pub latching: bool,
    /// How long the firmware ignores the keyboard after it.
    #[serde(default)]
    pub pause_ms: u16,
}

/// Keys that are held together, by position, in the order of pressing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chord(pub Vec<u16>);

/// The `[keyboard]` table.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Keyboard {
    /// How long the firmware needs a key to be down.
    pub hold_ms: u16,
    /// How long it needs between one movement and the next.
    pub gap_ms: u16,
    /// Keys that are typed once the machine is ready.
    #[serde(default)]
    pub startup: String,
    /// Keys that reset the terminal.
    #[serde(default)]
    pub reset: String,
    /// A key that is held repeats by itself.
    #[serde(default = "usually")]
    pub repeats: bool,
    /// Every key.
    pub keys: Vec<Key>,
    /// Other names for keys and chords.
    #[serde(default)]
    pub aliases: BTreeMap<String, String>,
}

fn usually() -> bool {
    true
}

impl Keyboard {
    /// Reads text such as `ls<Return>`, `<Ctrl-C>` or `<<`.
    pub fn chords(&self, text: &str) -> Result<Vec<Chord>, Error> {
        let mut chords = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (chord, length) = match first {
                '<' if rest.starts_with("<<") => (self.character('<'), 2),
                '<' => match bracketed(rest) {
                    Some(name) => (self.named(name, true), name.len() + 2),
                    None => (Err(format!("`{rest}` has no closing `>`; write `<<` for `<`")), 0),
                },
                '\r' if rest.starts_with("\r\n") => (self.character('\r'), 2),
                _ => (self.character(first), first.len_utf8()),
            };
            chords.push(chord.map_err(Error::Unknown)?);
            rest = &rest[length..];
        }
        Ok(chords)
    }

    /// The keys that type a character.
    pub fn character(&self, character: char) -> Result<Chord, String> {
        let giving =
            |index| self.keys.iter().find(|key| key.types.chars().nth(index) == Some(character));
        match (giving(0), giving(1), character) {
            (Some(key), ..) => Ok(Chord(vec![key.at])),
            (None, Some(key), _) => self.with("Shift", Chord(vec![key.at])),
            (None, None, '\n') => self.character('\r'),
            (None, None, '\0') => self.with("Ctrl", self.character(' ')?),
            (None, None, '\x01'..='\x1F') => {
                let plain = char::from(character as u8 | 0x40).to_ascii_lowercase();
                self.with("Ctrl", self.character(plain)?)
            }
            _ => Err(format!("no key of this keyboard types {character:?}")),
        }
    }

    pub(crate) fn is_latching(&self, position: u16) -> bool {
        self.keys.iter().any(|key| key.at == position && key.latching)
    }

    pub(super) fn check(&self) -> Result<(), String> {
        for alias in self.aliases.keys() {
            self.named(alias, true).map_err(|cause| format!("alias `{alias}`: {cause}"))?;
        }
        self.chords(&self.reset).map_err(|cause| format!("reset: {cause}"))?;
        self.chords(&self.startup).map(drop).map_err(|cause| format!("startup: {cause}"))
    }

    /// A key, an alias or a character, after any number of keys to hold, joined by `-`.
    pub(super) fn named(&self, name: &str, use_aliases: bool) -> Result<Chord, String> {
        let mut held = Vec::new();
        let mut rest = name;
        loop {
            let alias =
                self.aliases.iter().find(|(alias, _)| use_aliases && same_name(alias, rest));
            let last = if let Some(key) = self.key(rest) {
                Chord(vec![key.at])
            } else if let Some((_, meaning)) = alias {
                self.named(bracketed(meaning).unwrap_or(meaning), false)?
            } else if let Ok(character) = rest.parse() {
                self.character(character)?
            } else {
                let split = rest
                    .split_once('-')
                    .and_then(|(first, others)| Some((self.key(first)?, others)));
                let (key, others) = split.ok_or_else(|| self.no_such_key(rest))?;
                held.push(key.at);
                rest = others;
                continue;
            };
            held.retain(|position| !last.0.contains(position));
            return Ok(Chord([held, last.0].concat()));
        }
    }

    /// The key of this name.
    pub fn key(&self, name: &str) -> Option<&Key> {
        self.keys.iter().find(|key| same_name(&key.name, name))
    }

    fn with(&self, modifier: &str, mut chord: Chord) -> Result<Chord, String> {
        chord.0.insert(0, self.key(modifier).ok_or_else(|| self.no_such_key(modifier))?.at);
        Ok(chord)
    }

    fn no_such_key(&self, name: &str) -> String {
        let printable = |key: &&Key| key.types.starts_with(|first: char| first.is_ascii_graphic());
        let named = self.keys.iter().filter(|key| !printable(key)).map(|key| key.name.as_str());
        let names: Vec<&str> = named.chain(self.aliases.keys().map(String::as_str)).collect();
        format!(
            "there is no key `{name}` (write `<<` for `<`); the named keys are {}",
            names.join(", ")
        )
    }
}

/// What stands between a leading `<` and its `>`. In `<Ctrl->>` the first `>` is the key.
fn bracketed(text: &str) -> Option<&str> {
    let (name, after) = text.strip_prefix('<')?.split_once('>')?;
    let awaits_key = name.ends_with('-') && !name.ends_with("--") && after.starts_with('>');
    Some(if awaits_key { &text[1..name.len() + 2] } else { name })
}

/// `SetUp`, `SET-UP` and `set up` are one name.
fn same_name(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let is_gap =
            move |at: usize, letter| "-_ ".contains(letter) && at > 0 && at + 1 < name.len();
        let kept = name.char_indices().filter(move |&(at, letter)| !is_gap(at, letter));
        kept.map(|(_, letter)| letter.to_ascii_lowercase())
    }
    letters(one).eq(letters(other))
}

#[cfg(test)]
mod tests {
    use crate::Spec;

    fn vt100(text: &str) -> Result<Vec<Vec<u16>>, String> {
        let chords = Spec::find("vt100".as_ref()).unwrap().keyboard.chords(text);
        chords
            .map(|all| all.into_iter().map(|chord| chord.0).collect())
            .map_err(|error| error.to_string())
    }

    const SHIFT: u16 = 0x7D;
    const CTRL: u16 = 0x7C;

    #[test]
    fn characters_names_and_chords_become_matrix_positions() {
        assert_eq!(vt100("aA<<").unwrap(), [vec![0x4A], vec![SHIFT, 0x4A], vec![SHIFT, 0x66]]);
        assert_eq!(vt100("<SET-UP><setup><F1>").unwrap(), [[0x7B], [0x7B], [0x32]]);
        assert_eq!(
            vt100("<Ctrl-C>\x03<Ctrl-->").unwrap(),
            [[CTRL, 0x79], [CTRL, 0x79], [CTRL, 0x25]]
        );
        assert_eq!(
            vt100("<Ctrl-Shift-F1><Ctrl->>").unwrap(),
            [[CTRL, SHIFT, 0x32], [CTRL, SHIFT, 0x65]]
        );
        assert_eq!(vt100("\n\r\n").unwrap(), [[0x64], [0x64]]);
    }

    #[test]
    fn what_cannot_be_typed_is_named() {
        assert!(vt100("<Hyper-A>").unwrap_err().contains("no key `Hyper-A`"));
        assert!(vt100("a < b").unwrap_err().contains("write `<<`"));
        assert!(vt100("<>").unwrap_err().contains("no key ``"));
        assert!(vt100("é").unwrap_err().contains("types 'é'"));
    }
}
