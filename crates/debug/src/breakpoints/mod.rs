//! Breakpoints, each of which is judged on a step and the machine after it.

mod trigger;
mod watch;

use glasstty_core::probe::CycleKind;
use glasstty_machine::Machine;

pub use self::trigger::Trigger;
use self::watch::Watch;
pub(crate) use self::watch::is_next;
use crate::history::{Note, Stride};
use crate::{Debugger, Error, Expression, Reader};

/// One breakpoint.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    /// Its number, counted from one.
    pub id: u32,
    /// How it was written.
    pub text: String,
    /// What it waits for.
    pub trigger: Trigger,
    /// It is in force.
    pub enabled: bool,
    /// How often the machine has run into it with its condition true.
    pub hits: u64,
    condition: Option<Expression>,
    /// So many hits are let pass.
    after: u64,
    /// How often its trigger has been met, for a condition that counts.
    meetings: u64,
}

impl Breakpoint {
    /// One with no condition.
    pub fn new(trigger: Trigger, text: String) -> Self {
        Self {
            id: 0,
            text,
            trigger,
            enabled: true,
            hits: 0,
            condition: None,
            after: 0,
            meetings: 0,
        }
    }

    /// The instruction that it waits for, if that is what it does.
    pub fn address(&self) -> Option<u32> {
        if let Trigger::Execute(address) = self.trigger { Some(address) } else { None }
    }

    /// Reads `TRIGGER [if EXPRESSION] [after COUNT]` to the end of the line.
    pub fn read(reader: &mut Reader<'_>, debugger: &Debugger) -> Result<Self, Error> {
        let written = reader.ahead();
        let trigger = Trigger::read(reader, debugger)?;
        Self::new(trigger, reader.since(written).to_owned()).read_conditions(reader, debugger)
    }

    /// The same for `ADDRESS[..LAST]` and conditions, to wait for a write there.
    pub fn read_watchpoint(reader: &mut Reader<'_>, debugger: &Debugger) -> Result<Self, Error> {
        let written = reader.ahead();
        let trigger = Trigger::Access(&[CycleKind::Write], reader.addresses(debugger)?);
        Self::new(trigger, format!("write {}", reader.since(written)))
            .read_conditions(reader, debugger)
    }

    fn read_conditions(
        mut self,
        reader: &mut Reader<'_>,
        debugger: &Debugger,
    ) -> Result<Self, Error> {
        let written = reader.ahead();
        loop {
            if reader.accept("if") {
                self.condition = Some(Expression::read(reader, debugger)?);
            } else if reader.accept("after") {
                self.after = reader.number(debugger, "a count", 0..=i64::MAX)? as u64;
            } else if reader.symbol("=") {
                return Err(reader.error("write `==` to compare"));
            } else {
                self.text =
                    format!("{} {}", self.text, reader.since(written)).trim_end().to_owned();
                return reader.finish().map(|()| self);
            }
        }
    }
}

/// What a breakpoint met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    /// The breakpoint's number.
    pub id: u32,
    /// What happened, in words.
    pub what: String,
    /// The instruction in which it happened, or that is next.
    pub pc: u32,
    /// The address or port of an access.
    pub address: Option<u32>,
    /// The byte that moved.
    pub value: Option<u32>,
    /// The index of a received byte among the host's.
    pub host_offset: Option<u64>,
    pub(crate) is_at_instruction: bool,
}

/// Every breakpoint.
#[derive(Clone, Debug, Default)]
pub struct Breakpoints {
    all: Vec<Breakpoint>,
    last_id: u32,
    watch: Watch,
}

impl Breakpoints {
    /// Returns its number.
    pub fn add(&mut self, breakpoint: Breakpoint) -> u32 {
        self.last_id += 1;
        self.all.push(Breakpoint { id: self.last_id, ..breakpoint });
        self.lose_track();
        self.last_id
    }

    /// Removes one, if it exists.
    pub fn remove(&mut self, id: u32) {
        self.all.retain(|breakpoint| breakpoint.id != id);
    }

    /// Puts one in or out of force.
    pub fn enable(&mut self, id: u32, enabled: bool) {
        self.all.iter_mut().filter(|it| it.id == id).for_each(|it| it.enabled = enabled);
        self.lose_track();
    }

    /// In the order of their making.
    pub fn all(&self) -> &[Breakpoint] {
        &self.all
    }

    pub(crate) fn any_enabled(&self) -> bool {
        self.all.iter().any(|breakpoint| breakpoint.enabled)
    }

    /// The machine has moved unwatched.
    pub(crate) fn lose_track(&mut self) {
        self.watch = Watch::default();
    }

    /// Notes how things stand before a step, unless that is known.
    pub(crate) fn take_bearings(&mut self, machine: &Machine) {
        self.watch.take_bearings(machine, &self.all);
    }

    /// Takes note of what was done between two steps, to be judged with the next.
    pub(crate) fn overhear(&mut self, notes: Vec<Note>) {
        if self.any_enabled() {
            self.watch.overhear(notes);
        }
    }

    /// Counts the hits in a step, and returns the first that stops the machine.
    pub(crate) fn count_hit(&mut self, machine: &Machine, stride: &Stride) -> Option<Hit> {
        self.judge(machine, stride, true).into_iter().next()
    }

    /// Every hit in a step. Counts are of going forwards, and have no say here.
    pub(crate) fn hits(&mut self, machine: &Machine, stride: &Stride) -> Vec<Hit> {
        self.judge(machine, stride, false)
    }

    fn judge(&mut self, machine: &Machine, stride: &Stride, counting: bool) -> Vec<Hit> {
        let mut hits = Vec::new();
        self.watch.follow(machine, stride);
        for breakpoint in self.all.iter_mut().filter(|breakpoint| breakpoint.enabled) {
            let Breakpoint { id, trigger, condition, after, meetings, hits: count, .. } =
                breakpoint;
            self.watch.meetings(trigger, machine, stride, &mut |mut occasion, what| {
                *meetings += u64::from(counting);
                occasion.hits = *meetings;
                if condition.as_ref().is_some_and(|it| it.value(machine, &occasion) == Some(0)) {
                    return;
                }
                *count += u64::from(counting);
                if *count > *after || !counting {
                    let is_at_instruction = matches!(trigger, Trigger::Execute(_));
                    let next = machine.board().processor().pc();
                    hits.push(Hit {
                        id: *id,
                        what: what.to_string(),
                        pc: machine.board().locate(if is_at_instruction {
                            next
                        } else {
                            stride.pc
                        }),
                        address: occasion.address,
                        value: occasion.value,
                        host_offset: occasion.host_offset,
                        is_at_instruction,
                    });
                }
            });
        }
        hits
    }
}
