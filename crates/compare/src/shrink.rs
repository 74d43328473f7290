//! Making an input small while it still shows the same difference.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use glasstty_machine::Language;

use crate::language::{TEXT, Token, tokens};

/// What may stand in for a step that only prepares the screen, simplest first.
const SIMPLEST: &[&[u8]] = &[b"A", b"\r", b"\n", b"\x08"];

pub(crate) struct Shrinker<F> {
    language: Language,
    /// The name of the last token, which must stay.
    culprit: String,
    /// The only names that may appear. Cutting into a sequence makes another, with its own quarrel.
    vocabulary: BTreeSet<String>,
    still_differs: F,
    best: Vec<u8>,
}

impl<F: FnMut(&[u8]) -> bool> Shrinker<F> {
    /// `input` ends with the byte after which the terminals part.
    pub(crate) fn new(input: &[u8], language: Language, still_differs: F) -> Self {
        let names = || tokens(input, language).map(|token| token.name());
        let culprit = names().last().unwrap_or_default();
        let vocabulary = names().chain([TEXT.to_owned()]).collect();
        Self { language, culprit, vocabulary, still_differs, best: input.to_vec() }
    }

    /// Leaves out all that it can. The result is a subsequence of the input.
    pub(crate) fn shrink(&mut self) -> &[u8] {
        if !self.adopt(Vec::new()) {
            self.keep_the_end();
        }
        loop {
            let before = self.best.len();
            self.remove(|shrinker| shrinker.tokens().map(|token| token.range()).collect());
            self.remove(|shrinker| (0..shrinker.best.len()).map(|at| at..at + 1).collect());
            if self.best.len() == before {
                return &self.best;
            }
        }
    }

    /// Also rewrites steps in simpler ones, so that inputs with one cause come out alike.
    pub(crate) fn simplify(&mut self) -> &[u8] {
        self.vocabulary.extend(["CR", "LF", "BS"].map(String::from));
        loop {
            self.shrink();
            let steps: Vec<Range<usize>> = self.tokens().map(|token| token.range()).collect();
            if !steps.into_iter().any(|step| self.simplify_step(step)) {
                return &self.best;
            }
        }
    }

    fn simplify_step(&mut self, step: Range<usize>) -> bool {
        let old = self.best[step.clone()].to_vec();
        let mut simpler: Vec<Vec<u8>> =
            SIMPLEST.iter().take_while(|&&bytes| bytes != old).map(|it| it.to_vec()).collect();
        if !old[0].is_ascii_control() {
            let letters: Vec<u8> = (b'A'..=b'Z').cycle().take(old.len()).collect();
            simpler = if letters == old { Vec::new() } else { vec![letters] };
        } else if self.language == Language::Ansi {
            // HVP does what CUP does.
            let as_cup = old.strip_suffix(b"f").filter(|_| old.starts_with(b"\x1B["));
            simpler.extend(as_cup.map(|rest| [rest, b"H"].concat()));
            self.vocabulary.extend(tokens(b"\x1B[H", self.language).map(|token| token.name()));
        }
        simpler.into_iter().any(|new| {
            self.adopt([&self.best[..step.start], &new, &self.best[step.end..]].concat())
        })
    }

    fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        tokens(&self.best, self.language)
    }

    fn adopt(&mut self, candidate: Vec<u8>) -> bool {
        let names: BTreeSet<String> =
            tokens(&candidate, self.language).map(|it| it.name()).collect();
        let same_cause = names.contains(&self.culprit) && names.is_subset(&self.vocabulary);
        let adopted = (same_cause || candidate.is_empty()) && (self.still_differs)(&candidate);
        if adopted {
            self.best = candidate;
        }
        adopted
    }

    /// Tries ever longer tails, since a trial costs as much as it is long and the cause is mostly
    /// near. A tail that fails alone is tried after the modes that were set before it.
    fn keep_the_end(&mut self) {
        let input = self.best.clone();
        let all: Vec<Token<'_>> = tokens(&input, self.language).collect();
        let lengths = std::iter::successors(Some(1), |length| Some(length * 4));
        for length in lengths.take_while(|&length| length <= all.len() / 2) {
            let (head, tail) = all.split_at(all.len() - length);
            let tail = &input[tail[0].start..];
            if self.adopt(tail.to_vec()) || self.adopt([&modes(head), tail].concat()) {
                return;
            }
        }
    }

    /// Delta debugging: removes halves, then quarters, and so on down to single pieces.
    fn remove(&mut self, cut: impl Fn(&Self) -> Vec<Range<usize>>) {
        let mut pieces = cut(self);
        let mut size = pieces.len();
        while size > 1 {
            size = size.div_ceil(2);
            let mut first = 0;
            while first < pieces.len() {
                let last = (first + size).min(pieces.len()) - 1;
                let (before, after) = (pieces[first].start, pieces[last].end);
                if self.adopt([&self.best[..before], &self.best[after..]].concat()) {
                    pieces = cut(self);
                } else {
                    first += size;
                }
            }
        }
    }
}

/// The last use of each distinct sequence or control, in order.
fn modes(tokens: &[Token<'_>]) -> Vec<u8> {
    let mut seen = HashSet::new();
    let distinct = tokens.iter().rev().filter(|token| !token.is_text() && seen.insert(token.bytes));
    let mut kept: Vec<&[u8]> = distinct.map(|token| token.bytes).collect();
    kept.reverse();
    kept.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(input: &[u8], part: &[u8]) -> bool {
        input.windows(part.len()).any(|window| window == part)
    }

    #[test]
    fn a_distant_cause_is_found_for_less_than_the_price_of_the_input() {
        let filler = "some \x1B[1mbold\x1B[m text\r\n".repeat(5000);
        let input = format!("start\x1B[?6h{filler}ends in Q");
        let mut cost = 0;
        let mut shrinker = Shrinker::new(input.as_bytes(), Language::Ansi, |candidate: &[u8]| {
            cost += candidate.len();
            holds(candidate, b"\x1B[?6h") && candidate.ends_with(b"Q")
        });
        assert_eq!(shrinker.shrink(), b"\x1B[?6hQ");
        assert!(cost < input.len() / 100, "{cost}");
    }

    #[test]
    fn shrinking_does_not_slide_into_another_difference() {
        let differs = |input: &[u8]| holds(input, b"a\x1B[") || holds(input, b"\x1BP");
        assert_eq!(Shrinker::new(b"xa\x1B[12P", Language::Ansi, differs).shrink(), b"a\x1B[P");
    }

    #[test]
    fn simplifying_makes_two_routes_to_one_cause_alike() {
        let differs = |input: &[u8]| {
            let went_back = [&b"\r"[..], b"\x1B[2D", b"\x08"].iter().any(|step| holds(input, step));
            input.first().is_some_and(u8::is_ascii_graphic) && went_back && input.ends_with(b"P")
        };
        for input in [&b"xy\x1B[2D\x1B[P"[..], b"#\x08\x1B[3P"] {
            assert_eq!(Shrinker::new(input, Language::Ansi, differs).simplify(), b"A\r\x1B[P");
        }
    }
}
