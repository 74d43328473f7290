//! Telling the results: in the terminal, as JSON, as a page, as a table and as cases.

mod cases;
mod html;
mod json;
mod side_by_side;
mod table;
mod text;

use glasstty_machine::Kind;

pub use self::cases::cases;
pub use self::html::html;
pub use self::json::json;
pub use self::side_by_side::{Style, side_by_side};
pub use self::table::table;
pub use self::text::text;
use crate::{Aspects, Comparison, Finding, Scene, View, escaped};

/// A longer input is shown by its two ends.
const LONGEST_QUOTED: usize = 240;

/// How far the machine's answer can be trusted.
fn standing(comparison: &Comparison) -> &'static str {
    match comparison.machine.kind {
        Some(Kind::Original) => {
            "The machine runs its maker's ROMs, and speaks for the real terminal."
        }
        Some(Kind::UnknownFirmware) => {
            "The machine runs an unknown ROM, and does not speak for the real terminal."
        }
        _ => {
            "The machine's firmware was written from the manual, and does not speak for the real terminal."
        }
    }
}

/// What was compared, and why the rest was not.
pub fn coverage(compared: Aspects, wanted: Aspects) -> Vec<String> {
    let unreported = if compared.is_empty() {
        "the peer showed no screen"
    } else {
        "the peer does not report it"
    };
    let parts = [
        ("Compared".to_owned(), compared),
        (format!("Not compared ({unreported})"), wanted - compared),
        ("Not compared (switched off)".to_owned(), !wanted),
    ];
    let present = parts.into_iter().filter(|(_, aspects)| !aspects.is_empty());
    present.map(|(label, aspects)| format!("{label}: {}", aspects.words())).collect()
}

/// Such as `after byte 41, in \e[2P: delete characters (DCH)`.
fn place(finding: &Finding) -> String {
    match &finding.sequence {
        None => "before the first byte".to_owned(),
        Some(_) if !finding.exact => format!("at or before byte {}", finding.offset),
        Some(it) => format!("after byte {}, in {}: {}", finding.offset, quoted(&it.bytes), it.name),
    }
}

fn quoted(bytes: &[u8]) -> String {
    if bytes.len() <= LONGEST_QUOTED {
        return format!("\"{}\"", escaped(bytes));
    }
    let (head, tail) = (&bytes[..LONGEST_QUOTED / 4], &bytes[bytes.len() - LONGEST_QUOTED / 4..]);
    format!("{} ... {}", quoted(head), quoted(tail))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One difference that text side by side cannot show: what it is in, and how each side has it.
struct Particular {
    aspects: Aspects,
    subject: String,
    sides: [String; 2],
}

/// The first difference in each aspect.
fn particulars(scene: &Scene) -> Vec<Particular> {
    let Ok(peer) = &scene.peer else { return Vec::new() };
    let (views, difference) = ([&scene.machine, peer], &scene.difference);
    let mut found = Vec::new();
    let mut add = |aspects: Aspects, subject: String, tell: &dyn Fn(&View) -> String| {
        if difference.aspects.intersects(aspects) {
            found.push(Particular { aspects, subject, sides: views.map(tell) });
        }
    };
    let first_cell = |tell: &dyn Fn(&View, usize, usize) -> String| {
        let differs =
            |&(row, column): &_| tell(views[0], row, column) != tell(views[1], row, column);
        difference.cells.iter().copied().find(differs)
    };

    let character = |view: &View, row, column| match view.cell(row, column).character() {
        Some(' ') | None => "blank".to_owned(),
        Some(character) => format!("\"{character}\""),
    };
    if let Some((row, column)) = first_cell(&character) {
        add(Aspects::TEXT, format!("cell {row},{column}"), &|view| character(view, row, column));
    }
    add(Aspects::CURSOR, "cursor".into(), &|view| {
        view.cursor.map_or("off the screen".into(), |[row, column]| format!("{row},{column}"))
    });
    add(Aspects::REPLIES, "replies".into(), &|view| match view.replies.as_slice() {
        [] => "nothing".into(),
        replies => quoted(replies),
    });
    let look = |view: &View, row, column| match Aspects::of(view.cell(row, column).enhancements())
        & difference.compared
    {
        none if none.is_empty() => "plain".to_owned(),
        some => some.names().join("+"),
    };
    if let Some((row, column)) = first_cell(&look) {
        add(Aspects::DOTS, format!("cell {row},{column}"), &|view| look(view, row, column));
    }
    if let Some(row) = (0..peer.height()).find(|&row| views[0].row_size(row) != peer.row_size(row))
    {
        add(Aspects::ROW_SIZE, format!("size of row {row}"), &|view| {
            serde_json::json!(view.row_size(row)).as_str().unwrap_or_default().to_owned()
        });
    }
    found
}
