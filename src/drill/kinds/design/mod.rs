//! Free construction: a regex, an NFA or a DFA for a language that the prompt describes.

mod coach;

mod credit;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::sample::trimmed;
use super::shared::stated::{self, GivenVisibility, ShownLanguage};
use crate::drill::answer::write_automaton;
use crate::drill::problem::subsets_within_limit;

pub static KIND: Kind = Kind {
    name: "design",
    title: "design",
    task: "Describe the language yourself.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &ANSWER, &MAX_STATES, &GIVEN],
    mistakes: &[&[
        coach::NOT_DETERMINISTIC,
        coach::TOO_MANY_STATES,
        coach::EMPTY_WORD,
        coach::COMPLEMENTED,
        coach::MIRRORED,
        coach::NEVER_LEAVES_ACCEPTING,
    ]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks { without_answers, takes_own_file: true, ..KindHooks::NONE },
    #[cfg(test)]
    tests: tests::TESTS,
};

static MAX_STATES: YamlValueKey<usize> = YamlValueKey::count_or_minimal(
    "max-states",
    "The most states that the answer may have, or `minimal`.",
    |most| format!("at most {}", text::count(most, "state")),
);

static GIVEN: YamlChoiceKey<GivenVisibility> = YamlChoiceKey {
    values: &[("hidden", GivenVisibility::Hidden), ("shown", GivenVisibility::Shown)],
    ..stated::GIVEN
};

static ANSWER: YamlChoiceKey<DesignAnswer> = YamlChoiceKey {
    name: "answer",
    about: "What the student hands in.",
    values: &[
        ("regex", DesignAnswer::Regex),
        ("nfa", DesignAnswer::Nfa),
        ("dfa", DesignAnswer::Dfa),
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DesignAnswer {
    Regex,
    Nfa,
    Dfa,
}

impl DesignAnswer {
    fn noun(self) -> &'static str {
        match self {
            Self::Regex => "a regex",
            Self::Nfa => "an NFA",
            Self::Dfa => "a DFA",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DesignStep {
    /// Whether the example at this position is in the language.
    Member(usize),
    Design,
}

#[derive(Clone)]
struct DesignDrill {
    reference: Arc<Automaton>,
    /// The model answer. If a regex is wanted and the author gave an automaton, that automaton.
    model: Arc<Value>,
    wanted: DesignAnswer,
    max_states: Option<usize>,
    /// Whether the DFA must be minimal. Its number of states is then never told.
    must_be_minimal: bool,
    /// The reference, if the student sees it.
    shown: Option<Arc<ShownLanguage>>,
    /// A few short words, some in the language and some not.
    examples: Arc<Vec<String>>,
    handed_in: Option<Value>,
    step_plan: StepPlan<DesignStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (given, wanted) = (problem.language()?, ANSWER.get(problem));
    let (reference, max_states) = (&given.automaton, MAX_STATES.get(problem).copied());
    let must_be_minimal = MAX_STATES.is_minimal(problem);
    let model = match (wanted, &given.regex) {
        (DesignAnswer::Regex | DesignAnswer::Nfa, _) if must_be_minimal => {
            let message = "`minimal` needs `answer: dfa`; for an NFA, give a number";
            return Err(ProblemError::unsuitable(message).at(MAX_STATES.name()));
        }
        (DesignAnswer::Regex, _) if max_states.is_some() => {
            return Err(ProblemError::unsuitable(
                "a regex has no states; set `answer: nfa` or `answer: dfa`",
            )
            .at(MAX_STATES.name()));
        }
        (DesignAnswer::Regex, Some(regex)) => regex.clone().into(),
        (DesignAnswer::Regex, None) => given.small_automaton()?.clone().into(),
        _ => smallest_known(given.small_automaton()?, wanted, max_states)?.into(),
    };
    let examples = examples(reference);
    let mut step_plan = StepPlan::new();
    step_plan.stage((0..examples.len()).filter(|_| problem.is_guided()).map(DesignStep::Member));
    step_plan.stage([DesignStep::Design]);
    Ok(Drill::new(DesignDrill {
        reference: Arc::new(reference.clone()),
        model: Arc::new(model),
        wanted,
        max_states,
        must_be_minimal,
        shown: ShownLanguage::only(given, GIVEN.get(problem)).map(Arc::new),
        examples: Arc::new(examples),
        handed_in: None,
        step_plan,
    }))
}

/// The empty language stands in for the reference. Guided steps go, as their words come from it.
fn without_answers(problem: &Problem) -> Option<Problem> {
    if GIVEN.get(problem) == GivenVisibility::Shown {
        return None;
    }
    let options = Problem { values: problem.values.clone(), ..Problem::default() };
    Some(Problem::new(GivenLanguage::placeholder(problem.alphabet()?), options))
}

/// The minimal DFA, without its dead state if that is one too many, or else the author's NFA.
fn smallest_known(
    reference: &Automaton,
    wanted: DesignAnswer,
    max_states: Option<usize>,
) -> Result<Automaton, ProblemError> {
    let minimal =
        subsets_within_limit(reference).map(|subsets| subsets.dfa.minimize().to_nfa()).ok();
    let trimmed = minimal.as_ref().map(trimmed);
    let mut candidates = minimal.into_iter().chain(trimmed).map(Automaton::from).collect_vec();
    if wanted == DesignAnswer::Nfa {
        candidates.push(reference.clone());
        candidates.sort_by_key(|automaton| automaton.state_count());
    }
    candidates.retain(|automaton| {
        write_automaton(automaton, PrintOptions::default()).len() <= limits::ANSWER_CHARS
    });
    let fewest = candidates
        .iter()
        .map(|automaton| automaton.state_count())
        .min()
        .ok_or(LimitExceeded::AnswerLength)?;
    let fits =
        |automaton: &Automaton| max_states.is_none_or(|most| automaton.state_count() <= most);
    candidates.into_iter().find(fits).ok_or_else(|| {
        let advice = if wanted == DesignAnswer::Nfa {
            "; give a smaller `automaton:` as the reference"
        } else {
            ""
        };
        ProblemError::unsuitable(format!("the smallest answer known has {fewest} states{advice}"))
            .at(MAX_STATES.name())
    })
}

/// The first two words in the language and the first two outside it, among the short ones.
fn examples(reference: &Nfa) -> Vec<String> {
    const WORDS_TRIED: usize = 128;
    const OF_EACH: usize = 2;
    let mut pending =
        std::collections::VecDeque::from([(String::new(), reference.start_closure())]);
    let (mut found, mut examples) = ([0, 0], Vec::new());
    for _ in 0..WORDS_TRIED {
        let Some((word, states)) = pending.pop_front().filter(|_| examples.len() < 2 * OF_EACH)
        else {
            break;
        };
        let longer = reference
            .alphabet()
            .iter()
            .map(|symbol| (format!("{word}{symbol}"), reference.advance(&states, symbol)));
        pending.extend(longer.take(WORDS_TRIED.saturating_sub(pending.len())));
        let found = &mut found[usize::from(states.meets(reference.accepting()))];
        *found += 1;
        if *found <= OF_EACH {
            examples.push(word);
        }
    }
    examples
}

impl Construction for DesignDrill {
    type Step = DesignStep;

    fn open(&self) -> Vec<DesignStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: DesignStep) -> Step {
        match step {
            DesignStep::Member(example) => {
                Step::new("member").about("word", self.examples[example].as_str())
            }
            DesignStep::Design => Step::new("design")
                .with("answer", ANSWER.word(self.wanted))
                .with("alphabet", self.reference.alphabet().iter().map(String::from).collect_vec())
                .with(
                    "max-states",
                    if self.must_be_minimal {
                        "minimal".into()
                    } else {
                        serde_json::Value::from(self.max_states)
                    },
                ),
        }
    }

    fn expect(&self, step: DesignStep) -> ExpectedAnswer<'_> {
        let alphabet = self.reference.alphabet();
        match (step, self.wanted) {
            (DesignStep::Member(example), _) => {
                ExpectedAnswer::yes_or_no(self.reference.accepts(&self.examples[example]))
            }
            (DesignStep::Design, DesignAnswer::Regex) => {
                ExpectedAnswer::new(AnswerForm::Regex(alphabet), Value::clone(&self.model))
            }
            (DesignStep::Design, _) => {
                ExpectedAnswer::new(AnswerForm::Automaton(alphabet), Value::clone(&self.model))
            }
        }
    }

    fn record(&mut self, step: DesignStep, value: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        if step == DesignStep::Design {
            self.handed_in = Some(value);
        }
        Ok(())
    }

    fn judge(
        &self,
        _: DesignStep,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let verdict = Verdict::by_model(expected, given, budget)?;
        Ok(match self.broken_rule(given) {
            Some(objection) => verdict.but(objection),
            None => verdict,
        })
    }

    fn is_shown_by_run(&self, step: DesignStep, word: &str) -> bool {
        matches!(step, DesignStep::Member(example) if self.shown.is_some() && self.examples[example] == word)
    }

    fn partial_credit(&self, _: DesignStep, wrong: &WrongAnswer) -> f64 {
        /// What is left of the credit of an answer of the wrong sort or size.
        const BROKEN_RULE: f64 = 0.5;
        /// An answer can agree on all the words that are weighed, and still be wrong.
        const MOST: f64 = 0.9;
        let mut budget = Budget::for_remark();
        let Ok(Some(language)) = wrong.given.language(&mut budget) else { return 0.0 };
        let share = credit::agreement(&language, &self.reference, &mut budget)
            .map_or(0.0, |share| share.min(MOST));
        if wrong.objection.is_some() { share * BROKEN_RULE } else { share }
    }
}
