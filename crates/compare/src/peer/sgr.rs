//! Reading screens that a peer prints with SGR sequences for their enhancements.

use glasstty_core::screen::Enhancements;

/// The rendition in force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Pen {
    pub(super) enhancements: Enhancements,
    /// 0 is the primary one.
    pub(super) font: u8,
}

impl Pen {
    /// The text before each sequence of a line and after the last, with the pen that it is in.
    pub(super) fn runs<'a>(&mut self, line: &'a str) -> Vec<(Self, &'a str)> {
        let mut pieces = line.split('\x1B');
        let mut runs = vec![(*self, pieces.next().unwrap_or_default())];
        for piece in pieces {
            // Anything else is the start or the end of a hyperlink.
            let text = match piece.strip_prefix('[').and_then(|rest| rest.split_once('m')) {
                Some((parameters, text)) => {
                    self.apply(parameters);
                    text
                }
                None => piece.strip_prefix('\\').unwrap_or_default(),
            };
            runs.push((*self, text));
        }
        runs
    }

    fn apply(&mut self, parameters: &str) {
        let mut parameters = parameters.split(';');
        while let Some(parameter) = parameters.next() {
            let (code, refinement) = parameter.split_once(':').unwrap_or((parameter, ""));
            let now = &mut self.enhancements;
            match code.parse().unwrap_or(0) {
                0 => *self = Self::default(),
                1 => *now |= Enhancements::BOLD,
                2 => *now |= Enhancements::HALF_BRIGHT,
                4 | 21 => *now |= Enhancements::UNDERLINE,
                // tmux writes an overline as 5:3.
                5 if refinement.is_empty() => *now |= Enhancements::BLINK,
                7 => *now |= Enhancements::INVERSE,
                8 => *now |= Enhancements::HIDDEN,
                font @ 10..=19 => self.font = font - 10,
                22 => *now -= Enhancements::BOLD | Enhancements::HALF_BRIGHT,
                24 => *now -= Enhancements::UNDERLINE,
                25 => *now -= Enhancements::BLINK,
                27 => *now -= Enhancements::INVERSE,
                28 => *now -= Enhancements::HIDDEN,
                38 | 48 | 58 if refinement.is_empty() => {
                    let components = if parameters.next() == Some("2") { 3 } else { 1 };
                    parameters.nth(components - 1);
                }
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_of_a_colour_are_not_enhancements() {
        let runs = Pen::default().runs("a\x1B[38;5;1;48;2;1;4;5;7mb\x1B[38:5:4;27;1mm\x1B[m");
        let told: Vec<_> = runs.iter().map(|&(pen, text)| (pen.enhancements, text)).collect();
        let plain = Enhancements::empty();
        assert_eq!(
            told,
            [(plain, "a"), (Enhancements::INVERSE, "b"), (Enhancements::BOLD, "m"), (plain, "")]
        );
    }
}
