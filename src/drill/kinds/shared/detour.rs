//! Coaching for R1 R2* R3 ∪ R4, the rule behind both state elimination and R(i,j,k).

use crate::drill::answer::AnswerComparison;

use crate::alphabet::Alphabet;
use crate::automaton::{BypassLabels, ComparedSide};
use crate::drill::kinds::prelude::*;

/// Past this many symbols a label is no longer printed in sentences and tables.
pub(super) const LONGEST_SHOWN: usize = limits::ANSWER_CHARS;

pub fn brief(label: &Regex, style: PrintOptions) -> String {
    if label.size() > LONGEST_SHOWN {
        format!("({} symbols)", label.size())
    } else {
        label.print(style)
    }
}

/// Refuses an exercise in which a right answer might be too long to type.
pub fn typeable(label: &Regex) -> Result<(), ProblemError> {
    let label = label.clone().within_limits()?;
    let ascii = PrintOptions { ascii: true, ..PrintOptions::default() };
    if label.size() > LONGEST_SHOWN || label.print(ascii).chars().count() > limits::ANSWER_CHARS {
        return Err(ProblemError::unsuitable(format!(
            "a step of this exercise cannot be typed: {}",
            LimitExceeded::AnswerLength
        )));
    }
    Ok(())
}

/// A detour from `from` through `via` to `to`, with the states' names.
pub struct NamedDetour<'a> {
    pub detour: BypassLabels,
    pub from: &'a str,
    pub via: &'a str,
    pub to: &'a str,
    /// The states that the new label's paths may pass, in words.
    pub between: String,
    pub alphabet: &'a Alphabet,
}

impl NamedDetour<'_> {
    pub(super) fn labels(&self) -> [&Regex; 4] {
        [&self.detour.into, &self.detour.around, &self.detour.out, &self.detour.direct]
    }

    /// "R1 = a, R2 = b, R3 = a, R4 = ∅".
    pub fn values(&self, style: PrintOptions) -> String {
        self.labels()
            .iter()
            .zip(1..)
            .map(|(label, number)| format!("R{number} = {}", brief(label, style)))
            .join(", ")
    }

    /// What is true of the new label, for the coaching of both kinds.
    pub fn coaching(&self) -> StepTexts {
        let Self { from, to, between, .. } = self;
        let ways = format!("from {from} to {to} with only {between} in between");
        StepTexts {
            surplus: format!("the label holds only the words of the ways {ways}"),
            wanted: format!("the label holds the words of all the ways {ways}"),
            ..StepTexts::default()
        }
    }

    /// The word that the answer gets wrong, with the path that reads it.
    pub fn evidence(
        &self,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let Self { from, to, .. } = *self;
        let witness = wrong.witness.as_ref()?;
        let word = style.word(&witness.word);
        let text = match witness.accepted_by {
            ComparedSide::Left => format!(
                "Yours matches {word}, but no way from {from} to {to} with only {} in between \
                 reads that.",
                self.between
            ),
            ComparedSide::Right if witness.word.is_empty() && from == to => {
                format!("Yours misses {word}, which leads from {from} back to {from}.")
            }
            ComparedSide::Right => match self.path_reading(&witness.word, style) {
                Some(path) => format!("Yours misses {word}, which {path} reads."),
                None => format!("Yours misses {word}."),
            },
        };
        Some(WrongAnswerEvidence { text, witness: Some(witness.word.clone()) })
    }

    /// Why `given` is not this label, as a cell of a sheet.
    pub fn explain(&self, given: &Value, style: PrintOptions) -> CellExplanation {
        let expected = ExpectedAnswer::new(AnswerForm::Regex(self.alphabet), self.detour.label());
        let errors = (self.predicted_errors(style), self.predicted_error_pairs());
        CellExplanation::likely(given, &expected, errors, || {
            let label = self.detour.label().into();
            match given.compare(&label, &mut Budget::for_remark()) {
                Ok(AnswerComparison::Different(Some(witness))) => {
                    let verb = if witness.accepted_by == ComparedSide::Left {
                        "matches"
                    } else {
                        "misses"
                    };
                    let word = style.word(&witness.word);
                    format!("By the labels before it, this one wrongly {verb} {word}.")
                }
                _ => "This does not follow from the labels before it.".to_owned(),
            }
        })
    }

    /// A path that reads `word`, such as `p -a-> q -b-> q -a-> r`.
    fn path_reading(&self, word: &str, style: PrintOptions) -> Option<String> {
        const LONGEST_TRACED: usize = 40;
        let cuts = word.char_indices().map(|(cut, _)| cut).chain([word.len()]).collect_vec();
        if cuts.len() > LONGEST_TRACED {
            return None;
        }
        let [into, around, out, direct] =
            self.labels().map(|label| Nfa::from_regex(label, &mut Budget::for_remark()).ok());
        let (into, around, out) = (into?, around?, out?);
        let hop = |from: &str, part: &str, to: &str| match part {
            "" if from == to => String::new(),
            "" => format!(" -{}-> {to}", style.epsilon()),
            _ => format!(" -{part}-> {to}"),
        };
        if direct?.accepts(word) {
            return Some(format!("{}{}", self.from, hop(self.from, word, self.to)));
        }
        // Each cut at which the path can stand at `via`, with a way to get there.
        let mut at_via: Vec<(usize, String)> = Vec::new();
        for &cut in &cuts {
            let entered = into
                .accepts(&word[..cut])
                .then(|| format!("{}{}", self.from, hop(self.from, &word[..cut], self.via)));
            let way = entered.or_else(|| {
                let (earlier, way) =
                    at_via.iter().find(|(earlier, _)| around.accepts(&word[*earlier..cut]))?;
                Some(format!("{way}{}", hop(self.via, &word[*earlier..cut], self.via)))
            });
            at_via.extend(way.map(|way| (cut, way)));
        }
        let (cut, way) = at_via.into_iter().find(|(cut, _)| out.accepts(&word[*cut..]))?;
        Some(way + &hop(self.via, &word[cut..], self.to))
    }
}

/// The outcome of a drill that makes a regex: the student's, and a shorter one if one is found.
pub fn regex_outcome(nfa: &Automaton, own: &Regex, style: PrintOptions) -> DrillOutcome {
    let length = |regex: &Regex| text::count(regex.symbols().count(), "symbol");
    let mut summary = format!("regex: {}   ({})", brief(own, style), length(own));
    match nfa.to_regex(&mut Budget::for_answer()) {
        Ok(short) if short.symbols().count() < own.symbols().count() => {
            summary += &format!("\nShortest found: {}   ({})", short.print(style), length(&short));
        }
        Ok(_) => summary += "\nThe tutor finds none shorter.",
        Err(_) => {}
    }
    DrillOutcome::new(
        own.print(style),
        TutorAndHandoutText::your(summary),
        Some(AutomatonFigure::given(nfa, style)),
    )
}

/// A label ready to be pasted between others, or before a star.
pub fn as_factor(label: &Regex, under_star: bool, style: PrintOptions) -> String {
    let bracketed = under_star || matches!(label.term(), RegexNode::Union(_));
    if bracketed && label.size() <= LONGEST_SHOWN {
        label.print_as_operand(style)
    } else {
        brief(label, style)
    }
}
