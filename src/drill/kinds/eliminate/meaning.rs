//! The paths of the given automaton that a new label stands for.

use super::EliminateDrill;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::meaning::GnfaLabelMeaning;

impl EliminateDrill {
    pub(super) fn label_meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let removals = self.removed.iter().chain(&self.removing).collect_vec();
        let labels = removals
            .iter()
            .enumerate()
            .flat_map(|(number, removal)| removal.labels.iter().map(move |label| (number, label)));
        let (number, (from, to, label)) = labels.rev().nth(back)?;

        let (start, accept) = (self.gnfa.start(), self.gnfa.accept());
        let links = self.given.accepting().iter().map(|state| (state, accept));
        let links = links.chain(self.given.starts().iter().map(|state| (start, state)));
        let links = links.filter(|(from, to)| from != to);
        let links = links.map(|(from, to)| Edge::new(from, Label::Epsilon, to));
        let paths = GnfaLabelMeaning {
            names: &self.names,
            edges: &self.given.edges().iter().copied().chain(links).collect_vec(),
            from: *from,
            to: *to,
            between: removals[..=number].iter().map(|removal| removal.state).collect(),
            may_stay: false,
        };
        let subject = format!("{} → {}", self.names.of(*from), self.names.of(*to));
        Some(paths.meaning(subject, label, style))
    }
}
