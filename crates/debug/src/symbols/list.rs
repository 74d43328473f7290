//! Plain lists of labels, as people and assemblers write them.
//!
//! ```text
//! 0x0c3f set_mode ; a comment     set_mode = $0C3F     set_mode: equ 0C3Fh     00000c3f T set_mode
//! ```

use super::{LONGEST_NAME, Symbols, each_line};
use crate::error::quoted;

/// One line's address, with a name, a comment or both.
pub(super) struct Entry<'a> {
    pub(super) address: u32,
    pub(super) name: Option<&'a str>,
    pub(super) comment: Option<&'a str>,
}

pub(super) fn read(text: &str, symbols: &mut Symbols) -> Result<(), String> {
    each_line(text, |line| {
        if let Some(Entry { address, name, comment }) = entry(line)? {
            name.inspect(|name| symbols.define(name, address, None));
            symbols.comments.extend(comment.map(|comment| (address, comment.to_owned())));
        }
        Ok(())
    })
}

/// None for a remark, or for a name that `nm` lists as undefined.
pub(super) fn entry(line: &str) -> Result<Option<Entry<'_>>, String> {
    let marks = [";", "#", "//"].into_iter().filter_map(|mark| line.split_once(mark));
    let (entry, comment) = marks.min_by_key(|(entry, _)| entry.len()).unwrap_or((line, ""));
    let is_gap = |letter: char| letter.is_whitespace() || ":=,\"".contains(letter);
    let words: Vec<&str> = entry.split(is_gap).filter(|word| !word.is_empty()).collect();
    let is_equ = |word: &str| word.trim_start_matches('.').eq_ignore_ascii_case("equ");
    let (number, name) = match words[..] {
        [] => return Ok(None),
        ["U", name] if address(name).is_none() => return Ok(None),
        [number] if !comment.is_empty() => (number, None),
        [name, equ, number] if is_equ(equ) => (number, Some(name)),
        [name, number] if entry.contains('=') => (number, Some(name)),
        // Both may be hexadecimal, as in `add 0c3f`; but no name begins with a digit.
        [name, number] if is_name(name) && (address(name).is_none() || !is_name(number)) => {
            (number, Some(name))
        }
        [number, name] => (number, Some(name)),
        [number, kind, name] if kind.len() == 1 => (number, Some(name)),
        _ => return Err(format!("expected ADDRESS NAME or NAME = ADDRESS, not {}", quoted(line))),
    };
    let not_hex = || format!("{} is not an address in hexadecimal", quoted(number));
    let address = address(number).ok_or_else(not_hex)?;
    name.map(check_name).transpose()?;
    Ok(Some(Entry { address, name, comment: Some(comment.trim()).filter(|it| !it.is_empty()) }))
}

pub(super) fn check_name(name: &str) -> Result<(), String> {
    if name.len() > LONGEST_NAME {
        return Err(format!("{} is longer than {LONGEST_NAME} bytes", quoted(name)));
    }
    let rule = "a name is letters, digits and `_`, and does not begin with a digit";
    if is_name(name) { Ok(()) } else { Err(format!("{} is no name: {rule}", quoted(name))) }
}

fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| first.is_alphabetic() || "_.".contains(first))
        && word.chars().all(|letter| letter.is_alphanumeric() || "_.$".contains(letter))
}

fn address(word: &str) -> Option<u32> {
    let unmarked = ["0x", "0X", "$"].iter().find_map(|mark| word.strip_prefix(mark));
    u32::from_str_radix(unmarked.or(word.strip_suffix(['h', 'H'])).unwrap_or(word), 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(text: &str) -> Result<Vec<(String, u32)>, String> {
        let mut symbols = Symbols::default();
        symbols.read(text.as_bytes())?;
        Ok(symbols.iter().map(|(name, address)| (name.to_owned(), address)).collect())
    }

    #[test]
    fn every_usual_spelling_is_read() {
        let lines = [
            "0xc3f add",
            "0C3F add ; note",
            "$0c3f: add",
            "add = 0xC3F",
            "add=c3f",
            "add 0c3f",
            "add: EQU 0C3Fh",
            "add .equ $c3f",
            "00000c3f T add",
            "# heading\r\n\r\nc3f,add\r\n",
            "\u{FEFF}0xc3f\tadd",
            "\"c3f\",\"add\" // note\r,,\r   U printf\r\x1A",
        ];
        for line in lines {
            assert_eq!(names(line), Ok(vec![("add".into(), 0xC3F)]), "{line}");
        }
    }

    #[test]
    fn a_fault_is_reported_with_its_line() {
        assert_eq!(
            names("0x10 start\n\n0x1g next").unwrap_err(),
            "line 3: `0x1g` is not an address in hexadecimal"
        );
        assert!(names("0x10 2nd").unwrap_err().starts_with("line 1: `2nd` is no name"));
        assert!(names("start").unwrap_err().starts_with("line 1: expected ADDRESS NAME"));
    }
}
