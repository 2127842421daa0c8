use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let alphabet = sample::alphabet(dice, 3);
    let (symbols, stars) = level.of([(3, 1), (4, 1), (5, 2)]);
    let regex = sample::until_worthwhile(dice, |dice| {
        let mut starred = (0..2 * symbols - 1).map(|node| node < stars).collect_vec();
        dice.shuffle(&mut starred);
        let regex = tree(dice, &alphabet, symbols, &mut starred);
        let mixes_operators = has(&regex, &|term| matches!(term, Term::Union(_)))
            && has(&regex, &|term| matches!(term, Term::Concat(_)));
        let stars_a_group =
            has(&regex, &|term| matches!(term, Term::Star(inner) if inner.size() > 1));
        let is_worthwhile = regex.size() == symbols
            && regex.alphabet().len() > 1
            && (level == Level::Easy || (mixes_operators && stars_a_group))
            && every_part_matters(&regex);
        is_worthwhile.then_some(regex)
    })?;
    let printed = regex.print(Style::default());
    let problem = Problem::new(Given::from_regex(regex, &mut Budget::default()).ok()?, options);
    let prompt = format!("Build an NFA for {printed}, from its smallest parts up.");
    Some(Variant::new(problem, format!("An NFA for {printed}")).prompted(prompt))
}

/// Each node of the tree takes one flag from `starred`.
fn tree(dice: &mut Dice, alphabet: &Alphabet, symbols: usize, starred: &mut Vec<bool>) -> Regex {
    let regex = if symbols == 1 {
        Regex::symbol(*dice.pick(alphabet.symbols()))
    } else {
        let left = dice.between(1, symbols - 1);
        let operands = [left, symbols - left].map(|symbols| tree(dice, alphabet, symbols, starred));
        if dice.chance(40) { Regex::union(operands) } else { Regex::concat(operands) }
    };
    if starred.pop() == Some(true) { Term::Star(regex).into() } else { regex }
}

fn has(regex: &Regex, wanted: &dyn Fn(&Term) -> bool) -> bool {
    wanted(regex.term()) || regex.term().operands().iter().any(|operand| has(operand, wanted))
}

/// Rules out the likes of `a|a*` and `(a*|b)*`.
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
        Term::Union(operands) => (operands, Regex::union),
        Term::Concat(operands) => (operands, Regex::concat),
        Term::Star(inner) => {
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
