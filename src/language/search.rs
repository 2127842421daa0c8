//! Looking for a model argument, among the words that the pattern gives for simple values.

use itertools::Itertools;

use super::tree::{
    BinaryOperation, NumberExpression, PatternPiece, UnaryOperation, Variable, Word, WordMeasure,
    reversed, variables_in,
};
use super::{
    Description, DfaOrDescription, FoolingResult, FoolingSet, PumpingGameResult, WordFamily, play,
};
use crate::limits::{Budget, LimitExceeded};

const MOST_CANDIDATES: usize = 20_000;

/// Exponents in terms of `parameter`, the plainest first.
fn exponents(parameter: char) -> Vec<NumberExpression> {
    let p = || NumberExpression::Measure(WordMeasure::Variable(parameter));
    let factorial = NumberExpression::Unary(UnaryOperation::Factorial, Box::new(p()));
    vec![
        p(),
        NumberExpression::of(1),
        p().with(BinaryOperation::Add, NumberExpression::of(1)),
        NumberExpression::of(2).with(BinaryOperation::Multiply, p()),
        NumberExpression::of(0),
        NumberExpression::of(2)
            .with(BinaryOperation::Multiply, p())
            .with(BinaryOperation::Add, NumberExpression::of(1)),
        p().with(BinaryOperation::Power, NumberExpression::of(2)),
        NumberExpression::of(2).with(BinaryOperation::Power, p()),
        p().with(BinaryOperation::Add, factorial),
    ]
}

/// Rows of up to `most` powers of different symbols.
fn plain_words(description: &Description, parameter: char, most: usize) -> Vec<Word> {
    let exponents = exponents(parameter);
    let kinds = if description.alphabet.len() == 1 || most <= 2 { exponents.len() } else { 4 };
    let blocks = exponents[..kinds]
        .iter()
        .filter(|it| **it != NumberExpression::of(0))
        .cartesian_product(description.alphabet.iter())
        .collect_vec();
    let rows = (1..=most)
        .flat_map(|length| vec![blocks.iter(); length].into_iter().multi_cartesian_product());
    let rows = rows
        .take(10 * MOST_CANDIDATES)
        .filter(|row| row.iter().tuple_windows().all(|(a, b)| a.1 != b.1));
    let word = |row: Vec<&(&NumberExpression, char)>| {
        row.into_iter()
            .map(|&(times, it)| PatternPiece::Power(vec![PatternPiece::Symbol(it)], times.clone()))
            .collect()
    };
    rows.map(word).chain([Vec::new()]).collect()
}

#[derive(Clone)]
enum VariableReplacement {
    Word(Word),
    Number(NumberExpression),
}

fn replaced(word: &[PatternPiece], values: &[(char, &VariableReplacement)]) -> Word {
    fn number(old: &NumberExpression, values: &[(char, &VariableReplacement)]) -> NumberExpression {
        match old {
            NumberExpression::Measure(WordMeasure::Variable(name)) => {
                match values.iter().find(|it| it.0 == *name) {
                    Some((_, VariableReplacement::Number(new))) => new.clone(),
                    _ => old.clone(),
                }
            }
            NumberExpression::Unary(operation, inner) => {
                NumberExpression::Unary(*operation, Box::new(number(inner, values)))
            }
            NumberExpression::Binary(operation, left, right) => {
                number(left, values).with(*operation, number(right, values))
            }
            NumberExpression::Constant(_) | NumberExpression::Measure(_) => old.clone(),
        }
    }
    let each = |piece: &PatternPiece| match piece {
        PatternPiece::Symbol(_) => vec![piece.clone()],
        PatternPiece::Power(base, exponent) => {
            vec![PatternPiece::Power(replaced(base, values), number(exponent, values))]
        }
        PatternPiece::Variable { name, is_reversed } => {
            match values.iter().find(|it| it.0 == *name) {
                Some((_, VariableReplacement::Word(new))) => {
                    if *is_reversed {
                        reversed(new.clone())
                    } else {
                        new.clone()
                    }
                }
                _ => Vec::new(),
            }
        }
    };
    word.iter().flat_map(each).collect()
}

fn written(word: &[PatternPiece]) -> String {
    let each = |piece: &PatternPiece| match piece {
        PatternPiece::Symbol(symbol) if "(){}|:^,;".contains(*symbol) => {
            Some(format!("\"{symbol}\""))
        }
        PatternPiece::Symbol(symbol) => Some(symbol.to_string()),
        PatternPiece::Variable { .. } => None,
        PatternPiece::Power(base, exponent) => {
            let inner = written(base);
            let base = if inner.chars().count() == 1
                || inner.starts_with('"') && inner.chars().count() == 3
            {
                inner
            } else {
                format!("({inner})")
            };
            match exponent.constant() {
                Some(0) => None,
                Some(1) => Some(base),
                _ => Some(format!("{base}^{}", exponent.bracketed())),
            }
        }
    };
    Some(word.iter().filter_map(each).join(" "))
        .filter(|it| !it.is_empty())
        .unwrap_or("()".to_owned())
}

/// The pattern with simple values for its variables, simpler ones first.
fn candidates(description: &Description, parameter: char) -> Vec<Word> {
    let variables = variables_in(&description.pattern).into_iter().unique().collect_vec();
    let longest = match variables.len() {
        1 => 4,
        2 => 2,
        _ => 1,
    };
    let words = plain_words(description, parameter, longest)
        .into_iter()
        .map(VariableReplacement::Word)
        .collect_vec();
    let numbers = exponents(parameter).into_iter().map(VariableReplacement::Number).collect_vec();
    let options =
        variables.iter().map(|it| if matches!(it, Variable::Word(_)) { &words } else { &numbers });
    let choices =
        options.map(|it| it.iter().enumerate()).multi_cartesian_product().take(5 * MOST_CANDIDATES);
    let choices = choices
        .sorted_by_key(|choice| choice.iter().map(|it| it.0).sum::<usize>())
        .take(MOST_CANDIDATES);
    let word = |choice: Vec<(usize, &VariableReplacement)>| {
        replaced(
            &description.pattern,
            &variables.iter().zip(choice).map(|(it, value)| (it.name(), value.1)).collect_vec(),
        )
    };
    choices.map(word).collect()
}

pub fn find_pumping_word(description: &Description, budget: &mut Budget) -> Option<WordFamily> {
    let primes = description.alphabet.iter().map(|it| format!("{it}^n where n >= p and prime(n)"));
    let candidates = candidates(description, 'p');
    let families = candidates.iter().map(|word| written(word)).chain(primes);
    let language = DfaOrDescription::Described(description);
    let mut wins = |family: &WordFamily| -> Result<bool, LimitExceeded> {
        let is_inside = family
            .at(&[('p', 3)], budget)?
            .map_or(Ok(false), |word| language.contains(&word, budget))?;
        Ok(is_inside
            && matches!(play(language, family, budget)?, PumpingGameResult::Wins { last_p: 4.. }))
    };
    families
        .filter_map(|text| WordFamily::parse(&text, &description.alphabet, &['p']).ok())
        .find(|family| wins(family) == Ok(true))
}

pub fn find_fooling_set(description: &Description, budget: &mut Budget) -> Option<FoolingSet> {
    let candidates = candidates(description, 'i');
    let cuts = candidates.iter().flat_map(|word| {
        (1..word.len())
            .map(move |cut| format!("{}; {}", written(&word[..cut]), written(&word[cut..])))
    });
    let unary = description
        .alphabet
        .iter()
        .flat_map(|it| [format!("{it}^(i^2); {it}^(2i+1)"), format!("{it}^(2^i); {it}^(2^i)")]);
    let sets =
        cuts.chain(unary).filter_map(|text| FoolingSet::parse(&text, &description.alphabet).ok());
    sets.into_iter().find(|set| {
        matches!(
            set.check(DfaOrDescription::Described(description), budget),
            Ok(FoolingResult::Holds(_))
        )
    })
}
