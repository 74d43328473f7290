//! Differences as cases, which need no ROM to run.

use std::collections::BTreeMap;

use glasstty_machine::{Action, Report};
use serde_json::{Value, json};

use crate::language::code_points;
use crate::{Comparison, Input};

/// A case for each minimal form: its input, and what the machine does with it.
///
/// Each comes with the index of the input that it was shrunk from.
pub fn cases(comparisons: &[Comparison], inputs: &[Input]) -> Vec<(usize, Value)> {
    let mut by_input = BTreeMap::<&[u8], (usize, String, Vec<&str>)>::new();
    for comparison in comparisons {
        for group in comparison.groups() {
            let (outcome, finding) = group.members[0];
            let index = comparison.outcomes.element_offset(outcome).unwrap_or_default();
            let (.., peers) =
                by_input.entry(&finding.minimal).or_insert((index, group.form, vec![]));
            peers.push(&comparison.peer.name);
        }
    }
    let case = |(host, (index, form, peers)): (&[u8], (usize, String, Vec<&str>))| {
        let mut machine = inputs.get(index)?.machine.as_ref().clone();
        machine.enqueue(Action::Send(host.to_vec()));
        machine.run_script();
        let mut report = Report::of(&machine);
        report.enhancements.retain(|span| span.row < report.rows.len());
        let rows: BTreeMap<usize, &String> = report.rows.iter().enumerate().collect();
        let expect = json!({
            "rows": rows,
            "cursor": report.cursor,
            "sent": report.sent,
            "enhancements": report.enhancements,
            "row_sizes": report.row_sizes,
            "inverse_screen": report.inverse_screen,
            "columns": report.columns,
        });
        let case = json!({
            "name": form,
            "machine": report.machine,
            "kind": report.kind,
            "host": code_points(host),
            "expect": expect,
            "differs_in": peers,
        });
        Some((index, case))
    };
    by_input.into_iter().filter_map(case).collect()
}
