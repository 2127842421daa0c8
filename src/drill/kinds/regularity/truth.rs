//! Whether the language of an exercise is regular, and a model argument for that.

use crate::drill::answer::RegularityArgumentForm;
use crate::drill::kinds::prelude::*;
use crate::drill::problem::subsets_within_limit;
use crate::language::{
    self, CompileError, Description, DfaOrDescription, FoolingResult, PumpingGameResult,
};
use crate::notation::PlusMeaning;

pub static REGULAR: YamlValueKey<String> = YamlValueKey::text(
    "regular",
    "`false` says that the language is not regular. A regular one has a DFA or a reference.",
);
pub static SOLUTION: YamlValueKey<String> = YamlValueKey::text(
    "solution",
    "A word in terms of p, or `WORD; SUFFIX` in terms of i and j. Otherwise one is looked for.",
);

/// The value of [`REGULAR`] in a students' copy.
const HIDDEN: &str = "hidden";

pub enum TrueVerdict {
    /// `dfa` is minimal and complete.
    Regular {
        dfa: Nfa,
        model: Value,
    },
    NotRegular {
        model: Value,
    },
    Hidden,
}

impl TrueVerdict {
    pub fn of(problem: &Problem, method: RegularityArgumentForm) -> Result<Self, ProblemError> {
        let (given, refuse) = (problem.language()?, |message: &str| {
            Err(ProblemError::unsuitable(message).at(REGULAR.name()))
        });
        let stated = match REGULAR.get(problem).map(|it| it.to_lowercase()).as_deref() {
            None => None,
            Some(HIDDEN) => return Ok(Self::Hidden),
            Some("true" | "yes") => Some(true),
            Some("false" | "no") => Some(false),
            Some(_) => return refuse("write true or false"),
        };
        // A limit is met only where the form promises a DFA.
        if stated == Some(true) || matches!(given.lacks_automaton, Some(CompileError::Limit(_))) {
            given.require_automaton()?;
        }
        let Some(description) =
            given.description.as_ref().filter(|_| given.lacks_automaton.is_some())
        else {
            if stated == Some(false) {
                return refuse("the language has an automaton, so it is regular");
            }
            let dfa = subsets_within_limit(given.small_automaton()?)?.dfa.minimize().to_nfa();
            let model = given
                .regex
                .clone()
                .map_or_else(|| Automaton::from(dfa.clone()).into(), Value::from);
            return Ok(Self::Regular { dfa, model });
        };
        let model = match SOLUTION.get(problem) {
            Some(text) => {
                let read = AnswerForm::Argument(description.alphabet(), method)
                    .read(text, PlusMeaning::Union);
                read.map_err(|error| ProblemError::unsuitable(error.message).at(SOLUTION.name()))?
            }
            None => find_model(description, method)?,
        };
        Ok(Self::NotRegular { model })
    }

    pub fn is_regular(&self) -> Option<bool> {
        match self {
            Self::Regular { .. } => Some(true),
            Self::NotRegular { .. } => Some(false),
            Self::Hidden => None,
        }
    }

    pub fn model(&self) -> Value {
        match self {
            Self::Regular { model, .. } | Self::NotRegular { model } => model.clone(),
            Self::Hidden => Value::NoWord,
        }
    }
}

fn find_model(
    description: &Description,
    method: RegularityArgumentForm,
) -> Result<Value, ProblemError> {
    let mut budget = Budget::default();
    let (found, example) = match method {
        RegularityArgumentForm::FoolingSet => (
            language::find_fooling_set(description, &mut budget).map(Value::FoolingSet),
            "a^i; b^i",
        ),
        _ => (language::find_pumping_word(description, &mut budget).map(Value::Family), "a^p b^p"),
    };
    found.ok_or_else(|| {
let doubt = few_classes(description).map(|doubt| format!("{doubt}, and ")).unwrap_or_default();
ProblemError::unsuitable(format!(
"{doubt}no argument that it is not regular was found. If it is regular, add a `regex:` or \
`automaton:` for it; if not, give an argument, as in `solution: {example}`"
))
})
}

fn few_classes(description: &Description) -> Option<String> {
    let count = language::few_classes(description, &mut Budget::for_answer())?;
    Some(format!(
        "the short words fall into few classes (only {count}), so the language may be regular"
    ))
}

/// Few classes are no cause for doubt if the model argument holds well past their number.
pub fn doubts(problem: &Problem) -> Vec<String> {
    let given = LANGUAGE.get(problem).filter(|given| given.lacks_automaton.is_some());
    let Some(description) = given.and_then(|given| given.description.as_deref()) else {
        return Vec::new();
    };
    let (language, budget) = (DfaOrDescription::Described(description), &mut Budget::for_answer());
    let holds = match TrueVerdict::of(problem, super::METHOD.get(problem)).map(|it| it.model()) {
        Ok(Value::Family(word)) => {
            matches!(
                language::play(language, &word, budget),
                Ok(PumpingGameResult::Wins { last_p: 6.. })
            )
        }
        Ok(Value::FoolingSet(set)) => {
            matches!(set.check(language, budget), Ok(FoolingResult::Holds(13..)))
        }
        _ => false,
    };
    Vec::from_iter(few_classes(description).filter(|_| !holds))
}

/// The description alone. A language that is given as a regex or automaton hides nothing.
pub fn without_answers(problem: &Problem) -> Option<Problem> {
    let description = Description::clone(LANGUAGE.get(problem)?.description.as_ref()?);
    let mut public = Problem::new(GivenLanguage::only_described(description), problem.clone());
    public.values.remove(SOLUTION.name());
    Some(REGULAR.set(public, HIDDEN))
}
