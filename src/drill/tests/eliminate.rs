//! State elimination on random NFAs in random orders, against a table of labels kept here.

use std::collections::BTreeMap;

use super::student::{answer, diagnosis, typed};
use super::*;
use crate::automaton::Automaton;
use crate::drill::{Drill, Question};
use crate::notation::{Notation, PrintOptions};
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};
use crate::testing::{automaton, nfa_of, plain_accepts, random_nfa, same_language};

type EdgeLabels = BTreeMap<(String, String), Regex>;

fn either(parts: &[&Regex]) -> Regex {
    RegexNode::Union(parts.iter().copied().cloned().collect()).into()
}

fn chain(parts: &[&Regex]) -> Regex {
    RegexNode::Concat(parts.iter().copied().cloned().collect()).into()
}

fn first_labels(nfa: &Automaton) -> EdgeLabels {
    let edges = nfa.edges().iter().map(|e| (nfa.name(e.from), nfa.name(e.to), e.label.regex()));
    let exits = nfa.accepting().iter().map(|state| (nfa.name(state), "f", Regex::epsilon()));
    let mut labels = EdgeLabels::new();
    for (from, to, label) in
        edges.chain(exits).chain([("s", nfa.name(nfa.start()), Regex::epsilon())])
    {
        let known = labels.entry((from.to_owned(), to.to_owned())).or_insert_with(Regex::empty);
        *known = Regex::union([known.clone(), label]);
    }
    labels
}

/// The right label, and what each faulty method gives.
fn labels_from([into, around, out, direct]: [&Regex; 4]) -> (Regex, Vec<(&'static str, Regex)>) {
    let (starred, epsilon) = (&RegexNode::Star(around.clone()).into(), &Regex::epsilon());
    let through = &chain(&[into, starred, out]);
    let or_direct = |path: &[&Regex]| either(&[&chain(path), direct]);
    let mut faulty = vec![
        ("loop-omitted", or_direct(&[into, out])),
        ("loop-not-starred", or_direct(&[into, around, out])),
        ("loop-not-starred", or_direct(&[into, around, starred, out])),
        ("direct-edge-dropped", through.clone()),
        ("order-reversed", or_direct(&[out, starred, into])),
        ("missing-parentheses", regex(&format!("{into:?}{around:?}*{out:?}|{direct:?}"))),
        ("union-concat-swapped", chain(&[through, direct])),
        ("union-concat-swapped", either(&[into, starred, out, direct])),
    ];
    faulty.extend(direct.is_empty().then(|| ("epsilon-for-empty", either(&[through, epsilon]))));
    (
        Regex::union([Regex::concat([into.clone(), around.star(), out.clone()]), direct.clone()]),
        faulty,
    )
}

/// Tries each faulty method on an `edge` step, and gives the right label.
fn try_edge(
    question: &Question,
    parts: [&Regex; 4],
    rng: &mut SeededRng,
    notation: Notation,
) -> Regex {
    let (right, faulty) = labels_from(parts);
    let (wanted, languages) =
        (nfa_of(&right), faulty.iter().map(|(_, label)| nfa_of(label)).collect_vec());
    for ((_, label), language) in faulty.iter().zip(&languages) {
        let text = spelling::regex(rng, label, notation);
        let said = match question.check(&text, notation) {
            // Now and then a wrong label is right under the other meaning of a + in it.
            Err(error) if error.message.contains("one or more") => continue,
            _ => diagnosis(question, &text, notation.into()),
        };
        assert_eq!(said.is_none(), same_language(language, &wanted), "{text} for {right:?}");
        let Some(said) = said else { continue };
        let word = said.witness.unwrap();
        assert_ne!(plain_accepts(language, &word), plain_accepts(&wanted, &word));
    }
    right
}

fn work(nfa: &Automaton, mut drill: Drill, rng: &mut SeededRng, notation: Notation) -> Drill {
    // The labels before the removal under way, and those that it has changed.
    let (mut labels, mut fresh, mut removing) =
        (first_labels(nfa), EdgeLabels::new(), String::new());
    while !drill.is_finished() {
        let position = rng.below(drill.questions().len());
        let question = drill.questions().nth(position).unwrap();
        let step = question.step();
        let text = match step.name {
            "link-start" => spelling::set(rng, &[nfa.name(nfa.start())]),
            "link-accept" => spelling::set(rng, &nfa.names().list(nfa.accepting())),
            "choose" => rng.pick(step.fields[0].1.as_array().unwrap()).as_str().unwrap().to_owned(),
            _ => {
                let [from, to, via] =
                    [0, 1, 2].map(|field| step.fields[field].1.as_str().unwrap().to_owned());
                if std::mem::replace(&mut removing, via.clone()) != via {
                    labels.append(&mut fresh);
                }
                let parts =
                    [(&from, &via), (&via, &via), (&via, &to), (&from, &to)].map(|(from, to)| {
                        labels
                            .get(&(from.clone(), to.clone()))
                            .cloned()
                            .unwrap_or_else(Regex::empty)
                    });
                let right = try_edge(&question, parts.each_ref(), rng, notation);
                // What is typed becomes a label, and pasting labels depends on how they are written.
                let spelled = spelling::regex(rng, &right, notation);
                assert_eq!(diagnosis(&question, &spelled, notation.into()), None, "{spelled}");
                fresh.insert((from, to), right.clone());
                typed(&question, &right.into(), notation.into())
            }
        };
        answer(&mut drill, position, &text, notation);
    }
    drill
}

#[test]
fn verdicts_and_diagnoses_are_true_in_any_order_and_spelling() {
    for seed in 0..2000 {
        let mut rng = SeededRng::new(seed);
        let (states, notation) = (rng.between(1, 4), *rng.pick(&Notation::ALL));
        let nfa = Automaton::from(random_nfa(&mut rng, states));
        let problem = Problem::new(nfa.clone(), Problem::default());
        let drill = work(&nfa, kind("eliminate").start(&problem).unwrap(), &mut rng, notation);
        let result = drill.outcome(notation.into()).unwrap().result;
        check_result(kind("eliminate"), &problem, &result, notation);
    }
}

/// At the step that removes Q, whose right answer is `aa*b|b`.
fn at_the_edge() -> Drill {
    let nfa = automaton("P", &["R"], "P a Q; Q a Q; Q b R; P b R");
    kind("eliminate").start(&Problem::new(nfa, setting("normalize", "as-needed"))).unwrap()
}

#[test]
fn the_other_meaning_of_plus_is_unreadable_rather_than_wrong() {
    let drill = at_the_edge();
    let question = drill.questions().next().unwrap();
    for notation in Notation::ALL {
        let mut texts = ["aa*b+b", "a+b|b"];
        if notation == Notation::Programmer {
            texts.reverse();
        }
        assert_eq!(diagnosis(&question, texts[0], notation.into()), None);
        let error = question.check(texts[1], notation).unwrap_err();
        assert_eq!(&texts[1][error.span], "+");
        assert!(error.message.contains("one or more") && error.message.contains("union"));
        assert!(diagnosis(&question, "a+a", notation.into()).is_some());
    }
}

#[test]
fn later_steps_build_on_the_students_own_label() {
    let mut drill = at_the_edge();
    answer(&mut drill, 0, "a*b", Notation::Standard);
    assert_eq!(drill.outcome(PrintOptions::default()).unwrap().result, "a*b");
}
