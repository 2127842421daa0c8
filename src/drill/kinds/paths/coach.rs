use super::{PathsDrill, PathsEntry, PathsStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::{NamedDetour, as_factor};
use crate::drill::kinds::shared::detour_faults;

pub const EPSILON_OMITTED: Mistake =
    Mistake::new("epsilon-omitted", "forgetting the empty path from a state to itself")
        .telling_an_answer();
pub const EDGE_REVERSED: Mistake =
    Mistake::new("edge-reversed", "reading an edge against its arrow").telling_an_answer();
pub const ACCEPTING_STATE_MISSED: Mistake =
    Mistake::new("accepting-state-missed", "leaving an accepting state out of the result");

impl Coach for PathsDrill {
    fn coach(&self, step: PathsStep, style: PrintOptions) -> StepTexts {
        match step {
            PathsStep::Entry(entry) => {
                self.coach_detour(entry, style).unwrap_or_else(|| self.coach_base(entry, style))
            }
            PathsStep::Result => {
                let entries = text::and_list(self.final_entries());
                let (start, leading, pairs) = match self.nfa.starts().len() {
                    1 => ("the start", "end in", "the accepting states"),
                    _ => (
                        "any start",
                        "lead from a start to",
                        "each start with each accepting state",
                    ),
                };
                StepTexts {
                    question: "The table is done. What is the regex for the whole automaton?"
                        .to_owned(),
                    rule: format!(
                        "A word is accepted if it leads from {start} to any accepting state. \
                         With none, that is ∅."
                    ),
                    look: format!(
                        "Take the entries of the last level that {leading} an accepting state."
                    ),
                    clues: HighlightColour::Focus.states(self.nfa.names(), self.nfa.accepting()),
                    almost: if entries.is_empty() {
                        "There is no accepting state.".to_owned()
                    } else {
                        format!("Unite {entries}.")
                    },
                    reason: format!("It is the union over {pairs}."),
                    surplus: "the result holds only the words that the automaton accepts"
                        .to_owned(),
                    wanted: "the result holds every word that the automaton accepts".to_owned(),
                    phrases: self.phrases(self.nfa.state_count(), style),
                    ..StepTexts::default()
                }
            }
        }
    }

    fn predicted_errors(&self, step: PathsStep, style: PrintOptions) -> Vec<PredictedError> {
        match step {
            PathsStep::Entry(entry) => self.named_detour(entry).map_or_else(
                || self.base_errors(entry),
                |named_detour| named_detour.predicted_errors(style),
            ),
            PathsStep::Result => (self.final_entries())
                .map(|missed| {
                    let others = self
                        .final_entries()
                        .filter(|&entry| entry != missed)
                        .map(|entry| self.known(entry));
                    let [from, to] = [missed.from, missed.to].map(|state| self.nfa.name(state));
                    let cause = match self.nfa.starts().len() {
                        1 => format!("{to} accepts too"),
                        _ => format!("{from} is a start and {to} accepts"),
                    };
                    let text = format!("{cause}, so {missed} belongs in the union.");
                    ACCEPTING_STATE_MISSED.gives(Regex::union(others), text)
                })
                .collect(),
        }
    }

    fn predicted_error_pairs(&self, step: PathsStep) -> Vec<PredictedErrorPair> {
        let PathsStep::Entry(entry) = step else { return Vec::new() };
        self.named_detour(entry)
            .map(|named_detour| named_detour.predicted_error_pairs())
            .unwrap_or_default()
    }

    fn evidence(
        &self,
        step: PathsStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        match step {
            PathsStep::Entry(entry) => self.named_detour(entry)?.evidence(wrong, style),
            PathsStep::Result => None,
        }
    }
}

impl PathsDrill {
    pub(super) fn named_detour(&self, entry: PathsEntry) -> Option<NamedDetour<'_>> {
        let (name, alphabet) = (|state| self.nfa.name(state), self.nfa.alphabet());
        Some(NamedDetour {
            detour: self.detour(entry)?,
            from: name(entry.from),
            via: name(entry.via()?),
            to: name(entry.to),
            between: text::or_list(self.nfa.names().iter().take(entry.level)),
            alphabet,
        })
    }

    fn ends(&self, entry: PathsEntry) -> Vec<Highlight> {
        HighlightColour::Focus
            .states(self.nfa.names(), &[entry.from, entry.to].into_iter().collect())
    }

    pub(super) fn phrases(&self, level: usize, style: PrintOptions) -> Vec<(String, String)> {
        let long =
            self.entries.iter().filter(|(entry, regex)| entry.level == level && regex.size() > 1);
        long.map(|(entry, regex)| {
            (entry.to_string(), as_factor(regex, entry.from == entry.to, style))
        })
        .collect()
    }

    fn coach_base(&self, entry: PathsEntry, style: PrintOptions) -> StepTexts {
        let (from, to) = (self.nfa.name(entry.from), self.nfa.name(entry.to));
        let rule = style.formula(
            "At level 0, unite the symbols on the edges from i to j, and add ε if i is j. Nothing \
             at all is ∅.",
        );
        let edges =
            self.nfa.edges_from(entry.from).iter().filter(|edge| edge.to == entry.to).count();
        let stay = if entry.from == entry.to { ", and the empty word" } else { "" };
        StepTexts {
            question: format!(
                "{entry}: which words lead from {from} to {to} with no state in between?"
            ),
            lit: self.ends(entry),
            look: format!("Look for an arrow from {from} straight to {to}."),
            clues: vec![HighlightColour::Focus.arrow(self.nfa.names(), entry.from, entry.to)],
            almost: format!(
                "You need {}{}.",
                text::count(edges, "label"),
                if entry.from == entry.to { ", and the path that stays put" } else { "" }
            ),
            reason: rule.clone(),
            rule,
            surplus: format!(
                "level 0 holds only what a single edge from {from} to {to} reads{stay}"
            ),
            wanted: format!("level 0 holds what each edge from {from} to {to} reads{stay}"),
            ..StepTexts::default()
        }
    }

    fn base_errors(&self, entry: PathsEntry) -> Vec<PredictedError> {
        let (from, to) = (self.nfa.name(entry.from), self.nfa.name(entry.to));
        let edges = self.edges(entry.from, entry.to);
        let mut predicted_errors = if entry.from == entry.to {
            vec![
                EPSILON_OMITTED.gives(
                    edges.clone(),
                    format!("The empty word also leads from {from} to {from}, by staying put."),
                ),
                PredictedError::unnamed(
                    edges.star(),
                    format!(
                        "Going round twice passes through {from}, which level 0 does not allow \
                         yet."
                    ),
                ),
            ]
        } else {
            let text = format!(
                "The empty word does not lead from {from} to {to}.{}",
                if edges.is_empty() { " Where there is no edge, write ∅." } else { "" }
            );
            vec![
                detour_faults::EPSILON_FOR_EMPTY
                    .gives(Regex::union([edges.clone(), Regex::epsilon()]), text),
                EDGE_REVERSED.gives(
                    self.edges(entry.to, entry.from),
                    format!("Mind the direction: only arrows from {from} to {to} count."),
                ),
            ]
        };
        // An answer of ∅ may as well be a missed arrow.
        predicted_errors.retain(|predicted| {
            predicted.mistake != Some(EDGE_REVERSED) || predicted.value != Regex::empty().into()
        });
        predicted_errors.extend(detour_faults::chained_edges(&edges));
        predicted_errors
    }

    fn coach_detour(&self, entry: PathsEntry, style: PrintOptions) -> Option<StepTexts> {
        let (named_detour, [into, around, out, direct]) =
            (self.named_detour(entry)?, entry.sources()?);
        let NamedDetour { from, via, to, .. } = named_detour;
        let allowed: StateSet = StateId::all(entry.level).collect();
        let formula = style.formula("R1 R2* R3 ∪ R4");
        Some(StepTexts {
            unchanged: Some(named_detour.detour.direct.clone().into()),
            question: format!(
                "{entry}: which words lead from {from} to {to}, passing only through state {}?",
                named_detour.between
            ),
            lit: [HighlightColour::Aside.states(self.nfa.names(), &allowed), self.ends(entry)]
                .concat(),
            rule: format!(
                "A path goes to {via}, returns to it any number of times and goes on, or it \
                 avoids {via}: {formula}."
            ),
            look: format!(
                "From the level below: R1 is {into}, R2 is {around}, R3 is {out} and R4 is \
                 {direct}."
            ),
            almost: format!(
                "{}. Put them into {formula}, with brackets where needed.",
                named_detour.values(style)
            ),
            reason: format!("{formula}, with {}.", named_detour.values(style)),
            phrases: self.phrases(entry.level - 1, style),
            ..named_detour.coaching()
        })
    }
}
