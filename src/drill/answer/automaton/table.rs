//! An automaton as a transition table of typed cells: a row for each state, with its moves and marks.

use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Label, Nfa, StateId, StateNames, StateSet};
use crate::drill::answer::keywords::{ACCEPT, START, is_among};
use crate::drill::sheet::SheetCellPlace;
use crate::notation::PrintOptions;
use crate::text;

pub type TableRows = Vec<Vec<String>>;

const MOST_STATES: usize = 200;
const FIRST_STATE: &str = "A";
const STARTS: char = '>';
const ACCEPTS: char = '*';

/// The columns of the table, and what their cells mean.
#[derive(Clone, Debug)]
pub struct AutomatonTable {
    alphabet: Alphabet,
    is_dfa: bool,
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || ",{}".contains(letter)
}

/// The names in a cell. A dash or ∅ is no state.
fn names_in(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(is_separator).filter(|name| !["", "-", "∅"].contains(name))
}

fn marks_of(row: &[String]) -> &str {
    row.last().map_or("", |marks| marks.trim())
}

fn marks_cell(starts: bool, accepts: bool) -> String {
    starts.then_some(STARTS).into_iter().chain(accepts.then_some(ACCEPTS)).collect()
}

impl AutomatonTable {
    pub fn new(alphabet: &Alphabet, is_dfa: bool) -> Self {
        Self { alphabet: alphabet.clone(), is_dfa }
    }

    /// The columns of the moves.
    fn labels(&self) -> impl Iterator<Item = (usize, Label)> {
        (1..).zip(
            self.alphabet.iter().map(Label::Symbol).chain((!self.is_dfa).then_some(Label::Epsilon)),
        )
    }

    pub fn is_move(&self, column: usize) -> bool {
        self.labels().any(|it| it.0 == column)
    }

    pub fn titles(&self, style: PrintOptions) -> Vec<String> {
        let moves = self.labels().map(|(_, label)| label.print(style));
        ["state".to_owned()].into_iter().chain(moves).chain(["marks".to_owned()]).collect()
    }

    /// The question for a cell of `row`, and what to type there.
    pub fn ask(
        &self,
        row: &[String],
        column: usize,
        style: PrintOptions,
    ) -> (String, &'static str) {
        let state = names_in(&row[0]).next().unwrap_or("this state");
        match self.labels().find(|it| it.0 == column) {
            Some((_, label)) => (
                format!("Where does {state} go on {}?", label.print(style)),
                if self.is_dfa {
                    "a state; a new name makes a new state"
                } else {
                    "states, or leave it blank; a new name makes a new state"
                },
            ),
            None if column == 0 => {
                ("What is this state called?".to_owned(), "a name, for one more state")
            }
            None => (
                format!("Does {state} accept? Type * if so."),
                "* accepting, > start; or leave it blank",
            ),
        }
    }

    fn row(&self, name: &str) -> Vec<String> {
        let mut row = vec![String::new(); self.labels().count() + 2];
        name.clone_into(&mut row[0]);
        row
    }

    /// The table before any work.
    pub fn blank(&self) -> TableRows {
        self.completed(vec![self.row(FIRST_STATE)])
    }

    /// `rows` with a row for each state that a move names, and with a start. A name that differs
    /// from a row's only in case is taken for that row's.
    pub fn completed(&self, mut rows: TableRows) -> TableRows {
        let width = self.labels().count() + 2;
        rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        for (at, (column, _)) in (0..rows.len()).cartesian_product(self.labels().collect_vec()) {
            let typed = rows[at][column].clone();
            let mut names = Vec::new();
            for name in names_in(&typed) {
                let known = || rows.iter().map(|row| row[0].trim());
                let same = known().find(|it| *it == name);
                let same = same.or_else(|| known().find(|it| it.eq_ignore_ascii_case(name)));
                match same.map(str::to_owned) {
                    Some(known) => names.push(known),
                    None => {
                        // Among states named A, B and C, `d` is meant to be D, and would look like a symbol.
                        let is_capital = |it: &str| matches!(it.as_bytes(), [b'A'..=b'Z']);
                        let capital = name.to_ascii_uppercase();
                        let is_meant = is_capital(&capital)
                            && known().filter(|it| !it.is_empty()).all(is_capital);
                        let name = if is_meant { capital } else { name.to_owned() };
                        rows.push(self.row(&name));
                        names.push(name);
                    }
                }
            }
            rows[at][column] = names.into_iter().unique().join(" ");
        }
        for marks in rows.iter_mut().filter_map(|row| row.last_mut()) {
            match marks.trim().to_lowercase().as_str() {
                "y" | "yes" => *marks = ACCEPTS.to_string(),
                "n" | "no" | "-" => marks.clear(),
                _ => {}
            }
        }
        if !rows.iter().any(|row| marks_of(row).contains(STARTS))
            && let Some(marks) = rows.first_mut().and_then(|row| row.last_mut())
        {
            marks.insert(0, STARTS);
        }
        rows
    }

    /// `rows` with `new` in place of `old` in every move.
    pub fn renamed(&self, mut rows: TableRows, old: &str, new: &str) -> TableRows {
        for row in &mut rows {
            for (column, _) in self.labels() {
                let names = names_in(&row[column]).map(|name| if name == old { new } else { name });
                row[column] = names.collect_vec().join(" ").trim().to_owned();
            }
        }
        rows
    }

    /// `rows` without those of the states in `cell` that have nothing and that no move names.
    pub fn without_unused(&self, mut rows: TableRows, cell: &str) -> TableRows {
        for name in names_in(cell) {
            let mut moves =
                rows.iter().flat_map(|row| self.labels().map(|(column, _)| &row[column]));
            if !moves.any(|cell| names_in(cell).contains(&name)) {
                rows.retain(|row| *row != self.row(name));
            }
        }
        rows
    }

    /// The first cell that keeps `rows` from being an automaton, and why.
    pub fn fault(&self, rows: &[Vec<String>]) -> Option<(SheetCellPlace, String)> {
        let written =
            rows.iter().enumerate().filter(|it| it.1.iter().any(|cell| !cell.trim().is_empty()));
        written.into_iter().find_map(|(row, cells)| {
            let (column, reason) = match names_in(&cells[0]).collect_vec()[..] {
                [] => (0, "this row needs the name of its state".to_owned()),
                [_, _, ..] => (0, "a state's name is one word".to_owned()),
                [name] if rows[..row].iter().any(|it| names_in(&it[0]).contains(&name)) => {
                    (0, format!("{name} has a row already"))
                }
                _ if marks_of(cells).chars().all(|it| [STARTS, ACCEPTS, ' '].contains(&it)) => {
                    return None;
                }
                _ => (
                    cells.len() - 1,
                    "the marks are * for accepting and > for the start".to_owned(),
                ),
            };
            Some((SheetCellPlace { row, column }, reason))
        })
    }

    /// What `rows` say, as far as they can be read. `None` if they name no state.
    pub fn automaton(&self, rows: &[Vec<String>]) -> Option<Automaton> {
        let rows = self.completed(rows.to_vec());
        let rows =
            rows.iter().filter_map(|row| Some((names_in(&row[0]).next()?, row))).collect_vec();
        let names: StateNames = rows.iter().map(|it| it.0).unique().collect();
        let marked = |mark| -> StateSet {
            let rows = rows.iter().filter(|(_, row)| marks_of(row).contains(mark));
            rows.filter_map(|(name, _)| names.find(name)).collect()
        };
        let mut edges = Vec::new();
        for ((name, row), (column, label)) in
            rows.iter().cartesian_product(self.labels().collect_vec())
        {
            let ends = names_in(&row[column]).filter_map(|to| names.find(name).zip(names.find(to)));
            edges.extend(ends.map(|(from, to)| Edge::new(from, label, to)));
        }
        let starts = Some(marked(STARTS)).filter(|starts| !starts.is_empty())?;
        let nfa = Nfa::new(self.alphabet.clone(), names.len(), starts, marked(ACCEPTS), edges);
        Some(Automaton::new(nfa, names))
    }

    /// An error says which move has no column.
    pub fn rows_of(&self, automaton: &Automaton) -> Result<TableRows, String> {
        if automaton.state_count() > MOST_STATES {
            return Err(format!(
                "the table takes up to {MOST_STATES} states; type a larger automaton as one line"
            ));
        }
        let has_column = |edge: &&Edge| self.labels().any(|it| it.1 == edge.label);
        match automaton.edges().iter().find(|edge| !has_column(edge)).map(|edge| edge.label) {
            Some(Label::Epsilon) => return Err("a DFA has no ε-moves".to_owned()),
            Some(Label::Symbol(symbol)) => {
                return Err(format!("`{symbol}` is not in the alphabet {}", self.alphabet));
            }
            None => {}
        }
        // A cell holds several names, so none may have a separator in it.
        let mut names = StateNames::default();
        for name in automaton.names().iter() {
            let joined = names_in(name).join("_");
            names.add_fresh(if joined.is_empty() { "none" } else { &joined });
        }
        let row = |state: StateId| {
            let moves =
                self.labels().map(|it| names.list(&automaton.targets(state, it.1)).join(" "));
            let marks = marks_cell(automaton.is_start(state), automaton.is_accepting(state));
            [names.of(state).to_owned()].into_iter().chain(moves).chain([marks]).collect()
        };
        Ok(automaton.states().map(row).collect())
    }

    /// Whether `line` is, or is becoming, edges and lists as in a whole line, and not a cell.
    pub fn is_statement(&self, rows: &[Vec<String>], line: &str) -> bool {
        let words = line.split_whitespace().collect_vec();
        let is_state = |word: &&str| rows.iter().any(|row| row[0] == *word);
        let first = words.first().map_or("", |word| word.split([':', '=']).next().unwrap_or(word));
        let is_list = (is_among(&START, first) || is_among(&ACCEPT, first)) && !is_state(&first);
        line.contains([';', '→', '='])
            || line.contains("->")
            || (is_list && line.trim_start().len() > first.len())
            || (!words.iter().all(is_state) && self.read_more("", line).is_ok())
    }

    fn read_more(&self, before: &str, line: &str) -> Result<Automaton, String> {
        let whole = format!("{before}; {line}");
        let read = super::read(&self.alphabet, &whole);
        let read = read.or_else(|error| {
            super::read(&self.alphabet, &format!("{whole}; accept none")).map_err(|_| error)
        });
        read.map_err(|error| error.message)
    }

    /// `rows` with the edges and lists of `line` added. In a DFA, they replace the start, and the
    /// moves on the same symbols.
    pub fn with_statements(&self, rows: &[Vec<String>], line: &str) -> Result<TableRows, String> {
        let old = self.automaton(rows);
        let Some(old) = old.filter(|_| rows != self.blank() || self.read_more("", line).is_err())
        else {
            return self.rows_of(&self.read_more("", line)?);
        };
        // A loop on each state makes its name known to the reader, and keeps the order of the rows.
        let Some(symbol) = self.alphabet.iter().next() else {
            return self.rows_of(&self.read_more("", line)?);
        };
        let bare = |edges: Vec<Edge>| {
            old.with_nfa(old.with_edges(edges).with_accepting(StateSet::default()))
        };
        let loops = bare(old.states().map(|state| Edge::new(state, symbol, state)).collect());
        let style = PrintOptions::default();
        let both = self.read_more(&super::write_automaton(&loops, style), line)?;
        let alone = self.read_more("", line).ok();
        let known = |name: &str| old.names().iter().find(|it| it.eq_ignore_ascii_case(name));
        let spelled = |name| old.names().find(name).map(|_| name).or(known(name)).unwrap_or(name);
        let names: StateNames =
            old.names().iter().chain(both.names().iter().map(spelled)).unique().collect();
        let id = |of: &Automaton, state| {
            let name = of.name(state);
            names.find(name).or_else(|| names.find(known(name)?))
        };
        let edges = |of: &Automaton| -> Vec<Edge> {
            let edge = |it: &Edge| Some(Edge::new(id(of, it.from)?, it.label, id(of, it.to)?));
            of.edges().iter().filter_map(edge).collect()
        };
        let states = |of: &Automaton, states: &StateSet| -> StateSet {
            states.iter().filter_map(|it| id(of, it)).collect()
        };
        let new = alone.as_ref().map(edges).unwrap_or_default();
        let is_replaced = |it: &Edge| {
            self.is_dfa && new.iter().any(|new| (new.from, new.label) == (it.from, it.label))
        };
        let edges =
            edges(&old).into_iter().filter(|edge| !is_replaced(edge)).chain(new.iter().copied());
        let starts = states(&both, both.starts());
        let new_starts = starts.minus(&states(&old, old.starts()));
        let starts = if self.is_dfa && !new_starts.is_empty() { new_starts } else { starts };
        let accepting = states(&both, both.accepting()).union(&states(&old, old.accepting()));
        let nfa = Nfa::new(self.alphabet.clone(), names.len(), starts, accepting, edges);
        self.rows_of(&Automaton::new(nfa, names.clone()))
    }

    /// The moves that a complete DFA would have, such as `B on 0`.
    pub fn missing_moves(&self, automaton: &Automaton, style: PrintOptions) -> Option<String> {
        const MOST_LISTED: usize = 4;
        let missing = automaton.missing_moves().filter(|_| self.is_dfa).collect_vec();
        let named = |&(state, symbol): &(StateId, char)| {
            format!("{} on {}", automaton.name(state), Label::Symbol(symbol).print(style))
        };
        let more = missing.len().checked_sub(MOST_LISTED).filter(|&more| more > 0);
        let listed = missing.iter().take(MOST_LISTED).map(named);
        let listed = listed.chain(more.map(|more| format!("{more} more")));
        (!missing.is_empty()).then(|| format!("No move yet for {}.", text::and_list(listed)))
    }
}
