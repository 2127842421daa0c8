//! A run as one sheet: a row for each number of symbols read.

use super::TraceDrill;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::StateSetMove;
use crate::drill::kinds::shared::set_step::StateSetStep;
use crate::drill::sheet::UNFINISHED;

const READ: usize = 0;
const LIVE: usize = 1;
const ACCEPTED: usize = 2;

pub struct TraceSheet {
    drill: TraceDrill,
    counts: StateNames,
}

impl TraceSheet {
    pub fn of(drill: &TraceDrill) -> Self {
        Self { drill: drill.clone(), counts: StateNames::numbered("", drill.live.len()) }
    }
}

impl SheetMarker for TraceSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let states = AnswerForm::States(self.drill.nfa.names().into());
        vec![
            SheetColumn::one_of("read", ColumnRole::Key, &self.counts)
                .guided_by("a number, from 0"),
            SheetColumn::new("states", ColumnRole::Entry, states),
            SheetColumn::new("accepted", ColumnRole::Entry, AnswerForm::YES_NO)
                .guided_by("yes or no in the last row; otherwise leave it blank"),
        ]
    }

    fn instructions(&self) -> String {
        format!(
            "Run {}. Write a row for each number of symbols read, and say in the last whether the \
             word is accepted.",
            PrintOptions::default().word(&self.drill.word())
        )
    }

    fn method(&self) -> String {
        "Row 0 has the start and all that ε-moves reach from it. Each later row moves every state \
         of the row before on the next symbol, and then follows ε-moves."
            .to_owned()
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match column {
            READ => "How many symbols have been read in this row?".to_owned(),
            LIVE => format!("Where can the automaton be after {} of the symbols?", cells[READ]),
            _ => "If the word ends here, is it accepted?".to_owned(),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let row = |(read, live): (usize, &StateSet)| {
            let verdict = (read == self.drill.word.len()).then(|| self.drill.accepts().into());
            SheetRow(vec![Some(StateId::new(read).into()), Some(live.clone().into()), verdict])
        };
        self.drill.live.iter().enumerate().map(row).collect()
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        let TraceDrill { nfa, word, live, .. } = &self.drill;
        let mut before = nfa.starts().clone();
        for (read, faultless) in live.iter().enumerate() {
            let symbol = read.checked_sub(1).map(|at| word[at]);
            let derived = symbol.map_or(nfa.start_closure(), |it| nfa.advance(&before, it));
            let Some(at) = rows.iter().position(|row| row.number(READ) == Some(read)) else {
                marking.missing(|_| {
                    let text = format!("No row is for {} read.", text::count(read, "symbol"));
                    CellExplanation::named(UNFINISHED, text)
                });
                marking.lose(usize::from(read == word.len()));
                before = derived;
                continue;
            };
            match rows[at].states(LIVE) {
                None => marking.wrong((at, LIVE), |_| CellExplanation::blank()),
                Some(given) if [&derived, faultless].contains(&given) => {
                    marking.right(*given != before)
                }
                Some(given) => marking.wrong((at, LIVE), |style| {
                    let step = match symbol {
                        Some(symbol) => {
                            StateSetMove { nfa, from: &before, symbol, closed: true }.into()
                        }
                        None => StateSetStep::closing(nfa, before.clone()),
                    };
                    step.explain(&given.clone().into(), style)
                }),
            }
            before = rows[at].states(LIVE).cloned().unwrap_or(derived);
            let verdicts = [&before, faultless].map(|it| it.meets(nfa.accepting()).into());
            match (rows[at].value(ACCEPTED), read == word.len()) {
                (None, true) => marking.wrong((at, ACCEPTED), |_| CellExplanation::blank()),
                (Some(given), _) if !verdicts.contains(given) => marking.wrong(
                    (at, ACCEPTED),
                    |_| "A word is accepted exactly if one of the states after it accepts.",
                ),
                (Some(_), true) => marking.right(false),
                (_, false) => {}
            }
        }
        Ok(())
    }
}
