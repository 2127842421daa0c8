//! R(i,j,k) as one sheet: a row for each entry that the result needs.

use super::{PathsDrill, PathsEntry, PathsStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::regex_outcome;
use crate::drill::sheet::UNFINISHED;

const REGEX: usize = 3;

pub struct PathsSheet {
    /// Before its first step.
    drill: PathsDrill,
    numbers: StateNames,
    levels: StateNames,
}

/// `None` for a row that has only some of i, j and k.
fn step_of(row: &SheetRow) -> Option<PathsStep> {
    match (row.state(0), row.state(1), row.number(2)) {
        (Some(from), Some(to), Some(level)) => {
            Some(PathsStep::Entry(PathsEntry { level, from, to }))
        }
        (None, None, None) => Some(PathsStep::Result),
        _ => None,
    }
}

fn write_down(drill: &mut PathsDrill, step: PathsStep, regex: Regex) -> Result<(), LimitExceeded> {
    // A regex is always the right type of value here.
    let _ = drill.record(step, regex.within_limits()?.into());
    Ok(())
}

impl PathsSheet {
    pub fn of(drill: &PathsDrill) -> Self {
        let count = drill.nfa.state_count();
        let numbers = (1..=count).map(|number| number.to_string()).collect();
        Self { drill: drill.clone(), numbers, levels: StateNames::numbered("", count + 1) }
    }

    /// The steps that are wanted or written, and those that they rest on, lowest level first.
    fn steps(&self, rows: &[SheetRow]) -> Vec<PathsStep> {
        let mut pending = self.drill.final_entries().collect_vec();
        pending.extend(rows.iter().filter_map(|row| match step_of(row)? {
            PathsStep::Entry(entry) => Some(entry),
            PathsStep::Result => None,
        }));
        let mut entries = BTreeSet::new();
        while let Some(entry) = pending.pop() {
            if entries.insert(entry) {
                pending.extend(entry.sources().into_iter().flatten());
            }
        }
        entries.into_iter().map(PathsStep::Entry).chain([PathsStep::Result]).collect()
    }

    /// The drill with the regexes of `rows` in it, right or wrong.
    fn as_written(&self, rows: &[SheetRow]) -> PathsDrill {
        let mut drill = self.drill.clone();
        for (step, regex) in rows.iter().filter_map(|row| step_of(row).zip(row.regex(REGEX))) {
            let _ = write_down(&mut drill, step, regex.clone());
        }
        drill
    }

    fn own_result(&self, rows: &[SheetRow]) -> Option<Regex> {
        let drill = self.as_written(rows);
        let only = || drill.entries.get(&drill.final_entries().exactly_one().ok()?).cloned();
        drill.result.clone().or_else(only)
    }
}

impl SheetMarker for PathsSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let number = |title, names| {
            SheetColumn::one_of(title, ColumnRole::OptionalKey, names)
                .guided_by("a number; i, j and k are blank in the row of the final union")
        };
        let regex = AnswerForm::Regex(self.drill.nfa.alphabet());
        vec![
            number("i", &self.numbers),
            number("j", &self.numbers),
            number("k", &self.levels),
            SheetColumn::new("R(i,j,k)", ColumnRole::Entry, regex),
        ]
    }

    fn instructions(&self) -> String {
        let numbered = self.drill.nfa.names().iter().zip(1..);
        let numbered = numbered.map(|(name, number): (_, usize)| format!("{name} is {number}"));
        let union = match self.drill.final_entries().count() {
            1 => "",
            _ => ", and then their union",
        };
        format!("Write each R(i,j,k) that the regex needs{union}. State {}.", numbered.format(", "))
    }

    fn method(&self) -> String {
        "Work back from the paths between the start and the accepting states. R(i,j,k) is \
         R(i,k,k−1) R(k,k,k−1)* R(k,j,k−1) ∪ R(i,j,k−1). R(i,j,0) is the edges from i to j, and ε \
         too if i = j."
            .to_owned()
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match (column, &cells[..REGEX]) {
            (0, _) => "In which state, i, do this row's paths begin?".to_owned(),
            (1, _) => "In which state, j, do they end?".to_owned(),
            (2, _) => "What is the highest state, k, that they may pass through?".to_owned(),
            (_, ["?", "?", "?"]) => "What is the regex for the whole automaton?".to_owned(),
            (_, numbers) => format!("What is R({})?", numbers.join(",")),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let mut drill = self.drill.clone();
        let row = |step| {
            let regex = drill.right(step);
            write_down(&mut drill, step, regex.clone()).ok()?;
            let keys = match step {
                PathsStep::Entry(PathsEntry { level, from, to }) => {
                    [from, to, StateId::new(level)].map(|key| Some(key.into()))
                }
                PathsStep::Result => [None, None, None],
            };
            Some(SheetRow(keys.into_iter().chain([Some(regex.into())]).collect()))
        };
        self.drill.step_plan.steps().filter_map(row).collect()
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        for at in rows.iter().positions(|row| step_of(row).is_none()) {
            marking.wrong((at, 0), |_| "An entry needs all of i, j and k.");
        }
        let (mut own, mut faultless) = (self.drill.clone(), self.drill.clone());
        for step in self.steps(rows) {
            let (derived, right) = (own.right(step), faultless.right(step));
            let entry = if let PathsStep::Entry(entry) = step { Some(entry) } else { None };
            let is_wanted = self.drill.step_plan.steps().contains(&step);
            let row = rows.iter().find_position(|row| step_of(row) == Some(step));
            let given = row.and_then(|(_, row)| row.regex(REGEX));
            match (row, given) {
                (None, _) if is_wanted => marking.missing(|_| {
                    let what = entry.map_or("The final union".to_owned(), |it| it.to_string());
                    CellExplanation::named(UNFINISHED, format!("{what} is needed, and has no row."))
                }),
                (None, _) => {}
                (Some((at, _)), None) => marking.wrong((at, REGEX), |_| CellExplanation::blank()),
                (Some((at, _)), Some(given)) => {
                    // After a slip, the formula and its short cuts need no longer agree.
                    let detour = entry.and_then(|entry| own.named_detour(entry));
                    let by_formula = detour.as_ref().map(|it| it.detour.label());
                    let labels = [derived.clone(), right.clone()].into_iter().chain(by_formula);
                    if !marking.is_among(&given.clone().into(), labels)? {
                        marking.wrong((at, REGEX), |style| match (detour, entry) {
                            (Some(detour), _) => detour.explain(&given.clone().into(), style),
                            (None, Some(_)) => {
                                "Level 0 has the edges from i to j, and ε too if i = j.".into()
                            }
                            (None, None) => "The result is the union of the top entries from a \
                                             start to an accepting state."
                                .into(),
                        });
                    } else if is_wanted {
                        let sources = entry.and_then(PathsEntry::sources);
                        let is_new = |it: [_; 4]| it.iter().all(|&it| own.known(it) != derived);
                        marking.right(sources.is_some_and(is_new));
                    }
                }
            }
            write_down(&mut own, step, given.cloned().unwrap_or(derived))?;
            write_down(&mut faultless, step, right)?;
        }
        Ok(())
    }

    fn result(&self, rows: &[SheetRow]) -> Option<(Value, &Nfa)> {
        Some((self.own_result(rows)?.into(), self.drill.nfa.nfa()))
    }

    fn view(&self, rows: &[SheetRow], current: usize, style: PrintOptions) -> SheetView {
        let level = rows.get(current).and_then(|row| row.number(2));
        let below = level.map_or(self.drill.nfa.state_count(), |level| level.saturating_sub(1));
        SheetView { phrases: self.as_written(rows).phrases(below, style), ..SheetView::default() }
    }

    fn meaning(
        &self,
        rows: &[SheetRow],
        back: usize,
        style: PrintOptions,
    ) -> Option<RowExplanation> {
        self.as_written(rows).meaning(back, style)
    }

    fn outcome(&self, rows: &[SheetRow], style: PrintOptions) -> Option<DrillOutcome> {
        Some(regex_outcome(&self.drill.nfa, &self.own_result(rows)?, style))
    }
}
