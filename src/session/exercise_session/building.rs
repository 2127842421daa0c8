//! An automaton that is built in a table, before it is handed in as one line.

use super::ExerciseSession;
use crate::drill::answer::{AnswerForm, AutomatonTable, TableRows, write_automaton};
use crate::drill::sheet::TypedSheet;
use crate::table::Table;

/// Begins a draft that holds a table. The rows follow, and then the line that was being typed.
const TABLE_DRAFT: &str = "table\n";
const MOST_TEST_WORDS: usize = 8;

impl ExerciseSession {
    /// The columns to build the answer in, if it is an automaton.
    pub fn automaton_table(&self) -> Option<AutomatonTable> {
        let question = self.question()?;
        let AnswerForm::Automaton(alphabet) = question.expected().form else { return None };
        Some(AutomatonTable::new(alphabet, question.coaching(self.style).wants_dfa))
    }

    /// The rows as they were left, and the line that was being typed beside them.
    pub fn table_draft(&self, table: &AutomatonTable) -> (TableRows, String) {
        let draft = self.draft();
        if let Some((rows, line)) =
            draft.strip_prefix(TABLE_DRAFT).and_then(|it| it.split_once('\n'))
        {
            return (table.completed(TypedSheet::parse(rows).rows), line.to_owned());
        }
        let saved = self.saved_answer().and_then(|line| table.with_statements(&[], line).ok());
        let line = if self.saved_answer() == Some(draft) && saved.is_some() { "" } else { draft };
        (saved.unwrap_or_else(|| table.blank()), line.to_owned())
    }

    pub fn set_table_draft(&mut self, table: &AutomatonTable, rows: &[Vec<String>], line: &str) {
        if rows == table.blank() {
            return self.set_draft(line);
        }
        self.set_draft(&format!("{TABLE_DRAFT}{}\n{line}", TypedSheet { rows: rows.to_vec() }));
    }

    /// `rows` as an answer.
    pub fn table_answer(&self, table: &AutomatonTable, rows: &[Vec<String>]) -> String {
        table.automaton(rows).map(|it| write_automaton(&it, self.style)).unwrap_or_default()
    }

    /// Whether `line` is a whole answer by itself, and not something to add to `rows`.
    pub fn is_whole_automaton(
        &self,
        table: &AutomatonTable,
        rows: &[Vec<String>],
        line: &str,
    ) -> bool {
        let reads = |line: &str| {
            let form = self.question().map(|question| question.expected().form);
            form.is_some_and(|form| form.read(line, self.style.notation.plus()).is_ok())
        };
        reads(line) && (rows == table.blank() || line.to_lowercase().contains("start"))
    }

    pub fn keep_test_word(&mut self, word: String) {
        self.test_words.retain(|old| *old != word);
        self.test_words.push(word);
        self.test_words.drain(..self.test_words.len().saturating_sub(MOST_TEST_WORDS));
    }

    /// The words that have been tried, with what `rows` do with each, and the moves that are missing.
    pub fn table_notes(&self, table: &AutomatonTable, rows: &[Vec<String>]) -> Vec<Table> {
        let Some(automaton) = table.automaton(rows) else { return Vec::new() };
        let row = |word: &String| {
            let verdict = if automaton.accepts(word) { "accepts" } else { "rejects" };
            vec![self.style.word(word).into(), verdict.into()]
        };
        let words = Table::new(["word", "yours"], self.test_words.iter().map(row));
        let missing = table.missing_moves(&automaton, self.style);
        let missing = missing.map(|text| Table::of_rows([vec![text.into()]]));
        (!words.rows.is_empty()).then_some(words).into_iter().chain(missing).collect()
    }
}
