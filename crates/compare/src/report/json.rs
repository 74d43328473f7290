//! The report for scripts. `docs/comparing.md` describes each field.

use serde_json::{Value, json};

use crate::language::code_points;
use crate::outcome::Group;
use crate::{Aspects, Comparison, Finding, Outcome, Scene, View};

/// The fields of the first input that differs, or else of the first. Several add their own lists.
pub fn json(comparison: &Comparison) -> Value {
    let Comparison { machine, peer, outcomes, wanted, .. } = comparison;
    let compared = comparison.compared();
    let foremost = comparison.findings().next().map(|(outcome, _)| outcome).or(outcomes.first());
    let mut report = foremost.map_or_else(|| json!({"same": true}), in_full);
    report["machine"] = json!(machine.name);
    report["kind"] = json!(machine.kind);
    report["peer"] = json!(peer.title);
    report["peer_kind"] = json!(peer.kind);
    report["compared"] = json!(compared);
    report["not_compared"] = json!(not_compared(compared));
    report["switched_off"] = json!(!*wanted);
    report["results"] = outcomes.iter().map(in_brief).collect();
    report["groups"] = comparison.groups().iter().map(group).collect();
    report
}

/// Also says `enhancements` when none of them was compared.
fn not_compared(compared: Aspects) -> Vec<String> {
    let mut names = (!compared).names();
    names.extend((!compared.intersects(Aspects::DOTS)).then(|| "enhancements".to_owned()));
    names
}

fn in_brief(outcome: &Outcome) -> Value {
    let finding = outcome.finding.as_ref();
    json!({
        "input": outcome.name,
        "bytes": outcome.length,
        "looks": outcome.looks,
        "same": finding.is_none(),
        "same_at_end": outcome.end.is_same(),
        "first_difference": finding.map(first_difference),
        "minimal": finding.map(|finding| code_points(&finding.minimal)),
        "failure": finding.and_then(|finding| finding.scene.peer.as_ref().err()),
        "debugger": finding.map(|finding| &finding.debugger),
    })
}

fn in_full(outcome: &Outcome) -> Value {
    let mut report = in_brief(outcome);
    report["end"] = scene(&outcome.end);
    if let Some(finding) = &outcome.finding {
        report["first_difference"]["screens"] = scene(&finding.scene);
        report["minimal_screens"] = scene(&finding.minimal_scene);
    }
    report
}

fn first_difference(finding: &Finding) -> Value {
    let sequence = finding.sequence.as_ref();
    json!({
        "offset": finding.offset,
        "exact": finding.exact,
        "in": finding.scene.difference.aspects,
        "sequence": sequence.map(|sequence| code_points(&sequence.bytes)),
        "sequence_offset": sequence.map(|sequence| sequence.start),
        "name": sequence.map(|sequence| &sequence.name),
    })
}

fn group(Group { form, members }: &Group<'_>) -> Value {
    let (_, shortest) = members[0];
    json!({
        "form": form,
        "count": members.len(),
        "minimal": code_points(&shortest.minimal),
        "in": shortest.minimal_scene.difference.aspects,
        "inputs": members.iter().map(|(outcome, _)| &outcome.name).collect::<Vec<_>>(),
    })
}

fn scene(scene: &Scene) -> Value {
    json!({
        "in": scene.difference.aspects,
        "cells": scene.difference.cells,
        "machine": view(&scene.machine),
        "peer": scene.peer.as_ref().ok().map(view),
        "failure": scene.peer.as_ref().err(),
    })
}

/// As `--dump json` has it, less whatever was not reported.
pub(super) fn view(view: &View) -> Value {
    let mut dump = json!({"rows": view.lines()});
    for (aspects, field, value) in [
        (Aspects::CURSOR, "cursor", json!(view.cursor)),
        (Aspects::REPLIES, "sent", json!(code_points(&view.replies))),
        (Aspects::DOTS, "enhancements", json!(view.spans())),
        (Aspects::ROW_SIZE, "row_sizes", json!(view.row_sizes)),
    ] {
        if view.reported.intersects(aspects) {
            dump[field] = value;
        }
    }
    dump
}
