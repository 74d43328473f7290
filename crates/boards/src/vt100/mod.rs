//! DEC VT100 basic video board, with or without the advanced video option (AVO).

mod cursor;
mod keyboard;
mod raster;
mod video;
mod wiring;

use glasstty_chips::er1400::IMAGE_SIZE;
use glasstty_core::board::{Board, Control, Event, Fault, Lamp, Refusal, choose};
use glasstty_core::picture::Picture;
use glasstty_core::probe::{Cycle, Probed};
use glasstty_core::processor::{Processor, Step};
use glasstty_core::raster::Raster;
use glasstty_core::screen::Screen;
use glasstty_core::serial::Port;
use glasstty_core::time::{Divider, Hertz, Ticks};
use glasstty_i8080::I8080;
use serde::{Deserialize, Serialize};

use self::wiring::Wiring;

const CRYSTAL: Hertz = Hertz(24_883_200);
/// The 8224 divides by nine.
const CPU: Divider = Divider(9);

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Vt100 {
    cpu: I8080,
    wiring: Wiring,
}

impl Board for Vt100 {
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
            Control::Key { position, down } => wiring.keyboard.move_key(position, down)?,
            Control::Line { port: 0, ref input } => wiring.usart.port.apply(input, now),
            Control::Set { ref name, ref value } if name == "avo" => {
                wiring.memory.avo = choose(name, value, &[("on", true), ("off", false)])?;
            }
            Control::Fault(Fault::RomBit { address: address @ ..0x2000, bit }) => {
                wiring.program.flip(address as usize, bit);
            }
            Control::Fault(Fault::RamBit { address: address @ 0x2000..0x4000, bit, level }) => {
                wiring.memory.chip(address as u16).stick(address as usize, bit, level);
            }
            Control::Poke { address: address @ 0x2000..0x4000, data } => {
                wiring.memory.chip(address as u16).write(address as usize, data);
            }
            _ => return Err(control.unconnected()),
        }
        wiring.reschedule();
        Ok(())
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        match socket {
            "program" => self.wiring.program.fill(socket, image),
            "glyphs" => self.wiring.glyphs.fill(socket, image),
            "alternate-glyphs" => {
                self.wiring.alternate_glyphs.get_or_insert_default().fill(socket, image)
            }
            _ => Err(Refusal::Absent(format!("socket `{socket}`"))),
        }
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        Event::drain_port(0, &mut self.wiring.usart.port, sink);
        self.wiring.keyboard.speaker.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        (index == 0).then_some(&self.wiring.usart.port)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.fields
    }

    fn frame_time(&self) -> Ticks {
        self.wiring.video.field_time()
    }

    fn screen(&self) -> Screen {
        raster::cells(&self.wiring.video.shown)
    }

    fn draw(&self, picture: &mut Picture) {
        let Wiring { video, glyphs, alternate_glyphs, .. } = &self.wiring;
        let sets = [glyphs.bytes(), alternate_glyphs.as_ref().unwrap_or(glyphs).bytes()];
        raster::draw(&video.shown, sets, picture);
    }

    fn processor(&self) -> &dyn Processor {
        &self.cpu
    }

    fn processor_mut(&mut self) -> &mut dyn Processor {
        &mut self.cpu
    }

    fn raster(&self) -> Option<Raster> {
        Some(self.wiring.video.raster())
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.requests != 0
    }

    fn peek(&self, address: u32) -> u8 {
        self.wiring.peek(address as u16)
    }

    fn lamps(&self) -> Vec<Lamp> {
        self.wiring.keyboard.lamps()
    }

    fn is_busy(&self) -> bool {
        self.wiring.is_using_nvr(self.now())
    }

    fn nvm(&self) -> Option<Vec<u8>> {
        Some(self.wiring.nvr.image().to_vec())
    }

    fn load_nvm(&mut self, image: &[u8]) -> Result<(), Refusal> {
        let wrong_size = |_| Refusal::Size {
            place: "the ER1400".into(),
            expected: IMAGE_SIZE,
            found: image.len(),
        };
        self.wiring.nvr.load(image.try_into().map_err(wrong_size)?);
        Ok(())
    }
}
