//! Regular expressions: the syntax tree, reading it and printing it.

mod parse;
mod print;
pub mod simplify;
#[cfg(test)]
mod tests;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::alphabet::Alphabet;
use crate::limits::{self, Exceeded};

pub use parse::Dialect;

/// An immutable regex. Clones share their tree, so state elimination copies no label.
#[derive(Clone)]
pub struct Regex(Arc<Measured>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Empty,
    Epsilon,
    Symbol(char),
    /// Two or more alternatives.
    Union(Vec<Regex>),
    /// Two or more factors.
    Concat(Vec<Regex>),
    Star(Regex),
    Optional(Regex),
    /// A count; "one or more" has `min` 1 and no `max`.
    Repeat {
        inner: Regex,
        min: usize,
        max: Option<usize>,
    },
}

/// A term with the measures that would take exponential time to find by walking a shared tree.
struct Measured {
    term: Term,
    leaves: usize,
    operators: usize,
    nesting: usize,
    nullable: bool,
    hash: u64,
}

/// How tightly a term holds together when printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Postfix,
    Atom,
}

impl Term {
    pub fn operands(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(operands) | Self::Concat(operands) => operands,
            Self::Star(inner) | Self::Optional(inner) | Self::Repeat { inner, .. } => {
                std::slice::from_ref(inner)
            }
        }
    }

    /// A union counts for less than a postfix sign, as `(a|b)*` reads better than `(b?a)*`.
    fn own_operators(&self) -> usize {
        match self.binding() {
            Binding::Union => self.operands().len().saturating_sub(1),
            Binding::Postfix => 2,
            Binding::Concat | Binding::Atom => 0,
        }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Empty | Self::Symbol(_) => false,
            Self::Epsilon | Self::Star(_) | Self::Optional(_) => true,
            Self::Union(alternatives) => alternatives.iter().any(Regex::is_nullable),
            Self::Concat(factors) => factors.iter().all(Regex::is_nullable),
            Self::Repeat { inner, min, .. } => *min == 0 || inner.is_nullable(),
        }
    }

    fn binding(&self) -> Binding {
        match self {
            Self::Union(_) => Binding::Union,
            Self::Concat(_) => Binding::Concat,
            Self::Star(_) | Self::Optional(_) | Self::Repeat { .. } => Binding::Postfix,
            Self::Empty | Self::Epsilon | Self::Symbol(_) => Binding::Atom,
        }
    }

    fn brackets(&self, operand: &Regex) -> bool {
        match self.binding() {
            Binding::Postfix => operand.term().binding() < Binding::Atom,
            binding => operand.term().binding() < binding,
        }
    }
}

/// Wraps the term exactly as it is. The named constructors tidy as they build.
impl From<Term> for Regex {
    fn from(term: Term) -> Self {
        let operands = term.operands();
        let copies = match term {
            Term::Repeat { min, max, .. } => max.unwrap_or(min).max(1),
            _ => 1,
        };
        let leaves = operands.iter().map(Regex::size).fold(0, usize::saturating_add);
        let nesting = operands
            .iter()
            .map(|operand| operand.0.nesting + usize::from(term.brackets(operand)))
            .max();
        Self(Arc::new(Measured {
            leaves: leaves.max(1).saturating_mul(copies),
            operators: (operands.iter().map(|operand| operand.0.operators))
                .fold(term.own_operators(), usize::saturating_add),
            nesting: nesting.unwrap_or(0),
            nullable: term.is_nullable(),
            hash: FxBuildHasher.hash_one(&term),
            term,
        }))
    }
}

impl Regex {
    pub fn empty() -> Self {
        Term::Empty.into()
    }

    pub fn epsilon() -> Self {
        Term::Epsilon.into()
    }

    pub fn symbol(symbol: char) -> Self {
        Term::Symbol(symbol).into()
    }

    /// The union, without ∅ and without repeats.
    pub fn union(alternatives: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for alternative in alternatives {
            match alternative.term() {
                Term::Empty => {}
                Term::Union(inner) => flat.extend_from_slice(inner),
                _ => flat.push(alternative),
            }
        }
        Self::joined(flat.into_iter().unique().collect(), Term::Union, Term::Empty)
    }

    /// The concatenation, without ε; ∅ if any factor is.
    pub fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for factor in factors {
            match factor.term() {
                Term::Empty => return factor,
                Term::Epsilon => {}
                Term::Concat(inner) => flat.extend_from_slice(inner),
                _ => flat.push(factor),
            }
        }
        Self::joined(flat, Term::Concat, Term::Epsilon)
    }

    fn joined(operands: Vec<Self>, many: fn(Vec<Self>) -> Term, none: Term) -> Self {
        match operands.as_slice() {
            [] => none.into(),
            [only] => only.clone(),
            _ => many(operands).into(),
        }
    }

    /// The star, where ∅* and ε* are ε and a second star adds nothing.
    pub fn star(&self) -> Self {
        match self.term() {
            Term::Empty | Term::Epsilon => Self::epsilon(),
            Term::Star(_) => self.clone(),
            _ => Term::Star(self.clone()).into(),
        }
    }

    /// A count of this regex, in terms of concatenation, `?` and `*`.
    pub fn copies(&self, min: usize, max: Option<usize>) -> Self {
        let rest = match max {
            Some(max) => vec![Term::Optional(self.clone()).into(); max - min],
            None => vec![Term::Star(self.clone()).into()],
        };
        let factors = std::iter::repeat_n(self.clone(), min).chain(rest).collect();
        Self::joined(factors, Term::Concat, Term::Epsilon)
    }

    /// The same with every count written out. That can double its size at each "one or more".
    pub fn without_counts(&self) -> Result<Self, Exceeded> {
        let operands = self.term().operands().iter().map(Self::without_counts);
        let operands: Vec<Self> = operands.try_collect()?;
        let written = match (self.term(), operands.as_slice()) {
            (Term::Union(_), _) => Term::Union(operands).into(),
            (Term::Concat(_), _) => Term::Concat(operands).into(),
            (Term::Star(_), [inner]) => Term::Star(inner.clone()).into(),
            (Term::Optional(_), [inner]) => Term::Optional(inner.clone()).into(),
            (Term::Repeat { min, max, .. }, [inner]) => inner.copies(*min, *max),
            _ => self.clone(),
        };
        written.within_limits()
    }

    pub fn term(&self) -> &Term {
        &self.0.term
    }

    /// Whether this is written ∅, which is more than having the empty language.
    pub fn is_empty(&self) -> bool {
        matches!(self.term(), Term::Empty)
    }

    /// The number of symbols, ε and ∅ once all counts are written out.
    pub fn size(&self) -> usize {
        self.0.leaves
    }

    /// How deep its brackets go when it is printed.
    pub fn nesting(&self) -> usize {
        self.0.nesting
    }

    /// Whether the language holds the empty word.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// Whatever builds a regex checks it here, so that every walk over one may recurse.
    pub fn within_limits(self) -> Result<Self, Exceeded> {
        if self.0.nesting > limits::REGEX_NESTING {
            Err(Exceeded::RegexNesting)
        } else if self.size() > limits::REGEX_SYMBOLS {
            Err(Exceeded::RegexSize)
        } else {
            Ok(self)
        }
    }

    /// Each symbol as written, from left to right.
    pub fn symbols(&self) -> impl Iterator<Item = char> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            while let Some(regex) = pending.pop() {
                match regex.term() {
                    Term::Symbol(symbol) => return Some(*symbol),
                    term => pending.extend(term.operands().iter().rev()),
                }
            }
            None
        })
    }

    pub fn alphabet(&self) -> Alphabet {
        self.symbols().sorted_unstable().dedup().collect()
    }
}

/// Equality of spelling, not of language.
impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.term() == other.term())
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
