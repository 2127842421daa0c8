//! The set that a lone automaton stands for: one exercise of each kind that suits it.

use super::{Contents, Place};
use crate::automaton::{Label, Nfa};
use crate::drill::{Extra, Given, KINDS, Kind, Options, Problem};
use crate::exercise::{ExamRules, Exercise, ExerciseSet, Source};
use crate::notation::Notation;

/// Each exercise has the name of its kind for an id. `None` if no kind can use the automaton.
pub fn set(title: &str, given: &Given) -> Option<Contents> {
    let suited = KINDS.iter().filter(|kind| pointless(kind, given).is_none());
    let exercises: Vec<_> = suited.filter_map(|kind| exercise(kind, given)).collect();
    let places = vec![Place(None); exercises.len()];
    let (title, notation, exam) = (title.to_owned(), Notation::default(), ExamRules::default());
    let set = ExerciseSet { title, notation, exam, exercises, warnings: Vec::new() };
    (!places.is_empty()).then_some(Contents { set, places })
}

/// Why an exercise of this kind would leave a student nothing to do.
pub fn pointless(kind: &Kind, given: &Given) -> Option<&'static str> {
    match kind.name {
        "subset" if given.automaton.is_deterministic() => Some("this is a DFA already"),
        "remove-epsilon" if !given.automaton.has_epsilon_moves() => Some("this has no ε-move"),
        _ => None,
    }
}

fn exercise(kind: &'static Kind, given: &Given) -> Option<Exercise> {
    let word = kind.extras.contains(&Extra::Word).then(|| word_to_run(&given.automaton));
    let problem = Problem::new(given.clone(), Options { word, ..Options::default() });
    // A kind that shows nothing needs a prompt, which only an author can write.
    kind.start(&problem).ok().filter(|drill| !drill.givens().is_empty())?;
    Some(Exercise {
        id: kind.name.to_owned(),
        kind,
        title: Some(kind.title.to_owned()),
        prompt: None,
        hint: None,
        points: 1.0,
        source: Source::Written(Box::new(problem)),
    })
}

/// A short word on which the automaton stays alive, and that varies its symbols where it can.
fn word_to_run(nfa: &Nfa) -> String {
    const LENGTH: usize = 5;
    let (useful, mut live, mut word) = (nfa.useful(), nfa.start_closure(), String::new());
    for turn in 0..LENGTH {
        let edges = live.iter().flat_map(|state| nfa.edges_from(state));
        let options = edges.filter_map(|edge| match edge.label {
            Label::Symbol(symbol) => Some((edge, symbol)),
            Label::Epsilon => None,
        });
        let best = options.min_by_key(|&(edge, symbol)| {
            (!useful.contains(edge.to), turn != 2 && word.ends_with(symbol), symbol)
        });
        let Some((_, symbol)) = best else { break };
        word.push(symbol);
        live = nfa.advance(&live, symbol);
    }
    word
}
