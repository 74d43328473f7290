//! Finding the instruction that last wrote a byte.

use std::ops::ControlFlow;
use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::probe::CycleKind;
use glasstty_core::time::{Clocks, Ticks};
use glasstty_machine::Machine;

use crate::Error;
use crate::history::{History, Moment, Stride};

const LONGEST_WALK: Duration = Duration::from_millis(4);
/// This long after its last input, a terminal only blinks.
const SETTLED: Duration = Duration::from_secs(20);

/// An instruction that wrote a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Store {
    /// When the instruction began.
    pub at: Ticks,
    /// The same, by the CPU's clock.
    pub clock: Clocks,
    /// The instruction, in its bank.
    pub pc: u32,
    /// Where it wrote.
    pub address: u32,
    /// What it wrote.
    pub value: u8,
}

impl Store {
    /// The step's write to `address`, given the machine after it.
    pub(super) fn to(address: u32, machine: &Machine, stride: &Stride) -> Option<Self> {
        let is_there = |&(at, _): &(u32, u8)| machine.board().locate(at) == address;
        let (_, value) = stride.bytes(CycleKind::Write).filter(is_there).last()?;
        let pc = machine.board().locate(stride.pc);
        Some(Self { at: stride.at, clock: stride.clock, pc, address, value })
    }
}

/// Bit 7 is parity on the line and an enhancement on the screen, so it does not tell bytes apart.
pub(super) fn is_copy(one: u8, other: u8) -> bool {
    (one ^ other) & 0x7F == 0
}

/// The last store to `address` in an instruction that began before `end`, back to `earliest`.
/// Where the terminal was only blinking and the byte stayed the same, time is skipped.
pub(super) fn last_store(
    history: &mut History,
    address: u32,
    earliest: Ticks,
    end: Ticks,
    mut counts: impl FnMut(&Store) -> bool,
) -> Result<Option<Store>, Error> {
    let mut windows = history.windows(earliest..end);
    while let Some(window) = windows.next() {
        let moment = history.moment(window.start);
        let blinking_since = settled_since(history, &moment, address);
        let last = last_store_from(history, moment, window.end, address, &mut counts)?;
        if last.is_some() {
            return Ok(last);
        }
        if let Some(since) = blinking_since {
            windows = history.windows(earliest..since);
        }
    }
    Ok(None)
}

/// Stepping is slow, so a long span is halved until the store is cornered.
fn last_store_from(
    history: &History,
    mut start: Moment,
    end: Ticks,
    address: u32,
    counts: &mut dyn FnMut(&Store) -> bool,
) -> Result<Option<Store>, Error> {
    history.heed_interrupt()?;
    if end.since(start.machine.now()) > history.ticks(LONGEST_WALK) {
        let mut middle = start.clone();
        history.run(&mut middle, Ticks(start.machine.now().0.midpoint(end.0)));
        if is_left_alone(history, &start, &middle, end, address) {
            return Ok(None);
        } else if let half_way = middle.machine.now()
            && half_way < end
        {
            let later = last_store_from(history, middle, end, address, counts)?;
            return later.map_or_else(
                || last_store_from(history, start, half_way, address, counts),
                |it| Ok(Some(it)),
            );
        }
    }
    let mut last = None;
    history.walk(&mut start, end, |machine, stride| {
        last = Store::to(address, machine, stride).filter(|store| counts(store)).or(last);
        ControlFlow::<()>::Continue(())
    })?;
    Ok(last)
}

/// A copy in which the byte was altered at `start` ends in the same place, with it still altered.
fn is_left_alone(
    history: &History,
    start: &Moment,
    later: &Moment,
    end: Ticks,
    address: u32,
) -> bool {
    let (mut actual, mut marked) = (later.clone(), start.clone());
    let held = start.machine.board().peek(address);
    history.run(&mut actual, end);
    if actual.machine.board().peek(address) != held
        || marked.machine.operate(Control::Poke { address, data: held ^ 1 }).is_err()
    {
        return false;
    }
    history.run(&mut marked, end);
    let [one, other] = [&actual, &marked].map(|it| it.machine.board().processor());
    (one.clock(), one.registers()) == (other.clock(), other.registers())
        && marked.machine.board().peek(address) == held ^ 1
}

/// The start of the settled time that `moment` is in, if `address` held the same byte then.
pub(super) fn settled_since(history: &mut History, moment: &Moment, address: u32) -> Option<Ticks> {
    let since = (moment.bookmark.last_input + history.ticks(SETTLED)).max(history.start());
    let held = |moment: &Moment| moment.machine.board().peek(address);
    (since < moment.machine.now() && is_copy(held(&history.moment(since)), held(moment)))
        .then_some(since)
}
