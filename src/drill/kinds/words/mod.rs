//! Giving words: in a language, outside it, a shortest, or one that tells two languages apart.

mod coach;
mod sample;
#[cfg(test)]
mod tests;

use super::prelude::*;
use super::shared::stated::{self, ShownLanguage};
use super::shared::word_search::first_words;
use crate::alphabet::Alphabet;
use crate::language::all_words;

pub static KIND: Kind = Kind {
    name: "words",
    title: "finding words",
    task: "Find the words that are asked for.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &FIND, &SECOND],
    mistakes: &[coach::MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks { takes_any_description: true, ..KindHooks::NONE },
    #[cfg(test)]
    tests: tests::TESTS,
};

/// `None` asks for a shortest word, another, and one outside.
static FIND: YamlChoiceKey<Option<WordsStep>> = YamlChoiceKey {
    name: "find",
    about: "Which words to give. With `second`, the default is `difference`.",
    values: &[
        ("examples", None),
        ("member", Some(WordsStep::Member)),
        ("non-member", Some(WordsStep::NonMember)),
        ("shortest", Some(WordsStep::Shortest)),
        ("difference", Some(WordsStep::Difference)),
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WordsStep {
    Shortest,
    /// One that has not been given yet.
    Member,
    NonMember,
    Difference,
}

#[derive(Clone)]
struct WordsDrill {
    languages: Arc<Vec<ShownLanguage>>,
    alphabet: Alphabet,
    /// For each step, the first words that will do: enough that one is new, if one exists.
    firsts: Arc<Vec<(WordsStep, Vec<String>)>>,
    given: Vec<(WordsStep, Option<String>)>,
}

impl WordsStep {
    /// `inside` says which languages have the word.
    fn takes(self, inside: &[bool]) -> bool {
        match self {
            Self::Shortest | Self::Member => inside[0],
            Self::NonMember => !inside[0],
            Self::Difference => !inside.iter().all_equal(),
        }
    }
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let steps = match FIND.get(problem) {
        None if SECOND.get(problem).is_some() => vec![WordsStep::Difference],
        None => vec![WordsStep::Shortest, WordsStep::Member, WordsStep::NonMember],
        Some(step) => vec![step],
    };
    let languages = match steps[..] {
        [WordsStep::Difference] => vec![
            ShownLanguage::new("M1", problem.language()?),
            ShownLanguage::new("M2", problem.second()?),
        ],
        _ if SECOND.get(problem).is_some() => {
            return Err(ProblemError::unsuitable("only `find: difference` takes two languages")
                .at(SECOND.name()));
        }
        _ => vec![ShownLanguage::new("The language", problem.language()?)],
    };
    let alphabet = languages
        .iter()
        .fold(Alphabet::default(), |all, it| all.union(it.given.automaton.alphabet()));
    let mut drill = WordsDrill {
        languages: Arc::new(languages),
        alphabet,
        firsts: Arc::default(),
        given: Vec::new(),
    };
    drill.firsts = Arc::new(
        steps
            .into_iter()
            .map(|step| Ok::<_, ProblemError>((step, drill.first_two(step)?)))
            .try_collect()?,
    );
    Ok(Drill::new(drill))
}

impl WordsDrill {
    fn inside(&self, word: &str, budget: &mut Budget) -> Result<Vec<bool>, LimitExceeded> {
        self.languages.iter().map(|it| it.given.contains(word, budget)).collect()
    }

    fn first_two(&self, step: WordsStep) -> Result<Vec<String>, ProblemError> {
        const WORDS_TRIED: usize = 20_000;
        let mut budget = Budget::for_answer();
        if self.languages.iter().all(|it| it.given.lacks_automaton.is_none()) {
            let automata: Vec<_> = self
                .languages
                .iter()
                .map(|it| it.given.small_automaton().map(Automaton::nfa))
                .try_collect()?;
            return Ok(first_words(
                &self.alphabet,
                &automata,
                |inside| step.takes(inside),
                2,
                &mut budget,
            )?);
        }
        let mut found = Vec::new();
        for word in all_words(&self.alphabet).take(WORDS_TRIED) {
            found.extend(step.takes(&self.inside(&word, &mut budget)?).then_some(word));
            if found.len() == if step == WordsStep::Member { 2 } else { 1 } {
                return Ok(found);
            }
        }
        Err(ProblemError::unsuitable(
            "no short word answers this, and without an automaton nothing shows that no word does",
        ))
    }

    fn is_repeated(&self, step: WordsStep, word: &str) -> bool {
        step == WordsStep::Member && self.given.iter().any(|(_, old)| old.as_deref() == Some(word))
    }

    fn firsts(&self, step: WordsStep) -> impl Iterator<Item = &String> {
        self.firsts
            .iter()
            .filter(move |it| it.0 == step)
            .flat_map(|it| &it.1)
            .filter(move |word| !self.is_repeated(step, word))
    }
}

impl Construction for WordsDrill {
    type Step = WordsStep;

    fn open(&self) -> Vec<WordsStep> {
        Vec::from_iter(self.firsts.get(self.given.len()).map(|it| it.0))
    }

    fn steps_left(&self) -> usize {
        self.firsts.len() - self.given.len()
    }

    fn describe(&self, step: WordsStep) -> Step {
        Step::new(FIND.word(Some(step)))
    }

    fn expect(&self, step: WordsStep) -> ExpectedAnswer<'_> {
        ExpectedAnswer::new(
            AnswerForm::WordOrNone(&self.alphabet),
            self.firsts(step).next().cloned(),
        )
    }

    fn judge(
        &self,
        step: WordsStep,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let objection = match given {
            Value::Word(word) => self.objection(step, word, &self.inside(word, budget)?),
            _ if *given == expected.right => None,
            _ => Some(PredictedError::unnamed(given.clone(), "There is such a word.")),
        };
        Ok(objection.map_or(Verdict::Right, |objection| Verdict::Right.but(objection)))
    }

    fn is_shown_by_run(&self, step: WordsStep, word: &str) -> bool {
        let inside = self.inside(word, &mut Budget::for_remark());
        inside.is_ok_and(|inside| self.objection(step, word, &inside).is_none())
    }

    fn record(&mut self, step: WordsStep, value: Value) -> Result<(), InternalError> {
        self.given.push((step, if let Value::Word(word) = value { Some(word) } else { None }));
        Ok(())
    }
}

impl DrillView for WordsDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        stated::givens(&self.languages)
    }

    fn worksheet(&self, focus: Option<WordsStep>, style: PrintOptions) -> Worksheet {
        let rows = self.firsts.iter().enumerate().map(|(at, &(step, _))| {
            let word = self
                .given
                .get(at)
                .map(|(_, word)| word.as_ref().map_or("none".to_owned(), |word| style.word(word)));
            vec![FIND.word(Some(step)).into(), Cell::slot(word, focus == Some(step))]
        });
        Worksheet::new(
            "Your words",
            stated::tables(&self.languages, style).into_iter().chain([Table::of_rows(rows)]),
        )
    }

    fn figures(&self, _: Option<WordsStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        stated::figures(&self.languages, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let form = AnswerForm::WordOrNone(&self.alphabet);
        let result =
            self.given.iter().map(|(_, word)| form.write(&word.clone().into(), style)).join("; ");
        let summary = match &self.given[..] {
            [(WordsStep::Difference, None)] => {
                "No word tells them apart, so they are the same language."
            }
            [(WordsStep::Difference, _)] => {
                "One word is enough to show that the two languages differ."
            }
            _ => "Each answer fits the language.",
        };
        DrillOutcome::new(result, summary, None)
    }
}
