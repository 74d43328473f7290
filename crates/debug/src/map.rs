//! What is at each address, found by trying to change it on a copy of the machine.

use std::collections::HashMap;

use glasstty_core::board::{Control, Fault};
use glasstty_machine::Machine;

use crate::Debugger;

/// Memory is mapped in no smaller pieces.
const PAGE: usize = 0x400;
/// More banks than any board has.
const BANKS: u32 = 16;
const ERASED: u8 = 0xFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occupant {
    Rom,
    Ram,
    /// A chip's register, or nothing.
    Device,
}

pub(crate) struct Map {
    trial: Machine,
    known: HashMap<u32, Occupant>,
}

impl Map {
    pub(crate) fn of(machine: &Machine) -> Self {
        Self { trial: machine.clone(), known: HashMap::new() }
    }

    pub(crate) fn occupant(&mut self, address: u32) -> Occupant {
        *self.known.entry(address).or_insert_with(|| {
            if self.trial.operate(Control::Poke { address, data: 0 }).is_ok() {
                Occupant::Ram
            } else if self.trial.operate(Control::Fault(Fault::RomBit { address, bit: 0 })).is_ok()
            {
                Occupant::Rom
            } else {
                Occupant::Device
            }
        })
    }
}

/// Program ROM at consecutive addresses.
pub(crate) struct Rom {
    /// Its socket, or its bank.
    pub(crate) name: String,
    pub(crate) base: u32,
    pub(crate) bytes: Vec<u8>,
}

impl Debugger {
    /// Each program socket as far as it is always in reach, and then each bank that is not blank.
    pub(crate) fn roms(&self) -> Vec<Rom> {
        let (machine, last) = (self.machine(), self.last_address());
        let (mut map, mut roms) = (Map::of(machine), Vec::new());
        for image in &machine.firmware().images {
            let socket = machine.spec().sockets.iter().find(|socket| socket.name == image.socket);
            let Some(base) = socket.and_then(|socket| socket.base) else { continue };
            let is_past = |&offset: &usize| {
                let address = base.saturating_add(offset as u32);
                address.max(self.locate(address)) > last || map.occupant(address) == Occupant::Ram
            };
            let length = (0..image.bytes.len()).step_by(PAGE).find(is_past);
            let bytes = image.bytes[..length.unwrap_or(image.bytes.len())].to_vec();
            roms.push(Rom { name: image.socket.clone(), base, bytes });
        }
        for bank in (1..BANKS).filter(|_| self.is_banked()) {
            let is_rom = |&at: &u32| self.locate(at) == at && map.occupant(at) == Occupant::Rom;
            let first = bank * (last + 1);
            let pages: Vec<u32> = (first..=first + last).step_by(PAGE).filter(is_rom).collect();
            let Some((&base, &top)) = pages.first().zip(pages.last()) else { continue };
            let bytes = self.memory(base, top - base + PAGE as u32);
            if bytes.iter().any(|&byte| byte != ERASED) {
                roms.push(Rom { name: format!("bank{bank}"), base, bytes });
            }
        }
        roms
    }

    /// The highest address, counting those that name a bank.
    pub fn last_name(&self) -> u32 {
        let banks = if self.is_banked() { BANKS } else { 1 };
        (self.last_address() + 1) * banks - 1
    }

    /// Some of its memory has names above the CPU's own addresses.
    fn is_banked(&self) -> bool {
        let last = self.last_address();
        last <= 0xFFFF && (0..=last).step_by(PAGE).any(|address| self.locate(address) > last)
    }
}
