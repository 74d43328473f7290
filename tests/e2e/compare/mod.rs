//! `glasstty compare`. Whatever can do without dumps runs on the HP 2621B.

mod command;
mod peers;

use glasstty_testkit::Suite;
use serde_json::Value;

use crate::support::Scratch;

pub(crate) fn add(suite: &mut Suite) {
    command::add(suite);
    peers::add(suite);
}

/// The JSON report of a comparison, whose exit status must agree with it.
#[track_caller]
fn report(scratch: &Scratch, machine: &str, peer: &str, arguments: &[&str]) -> Value {
    let call = [&["compare", machine, "--against", peer, "--json"], arguments].concat();
    let outcome = scratch.glasstty(&call);
    let report: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    assert_eq!(outcome.status, Some(i32::from(report["same"] == false)), "{report}");
    report
}
