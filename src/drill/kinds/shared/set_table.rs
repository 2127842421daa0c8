//! The table of a DFA whose states are sets, growing as the student finds them.

use crate::alphabet::Alphabet;
use crate::drill::answer::{LabelledRow, row_labels};
use crate::drill::kinds::prelude::*;

#[derive(Clone, Debug)]
pub struct StateSetTable {
    alphabet: Alphabet,
    /// One for each row that there will be.
    labels: Arc<Vec<String>>,
    sets: Vec<StateSet>,
    /// For each row and symbol, the row that it leads to.
    cells: Vec<Vec<Option<usize>>>,
    start: Option<usize>,
    accepting: BTreeSet<StateSet>,
    dropped: BTreeSet<StateSet>,
}

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowAndSymbol {
    pub row: usize,
    pub symbol: char,
}

impl StateSetTable {
    pub fn new(names: &StateNames, alphabet: &Alphabet, most_rows: usize) -> Self {
        Self {
            alphabet: alphabet.clone(),
            labels: Arc::new(row_labels(names, most_rows)),
            sets: Vec::new(),
            cells: Vec::new(),
            start: None,
            accepting: BTreeSet::new(),
            dropped: BTreeSet::new(),
        }
    }

    /// The row of `set`, which is added if it is new. The row of ∅ comes filled in.
    pub fn row_of(&mut self, set: StateSet) -> usize {
        self.sets.iter().position(|known| *known == set).unwrap_or_else(|| {
            let row = self.sets.len();
            self.cells.push(vec![set.is_empty().then_some(row); self.alphabet.len()]);
            self.sets.push(set);
            row
        })
    }

    /// Makes labels for `rows` rows, where a wrong answer has changed how many there will be.
    pub fn expect_rows(&mut self, names: &StateNames, rows: usize) {
        self.labels = Arc::new(row_labels(names, rows));
    }

    /// Each row that the filled cells lead to from the start, with a shortest word that does so.
    pub fn words_so_far(&self) -> Vec<(&StateSet, String)> {
        let mut found = Vec::from_iter(self.start.map(|row| (row, String::new())));
        let mut next = 0;
        while let Some((row, word)) = found.get(next).cloned() {
            for (symbol, target) in self.alphabet.iter().zip(&self.cells[row]) {
                let target = target.filter(|&target| found.iter().all(|known| known.0 != target));
                found.extend(target.map(|target| (target, format!("{word}{symbol}"))));
            }
            next += 1;
        }
        found.into_iter().map(|(row, word)| (self.set(row), word)).collect()
    }

    pub fn set(&self, row: usize) -> &StateSet {
        &self.sets[row]
    }

    pub fn start_at(&mut self, set: StateSet) {
        self.start = Some(self.row_of(set));
    }

    pub fn fill(&mut self, place: RowAndSymbol, target: StateSet) {
        let target = self.row_of(target);
        if let Some(column) = self.alphabet.position(place.symbol) {
            self.cells[place.row][column] = Some(target);
        }
    }

    pub fn accept(&mut self, sets: BTreeSet<StateSet>) {
        self.accepting = sets;
    }

    pub fn drop(&mut self, sets: BTreeSet<StateSet>) {
        self.dropped = sets;
    }

    fn places(&self) -> impl Iterator<Item = (RowAndSymbol, Option<usize>)> {
        self.cells.iter().enumerate().flat_map(|(row, cells)| {
            self.alphabet
                .iter()
                .zip(cells)
                .map(move |(symbol, &target)| (RowAndSymbol { row, symbol }, target))
        })
    }

    pub fn unfilled(&self) -> impl Iterator<Item = RowAndSymbol> {
        self.places().filter(|(_, target)| target.is_none()).map(|(place, _)| place)
    }

    /// Each filled cell, as the sets that it joins.
    pub fn moves(&self) -> impl Iterator<Item = (&StateSet, &StateSet)> {
        self.places().filter_map(|(place, target)| Some((self.set(place.row), self.set(target?))))
    }

    fn kept_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.sets.len()).filter(|&row| !self.dropped.contains(self.set(row)))
    }

    /// The sets that are still states of the DFA.
    pub fn kept(&self) -> impl Iterator<Item = &StateSet> {
        self.kept_rows().map(|row| self.set(row))
    }

    pub fn select(&self, mut wanted: impl FnMut(&StateSet) -> bool) -> BTreeSet<StateSet> {
        self.kept().filter(|set| wanted(set)).cloned().collect()
    }

    pub fn describe(&self, step: &'static str, names: &StateNames, place: RowAndSymbol) -> Step {
        Step::new(step)
            .about("from", names.list(self.set(place.row)))
            .about("symbol", place.symbol.to_string())
    }

    /// The row that stands in for the start while it is being asked.
    pub fn unknown_start(&self) -> Vec<Cell> {
        let pending = self.alphabet.iter().map(|_| Cell::slot(None, false));
        ["".into(), Cell::new("→ ?", CellRole::Current)].into_iter().chain(pending).collect()
    }

    pub fn options(&self, names: &StateNames) -> Vec<Vec<String>> {
        self.kept().map(|set| names.list(set).into_iter().map(String::from).collect()).collect()
    }

    /// The form of an answer that picks some of the rows.
    pub fn form<'a>(
        &self,
        vocabulary: StateVocabulary<'a>,
        empty_can_be_alone: bool,
    ) -> AnswerForm<'a> {
        let row = |row: usize| LabelledRow {
            label: self.labels[row].clone(),
            states: self.set(row).clone(),
        };
        AnswerForm::Groups(
            vocabulary,
            StateGrouping::Rows { rows: self.kept_rows().map(row).collect(), empty_can_be_alone },
        )
    }

    pub fn table(
        &self,
        vocabulary: StateVocabulary,
        focus: Option<RowAndSymbol>,
        style: PrintOptions,
    ) -> Table {
        let show = |row: usize| vocabulary.show(self.set(row), style);
        let rows = self.cells.iter().enumerate().map(|(row, cells)| {
            let head = Cell::state(
                &show(row),
                self.start == Some(row),
                self.accepting.contains(self.set(row)),
            );
            let moves = self.alphabet.iter().zip(cells).map(|(symbol, target)| {
                Cell::slot(target.map(show), focus == Some(RowAndSymbol { row, symbol }))
            });
            let mut cells = [Cell::new(&self.labels[row], CellRole::Spent), head]
                .into_iter()
                .chain(moves)
                .collect_vec();
            if self.dropped.contains(self.set(row)) {
                cells.iter_mut().for_each(|cell| cell.role = CellRole::Spent);
                cells.push(Cell::new("dropped", CellRole::Spent));
            }
            cells
        });
        let symbols = self.alphabet.iter().map(|symbol| Label::Symbol(symbol).print(style));
        Table::new([String::new(), String::new()].into_iter().chain(symbols), rows)
    }

    /// The DFA so far, with its sets for names.
    pub fn automaton(&self, vocabulary: StateVocabulary, style: PrintOptions) -> Option<Automaton> {
        self.named(self.sets.iter().map(|set| vocabulary.show(set, style)).collect())
    }

    /// The DFA so far, with its row labels for names.
    pub fn automaton_by_label(&self) -> Option<Automaton> {
        self.named(self.labels.iter().take(self.sets.len()).collect())
    }

    fn named(&self, names: StateNames) -> Option<Automaton> {
        let edges = self.places().filter_map(|(place, target)| {
            Some(Edge::new(StateId::new(place.row), place.symbol, StateId::new(target?)))
        });
        let accepting =
            self.sets.iter().positions(|set| self.accepting.contains(set)).map(StateId::new);
        let nfa = Nfa::new(
            self.alphabet.clone(),
            names.len(),
            StateId::new(self.start?),
            accepting.collect(),
            edges,
        );
        Some(
            Automaton::new(nfa, names)
                .restricted(&self.kept_rows().map(StateId::new).collect_vec()),
        )
    }
}
