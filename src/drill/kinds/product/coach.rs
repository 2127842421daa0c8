use super::{ProductDrill, ProductOperation, ProductStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::{self, StateSetMove};
use crate::drill::kinds::shared::set_step::StateSetStep;
use crate::drill::kinds::shared::set_table::RowAndSymbol;
use crate::drill::kinds::shared::swap;

pub const ONE_SIDE_MOVED: Mistake =
    Mistake::new("one-side-moved", "moving only one state of a pair");
pub const OTHER_OPERATION: Mistake =
    Mistake::new("other-operation", "accepting the pairs of another operation");

impl ProductOperation {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Intersection => "intersection",
            Self::Union => "union",
            Self::Difference => "difference",
        }
    }

    pub(super) fn condition(self) -> &'static str {
        match self {
            Self::Intersection => "both of its states accept",
            Self::Union => "at least one of its states accepts",
            Self::Difference => "its first state accepts and its second does not",
        }
    }
}

impl Coach for ProductDrill {
    fn coach(&self, step: ProductStep, style: PrintOptions) -> StepTexts {
        match step {
            ProductStep::Complement(factor) => swap::coach_swap(
                &self.factors[factor],
                &format!("the complement of M{}", factor + 1),
                style,
            ),
            ProductStep::Start => StepTexts {
                question: "In which pair of states does the product start?".to_owned(),
                rule: "Both DFAs run at once, so each begins in its own start state.".to_owned(),
                look: "A start state has an arrow that comes from nowhere; in a table it is \
                       marked →."
                    .to_owned(),
                clues: HighlightColour::Focus.states(&self.disjoint.names, &self.start()),
                reason: "These are the two start states.".to_owned(),
                surplus: "each DFA begins in its own start state".to_owned(),
                wanted: "each DFA begins in its own start state".to_owned(),
                ..StepTexts::default()
            },
            ProductStep::Target(state, symbol) => {
                StateSetMove { nfa: &self.both, from: &state.into(), symbol, closed: false }
                    .coach(style)
            }
            ProductStep::Move(RowAndSymbol { row, symbol }) => {
                let (from, pair) =
                    (self.rows.set(row), self.vocabulary().show(self.rows.set(row), style));
                StepTexts {
                    question: format!("From {pair}, reading {symbol}, which pair comes next?"),
                    rule: format!(
                        "Each DFA makes its own move on {symbol}, as if the other were not there."
                    ),
                    surplus: format!(
                        "each state of {pair} follows its own arrow labelled {symbol}"
                    ),
                    ..StateSetMove { nfa: &self.both, from, symbol, closed: true }.coach(style)
                }
            }
            ProductStep::Accepting => self.coach_accepting(style),
            ProductStep::Swap => StepTexts {
                question: "Last, complement the union. Which rows accept now?".to_owned(),
                rule: "The product is a complete DFA, so its accepting and rejecting states swap."
                    .to_owned(),
                look: "The rows that accept now are marked *. Take all the others.".to_owned(),
                reason: "A word in neither complement is in both languages.".to_owned(),
                surplus: "the rows that accepted in the union now reject".to_owned(),
                wanted: "every row that rejected in the union now accepts".to_owned(),
                ..StepTexts::default()
            },
        }
    }

    fn predicted_errors(&self, step: ProductStep, _: PrintOptions) -> Vec<PredictedError> {
        match step {
            ProductStep::Complement(factor) => {
                vec![swap::not_swapped(self.factors[factor].accepting().clone())]
            }
            ProductStep::Start => Vec::new(),
            ProductStep::Target(state, symbol) => {
                self.wrong_symbols(&state.into(), symbol).collect()
            }
            ProductStep::Move(place) => {
                let from = self.rows.set(place.row);
                let lagging = from.iter().map(|still| {
                    let pair = self.moved_but_for(from, still, place.symbol);
                    let text = format!(
                        "{} must move too: both DFAs read the {}.",
                        self.both.name(still),
                        place.symbol
                    );
                    ONE_SIDE_MOVED.gives(pair, text)
                });
                lagging.chain(self.wrong_symbols(from, place.symbol)).collect()
            }
            ProductStep::Accepting => self.accepting_errors(),
            ProductStep::Swap => {
                vec![swap::not_swapped(self.pairs_accepted_by(ProductOperation::Union))]
            }
        }
    }

    fn predicted_error_pairs(&self, step: ProductStep) -> Vec<PredictedErrorPair> {
        let ProductStep::Move(RowAndSymbol { row, symbol }) = step else { return Vec::new() };
        let from = self.rows.set(row);
        let others = self.both.alphabet().iter().filter(|&other| other != symbol);
        let pairs =
            others.cartesian_product(from.iter()).map(|(other, still)| PredictedErrorPair {
                mistakes: [ONE_SIDE_MOVED, moves::WRONG_SYMBOL],
                value: self.moved_but_for(from, still, other).into(),
            });
        pairs.collect()
    }
}

impl ProductDrill {
    /// The pair `from` after `symbol`, if the state `still` does not move.
    fn moved_but_for(&self, from: &StateSet, still: StateId, symbol: char) -> StateSet {
        self.both.step(&from.minus(&still.into()), symbol).union(&still.into())
    }

    fn wrong_symbols(&self, from: &StateSet, symbol: char) -> impl Iterator<Item = PredictedError> {
        let predicted_errors =
            StateSetStep::from(StateSetMove { nfa: &self.both, from, symbol, closed: true })
                .predicted_errors();
        predicted_errors
            .into_iter()
            .filter(|predicted| predicted.mistake == Some(moves::WRONG_SYMBOL))
    }

    fn coach_accepting(&self, style: PrintOptions) -> StepTexts {
        let operation = self.table_operation();
        let subject = if self.de_morgan { "union of the complements" } else { operation.name() };
        let [first, second] = self.multiplied().map(|dfa| dfa.names().set(dfa.accepting(), style));
        let rule =
            format!("For the {}, a pair accepts if {}.", operation.name(), operation.condition());
        StepTexts {
            question: format!("The table is full. Which of its rows accept in the {subject}?"),
            look: format!("The first DFA accepts in {first}, and the second in {second}."),
            reason: rule.clone(),
            rule,
            surplus: format!("a row accepts only if {}", operation.condition()),
            wanted: format!("a row accepts whenever {}", operation.condition()),
            ..StepTexts::default()
        }
    }

    fn accepting_errors(&self) -> Vec<PredictedError> {
        let wanted = self.table_operation();
        let instead =
            format!("For the {}, a pair accepts if {}.", wanted.name(), wanted.condition());
        let others =
            [ProductOperation::Intersection, ProductOperation::Union, ProductOperation::Difference]
                .into_iter()
                .filter(|&other| other != wanted);
        let mut predicted_errors = others
            .map(|other| {
                OTHER_OPERATION.gives(
                    self.pairs_accepted_by(other),
                    format!("That is the {}. {instead}", other.name()),
                )
            })
            .collect_vec();
        if wanted == ProductOperation::Difference {
            let text = format!("That is the difference the other way round. {instead}");
            predicted_errors.push(
                OTHER_OPERATION.gives(self.pairs_where(|first, second| second && !first), text),
            );
        }
        predicted_errors
    }
}
