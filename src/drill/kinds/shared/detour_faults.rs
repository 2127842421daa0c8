//! The ways to get R1 R2* R3 ∪ R4 wrong.

use super::detour::{LONGEST_SHOWN, NamedDetour};
use crate::drill::kinds::prelude::*;
use crate::notation::Notation;
use crate::regex::RegexDialect;

const LOOP_OMITTED: Mistake = Mistake::new("loop-omitted", "leaving out the loop");
const LOOP_NOT_STARRED: Mistake =
    Mistake::new("loop-not-starred", "leaving the star off a loop, or off a missing one");
const DIRECT_EDGE_DROPPED: Mistake =
    Mistake::new("direct-edge-dropped", "dropping the old direct label");
const ORDER_REVERSED: Mistake = Mistake::new("order-reversed", "writing a path backwards");
const MISSING_PARENTHESES: Mistake =
    Mistake::new("missing-parentheses", "pasting labels without brackets");
const UNION_CONCAT_SWAPPED: Mistake =
    Mistake::new("union-concat-swapped", "mixing up union and concatenation");
pub const EPSILON_FOR_EMPTY: Mistake =
    Mistake::new("epsilon-for-empty", "taking a missing edge for ε");

pub const MISTAKES: &[Mistake] = &[
    LOOP_OMITTED,
    LOOP_NOT_STARRED,
    DIRECT_EDGE_DROPPED,
    ORDER_REVERSED,
    MISSING_PARENTHESES,
    UNION_CONCAT_SWAPPED,
    EPSILON_FOR_EMPTY,
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum GnfaLabelMistake {
    LoopOmitted,
    LoopOnce,
    LoopAtLeastOnce,
    DirectDropped,
    DirectAsEpsilon,
    /// R4 follows the way through, in place of the union.
    DirectChained,
    Reversed,
    /// R1, R2* and R3 are united.
    Forked,
    /// R1, R2 and R3 are pasted as text, each without brackets if its flag is set.
    Pasted([bool; 3]),
}

impl NamedDetour<'_> {
    pub fn predicted_errors(&self, style: PrintOptions) -> Vec<PredictedError> {
        let predicted_errors = self.faults().into_iter().filter_map(|(mistake, fault)| {
            let is_variant = fault == GnfaLabelMistake::LoopAtLeastOnce
                || matches!(fault, GnfaLabelMistake::Pasted(bare) if bare != self.needs_brackets());
            let predicted = mistake.gives(self.label_with(&[&fault])?, self.in_words(fault, style));
            Some(predicted.variant_if(is_variant))
        });
        predicted_errors.collect()
    }

    pub fn predicted_error_pairs(&self) -> Vec<PredictedErrorPair> {
        PredictedErrorPair::all(&self.faults(), |faults| self.label_with(faults).map(Value::from))
    }

    /// Whether each of R1, R2 and R3 changes its meaning if it is pasted bare.
    fn needs_brackets(&self) -> [bool; 3] {
        let [into, around, out, _] = self.labels().map(Regex::term);
        let is_union = |term: &RegexNode| matches!(term, RegexNode::Union(_));
        [is_union(into), is_union(around) || matches!(around, RegexNode::Concat(_)), is_union(out)]
    }

    fn faults(&self) -> Vec<(Mistake, GnfaLabelMistake)> {
        let mut faults = vec![
            (LOOP_OMITTED, GnfaLabelMistake::LoopOmitted),
            (LOOP_NOT_STARRED, GnfaLabelMistake::LoopOnce),
            (LOOP_NOT_STARRED, GnfaLabelMistake::LoopAtLeastOnce),
            (ORDER_REVERSED, GnfaLabelMistake::Reversed),
            (UNION_CONCAT_SWAPPED, GnfaLabelMistake::Forked),
        ];
        // Nobody writes out a missing R4 only to concatenate it.
        faults.extend(match self.detour.direct.is_empty() {
            true => vec![(EPSILON_FOR_EMPTY, GnfaLabelMistake::DirectAsEpsilon)],
            false => vec![
                (DIRECT_EDGE_DROPPED, GnfaLabelMistake::DirectDropped),
                (UNION_CONCAT_SWAPPED, GnfaLabelMistake::DirectChained),
            ],
        });
        if self.labels().iter().all(|label| label.size() <= LONGEST_SHOWN) {
            let [into, around, out] =
                self.needs_brackets().map(|needs| [needs, false].into_iter().dedup());
            let bare = itertools::iproduct!(into, around, out).map(<[bool; 3]>::from);
            faults.extend(
                bare.filter(|bare| bare.contains(&true))
                    .map(|bare| (MISSING_PARENTHESES, GnfaLabelMistake::Pasted(bare))),
            );
        }
        faults
    }

    /// `None` if `faults` exclude each other.
    fn label_with(&self, faults: &[&GnfaLabelMistake]) -> Option<Regex> {
        let has = |fault: GnfaLabelMistake| faults.contains(&&fault);
        let [into, around, out, direct] = self.labels().map(Regex::clone);
        let bare = faults.iter().find_map(|fault| match fault {
            GnfaLabelMistake::Pasted(bare) => Some(*bare),
            _ => None,
        });
        let looped = match (
            has(GnfaLabelMistake::LoopOmitted),
            has(GnfaLabelMistake::LoopOnce),
            has(GnfaLabelMistake::LoopAtLeastOnce),
        ) {
            (false, false, false) => around.star(),
            (true, false, false) => Regex::epsilon(),
            (false, true, false) => around.clone(),
            (false, false, true) => Regex::concat([around.clone(), around.star()]),
            _ => return None,
        };
        let is_starred = looped == around.star();
        let mut parts = [into, looped, out];
        let through = if let Some(bare) = bare {
            let style = PrintOptions::default();
            let mut texts = [0, 1, 2].map(|part| match (part, bare[part]) {
                (1, true) if is_starred => around.print(style) + "*",
                (_, true) => parts[part].print(style),
                (_, false) => parts[part].print_as_operand(style),
            });
            if has(GnfaLabelMistake::Reversed) {
                texts.reverse();
            }
            let pasted = texts.join(if has(GnfaLabelMistake::Forked) { "|" } else { "" });
            Regex::parse(&pasted, RegexDialect::over(self.alphabet, Notation::Standard.plus()))
                .ok()?
        } else if has(GnfaLabelMistake::Forked) {
            // A loop that is not there is not written, so it adds no ε.
            let has_loop = !around.is_empty() && !has(GnfaLabelMistake::LoopOmitted);
            let [into, looped, out] = parts;
            Regex::union([into, out].into_iter().chain(has_loop.then_some(looped)))
        } else {
            if has(GnfaLabelMistake::Reversed) {
                parts.reverse();
            }
            Regex::concat(parts)
        };
        Some(match (has(GnfaLabelMistake::DirectDropped), has(GnfaLabelMistake::DirectChained)) {
            (true, true) => return None,
            (true, false) => through,
            (false, true) => Regex::concat([through, direct]),
            _ if has(GnfaLabelMistake::DirectAsEpsilon) => {
                Regex::union([through, Regex::epsilon()])
            }
            _ => Regex::union([through, direct]),
        })
    }

    fn in_words(&self, fault: GnfaLabelMistake, style: PrintOptions) -> String {
        let (Self { from, via, to, .. }, epsilon) = (self, style.epsilon());
        match fault {
            GnfaLabelMistake::LoopOmitted => format!("You have left out the loop at {via}."),
            GnfaLabelMistake::LoopOnce | GnfaLabelMistake::LoopAtLeastOnce
                if self.detour.around.is_empty() =>
            {
                format!(
                    "You have lost the way through {via}. A missing loop does not block it: that loop \
                 is ∅, and with its star it is {epsilon}."
                )
            }
            GnfaLabelMistake::LoopOnce | GnfaLabelMistake::LoopAtLeastOnce => format!(
                "The loop at {via} may be taken any number of times, or not at all, so it needs a \
                 star."
            ),
            GnfaLabelMistake::DirectDropped => format!(
                "There was already a way from {from} to {to} that avoids {via}. Keep it, by union."
            ),
            GnfaLabelMistake::DirectAsEpsilon => format!(
                "R4, the old way from {from} to {to}, is missing. That is ∅, not {epsilon}: it adds \
                 no word."
            ),
            GnfaLabelMistake::DirectChained => format!(
                "Going through {via} and going directly are alternatives: join them by union."
            ),
            GnfaLabelMistake::Reversed => format!(
                "Your path runs backwards. First comes the way from {from} into {via}, last the \
                 way out to {to}."
            ),
            GnfaLabelMistake::Forked => format!(
                "Into {via}, round and out again is one path: its labels are concatenated, not \
                 alternatives."
            ),
            GnfaLabelMistake::Pasted(_) => format!(
                "A label needs brackets when it is joined or starred: {}.",
                style.formula("(R∪S)T is not R∪ST, and (RS)* is not RS*")
            ),
        }
    }
}

/// The mistake of concatenating parallel edges, whose union is `label`.
pub fn chained_edges(label: &Regex) -> Option<PredictedError> {
    let text = "Parallel edges are alternatives, not one after the other: join them by union.";
    let chained = Regex::concat(label.symbols().map(Regex::symbol));
    (chained.size() > 1).then(|| UNION_CONCAT_SWAPPED.gives(chained, text))
}
