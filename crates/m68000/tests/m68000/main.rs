//! The 68000 against the SingleStepTests vectors and Motorola's manual.

mod bench;
mod exceptions;
mod inspection;
mod vectors;

use glasstty_testkit::Suite;

fn main() {
    let mut suite = Suite::default();
    exceptions::add(&mut suite);
    inspection::add(&mut suite);
    vectors::add(&mut suite);
    suite.run()
}
