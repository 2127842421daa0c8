//! What every command shares: the global options, and how it ends.

use clap::Args;

use crate::limits::{self, Budget};
use crate::notation::{Notation, Style};

/// How a command that ran to its end came out. An error is exit status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success,
    /// A clean "no", which is exit status 1.
    No,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Everywhere")]
pub struct Common {
    /// How regexes are printed, and what + means [default: the set's, or standard]
    #[arg(long, global = true, value_name = "NAME", ignore_case = true)]
    pub notation: Option<Notation>,
    /// Print only ASCII
    #[arg(long, global = true)]
    pub ascii: bool,
    /// The most states that one construction may build
    #[arg(long, global = true, value_name = "N", default_value_t = limits::STATES)]
    pub max_states: usize,
}

impl Common {
    pub fn style(&self) -> Style {
        self.style_for(Notation::default())
    }

    /// For a set that has a notation of its own, which `--notation` overrides.
    pub fn style_for(&self, notation: Notation) -> Style {
        Style { notation: self.notation.unwrap_or(notation), ascii: self.ascii }
    }

    pub fn budget(&self) -> Budget {
        Budget::with_max_states(self.max_states)
    }
}
