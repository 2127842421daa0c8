//! What every command shares: the global options, and how it ends.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::limits::{self, Budget};
use crate::notation::{Notation, PrintOptions};

/// How a command that ran to its end came out. An error is exit status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommandStatus {
    Success,
    /// A clean "no", which is exit status 1.
    No,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Everywhere")]
pub struct GlobalOptions {
    /// How regexes are printed, and what + means [default: the set's, or standard]
    #[arg(long, global = true, value_name = "NAME", ignore_case = true, value_parser = one_of(Notation::ALL.map(|it| (it.name(), it.about(), it))))]
    pub notation: Option<Notation>,
    /// Print only ASCII
    #[arg(long, global = true)]
    pub ascii: bool,
    /// The most states that one construction may build
    #[arg(long, global = true, value_name = "N", default_value_t = limits::STATES)]
    pub max_states: usize,
}

/// A parser for the values of a type that does not know clap. Each comes with its name and its help.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    values: [(&'static str, &'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    let possible = values.map(|(name, about, _)| PossibleValue::new(name).help(about));
    PossibleValuesParser::new(possible).try_map(move |typed| {
        let found = values.iter().find(|(name, ..)| name.eq_ignore_ascii_case(&typed));
        found.map(|&(.., value)| value).ok_or("there is no such value")
    })
}

impl GlobalOptions {
    pub fn style(&self) -> PrintOptions {
        self.style_for(Notation::default())
    }

    /// How to print a set whose own notation is `notation`, which `--notation` overrides.
    pub fn style_for(&self, notation: Notation) -> PrintOptions {
        PrintOptions { notation: self.notation.unwrap_or(notation), ascii: self.ascii }
    }

    pub fn budget(&self) -> Budget {
        Budget::with_max_states(self.max_states)
    }
}
