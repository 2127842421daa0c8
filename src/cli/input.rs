//! The INPUT of `convert`, `equiv` and `run`: a file, standard input, a description, or else a regex.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use anyhow::Context;
use anyhow::anyhow;
use clap::Args;
use itertools::Itertools;

use super::options::GlobalOptions;
use crate::alphabet::{Alphabet, can_be_symbol};
use crate::drill::GivenLanguage;
use crate::format::{self, Diagnostics, LoadError, SourceFile};
use crate::language::{CompileError, Description};
use crate::notation::PlusMeaning;
use crate::regex::{Regex, RegexDialect, RegexError};

use crate::text;

#[derive(Debug, Args)]
pub struct AlphabetArg {
    /// The symbols, as in ab or a,b [default: those that are used]
    #[arg(long, value_name = "SYMBOLS", value_parser = parse_alphabet)]
    alphabet: Option<Alphabet>,
}

fn parse_alphabet(typed: &str) -> Result<Alphabet, String> {
    let typed = text::normalize(typed);
    let inside = typed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let list = inside.filter(|list| !list.is_empty()).unwrap_or(&typed);
    let symbols: Vec<char> = list.chars().filter(|symbol| !symbol.is_whitespace()).collect();
    let has_commas = symbols.len() > 2 && symbols.iter().skip(1).step_by(2).all(|&it| it == ',');
    if !has_commas {
        check_run_together(list)?;
    }
    let alphabet: Alphabet = symbols.into_iter().step_by(if has_commas { 2 } else { 1 }).collect();
    let stranger = alphabet.iter().find(|&symbol| !can_be_symbol(symbol));
    match stranger {
        Some(stranger) => Err(format!("{stranger:?} cannot be a symbol")),
        None => Ok(alphabet),
    }
}

/// Refuses what would be misread as symbols that are run together: `a,12`, `if else` or `a-z`.
/// A comma at either end is a symbol.
fn check_run_together(list: &str) -> Result<(), String> {
    let is_gap = |it: char| it == ',' || it.is_whitespace();
    let items = list.split(is_gap).filter(|item| !item.is_empty()).collect_vec();
    if let [_, _, ..] = items[..] {
        if let Some(long) = items.iter().find(|item| item.chars().count() > 1) {
            return Err(format!("a symbol is one character, and `{long}` is more"));
        }
        if list.trim().trim_matches(',').contains(',') {
            return Err("put one comma between each two symbols, or none at all".to_owned());
        }
    }
    let is_range = |&(first, dash, last): &(char, char, char)| {
        first.is_alphanumeric() && dash == '-' && last.is_alphanumeric()
    };
    match list.chars().tuple_windows().find(is_range) {
        Some((first, _, last)) => {
            Err(format!("write out each symbol of {first}-{last}; if - is a symbol, put it last"))
        }
        None => Ok(()),
    }
}

enum LanguageArgument {
    /// Still text, since Σ in it stands for the symbols of every input.
    Regex(Arc<SourceFile>),
    File(String, GivenLanguage),
    Description(Description),
}

impl AlphabetArg {
    /// The argument as a description, if it is written as one.
    pub fn description(
        &self,
        argument: &str,
        options: &GlobalOptions,
    ) -> anyhow::Result<Option<Description>> {
        if !Description::is_meant_by(argument) || Path::new(argument).is_file() {
            return Ok(None);
        }
        let source = SourceFile::new("description", argument);
        let alphabet = self.alphabet.as_ref().context("a description in braces needs --alphabet, to say which letters are symbols; a regex groups with ( )")?;
        let parsed = Description::parse(&source.text, alphabet, options.style().notation.plus());
        Ok(Some(parsed.map_err(|error| error_at(&source, &error.span, &error.message))?))
    }

    fn open(&self, argument: &str, options: &GlobalOptions) -> anyhow::Result<LanguageArgument> {
        Ok(match self.description(argument, options)? {
            Some(description) => LanguageArgument::Description(description),
            None => open(argument, options)?,
        })
    }

    /// Reads each argument. Warnings go to standard error.
    pub fn read<const N: usize>(
        &self,
        arguments: [&str; N],
        options: &GlobalOptions,
    ) -> anyhow::Result<[GivenLanguage; N]> {
        let plus = options.style().notation.plus();
        let inputs: Vec<_> =
            arguments.iter().map(|it| self.open(it, options)).collect::<Result<_, _>>()?;
        let sigma = match &self.alphabet {
            Some(alphabet) => alphabet.clone(),
            None => symbols_of(&inputs, plus)?,
        };
        let dialect = match self.alphabet {
            Some(_) => RegexDialect::over(&sigma, plus),
            None => RegexDialect::open(&sigma, plus),
        };
        let in_files = inputs.iter().fold(Alphabet::default(), |all, input| match input {
            LanguageArgument::File(_, given) => all.union(given.automaton.alphabet()),
            LanguageArgument::Regex(_) | LanguageArgument::Description(_) => all,
        });
        let finish = |input| {
            let (name, given) = match input {
                LanguageArgument::Description(description) => {
                    let source = SourceFile::new("description", description.text());
                    let given = GivenLanguage::described(description, &mut options.budget());
                    return match &given.lacks_automaton {
                        None => Ok(given),
                        Some(CompileError::Limit(limit)) => Err((*limit).into()),
                        Some(error @ CompileError::Form { span, .. }) => {
                            Err(error_at(&source, span, error).into())
                        }
                    };
                }
                LanguageArgument::File(name, given) => (name, given),
                LanguageArgument::Regex(source) => {
                    let regex = Regex::parse(&source.text, dialect)
                        .map_err(|it| located_error(&source, it))?;
                    if self.alphabet.is_none() {
                        report(&doubts(&source, &regex, &in_files), options);
                    }
                    (source.name.clone(), GivenLanguage::from_regex(regex, &mut options.budget())?)
                }
            };
            match &self.alphabet {
                Some(alphabet) => format::over_alphabet(given, alphabet)
                    .map_err(|message| anyhow!("{name}: {message}")),
                None => Ok(given),
            }
        };
        let givens: Vec<GivenLanguage> =
            inputs.into_iter().map(finish).collect::<Result<_, _>>()?;
        givens.try_into().map_err(|_| anyhow!("expected {N} inputs"))
    }
}

fn open(argument: &str, options: &GlobalOptions) -> Result<LanguageArgument, LoadError> {
    let path = Path::new(argument);
    let source = if argument == "-" {
        let source = SourceFile::read("standard input", io::stdin().lock())?;
        if source.is_one_regex() {
            return Ok(LanguageArgument::Regex(source));
        }
        source
    } else if names_a_file(path) {
        SourceFile::open(path)?
    } else if format::import::is_one_line_automaton(argument) {
        SourceFile::new("automaton", argument)
    } else {
        return Ok(LanguageArgument::Regex(SourceFile::new("regex", argument)));
    };
    let (given, warnings) = format::read_language(&source, &mut options.budget())?;
    report(&warnings, options);
    Ok(LanguageArgument::File(source.name.clone(), given))
}

/// A folder called `ab` does not stop `ab` from being a regex.
fn names_a_file(path: &Path) -> bool {
    let is_path = path.components().count() > 1 || path.to_string_lossy().ends_with('/');
    let is_named = format::has_extension(path)
        || path.extension().is_some_and(|extension| extension == "xml" || extension == "txt");
    let text = path.to_string_lossy();
    let is_meant_as_file = has_only_name_characters(&text)
        && (["./", "../", ".\\", "..\\", "~/"].iter().any(|start| text.starts_with(start))
            || extension(&text).is_some_and(|it| OTHER_EXTENSIONS.contains(&&*it.to_lowercase())));
    let picked = text
        .rsplit_once('#')
        .filter(|(file, number)| file.contains('.') && number.parse::<usize>().is_ok());
    is_named
        || is_meant_as_file
        || picked.is_some_and(|(file, _)| names_a_file(Path::new(file)))
        || (path.exists() && (is_path || !path.is_dir()))
}

/// Of the files that coursework comes in. Any other ending may be a regex, as in `ab.ba`.
const OTHER_EXTENSIONS: [&str; 22] = [
    "csv", "dfa", "doc", "docx", "dot", "fsm", "gv", "html", "jpg", "kleene", "md", "mmd", "nfa",
    "pdf", "png", "regex", "svg", "tex", "tikz", "txt", "xml", "zip",
];

fn has_only_name_characters(text: &str) -> bool {
    text.chars().all(|it| it.is_alphanumeric() || "._-/\\:~ ".contains(it))
}

/// What follows the last dot, if it has the shape of a file's extension.
fn extension(text: &str) -> Option<&str> {
    let (_, ending) = text.rsplit_once('.')?;
    let is_word = ending.starts_with(|first: char| first.is_ascii_alphabetic())
        && ending.chars().all(|it| it.is_ascii_alphanumeric());
    (is_word && ending.len() > 1).then_some(ending)
}

/// What a regex with no alphabet may have meant otherwise. `certain` are symbols for sure.
fn doubts(source: &Arc<SourceFile>, regex: &Regex, certain: &Alphabet) -> Diagnostics {
    let (text, mut findings) = (&source.text, Diagnostics::new(source));
    // `0/1` is more likely a union than a path.
    let has_folder = text.contains('/') && text.split('/').any(|name| name.len() > 2);
    if has_only_name_characters(text) && (extension(text).is_some() || has_folder) {
        let message = "there is no such file, so this is read as a regex; if it is one, add \
                       --alphabet to say what is a symbol";
        findings.warn(&(0..text.len()), message);
        return findings;
    }
    for doubt in regex.doubts(text, certain) {
        let message = format!("{}. Add --alphabet to say what is a symbol", doubt.message);
        findings.warn(&doubt.span, message);
    }
    findings
}

fn symbols_of(inputs: &[LanguageArgument], plus: PlusMeaning) -> Result<Alphabet, LoadError> {
    inputs.iter().try_fold(Alphabet::default(), |all, input| match input {
        LanguageArgument::File(_, given) => Ok(all.union(given.automaton.alphabet())),
        LanguageArgument::Description(description) => Ok(all.union(description.alphabet())),
        LanguageArgument::Regex(source) => {
            Regex::symbols_written(&source.text, RegexDialect::open(&all, plus))
                .map(|written| all.union(&written))
                .map_err(|error| located_error(source, error))
        }
    })
}

fn located_error(source: &Arc<SourceFile>, error: RegexError) -> LoadError {
    error_at(source, &error.span, &error)
}

fn error_at(source: &Arc<SourceFile>, span: &Range<usize>, error: impl Display) -> LoadError {
    let mut findings = Diagnostics::new(source);
    findings.error(span, error);
    findings.into()
}

pub fn report(findings: &Diagnostics, options: &GlobalOptions) {
    if !findings.is_empty() {
        // A warning that cannot be shown is no reason to stop.
        let _ = writeln!(io::stderr(), "{}\n", findings.render(options.ascii));
    }
}
