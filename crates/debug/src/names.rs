//! What people call bytes and keys.

use glasstty_machine::Machine;

const CONTROLS: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "XON", "DC2", "XOFF", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// Such as `ESC`, `XOFF`, `'a'` or `0xe9`.
pub fn byte_name(byte: u8) -> String {
    match byte {
        ..=b' ' => CONTROLS[usize::from(byte)].into(),
        0x7F => "DEL".into(),
        0x80.. => format!("{byte:#04x}"),
        _ => format!("'{}'", char::from(byte)),
    }
}

/// Memory as text, without bit 7, and with a dot for each control.
pub fn printable(bytes: &[u8]) -> String {
    let letters = bytes.iter().map(|byte| char::from(byte & 0x7F));
    letters.map(|letter| if letter.is_control() { '.' } else { letter }).collect()
}

pub(crate) fn key_name(machine: &Machine, position: u16) -> String {
    let key = machine.spec().keyboard.keys.iter().find(|key| key.at == position);
    key.map_or_else(|| format!("{position:#04x}"), |key| key.name.clone())
}
