//! Following a byte back through history: from the screen, through registers, buffers and
//! tables, to the UART.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::time::Duration;

use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use super::flow::{Experiment, Place};
use super::store::{Store, is_copy, last_store, settled_since};
use super::suspect::{Suspect, suspects};
use crate::Error;
use crate::history::History;

/// A byte is followed through any number of copies, but only so many calculations.
const MOST_CHANGES: u8 = 8;
/// What a whole search may spend on bytes that are no longer the character itself.
const MOST_SIDE_LEADS: u32 = 200;
const MOST_SIDE_TIME: Duration = Duration::from_secs(30);
/// How long a byte is believed to wait in a register: the character, and anything else.
const REGISTER_LIFE: [Duration; 2] = [Duration::from_millis(40), Duration::from_millis(1)];
const REGISTER_WINDOW: Duration = Duration::from_micros(60);
/// A UART is still receiving one byte when firmware reads the one before, or the one before that.
const BYTES_IN_A_UART: usize = 4;

/// A byte that is still to be explained.
#[derive(Clone, Copy)]
struct Lead {
    place: Place,
    value: u8,
    /// When it was there.
    at: Ticks,
    /// Calculations between it and the screen.
    changes: u8,
}

/// Where a character has been.
pub(super) struct Trail {
    /// The stores that carried it unchanged, latest first.
    pub(super) stores: Vec<Store>,
    /// The host byte that it was made from, and whether it is that very byte.
    pub(super) source: Option<(Suspect, bool)>,
}

struct Search<'a> {
    history: &'a mut History,
    cell: u32,
    side_leads: u32,
    side_time: Ticks,
}

/// The trail that ends in `last`.
pub(super) fn follow(history: &mut History, last: Store) -> Result<Trail, Error> {
    let side_time = history.ticks(MOST_SIDE_TIME);
    let mut search = Search { history, cell: last.address, side_leads: MOST_SIDE_LEADS, side_time };
    let mut stores = Vec::new();
    let mut seen = HashSet::new();
    let place = Place::Memory(last.address);
    let mut leads = vec![Lead { place, value: last.value, at: last.at + Ticks(1), changes: 0 }];
    while let Some(lead) = leads.pop() {
        if !seen.insert((lead.place, lead.at)) || !search.affords(&lead) {
            continue;
        }
        let before = match lead.place {
            Place::Memory(address) => {
                let Some(store) = search.last_store(address, &lead)? else { continue };
                stores.extend((lead.changes == 0).then_some(store));
                search.history.moment(store.at).machine
            }
            Place::Register(..) => {
                let Some(before) = search.last_load(&lead)? else { continue };
                before
            }
        };
        let experiment = Experiment::new(&before, lead.place);
        if experiment.reads_a_device()
            && let Some(byte) = search.byte_read_by(&experiment, before.now())?
        {
            return Ok(Trail { stores, source: Some((byte, lead.changes == 0)) });
        }
        // The likest source goes last, to be tried first.
        let mut sources = experiment.sources();
        sources.sort_by_key(|&(_, value)| (is_copy(value, lead.value), value != 0));
        leads.extend(sources.into_iter().map(|(place, value)| {
            let changes = lead.changes + u8::from(!is_copy(value, lead.value));
            Lead { place, value, at: before.now(), changes }
        }));
    }
    Ok(Trail { stores, source: None })
}

impl Search<'_> {
    fn affords(&mut self, lead: &Lead) -> bool {
        self.side_leads = self.side_leads.saturating_sub((lead.changes > 0).into());
        lead.changes == 0 || lead.changes <= MOST_CHANGES && self.side_leads > 0
    }

    fn last_store(&mut self, address: u32, lead: &Lead) -> Result<Option<Store>, Error> {
        let earliest = if lead.changes == 0 { Ticks::ZERO } else { lead.at.since(self.side_time) };
        // A software cursor rewrites its character at every blink, for as long as it is left.
        let moment = self.history.moment(lead.at);
        let is_on_screen = lead.changes == 0 && address == self.cell;
        let since = is_on_screen.then(|| settled_since(self.history, &moment, address)).flatten();
        let end = since.unwrap_or(lead.at);
        let store = last_store(self.history, address, earliest, end, |_| true)?;
        if lead.changes > 0 {
            let reached = store.map_or(earliest, |store| store.at);
            self.side_time = self.side_time.since(lead.at.since(reached));
        }
        Ok(store)
    }

    /// The machine before the step that last set a register.
    fn last_load(&mut self, lead: &Lead) -> Result<Option<Machine>, Error> {
        let life = self.history.ticks(REGISTER_LIFE[usize::from(lead.changes > 0)]);
        let (earliest, mut end) = (lead.at.since(life).max(self.history.start()), lead.at);
        while end > earliest {
            let start = end.since(self.history.ticks(REGISTER_WINDOW)).max(earliest);
            let mut moment = self.history.moment(start);
            let mut states = vec![moment.machine.clone()];
            self.history.walk(&mut moment, end, |machine, _| {
                states.push(machine.clone());
                ControlFlow::<()>::Continue(())
            })?;
            states.pop();
            let sets = |before: &Machine| !Experiment::new(before, lead.place).leaves_alone();
            if let Some(before) = states.into_iter().rfind(sets) {
                return Ok(Some(before));
            }
            end = start;
        }
        Ok(None)
    }

    /// The host byte which, spoilt on the line, changes what the step at `at` reads.
    fn byte_read_by(
        &mut self,
        experiment: &Experiment<'_>,
        at: Ticks,
    ) -> Result<Option<Suspect>, Error> {
        let count = BYTES_IN_A_UART * usize::from(self.history.moment(at).machine.ports());
        for suspect in suspects(self.history, at, count, |suspect| suspect.is_byte())? {
            let mut moment = suspect.undone(self.history);
            self.history.run(&mut moment, at);
            if moment.machine.now() == at && experiment.differs_in(moment.machine) {
                return Ok(Some(suspect));
            }
        }
        Ok(None)
    }
}
