//! The faulty ways to join automata.

use super::{
    AssemblyNode, AssemblyQuestion, AssemblyStep, NfaAssembly, NfaConstructionStyle, NfaOperator,
    OUTERMOST, OperatorApplication, operator_value,
};
use crate::drill::kinds::prelude::*;

const STAR_MISSES_EPSILON: Mistake =
    Mistake::new("star-misses-epsilon", "building a star that rejects ε");
const OLD_START_ACCEPTING: Mistake =
    Mistake::new("old-start-accepting", "letting a star's old start accept");
const NO_LOOP_BACK: Mistake = Mistake::new("no-loop-back", "building a star that cannot repeat");
const FIRST_STILL_ACCEPTING: Mistake =
    Mistake::new("first-still-accepting", "leaving the first part of a concatenation accepting");
const OLD_STILL_ACCEPTING: Mistake =
    Mistake::new("old-still-accepting", "keeping accepting states beside the new one");
const OLD_START_KEPT: Mistake =
    Mistake::new("old-start-kept", "not starting in the new start state");
const LINK_MISSED: Mistake = Mistake::new("link-missed", "linking only some of the parts' ends");
const EDGE_BACKWARDS: Mistake =
    Mistake::new("edge-backwards", "drawing the new edges the wrong way").telling_an_answer();
pub const PRECEDENCE: Mistake =
    Mistake::new("precedence", "misreading which operator binds tighter");

pub const MISTAKES: &[Mistake] = &[
    STAR_MISSES_EPSILON,
    OLD_START_ACCEPTING,
    NO_LOOP_BACK,
    FIRST_STILL_ACCEPTING,
    OLD_STILL_ACCEPTING,
    OLD_START_KEPT,
    LINK_MISSED,
    EDGE_BACKWARDS,
];

pub const PRECEDENCE_RULE: &str = "Star binds tightest, then concatenation, then union. The outermost \
                               operator is the one applied last.";

impl NfaAssembly {
    pub(super) fn faulty_results(&self, step: AssemblyStep) -> Vec<PredictedError> {
        let node = self.node(step);
        let Some(combination) =
            node.combination().filter(|combination| combination.operator != NfaOperator::Atom)
        else {
            return Vec::new();
        };
        match step.asks {
            AssemblyQuestion::NfaOperator => {
                let below = |node: &AssemblyNode| {
                    node.operands.iter().map(|&operand| &self.nodes[operand]).collect_vec()
                };
                let levels = std::iter::successors(Some(below(node)), |level| {
                    Some(level.iter().flat_map(|&inner| below(inner)).collect_vec())
                        .filter(|next| !next.is_empty())
                });
                let inner = levels
                    .flatten()
                    .filter_map(AssemblyNode::combination)
                    .unique_by(|inner| inner.operator.name());
                let text = format!(
                    "That operator is there, but it applies to only a part. {PRECEDENCE_RULE}"
                );
                let named =
                    inner.map(|inner| PRECEDENCE.gives(operator_value(inner.operator), &text));
                let others = OUTERMOST
                    .map(|other| PredictedError::unnamed(operator_value(other), PRECEDENCE_RULE));
                named.chain(others).collect()
            }
            AssemblyQuestion::OldAccepting => Vec::new(),
            AssemblyQuestion::Edges => edge_errors(self.textbook, combination),
            AssemblyQuestion::Merges if combination.merges.len() > 1 => {
                let text =
                    "Both parts must begin together and end together, so there are two merges.";
                combination
                    .merges
                    .iter()
                    .map(|pair| LINK_MISSED.gives(BTreeSet::from([pair.clone()]), text))
                    .collect()
            }
            AssemblyQuestion::Merges => Vec::new(),
            AssemblyQuestion::Start if combination.fresh.is_empty() => Vec::new(),
            AssemblyQuestion::Start => {
                let text = "That was the start of a part. The whole begins at the state added for \
                            the purpose.";
                combination
                    .disjoint
                    .parts
                    .iter()
                    .map(|part| OLD_START_KEPT.gives(part.start, text))
                    .collect()
            }
            AssemblyQuestion::Accepting => accepting_errors(self.textbook, combination),
        }
    }
}

fn edge_errors(
    textbook: NfaConstructionStyle,
    combination: &OperatorApplication,
) -> Vec<PredictedError> {
    let without = |unwanted: &dyn Fn(&Edge) -> bool| {
        combination.edges.iter().copied().filter(|edge| !unwanted(edge)).collect::<BTreeSet<_>>()
    };
    let old = &combination.disjoint.parts[0];
    let mut predicted_errors = Vec::new();
    if combination.operator == NfaOperator::Star {
        let again =
            if textbook == NfaConstructionStyle::Goddard { combination.start } else { old.start };
        predicted_errors.push(NO_LOOP_BACK.gives(
            without(&|edge| old.accepting.contains(edge.from) && edge.to == again),
            "A star may repeat its part, but from the part's end there is no way back.",
        ));
        predicted_errors.push(STAR_MISSES_EPSILON.gives(
            without(&|edge| {
                combination.fresh.contains(edge.from) && combination.fresh.contains(edge.to)
            }),
            "A star may also skip its part altogether, and that takes an edge of its own.",
        ));
    }
    let backwards = combination.edges.iter().map(|edge| Edge::new(edge.to, edge.label, edge.from));
    let backwards: BTreeSet<Edge> =
        backwards.filter(|edge| !combination.disjoint.edges.contains(edge)).collect();
    predicted_errors.push(
        EDGE_BACKWARDS
            .gives(backwards, "Your edges point the wrong way. Type where an edge begins first."),
    );
    if combination.edges.len() > 1 {
        for missed in &combination.edges {
            let old_end =
                if combination.fresh.contains(missed.from) { missed.to } else { missed.from };
            let text = format!("An edge at {} is missing.", combination.disjoint.names.of(old_end));
            let predicted = LINK_MISSED.gives(without(&|edge| edge == missed), text);
            // A star's loop and its way past have mistakes of their own.
            if predicted_errors.iter().all(|known| known.value != predicted.value) {
                predicted_errors.push(predicted);
            }
        }
    }
    predicted_errors
}

fn accepting_errors(
    textbook: NfaConstructionStyle,
    combination: &OperatorApplication,
) -> Vec<PredictedError> {
    let (first, right) = (&combination.disjoint.parts[0], combination.result.accepting());
    // Merging renumbers the states, but the first part's keep their places.
    let with_first_ends = right.union(&first.accepting);
    let mut predicted_errors = Vec::new();
    match combination.operator {
        NfaOperator::Concat => predicted_errors.push(FIRST_STILL_ACCEPTING.gives(
            with_first_ends,
            "The first part must stop accepting: a word has to get through the second part too.",
        )),
        NfaOperator::Star => {
            let text = "The old start must not accept: an edge may lead back to it in the middle \
                        of a word.";
            for accepting in [right, &first.accepting] {
                predicted_errors
                    .push(OLD_START_ACCEPTING.gives(accepting.union(&first.start.into()), text));
            }
            if !textbook.keeps_special_form() {
                let text = "A star holds the empty word, so the new start must accept.";
                predicted_errors
                    .insert(0, STAR_MISSES_EPSILON.gives(first.accepting.clone(), text));
            }
        }
        _ => {}
    }
    if combination.fresh.meets(right) {
        let text = "In this style the old accepting states stop accepting.";
        predicted_errors
            .push(OLD_STILL_ACCEPTING.gives(right.union(&combination.disjoint.accepting()), text));
    }
    predicted_errors
}
