//! Just enough of CP/M for the instruction exercisers.

use glasstty_core::bus::{Access, Bus, Waits};
use glasstty_core::processor::Processor;
use glasstty_core::time::Clocks;

use super::{Run, memory_with};

const ORIGIN: u16 = 0x0100;
const EXIT_PORT: u8 = 0;
const BDOS_PORT: u8 = 1;

/// `out 0` at the warm boot and `out 1; ret` at the BDOS entry. These are the stubs of
/// superzazu/8080, so that its published clock counts apply.
const PAGE_ZERO: [u8; 8] = [0xD3, EXIT_PORT, 0, 0, 0, 0xD3, BDOS_PORT, 0xC9];

const SLICE: Clocks = Clocks(1 << 20);

/// 64 KiB of RAM, with a console.
#[derive(Clone)]
pub struct Cpm {
    memory: Box<[u8; 0x10000]>,
    called: Option<u8>,
}

impl Cpm {
    /// Runs a `.COM` file until it exits. Returns what it printed and how long it took.
    pub fn run<Cpu>(program: &[u8], run: Run<Cpu, Self>) -> (String, Clocks)
    where
        Cpu: Processor + Clone + Default,
    {
        let mut cpm = Self { memory: memory_with(ORIGIN.into(), program), called: None };
        cpm.memory[..PAGE_ZERO.len()].copy_from_slice(&PAGE_ZERO);
        let mut cpu = Cpu::default();
        cpu.set_register("pc", ORIGIN.into());

        let mut console = String::new();
        loop {
            // A bus cannot see registers, so a slice that calls CP/M is done again in single steps.
            let (before, until) = ((cpu.clone(), cpm.clone()), cpu.clock() + SLICE);
            run(&mut cpu, &mut cpm, until);
            if cpm.called.is_some() {
                (cpu, cpm) = before;
            }
            while cpu.clock() < until {
                let one_step = cpu.clock() + Clocks(1);
                run(&mut cpu, &mut cpm, one_step);
                match cpm.called.take() {
                    Some(EXIT_PORT) => return (console, cpu.clock()),
                    Some(_) => cpm.bdos(&cpu, &mut console),
                    None => {}
                }
            }
        }
    }

    fn bdos(&self, cpu: &impl Processor, console: &mut String) {
        let de = cpu.register("de").expect("a DE pair") as usize;
        match cpu.register("c") {
            Some(2) => console.push(char::from(de as u8)),
            Some(9) => {
                let text = self.memory[de..].iter().take_while(|&&byte| byte != b'$');
                console.extend(text.copied().map(char::from));
            }
            function => panic!("BDOS function {function:?} is not provided"),
        }
    }
}

impl Bus for Cpm {
    #[inline]
    fn read(&mut self, address: u16, _at: Clocks) -> Access {
        Access::ready(self.memory[usize::from(address)])
    }

    #[inline]
    fn write(&mut self, address: u16, data: u8, _at: Clocks) -> Waits {
        self.memory[usize::from(address)] = data;
        Waits::NONE
    }

    #[inline]
    fn input(&mut self, _port: u16, _at: Clocks) -> Access {
        Access::ready(0)
    }

    #[inline]
    fn output(&mut self, port: u16, _data: u8, _at: Clocks) -> Waits {
        self.called = Some(port as u8);
        Waits::NONE
    }
}
