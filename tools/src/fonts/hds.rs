//! The glyph ROMs of the HDS 200 and the Concept AVT.

use anyhow::{Context, Result, bail};

use crate::generated::Generated;

const LINES: usize = 14;

/// Lit dots from the top, with the cell's second dot in bit 7.
type Glyph = [u8; LINES];
type Set = super::Sheets<LINES>;

pub(super) fn build() -> Result<Vec<Generated>> {
    let load = |sheets: &[&str]| super::load_from("hds", sheets, encode);
    let (thin, graphics, blocks) =
        (load(&["controls", "ascii"])?, load(&["graphics"])?, load(&["blocks"])?);
    let mut thick = thin.clone();
    thick.range_mut(0x20..0x7F).for_each(|(_, glyph)| *glyph = glyph.map(thicken));

    let [thin, thick] = [&thin, &thick].map(|text| -> Vec<u8> {
        let sets: [&[&Set]; 4] = [&[text], &[&graphics, text], &[&blocks, text], &[]];
        sets.into_iter().flat_map(inverted).collect()
    });
    Ok(vec![
        Generated { name: "concept-avt-glyphs.bin".into(), content: [&thin[..], &thick].concat() },
        Generated { name: "hds200-glyphs.bin".into(), content: thin },
    ])
}

/// 128 glyphs, each from the first layer that has it, as sixteen bytes in which a 0 is lit.
fn inverted(layers: &[&Set]) -> Vec<u8> {
    let glyph = |code| -> Glyph {
        layers.iter().find_map(|layer| layer.get(&code)).copied().unwrap_or_default()
    };
    (0..0x80).flat_map(|code| glyph(code).into_iter().chain([0; 2])).map(|dots| !dots).collect()
}

/// One scan line of art: a letter's seven dots, or the cell's nine, of which the first two agree.
fn encode(art: &str) -> Result<u8> {
    let dots = |art: &[u8]| {
        art.iter().try_fold(0, |dots: u8, dot| match dot {
            b'#' => Some(dots << 1 | 1),
            b'.' => Some(dots << 1),
            _ => None,
        })
    };
    let byte = match art.as_bytes() {
        letter if letter.len() == 7 => dots(letter).map(|dots| dots << 1),
        cell if cell.len() == 9 => dots(&cell[1..]).filter(|_| cell[0] == cell[1]),
        _ => bail!("a scan line is 7 or 9 characters wide"),
    };
    byte.context("the hardware cannot make these dots: see roms/fonts/README.md")
}

/// A dot at 132 columns is too narrow for a stroke, so one that stands alone grows towards the
/// middle of the letter, unless that would close a gap.
fn thicken(line: u8) -> u8 {
    let alone = line & !(line << 1) & !(line >> 1);
    let outside_in = [0x80, 0x02, 0x40, 0x04, 0x20, 0x08, 0x10].into_iter();
    outside_in.filter(|dot| alone & dot != 0).fold(line, |grown, dot: u8| {
        let (next, beyond) = if dot >= 0x10 { (dot >> 1, dot >> 2) } else { (dot << 1, dot << 2) };
        if grown & beyond == 0 { grown | next } else { grown }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_has_a_dark_dot_at_each_side_and_a_cell_repeats_its_second() {
        assert_eq!((encode("#.....#").unwrap(), encode("#####....").unwrap()), (0x82, 0xF0));
        assert!(["#........", "...x...", "##"].iter().all(|art| encode(art).is_err()));
    }

    #[test]
    fn strokes_thicken_inwards_and_gaps_stay_open() {
        let thin = ["#.....#", "#..#..#", "..#.#..", "...#..."].map(|art| encode(art).unwrap());
        let thick = ["##...##", "##.#.##", "..#.#..", "...##.."].map(|art| encode(art).unwrap());
        assert_eq!(thin.map(thicken), thick);
    }
}
