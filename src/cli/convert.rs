//! `kleene convert`: one language, in another form or another format.

use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ValueEnum;

use super::input::AlphabetArg;
use super::options::{CommandStatus, GlobalOptions};
use crate::automaton::{Automaton, EpsilonRemovalOrder, StateId};
use crate::drill::GivenLanguage;
use crate::format::import;
use crate::format::{document, dot, jflap, machine, mermaid, tikz};
use crate::limits::{Budget, LimitExceeded};
use crate::notation::PrintOptions;
use crate::regex::Regex;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct ConvertArgs {
    /// A file that holds an automaton, - for standard input, a regex, or a description in braces
    input: String,
    /// What to make of it
    #[arg(long, value_name = "FORM", default_value = "nfa", ignore_case = true)]
    to: ConversionTarget,
    /// How to print an automaton
    #[arg(long, default_value = "diagram", ignore_case = true)]
    format: ConvertFormat,
    /// The columns that a diagram should fit in [default: the terminal's, or 80]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    width: Option<u16>,
    #[command(flatten)]
    symbols: AlphabetArg,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ConversionTarget {
    /// The automaton as it is, or an NFA for the regex
    Nfa,
    /// An NFA with no empty moves
    EpsFree,
    /// The complete DFA of the subset construction
    Dfa,
    /// The smallest complete DFA
    MinDfa,
    /// A short regex, alone on one line unless the format is jff
    Regex,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ConvertFormat {
    Diagram,
    Table,
    Yaml,
    Json,
    Dot,
    Mermaid,
    Tikz,
    #[value(alias = "jflap")]
    Jff,
}

pub fn run(args: &ConvertArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let [given] = args.symbols.read([&args.input], options)?;
    let (style, budget) = (options.style(), &mut options.budget());
    let mut out = BufWriter::new(io::stdout().lock());
    let nfa = &given.automaton;
    let automaton = match args.to {
        ConversionTarget::Nfa => given.automaton,
        ConversionTarget::EpsFree => without_epsilon(&given, budget)?,
        ConversionTarget::Dfa => determinized(&given, style, budget)?,
        ConversionTarget::MinDfa => {
            let dfa = nfa.determinize(budget)?.dfa;
            dfa.minimize().to_nfa().into()
        }
        ConversionTarget::Regex => {
            let regex = short_regex(&given, budget)?;
            let written = match args.format {
                ConvertFormat::Jff => jflap::regex_file(&regex)?,
                _ => text::one_line(&regex.print(style)),
            };
            writeln!(out, "{written}")?;
            out.flush()?;
            return Ok(CommandStatus::Success);
        }
    };
    write(&mut out, &automaton, args, style)?;
    out.flush()?;
    Ok(CommandStatus::Success)
}

/// A regex that came in is an answer itself, where the search finds none as short.
fn short_regex(given: &GivenLanguage, budget: &mut Budget) -> Result<Regex, LimitExceeded> {
    let own = given.regex.as_ref().and_then(|regex| regex.without_counts().ok());
    match (given.automaton.to_regex(budget), own) {
        (Ok(found), Some(own)) if own.size() < found.size() => Ok(own),
        (Err(_), Some(own)) => Ok(own),
        (found, _) => found,
    }
}

/// A file keeps its states. Those of a regex are nobody's, so the unreachable ones go.
fn without_epsilon(given: &GivenLanguage, budget: &mut Budget) -> Result<Automaton, LimitExceeded> {
    let nfa = &given.automaton;
    if given.regex.is_none() {
        return Ok(nfa.with_nfa(nfa.without_epsilon(EpsilonRemovalOrder::Both, budget)?));
    }
    let free = nfa.without_epsilon(EpsilonRemovalOrder::Before, budget)?;
    Ok(free.renumbered(&free.reachable()).into())
}

fn determinized(
    given: &GivenLanguage,
    style: PrintOptions,
    budget: &mut Budget,
) -> Result<Automaton, LimitExceeded> {
    let subsets = given.automaton.determinize(budget)?;
    let dfa = subsets.dfa.to_nfa();
    if given.regex.is_some() {
        return Ok(dfa.into());
    }
    let name = |state: StateId| {
        let name = given.automaton.names().set(&subsets.members(state), style);
        budget.spend(name.len()).map(|()| name)
    };
    let names = dfa.states().map(name).collect::<Result<_, _>>()?;
    Ok(Automaton::new(dfa, names))
}

fn write(
    out: &mut impl Write,
    automaton: &Automaton,
    args: &ConvertArgs,
    style: PrintOptions,
) -> io::Result<()> {
    let graph = || automaton.graph(style).displayed(style);
    let table = || automaton.table(style).displayed(style);
    match args.format {
        ConvertFormat::Diagram => {
            let width = args.width.or_else(terminal_width).unwrap_or(80);
            document::write_figure(out, &graph(), table, width.into(), style.ascii)
        }
        ConvertFormat::Table => write!(out, "{}", table()),
        ConvertFormat::Yaml => machine::write_yaml(out, automaton, style),
        ConvertFormat::Json => machine::write_json(out, automaton, style),
        ConvertFormat::Dot => {
            import::alphabet_comment(automaton)
                .iter()
                .try_for_each(|it| writeln!(out, "// {it}"))?;
            dot::write(out, &graph())
        }
        ConvertFormat::Mermaid => mermaid::write(out, &graph()),
        ConvertFormat::Tikz => {
            writeln!(out, "% In the preamble: {}", tikz::PREAMBLE)?;
            import::alphabet_comment(automaton)
                .iter()
                .try_for_each(|it| writeln!(out, "% {it}"))?;
            tikz::write(out, &graph())
        }
        ConvertFormat::Jff => jflap::write(out, automaton),
    }
}

fn terminal_width() -> Option<u16> {
    let size = io::stdout().is_terminal().then(crossterm::terminal::size)?;
    size.ok().map(|(columns, _)| columns).filter(|&columns| columns > 0)
}
