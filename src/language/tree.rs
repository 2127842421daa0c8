//! The syntax tree of a description. A variable is its letter.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;

use crate::automaton::Nfa;

pub type Word = Vec<PatternPiece>;

#[derive(Clone, Debug, PartialEq)]
pub enum PatternPiece {
    Symbol(char),
    Variable { name: char, is_reversed: bool },
    Power(Word, NumberExpression),
}

#[derive(Clone, Debug, PartialEq)]
pub enum NumberExpression {
    Constant(BigInt),
    Measure(WordMeasure),
    Unary(UnaryOperation, Box<NumberExpression>),
    Binary(BinaryOperation, Box<NumberExpression>, Box<NumberExpression>),
}

/// A number that depends on the values of variables.
#[derive(Clone, Debug, PartialEq)]
pub enum WordMeasure {
    Variable(char),
    Length(Word),
    /// How often the first word occurs in the second.
    Count(Word, Word),
    /// The word as a numeral in this base.
    Value(Word, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperation {
    Abs,
    Factorial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperation {
    Add,
    Subtract,
    Multiply,
    Modulo,
    Power,
    Min,
    Max,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    /// A test, and the bytes of the description that state it.
    Atom(AtomicCondition, Range<usize>),
}

#[derive(Clone, Debug)]
pub enum AtomicCondition {
    Compare(NumberExpression, ComparisonSign, NumberExpression),
    Prime(NumberExpression),
    Words(Word, WordRelation, Word),
    In(Word, Box<Nfa>),
    /// `some prefix u of w: body`. "Every" is "not some not".
    Some {
        part: WordPart,
        name: char,
        of: Word,
        body: Box<Condition>,
    },
}

/// For which of less, equal and greater a comparison holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ComparisonSign(pub [bool; 3]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordRelation {
    Equals,
    Has(WordPart),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordPart {
    Prefix,
    Suffix,
    Substring,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Word(char),
    Number(char),
}

impl Variable {
    pub fn name(self) -> char {
        let (Self::Word(name) | Self::Number(name)) = self;
        name
    }
}

impl ComparisonSign {
    pub const EQUAL: Self = Self([false, true, false]);

    pub fn holds(self, ordering: std::cmp::Ordering) -> bool {
        self.0[(ordering as isize + 1) as usize]
    }
}

impl WordRelation {
    /// Whether other symbols may stand before the second word, and whether after it.
    pub fn margins(self) -> (bool, bool) {
        match self {
            Self::Equals => (false, false),
            Self::Has(part) => (part != WordPart::Prefix, part != WordPart::Suffix),
        }
    }
}

impl PatternPiece {
    pub fn variable(name: char) -> Self {
        Self::Variable { name, is_reversed: false }
    }
}

pub fn reversed(word: Word) -> Word {
    let reverse = |piece| match piece {
        PatternPiece::Symbol(_) => piece,
        PatternPiece::Variable { name, is_reversed } => {
            PatternPiece::Variable { name, is_reversed: !is_reversed }
        }
        PatternPiece::Power(base, exponent) => PatternPiece::Power(reversed(base), exponent),
    };
    word.into_iter().rev().map(reverse).collect()
}

/// Each use of a variable in `word`, in order.
pub fn variables_in(word: &[PatternPiece]) -> Vec<Variable> {
    let each = |piece: &PatternPiece| match piece {
        PatternPiece::Symbol(_) => Vec::new(),
        PatternPiece::Variable { name, .. } => vec![Variable::Word(*name)],
        PatternPiece::Power(base, exponent) => [variables_in(base), exponent.variables()].concat(),
    };
    word.iter().flat_map(each).collect()
}

impl WordMeasure {
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Self::Variable(name) => vec![Variable::Number(*name)],
            Self::Length(word) | Self::Value(word, _) => variables_in(word),
            Self::Count(part, word) => [variables_in(part), variables_in(word)].concat(),
        }
    }
}

impl NumberExpression {
    pub fn of(constant: usize) -> Self {
        Self::Constant(constant.into())
    }

    pub fn with(self, operation: BinaryOperation, other: Self) -> Self {
        Self::Binary(operation, Box::new(self), Box::new(other))
    }

    pub fn measures(&self) -> Vec<&WordMeasure> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Measure(measure) => vec![measure],
            Self::Unary(_, inner) => inner.measures(),
            Self::Binary(_, left, right) => [left.measures(), right.measures()].concat(),
        }
    }

    pub fn variables(&self) -> Vec<Variable> {
        self.measures().into_iter().flat_map(WordMeasure::variables).collect()
    }
}

impl AtomicCondition {
    /// The variables that it does not bind itself.
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Self::Compare(left, _, right) => [left.variables(), right.variables()].concat(),
            Self::Prime(number) => number.variables(),
            Self::Words(left, _, right) => [variables_in(left), variables_in(right)].concat(),
            Self::In(word, _) => variables_in(word),
            Self::Some { name, of, body, .. } => {
                let inner = body.variables().into_iter().filter(|it| *it != Variable::Word(*name));
                variables_in(of).into_iter().chain(inner).collect()
            }
        }
    }
}

impl Condition {
    pub const TRUE: Self = Self::All(Vec::new());

    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            _ => Self::Not(Box::new(self)),
        }
    }

    pub fn atoms(&self) -> Vec<(&AtomicCondition, &Range<usize>)> {
        match self {
            Self::Not(inner) => inner.atoms(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
            Self::Atom(test, span) => vec![(test, span)],
        }
    }

    pub fn variables(&self) -> Vec<Variable> {
        self.atoms().into_iter().flat_map(|(test, _)| test.variables()).collect()
    }

    /// Its truth, given that of each test. `None` is "not known".
    pub fn decide<E>(
        &self,
        test: &mut impl FnMut(&AtomicCondition) -> Result<Option<bool>, E>,
    ) -> Result<Option<bool>, E> {
        let (parts, decisive) = match self {
            Self::Atom(atom, _) => return test(atom),
            Self::Not(inner) => return Ok(inner.decide(test)?.map(|truth| !truth)),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        let mut result = Some(!decisive);
        for part in parts {
            match part.decide(test)? {
                Some(truth) if truth == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => result = None,
            }
        }
        Ok(result)
    }
}

/// For exponents. A measure of a word, which they seldom have, does not read back.
impl fmt::Display for NumberExpression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use BinaryOperation::*;
        match self {
            Self::Constant(constant) => write!(f, "{constant}"),
            Self::Measure(WordMeasure::Variable(name)) => write!(f, "{name}"),
            Self::Measure(_) => f.write_str("?"),
            Self::Unary(UnaryOperation::Abs, inner) => write!(f, "abs({inner})"),
            Self::Unary(UnaryOperation::Factorial, inner) => write!(f, "{}!", inner.bracketed()),
            Self::Binary(operation, left, right) => {
                let [first, second] = [left, right].map(|it| it.bracketed());
                match (operation, &**left, &**right) {
                    (Min, ..) => write!(f, "min({left}, {right})"),
                    (Max, ..) => write!(f, "max({left}, {right})"),
                    (Add, Self::Binary(Modulo, ..), _) | (Add, _, Self::Binary(Modulo, ..)) => {
                        write!(f, "{first}+{second}")
                    }
                    (Add, ..) => write!(f, "{left}+{right}"),
                    (Multiply, Self::Constant(_), Self::Measure(_)) => write!(f, "{left}{right}"),
                    (Multiply, ..) => write!(f, "{first}*{second}"),
                    (Subtract, ..) => write!(f, "{first}-{second}"),
                    (Modulo, ..) => write!(f, "{first} mod {second}"),
                    (Power, ..) => write!(f, "{first}^{second}"),
                }
            }
        }
    }
}

impl NumberExpression {
    pub fn bracketed(&self) -> String {
        match self {
            Self::Constant(_) | Self::Measure(_) => self.to_string(),
            Self::Unary(..) | Self::Binary(..) => format!("({self})"),
        }
    }
}
