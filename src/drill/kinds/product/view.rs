use super::{ProductDrill, ProductOperation, ProductStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::meaning;

impl DrillView for ProductDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        self.factors.iter().cloned().map(GivenLanguage::from).collect()
    }

    fn worksheet(&self, focus: Option<ProductStep>, style: PrintOptions) -> Worksheet {
        let place = match focus {
            Some(ProductStep::Move(place)) => Some(place),
            _ => None,
        };
        let names = &self.disjoint.names;
        let notes = self.opening.steps().filter_map(|step| {
            let (title, answer) = match step {
                ProductStep::Complement(factor) => {
                    let dfa = &self.factors[factor];
                    (
                        format!("not M{} accepts in", factor + 1),
                        dfa.names().set(&dfa.rejecting(), style),
                    )
                }
                ProductStep::Target(state, symbol) if self.opening.is_done(ProductStep::Start) => (
                    format!("{} on {symbol}", names.of(state)),
                    names.list(&self.both.targets(state, symbol)).concat(),
                ),
                _ => return None,
            };
            Some(vec![title.into(), self.opening.slot(step, focus, || answer)])
        });
        let mut table = self.rows.table(self.vocabulary(), place, style);
        if focus == Some(ProductStep::Start) {
            table.rows.push(self.rows.unknown_start());
        }
        Worksheet::new("Your product", [table, Table::of_rows(notes)]).by_convention(
            match self.operation {
                ProductOperation::Intersection if self.de_morgan => {
                    "M1 ∩ M2 by De Morgan: complement both, unite, and complement."
                }
                ProductOperation::Intersection => {
                    "Wanted: the intersection, the words that both M1 and M2 accept."
                }
                ProductOperation::Union => "Wanted: the union, the words that M1 or M2 accepts.",
                ProductOperation::Difference => {
                    "Wanted: the difference, the words that M1 accepts and M2 does not."
                }
            },
        )
    }

    fn figures(&self, _: Option<ProductStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let [first, second] = self.multiplied();
        let title = |number: usize, dfa: &Automaton| {
            let swapped =
                self.de_morgan && self.opening.is_done(ProductStep::Complement(number - 1));
            format!("{}M{number} from {}", if swapped { "not " } else { "" }, dfa.name(dfa.start()))
        };
        let mut table = first.table(style);
        table.rows.extend(second.table(style).rows);
        let title = format!("{}, {}", title(1, &first), title(2, &second));
        let given =
            AutomatonFigure::new(title, first.graph(style).beside(second.graph(style)), table);
        let own = self
            .rows
            .automaton(self.vocabulary(), style)
            .map(|dfa| AutomatonFigure::of(TutorAndHandoutText::your("product"), &dfa, style));
        [given].into_iter().chain(own).collect()
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        meaning::of_row(&self.rows, (&self.both, &self.start()), self.vocabulary(), back, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let Some(dfa) = self.rows.automaton(self.vocabulary(), style) else {
            return InternalError::NoResult.into();
        };
        let summary = format!(
            "DFA for the {} reaches {} of the {} pairs. {}",
            self.operation.name(),
            dfa.state_count(),
            self.factors[0].state_count() * self.factors[1].state_count(),
            self.what_it_shows(&dfa, style)
        );
        DrillOutcome::automaton(
            TutorAndHandoutText::your("product"),
            &dfa,
            TutorAndHandoutText::your(summary.trim_end()),
            style,
        )
    }
}

impl ProductDrill {
    /// What the product's shortest word, or its having none, says of the two languages.
    fn what_it_shows(&self, product: &Nfa, style: PrintOptions) -> String {
        let nothing = product.with_accepting(StateSet::default());
        let Ok(shortest) = product.difference(&nothing, &mut Budget::for_remark()) else {
            return String::new();
        };
        match (self.operation, shortest.map(|it| style.word(&it.word))) {
            (ProductOperation::Difference, Some(word)) => {
                format!("It accepts {word}, so M1's language is not inside M2's.")
            }
            (ProductOperation::Difference, None) => {
                "It accepts nothing, so M1's language is inside M2's.".to_owned()
            }
            (ProductOperation::Intersection, Some(word)) => {
                format!("A shortest word in both languages is {word}.")
            }
            (ProductOperation::Intersection, None) => "No word is in both languages.".to_owned(),
            (ProductOperation::Union, _) => String::new(),
        }
    }

    /// The two DFAs, each complemented once De Morgan's method has come that far.
    pub(super) fn multiplied(&self) -> [Automaton; 2] {
        [0, 1].map(|factor| {
            let dfa = &self.factors[factor];
            let swapped = self.de_morgan && self.opening.is_done(ProductStep::Complement(factor));
            if swapped { dfa.with_nfa(dfa.with_accepting(dfa.rejecting())) } else { dfa.clone() }
        })
    }
}
