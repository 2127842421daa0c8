//! Building an NFA as one sheet: a row for each part that an operator makes.

use super::{
    AssemblyNodeSource, AssemblyQuestion, AssemblyStep, NfaAssembly, NfaConstructionStyle,
    OperatorApplication,
};
use crate::alphabet::Alphabet;
use crate::automaton::{Arrow, Graph, Node};
use crate::drill::kinds::prelude::*;
use crate::drill::sheet::UNFINISHED;

const EDGES: usize = 1;
const START: usize = 2;
const ACCEPTING: usize = 3;
/// Only in the style that merges states.
const MERGES: usize = 4;

/// States are numbered as in `names`, which works as no two parts share a name.
pub struct AssemblySheet {
    drill: NfaAssembly,
    names: StateNames,
    alphabet: Alphabet,
    /// The node of each part, and the part's number.
    parts: Vec<usize>,
    numbers: StateNames,
}

/// The cells of a row.
#[derive(Clone, Default)]
struct NfaPartWiring {
    edges: BTreeSet<Edge>,
    start: StateSet,
    accepting: StateSet,
    merges: BTreeSet<StateSet>,
}

/// For each state, the one that it has been merged into.
struct MergedStates(Vec<StateId>);

impl MergedStates {
    fn merge(&mut self, groups: &BTreeSet<StateSet>) {
        for group in groups {
            let group = self.states(group);
            let Some(leader) = group.first() else { continue };
            self.0.iter_mut().filter(|old| group.contains(**old)).for_each(|old| *old = leader);
        }
    }

    fn states(&self, states: &StateSet) -> StateSet {
        states.iter().map(|state| self.0[state.index()]).collect()
    }

    fn edges(&self, edges: &BTreeSet<Edge>) -> BTreeSet<Edge> {
        let leader = |state: StateId| self.0[state.index()];
        edges.iter().map(|it| Edge::new(leader(it.from), it.label, leader(it.to))).collect()
    }
}

impl NfaPartWiring {
    fn of_row(row: &SheetRow) -> Self {
        Self {
            edges: match row.value(EDGES) {
                Some(Value::Edges(edges)) => edges.clone(),
                _ => BTreeSet::new(),
            },
            start: row.states(START).cloned().unwrap_or_default(),
            accepting: row.states(ACCEPTING).cloned().unwrap_or_default(),
            merges: row.groups(MERGES).cloned().unwrap_or_default(),
        }
    }

    /// `old` edges may be repeated, and a merged state may go by any of its names.
    fn cells(
        &self,
        old: &BTreeSet<Edge>,
        before: &MergedStates,
        after: &MergedStates,
    ) -> [(usize, Value); 4] {
        let merges: BTreeSet<_> = self.merges.iter().map(|it| before.states(it)).collect();
        [
            (EDGES, (&before.edges(&self.edges) - old).into()),
            (MERGES, merges.into()),
            (START, after.states(&self.start).into()),
            (ACCEPTING, after.states(&self.accepting).into()),
        ]
    }
}

fn renamed(states: &StateSet, from: &StateNames, to: &StateNames) -> StateSet {
    states.iter().filter_map(|state| to.find(from.of(state))).collect()
}

impl AssemblySheet {
    pub fn of(drill: &NfaAssembly) -> Self {
        let names = drill.nodes.iter().flat_map(|node| match node.combination() {
            Some(combination) => combination.disjoint.names.iter(),
            None => node.automaton().names().iter(),
        });
        let parts = drill.nodes.iter().positions(|it| it.combination().is_some()).collect_vec();
        let alphabets = drill.nodes.iter().map(|node| node.automaton().alphabet());
        Self {
            drill: drill.clone(),
            names: names.unique().collect(),
            alphabet: alphabets.fold(Alphabet::default(), |all, one| all.union(one)),
            numbers: (1..=parts.len()).map(|number| number.to_string()).collect(),
            parts,
        }
    }

    fn merges_states(&self) -> bool {
        self.drill.textbook == NfaConstructionStyle::Merged
    }

    fn no_merges(&self) -> MergedStates {
        MergedStates(StateId::all(self.names.len()).collect())
    }

    fn edges<'a>(
        &self,
        edges: impl IntoIterator<Item = &'a Edge>,
        of: &StateNames,
    ) -> BTreeSet<Edge> {
        let id = |state| self.names.find(of.of(state));
        let edge = |it: &Edge| Some(Edge::new(id(it.from)?, it.label, id(it.to)?));
        edges.into_iter().filter_map(edge).collect()
    }

    fn wiring(&self, combination: &OperatorApplication) -> NfaPartWiring {
        let names = &combination.disjoint.names;
        let states = |states: &StateSet| renamed(states, names, &self.names);
        NfaPartWiring {
            edges: self.edges(&combination.edges, names),
            start: states(&combination.start.into()),
            accepting: states(&combination.accepting),
            merges: combination.merges.iter().map(states).collect(),
        }
    }

    fn row_of<'r>(&self, rows: &'r [SheetRow], node: usize) -> Option<(usize, &'r SheetRow)> {
        rows.iter().find_position(|row| row.number(0).map(|it| self.parts[it]) == Some(node))
    }

    /// What the operator makes of operands whose start and accepting states are as `rows` say.
    fn derived(
        &self,
        rows: &[SheetRow],
        node: usize,
        of: &OperatorApplication,
        leaders: &MergedStates,
    ) -> NfaPartWiring {
        let operand = |&operand: &usize| -> Automaton {
            let automaton = self.drill.nodes[operand].automaton();
            let cell = |column| {
                let states = leaders.states(self.row_of(rows, operand)?.1.states(column)?);
                Some(renamed(&states, &self.names, automaton.names()))
            };
            let start = cell(START).and_then(|it| it.only()).unwrap_or(automaton.start());
            let accepting = cell(ACCEPTING).unwrap_or_else(|| automaton.accepting().clone());
            automaton.with_nfa(automaton.with_start(start).with_accepting(accepting))
        };
        let operands = self.drill.nodes[node].operands.iter().map(operand).collect_vec();
        if operands.is_empty() {
            return self.wiring(of);
        }
        let mut fresh = of.disjoint.names.list(&of.fresh).into_iter();
        let name = &mut |wish: &str| fresh.next().unwrap_or(wish).to_owned();
        let operands = operands.iter().collect_vec();
        self.wiring(&OperatorApplication::new(self.drill.textbook, of.operator, &operands, name))
    }

    /// The parts below `node` and itself as the student has wired them, with their marks.
    fn as_written(&self, rows: &[SheetRow], node: usize) -> NfaPartWiring {
        let operands = self.drill.nodes[node].operands.iter();
        let mut whole = NfaPartWiring::default();
        for part in operands.map(|&operand| self.as_written(rows, operand)) {
            whole.edges.extend(part.edges);
            whole.merges.extend(part.merges);
            whole.start = whole.start.union(&part.start);
            whole.accepting = whole.accepting.union(&part.accepting);
        }
        if let AssemblyNodeSource::Ready(automaton) = &self.drill.nodes[node].source {
            whole.edges = self.edges(automaton.edges(), automaton.names());
            whole.start = renamed(automaton.starts(), automaton.names(), &self.names);
            whole.accepting = renamed(automaton.accepting(), automaton.names(), &self.names);
        } else if let Some((_, row)) = self.row_of(rows, node) {
            let own = NfaPartWiring::of_row(row);
            whole.edges.extend(own.edges);
            whole.merges.extend(own.merges);
            whole.start = row.states(START).cloned().unwrap_or(whole.start);
            whole.accepting = row.states(ACCEPTING).cloned().unwrap_or(whole.accepting);
        }
        whole
    }

    fn graph(&self, wiring: &NfaPartWiring, style: PrintOptions) -> Graph {
        let mut leaders = self.no_merges();
        leaders.merge(&wiring.merges);
        let (start, accepting) = (leaders.states(&wiring.start), leaders.states(&wiring.accepting));
        let edges = leaders.edges(&wiring.edges);
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let shown: StateSet = ends.chain(start.iter()).chain(accepting.iter()).collect();
        let id = |state| shown.iter().position(|it| it == state).map(StateId::new);
        let edges =
            edges.iter().filter_map(|it| Some(Edge::new(id(it.from)?, it.label, id(it.to)?)));
        let node = |state| Node {
            name: self.names.of(state).to_owned(),
            start: start.contains(state),
            accepting: accepting.contains(state),
        };
        Graph { nodes: shown.iter().map(node).collect(), arrows: Arrow::bundle(edges, style) }
    }

    fn combinations(&self) -> impl Iterator<Item = (usize, &OperatorApplication)> {
        self.parts.iter().filter_map(|&node| Some((node, self.drill.nodes[node].combination()?)))
    }
}

impl SheetMarker for AssemblySheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let (names, alphabet) = (&self.names, &self.alphabet);
        let entry = |title, form| SheetColumn::new(title, ColumnRole::Entry, form);
        let pairs =
            AnswerForm::Groups(names.into(), StateGrouping::Pairs { known: BTreeSet::new() });
        let mut columns = vec![
            SheetColumn::one_of("part", ColumnRole::Key, &self.numbers).guided_by("its number"),
            entry("new edges", AnswerForm::Edges { names, alphabet, present: BTreeSet::new() }),
            entry("start", AnswerForm::States(names.into())),
            entry("accepting", AnswerForm::States(names.into())),
        ];
        columns.extend(self.merges_states().then(|| entry("merges", pairs)));
        columns
    }

    fn instructions(&self) -> String {
        "Build each part in the list: its new edges, its start and its accepting states.".to_owned()
    }

    fn method(&self) -> String {
        "A part is built from the start and accepting states of the parts that it joins, so go \
         from the top of the list down. The lesson has each operator's rule."
            .to_owned()
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match column {
            0 => "Which part is this row for?".to_owned(),
            EDGES => format!("Which edges does part {} add?", cells[0]),
            START => format!("Where does part {} start?", cells[0]),
            ACCEPTING => format!("Which states of part {} accept?", cells[0]),
            _ => format!("Which pairs of states does part {} merge?", cells[0]),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let mut leaders = self.no_merges();
        let row = |(number, (_, combination))| {
            let NfaPartWiring { edges, start, accepting, merges } = self.wiring(combination);
            leaders.merge(&merges);
            let mut cells = vec![
                Some(StateId::new(number).into()),
                (!edges.is_empty()).then(|| edges.into()),
                Some(leaders.states(&start).into()),
                Some(leaders.states(&accepting).into()),
            ];
            cells.extend(self.merges_states().then(|| (!merges.is_empty()).then(|| merges.into())));
            SheetRow(cells)
        };
        self.combinations().enumerate().map(row).collect()
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        let mut before = self.no_merges();
        for (number, (node, combination)) in self.combinations().enumerate() {
            let (faultless, mut after) = (self.wiring(combination), MergedStates(before.0.clone()));
            after.merge(&faultless.merges);
            let Some((at, row)) = self.row_of(rows, node) else {
                marking.missing(|_| {
                    CellExplanation::named(UNFINISHED, format!("Part {} has no row.", number + 1))
                });
                marking.lose(2);
                before = after;
                continue;
            };
            let old = self.edges(&combination.disjoint.edges, &combination.disjoint.names);
            let derived = self.derived(rows, node, combination, &before);
            let [given, derived, right] = [&NfaPartWiring::of_row(row), &derived, &faultless]
                .map(|it| it.cells(&old, &before, &after));
            let joins_by = if faultless.merges.is_empty() { EDGES } else { MERGES };
            for (((column, given), (_, derived)), (_, right)) in
                given.into_iter().zip(derived).zip(right)
            {
                let asks = match column {
                    START => AssemblyQuestion::Start,
                    ACCEPTING => AssemblyQuestion::Accepting,
                    _ if joins_by == EDGES => AssemblyQuestion::Edges,
                    _ => AssemblyQuestion::Merges,
                };
                if given != derived && given != right {
                    marking.wrong((at, column), |style| match row.value(column) {
                        None => CellExplanation::blank(),
                        Some(_) => self
                            .drill
                            .coach(AssemblyStep { combination: node, asks }, style)
                            .rule
                            .into(),
                    });
                } else if [joins_by, START, ACCEPTING].contains(&column) {
                    marking.right(column == joins_by);
                }
            }
            before = after;
        }
        Ok(())
    }

    fn view(&self, rows: &[SheetRow], current: usize, style: PrintOptions) -> SheetView {
        let part = rows.get(current).and_then(|row| row.number(0));
        let node = part.map_or(self.drill.nodes.len() - 1, |part| self.parts[part]);
        let graph = self.graph(&self.as_written(rows, node), style);
        let title = format!("Building {}", self.drill.nodes[node].subject.print(style));
        let figure = (!graph.nodes.is_empty()).then(|| AutomatonFigure::of_graph(title, graph));
        SheetView { figure, is_worked_from: true, ..SheetView::default() }
    }

    fn notes(&self, style: PrintOptions) -> Option<Table> {
        let row = |((node, combination), number): ((usize, &OperatorApplication), &str)| {
            let fresh = combination.disjoint.names.list(&combination.fresh).join(", ");
            let subject = self.drill.nodes[node].subject.print(style);
            vec![number.into(), subject.into(), fresh.into()]
        };
        let rows = self.combinations().zip(self.numbers.iter()).map(row);
        Some(Table::new(["part", "for", "new states"], rows))
    }
}
