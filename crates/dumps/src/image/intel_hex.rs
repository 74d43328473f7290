//! Intel HEX: `:`, count, 16-bit offset, type, data, checksum.

use super::{Piece, records};

const DATA: u8 = 0;
const END: u8 = 1;
const SEGMENT: u8 = 2;
const SEGMENT_ENTRY: u8 = 3;
const UPPER_ADDRESS: u8 = 4;
const LINEAR_ENTRY: u8 = 5;

pub(super) fn parse(file: &[u8]) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    let (mut base, mut ended, mut last_line) = (0, false, 0);
    records::for_each(file, |line, text| {
        let Some(digits) = text.strip_prefix(':') else {
            // Some assemblers put their symbol table after the end record.
            return if ended { Ok(()) } else { Err("an Intel HEX record starts with ':'".into()) };
        };
        let fields = records::fields(digits, 5, 0)?;
        let (offset, kind, data) = (records::number(&fields[..2]), fields[2], &fields[3..]);
        // Several files may have been joined, so an end record need not be the last.
        (ended, last_line) = (false, line);
        match (kind, data.len()) {
            // CP/M's assemblers end with an empty data record.
            (END, _) | (DATA, 0) => (base, ended) = (if kind == END { 0 } else { base }, true),
            (DATA, _) => {
                pieces.push(Piece { address: base + offset, bytes: data.into(), line: Some(line) });
            }
            (SEGMENT, 2) => base = records::number(data) << 4,
            (UPPER_ADDRESS, 2) => base = records::number(data) << 16,
            (SEGMENT | UPPER_ADDRESS, _) => return Err("an address record holds 2 bytes".into()),
            (SEGMENT_ENTRY | LINEAR_ENTRY, _) => {}
            _ => return Err(format!("{kind:02X} is not an Intel HEX record type")),
        }
        Ok(())
    })?;
    if !ended {
        return Err(format!(
            "line {last_line}: the file stops without an end record (:00000001FF)"
        ));
    }
    Ok(pieces)
}
