//! An answer that is the number of a step in a list, or "none".

use std::sync::LazyLock;

use super::{AnswerForm, Spellings};

/// The most steps that such a list can have.
pub const MOST_NUMBERED: usize = 200;

pub(super) const NO_STEP: Spellings = &["none", "no", "no error", "-", "0"];

/// Option 0 is "none", and option n is step n.
static OPTIONS: LazyLock<Vec<Spellings>> = LazyLock::new(|| {
    let spellings = |number: usize| -> Spellings {
        Vec::from(["", "step "].map(|word| &*format!("{word}{number}").leak())).leak()
    };
    [NO_STEP].into_iter().chain((1..=MOST_NUMBERED).map(spellings)).collect()
});

impl AnswerForm<'_> {
    /// Reads "none" as option 0, and a number from 1 to `steps` as that option.
    pub fn step_or_none(steps: usize) -> Self {
        Self::OneOf(&OPTIONS[..=steps.min(MOST_NUMBERED)])
    }
}
