//! Symbols, each one character, and the ordered sets of them that automata read.

use itertools::Itertools;
use thiserror::Error;

/// The letters that stand for the empty word, and so are never symbols.
pub const EPSILON_LETTERS: &str = "εϵλΛ";
/// The words that stand for ε on an edge.
pub const EPSILON_WORDS: [&str; 3] = ["epsilon", "eps", "lambda"];

pub fn can_be_symbol(character: char) -> bool {
    !character.is_control() && !EPSILON_LETTERS.contains(character)
}

/// Whether `symbol` was probably meant as ε, as some books and programs write it. An `e` is trusted
/// as a symbol if `used` also has a `d`, or has many symbols.
pub fn may_mean_epsilon(symbol: char, used: &Alphabet) -> bool {
    const FEW: usize = 5;
    match symbol {
        'e' => used.len() <= FEW && !used.contains('d'),
        'E' => used.len() <= FEW && !used.contains('D'),
        '!' | '_' | '~' | '&' => used.len() <= FEW,
        _ => "$ɛ∈∊€".contains(symbol),
    }
}

/// Distinct symbols, in the order that tables show them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet(Vec<char>);

/// A character that was used as a symbol, and the alphabet that lacks it.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("`{0}` is not in the alphabet {1}")]
pub struct NotInAlphabet(pub char, pub Alphabet);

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

    /// Reads a typed word. Spaces and double quotes are dropped, and a spelling of ε gives the
    /// empty word, unless those characters are symbols of this alphabet.
    pub fn read_word(&self, typed: &str) -> Result<String, NotInAlphabet> {
        let counts = |&it: &char| self.contains(it) || !(it.is_whitespace() || it == '"');
        let word: String = typed.chars().filter(counts).collect();
        match word.chars().find(|&symbol| !self.contains(symbol)) {
            None => Ok(word),
            Some(_) if spells_epsilon(&word) => Ok(String::new()),
            Some(symbol) => Err(NotInAlphabet(symbol, self.clone())),
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { self.iter().chain(other.iter()).collect() }
    }
}

fn spells_epsilon(word: &str) -> bool {
    let name = word.strip_prefix('\\').unwrap_or(word).to_lowercase();
    EPSILON_WORDS.contains(&name.as_str())
        || ["()", "!", "e", "\\e", "\\varepsilon"].contains(&word)
        || word.parse().is_ok_and(|letter: char| EPSILON_LETTERS.contains(letter))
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
