//! What a debugger can refuse. It is none the worse afterwards.

use std::ops::Range;

use glasstty_core::board::Refusal;

/// Each message names the cause and, where there is one, the remedy.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Something in a line of text is wrong.
    #[error("{message}")]
    Syntax {
        /// What is wrong.
        message: String,
        /// Where, in characters from zero.
        columns: Range<usize>,
    },
    /// What was asked cannot be done here and now.
    #[error("{0}")]
    Impossible(String),
    /// The user broke off a long search.
    #[error("interrupted")]
    Interrupted,
    /// The board lacks what was asked of it.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// A file, an option or a key is wrong.
    #[error(transparent)]
    Machine(#[from] glasstty_machine::Error),
    /// A link or the NVM file failed.
    #[error(transparent)]
    Session(#[from] glasstty_session::Error),
    /// A trace could not be written.
    #[error(transparent)]
    Output(#[from] std::io::Error),
}

pub(crate) fn impossible(cause: impl Into<String>) -> Error {
    Error::Impossible(cause.into())
}

/// `; did you mean ...?` for the name that is most like `wrong`, or nothing.
pub(crate) fn suggestion<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let slips = wrong.len().div_ceil(4);
    let alike = names.into_iter().filter(|name| name.len().abs_diff(wrong.len()) <= slips);
    let distances = alike.map(|name| (strsim::osa_distance(wrong, name), name));
    let near = distances.filter(|&(distance, _)| distance <= slips).min();
    near.map(|(_, name)| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// The start of a word, made fit to print.
pub(crate) fn quoted(word: &str) -> String {
    const LONGEST: usize = 60;
    let shown = word.chars().take(LONGEST).map(|it| if it.is_control() { '\u{FFFD}' } else { it });
    let cut = if word.chars().nth(LONGEST).is_some() { "..." } else { "" };
    format!("`{}{cut}`", shown.collect::<String>())
}
