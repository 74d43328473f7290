//! A tmux server of our own, driven in control mode.
//!
//! It reads no configuration. Its socket is deleted as soon as we are connected, and it exits with
//! its only client, so nothing is left behind even if we are killed. We write to a pane's tty and
//! read its replies there ourselves; nothing is added to the host's bytes.

use std::fs::File;
use std::io::{self, Read, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};

use super::program::{Program, late};
use super::sgr::Pen;
use super::{Failure, Follower, Identity, Opened, Size, Streaming, cursor_within, missing};
use crate::{Aspects, Error, View, view};

const REMEDY: &str = "`apt install tmux` or `brew install tmux`";
/// A pane needs a process, and this one never reads.
const IDLER: [&str; 2] = ["sleep", "2000000000"];
/// Less than a tty holds, so that writing cannot block.
const CHUNK: usize = 1000;
/// Typed into the pane after its replies, to show that there are no more.
const END_OF_REPLIES: &str = "glasstty.end";
const FAREWELL: Duration = Duration::from_secs(2);
/// What `_` to `~` look like between SO and SI.
const LINE_DRAWING: &str = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

pub(super) fn open(size: Size, deadline: Instant) -> Result<Opened, Error> {
    let (server, version) =
        Server::start(size, deadline).map_err(|failure| missing("tmux", &failure, REMEDY))?;
    let tmux = Tmux { size, running: Some((server, None)), replies: Vec::new() };
    Ok((Follower::boxed(tmux), Identity::program("tmux", format!("tmux {version}"))))
}

struct Tmux {
    size: Size,
    /// The server and its pane's tty. `None` after a failure.
    running: Option<(Server, Option<File>)>,
    replies: Vec<u8>,
}

struct Server {
    client: Program,
    process: Option<Pid>,
}

impl Server {
    /// Also returns its version.
    fn start(size: Size, deadline: Instant) -> Result<(Self, String), Failure> {
        let folder = tempfile::Builder::new().prefix("glasstty-tmux").tempdir().map_err(broken)?;
        let mut command = Command::new("tmux");
        command.env_remove("TMUX").arg("-S").arg(folder.path().join("socket"));
        command.args(["-f", "/dev/null", "-u", "-C", "new-session"]);
        command.args(["-x", &size.columns.to_string(), "-y", &size.rows.to_string()]).args(IDLER);
        command.args("; set -s exit-unattached on ; set -g status off".split(' '));
        command.args("; set -g history-limit 0 ; set -g automatic-rename off".split(' '));

        let mut server = Self { client: Program::start(&mut command)?, process: None };
        while !server.client.line(deadline)?.starts_with(b"%session-changed") {}
        let answer = server.ask("display -p '#{pid} #{version}'", deadline)?.concat();
        let (process, version) = answer.split_once(' ').unwrap_or_default();
        server.process = process.parse().ok().and_then(Pid::from_raw);
        Ok((server, version.to_owned()))
    }

    /// The lines that a command prints, between `%begin` and `%end`.
    fn ask(&mut self, command: &str, deadline: Instant) -> Result<Vec<String>, Failure> {
        self.client.send(format!("{command}\n").into_bytes());
        let mut next = || self.client.line(deadline).map(|it| String::from_utf8_lossy(&it).into());
        let stamp = loop {
            let line: String = next()?;
            // The last number is 1 for a command of ours.
            if let Some(stamp) = line.strip_prefix("%begin").filter(|it| it.ends_with(" 1")) {
                break stamp.to_owned();
            }
        };
        let mut lines = Vec::new();
        loop {
            let line: String = next()?;
            match line.strip_suffix(&stamp) {
                Some("%end") => return Ok(lines),
                Some("%error") => return Err(Failure::Crashed(lines.join(" "))),
                _ => lines.push(line),
            }
        }
    }

    /// Replaces the window with a fresh one, and opens its tty raw.
    fn new_pane(&mut self, deadline: Instant) -> Result<File, Failure> {
        // tmux's child sets the tty's modes too, so ours must wait for a sign that it is done.
        let idler = format!(r#"/bin/sh -c 'printf "\r"; exec {}'"#, IDLER.join(" "));
        let command = format!("new-window -P -F '#{{pane_tty}}' {idler}");
        let path = self.ask(&command, deadline)?.concat();
        self.await_echo(1, deadline)?;
        self.ask("kill-window -a", deadline)?;
        let open = || {
            let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
            let tty = rustix::fs::open(&path, flags, Mode::empty())?;
            let mut modes = tcgetattr(&tty)?;
            modes.make_raw();
            tcsetattr(&tty, OptionalActions::Now, &modes)?;
            Ok(File::from(tty))
        };
        open().map_err(broken)
    }

    /// tmux passes on a pane's bytes as it parses them, some as a backslash and three digits.
    fn await_echo(&mut self, mut count: usize, deadline: Instant) -> Result<(), Failure> {
        while count > 0 {
            let line = self.client.line(deadline)?;
            if let [b"%output", _pane, echo] =
                line.splitn(3, |&it| it == b' ').collect::<Vec<_>>()[..]
            {
                let escapes = echo.iter().filter(|&&byte| byte == b'\\').count();
                count = count.saturating_sub(echo.len().saturating_sub(3 * escapes));
            }
        }
        Ok(())
    }

    fn screen(&mut self, size: Size, deadline: Instant) -> Result<View, Failure> {
        let place = self.ask("display -p '#{cursor_y} #{cursor_x}'", deadline)?.concat();
        let numbers: Vec<u16> = place.split(' ').filter_map(|it| it.parse().ok()).collect();
        let [row, column] = numbers[..] else { return Err(Failure::Unreadable(place)) };
        let cursor = cursor_within(row, column, size.columns);
        let mut view = View { cursor, reported: !Aspects::ROW_SIZE, ..View::default() };

        let (mut pen, mut shifted) = (Pen::default(), false);
        for line in self.ask("capture-pane -p -e -N", deadline)? {
            let mut row = Vec::new();
            for (Pen { enhancements, .. }, text) in pen.runs(&line) {
                view::write(&mut row, &unshift(text, &mut shifted), enhancements);
            }
            view.push_row(row);
        }
        Ok(view)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.client.send(b"kill-server\n".to_vec());
        let deadline = Instant::now() + FAREWELL;
        let ending = std::iter::repeat_with(|| self.client.next_line(deadline))
            .find(|line| !matches!(line, Ok(Some(_))));
        if let (Some(Err(_)), Some(process)) = (ending, self.process) {
            kill_process(process, Signal::KILL).ok();
        }
    }
}

impl Streaming for Tmux {
    fn restart(&mut self, deadline: Instant) -> Result<(), Failure> {
        let mut server = match self.running.take() {
            Some((server, _)) => server,
            None => Server::start(self.size, deadline)?.0,
        };
        let tty = server.new_pane(deadline)?;
        self.running = Some((server, Some(tty)));
        self.replies.clear();
        Ok(())
    }

    fn feed(&mut self, bytes: &[u8], deadline: Instant) -> Result<View, Failure> {
        let Some((mut server, Some(mut tty))) = self.running.take() else {
            return Err(Failure::Crashed("it has ended".into()));
        };
        for chunk in bytes.chunks(CHUNK) {
            tty.write_all(chunk).map_err(broken)?;
            server.await_echo(chunk.len(), deadline)?;
        }
        let view = server.screen(self.size, deadline)?;
        server.ask(&format!("send-keys -l {END_OF_REPLIES}"), deadline)?;
        self.replies.extend(read_replies(&mut tty, deadline)?);
        self.running = Some((server, Some(tty)));
        Ok(View { replies: self.replies.clone(), ..view })
    }
}

fn read_replies(tty: &mut File, deadline: Instant) -> Result<Vec<u8>, Failure> {
    let mut heard = Vec::new();
    loop {
        if let Some(replies) = heard.strip_suffix(END_OF_REPLIES.as_bytes()) {
            return Ok(replies.to_vec());
        }
        let left = Timespec::try_from(deadline.saturating_duration_since(Instant::now())).ok();
        let ready = poll(&mut [PollFd::new(tty, PollFlags::IN)], left.as_ref());
        if ready.map_err(|cause| broken(cause.into()))? == 0 {
            return Err(late());
        }
        let mut buffer = [0; 4096];
        match tty.read(&mut buffer).map_err(broken)? {
            0 => return Err(broken(io::ErrorKind::UnexpectedEof.into())),
            count => heard.extend_from_slice(&buffer[..count]),
        }
    }
}

/// tmux keeps line drawing as the letters that were sent, and prints them between SO and SI.
fn unshift(text: &str, shifted: &mut bool) -> String {
    let shown = |character| match character {
        '\x0E' | '\x0F' => {
            *shifted = character == '\x0E';
            None
        }
        '_'..='~' if *shifted => LINE_DRAWING.chars().nth(character as usize - '_' as usize),
        _ => Some(character),
    };
    text.chars().filter_map(shown).collect()
}

fn broken(cause: io::Error) -> Failure {
    Failure::Crashed(cause.to_string())
}
