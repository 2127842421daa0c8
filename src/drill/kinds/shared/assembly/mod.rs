//! Building an NFA from parts, one operator at a time: the work of `thompson` and `closure`.

mod coach;
mod joint;
mod sheet;
mod slips;

pub use joint::{Flavor, Joint, Operator};
pub use slips::{MISTAKES, PRECEDENCE};

use crate::drill::answer::Spellings;
use crate::drill::kinds::prelude::*;

pub static STYLE: Choice<Flavor> = Choice {
    key: "style",
    about: "Whose construction to follow. `merged` is `hopcroft` with states merged in place of \
            ε-edges.",
    values: &[
        ("sipser", Flavor::Sipser),
        ("goddard", Flavor::Goddard),
        ("hopcroft", Flavor::Hopcroft),
        ("merged", Flavor::Merged),
    ],
};

/// In the order of [`OUTERMOST`].
const OPERATOR_WORDS: &[Spellings] = &[
    &["union", "u", "or", "|", "+", "∪"],
    &["concatenation", "concat", "c", ".", "·", "∘"],
    &["star", "s", "kleene star", "*", "∗"],
];
const OUTERMOST: [Operator; 3] = [Operator::Union, Operator::Concat, Operator::Star];

/// What a node of the tree stands for.
#[derive(Clone, Debug)]
pub enum Subject {
    Regex(Regex),
    Named(String),
}

impl Subject {
    fn print(&self, style: Style) -> String {
        match self {
            Self::Regex(regex) => regex.print(style),
            Self::Named(name) => style.formula(name),
        }
    }
}

/// A node of the tree. Its operands come before it in the list.
#[derive(Clone, Debug)]
pub struct Piece {
    pub subject: Subject,
    pub operands: Vec<usize>,
    pub making: Making,
}

#[derive(Clone, Debug)]
pub enum Making {
    /// Drawn for the student.
    Ready(Automaton),
    Joined(Box<Joint>),
}

impl Piece {
    pub fn automaton(&self) -> &Automaton {
        match &self.making {
            Making::Ready(automaton) => automaton,
            Making::Joined(joint) => &joint.result,
        }
    }

    fn joint(&self) -> Option<&Joint> {
        match &self.making {
            Making::Ready(_) => None,
            Making::Joined(joint) => Some(joint),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AssemblyStep {
    /// A position among the joints.
    joint: usize,
    asks: Asks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Asks {
    Operator,
    /// Which states accept in the parts, before they are joined.
    OldAccepting,
    Edges,
    Merges,
    Start,
    Accepting,
}

#[derive(Clone)]
pub struct Assembly {
    flavor: Flavor,
    givens: Arc<Vec<Given>>,
    /// The last is the whole.
    pieces: Arc<Vec<Piece>>,
    agenda: Agenda<AssemblyStep>,
}

impl Assembly {
    /// `pieces` lists the tree bottom up, each subtree in one stretch.
    pub fn new(flavor: Flavor, givens: Vec<Given>, pieces: Vec<Piece>, guided: bool) -> Self {
        let mut agenda = Agenda::new();
        let has_operator = |piece: &Piece| {
            matches!(piece.subject, Subject::Regex(_)) && !piece.operands.is_empty()
        };
        if guided {
            for joint in pieces.iter().positions(has_operator).rev() {
                agenda.stage([AssemblyStep { joint, asks: Asks::Operator }]);
            }
        }
        // Where each subtree's steps begin: a joint waits for those alone, so branches go in any order.
        let mut firsts: Vec<usize> = Vec::new();
        for (position, piece) in pieces.iter().enumerate() {
            let first = piece.operands.first().map_or(agenda.len(), |&operand| firsts[operand]);
            firsts.push(first);
            let Some(joint) = piece.joint() else { continue };
            let reads_parts = guided && matches!(piece.subject, Subject::Named(_));
            let wiring = if joint.merges.is_empty() { Asks::Edges } else { Asks::Merges };
            for asks in reads_parts.then_some(Asks::OldAccepting).into_iter().chain([
                wiring,
                Asks::Start,
                Asks::Accepting,
            ]) {
                agenda.after(first, AssemblyStep { joint: position, asks });
            }
        }
        Self { flavor, givens: Arc::new(givens), pieces: Arc::new(pieces), agenda }
    }

    fn piece(&self, step: AssemblyStep) -> &Piece {
        &self.pieces[step.joint]
    }

    fn is_done(&self, joint: usize, asks: Asks) -> bool {
        self.agenda.is_done(AssemblyStep { joint, asks })
    }
}

fn operator_value(operator: Operator) -> Value {
    Value::Option(OUTERMOST.iter().position(|&known| known == operator).unwrap_or(0))
}

impl Construction for Assembly {
    type Step = AssemblyStep;

    fn open(&self) -> Vec<AssemblyStep> {
        let mut open = self.agenda.open();
        if open.iter().any(|step| step.asks == Asks::Operator) {
            open.retain(|step| step.asks == Asks::Operator);
        }
        // A joint that has been begun is the usual one to go on with.
        open.sort_by_key(|step| !matches!(step.asks, Asks::Start | Asks::Accepting));
        open
    }

    fn steps_left(&self) -> usize {
        self.agenda.left()
    }

    fn describe(&self, step: AssemblyStep) -> Step {
        let piece = self.piece(step);
        let name = match step.asks {
            Asks::Operator => "operator",
            Asks::OldAccepting => "old-accepting",
            Asks::Edges => "edges",
            Asks::Merges => "merges",
            Asks::Start => "start",
            Asks::Accepting => "accepting",
        };
        let described = Step::new(name)
            .about("part", step.joint + 1)
            .with("of", piece.subject.print(Style::default()));
        match piece.joint().filter(|_| matches!(step.asks, Asks::Edges | Asks::Merges)) {
            Some(joint) => described
                .with("operation", joint.operator.name())
                .with("new", joint.board.names.list(&joint.fresh)),
            None => described,
        }
    }

    fn expect(&self, step: AssemblyStep) -> Expected<'_> {
        let piece = self.piece(step);
        let result = piece.automaton();
        match (step.asks, piece.joint()) {
            (Asks::Operator, Some(joint)) => {
                Expected::new(Form::OneOf(OPERATOR_WORDS), operator_value(joint.operator))
            }
            (Asks::OldAccepting, Some(joint)) => {
                Expected::states(&joint.board.names, joint.board.accepting())
            }
            (Asks::Edges, Some(Joint { board, edges, .. })) => {
                let form = Form::Edges {
                    names: &board.names,
                    alphabet: &board.alphabet,
                    present: board.edges.clone(),
                };
                Expected::new(form, edges.clone())
            }
            (Asks::Merges, Some(joint)) => {
                let form = Form::Groups(
                    (&joint.board.names).into(),
                    Grouping::Pairs { known: BTreeSet::new() },
                );
                Expected::new(form, joint.merges.clone())
            }
            (Asks::Start, _) => Expected::states(result.names(), result.start().into()),
            _ => Expected::states(result.names(), result.accepting().clone()),
        }
    }

    fn record(&mut self, step: AssemblyStep, _: Value) {
        self.agenda.tick(step);
    }
}
