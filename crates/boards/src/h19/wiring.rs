//! What the Z80 sees. A15 and A14 select the memories, and A7 to A5 the ports.

use glasstty_chips::ins8250::Ins8250;
use glasstty_core::bus::{Access, Bus, OPEN_BUS, Waits};
use glasstty_core::memory::{Ram, Rom};
use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Clocks, Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::keyboard::Keyboard;
use super::video::Video;
use super::{CPU, CRYSTAL};

const ACE_CLOCK: Period = Period::new(4, 1);
const BEEP: Hertz = Hertz(1000);
/// The two one-shots that gate the beep.
const CLICK: Ticks = Ticks(CRYSTAL.0 * 6 / 1000);
const BELL: Ticks = Ticks(CRYSTAL.0 * 200 / 1000);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) program: Rom<0x1000>,
    pub(super) glyphs: Rom<0x800>,
    pub(super) scratchpad: Ram<0x100>,
    pub(super) video: Video,
    pub(super) ace: Ins8250,
    pub(super) keyboard: Keyboard,
    pub(super) speaker: Speaker,
    /// S401 and S402.
    pub(super) switches: [u8; 2],
    beep_ends: Option<Ticks>,
    pub(super) interrupt: bool,
    /// When the serial line, the keyboard or the beeper next does something by itself.
    next_event: Clocks,
}

impl Default for Wiring {
    fn default() -> Self {
        Self {
            program: Rom::default(),
            glyphs: Rom::default(),
            scratchpad: Ram::default(),
            video: Video::default(),
            ace: Ins8250::new(ACE_CLOCK),
            keyboard: Keyboard::default(),
            speaker: Speaker::default(),
            switches: [0; 2],
            beep_ends: None,
            interrupt: false,
            next_event: Clocks::ZERO,
        }
    }
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, address: u16, _: Clocks) -> Access {
        Access::ready(self.peek(address))
    }

    #[inline]
    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits {
        self.store(address, data, at);
        Waits::NONE
    }

    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let (port, now) = (port as u8, CPU.ticks(at));
        self.poll(at);
        let data = match port {
            0x00..=0x1F => self.switches[0],
            0x20..=0x3F => self.switches[1],
            0x40..=0x5F => self.ace.read(port, now),
            0x60..=0x7F => return Access::ready(self.video.read_controller(port, at)),
            0x80..=0x9F => self.keyboard.read_code(),
            0xA0..=0xBF => self.keyboard.status(),
            _ => OPEN_BUS,
        };
        self.reschedule();
        Access::ready(data)
    }

    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let (port, now) = (port as u8, CPU.ticks(at));
        self.poll(at);
        match port {
            0x40..=0x5F => {
                self.ace.write(port, data, now);
                self.reschedule();
            }
            0x60..=0x7F => self.video.write_controller(port, data, at),
            0xC0..=0xDF => self.beep(CLICK, now),
            0xE0..=0xFF => self.beep(BELL, now),
            _ => {}
        }
        Waits::NONE
    }

    #[inline]
    fn interrupt(&mut self, at: Clocks) -> bool {
        self.poll(at);
        self.interrupt
    }

    #[inline]
    fn take_nmi(&mut self, at: Clocks) -> bool {
        self.poll(at);
        self.video.take_nmi(at)
    }
}

impl Wiring {
    #[inline]
    pub(super) fn peek(&self, address: u16) -> u8 {
        match address {
            0x0000..=0x3FFF => self.program.read(address.into()),
            0x4000..=0x7FFF => self.scratchpad.read(address.into()),
            0x8000..=0xBFFF => OPEN_BUS,
            0xC000..=0xFFFF => self.video.memory.read(address.into()),
        }
    }

    #[inline]
    pub(super) fn store(&mut self, address: u16, data: u8, at: Clocks) {
        match address {
            0x4000..=0x7FFF => self.scratchpad.write(address.into(), data),
            0xC000..=0xFFFF => self.video.write_memory(address, data, at),
            _ => {}
        }
    }

    /// The keyboard's reset line, for all but the CPU.
    pub(super) fn reset(&mut self, now: Ticks) {
        self.ace.reset(now);
        self.video.reset();
    }

    #[cold]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.ace.catch_up(now);
        self.keyboard.catch_up(now);
        if let Some(ended) = self.beep_ends.take_if(|end| *end <= now) {
            self.speaker.set(None, ended);
        }
        self.reschedule();
    }

    #[inline]
    fn poll(&mut self, at: Clocks) {
        if at >= self.next_event {
            self.catch_up(CPU.ticks(at));
        }
    }

    fn reschedule(&mut self) {
        let next = self.ace.port.next_event().min(self.keyboard.next_event());
        self.next_event = CPU.clocks(next.min(self.beep_ends.unwrap_or(Ticks::NEVER)));
        self.interrupt = self.ace.interrupt() || self.keyboard.interrupt();
    }

    fn beep(&mut self, length: Ticks, now: Ticks) {
        self.speaker.set(Some(BEEP), now);
        self.beep_ends = self.beep_ends.max(Some(now + length));
        self.reschedule();
    }
}
