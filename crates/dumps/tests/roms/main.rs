//! Searching, loading and filing, on made-up ROMs.

mod filing;
mod fixtures;
mod formats;
mod messages;
mod replacing;
mod searching;
mod sockets;
mod text;

use std::env;

use glasstty_dumps::SearchPath;
use glasstty_testkit::Suite;

fn main() {
    // The default path depends on the environment, which only a new process can safely be given.
    if env::args().any(|argument| argument == "--print-default-path") {
        return print!("{}", SearchPath::new(&[]).unwrap());
    }
    let mut suite = Suite::default();
    filing::add(&mut suite);
    formats::add(&mut suite);
    messages::add(&mut suite);
    replacing::add(&mut suite);
    searching::add(&mut suite);
    sockets::add(&mut suite);
    text::add(&mut suite);
    suite.run()
}
