//! The AVT's firmware on the HDS 200, whose rows are refilled. `concept-avt` needs no refill, and so
//! shows what should come out.

use glasstty_testkit::{Suite, tests};

use crate::support::{Scratch, check_cases, numbered_lines, rows};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        hds200_passes_the_avts_cases,
        hds200_refills_every_row_at_both_widths,
        hds200_shows_the_cursor_in_one_row_only,
        hds200_has_three_pages_or_seven,
    );
}

fn hds200_passes_the_avts_cases() {
    check_cases("hds200", "concept-avt");
}

fn hds200_refills_every_row_at_both_widths() {
    let (scratch, lines) = (Scratch::new(), numbered_lines(30));
    for (mode, columns) in [('l', 80), ('h', 132)] {
        let host = format!("\x1b[?3{mode}{}\x1b[2;{columns}H\x1b[7mX", lines.join("\r\n"));
        let [refilled, direct] = ["hds200", "concept-avt"].map(|it| scratch.send(it, &host, &[]));
        assert_eq!((rows(&refilled)[23], rows(&refilled)[1].len()), (&lines[29][..], columns));
        assert_eq!(rows(&refilled), rows(&direct));
        assert_eq!(refilled["enhancements"], direct["enhancements"]);
    }
}

/// Every other row comes from the same buffer, so the cursor's cell is in thirteen of them.
fn hds200_shows_the_cursor_in_one_row_only() {
    let scratch = Scratch::new();
    for row in [0, 1, 22, 23] {
        // Of two moments half a blink apart, the cursor is lit in one.
        let lit_lines = ["2", "2.267"].into_iter().flat_map(|seconds| {
            let options = ["--seconds", seconds, "--screenshot", "shot.png"];
            scratch.send("hds200", format!("\x1b[{};5H", row + 1), &options);
            let picture = scratch.picture("shot.png").into_iter().step_by(2).enumerate();
            picture.filter(|(_, line)| line.iter().any(|&dot| dot != 0)).map(|(number, _)| number)
        });
        assert_eq!(Vec::from_iter(lit_lines), Vec::from_iter(row * 14..(row + 1) * 14));
    }
}

fn hds200_has_three_pages_or_seven() {
    let last_row = |expansion| {
        let whole_memory = "\x1b[w\x1b[255B\x1b[6n";
        Scratch::new().send("hds200", whole_memory, &["--set", expansion])["sent"].clone()
    };
    assert_eq!(["expansion=off", "expansion=on"].map(last_row), ["\x1b[072;001R", "\x1b[168;001R"]);
}
