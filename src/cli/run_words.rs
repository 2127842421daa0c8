//! `kleene run`: whether words are in a language.

use std::io::{self, BufRead, Write};

use anyhow::{Context, ensure};

use super::CommandStatus;
use super::input::AlphabetArg;
use super::options::GlobalOptions;
use crate::drill::GivenLanguage;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct RunArgs {
    /// A file that holds an automaton, - for standard input, a regex, or a description in braces
    input: String,
    /// ε or "" is the empty word [default: each line of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    symbols: AlphabetArg,
}

pub fn run(args: &RunArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    ensure!(
        args.input != "-" || !args.words.is_empty(),
        "the language and the words cannot both be standard input"
    );
    let [given] = match args.symbols.description(&args.input, options)? {
        Some(description) => [GivenLanguage::only_described(description)],
        None => args.symbols.read([&args.input], options)?,
    };
    let lines = args.words.is_empty().then(|| io::stdin().lock().lines()).into_iter().flatten();
    for typed in args.words.iter().cloned().map(Ok).chain(lines) {
        let (typed, style) = (text::normalize(&typed?), options.style());
        let read = given.automaton.alphabet().read_word(&typed);
        let shown =
            text::one_line(if read.as_deref() == Ok("") { style.epsilon() } else { &typed });
        let is_inside = match read {
            Ok(word) => given
                .contains(&word, &mut options.budget())
                .with_context(|| format!("cannot decide {}", text::elide(&shown, 40)))?,
            Err(stray) => writeln!(io::stderr(), "warning: {}", style.display(&stray.to_string()))
                .map(|()| false)?,
        };
        writeln!(io::stdout(), "{shown} {}", if is_inside { "accepted" } else { "rejected" })?;
    }
    Ok(CommandStatus::Success)
}
