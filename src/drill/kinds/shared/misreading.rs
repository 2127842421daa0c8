//! Random regexes, and the regexes that students take them for.

use super::sample;
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;

pub const STAR_AS_PLUS: Mistake =
    Mistake::new("star-as-plus", "forgetting that a star may repeat zero times")
        .telling_an_answer();
pub const STAR_AS_OPTIONAL: Mistake =
    Mistake::new("star-as-optional", "going round a loop at most once").telling_an_answer();
pub const STAR_DROPPED: Mistake =
    Mistake::new("star-dropped", "overlooking a loop or a star").telling_an_answer();
pub const STAR_ON_LAST: Mistake =
    Mistake::new("star-on-last-symbol", "repeating one symbol in place of a group")
        .telling_an_answer();
pub const UNION_AS_CONCAT: Mistake =
    Mistake::new("union-as-concat", "taking a choice for a sequence").telling_an_answer();

pub const MISTAKES: &[Mistake] =
    &[STAR_AS_PLUS, STAR_AS_OPTIONAL, STAR_DROPPED, STAR_ON_LAST, UNION_AS_CONCAT];

/// A regex, as the factors of a concatenation.
#[derive(Clone)]
pub struct RegexFactors(Vec<Regex>);

/// One factor, misread.
#[derive(Clone)]
pub struct Misreading {
    pub mistake: Mistake,
    pub position: usize,
    factor: Regex,
}

impl RegexFactors {
    /// `count` random factors, of which two have a star.
    pub fn draw(rng: &mut SeededRng, alphabet: &Alphabet, count: usize) -> Self {
        let mut starred = (0..count).map(|position| position < 2).collect_vec();
        rng.shuffle(&mut starred);
        let word = |rng: &mut SeededRng, longest| {
            let length = rng.between(1, longest);
            Regex::concat(sample::word(rng, alphabet, length).chars().map(Regex::symbol))
        };
        let factor = |is_starred| {
            let factor = match rng.chance(25) {
                true => Regex::union([word(rng, 1), word(rng, 2)]),
                false => word(rng, if is_starred { 2 } else { 1 }),
            };
            if is_starred { factor.star() } else { factor }
        };
        Self(starred.into_iter().map(factor).collect())
    }

    pub fn regex(&self) -> Regex {
        Regex::concat(self.0.iter().cloned())
    }

    pub fn given(&self, alphabet: &Alphabet) -> Option<GivenLanguage> {
        let regex = self.regex();
        let nfa = Nfa::from_regex(&regex, &mut Budget::default()).ok()?.widened(alphabet);
        Some(GivenLanguage { regex: Some(regex), ..Automaton::from(nfa).into() })
    }

    pub fn with(&self, misreading: &Misreading) -> Self {
        let mut factors = self.0.clone();
        factors[misreading.position] = misreading.factor.clone();
        Self(factors)
    }

    /// The same language, with the first star written as `ε|rr*`.
    pub fn unrolled(&self) -> Option<Self> {
        let mut factors = self.0.clone();
        let star = factors.iter_mut().find(|it| matches!(it.term(), RegexNode::Star(_)))?;
        *star = Regex::union([Regex::epsilon(), at_least_once(&star.term().operands()[0])]);
        Some(Self(factors))
    }

    pub fn misreadings(&self) -> Vec<Misreading> {
        let all = self.0.iter().enumerate().flat_map(|(position, factor)| {
            let misread = move |(mistake, factor)| Misreading { mistake, position, factor };
            misreadings_of(factor).into_iter().map(misread)
        });
        all.collect()
    }
}

fn at_least_once(regex: &Regex) -> Regex {
    Regex::concat([regex.clone(), regex.star()])
}

fn misreadings_of(factor: &Regex) -> Vec<(Mistake, Regex)> {
    match factor.term() {
        RegexNode::Union(parts) => vec![(UNION_AS_CONCAT, Regex::concat(parts.clone()))],
        RegexNode::Star(inner) => {
            let of_group = match (inner.term(), inner.term().operands()) {
                (RegexNode::Concat(_), [front @ .., last]) => {
                    Some((STAR_ON_LAST, Regex::concat(front.iter().cloned().chain([last.star()]))))
                }
                (RegexNode::Union(_), parts) => {
                    Some((UNION_AS_CONCAT, Regex::concat(parts.to_vec()).star()))
                }
                _ => None,
            };
            let of_any = [
                (STAR_AS_PLUS, at_least_once(inner)),
                (STAR_AS_OPTIONAL, Regex::union([Regex::epsilon(), inner.clone()])),
                (STAR_DROPPED, Regex::epsilon()),
            ];
            of_any.into_iter().chain(of_group).collect()
        }
        _ => Vec::new(),
    }
}
