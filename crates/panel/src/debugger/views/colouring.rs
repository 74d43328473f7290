//! Just enough of C and of assembly to colour them.

use crate::debugger::widgets::{Row, VIOLET};
use crate::theme;

const KEYWORDS: &str = "bool break case char const continue default do else enum extern for goto if \
    inline int long return short sizeof static struct switch typedef union unsigned void volatile while";

/// Each line, after its number.
pub(super) fn rows(text: &str, is_assembly: bool) -> Vec<Row> {
    let mut in_comment = false;
    let row = |(number, line): (u32, &str)| {
        let line = line.replace('\t', "    ");
        let (mut row, mut rest) =
            (Row::of(theme::FAINT, format!("   {number:4}  ")), line.as_str());
        while let Some(first) = rest.chars().next() {
            let is_word = |letter: char| letter.is_alphanumeric() || "_#".contains(letter);
            in_comment |= rest.starts_with("/*");
            let (length, colour) = if in_comment {
                let end = rest.find("*/").map(|end| end + 2);
                in_comment = end.is_none();
                (end, theme::FAINT)
            } else if rest.starts_with("//") || is_assembly && first == ';' {
                (None, theme::FAINT)
            } else if first == '"' || first == '\'' && !is_assembly {
                let mut escaped = false;
                let closes = |it| !std::mem::replace(&mut escaped, it == '\\') && it == first;
                (rest[1..].find(closes).map(|end| end + 2), theme::GOOD)
            } else if is_word(first) {
                let word = rest.split(|letter| !is_word(letter)).next().unwrap_or(rest);
                let is_keyword = first == '#'
                    || KEYWORDS.split(' ').any(|it| it == word)
                    || word.ends_with("_t");
                let colour = match first {
                    '0'..='9' => VIOLET,
                    _ if is_keyword && !is_assembly => theme::INFO,
                    _ => theme::TEXT,
                };
                (Some(word.len()), colour)
            } else {
                (Some(first.len_utf8()), theme::TEXT)
            };
            let (token, after) = rest.split_at(length.unwrap_or(rest.len()));
            (row, rest) = (row.and(colour, token), after);
        }
        row
    };
    (1..).zip(glasstty_debug::lines(text)).map(row).collect()
}
