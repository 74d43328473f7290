//! What must hold for any CPU, whatever it runs.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use glasstty_core::processor::{Flow, Processor};
use glasstty_core::time::Clocks;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Cycle, Probe, Run};

const NOISE_LASTS: u64 = 20_000;

/// A repeatable random number.
fn noise(key: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    hasher.finish()
}

/// Pulses of random length, about `period` apart.
fn pulses(key: impl Hash + Copy, period: u64) -> impl Iterator<Item = Range<u64>> {
    (0..NOISE_LASTS).step_by(period as usize).map(move |slot| {
        let start = slot + noise((key, slot)) % (period / 2);
        start..start + 1 + noise((key, start, "length")) % (period / 4)
    })
}

/// Random bytes as code, with every input pin busy.
fn noisy_board(seed: u64) -> Probe {
    let bytes = (0..0x2000).flat_map(|index| noise((seed, index)).to_le_bytes());
    let mut board = Probe::new(&bytes.collect::<Vec<_>>());
    board.supplied = board.memory[0x8000..0x8400].iter().copied().collect();
    board.waits = (seed % 3) as u8;
    board.interrupts = pulses((seed, "int"), 200).collect();
    board.requests = pulses((seed, "request"), 90).collect();
    board.nmis = pulses((seed, "nmi"), 1500).map(|pulse| pulse.start).collect();
    board
}

/// Checks on random code that neither slicing a run nor saving and loading changes it.
pub fn assert_resumable<Cpu>(run: Run<Cpu, Probe>)
where
    Cpu: Processor + Default + Debug + PartialEq + Serialize + DeserializeOwned,
{
    for seed in 0..100 {
        let (mut whole, mut whole_board) = (Cpu::default(), noisy_board(seed));
        let (mut sliced, mut sliced_board) = (Cpu::default(), whole_board.clone());
        run(&mut whole, &mut whole_board, Clocks(NOISE_LASTS));
        while sliced.clock().0 < NOISE_LASTS {
            let until = sliced.clock().0 + 1 + noise((seed, sliced.clock())) % (1 + seed);
            run(&mut sliced, &mut sliced_board, Clocks(until.min(NOISE_LASTS)));
            let saved = serde_json::to_string(&sliced).expect("a state that saves");
            sliced = serde_json::from_str(&saved).expect("a state that loads");
        }
        assert_eq!(whole, sliced, "seed {seed}");
        assert!(whole_board == sliced_board, "seed {seed} made other bus cycles");
    }
}

/// Fills a saved state with extreme values, keeping each only if the state still loads.
fn corrupt<Cpu: DeserializeOwned>(state: &mut Value, pointer: &str, seed: u64) {
    let field = state.pointer(pointer).expect("a field").clone();
    if let Value::Object(fields) = field {
        return fields
            .keys()
            .for_each(|key| corrupt::<Cpu>(state, &format!("{pointer}/{key}"), seed));
    }
    let choices = [0, 1, 3, 0x7F, 0xFF, 0xFFFF].map(Value::from);
    let random = noise((seed, pointer)) as usize;
    let value =
        if field.is_boolean() { (random & 1 == 0).into() } else { choices[random % 6].clone() };
    let mut changed = state.clone();
    *changed.pointer_mut(pointer).expect("a field") = value;
    if Cpu::deserialize(&changed).is_ok() {
        *state = changed;
    }
}

/// Checks that a CPU runs on from any register contents that a state file can hold.
pub fn assert_any_state_is_safe<Cpu>(run: Run<Cpu, Probe>)
where
    Cpu: Processor + Default + Serialize + DeserializeOwned,
{
    for seed in 0..200 {
        let mut state = serde_json::to_value(Cpu::default()).expect("a state that saves");
        corrupt::<Cpu>(&mut state, "", seed);
        let mut cpu = Cpu::deserialize(&state).expect("a state that loads");
        let until = cpu.clock() + Clocks(2000);
        run(&mut cpu, &mut noisy_board(seed), until);
        assert!(cpu.clock() >= until);
    }
}

/// Checks the disassembler's length, flow and target for `code` against what the CPU does with it.
pub fn assert_decodes<Cpu: Processor + Default>(code: &[u8], run: Run<Cpu, Probe>) {
    const ORIGIN: u32 = 0x1000;
    const STACK: u32 = 0x8000;
    let mut board = Probe::new(&[]);
    board.memory[ORIGIN as usize..][..code.len()].copy_from_slice(code);
    let instruction = Cpu::default().disassemble(ORIGIN, &|at| board.memory[at as usize]);
    let next = ORIGIN + u32::from(instruction.length);

    let mut branched = false;
    for flags in [0x00, 0xFF] {
        let mut cpu = Cpu::default();
        for (name, value) in [("pc", ORIGIN), ("sp", STACK), ("f", flags)] {
            assert!(cpu.set_register(name, value));
        }
        let mut board = board.clone();
        run(&mut cpu, &mut board, Clocks(1));

        let address = |&(_, cycle): &(u64, Cycle)| match cycle {
            Cycle::Fetch(address) | Cycle::Read(address) => Some(u32::from(address)),
            _ => None,
        };
        let read = board.cycles.iter().filter_map(address);
        let consumed = read.filter(|address| (ORIGIN..ORIGIN + 8).contains(address)).count();
        // Only the byte after a Z80 prefix shows that the prefix stands alone.
        let read_ahead = cpu.pc() == next && consumed == 2 && instruction.length == 1;
        assert!(read_ahead || consumed == usize::from(instruction.length), "{code:02x?}");

        let repeats = cpu.pc().abs_diff(ORIGIN) < 2 && cpu.pc() < next;
        if cpu.pc() != next && !repeats {
            branched = true;
            let flow = match cpu.sp().cmp(&STACK) {
                Ordering::Less => Flow::Call,
                Ordering::Equal => Flow::Jump,
                Ordering::Greater => Flow::Return,
            };
            assert_eq!(instruction.flow, flow, "{code:02x?}");
            assert!(instruction.target.is_none_or(|target| target == cpu.pc()), "{code:02x?}");
        }
    }
    assert_eq!(branched, instruction.flow != Flow::Next, "{code:02x?} {instruction:?}");
}
