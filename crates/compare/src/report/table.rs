//! A Markdown table of where each peer departs from a machine.

use std::collections::BTreeMap;

use super::{counted, coverage, particulars, standing};
use crate::search::Search;
use crate::{Aspects, Comparison, Error, Input, Peer, PeerSpec, Rules, Scene, escaped};

/// A row for each minimal form that any peer gave, tried on every peer.
///
/// `comparisons` are those of `peers` over `inputs`, and `command` is how to make the table again.
pub fn table(
    comparisons: &[Comparison],
    peers: &[PeerSpec],
    inputs: &[Input],
    rules: Rules,
    command: &str,
) -> Result<String, Error> {
    let (Some(first), Some(input)) = (comparisons.first(), inputs.first()) else {
        return Ok(String::new());
    };
    let mut forms = BTreeMap::<String, &[u8]>::new();
    for group in comparisons.iter().flat_map(Comparison::groups) {
        let minimal = group.members[0].1.minimal.as_slice();
        let shortest = forms.entry(group.form).or_insert(minimal);
        *shortest = std::cmp::min_by_key(*shortest, minimal, |bytes| bytes.len());
    }
    let mut searches = Vec::new();
    for peer in peers {
        let peer = Peer::open(peer, input.machine.spec(), rules.timeout)?;
        searches.push(Search::new(&input.machine, peer, rules));
    }

    let mut page = introduction(first, comparisons, command);
    let names: Vec<&str> = comparisons.iter().map(|it| it.peer.name.as_str()).collect();
    page += &format!("| Sequences | Minimal input | {} |\n", names.join(" | "));
    page += &format!("|---|---|{}\n", "---|".repeat(names.len()));
    for (form, minimal) in forms {
        let scenes: Vec<_> = searches.iter_mut().map(|search| search.look(minimal)).collect();
        let at_stake = scenes.iter().map(|scene| scene.difference.aspects).collect();
        let cells: Vec<String> = scenes.iter().map(|scene| departure(scene, at_stake)).collect();
        page += &format!("| {} | {} | {} |\n", literal(&form), code(minimal), cells.join(" | "));
    }
    Ok(page)
}

fn introduction(first: &Comparison, comparisons: &[Comparison], command: &str) -> String {
    let mut page = format!(
        "# Where emulators depart from {}\n\n{} This page was written by:\n\n    {command}\n\n\
         | Peer | Inputs that differ | Coverage |\n|---|---|---|\n",
        first.machine,
        standing(first),
    );
    for comparison @ Comparison { peer, outcomes, wanted, .. } in comparisons {
        let (differing, all) = (comparison.findings().count(), counted(outcomes.len(), "input"));
        let coverage = coverage(comparison.compared(), *wanted).join(". ");
        page +=
            &format!("| {} | {differing} of {all} | {coverage} |\n", literal(&peer.to_string()));
    }
    page + "\nEach input starts from power-on. Rows and columns count from 0. A cell gives the chief \
            difference, as the machine's value → the peer's; `=` means none.\n\n"
}

/// `at_stake` is what any peer gets differently in this row.
fn departure(scene: &Scene, at_stake: Aspects) -> String {
    match (&scene.peer, particulars(scene).first()) {
        (Err(failure), _) => literal(&failure.to_string()),
        (_, Some(it)) => literal(&format!("{}: {} → {}", it.subject, it.sides[0], it.sides[1])),
        _ if !scene.difference.compared.contains(at_stake.chief()) => "not compared".to_owned(),
        (_, None) => "=".to_owned(),
    }
}

fn code(bytes: &[u8]) -> String {
    match escaped(bytes).replace('|', "\\174").replace('`', "\\140") {
        text if text.is_empty() => "none".to_owned(),
        text => format!("`{}`", text.replace(' ', "\\040")),
    }
}

fn literal(text: &str) -> String {
    let escape = |character| "\\`*_[]<>|&".contains(character).then_some('\\');
    text.chars().flat_map(|character| escape(character).into_iter().chain([character])).collect()
}
