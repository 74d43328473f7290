//! github.com/SingleStepTests/z80: registers, memory, and the pins on every clock.

use std::fs;
use std::path::Path;

use glasstty_testkit::cpu::{Cycle, Probe};
use glasstty_testkit::{Suite, vectors};
use glasstty_z80::Z80;
use serde::Deserialize;
use serde_json::{Value, json};

/// The address bus, the data bus if it is driven, and RD, WR, MREQ and IORQ as `rwmi`.
type Pins<'a> = (u16, Option<u8>, &'a str);

const QUIET: &str = "----";

#[derive(Deserialize)]
struct Vector<'a> {
    name: &'a str,
    initial: State,
    r#final: State,
    cycles: Vec<Pins<'a>>,
    #[serde(default)]
    ports: Vec<(u16, u8, char)>,
}

#[derive(Deserialize)]
struct State {
    pc: u16,
    sp: u16,
    a: u8,
    f: u8,
    b: u8,
    c: u8,
    d: u8,
    e: u8,
    h: u8,
    l: u8,
    i: u8,
    r: u8,
    ix: u16,
    iy: u16,
    af_: u16,
    bc_: u16,
    de_: u16,
    hl_: u16,
    wz: u16,
    q: u8,
    im: u8,
    iff1: u8,
    iff2: u8,
    /// Whether the last instruction was EI.
    ei: u8,
    /// Whether the last instruction was `ld a,i` or `ld a,r`.
    p: u8,
    ram: Vec<(u16, u8)>,
}

impl State {
    /// The same state as a saved [`Z80`].
    fn saved(&self, clock: usize) -> Value {
        let pair = |high, low| u16::from_be_bytes([high, low]);
        json!({
            "clock": clock,
            "pc": self.pc,
            "registers": {
                "a": self.a, "f": self.f,
                "bc": pair(self.b, self.c), "de": pair(self.d, self.e), "hl": pair(self.h, self.l),
                "ix": self.ix, "iy": self.iy, "sp": self.sp,
                "alternate": { "af": self.af_, "bc": self.bc_, "de": self.de_, "hl": self.hl_ },
                "i": self.i, "r": self.r, "wz": self.wz, "q": self.q,
            },
            "iff1": self.iff1 != 0,
            "iff2": self.iff2 != 0,
            "interrupt_mode": format!("im{}", self.im),
            "state": match (self.ei, self.p) {
                (1, _) => "after_ei",
                (_, 1) => "after_ld_a_ir",
                _ => "running",
            },
        })
    }
}

pub(crate) fn add(suite: &mut Suite) {
    let folder = vectors("z80");
    suite.test("matches_the_vectors", &[&folder.clone()], move || check_folder(&folder.unwrap()));
}

fn check_folder(folder: &Path) {
    let mut board = Probe::new(&[]);
    let mut checked = 0;
    for file in folder.read_dir().unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "json") {
            let text = fs::read_to_string(&path).unwrap();
            let vectors: Vec<Vector> = serde_json::from_str(&text).unwrap();
            vectors.iter().for_each(|vector| check(vector, &mut board));
            checked += vectors.len();
        }
    }
    assert!(checked > 0, "no vectors in {}", folder.display());
    println!("{checked} Z80 vectors match clock by clock");
}

fn check(vector: &Vector, board: &mut Probe) {
    let name = vector.name;
    board.rewind();
    board.supplied = vector.ports.iter().filter(|port| port.2 == 'r').map(|port| port.1).collect();
    for &(address, data) in &vector.initial.ram {
        board.memory[usize::from(address)] = data;
    }

    let mut cpu = Z80::deserialize(vector.initial.saved(0)).unwrap();
    cpu.step(board);

    let mut saved = serde_json::to_value(&cpu).unwrap();
    if saved["state"] == "halted" || saved["state"] == "after_retn" {
        // The vectors have no field for these.
        saved["state"] = "running".into();
    }
    assert_eq!(saved, vector.r#final.saved(vector.cycles.len()), "{name}");
    for &(address, data) in &vector.r#final.ram {
        assert_eq!(board.memory[usize::from(address)], data, "{name} at {address:#06x}");
    }
    assert_eq!(pins(vector, &board.cycles), vector.cycles, "{name}");
}

/// What the pins show on each clock, given the CPU's calls. The address bus holds its last value.
fn pins(vector: &Vector, cycles: &[(u64, Cycle)]) -> Vec<Pins<'static>> {
    let memory = |address| vector.initial.ram.iter().find(|cell| cell.0 == address).map(|c| c.1);
    let port = |address| vector.ports.iter().find(|port| port.0 == address).map(|port| port.1);

    let mut pins = vec![(0, None, QUIET); vector.cycles.len()];
    for &(at, cycle) in cycles {
        // How many clocks the address leads the strobe, and the bytes sent and received.
        let (address, lead, strobes, sent, received) = match cycle {
            Cycle::Fetch(address) | Cycle::Read(address) => {
                (address, 1, "r-m-", None, memory(address))
            }
            Cycle::Write(address, data) => (address, 1, "-wm-", Some(data), None),
            Cycle::Input(address) => (address, 2, "r--i", None, port(address)),
            Cycle::Output(address, data) => (address, 2, "-w-i", Some(data), None),
            Cycle::Refresh(address) => (address, 0, QUIET, None, None),
            Cycle::Acknowledge => panic!("{} has no interrupt", vector.name),
        };
        let at = at as usize;
        pins[at - lead..].iter_mut().for_each(|clock| clock.0 = address);
        pins[at] = (address, sent.or(pins[at].1), strobes);
        pins[at + 1].1 = received;
    }
    pins
}
