//! Boards and checks for the tests of the 8080 and the Z80.

mod cpm;
mod probe;
mod properties;

use glasstty_core::time::Clocks;

pub use self::cpm::Cpm;
pub use self::probe::{Cycle, Probe};
pub use self::properties::{assert_any_state_is_safe, assert_decodes, assert_resumable};

/// A CPU's `run` method, for one bus.
pub type Run<Cpu, Bus> = fn(&mut Cpu, &mut Bus, Clocks);

/// A whole address space, with `program` at `origin`.
fn memory_with(origin: usize, program: &[u8]) -> Box<[u8; 0x10000]> {
    let mut memory = Box::new([0; 0x10000]);
    memory[origin..][..program.len()].copy_from_slice(program);
    memory
}
