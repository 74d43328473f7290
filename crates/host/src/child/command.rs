//! The program to start, and the environment that it gets.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use portable_pty::CommandBuilder;
use rustix::fs::{Access, access};

/// Variables that describe the terminal from which we were started.
const STALE: [&str; 8] = [
    "COLORTERM",
    "COLUMNS",
    "LINES",
    "LS_COLORS",
    "TERMCAP",
    "TERM_PROGRAM",
    "TERM_PROGRAM_VERSION",
    "VTE_VERSION",
];

/// The command for a program and its arguments, or with `None` for the user's shell.
pub(super) fn build(
    words: Option<&[OsString]>,
    term: &str,
    terminfo: &Path,
) -> io::Result<CommandBuilder> {
    let mut command = CommandBuilder::from_argv(Vec::new());
    let mut words = words.map_or_else(|| vec![command.get_shell().into()], <[_]>::to_vec);
    let program = words.first_mut().ok_or_else(|| io::Error::other("the command is empty"))?;
    check_program(program).map_err(io::Error::other)?;
    if program.as_bytes().contains(&b'/') {
        // portable-pty would look for `bin/prog` along PATH.
        *program = Path::new(".").join(&program).into();
    }
    *command.get_argv_mut() = words;
    command.cwd(env::current_dir().unwrap_or_else(|_| ".".into()));

    STALE.iter().for_each(|name| command.env_remove(name));
    command.env("TERM", term);
    prefer_terminfo(&mut command, terminfo);
    use_ascii(&mut command);
    quieten_readline(&mut command, terminfo);
    Ok(command)
}

/// Puts our folder first in the search for entries, and keeps the rest of it.
fn prefer_terminfo(command: &mut CommandBuilder, folder: &Path) {
    if let Some(theirs) = command.get_env("TERMINFO") {
        // An empty element stands for the system's folders.
        let rest = command.get_env("TERMINFO_DIRS").unwrap_or_default();
        command.env("TERMINFO_DIRS", [theirs, rest].join(OsStr::new(":")));
    }
    command.env("TERMINFO", folder);
}

/// In a UTF-8 locale, programs would send quotes and line drawing that these terminals garble.
fn use_ascii(command: &mut CommandBuilder) {
    // LC_ALL would override LC_CTYPE. As LANG, alone, it still decides everything else.
    if let Some(locale) = command.get_env("LC_ALL").filter(|it| !it.is_empty()).map(OsStr::to_owned)
    {
        let names = env::vars_os().map(|(name, _)| name);
        names.filter(|it| it.as_bytes().starts_with(b"LC_")).for_each(|it| command.env_remove(it));
        command.env("LANG", locale);
    }
    command.env("LC_CTYPE", "C");
    // Python would turn the C locale back into UTF-8, for itself and its children.
    command.env("PYTHONCOERCECLOCALE", "0");
}

/// Readline asks every terminal for bracketed paste, whatever its entry says, and most of these
/// show the request as `?2004h`. Only a settings file can stop it, so ours wraps the user's.
fn quieten_readline(command: &mut CommandBuilder, folder: &Path) {
    let ours = folder.join("inputrc");
    let named = command.get_env("INPUTRC").map(PathBuf::from).filter(|file| *file != ours);
    let personal = dirs::home_dir().map(|home| home.join(".inputrc"));
    let theirs = named.into_iter().chain(personal).find(|file| file.is_file());
    let theirs = theirs.unwrap_or_else(|| "/etc/inputrc".into());
    let settings = format!("$include {}\nset enable-bracketed-paste off\n", theirs.display());
    if crate::terminfo::update(folder, "inputrc", settings.as_bytes()).is_ok() {
        command.env("INPUTRC", ours);
    }
}

/// portable-pty closes the pipe by which a failed `exec` is reported, so we must foresee one.
fn check_program(program: &OsStr) -> Result<(), String> {
    let name = program.display();
    let file = if program.as_bytes().contains(&b'/') {
        PathBuf::from(program)
    } else {
        let path = env::var_os("PATH").unwrap_or_default();
        let mut files = env::split_paths(&path).map(|folder| folder.join(program));
        files
            .find(|file| is_executable(file))
            .ok_or_else(|| format!("{name} is not found on PATH"))?
    };
    match interpreter(&file) {
        _ if !file.exists() => Err(format!("{name} does not exist")),
        _ if !is_executable(&file) => Err(format!("{name} is not an executable file")),
        Some(interpreter) if !is_executable(&interpreter) => {
            Err(format!("{name} asks for the interpreter {interpreter:?}, which cannot be run"))
        }
        _ => Ok(()),
    }
}

fn is_executable(file: &Path) -> bool {
    file.is_file() && access(file, Access::EXEC_OK).is_ok()
}

/// What a script's `#!` line names.
fn interpreter(script: &Path) -> Option<PathBuf> {
    let mut head = Vec::new();
    script.is_file().then(|| File::open(script))?.ok()?.take(256).read_to_end(&mut head).ok()?;
    let line = head.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    let word = line.split(|byte| b" \t".contains(byte)).find(|word| !word.is_empty())?;
    Some(OsStr::from_bytes(word).into())
}
