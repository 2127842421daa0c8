use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let alphabet = sample::alphabet(rng, 3);
    let (symbols, stars) = level.of([(3, 1), (4, 1), (5, 2)]);
    let regex = sample::until_worthwhile(rng, |rng| {
        let mut starred = (0..2 * symbols - 1).map(|node| node < stars).collect_vec();
        rng.shuffle(&mut starred);
        let regex = tree(rng, &alphabet, symbols, &mut starred);
        let mixes_operators = has(&regex, &|term| matches!(term, RegexNode::Union(_)))
            && has(&regex, &|term| matches!(term, RegexNode::Concat(_)));
        let stars_a_group =
            has(&regex, &|term| matches!(term, RegexNode::Star(inner) if inner.size() > 1));
        let is_worthwhile = regex.size() == symbols
            && regex.alphabet().len() > 1
            && (level == Level::Easy || (mixes_operators && stars_a_group))
            && every_part_matters(&regex);
        is_worthwhile.then_some(regex)
    })?;
    let printed = regex.print(PrintOptions::default());
    let problem =
        Problem::new(GivenLanguage::from_regex(regex, &mut Budget::default()).ok()?, options);
    let prompt = format!("Build an NFA for {printed}, from its smallest parts up.");
    Some(GeneratedProblem::new(problem, format!("An NFA for {printed}")).prompted(prompt))
}

/// Each node of the tree takes one flag from `starred`.
fn tree(
    rng: &mut SeededRng,
    alphabet: &Alphabet,
    symbols: usize,
    starred: &mut Vec<bool>,
) -> Regex {
    let regex = if symbols == 1 {
        Regex::symbol(*rng.pick(alphabet.symbols()))
    } else {
        let left = rng.between(1, symbols - 1);
        let operands = [left, symbols - left].map(|symbols| tree(rng, alphabet, symbols, starred));
        if rng.chance(40) { Regex::union(operands) } else { Regex::concat(operands) }
    };
    if starred.pop() == Some(true) { RegexNode::Star(regex).into() } else { regex }
}

fn has(regex: &Regex, wanted: &dyn Fn(&RegexNode) -> bool) -> bool {
    wanted(regex.term()) || regex.term().operands().iter().any(|operand| has(operand, wanted))
}

/// Whether leaving out any part changes the language. This rules out `a|a*` and `(a*|b)*`.
fn every_part_matters(regex: &Regex) -> bool {
    let alphabet = regex.alphabet();
    let language = |regex: &Regex| {
        sample::language(&Nfa::from_regex(regex, &mut Budget::default()).ok()?.widened(&alphabet))
    };
    let whole = language(regex);
    shortenings(regex).iter().all(|shorter| language(shorter) != whole)
}

/// `regex` with one star or one operand left out, in every way.
fn shortenings(regex: &Regex) -> Vec<Regex> {
    let (operands, join): (_, fn(Vec<Regex>) -> Regex) = match regex.term() {
        RegexNode::Union(operands) => (operands, Regex::union),
        RegexNode::Concat(operands) => (operands, Regex::concat),
        RegexNode::Star(inner) => {
            return shortenings(inner).iter().map(Regex::star).chain([inner.clone()]).collect();
        }
        _ => return Vec::new(),
    };
    let replaced = operands.iter().enumerate().flat_map(|(position, operand)| {
        shortenings(operand).into_iter().map(Some).chain([None]).map(move |shorter| {
            let mut operands = operands.clone();
            operands.splice(position..=position, shorter);
            join(operands)
        })
    });
    replaced.collect()
}
