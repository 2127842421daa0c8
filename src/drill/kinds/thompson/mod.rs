//! Regex to NFA, bottom up over the syntax tree.

mod sample;

use super::prelude::*;
use super::shared::assembly::{
    self, Assembly, Flavor, Joint, Making, Operator, Piece, STYLE, Subject,
};
use crate::alphabet::Alphabet;

pub static KIND: Kind = Kind {
    name: "thompson",
    title: "regex to NFA",
    task: "Build an NFA for the regex, from its smallest parts up.",
    lesson: include_str!("lesson.txt"),
    settings: &[&STYLE],
    extras: &[],
    mistakes: &[assembly::MISTAKES, &[assembly::PRECEDENCE]],
    build,
    sample: sample::variant,
};

/// Each operator takes at least this many steps.
const STEPS_PER_JOINT: usize = 3;

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let regex = problem
        .given
        .regex
        .as_ref()
        .ok_or_else(|| Unfit::new("`thompson` starts from a `regex:`"))?;
    if regex.size() * STEPS_PER_JOINT > limits::STEPS + STEPS_PER_JOINT {
        return Err(Exceeded::Steps.into());
    }
    let (flavor, alphabet) = (STYLE.read(&problem.options), problem.given.automaton.alphabet());
    let mut tree = Tree { flavor, alphabet, pieces: Vec::new(), states: 0 };
    tree.grow(regex)?;
    if let [only] = tree.pieces.as_mut_slice() {
        only.making = Making::Joined(Box::new(Joint::atom(only.automaton().clone())));
    }
    Ok(Drill::new(Assembly::new(
        flavor,
        vec![problem.given.clone()],
        tree.pieces,
        problem.options.guided,
    )))
}

struct Tree<'a> {
    flavor: Flavor,
    alphabet: &'a Alphabet,
    pieces: Vec<Piece>,
    /// How many states have been named.
    states: usize,
}

impl Tree<'_> {
    /// Adds the pieces of `regex`, and gives the position of the last, which is all of it.
    fn grow(&mut self, regex: &Regex) -> Result<usize, Exceeded> {
        if self.pieces.len() > limits::STEPS {
            return Err(Exceeded::Steps);
        }
        let (operator, operands) = match regex.term() {
            Term::Empty => return Ok(self.atom(regex, None)),
            Term::Epsilon => return Ok(self.atom(regex, Some(Label::Epsilon))),
            Term::Symbol(symbol) => return Ok(self.atom(regex, Some(Label::Symbol(*symbol)))),
            Term::Union(operands) => (Operator::Union, split_last(operands, Term::Union)),
            Term::Concat(operands) => (Operator::Concat, split_last(operands, Term::Concat)),
            Term::Star(inner) => (Operator::Star, vec![inner.clone()]),
            Term::Optional(inner) => {
                return self.grow(&Term::Union(vec![inner.clone(), Regex::epsilon()]).into());
            }
            Term::Repeat { inner, min, max } => return self.grow(&inner.copies(*min, *max)),
        };
        let operands: Vec<usize> =
            operands.iter().map(|operand| self.grow(operand)).try_collect()?;
        let parts = operands.iter().map(|&operand| self.pieces[operand].automaton()).collect_vec();
        let joint = Joint::new(self.flavor, operator, &parts, &mut |_| next_name(&mut self.states));
        Ok(self.add(regex, operands, Making::Joined(Box::new(joint))))
    }

    /// `None` is ∅.
    fn atom(&mut self, regex: &Regex, label: Option<Label>) -> usize {
        let is_symbol = matches!(label, Some(Label::Symbol(_)));
        let count = if is_symbol || self.flavor.keeps_special_form() { 2 } else { 1 };
        let (start, end) = (StateId::new(0), StateId::new(count - 1));
        let accepting = StateSet::from(end).filter(|_| count == 2 || label.is_some());
        let edge = label.filter(|_| count == 2).map(|label| Edge::new(start, label, end));
        let names = (0..count).map(|_| next_name(&mut self.states)).collect();
        let automaton =
            Automaton::new(Nfa::new(self.alphabet.clone(), count, start, accepting, edge), names);
        self.add(regex, Vec::new(), Making::Ready(automaton))
    }

    fn add(&mut self, regex: &Regex, operands: Vec<usize>, making: Making) -> usize {
        self.pieces.push(Piece { subject: Subject::Regex(regex.clone()), operands, making });
        self.pieces.len() - 1
    }
}

fn next_name(named: &mut usize) -> String {
    *named += 1;
    format!("q{}", *named - 1)
}

/// The constructions take two operands, so `abc` is `ab` and `c`.
fn split_last(operands: &[Regex], join: fn(Vec<Regex>) -> Term) -> Vec<Regex> {
    match operands {
        [before @ .., last] if before.len() > 1 => vec![join(before.to_vec()).into(), last.clone()],
        pair => pair.to_vec(),
    }
}
