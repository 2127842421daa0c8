use super::condition::DesignCondition;
use super::{ANSWER, DesignAnswer};
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;
use crate::notation::PlusMeaning;
use crate::regex::RegexDialect;

pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let wanted = ANSWER.get_or_insert(
        &mut options,
        *rng.pick(&[DesignAnswer::Regex, DesignAnswer::Nfa, DesignAnswer::Dfa]),
    );
    // One condition over two symbols would leave too few variants.
    let symbols = if level == Level::Easy && rng.chance(70) { 3 } else { 2 };
    let alphabet = sample::alphabet(rng, symbols);
    // A regex has no operator for "and", so there a smaller language is as hard.
    let hard = if wanted == DesignAnswer::Regex { 3..=4 } else { 5..=6 };
    let live_states = level.of([2..=4, 3..=5, hard]);
    let language = sample::until_worthwhile(rng, |rng| {
        let first = DescribedLanguage::draw(rng, &alphabet, false)?;
        let language = match level {
            Level::Easy => first,
            Level::Medium => first.or(DescribedLanguage::draw(rng, &alphabet, false)?)?,
            Level::Hard => first.and(DescribedLanguage::draw(rng, &alphabet, true)?)?,
        };
        (live_states.contains(&language.dfa.useful().len()) && is_infinite(&language.dfa))
            .then_some(language)
    })?;
    let given = GivenLanguage { automaton: language.dfa.into(), regex: language.regex };
    let prompt =
        format!("Give {} for the words over {alphabet} {}.", wanted.noun(), language.clause);
    let title = format!("Design {}", wanted.noun());
    Some(GeneratedProblem::new(Problem::new(given, options), title).prompted(prompt))
}

/// A language, and its description.
struct DescribedLanguage {
    /// Completes "the words ...".
    clause: String,
    /// Minimal and complete.
    dfa: Nfa,
    /// Set only if the description translates directly into a regex.
    regex: Option<Regex>,
}

impl DescribedLanguage {
    fn draw(rng: &mut SeededRng, alphabet: &Alphabet, may_deny: bool) -> Option<Self> {
        let DesignCondition { phrase, pattern, can_be_denied } =
            DesignCondition::draw(rng, alphabet);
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
fn is_infinite(dfa: &Nfa) -> bool {
    let useful = dfa.useful();
    let onward = |states: StateSet, _| {
        let targets = states.iter().flat_map(|state| dfa.edges_from(state)).map(|edge| edge.to);
        useful.intersection(&targets.collect())
    };
    !(0..useful.len()).fold(dfa.start().into(), onward).is_empty()
}
