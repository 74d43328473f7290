//! What a case expects, and how a machine departs from it.

use std::collections::BTreeMap;
use std::fmt::Debug;

use glasstty_compare::Dump;
use glasstty_core::screen::RowSize;
use glasstty_machine::{Machine, Printout, Report, Span};
use serde::{Deserialize, Deserializer, de};

/// Whatever is left out is not checked.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Expect {
    rows: ByRow<String>,
    other_rows: ByRow<String>,
    /// Text that is somewhere on the screen.
    shows: Vec<String>,
    cursor: Option<[u16; 2]>,
    sent: Option<String>,
    overruns: Option<u64>,
    columns: Option<u16>,
    /// All those of the text area, and of any other row that is mentioned.
    enhancements: Option<Vec<Span>>,
    row_sizes: ByRow<RowSize>,
    inverse_screen: Option<bool>,
    lamps: Option<Vec<String>>,
    bells: Option<u64>,
    /// Every line that was printed or fed. Blank ones at the end may be left out.
    paper: Option<Vec<String>>,
}

/// An object keyed by row number, or an array from row 0.
#[derive(Debug, Default)]
struct ByRow<T>(BTreeMap<usize, T>);

impl Expect {
    /// As a screen of `height` rows, in which `unchecked` gives any row that is left out.
    pub(crate) fn dump(&self, height: usize, unchecked: impl Fn(usize) -> String) -> Dump {
        let row = |index| self.rows.0.get(&index).cloned().unwrap_or_else(|| unchecked(index));
        Dump {
            rows: (0..height).map(row).collect(),
            cursor: self.cursor,
            sent: self.sent.clone(),
            enhancements: self.enhancements.clone(),
            row_sizes: Some(self.row_sizes.0.clone()).filter(|sizes| !sizes.is_empty()),
            inverse_screen: self.inverse_screen.unwrap_or_default(),
            columns: self.columns,
        }
    }

    pub(super) fn differences(&self, machine: &Machine) -> Vec<String> {
        let report = Report::of(machine);
        let mut found = Differences::default();
        if let Some(text) = machine.unseen_text() {
            found.0.push(format!("the screen never showed {text:?}"));
        }
        found.rows("row", &self.rows, &report.rows);
        found.rows("other row", &self.other_rows, &report.other_rows);
        for text in self.shows.iter().filter(|&text| !report.text().contains(text)) {
            found.0.push(format!("the screen does not show {text:?}"));
        }
        for (row, size) in &self.row_sizes.0 {
            found.compare(
                &format!("size of row {row}"),
                Some(*size),
                report.row_sizes.get(row).copied().unwrap_or_default(),
            );
        }
        match report.cursor {
            Some(cursor) => found.compare("cursor", self.cursor, cursor),
            None => found
                .0
                .extend(self.cursor.map(|cursor| {
                    format!("cursor: expected {cursor:?}, but it is off the screen")
                })),
        }
        found.compare("sent", self.sent.as_ref(), &report.sent);
        found.compare("overruns", self.overruns, report.overruns);
        found.compare("columns", self.columns, report.columns);
        found.compare("inverse screen", self.inverse_screen, report.inverse_screen);
        found.compare("bells", self.bells, report.bells);
        found.compare("lamps", self.lamps.as_ref().map(sorted), sorted(&report.lamps));
        if let Some(expected) = &self.enhancements {
            let checked = |span: &&Span| {
                span.row < report.rows.len() || expected.iter().any(|named| named.row == span.row)
            };
            found.compare(
                "enhancements",
                Some(described(expected)),
                described(report.enhancements.iter().filter(checked)),
            );
        }
        if let Some(expected) = &self.paper {
            match Printout::of(machine) {
                Ok(printout) => found.paper(expected, &printout.lines()),
                Err(cause) => found.0.push(format!("paper: {cause}")),
            }
        }
        found.0
    }
}

#[derive(Default)]
struct Differences(Vec<String>);

impl Differences {
    fn compare<T: PartialEq + Debug>(&mut self, what: &str, expected: Option<T>, actual: T) {
        if let Some(expected) = expected.filter(|expected| *expected != actual) {
            self.0.push(format!("{what}:\n  expected {expected:?}\n  but got  {actual:?}"));
        }
    }

    /// One lost line moves all the rest, so only the first that differs is shown.
    fn paper(&mut self, expected: &[String], actual: &[&str]) {
        let printed = actual.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        let count = expected.len().clamp(printed, actual.len());
        self.compare("lines of paper", Some(expected.len()), count);
        let lines = expected.iter().map(|line| line.trim_end_matches(' ')).zip(actual).enumerate();
        for (index, (expected, actual)) in lines.filter(|(_, (one, other))| one != *other).take(1) {
            self.compare(&format!("paper line {index}"), Some(expected), actual);
        }
    }

    fn rows(&mut self, what: &str, expected: &ByRow<String>, actual: &[String]) {
        for (&index, text) in &expected.0 {
            let shown = actual.get(index).map_or("", String::as_str);
            self.compare(&format!("{what} {index}"), Some(text.trim_end_matches(' ')), shown);
        }
    }
}

fn sorted(names: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().map(|name| name.to_string()).collect();
    names.sort();
    names
}

fn described<'a>(spans: impl IntoIterator<Item = &'a Span>) -> Vec<String> {
    let describe = |Span { row, column, length, with }: &Span| {
        format!("{length} at {row},{column} {}", sorted(with).join("+"))
    };
    sorted(spans.into_iter().map(describe))
}

impl<'de, T: de::DeserializeOwned> Deserialize<'de> for ByRow<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let rows = match serde_json::Value::deserialize(source)? {
            list @ serde_json::Value::Array(_) => {
                Vec::deserialize(list).map(|rows| rows.into_iter().enumerate().collect())
            }
            object => BTreeMap::deserialize(object),
        };
        rows.map(Self).map_err(|cause| {
            de::Error::custom(format!("rows go by their numbers, from 0: {cause}"))
        })
    }
}
