//! Regular expressions: the syntax tree, reading it and printing it.

mod parse;
mod print;
#[cfg(test)]
mod property_tests;
pub mod simplify;
#[cfg(test)]
mod tests;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::alphabet::Alphabet;
use crate::limits::{self, LimitExceeded};

pub use parse::{RegexDialect, RegexError};

/// An immutable regex. Clones share their tree, so state elimination copies no label.
#[derive(Clone)]
pub struct Regex(Arc<RegexNodeWithSize>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RegexNode {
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

/// A term with its measures cached. Subtrees are shared, so computing the measures by walking the
/// tree could take exponential time.
struct RegexNodeWithSize {
    term: RegexNode,
    leaves: usize,
    operators: usize,
    nesting: usize,
    nullable: bool,
    hash: u64,
}

/// Operator precedence, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Union,
    Concat,
    Postfix,
    Atom,
}

impl RegexNode {
    pub fn operands(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => &[],
            Self::Union(operands) | Self::Concat(operands) => operands,
            Self::Star(inner) | Self::Optional(inner) | Self::Repeat { inner, .. } => {
                std::slice::from_ref(inner)
            }
        }
    }

    /// The weight of this term's own operator in [`simplify::cost`]. A union weighs less than a
    /// postfix operator, as `(a|b)*` reads better than `(b?a)*`.
    fn own_operators(&self) -> usize {
        match self.binding() {
            Precedence::Union => self.operands().len().saturating_sub(1),
            Precedence::Postfix => 2,
            Precedence::Concat | Precedence::Atom => 0,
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

    fn binding(&self) -> Precedence {
        match self {
            Self::Union(_) => Precedence::Union,
            Self::Concat(_) => Precedence::Concat,
            Self::Star(_) | Self::Optional(_) | Self::Repeat { .. } => Precedence::Postfix,
            Self::Empty | Self::Epsilon | Self::Symbol(_) => Precedence::Atom,
        }
    }

    fn brackets(&self, operand: &Regex) -> bool {
        match self.binding() {
            Precedence::Postfix => operand.term().binding() < Precedence::Atom,
            binding => operand.term().binding() < binding,
        }
    }
}

/// Wraps the term unchanged. Constructors such as [`Regex::union`] simplify a little instead.
impl From<RegexNode> for Regex {
    fn from(term: RegexNode) -> Self {
        let operands = term.operands();
        let copies = match term {
            RegexNode::Repeat { min, max, .. } => max.unwrap_or(min).max(1),
            _ => 1,
        };
        let leaves = operands.iter().map(Regex::size).fold(0, usize::saturating_add);
        let nesting = operands
            .iter()
            .map(|operand| operand.0.nesting + usize::from(term.brackets(operand)))
            .max();
        Self(Arc::new(RegexNodeWithSize {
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
        RegexNode::Empty.into()
    }

    pub fn epsilon() -> Self {
        RegexNode::Epsilon.into()
    }

    pub fn symbol(symbol: char) -> Self {
        RegexNode::Symbol(symbol).into()
    }

    /// The union, without ∅ and without repeats.
    pub fn union(alternatives: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for alternative in alternatives {
            match alternative.term() {
                RegexNode::Empty => {}
                RegexNode::Union(inner) => flat.extend_from_slice(inner),
                _ => flat.push(alternative),
            }
        }
        Self::joined(flat.into_iter().unique().collect(), RegexNode::Union, RegexNode::Empty)
    }

    /// The concatenation, without ε; ∅ if any factor is.
    pub fn concat(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for factor in factors {
            match factor.term() {
                RegexNode::Empty => return factor,
                RegexNode::Epsilon => {}
                RegexNode::Concat(inner) => flat.extend_from_slice(inner),
                _ => flat.push(factor),
            }
        }
        Self::joined(flat, RegexNode::Concat, RegexNode::Epsilon)
    }

    fn joined(operands: Vec<Self>, many: fn(Vec<Self>) -> RegexNode, none: RegexNode) -> Self {
        match operands.as_slice() {
            [] => none.into(),
            [only] => only.clone(),
            _ => many(operands).into(),
        }
    }

    /// The star, where ∅* and ε* are ε and a second star adds nothing.
    pub fn star(&self) -> Self {
        match self.term() {
            RegexNode::Empty | RegexNode::Epsilon => Self::epsilon(),
            RegexNode::Star(_) => self.clone(),
            _ => RegexNode::Star(self.clone()).into(),
        }
    }

    /// Writes out `self{min,max}` with concatenation, `?` and `*`.
    pub fn copies(&self, min: usize, max: Option<usize>) -> Self {
        let rest = match max {
            Some(max) => vec![RegexNode::Optional(self.clone()).into(); max - min],
            None => vec![RegexNode::Star(self.clone()).into()],
        };
        let factors = std::iter::repeat_n(self.clone(), min).chain(rest).collect();
        Self::joined(factors, RegexNode::Concat, RegexNode::Epsilon)
    }

    /// Writes out every count such as `{2,3}`. Each nested "one or more" can double the size.
    pub fn without_counts(&self) -> Result<Self, LimitExceeded> {
        let operands = self.term().operands().iter().map(Self::without_counts);
        let operands: Vec<Self> = operands.try_collect()?;
        let written = match (self.term(), operands.as_slice()) {
            (RegexNode::Union(_), _) => RegexNode::Union(operands).into(),
            (RegexNode::Concat(_), _) => RegexNode::Concat(operands).into(),
            (RegexNode::Star(_), [inner]) => RegexNode::Star(inner.clone()).into(),
            (RegexNode::Optional(_), [inner]) => RegexNode::Optional(inner.clone()).into(),
            (RegexNode::Repeat { min, max, .. }, [inner]) => inner.copies(*min, *max),
            _ => self.clone(),
        };
        written.within_limits()
    }

    pub fn term(&self) -> &RegexNode {
        &self.0.term
    }

    /// True only for the regex ∅ itself, and not for others with the empty language, such as `a∅`.
    pub fn is_empty(&self) -> bool {
        matches!(self.term(), RegexNode::Empty)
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

    /// Returns the regex if its nesting and size are within the limits. Code that builds a regex
    /// must call this, because other code recurses over the tree.
    pub fn within_limits(self) -> Result<Self, LimitExceeded> {
        if self.0.nesting > limits::REGEX_NESTING {
            Err(LimitExceeded::RegexNesting)
        } else if self.size() > limits::REGEX_SYMBOLS {
            Err(LimitExceeded::RegexSize)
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
                    RegexNode::Symbol(symbol) => return Some(*symbol),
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

/// Compares the syntax trees, not the languages.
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
