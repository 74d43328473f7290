//! Links, driven against real programs, files and ncurses.

mod devices;
mod environment;
mod file;
mod network;
mod program;
mod spec;
mod terminfo;

use std::io::Read;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use glasstty_core::serial::{Parity, StopBits};
use glasstty_host::{Exit, Framing, Link, Status, Terminal};
use glasstty_testkit::Suite;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

fn main() {
    if let [_, flag, term, spec] = &env::args().collect::<Vec<_>>()[..]
        && flag == "--relay"
    {
        return print!("{}", finish(&mut open_as(term, spec)).0);
    }
    let mut suite = Suite::default();
    devices::add(&mut suite);
    network::add(&mut suite);
    environment::add(&mut suite);
    file::add(&mut suite);
    program::add(&mut suite);
    spec::add(&mut suite);
    terminfo::add(&mut suite);
    suite.run()
}

fn terminal(term: &str) -> Terminal {
    Terminal { term: term.to_owned(), rows: 24, columns: 80, baud: 9600 }
}

fn open_as(term: &str, spec: &str) -> Link {
    Link::open(&spec.parse().unwrap(), &terminal(term)).unwrap().unwrap()
}

fn open(spec: &str) -> Link {
    open_as("vt100", spec)
}

/// What a link prints when it is opened by a process with these variables set.
fn relay(term: &str, spec: &str, variables: &[(&str, &str)]) -> String {
    let mut relay = Command::new(env::current_exe().unwrap());
    let output = relay.args(["--relay", term, spec]).envs(variables.to_vec()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Everything that a program still writes, and how it ends.
fn finish(link: &mut Link) -> (String, Exit) {
    let mut output = Vec::new();
    loop {
        assert!(link.wait(PATIENCE), "stalled after {:?}", String::from_utf8_lossy(&output));
        output.extend(link.read(1000));
        match link.status() {
            Status::Open => {}
            Status::Finished(exit) => return (String::from_utf8(output).unwrap(), exit),
            Status::Failed(cause) => panic!("{cause}"),
        }
    }
}

/// Reads up to the end of `text`, and not a byte more.
fn read_through(link: &mut Link, text: &str) -> String {
    let mut output = String::new();
    while !output.ends_with(text) {
        assert!(link.wait(PATIENCE) && link.status() == Status::Open, "no {text:?} in {output:?}");
        output.extend(link.read(1).into_iter().map(char::from));
    }
    output
}

/// Asserts what the far end reads next.
#[track_caller]
fn expect(mut far_end: impl Read, expected: &[u8]) {
    let mut bytes = vec![0; expected.len()];
    far_end.read_exact(&mut bytes).unwrap();
    assert_eq!(bytes, expected);
}

fn has_carrier(link: &mut Link) -> bool {
    link.modem().unwrap().dcd
}

fn framing(baud: u32, data_bits: u8, parity: Parity, stop: StopBits) -> Framing {
    Framing { baud, data_bits, parity, stop }
}

/// Every byte, and the text that [`read_through`] makes of them.
fn all_bytes() -> (Vec<u8>, String) {
    ((0..=255).collect(), ('\0'..='\u{FF}').collect())
}

#[track_caller]
fn eventually(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        thread::sleep(Duration::from_millis(5));
    }
}
