//! The product of two DFAs. A pair is a set of two states, one from each.

mod coach;
mod sample;
mod sheet;

use super::prelude::*;
use super::shared::board::{Board, Part};
use super::shared::moves::{self, Move};
use super::shared::rows::{Place, Rows};
use super::shared::set_step::SetStep;
use super::shared::swap;

pub static KIND: Kind = Kind {
    name: "product",
    title: "product construction",
    task: "Build one DFA that runs both of these at once.",
    lesson: include_str!("lesson.txt"),
    settings: &[&OPERATION, &METHOD],
    extras: &[Extra::Second],
    mistakes: &[&[
        coach::ONE_SIDE_MOVED,
        moves::WRONG_SYMBOL,
        coach::OTHER_OPERATION,
        swap::NOT_SWAPPED,
    ]],
    build,
    sample: sample::variant,
};

static OPERATION: Choice<Operation> = Choice {
    key: "operation",
    about: "Which words the product accepts. `difference` is the first without the second.",
    values: &[
        ("intersection", Operation::Intersection),
        ("union", Operation::Union),
        ("difference", Operation::Difference),
    ],
};

static METHOD: Choice<bool> = Choice {
    key: "method",
    about: "`de-morgan` intersects by complementing both, uniting, and complementing again.",
    values: &[("direct", false), ("de-morgan", true)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Intersection,
    Union,
    Difference,
}

impl Operation {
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
    /// One state's move: the guided groundwork for the first row.
    Target(StateId, char),
    Move(Place),
    Accepting,
    Swap,
}

#[derive(Clone)]
struct Product {
    /// Both complete, over one alphabet, and with no name in common.
    factors: Arc<[Automaton; 2]>,
    board: Arc<Board>,
    /// The board as one automaton, on which a pair moves as any set does.
    both: Arc<Automaton>,
    operation: Operation,
    de_morgan: bool,
    opening: Agenda<ProductStep>,
    closing: Agenda<ProductStep>,
    rows: Rows,
    moves_left: usize,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (operation, de_morgan) = (OPERATION.read(&problem.options), METHOD.read(&problem.options));
    if de_morgan && operation != Operation::Intersection {
        return Err(Unfit::at(METHOD.key, "`de-morgan` goes with `operation: intersection`"));
    }
    let first = problem.given.dfa()?;
    let second = problem.second()?.dfa().map_err(|unfit| Unfit { key: Some("second"), ..unfit })?;
    let alphabet = first.alphabet().union(second.alphabet());
    let [first, second] =
        [first, second].map(|dfa| dfa.with_nfa(dfa.nfa().clone().widened(&alphabet)).completed());
    let factors = [first.clone(), second.named_apart_from(first.names())];

    let board = Board::of(&factors);
    let both = board.joined(&BTreeSet::new(), board.parts[0].start, board.accepting());
    let start: StateSet = board.parts.iter().map(|part| part.start).collect();
    let pairs = count_pairs(&both, &start)?;

    let (mut opening, mut closing) = (Agenda::new(), Agenda::new());
    opening.stage([0, 1].into_iter().filter(|_| de_morgan).map(ProductStep::Complement));
    opening.stage([ProductStep::Start]);
    if problem.options.guided {
        opening.stage(
            alphabet
                .iter()
                .cartesian_product(start.iter())
                .map(|(symbol, state)| ProductStep::Target(state, symbol)),
        );
    }
    closing.stage([ProductStep::Accepting]);
    closing.stage(de_morgan.then_some(ProductStep::Swap));
    Ok(Drill::new(Product {
        rows: Rows::new(&board.names, &alphabet, pairs),
        moves_left: pairs * alphabet.len(),
        factors: Arc::new(factors),
        board: Arc::new(board),
        both: Arc::new(both),
        operation,
        de_morgan,
        opening,
        closing,
    }))
}

fn count_pairs(both: &Nfa, start: &StateSet) -> Result<usize, Exceeded> {
    let (mut seen, mut pending) = (BTreeSet::from([start.clone()]), vec![start.clone()]);
    while let Some(pair) = pending.pop() {
        pending.extend(
            both.alphabet()
                .iter()
                .map(|symbol| both.step(&pair, symbol))
                .filter(|next| seen.insert(next.clone())),
        );
        if seen.len() > limits::STEPS {
            return Err(Exceeded::Steps);
        }
    }
    Ok(seen.len())
}

impl Product {
    fn vocabulary(&self) -> Vocabulary<'_> {
        Vocabulary::pairs(&self.board.names, StateId::new(self.factors[0].state_count()))
    }

    fn start(&self) -> StateSet {
        self.board.parts.iter().map(|part| part.start).collect()
    }

    fn target(&self, place: Place) -> StateSet {
        self.both.step(self.rows.set(place.row), place.symbol)
    }

    /// The rows for which `rule` holds of whether each given DFA accepts.
    fn pairs_where(&self, rule: impl Fn(bool, bool) -> bool) -> BTreeSet<StateSet> {
        let accepts = |pair: &StateSet, part: &Part| pair.meets(&part.accepting);
        self.rows.select(|pair| {
            rule(accepts(pair, &self.board.parts[0]), accepts(pair, &self.board.parts[1]))
        })
    }

    /// As [`Self::pairs_where`], for the DFAs that are multiplied: under De Morgan, the complements.
    fn pairs_accepted_by(&self, operation: Operation) -> BTreeSet<StateSet> {
        self.pairs_where(|first, second| {
            operation.accepts(first != self.de_morgan, second != self.de_morgan)
        })
    }

    /// What the table itself computes.
    fn table_operation(&self) -> Operation {
        if self.de_morgan { Operation::Union } else { self.operation }
    }
}

impl Construction for Product {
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
        let names = &self.board.names;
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

    fn expect(&self, step: ProductStep) -> Expected<'_> {
        let [first, second] = self.factors.each_ref().map(|dfa| dfa.state_count());
        let (pair, rows) =
            (Form::States(self.vocabulary()), || self.rows.form(self.vocabulary(), false));
        match step {
            ProductStep::Complement(factor) => {
                Expected::states(self.factors[factor].names(), self.factors[factor].rejecting())
            }
            ProductStep::Start => Expected::new(pair, self.start()).among(first * second),
            ProductStep::Target(state, symbol) => {
                Expected::states(&self.board.names, self.both.targets(state, symbol))
                    .among(if state.index() < first { first } else { second })
            }
            ProductStep::Move(place) => {
                Expected::new(pair, self.target(place)).among(first * second)
            }
            ProductStep::Accepting => {
                Expected::new(rows(), self.pairs_accepted_by(self.table_operation()))
            }
            ProductStep::Swap => {
                Expected::new(rows(), self.pairs_where(|first, second| first && second))
            }
        }
    }

    fn is_shown_by_run(&self, step: ProductStep, word: &str) -> bool {
        let moved =
            |from, symbol| SetStep::from(Move { nfa: &self.both, from, symbol, closed: true });
        match step {
            ProductStep::Start => true,
            ProductStep::Target(_, symbol) => word.starts_with(symbol),
            ProductStep::Move(place) => {
                moved(self.rows.set(place.row), place.symbol).is_shown_by_run(&self.start(), word)
            }
            ProductStep::Complement(_) | ProductStep::Accepting | ProductStep::Swap => false,
        }
    }

    fn record(&mut self, step: ProductStep, value: Value) {
        match (step, value) {
            (ProductStep::Start, Value::States(pair)) => self.rows.start_at(pair),
            (ProductStep::Move(place), Value::States(pair)) => {
                self.rows.fill(place, pair);
                self.moves_left -= 1;
            }
            (_, Value::Groups(pairs)) => self.rows.accept(pairs),
            _ => {}
        }
        self.opening.tick(step);
        self.closing.tick(step);
    }
}
