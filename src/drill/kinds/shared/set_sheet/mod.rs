//! The sheet for a DFA whose states are sets: a row for each set, with its moves and its marks.

mod marking;

use super::row_marks::RowMarks;
use crate::drill::kinds::prelude::*;
use crate::drill::sheet::{ROW_NOT_EXPANDED, UNFINISHED};

pub struct StateSetSheet {
    /// The automaton whose sets of states are the rows.
    pub nfa: Arc<Automaton>,
    /// Where the sets are pairs from two automata: the first state of the second one.
    pub second: Option<StateId>,
    pub start: StateSet,
    pub accepts: Box<dyn Fn(&StateSet) -> bool + Send + Sync>,
    /// One sentence that says which rows accept.
    pub accepting_rule: String,
    pub wanted: RequiredSheetRows,
    pub instructions: &'static str,
    /// What the DFA is to accept. [`Self::with_language`] sets it.
    pub language: Option<Nfa>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RequiredSheetRows {
    /// Those that the start leads to, and no other.
    OnlyReached,
    /// Those that the start leads to. Others are harmless.
    Reached,
    /// Every set, with those that the start does not lead to marked as dropped.
    All,
}

impl StateSetSheet {
    pub fn with_language(mut self) -> Box<dyn SheetMarker> {
        let model = self.automaton(&self.model(), PrintOptions::default());
        self.language = model.map(|dfa| dfa.nfa().clone());
        Box::new(self)
    }

    fn vocabulary(&self) -> StateVocabulary<'_> {
        let names = self.nfa.names();
        self.second.map_or(names.into(), |second| StateVocabulary::pairs(names, second))
    }

    fn noun(&self) -> &'static str {
        if self.second.is_some() { "pair" } else { "set" }
    }

    /// The columns of the symbols.
    fn symbols(&self) -> impl Iterator<Item = (usize, char)> {
        (1..).zip(self.nfa.alphabet().iter())
    }

    fn marks_column(&self) -> usize {
        self.nfa.alphabet().len() + 1
    }

    /// The sets that faultless work reaches, in the order in which it finds them.
    fn reached(&self) -> Vec<StateSet> {
        let (mut sets, mut next) = (vec![self.start.clone()], 0);
        let mut seen = BTreeSet::from([self.start.clone()]);
        while let Some(set) = sets.get(next).cloned() {
            let targets = self.symbols().map(|(_, symbol)| self.nfa.advance(&set, symbol));
            sets.extend(targets.filter(|target| seen.insert(target.clone())));
            next += 1;
        }
        sets
    }

    fn all_sets(&self) -> Vec<StateSet> {
        self.nfa.states().powerset().map(StateSet::from_iter).collect()
    }

    /// The DFA as `rows` have it. It starts in the first row if none is marked as the start.
    fn automaton(&self, rows: &[SheetRow], style: PrintOptions) -> Option<Automaton> {
        let rows = rows.iter().filter(|row| !RowMarks::of(row).is_dropped);
        let rows = rows.filter_map(|row| Some((row.states(0)?, row))).collect_vec();
        let targets = |row| self.symbols().filter_map(move |(at, _)| SheetRow::states(row, at));
        let sets = rows.iter().map(|it| it.0).chain(rows.iter().flat_map(|it| targets(it.1)));
        let sets = sets.unique().collect_vec();
        let id = |set: &StateSet| sets.iter().position(|it| *it == set).map(StateId::new);
        let edges = rows.iter().cartesian_product(self.symbols().collect_vec()).filter_map(
            |((set, row), (at, symbol))| Some(Edge::new(id(set)?, symbol, id(row.states(at)?)?)),
        );
        let start = rows.iter().find(|it| RowMarks::of(it.1).starts).or(rows.first())?;
        let accepting = rows.iter().filter(|it| RowMarks::of(it.1).accepts);
        let accepting = accepting.filter_map(|it| id(it.0)).collect();
        let nfa = Nfa::new(self.nfa.alphabet().clone(), sets.len(), id(start.0)?, accepting, edges);
        Some(Automaton::new(nfa, sets.iter().map(|it| self.vocabulary().show(it, style)).collect()))
    }
}

impl SheetMarker for StateSetSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let sets =
            |title, role| SheetColumn::new(title, role, AnswerForm::States(self.vocabulary()));
        let moves = self.symbols().map(|(_, symbol)| {
            sets(Label::Symbol(symbol).print(PrintOptions::default()), ColumnRole::Entry)
        });
        let marks = RowMarks::column(self.wanted == RequiredSheetRows::All);
        [sets(self.noun().to_owned(), ColumnRole::Key)]
            .into_iter()
            .chain(moves)
            .chain([marks])
            .collect()
    }

    fn instructions(&self) -> String {
        self.instructions.to_owned()
    }

    fn method(&self) -> String {
        let closure = if self.nfa.has_epsilon_moves() { ", then follow ε-moves" } else { "" };
        format!(
            "Begin with the start {0}. In each cell, move every member on the symbol{closure}. \
             Each new {0} gets a row. {1}",
            self.noun(),
            self.accepting_rule
        )
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match self.symbols().find(|it| it.0 == column) {
            Some((_, symbol)) => format!("Where does {} go on {symbol}?", cells[0]),
            None if column == 0 => format!("Which {} of states is this row for?", self.noun()),
            None => format!("Is {} the start, and does it accept?", cells[0]),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let reached = self.reached();
        let row = |set: &StateSet| {
            let moves = self.symbols().map(|(_, symbol)| self.nfa.advance(set, symbol));
            let marks = RowMarks {
                starts: *set == self.start,
                accepts: (self.accepts)(set),
                is_dropped: !reached.contains(set),
            };
            let sets = [set.clone()].into_iter().chain(moves).map(|set| Some(set.into()));
            SheetRow(sets.chain([marks.cell()]).collect())
        };
        match self.wanted {
            RequiredSheetRows::All => self.all_sets().iter().map(row).collect(),
            RequiredSheetRows::OnlyReached | RequiredSheetRows::Reached => {
                reached.iter().map(row).collect()
            }
        }
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        marking::mark(self, rows, marking)
    }

    fn omissions(&self) -> &'static [Mistake] {
        &[ROW_NOT_EXPANDED, UNFINISHED]
    }

    fn result(&self, rows: &[SheetRow]) -> Option<(Value, &Nfa)> {
        let has_start = rows.iter().filter(|row| RowMarks::of(row).starts).count() == 1;
        let own = self.automaton(rows, PrintOptions::default()).filter(|_| has_start)?;
        Some((own.into(), self.language.as_ref()?))
    }

    fn view(&self, rows: &[SheetRow], _: usize, style: PrintOptions) -> SheetView {
        let figure =
            self.automaton(rows, style).map(|it| AutomatonFigure::of("Your DFA", &it, style));
        SheetView { figure, ..SheetView::default() }
    }
}
