use super::prelude::*;

pub static KIND: Kind = Kind {
    name: "example",
    title: "a word of a given length",
    task: "Find a word of the given length.",
    lesson: "Count the symbols.\n\nExample: abb has length 3.",
    keys: &[&LENGTH],
    mistakes: &[],
    build,
    generator: None,
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static LENGTH: YamlValueKey<usize> =
    YamlValueKey::count("length", "The length of the word.", |length| format!("length {length}"));

#[derive(Clone)]
struct WordOfLength {
    alphabet: crate::alphabet::Alphabet,
    length: usize,
    answer: Option<Regex>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let length = *LENGTH.get(problem).ok_or(ProblemError::missing("add `length:`"))?;
    Ok(Drill::new(WordOfLength { alphabet: "ab".chars().collect(), length, answer: None }))
}

impl Construction for WordOfLength {
    type Step = ();

    fn open(&self) -> Vec<()> {
        vec![(); self.steps_left()]
    }

    fn steps_left(&self) -> usize {
        usize::from(self.answer.is_none())
    }

    fn describe(&self, (): ()) -> Step {
        Step::new("word")
    }

    fn expect(&self, (): ()) -> ExpectedAnswer<'_> {
        let model = Regex::concat(vec![Regex::symbol('a'); self.length]);
        ExpectedAnswer::new(AnswerForm::Regex(&self.alphabet), model)
    }

    fn judge(
        &self,
        (): (),
        _: &ExpectedAnswer,
        given: &Value,
        _: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let is_word = |regex: &Regex| *regex == Regex::concat(regex.symbols().map(Regex::symbol));
        Ok(match given {
            Value::Regex(regex) if is_word(regex) && regex.size() == self.length => Verdict::Right,
            _ => {
                let why = "That is not one word of the length asked for.";
                Verdict::Right.but(PredictedError::unnamed(given.clone(), why))
            }
        })
    }

    fn record(&mut self, (): (), value: Value) -> Result<(), InternalError> {
        let Value::Regex(word) = value else { return Err(InternalError::AnswerType) };
        self.answer = Some(word);
        Ok(())
    }
}

impl Coach for WordOfLength {
    fn coach(&self, (): (), _: PrintOptions) -> StepTexts {
        StepTexts {
            question: format!("Give a word of length {} over {}.", self.length, self.alphabet),
            rule: "The length of a word is its number of symbols.".to_owned(),
            look: "Any symbols will do.".to_owned(),
            almost: "Repeat one symbol.".to_owned(),
            reason: "It has that many symbols.".to_owned(),
            wanted: "the answer is one word of that length".to_owned(),
            ..StepTexts::default()
        }
    }
}

impl DrillView for WordOfLength {
    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let Some(word) = &self.answer else { return InternalError::NoResult.into() };
        DrillOutcome::new(word.print(style), "That word has the length asked for.", None)
    }
}

#[cfg(test)]
mod tests {
    use super::LENGTH;
    use crate::drill::tests::prelude::*;

    pub const TESTS: KindTests = KindTests {
        has_many_answers: true,
        ..KindTests::new(
            |solved| Some(&solved.result.len()) == LENGTH.get(solved.problem),
            || vec![(LENGTH.set(Problem::default(), 3_usize), "abb")],
        )
    };
}
