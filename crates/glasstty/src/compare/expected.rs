//! `--expected`: a peer against what cases record, for those who have no ROMs.

use anyhow::{Result, bail};
use glasstty_compare::report::{coverage, side_by_side};
use glasstty_compare::{Aspects, Failure, Peer, PeerSpec, Rules, Scene, View, escaped};
use glasstty_machine::Spec;
use serde_json::json;

use super::Compare;
use super::outputs::style;
use crate::check::Case;
use crate::console;

/// Returns whether every peer met every case.
pub(super) fn compare(call: &Compare, peers: &[PeerSpec], rules: Rules) -> Result<bool> {
    let spec = Spec::find(&call.hardware.machine)?;
    let cases = call.sources.cases()?;
    let mut all_same = true;
    for peer in peers {
        let mut peer = Peer::open(peer, &spec, rules.timeout)?;
        let mut scenes = Vec::new();
        for (case, bytes) in &cases {
            let shown = peer.show(bytes);
            if let Err(failure @ Failure::Absent(_)) = shown {
                bail!("the peer {} {failure}; install it, or give its path", peer.identity());
            }
            let (height, columns) = (spec.terminal.rows.into(), spec.terminal.columns);
            let unchecked = |row| shown.as_ref().map(|view| view.text(row)).unwrap_or_default();
            let expected = View::of_dump(case.expect.dump(height, unchecked), height, columns);
            scenes.push(Scene::new(expected, shown, rules.wanted));
        }
        all_same &= scenes.iter().all(Scene::is_same);
        let results =
            Results { spec: &spec, peer: &peer, cases: &cases, scenes, wanted: rules.wanted };
        if call.outputs.json { results.print_json() } else { results.print_text() }?;
    }
    Ok(all_same)
}

struct Results<'a> {
    spec: &'a Spec,
    peer: &'a Peer,
    cases: &'a [(Case, Vec<u8>)],
    scenes: Vec<Scene>,
    wanted: Aspects,
}

impl Results<'_> {
    fn print_text(&self) -> Result<()> {
        let peer = self.peer.identity();
        let mut text = format!(
            "What the cases expect of {} (no machine was run) against {peer}\n",
            self.spec.name
        );
        let reported = self.scenes.iter().flat_map(|scene| &scene.peer).map(|view| view.reported);
        let notes = coverage(reported.collect::<Aspects>() & self.wanted, self.wanted);
        text += &format!("{}\nNor is anything that a case leaves out.\n\n", notes.join("\n"));
        for ((case, bytes), scene) in self.cases.iter().zip(&self.scenes) {
            let name = case.name.escape_debug();
            if scene.is_same() {
                text += &format!("same     {name}\n");
            } else {
                text += &format!(
                    "DIFFERS  {name}\nAfter \"{}\": {}\n",
                    escaped(bytes),
                    scene.summary()
                );
                text += &side_by_side(scene, ["expected", &peer.name], style());
            }
        }
        let same = self.scenes.iter().filter(|scene| scene.is_same()).count();
        console::print(&format!("{text}\n{same} same, {} different\n", self.scenes.len() - same))
    }

    fn print_json(&self) -> Result<()> {
        let result = |((case, _), scene): (&(Case, Vec<u8>), &Scene)| {
            json!({
                "input": case.name,
                "same": scene.is_same(),
                "in": scene.difference.aspects,
                "compared": scene.difference.compared,
                "failure": scene.peer.as_ref().err(),
            })
        };
        console::print_json(&json!({
            "machine": self.spec.name,
            "kind": "cases",
            "peer": self.peer.identity().title,
            "same": self.scenes.iter().all(Scene::is_same),
            "results": self.cases.iter().zip(&self.scenes).map(result).collect::<Vec<_>>(),
        }))
    }
}
