//! A student who types every answer, and checks at each step what all kinds promise.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::automaton::{Edge, Gnfa, GnfaNormalization, StateId, StateSet};
use crate::drill::answer::{AnswerForm, ExpectedAnswer, StateGrouping, Value};
use crate::drill::{
    CheckedAnswer, Diagnosis, DiagnosisDetail, DiagramPart, Drill, DrillOutcome, Kind, Question,
    StepKey,
};
use crate::notation::{Notation, PrintOptions};
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};
use crate::table::CellRole;
use crate::testing::{nfa_of, plain_accepts};

/// What a reveal shows for `value`.
pub fn typed(question: &Question, value: &Value, style: PrintOptions) -> String {
    let form = question.expected().form;
    form.write(&ExpectedAnswer::new(form.clone(), value.clone()).into_model().unwrap(), style)
}

/// `None` if `text` is right.
#[track_caller]
pub fn diagnosis(question: &Question, text: &str, style: PrintOptions) -> Option<Diagnosis> {
    match question.check(text, style.notation) {
        Ok(CheckedAnswer::Right(_)) => None,
        Ok(CheckedAnswer::Wrong(wrong)) => {
            Some(question.diagnose(&wrong, DiagnosisDetail::Specific, style))
        }
        Err(error) => panic!("{}: `{text}` is unreadable: {error}", question.step().key),
    }
}

/// Answers the step at `position` with `text`, which must be right.
#[track_caller]
pub fn answer(drill: &mut Drill, position: usize, text: &str, notation: Notation) {
    let question = drill.questions().nth(position).unwrap();
    match question.check(text, notation) {
        Ok(CheckedAnswer::Right(value)) => drill.record(position, value).unwrap(),
        other => panic!("{}: `{text}` is refused: {other:?}", question.step().key),
    }
}

/// Types back every reveal in the usual order, and shows `visit` each question first.
pub fn solve(mut drill: Drill, mut visit: impl FnMut(&Question, &str)) -> DrillOutcome {
    while !drill.is_finished() {
        let question = drill.questions().next().unwrap();
        let text = typed(&question, &question.expected().right, PrintOptions::default());
        visit(&question, &text);
        answer(&mut drill, 0, &text, Notation::Standard);
    }
    drill.outcome(PrintOptions::default()).unwrap()
}

pub struct SimulatedStudent {
    kind: &'static Kind,
    rng: SeededRng,
    /// The codes of the mistakes that the tutor has named.
    pub diagnosed: BTreeSet<&'static str>,
}

impl SimulatedStudent {
    pub fn new(kind: &'static Kind) -> Self {
        Self { kind, rng: SeededRng::new(1), diagnosed: BTreeSet::new() }
    }

    /// Works `drill` in a random notation and order, trying every predicted error on the way.
    pub fn work(&mut self, mut drill: Drill) -> (DrillOutcome, Notation) {
        let style =
            PrintOptions { notation: *self.rng.pick(&Notation::ALL), ascii: self.rng.chance(25) };
        let mut keys: BTreeSet<StepKey> = BTreeSet::new();
        let mut known = givens_in_print(&drill, style);
        if self.kind.tests.shows_a_solution {
            known += &drill.worksheet(Some(0), style).tables.iter().join("");
        }
        assert!(drill.steps_left() > 0 && drill.outcome(style).is_none());
        while !drill.is_finished() {
            let position = self.rng.below(drill.questions().len());
            let question = drill.questions().nth(position).unwrap();
            let (key, expected) = (question.step().key, question.expected());
            assert_eq!(drill.find(&key).map(|found| found.position()), Some(position), "{key}");
            assert!(keys.insert(key.clone()), "{key} is asked twice");
            assert!(question.check("@ ) (", style.notation).is_err(), "{key}");

            known += &row_heads(&drill, style);
            let right = typed(&question, &expected.right, style);
            let is_scored = !expected.form.is_free_choice();
            check_coaching(&drill, &question, (!known.contains(&right)).then_some(&right), style);
            if is_scored {
                self.predicted(&question, style);
            }
            let before = drill.steps_left();
            answer(&mut drill, position, &right, style.notation);
            assert_eq!(drill.steps_left() + usize::from(is_scored), before, "{key}");
            known += &right;
        }
        assert_eq!(drill.steps_left(), 0);
        let shown = drill.worksheet(None, style).tables.iter().join("");
        assert!(!shown.contains('·') || self.kind.tests.leaves_blanks, "{shown}");
        assert!(drill.figures(None, style).iter().all(|figure| !figure.graph.nodes.is_empty()));
        (drill.outcome(style).unwrap(), style.notation)
    }

    fn predicted(&mut self, question: &Question, style: PrintOptions) {
        let key = question.step().key;
        let traps = question.traps().into_iter().map(|(_, value)| value);
        // The omissions of a sheet have no one answer that shows them.
        let traps = traps.filter(|value| *value != Value::Sheet(Vec::new()));
        let perturbed = perturbed(&question.expected(), &mut self.rng);
        for value in traps.chain(perturbed.filter(|_| !self.kind.tests.has_many_answers)) {
            // A wrong regex with + in it could be right under the other meaning, and so unreadable.
            let text =
                typed(question, &value, PrintOptions { notation: Notation::Standard, ..style });
            let Some(Diagnosis { mistake, text: said, .. }) = diagnosis(question, &text, style)
            else {
                panic!("{key}: `{text}` is accepted");
            };
            assert!(said.ends_with(['.', '?']), "{key}: {said}");
            assert!(
                mistake.iter().all(|mistake| self.kind.mistake(mistake.code).is_some()),
                "{said}"
            );
            self.diagnosed.extend(mistake.map(|mistake| mistake.code));
        }
    }
}

/// The sets and regexes that can be read off what is given, and so are no secret.
fn givens_in_print(drill: &Drill, style: PrintOptions) -> String {
    let printed = drill.givens().into_iter().map(|given| {
        let nfa = &given.automaton;
        let gnfa = Gnfa::new(nfa, GnfaNormalization::Always);
        let labels = nfa
            .states()
            .flat_map(|state| gnfa.edges_from(state))
            .map(|(_, label)| label.print(style));
        labels
            .chain([nfa.names().set(nfa.accepting(), style), nfa.table(style).to_string()])
            .chain(given.regex.as_ref().map(|regex| regex.print(style)))
            .join(" ")
    });
    printed.collect()
}

/// Under `method: powerset` every set heads a row from the outset.
fn row_heads(drill: &Drill, style: PrintOptions) -> String {
    let rows = drill.worksheet(None, style).tables.into_iter().flat_map(|table| table.rows);
    let heads = rows.filter(|row| row[0].role == CellRole::Spent).map(|mut row| row.remove(1).text);
    heads.collect()
}

/// `secret` is the answer, unless the student has seen it already.
fn check_coaching(
    drill: &Drill,
    question: &Question,
    secret: Option<&String>,
    style: PrintOptions,
) {
    /// A shorter answer, such as `no` or `a|b`, turns up in other text by chance.
    const TELLING: usize = 5;
    let (coaching, focus) = (question.coaching(style), Some(question.position()));
    let spoken = [coaching.question, coaching.rule, coaching.look, coaching.almost];
    assert!(spoken.iter().chain([&coaching.reason]).all(|text| !text.is_empty()), "{spoken:?}");
    assert!(spoken.iter().all_unique(), "{spoken:?}");

    let figures = drill.figures(focus, style);
    let is_drawn = |name: &String| figures[0].graph.nodes.iter().any(|node| node.name == *name);
    for light in coaching.lit.iter().chain(&coaching.clues) {
        match &light.spot {
            DiagramPart::State(state) => assert!(is_drawn(state), "{spoken:?}"),
            DiagramPart::Arrow(from, to) => assert!(is_drawn(from) && is_drawn(to)),
        }
    }

    let Some(secret) = secret.filter(|secret| secret.chars().count() >= TELLING) else { return };
    // So does a single state, or one of the options on offer.
    match question.expected().right {
        Value::States(states) if states.len() == 1 => return,
        Value::Option(_) => return,
        _ => {}
    }
    let mut tables = drill.worksheet(focus, style).tables;
    tables.extend(figures.into_iter().map(|figure| figure.table));
    let cells = tables.into_iter().flat_map(|table| table.rows).flatten();
    for shown in cells.map(|cell| cell.text).chain(spoken) {
        assert!(!shown.contains(secret), "{}: `{secret}` in `{shown}`", question.step().key);
    }
}

/// A wrong answer near the right one, where the form has any.
fn perturbed(expected: &ExpectedAnswer, rng: &mut SeededRng) -> Option<Value> {
    Some(match (&expected.form, expected.clone().into_model().unwrap()) {
        (AnswerForm::States(vocabulary), Value::States(pair)) if vocabulary.is_of_pairs() => {
            let others =
                StateId::all(vocabulary.names.len()).filter(|&state| !pair.contains(state));
            let pairs =
                others.cartesian_product(pair.iter()).map(|(p, q)| [p, q].into_iter().collect());
            let is_pair = |pair: &StateSet| {
                expected
                    .form
                    .read(
                        &vocabulary.write(pair, PrintOptions::default()),
                        Notation::Standard.plus(),
                    )
                    .is_ok()
            };
            pairs.into_iter().find(is_pair)?.into()
        }
        (AnswerForm::States(vocabulary), Value::States(states)) => {
            let flipped = StateId::new(rng.below(vocabulary.names.len()));
            StateSet::from_iter(toggled(states.iter().collect(), flipped)).into()
        }
        (AnswerForm::Groups(_, StateGrouping::Rows { rows, .. }), Value::Groups(groups)) => {
            toggled(groups, rng.pick(rows).states.clone()).into()
        }
        (AnswerForm::Groups(_, StateGrouping::Blocks { states, .. }), Value::Groups(blocks)) => {
            let whole = BTreeSet::from([states.clone()]);
            let apart = states.iter().map(StateSet::from).collect();
            [whole, apart].into_iter().find(|other| *other != blocks)?.into()
        }
        (AnswerForm::Groups(vocabulary, StateGrouping::Pairs { known }), Value::Groups(pairs)) => {
            let all = StateId::all(vocabulary.names.len()).combinations(2).map(StateSet::from_iter);
            let open = all.filter(|pair| !known.contains(pair)).collect_vec();
            toggled(pairs, open.get(rng.below(open.len()))?.clone()).into()
        }
        (AnswerForm::OneOf(options), Value::Option(chosen)) => {
            Value::Option((chosen + 1) % options.len())
        }
        (AnswerForm::Edges { names, alphabet, present }, Value::Edges(edges)) => {
            let [from, to] = [(); 2].map(|()| StateId::new(rng.below(names.len())));
            let stray = alphabet.iter().map(|symbol| Edge::new(from, symbol, to));
            let flipped = stray.chain(edges.clone()).find(|edge| !present.contains(edge))?;
            toggled(edges, flipped).into()
        }
        (_, Value::Regex(regex)) if plain_accepts(&nfa_of(&regex), "") => Regex::empty().into(),
        (_, Value::Regex(regex)) => Regex::from(RegexNode::Optional(regex)).into(),
        (_, Value::Automaton(automaton)) => {
            let start = automaton.starts().filter(|_| !plain_accepts(&automaton, ""));
            automaton.with_nfa(automaton.with_accepting(start)).into()
        }
        (_, Value::Sheet(mut rows)) if rows.len() > 1 => {
            rows.remove(rng.below(rows.len()));
            Value::Sheet(rows)
        }
        (_, Value::Sheet(_)) => return None,
        (_, Value::Word(_)) => Value::NoWord,
        (AnswerForm::Argument(..) | AnswerForm::Numbers(_), _) => return None,
        (_, Value::NoWord) => Value::Word(String::new()),
        (_, Value::Number(number)) => Value::Number(number + 1),
        (_, Value::Words(mut words)) => {
            words.pop_last();
            (!words.is_empty()).then_some(Value::Words(words))?
        }
        (_, Value::WordGroups(groups)) => (groups.len() > 1)
            .then(|| Value::WordGroups([groups.into_iter().flatten().collect()].into()))?,
        (AnswerForm::Picks { count, .. }, Value::Picks(picks)) => {
            Value::Picks([picks.first().map_or(0, |first| (first + 1) % count)].into())
        }
        (form, value) => panic!("{value:?} does not fit {form:?}"),
    })
}

fn toggled<T: Ord>(mut set: BTreeSet<T>, item: T) -> BTreeSet<T> {
    if !set.remove(&item) {
        set.insert(item);
    }
    set
}
