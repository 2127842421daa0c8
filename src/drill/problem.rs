//! The data of an exercise, such as its automaton and options, without its title or prompt.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{ProblemError, YamlKeyValue, YamlValueKey};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Nfa, StateId, StateSet};
use crate::language::{CompileError, Description};
use crate::limits::{self, Budget, LimitExceeded};
use crate::notation::PrintOptions;
use crate::regex::Regex;

/// The language that an exercise is about. Unlike other keys, it is not written under its name,
/// but as `regex:`, `automaton:` or `file:`, unless it is in set-builder notation.
/// A kind that does not list it needs none of those.
pub static LANGUAGE: YamlValueKey<GivenLanguage> =
    YamlValueKey::language("language", "The language to work on.");

pub static SECOND: YamlValueKey<GivenLanguage> =
    YamlValueKey::language("second", "The other automaton: a mapping, a regex or a file.");

/// The values that an author or a generator gave to a kind's keys. The options of a generated
/// exercise are a `Problem` too, which the generator completes.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub steps: StepMode,
    /// By the name of the key. A kind reads these through its own key statics.
    pub values: BTreeMap<&'static str, YamlKeyValue>,
}

/// How finely the work is cut into steps: the `steps:` of an exercise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepMode {
    #[default]
    Standard,
    /// The bookkeeping steps are asked too.
    Guided,
    /// The whole construction is one sheet. A kind that has no sheet keeps its standard steps.
    Unaided,
}

impl StepMode {
    pub const ALL: [Self; 3] = [Self::Standard, Self::Guided, Self::Unaided];

    pub fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Guided => "guided",
            Self::Unaided => "unaided",
        }
    }
}

/// A language, as the author gave it.
#[derive(Clone, Debug)]
pub struct GivenLanguage {
    pub automaton: Automaton,
    /// The regex that the automaton was made from, if there was one.
    pub regex: Option<Regex>,
    pub description: Option<Arc<Description>>,
    /// Set where a description gave no automaton. `automaton` is then an empty stand-in, which only
    /// kinds that say so may be handed.
    pub lacks_automaton: Option<CompileError>,
}

impl Problem {
    /// `options`, with `given` as the [`LANGUAGE`].
    pub fn new(given: impl Into<GivenLanguage>, options: Self) -> Self {
        LANGUAGE.set(options, given)
    }

    pub(super) fn of_two(first: Automaton, second: Automaton, options: Self) -> Self {
        SECOND.set(Self::new(first, options), second)
    }

    pub fn with(mut self, key: &'static str, value: YamlKeyValue) -> Self {
        self.values.insert(key, value);
        self
    }

    pub fn is_guided(&self) -> bool {
        self.steps == StepMode::Guided
    }

    /// The alphabet of the [`LANGUAGE`], if there is one.
    pub fn alphabet(&self) -> Option<&Alphabet> {
        LANGUAGE.get(self).map(|given| given.automaton.alphabet())
    }

    /// Each choice that is set, as its key and its word, sorted by key.
    pub fn choices(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.values.iter().filter_map(|(&key, value)| match value {
            YamlKeyValue::Choice(word) => Some((key, *word)),
            _ => None,
        })
    }

    pub fn choice(&self, key: &str) -> Option<&'static str> {
        self.choices().find(|choice| choice.0 == key).map(|choice| choice.1)
    }

    /// Each language that is set, with its key, sorted by key.
    pub fn languages(&self) -> impl Iterator<Item = (&'static str, &GivenLanguage)> {
        self.values.iter().filter_map(|(&key, value)| match value {
            YamlKeyValue::Language(given) => Some((key, &**given)),
            _ => None,
        })
    }

    pub(super) fn language(&self) -> Result<&GivenLanguage, ProblemError> {
        LANGUAGE
            .get(self)
            .ok_or(ProblemError::missing("add `automaton:`, `regex:`, `language:` or `file:`"))
    }

    pub(super) fn second(&self) -> Result<&GivenLanguage, ProblemError> {
        SECOND
            .get(self)
            .ok_or(ProblemError::missing("this operation takes two automata; add `second:`"))
    }
}

impl From<Automaton> for GivenLanguage {
    fn from(automaton: Automaton) -> Self {
        Self { automaton, regex: None, description: None, lacks_automaton: None }
    }
}

impl GivenLanguage {
    /// The empty language, to stand in for a hidden one in a students' copy.
    pub(super) fn placeholder(alphabet: &Alphabet) -> Self {
        let nfa = Nfa::new(alphabet.clone(), 1, StateId::new(0), StateSet::default(), []);
        Self { regex: Some(Regex::empty()), ..Automaton::from(nfa).into() }
    }
    pub fn from_regex(regex: Regex, budget: &mut Budget) -> Result<Self, LimitExceeded> {
        let automaton = Automaton::from(Nfa::from_regex(&regex, budget)?);
        Ok(Self { regex: Some(regex), ..automaton.into() })
    }

    /// With its minimal DFA, if its form gives one.
    pub fn described(description: Description, budget: &mut Budget) -> Self {
        let given = match description.compile(budget) {
            Ok(dfa) => Automaton::from(dfa.to_nfa()).into(),
            Err(error) => Self {
                regex: None,
                lacks_automaton: Some(error),
                ..Self::placeholder(description.alphabet())
            },
        };
        Self { description: Some(Arc::new(description)), ..given }
    }

    /// `description` with no automaton, even if it has one.
    pub fn only_described(description: Description) -> Self {
        let reason = CompileError::Form {
            part: description.text().to_owned(),
            span: 0..0,
            reason: "it was not tried",
        };
        let placeholder = Self::placeholder(description.alphabet());
        Self {
            regex: None,
            description: Some(Arc::new(description)),
            lacks_automaton: Some(reason),
            ..placeholder
        }
    }

    /// The language as text, or `None` if it is given as an automaton.
    pub fn formula(&self, style: PrintOptions) -> Option<String> {
        let described = self.description.as_ref().map(|it| it.text().to_owned());
        described.or_else(|| Some(self.regex.as_ref()?.print(style)))
    }

    pub fn contains(&self, word: &str, budget: &mut Budget) -> Result<bool, LimitExceeded> {
        match self.description.as_ref().filter(|_| self.lacks_automaton.is_some()) {
            Some(description) => description.contains(word, budget),
            None => Ok(self.automaton.accepts(word)),
        }
    }

    pub(super) fn require_automaton(&self) -> Result<(), ProblemError> {
        self.lacks_automaton.as_ref().map_or(Ok(()), |error| {
            Err(ProblemError::unsuitable(format!(
                "{error}. If the language is regular, add a `regex:` or `automaton:` for it"
            )))
        })
    }

    /// The automaton, or an error if it has too many states for an exercise.
    pub(super) fn small_automaton(&self) -> Result<&Automaton, ProblemError> {
        if self.automaton.state_count() > limits::EXERCISE_STATES {
            return Err(LimitExceeded::ExerciseStates.into());
        }
        Ok(&self.automaton)
    }

    /// The language as a DFA. A regex is converted, but an NFA is refused as the author's error.
    pub(super) fn dfa(&self) -> Result<Automaton, ProblemError> {
        let automaton = self.small_automaton()?;
        if automaton.is_deterministic() {
            Ok(automaton.clone())
        } else if self.regex.is_some() {
            Ok(subsets_within_limit(automaton)?.dfa.to_nfa().into())
        } else {
            let fault = match automaton.starts().len() {
                1 => "an ε-move or a choice of moves",
                _ => "several start states",
            };
            Err(ProblemError::unsuitable(format!(
                "this kind needs a DFA, but the automaton has {fault}; \
                 `kleene convert --to dfa --format yaml` makes one"
            )))
        }
    }
}

/// Runs the subset construction, and fails once it has more rows than an exercise has steps.
pub(super) fn subsets_within_limit(
    nfa: &Nfa,
) -> Result<crate::automaton::SubsetDfa, LimitExceeded> {
    nfa.determinize(&mut Budget::with_max_states(limits::STEPS)).map_err(|_| LimitExceeded::Steps)
}
