//! `kleene equiv`: whether two inputs have the same language.

use std::io::{self, Write};

use anyhow::ensure;

use super::common::{Common, Status};
use super::input::Symbols;
use crate::automaton::{Side, Witness};
use crate::text;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A YAML, JSON or JFLAP file, - for standard input, or a regex
    first: String,
    /// Another of the same
    second: String,
    #[command(flatten)]
    symbols: Symbols,
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
    ensure!(args.first != "-" || args.second != "-", "only one input can be standard input");
    let [first, second] = args.symbols.read([&args.first, &args.second], common)?;
    let difference = first.automaton.difference(&second.automaton, &mut common.budget())?;
    let Some(Witness { word, accepted_by }) = difference else {
        writeln!(io::stdout(), "equivalent")?;
        return Ok(Status::Success);
    };
    let (side, argument) = match accepted_by {
        Side::Left => ("first", &args.first),
        Side::Right => ("second", &args.second),
    };
    let style = common.style();
    let (word, argument) = (style.word(&word), text::elide(&text::one_line(argument), 60));
    let verdict = format!("not equivalent: {word} is accepted only by the {side}, {argument}");
    writeln!(io::stdout(), "{}", style.display(&verdict))?;
    Ok(Status::No)
}
