//! The exercisers check results and flags. Their clock counts are those of superzazu/8080.

use glasstty_core::time::Clocks;
use glasstty_i8080::I8080;
use glasstty_testkit::cpu::Cpm;
use glasstty_testkit::{Suite, exerciser};

const EXERCISERS: [(&str, &str, u64); 4] = [
    ("8080EXM", "Tests complete", 23_803_381_171),
    ("8080PRE", "8080 Preliminary tests complete", 7_817),
    ("CPUTEST", "CPU TESTS OK", 255_653_383),
    ("TST8080", "CPU IS OPERATIONAL", 4_924),
];

pub(crate) fn add(suite: &mut Suite) {
    for (name, verdict, clocks) in EXERCISERS {
        let file = exerciser(&format!("{name}.COM"));
        suite.test(&format!("passes_{name}"), &[&file.clone()], move || {
            let program = std::fs::read(file.unwrap()).unwrap();
            let (console, took) = Cpm::run(&program, I8080::run);
            assert!(console.contains(verdict) && !console.contains("ERROR"), "{console}");
            assert_eq!(took, Clocks(clocks));
        });
    }
}
