//! Random inputs that are valid in a machine's language.

use fastrand::Rng;
use glasstty_machine::{Language, Spec};

use super::{ESC, tables};

const CONTROLS: &[&str] = &["\r", "\n", "\r\n", "\x08", "\t"];
/// Only ANSI terminals have a use for VT and FF, and Heath's have none for the shifts.
const ANSI_CONTROLS: &[&str] = &["\x0B", "\x0C", "\x0E", "\x0F"];

/// Inputs of a dozen or so steps each. The same seed gives the same inputs on every host.
pub fn generate(spec: &Spec, seed: u64) -> impl Iterator<Item = Vec<u8>> {
    let terminal = &spec.terminal;
    let mut writer = Writer {
        random: Rng::with_seed(seed),
        language: terminal.language,
        rows: u32::from(terminal.rows).max(2),
        columns: u32::from(terminal.columns).max(2),
    };
    std::iter::repeat_with(move || writer.input())
}

struct Writer {
    random: Rng,
    language: Language,
    rows: u32,
    columns: u32,
}

impl Writer {
    fn input(&mut self) -> Vec<u8> {
        let usable = tables::of(self.language).iter().filter(|(.., pattern)| !pattern.is_empty());
        let patterns: Vec<&str> = usable.map(|&(.., pattern)| pattern).collect();
        let address = match self.language {
            Language::Ansi => "[{row};{column}H",
            Language::Heath => "Y{Y}{X}",
            Language::Hp => "&a{y}y{x}C",
        };
        let mut input = String::new();
        for _ in 0..self.random.u32(8..=16) {
            input += &match self.random.u32(..20) {
                0..6 => (0..self.random.u32(1..=4)).map(|_| self.character()).collect(),
                6..9 => self.sequence(address),
                9 if self.language == Language::Ansi => self.pick(ANSI_CONTROLS).to_owned(),
                9..12 => self.pick(CONTROLS).to_owned(),
                _ => {
                    let pattern = self.pick(&patterns);
                    self.sequence(pattern)
                }
            };
        }
        input.into_bytes()
    }

    fn sequence(&mut self, pattern: &str) -> String {
        let mut sequence = char::from(ESC).to_string();
        for piece in pattern.split_inclusive('}') {
            let (literal, field) = piece.split_once('{').unwrap_or((piece, ""));
            sequence += literal;
            sequence += &self.fill(field.trim_end_matches('}'));
        }
        sequence
    }

    fn fill(&mut self, field: &str) -> String {
        let as_character = |place: u32| char::from(b' ' + place.min(94) as u8).to_string();
        match field {
            "n" => self.pick(&["", "", "0", "1", "2", "3", "30", "99"]).to_owned(),
            "row" => (self.place(self.rows) + 1).to_string(),
            "column" => (self.place(self.columns) + 1).to_string(),
            "y" => self.place(self.rows).to_string(),
            "x" => self.place(self.columns).to_string(),
            "Y" => as_character(self.place(self.rows)),
            "X" => as_character(self.place(self.columns)),
            choices => self.pick(&choices.split(',').collect::<Vec<_>>()).to_owned(),
        }
    }

    /// Terminals differ most at the edges, so most places are there.
    fn place(&mut self, size: u32) -> u32 {
        let anywhere = self.random.u32(..size);
        self.pick(&[0, 1, size - 2, size - 1, size - 1, anywhere, anywhere])
    }

    fn character(&mut self) -> char {
        self.random.u8(b'!'..=b'~').into()
    }

    /// Draws 32 bits, since a `usize` would go differently on another host.
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.u32(..choices.len() as u32) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens;

    #[test]
    fn every_pattern_writes_the_sequence_that_it_is_listed_under() {
        for language in [Language::Ansi, Language::Heath, Language::Hp] {
            let mut writer = Writer { random: Rng::with_seed(1), language, rows: 24, columns: 80 };
            for (_, name, pattern) in tables::of(language).repeat(20) {
                let written = writer.sequence(pattern);
                let first = tokens(written.as_bytes(), language).next().unwrap();
                assert!(pattern.is_empty() || first.name() == name, "{written:?} is no {name}");
            }
        }
    }

    #[test]
    fn the_seed_alone_decides_the_inputs() {
        let spec = Spec::find("vt100".as_ref()).unwrap();
        let inputs = |seed| generate(&spec, seed).take(5).collect::<Vec<_>>();
        assert_eq!(inputs(7), inputs(7));
        assert_ne!(inputs(7), inputs(8));
    }
}
