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
    let mut text = String::with_capacity(bytes.len());
    for character in characters(bytes) {
        let cause = match character {
            Ok('\0') => "a NUL is not UTF-8 or UTF-16 text".to_owned(),
            Ok(character) => {
                text.push(character);
                continue;
            }
            Err(Fault::Byte(byte)) => format!("byte 0x{byte:02X} is not UTF-8"),
            Err(Fault::Surrogate(half)) => format!("0x{half:04X} is half of a UTF-16 character"),
            Err(Fault::OddLength) => "it ends within a UTF-16 character".to_owned(),
        };
        return Err(TextError { line: text.matches('\n').count() + 1, cause });
    }
    Ok(text)
}

/// The same, with U+FFFD for whatever is not text.
pub(crate) fn decode_lossy(bytes: &[u8]) -> String {
    characters(bytes).map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

enum Fault {
    Byte(u8),
    Surrogate(u16),
    OddLength,
}

type Characters<'a> = Box<dyn Iterator<Item = Result<char, Fault>> + 'a>;

fn characters(bytes: &[u8]) -> Characters<'_> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Every format that we read starts with ASCII, which in UTF-16 has one zero byte.
        [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Characters<'_> {
    Box::new(bytes.utf8_chunks().flat_map(|chunk| {
        let fault = chunk.invalid().first().map(|&byte| Err(Fault::Byte(byte)));
        chunk.valid().chars().map(Ok).chain(fault)
    }))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Characters<'_> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    let characters = characters.map(|it| it.map_err(|e| Fault::Surrogate(e.unpaired_surrogate())));
    Box::new(characters.chain(odd_byte.iter().map(|_| Err(Fault::OddLength))))
}
