//! Where an interactive run is shown.

use std::env;

/// The best that the user's surroundings allow.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FrontEnd {
    /// Inside the user's own terminal.
    Text,
    /// On the desktop.
    Window,
    /// Nobody is watching: the screen is printed, with this hint.
    Print(&'static str),
}

impl FrontEnd {
    pub(crate) fn without_a_window() -> Self {
        if glasstty_tui::is_possible() {
            return Self::Text;
        }
        Self::Print(
            "there is no display or terminal to run in, so only the screen will be printed; \
             start glasstty from a desktop or a terminal, or script it with --headless",
        )
    }
}

/// The command line, with `run` and the default machine put in where no command is given.
pub(crate) fn arguments() -> Vec<std::ffi::OsString> {
    let mut arguments: Vec<_> = env::args_os().collect();
    let is_verbose = |word: &str| word == "--verbose" || word.trim_end_matches('v') == "-";
    let first = arguments.iter().skip(1).map(|word| word.to_string_lossy());
    let implied = first
        .into_iter()
        .find(|word| !is_verbose(word))
        .is_none_or(|word| word.starts_with("--") && !matches!(&*word, "--help" | "--version"));
    if implied && !arguments.is_empty() {
        arguments.splice(1..1, ["run", glasstty_live::default_machine()].map(Into::into));
    }
    arguments
}
