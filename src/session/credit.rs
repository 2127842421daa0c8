//! What a step earns.

use std::fmt;

use serde::Serialize;

use crate::text;

/// What each wrong try and each hint costs, of a step's credit of 1.
const PENALTY: f64 = 0.25;

/// The wrong tries and the help at one step, which decide its credit. Undo does not reset it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StepCredit {
    pub wrong: u32,
    pub hints: u32,
    pub revealed: bool,
    /// A wrong claim cannot be tried again.
    pub is_lost: bool,
    /// A free choice earns and costs nothing.
    pub free: bool,
    /// The most that a wrong answer has earned.
    partial: f64,
    /// For a sheet that has been marked: the largest share of it that was right.
    sheet_share: Option<f64>,
}

impl StepCredit {
    /// `share` is how much of the answer was right. It counts for that much of the credit still
    /// to be had, so it never earns more than fixing the answer.
    pub fn add_wrong(&mut self, share: f64) {
        self.wrong = self.wrong.saturating_add(1);
        self.partial = self.partial.max(share * self.credit_if_right());
    }

    /// A sheet is many answers at once. The share that is right at the first marking earns in full,
    /// and what is put right later earns what a step would after as many tries.
    pub fn add_wrong_sheet(&mut self, share: f64) {
        let before = self.sheet_share.unwrap_or(0.0);
        self.partial += (share - before).max(0.0) * self.credit_if_right();
        self.sheet_share = Some(share.max(before));
        self.wrong = self.wrong.saturating_add(1);
    }

    fn credit_if_right(&self) -> f64 {
        if self.revealed || self.is_lost {
            return 0.0;
        }
        (1.0 - PENALTY * (f64::from(self.wrong) + f64::from(self.hints))).max(0.0)
    }

    pub fn credit(&self, answered: bool) -> f64 {
        match self.sheet_share {
            _ if !answered => self.partial,
            Some(share) => self.partial + (1.0 - share) * self.credit_if_right(),
            None => self.credit_if_right().max(self.partial),
        }
    }

    pub fn is_clean(&self) -> bool {
        self.wrong == 0 && self.hints == 0 && !self.revealed
    }
}

/// How many wrong answers, hints and filled-in steps one exercise had.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Penalties {
    pub wrong: usize,
    pub hints: usize,
    pub filled_in: usize,
}

impl Penalties {
    pub fn and(self, mark: &StepCredit) -> Self {
        Self {
            wrong: self.wrong + mark.wrong as usize,
            hints: self.hints + mark.hints as usize,
            filled_in: self.filled_in + usize::from(mark.revealed),
        }
    }
}

/// "2 wrong answers and 1 hint", or "no slip".
impl fmt::Display for Penalties {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.wrong, "wrong answer"),
            (self.hints, "hint"),
            (self.filled_in, "filled-in step"),
        ];
        let made = counts.into_iter().filter(|&(count, _)| count > 0);
        let list = text::and_list(made.map(|(count, noun)| text::count(count, noun)));
        f.write_str(if list.is_empty() { "no slip" } else { &list })
    }
}
