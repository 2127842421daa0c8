//! Multiple choice: the student picks the one right option, or all of them.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::misreading;
use super::shared::stated::ShownLanguage;
use crate::automaton::DistinguishingWord;
use crate::drill::ChoiceOption;

pub static KIND: Kind = Kind {
    name: "choice",
    title: "multiple choice",
    task: "Find what has the same language as the one given.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &OPTIONS, &PICK, &sample::AMONG],
    mistakes: &[misreading::MISTAKES, &[coach::OPTION_MISSED]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks {
        is_language_optional: true,
        takes_any_description: true,
        without_answers,
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

const MOST_OPTIONS: usize = 20;

static OPTIONS: YamlValueKey<Vec<ChoiceOption>> =
    YamlValueKey::options("options", "What there is to pick from: texts, regexes or automata.");

static PICK: YamlChoiceKey<OptionsToPick> = YamlChoiceKey {
    name: "pick",
    about: "Whether exactly one option is right, or any number.",
    values: &[("one", OptionsToPick::One), ("several", OptionsToPick::Several)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum OptionsToPick {
    One,
    Several,
}

struct MarkedOption {
    written: ChoiceOption,
    is_right: bool,
    /// If it was marked by its language: a word on which that (the left side) is not the given one.
    difference: Option<DistinguishingWord>,
}

#[derive(Clone)]
struct ChoiceDrill {
    subject: Option<Arc<ShownLanguage>>,
    options: Arc<Vec<MarkedOption>>,
    pick: OptionsToPick,
    /// Whether the right options are those with the given language, and not those that an author marked.
    is_by_language: bool,
    is_answered: bool,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let unsuitable = |message: &str| ProblemError::unsuitable(message).at(OPTIONS.name());
    let written = OPTIONS.get(problem).ok_or(ProblemError::missing("add `options:`"))?;
    if !(2..=MOST_OPTIONS).contains(&written.len()) {
        return Err(unsuitable(&format!("give from 2 to {MOST_OPTIONS} options")));
    }
    let (subject, pick) = (LANGUAGE.get(problem), PICK.get(problem));
    let is_unmarked = written.iter().all(|option| option.is_right.is_none());
    let reference =
        subject.filter(|_| is_unmarked && written.iter().all(|option| option.language.is_some()));
    if is_unmarked && reference.is_none() {
        return Err(unsuitable(
            "no option is marked; write the right one as {text: ..., right: true}",
        ));
    }
    if let Some(reference) = reference {
        let languages = written.iter().filter_map(|option| option.language.as_ref());
        languages.chain([reference]).try_for_each(GivenLanguage::require_automaton)?;
    }
    let mut budget = Budget::for_answer();
    let options: Vec<_> =
        written.iter().map(|option| mark(option, reference, &mut budget)).try_collect()?;
    let right = options.iter().positions(|option| option.is_right).map(|it| it + 1).collect_vec();
    if pick == OptionsToPick::One && right.len() != 1 {
        let fault = match right.is_empty() {
            true => "no option is right".to_owned(),
            false => format!("options {} are right", text::and_list(right)),
        };
        return Err(unsuitable(&format!("{fault}; if that is meant, add `pick: several`")));
    }
    Ok(Drill::new(ChoiceDrill {
        subject: subject.map(|given| Arc::new(ShownLanguage::new("Given", given))),
        options: Arc::new(options),
        pick,
        is_by_language: reference.is_some(),
        is_answered: false,
    }))
}

/// The first option stands in for the right one. A language behind a text is left out too.
fn without_answers(problem: &Problem) -> Option<Problem> {
    let written = OPTIONS.get(problem)?;
    let is_secret = |it: &ChoiceOption| {
        it.is_right.is_some() || it.why.is_some() || (it.text.is_some() && it.language.is_some())
    };
    let public = written.iter().enumerate().map(|(at, option)| ChoiceOption {
        text: option.text.clone(),
        language: option.language.clone().filter(|_| option.text.is_none()),
        is_right: Some(at == 0),
        ..ChoiceOption::default()
    });
    written.iter().any(is_secret).then(|| OPTIONS.set(problem.clone(), public.collect_vec()))
}

/// With a `reference`, an option is right if it has the same language.
fn mark(
    option: &ChoiceOption,
    reference: Option<&GivenLanguage>,
    budget: &mut Budget,
) -> Result<MarkedOption, LimitExceeded> {
    let written = option.clone();
    let Some((own, reference)) = option.language.as_ref().zip(reference) else {
        let is_right = option.is_right == Some(true);
        return Ok(MarkedOption { written, is_right, difference: None });
    };
    let difference = own.automaton.difference(&reference.automaton, budget)?;
    Ok(MarkedOption { written, is_right: difference.is_none(), difference })
}

impl ChoiceDrill {
    fn right(&self) -> BTreeSet<usize> {
        self.options.iter().positions(|option| option.is_right).collect()
    }
}

impl Construction for ChoiceDrill {
    type Step = ();

    fn open(&self) -> Vec<()> {
        vec![(); self.steps_left()]
    }

    fn steps_left(&self) -> usize {
        usize::from(!self.is_answered)
    }

    fn describe(&self, (): ()) -> Step {
        let options = self.options.iter().map(|option| option.label(PrintOptions::default()));
        Step::new("pick").with("pick", PICK.word(self.pick)).with("options", options.collect_vec())
    }

    fn expect(&self, (): ()) -> ExpectedAnswer<'_> {
        let (count, several) = (self.options.len(), self.pick == OptionsToPick::Several);
        ExpectedAnswer::new(AnswerForm::Picks { count, several }, Value::Picks(self.right()))
    }

    fn record(&mut self, (): (), _: Value) -> Result<(), InternalError> {
        self.is_answered = true;
        Ok(())
    }
}
