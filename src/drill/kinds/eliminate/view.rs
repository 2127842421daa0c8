use super::{EliminateDrill, EliminateStep, StateRemoval};
use crate::automaton::{Arrow, GnfaNormalization, Graph, Node};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::{brief, regex_outcome};

impl DrillView for EliminateDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.given).into()]
    }

    fn worksheet(&self, focus: Option<EliminateStep>, style: PrintOptions) -> Worksheet {
        let current = match (&self.removing, focus) {
            (Some(removal), _) => Some(self.removal_table(removal, focus, style)),
            (None, Some(EliminateStep::Choose)) => Some(self.choice_table()),
            (None, _) if self.removed.is_empty() => Some(self.setup_table(focus, style)),
            (None, _) => None,
        };
        let past = self.removed.iter().map(|removal| {
            let rows = removal.labels.iter().map(|(from, to, label)| {
                vec![self.edge_cell(*from, *to), Cell::new(brief(label, style), CellRole::Filled)]
            });
            Table::of_rows(rows).captioned(format!("Removed {}", self.names.of(removal.state)))
        });
        Worksheet::new("Your labels", past.chain(current)).by_convention(match self.normalize {
            GnfaNormalization::Always => "",
            GnfaNormalization::AsNeeded => {
                "Convention: a new start or accepting state is added only where needed."
            }
        })
    }

    fn figures(&self, _: Option<EliminateStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let is_linked = self.step_plan.is_done(EliminateStep::LinkAccept)
            && self.step_plan.is_done(EliminateStep::LinkStart);
        let mut figures = vec![AutomatonFigure::of_graph(
            if is_linked { "GNFA" } else { "Automaton" },
            self.graph(style),
        )];
        figures
            .extend((!self.removed.is_empty()).then(|| AutomatonFigure::given(&self.given, style)));
        figures
    }

    fn heading(&self, step: EliminateStep, _: PrintOptions) -> String {
        self.worked_heading(step)
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        self.label_meaning(back, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        regex_outcome(&self.given, &self.gnfa.result(), style)
    }
}

impl EliminateDrill {
    fn edge_cell(&self, from: StateId, to: StateId) -> Cell {
        format!("{} → {}", self.names.of(from), self.names.of(to)).into()
    }

    pub(super) fn is_new(&self, state: StateId) -> bool {
        state.index() >= self.given.state_count()
    }

    fn setup_table(&self, focus: Option<EliminateStep>, style: PrintOptions) -> Table {
        let (start, accept) = (self.gnfa.start(), self.gnfa.accept());
        let link = |new: StateId, words: &str, step, states: &StateSet| {
            let slot = self.step_plan.slot(step, focus, || self.names.set(states, style));
            self.is_new(new).then(|| vec![format!("{} {words}", self.names.of(new)).into(), slot])
        };
        let links = [
            link(start, "points to", EliminateStep::LinkStart, self.given.starts()),
            link(accept, "is reached from", EliminateStep::LinkAccept, self.given.accepting()),
        ];
        let merges = self.step_plan.steps().filter_map(|step| match step {
            EliminateStep::Merge(from, to) => Some(vec![
                self.edge_cell(from, to),
                self.step_plan.slot(step, focus, || brief(&self.gnfa.label(from, to), style)),
            ]),
            _ => None,
        });
        Table::of_rows(links.into_iter().flatten().chain(merges)).captioned("Setting up")
    }

    fn choice_table(&self) -> Table {
        let list = |states: StateSet| {
            match states.len() {
                // A guided exercise goes on to ask for these states.
                count if self.guided => count.to_string(),
                0 => "-".to_owned(),
                _ => self.names.list(&states).join(","),
            }
        };
        let rows = self.gnfa.inner().map(|state| {
            vec![
                Cell::new(self.names.of(state), CellRole::Current),
                list(self.gnfa.predecessors(state)).into(),
                list(self.gnfa.successors(state)).into(),
                if self.gnfa.label(state, state).is_empty() { "no" } else { "yes" }.into(),
            ]
        });
        let header = if self.guided {
            ["", "ways in", "ways out", "loop"]
        } else {
            ["", "in from", "out to", "loop"]
        };
        Table::new(header, rows).captioned("Left to remove")
    }

    fn removal_table(
        &self,
        removal: &StateRemoval,
        focus: Option<EliminateStep>,
        style: PrintOptions,
    ) -> Table {
        let via = removal.state;
        let neighbours = |title: &str, step, states: StateSet| {
            vec![title.into(), self.step_plan.slot(step, focus, || self.names.set(&states, style))]
        };
        let mut rows = Vec::new();
        if self.guided {
            rows.push(neighbours(
                "in from",
                EliminateStep::Predecessors(via),
                self.gnfa.predecessors(via),
            ));
            rows.push(neighbours(
                "out to",
                EliminateStep::Successors(via),
                self.gnfa.successors(via),
            ));
        }
        // The list of edges would give the neighbours away.
        if self.step_plan.is_done(EliminateStep::Successors(via)) {
            rows.extend(self.edges_to_relabel(via).map(|(from, to)| {
                let given = removal.labels.iter().find(|label| (label.0, label.1) == (from, to));
                let is_current = focus == Some(EliminateStep::Edge { from, via, to });
                vec![
                    self.edge_cell(from, to),
                    Cell::slot(given.map(|(_, _, label)| brief(label, style)), is_current),
                ]
            }));
        }
        Table::of_rows(rows).captioned(format!("Removing {}", self.names.of(via)))
    }

    /// A new state is drawn once it is linked. Until then the old states keep their marks.
    pub(super) fn graph(&self, style: PrintOptions) -> Graph {
        let (start, accept) = (self.gnfa.start(), self.gnfa.accept());
        let start_linked = self.step_plan.is_done(EliminateStep::LinkStart);
        let accept_linked = self.step_plan.is_done(EliminateStep::LinkAccept);
        let is_drawn = |&state: &StateId| {
            (start_linked || state != start) && (accept_linked || state != accept)
        };
        let states = self.gnfa.states().filter(is_drawn).collect_vec();
        let nodes = states.iter().map(|&state| Node {
            name: self.names.of(state).to_owned(),
            start: if start_linked { state == start } else { self.given.is_start(state) },
            accepting: if accept_linked { state == accept } else { self.given.is_accepting(state) },
        });
        let (mut arrows, short_names) = (Vec::new(), self.short_names());
        for (position, &from) in states.iter().enumerate() {
            for (to, label) in self.gnfa.edges_from(from) {
                let is_merged = self.step_plan.is_done(EliminateStep::Merge(from, to));
                let short_name = short_names.name_of(label).filter(|_| is_merged).map(String::from);
                let label = if is_merged {
                    brief(label, style)
                } else {
                    let parallel = self.given.edges_from(from).iter().filter(|edge| edge.to == to);
                    parallel.map(|edge| edge.label.print(style)).join(",")
                };
                arrows.extend(states.iter().position(|&state| state == to).map(|to| Arrow {
                    from: position,
                    to,
                    label,
                    short_name,
                }));
            }
        }
        Graph { nodes: nodes.collect(), arrows }
    }
}
