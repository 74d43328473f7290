//! Where a keyboard's caps are, and what is printed on them.

use super::{Colour, Key, Keyboard, Panel};

/// For a machine file with no layout. Its other keys go in rows above.
const TYPEWRITER: &str = "\
    Esc 1 2 3 4 5 6 7 8 9 0 Minus Equals Grave Backspace
    Tab*1.5 Q W E R T Y U I O P LeftBracket RightBracket Backslash*1.5
    Ctrl*1.75 A S D F G H J K L Semicolon Apostrophe Return*2.25
    Shift*2.25 Z X C V B N M Comma Period Slash RightShift*2.75
    @3.5 Space*8";
const KEYS_IN_A_SPARE_ROW: usize = 15;
const PLAIN_CAP: Colour = Colour([0x4A, 0x44, 0x3F]);
/// The height of an empty line of a layout.
const ROW_GAP: f32 = 0.3;
const LARGEST_MEASURE: f32 = 64.0;

/// A rectangle, in widths of a letter key from the top left.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "a rectangle's fields")]
pub struct Place {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

/// A key as it is seen.
#[derive(Clone, Debug)]
pub struct Cap {
    /// The key under it.
    pub key: Key,
    /// Where it is.
    pub place: Place,
    /// What is printed on it, a line at a time.
    pub legend: String,
    /// Its plastic.
    pub colour: Colour,
}

/// A keyboard as it is seen.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Its keys.
    pub caps: Vec<Cap>,
    /// Where the board's lamps are, if it has any.
    pub lamps: Option<Place>,
}

impl Panel {
    /// The keyboard as it is seen.
    pub fn layout(&self, keyboard: &Keyboard) -> Layout {
        self.lay_out(keyboard).unwrap_or_default()
    }

    pub(super) fn lay_out(&self, keyboard: &Keyboard) -> Result<Layout, String> {
        let given = !self.layout.trim().is_empty();
        let text = if given { &self.layout } else { &usual_layout(keyboard) };
        let (mut layout, mut y) = (Layout::default(), 0.0);
        for line in text.lines() {
            let mut x = 0.0;
            for word in line.split_whitespace() {
                if let Some(position) = word.strip_prefix('@') {
                    x = measure(position)?;
                    continue;
                }
                let mut parts = word.split('*');
                let name = parts.next().unwrap_or(word);
                let mut size = || parts.next().map_or(Ok(1.0), measure);
                let place = Place { x, y, width: size()?, height: size()? };
                match keyboard.key(name) {
                    Some(key) => layout.caps.push(self.cap(key, place)),
                    None if name == "lamps" => layout.lamps = Some(place),
                    None if given => return Err(format!("layout: there is no key `{name}`")),
                    None => {}
                }
                x += place.width;
            }
            y += if line.trim().is_empty() { ROW_GAP } else { 1.0 };
        }
        Ok(layout)
    }

    fn cap(&self, key: &Key, place: Place) -> Cap {
        let listing = |name: &str| {
            self.caps.iter().find(|(_, names)| names.split_whitespace().any(|it| it == name))
        };
        Cap {
            key: key.clone(),
            place,
            legend: self.legends.get(&key.name).cloned().unwrap_or_else(|| usual_legend(key)),
            colour: listing(&key.name).or(listing("*")).map_or(PLAIN_CAP, |(&colour, _)| colour),
        }
    }
}

pub(super) fn is_typewriter_key(name: &str) -> bool {
    TYPEWRITER.split_whitespace().any(|word| word.split('*').next() == Some(name))
}

fn measure(text: &str) -> Result<f32, String> {
    let number = text.parse().ok().filter(|number| (0.0..=LARGEST_MEASURE).contains(number));
    number.ok_or_else(|| format!("layout: `{text}` is not a number from 0 to {LARGEST_MEASURE}"))
}

fn usual_layout(keyboard: &Keyboard) -> String {
    let names = keyboard.keys.iter().map(|key| key.name.as_str());
    let fits = |name: &&str| !is_typewriter_key(name) && !name.contains(['@', '*']);
    let spare: Vec<&str> = names.filter(fits).collect();
    let rows: String = spare.chunks(KEYS_IN_A_SPARE_ROW).map(|row| row.join(" ") + "\n").collect();
    format!("{rows}\n{TYPEWRITER}")
}

/// The characters that it types, or else its name with a line for each word.
fn usual_legend(key: &Key) -> String {
    let name = key.name.strip_prefix("KP").unwrap_or(&key.name);
    let symbol = match (name, key.types.as_bytes()) {
        (_, [b'a'..=b'z' | b'A'..=b'Z', ..]) => return key.types[..1].to_uppercase(),
        (_, &[plain @ b'!'..=b'~', shifted @ b'!'..=b'~']) => {
            return format!("{}\n{}", char::from(shifted), char::from(plain));
        }
        ("Space", _) => "",
        ("RightShift", _) => "SHIFT",
        ("Backspace", _) => "BACK\nSPACE",
        ("Up", _) => "↑",
        ("Down", _) => "↓",
        ("Left", _) => "←",
        ("Right", _) => "→",
        ("Period", _) => ".",
        ("Comma", _) => ",",
        ("Minus", _) => "-",
        ("Plus", _) => "+",
        ("Times", _) => "*",
        ("Divide", _) => "/",
        _ => return words(name),
    };
    symbol.to_owned()
}

fn words(name: &str) -> String {
    let mut legend = String::new();
    for (before, letter) in std::iter::once(' ').chain(name.chars()).zip(name.chars()) {
        legend.extend((before.is_lowercase() && letter.is_uppercase()).then_some('\n'));
        legend.extend(letter.to_uppercase());
    }
    legend
}

#[cfg(test)]
mod tests {
    use crate::{Panel, Spec};

    #[test]
    fn every_key_has_a_cap_of_its_own_with_or_without_a_layout() {
        for spec in Spec::built_in().unwrap() {
            for panel in [&spec.panel, &Panel::default()] {
                let caps = panel.layout(&spec.keyboard).caps;
                for key in &spec.keyboard.keys {
                    assert!(caps.iter().any(|cap| cap.key.at == key.at), "{}", key.name);
                }
                for (index, one) in caps.iter().enumerate() {
                    for other in &caps[..index] {
                        let (a, b) = (one.place, other.place);
                        let across = (a.x + a.width).min(b.x + b.width) - a.x.max(b.x);
                        let down = (a.y + a.height).min(b.y + b.height) - a.y.max(b.y);
                        assert!(across.min(down) < 0.01, "{one:?} overlaps {other:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn keys_that_the_host_lacks_get_a_shortcut_without_being_listed() {
        let keyboard = Spec::find("vt100".as_ref()).unwrap().keyboard;
        let shortcuts = Panel::default().shortcuts(&keyboard);
        for (host, keys) in [("Alt-S", "<SetUp>"), ("Pause", "<Break>"), ("F1", "<PF1>")] {
            assert_eq!(shortcuts[host], keyboard.chords(keys).unwrap()[0], "{host}");
        }
    }
}
