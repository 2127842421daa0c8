use super::{EliminateDrill, EliminateStep};
use crate::drill::LabelAbbreviations;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::{self, NamedDetour};
use crate::drill::kinds::shared::detour_faults;

impl Coach for EliminateDrill {
    fn coach(&self, step: EliminateStep, style: PrintOptions) -> StepTexts {
        match step {
            EliminateStep::LinkStart => self.coach_link_start(),
            EliminateStep::LinkAccept => self.coach_link_accept(),
            EliminateStep::Merge(from, to) => self.coach_merge(from, to, style),
            EliminateStep::Choose => self.coach_choice(),
            EliminateStep::Predecessors(state) => {
                let arrows =
                    self.gnfa.predecessors(state).iter().map(|from| (from, state)).collect_vec();
                self.coach_neighbours(state, "have an edge into it", "end", &arrows)
            }
            EliminateStep::Successors(state) => {
                let arrows = self.gnfa.successors(state).iter().map(|to| (state, to)).collect_vec();
                self.coach_neighbours(state, "does it have an edge to", "begin", &arrows)
            }
            EliminateStep::Edge { from, via, to } => self.coach_edge(from, via, to, style),
        }
    }

    fn predicted_errors(&self, step: EliminateStep, style: PrintOptions) -> Vec<PredictedError> {
        let gnfa = &self.gnfa;
        match step {
            EliminateStep::LinkStart => vec![PredictedError::unnamed(
                self.given.start_closure(),
                match self.given.starts().len() {
                    1 => "One edge, to the old start, is enough. Its own ε-moves are still there.",
                    _ => "One edge to each old start is enough. Their ε-moves are still there.",
                },
            )],
            EliminateStep::LinkAccept | EliminateStep::Choose => Vec::new(),
            EliminateStep::Merge(from, to) => {
                detour_faults::chained_edges(&gnfa.label(from, to)).into_iter().collect()
            }
            EliminateStep::Predecessors(_) | EliminateStep::Successors(_) => Vec::new(),
            EliminateStep::Edge { from, via, to } => {
                self.named_detour(from, via, to).predicted_errors(style)
            }
        }
    }

    fn predicted_error_pairs(&self, step: EliminateStep) -> Vec<PredictedErrorPair> {
        let EliminateStep::Edge { from, via, to } = step else { return Vec::new() };
        self.named_detour(from, via, to).predicted_error_pairs()
    }

    fn evidence(
        &self,
        step: EliminateStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        match step {
            EliminateStep::Edge { from, via, to } => {
                self.named_detour(from, via, to).evidence(wrong, style)
            }
            _ => None,
        }
    }
}

impl EliminateDrill {
    pub(super) fn named_detour(&self, from: StateId, via: StateId, to: StateId) -> NamedDetour<'_> {
        let name = |state| self.names.of(state);
        let (detour, alphabet) = (self.gnfa.detour(from, via, to), self.given.alphabet());
        NamedDetour {
            detour,
            from: name(from),
            via: name(via),
            to: name(to),
            between: name(via).to_owned(),
            alphabet,
        }
    }

    fn coach_link_start(&self) -> StepTexts {
        let (new, starts) = (self.names.of(self.gnfa.start()), self.given.starts());
        let (each, was, ones) = match starts.len() {
            1 => ("the", "was the start", "one"),
            _ => ("each", "were the start states", "ones"),
        };
        StepTexts {
            question: format!(
                "Add a new start state, {new}. Which states get an ε-edge from {new}?"
            ),
            rule: format!(
                "The new start only hands over to the old {ones}, so that no edge leads back into \
                 the start."
            ),
            look: text::sentence(&format!(
                "{each} old start has an arrow that comes from nowhere; in a table it is marked →"
            )),
            clues: HighlightColour::Focus.states(&self.names, starts),
            reason: format!("{} {was}.", text::and_list(self.names.list(starts))),
            surplus: format!(
                "only {} old start gets an edge",
                if starts.len() == 1 { "the" } else { "an" }
            ),
            wanted: format!("{each} old start gets an edge"),
            ..StepTexts::default()
        }
    }

    fn coach_link_accept(&self) -> StepTexts {
        let new = self.names.of(self.gnfa.accept());
        StepTexts {
            question: format!(
                "Add a new accepting state, {new}. Which states get an ε-edge to {new}?"
            ),
            rule: format!(
                "Wherever the automaton could stop and accept, it now slips to {new} instead."
            ),
            look: "The old accepting states have a double border; in a table they are marked *."
                .to_owned(),
            clues: HighlightColour::Focus.states(&self.names, self.given.accepting()),
            reason: "These were the accepting states.".to_owned(),
            surplus: "only the old accepting states get an edge".to_owned(),
            wanted: "every old accepting state gets an edge".to_owned(),
            ..StepTexts::default()
        }
    }

    fn coach_merge(&self, from: StateId, to: StateId, style: PrintOptions) -> StepTexts {
        let (source, target) = (self.names.of(from), self.names.of(to));
        StepTexts {
            question: format!("Write all the moves from {source} to {target} as one regex."),
            lit: vec![HighlightColour::Focus.arrow(&self.names, from, to)],
            rule: "Parallel edges are alternatives, so their labels are joined by union. No edge \
                   at all is ∅."
                .to_owned(),
            look: format!("Each symbol on the arrow from {source} to {target} is one edge."),
            almost: format!(
                "Write the label of each edge, with {} between one and the next.",
                style.union()
            ),
            reason: "Any one of the parallel edges will do, so the label is their union."
                .to_owned(),
            surplus: format!(
                "the label holds only what a single edge from {source} to {target} reads"
            ),
            wanted: format!("the label holds what each edge from {source} to {target} reads"),
            ..StepTexts::default()
        }
    }

    fn coach_choice(&self) -> StepTexts {
        let options = self.gnfa.inner().map(|state| self.names.of(state));
        let usual = self.usual_state(&self.gnfa).map_or("", |state| self.names.of(state));
        StepTexts {
            question: format!(
                "Which state will you remove next: {}? Any will do.",
                text::or_list(options)
            ),
            rule: "Every order gives a right regex, but some give much shorter ones.".to_owned(),
            look: "A state costs one new label for each pair of an edge in and an edge out."
                .to_owned(),
            almost: format!("No state costs fewer labels than {usual}."),
            reason: format!("Any state would do; none costs fewer labels than {usual}."),
            ..StepTexts::default()
        }
    }

    fn coach_neighbours(
        &self,
        state: StateId,
        relation: &str,
        verb: &str,
        arrows: &[(StateId, StateId)],
    ) -> StepTexts {
        let name = self.names.of(state);
        StepTexts {
            question: format!("You are removing {name}. Which other states {relation}?"),
            lit: vec![HighlightColour::Aside.state(&self.names, state)],
            rule: format!(
                "Each way into {name} must be joined to each way out. A loop is neither."
            ),
            look: format!(
                "Find the arrows that {verb} at {name}, and follow each to its other end."
            ),
            clues: arrows
                .iter()
                .map(|&(from, to)| HighlightColour::Focus.arrow(&self.names, from, to))
                .collect(),
            reason: format!("These are at the other ends of the arrows that {verb} at {name}."),
            surplus: format!(
                "only the other ends of arrows that {verb} at {name} count, and a loop does not"
            ),
            wanted: format!("the other end of every arrow that {verb}s at {name} counts"),
            ..StepTexts::default()
        }
    }

    fn coach_edge(
        &self,
        from: StateId,
        via: StateId,
        to: StateId,
        style: PrintOptions,
    ) -> StepTexts {
        let (names, named_detour) = (&*self.names, self.named_detour(from, via, to));
        let NamedDetour { from: source, via: middle, to: target, .. } = named_detour;
        let formula = style.formula("R1 R2* R3 ∪ R4");
        let edge = if from == to {
            format!("the loop at {source}")
        } else {
            format!("the edge {source} → {target}")
        };
        let arrows = [(from, via), (via, via), (via, to), (from, to)];
        let tints =
            [HighlightColour::R1, HighlightColour::R2, HighlightColour::R3, HighlightColour::R4];
        let short_names = self.short_names();
        let value = |(&(from, to), number): (_, u8)| {
            let label = self.gnfa.label(from, to);
            let name = short_names.name_of(&label).map(|name| format!("{name} = "));
            format!("R{number} = {}{}", name.unwrap_or_default(), detour::brief(&label, style))
        };
        StepTexts {
            question: format!("Removing {middle}: what is the new label of {edge}?"),
            lit: vec![
                HighlightColour::Aside.state(names, via),
                HighlightColour::Focus.state(names, from),
                HighlightColour::Focus.state(names, to),
                HighlightColour::Focus.arrow(names, from, to),
            ],
            rule: format!(
                "Go into {middle}, round its loop any number of times and out again, or go \
                 directly: {formula}."
            ),
            look: format!(
                "R1 is on {source} → {middle}, R2 is the loop at {middle}, R3 is on {middle} → \
                 {target}, and R4 is the old {source} → {target}. A missing edge is ∅."
            ),
            clues: arrows
                .iter()
                .zip(tints)
                .map(|(&(from, to), tint)| tint.arrow(names, from, to))
                .collect(),
            almost: format!(
                "{}. Put them into {formula}, with brackets where needed; ∅* is {}.",
                arrows.iter().zip(1..).map(value).join(", "),
                style.epsilon()
            ),
            reason: format!("{formula}, with {}.", named_detour.values(style)),
            phrases: self.phrases(style),
            short_names,
            ..named_detour.coaching()
        }
    }

    /// They stay the same throughout a removal, as the GNFA changes only at its end.
    pub(super) fn short_names(&self) -> LabelAbbreviations {
        let edges = self.gnfa.states().flat_map(|from| self.gnfa.edges_from(from));
        LabelAbbreviations::new(edges.map(|(_, label)| label), self.given.alphabet())
    }

    /// Every label worth inserting, so that the list does not tell which four are needed.
    pub(super) fn phrases(&self, style: PrintOptions) -> Vec<(String, String)> {
        let edges = self
            .gnfa
            .states()
            .flat_map(|from| self.gnfa.edges_from(from).map(move |(to, label)| (from, to, label)));
        let phrase = |(from, to, label): (StateId, StateId, &Regex)| {
            (
                format!("{} → {}", self.names.of(from), self.names.of(to)),
                detour::as_factor(label, from == to, style),
            )
        };
        edges.filter(|(_, _, label)| label.size() > 1).map(phrase).collect()
    }
}
