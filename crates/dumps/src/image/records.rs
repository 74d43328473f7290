//! What Intel HEX and S-records share: lines of hexadecimal pairs that end in a checksum.

use super::Format;
use crate::text::decode_lossy;

/// CP/M and DOS end a text with Ctrl-Z, and fill the rest of its last sector with anything.
const END_OF_TEXT: char = '\x1A';

/// Which of the two formats a file that starts with `head` is in.
///
/// A binary can start with the same characters, but soon has control codes, or no line's end.
pub(super) fn format(head: &[u8]) -> Option<Format> {
    let text = text(head);
    let has_controls = text.contains(|c: char| c.is_ascii_control() && !is_padding(c));
    if has_controls || !(text.contains('\n') || head.iter().all(u8::is_ascii_graphic)) {
        return None;
    }
    let has_digits = |rest: &[u8]| rest.iter().take_while(|it| it.is_ascii_hexdigit()).count() >= 2;
    lines(&text).find_map(|(_, line)| match line.as_bytes() {
        [b':', rest @ ..] if has_digits(rest) => Some(Format::IntelHex),
        [b'S' | b's', b'0'..=b'9', rest @ ..] if has_digits(rest) => Some(Format::SRecords),
        _ => None,
    })
}

/// Calls `record` with each line that is neither blank nor a comment, and its number.
pub(super) fn for_each(
    file: &[u8],
    mut record: impl FnMut(usize, &str) -> Result<(), String>,
) -> Result<(), String> {
    lines(&text(file)).try_for_each(|(number, line)| {
        record(number, line).map_err(|cause| format!("line {number}: {cause}"))
    })
}

/// The text before any Ctrl-Z, with LF line endings. Comments may be in any code page.
fn text(file: &[u8]) -> String {
    let text = decode_lossy(file);
    text.split(END_OF_TEXT).next().unwrap_or("").replace("\r\n", "\n").replace('\r', "\n")
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().map(|line| line.trim_matches(is_padding));
    (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with([';', '#']))
}

/// NULs are paper tape's leader. Joining two files leaves a byte-order mark in the middle.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\u{FEFF}')
}

/// The bytes between a record's count and its checksum.
///
/// The count leaves out `uncounted` bytes of the record, and all of its bytes add up to `sum`.
pub(super) fn fields(digits: &str, uncounted: usize, sum: u8) -> Result<Vec<u8>, String> {
    let nibble =
        |c: char| c.to_digit(16).ok_or_else(|| format!("{c:?} is not a hexadecimal digit"));
    let nibbles = digits.chars().map(nibble).collect::<Result<Vec<_>, _>>()?;
    let bytes: Vec<u8> = nibbles.as_chunks().0.iter().map(|[h, l]| (h << 4 | l) as u8).collect();
    let [count, fields @ .., checksum] = bytes.as_slice() else {
        return Err("the record is cut short".to_owned());
    };
    let due = 2 * (usize::from(*count) + uncounted);
    if nibbles.len() != due {
        return Err(format!(
            "the record has {} digits, but its count calls for {due}",
            nibbles.len()
        ));
    }
    let due = fields.iter().fold(sum.wrapping_sub(*count), |rest, byte| rest.wrapping_sub(*byte));
    if *checksum != due {
        return Err(format!("the checksum is {checksum:02X}, but the record calls for {due:02X}"));
    }
    Ok(fields.to_vec())
}

/// A big-endian number.
pub(super) fn number(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
}
