//! How textbooks write regexes, and how kleene prints for a given textbook and terminal.

use serde::{Deserialize, Serialize};

use crate::text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    #[default]
    Standard,
    Sipser,
    Hopcroft,
    Linz,
    Martin,
    Programmer,
}

/// What `+` between two operands means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlusMeaning {
    Union,
    OneOrMore,
}

impl PlusMeaning {
    pub fn other(self) -> Self {
        match self {
            Self::Union => Self::OneOrMore,
            Self::OneOrMore => Self::Union,
        }
    }
}

impl Notation {
    pub const ALL: [Self; 6] =
        [Self::Standard, Self::Sipser, Self::Hopcroft, Self::Linz, Self::Martin, Self::Programmer];

    pub fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Sipser => "sipser",
            Self::Hopcroft => "hopcroft",
            Self::Linz => "linz",
            Self::Martin => "martin",
            Self::Programmer => "programmer",
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::Standard => "a|b, with epsilon for the empty word",
            Self::Sipser => "The union sign, with epsilon",
            Self::Hopcroft => "a+b, with epsilon",
            Self::Linz => "a+b, with a small lambda",
            Self::Martin => "a+b, with a capital lambda",
            Self::Programmer => "a|b and (); a+ means one or more, and a dot any symbol",
        }
    }

    pub fn plus(self) -> PlusMeaning {
        if self == Self::Programmer { PlusMeaning::OneOrMore } else { PlusMeaning::Union }
    }

    fn epsilon_letter(self) -> &'static str {
        match self {
            Self::Linz => "λ",
            Self::Martin => "Λ",
            _ => "ε",
        }
    }
}

/// Everything that decides how mathematics is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrintOptions {
    pub notation: Notation,
    pub ascii: bool,
}

impl From<Notation> for PrintOptions {
    fn from(notation: Notation) -> Self {
        Self { notation, ascii: false }
    }
}

impl PrintOptions {
    pub fn union(self) -> &'static str {
        match self.notation {
            Notation::Sipser if !self.ascii => "∪",
            Notation::Hopcroft | Notation::Linz | Notation::Martin => "+",
            _ => "|",
        }
    }

    /// The empty word in a regex. In ASCII, `eps` could be taken for three symbols.
    pub fn empty_word(self) -> &'static str {
        if self.ascii || self.notation == Notation::Programmer {
            "()"
        } else {
            self.notation.epsilon_letter()
        }
    }

    /// The label of an ε-move.
    pub fn epsilon(self) -> &'static str {
        if self.ascii { "eps" } else { self.notation.epsilon_letter() }
    }

    pub fn empty_set(self) -> &'static str {
        if self.ascii { "{}" } else { "∅" }
    }

    /// A word as a sentence shows it.
    pub fn word(self, word: &str) -> String {
        if word.is_empty() {
            format!("{} (the empty word)", self.epsilon())
        } else {
            format!("\"{word}\"")
        }
    }

    /// Any text, made fit for the terminal. Front ends pass all that they show through here.
    pub fn display(self, prose: &str) -> String {
        let mut shown = text::printable(prose);
        if let lambda @ ("λ" | "Λ") = self.notation.epsilon_letter() {
            for (written, article) in [("An ε-", "A "), (" an ε-", " a "), ("ε-", "")] {
                shown = shown.replace(written, &format!("{article}{lambda}-"));
            }
        }
        if self.ascii { text::to_ascii(&shown) } else { shown }
    }

    /// Our own formulas, which are written with ε and ∪, in this notation.
    pub fn formula(self, formula: &str) -> String {
        let in_words = Self { ascii: false, ..self }.display(formula);
        in_words.replace('ε', self.notation.epsilon_letter()).replace('∪', self.union())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_follows_the_textbook() {
        let linz = PrintOptions::from(Notation::Linz);
        assert_eq!(
            linz.display("An ε-move is an ε-edge; ε-moves chain."),
            "A λ-move is a λ-edge; λ-moves chain."
        );
        assert_eq!(linz.formula("Add an ε-edge for a∪ε."), "Add a λ-edge for a+λ.");
    }
}
