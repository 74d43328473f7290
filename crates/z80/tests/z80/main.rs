//! The Z80 against the SingleStepTests vectors, zexall and Zilog's manual.

mod exercisers;
mod inspection;
mod timing;
mod vectors;

use glasstty_testkit::Suite;

fn main() {
    let mut suite = Suite::default();
    exercisers::add(&mut suite);
    inspection::add(&mut suite);
    timing::add(&mut suite);
    vectors::add(&mut suite);
    suite.run()
}
