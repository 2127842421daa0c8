//! A kind of drill, described as data. The loader, the schema and the help are made from this.

use super::{
    Drill, GeneratedProblem, GivenLanguage, KINDS, LANGUAGE, Level, Mistake, Problem, ProblemError,
    ProblemErrorKind, ProblemYamlKey, StepMode, YamlKeySpec, sheet,
};
use crate::limits::{self, LimitExceeded};
use crate::random::SeededRng;

pub struct Kind {
    /// As written after `kind:`.
    pub name: &'static str,
    pub title: &'static str,
    /// The prompt of an exercise whose author wrote none.
    pub task: &'static str,
    /// One screen, with a worked example. Its formulas use ε and ∪.
    pub lesson: &'static str,
    /// The keys of an exercise that this kind reads.
    pub(super) keys: &'static [&'static dyn ProblemYamlKey],
    /// Every mistake that it can name. They come in lists, so that kinds can share a list.
    pub(super) mistakes: &'static [&'static [Mistake]],
    pub(super) build: fn(&Problem) -> Result<Drill, ProblemError>,
    /// `None` if every exercise of this kind has to be written out.
    pub(super) generator: Option<Generator>,
    pub hooks: KindHooks,
    /// Its independent judge, and what else the tests of every kind need to know.
    #[cfg(test)]
    pub tests: super::tests::KindTests,
}

/// Completes the author's options to a random problem. `None` if the seed gives none.
type Generator = fn(&mut SeededRng, Level, Problem) -> Option<GeneratedProblem>;

/// What only a few kinds need to tell the loader. Start from [`Self::NONE`].
pub struct KindHooks {
    /// Why this language would leave a student nothing to do, if it would.
    pub why_trivial: fn(&GivenLanguage) -> Option<&'static str>,
    /// Whether unreachable states are part of the task, so that `check` does not warn of them.
    pub allows_unreachable_states: bool,
    /// Whether a student's own file, with an automaton or a regex in it, can answer the last step.
    pub takes_own_file: bool,
    /// Whether an exercise may leave out the [`LANGUAGE`] that the kind lists.
    pub is_language_optional: bool,
    /// Whether it can work with a description that has no automaton.
    pub takes_any_description: bool,
    /// Warnings about a problem for `kleene check`, which may take a while to find.
    pub doubts: fn(&Problem) -> Vec<String>,
    /// The problem to pose when a student opens a file that holds only this automaton.
    pub problem_for_automaton: fn(&GivenLanguage) -> Problem,
    /// The options for `kleene drill` without a seed, so that the level gives no answer away.
    pub unpredictable_options: fn() -> Problem,
    /// For a students' copy: the problem with a placeholder for each hidden answer, or `None` if it
    /// hides nothing. The result must build, and its scored steps must have the real ones' keys and
    /// forms. Their answers are only saved, and the grader marks them against the real problem. An
    /// exercise that has hidden answers is also regraded when they are corrected.
    pub without_answers: fn(&Problem) -> Option<Problem>,
}

impl KindHooks {
    pub const NONE: Self = Self {
        why_trivial: |_| None,
        allows_unreachable_states: false,
        takes_own_file: false,
        is_language_optional: false,
        takes_any_description: false,
        doubts: |_| Vec::new(),
        problem_for_automaton: |given| Problem::new(given.clone(), Problem::default()),
        unpredictable_options: Problem::default,
        without_answers: |_| None,
    };
}

impl Kind {
    pub fn named(name: &str) -> Option<&'static Self> {
        KINDS.iter().copied().find(|kind| kind.name == name)
    }

    /// The kinds that have a generator.
    pub fn with_generators() -> impl Iterator<Item = &'static Self> + Clone {
        KINDS.into_iter().filter(|kind| kind.has_generator())
    }

    pub fn has_generator(&self) -> bool {
        self.generator.is_some()
    }

    /// Whether an exercise of this kind has a `regex:`, an `automaton:` or a `file:`.
    pub fn takes_language(&self) -> bool {
        self.keys.iter().any(|key| key.spec().name == LANGUAGE.name())
    }

    /// The keys that an author writes under their own names: all but [`LANGUAGE`].
    pub fn keys(&self) -> impl Iterator<Item = YamlKeySpec> + use<> {
        self.keys.iter().map(|key| key.spec()).filter(|key| key.name != LANGUAGE.name())
    }

    /// The keys that take one of a few words, each with those words. The first is the default.
    pub fn choices(&self) -> impl Iterator<Item = (&'static str, Vec<&'static str>)> + use<> {
        self.keys().filter_map(|key| match key.value_type {
            super::YamlKeyType::Choice(words) => Some((key.name, words)),
            _ => None,
        })
    }

    pub fn mistakes(&self) -> impl Iterator<Item = Mistake> + Clone + use<> {
        self.mistakes.iter().copied().flatten().copied()
    }

    pub fn mistake(&self, code: &str) -> Option<Mistake> {
        self.mistakes().chain(sheet::OMISSIONS).find(|mistake| mistake.code == code)
    }

    /// The drill for `problem`, at its first step.
    pub fn start(&self, problem: &Problem) -> Result<Drill, ProblemError> {
        if !self.hooks.takes_any_description {
            problem
                .languages()
                .try_for_each(|(key, given)| given.require_automaton().map_err(|it| it.at(key)))?;
        }
        let drill = (self.build)(problem)?;
        if drill.steps_left() > limits::STEPS {
            return Err(LimitExceeded::Steps.into());
        }
        match (problem.steps == StepMode::Unaided).then(|| drill.0.sheet()).flatten() {
            Some(marker) => sheet::unaided(drill, marker),
            None => Ok(drill),
        }
    }

    /// A random problem that keeps the values in `options`. A seed gives the same problem on
    /// every platform and in every release.
    pub fn generate(
        &self,
        level: Level,
        seed: u64,
        options: &Problem,
    ) -> Result<GeneratedProblem, ProblemError> {
        let generator = self.generator.ok_or(ProblemErrorKind::NoGenerator)?;
        Ok(generator(&mut SeededRng::new(seed), level, options.clone())
            .ok_or(ProblemErrorKind::BadSeed)?)
    }
}

impl std::fmt::Debug for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
