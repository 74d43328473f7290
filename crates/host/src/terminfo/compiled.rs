//! The compiled form of term(5), with 16-bit numbers, which every curses reads.
//!
//! A header of six little-endian words is followed by the names, a byte for each flag, a word
//! for each number, a word for each string's offset, and the strings.

use std::collections::BTreeMap;

use super::source::Entry;

const MAGIC: usize = 0o432;
const ABSENT: i16 = -1;

pub(super) fn encode(entry: &Entry) -> Vec<u8> {
    let flags = in_order(&entry.flags);
    let numbers = in_order(&entry.numbers);
    let (mut offsets, mut table) = (Vec::new(), Vec::<u8>::new());
    for string in in_order(&entry.strings) {
        offsets.push(string.map_or(ABSENT, |_| table.len() as i16));
        table.extend(string.into_iter().flat_map(|string| string.iter().chain(&[0])));
    }

    let header =
        [MAGIC, entry.names.len() + 1, flags.len(), numbers.len(), offsets.len(), table.len()];
    let mut file: Vec<u8> = header.iter().flat_map(|&word| (word as u16).to_le_bytes()).collect();
    file.extend(entry.names.bytes().chain([0]));
    file.extend(flags.iter().map(|flag| u8::from(flag.is_some())));
    file.resize(file.len().next_multiple_of(2), 0);
    let numbers = numbers.into_iter().map(|number| number.copied().unwrap_or(ABSENT));
    file.extend(numbers.chain(offsets).flat_map(i16::to_le_bytes));
    file.extend(table);
    file
}

/// Every position up to the last that has a value.
fn in_order<T>(values: &BTreeMap<usize, Option<T>>) -> Vec<Option<&T>> {
    let count = values.iter().rfind(|(_, value)| value.is_some()).map_or(0, |(last, _)| last + 1);
    (0..count).map(|at| values.get(&at)?.as_ref()).collect()
}
