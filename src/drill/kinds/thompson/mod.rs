//! Regex to NFA, bottom up over the syntax tree.

mod sample;
#[cfg(test)]
mod tests;

use super::prelude::*;
use super::shared::assembly::{
    self, AssemblyNode, AssemblyNodeLabel, AssemblyNodeSource, NfaAssembly, NfaConstructionStyle,
    NfaOperator, OperatorApplication, STYLE,
};
use crate::alphabet::Alphabet;

pub static KIND: Kind = Kind {
    name: "thompson",
    title: "regex to NFA",
    task: "Build an NFA for the regex, from its smallest parts up.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &STYLE],
    mistakes: &[assembly::MISTAKES, &[assembly::PRECEDENCE]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

/// Each operator takes at least this many steps.
const STEPS_PER_JOINT: usize = 3;

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let given = problem.language()?;
    let regex =
        given.regex.as_ref().ok_or(ProblemError::missing("`thompson` starts from a `regex:`"))?;
    if regex.size() * STEPS_PER_JOINT > limits::STEPS + STEPS_PER_JOINT {
        return Err(LimitExceeded::Steps.into());
    }
    let (textbook, alphabet) = (STYLE.get(problem), given.automaton.alphabet());
    let mut tree = ThompsonBuilder { textbook, alphabet, nodes: Vec::new(), states: 0 };
    tree.grow(regex)?;
    if let [only] = tree.nodes.as_mut_slice() {
        only.source = AssemblyNodeSource::Joined(Box::new(OperatorApplication::atom(
            only.automaton().clone(),
        )));
    }
    Ok(Drill::new(NfaAssembly::new(textbook, vec![given.clone()], tree.nodes, problem.is_guided())))
}

struct ThompsonBuilder<'a> {
    textbook: NfaConstructionStyle,
    alphabet: &'a Alphabet,
    nodes: Vec<AssemblyNode>,
    /// How many states have been named.
    states: usize,
}

impl ThompsonBuilder<'_> {
    /// Adds the nodes of `regex`, and gives the position of the last, which is all of it.
    fn grow(&mut self, regex: &Regex) -> Result<usize, LimitExceeded> {
        if self.nodes.len() > limits::STEPS {
            return Err(LimitExceeded::Steps);
        }
        let (operator, operands) = match regex.term() {
            RegexNode::Empty => return Ok(self.atom(regex, None)),
            RegexNode::Epsilon => return Ok(self.atom(regex, Some(Label::Epsilon))),
            RegexNode::Symbol(symbol) => return Ok(self.atom(regex, Some(Label::Symbol(*symbol)))),
            RegexNode::Union(operands) => {
                (NfaOperator::Union, split_last(operands, RegexNode::Union))
            }
            RegexNode::Concat(operands) => {
                (NfaOperator::Concat, split_last(operands, RegexNode::Concat))
            }
            RegexNode::Star(inner) => (NfaOperator::Star, vec![inner.clone()]),
            RegexNode::Optional(inner) => {
                return self.grow(&RegexNode::Union(vec![inner.clone(), Regex::epsilon()]).into());
            }
            RegexNode::Repeat { inner, min, max } => return self.grow(&inner.copies(*min, *max)),
        };
        let operands: Vec<usize> =
            operands.iter().map(|operand| self.grow(operand)).try_collect()?;
        let parts = operands.iter().map(|&operand| self.nodes[operand].automaton()).collect_vec();
        let combination = OperatorApplication::new(self.textbook, operator, &parts, &mut |_| {
            next_name(&mut self.states)
        });
        Ok(self.add(regex, operands, AssemblyNodeSource::Joined(Box::new(combination))))
    }

    /// Adds the automaton for a symbol or ε, or for ∅ if `label` is `None`.
    fn atom(&mut self, regex: &Regex, label: Option<Label>) -> usize {
        let is_symbol = matches!(label, Some(Label::Symbol(_)));
        let count = if is_symbol || self.textbook.keeps_special_form() { 2 } else { 1 };
        let (start, end) = (StateId::new(0), StateId::new(count - 1));
        let accepting = StateSet::from(end).filter(|_| count == 2 || label.is_some());
        let edge = label.filter(|_| count == 2).map(|label| Edge::new(start, label, end));
        let names = (0..count).map(|_| next_name(&mut self.states)).collect();
        let automaton =
            Automaton::new(Nfa::new(self.alphabet.clone(), count, start, accepting, edge), names);
        self.add(regex, Vec::new(), AssemblyNodeSource::Ready(automaton))
    }

    fn add(&mut self, regex: &Regex, operands: Vec<usize>, source: AssemblyNodeSource) -> usize {
        self.nodes.push(AssemblyNode {
            subject: AssemblyNodeLabel::Regex(regex.clone()),
            operands,
            source,
        });
        self.nodes.len() - 1
    }
}

fn next_name(named: &mut usize) -> String {
    *named += 1;
    format!("q{}", *named - 1)
}

/// The constructions take two operands, so `abc` is `ab` and `c`.
fn split_last(operands: &[Regex], join: fn(Vec<Regex>) -> RegexNode) -> Vec<Regex> {
    match operands {
        [before @ .., last] if before.len() > 1 => vec![join(before.to_vec()).into(), last.clone()],
        pair => pair.to_vec(),
    }
}
