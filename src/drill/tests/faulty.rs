//! Students' faulty methods, written from the manual's table of mistakes and apart from the tutor's.

use itertools::Itertools;
use serde_json::Value as Json;

use crate::automaton::{Automaton, Label, StateId};
use crate::drill::Step;
use crate::regex::{Regex, RegexNode};
use crate::testing::{PlainSet, plain_closure, plain_step, regex};

/// A mistake's code, and a number that picks where it is made, such as at which member.
pub type Habit = (&'static str, usize);

/// The ways in which one mistake can be made at a step are numbered below this.
pub const WAYS: usize = 24;

fn way(habits: &[Habit], code: &str) -> Option<usize> {
    habits.iter().find(|habit| habit.0 == code).map(|habit| habit.1)
}

fn pick<T: Copy>(items: &[T], way: usize) -> Option<T> {
    items.get(way.checked_rem(items.len())?).copied()
}

/// A step of `trace`, `subset` or `remove-epsilon` whose answer is a set.
pub struct SetTask<'a> {
    nfa: &'a Automaton,
    from: PlainSet,
    symbol: Option<char>,
    closes_first: bool,
}

impl<'a> SetTask<'a> {
    pub fn of(nfa: &'a Automaton, step: &Step) -> Option<Self> {
        let field = |name| step.fields.iter().find(|field| field.0 == name).map(|field| &field.1);
        let state = |name: &Json| nfa.names().find(name.as_str().unwrap()).unwrap();
        let from = match (step.name, field("from"), field("state")) {
            ("start", ..) => nfa.starts().iter().collect(),
            ("move", Some(from), _) => from.as_array().unwrap().iter().map(state).collect(),
            ("move" | "closure", _, Some(one)) => [state(one)].into(),
            _ => return None,
        };
        let symbol = field("symbol").map(|symbol| symbol.as_str().unwrap().parse().unwrap());
        Some(Self { nfa, from, symbol, closes_first: symbol.and(field("state")).is_some() })
    }

    pub const MISTAKES: [&'static str; 9] = [
        "closure-skipped",
        "closure-one-hop",
        "closure-drops-self",
        "closure-backwards",
        "wrong-symbol",
        "kept-stuck-state",
        "member-skipped",
        "branch-missed",
        "first-closure-skipped",
    ];

    /// Each mistake with each set that it gives, alone or with one other.
    pub fn every_result(&self) -> Vec<(&'static str, PlainSet)> {
        let habits = Self::MISTAKES.into_iter().cartesian_product(0..WAYS);
        let habits = habits.unique_by(|&habit| (habit.0, self.answer(&[habit]))).collect_vec();
        let pairs = habits.iter().cartesian_product(&habits);
        let results =
            pairs.filter_map(|(&first, &second)| Some((first.0, self.answer(&[first, second])?)));
        results.unique().collect()
    }

    /// Whether the mistake `code` gives `set`, alone or with one other, in any of their ways.
    pub fn can_give(&self, code: &'static str, set: &PlainSet) -> bool {
        let others = Self::MISTAKES.into_iter().cartesian_product(0..WAYS);
        let mut pairs = others.cartesian_product(0..WAYS);
        pairs.any(|(other, way)| self.answer(&[(code, way), other]).as_ref() == Some(set))
    }

    /// `None` if a habit has nothing to go wrong on.
    pub fn answer(&self, habits: &[Habit]) -> Option<PlainSet> {
        let (nfa, way) = (self.nfa, |code| way(habits, code));
        let mut set = self.from.clone();
        if self.closes_first && way("first-closure-skipped").is_none() {
            set = plain_closure(nfa, set);
        }
        if let Some(mut symbol) = self.symbol {
            if let Some(way) = way("wrong-symbol") {
                symbol =
                    pick(&nfa.alphabet().iter().filter(|&it| it != symbol).collect_vec(), way)?;
            }
            let targets = |state: StateId| plain_step(nfa, &[state].into(), symbol.into());
            let with = |moves: fn(usize) -> bool| {
                set.iter().copied().filter(|&it| moves(targets(it).len())).collect_vec()
            };
            let skipped = way("member-skipped")
                .filter(|_| set.len() > 1)
                .and_then(|way| pick(&with(|moves| moves > 0), way));
            let branching = way("branch-missed")
                .and_then(|way| Some((pick(&with(|moves| moves > 1), way / 6)?, way)));
            let stuck = with(|moves| moves == 0);
            let mut next = match way("kept-stuck-state") {
                Some(way) if way % 2 == 0 => stuck.into_iter().collect(),
                Some(way) => pick(&stuck, way / 2).into_iter().collect(),
                None => PlainSet::new(),
            };
            for &member in set.iter().filter(|&&member| Some(member) != skipped) {
                let all = targets(member).into_iter().collect_vec();
                next.extend(all.iter().filter(|&&target| match branching {
                    Some((at, way)) if at == member => {
                        (pick(&all, way % 6 / 2) == Some(target)) == (way % 2 == 0)
                    }
                    _ => true,
                }));
            }
            set = next;
        }
        let hop = plain_step(nfa, &set, Label::Epsilon);
        let closing = habits
            .iter()
            .filter(|habit| habit.0.starts_with("closure"))
            .unique()
            .at_most_one()
            .ok()?;
        Some(match closing {
            None => plain_closure(nfa, set),
            Some(("closure-skipped", _)) => set,
            Some(("closure-one-hop", _)) => &set | &hop,
            Some(("closure-drops-self", _)) if hop.is_empty() => return None,
            Some(("closure-drops-self", way)) => {
                let rests = |&state: &StateId| {
                    way % 4 == 0 && plain_step(nfa, &[state].into(), Label::Epsilon).is_empty()
                };
                plain_closure(nfa, hop).into_iter().chain(set.into_iter().filter(rests)).collect()
            }
            Some((_, way)) => {
                let backwards = plain_closure(&nfa.with_edges_reversed(), set.clone());
                if backwards == set {
                    return None;
                }
                if way % 4 == 0 { &backwards | &plain_closure(nfa, set) } else { backwards }
            }
        })
    }
}

pub const LABEL_MISTAKES: [&str; 7] = [
    "loop-omitted",
    "loop-not-starred",
    "direct-edge-dropped",
    "order-reversed",
    "missing-parentheses",
    "union-concat-swapped",
    "epsilon-for-empty",
];

/// R1 R2* R3 ∪ R4 as a student with `habits` types it. `None` if they exclude each other.
pub fn label([into, around, out, direct]: [&Regex; 4], habits: &[Habit]) -> Option<Regex> {
    let way = |code| way(habits, code);
    let written = |label: &Regex| match way("missing-parentheses") {
        Some(_) => format!("{label:?}"),
        None => format!("({label:?})"),
    };
    let is_forked =
        way("union-concat-swapped").is_some_and(|way| way % 2 == 0 || direct.is_empty());
    let looped = match (way("loop-omitted"), way("loop-not-starred")) {
        (None, None) if *around.term() == RegexNode::Empty => None,
        (None, None) => Some(written(around) + "*"),
        (Some(_), None) => None,
        (None, Some(way)) if way % 4 == 0 => Some(format!("{}({around:?})*", written(around))),
        (None, Some(_)) => Some(written(around)),
        (Some(_), Some(_)) => return None,
    };
    let mut parts = [Some(written(into)), looped, Some(written(out))];
    if way("order-reversed").is_some() {
        parts.reverse();
    }
    let through = parts.into_iter().flatten().join(if is_forked { "|" } else { "" });
    Some(regex(&match way("union-concat-swapped") {
        _ if way("direct-edge-dropped").is_some() => through,
        Some(_) if !is_forked => format!("({through})({direct:?})"),
        _ if way("epsilon-for-empty").is_some() && direct.is_empty() => through + "|ε",
        _ => format!("{through}|{direct:?}"),
    }))
}
