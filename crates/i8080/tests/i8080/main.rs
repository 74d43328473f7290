//! The 8080 against the CP/M exercisers and Intel's manual.

mod exercisers;
mod inspection;
mod timing;

use glasstty_testkit::Suite;

fn main() {
    let mut suite = Suite::default();
    exercisers::add(&mut suite);
    inspection::add(&mut suite);
    timing::add(&mut suite);
    suite.run()
}
