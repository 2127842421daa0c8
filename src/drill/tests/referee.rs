//! What each kind's result has to be, from the definitions and with no help from the drill.

use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Label, Nfa};
use crate::drill::answer::{Form, Value};
use crate::drill::{Kind, Problem};
use crate::notation::{Notation, Plus};
use crate::regex::{Dialect, Regex};
use crate::testing::{crate_regex, nfa_of, plain_accepts, same_language, words};

pub fn automaton_in(result: &str, alphabet: &Alphabet) -> Automaton {
    match Form::Automaton(alphabet).read(result, Plus::Union) {
        Ok(Value::Automaton(automaton)) => *automaton,
        other => panic!("{result}: {other:?}"),
    }
}

/// Panics unless `result`, printed in `notation`, is what `problem` asks for.
pub fn check_result(kind: &Kind, problem: &Problem, result: &str, notation: Notation) {
    let (given, options) = (&problem.given.automaton, &problem.options);
    if let Some(word) = &options.word {
        return assert_eq!(result == "accepted", plain_accepts(given, word), "{problem:?}");
    }
    let setting = |key| options.settings.get(key).copied();
    let second = problem.second.as_ref().map_or(given, |second| &second.automaton);
    let alphabet = given.alphabet().union(second.alphabet());
    let built: Nfa = match (kind.name, setting("answer")) {
        ("eliminate" | "paths", _) | ("design", None | Some("regex")) => {
            nfa_of(&Regex::parse(result, Dialect::over(&alphabet, notation.plus())).unwrap())
        }
        _ => automaton_in(result, &alphabet).nfa().clone(),
    };

    let (first, second) =
        (|word: &str| plain_accepts(given, word), |word: &str| plain_accepts(second, word));
    let has_words = |inside: &dyn Fn(&str) -> bool| {
        let length = if alphabet.len() > 2 { 4 } else { 6 };
        words(&alphabet, length).iter().all(|word| plain_accepts(&built, word) == inside(word))
    };
    let has_language = match (kind.name, setting("operation")) {
        ("complement", _) => has_words(&|word| !first(word)),
        ("closure", None) | (_, Some("union")) => has_words(&|word| first(word) || second(word)),
        ("product", None | Some("intersection")) => has_words(&|word| first(word) && second(word)),
        (_, Some("difference")) => has_words(&|word| first(word) && !second(word)),
        (_, Some("concat")) => has_words(&|word| {
            (0..=word.len()).any(|cut| first(&word[..cut]) && second(&word[cut..]))
        }),
        (_, Some("star")) => has_words(&|word| is_repetition(word, &first)),
        ("thompson", _) => {
            let judge = crate_regex(problem.given.regex.as_ref().unwrap());
            has_words(&|word| judge.is_match(word))
        }
        _ => same_language(&built, given),
    };
    let has_shape = match (kind.name, setting("style"), setting("operation")) {
        ("subset" | "complement" | "product", ..) => is_complete_dfa(&built),
        ("minimize", ..) => is_complete_dfa(&built) && is_minimal(&built),
        ("remove-epsilon", ..) => built.edges().iter().all(|edge| edge.label != Label::Epsilon),
        (_, Some("hopcroft" | "merged"), _) | (.., Some("normalize")) => is_special(&built),
        _ => true,
    };
    assert!(has_language && has_shape, "{kind:?} gives {result} for {problem:?}");
}

fn is_repetition(word: &str, part: &dyn Fn(&str) -> bool) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| part(&word[..cut]) && is_repetition(&word[cut..], part))
}

fn is_complete_dfa(nfa: &Nfa) -> bool {
    let moves = nfa.edges().iter().map(|edge| (edge.from, edge.label));
    let wanted = nfa.states().cartesian_product(nfa.alphabet().iter().map(Label::Symbol));
    moves.sorted().eq(wanted.sorted())
}

fn is_minimal(dfa: &Nfa) -> bool {
    let mut pairs = dfa.states().tuple_combinations();
    dfa.reachable().len() == dfa.state_count()
        && pairs.all(|(p, q)| !same_language(&dfa.with_start(p), &dfa.with_start(q)))
}

/// An accepting state that no edge touches is not written, so there may be none.
fn is_special(nfa: &Nfa) -> bool {
    nfa.accepting().len() <= 1
        && !nfa.is_accepting(nfa.start())
        && nfa.edges().iter().all(|edge| edge.to != nfa.start() && !nfa.is_accepting(edge.from))
}
