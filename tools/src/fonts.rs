//! Builds the glyph ROMs and the printer's font from the text art in `roms/fonts`.

mod hds;

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, bail, ensure};

use crate::generated::Generated;

const LINES: usize = 15;
/// Half dots in the art of a standard glyph, and of one for copy-bit mode.
const STANDARD: usize = 15;
const COPY_BIT: usize = 18;
/// Columns in a cell of the printer.
const COLUMNS: usize = 18;

/// The ROM's bytes for one glyph, from the top.
type Glyph = [u8; LINES];
type Set = Sheets<LINES>;
/// Glyphs of `HEIGHT` bytes, by their codes.
type Sheets<const HEIGHT: usize> = BTreeMap<u8, [u8; HEIGHT]>;
/// Makes a scan line of art a byte.
type Encoder = fn(&str) -> Result<u8>;

pub(crate) fn build() -> Result<Vec<Generated>> {
    Ok(build_hp()?.into_iter().chain(hds::build()?).collect())
}

fn build_hp() -> Result<Vec<Generated>> {
    let base = load(&["controls", "ascii", "roman-extension"])?;
    let (math, lines, large) = (load(&["math"])?, load(&["line-drawing"])?, load(&["large"])?);
    let sets = [(&base, false), (&math, false), (&lines, true), (&large, true)];
    let printed = sets
        .iter()
        .flat_map(|&(set, copy_bit)| glyphs(set).map(move |glyph| head_columns(glyph, copy_bit)));
    let printed: Vec<_> = printed.collect();
    let printer_rom = printed.as_flattened().iter().flat_map(|dots| dots.to_le_bytes()).collect();
    let mut katakana = load(&["controls", "ascii"])?;
    katakana.extend(load(&["katakana"])?);
    // The 2626A and the 2392A show nothing for the last two columns of Roman 8.
    let mut early = base.clone();
    early.retain(|&code, _| code < 0xE0);
    let file = |name: &str, content| Generated { name: name.into(), content };
    Ok(vec![
        file("hp262x-glyphs.bin", glyph_rom(&[&base, &lines])),
        file("hp2626a-glyphs.bin", glyph_rom(&[&early, &math, &lines, &large])),
        file("hp9816-glyphs.bin", glyph_rom_9816(&[&base, &katakana])),
        file("printer-font.bin", printer_rom),
        file("printer-font.inc", as_assembly(&printed[..256]).into()),
    ])
}

fn glyphs(set: &Set) -> impl Iterator<Item = Glyph> {
    (0..=u8::MAX).map(|code| set.get(&code).copied().unwrap_or_default())
}

/// Sixteen bytes a glyph.
fn glyph_rom(sets: &[&Set]) -> Vec<u8> {
    sets.iter().flat_map(|set| glyphs(set)).flat_map(|glyph| glyph.into_iter().chain([0])).collect()
}

/// The 9816's cell has 12 scans and no half shift.
fn glyph_rom_9816(sets: &[&Set]) -> Vec<u8> {
    let shrink = |glyph: Glyph| {
        // An accent on the top line takes the place of the gap beneath it.
        let skipped = if glyph[0] != 0 && glyph[2] == 0 { 2 } else { 0 };
        let lines = (0..=12).filter(move |&line| line != skipped);
        lines.map(move |line| whole_dots(glyph[line])).chain([0; 4])
    };
    sets.iter().flat_map(|set| glyphs(set)).flat_map(shrink).collect()
}

/// Half-shifted dots move away from the middle of the cell, which keeps a letter symmetrical.
fn whole_dots(scan: u8) -> u8 {
    let dots = scan << 1;
    if scan & 0x80 == 0 {
        return dots;
    }
    let (left, right) = (dots & 0xE0, (dots & 0x1E) >> 1);
    let crosses_middle = dots & 0x30 == 0x30;
    left | right | if crosses_middle { 0x10 } else { 0 }
}

fn load(sheets: &[&str]) -> Result<Set> {
    load_from("hp", sheets, encode)
}

fn load_from<const HEIGHT: usize>(
    folder: &str,
    sheets: &[&str],
    encode: Encoder,
) -> Result<Sheets<HEIGHT>> {
    let mut set = Sheets::new();
    for name in sheets {
        let path = format!("roms/fonts/{folder}/{name}.txt");
        let sheet = fs::read_to_string(crate::checkout().join(&path)).map_err(Into::into);
        sheet.and_then(|sheet| read_sheet(&sheet, encode, &mut set)).context(path)?;
    }
    Ok(set)
}

fn read_sheet<const HEIGHT: usize>(
    sheet: &str,
    encode: Encoder,
    set: &mut Sheets<HEIGHT>,
) -> Result<()> {
    let lines = sheet.trim_start_matches('\u{FEFF}').lines().map(str::trim).zip(1..);
    let lines: Vec<_> =
        lines.filter(|(line, _)| !line.is_empty() && !line.starts_with(';')).collect();
    for band in lines.chunks(1 + HEIGHT) {
        let (labels, first) = band[0];
        ensure!(band.len() == 1 + HEIGHT, "line {first}: a band has {HEIGHT} scan lines");
        for (index, label) in labels.split_whitespace().enumerate() {
            let mut glyph = [0; HEIGHT];
            for (byte, (line, number)) in glyph.iter_mut().zip(&band[1..]) {
                let art = line.split_whitespace().nth(index).unwrap_or_default();
                *byte = encode(art).with_context(|| format!("line {number}, glyph {label}"))?;
            }
            for number in label.split(':').next().unwrap_or_default().split(',') {
                let number = u8::from_str_radix(number, 16);
                let number = number.with_context(|| format!("line {first}: bad label {label}"))?;
                ensure!(
                    set.insert(number, glyph).is_none(),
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

/// A cell's columns, which are half dots, with the top dot in bit 0.
fn head_columns(glyph: Glyph, copy_bit: bool) -> [u16; COLUMNS] {
    let is_lit = |byte: u8, column: u8| {
        let first_dot = if copy_bit { 4 } else { 2 + (byte >> 7) };
        match column.checked_sub(first_dot) {
            Some(half_dot) => byte & (0x40 >> (half_dot / 2)) != 0,
            None => copy_bit && byte & 0x80 != 0,
        }
    };
    std::array::from_fn(|column| {
        glyph.iter().rfold(0, |dots, &byte| dots << 1 | u16::from(is_lit(byte, column as u8)))
    })
}

/// For firmware, without the first and last column: a standard glyph leaves them blank.
fn as_assembly(glyphs: &[[u16; COLUMNS]]) -> String {
    let mut text = String::from("; Built from roms/fonts by `cargo xtask firmware`.\n");
    for columns in glyphs {
        let bytes = columns[1..COLUMNS - 1].iter().flat_map(|dots| dots.to_le_bytes());
        let bytes: Vec<_> = bytes.map(|byte| byte.to_string()).collect();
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
        assert_eq!(head_columns(glyph, false)[..6], [0, 0, 0x001, 0x101, 0x100, 0]);
        assert_eq!(head_columns(glyph, true)[..7], [0x100, 0x100, 0x100, 0x100, 0x101, 0x101, 0]);
    }
}
