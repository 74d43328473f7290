//! zexall compares checksums of results and flags with those of a real Z80.

use glasstty_testkit::cpu::Cpm;
use glasstty_testkit::{Suite, exerciser};
use glasstty_z80::Z80;

const GROUPS: usize = 67;
/// Where the file lists the addresses of its test groups. A zero ends the list.
const GROUP_TABLE: usize = 0x3A;
/// The groups are dealt out to this many tests, which can run side by side.
const SHARES: usize = 4;

pub(crate) fn add(suite: &mut Suite) {
    for share in 0..SHARES {
        let file = exerciser("zexall.com");
        let name = format!("passes_zexall_{}_of_{SHARES}", share + 1);
        suite.test(&name, &[&file.clone()], move || {
            let mut program = std::fs::read(file.unwrap()).unwrap();
            let (table, _) = program[GROUP_TABLE..].as_chunks_mut::<2>();
            assert_eq!(table.iter().position(|&group| group == [0, 0]), Some(GROUPS));
            let groups: Vec<_> = table[share..GROUPS].iter().step_by(SHARES).copied().collect();
            table[..groups.len()].copy_from_slice(&groups);
            table[groups.len()] = [0, 0];

            let (console, _) = Cpm::run(&program, Z80::run);
            assert_eq!(console.matches("  OK").count(), groups.len(), "{console}");
        });
    }
}
