//! Where the CPU's clocks went. Every one is counted; nothing is sampled.

use std::collections::HashMap;
use std::ops::Range;

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::time::Ticks;

use crate::calls::Calls;
use crate::{Debugger, Entry, Error, Symbols};

/// A span's clocks.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// All of them: the functions' own, the halted and the held.
    pub clocks: u64,
    /// Those spent waiting for an interrupt.
    pub halted: u64,
    /// Those in which the video had the bus.
    pub held: u64,
    /// The busiest first.
    pub functions: Vec<FunctionTime>,
}

/// One function's share.
#[derive(Clone, Debug, Default)]
pub struct FunctionTime {
    /// Where it begins. Code that has no name and that nothing called has no address.
    pub address: Option<u32>,
    /// How often it was called.
    pub calls: u64,
    /// Clocks in its own instructions.
    pub own: u64,
    /// The same with all that it called, but not what interrupted it.
    pub total: u64,
}

impl Debugger {
    /// What to call a function of a profile.
    pub fn function_name(&self, function: &FunctionTime) -> String {
        let name = |address| self.describe(address).unwrap_or_else(|| self.hex(address));
        function.address.map_or_else(|| "(outside any call)".into(), name)
    }

    /// A function is what a symbol covers, or failing that, what a call reaches.
    pub fn profile(&mut self, span: Range<Ticks>) -> Result<Profile, Error> {
        let mut calls = Calls::from_iter(self.call_stack_at(span.start)?.into_iter().rev());
        let mut profile = Profile::default();
        // Clocks by the function that was running and those that were waiting for it.
        let mut paths: HashMap<Vec<Option<u32>>, u64> = HashMap::new();
        let mut entries: HashMap<u32, u64> = HashMap::new();
        let (symbols, mut path) = (&self.symbols, Vec::new());
        let mut called_or_returned = true;
        self.history.scan(span, |machine, stride| {
            let clocks = (machine.board().processor().clock() - stride.clock).0;
            let holds = stride.cycles.iter().filter(|cycle| cycle.kind == CycleKind::Hold);
            let held = holds.map(|cycle| cycle.delay.0).sum::<u64>().min(clocks);
            profile.clocks += clocks;
            profile.held += held;

            let board = machine.board();
            if stride.step == Step::Instruction {
                let (pc, before) = (board.locate(stride.pc), path.first().copied());
                trace_path(pc, &calls, symbols, &mut path);
                // A jump to a function is a call too: a tail call, or one through a bank's stub.
                if path[0] == Some(pc) && before != Some(Some(pc)) && !called_or_returned {
                    *entries.entry(pc).or_default() += 1;
                }
            }
            let depth = calls.frames().len();
            if calls.follow(machine, stride) {
                *entries.entry(board.locate(board.processor().pc())).or_default() += 1;
            }
            called_or_returned = depth != calls.frames().len();
            match stride.step {
                Step::Halted => return profile.halted += clocks - held,
                Step::Instruction => {}
                _ => trace_path(board.locate(board.processor().pc()), &calls, symbols, &mut path),
            }
            match paths.get_mut(&path) {
                Some(sum) => *sum += clocks - held,
                None => drop(paths.insert(path.clone(), clocks - held)),
            }
        })?;

        let mut functions: HashMap<Option<u32>, FunctionTime> = HashMap::new();
        for (path, clocks) in paths {
            for (depth, &address) in path.iter().enumerate() {
                let calls = address.and_then(|it| entries.get(&it)).copied().unwrap_or(0);
                let time = functions.entry(address).or_insert(FunctionTime {
                    address,
                    calls,
                    own: 0,
                    total: 0,
                });
                time.own += if depth == 0 { clocks } else { 0 };
                time.total += if path[..depth].contains(&address) { 0 } else { clocks };
            }
        }
        profile.functions = functions.into_values().collect();
        profile.functions.sort_by_key(|time| (std::cmp::Reverse(time.own), time.address));
        Ok(profile)
    }
}

/// The function that holds `pc`, and then its callers as far as the nearest interrupt.
fn trace_path(pc: u32, calls: &Calls, symbols: &Symbols, path: &mut Vec<Option<u32>>) {
    path.clear();
    let mut place = pc;
    for frame in calls.frames().iter().rev() {
        // A label that the call jumped past belongs to some other routine.
        let named = symbols
            .start_of(place)
            .filter(|&start| start >= frame.function || place < frame.function);
        path.push(named.or(Some(frame.function)));
        if frame.entry == Entry::Interrupt {
            return;
        }
        place = frame.caller;
    }
    path.push(symbols.start_of(place));
}
