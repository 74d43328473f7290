//! Plain lists of labels, as people and assemblers write them.
//!
//! ```text
//! 0x0c3f set_mode ; a comment     set_mode = $0C3F     set_mode: equ 0C3Fh     00000c3f T set_mode
//! ```

use super::{Symbols, each_line, quoted};

pub(super) fn read(text: &str, symbols: &mut Symbols) -> Result<(), String> {
    each_line(text, |line| {
        if line.starts_with(['#', ';']) || line.starts_with("//") {
            return Ok(());
        }
        let (entry, comment) = line.split_once(';').unwrap_or((line, ""));
        let is_gap = |letter: char| letter.is_whitespace() || ":=,".contains(letter);
        let words: Vec<&str> = entry.split(is_gap).filter(|word| !word.is_empty()).collect();
        let is_equ = |word: &str| word.trim_start_matches('.').eq_ignore_ascii_case("equ");
        let (number, name) = match words[..] {
            [number] if !comment.is_empty() => (number, None),
            [name, equ, number] if is_equ(equ) => (number, Some(name)),
            [name, number] if entry.contains('=') => (number, Some(name)),
            // Both may be hexadecimal, as in `add 0c3f`; but no name begins with a digit.
            [name, number] if is_name(name) && (address(name).is_none() || !is_name(number)) => {
                (number, Some(name))
            }
            [number, name] => (number, Some(name)),
            [number, kind, name] if kind.len() == 1 => (number, Some(name)),
            _ => {
                return Err(format!(
                    "expected ADDRESS NAME or NAME = ADDRESS, not {}",
                    quoted(line)
                ));
            }
        };
        let not_hex = || format!("{} is not an address in hexadecimal", quoted(number));
        let address = address(number).ok_or_else(not_hex)?;
        if let Some(name) = name {
            check_name(name)?;
            symbols.define(name, address, None);
        }
        if !comment.trim().is_empty() {
            symbols.comments.insert(address, comment.trim().to_owned());
        }
        Ok(())
    })
}

pub(super) fn check_name(name: &str) -> Result<(), String> {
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
