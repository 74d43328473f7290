//! The commands. Each group is a table of usage, help and the function that does it.

mod changing;
mod looking;
mod measuring;
mod moving;
mod naming;
mod stopping;

use glasstty_debug::{Blame, Debugger, Error, Reader};
use serde_json::json;

use super::answer::{self, Answer};
use crate::console;

type Outcome = Result<Answer, Error>;

const LONGEST_LINE: usize = 0x1_0000;

const GROUPS: [(&str, &[Command]); 7] = [
    ("Moving", moving::COMMANDS),
    ("Stopping", stopping::COMMANDS),
    ("Looking", looking::COMMANDS),
    ("Changing", changing::COMMANDS),
    ("Naming", naming::COMMANDS),
    ("Measuring", measuring::COMMANDS),
    ("Other", COMMANDS),
];

const COMMANDS: &[Command] = &[
    Command::new("help [COMMAND]", &["h", "?"], help, "List the commands, or explain one"),
    Command::new(
        "quit",
        &["q", "exit"],
        quit,
        "Write the outputs that the options ask for, and leave",
    ),
];

const FOOTNOTE: &str = "\
Numbers are decimal, or hexadecimal after 0x, and any may be an expression: see `help print`.
SPAN is `last SECONDS`, `from CLOCK [to CLOCK]` or `all`. At the prompt, Return repeats a step.
";

pub(super) struct Command {
    /// Its name, and then keywords in lower case and operands in capitals.
    pub(super) usage: &'static str,
    aliases: &'static [&'static str],
    act: fn(&mut Call<'_>) -> Outcome,
    /// A summary, and then any details on further lines.
    help: &'static str,
}

impl Command {
    const fn new(
        usage: &'static str,
        aliases: &'static [&'static str],
        act: fn(&mut Call<'_>) -> Outcome,
        help: &'static str,
    ) -> Self {
        Self { usage, aliases, act, help }
    }

    pub(super) fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }

    /// An empty line at the prompt does it again.
    pub(super) fn repeats(&self) -> bool {
        self.name() != "goto" && moving::COMMANDS.iter().any(|it| it.usage == self.usage)
    }

    fn summary(&self) -> &'static str {
        self.help.lines().next().unwrap_or_default()
    }
}

/// What is remembered from one command to the next.
#[derive(Default)]
pub(super) struct Desk {
    blame: Option<Blame>,
    pub(super) is_closed: bool,
}

/// A command being carried out. It reads all of its line before it changes anything.
struct Call<'a> {
    debugger: &'a mut Debugger,
    desk: &'a mut Desk,
    line: Reader<'a>,
}

impl Call<'_> {
    fn address(&mut self) -> Result<u32, Error> {
        self.line.address(self.debugger)
    }

    fn number(&mut self, wanted: &str, most: i64) -> Result<u64, Error> {
        Ok(self.line.number(self.debugger, wanted, 0..=most)? as u64)
    }

    /// The count that may end the line.
    fn last_count(&mut self, default: u32) -> Result<u32, Error> {
        let count = self.line.count(self.debugger, default)?;
        self.line.finish().map(|()| count)
    }

    /// The file that ends the line.
    fn last_file(&mut self) -> Result<std::path::PathBuf, Error> {
        let path = self.line.text("a file")?;
        self.line.finish().map(|()| path.into())
    }

    fn pc(&self) -> u32 {
        self.debugger.pc()
    }
}

impl Desk {
    /// None for a blank line or a comment.
    pub(super) fn obey(&mut self, debugger: &mut Debugger, line: &str) -> Option<Outcome> {
        if line.len() > LONGEST_LINE {
            let cause = format!("this line is longer than the limit of {LONGEST_LINE} bytes");
            return Some(Err(impossible(cause)));
        }
        let mut line = Reader::new(line);
        let command = find(line.word()?).ok_or_else(|| unknown(&line));
        Some(command.and_then(|command| (command.act)(&mut Call { debugger, desk: self, line })))
    }
}

/// GDB's `monitor`.
pub(crate) fn monitor(debugger: &mut Debugger, line: &str) -> String {
    match Desk::default().obey(debugger, line) {
        Some(Ok(answer)) => answer.text,
        Some(Err(error)) => answer::failure(&error, line, None).text,
        None => "`monitor help` lists glasstty's own commands\n".into(),
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| *commands)
}

pub(super) fn find(name: &str) -> Option<&'static Command> {
    let is_named = |known: &str| known.eq_ignore_ascii_case(name);
    all().find(|command| is_named(command.name()) || command.aliases.iter().any(|it| is_named(it)))
}

fn unknown(line: &Reader<'_>) -> Error {
    line.unknown("command", all().map(|command| -> &str { command.name() }))
}

fn help(call: &mut Call<'_>) -> Outcome {
    let describe =
        |it: &Command| json!({ "usage": it.usage, "aliases": it.aliases, "help": it.help });
    if let Some(name) = call.line.word() {
        let command = find(name).ok_or_else(|| unknown(&call.line))?;
        call.line.finish()?;
        let aliases: String = command.aliases.iter().map(|alias| format!(", {alias}")).collect();
        let aliases = aliases.strip_prefix(", ").map(|all| format!("   (also {all})"));
        let text = format!("{}{}\n{}", command.usage, aliases.unwrap_or_default(), command.help);
        return Ok(Answer::new(describe(command), text));
    }
    let row = |command: &Command| [format!("  {}", command.usage), command.summary().to_owned()];
    let group = |(title, commands): &(&str, &[Command])| {
        format!("{title}\n{}", console::table(&commands.iter().map(row).collect::<Vec<_>>()))
    };
    let text = GROUPS.iter().map(group).collect::<String>() + FOOTNOTE;
    Ok(Answer::new(json!({ "commands": all().map(describe).collect::<Vec<_>>() }), text))
}

fn quit(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    call.desk.is_closed = true;
    Ok(Answer::new(json!({ "quit": true }), ""))
}

fn impossible(cause: impl Into<String>) -> Error {
    Error::Impossible(cause.into())
}
