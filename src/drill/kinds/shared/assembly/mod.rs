//! Building an NFA from parts, one operator at a time: the work of `thompson` and `closure`.

mod coach;
mod combination;
mod mistakes;
mod sheet;
mod view;

pub use combination::{NfaConstructionStyle, NfaOperator, OperatorApplication};
pub use mistakes::{MISTAKES, PRECEDENCE};

use crate::drill::answer::Spellings;
use crate::drill::kinds::prelude::*;

pub static STYLE: YamlChoiceKey<NfaConstructionStyle> = YamlChoiceKey {
    name: "style",
    about: "Whose construction to follow. `merged` is `hopcroft` with states merged in place of \
            ε-edges.",
    values: &[
        ("sipser", NfaConstructionStyle::Sipser),
        ("goddard", NfaConstructionStyle::Goddard),
        ("hopcroft", NfaConstructionStyle::Hopcroft),
        ("merged", NfaConstructionStyle::Merged),
    ],
};

/// In the order of [`OUTERMOST`].
const OPERATOR_WORDS: &[Spellings] = &[
    &["union", "u", "or", "|", "+", "∪"],
    &["concatenation", "concat", "c", ".", "·", "∘"],
    &["star", "s", "kleene star", "*", "∗"],
];
const OUTERMOST: [NfaOperator; 3] = [NfaOperator::Union, NfaOperator::Concat, NfaOperator::Star];

/// What a node of the tree stands for.
#[derive(Clone, Debug)]
pub enum AssemblyNodeLabel {
    Regex(Regex),
    Named(String),
}

impl AssemblyNodeLabel {
    fn print(&self, style: PrintOptions) -> String {
        match self {
            Self::Regex(regex) => regex.print(style),
            Self::Named(name) => style.formula(name),
        }
    }
}

/// A node of the tree. Its operands come before it in the list.
#[derive(Clone, Debug)]
pub struct AssemblyNode {
    pub subject: AssemblyNodeLabel,
    pub operands: Vec<usize>,
    pub source: AssemblyNodeSource,
}

#[derive(Clone, Debug)]
pub enum AssemblyNodeSource {
    /// Shown to the student ready-made.
    Ready(Automaton),
    Joined(Box<OperatorApplication>),
}

impl AssemblyNode {
    pub fn automaton(&self) -> &Automaton {
        match &self.source {
            AssemblyNodeSource::Ready(automaton) => automaton,
            AssemblyNodeSource::Joined(combination) => &combination.result,
        }
    }

    fn combination(&self) -> Option<&OperatorApplication> {
        match &self.source {
            AssemblyNodeSource::Ready(_) => None,
            AssemblyNodeSource::Joined(combination) => Some(combination),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AssemblyStep {
    /// The index of the node that is being built.
    combination: usize,
    asks: AssemblyQuestion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum AssemblyQuestion {
    NfaOperator,
    /// Which states accept in the parts, before they are joined.
    OldAccepting,
    Edges,
    Merges,
    Start,
    Accepting,
}

#[derive(Clone)]
pub struct NfaAssembly {
    textbook: NfaConstructionStyle,
    givens: Arc<Vec<GivenLanguage>>,
    /// The nodes of the syntax tree. The last is the root.
    nodes: Arc<Vec<AssemblyNode>>,
    step_plan: StepPlan<AssemblyStep>,
}

impl NfaAssembly {
    /// `nodes` lists the nodes of the tree in post-order.
    pub fn new(
        textbook: NfaConstructionStyle,
        givens: Vec<GivenLanguage>,
        nodes: Vec<AssemblyNode>,
        guided: bool,
    ) -> Self {
        let mut step_plan = StepPlan::new();
        let has_operator = |node: &AssemblyNode| {
            matches!(node.subject, AssemblyNodeLabel::Regex(_)) && !node.operands.is_empty()
        };
        if guided {
            for combination in nodes.iter().positions(has_operator).rev() {
                step_plan
                    .stage([AssemblyStep { combination, asks: AssemblyQuestion::NfaOperator }]);
            }
        }
        // Where each subtree's steps begin. A node waits only for its own, so branches go in any order.
        let mut firsts: Vec<usize> = Vec::new();
        for (position, node) in nodes.iter().enumerate() {
            let first = node.operands.first().map_or(step_plan.len(), |&operand| firsts[operand]);
            firsts.push(first);
            let Some(combination) = node.combination() else { continue };
            let reads_parts = guided && matches!(node.subject, AssemblyNodeLabel::Named(_));
            let wiring = if combination.merges.is_empty() {
                AssemblyQuestion::Edges
            } else {
                AssemblyQuestion::Merges
            };
            for asks in reads_parts.then_some(AssemblyQuestion::OldAccepting).into_iter().chain([
                wiring,
                AssemblyQuestion::Start,
                AssemblyQuestion::Accepting,
            ]) {
                step_plan.after(first, AssemblyStep { combination: position, asks });
            }
        }
        Self { textbook, givens: Arc::new(givens), nodes: Arc::new(nodes), step_plan }
    }

    fn node(&self, step: AssemblyStep) -> &AssemblyNode {
        &self.nodes[step.combination]
    }

    fn is_done(&self, combination: usize, asks: AssemblyQuestion) -> bool {
        self.step_plan.is_done(AssemblyStep { combination, asks })
    }
}

fn operator_value(operator: NfaOperator) -> Value {
    Value::Option(OUTERMOST.iter().position(|&known| known == operator).unwrap_or(0))
}

impl Construction for NfaAssembly {
    type Step = AssemblyStep;

    fn open(&self) -> Vec<AssemblyStep> {
        let mut open = self.step_plan.open();
        if open.iter().any(|step| step.asks == AssemblyQuestion::NfaOperator) {
            open.retain(|step| step.asks == AssemblyQuestion::NfaOperator);
        }
        // A node that has been begun comes first.
        open.sort_by_key(|step| {
            !matches!(step.asks, AssemblyQuestion::Start | AssemblyQuestion::Accepting)
        });
        open
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: AssemblyStep) -> Step {
        let node = self.node(step);
        let name = match step.asks {
            AssemblyQuestion::NfaOperator => "operator",
            AssemblyQuestion::OldAccepting => "old-accepting",
            AssemblyQuestion::Edges => "edges",
            AssemblyQuestion::Merges => "merges",
            AssemblyQuestion::Start => "start",
            AssemblyQuestion::Accepting => "accepting",
        };
        let described = Step::new(name)
            .about("part", step.combination + 1)
            .with("of", node.subject.print(PrintOptions::default()));
        match node
            .combination()
            .filter(|_| matches!(step.asks, AssemblyQuestion::Edges | AssemblyQuestion::Merges))
        {
            Some(combination) => described
                .with("operation", combination.operator.name())
                .with("new", combination.disjoint.names.list(&combination.fresh)),
            None => described,
        }
    }

    fn expect(&self, step: AssemblyStep) -> ExpectedAnswer<'_> {
        let node = self.node(step);
        let result = node.automaton();
        match (step.asks, node.combination()) {
            (AssemblyQuestion::NfaOperator, Some(combination)) => ExpectedAnswer::new(
                AnswerForm::OneOf(OPERATOR_WORDS),
                operator_value(combination.operator),
            ),
            (AssemblyQuestion::OldAccepting, Some(combination)) => ExpectedAnswer::states(
                &combination.disjoint.names,
                combination.disjoint.accepting(),
            ),
            (AssemblyQuestion::Edges, Some(OperatorApplication { disjoint, edges, .. })) => {
                let form = AnswerForm::Edges {
                    names: &disjoint.names,
                    alphabet: &disjoint.alphabet,
                    present: disjoint.edges.clone(),
                };
                ExpectedAnswer::new(form, edges.clone())
            }
            (AssemblyQuestion::Merges, Some(combination)) => {
                let form = AnswerForm::Groups(
                    (&combination.disjoint.names).into(),
                    StateGrouping::Pairs { known: BTreeSet::new() },
                );
                ExpectedAnswer::new(form, combination.merges.clone())
            }
            (AssemblyQuestion::Start, _) => {
                ExpectedAnswer::states(result.names(), result.start().into())
            }
            _ => ExpectedAnswer::states(result.names(), result.accepting().clone()),
        }
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        Some(Box::new(sheet::AssemblySheet::of(self)))
    }

    fn record(&mut self, step: AssemblyStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
