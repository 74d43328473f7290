//! Any program that takes host bytes and prints a screen.

use std::process::Command;
use std::time::Instant;

use serde_json::Value;

use super::program::Program;
use super::{Failure, Identity, Opened, Size, Terminal};
use crate::{Dump, View};

const OUTPUT_LIMIT_MIB: usize = 16;
/// Every look starts the program afresh. One step of a search may give it this much in all.
const REPLAY_BUDGET: usize = 256 << 10;
const MOST_LOOKS: usize = 64;

pub(super) fn open(command: &str, size: Size, term: &str) -> Opened {
    let exec = Exec { command: command.to_owned(), size, term: term.to_owned() };
    (Box::new(exec), Identity::program("exec", format!("exec:{command}")))
}

struct Exec {
    command: String,
    size: Size,
    term: String,
}

impl Terminal for Exec {
    fn show(&mut self, input: &[u8], deadline: Instant) -> Result<View, Failure> {
        let [shell, flag] = if cfg!(windows) { ["cmd", "/C"] } else { ["/bin/sh", "-c"] };
        let mut command = Command::new(shell);
        command.args([flag, &self.command]).env("TERM", &self.term);
        command.env("LINES", self.size.rows.to_string());
        command.env("COLUMNS", self.size.columns.to_string());

        let mut printed = Vec::new();
        Program::filter(&mut command, input.to_vec(), deadline, |line| {
            printed.extend(line);
            printed.push(b'\n');
            let flood = || Failure::Unreadable(format!("it ran past {OUTPUT_LIMIT_MIB} MiB"));
            (printed.len() <= OUTPUT_LIMIT_MIB << 20).then_some(()).ok_or_else(flood)
        })?;
        Ok(View::of_dump(parse(&printed)?, self.size.rows, self.size.columns))
    }

    fn affordable_looks(&self, length: usize) -> usize {
        (REPLAY_BUDGET / length.max(1)).min(MOST_LOOKS)
    }
}

/// A screen may well begin with a brace, so only an object with `rows` is taken for a dump.
fn parse(printed: &[u8]) -> Result<Dump, Failure> {
    let text = String::from_utf8_lossy(printed);
    let text = text.trim_start_matches('\u{FEFF}');
    match serde_json::from_str::<Value>(text) {
        Ok(object) if object.get("rows").is_some() => serde_json::from_value(object)
            .map_err(|cause| Failure::Unreadable(format!("in its JSON, {cause}"))),
        _ => Ok(Dump { rows: text.lines().map(str::to_owned).collect(), ..Dump::default() }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn output_is_text_unless_it_is_a_dump() {
        assert_eq!(parse(b"\xEF\xBB\xBFa\r\n\r\nb\n").unwrap().rows, ["a", "", "b"]);
        assert_eq!(parse(b"{\"a\": 1}\n").unwrap().rows, ["{\"a\": 1}"]);
        let dump = parse(b"{\n \"rows\": [\"a\"],\n \"cursor\": [0, 1], \"more\": 1\n}\n").unwrap();
        assert_eq!((dump.rows, dump.cursor), (vec!["a".to_owned()], Some([0, 1])));
        assert!(matches!(parse(b"{\"rows\": 24}"), Err(Failure::Unreadable(_))));
    }
}
