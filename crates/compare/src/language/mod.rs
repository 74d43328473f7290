//! Cutting host bytes into text, controls and escape sequences, and naming each.
//!
//! This is for reports and searches only. No machine ever consults it.

mod generate;
mod tables;

use std::fmt::Write;
use std::ops::Range;

use glasstty_machine::Language;

pub use self::generate::generate;

const ESC: u8 = 0x1B;
const CAN: u8 = 0x18;
const SUB: u8 = 0x1A;
/// Runs of text are cut at this length, so that searches go by lines.
const LONGEST_TEXT: usize = 80;
pub(crate) const TEXT: &str = "text";

/// A run of text, a control character or an escape sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token<'a> {
    pub(crate) start: usize,
    pub(crate) bytes: &'a [u8],
    /// The language in force, since the VT100 and the H19 each speak two.
    language: Language,
}

/// Cuts all of `input` into tokens.
pub(crate) fn tokens(input: &[u8], native: Language) -> impl Iterator<Item = Token<'_>> {
    let (mut start, mut language) = (0, native);
    std::iter::from_fn(move || {
        let rest = &input[start..];
        let length = match *rest.first()? {
            ESC => sequence_length(rest, language).min(rest.len()),
            byte if byte.is_ascii_control() => 1,
            _ => rest.iter().take(LONGEST_TEXT).take_while(|byte| !byte.is_ascii_control()).count(),
        };
        let token = Token { start, bytes: &rest[..length], language };
        language = match (language, token.bytes) {
            (Language::Ansi, b"\x1B[?2l") => Language::Heath,
            // What puts a VT100 in ANSI mode takes an H19 out of it.
            (Language::Ansi, b"\x1B[?2h") => native,
            (Language::Heath, b"\x1B<") => Language::Ansi,
            _ => language,
        };
        start += length;
        Some(token)
    })
}

/// Each run of text, control and escape sequence in `input`, with its name.
pub fn stretches(input: &[u8], native: Language) -> Vec<(&[u8], String)> {
    tokens(input, native).map(|token| (token.bytes, token.name())).collect()
}

fn sequence_length(bytes: &[u8], language: Language) -> usize {
    match (language, bytes.get(1).copied().unwrap_or(ESC)) {
        (_, ESC | CAN | SUB) => 1,
        (Language::Ansi, b'[') => through_final(bytes, |byte| matches!(byte, 0x40..=0x7E)),
        (Language::Ansi, b' '..=b'/') => through_final(bytes, |byte| matches!(byte, 0x30..=0x7E)),
        (Language::Ansi, b']' | b'P' | b'^' | b'_') => {
            // A string ends at BEL or at ESC \. One left open should not swallow the next line.
            let end = through_final(bytes, |byte| byte == 0x07 || byte == b'\n');
            end + if bytes[end..].starts_with(b"\x1B\\") { 2 } else { 0 }
        }
        (Language::Heath, b'Y') => 4,
        (Language::Heath, b'x' | b'y' | b'r') | (Language::Hp, b'(' | b')') => 3,
        (Language::Hp, b'&' | b'*') => {
            let end = through_final(bytes, |byte| matches!(byte, b'@'..=b'_'));
            end.saturating_add(hp_string_length(&bytes[..end]))
        }
        _ => 2,
    }
}

/// The length up to and with the final byte, or up to an ESC that breaks in.
fn through_final(bytes: &[u8], is_final: impl Fn(u8) -> bool) -> usize {
    let ends = |&byte: &u8| is_final(byte) || [ESC, CAN, SUB].contains(&byte);
    match bytes[2..].iter().position(ends).map(|index| index + 2) {
        Some(end) => end + usize::from(bytes[end] != ESC),
        None => bytes.len(),
    }
}

/// A key's definition or a message is followed by as many characters as its `d` and `l` count.
fn hp_string_length(sequence: &[u8]) -> usize {
    let [ESC, b'&', b'f' | b'j', parameters @ ..] = sequence else { return 0 };
    let counted = |parameter: &[u8]| {
        let (letter, digits) = parameter.split_last()?;
        let count = str::from_utf8(digits).ok()?.trim().parse::<u8>().ok()?;
        b"dDlL".contains(letter).then_some(usize::from(count))
    };
    parameters.split_inclusive(u8::is_ascii_alphabetic).filter_map(counted).sum()
}

impl Token<'_> {
    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.start + self.bytes.len()
    }

    pub(crate) fn is_text(&self) -> bool {
        !self.bytes[0].is_ascii_control()
    }

    pub(crate) fn is_sequence(&self) -> bool {
        self.bytes[0] == ESC
    }

    /// It may wipe the whole screen.
    pub(crate) fn clears(&self) -> bool {
        let clearing: &[&[u8]] = match self.language {
            Language::Ansi => &[b"\x1B[J", b"\x1B[0J", b"\x1B[2J", b"\x1Bc"],
            Language::Heath => &[b"\x1BE", b"\x1BJ", b"\x1Bz"],
            Language::Hp => &[b"\x1BE", b"\x1BJ"],
        };
        clearing.contains(&self.bytes)
    }

    /// Such as `cursor up (CUU)`, whatever its parameters.
    pub(crate) fn name(&self) -> String {
        let [ESC, body @ ..] = self.bytes else {
            return control_name(self.bytes[0]).unwrap_or(TEXT).to_owned();
        };
        let is_parameter = |byte: &u8| matches!(byte, b'0'..=b';') || byte.is_ascii_control();
        let key: Vec<u8> = match (self.language, body) {
            (Language::Ansi, [b'[', ..]) => {
                body.iter().copied().filter(|byte| !is_parameter(byte)).collect()
            }
            (Language::Ansi, [b'#', ..]) => body.to_vec(),
            (Language::Hp, [b'&' | b'*', ..]) => body.iter().copied().take(2).collect(),
            _ => body.iter().copied().take(1).collect(),
        };
        let named = |key: &[u8]| {
            let has_key = |keys: &str| keys.split(' ').any(|known| known.as_bytes() == key);
            tables::of(self.language).iter().find(|(keys, ..)| has_key(keys))
        };
        match named(body).or_else(|| named(&key)) {
            Some((_, name, _)) => (*name).to_owned(),
            None if body.is_empty() => "ESC".to_owned(),
            None => format!("unlisted sequence \\e{}", escaped(&key)),
        }
    }
}

fn control_name(byte: u8) -> Option<&'static str> {
    const NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                         DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";
    NAMES.split(' ').nth(byte.into()).or((byte == 0x7F).then_some("DEL"))
}

/// Bytes as printable text, in the notation of `printf`.
pub fn escaped(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in bytes {
        match byte {
            ESC => text += "\\e",
            0x08 => text += "\\b",
            b'\t' | b'\n' | b'\r' | b'\\' => write!(text, "{}", byte.escape_ascii()).unwrap_or(()),
            b' '..=b'~' => text.push(byte.into()),
            _ => write!(text, "\\{byte:03o}").unwrap_or(()),
        }
    }
    text
}

/// Bytes as JSON carries them: one code point each.
pub(crate) fn code_points(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(input: &[u8], language: Language) -> Vec<String> {
        let told = |token: Token<'_>| format!("{} = {}", escaped(token.bytes), token.name());
        tokens(input, language).map(told).collect()
    }

    #[test]
    fn ansi_sequences_are_named_whatever_their_parameters() {
        assert_eq!(
            cut(b"hi\r\x1B[12;3H\x1B[?7l\x1B[?99h\x1B#6\x1B(0\x1B]0;t\x07\x1B[5z", Language::Ansi),
            [
                "hi = text",
                r"\r = CR",
                r"\e[12;3H = cursor position (CUP)",
                r"\e[?7l = autowrap mode (DECAWM)",
                r"\e[?99h = private mode (DECSET, DECRST)",
                r"\e#6 = double width (DECDWL)",
                r"\e(0 = select character set (SCS)",
                r"\e]0;t\007 = operating system command (OSC)",
                r"\e[5z = unlisted sequence \e[z",
            ]
        );
    }

    #[test]
    fn can_ends_a_sequence_and_esc_begins_another() {
        let pieces = tokens(b"\x1B[5\x18B\x1B[9\x1B[3C", Language::Ansi).map(|token| token.bytes);
        assert_eq!(pieces.collect::<Vec<_>>(), [&b"\x1B[5\x18"[..], b"B", b"\x1B[9", b"\x1B[3C"]);
    }

    #[test]
    fn names_follow_a_change_of_language() {
        assert_eq!(
            cut(b"\x1B[?2l\x1BY%%\x1BD\x1B<\x1BD", Language::Ansi)[1..],
            [
                r"\eY%% = direct cursor address",
                r"\eD = cursor left",
                r"\e< = enter ANSI mode",
                r"\eD = index (IND)",
            ]
        );
    }

    #[test]
    fn an_hp_sequence_runs_to_its_capital_and_takes_its_string_along() {
        assert_eq!(
            cut(b"\x1B&a+2r-6Cx\x1B&f0a5k5d3LloginTOM\x1B&dB", Language::Hp),
            [
                r"\e&a+2r-6C = cursor address",
                "x = text",
                r"\e&f0a5k5d3LloginTOM = user key",
                r"\e&dB = display enhancement",
            ]
        );
    }

    #[test]
    fn any_bytes_are_cut_without_loss() {
        const AWKWARD: &[u8] = b"\x1B\x1B\x1B[]P\\&f9dLY#?2l<\x18\n\xFF";
        let mut random = fastrand::Rng::with_seed(1);
        for language in [Language::Ansi, Language::Heath, Language::Hp].repeat(500) {
            let input: Vec<u8> = (0..12).map(|_| AWKWARD[random.usize(..AWKWARD.len())]).collect();
            let pieces = tokens(&input, language).inspect(|token| assert_ne!(token.name(), ""));
            assert_eq!(pieces.flat_map(|token| token.bytes).copied().collect::<Vec<_>>(), input);
        }
    }
}
