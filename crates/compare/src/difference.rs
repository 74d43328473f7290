//! How two views differ.

use std::collections::BTreeSet;
use std::str::FromStr;

use glasstty_core::screen::Enhancements;
use serde::{Serialize, Serializer};

use crate::View;
use crate::view::flag_name;

bitflags::bitflags! {
    /// The things that can be compared.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Aspects: u16 {
        /// The characters of the text area.
        const TEXT = 1 << 8;
        /// Where the cursor is.
        const CURSOR = 1 << 9;
        /// What the terminal sent.
        const REPLIES = 1 << 10;
        /// Blinking cells.
        const BLINK = Enhancements::BLINK.bits() as u16;
        /// Bright cells.
        const BOLD = Enhancements::BOLD.bits() as u16;
        /// Dim cells.
        const HALF_BRIGHT = Enhancements::HALF_BRIGHT.bits() as u16;
        /// Cells that are dark on light.
        const INVERSE = Enhancements::INVERSE.bits() as u16;
        /// Underlined cells.
        const UNDERLINE = Enhancements::UNDERLINE.bits() as u16;
        /// Rows of double width or height.
        const ROW_SIZE = 1 << 11;
    }
}

impl Aspects {
    /// The enhancements of single cells.
    pub(crate) const DOTS: Self = Self::from_bits_truncate(0xFF);
    /// Those, and the sizes of rows.
    const ENHANCEMENTS: Self = Self::DOTS.union(Self::ROW_SIZE);

    pub(crate) fn of(enhancements: Enhancements) -> Self {
        Self::from_bits_truncate(enhancements.bits().into())
    }

    /// As users write them.
    pub fn names(self) -> Vec<String> {
        self.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-")).collect()
    }

    /// The same in a sentence, where one word does for all the enhancements.
    pub fn words(self) -> String {
        if self.contains(Self::ENHANCEMENTS) {
            let mut names = (self - Self::ENHANCEMENTS).names();
            names.push("enhancements".into());
            return names.join(", ");
        }
        self.names().join(", ")
    }

    /// The one that a reader would notice first.
    pub(crate) fn chief(self) -> Self {
        self.iter().next().unwrap_or_default()
    }
}

impl FromStr for Aspects {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match flag_name(name).as_str() {
            "ENHANCEMENTS" => Ok(Self::ENHANCEMENTS),
            "SENT" => Ok(Self::REPLIES),
            flag => Self::from_name(flag).ok_or_else(|| {
                let each = Self::ENHANCEMENTS.names().join(", ");
                format!("write text, cursor, replies, enhancements, or one of those: {each}")
            }),
        }
    }
}

impl Serialize for Aspects {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        self.names().serialize(sink)
    }
}

/// The result of holding two views together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    /// What was asked for, and both could report.
    pub compared: Aspects,
    /// Which of those differ.
    pub aspects: Aspects,
    /// The row and column of each cell that differs in its character or its enhancements.
    pub cells: BTreeSet<(usize, usize)>,
}

impl Difference {
    /// Compares as much of `wanted` as both views report.
    pub fn between(left: &View, right: &View, wanted: Aspects) -> Self {
        let compared = wanted & left.reported & right.reported;
        let mut aspects = Aspects::empty();
        aspects.set(Aspects::CURSOR, left.cursor != right.cursor);
        aspects.set(Aspects::REPLIES, left.replies != right.replies);
        aspects.set(Aspects::ROW_SIZE, left.row_sizes != right.row_sizes);

        let mut cells = BTreeSet::new();
        let width = left.width().max(right.width());
        for row in 0..left.height().max(right.height()) {
            for column in 0..width {
                let (one, other) = (left.cell(row, column), right.cell(row, column));
                let mut here = Aspects::of(one.enhancements() ^ other.enhancements());
                here.set(Aspects::TEXT, one.character() != other.character());
                if here.intersects(compared) {
                    aspects |= here;
                    cells.insert((row, column));
                }
            }
        }
        Self { compared, aspects: aspects & compared, cells }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::tests::dumped;

    const FULL: &str = r#"{"rows": ["ab"], "cursor": [0, 2], "sent": "x", "enhancements": [
        {"row": 0, "column": 1, "length": 3, "with": ["bold"]}]}"#;

    #[test]
    fn what_a_peer_does_not_report_is_not_compared() {
        let found =
            Difference::between(&dumped(FULL), &dumped(r#"{"rows": ["ab  "]}"#), Aspects::all());
        assert_eq!((found.compared, found.aspects), (Aspects::TEXT, Aspects::empty()));
    }

    #[test]
    fn each_aspect_can_be_switched_off() {
        let other = dumped(r#"{"rows": ["xb"], "cursor": [0, 0], "sent": "", "enhancements": []}"#);
        let all = Difference::between(&dumped(FULL), &other, Aspects::all());
        assert_eq!(all.aspects.words(), "text, cursor, replies, bold");
        // A bold blank looks like any other.
        assert_eq!(all.cells, [(0, 0), (0, 1)].into());
        for name in ["text", "cursor", "replies", "enhancements"] {
            let off: Aspects = name.parse().unwrap();
            assert_eq!(Difference::between(&dumped(FULL), &other, !off).aspects, all.aspects - off);
        }
    }
}
