use super::condition::Condition;
use super::{ANSWER, Wanted};
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;
use crate::notation::Plus;
use crate::regex::Dialect;

pub fn variant(dice: &mut Dice, level: Level, mut options: Options) -> Option<Variant> {
    let wanted =
        ANSWER.settle(&mut options, *dice.pick(&[Wanted::Regex, Wanted::Nfa, Wanted::Dfa]));
    // One condition over two symbols would leave too few variants.
    let symbols = if level == Level::Easy && dice.chance(70) { 3 } else { 2 };
    let alphabet = sample::alphabet(dice, symbols);
    // A regex has no operator for "and", so there a smaller language is as hard.
    let hard = if wanted == Wanted::Regex { 3..=4 } else { 5..=6 };
    let live_states = level.of([2..=4, 3..=5, hard]);
    let language = sample::until_worthwhile(dice, |dice| {
        let first = Described::draw(dice, &alphabet, false)?;
        let language = match level {
            Level::Easy => first,
            Level::Medium => first.or(Described::draw(dice, &alphabet, false)?)?,
            Level::Hard => first.and(Described::draw(dice, &alphabet, true)?)?,
        };
        (live_states.contains(&language.dfa.useful().len()) && is_infinite(&language.dfa))
            .then_some(language)
    })?;
    let given = Given { automaton: language.dfa.into(), regex: language.regex };
    let prompt =
        format!("Give {} for the words over {alphabet} {}.", wanted.noun(), language.clause);
    let title = format!("Design {}", wanted.noun());
    Some(Variant::new(Problem::new(given, options), title).prompted(prompt))
}

/// A language, and its description.
struct Described {
    /// Follows "the words".
    clause: String,
    /// Minimal and complete.
    dfa: Nfa,
    /// Where the description gives one directly.
    regex: Option<Regex>,
}

impl Described {
    fn draw(dice: &mut Dice, alphabet: &Alphabet, may_deny: bool) -> Option<Self> {
        let Condition { phrase, pattern, can_be_denied } = Condition::draw(dice, alphabet);
        let regex = Regex::parse(&pattern, Dialect::over(alphabet, Plus::Union)).ok()?;
        let nfa = Nfa::from_regex(&regex, &mut Budget::default()).ok()?.widened(alphabet);
        let dfa = sample::language(&nfa)?.to_nfa();
        Some(if may_deny && can_be_denied && dice.chance(50) {
            let dfa = dfa.with_accepting(dfa.rejecting());
            Self { clause: format!("that do not {phrase}"), dfa, regex: None }
        } else {
            Self { clause: format!("that {phrase}"), dfa, regex: Some(regex) }
        })
    }

    fn or(self, other: Self) -> Option<Self> {
        Some(Self {
            clause: format!("{}, or {}, or both", self.clause, other.clause),
            dfa: self.product(&other, |first, second| first || second)?,
            regex: Some(Regex::union([self.regex?, other.regex?])),
        })
    }

    fn and(self, other: Self) -> Option<Self> {
        let dfa = self.product(&other, |first, second| first && second)?;
        Some(Self { clause: format!("{} and {}", self.clause, other.clause), dfa, regex: None })
    }

    /// `None` where one of the two conditions would say it all.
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

/// A path through as many useful states as there are must repeat one.
fn is_infinite(dfa: &Nfa) -> bool {
    let useful = dfa.useful();
    let onward = |states: StateSet, _| {
        let targets = states.iter().flat_map(|state| dfa.edges_from(state)).map(|edge| edge.to);
        useful.intersection(&targets.collect())
    };
    !(0..useful.len()).fold(dfa.start().into(), onward).is_empty()
}
