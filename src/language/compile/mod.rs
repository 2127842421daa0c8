//! The DFA of a description that is regular by its form.
//!
//! The values of the variables are written one after another, each over its own copy of the
//! alphabet; a number is that many letters. Each test becomes a DFA on such tagged words, the logic
//! becomes products, and the pattern then turns tagged words into real ones.

mod arithmetic;
mod pattern;
mod prefix_bounds;

use std::ops::Range;

use itertools::iproduct;
use thiserror::Error;

use super::Description;
use super::evaluate::VariableValues;
use super::tree::{
    AtomicCondition, Condition, PatternPiece, Variable, WordPart, WordRelation, variables_in,
};
use crate::alphabet::Alphabet;
use crate::automaton::{Dfa, Edge, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded};

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum CompileError {
    /// This says nothing of whether the language is regular.
    #[error("no DFA can be made from the form of `{part}`: {reason}")]
    Form { part: String, span: Range<usize>, reason: &'static str },
    #[error(transparent)]
    Limit(#[from] LimitExceeded),
}

/// The variables whose values are written down, in order.
struct TaggedAlphabet<'d> {
    description: &'d Description,
    variables: Vec<Variable>,
    /// One letter for each variable and symbol.
    letters: Alphabet,
}

impl Description {
    /// The minimal DFA.
    pub fn compile(&self, budget: &mut Budget) -> Result<Dfa, CompileError> {
        let (variables, segments) = pattern::segments(self)?;
        let tracks = TaggedAlphabet::new(self, variables);
        let condition = tracks.condition(&self.condition, budget)?;
        Ok(pattern::spell(&tracks, &segments, &condition, budget)?
            .determinize(budget)?
            .dfa
            .minimize())
    }

    fn refusal(&self, span: Range<usize>, reason: &'static str) -> CompileError {
        CompileError::Form { part: self.text[span.clone()].to_owned(), span, reason }
    }
}

fn minimal(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, LimitExceeded> {
    Ok(nfa.determinize(budget)?.dfa.minimize())
}

/// `nfa` with any symbols allowed before its words, after them, or both.
fn with_margins(nfa: &Nfa, (before, after): (bool, bool)) -> Nfa {
    let [first, last] = [0, 1].map(|more| StateId::new(nfa.state_count() + more));
    let margins = [(first, before), (last, after)].into_iter().filter(|it| it.1);
    let loops = iproduct!(margins, nfa.alphabet().iter())
        .map(|((state, _), it)| Edge::new(state, it, state));
    let links = nfa
        .starts()
        .iter()
        .map(|to| (first, to))
        .chain(nfa.accepting().iter().map(|from| (from, last)));
    let links = links.map(|(from, to)| Edge::new(from, crate::automaton::Label::Epsilon, to));
    let edges = nfa.edges().iter().copied().chain(loops).chain(links);
    Nfa::new(nfa.alphabet().clone(), nfa.state_count() + 2, first, last.into(), edges)
}

impl<'d> TaggedAlphabet<'d> {
    fn new(description: &'d Description, variables: Vec<Variable>) -> Self {
        const FIRST_LETTER: u32 = 0x10000;
        let count = variables.len() * description.alphabet.len();
        let letters = (FIRST_LETTER..).take(count).filter_map(char::from_u32).collect();
        Self { description, variables, letters }
    }

    fn symbols(&self) -> &[char] {
        self.description.alphabet.symbols()
    }

    /// The variable and the position in the alphabet that a letter stands for.
    fn split(&self, letter: usize) -> (Variable, usize) {
        (self.variables[letter / self.symbols().len()], letter % self.symbols().len())
    }

    fn constant(&self, truth: bool, budget: &mut Budget) -> Result<Dfa, LimitExceeded> {
        Dfa::explore(&self.letters, (), |(), _| (), |(), _| Ok(truth), budget)
    }

    fn condition(&self, condition: &Condition, budget: &mut Budget) -> Result<Dfa, CompileError> {
        let (parts, is_all) = match condition {
            Condition::Not(inner) => return Ok(self.condition(inner, budget)?.complement()),
            Condition::Atom(test, span) => return self.test(test, span, budget),
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
        };
        let mut whole = self.constant(is_all, budget)?;
        for part in parts {
            let part = self.condition(part, budget)?;
            let next = |&(p, q): &(StateId, StateId), letter: usize| {
                (whole.row(p)[letter], part.row(q)[letter])
            };
            let accepts = |&(p, q): &_, _: &mut _| {
                Ok(if whole.is_accepting(p) == is_all { part.is_accepting(q) } else { !is_all })
            };
            whole = Dfa::explore(&self.letters, (Dfa::START, Dfa::START), next, accepts, budget)?
                .minimize();
        }
        Ok(whole)
    }

    fn test(
        &self,
        test: &AtomicCondition,
        span: &Range<usize>,
        budget: &mut Budget,
    ) -> Result<Dfa, CompileError> {
        let refuse = |reason| self.description.refusal(span.clone(), reason);
        let variables = test.variables();
        if variables.is_empty() {
            let truth = VariableValues::default().passes(test, budget)?;
            return Ok(self.constant(truth, budget)?);
        } else if !variables.iter().all(|it| self.variables.contains(it)) {
            return Err(refuse(
                "it has a variable from elsewhere than the pattern, or its own prefix, suffix or substring",
            ));
        }
        let (word, nfa) = match test {
            AtomicCondition::Compare(..) | AtomicCondition::Prime(_) => {
                return arithmetic::compile(self, test, budget)?.map_err(refuse);
            }
            AtomicCondition::In(word, nfa) => (word, Nfa::clone(nfa)),
            AtomicCondition::Words(left, relation, right) => {
                let is_turned = *relation == WordRelation::Equals && variables_in(left).is_empty();
                let (word, fixed) = if is_turned { (right, left) } else { (left, right) };
                let fixed = VariableValues::default().word(fixed, budget)?;
                let fixed = fixed.ok_or_else(|| refuse("it relates two words that both vary"))?;
                let edges = fixed
                    .iter()
                    .enumerate()
                    .map(|(at, &it)| Edge::new(StateId::new(at), it, StateId::new(at + 1)));
                let end = StateId::new(fixed.len()).into();
                let alone = Nfa::new(
                    self.description.alphabet.clone(),
                    fixed.len() + 1,
                    Dfa::START,
                    end,
                    edges,
                );
                (word, with_margins(&alone, relation.margins()))
            }
            AtomicCondition::Some { part, name, of, body } => {
                let inner = TaggedAlphabet::new(self.description, vec![Variable::Word(*name)]);
                let some = match inner.condition(body, budget) {
                    Err(error @ CompileError::Form { .. }) if *part == WordPart::Prefix => {
                        prefix_bounds::compile(&inner, body, budget)?.ok_or(error)?
                    }
                    compiled => compiled?,
                };
                (of, with_margins(&some.to_nfa(), WordRelation::Has(*part).margins()))
            }
        };
        let [PatternPiece::Variable { name, is_reversed }] = word[..] else {
            return Err(refuse("it is about a word that is more than one variable"));
        };
        let backwards = || {
            nfa.with_edges_reversed()
                .with_start(nfa.accepting().clone())
                .with_accepting(nfa.starts().clone())
        };
        let dfa = if is_reversed && !nfa.accepting().is_empty() {
            minimal(&backwards(), budget)?
        } else {
            minimal(&nfa, budget)?
        };
        let next = |&state: &StateId, letter| match self.split(letter) {
            (variable, symbol) if variable.name() == name => dfa.row(state)[symbol],
            _ => state,
        };
        Ok(Dfa::explore(
            &self.letters,
            Dfa::START,
            next,
            |&state, _| Ok(dfa.is_accepting(state)),
            budget,
        )?)
    }
}
