//! Building an automaton in lines: an edge or a list at a time, until `:mark`.

use super::{LineConversation, LinePrinter, NextExercise};
use crate::command::{Command, TypedCommand};
use crate::drill::answer::{AutomatonTable, TableRows};
use crate::drill::sheet::TypedSheet;

impl<V: LinePrinter> LineConversation<'_, V> {
    /// Handles a line that is typed while the answer is an automaton.
    pub(super) fn table_line(
        &mut self,
        table: &AutomatonTable,
        line: &str,
    ) -> anyhow::Result<Option<NextExercise>> {
        let (mut rows, _) = self.session.table_draft(table);
        let built = self.session.table_answer(table, &rows);
        let is_begun = rows != table.blank();
        let changed = match TypedCommand::parse(line) {
            // A line with several parts is a whole answer, right or not.
            None if line.contains(';') || self.session.is_whole_automaton(table, &rows, line) => {
                None
            }
            None => {
                table.with_statements(&rows, line).ok().filter(|_| !line.trim().is_empty()).map(Ok)
            }
            Some(typed) => match typed.command {
                Command::Mark if !is_begun => Some(Err("the table is blank".to_owned())),
                Command::Mark if self.session.was_marked_wrong(&built) => {
                    Some(Err("this automaton has been marked already; change it first".to_owned()))
                }
                Command::Mark => return self.act(|session| session.answer(&built), &built),
                Command::Load => {
                    Some(self.list.read_own_file(typed.argument).and_then(|it| table.rows_of(&it)))
                }
                Command::Erase => Some(match typed.argument.parse::<usize>() {
                    Ok(number) if (1..=rows.len()).contains(&number) => {
                        let gone = rows.remove(number - 1);
                        Ok(table.renamed(rows, &gone[0], ""))
                    }
                    _ => Err("give the number of a row of the table, as in :erase 2".to_owned()),
                }),
                Command::Undo if let Some(earlier) = self.earlier_sheets.pop() => {
                    return self.show_table(table, earlier.rows);
                }
                Command::Try if is_begun && typed.draft.trim().is_empty() => {
                    return self.run_command(TypedCommand { draft: &built, ..typed });
                }
                _ => return self.run_command(typed),
            },
        };
        match changed {
            None => self.act(|session| session.answer(line), line),
            Some(Err(reason)) => self.refuse(&reason),
            Some(Ok(rows)) => {
                self.earlier_sheets.push(TypedSheet { rows: self.session.table_draft(table).0 });
                self.show_table(table, rows)
            }
        }
    }

    fn show_table(
        &mut self,
        table: &AutomatonTable,
        rows: TableRows,
    ) -> anyhow::Result<Option<NextExercise>> {
        let (rows, style) = (table.completed(rows), self.session.style());
        self.session.set_table_draft(table, &rows, "");
        self.session.save_drafts();
        let notes = self.session.table_notes(table, &rows);
        self.printer.automaton(&TypedSheet { rows }.table(table.titles(style)), &notes, style)?;
        Ok(None)
    }
}
