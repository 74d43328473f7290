//! github.com/SingleStepTests/m68000: registers, queue, memory, and every bus cycle at its clock.

use std::fs;
use std::path::Path;

use glasstty_core::processor::Processor;
use glasstty_core::time::Clocks;
use glasstty_m68000::M68000;
use glasstty_testkit::{Suite, vectors};
use serde_json::{Value, json};

use crate::bench::{Bench, Transfer};

/// In the order of the files.
const REGISTERS: [&str; 18] = [
    "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6",
    "usp", "ssp", "sr",
];

struct State {
    registers: [u32; 18],
    /// The address of the next prefetch, then the queue.
    queue: [u32; 3],
    ram: Vec<(u32, u16)>,
}

struct Vector {
    name: String,
    before: State,
    after: State,
    clocks: u64,
    transfers: Vec<Transfer>,
}

/// The rest of a `.json.bin` file.
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        self.0.split_off(..N).and_then(|bytes| bytes.try_into().ok()).expect("a whole file")
    }

    fn long(&mut self) -> u32 {
        u32::from_le_bytes(self.bytes())
    }

    fn longs<const N: usize>(&mut self) -> [u32; N] {
        std::array::from_fn(|_| self.long())
    }

    fn section(&mut self, magic: u32) {
        assert_eq!(self.longs::<2>()[1], magic);
    }

    fn state(&mut self) -> State {
        self.section(0x0123_4567);
        let (registers, queue) = (self.longs(), self.longs());
        let ram = (0..self.long()).map(|_| (self.long(), u16::from_le_bytes(self.bytes())));
        State { registers, queue, ram: ram.collect() }
    }

    /// Idle clocks, and the cycles that an address error keeps off the bus, yield nothing.
    fn transfer(&mut self, clock: &mut u64) -> Option<Transfer> {
        let ([kind], start) = (self.bytes(), *clock);
        *clock += u64::from(self.long());
        let [function_code, address, data, upper, lower] = (kind != 0).then(|| self.longs())?;
        let lanes = (upper * 0xFF00 + lower * 0xFF) as u16;
        let (write, function_code, data) = (kind == 1, function_code as u8, data as u16 & lanes);
        (kind < 4).then_some(Transfer { start, write, function_code, address, lanes, data })
    }

    fn vector(&mut self) -> Vector {
        self.section(0xABC1_2367);
        self.section(0x89AB_CDEF);
        let name = (0..self.long()).map(|_| char::from(self.bytes::<1>()[0])).collect();
        let (before, after) = (self.state(), self.state());
        self.section(0x4567_89AB);
        let ([clocks, count], mut clock) = (self.longs(), 0);
        let transfers = (0..count).filter_map(|_| self.transfer(&mut clock)).collect();
        Vector { name, before, after, clocks: clocks.into(), transfers }
    }
}

pub(crate) fn add(suite: &mut Suite) {
    let folder = vectors("m68000");
    suite.test("matches_the_vectors", &[&folder.clone()], move || check_folder(&folder.unwrap()));
}

fn check_folder(folder: &Path) {
    let (mut checked, mut failures) = (0, Vec::new());
    for path in folder.read_dir().unwrap().map(|file| file.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "bin") {
            let file = fs::read(&path).unwrap();
            let mut reader = Reader(&file);
            let [magic, count] = reader.longs();
            assert_eq!(magic, 0x1A3F_5D71, "{}", path.display());
            let wrong: Vec<_> = (0..count).filter_map(|_| check(&reader.vector()).err()).collect();
            failures.extend(wrong.first().map(|first| format!("{} like {first}", wrong.len())));
            checked += count;
        }
    }
    assert!(checked > 0, "no vectors in {}", folder.display());
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    println!("{checked} 68000 vectors match cycle by cycle");
}

const QUEUE: [&str; 3] = ["fetch", "ir", "irc"];

fn load(state: &State) -> M68000 {
    let mut saved = json!(M68000::default());
    saved["state"] = "running".into();
    QUEUE.iter().zip(state.queue).for_each(|(name, value)| saved[name] = value.into());
    let mut cpu: M68000 = serde_json::from_value(saved).unwrap();
    for (name, value) in REGISTERS.iter().zip(state.registers) {
        assert!(cpu.set_register(name, value));
    }
    cpu
}

fn check(vector: &Vector) -> Result<(), String> {
    let mut bench =
        Bench { words: vector.before.ram.iter().copied().collect(), ..Bench::default() };
    let mut cpu = load(&vector.before);
    cpu.run(&mut bench, Clocks(1));

    let differs = |what: &str, found: &dyn std::fmt::Debug, expected: &dyn std::fmt::Debug| {
        format!("{}: {what} is {found:x?}, not {expected:x?}", vector.name)
    };
    macro_rules! compare {
        ($what:expr, $found:expr, $expected:expr) => {
            if $found != $expected {
                return Err(differs($what, &$found, &$expected));
            }
        };
    }
    for index in 0..bench.log.len().max(vector.transfers.len()) {
        compare!("a bus cycle", bench.log.get(index), vector.transfers.get(index));
    }
    compare!("the length", cpu.clock().0, vector.clocks);
    for (name, value) in REGISTERS.iter().zip(vector.after.registers) {
        compare!(name, cpu.register(name), Some(value));
    }
    let saved: Value = json!(cpu);
    for (name, value) in QUEUE.iter().zip(vector.after.queue) {
        compare!(name, saved[name], value);
    }
    for &(address, word) in &vector.after.ram {
        compare!("memory", (address, bench.word(address)), (address, word));
    }
    Ok(())
}
