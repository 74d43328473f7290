//! No program in a socket may upset a board, or make it depend on how a run is cut up.

use std::time::Duration;

use glasstty_core::picture::Picture;
use glasstty_core::time::Ticks;
use glasstty_machine::{Action, Report, Spec};
use glasstty_testkit::Suite;

use crate::support::power_on_with;

const IN: u8 = 0xDB;
const OUT: u8 = 0xD3;
const HALT: u8 = 0x76;

pub(crate) fn add(suite: &mut Suite) {
    let seeds = std::env::var("GLASSTTY_RANDOM_ROMS").map_or(20, |count| count.parse().unwrap());
    for Spec { name, .. } in Spec::built_in().unwrap() {
        suite.test(&format!("random_roms_on_{name}"), &[], move || {
            (0..seeds).for_each(|seed| survive(&name, seed));
        });
    }
}

fn survive(name: &str, seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    // Leaning towards I/O and away from jumps makes an 8-bit CPU reach more of the chips.
    let mut byte = || match random.u8(..) {
        0..40 => OUT,
        40..50 => IN,
        _ => Some(random.u8(..))
            .filter(|&byte| byte != HALT && (byte < 0xC0 || random.u8(..) < 64))
            .unwrap_or(0x3E),
    };
    let mut whole = power_on_with(name, |_, size| (0..size).map(|_| byte()).collect());
    whole.obey_flow_control(false).unwrap();
    whole.run_until(whole.ready_at().min(whole.ticks(Duration::from_millis(50))));
    let noise = glasstty_core::serial::LineInput::Bytes((0..200).map(|_| random.u8(..)).collect());
    whole.operate(glasstty_core::board::Control::Line { port: 0, input: noise }).unwrap();
    whole.enqueue(Action::Settle);

    let (mut sliced, mut picture) = (whole.clone(), Picture::default());
    let end = whole.now() + whole.ticks(Duration::from_millis(200));
    whole.run_until(end);
    while sliced.now() < end {
        sliced.run_until(end.min(sliced.now() + Ticks(random.u64(..500_000))));
        sliced.board().draw(&mut picture);
        Report::of(&sliced);
        if sliced.now() < end {
            sliced.step(&mut Vec::new());
        }
    }
    assert!(whole == sliced, "seed {seed}");
}
