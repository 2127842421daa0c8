//! Whether a word is in a described language: a search for values of the variables.
//!
//! The pattern is matched first, with backtracking. A number that this leaves open is then counted
//! up until its range shows that no larger value can help. If nothing shows that, the budget runs
//! out, so a search that gives up never says "no".

use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

use super::evaluate::VariableValues;
use super::ranges::NumberRange;
use super::tree::{
    AtomicCondition, ComparisonSign, NumberExpression, PatternPiece, Variable, WordMeasure,
    variables_in,
};
use super::{Description, all_words};
use crate::limits::{Budget, LimitExceeded, work};

type Found = Result<bool, LimitExceeded>;
/// Goes on from a position in the word.
type Sequel<'c, 'd, 'b> = &'c mut dyn FnMut(&mut VariableValueSearch<'d, 'b>, usize) -> Found;

const AT_LEAST: ComparisonSign = ComparisonSign([false, true, true]);
const MOST_RAISED: usize = 16;

struct VariableValueSearch<'d, 'b> {
    description: &'d Description,
    /// Those that matter to the condition or to an exponent.
    variables: Vec<Variable>,
    values: VariableValues,
    /// What the match requires of exponents.
    exponents: Vec<(&'d NumberExpression, ComparisonSign, usize)>,
    /// The least values that open numbers can have.
    least: Vec<(char, usize)>,
    budget: &'b mut Budget,
}

impl Description {
    pub fn contains(&self, word: &str, budget: &mut Budget) -> Result<bool, LimitExceeded> {
        Ok(self
            .values_for(&word.chars().collect_vec(), VariableValues::default(), budget)?
            .is_some())
    }

    /// Values that extend `fixed`, give `word` and meet the condition. A variable whose value makes
    /// no difference may be left out.
    pub(super) fn values_for(
        &self,
        word: &[char],
        fixed: VariableValues,
        budget: &mut Budget,
    ) -> Result<Option<VariableValues>, LimitExceeded> {
        let mut search = VariableValueSearch::new(self, fixed, budget)?;
        search.budget.spend(word.len())?;
        let is_found = word.iter().all(|&symbol| self.alphabet.contains(symbol))
            && search.whole(&self.pattern, word, &mut |search, _| search.definitions(0))?;
        Ok(is_found.then_some(search.values))
    }

    /// The least numbers that extend `fixed` and meet the condition, whatever word they give.
    pub(super) fn least_values(
        &self,
        fixed: VariableValues,
        budget: &mut Budget,
    ) -> Result<Option<VariableValues>, LimitExceeded> {
        let mut search = VariableValueSearch::new(self, fixed, budget)?;
        Ok(search.open_variables()?.then_some(search.values))
    }
}

/// The length of a variable, if it and symbols are all that is left to match `room` symbols.
fn forced_length(
    name: char,
    rest: &[PatternPiece],
    room: usize,
    values: &VariableValues,
) -> Option<usize> {
    let (mut copies, mut room) = (1, room);
    for piece in rest {
        match piece {
            PatternPiece::Variable { name: other, .. } if *other == name => copies += 1,
            PatternPiece::Variable { name, .. } => {
                room = room.saturating_sub(values.word_of(*name)?.len())
            }
            PatternPiece::Symbol(_) => room = room.saturating_sub(1),
            PatternPiece::Power(..) => return None,
        }
    }
    Some(room / copies)
}

impl<'d, 'b> VariableValueSearch<'d, 'b> {
    fn new(
        description: &'d Description,
        values: VariableValues,
        budget: &'b mut Budget,
    ) -> Result<Self, LimitExceeded> {
        budget.spend(work::LABEL + work::COPY * description.text.len())?;
        let variables =
            [variables_in(&description.pattern), description.condition.variables()].concat();
        let variables = variables.into_iter().unique().collect();
        Ok(Self {
            description,
            variables,
            values,
            exponents: Vec::new(),
            least: Vec::new(),
            budget,
        })
    }

    fn whole(
        &mut self,
        pieces: &'d [PatternPiece],
        word: &[char],
        then: Sequel<'_, 'd, 'b>,
    ) -> Found {
        self.pieces(pieces, word, (0, true), &mut |search, end| {
            Ok(end == word.len() && then(search, end)?)
        })
    }

    /// Matches `pieces` from `at`, in each way until `then` succeeds. With `to_end`, only a match of
    /// all the rest can succeed. The values of a success are kept.
    fn pieces(
        &mut self,
        mut pieces: &'d [PatternPiece],
        word: &[char],
        (mut at, to_end): (usize, bool),
        then: Sequel<'_, 'd, 'b>,
    ) -> Found {
        self.budget.spend(work::FAR_EDGE)?;
        while let [PatternPiece::Symbol(symbol), rest @ ..] = pieces {
            if word.get(at) != Some(symbol) {
                return Ok(false);
            }
            (pieces, at) = (rest, at + 1);
        }
        let Some((first, rest)) = pieces.split_first() else { return then(self, at) };
        let then = &mut |search: &mut Self, at| search.pieces(rest, word, (at, to_end), then);
        match first {
            PatternPiece::Symbol(_) => Ok(false),
            PatternPiece::Power(base, exponent) => {
                self.power(base, exponent, word, (at, to_end && rest.is_empty()), then)
            }
            PatternPiece::Variable { name, is_reversed } => {
                let oriented = |part: &[char]| {
                    if *is_reversed { part.iter().rev().copied().collect() } else { part.to_vec() }
                };
                if let Some(value) = self.values.word_of(*name) {
                    let end = at + value.len();
                    self.budget.spend(value.len() / 4)?;
                    return Ok(word.get(at..end).is_some_and(|part| oriented(part) == value)
                        && then(self, end)?);
                }
                let forced =
                    forced_length(*name, rest, word.len() - at, &self.values).filter(|_| to_end);
                for length in forced.map_or(0..=word.len() - at, |length| length..=length) {
                    self.budget.spend(work::FAR_EDGE + length / 8)?;
                    self.values.words.push((*name, oriented(&word[at..at + length])));
                    if then(self, at + length)? {
                        return Ok(true);
                    }
                    self.values.words.pop();
                }
                Ok(false)
            }
        }
    }

    fn power(
        &mut self,
        base: &'d [PatternPiece],
        exponent: &'d NumberExpression,
        word: &[char],
        (at, to_end): (usize, bool),
        then: Sequel<'_, 'd, 'b>,
    ) -> Found {
        let known = match self.is_known(exponent) {
            true => match self.values.number(exponent, self.budget)?.filter(|it| !it.is_negative())
            {
                Some(times) => Some(times.to_usize().unwrap_or(usize::MAX)),
                None => return Ok(false),
            },
            false => None,
        };
        if known.is_none_or(|times| times == 0) && (!to_end || at == word.len()) {
            // The base is not matched, but a word that is undefined has no power 0 either.
            let count = self.exponents.len();
            self.exponents
                .extend(inner_exponents(base).into_iter().map(|inner| (inner, AT_LEAST, 0)));
            if self.requiring(exponent, (ComparisonSign::EQUAL, 0), at, then)? {
                return Ok(true);
            }
            self.exponents.truncate(count);
        }
        self.pieces(base, word, (at, false), &mut |search, end| {
            let once = &word[at..end];
            if once.is_empty() {
                return search.requiring(exponent, (AT_LEAST, 1), at, then);
            }
            let most = word[at..]
                .chunks(once.len())
                .take(known.unwrap_or(usize::MAX))
                .take_while(|it| *it == once)
                .count();
            search.budget.spend(most * once.len())?;
            for times in known.unwrap_or(if to_end { most } else { 1 }).max(1)..=most {
                if search.requiring(
                    exponent,
                    (ComparisonSign::EQUAL, times),
                    at + times * once.len(),
                    then,
                )? {
                    return Ok(true);
                }
            }
            Ok(false)
        })
    }

    fn is_known(&self, number: &NumberExpression) -> bool {
        match number {
            NumberExpression::Measure(WordMeasure::Variable(name)) => {
                self.values.number_of(*name).is_some()
            }
            _ => number.variables().into_iter().all(|it| self.values.has(it)),
        }
    }

    fn requiring(
        &mut self,
        exponent: &'d NumberExpression,
        (comparison, times): (ComparisonSign, usize),
        at: usize,
        then: Sequel<'_, 'd, 'b>,
    ) -> Found {
        let counts = (self.values.numbers.len(), self.exponents.len());
        match exponent {
            NumberExpression::Measure(WordMeasure::Variable(name))
                if comparison == ComparisonSign::EQUAL && !self.is_known(exponent) =>
            {
                self.values.numbers.push((*name, times))
            }
            _ => self.exponents.push((exponent, comparison, times)),
        }
        let is_found = then(self, at)?;
        if !is_found {
            self.values.numbers.truncate(counts.0);
            self.exponents.truncate(counts.1);
        }
        Ok(is_found)
    }

    fn definitions(&mut self, next: usize) -> Found {
        let Some((whole, part)) = self.description.definitions.get(next) else {
            return self.open_variables();
        };
        // A variable that the match has left open is searched for along with the others.
        match self.values.word(whole, self.budget)? {
            Some(word) => self.whole(part, &word, &mut |search, _| search.definitions(next + 1)),
            None => self.definitions(next + 1),
        }
    }

    fn range(&mut self, number: &NumberExpression) -> Result<NumberRange, LimitExceeded> {
        if self.is_known(number) {
            let value = self.values.number(number, self.budget)?;
            // Nothing is sure of an undefined number here, and the exact test then fails.
            return Ok(value.map_or(NumberRange::ANY, |it| NumberRange::exactly(&it)));
        }
        number.range(&mut |measure| {
            self.budget.spend(2 * work::LOOKUP)?;
            Ok(match (self.values.measure(measure, self.budget)?, measure) {
                (Some(value), _) => NumberRange::exactly(&value),
                (None, WordMeasure::Variable(name)) => NumberRange::at_least(
                    self.least.iter().rfind(|it| it.0 == *name).map_or(0, |it| it.1 as u64),
                ),
                (None, _) => NumberRange::at_least(0).or_undefined(true),
            })
        })
    }

    /// The truth of `test`, if it is the same for all values of the open variables.
    fn truth(
        &mut self,
        test: &AtomicCondition,
        is_complete: bool,
    ) -> Result<Option<bool>, LimitExceeded> {
        match test {
            _ if is_complete || test.variables().into_iter().all(|it| self.values.has(it)) => {
                self.values.passes(test, self.budget).map(Some)
            }
            AtomicCondition::Compare(left, comparison, right) => {
                Ok(self.range(left)?.compare(*comparison, self.range(right)?))
            }
            _ => self.budget.spend(work::LOOKUP).map(|()| None),
        }
    }

    fn exponent_truth(&mut self, at: usize) -> Result<Option<bool>, LimitExceeded> {
        let (exponent, comparison, times) = self.exponents[at];
        if self.is_known(exponent) {
            let value = self.values.number(exponent, self.budget)?;
            return Ok(Some(value.is_some_and(|it| comparison.holds(it.cmp(&times.into())))));
        }
        Ok(self.range(exponent)?.compare(comparison, NumberRange::exactly(&times.into())))
    }

    fn is_possible(&mut self) -> Found {
        for at in 0..self.exponents.len() {
            if self.exponent_truth(at)? == Some(false) {
                return Ok(false);
            }
        }
        let is_complete = self.variables.iter().all(|&it| self.values.has(it));
        Ok(self.description.condition.decide(&mut |test| self.truth(test, is_complete))?
            != Some(false))
    }

    /// Whether the value of `variable` can still change anything.
    fn matters(&mut self, variable: Variable) -> Found {
        for at in 0..self.exponents.len() {
            if self.exponents[at].0.variables().contains(&variable)
                && self.exponent_truth(at)?.is_none()
            {
                return Ok(true);
            }
        }
        for (test, _) in self.description.condition.atoms() {
            if test.variables().contains(&variable) && self.truth(test, false)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn open_variables(&mut self) -> Found {
        if !self.is_possible()? {
            return Ok(false);
        }
        let open = self.variables.iter().copied().filter(|&it| !self.values.has(it)).collect_vec();
        let floors = self.least.len();
        let is_found =
            match open.iter().find(|it| matches!(it, Variable::Number(_))).or(open.first()) {
                None => true,
                Some(&Variable::Word(name)) => self.each_word(name)?,
                Some(&Variable::Number(name)) => {
                    // n·m = 7 has an end only once m is known to be at least 1.
                    for other in open
                        .iter()
                        .filter(|it| matches!(it, Variable::Number(other) if *other != name))
                    {
                        self.raise_least(other.name())?;
                    }
                    self.each_number(name)?
                }
            };
        self.least.truncate(floors);
        Ok(is_found)
    }

    fn raise_least(&mut self, name: char) -> Result<(), LimitExceeded> {
        for value in 0..MOST_RAISED {
            self.values.numbers.push((name, value));
            let is_possible = self.is_possible();
            self.values.numbers.pop();
            if is_possible? {
                break;
            }
            self.least.push((name, value + 1));
        }
        Ok(())
    }

    fn each_number(&mut self, name: char) -> Found {
        self.least.push((name, 0));
        let slot = self.least.len() - 1;
        for value in 0.. {
            self.least[slot].1 = value;
            if !self.is_possible()? {
                break;
            }
            let matters = self.matters(Variable::Number(name))?;
            self.values.numbers.push((name, value));
            if self.open_variables()? {
                return Ok(true);
            }
            self.values.numbers.pop();
            if !matters {
                break;
            }
        }
        Ok(false)
    }

    /// For a word that only stands under the power 0.
    fn each_word(&mut self, name: char) -> Found {
        let count = if self.matters(Variable::Word(name))? { usize::MAX } else { 1 };
        for word in all_words(&self.description.alphabet).take(count) {
            self.budget.spend((work::LABEL + word.len()) * self.description.alphabet.len())?;
            self.values.words.push((name, word.chars().collect()));
            if self.open_variables()? {
                return Ok(true);
            }
            self.values.words.pop();
        }
        Ok(false)
    }
}

fn inner_exponents(word: &[PatternPiece]) -> Vec<&NumberExpression> {
    let each = word.iter().flat_map(|piece| match piece {
        PatternPiece::Power(base, exponent) => [inner_exponents(base), vec![exponent]].concat(),
        PatternPiece::Symbol(_) | PatternPiece::Variable { .. } => Vec::new(),
    });
    each.collect()
}
