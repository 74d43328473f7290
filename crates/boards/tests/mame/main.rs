//! Boards beside MAME's drivers for them, under test ROMs of our own.

mod hp2622a;

use glasstty_testkit::{Suite, program, tests};

fn main() {
    let mut suite = Suite::default();
    tests!(
        suite,
        [program("mame")],
        hp2622a::nmis_agree_at_60_hertz,
        hp2622a::nmis_agree_at_50_hertz
    );
    suite.run()
}
