//! Finding the first byte after which a machine and a peer part.
//!
//! A difference can heal, so bisection may find a later one. The search therefore goes forwards:
//! by pages, then by sequences within the first page that differs, then by bytes. Only for a peer
//! that must be started afresh for each look does it take longer strides.

use std::collections::HashMap;
use std::sync::Arc;

use glasstty_machine::{Machine, raster_png};

use crate::language::tokens;
use crate::outcome::Sequence;
use crate::peer::Emulated;
use crate::shrink::Shrinker;
use crate::stops::{pages, thinned};
use crate::{Error, Failure, Finding, Input, Looks, Outcome, Peer, Rules, Scene, View};

/// However dear the peer, this many pages are looked at before an input is called the same.
const FEWEST_PAGES: usize = 128;
/// Shrinking stops after this many trials, or when they add up to this many times the input.
const MOST_TRIALS: usize = 2000;
const MOST_REPLAYS: usize = 30;
/// Shrinking arrives at the same few short inputs again and again.
const LONGEST_REMEMBERED: usize = 512;
const MOST_REMEMBERED: usize = 20_000;

/// A machine and a peer, ready to be given inputs.
pub(crate) struct Search {
    origin: Arc<Machine>,
    machine: Emulated,
    pub(crate) peer: Peer,
    rules: Rules,
    remembered: HashMap<Vec<u8>, Arc<Scene>>,
    looks: usize,
}

/// The two were not seen to differ after `same` bytes, and do after `differs`.
struct Bracket {
    same: usize,
    differs: usize,
    scene: Arc<Scene>,
}

impl Search {
    pub(crate) fn new(machine: &Arc<Machine>, peer: Peer, rules: Rules) -> Self {
        let (origin, machine) = (Arc::clone(machine), Emulated::new(machine));
        Self { origin, machine, peer, rules, remembered: HashMap::new(), looks: 0 }
    }

    pub(crate) fn compare(&mut self, input: &Input) -> Result<Outcome, Error> {
        if !Arc::ptr_eq(&self.origin, &input.machine) {
            (self.origin, self.machine) = (input.machine.clone(), Emulated::new(&input.machine));
            self.remembered.clear();
        }
        self.looks = 0;
        let bytes = &input.bytes;
        let end = self.look(bytes);
        self.check_usable(&end)?;
        let bracket = self.locate(bytes, &end);
        let looks = self.looks;
        let end = self.illustrated(end, bytes);
        let finding = bracket.map(|bracket| self.explain(bytes, bracket));
        Ok(Outcome { name: input.name.clone(), length: bytes.len(), looks, end, finding })
    }

    pub(crate) fn look(&mut self, input: &[u8]) -> Arc<Scene> {
        self.looks += 1;
        if let Some(scene) = self.remembered.get(input) {
            return Arc::clone(scene);
        }
        let machine = View::of(&self.machine.after(input));
        let scene = Arc::new(Scene::new(machine, self.peer.show(input), self.rules.wanted));
        log::debug!("after {} bytes: {}", input.len(), scene.summary());
        if input.len() <= LONGEST_REMEMBERED {
            if self.remembered.len() >= MOST_REMEMBERED {
                self.remembered.clear();
            }
            self.remembered.insert(input.to_vec(), Arc::clone(&scene));
        }
        scene
    }

    fn check_usable(&self, scene: &Scene) -> Result<(), Error> {
        let peer = self.peer.identity();
        match &scene.peer {
            Err(failure @ Failure::Absent(_)) => {
                Err(Error::Peer(format!("the peer {peer} {failure}; install it, or give its path")))
            }
            Ok(view) if scene.difference.compared.is_empty() => Err(Error::Peer(format!(
                "nothing is left to compare: {peer} reports only {}; take that out of --ignore",
                view.reported.words()
            ))),
            _ => Ok(()),
        }
    }

    fn locate(&mut self, input: &[u8], end: &Arc<Scene>) -> Option<Bracket> {
        let whole = Bracket { same: 0, differs: input.len(), scene: Arc::clone(end) };
        let affordable = self.peer.affordable_looks(input.len());
        let pages = pages(input, self.origin.spec());
        let mut bracket = match self.rules.looks {
            _ if end.is_hung() => whole,
            Looks::Bytes => self.scan(input, 0, &(0..=input.len()).collect::<Vec<_>>())?,
            _ if !end.is_same() => whole,
            Looks::End => return None,
            Looks::Pages => {
                let earlier = &pages[..pages.len() - 1];
                self.scan(input, 0, &thinned(earlier, affordable.max(FEWEST_PAGES)))?
            }
        };
        self.narrow(input, &mut bracket, pages.into_iter());
        let language = self.origin.spec().terminal.language;
        self.narrow(input, &mut bracket, tokens(input, language).map(|token| token.start));
        let bytes = bracket.same..bracket.differs;
        self.narrow(input, &mut bracket, bytes);
        if bracket.differs == 1 && !bracket.scene.is_hung() {
            bracket = self.scan(input, 0, &[0]).unwrap_or(bracket);
        }
        Some(bracket)
    }

    /// Closes the bracket until no stop lies inside it.
    fn narrow(&mut self, input: &[u8], bracket: &mut Bracket, stops: impl Iterator<Item = usize>) {
        let mut stops: Vec<usize> = stops.take_while(|&stop| stop < bracket.differs).collect();
        stops.push(bracket.differs);
        loop {
            stops.retain(|&stop| bracket.same < stop && stop <= bracket.differs);
            if stops.len() <= 1 || bracket.scene.is_hung() {
                return;
            }
            let mut chosen = thinned(&stops, self.peer.affordable_looks(bracket.differs));
            chosen.pop();
            match self.scan(input, bracket.same, &chosen) {
                Some(closer) => *bracket = closer,
                None => bracket.same = chosen.pop().unwrap_or(bracket.differs),
            }
        }
    }

    /// Looks at each stop in turn, until one differs.
    fn scan(&mut self, input: &[u8], mut same: usize, stops: &[usize]) -> Option<Bracket> {
        for &stop in stops {
            let scene = self.look(&input[..stop]);
            if !scene.is_same() {
                return Some(Bracket { same, differs: stop, scene });
            }
            same = stop;
        }
        None
    }

    fn explain(&mut self, input: &[u8], Bracket { same, differs, scene }: Bracket) -> Finding {
        let (prefix, offset) = (&input[..differs], differs.saturating_sub(1));
        let exact = differs <= same + 1;
        let language = self.origin.spec().terminal.language;
        let holder = tokens(input, language).find(|token| token.range().contains(&offset));
        let sequence = holder.filter(|_| differs > 0).map(|token| Sequence {
            start: token.start,
            bytes: token.bytes.to_vec(),
            name: token.name(),
        });
        let scene = self.illustrated(scene, prefix);
        let (minimal, minimal_scene) = self.shrink(prefix, &scene);
        let minimal_scene = self.illustrated(minimal_scene, &minimal);
        Finding { offset, exact, sequence, scene, minimal, minimal_scene, debugger: None }
    }

    /// A hang ends it, since each would cost the whole time-out.
    fn shrink(&mut self, input: &[u8], original: &Arc<Scene>) -> (Vec<u8>, Arc<Scene>) {
        let (language, simplify) = (self.origin.spec().terminal.language, self.rules.simplify);
        let mut best = Arc::clone(original);
        let mut trials = if original.is_hung() { 0 } else { MOST_TRIALS };
        let mut allowance = MOST_REPLAYS * input.len().max(LONGEST_REMEMBERED * 64);
        let mut shrinker = Shrinker::new(input, language, |candidate: &[u8]| {
            if trials == 0 || allowance < candidate.len() {
                return false;
            }
            let scene = self.look(candidate);
            trials = if scene.is_hung() { 0 } else { trials - 1 };
            allowance -= candidate.len();
            scene.repeats(original).then(|| best = scene).is_some()
        });
        let minimal = if simplify { shrinker.simplify() } else { shrinker.shrink() }.to_vec();
        (minimal, best)
    }

    fn illustrated(&mut self, mut scene: Arc<Scene>, input: &[u8]) -> Arc<Scene> {
        if self.rules.pictures && scene.raster.is_none() {
            Arc::make_mut(&mut scene).raster = raster_png(&self.machine.after(input)).ok();
        }
        scene
    }
}
