//! Boards beside MAME's drivers for them, under test ROMs of our own.

mod hds200;
mod hp2622a;

use std::fs;
use std::process::Command;

use glasstty_testkit::{Suite, program, tests};
use tempfile::TempDir;

fn main() {
    let mut suite = Suite::default();
    tests!(
        suite,
        [program("mame")],
        hds200::pixels_agree_at_80_columns,
        hds200::pixels_agree_at_132_columns_reversed,
        hp2622a::nmis_agree_at_60_hertz,
        hp2622a::nmis_agree_at_50_hertz
    );
    suite.run()
}

/// Runs a driver under a Lua script, and returns the folder that it ran in and what it printed.
///
/// MAME warns that the checksums are not the maker's, and runs the ROMs all the same.
fn run_mame<'a>(
    driver: &str,
    chips: impl IntoIterator<Item = (&'a str, &'a [u8])>,
    script: &str,
) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let set = folder.path().join(driver);
    fs::create_dir(&set).unwrap();
    for (chip, content) in chips {
        fs::write(set.join(chip), content).unwrap();
    }
    fs::write(folder.path().join("script.lua"), script).unwrap();

    let output = Command::new(program("mame").unwrap())
        .current_dir(folder.path())
        .arg(driver)
        .args("-rompath . -noreadconfig -video none -sound none -nothrottle".split(' '))
        .args("-seconds_to_run 2 -autoboot_delay 0 -autoboot_script script.lua".split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (folder, String::from_utf8_lossy(&output.stdout).into())
}
