//! A ttyrec is frames, each headed by seconds, microseconds and its length, little-endian.

const HEADING: usize = 12;
const LONGEST_FRAME: u32 = 1 << 20;

/// Text never has the zero bytes of a first heading, and padding has nothing else.
pub(super) fn is_plausible(file: &[u8]) -> bool {
    heading(file).is_some_and(|[_, microseconds, length]| {
        microseconds < 1_000_000
            && (1..=LONGEST_FRAME).contains(&length)
            && length as usize <= file.len() - HEADING
    })
}

pub(super) fn read(file: &[u8]) -> Result<Vec<u8>, String> {
    let (mut bytes, mut at) = (Vec::new(), 0);
    while at < file.len() {
        let frame = heading(&file[at..])
            .and_then(|[.., length]| file[at + HEADING..].get(..length as usize))
            .ok_or_else(|| format!("the frame at byte {at} is cut short"))?;
        bytes.extend_from_slice(frame);
        at += HEADING + frame.len();
    }
    Ok(bytes)
}

fn heading(frame: &[u8]) -> Option<[u32; 3]> {
    frame.as_chunks().0.first_chunk().map(|words| words.map(u32::from_le_bytes))
}
