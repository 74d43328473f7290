//! The prompt: line editing, a history that is kept, and completion.

use std::path::PathBuf;

use anyhow::Result;
use glasstty_debug::{Debugger, Expression};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::Shared;
use super::commands::{self, Command};

pub(super) struct Prompt {
    editor: Editor<Completions, FileHistory>,
    history: Option<PathBuf>,
    /// What an empty line does.
    repeated: String,
}

impl Prompt {
    pub(super) fn new(debugger: Shared) -> Result<Self> {
        let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
        let mut editor = Editor::with_config(config.max_history_size(1000)?.build())?;
        editor.set_helper(Some(Completions { debugger, files: FilenameCompleter::new() }));
        let history =
            glasstty_live::Home::usual().folder("").ok().map(|folder| folder.join("debug-history"));
        history.as_ref().map(|path| editor.load_history(path));
        Ok(Self { editor, history, repeated: String::new() })
    }

    /// None at Ctrl-D.
    pub(super) fn next_line(&mut self) -> Result<Option<String>> {
        let line = match self.editor.readline("(glasstty) ") {
            Ok(line) if line.trim().is_empty() => return Ok(Some(self.repeated.clone())),
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => String::new(),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(failure) => return Err(failure.into()),
        };
        self.history.as_ref().map(|path| self.editor.append_history(path));
        let command = line.split_whitespace().next().and_then(commands::find);
        self.repeated =
            if command.is_some_and(Command::repeats) { line.clone() } else { String::new() };
        Ok(Some(line))
    }
}

struct Completions {
    debugger: Shared,
    files: FilenameCompleter,
}

impl Completer for Completions {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before =
            line[..at].trim_end_matches(|it: char| it.is_alphanumeric() || "_-.".contains(it));
        let (start, typed) = (before.len(), &line[before.len()..at]);
        let command = before.split_whitespace().next().and_then(commands::find);
        let mut words = match (command, self.debugger.lock().as_deref()) {
            (Some(command), Ok(Some(debugger))) if command.name() != "help" => {
                operands(command, debugger)
            }
            _ => commands::all().map(|command| command.name().to_owned()).collect(),
        };
        words.retain(|word| word.starts_with(typed));
        words.sort();
        words.dedup();
        if words.is_empty() && command.is_some_and(|command| command.usage.contains("FILE")) {
            return self.files.complete_path(line, at);
        }
        let pair = |word: String| Pair { replacement: format!("{word} "), display: word };
        Ok((start, words.into_iter().map(pair).collect()))
    }
}

/// What may follow a command, judged by its usage.
fn operands(command: &Command, debugger: &Debugger) -> Vec<String> {
    let takes = |operands: &[&str]| operands.iter().any(|operand| command.usage.contains(operand));
    let keywords = command.usage.split(|letter: char| !letter.is_ascii_lowercase()).skip(1);
    let mut words: Vec<&str> = keywords.filter(|word| !word.is_empty()).collect();
    let (registers, chips) = (debugger.machine().board().processor().registers(), debugger.chips());
    if takes(&["ADDRESS", "EXPRESSION", "TRIGGER", "REGISTER"]) {
        words.extend(registers.iter().map(|register| register.name));
        words.extend(debugger.symbols.iter().map(|(name, _)| name));
        words.extend(Expression::variables().map(|name| -> &str { name }));
    }
    if takes(&["TRIGGER"]) {
        words.extend(glasstty_debug::Trigger::keywords().map(|word| -> &str { word }));
    }
    if takes(&["CHIP"]) {
        words.extend(chips.parts().iter().map(|(name, _)| name.as_str()));
    }
    if takes(&["OPTION"]) {
        words.extend(debugger.machine().spec().options.keys().map(String::as_str));
    }
    words.into_iter().map(str::to_owned).collect()
}

impl rustyline::hint::Hinter for Completions {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Completions {}
impl rustyline::validate::Validator for Completions {}
impl rustyline::Helper for Completions {}
