//! One option of a multiple-choice question, as its author or a generator gave it.

use super::{GivenLanguage, Mistake};

/// It has a `text`, a `language`, or both.
#[derive(Clone, Debug, Default)]
pub struct ChoiceOption {
    /// What the student reads. Without it, the language is shown.
    pub text: Option<String>,
    pub language: Option<GivenLanguage>,
    /// The author's mark, if they gave one.
    pub is_right: Option<bool>,
    /// The author's explanation of why it is right or wrong.
    pub why: Option<String>,
    /// For a generated option: the mistake that makes it look right.
    pub mistake: Option<Mistake>,
}
