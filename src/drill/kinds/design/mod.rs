//! Free construction: a regex, an NFA or a DFA for a language that the prompt describes.

mod coach;
mod condition;
mod credit;
mod sample;
mod sheet;

use super::prelude::*;
use crate::drill::answer::write_automaton;
use crate::drill::problem::workable_subsets;

pub static KIND: Kind = Kind {
    name: "design",
    title: "design",
    task: "Describe the language yourself.",
    lesson: include_str!("lesson.txt"),
    settings: &[&ANSWER],
    extras: &[Extra::MaxStates],
    mistakes: &[&[
        coach::NOT_DETERMINISTIC,
        coach::TOO_MANY_STATES,
        coach::EMPTY_WORD,
        coach::COMPLEMENTED,
        coach::MIRRORED,
        coach::NEVER_LEAVES_ACCEPTING,
    ]],
    build,
    sample: sample::variant,
};

static ANSWER: Choice<Wanted> = Choice {
    key: "answer",
    about: "What the student hands in.",
    values: &[("regex", Wanted::Regex), ("nfa", Wanted::Nfa), ("dfa", Wanted::Dfa)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wanted {
    Regex,
    Nfa,
    Dfa,
}

impl Wanted {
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
struct Design {
    reference: Arc<Automaton>,
    /// A right answer. For a regex that the author did not give, the reference stands in.
    model: Arc<Value>,
    wanted: Wanted,
    max_states: Option<usize>,
    /// A few short words, some in the language and some not.
    examples: Arc<Vec<String>>,
    handed_in: Option<Value>,
    agenda: Agenda<DesignStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (reference, options) = (&problem.given.automaton, &problem.options);
    let wanted = ANSWER.read(options);
    let model = match (wanted, &problem.given.regex) {
        (Wanted::Regex, _) if options.max_states.is_some() => {
            return Err(Unfit::at(
                "max-states",
                "a regex has no states; set `answer: nfa` or `answer: dfa`",
            ));
        }
        (Wanted::Regex, Some(regex)) => regex.clone().into(),
        (Wanted::Regex, None) => problem.given.workable()?.clone().into(),
        _ => smallest_known(problem.given.workable()?, wanted, options.max_states)?.into(),
    };
    let examples = examples(reference);
    let mut agenda = Agenda::new();
    agenda.stage((0..examples.len()).filter(|_| options.guided).map(DesignStep::Member));
    agenda.stage([DesignStep::Design]);
    Ok(Drill::new(Design {
        reference: Arc::new(reference.clone()),
        model: Arc::new(model),
        wanted,
        max_states: options.max_states,
        examples: Arc::new(examples),
        handed_in: None,
        agenda,
    }))
}

/// The minimal DFA, without its dead state if that is one too many, or else the author's NFA.
fn smallest_known(
    reference: &Automaton,
    wanted: Wanted,
    max_states: Option<usize>,
) -> Result<Automaton, Unfit> {
    let minimal = workable_subsets(reference).map(|subsets| subsets.dfa.minimize().to_nfa()).ok();
    let trimmed = minimal
        .as_ref()
        .map(|dfa| dfa.renumbered(&dfa.useful().union(&dfa.start().into()).iter().collect_vec()));
    let mut candidates = minimal.into_iter().chain(trimmed).map(Automaton::from).collect_vec();
    if wanted == Wanted::Nfa {
        candidates.push(reference.clone());
        candidates.sort_by_key(|automaton| automaton.state_count());
    }
    candidates.retain(|automaton| {
        write_automaton(automaton, Style::default()).len() <= limits::ANSWER_CHARS
    });
    let fewest = candidates
        .iter()
        .map(|automaton| automaton.state_count())
        .min()
        .ok_or(Exceeded::AnswerLength)?;
    let fits =
        |automaton: &Automaton| max_states.is_none_or(|most| automaton.state_count() <= most);
    candidates.into_iter().find(fits).ok_or_else(|| {
        let advice = if wanted == Wanted::Nfa {
            "; give a smaller `automaton:` as the reference"
        } else {
            ""
        };
        Unfit::at("max-states", format!("the smallest answer known has {fewest} states{advice}"))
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

impl Construction for Design {
    type Step = DesignStep;

    fn open(&self) -> Vec<DesignStep> {
        self.agenda.open()
    }

    fn steps_left(&self) -> usize {
        self.agenda.left()
    }

    fn describe(&self, step: DesignStep) -> Step {
        match step {
            DesignStep::Member(example) => {
                Step::new("member").about("word", self.examples[example].as_str())
            }
            DesignStep::Design => Step::new("design")
                .with("answer", ANSWER.word(self.wanted))
                .with("alphabet", self.reference.alphabet().iter().map(String::from).collect_vec())
                .with("max-states", self.max_states),
        }
    }

    fn expect(&self, step: DesignStep) -> Expected<'_> {
        let alphabet = self.reference.alphabet();
        match (step, self.wanted) {
            (DesignStep::Member(example), _) => {
                Expected::yes_or_no(self.reference.accepts(&self.examples[example]))
            }
            (DesignStep::Design, Wanted::Regex) => {
                Expected::new(Form::Regex(alphabet), Value::clone(&self.model))
            }
            (DesignStep::Design, _) => {
                Expected::new(Form::Automaton(alphabet), Value::clone(&self.model))
            }
        }
    }

    fn record(&mut self, step: DesignStep, value: Value) {
        self.agenda.tick(step);
        if step == DesignStep::Design {
            self.handed_in = Some(value);
        }
    }

    fn objection(&self, _: DesignStep, given: &Value) -> Option<Slip> {
        match given {
            Value::Automaton(automaton) => self.broken_rule(automaton),
            _ => None,
        }
    }

    fn partial_credit(&self, step: DesignStep, given: &Value) -> f64 {
        /// What is left of the credit of an answer of the wrong sort or size.
        const BROKEN_RULE: f64 = 0.5;
        /// An answer can agree on all the words that are weighed, and still be wrong.
        const MOST: f64 = 0.9;
        let mut budget = Budget::for_remark();
        let Ok(Some(language)) = given.language(&mut budget) else { return 0.0 };
        let share = credit::agreement(&language, &self.reference, &mut budget)
            .map_or(0.0, |share| share.min(MOST));
        if self.objection(step, given).is_some() { share * BROKEN_RULE } else { share }
    }
}
