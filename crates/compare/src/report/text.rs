//! The report for the terminal.

use super::{Style, counted, coverage, place, quoted, side_by_side, standing};
use crate::{Comparison, Finding, Outcome};

/// One input is told in full. Several get a line each if `listed`, and each kind of difference once.
pub fn text(comparison: &Comparison, listed: bool, style: Style) -> String {
    let Comparison { machine, peer, outcomes, wanted, .. } = comparison;
    let names = [machine.name.as_str(), peer.name.as_str()];
    let mut text = format!("{machine} against {peer}\n{}\n", standing(comparison));
    text.extend(coverage(comparison.compared(), *wanted).into_iter().map(|line| line + "\n"));
    text.push('\n');

    if let [outcome] = outcomes.as_slice() {
        text += &verdict(outcome);
        text.extend(outcome.finding.iter().map(|finding| in_full(outcome, finding, names, style)));
        return text;
    }
    if listed {
        text.extend(outcomes.iter().map(verdict).chain(["\n".to_owned()]));
    }
    let groups = comparison.groups();
    for group in &groups {
        let (outcome, finding) = group.members[0];
        let (count, example) = (counted(group.members.len(), "input"), outcome.name.escape_debug());
        text += &format!("{}: {count}, such as {example}\n", group.form);
        text += &(minimal(finding, names, style) + &debugger(finding) + "\n");
    }
    let differing = comparison.findings().count();
    let ways = counted(groups.len(), "minimal form");
    text + &format!("{} same, {differing} different, in {ways}\n", outcomes.len() - differing)
}

fn verdict(Outcome { name, length, looks, finding, .. }: &Outcome) -> String {
    let name = name.replace(char::is_control, "?");
    match finding {
        None => {
            format!("same     {name} ({}, {})\n", counted(*length, "byte"), counted(*looks, "look"))
        }
        Some(finding) => format!("DIFFERS  {name} {}\n", place(finding)),
    }
}

fn in_full(outcome: &Outcome, finding: &Finding, names: [&str; 2], style: Style) -> String {
    let mut text = format!("\nThere: {}\n", finding.scene.summary());
    text += &side_by_side(&finding.scene, names, style);
    if finding.exact {
        text += &format!("\n{}", minimal(finding, names, style));
    }
    if finding.offset + 1 < outcome.length {
        text += &format!("\nAt the end: {}\n", outcome.end.summary());
        text += &side_by_side(&outcome.end, names, style);
    }
    text + "\n" + &debugger(finding)
}

fn minimal(
    Finding { minimal, minimal_scene, .. }: &Finding,
    names: [&str; 2],
    style: Style,
) -> String {
    let (length, summary) = (counted(minimal.len(), "byte"), minimal_scene.summary());
    format!("Minimal input {} ({length}): {summary}\n", quoted(minimal))
        + &side_by_side(minimal_scene, names, style)
}

fn debugger(finding: &Finding) -> String {
    let advice = |command| format!("Open the firmware there:\n    {command}\n");
    finding.debugger.as_ref().map(advice).unwrap_or_default()
}
