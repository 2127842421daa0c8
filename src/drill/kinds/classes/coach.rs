use super::{ClassesDrill, ClassesStep};
use crate::drill::answer::WordSet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::member;

const MEMBERSHIP_ONLY: Mistake =
    Mistake::new("membership-only", "asking only whether the words themselves are in the language");
const DEAD_CLASS_MISSED: Mistake =
    Mistake::new("dead-class-missed", "leaving out the words that no suffix can save")
        .telling_an_answer();
const CLASS_TWICE: Mistake =
    Mistake::new("class-twice", "giving two words of one class").telling_an_answer();
pub const MISTAKES: &[Mistake] = &[MEMBERSHIP_ONLY, DEAD_CLASS_MISSED, CLASS_TWICE];

const SAME_CLASS: &str =
    "Two words share a class if every suffix puts both in the language or both outside it.";
const DEAD_CLASS: &str = "The words that no suffix brings into the language are a class too.";

fn shown(word: &str) -> String {
    PrintOptions::default().word(word)
}

impl ClassesDrill {
    fn dead_class(&self) -> Option<StateId> {
        let useful = self.dfa.useful();
        self.dfa.states().find(|&state| !useful.contains(state))
    }

    pub(super) fn fault_of_suffix(&self, suffix: &str) -> Option<PredictedError> {
        let [one, other, _] = self.pair.as_ref()?.each_ref().map(|word| format!("{word}{suffix}"));
        let is_inside = self.dfa.accepts(&one);
        let text = format!(
            "{} and {} are both {} the language.",
            shown(&one),
            shown(&other),
            if is_inside { "in" } else { "outside" }
        );
        (is_inside == self.dfa.accepts(&other))
            .then(|| PredictedError::unnamed(Value::Word(suffix.to_owned()), text))
    }

    pub(super) fn fault_of_representatives(&self, words: &WordSet) -> Option<PredictedError> {
        let (value, classes) = (
            Value::Words(words.clone()),
            words.iter().into_group_map_by(|word| self.class_of(word)),
        );
        if let Some([one, other, ..]) =
            classes.values().filter(|words| words.len() > 1).min().map(Vec::as_slice)
        {
            return Some(CLASS_TWICE.gives(
                value,
                format!(
                    "No suffix parts {} from {}, so they share a class.",
                    shown(one),
                    shown(other)
                ),
            ));
        }
        let missing =
            self.dfa.states().filter(|&state| !classes.contains_key(&state.into())).collect_vec();
        match missing[..] {
            [] => None,
            [only] if Some(only) == self.dead_class() => {
                Some(DEAD_CLASS_MISSED.gives(value, DEAD_CLASS))
            }
            [first, ..] => {
                let text = format!(
                    "{} is in the class of none of your words.",
                    shown(&self.shortest[first.index()])
                );
                Some(PredictedError::unnamed(value, text))
            }
        }
    }
}

impl Coach for ClassesDrill {
    fn coach(&self, step: ClassesStep, style: PrintOptions) -> StepTexts {
        let among = self.to_sort.iter().map(|word| self.class_of(word)).unique().count();
        let longest = self.shortest.last().map_or(0, |word| word.chars().count());
        let (question, look, almost, wanted) = match (step, &self.pair) {
            (ClassesStep::Member(at), _) => return member::coach(self.to_part(at), self.dfa.accepts(self.to_part(at)), style),
(ClassesStep::Part, Some([one, other, suffix])) => (
                format!("Give a suffix that parts {} from {}.", style.word(one), style.word(other)),
                "Ask what each word still needs in order to be in the language.",
                format!("A suffix of {} will do.", text::count(suffix.chars().count(), "symbol")),
                "with the suffix, just one of the two words is in the language",
            ),
            (ClassesStep::Sort, _) => {
                let words = Value::Words(self.to_sort.iter().cloned().collect());
                (
                    format!("Sort these words into classes: {}.", AnswerForm::Words(self.dfa.alphabet()).write(&words, style)),
                    "For each word, say what a reader must remember of it. Words with the same answer belong together.",
                    format!("They fall into {}.", text::count(among, "group")),
                    "words share a class exactly if no suffix parts them",
                )
            }
            (ClassesStep::Representatives, _) => (
                "Give one word from each class of the language.".to_owned(),
                "Add each symbol to each word that you have, and keep the result if it is in a new class.",
                format!("Each class has a word of at most {}.", text::count(longest, "symbol")),
                "each class has exactly one word in the list",
            ),
            _ => (
                "How many states has the least complete DFA for the language?".to_owned(),
                "The least DFA has one state for each class.",
                "Count each different thing that a reader may have to remember, and a dead end too.".to_owned(),
                "the least complete DFA has one state for each class",
            ),
        };
        StepTexts {
            question,
            rule: SAME_CLASS.to_owned(),
            look: look.to_owned(),
            almost,
            reason: text::sentence(wanted),
            wanted: wanted.to_owned(),
            ..StepTexts::default()
        }
    }

    fn predicted_errors(&self, step: ClassesStep, _: PrintOptions) -> Vec<PredictedError> {
        let dead = self.dead_class().filter(|_| self.shortest.len() > 1);
        match step {
            ClassesStep::Member(_) | ClassesStep::Part | ClassesStep::Count => Vec::new(),
            ClassesStep::Sort => {
                let text = "That sorts them by the empty suffix alone. A longer one may part two words as well.";
                vec![MEMBERSHIP_ONLY.gives(self.sorted_by(|word| self.dfa.accepts(word)), text)]
            }
            ClassesStep::Representatives => {
                let alive = dead.map(|dead| {
                    self.shortest
                        .iter()
                        .filter(|it| **it != self.shortest[dead.index()])
                        .cloned()
                        .collect()
                });
                let longer = self
                    .shortest
                    .last()
                    .zip(self.dfa.alphabet().iter().next())
                    .map(|(word, symbol)| format!("{word}{symbol}"));
                let one_more = self.shortest.iter().cloned().chain(longer).collect();
                alive
                    .into_iter()
                    .chain([one_more])
                    .filter_map(|words| self.fault_of_representatives(&words))
                    .collect()
            }
        }
    }

    fn pinpoint(&self, _: ClassesStep, given: &Value) -> Option<String> {
        let Value::WordGroups(groups) = given else { return None };
        let group = |word: &String| groups.iter().position(|group| group.contains(word));
        self.to_sort.iter().tuple_combinations().find_map(
            |(one, other): (&String, &String)| match (
                self.parting_suffix(one, other),
                group(one) == group(other),
            ) {
                (Some(suffix), true) => Some(format!(
                    "The suffix {} parts {} from {}.",
                    shown(&suffix),
                    shown(one),
                    shown(other)
                )),
                (None, false) => {
                    Some(format!("No suffix parts {} from {}.", shown(one), shown(other)))
                }
                _ => None,
            },
        )
    }
}
