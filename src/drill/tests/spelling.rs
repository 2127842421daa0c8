//! The many ways in which students write one answer. None of this uses the product's printers.

use itertools::Itertools;

use crate::notation::{Notation, Plus};
use crate::random::Dice;
use crate::regex::{Regex, Term};

/// `names` are single letters, or `q` and a digit.
pub fn set(dice: &mut Dice, names: &[&str]) -> String {
    if names.is_empty() {
        return dice.pick(&["∅", "{}", "none", "-", "{ }"]).to_string();
    }
    let mut names = names.to_vec();
    dice.shuffle(&mut names);
    let list = names.join(dice.pick::<&str>(&[",", ", ", " ", ""]));
    let list = match dice.below(4) {
        0 => list.to_lowercase(),
        1 => list.to_uppercase(),
        2 => list.replace('q', ""),
        _ => list,
    };
    if dice.chance(50) { format!("{{{list}}}") } else { list }
}

pub fn sets(dice: &mut Dice, sets: &[Vec<&str>]) -> String {
    if sets.is_empty() {
        return dice.pick(&["none", "-"]).to_string();
    }
    let mut braced =
        sets.iter().map(|set| format!("{{{}}}", set.iter().rev().format(","))).collect_vec();
    dice.shuffle(&mut braced);
    braced.join(dice.pick::<&str>(&[" ", ", ", "; "]))
}

/// A regex over {a,b}, rewritten by laws that keep its language.
pub fn regex(dice: &mut Dice, regex: &Regex, notation: Notation) -> String {
    let mut operands = (regex.term().operands().iter())
        .map(|operand| format!("({})", self::regex(dice, operand, notation)))
        .collect_vec();
    let unions = ["|", "∪", " U ", "+"];
    let union = *dice.pick(&unions[..if notation.plus() == Plus::Union { 4 } else { 3 }]);
    let epsilon = *dice.pick(&["ε", "ϵ", "λ", "Λ", "()", "\\e", "!", "eps", "lambda"]);
    match regex.term() {
        Term::Empty => dice.pick(&["∅", "Ø", "{}", "\\0", "empty"]).to_string(),
        Term::Epsilon => epsilon.to_owned(),
        Term::Symbol(symbol) if dice.chance(10) => format!("[{symbol}]"),
        Term::Symbol(symbol) => symbol.to_string(),
        Term::Union(_) => {
            dice.shuffle(&mut operands);
            operands.join(union)
        }
        Term::Concat(_) => {
            let signs = ["", " ", "·", "∘", "."];
            operands.join(
                dice.pick::<&str>(&signs[..if notation.plus() == Plus::Union { 5 } else { 4 }]),
            )
        }
        Term::Star(_) if dice.chance(25) => {
            format!("{epsilon}{union}{}{}", operands[0], dice.pick(&["^+", "⁺", "+", "{1,}"]))
        }
        Term::Star(_) => format!("{}{}", operands[0], dice.pick(&["*", "∗", "^*", "{0,}", "?*"])),
        Term::Optional(_) | Term::Repeat { .. } => panic!("the tests build no counts"),
    }
}
