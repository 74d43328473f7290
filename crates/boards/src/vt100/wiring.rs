//! What the 8080 sees: address decoding, the flags and the interrupt vector.

use glasstty_chips::com5016;
use glasstty_chips::er1400::Er1400;
use glasstty_chips::i8251::I8251;
use glasstty_core::bus::{Access, Bus, OPEN_BUS, Waits};
use glasstty_core::memory::{Ram, Rom};
use glasstty_core::time::{Clocks, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::CPU;
use super::cursor::CursorWatch;
use super::keyboard::Keyboard;
use super::video::{SCAN, Video, half_scans};

/// The baud rate generator shares the CPU's clock.
const BAUD_CLOCK: Period = Period::new(CPU.0, 1);
const RST_0: u8 = 0xC7;
/// In the NVR latch, beside the ER1400's four lines.
const SPEED_SELECT: u8 = 0x20;

/// The RAM that the CPU and the video processor share, from 2000.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Memory {
    /// The last quarter is on the AVO.
    pub(super) characters: Ram<0x1000>,
    /// Four bits wide, and all on the AVO.
    pub(super) attributes: Ram<0x1000>,
    pub(super) avo: bool,
}

impl Memory {
    /// Bytes of character RAM that are fitted.
    pub(super) fn size(&self) -> usize {
        if self.avo { 0x1000 } else { 0x0C00 }
    }

    pub(super) fn character(&self, address: u16) -> u8 {
        let offset = usize::from(address & 0x0FFF);
        if offset < self.size() { self.characters.read(offset) } else { OPEN_BUS }
    }

    pub(super) fn attribute(&self, address: u16) -> u8 {
        if self.avo { self.attributes.read(address.into()) | 0xF0 } else { OPEN_BUS }
    }

    pub(super) fn chip(&mut self, address: u16) -> &mut Ram<0x1000> {
        if address < 0x3000 { &mut self.characters } else { &mut self.attributes }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) program: Rom<0x2000>,
    pub(super) glyphs: Rom<0x800>,
    pub(super) alternate_glyphs: Option<Rom<0x800>>,
    pub(super) memory: Memory,
    pub(super) video: Video,
    pub(super) keyboard: Keyboard,
    pub(super) usart: I8251,
    pub(super) nvr: Er1400,
    nvr_latch: u8,
    nvr_addressed_at: Option<Ticks>,
    cursor: CursorWatch,
    /// The keyboard, receiver and vertical interrupts, as bits 3 to 5 of an RST.
    pub(super) requests: u8,
    /// When the keyboard or the serial line next does something by itself.
    next_event: Clocks,
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, address: u16, _: Clocks) -> Access {
        Access::ready(match address {
            0x0000..=0x1FFF => self.program.read(address.into()),
            0x2000..=0x2BFF => self.memory.characters.read(address.into()),
            _ => self.read_option(address),
        })
    }

    #[inline]
    fn write(&mut self, address: u16, data: u8, _: Clocks) -> Waits {
        match address {
            0x2000..=0x2FFF => {
                self.memory.characters.write(address.into(), data);
                self.cursor.character_written(address);
            }
            0x3000..=0x3FFF => self.write_attribute(address, data),
            _ => {}
        }
        Waits::NONE
    }

    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let now = CPU.ticks(at);
        self.poll(at);
        let data = match port as u8 {
            0x00 | 0x01 => self.usart.read(port & 1 == 1, now),
            0x22 => self.modem_buffer(),
            0x42 => return Access::ready(self.flags(now)),
            0x82 => self.keyboard.read(),
            _ => OPEN_BUS,
        };
        self.reschedule();
        Access::ready(data)
    }

    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let now = CPU.ticks(at);
        self.poll(at);
        match port as u8 {
            0x00 | 0x01 => self.usart.write(port & 1 == 1, data, now),
            0x02 => {
                let clock = |select| com5016::output(BAUD_CLOCK, select);
                self.usart.set_clocks(clock(data), clock(data >> 4), now);
            }
            0x42 => self.video.dimming = data & 0x1F,
            0x62 => self.write_nvr_latch(data, now),
            0x82 => self.keyboard.write(data, now),
            0xA2 => self.video.control.write(data),
            0xC2 => self.video.timing.write(data),
            _ => {}
        }
        self.reschedule();
        Waits::NONE
    }

    #[inline]
    fn interrupt(&mut self, at: Clocks) -> bool {
        self.poll(at);
        self.requests != 0
    }

    /// There is no priority encoder: each combination of requests has an RST of its own.
    fn acknowledge(&mut self, at: Clocks) -> Access {
        self.poll(at);
        Access::ready(RST_0 | self.requests)
    }

    #[inline]
    fn bus_request(&mut self, at: Clocks) -> Option<Clocks> {
        if at < self.video.due { None } else { self.run_video(at) }
    }
}

impl Wiring {
    pub(super) fn peek(&self, address: u16) -> u8 {
        match address {
            0x0000..=0x1FFF => self.program.read(address.into()),
            0x2000..=0x2FFF => self.memory.character(address),
            0x3000..=0x3FFF => self.memory.attribute(address),
            _ => OPEN_BUS,
        }
    }

    /// The ER1400 was addressed within the time that an erase and a write take.
    pub(super) fn is_using_nvr(&self, now: Ticks) -> bool {
        self.nvr_addressed_at.is_some_and(|at| now.since(at) < SCAN.after(1500))
    }

    #[cold]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.usart.catch_up(now);
        self.keyboard.catch_up(now);
        self.reschedule();
    }

    pub(super) fn reschedule(&mut self) {
        self.next_event = CPU.clocks(self.usart.port.next_event().min(self.keyboard.next_event()));
        self.requests = u8::from(self.keyboard.data_available()) << 3
            | u8::from(self.usart.receiver_ready()) << 4
            | u8::from(self.video.control.interrupt()) << 5;
    }

    #[inline]
    fn poll(&mut self, at: Clocks) {
        if at >= self.next_event {
            self.catch_up(CPU.ticks(at));
        }
    }

    #[cold]
    fn run_video(&mut self, at: Clocks) -> Option<Clocks> {
        // The other chips carry on while interrupts are off and firmware leaves them alone.
        self.poll(at);
        let released = self.video.begin_scan(&self.memory, self.cursor.cursor());
        self.requests |= u8::from(self.video.control.interrupt()) << 5;
        released
    }

    #[inline(never)]
    fn read_option(&mut self, address: u16) -> u8 {
        if let 0x3000..=0x3FFF = address {
            self.cursor.attribute_read(address, &self.memory);
        }
        self.peek(address)
    }

    #[inline(never)]
    fn write_attribute(&mut self, address: u16, data: u8) {
        self.memory.attributes.write(address.into(), data);
        self.cursor.attribute_written(address, &self.memory);
    }

    /// Bits 2 and 3 say that no graphics board and no port option is fitted.
    #[inline]
    fn flags(&mut self, now: Ticks) -> u8 {
        let half_scans = half_scans(now);
        u8::from(self.usart.transmitter_ready())
            | u8::from(!self.memory.avo) << 1
            | 0x04
            | u8::from(self.video.is_odd_field()) << 4
            | u8::from(self.nvr.output(lba7_edges(half_scans))) << 5
            | u8::from(half_scans % 2 == 1) << 6
            | u8::from(self.keyboard.buffer_empty()) << 7
    }

    /// The lines are active low. The test plug returns speed select as the speed indicator.
    fn modem_buffer(&self) -> u8 {
        let port = &self.usart.port;
        let lines = port.inputs();
        let speed = port.has_loopback_plug() && self.nvr_latch & SPEED_SELECT == 0;
        !(u8::from(lines.dcd) << 4
            | u8::from(lines.ring) << 5
            | u8::from(speed) << 6
            | u8::from(lines.cts) << 7)
    }

    fn write_nvr_latch(&mut self, data: u8, now: Ticks) {
        const ACCEPT_ADDRESS: u8 = 0x02;
        self.nvr_latch = data;
        self.nvr.drive(data >> 1, data & 1 == 1, lba7_edges(half_scans(now)));
        if data & 0x0E == ACCEPT_ADDRESS {
            self.nvr_addressed_at = Some(now);
        }
    }
}

/// LBA7, a square wave at the scan rate, clocks the ER1400.
fn lba7_edges(half_scans: u64) -> u64 {
    half_scans.div_ceil(2)
}
