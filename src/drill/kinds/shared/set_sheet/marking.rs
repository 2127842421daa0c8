//! Marking a table of sets, by following the student's own cells from the student's own start.

use std::collections::{BTreeMap, VecDeque};

use super::{RequiredSheetRows, StateSetSheet};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::StateSetMove;
use crate::drill::kinds::shared::row_marks::RowMarks;
use crate::drill::kinds::shared::set_step::StateSetStep;
use crate::drill::sheet::{ROW_NOT_EXPANDED, UNFINISHED};

struct StateSetSheetMarker<'a, 'b> {
    sheet: &'a StateSetSheet,
    rows: &'a [SheetRow],
    marking: &'a mut SheetMarking<'b>,
    row_of: BTreeMap<&'a StateSet, usize>,
    seen: BTreeSet<StateSet>,
    /// The sets still to visit, each with the cell that names it, if one does.
    pending: VecDeque<(StateSet, Option<(usize, usize)>)>,
}

pub fn mark(
    sheet: &StateSetSheet,
    rows: &[SheetRow],
    marking: &mut SheetMarking,
) -> Result<(), LimitExceeded> {
    let row_of =
        rows.iter().enumerate().filter_map(|(at, row)| Some((row.states(0)?, at))).collect();
    let mut walk = StateSetSheetMarker {
        sheet,
        rows,
        marking,
        row_of,
        seen: BTreeSet::new(),
        pending: VecDeque::new(),
    };
    let (start, truly_reached) = (walk.mark_start(), sheet.reached());
    walk.visit(start, None);
    walk.follow(&truly_reached)?;
    if sheet.wanted == RequiredSheetRows::All {
        walk.mark_all_other_sets(&truly_reached);
        return Ok(());
    }
    // A wrong cell may have cut off rows that faultless work has.
    for set in &truly_reached {
        if walk.row_of.contains_key(set) {
            walk.visit(set.clone(), None);
            walk.follow(&truly_reached)?;
        }
    }
    walk.mark_spare_rows();
    Ok(())
}

impl StateSetSheetMarker<'_, '_> {
    /// Returns the set to go on from.
    fn mark_start(&mut self) -> StateSet {
        let (sheet, rows) = (self.sheet, self.rows);
        let marked = rows.iter().enumerate().filter(|(_, row)| RowMarks::of(row).starts);
        let marked = marked.filter_map(|(at, row)| Some((at, row.states(0)?))).collect_vec();
        match marked[..] {
            [] => {
                self.marking.missing(|_| "No row has the mark > for the start.");
                let first = rows.iter().find_map(|row| row.states(0));
                let first = first.filter(|_| !self.row_of.contains_key(&sheet.start));
                return first.unwrap_or(&sheet.start).clone();
            }
            [(_, set)] if *set == sheet.start => {
                self.marking.right(sheet.second.is_none() && set.len() > 1)
            }
            [(at, set)] => self.marking.wrong((at, 0), |style| match sheet.second {
                None if sheet.nfa.has_epsilon_moves() => {
                    StateSetStep::closing(&sheet.nfa, sheet.nfa.starts().clone())
                        .explain(&set.clone().into(), style)
                }
                None => "The start set holds each start state, and nothing else.".into(),
                Some(_) => "The start pair holds the start state of each automaton.".into(),
            }),
            [first, second, ..] => {
                let (kept, extra) =
                    if *second.1 == sheet.start { (second, first) } else { (first, second) };
                self.marking
                    .wrong((extra.0, sheet.marks_column()), |_| "A DFA has only one start.");
                return kept.1.clone();
            }
        }
        marked[0].1.clone()
    }

    fn visit(&mut self, set: StateSet, named_in: Option<(usize, usize)>) {
        if self.seen.insert(set.clone()) {
            self.pending.push_back((set, named_in));
        }
    }

    fn follow(&mut self, truly_reached: &[StateSet]) -> Result<(), LimitExceeded> {
        let sheet = self.sheet;
        while let Some((set, named_in)) = self.pending.pop_front() {
            self.marking.budget().spend(limits::work::LABEL * (set.len() + 1))?;
            let Some(&at) = self.row_of.get(&set) else {
                self.lose_row(&set, named_in);
                continue;
            };
            for (column, symbol) in sheet.symbols() {
                let is_right = self.mark_move(&set, (at, column), symbol, true);
                // A wrong set that got no row was not carried through, so the right one is due.
                match self.rows[at]
                    .states(column)
                    .filter(|it| is_right || self.row_of.contains_key(it))
                {
                    Some(own) => self.visit(own.clone(), Some((at, column))),
                    None => self.visit(sheet.nfa.advance(&set, symbol), None),
                }
            }
            match RowMarks::of(&self.rows[at]).is_dropped {
                false => self.mark_accepting(&set, at, true),
                true if !truly_reached.contains(&set) => self.marking.right(false),
                true => self.marking.wrong(
                    (at, sheet.marks_column()),
                    |_| "The start leads to this row, so it is not dropped.",
                ),
            }
        }
        Ok(())
    }

    /// Takes the marks of a row that is missing, and goes on to the rows that it would lead to.
    fn lose_row(&mut self, set: &StateSet, named_in: Option<(usize, usize)>) {
        let sheet = self.sheet;
        match named_in {
            Some(place) => self.marking.wrong(place, |style| {
                let set = sheet.vocabulary().show(set, style);
                CellExplanation::named(
                    ROW_NOT_EXPANDED,
                    format!("{set} is right, but it has no row of its own."),
                )
            }),
            None => self.marking.lose(1),
        }
        self.marking.lose(sheet.nfa.alphabet().len());
        // Past this many, the sheet earns next to nothing however many more are missing.
        if self.seen.len() < 2 * limits::STEPS {
            for (_, symbol) in sheet.symbols() {
                self.visit(sheet.nfa.advance(set, symbol), None);
            }
        }
    }

    /// Returns whether the cell is right. It earns a mark only if its row `is_wanted`.
    fn mark_move(
        &mut self,
        from: &StateSet,
        place: (usize, usize),
        symbol: char,
        is_wanted: bool,
    ) -> bool {
        let (nfa, given) = (&*self.sheet.nfa, self.rows[place.0].states(place.1));
        let right = nfa.advance(from, symbol);
        match given {
            None => self.marking.wrong(place, |_| CellExplanation::blank()),
            Some(given) if *given != right => self.marking.wrong(place, |style| {
                if self.sheet.second.is_some() {
                    return format!("Each state of the pair takes its own move on {symbol}.")
                        .into();
                }
                let step = StateSetStep::from(StateSetMove { nfa, from, symbol, closed: true });
                step.explain(&given.clone().into(), style)
            }),
            Some(_) if is_wanted => {
                self.marking.right(from.len() > 1 || right != nfa.step(from, symbol))
            }
            Some(_) => {}
        }
        given == Some(&right)
    }

    fn mark_accepting(&mut self, set: &StateSet, at: usize, is_wanted: bool) {
        let (sheet, accepts) = (self.sheet, (self.sheet.accepts)(set));
        if RowMarks::of(&self.rows[at]).accepts != accepts {
            self.marking.wrong((at, sheet.marks_column()), |_| sheet.accepting_rule.as_str());
        } else if is_wanted {
            let is_copied = set.len() == 1 && set.meets(sheet.nfa.accepting());
            self.marking.right(accepts && !is_copied);
        }
    }

    fn mark_spare_rows(&mut self) {
        for (set, at) in self.row_of.clone().into_iter().sorted_by_key(|it| it.1) {
            if self.seen.contains(set) {
                continue;
            }
            if self.sheet.wanted == RequiredSheetRows::OnlyReached {
                self.marking
                    .wrong((at, 0), |_| "The start does not lead to this set, so it gets no row.");
                continue;
            }
            for (column, symbol) in self.sheet.symbols() {
                self.mark_move(set, (at, column), symbol, false);
            }
            self.mark_accepting(set, at, false);
        }
    }

    fn mark_all_other_sets(&mut self, truly_reached: &[StateSet]) {
        let sheet = self.sheet;
        for set in sheet.all_sets() {
            if self.seen.contains(&set) {
                continue;
            }
            let Some(&at) = self.row_of.get(&set) else {
                self.marking.missing(|style| {
                    let set = sheet.vocabulary().show(&set, style);
                    CellExplanation::named(
                        UNFINISHED,
                        format!("Every set gets a row, and {set} has none."),
                    )
                });
                self.marking.lose(sheet.nfa.alphabet().len());
                continue;
            };
            for (column, symbol) in sheet.symbols() {
                self.mark_move(&set, (at, column), symbol, true);
            }
            match RowMarks::of(&self.rows[at]).is_dropped {
                true => self.marking.right(false),
                false if truly_reached.contains(&set) => self.mark_accepting(&set, at, true),
                false => self.marking.wrong(
                    (at, sheet.marks_column()),
                    |_| "The start does not lead to this row, so it is dropped: mark it x.",
                ),
            }
        }
    }
}
