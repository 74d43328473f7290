//! Building programs, running them and timing them.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// A finished run.
pub(super) struct Timed {
    pub(super) results: String,
    pub(super) succeeded: bool,
    pub(super) seconds: f64,
    /// Peak resident MiB.
    pub(super) memory: f64,
}

/// The path of a fresh release build.
pub(super) fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(crate::checkout()).args([
        "build",
        "--release",
        "--message-format=json-render-diagnostics",
    ]);
    let messages = output(cargo.stderr(std::process::Stdio::inherit()))?;
    let built = |line| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    messages.lines().rev().find_map(built).context("Cargo built no program")
}

/// Runs a command under GNU time.
pub(super) fn timed(command: &Command) -> Result<Timed> {
    let mut timed = Command::new("/usr/bin/time");
    timed.args(["--format", "%M"]).arg(command.get_program()).args(command.get_args());
    command.get_current_dir().map(|folder| timed.current_dir(folder));
    let start = Instant::now();
    let ran = timed.output().context("cannot run /usr/bin/time; install GNU time")?;
    let seconds = start.elapsed().as_secs_f64();
    let log = String::from_utf8_lossy(&ran.stderr);
    let kibibytes = log.lines().last().and_then(|line| line.parse::<f64>().ok());
    let refused = ran.status.code() == Some(2);
    let kibibytes =
        kibibytes.filter(|_| !refused).with_context(|| format!("{command:?}:\n{log}"))?;
    let results = String::from_utf8_lossy(&ran.stdout).into_owned();
    Ok(Timed { results, succeeded: ran.status.success(), seconds, memory: kibibytes / 1024.0 })
}

pub(super) fn output(command: &mut Command) -> Result<String> {
    let ran =
        command.output().with_context(|| format!("cannot run {:?}", command.get_program()))?;
    ensure!(ran.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&ran.stderr));
    Ok(String::from_utf8_lossy(&ran.stdout).into_owned())
}
