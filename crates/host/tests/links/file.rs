//! `file:PATH`.

use std::fs::{self, File};
use std::io::Read;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use glasstty_host::{Link, LinkSpec, Status};
use glasstty_testkit::{Suite, program, tests};

use crate::{open, terminal};

pub(crate) fn add(suite: &mut Suite) {
    let full = Some(PathBuf::from("/dev/full")).filter(|it| it.exists()).ok_or("/dev/full".into());
    tests!(suite, [], a_capture_appends, a_capture_needs_its_folder);
    tests!(suite, [full], a_full_disk_is_reported);
    tests!(suite, [program("mkfifo")], a_named_pipe_never_blocks);
}

fn refusal(path: PathBuf) -> String {
    Link::open(&LinkSpec::File(path), &terminal("vt100")).err().unwrap().to_string()
}

fn a_capture_appends() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("capture");
    for bytes in [b"one\r\n", b"\0\xFFtwo"] {
        let mut link = open(&format!("file:{}", path.display()));
        link.write(bytes);
        assert!(!link.wait(Duration::ZERO));
        assert_eq!((link.read(100), link.status()), (vec![], Status::Open));
    }
    assert_eq!(fs::read(path).unwrap(), b"one\r\n\0\xFFtwo");
}

fn a_capture_needs_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let error = refusal(folder.path().join("absent/capture"));
    assert!(error.contains("absent/capture: No such file"), "{error}");
}

fn a_full_disk_is_reported() {
    let mut link = open("file:/dev/full");
    link.write(b"x");
    assert!(matches!(link.status(), Status::Failed(cause) if cause.contains("No space left")));
}

fn a_named_pipe_never_blocks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
    assert!(refusal(path.clone()).contains("nothing reads it"));

    let mut reader = File::options().read(true).write(true).open(&path).unwrap();
    let mut link = open(&format!("file:{}", path.display()));
    let sent: Vec<u8> = (0..200_000).map(|at| (at % 251) as u8).collect();
    link.write(&sent);
    let mut received = vec![0; sent.len()];
    for chunk in received.chunks_mut(1000) {
        assert_eq!(link.status(), Status::Open);
        reader.read_exact(chunk).unwrap();
    }
    assert!(received == sent);
}
