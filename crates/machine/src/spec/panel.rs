//! The `[panel]` table: how a machine looks, and how the host's keys reach it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Chord, Key, Keyboard};

/// The host's keys that have names. Each presses the terminal's key or alias of the same name.
const HOST_KEYS: &str = "Esc Tab Return Backspace Delete Insert Home End PageUp PageDown \
    Up Down Left Right F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F12 Pause ScrollLock Menu \
    KP0 KP1 KP2 KP3 KP4 KP5 KP6 KP7 KP8 KP9 KPPeriod KPPlus KPMinus KPTimes KPDivide KPEnter";
/// Keys that are only held with others.
const MODIFIERS: [&str; 3] = ["Shift", "RightShift", "Ctrl"];
/// Host keys that stand for a key of another name, where the terminal has one.
const USUAL: [(&str, &str); 2] = [("Pause", "Break"), ("KPEnter", "Enter")];

/// The colour of a tube's light.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Phosphor {
    /// P4.
    #[default]
    White,
    /// P31.
    Green,
    /// P134.
    Amber,
}

/// Red, green and blue, written `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Colour(pub [u8; 3]);

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let bytes = text.strip_prefix('#').and_then(|digits| hex::FromHex::from_hex(digits).ok());
        bytes.map(Self).ok_or_else(|| format!("`{text}` is not a colour such as #d8d0bc"))
    }
}

/// See `docs/machine-files.md`.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Panel {
    /// The tube that it was usually sold with.
    pub phosphor: Phosphor,
    /// The plastic of its case.
    pub case: Colour,
    /// The plate that its keys stand in.
    pub deck: Colour,
    /// The keys of each colour. One that is not listed takes the colour whose list is `*`.
    pub(super) caps: BTreeMap<Colour, String>,
    pub(super) layout: String,
    pub(super) legends: BTreeMap<String, String>,
    shortcuts: BTreeMap<String, String>,
    labels: Option<Labels>,
}

impl Default for Panel {
    fn default() -> Self {
        Self {
            phosphor: Phosphor::default(),
            case: Colour([0xD6, 0xCF, 0xBC]),
            deck: Colour([0x2E, 0x2A, 0x27]),
            caps: BTreeMap::new(),
            layout: String::new(),
            legends: BTreeMap::new(),
            shortcuts: BTreeMap::new(),
            labels: None,
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Labels {
    rows: [u16; 2],
    columns: Vec<u16>,
    width: u16,
    keys: String,
}

/// A place on the screen where the firmware labels a function key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Its rows.
    pub rows: std::ops::Range<u16>,
    /// Its columns.
    pub columns: std::ops::Range<u16>,
    /// What a click on it presses.
    pub chord: Chord,
}

impl Panel {
    /// What each host key presses, by a name such as `F9`, `KPEnter` or `Alt-B`.
    ///
    /// A key that nothing else would reach is given Alt and the first free letter of its name.
    pub fn shortcuts(&self, keyboard: &Keyboard) -> BTreeMap<String, Chord> {
        let same_name = HOST_KEYS.split_whitespace().map(|name| (name, name));
        let by_name = USUAL.into_iter().chain(same_name);
        let mut shortcuts: BTreeMap<String, Chord> = by_name
            .filter_map(|(host, name)| Some((host.to_owned(), keyboard.named(name, true).ok()?)))
            .chain(self.listed_shortcuts(keyboard).flatten())
            .collect();

        let unusual = |key: &&Key| key.types.is_empty() && !MODIFIERS.contains(&key.name.as_str());
        for key in keyboard.keys.iter().filter(unusual) {
            let chord = Chord(vec![key.at]);
            if !shortcuts.values().any(|known| *known == chord) {
                let letters = key.name.chars().filter(char::is_ascii_alphabetic).chain('A'..='Z');
                let mut names =
                    letters.map(|letter| format!("Alt-{}", letter.to_ascii_uppercase()));
                let free = names.find(|name| !shortcuts.contains_key(name));
                shortcuts.extend(free.zip(Some(chord)));
            }
        }
        shortcuts
    }

    /// The labels that can be clicked.
    pub fn labels(&self, keyboard: &Keyboard) -> Vec<Label> {
        let Some(Labels { rows: [first, last], columns, width, keys }) = &self.labels else {
            return Vec::new();
        };
        let label = |(&column, chord): (&u16, Chord)| Label {
            rows: *first..last.saturating_add(1),
            columns: column..column.saturating_add(*width),
            chord,
        };
        columns.iter().zip(keyboard.chords(keys).unwrap_or_default()).map(label).collect()
    }

    pub(super) fn check(&self, keyboard: &Keyboard) -> Result<(), String> {
        self.listed_shortcuts(keyboard).try_for_each(|shortcut| shortcut.map(drop))?;
        if let Some(Labels { columns, keys, .. }) = &self.labels {
            let chords = keyboard.chords(keys).map_err(|cause| format!("labels: {cause}"))?;
            if chords.len() != columns.len() {
                return Err("labels: there must be as many keys as columns".into());
            }
        }
        let coloured = self.caps.values().flat_map(|names| names.split_whitespace());
        let mut names =
            coloured.filter(|&name| name != "*").chain(self.legends.keys().map(|it| &**it));
        if let Some(name) = names.find(|name| keyboard.key(name).is_none()) {
            return Err(format!("panel: there is no key `{name}`"));
        }
        self.lay_out(keyboard).map(drop)
    }

    fn listed_shortcuts(
        &self,
        keyboard: &Keyboard,
    ) -> impl Iterator<Item = Result<(String, Chord), String>> {
        self.shortcuts.iter().map(|(host, keys)| {
            let alt =
                matches!(host.as_bytes(), [b'A', b'l', b't', b'-', b'A'..=b'Z' | b'0'..=b'9']);
            let named = HOST_KEYS.split_whitespace().any(|name| name == host);
            if !alt && !named && !super::layout::is_typewriter_key(host) {
                return Err(format!(
                    "shortcut `{host}` is not Alt-A to Alt-Z, or one of {HOST_KEYS}"
                ));
            }
            match keyboard.chords(keys).as_deref() {
                Ok([chord]) => Ok((host.clone(), chord.clone())),
                Ok(_) => Err(format!("shortcut `{host}` must press one key or chord")),
                Err(cause) => Err(format!("shortcut `{host}`: {cause}")),
            }
        })
    }
}
