//! Our entries, as ncurses reads them.

use std::fs;
use std::path::Path;
use std::process::Command;

use glasstty_testkit::{Suite, program, tests};

use crate::relay;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [program("tput")],
        tput_reads_our_entries,
        a_temporary_folder_stands_in,
        a_damaged_cache_is_repaired
    );
    tests!(suite, [program("tput"), program("tic")], ours_win_and_other_names_resolve);
    tests!(suite, [program("infocmp"), program("tic")], every_entry_compiles_as_tic_does);
}

fn tic(source: &Path, folder: &Path) {
    let output = Command::new("tic").args(["-x", "-o"]).args([folder, source]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The sequences are those of the terminals' manuals.
fn tput_reads_our_entries() {
    let script = "exec:tput cup 4 9; tput el; tput smso; tput smacs; tput kbs";
    assert_eq!(relay("vt100", script, &[]), "\x1B[5;10H\x1B[K\x1B[7m\x1B(0\x08");
    assert_eq!(relay("h19", script, &[]), "\x1BY$)\x1BK\x1Bp\x1BF\x08");
}

fn every_entry_compiles_as_tic_does() {
    let (folder, cache) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("terminfo").read_dir().unwrap();
    let sources: Vec<_> = sources.map(|file| file.unwrap().path()).collect();
    let all = folder.path().join("all.ti");
    fs::write(&all, sources.iter().flat_map(|it| fs::read(it).unwrap()).collect::<Vec<_>>())
        .unwrap();
    tic(&all, folder.path());
    for source in sources {
        let term = source.file_stem().unwrap().to_str().unwrap();
        let [ours, tics] = ["$TERMINFO", folder.path().to_str().unwrap()].map(|database| {
            let script = format!("exec:infocmp -1 -A \"{database}\" $TERM | grep -v '^#'");
            relay(term, &script, &[("XDG_CACHE_HOME", cache.path().to_str().unwrap())])
        });
        assert!(ours.contains("cup="), "{ours}");
        assert_eq!(ours, tics);
    }
}

fn ours_win_and_other_names_resolve() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("own.ti");
    fs::write(&source, "vt100|an older one,\n\tel=old,\nown|the user's own,\n\tel=own,\n").unwrap();
    tic(&source, folder.path());
    for variable in ["TERMINFO", "TERMINFO_DIRS"] {
        let script = "exec:tput el; tput -T own el; tput -T dumb bel";
        let printed = relay("vt100", script, &[(variable, folder.path().to_str().unwrap())]);
        assert_eq!(printed, "\x1B[Kown\x07");
    }
}

fn a_temporary_folder_stands_in() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let no_folder = ["HOME", "XDG_CACHE_HOME"].map(|name| (name, file.path().to_str().unwrap()));
    let printed = relay("h19", "exec:tput longname; printf '|%s' \"$TERMINFO\"", &no_folder);
    let (name, folder) = printed.split_once('|').unwrap();
    assert_eq!(name, "Heath H19 in Heath mode");
    assert!(!Path::new(folder).exists(), "{folder} was left behind");
}

fn a_damaged_cache_is_repaired() {
    let home = tempfile::tempdir().unwrap();
    let home = ["HOME", "XDG_CACHE_HOME"].map(|name| (name, home.path().to_str().unwrap()));
    relay("h19", "exec:for file in \"$TERMINFO\"/*/h19; do : >\"$file\"; done", &home);
    assert_eq!(relay("h19", "exec:tput longname", &home), "Heath H19 in Heath mode");
}
