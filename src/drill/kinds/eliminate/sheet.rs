//! State elimination as one sheet: a row for each edge that is added or relabelled.

use super::{EliminateDrill, StateRemoval};
use crate::automaton::Gnfa;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::regex_outcome;
use crate::drill::sheet::{PAIR_FORGOTTEN, UNFINISHED};

const REMOVE: usize = 0;
const FROM: usize = 1;
const TO: usize = 2;
const LABEL: usize = 3;

/// It holds the drill before its first step.
pub struct EliminateSheet(EliminateDrill);

type Ends = (StateId, StateId);

fn ends(row: &SheetRow) -> Option<Ends> {
    row.state(FROM).zip(row.state(TO))
}

/// The rows that remove `via`, or else those that set up the GNFA, with their positions.
fn rows_of(rows: &[SheetRow], via: Option<StateId>) -> impl Iterator<Item = (usize, &SheetRow)> {
    rows.iter().enumerate().filter(move |(_, row)| row.state(REMOVE) == via)
}

/// Whether `gnfa` could have such an edge once `via` is gone.
fn can_have(gnfa: &Gnfa, (from, to): Ends, via: Option<StateId>) -> bool {
    let stays = |state| gnfa.is_inner(state) && Some(state) != via;
    (stays(from) || from == gnfa.start()) && (stays(to) || to == gnfa.accept())
}

/// `gnfa` with the labels that `rows` give it at the removal of `via`, right or wrong.
fn carry_out(gnfa: &mut Gnfa, rows: &[SheetRow], via: Option<StateId>) {
    for (_, row) in rows_of(rows, via) {
        match ends(row).filter(|&it| can_have(gnfa, it, via)).zip(row.regex(LABEL)) {
            Some(((from, to), label)) if label.is_empty() => gnfa.remove_edge(from, to),
            Some(((from, to), label)) => gnfa.set_label(from, to, label.clone()),
            None => {}
        }
    }
    via.into_iter().for_each(|state| gnfa.remove(state));
}

impl EliminateSheet {
    /// `None` if there is no state to add and none to remove.
    pub fn of(drill: &EliminateDrill) -> Option<Box<dyn SheetMarker>> {
        let sheet = Self(EliminateDrill { step_plan: StepPlan::new(), ..drill.clone() });
        (!sheet.model().is_empty()).then(|| Box::new(sheet) as _)
    }

    fn at(&self, gnfa: &Gnfa) -> EliminateDrill {
        EliminateDrill { gnfa: gnfa.clone(), ..self.0.clone() }
    }

    fn arrow(&self, (from, to): Ends) -> String {
        format!("{} → {}", self.0.names.of(from), self.0.names.of(to))
    }

    /// The ε-edges of the new start, and those of the new accepting state.
    fn links(&self) -> [Vec<Ends>; 2] {
        let Self(drill @ EliminateDrill { gnfa, given, .. }) = self;
        let (start, accept) = (gnfa.start(), gnfa.accept());
        [
            given.starts().iter().filter(|_| drill.is_new(start)).map(|to| (start, to)).collect(),
            (given.accepting().iter().filter(|_| drill.is_new(accept)))
                .map(|from| (from, accept))
                .collect(),
        ]
    }

    /// The GNFA once the rows without a removal are carried out. A student who writes none of a
    /// new state's edges has most likely drawn them all, so those are kept.
    fn set_up(&self, rows: &[SheetRow]) -> Gnfa {
        let mut gnfa = self.0.gnfa.clone();
        let written = rows_of(rows, None).filter_map(|(_, row)| ends(row)).collect_vec();
        for links in self.links() {
            let has_row = |&(from, to): &Ends| {
                let new = if self.0.is_new(from) { from } else { to };
                written.iter().any(|it| it.0 == new || it.1 == new)
            };
            if links.iter().any(has_row) {
                let left_out = links.iter().filter(|it| !written.contains(it));
                left_out.for_each(|&(from, to)| gnfa.remove_edge(from, to));
            }
        }
        carry_out(&mut gnfa, rows, None);
        gnfa
    }

    /// The states that `rows` remove: those of a fixed order, then the rest as they first appear.
    fn removals(&self, rows: &[SheetRow]) -> Vec<StateId> {
        let written = rows.iter().filter_map(|row| row.state(REMOVE)).unique();
        let fixed = |state: &StateId| self.0.order.iter().position(|it| it == state);
        written.sorted_by_key(|state| fixed(state).unwrap_or(usize::MAX)).collect()
    }

    /// The student's own GNFA just before `via` is removed, or at the end.
    fn before(&self, rows: &[SheetRow], via: Option<StateId>) -> Gnfa {
        let mut gnfa = self.set_up(rows);
        for state in self.removals(rows).into_iter().take_while(|&it| Some(it) != via) {
            carry_out(&mut gnfa, rows, Some(state));
        }
        gnfa
    }

    fn mark_setup(
        &self,
        rows: &[SheetRow],
        marking: &mut SheetMarking,
    ) -> Result<(), LimitExceeded> {
        let links = self.links().concat();
        for (at, row) in rows_of(rows, None) {
            let Some(pair) = ends(row) else {
                marking.wrong((at, FROM), |_| "An edge needs both its ends.");
                continue;
            };
            match row.value(LABEL) {
                None => marking.wrong((at, LABEL), |_| CellExplanation::blank()),
                Some(label) if !marking.is_among(label, [self.0.gnfa.label(pair.0, pair.1)])? => {
                    marking.wrong((at, LABEL), |_| {
                        "A row that removes nothing is for setting up: an ε-edge from the new \
                         start to an old start, or from an old accepting state to the new one."
                    })
                }
                Some(_) if links.contains(&pair) => marking.right(false),
                Some(_) => {}
            }
        }
        for link in links {
            if !rows_of(rows, None).any(|(_, row)| ends(row) == Some(link)) {
                marking.missing(|_| format!("Setting up needs the ε-edge {}.", self.arrow(link)));
            }
        }
        Ok(())
    }

    /// `faultless` is `None` once its labels are too long to compare.
    fn mark_removal(
        &self,
        rows: &[SheetRow],
        via: StateId,
        (own, faultless): (&Gnfa, Option<&Gnfa>),
        marking: &mut SheetMarking,
    ) -> Result<(), LimitExceeded> {
        let (wanted, name) = (own.bypasses(via), self.0.names.of(via));
        for (at, row) in rows_of(rows, Some(via)) {
            let Some((from, to)) = ends(row) else {
                if (FROM..=LABEL).any(|column| row.value(column).is_some()) {
                    marking.wrong((at, FROM), |_| "An edge needs both its ends.");
                }
                continue;
            };
            if !can_have(own, (from, to), Some(via)) {
                marking.wrong((at, FROM), |_| {
                    let arrow = self.arrow((from, to));
                    format!("Once {name} is gone, there can be no edge {arrow}.")
                });
                continue;
            }
            let Some(given) = row.value(LABEL) else {
                marking.wrong((at, LABEL), |_| CellExplanation::blank());
                continue;
            };
            let detour = own.detour(from, via, to);
            let labels = [own].into_iter().chain(faultless);
            if !marking.is_among(given, labels.map(|it| it.detour(from, via, to).label()))? {
                marking.wrong((at, LABEL), |style| match wanted.contains(&(from, to)) {
                    true => self.at(own).named_detour(from, via, to).explain(given, style),
                    false => {
                        let arrow = self.arrow((from, to));
                        format!("No way {arrow} leads through {name}, so that edge stays as it is.")
                            .into()
                    }
                });
            } else if wanted.contains(&(from, to)) {
                marking.right(![&detour.into, &detour.out].contains(&&detour.label()));
            }
        }
        if wanted.is_empty() {
            marking.right(false);
        }
        for (from, to) in wanted {
            // An edge that already reads all that the detour reads need not be written again.
            if !rows_of(rows, Some(via)).any(|(_, row)| ends(row) == Some((from, to)))
                && !marking
                    .is_among(&own.label(from, to).into(), [own.detour(from, via, to).label()])?
            {
                marking.missing(|_| {
                    let [source, target] = [from, to].map(|state| self.0.names.of(state));
                    let text = format!(
                        "Removing {name} cuts the way {source} → {name} → {target}, and no row \
                         gives {source} → {target} its new label."
                    );
                    CellExplanation::named(PAIR_FORGOTTEN, text)
                });
            }
        }
        Ok(())
    }
}

impl SheetMarker for EliminateSheet {
    fn columns(&self) -> Vec<SheetColumn<'_>> {
        let EliminateDrill { names, gnfa, given, .. } = &self.0;
        let inner = AnswerForm::AnyOf(names, gnfa.inner().collect::<StateSet>());
        vec![
            SheetColumn::new("remove", ColumnRole::Stage, inner)
                .guided_by("a state, or leave it blank while setting up"),
            SheetColumn::one_of("from", ColumnRole::OptionalKey, names),
            SheetColumn::one_of("to", ColumnRole::OptionalKey, names),
            SheetColumn::new("label", ColumnRole::Entry, AnswerForm::Regex(given.alphabet())),
        ]
    }

    fn instructions(&self) -> String {
        let Self(drill @ EliminateDrill { names, gnfa, order, .. }) = self;
        let new = [(gnfa.start(), "start"), (gnfa.accept(), "accepting state")];
        let new = new.into_iter().filter(|it| drill.is_new(it.0));
        let new =
            new.map(|(state, role)| format!("a new {role} {}", names.of(state))).collect_vec();
        let setup = match new.is_empty() {
            true => "Remove".to_owned(),
            false => format!("Give the edges of {}. Then remove", text::and_list(new)),
        };
        let first = order.iter().filter(|&&it| gnfa.is_inner(it)).map(|&it| names.of(it));
        let first = match first.collect_vec()[..] {
            [] => String::new(),
            ref states => format!(", beginning with {}", states.join(", then ")),
        };
        format!("{setup} the other states{first}. Write a row for each edge that changes.")
    }

    fn method(&self) -> String {
        "To remove q, pair each edge into q with each edge out of it. The new label is R1 R2* R3 ∪ \
         R4: in, round the loop, out, or the old edge. A state with no such pair gets a row with \
         only its name."
            .to_owned()
    }

    fn ask(&self, cells: &[&str], column: usize) -> String {
        let stage = match cells[REMOVE] {
            "?" => "Setting up".to_owned(),
            state => format!("Removing {state}"),
        };
        match column {
            REMOVE => "Which state does this row remove?".to_owned(),
            FROM => format!("{stage}: where does the edge begin?"),
            TO => format!("{stage}: where does the edge from {} end?", cells[FROM]),
            _ => format!("{stage}: what is the label of {} → {}?", cells[FROM], cells[TO]),
        }
    }

    fn model(&self) -> Vec<SheetRow> {
        let row = |via: Option<StateId>, edge: Option<(Ends, Regex)>| {
            let edge = edge.map(|((from, to), label)| [from.into(), to.into(), label.into()]);
            let edge = edge.map_or([None, None, None], |cells| cells.map(Some));
            SheetRow([via.map(Value::from)].into_iter().chain(edge).collect())
        };
        let links = self.links().concat().into_iter();
        let mut rows = links.map(|link| row(None, Some((link, Regex::epsilon())))).collect_vec();
        let mut drill = self.0.clone();
        while let Some(via) = drill.usual_state(&drill.gnfa) {
            let label = |(from, to)| ((from, to), drill.gnfa.detour(from, via, to).label());
            let mut new = drill.edges_to_relabel(via).map(label).map(Some).collect_vec();
            new.resize(new.len().max(1), None);
            rows.extend(new.into_iter().map(|edge| row(Some(via), edge)));
            carry_out(&mut drill.gnfa, &rows, Some(via));
        }
        rows
    }

    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded> {
        self.mark_setup(rows, marking)?;
        let (mut own, mut faultless) = (self.set_up(rows), Some(self.0.gnfa.clone()));
        for via in self.removals(rows) {
            self.mark_removal(rows, via, (&own, faultless.as_ref()), marking)?;
            carry_out(&mut own, rows, Some(via));
            faultless = faultless.and_then(|mut it| it.eliminate(via).is_ok().then_some(it));
        }
        while let Some(via) = self.0.usual_state(&own) {
            marking.missing(|_| {
                let name = self.0.names.of(via);
                CellExplanation::named(UNFINISHED, format!("No row removes {name}."))
            });
            marking.lose(own.bypasses(via).len().saturating_sub(1));
            own.bypass(via);
        }
        Ok(())
    }

    fn omissions(&self) -> &'static [Mistake] {
        &[PAIR_FORGOTTEN, UNFINISHED]
    }

    fn result(&self, rows: &[SheetRow]) -> Option<(Value, &Nfa)> {
        let gnfa = self.before(rows, None);
        (gnfa.inner().len() == 0).then(|| (gnfa.result().into(), self.0.given.nfa()))
    }

    fn view(&self, rows: &[SheetRow], current: usize, style: PrintOptions) -> SheetView {
        let via = rows.get(current).and_then(|row| row.state(REMOVE));
        if via.is_none() && self.removals(&rows[..current.min(rows.len())]).is_empty() {
            return SheetView::default();
        }
        let drill = self.at(&self.before(rows, via));
        let title = match via {
            Some(via) => format!("Your GNFA, before {} goes", drill.names.of(via)),
            None => "Your GNFA".to_owned(),
        };
        SheetView {
            figure: Some(AutomatonFigure::of_graph(title, drill.graph(style))),
            is_worked_from: true,
            phrases: drill.phrases(style),
            short_names: drill.short_names(),
        }
    }

    fn meaning(
        &self,
        rows: &[SheetRow],
        back: usize,
        style: PrintOptions,
    ) -> Option<RowExplanation> {
        let label = |(_, row): (usize, &SheetRow)| {
            Some((row.state(FROM)?, row.state(TO)?, row.regex(LABEL)?.clone()))
        };
        let removal = |state| StateRemoval {
            state,
            labels: rows_of(rows, Some(state)).filter_map(label).collect(),
        };
        let removed = self.removals(rows).into_iter().map(removal).collect();
        EliminateDrill { removed, removing: None, ..self.0.clone() }.label_meaning(back, style)
    }

    fn outcome(&self, rows: &[SheetRow], style: PrintOptions) -> Option<DrillOutcome> {
        Some(regex_outcome(&self.0.given, &self.before(rows, None).result(), style))
    }
}
