//! What each kind gives the shared tests: above all a judge of its results, written from the
//! definitions and with no help from the drill.

use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Label, Nfa};
use crate::drill::answer::{AnswerForm, Value};
use crate::drill::{GivenLanguage, Kind, Problem};
use crate::notation::{Notation, PlusMeaning};
use crate::random::SeededRng;
use crate::regex::{Regex, RegexDialect};
use crate::testing::{nfa_of, plain_accepts, random_dfa, random_nfa, same_language, words};

/// Made by [`Self::new`], which takes what every kind must have.
pub struct KindTests {
    /// The independent judge: whether a finished drill's result is what its problem asks for.
    pub is_right: fn(&Solved) -> bool,
    pub lesson_examples: fn() -> Vec<LessonExample>,
    /// A hash of what the generator gives. The test that pins it prints the value to put here.
    pub seed_digest: &'static str,
    /// Whether the kind takes this combination of choices.
    pub takes_options: fn(&Problem) -> bool,
    /// Whether, under these options, it takes the `second` language that it declares.
    pub takes_second: fn(&Problem) -> bool,
    pub takes_language: fn(&GivenLanguage) -> bool,
    /// Sets the keys that a written problem needs beyond its languages and its word.
    pub with_own_keys: fn(Problem) -> Problem,
    /// A small language that it takes, chosen with no regard to being a good exercise.
    pub random_language: fn(&mut SeededRng) -> GivenLanguage,
    /// The part of a given automaton that decides the answers. For most constructions, that does
    /// not include which states accept.
    pub essence: fn(&Nfa) -> Nfa,
    /// Whether the answers depend on how the given regex is written.
    pub depends_on_regex: bool,
    /// Whether its steps move sets of states, so that [`super::faulty::SetTask`] models them.
    pub moves_sets: bool,
    /// Whether a scored step has several right answers that differ in meaning.
    pub has_many_answers: bool,
    /// Whether a finished worksheet may have empty cells.
    pub leaves_blanks: bool,
    /// Whether the first worksheet is a worked solution, in which any answer may occur by chance.
    pub shows_a_solution: bool,
    /// A kind whose steps this one asks too, so that the manual lists them only there.
    pub includes_steps_of: Option<&'static str>,
}

/// A lesson's problem, and its answers with `/` between them. Each answer must appear in the
/// lesson after the one before, unless it is in [brackets]: the lesson says those in other words.
pub type LessonExample = (Problem, &'static str);

impl KindTests {
    pub const fn new(
        is_right: fn(&Solved) -> bool,
        lesson_examples: fn() -> Vec<LessonExample>,
    ) -> Self {
        Self {
            is_right,
            lesson_examples,
            seed_digest: "",
            takes_options: |_| true,
            takes_second: |_| true,
            takes_language: |_| true,
            with_own_keys: |problem| problem,
            random_language: |rng| random_nfa_up_to(rng, 4),
            essence: |nfa| nfa.with_accepting(Default::default()),
            depends_on_regex: false,
            moves_sets: false,
            has_many_answers: false,
            leaves_blanks: false,
            shows_a_solution: false,
            includes_steps_of: None,
        }
    }
}

pub fn random_nfa_up_to(rng: &mut SeededRng, most_states: usize) -> GivenLanguage {
    let states = rng.between(1, most_states);
    Automaton::from(random_nfa(rng, states)).into()
}

pub fn random_partial_dfa(rng: &mut SeededRng) -> GivenLanguage {
    let states = rng.between(1, 4);
    let dfa = random_dfa(rng, states + 1);
    Automaton::from(dfa.with_edges(dfa.edges().iter().copied().filter(|_| rng.chance(90)))).into()
}

pub fn is_regex_or_dfa(given: &GivenLanguage) -> bool {
    given.regex.is_some() || given.automaton.is_deterministic()
}

/// A problem, and the result that a student came to.
pub struct Solved<'a> {
    pub problem: &'a Problem,
    pub result: &'a str,
    notation: Notation,
}

impl Solved<'_> {
    fn alphabet(&self) -> Alphabet {
        let languages = self.problem.languages();
        languages.flat_map(|(_, given)| given.automaton.alphabet().iter()).unique().collect()
    }

    /// The result, read as an automaton.
    pub fn automaton(&self) -> Nfa {
        automaton_in(self.result, &self.alphabet()).nfa().clone()
    }

    /// An automaton for the result, read as a regex.
    pub fn regex(&self) -> Nfa {
        nfa_of(
            &Regex::parse(self.result, RegexDialect::over(&self.alphabet(), self.notation.plus()))
                .unwrap(),
        )
    }

    pub fn has_given_language(&self, built: &Nfa) -> bool {
        same_language(built, &self.problem.given().automaton)
    }

    /// Whether the resulting automaton accepts exactly the short words for which `inside` holds.
    pub fn accepts_exactly(&self, inside: impl Fn(&str) -> bool) -> bool {
        let (built, alphabet) = (self.automaton(), self.alphabet());
        let length = if alphabet.len() > 2 { 4 } else { 6 };
        words(&alphabet, length).iter().all(|word| plain_accepts(&built, word) == inside(word))
    }

    pub fn first_accepts(&self, word: &str) -> bool {
        plain_accepts(&self.problem.given().automaton, word)
    }

    pub fn second_accepts(&self, word: &str) -> bool {
        plain_accepts(&self.problem.second().unwrap().automaton, word)
    }
}

pub fn automaton_in(result: &str, alphabet: &Alphabet) -> Automaton {
    match AnswerForm::Automaton(alphabet).read(result, PlusMeaning::Union) {
        Ok(Value::Automaton(automaton)) => *automaton,
        other => panic!("{result}: {other:?}"),
    }
}

/// Panics unless `result`, printed in `notation`, is what `problem` asks for.
pub fn check_result(kind: &Kind, problem: &Problem, result: &str, notation: Notation) {
    let is_right = (kind.tests.is_right)(&Solved { problem, result, notation });
    assert!(is_right, "{kind:?} gives {result} for {problem:?}");
}

pub fn is_complete_dfa(nfa: &Nfa) -> bool {
    let moves = nfa.edges().iter().map(|edge| (edge.from, edge.label));
    let wanted = nfa.states().cartesian_product(nfa.alphabet().iter().map(Label::Symbol));
    moves.sorted().eq(wanted.sorted())
}

/// An accepting state that no edge touches is not written, so there may be none.
pub fn is_special(nfa: &Nfa) -> bool {
    nfa.accepting().len() <= 1
        && !nfa.is_accepting(nfa.start())
        && nfa.edges().iter().all(|edge| edge.to != nfa.start() && !nfa.is_accepting(edge.from))
}
