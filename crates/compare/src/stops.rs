//! Where in an input the two screens are compared.

use std::str::FromStr;

use glasstty_machine::Spec;

use crate::language::tokens;

/// A program that repaints in place scrolls nothing away, but overwrites its screen this often.
const LONGEST_PAGE: usize = 2048;

/// How often to look for a difference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Looks {
    /// Only at the final screens.
    End,
    /// Also wherever text is about to be cleared or scrolled away.
    #[default]
    Pages,
    /// After every byte.
    Bytes,
}

impl FromStr for Looks {
    type Err = &'static str;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        match word {
            "end" => Ok(Self::End),
            "pages" => Ok(Self::Pages),
            "bytes" => Ok(Self::Bytes),
            _ => Err("write end, pages or bytes"),
        }
    }
}

/// The lengths of the prefixes after which text is about to be lost, then the whole length.
pub(crate) fn pages(input: &[u8], spec: &Spec) -> Vec<usize> {
    let (rows, columns) = (usize::from(spec.terminal.rows), usize::from(spec.terminal.columns));
    let mut stops = Vec::new();
    let (mut last, mut line_feeds, mut column, mut written) = (0, 0, 0, false);
    for token in tokens(input, spec.terminal.language) {
        if token.is_text() {
            column += token.bytes.len();
            line_feeds += column / columns.max(1);
            column %= columns.max(1);
        } else if token.bytes == b"\n" {
            (line_feeds, column) = (line_feeds + 1, 0);
        }
        let turns = token.clears() || line_feeds >= rows || token.start - last >= LONGEST_PAGE;
        if turns && written {
            stops.push(token.start);
            // What this token moves up, the next page must still show.
            (last, line_feeds, written) = (token.start, usize::from(!token.clears()), false);
        }
        written |= token.is_text();
    }
    stops.push(input.len());
    stops
}

/// At most `most` of `stops`, evenly spread, and always the last.
pub(crate) fn thinned(stops: &[usize], most: usize) -> Vec<usize> {
    let count = most.min(stops.len());
    (1..=count).map(|index| stops[index * stops.len() / count - 1]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn vt100_pages(input: &str) -> Vec<usize> {
        pages(input.as_bytes(), &Spec::find("vt100".as_ref()).unwrap())
    }

    #[test]
    fn a_page_ends_before_a_clear_unless_nothing_was_written() {
        assert_eq!(vt100_pages("\x1B[2Jone\x1B[2J\x1B[Jtwo"), [7, 17]);
    }

    #[test]
    fn every_line_is_on_the_screen_at_some_stop() {
        // The 24th line feed scrolls the first line away.
        assert_eq!(vt100_pages(&"a\r\n".repeat(50)), [3 * 24 - 1, 3 * 47 - 1, 150]);
        assert_eq!(vt100_pages(&"a".repeat(2000)), [23 * 80, 2000]);
    }

    #[test]
    fn thinning_keeps_the_end() {
        assert_eq!(thinned(&[1, 2, 3, 4, 5, 6, 7], 2), [3, 7]);
        assert_eq!(thinned(&[1, 2], usize::MAX), [1, 2]);
    }
}
