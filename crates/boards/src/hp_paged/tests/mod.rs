//! The boards under small programs of their own. Expected values are those of their pages in `docs/`.

mod display;
mod ports;

use glasstty_core::probe::CycleKind;

use super::*;
use crate::rig::{Rig, input, out, store};

const LINE: u64 = 1035;
const FRAME: Ticks = Ticks(415 * LINE);
const SOON: Ticks = Ticks(3 * LINE);

fn a() -> HpPaged {
    HpPaged::hp2626a()
}

fn b() -> HpPaged {
    HpPaged::hp2392a()
}
