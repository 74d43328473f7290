//! Text files, however the user's editor saved them.

/// Where and why a file is not text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}; save the file as UTF-8")]
pub struct TextError {
    line: usize,
    cause: String,
}

/// Decodes UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
///
/// The mark is dropped. Line endings stay as they are.
///
/// ```
/// assert_eq!(glasstty_dumps::decode_text(b"\xFF\xFEh\0i\0").unwrap(), "hi");
/// ```
pub fn decode_text(bytes: &[u8]) -> Result<String, TextError> {
    let (text, fault) = decode_valid_part(bytes);
    let (valid, cause) = match (text.split_once('\0'), fault) {
        (None, None) => return Ok(text),
        (None, Some(cause)) => (text.as_str(), cause),
        (Some((valid, _)), _) => (valid, "a NUL is not UTF-8 or UTF-16 text".to_owned()),
    };
    Err(TextError { line: valid.matches('\n').count() + 1, cause })
}

/// The text up to the first fault in its encoding, and what that fault is.
pub(crate) fn decode_valid_part(bytes: &[u8]) -> (String, Option<String>) {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Every format that we read starts with ASCII, which in UTF-16 has one zero byte.
        [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xFF] | [0, 1..=0xFF, 0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> (String, Option<String>) {
    let Some(chunk) = bytes.utf8_chunks().next() else { return (String::new(), None) };
    let fault = chunk.invalid().first().map(|byte| format!("byte 0x{byte:02X} is not UTF-8"));
    (chunk.valid().to_owned(), fault)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<String>) {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(half) => {
                let half = half.unpaired_surrogate();
                return (text, Some(format!("0x{half:04X} is half of a UTF-16 character")));
            }
        }
    }
    let fault = (!odd_byte.is_empty()).then(|| "it ends within a UTF-16 character".to_owned());
    (text, fault)
}
