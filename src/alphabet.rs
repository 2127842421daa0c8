//! Symbols, each one character, and the ordered sets of them that automata read.

use itertools::Itertools;

/// The letters that stand for the empty word, and so are never symbols.
pub const EPSILON_LETTERS: &str = "εϵλΛ";
/// The words that stand for ε on an edge.
pub const EPSILON_WORDS: [&str; 3] = ["epsilon", "eps", "lambda"];

pub fn can_be_symbol(character: char) -> bool {
    !character.is_control() && !EPSILON_LETTERS.contains(character)
}

/// Whether other books and programs write ε as this symbol, and the rest of the symbols `used` do
/// not explain it. An `e` is taken at its word after a `d`, or among many symbols.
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

    /// A word as it is typed. Spaces, quotation marks and the spellings of ε mean nothing, unless
    /// they can be read as symbols. The error names a character that is no symbol.
    pub fn read_word(&self, typed: &str) -> Result<String, String> {
        let counts = |&it: &char| self.contains(it) || !(it.is_whitespace() || it == '"');
        let word: String = typed.chars().filter(counts).collect();
        match word.chars().find(|&symbol| !self.contains(symbol)) {
            None => Ok(word),
            Some(_) if spells_epsilon(&word) => Ok(String::new()),
            Some(stranger) => Err(format!("`{stranger}` is not in the alphabet {self}")),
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
