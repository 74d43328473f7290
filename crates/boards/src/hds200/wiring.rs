//! What the Z80 and the DMA see on their bus, and what the SCN2681s' spare pins control.

use glasstty_chips::z80dma::{self, Space, Z80Dma};
use glasstty_core::bus::{Access, Bus, OPEN_BUS, Waits};
use glasstty_core::memory::Rom;
use glasstty_core::probe::{Cycle, CycleKind};
use glasstty_core::time::{Clocks, Ticks};
use serde::{Deserialize, Serialize};

use super::lines::Lines;
use super::memory::Memory;
use super::video::{Controls, Video};
use super::{CPU, Model};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) model: Model,
    pub(super) memory: Memory,
    pub(super) glyphs: Rom<0x4000>,
    pub(super) video: Video,
    pub(super) lines: Lines,
    dma: Z80Dma,
    pub(super) interrupt: bool,
    bus_request: bool,
    nmi_enabled: bool,
    nmi: bool,
    /// The first clock in which a chip does something by itself.
    next_event: Clocks,
    /// The DMA's cycles, while a debugger steps.
    #[serde(skip)]
    pub(super) probed_dma: Option<Vec<Cycle>>,
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, address: u16, _: Clocks) -> Access {
        Access::ready(self.memory.read(address))
    }

    #[inline(never)]
    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits {
        self.reach(at);
        self.memory.write(address, data, address);
        Waits::NONE
    }

    #[inline(never)]
    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let (port, now) = (port as u8, self.reach(at));
        Access::ready(match port {
            0x00 => self.dma.read(),
            0x20..=0x2F | 0x40..=0x4F => {
                let data = self.lines.duarts[usize::from(port >> 6)].read(port, now);
                self.follow_lines(now);
                data
            }
            0x60..=0x67 => self.video.controller.read(port),
            0x80 if self.model == Model::ConceptAvt => self.memory.page,
            _ => OPEN_BUS,
        })
    }

    #[inline(never)]
    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let (port, now) = (port as u8, self.reach(at));
        match port {
            0x00 => {
                self.dma.write(data);
                self.bus_request = self.dma.wants_bus();
            }
            0x20..=0x2F | 0x40..=0x4F => {
                self.lines.duarts[usize::from(port >> 6)].write(port, data, now);
                self.follow_lines(now);
            }
            0x60..=0x67 => {
                self.video.write(port, data, now);
                self.reschedule();
            }
            0x80 if self.model == Model::ConceptAvt => self.memory.page = data & 7,
            _ => {}
        }
        Waits::NONE
    }

    /// The CPU asks after every instruction, and just before it samples INT.
    #[inline]
    fn take_nmi(&mut self, at: Clocks) -> bool {
        self.reach(at);
        self.nmi && std::mem::take(&mut self.nmi)
    }

    #[inline]
    fn interrupt(&mut self, _: Clocks) -> bool {
        self.interrupt
    }

    #[inline]
    fn bus_request(&mut self, at: Clocks) -> Option<Clocks> {
        self.bus_request.then(|| self.run_dma(at))
    }
}

impl Wiring {
    pub(super) fn new(model: Model) -> Self {
        let mut wiring = Self {
            model,
            memory: Memory::new(model),
            glyphs: Rom::default(),
            video: Video::default(),
            lines: Lines::new(model),
            dma: Z80Dma::default(),
            interrupt: false,
            bus_request: false,
            nmi_enabled: false,
            nmi: false,
            next_event: Clocks::ZERO,
            probed_dma: None,
        };
        wiring.follow_lines(Ticks::ZERO);
        wiring
    }

    /// Brings everything up to the CPU's clock `at`, and returns that moment.
    #[inline]
    fn reach(&mut self, at: Clocks) -> Ticks {
        if at >= self.next_event {
            self.catch_up(CPU.ticks(at));
        }
        CPU.ticks(at)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.nmi |= self.video.catch_up(&self.memory, now) && self.nmi_enabled;
        if self.lines.next_event() <= now {
            self.lines.catch_up(now);
            self.follow_lines(now);
        }
        self.reschedule();
    }

    /// Follows the pins of the SCN2681s.
    pub(super) fn follow_lines(&mut self, now: Ticks) {
        let [first, second] = self.lines.settle(now);
        let is_avt = self.model == Model::ConceptAvt;
        self.video.controls = Controls {
            reverse: first & 0x08 != 0,
            wide: first & 0x10 == 0,
            brightens_protected: first & 0x40 == 0 && is_avt,
        };
        self.nmi_enabled = second & 0x10 != 0;
        if !is_avt {
            self.memory.page = u8::from(second & 0x04 == 0);
        }
        self.reschedule();
    }

    fn reschedule(&mut self) {
        self.interrupt = self.video.controller.interrupt() || self.lines.interrupt;
        let due = self.video.controller.next_event().min(self.lines.next_event());
        self.next_event = CPU.clocks(due);
    }

    /// The chip is out of its socket meanwhile, so it cannot program itself.
    #[cold]
    #[inline(never)]
    fn run_dma(&mut self, granted: Clocks) -> Clocks {
        let mut dma = self.dma;
        let released = dma.run(&mut Mastered { wiring: self, origin: 0 }, granted);
        (self.dma, self.bus_request) = (dma, dma.wants_bus());
        released
    }
}

/// The bus while the DMA has it.
struct Mastered<'a> {
    wiring: &'a mut Wiring,
    /// Where the byte in flight was read.
    origin: u16,
}

impl Mastered<'_> {
    #[inline]
    fn probe(&mut self, kind: CycleKind, address: u16, data: u8, at: Clocks) {
        if let Some(cycles) = &mut self.wiring.probed_dma {
            let (address, data) = (address.into(), data.into());
            cycles.push(Cycle { kind, at, address, data, bytes: 1, delay: Clocks::ZERO });
        }
    }
}

impl z80dma::Bus for Mastered<'_> {
    #[inline]
    fn read(&mut self, space: Space, address: u16, at: Clocks) -> u8 {
        let (kind, data) = match space {
            Space::Memory => (CycleKind::Read, self.wiring.memory.read(address)),
            Space::Io => (CycleKind::Input, self.wiring.input(address, at).data),
        };
        self.origin = address;
        self.probe(kind, address, data, at);
        data
    }

    #[inline]
    fn write(&mut self, space: Space, address: u16, data: u8, at: Clocks) {
        if space == Space::Memory {
            self.wiring.reach(at);
            self.wiring.memory.write(address, data, self.origin);
            self.probe(CycleKind::Write, address, data, at);
        } else {
            self.wiring.output(address, data, at);
            self.probe(CycleKind::Output, address, data, at);
        }
    }
}
