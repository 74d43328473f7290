//! A child process that can neither block us nor outlive us.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use super::Failure;

/// A longer line comes in pieces.
const LONGEST_LINE: u64 = 4 << 20;
/// The shell's statuses for a command that it cannot run, and one that it cannot find.
const NOT_STARTED: [i32; 2] = [126, 127];
const LAST_WORDS_WAIT: Duration = Duration::from_millis(500);

pub(super) struct Program {
    child: Child,
    input: Option<Sender<Vec<u8>>>,
    output: Receiver<Vec<u8>>,
    /// The last line of its standard error, once that closes.
    complaint: Receiver<Vec<u8>>,
}

impl Program {
    pub(super) fn start(command: &mut Command) -> Result<Self, Failure> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut child = command.spawn().map_err(|cause| {
            let name = command.get_program().display();
            Failure::Absent(match cause.kind() {
                ErrorKind::NotFound => format!("there is no `{name}` on PATH"),
                _ => format!("{name}: {cause}"),
            })
        })?;

        let (input, to_write) = channel::<Vec<u8>>();
        let (printed, output) = sync_channel(64);
        let (complained, complaint) = channel();
        if let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        {
            thread::spawn(move || to_write.iter().try_for_each(|bytes| stdin.write_all(&bytes)));
            thread::spawn(move || lines(stdout).try_for_each(|line| printed.send(line)));
            thread::spawn(move || {
                let said = lines(stderr).filter(|line| !line.trim_ascii().is_empty());
                complained.send(said.last().unwrap_or_default())
            });
        }
        Ok(Self { child, input: Some(input), output, complaint })
    }

    /// Runs a command over `input` to its end, handing each line that it prints to `take`.
    pub(super) fn filter(
        command: &mut Command,
        input: Vec<u8>,
        deadline: Instant,
        mut take: impl FnMut(Vec<u8>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut program = Self::start(command)?;
        program.send(input);
        program.input = None;
        while let Some(line) = program.next_line(deadline)? {
            take(line)?;
        }
        match program.wait(deadline)? {
            status if status.success() => Ok(()),
            status => Err(program.failure(status)),
        }
    }

    pub(super) fn send(&self, bytes: Vec<u8>) {
        self.input.as_ref().map(|input| input.send(bytes));
    }

    /// The next line from a program that is meant to keep running.
    pub(super) fn line(&mut self, deadline: Instant) -> Result<Vec<u8>, Failure> {
        match self.next_line(deadline)? {
            Some(line) => Ok(line),
            None => self.wait(deadline).and_then(|status| Err(self.failure(status))),
        }
    }

    /// `None` once it has closed its output.
    pub(super) fn next_line(&mut self, deadline: Instant) -> Result<Option<Vec<u8>>, Failure> {
        let left = deadline.checked_duration_since(Instant::now()).ok_or_else(late)?;
        match self.output.recv_timeout(left) {
            Ok(line) => Ok(Some(line)),
            Err(RecvTimeoutError::Disconnected) => Ok(None),
            Err(RecvTimeoutError::Timeout) => Err(late()),
        }
    }

    fn wait(&mut self, deadline: Instant) -> Result<ExitStatus, Failure> {
        let mut pause = Duration::from_micros(50);
        while Instant::now() < deadline {
            let ended = self.child.try_wait().map_err(|it| Failure::Crashed(it.to_string()))?;
            if let Some(status) = ended {
                return Ok(status);
            }
            thread::sleep(pause);
            pause = (pause * 2).min(Duration::from_millis(20));
        }
        Err(late())
    }

    fn failure(&self, status: ExitStatus) -> Failure {
        let said = self.complaint.recv_timeout(LAST_WORDS_WAIT).unwrap_or_default();
        let said = String::from_utf8_lossy(said.trim_ascii()).replace(char::is_control, " ");
        let said: String = said.chars().take(300).collect();
        let message =
            if said.is_empty() { status.to_string() } else { format!("{said} ({status})") };
        match status.code() {
            Some(code) if NOT_STARTED.contains(&code) => Failure::Absent(message),
            _ => Failure::Crashed(message),
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            kill_process_group(Pid::from_child(&self.child), Signal::KILL).ok();
        }
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

pub(super) fn late() -> Failure {
    Failure::Hung("it showed no screen in time; --timeout gives it longer".into())
}

/// Lines without their line feeds.
fn lines(source: impl Read) -> impl Iterator<Item = Vec<u8>> {
    let mut source = BufReader::new(source);
    std::iter::from_fn(move || {
        let mut line = Vec::new();
        source.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).ok().filter(|&n| n > 0)?;
        line.pop_if(|last| *last == b'\n');
        Some(line)
    })
}
