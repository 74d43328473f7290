//! What a stretch of host input costs: how long it holds up the character after it.
//!
//! A copy of the machine is sent the stretch and then a marker, and the time is taken until the
//! marker is stored on the screen. Less the time that a marker takes alone, that is what a host
//! without flow control must allow: the padding of a terminfo entry.

use std::ops::Range;
use std::time::Duration;

use glasstty_core::board::{Control, Happening};
use glasstty_core::probe::CycleKind;
use glasstty_core::serial::{LineEvent, LineInput};
use glasstty_core::time::Ticks;
use glasstty_machine::{Action, Machine};

use crate::error::impossible;
use crate::history::bytes_moved;
use crate::{Debugger, Error};

/// The marker's cell is the one that differs between a run with each of these.
const MARKERS: [u8; 2] = *b"%*";
const LONGEST_WAIT: Duration = Duration::from_secs(15);
const LOOK_INTERVAL: Duration = Duration::from_millis(20);
/// Firmware's latency varies over a frame, so a marker alone is timed at several points in one.
const BASELINES: u64 = 7;

/// The cost of one stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    /// The time that its bytes take on the line.
    pub line: Duration,
    /// From its first bit until the terminal is free for more. None if a character sent after
    /// it is never shown, as in the middle of a sequence.
    pub total: Option<Duration>,
}

impl Cost {
    /// How long the host must wait after the last byte.
    pub fn padding(&self) -> Option<Duration> {
        self.total.map(|total| total.saturating_sub(self.line))
    }
}

impl Debugger {
    /// What the host began to send on port 1 in `span`, and the index of the first byte.
    pub fn host_bytes(&mut self, span: Range<Ticks>) -> Result<(u64, Vec<u8>), Error> {
        let sent = self.history.notes(span)?.into_iter().filter_map(|note| match note.what {
            Happening::Line(0, LineEvent::HostSent { byte, offset }) => Some((offset?, byte)),
            _ => None,
        });
        let (offsets, bytes): (Vec<u64>, _) = sent.unzip();
        Ok((offsets.first().copied().unwrap_or(0), bytes))
    }

    /// Costs each stretch in turn, on the terminal as those before it leave it. They begin in
    /// place of the host byte with the index `from`, or else now. History is not changed.
    pub fn costs(&mut self, from: Option<u64>, stretches: &[&[u8]]) -> Result<Vec<Cost>, Error> {
        let mut machine = match from {
            Some(offset) => {
                let at = self.time_before_byte(offset)?;
                self.history.moment(at).machine
            }
            None => self.machine().clone(),
        };
        machine.forget_input();
        if machine.now() < machine.ready_at() {
            // The keys that a machine file presses at power-on may be what puts it on line.
            let keyboard = &machine.spec().keyboard;
            machine.enqueue(Action::Type(keyboard.chords(&keyboard.startup)?));
        }
        machine.run_script();
        let deaf = || impossible("the terminal shows nothing that the host sends; is it on line?");
        let format =
            machine.board().port(0).and_then(|port| port.receive_format()).ok_or_else(deaf)?;
        let mut baselines = Vec::new();
        for _ in 0..BASELINES {
            baselines.push(time_to_marker(&machine, &[]).ok_or_else(deaf)?);
            machine.run_until(machine.now() + Ticks(machine.board().frame_time().0 / BASELINES));
        }
        baselines.sort_unstable();

        let (crystal, baseline) = (machine.board().crystal(), baselines[baselines.len() / 2]);
        let cost = |stretch: &&[u8]| {
            self.history.heed_interrupt()?;
            let line = format.character_time() * stretch.len() as u64;
            let time = time_to_marker(&machine, stretch);
            send(&mut machine, stretch.to_vec());
            machine.run_until(machine.now() + time.unwrap_or(line));
            let total = time.map(|time| crystal.duration(time.since(baseline).max(line)));
            Ok(Cost { line: crystal.duration(line), total })
        };
        stretches.iter().map(cost).collect()
    }
}

fn send(machine: &mut Machine, bytes: Vec<u8>) {
    machine.operate(Control::Line { port: 0, input: LineInput::Bytes(bytes) }).ok();
}

fn time_to_marker(machine: &Machine, stretch: &[u8]) -> Option<Ticks> {
    let [start, mut other] = MARKERS.map(|marker| {
        let mut copy = machine.clone();
        send(&mut copy, [stretch, &[marker]].concat());
        copy
    });
    let (mut one, mut waited) = (start.clone(), Duration::ZERO);
    let address = loop {
        one.run_for(LOOK_INTERVAL);
        other.run_until(one.now());
        let screens = [&one, &other].map(|copy| copy.board().screen());
        let [cells, others] =
            screens.each_ref().map(|it| it.rows.iter().flat_map(|row| &row.cells));
        let differing = cells.zip(others).find(|(cell, other)| {
            cell.address == other.address
                && cell.glyph ^ other.glyph == u16::from(MARKERS[0] ^ MARKERS[1])
        });
        if let Some((cell, _)) = differing {
            break cell.address;
        }
        waited += LOOK_INTERVAL;
        if waited > LONGEST_WAIT {
            return None;
        }
    };

    // The stretch may itself store the marker's character there, but not after the marker is sent.
    let (mut copy, mut cycles, stored) = (start, Vec::new(), one.board().peek(address) & 0x7F);
    while copy.now() < one.now() {
        cycles.clear();
        copy.step(&mut cycles);
        let is_marker =
            |(at, byte): (u32, u8)| byte & 0x7F == stored && copy.board().locate(at) == address;
        if bytes_moved(&cycles, CycleKind::Write).any(is_marker)
            && copy.board().port(0)?.backlog() == 0
        {
            return Some(copy.now() - machine.now());
        }
    }
    None
}
