//! Builds the glyph ROM and the printer's font from the text art in `roms/fonts`.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, bail, ensure};

use crate::generated::Generated;

const LINES: usize = 15;
/// Half dots in the art of a standard glyph, and of one for copy-bit mode.
const STANDARD: usize = 15;
const COPY_BIT: usize = 18;
const BANK: u16 = 256;

/// The ROM's bytes for one glyph, from the top.
type Glyph = [u8; LINES];
type Font = BTreeMap<u16, Glyph>;

pub(crate) fn build() -> Result<Vec<Generated>> {
    let font = load("hp262x")?;
    let glyph = |number| font.get(&number).copied().unwrap_or_default();
    let rom = (0..2 * BANK).flat_map(|number| glyph(number).into_iter().chain([0])).collect();
    let printer: Vec<u8> = (0..BANK).flat_map(|number| head_columns(glyph(number))).collect();
    Ok(vec![
        Generated { name: "hp262x-glyphs.bin".into(), content: rom },
        Generated { name: "printer-font.inc".into(), content: as_assembly(&printer).into() },
        Generated { name: "printer-font.bin".into(), content: printer },
    ])
}

fn load(family: &str) -> Result<Font> {
    let mut font = Font::new();
    for entry in crate::checkout().join("roms/fonts").join(family).read_dir()? {
        let path = entry?.path();
        let sheet = fs::read_to_string(&path).map_err(Into::into);
        sheet
            .and_then(|sheet| read_sheet(&sheet, &mut font))
            .with_context(|| path.display().to_string())?;
    }
    Ok(font)
}

fn read_sheet(sheet: &str, font: &mut Font) -> Result<()> {
    let lines = sheet.trim_start_matches('\u{FEFF}').lines().map(str::trim).zip(1..);
    let lines: Vec<_> =
        lines.filter(|(line, _)| !line.is_empty() && !line.starts_with(';')).collect();
    for band in lines.chunks(1 + LINES) {
        let (labels, first) = band[0];
        ensure!(band.len() == 1 + LINES, "line {first}: a band has {LINES} scan lines");
        for (index, label) in labels.split_whitespace().enumerate() {
            let mut glyph = Glyph::default();
            for (byte, (line, number)) in glyph.iter_mut().zip(&band[1..]) {
                let art = line.split_whitespace().nth(index).unwrap_or_default();
                *byte = encode(art).with_context(|| format!("line {number}, glyph {label}"))?;
            }
            for number in label.split(':').next().unwrap_or_default().split(',') {
                let number = u16::from_str_radix(number, 16).ok().filter(|&n| n < 2 * BANK);
                let number = number.with_context(|| format!("line {first}: bad label {label}"))?;
                ensure!(
                    font.insert(number, glyph).is_none(),
                    "line {first}: {label} is drawn twice"
                );
            }
        }
    }
    Ok(())
}

/// One scan line of art as the ROM's byte.
fn encode(art: &str) -> Result<u8> {
    let dots = |halves: &[u8]| {
        halves.chunks(2).try_fold(0, |dots: u8, dot| match dot {
            b"##" => Some(dots << 1 | 1),
            b".." => Some(dots << 1),
            _ => None,
        })
    };
    let byte = match art.as_bytes() {
        halves if halves.len() == COPY_BIT => {
            dots(&halves[2..]).filter(|_| halves[..2] == halves[2..4])
        }
        halves if halves.len() == STANDARD => {
            let plain = halves.strip_suffix(b".").and_then(dots);
            plain.or_else(|| Some(0x80 | dots(halves.strip_prefix(b".")?)?))
        }
        _ => bail!("a scan line is {STANDARD} or {COPY_BIT} characters wide"),
    };
    byte.context("the hardware cannot make these dots: see roms/fonts/README.md")
}

/// Columns 1 to 16 of a standard glyph's cell, which are half dots, with the top dot in bit 0.
fn head_columns(glyph: Glyph) -> impl Iterator<Item = u8> {
    let is_lit = |byte: u8, column: u8| {
        let half_dot = column.checked_sub(2 + (byte >> 7));
        half_dot.is_some_and(|half_dot| byte & (0x40 >> (half_dot / 2)) != 0)
    };
    (1..=16).flat_map(move |column| {
        let dots = glyph.iter().rfold(0, |dots, &byte| dots << 1 | u16::from(is_lit(byte, column)));
        dots.to_le_bytes()
    })
}

fn as_assembly(font: &[u8]) -> String {
    let mut text = String::from("; Built from roms/fonts by `cargo xtask firmware`.\n");
    for glyph in font.chunks(32) {
        let bytes: Vec<_> = glyph.iter().map(u8::to_string).collect();
        text += &format!("\t.db {}\n", bytes.join(","));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_plain_half_shifted_or_for_copy_bit_mode() {
        assert_eq!(encode("##..........##.").unwrap(), 0x41);
        assert_eq!(encode(".##..........##").unwrap(), 0xC1);
        assert_eq!(encode("##########........").unwrap(), 0xF0);
    }

    #[test]
    fn dots_that_the_hardware_cannot_make_are_refused() {
        for art in
            ["##.##..........", "#..............", "##................", "##", "xx............."]
        {
            assert!(encode(art).is_err(), "{art}");
        }
    }

    #[test]
    fn a_half_shift_is_one_column_of_the_printer() {
        let mut glyph = Glyph::default();
        (glyph[0], glyph[8]) = (0x40, 0xC0);
        let columns: Vec<u8> = head_columns(glyph).take(10).collect();
        assert_eq!(columns, [0, 0, 1, 0, 1, 1, 0, 1, 0, 0]);
    }
}
