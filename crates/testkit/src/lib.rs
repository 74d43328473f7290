//! A harness (`harness = false`) for tests that need something from outside the checkout.
//!
//! Rust's own harness can only ignore a test at compile time. Here a test whose dumps, vectors or
//! peer program are absent is listed as ignored, with the reason, and never as passed.

pub mod cpu;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{env, process, thread};

use libtest_mimic::{Arguments, Trial};

/// Only in CI: elsewhere a test may have been asked for a long search.
const LONGEST_TEST: Duration = Duration::from_secs(300);

/// Something outside the checkout: where it is, or a few words on what is missing.
pub type Need = Result<PathBuf, String>;

/// The tests of one test program.
#[derive(Default)]
pub struct Suite {
    trials: Vec<Trial>,
}

impl Suite {
    /// Adds a test that runs only if every one of `needs` is met. It fails by panicking.
    pub fn test(&mut self, name: &str, needs: &[&Need], body: impl FnOnce() + Send + 'static) {
        let label = name.to_owned();
        let trial = Trial::test(name, || {
            let _running = watch_over(label);
            body();
            Ok(())
        });
        self.trials.push(match needs.iter().find_map(|need| need.as_ref().err()) {
            Some(missing) => trial.with_ignored_flag(true).with_kind(format!("needs {missing}")),
            None => trial,
        });
    }

    /// Runs the tests that the command line selects, and exits.
    pub fn run(self) -> ! {
        libtest_mimic::run(&Arguments::from_args(), self.trials).exit()
    }
}

/// Ends the run if a test hangs, as one does when a program waits for keys that never come.
fn watch_over(test: String) -> Sender<()> {
    let (running, ended) = mpsc::channel();
    thread::spawn(move || {
        let is_limited = env::var_os("CI").is_some();
        if is_limited && ended.recv_timeout(LONGEST_TEST) == Err(RecvTimeoutError::Timeout) {
            eprintln!("{test} has hung");
            process::exit(1);
        }
    });
    running
}

/// Adds functions to a suite under their own names: `tests!(suite, [dumps], boots, beeps)`.
#[macro_export]
macro_rules! tests {
    ($suite:expr, [$($need:expr),*], $($test:path),+ $(,)?) => {{
        let needs: &[&$crate::Need] = &[$(&$need),*];
        $($suite.test(stringify!($test), needs, $test);)+
    }};
}

/// The root of the checkout.
pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A set of CPU vectors such as `z80`: in `GLASSTTY_VECTORS`, or else the sample beside the checkout.
///
/// The variable may name a folder of sets, or one set.
pub fn vectors(set: &str) -> Need {
    let root = env::var_os("GLASSTTY_VECTORS")
        .map_or_else(|| checkout().join("../shared/vectors"), PathBuf::from);
    [root.join(set).join("v1"), root.join("v1"), root.join(set), root]
        .into_iter()
        .find(|folder| holds_vectors(folder))
        .ok_or_else(|| format!("the {set} vectors"))
}

fn holds_vectors(folder: &Path) -> bool {
    let files = folder.read_dir().into_iter().flatten().flatten();
    files.map(|file| file.file_name()).any(|name| name.to_string_lossy().contains(".json"))
}

/// A CP/M instruction exerciser, in `GLASSTTY_EXERCISERS` or the user's `glasstty/exercisers`.
pub fn exerciser(name: &str) -> Need {
    let folder = env::var_os("GLASSTTY_EXERCISERS")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::data_dir()?.join("glasstty/exercisers")));
    let files = folder.and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    files
        .map(|file| file.path())
        .find(|path| path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name)))
        .ok_or_else(|| name.to_owned())
}

/// A program on `PATH`, or in `/usr/games`, where Debian puts MAME.
pub fn program(name: &str) -> Need {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path)
        .chain([PathBuf::from("/usr/games")])
        .map(|folder| folder.join(name))
        .find(|file| file.is_file())
        .ok_or_else(|| name.to_owned())
}
