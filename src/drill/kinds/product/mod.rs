//! The product of two DFAs. A pair is a set of two states, one from each.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::disjoint_union::{AutomatonInUnion, DisjointUnion};
use super::shared::moves::{self, StateSetMove};
use super::shared::set_sheet::{RequiredSheetRows, StateSetSheet};
use super::shared::set_step::StateSetStep;
use super::shared::set_table::{RowAndSymbol, StateSetTable};
use super::shared::swap;

pub static KIND: Kind = Kind {
    name: "product",
    title: "product construction",
    task: "Build one DFA that runs both of these at once.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &OPERATION, &METHOD, &SECOND],
    mistakes: &[&[
        coach::ONE_SIDE_MOVED,
        moves::WRONG_SYMBOL,
        coach::OTHER_OPERATION,
        swap::NOT_SWAPPED,
    ]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static OPERATION: YamlChoiceKey<ProductOperation> = YamlChoiceKey {
    name: "operation",
    about: "Which words the product accepts. `difference` is the first without the second.",
    values: &[
        ("intersection", ProductOperation::Intersection),
        ("union", ProductOperation::Union),
        ("difference", ProductOperation::Difference),
    ],
};

static METHOD: YamlChoiceKey<bool> = YamlChoiceKey {
    name: "method",
    about: "`de-morgan` intersects by complementing both, uniting, and complementing again.",
    values: &[("direct", false), ("de-morgan", true)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ProductOperation {
    Intersection,
    Union,
    Difference,
}

impl ProductOperation {
    fn accepts(self, first: bool, second: bool) -> bool {
        match self {
            Self::Intersection => first && second,
            Self::Union => first || second,
            Self::Difference => first && !second,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ProductStep {
    /// The complement of the first or the second DFA.
    Complement(usize),
    Start,
    /// One state's move. Guided exercises ask these before the first row.
    Target(StateId, char),
    Move(RowAndSymbol),
    Accepting,
    Swap,
}

#[derive(Clone)]
struct ProductDrill {
    /// Both complete, over one alphabet, and with no name in common.
    factors: Arc<[Automaton; 2]>,
    disjoint: Arc<DisjointUnion>,
    /// Both DFAs as one automaton, in which a pair of states moves like any set of states.
    both: Arc<Automaton>,
    operation: ProductOperation,
    de_morgan: bool,
    opening: StepPlan<ProductStep>,
    closing: StepPlan<ProductStep>,
    rows: StateSetTable,
    moves_left: usize,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (operation, de_morgan) = (OPERATION.get(problem), METHOD.get(problem));
    if de_morgan && operation != ProductOperation::Intersection {
        return Err(ProblemError::unsuitable("`de-morgan` goes with `operation: intersection`")
            .at(METHOD.name));
    }
    let first = problem.language()?.dfa()?;
    let second = problem.second()?.dfa().map_err(|error| error.at(SECOND.name()))?;
    let alphabet = first.alphabet().union(second.alphabet());
    let [first, second] =
        [first, second].map(|dfa| dfa.with_nfa(dfa.nfa().clone().widened(&alphabet)).completed());
    let factors = [first.clone(), second.named_apart_from(first.names())];

    let disjoint = DisjointUnion::of(&factors);
    let both = disjoint.joined(&BTreeSet::new(), disjoint.parts[0].start, disjoint.accepting());
    let start: StateSet = disjoint.parts.iter().map(|part| part.start).collect();
    let pairs = count_pairs(&both, &start)?;

    let (mut opening, mut closing) = (StepPlan::new(), StepPlan::new());
    opening.stage([0, 1].into_iter().filter(|_| de_morgan).map(ProductStep::Complement));
    opening.stage([ProductStep::Start]);
    if problem.is_guided() {
        opening.stage(
            alphabet
                .iter()
                .cartesian_product(start.iter())
                .map(|(symbol, state)| ProductStep::Target(state, symbol)),
        );
    }
    closing.stage([ProductStep::Accepting]);
    closing.stage(de_morgan.then_some(ProductStep::Swap));
    Ok(Drill::new(ProductDrill {
        rows: StateSetTable::new(&disjoint.names, &alphabet, pairs),
        moves_left: pairs * alphabet.len(),
        factors: Arc::new(factors),
        disjoint: Arc::new(disjoint),
        both: Arc::new(both),
        operation,
        de_morgan,
        opening,
        closing,
    }))
}

fn count_pairs(both: &Nfa, start: &StateSet) -> Result<usize, LimitExceeded> {
    let (mut seen, mut pending) = (BTreeSet::from([start.clone()]), vec![start.clone()]);
    while let Some(pair) = pending.pop() {
        pending.extend(
            both.alphabet()
                .iter()
                .map(|symbol| both.step(&pair, symbol))
                .filter(|next| seen.insert(next.clone())),
        );
        if seen.len() > limits::STEPS {
            return Err(LimitExceeded::Steps);
        }
    }
    Ok(seen.len())
}

impl ProductDrill {
    fn vocabulary(&self) -> StateVocabulary<'_> {
        StateVocabulary::pairs(&self.disjoint.names, StateId::new(self.factors[0].state_count()))
    }

    fn start(&self) -> StateSet {
        self.disjoint.parts.iter().map(|part| part.start).collect()
    }

    fn target(&self, place: RowAndSymbol) -> StateSet {
        self.both.step(self.rows.set(place.row), place.symbol)
    }

    /// The rows for which `rule` holds of whether each given DFA accepts.
    fn pairs_where(&self, rule: impl Fn(bool, bool) -> bool) -> BTreeSet<StateSet> {
        let accepts = |pair: &StateSet, part: &AutomatonInUnion| pair.meets(&part.accepting);
        self.rows.select(|pair| {
            rule(accepts(pair, &self.disjoint.parts[0]), accepts(pair, &self.disjoint.parts[1]))
        })
    }

    /// As [`Self::pairs_where`], for the DFAs that are multiplied: under De Morgan, the complements.
    fn pairs_accepted_by(&self, operation: ProductOperation) -> BTreeSet<StateSet> {
        self.pairs_where(|first, second| {
            operation.accepts(first != self.de_morgan, second != self.de_morgan)
        })
    }

    /// The operation of the product table, which is union under De Morgan's method.
    fn table_operation(&self) -> ProductOperation {
        if self.de_morgan { ProductOperation::Union } else { self.operation }
    }
}

impl Construction for ProductDrill {
    type Step = ProductStep;

    fn open(&self) -> Vec<ProductStep> {
        if self.opening.left() > 0 {
            self.opening.open()
        } else if self.moves_left > 0 {
            self.rows.unfilled().map(ProductStep::Move).collect()
        } else {
            self.closing.open()
        }
    }

    fn steps_left(&self) -> usize {
        self.opening.left() + self.moves_left + self.closing.left()
    }

    fn describe(&self, step: ProductStep) -> Step {
        let names = &self.disjoint.names;
        match step {
            ProductStep::Complement(factor) => Step::new("complement").about("of", factor + 1),
            ProductStep::Start => Step::new("start"),
            ProductStep::Target(state, symbol) => Step::new("targets")
                .about("state", names.of(state))
                .about("symbol", symbol.to_string()),
            ProductStep::Move(place) => self.rows.describe("move", names, place),
            ProductStep::Accepting => {
                Step::new("accepting").with("options", self.rows.options(names))
            }
            ProductStep::Swap => Step::new("swap").with("options", self.rows.options(names)),
        }
    }

    fn expect(&self, step: ProductStep) -> ExpectedAnswer<'_> {
        let [first, second] = self.factors.each_ref().map(|dfa| dfa.state_count());
        let (pair, rows) =
            (AnswerForm::States(self.vocabulary()), || self.rows.form(self.vocabulary(), false));
        match step {
            ProductStep::Complement(factor) => ExpectedAnswer::states(
                self.factors[factor].names(),
                self.factors[factor].rejecting(),
            ),
            ProductStep::Start => ExpectedAnswer::new(pair, self.start()).among(first * second),
            ProductStep::Target(state, symbol) => {
                ExpectedAnswer::states(&self.disjoint.names, self.both.targets(state, symbol))
                    .among(if state.index() < first { first } else { second })
            }
            ProductStep::Move(place) => {
                ExpectedAnswer::new(pair, self.target(place)).among(first * second)
            }
            ProductStep::Accepting => {
                ExpectedAnswer::new(rows(), self.pairs_accepted_by(self.table_operation()))
            }
            ProductStep::Swap => {
                ExpectedAnswer::new(rows(), self.pairs_where(|first, second| first && second))
            }
        }
    }

    fn is_shown_by_run(&self, step: ProductStep, word: &str) -> bool {
        let moved = |from, symbol| {
            StateSetStep::from(StateSetMove { nfa: &self.both, from, symbol, closed: true })
        };
        match step {
            ProductStep::Start => true,
            ProductStep::Target(_, symbol) => word.starts_with(symbol),
            ProductStep::Move(place) => {
                moved(self.rows.set(place.row), place.symbol).is_shown_by_run(&self.start(), word)
            }
            ProductStep::Complement(_) | ProductStep::Accepting | ProductStep::Swap => false,
        }
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        let (parts, operation) = (self.disjoint.parts.clone(), self.operation);
        let sheet = StateSetSheet {
            nfa: self.both.clone(),
            second: Some(StateId::new(self.factors[0].state_count())),
            start: self.start(),
            accepts: Box::new(move |pair| {
                operation.accepts(pair.meets(&parts[0].accepting), pair.meets(&parts[1].accepting))
            }),
            accepting_rule: format!(
                "In the {}, a pair accepts exactly if {}.",
                operation.name(),
                operation.condition()
            ),
            wanted: RequiredSheetRows::Reached,
            instructions: "Write the table of the final DFA: a row for each pair that is reached, \
                with its moves. Mark the start > and the accepting rows *.",
            language: None,
        };
        Some(sheet.with_language())
    }

    fn record(&mut self, step: ProductStep, _: Value) -> Result<(), InternalError> {
        match step {
            ProductStep::Complement(_) | ProductStep::Target(..) => {}
            ProductStep::Start => self.rows.start_at(self.start()),
            ProductStep::Move(place) => {
                self.rows.fill(place, self.target(place));
                self.moves_left -= 1;
            }
            ProductStep::Accepting => {
                self.rows.accept(self.pairs_accepted_by(self.table_operation()))
            }
            ProductStep::Swap => {
                self.rows.accept(self.pairs_where(|first, second| first && second))
            }
        }
        self.opening.tick(step);
        self.closing.tick(step);
        Ok(())
    }
}
