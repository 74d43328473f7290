//! The way out, and the keys that the user's keyboard lacks.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use glasstty_core::screen::Enhancements;
use glasstty_live::demonstration;
use glasstty_machine::{Chord, Spec};

use crate::grid::{Grid, Mark, marks};
use crate::keys::{Keys, is_menu_key};

const ITEM_WIDTH: usize = 26;
const HELP: &str =
    " Press a letter, or arrows and Return; Shift and Ctrl add to a key. Esc closes.";

#[derive(Clone)]
pub(crate) enum Choice {
    Quit,
    Reconnect,
    Reset,
    Demonstrate,
    Pause,
    Rewind,
    /// Asks for keys in the notation of `--type`.
    Prompt,
    Press(Chord),
    Close,
}

struct Item {
    letter: Option<char>,
    title: String,
    choice: Choice,
}

pub(crate) struct Menu {
    items: Vec<Item>,
    selected: usize,
    /// How many items stood side by side when it was last drawn.
    across: usize,
}

impl Menu {
    pub(crate) fn new(spec: &Spec, keys: &Keys<'_>) -> Self {
        let keyboard = &spec.keyboard;
        let commands = [
            ('q', "Quit", Choice::Quit),
            ('r', "Reconnect", Choice::Reconnect),
            ('x', "Reset the terminal", Choice::Reset),
            ('p', "Pause or continue", Choice::Pause),
            ('z', "Rewind 2 seconds", Choice::Rewind),
            ('t', "Type keys by name", Choice::Prompt),
        ];
        let own_key = keyboard.character('\x1D').map(|chord| (']', "Ctrl-]", Choice::Press(chord)));
        let show = demonstration(spec).map(|_| ('d', "Run the demonstration", Choice::Demonstrate));
        let item = |(letter, title, choice): (char, &str, Choice)| Item {
            letter: Some(letter),
            title: title.into(),
            choice,
        };
        let mut items: Vec<Item> =
            commands.into_iter().chain(show).chain(own_key).map(item).collect();

        let is_modifier = |name: &str| name == "Ctrl" || name.ends_with("Shift");
        for key in keyboard.keys.iter().filter(|it| it.types.is_empty() && !is_modifier(&it.name)) {
            let chord = Chord(vec![key.at]);
            let title = match keys.shortcut(&chord) {
                _ if keys.presses(&key.name, &chord) => continue,
                Some(shortcut) => format!("{} ({shortcut})", key.name),
                None => key.name.clone(),
            };
            let is_free = |&letter: &char| items.iter().all(|item| item.letter != Some(letter));
            let letter = mnemonics(&key.name).chars().find(is_free);
            items.push(Item { letter, title, choice: Choice::Press(chord) });
        }
        Self { items, selected: 0, across: 1 }
    }

    /// Returns a choice once one is made.
    pub(crate) fn key(&mut self, event: KeyEvent, keys: &Keys<'_>) -> Option<Choice> {
        let lettered = |letter: char| self.items.iter().find(|item| item.letter == Some(letter));
        let (item, modifiers) = match event.code {
            _ if is_menu_key(event) => (lettered(']')?, KeyModifiers::NONE),
            KeyCode::Esc => return Some(Choice::Close),
            KeyCode::Enter => (&self.items[self.selected], event.modifiers),
            KeyCode::Char(letter) => (lettered(letter.to_ascii_lowercase())?, event.modifiers),
            code => {
                self.move_selection(code);
                return None;
            }
        };
        Some(match item.choice.clone() {
            Choice::Press(chord) => Choice::Press(keys.holding(modifiers, chord)),
            command => command,
        })
    }

    fn move_selection(&mut self, code: KeyCode) {
        let step = match code {
            KeyCode::Left => -1,
            KeyCode::Right | KeyCode::Tab => 1,
            KeyCode::Up => -self.across.cast_signed(),
            KeyCode::Down => self.across.cast_signed(),
            _ => 0,
        };
        let next = self.selected.checked_add_signed(step).filter(|&next| next < self.items.len());
        self.selected = next.unwrap_or(self.selected);
    }

    /// Covers the top of the grid, under the lines of a `heading`.
    pub(crate) fn draw(&mut self, heading: &[Vec<Mark>], grid: &mut Grid) {
        self.across = (grid.size.columns / ITEM_WIDTH).clamp(1, 3);
        let entry = |(index, item): (usize, &Item)| {
            let mut style = Enhancements::empty();
            style.set(Enhancements::INVERSE, index == self.selected);
            let letter = format!(" {} ", item.letter.unwrap_or(' '));
            let title = format!(" {:1$.1$}", item.title, ITEM_WIDTH - 4);
            [marks(&letter, style | Enhancements::BOLD), marks(&title, style)].concat()
        };
        let entries: Vec<_> = self.items.iter().enumerate().map(entry).collect();
        let mut lines: Vec<_> = entries.chunks(self.across).map(<[_]>::concat).collect();

        let room = grid.size.rows;
        lines.drain(..(self.selected / self.across + 1).saturating_sub(room));
        if lines.len() + heading.len() < room {
            lines.splice(..0, heading.iter().cloned());
        }
        for (row, line) in lines.iter().enumerate() {
            grid.put_line(row, line, Enhancements::empty());
        }
        grid.put_line(lines.len(), &marks(HELP, Enhancements::INVERSE), Enhancements::INVERSE);
        grid.cursor = None;
    }
}

/// What could stand for a key in the menu, best first.
fn mnemonics(name: &str) -> String {
    match name.strip_prefix("KP") {
        Some("Minus") => "-".into(),
        Some("Comma") => ",".into(),
        Some("Period") => ".".into(),
        Some(rest) => rest.to_lowercase(),
        None if name.chars().all(char::is_alphabetic) => name.to_lowercase(),
        None => String::new(),
    }
}
