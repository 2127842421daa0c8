//! The constructions as a student does them on paper, in a random order and perhaps with one slip.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};

use crate::automaton::{Automaton, Label, StateId};
use crate::random::SeededRng;
use crate::testing::{PlainSet, nfa_of, plain_closure, plain_step, regex, same_language};

pub type Rows = Vec<Vec<String>>;

/// Writes cells, and gets one of them wrong if it is told to.
pub struct Pen {
    rng: SeededRng,
    cells: usize,
    slips_at: Option<usize>,
    slip: Option<String>,
}

impl Pen {
    pub fn new(seed: u64, slips_at: Option<usize>) -> Self {
        Self { rng: SeededRng::new(seed), cells: 0, slips_at, slip: None }
    }

    pub fn cells(&self) -> usize {
        self.cells
    }

    /// The text of the wrong cell.
    pub fn slip(self) -> Option<String> {
        self.slip
    }

    fn slips_now(&mut self) -> bool {
        self.cells += 1;
        self.slips_at == Some(self.cells - 1)
    }

    fn set(&mut self, nfa: &Automaton, mut states: PlainSet) -> PlainSet {
        if self.slips_now() {
            let state = StateId::new(self.rng.below(nfa.state_count()));
            if !states.remove(&state) {
                states.insert(state);
            }
            self.slip = Some(written(nfa, &states));
        }
        states
    }

    fn label(&mut self, right: String) -> String {
        let wrong = format!("{right}{}", self.rng.pick(&["a", "b", "*"]));
        let wrong = format!("({wrong})");
        if self.slips_now() && !same_language(&nfa_of(&regex(&right)), &nfa_of(&regex(&wrong))) {
            return self.slip.insert(wrong).clone();
        }
        right
    }

    fn shuffled(&mut self, mut rows: Rows) -> Rows {
        self.rng.shuffle(&mut rows);
        rows
    }
}

fn written(nfa: &Automaton, states: &PlainSet) -> String {
    format!("{{{}}}", states.iter().map(|&state| nfa.name(state)).join(","))
}

fn advance(nfa: &Automaton, states: &PlainSet, symbol: char) -> PlainSet {
    plain_closure(nfa, plain_step(nfa, states, symbol.into()))
}

fn accepts(nfa: &Automaton, states: &PlainSet) -> bool {
    states.iter().any(|&state| nfa.is_accepting(state))
}

fn marks(starts: bool, accepts: bool) -> String {
    format!("{}{}", if starts { ">" } else { "" }, if accepts { "*" } else { "" })
}

pub fn subsets(nfa: &Automaton, _: &str, pen: &mut Pen) -> Rows {
    let mut sets = vec![pen.set(nfa, plain_closure(nfa, nfa.starts().iter().collect()))];
    let mut rows = Rows::new();
    while let Some(set) = sets.get(rows.len()).cloned() {
        let mut row = vec![written(nfa, &set)];
        for symbol in nfa.alphabet().iter() {
            let target = pen.set(nfa, advance(nfa, &set, symbol));
            row.push(written(nfa, &target));
            sets.extend((!sets.contains(&target)).then_some(target));
        }
        row.push(marks(rows.is_empty(), accepts(nfa, &set)));
        rows.push(row);
    }
    pen.shuffled(rows)
}

pub fn run(nfa: &Automaton, word: &str, pen: &mut Pen) -> Rows {
    let mut live = vec![pen.set(nfa, plain_closure(nfa, nfa.starts().iter().collect()))];
    for (read, symbol) in word.chars().enumerate() {
        live.push(pen.set(nfa, advance(nfa, &live[read], symbol)));
    }
    let row = |(read, set): (usize, _)| vec![read.to_string(), written(nfa, set)];
    let mut rows = live.iter().enumerate().map(row).collect_vec();
    rows[word.len()].push(if accepts(nfa, &live[word.len()]) { "yes" } else { "no" }.to_owned());
    pen.shuffled(rows)
}

pub fn epsilon_removal(nfa: &Automaton, _: &str, pen: &mut Pen) -> Rows {
    let closures =
        nfa.states().map(|state| pen.set(nfa, plain_closure(nfa, [state].into()))).collect_vec();
    let mut rows = Rows::new();
    for (state, closure) in nfa.states().zip(&closures) {
        let mut row = vec![nfa.name(state).to_owned(), written(nfa, closure)];
        for symbol in nfa.alphabet().iter() {
            let reached = plain_step(nfa, closure, symbol.into());
            let closed = reached.iter().flat_map(|to| closures[to.index()].clone()).collect();
            row.push(written(nfa, &pen.set(nfa, closed)));
        }
        row.push(marks(false, accepts(nfa, closure)));
        rows.push(row);
    }
    pen.shuffled(rows)
}

/// The union of the edges between each two states that have one.
fn labels(nfa: &Automaton) -> BTreeMap<(String, String), String> {
    let edges = nfa.edges().iter().map(|edge| {
        let label = if let Label::Symbol(symbol) = edge.label { symbol } else { 'ε' };
        ((nfa.name(edge.from).to_owned(), nfa.name(edge.to).to_owned()), label)
    });
    edges
        .into_group_map()
        .into_iter()
        .map(|(ends, all)| (ends, format!("({})", all.iter().join("|"))))
        .collect()
}

pub fn elimination(nfa: &Automaton, _: &str, pen: &mut Pen) -> Rows {
    let (mut labels, mut rows) = (labels(nfa), Rows::new());
    let starts = nfa.starts().iter().map(|state| ("s", nfa.name(state)));
    for (from, to) in starts.chain(nfa.accepting().iter().map(|state| (nfa.name(state), "f"))) {
        labels.insert((from.into(), to.into()), "ε".into());
        rows.push(["", from, to, "ε"].map(String::from).into());
    }
    let mut order = nfa.names().iter().map(String::from).collect_vec();
    pen.rng.shuffle(&mut order);
    for via in order {
        let around = labels.remove(&(via.clone(), via.clone())).map(|it| format!("{it}*"));
        let (gone, kept): (BTreeMap<_, _>, _) =
            labels.into_iter().partition(|((from, to), _)| [from, to].contains(&&via));
        labels = kept;
        let mut stage = Rows::new();
        for (((from, _), into), ((_, to), out)) in iproduct!(
            gone.iter().filter(|it| it.0.1 == via),
            gone.iter().filter(|it| it.0.0 == via)
        ) {
            let direct = labels.get(&(from.clone(), to.clone())).map(|it| format!("{it}|"));
            let label = pen.label(format!(
                "({}{into}{}{out})",
                direct.unwrap_or_default(),
                around.as_deref().unwrap_or("")
            ));
            labels.insert((from.clone(), to.clone()), label.clone());
            stage.push(vec![via.clone(), from.clone(), to.clone(), label]);
        }
        stage.resize(stage.len().max(1), vec![via]);
        rows.extend(pen.shuffled(stage));
    }
    rows
}

pub fn paths(nfa: &Automaton, _: &str, pen: &mut Pen) -> Rows {
    type Entries = BTreeMap<[usize; 3], String>;
    fn entry(nfa: &Automaton, [i, j, k]: [usize; 3], known: &mut Entries, pen: &mut Pen) -> String {
        if let Some(regex) = known.get(&[i, j, k]) {
            return regex.clone();
        }
        let name = |number| nfa.name(StateId::new(number - 1)).to_owned();
        let right = if k == 0 {
            let edges = labels(nfa).remove(&(name(i), name(j))).unwrap_or("∅".into());
            format!("({edges}{})", if i == j { "|ε" } else { "" })
        } else {
            let [into, around, out, direct] = [(i, k), (k, k), (k, j), (i, j)]
                .map(|(i, j)| entry(nfa, [i, j, k - 1], known, pen));
            format!("({into}{around}*{out}|{direct})")
        };
        known.entry([i, j, k]).insert_entry(pen.label(right)).get().clone()
    }
    let mut known = Entries::new();
    let ends = iproduct!(nfa.starts().iter(), nfa.accepting().iter());
    let tops = ends
        .map(|(from, to)| {
            entry(nfa, [from.index() + 1, to.index() + 1, nfa.state_count()], &mut known, pen)
        })
        .collect_vec();
    let row =
        |(key, regex): ([usize; 3], _)| key.iter().map(usize::to_string).chain([regex]).collect();
    let mut rows: Rows = known.into_iter().map(row).collect();
    if tops.len() != 1 {
        rows.push(vec![
            String::new(),
            String::new(),
            String::new(),
            tops.into_iter().chain(["∅".into()]).join("|"),
        ]);
    }
    pen.shuffled(rows)
}

pub fn partitions(dfa: &Automaton, _: &str, pen: &mut Pen) -> Rows {
    let target =
        |state, symbol: char| *plain_step(dfa, &[state].into(), symbol.into()).first().unwrap();
    let mut reached: PlainSet = dfa.starts().iter().collect();
    for _ in dfa.states() {
        reached.extend(
            iproduct!(reached.clone(), dfa.alphabet().iter())
                .map(|(state, symbol)| target(state, symbol)),
        );
    }
    let (mut rounds, mut rows) = (Vec::<BTreeSet<PlainSet>>::new(), Rows::new());
    while !matches!(&rounds[..], [.., before, last] if before == last)
        && rounds.last().is_none_or(|last| last.len() < reached.len())
    {
        let key = |&state: &StateId| match rounds.last() {
            None => vec![Some(usize::from(dfa.is_accepting(state)))],
            Some(last) => {
                let states =
                    [state].into_iter().chain(dfa.alphabet().iter().map(|it| target(state, it)));
                states.map(|state| last.iter().position(|block| block.contains(&state))).collect()
            }
        };
        let mut blocks: BTreeSet<PlainSet> = reached
            .iter()
            .copied()
            .into_group_map_by(key)
            .into_values()
            .map(PlainSet::from_iter)
            .collect();
        let slips = pen.slips_now() && reached.len() > 1;
        if let Some(mut block) = blocks.iter().find(|block| slips && block.len() > 1).cloned() {
            blocks.remove(&block);
            blocks.insert(block.pop_first().into_iter().collect());
            blocks.insert(block);
        } else if slips {
            let joined =
                [blocks.pop_first(), blocks.pop_first()].into_iter().flatten().flatten().collect();
            blocks.insert(joined);
        }
        let cell = blocks.iter().map(|block| written(dfa, block)).join(" ");
        if slips {
            pen.slip = Some(cell.clone());
        }
        rows.push(vec![rounds.len().to_string(), cell]);
        rounds.push(blocks);
    }
    pen.shuffled(rows)
}

/// The NFA's own table, as if it were the DFA's.
pub fn copied_table(nfa: &Automaton) -> Rows {
    let row = |state| {
        let moves = nfa
            .alphabet()
            .iter()
            .map(|it| written(nfa, &plain_step(nfa, &[state].into(), it.into())));
        let marks = marks(nfa.is_start(state), nfa.is_accepting(state));
        [nfa.name(state).to_owned()].into_iter().chain(moves).chain([marks]).collect()
    };
    nfa.states().map(row).collect()
}

/// The automaton's own edges, at the removal of each state.
pub fn copied_edges(nfa: &Automaton) -> Rows {
    let row = |(via, ((from, to), label)): (&str, _)| vec![via.to_owned(), from, to, label];
    iproduct!(nfa.names().iter(), labels(nfa).into_iter().collect_vec()).map(row).collect()
}
