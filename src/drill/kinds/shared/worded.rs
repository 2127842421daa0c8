//! Random languages that can be put into English.

use super::condition::SampleWordCondition;
use super::sample;
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::notation::PlusMeaning;
use crate::regex::RegexDialect;

/// A language, and its description in English.
pub struct WordedLanguage {
    /// Completes "the words ...".
    pub clause: String,
    /// Minimal and complete.
    pub dfa: Nfa,
    /// Set only if the description translates directly into a regex.
    pub regex: Option<Regex>,
}

impl WordedLanguage {
    pub fn draw(rng: &mut SeededRng, alphabet: &Alphabet, may_deny: bool) -> Option<Self> {
        let SampleWordCondition { phrase, pattern, can_be_denied } =
            SampleWordCondition::draw(rng, alphabet);
        let regex =
            Regex::parse(&pattern, RegexDialect::over(alphabet, PlusMeaning::Union)).ok()?;
        let nfa = Nfa::from_regex(&regex, &mut Budget::default()).ok()?.widened(alphabet);
        let dfa = sample::language(&nfa)?.to_nfa();
        Some(if may_deny && can_be_denied && rng.chance(50) {
            let dfa = dfa.with_accepting(dfa.rejecting());
            Self { clause: format!("that do not {phrase}"), dfa, regex: None }
        } else {
            Self { clause: format!("that {phrase}"), dfa, regex: Some(regex) }
        })
    }

    pub fn or(self, other: Self) -> Option<Self> {
        Some(Self {
            clause: format!("{}, or {}, or both", self.clause, other.clause),
            dfa: self.product(&other, |first, second| first || second)?,
            regex: Some(Regex::union([self.regex?, other.regex?])),
        })
    }

    pub fn and(self, other: Self) -> Option<Self> {
        let dfa = self.product(&other, |first, second| first && second)?;
        Some(Self { clause: format!("{} and {}", self.clause, other.clause), dfa, regex: None })
    }

    /// The minimal product DFA, or `None` if it has the same language as one of the two.
    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Option<Nfa> {
        let (first, second) = (&self.dfa, &other.dfa);
        let pairs = sample::reached_pairs(first, second);
        let id = |pair| pairs.iter().position(|&known| known == pair).map(StateId::new);
        let edges = StateId::all(pairs.len()).zip(&pairs).flat_map(|(from, &(p, q))| {
            let moves = first.edges_from(p).iter().zip(second.edges_from(q));
            moves.filter_map(move |(a, b)| Some(Edge::new(from, a.label, id((a.to, b.to))?)))
        });
        let accepting = (pairs.iter())
            .positions(|&(p, q)| accepts(first.is_accepting(p), second.is_accepting(q)))
            .map(StateId::new);
        let alphabet = first.alphabet().clone();
        let product = Nfa::new(alphabet, pairs.len(), first.start(), accepting.collect(), edges);
        Some(sample::language(&product)?.to_nfa()).filter(|dfa| dfa != first && dfa != second)
    }
}

/// The language is infinite if some path through useful states is long enough to repeat one.
pub fn is_infinite(dfa: &Nfa) -> bool {
    let useful = dfa.useful();
    let onward = |states: StateSet, _| {
        let targets = states.iter().flat_map(|state| dfa.edges_from(state)).map(|edge| edge.to);
        useful.intersection(&targets.collect())
    };
    !(0..useful.len()).fold(dfa.start().into(), onward).is_empty()
}
