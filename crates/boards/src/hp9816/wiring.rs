//! What the 68000 sees. Whatever nobody acknowledges ends in a bus error, by which the boot ROM
//! learns what is fitted.

use glasstty_chips::tms9914::Tms9914;
use glasstty_core::bus::{OPEN_BUS, Waits};
use glasstty_core::time::{Clocks, Ticks};
use glasstty_m68000::{Answer, Bus, Request, Strobes};
use serde::{Deserialize, Serialize};

use super::CPU;
use super::controller::Controller;
use super::ram::Ram;
use super::roms::Roms;
use super::serial::Serial;
use super::video::{PLANE_BASE, TEXT_BASE, Video};

const RAM_WAITS: Waits = Waits(1);
const IO_WAITS: Waits = Waits(2);
const TIMEOUT: Waits = Waits(32);
const UNDRIVEN: u16 = 0xFFFF;

// SW3, above the baud rate.
const NO_CONTINUOUS_TEST: u8 = 0x20;
const SYSTEM_CONTROLLER: u8 = 0x40;
const SIXTY_HERTZ: u8 = 0x80;

/// What answers in each 64 KiB outside the memories.
enum Device {
    /// The processor board acknowledges all of the ROM space, filled or not.
    RomSpace,
    Leds,
    Alpha,
    Keyboard,
    Graphics,
    HpIb,
    Serial,
    Nobody,
}

impl Device {
    /// A20 is not decoded for the internal devices.
    fn at(address: u32, strobes: Strobes) -> Self {
        match address >> 16 {
            0x01 => Self::Leds,
            0x00..=0x3F => Self::RomSpace,
            0x41 | 0x51 => Self::Alpha,
            0x42 | 0x52 => Self::Keyboard,
            // The plane is one byte wide, which is how software tells it from a 9836's.
            0x43 | 0x53 if strobes != Strobes::Upper => Self::Graphics,
            0x47 | 0x57 => Self::HpIb,
            0x69 => Self::Serial,
            _ => Self::Nobody,
        }
    }
}

/// The address by which software usually knows the byte at `address`.
pub(super) fn locate(address: u32) -> u32 {
    let address = address & 0xFF_FFFF;
    match Device::at(address, Strobes::of_byte(address)) {
        Device::Alpha if Video::is_text(address) => TEXT_BASE | address & 0x0FFF,
        Device::Graphics => PLANE_BASE | address & 0x7FFF,
        _ => address,
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) roms: Roms,
    pub(super) ram: Ram,
    pub(super) video: Video,
    pub(super) controller: Controller,
    pub(super) serial: Serial,
    /// A zero lights one.
    pub(super) leds: u8,
    hp_ib: Tms9914,
    hp_ib_dma: bool,
    sw2: u8,
    sw3: u8,
    pub(super) level: u8,
    /// Since the CPU last sampled it.
    level_changed: bool,
    /// When the video, the keyboard controller or the serial line next does something by itself.
    next_event: Clocks,
}

impl Bus for Wiring {
    #[inline(always)]
    fn read(&mut self, request: Request, at: Clocks) -> Answer<u16> {
        if let Some(word) = self.roms.read(request.address) {
            Answer::dtack(word, Waits::NONE)
        } else if let Some(word) = self.ram.read(request.address) {
            Answer::dtack(word, RAM_WAITS)
        } else {
            self.read_device(request.address, request.strobes, at)
        }
    }

    #[inline(always)]
    fn write(&mut self, request: Request, data: u16, at: Clocks) -> Answer {
        if self.ram.write(request.address, data, request.strobes.lanes()) {
            Answer::dtack((), RAM_WAITS)
        } else {
            self.write_device(request.address, request.strobes, data, at)
        }
    }

    #[inline(always)]
    fn interrupt_level(&mut self, at: Clocks) -> u8 {
        self.poll(at);
        self.level_changed = false;
        self.level
    }

    fn reset(&mut self, at: Clocks) {
        let now = CPU.ticks(at);
        self.catch_up(now);
        self.controller.reset(now);
        self.serial.reset(now);
        self.video.reset();
        (self.hp_ib, self.hp_ib_dma) = Default::default();
        self.reschedule();
    }

    #[inline(always)]
    fn steady_until(&self) -> Clocks {
        if self.level_changed { Clocks::ZERO } else { self.next_event }
    }
}

impl Wiring {
    /// Every chip but the text memory is on the low half of the bus.
    #[inline(never)]
    fn read_device(&mut self, address: u32, strobes: Strobes, at: Clocks) -> Answer<u16> {
        let (now, register) = (CPU.ticks(at), (address >> 1) as u8);
        self.poll(at);
        let byte = match Device::at(address, strobes) {
            Device::Nobody => return Answer::bus_error(TIMEOUT),
            Device::RomSpace | Device::Leds => return Answer::dtack(UNDRIVEN, Waits::NONE),
            Device::Alpha => return Answer::dtack(self.video.read_alpha(address), IO_WAITS),
            _ if strobes == Strobes::Upper => OPEN_BUS,
            Device::Keyboard if register & 1 == 1 => self.controller.status(),
            Device::Keyboard => self.controller.read_data(now),
            Device::Graphics => self.video.read_graphics(address, now),
            Device::HpIb => self.read_hp_ib(register),
            Device::Serial => self.serial.read(register, [self.sw2, self.sw3], now),
        };
        self.reschedule();
        Answer::dtack(UNDRIVEN << 8 | u16::from(byte), IO_WAITS)
    }

    #[inline(never)]
    fn write_device(&mut self, address: u32, strobes: Strobes, data: u16, at: Clocks) -> Answer {
        let (now, register, byte) = (CPU.ticks(at), (address >> 1) as u8, data as u8);
        self.poll(at);
        match Device::at(address, strobes) {
            Device::Nobody => return Answer::bus_error(TIMEOUT),
            Device::RomSpace => return Answer::dtack((), Waits::NONE),
            Device::Alpha => {
                self.video.write_alpha(address, data, strobes.lanes(), now);
                return Answer::dtack((), IO_WAITS);
            }
            _ if strobes == Strobes::Upper => {}
            Device::Leds => self.leds = byte,
            Device::Keyboard => self.controller.write(register & 1 == 1, byte, now),
            Device::Graphics => self.video.write_graphics(address, byte, now),
            Device::HpIb if register & 8 != 0 => self.hp_ib.write(register, byte),
            Device::HpIb => self.hp_ib_dma = byte & 1 != 0,
            Device::Serial => self.serial.write(register, byte, now),
        }
        self.reschedule();
        Answer::dtack((), IO_WAITS)
    }

    /// The interface's two status registers also carry switches and the source of an NMI.
    fn read_hp_ib(&mut self, register: u8) -> u8 {
        let switch = |switch: u8| u8::from(self.sw3 & switch != 0);
        if register & 8 != 0 {
            self.hp_ib.read(register)
        } else if register & 2 != 0 {
            switch(SYSTEM_CONTROLLER) << 7
                | u8::from(!self.hp_ib.is_controller()) << 6
                | u8::from(self.controller.nmi()) << 2
                | switch(SIXTY_HERTZ)
        } else {
            switch(NO_CONTINUOUS_TEST) << 7
                | u8::from(self.hp_ib.interrupt()) << 6
                | 0x04
                | u8::from(self.hp_ib_dma)
        }
    }

    pub(super) fn switches(&mut self, bank: &str) -> Option<&mut u8> {
        match bank {
            "sw2" => Some(&mut self.sw2),
            "sw3" => Some(&mut self.sw3),
            "language" => Some(&mut self.controller.language),
            _ => None,
        }
    }

    pub(super) fn peek(&self, address: u32) -> u8 {
        let address = address & 0xFF_FFFF;
        let word =
            self.roms.read(address).or(self.ram.read(address)).unwrap_or_else(|| match Device::at(
                address,
                Strobes::of_byte(address),
            ) {
                Device::Alpha => self.video.read_alpha(address),
                Device::Graphics => self.video.peek_graphics(address).into(),
                _ => UNDRIVEN,
            });
        word.to_be_bytes()[address as usize & 1]
    }

    /// Returns whether there is RAM at `address`.
    pub(super) fn poke(&mut self, address: u32, byte: u8, now: Ticks) -> bool {
        let (strobes, word) = (Strobes::of_byte(address), u16::from_be_bytes([byte; 2]));
        match Device::at(address, strobes) {
            Device::Alpha if Video::is_text(address) => {
                self.video.write_alpha(address, word, strobes.lanes(), now);
            }
            Device::Graphics => self.video.write_graphics(address, byte, now),
            _ => return self.ram.write(address, word, strobes.lanes()),
        }
        true
    }

    #[inline]
    fn poll(&mut self, at: Clocks) {
        if at >= self.next_event {
            self.catch_up(CPU.ticks(at));
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.serial.ace.catch_up(now);
        self.controller.catch_up(now);
        self.video.finish_batch(now);
        self.ram.age(now);
        self.reschedule();
    }

    fn reschedule(&mut self) {
        let next = self.serial.ace.port.next_event().min(self.controller.next_event());
        self.next_event = CPU.clocks(next.min(self.video.next_event()));
        let by_priority = [
            (7, self.controller.nmi()),
            (4, self.serial.interrupt()),
            (3, self.hp_ib.interrupt()),
            (1, self.controller.interrupt()),
        ];
        let level = by_priority.iter().find(|(_, raised)| *raised).map_or(0, |&(level, _)| level);
        self.level_changed |= std::mem::replace(&mut self.level, level) != level;
    }
}
