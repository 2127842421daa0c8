//! The keys of an exercise that a kind reads, such as `word:` or `method:`.
//!
//! A kind declares each key as a static, lists it in [`Kind::keys`](super::Kind::keys), and reads
//! its value from a [`Problem`] through that static. The loader, the schema, `kleene new`, handouts
//! and fingerprints all work from the list.

use std::any::Any;

use super::{ChoiceOption, GivenLanguage, Problem};

/// A [`YamlValueKey`] or a [`YamlChoiceKey`], without its Rust type.
pub trait ProblemYamlKey: Sync {
    fn spec(&self) -> YamlKeySpec;
}

#[derive(Clone)]
pub struct YamlKeySpec {
    /// As written in a set.
    pub name: &'static str,
    /// One sentence for authors.
    pub about: &'static str,
    pub value_type: YamlKeyType,
}

/// What an author may write after a key.
#[derive(Clone)]
pub enum YamlKeyType {
    /// One of these words. The first is the default.
    Choice(Vec<&'static str>),
    /// A whole number from 1 up. The function words it for a handout.
    Count(fn(usize) -> String),
    /// As [`Self::Count`], or the word `minimal`.
    CountOrMinimal(fn(usize) -> String),
    /// A regex, an automaton or a file.
    Language,
    /// A word over the alphabet of the exercise's language.
    Word,
    /// A list of names, such as states.
    StateNames,
    /// Text that the kind reads itself. It is never shown to students.
    Text,
    /// A list of options to pick from.
    Options,
}

impl YamlKeyType {
    /// Whether an author may set such a key in a generated exercise. The generator sets the rest.
    pub fn is_option(&self) -> bool {
        matches!(self, Self::Choice(_) | Self::Count(_) | Self::CountOrMinimal(_))
    }
}

/// The value of a key, with one variant for each [`YamlKeyType`].
#[derive(Clone, Debug)]
pub enum YamlKeyValue {
    Choice(&'static str),
    Count(usize),
    /// In place of a count: the least that is possible.
    Minimal,
    Language(Box<GivenLanguage>),
    Word(String),
    StateNames(Vec<String>),
    Text(String),
    Options(Vec<ChoiceOption>),
}

/// A key whose value is a `T`, and which an author may leave out.
pub struct YamlValueKey<T> {
    spec: YamlKeySpec,
    wrap: fn(T) -> YamlKeyValue,
}

impl YamlValueKey<usize> {
    pub const fn count(
        name: &'static str,
        about: &'static str,
        in_words: fn(usize) -> String,
    ) -> Self {
        Self::new(name, about, YamlKeyType::Count(in_words), YamlKeyValue::Count)
    }

    pub const fn count_or_minimal(
        name: &'static str,
        about: &'static str,
        in_words: fn(usize) -> String,
    ) -> Self {
        Self::new(name, about, YamlKeyType::CountOrMinimal(in_words), YamlKeyValue::Count)
    }

    /// Whether the author wrote `minimal`. [`Self::get`] then gives `None`.
    pub fn is_minimal(&self, problem: &Problem) -> bool {
        matches!(problem.values.get(self.spec.name), Some(YamlKeyValue::Minimal))
    }
}

impl YamlValueKey<GivenLanguage> {
    pub const fn language(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, YamlKeyType::Language, |given| {
            YamlKeyValue::Language(Box::new(given))
        })
    }
}

impl YamlValueKey<String> {
    pub const fn word(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, YamlKeyType::Word, YamlKeyValue::Word)
    }
}

impl YamlValueKey<Vec<String>> {
    pub const fn names(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, YamlKeyType::StateNames, YamlKeyValue::StateNames)
    }
}

impl YamlValueKey<String> {
    pub const fn text(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, YamlKeyType::Text, YamlKeyValue::Text)
    }
}

impl YamlValueKey<Vec<ChoiceOption>> {
    pub const fn options(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, YamlKeyType::Options, YamlKeyValue::Options)
    }
}

impl<T: 'static> YamlValueKey<T> {
    const fn new(
        name: &'static str,
        about: &'static str,
        value_type: YamlKeyType,
        wrap: fn(T) -> YamlKeyValue,
    ) -> Self {
        Self { spec: YamlKeySpec { name, about, value_type }, wrap }
    }

    pub fn name(&self) -> &'static str {
        self.spec.name
    }

    pub fn get<'p>(&self, problem: &'p Problem) -> Option<&'p T> {
        let value: &dyn Any = match problem.values.get(self.spec.name)? {
            YamlKeyValue::Choice(word) => word,
            YamlKeyValue::Count(count) => count,
            YamlKeyValue::Language(given) => &**given,
            YamlKeyValue::Word(word) => word,
            YamlKeyValue::StateNames(names) => names,
            YamlKeyValue::Text(text) => text,
            YamlKeyValue::Options(options) => options,
            YamlKeyValue::Minimal => return None,
        };
        value.downcast_ref()
    }

    /// `problem`, with this key set to `value`.
    pub fn set(&self, problem: Problem, value: impl Into<T>) -> Problem {
        problem.with(self.spec.name, (self.wrap)(value.into()))
    }
}

impl<T> ProblemYamlKey for YamlValueKey<T> {
    fn spec(&self) -> YamlKeySpec {
        self.spec.clone()
    }
}

/// A key that takes one of a few words, each of which stands for a `T`.
pub struct YamlChoiceKey<T: 'static> {
    pub name: &'static str,
    pub about: &'static str,
    /// The first is the default.
    pub values: &'static [(&'static str, T)],
}

impl<T: Copy + PartialEq> YamlChoiceKey<T> {
    /// The word that stands for `value`.
    pub fn word(&self, value: T) -> &'static str {
        self.values.iter().find(|(_, known)| *known == value).unwrap_or(&self.values[0]).0
    }

    /// The author's choice, or the default.
    pub fn get(&self, problem: &Problem) -> T {
        let chosen = problem.choice(self.name);
        self.values.iter().find(|(word, _)| Some(*word) == chosen).unwrap_or(&self.values[0]).1
    }

    /// For a generator: the author's choice, or else `otherwise`, which is stored in `problem`.
    pub fn get_or_insert(&self, problem: &mut Problem, otherwise: T) -> T {
        problem.values.entry(self.name).or_insert(YamlKeyValue::Choice(self.word(otherwise)));
        self.get(problem)
    }
}

impl<T: Sync> ProblemYamlKey for YamlChoiceKey<T> {
    fn spec(&self) -> YamlKeySpec {
        let words = self.values.iter().map(|&(word, _)| word).collect();
        YamlKeySpec { name: self.name, about: self.about, value_type: YamlKeyType::Choice(words) }
    }
}
