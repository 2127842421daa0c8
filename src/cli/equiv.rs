//! `kleene equiv`: whether two inputs have the same language.

use std::io::{self, Write};

use anyhow::ensure;

use super::input::AlphabetArg;
use super::options::{CommandStatus, GlobalOptions};
use crate::automaton::{ComparedSide, DistinguishingWord};
use crate::text;

#[derive(Debug, clap::Args)]
pub struct EquivArgs {
    /// A file that holds an automaton, - for standard input, a regex, or a description in braces
    first: String,
    /// Another of the same
    second: String,
    #[command(flatten)]
    symbols: AlphabetArg,
}

pub fn run(args: &EquivArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    ensure!(args.first != "-" || args.second != "-", "only one input can be standard input");
    let [first, second] = args.symbols.read([&args.first, &args.second], options)?;
    let difference = first.automaton.difference(&second.automaton, &mut options.budget())?;
    let Some(DistinguishingWord { word, accepted_by }) = difference else {
        writeln!(io::stdout(), "equivalent")?;
        return Ok(CommandStatus::Success);
    };
    let (side, argument) = match accepted_by {
        ComparedSide::Left => ("first", &args.first),
        ComparedSide::Right => ("second", &args.second),
    };
    let style = options.style();
    let (word, argument) = (style.word(&word), text::elide(&text::one_line(argument), 60));
    let verdict = format!("not equivalent: {word} is accepted only by the {side}, {argument}");
    writeln!(io::stdout(), "{}", style.display(&verdict))?;
    Ok(CommandStatus::No)
}
