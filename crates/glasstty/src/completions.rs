//! `glasstty completions`.

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Args, CommandFactory};
use clap_complete::Shell;
use glasstty_machine::Spec;

use crate::{Cli, Verdict, console};

const EXAMPLES: &str = "\
Examples:
  glasstty completions bash > ~/.local/share/bash-completion/completions/glasstty
  glasstty completions zsh > ~/.zfunc/_glasstty
  glasstty completions fish > ~/.config/fish/completions/glasstty.fish";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Completions {
    /// The shell that is to read the script
    shell: Shell,
}

impl Completions {
    pub(crate) fn execute(self) -> Result<Verdict> {
        // The parser itself takes any path for a machine, so it has no names to offer.
        let offer_names = |argument: clap::Arg| match argument.get_id().as_str() {
            "machine" => argument.value_parser(PossibleValuesParser::new(Spec::built_in_names())),
            _ => argument,
        };
        let mut command = Cli::command().mut_subcommands(|command| command.mut_args(offer_names));
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "glasstty", &mut script);
        console::print_bytes(&script)?;
        Ok(Verdict::Success)
    }
}
