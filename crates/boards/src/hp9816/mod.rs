//! HP 9816 (9000 Series 200 Model 216) computer. `docs/hp9816.md` gives the source of each fact.

mod controller;
mod dots;
mod keyboard;
mod ram;
mod roms;
mod serial;
mod timers;
mod video;
mod wiring;

use glasstty_core::board::{Board, Control, Event, Fault, Lamp, Refusal, choose};
use glasstty_core::picture::Picture;
use glasstty_core::probe::Cycle;
use glasstty_core::processor::{Processor, Step};
use glasstty_core::raster::Raster;
use glasstty_core::screen::Screen;
use glasstty_core::serial::Port;
use glasstty_core::time::{Divider, Hertz, Ticks};
use glasstty_m68000::M68000;
use serde::{Deserialize, Serialize};

use self::roms::Card;
use self::wiring::Wiring;

const CRYSTAL: Hertz = Hertz(16_000_000);
const CPU: Divider = Divider(2);

const RAM_KIB: [(&str, usize); 8] = [
    ("128k", 128),
    ("256k", 256),
    ("512k", 512),
    ("768k", 768),
    ("1m", 1024),
    ("2m", 2048),
    ("4m", 4096),
    ("7m", 7168),
];
const LEDS: [&str; 8] = ["7", "6", "5", "4", "3", "2", "1", "0"];

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Hp9816 {
    cpu: M68000,
    wiring: Wiring,
}

impl Board for Hp9816 {
    fn crystal(&self) -> Hertz {
        CRYSTAL
    }

    fn now(&self) -> Ticks {
        CPU.ticks(self.cpu.clock())
    }

    fn run_until(&mut self, deadline: Ticks) {
        self.cpu.run(&mut self.wiring, CPU.clocks(deadline));
    }

    fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step {
        self.cpu.step(&mut self.wiring, cycles)
    }

    fn operate(&mut self, control: &Control) -> Result<(), Refusal> {
        let now = self.now();
        let wiring = &mut self.wiring;
        wiring.catch_up(now);
        let connected = match *control {
            Control::Key { position, down } => wiring.controller.keyboard.move_key(position, down),
            Control::Line { port: 0, ref input } => {
                wiring.serial.ace.port.apply(input, now);
                true
            }
            Control::Switches { ref bank, mask, bits } => {
                wiring.switches(bank).is_some_and(|bank| {
                    *bank = *bank & !mask | bits & mask;
                    true
                })
            }
            Control::Set { ref name, ref value } => self.set(name, value)?,
            Control::Fault(Fault::RomBit { address, bit }) => wiring.roms.flip(address, bit),
            Control::Fault(Fault::RamBit { address, bit, level }) => {
                wiring.ram.stick(address, bit, level)
            }
            Control::Poke { address, data } => wiring.poke(address, data, now),
            _ => false,
        };
        self.wiring.catch_up(now);
        if connected { Ok(()) } else { Err(control.unconnected()) }
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        self.wiring.roms.fit(socket, image)
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        Event::drain_port(0, &mut self.wiring.serial.ace.port, sink);
        self.wiring.controller.speaker.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        (index == 0).then_some(&self.wiring.serial.ace.port)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.frames
    }

    fn frame_time(&self) -> Ticks {
        self.wiring.video.frame_time()
    }

    fn screen(&self) -> Screen {
        self.wiring.video.shown.screen()
    }

    fn draw(&self, picture: &mut Picture) {
        dots::draw(&self.wiring.video, self.wiring.roms.glyphs(), picture);
    }

    fn processor(&self) -> &dyn Processor {
        &self.cpu
    }

    fn processor_mut(&mut self) -> &mut dyn Processor {
        &mut self.cpu
    }

    fn peek(&self, address: u32) -> u8 {
        self.wiring.peek(address)
    }

    fn locate(&self, address: u32) -> u32 {
        wiring::locate(address)
    }

    fn raster(&self) -> Option<Raster> {
        Some(self.wiring.video.raster())
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.level != 0
    }

    fn lamps(&self) -> Vec<Lamp> {
        let lamp =
            |(name, bit): (_, u8)| Lamp { name, lit: self.wiring.leds & (0x80_u8 >> bit) == 0 };
        LEDS.into_iter().zip(0..).map(lamp).collect()
    }
}

impl Hp9816 {
    /// Returns whether the board has such a setting.
    fn set(&mut self, name: &str, value: &str) -> Result<bool, Refusal> {
        match name {
            "ram" => self.wiring.ram.resize(choose(name, value, &RAM_KIB)? * 1024),
            "rom-card" => self.wiring.roms.insert(choose(name, value, &Card::NAMES)?),
            // This one chooses the dump for the socket, which takes either revision.
            "boot-rom" => {}
            _ => return Ok(false),
        }
        Ok(true)
    }
}
