//! The Nerode classes of a regular language, and so the least number of states.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::stated::ShownLanguage;
use crate::drill::answer::WordSet;
use crate::drill::problem::subsets_within_limit;
use crate::language::all_words;

pub static KIND: Kind = Kind {
    name: "classes",
    title: "Nerode classes",
    task: "Find the classes of this language: the groups of words that no suffix tells apart.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &ASKS_ALL],
    mistakes: &[coach::MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static ASKS_ALL: YamlChoiceKey<bool> = YamlChoiceKey {
    name: "ask",
    about: "Whether to find the classes, or only to count them.",
    values: &[("all", true), ("count", false)],
};

const WORDS_TO_SORT: usize = 7;
/// With more classes than this, a word for each is not asked.
const MOST_LISTED: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ClassesStep {
    /// Whether one of the two words to part is in the language.
    Member(usize),
    /// A suffix that parts two words.
    Part,
    Sort,
    Representatives,
    Count,
}

#[derive(Clone)]
struct ClassesDrill {
    shown: Arc<ShownLanguage>,
    /// Minimal and complete, so that its states are the classes.
    dfa: Arc<Nfa>,
    /// A shortest word of each class.
    shortest: Arc<Vec<String>>,
    to_sort: Arc<Vec<String>>,
    /// Two words, and a shortest suffix that parts them.
    pair: Option<[String; 3]>,
    answers: Vec<(ClassesStep, Value)>,
    step_plan: StepPlan<ClassesStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let given = problem.language()?;
    let dfa = subsets_within_limit(given.small_automaton()?)?.dfa.minimize();
    // States are numbered in the order in which a search by length finds them.
    let mut shortest = vec![String::new()];
    for from in StateId::all(dfa.state_count()) {
        for (to, symbol) in dfa.row(from).iter().zip(given.automaton.alphabet().iter()) {
            if to.index() == shortest.len() {
                shortest.push(format!("{}{symbol}", shortest[from.index()]));
            }
        }
    }
    let dfa = dfa.to_nfa();
    let mut drill = ClassesDrill {
        shown: Arc::new(ShownLanguage::new(
            format!("The language, over {}", dfa.alphabet()),
            given,
        )),
        to_sort: Arc::new(all_words(dfa.alphabet()).take(WORDS_TO_SORT).collect()),
        dfa: Arc::new(dfa),
        shortest: Arc::new(shortest),
        pair: None,
        answers: Vec::new(),
        step_plan: StepPlan::new(),
    };
    if ASKS_ALL.get(problem) {
        let pairs = drill.shortest.iter().take(WORDS_TO_SORT).tuple_combinations();
        let parted = pairs.filter_map(|(one, other): (&String, &String)| {
            Some([one.clone(), other.clone(), drill.parting_suffix(one, other)?])
        });
        drill.pair = parted.max_by_key(|[.., suffix]| suffix.chars().count().min(2));
        let guided = (0..2).filter(|_| problem.is_guided() && drill.pair.is_some());
        drill.step_plan.stage(guided.map(ClassesStep::Member));
        drill.step_plan.stage(drill.pair.is_some().then_some(ClassesStep::Part));
        drill.step_plan.stage([ClassesStep::Sort]);
        drill
            .step_plan
            .stage((drill.shortest.len() <= MOST_LISTED).then_some(ClassesStep::Representatives));
    }
    drill.step_plan.stage([ClassesStep::Count]);
    Ok(Drill::new(drill))
}

impl ClassesDrill {
    fn to_part(&self, at: usize) -> &str {
        self.pair.as_ref().map_or("", |words| &words[at])
    }

    fn class_of(&self, word: &str) -> StateSet {
        self.dfa.run(word).last().unwrap_or_default()
    }

    fn parting_suffix(&self, one: &str, other: &str) -> Option<String> {
        let [one, other] = [one, other].map(|word| self.dfa.with_start(self.class_of(word)));
        Some(one.difference(&other, &mut Budget::for_answer()).ok()??.word)
    }

    fn sorted_by<K: std::hash::Hash + Eq>(&self, key: impl Fn(&str) -> K) -> Value {
        let groups = self.to_sort.iter().cloned().into_group_map_by(|word| key(word));
        Value::WordGroups(groups.into_values().map(WordSet::from_iter).collect())
    }
}

impl Construction for ClassesDrill {
    type Step = ClassesStep;

    fn open(&self) -> Vec<ClassesStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: ClassesStep) -> Step {
        match step {
            ClassesStep::Part => Step::new("suffix")
                .with("words", self.pair.iter().flat_map(|it| it[..2].to_vec()).collect_vec()),
            ClassesStep::Member(at) => Step::new("member").about("word", self.to_part(at)),
            ClassesStep::Sort => Step::new("sort").with("words", self.to_sort.to_vec()),
            ClassesStep::Representatives => Step::new("representatives"),
            ClassesStep::Count => Step::new("count"),
        }
    }

    fn expect(&self, step: ClassesStep) -> ExpectedAnswer<'_> {
        let alphabet = self.dfa.alphabet();
        match step {
            ClassesStep::Part => ExpectedAnswer::new(
                AnswerForm::WordOrNone(alphabet),
                self.pair.as_ref().map(|[.., suffix]| suffix.clone()),
            ),
            ClassesStep::Sort => ExpectedAnswer::new(
                AnswerForm::WordGroups(alphabet, &self.to_sort),
                self.sorted_by(|word| self.class_of(word)),
            ),
            ClassesStep::Representatives => ExpectedAnswer::new(
                AnswerForm::Words(alphabet),
                Value::Words(self.shortest.iter().cloned().collect()),
            ),
            ClassesStep::Member(at) => {
                ExpectedAnswer::yes_or_no(self.dfa.accepts(self.to_part(at)))
            }
            ClassesStep::Count => {
                ExpectedAnswer::new(AnswerForm::Number, Value::Number(self.shortest.len()))
            }
        }
    }

    fn judge(
        &self,
        _: ClassesStep,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let objection = match given {
            Value::Word(suffix) => self.fault_of_suffix(suffix),
            Value::NoWord => {
                Some(PredictedError::unnamed(given.clone(), "There is such a suffix."))
            }
            Value::Words(words) => self.fault_of_representatives(words),
            _ => return Verdict::by_model(expected, given, budget),
        };
        Ok(objection.map_or(Verdict::Right, |objection| Verdict::Right.but(objection)))
    }

    fn is_shown_by_run(&self, step: ClassesStep, word: &str) -> bool {
        matches!(step, ClassesStep::Member(at) if self.to_part(at) == word)
    }

    fn record(&mut self, step: ClassesStep, value: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        self.answers.push((step, value));
        Ok(())
    }
}
