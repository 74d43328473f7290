//! Motorola S-records: `S`, type, count, address, data, checksum.

use super::{Piece, records};

/// Unlike Intel HEX, a file needs no end record: tools leave it out when there is no entry point.
pub(super) fn parse(file: &[u8]) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    let mut data_records = 0;
    records::for_each(file, |line, text| {
        let [b'S' | b's', kind @ b'0'..=b'9', ..] = *text.as_bytes() else {
            return Err("an S-record starts with 'S' and a digit".into());
        };
        let kind = kind - b'0';
        let address_size = match kind {
            0 | 1 | 5 | 9 => 2,
            2 | 6 | 8 => 3,
            3 | 7 => 4,
            _ => return Err(format!("S{kind} is not an S-record type")),
        };
        let fields = records::fields(&text[2..], 1, 0xFF)?;
        let (address, data) = fields
            .split_at_checked(address_size)
            .ok_or("the record is too short for its address")?;
        let address = records::number(address);
        match kind {
            1..=3 => {
                pieces.push(Piece { address, bytes: data.into(), line: Some(line) });
                data_records += 1;
            }
            5 | 6 if address != data_records => {
                return Err(format!("it counts {address} data records, but {data_records} came"));
            }
            // Another file may follow a header, a count or an end record.
            _ => data_records = 0,
        }
        Ok(())
    })?;
    Ok(pieces)
}
