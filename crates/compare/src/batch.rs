//! Running many inputs on all cores.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use glasstty_machine::Machine;

use crate::search::Search;
use crate::{Aspects, Comparison, Error, Identity, Looks, Outcome, Peer, PeerSpec};

/// Host bytes, and the machine that is to have them.
#[derive(Clone, Debug)]
pub struct Input {
    /// What reports call it.
    pub name: String,
    /// What the host sends.
    pub bytes: Vec<u8>,
    /// As it is before the first byte. Inputs that share it also share work.
    pub machine: Arc<Machine>,
}

/// How to compare.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// What to compare, as far as the peer reports it.
    pub wanted: Aspects,
    /// Where.
    pub looks: Looks,
    /// A minimal input may hold simpler steps than the original did.
    pub simplify: bool,
    /// Keep the machine's raster with each screen.
    pub pictures: bool,
    /// How long a peer has for one screen. By default this grows with the input.
    pub timeout: Option<Duration>,
}

impl Default for Rules {
    fn default() -> Self {
        let (wanted, looks) = (Aspects::all(), Looks::default());
        Self { wanted, looks, simplify: false, pictures: false, timeout: None }
    }
}

/// Compares `machine` with a peer over every input, calling `progress` as each is done.
pub fn compare(
    machine: &Arc<Machine>,
    peer: &PeerSpec,
    inputs: &[Input],
    rules: Rules,
    progress: &(impl Fn(&Outcome) + Sync),
) -> Result<Comparison, Error> {
    let open = || {
        Peer::open(peer, machine.spec(), rules.timeout).map(|it| Search::new(machine, it, rules))
    };
    let next = AtomicUsize::new(0);
    let work = |mut search: Search| -> Result<Vec<(usize, Outcome)>, Error> {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(input) = inputs.get(index) else { return Ok(done) };
            let stop_the_others = |_: &Error| next.store(inputs.len(), Ordering::Relaxed);
            done.push((
                index,
                search.compare(input).inspect(progress).inspect_err(stop_the_others)?,
            ));
        }
    };

    let first = open()?;
    let identity = first.peer.identity().clone();
    let cores = thread::available_parallelism().map_or(1, usize::from).min(inputs.len());
    let mut done = thread::scope(|scope| {
        let others: Vec<_> = (1..cores).map(|_| scope.spawn(|| work(open()?))).collect();
        let mut done = work(first)?;
        for other in others {
            done.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok::<_, Error>(done)
    })?;
    done.sort_by_key(|&(index, _)| index);
    Ok(Comparison {
        machine: Identity::of(machine),
        peer: identity,
        language: machine.spec().terminal.language,
        wanted: rules.wanted,
        outcomes: done.into_iter().map(|(_, outcome)| outcome).collect(),
    })
}
