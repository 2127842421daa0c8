//! Minimisation as one sheet: a row for each round.

use super::coach::STOPPED_EARLY;
use super::{MinimizeDrill, MinimizeMethod, StateBlocks, split_by, target};
use crate::drill::kinds::prelude::*;
use crate::drill::sheet::UNFINISHED;

const ROUND: usize = 0;
/// The round's blocks, or the pairs that it marks.
const WORK: usize = 1;
/// Only in a table of pairs.
const CLASSES: usize = 2;

pub struct MinimizeSheet {
    drill: MinimizeDrill,
    rounds: StateNames,
}

/// What the rounds so far say. Either method comes down to which pairs are apart.
#[derive(Clone, PartialEq)]
struct DistinguishedPairs {
    states: StateSet,
    apart: BTreeSet<StateSet>,
}

fn pair(one: StateId, other: StateId) -> StateSet {
    [one, other].into_iter().collect()
}

impl DistinguishedPairs {
    fn of(states: &StateSet, are_apart: impl Fn(StateId, StateId) -> bool) -> Self {
        let pairs = states.iter().tuple_combinations().filter(|&(p, q)| are_apart(p, q));
        Self { states: states.clone(), apart: pairs.map(|(p, q)| pair(p, q)).collect() }
    }

    fn of_blocks(blocks: &StateBlocks) -> Self {
        let block = |state| blocks.iter().position(|block| block.contains(state));
        Self::of(&blocks.iter().flat_map(StateSet::iter).collect(), |p, q| block(p) != block(q))
    }

    /// The states that are apart from the same states share a block.
    fn blocks(&self) -> StateBlocks {
        let is_apart = |p, q| self.apart.contains(&pair(p, q));
        split_by(&self.states, |state| self.states.filter(|other| is_apart(state, other)))
    }

    fn is_discrete(&self) -> bool {
        self.apart.len() == self.states.len() * self.states.len().saturating_sub(1) / 2
    }
}

impl MinimizeSheet {
    pub fn of(drill: &MinimizeDrill) -> Self {
        Self { drill: drill.clone(), rounds: StateNames::numbered("", drill.dfa.state_count() + 2) }
    }

    fn is_table(&self) -> bool {
        self.drill.method == MinimizeMethod::Table
    }

    /// The round that follows `before`, or round 0.
    fn next(&self, before: Option<&DistinguishedPairs>) -> DistinguishedPairs {
        let dfa = &self.drill.dfa;
        let Some(before) = before else {
            return DistinguishedPairs::of_blocks(&self.drill.rounds[0]);
        };
        let is_apart = |p, q| before.apart.contains(&pair(p, q));
        DistinguishedPairs::of(&before.states, |p, q| {
            let parts = |symbol| is_apart(target(dfa, p, symbol), target(dfa, q, symbol));
            is_apart(p, q) || dfa.alphabet().iter().any(parts)
        })
    }

    fn read(
        &self,
        cell: &BTreeSet<StateSet>,
        before: Option<&DistinguishedPairs>,
    ) -> DistinguishedPairs {
        if !self.is_table() {
            return DistinguishedPairs::of_blocks(cell);
        }
        let states = before.map_or(&self.drill.reachable, |it| &it.states);
        DistinguishedPairs {
            states: states.union(&cell.iter().flat_map(StateSet::iter).collect()),
            apart: cell.iter().chain(before.iter().flat_map(|it| &it.apart)).cloned().collect(),
        }
    }

    /// One true thing that is wrong with `given`, which differs from `right`.
    fn explain(
        &self,
        given: &DistinguishedPairs,
        right: &DistinguishedPairs,
        round: usize,
    ) -> String {
        let name = |state| self.drill.dfa.name(state);
        if let Some(extra) = given.states.minus(&right.states).first() {
            return match self.drill.reachable.contains(extra) {
                true => format!("{} is not in the round before.", name(extra)),
                false => format!("No word leads to {}, so it is left out.", name(extra)),
            };
        }
        if let Some(lost) = right.states.minus(&given.states).first() {
            return format!("{} is in no block.", name(lost));
        }
        let Some(states) = given.apart.symmetric_difference(&right.apart).next() else {
            return String::new();
        };
        let both = self.drill.dfa.names().list(states).join(" and ");
        match (round, right.apart.contains(states)) {
            (0, true) => format!("Only one of {both} accepts, so they are apart."),
            (0, false) => format!("{both} both accept or both reject, so they are not yet apart."),
            (_, true) => {
                format!("By the round before, {both} are apart, or move to states that are.")
            }
            (_, false) => {
                format!("No symbol takes {both} to states that the round before has apart.")
            }
        }
    }

    fn mark_classes(
        &self,
        rows: &[SheetRow],
        own: &DistinguishedPairs,
        marking: &mut SheetMarking,
    ) {
        let written =
            rows.iter().enumerate().filter_map(|(at, it)| Some((at, it.groups(CLASSES)?)));
        match written.max_by_key(|&(at, _)| rows[at].number(ROUND)) {
            None => marking.missing(|_| {
                CellExplanation::named(UNFINISHED, "The last round gives the blocks that are left.")
            }),
            Some((_, blocks)) if [&own.blocks(), self.drill.classes()].contains(&blocks) => {
                marking.right(false)
            }
            Some((at, _)) => marking.wrong(
                (at, CLASSES),
                |_| "Two states share a block exactly if no round has marked their pair.",
            ),
        }
    }
}

impl SheetMarker for MinimizeSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let groups = |title, grouping| {
            let form = AnswerForm::Groups(self.drill.dfa.names().into(), grouping);
            SheetColumn::new(title, ColumnRole::Entry, form)
        };
        let round = SheetColumn::one_of("round", ColumnRole::Key, &self.rounds);
        let (round, blocks) =
            (round.guided_by("a number, from 0"), groups("blocks", StateGrouping::AnyBlocks));
        if !self.is_table() {
            return vec![round, blocks.guided_by("each block in braces: {p q} {r}")];
        }
        let pairs = groups("pairs", StateGrouping::Pairs { known: BTreeSet::new() });
        vec![
            round,
            pairs.guided_by("each pair in braces: {p q} {p r}; or none"),
            blocks.guided_by("in the last round, each block in braces; otherwise leave it blank"),
        ]
    }

    fn instructions(&self) -> String {
        let (each, last) = match self.is_table() {
            true => ("the pairs that each round marks", ", and then the blocks that are left"),
            false => ("the blocks after each round", ""),
        };
        format!("Minimise the DFA. Write {each}, from round 0{last}.")
    }

    fn method(&self) -> String {
        "Leave out the states that no word reaches. Round 0 parts accepting states from the rest. \
         A later round parts two states if some symbol takes them to states that are apart. Go on \
         until a round changes nothing, or all are apart."
            .to_owned()
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        match column {
            ROUND => "Which round is this row for?".to_owned(),
            WORK if self.is_table() => format!("Which pairs does round {} mark?", cells[ROUND]),
            _ => format!("What are the blocks after round {}?", cells[ROUND]),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let drill = &self.drill;
        let row = |(round, blocks): (usize, &StateBlocks)| {
            let mut cells =
                vec![Some(StateId::new(round).into()), Some(drill.answer(round, blocks).into())];
            let classes = (round + 1 == drill.rounds.len()).then(|| Value::from(blocks.clone()));
            cells.extend(self.is_table().then_some(classes));
            SheetRow(cells)
        };
        drill.rounds.iter().enumerate().map(row).collect()
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        let last_written = rows.iter().filter_map(|row| row.number(ROUND)).max().unwrap_or(0);
        let (mut before, mut is_over) = (None::<DistinguishedPairs>, false);
        for round in 0..self.rounds.len() {
            if is_over && round > last_written {
                break;
            }
            marking.budget().spend(self.drill.dfa.state_count().pow(2))?;
            let derived = self.next(before.as_ref());
            let row = rows.iter().position(|row| row.number(ROUND) == Some(round));
            let cell = row.and_then(|at| rows[at].groups(WORK));
            let given = cell.map(|cell| self.read(cell, before.as_ref()));
            let faultless = self.drill.rounds.get(round).map(|it| self.drill.answer(round, it));
            match (row, &given) {
                (None, _) if is_over => {}
                (None, _) => marking.missing(|_| match before.as_ref() {
                    Some(before) if *before != derived && round > last_written => {
                        CellExplanation::named(
                            STOPPED_EARLY,
                            format!("Round {round} parts more states."),
                        )
                    }
                    Some(_) if round > last_written => CellExplanation::named(
                        UNFINISHED,
                        format!(
                            "Only a round that changes nothing shows the end: write round {round}."
                        ),
                    ),
                    _ => CellExplanation::named(UNFINISHED, format!("Round {round} has no row.")),
                }),
                (Some(at), None) => marking.wrong((at, WORK), |_| CellExplanation::blank()),
                (Some(at), Some(given)) if *given != derived && cell != faultless.as_ref() => {
                    marking.wrong((at, WORK), |_| self.explain(given, &derived, round))
                }
                (Some(_), Some(_)) if is_over => {}
                (Some(_), Some(given)) => {
                    marking.right(before.as_ref().is_some_and(|it| it != given))
                }
            }
            let own = given.unwrap_or(derived);
            is_over = own.is_discrete() || before.as_ref() == Some(&own);
            before = Some(own);
        }
        if let Some(own) = before.filter(|_| self.is_table()) {
            self.mark_classes(rows, &own, marking);
        }
        Ok(())
    }
}
