use super::{ChoiceDrill, MarkedOption, OptionsToPick};
use crate::automaton::ComparedSide;
use crate::drill::kinds::prelude::*;

pub const OPTION_MISSED: Mistake =
    Mistake::new("option-missed", "stopping before all the right options are found")
        .telling_an_answer();

impl Coach for ChoiceDrill {
    fn coach(&self, (): (), style: PrintOptions) -> StepTexts {
        let question = match (self.pick, self.is_by_language) {
            (OptionsToPick::One, true) => "Which option has the given language?",
            (OptionsToPick::Several, true) => {
                "Which options have the given language? Pick all that do."
            }
            (OptionsToPick::One, false) => "Which option is right?",
            (OptionsToPick::Several, false) => "Which options are right? Pick all that are.",
        };
        let (rule, wanted) = match self.is_by_language {
            true => (
                "One word that is in just one of two languages shows that they differ.",
                "a right option has all the words of the given language, and no others",
            ),
            false => (
                "Take each option in turn, and look for an example that shows it to be wrong.",
                "test each option on its own against the question",
            ),
        };
        let differences = self.options.iter().filter_map(|option| option.difference.as_ref());
        let telling = differences.map(|it| &it.word).sorted_by_key(|it| (it.len(), *it)).dedup();
        let look = match text::and_list(telling.map(|word| style.word(word))) {
            words if words.is_empty() => {
                "Try the smallest cases first, such as the empty word and the empty language."
                    .to_owned()
            }
            words => format!("Try {words} on the given language, and then on each option."),
        };
        let reasons = (1..).zip(self.options.iter()).sorted_by_key(|(_, option)| !option.is_right);
        let reasons = reasons.filter_map(|(number, option)| {
            let why = option.why(style);
            let verdict = if option.is_right { "right" } else { "wrong" };
            (option.is_right || !why.is_empty())
                .then(|| format!("Option {number} is {verdict}. {why}").trim_end().to_owned())
        });
        let none = self.right().is_empty().then(|| "No option is right.".to_owned());
        StepTexts {
            question: question.to_owned(),
            rule: rule.to_owned(),
            look,
            almost: self.nearly_the_answer(),
            reason: none.into_iter().chain(reasons).join(" "),
            wanted: wanted.to_owned(),
            ..StepTexts::default()
        }
    }

    fn predicted_errors(&self, (): (), style: PrintOptions) -> Vec<PredictedError> {
        let right = self.right();
        let errors = self.options.iter().enumerate().filter_map(|(position, option)| {
            if option.is_right {
                let others = Value::Picks(&right - &BTreeSet::from([position]));
                return (self.pick == OptionsToPick::Several)
                    .then(|| OPTION_MISSED.gives(others, MISSING));
            }
            let mistake = option.written.mistake?;
            let text =
                format!("{} This looks like {}.", self.refute(position, style), mistake.summary);
            Some(mistake.gives(Value::Picks([position].into()), text))
        });
        errors.collect()
    }

    fn pinpoint(&self, (): (), given: &Value) -> Option<String> {
        let (Value::Picks(picks), style) = (given, PrintOptions::default()) else { return None };
        let wrong = picks.iter().find(|&&position| !self.options[position].is_right);
        Some(wrong.map_or_else(|| MISSING.to_owned(), |&position| self.refute(position, style)))
    }
}

const MISSING: &str = "At least one right option is missing from your answer.";

impl ChoiceDrill {
    fn refute(&self, position: usize, style: PrintOptions) -> String {
        let why = Some(self.options[position].why(style)).filter(|why| !why.is_empty());
        let why = why.unwrap_or_else(|| "Test it against the question once more.".to_owned());
        format!("Option {} is not right. {why}", position + 1)
    }

    fn nearly_the_answer(&self) -> String {
        let (right, count) =
            (self.right().into_iter().map(|it| it + 1).collect_vec(), self.options.len());
        match (self.pick, right.as_slice()) {
            (OptionsToPick::One, [only]) if count > 2 => {
                // The pair is chosen so that its order does not tell which of the two is right.
                let first = ((only - 1) / 2 * 2 + 1).min(count - 1);
                format!("It is option {first} or option {}.", first + 1)
            }
            (OptionsToPick::One, _) => {
                "Suppose that option 1 is right, and try to find a contradiction.".to_owned()
            }
            (OptionsToPick::Several, []) => "Check whether any option is right at all.".to_owned(),
            (OptionsToPick::Several, [_]) => "Exactly one option is right.".to_owned(),
            (OptionsToPick::Several, [known @ .., _]) => {
                format!(
                    "{} options are right: {} and one more.",
                    right.len(),
                    known.iter().format(", ")
                )
            }
        }
    }
}

impl MarkedOption {
    /// The author's explanation, and the word that shows the option to be wrong. May be empty.
    pub(super) fn why(&self, style: PrintOptions) -> String {
        let authors = self.written.why.as_ref().map(|why| match why.ends_with(['.', '?', '!']) {
            true => why.clone(),
            false => format!("{why}."),
        });
        let difference = self.difference.as_ref().map(|difference| {
            let word = style.word(&difference.word);
            match difference.accepted_by {
                ComparedSide::Left => format!("It has {word}, and the given language does not."),
                ComparedSide::Right => format!("It lacks {word}, which the given language has."),
            }
        });
        authors.into_iter().chain(difference).join(" ")
    }
}
