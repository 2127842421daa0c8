//! Reading what backs up a claim that a language is regular, or that it is not.

use super::keywords::is_among;
use super::{Value, automaton};
use crate::alphabet::Alphabet;
use crate::language::{FoolingSet, WordFamily};
use crate::notation::PlusMeaning;
use crate::regex::{Regex, RegexDialect};
use crate::syntax::SyntaxError;

/// Says that there is no such argument. It reads as [`Value::NoWord`].
pub const GIVE_UP: [&str; 3] = ["give up", "i give up", "there is none"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegularityArgumentForm {
    RegexOrAutomaton,
    PumpingWord,
    FoolingSet,
}

impl RegularityArgumentForm {
    pub(super) fn read(
        self,
        alphabet: &Alphabet,
        text: &str,
        plus: PlusMeaning,
    ) -> Result<Value, SyntaxError> {
        if is_among(&GIVE_UP, text) {
            return Ok(Value::NoWord);
        }
        match self {
            Self::RegexOrAutomaton if text.contains(';') && !alphabet.contains(';') => {
                Ok(automaton::read(alphabet, text)?.into())
            }
            Self::RegexOrAutomaton => {
                Ok(Regex::parse(text, RegexDialect::over(alphabet, plus))?.into())
            }
            Self::FoolingSet => FoolingSet::parse(text, alphabet).map(Value::FoolingSet),
            Self::PumpingWord => {
                WordFamily::parse(text, alphabet, &['p']).map(Value::Family).or_else(|error| {
                    // A split is a mistake to explain, and not a slip of the keys.
                    let is_split = text.replace(' ', "").contains("y=");
                    if is_split { Ok(Value::Word(text.trim().to_owned())) } else { Err(error) }
                })
            }
        }
    }

    pub(super) fn guidance(self, alphabet: &Alphabet) -> String {
        let symbol = alphabet.iter().next().unwrap_or('a');
        match self {
            Self::RegexOrAutomaton => {
                format!("a regex, or start A; accept B; A {symbol} B; or give up")
            }
            Self::PumpingWord => format!("symbols and powers, such as {symbol}^(3p+4); or give up"),
            Self::FoolingSet => {
                format!("word; suffix, with powers such as {symbol}^(3i+4); or give up")
            }
        }
    }
}
