//! What a comparison found.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;
use std::sync::Arc;

use glasstty_machine::Language;

use crate::language::tokens;
use crate::{Aspects, Difference, Failure, Identity, View};

/// Both terminals after one input.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The machine's screen.
    pub machine: View,
    /// The peer's, or why there is none.
    pub peer: Result<View, Failure>,
    /// Empty if the peer failed.
    pub difference: Difference,
    /// The machine's picture as a PNG file, if it was asked for.
    pub(crate) raster: Option<Vec<u8>>,
}

impl Scene {
    /// Holds two screens together.
    pub fn new(machine: View, peer: Result<View, Failure>, wanted: Aspects) -> Self {
        let difference = peer.as_ref().map(|peer| Difference::between(&machine, peer, wanted));
        Self { difference: difference.unwrap_or_default(), machine, peer, raster: None }
    }

    /// The peer showed a screen, and no difference was seen in it.
    pub fn is_same(&self) -> bool {
        self.peer.is_ok() && self.difference.aspects.is_empty()
    }

    pub(crate) fn is_hung(&self) -> bool {
        matches!(self.peer, Err(Failure::Hung(_)))
    }

    /// It shows what was most striking in `original`.
    pub(crate) fn repeats(&self, original: &Self) -> bool {
        match (&self.peer, &original.peer) {
            (Ok(_), Ok(_)) => {
                self.difference.aspects.intersects(original.difference.aspects.chief())
            }
            (Err(this), Err(that)) => discriminant(this) == discriminant(that),
            _ => false,
        }
    }

    /// Such as `differs in text, cursor`.
    pub fn summary(&self) -> String {
        match &self.peer {
            Err(failure) => format!("the peer {failure}"),
            Ok(_) if self.is_same() => "same".to_owned(),
            Ok(_) => format!("differs in {}", self.difference.aspects.words()),
        }
    }
}

/// Where the two part, and the least that makes them.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The index of the byte after which they differ; 0 if they do before any.
    pub offset: usize,
    /// False if the peer hung, which ends the search: they part at this byte or an earlier one.
    pub(crate) exact: bool,
    /// The text, control or sequence that holds that byte. `None` if they differ before any.
    pub(crate) sequence: Option<Sequence>,
    pub(crate) scene: Arc<Scene>,
    /// The shortest input found that differs in the same way.
    pub minimal: Vec<u8>,
    pub(crate) minimal_scene: Arc<Scene>,
    /// A command line that opens the firmware at that byte, for the caller to fill in.
    pub debugger: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sequence {
    pub(crate) start: usize,
    pub(crate) bytes: Vec<u8>,
    pub(crate) name: String,
}

/// The result for one input.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(crate) name: String,
    pub(crate) length: usize,
    /// At how many places the screens were compared.
    pub(crate) looks: usize,
    pub(crate) end: Arc<Scene>,
    /// `None` if they were the same at every look.
    pub finding: Option<Finding>,
}

/// The results for one peer.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(crate) machine: Identity,
    pub(crate) peer: Identity,
    pub(crate) language: Language,
    pub(crate) wanted: Aspects,
    /// In the order of the inputs.
    pub outcomes: Vec<Outcome>,
}

/// Differences whose minimal inputs are made of the same sequences.
pub(crate) struct Group<'a> {
    pub(crate) form: String,
    /// Shortest minimal input first.
    pub(crate) members: Vec<(&'a Outcome, &'a Finding)>,
}

impl Comparison {
    /// No input showed a difference.
    pub fn is_same(&self) -> bool {
        self.findings().next().is_none()
    }

    pub(crate) fn findings(&self) -> impl Iterator<Item = (&Outcome, &Finding)> {
        self.outcomes.iter().filter_map(|outcome| Some((outcome, outcome.finding.as_ref()?)))
    }

    /// What was compared in every input for which the peer showed a screen.
    pub(crate) fn compared(&self) -> Aspects {
        let each = self.outcomes.iter().map(Outcome::compared).filter(|it| !it.is_empty());
        each.reduce(Aspects::intersection).unwrap_or_default()
    }

    /// Largest first.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut by_form = BTreeMap::<String, Vec<_>>::new();
        for member @ (_, finding) in self.findings() {
            by_form.entry(finding.form(self.language)).or_default().push(member);
        }
        let mut groups: Vec<_> =
            by_form.into_iter().map(|(form, members)| Group { form, members }).collect();
        for group in &mut groups {
            group.members.sort_by_key(|(_, finding)| finding.minimal.len());
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
        groups
    }
}

impl Outcome {
    pub(crate) fn compared(&self) -> Aspects {
        let first = self.finding.as_ref().map(|finding| finding.scene.difference.compared);
        self.end.difference.compared | first.unwrap_or_default()
    }
}

impl Finding {
    /// The names of the sequences in the minimal input. Controls count only where they end it.
    pub(crate) fn form(&self, language: Language) -> String {
        if self.scene.is_hung() {
            return "the peer hangs".to_owned();
        }
        let telling = tokens(&self.minimal, language).filter(|token| {
            token.is_sequence() || token.range().end == self.minimal.len() && !token.is_text()
        });
        let names: BTreeSet<String> = telling.map(|token| token.name()).collect();
        match names.into_iter().collect::<Vec<_>>().join(" + ") {
            _ if self.minimal.is_empty() => "power-on".to_owned(),
            form if form.is_empty() => "text".to_owned(),
            form => form,
        }
    }
}
