//! Removing ε-moves as one sheet: a row for each state, with its closure, moves and marks.

use super::RemoveEpsilonDrill;
use super::coach::ACCEPTING_UNCHANGED;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::StateSetMove;
use crate::drill::kinds::shared::row_marks::RowMarks;
use crate::drill::kinds::shared::set_step::StateSetStep;
use crate::drill::sheet::UNFINISHED;

const CLOSURE: usize = 1;

pub struct RemoveEpsilonSheet(pub RemoveEpsilonDrill);

fn row_of(rows: &[SheetRow], state: StateId) -> Option<(usize, &SheetRow)> {
    rows.iter().find_position(|row| row.state(0) == Some(state))
}

impl RemoveEpsilonSheet {
    /// The columns of the symbols.
    fn symbols(&self) -> impl Iterator<Item = (usize, char)> {
        (CLOSURE + 1..).zip(self.0.nfa.alphabet().iter())
    }

    fn automaton(&self, rows: &[SheetRow]) -> Automaton {
        let (mut edges, mut accepting) = (Vec::new(), Vec::new());
        for (from, row) in rows.iter().filter_map(|row| Some((row.state(0)?, row))) {
            for (column, symbol) in self.symbols() {
                let targets = row.states(column).into_iter().flat_map(StateSet::iter);
                edges.extend(targets.map(|to| Edge::new(from, symbol, to)));
            }
            accepting.extend(RowMarks::of(row).accepts.then_some(from));
        }
        let nfa = &self.0.nfa;
        nfa.with_nfa(nfa.with_edges(edges).with_accepting(accepting.into_iter().collect()))
    }

    fn mark_row(&self, rows: &[SheetRow], state: StateId, at: usize, marking: &mut SheetMarking) {
        let (drill, nfa) = (&self.0, &*self.0.nfa);
        let own_closure = |state| {
            let written = row_of(rows, state).and_then(|(_, row)| row.states(CLOSURE));
            written.unwrap_or(drill.closure(state))
        };
        let closure = own_closure(state);
        match rows[at].states(CLOSURE) {
            None => marking.wrong((at, CLOSURE), |_| CellExplanation::blank()),
            Some(given) if given == drill.closure(state) => marking.right(given.len() > 1),
            Some(given) => marking.wrong((at, CLOSURE), |style| {
                StateSetStep::closing(nfa, state).explain(&given.clone().into(), style)
            }),
        }
        for (column, symbol) in self.symbols() {
            let reached = nfa.step(closure, symbol);
            let by_own_closures = match drill.closes_after() {
                true => reached.iter().flat_map(|to| own_closure(to).iter()).collect(),
                false => reached,
            };
            let by_edges = drill.convention.targets(nfa, closure, symbol);
            match rows[at].states(column) {
                None => marking.wrong((at, column), |_| CellExplanation::blank()),
                Some(given)
                    if [by_own_closures, by_edges, drill.targets(state, symbol)]
                        .contains(given) =>
                {
                    marking.right(*given != nfa.targets(state, symbol))
                }
                Some(given) => marking.wrong((at, column), |style| {
                    let step =
                        StateSetMove { nfa, from: closure, symbol, closed: drill.closes_after() };
                    StateSetStep::from(step)
                        .after_closing(state)
                        .explain(&given.clone().into(), style)
                }),
            }
        }
        let (marks, place) = (RowMarks::of(&rows[at]), (at, rows[at].0.len() - 1));
        let verdicts =
            [closure, drill.closure(state)].map(|it| drill.convention.accepts(nfa, state, it));
        if marks.starts && !nfa.is_start(state) {
            marking.wrong(place, |_| "The start stays where it was.");
        } else if verdicts.contains(&marks.accepts) {
            marking.right(marks.accepts != nfa.is_accepting(state));
        } else {
            marking.wrong(place, |style| {
                let rule = drill.coach(super::RemoveEpsilonStep::Accepting, style).rule;
                match marks.accepts == nfa.is_accepting(state) {
                    true => CellExplanation::named(ACCEPTING_UNCHANGED, rule),
                    false => rule.into(),
                }
            });
        }
    }
}

impl SheetMarker for RemoveEpsilonSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let names = self.0.nfa.names();
        let sets =
            |title| SheetColumn::new(title, ColumnRole::Entry, AnswerForm::States(names.into()));
        let moves =
            self.symbols().map(|it| sets(Label::Symbol(it.1).print(PrintOptions::default())));
        [SheetColumn::one_of("state", ColumnRole::Key, names), sets("closure".to_owned())]
            .into_iter()
            .chain(moves)
            .chain([RowMarks::column(false)])
            .collect()
    }

    fn instructions(&self) -> String {
        "Write the NFA without ε-moves: each state with its ε-closure and its moves, and * if it \
         accepts."
            .to_owned()
    }

    fn method(&self) -> String {
        let again = if self.0.closes_after() { ", and close the result" } else { "" };
        format!(
            "A closure is the state and all that ε-moves reach from it. For a move, take the \
             symbol from every state of the closure{again}."
        )
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match (column, self.symbols().find(|it| it.0 == column)) {
            (_, Some((_, symbol))) => format!("Where does {} go on {symbol} now?", cells[0]),
            (0, _) => "Which state is this row for?".to_owned(),
            (CLOSURE, _) => format!("What is the ε-closure of {}?", cells[0]),
            _ => format!("Does {} accept now?", cells[0]),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let (drill, accepting) = (&self.0, self.0.accepting(self.0.convention));
        let row = |state| {
            let moves = self.symbols().map(|(_, symbol)| drill.targets(state, symbol));
            let sets =
                [StateSet::from(state), drill.closure(state).clone()].into_iter().chain(moves);
            let (starts, accepts) = (drill.nfa.is_start(state), accepting.contains(state));
            let marks = RowMarks { starts, accepts, is_dropped: false };
            SheetRow(sets.map(|set| Some(set.into())).chain([marks.cell()]).collect())
        };
        drill.nfa.states().map(row).collect()
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        let nfa = &self.0.nfa;
        for state in nfa.states() {
            if let Some((at, _)) = row_of(rows, state) {
                self.mark_row(rows, state, at, marking);
                continue;
            }
            marking.missing(|_| {
                CellExplanation::named(UNFINISHED, format!("{} has no row.", nfa.name(state)))
            });
            marking.lose(nfa.alphabet().len() + 1);
        }
        Ok(())
    }

    fn result(&self, rows: &[SheetRow]) -> Option<(Value, &Nfa)> {
        Some((self.automaton(rows).into(), self.0.nfa.nfa()))
    }

    fn view(&self, rows: &[SheetRow], _: usize, style: PrintOptions) -> SheetView {
        let figure = AutomatonFigure::of("Your NFA", &self.automaton(rows), style);
        SheetView { figure: Some(figure), ..SheetView::default() }
    }
}
