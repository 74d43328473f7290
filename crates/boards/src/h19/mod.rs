//! Heath H19 terminal logic board.

mod keyboard;
mod video;
mod wiring;

use glasstty_core::board::{Board, Control, Event, Fault, Refusal};
use glasstty_core::picture::Picture;
use glasstty_core::probe::{Cycle, Probed};
use glasstty_core::processor::{Processor, Step};
use glasstty_core::raster::Raster;
use glasstty_core::screen::Screen;
use glasstty_core::serial::Port;
use glasstty_core::time::{Divider, Hertz, Ticks};
use glasstty_z80::Z80;
use serde::{Deserialize, Serialize};

use self::wiring::Wiring;

/// Also the dot clock.
const CRYSTAL: Hertz = Hertz(12_288_000);
const CPU: Divider = Divider(6);

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct H19 {
    cpu: Z80,
    wiring: Wiring,
}

impl Board for H19 {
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
        self.cpu.step(&mut Probed { bus: &mut self.wiring, cycles })
    }

    fn operate(&mut self, control: &Control) -> Result<(), Refusal> {
        let now = self.now();
        let wiring = &mut self.wiring;
        wiring.catch_up(now);
        match *control {
            Control::Key { position, down } => {
                let was_resetting = wiring.keyboard.holds_reset();
                wiring.keyboard.move_key(position, down, now)?;
                if was_resetting && !wiring.keyboard.holds_reset() {
                    self.cpu.reset();
                    wiring.reset(now);
                }
            }
            Control::Line { port: 0, ref input } => wiring.ace.port.apply(input, now),
            Control::Switches { ref bank, mask, bits } if bank == "s401" || bank == "s402" => {
                let switches = &mut wiring.switches[usize::from(bank == "s402")];
                *switches = *switches & !mask | bits & mask;
            }
            Control::Fault(Fault::RomBit { address: address @ ..0x4000, bit }) => {
                wiring.program.flip(address as usize, bit);
            }
            Control::Fault(Fault::RamBit { address: address @ 0x4000..0x8000, bit, level }) => {
                wiring.scratchpad.stick(address as usize, bit, level);
            }
            Control::Fault(Fault::RamBit { address: address @ 0xC000..=0xFFFF, bit, level }) => {
                wiring.video.memory.stick(address as usize, bit, level);
            }
            Control::Poke { address: address @ (0x4000..0x8000 | 0xC000..=0xFFFF), data } => {
                wiring.store(address as u16, data, self.cpu.clock());
            }
            _ => return Err(control.unconnected()),
        }
        wiring.catch_up(now);
        Ok(())
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        match socket {
            "program" => self.wiring.program.fill(socket, image),
            "glyphs" => self.wiring.glyphs.fill(socket, image),
            _ => Err(Refusal::Absent(format!("socket `{socket}`"))),
        }
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        Event::drain_port(0, &mut self.wiring.ace.port, sink);
        self.wiring.speaker.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        (index == 0).then_some(&self.wiring.ace.port)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.frames
    }

    fn frame_time(&self) -> Ticks {
        self.wiring.video.frame_time()
    }

    fn screen(&self) -> Screen {
        self.wiring.video.screen()
    }

    fn draw(&self, picture: &mut Picture) {
        self.wiring.video.draw(&self.wiring.glyphs, picture);
    }

    fn processor(&self) -> &dyn Processor {
        &self.cpu
    }

    fn processor_mut(&mut self) -> &mut dyn Processor {
        &mut self.cpu
    }

    fn locate(&self, address: u32) -> u32 {
        match address {
            0x4000..0x8000 => 0x4000 | address & 0x00FF,
            0xC000.. => 0xF800 | address & 0x07FF,
            _ => address,
        }
    }

    fn raster(&self) -> Option<Raster> {
        Some(self.wiring.video.raster())
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.interrupt
    }

    fn peek(&self, address: u32) -> u8 {
        self.wiring.peek(address as u16)
    }
}
