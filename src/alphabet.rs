//! Symbols, each one character, and the ordered sets of them that automata read.

use itertools::Itertools;

/// The letters that stand for the empty word, and so are never symbols.
pub const EPSILON_LETTERS: &str = "εϵλΛ";
/// The words that stand for ε on an edge.
pub const EPSILON_WORDS: [&str; 3] = ["epsilon", "eps", "lambda"];

pub fn can_be_symbol(character: char) -> bool {
    !character.is_control() && !EPSILON_LETTERS.contains(character)
}

/// Distinct symbols, in the order that tables show them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet(Vec<char>);

impl Alphabet {
    pub fn sorted(symbols: impl IntoIterator<Item = char>) -> Self {
        Self(symbols.into_iter().unique().sorted().collect())
    }

    pub fn symbols(&self) -> &[char] {
        &self.0
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: char) -> bool {
        self.0.contains(&symbol)
    }

    pub fn position(&self, symbol: char) -> Option<usize> {
        self.0.iter().position(|&known| known == symbol)
    }

    pub fn union(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { self.iter().chain(other.iter()).collect() }
    }
}

/// Keeps the first of each symbol, in order.
impl FromIterator<char> for Alphabet {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self(symbols.into_iter().unique().collect())
    }
}

impl std::fmt::Display for Alphabet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{{{}}}", self.0.iter().format(","))
    }
}
