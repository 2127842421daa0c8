//! The many ways in which students write one answer. None of this uses the product's printers.

use itertools::Itertools;

use crate::notation::{Notation, PlusMeaning};
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};

/// `names` are single letters, or `q` and a digit.
pub fn set(rng: &mut SeededRng, names: &[&str]) -> String {
    if names.is_empty() {
        return rng.pick(&["∅", "{}", "none", "-", "{ }"]).to_string();
    }
    let mut names = names.to_vec();
    rng.shuffle(&mut names);
    let list = names.join(rng.pick::<&str>(&[",", ", ", " ", ""]));
    let list = match rng.below(4) {
        0 => list.to_lowercase(),
        1 => list.to_uppercase(),
        2 => list.replace('q', ""),
        _ => list,
    };
    if rng.chance(50) { format!("{{{list}}}") } else { list }
}

pub fn sets(rng: &mut SeededRng, sets: &[Vec<&str>]) -> String {
    if sets.is_empty() {
        return rng.pick(&["none", "-"]).to_string();
    }
    let mut braced =
        sets.iter().map(|set| format!("{{{}}}", set.iter().rev().format(","))).collect_vec();
    rng.shuffle(&mut braced);
    braced.join(rng.pick::<&str>(&[" ", ", ", "; "]))
}

/// A regex over {a,b}, rewritten by laws that keep its language.
pub fn regex(rng: &mut SeededRng, regex: &Regex, notation: Notation) -> String {
    let mut operands = (regex.term().operands().iter())
        .map(|operand| format!("({})", self::regex(rng, operand, notation)))
        .collect_vec();
    let unions = ["|", "∪", " U ", "+"];
    let union = *rng.pick(&unions[..if notation.plus() == PlusMeaning::Union { 4 } else { 3 }]);
    let epsilon = *rng.pick(&["ε", "ϵ", "λ", "Λ", "()", "\\e", "!", "eps", "lambda"]);
    match regex.term() {
        RegexNode::Empty => rng.pick(&["∅", "Ø", "{}", "\\0", "empty"]).to_string(),
        RegexNode::Epsilon => epsilon.to_owned(),
        RegexNode::Symbol(symbol) if rng.chance(10) => format!("[{symbol}]"),
        RegexNode::Symbol(symbol) => symbol.to_string(),
        RegexNode::Union(_) => {
            rng.shuffle(&mut operands);
            operands.join(union)
        }
        RegexNode::Concat(_) => {
            let signs = ["", " ", "·", "∘", "."];
            operands.join(
                rng.pick::<&str>(
                    &signs[..if notation.plus() == PlusMeaning::Union { 5 } else { 4 }],
                ),
            )
        }
        RegexNode::Star(_) if rng.chance(25) => {
            format!("{epsilon}{union}{}{}", operands[0], rng.pick(&["^+", "⁺", "+", "{1,}"]))
        }
        RegexNode::Star(_) => {
            format!("{}{}", operands[0], rng.pick(&["*", "∗", "^*", "{0,}", "?*"]))
        }
        RegexNode::Optional(_) | RegexNode::Repeat { .. } => panic!("the tests build no counts"),
    }
}
