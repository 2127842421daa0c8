use super::{OPTIONS, OptionsToPick, PICK};
use crate::alphabet::Alphabet;
use crate::drill::ChoiceOption;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::misreading::RegexFactors;
use crate::drill::kinds::shared::sample;
use crate::drill::kinds::shared::word_search::first_words;
use crate::drill::kinds::shared::worded::WordedLanguage;

pub static AMONG: YamlChoiceKey<ChoiceOptionForm> = YamlChoiceKey {
    name: "among",
    about: "For `generate:` only: what the options are.",
    values: &[
        ("regexes", ChoiceOptionForm::Regexes),
        ("automata", ChoiceOptionForm::Automata),
        ("descriptions", ChoiceOptionForm::Descriptions),
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChoiceOptionForm {
    Regexes,
    Automata,
    Descriptions,
}

type SubjectAndOptions = (GivenLanguage, Vec<ChoiceOption>);

pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let drawn = *rng.pick(&[
        ChoiceOptionForm::Regexes,
        ChoiceOptionForm::Automata,
        ChoiceOptionForm::Descriptions,
    ]);
    let (sort, pick) = (AMONG.get_or_insert(&mut options, drawn), PICK.get(&options));
    let alphabet = sample::alphabet(rng, 2);
    let (subject, mut offered) = sample::until_worthwhile(rng, |rng| match sort {
        ChoiceOptionForm::Descriptions => descriptions(rng, level, &alphabet),
        _ => misread(rng, level, &alphabet, sort, pick),
    })?;
    rng.shuffle(&mut offered);
    let (option, given) = match sort {
        ChoiceOptionForm::Regexes => ("regex", "automaton"),
        ChoiceOptionForm::Automata => ("automaton", "regex"),
        ChoiceOptionForm::Descriptions => ("description", "automaton"),
    };
    let amount = if pick == OptionsToPick::One { "the" } else { "every" };
    let prompt =
        format!("Find {amount} {option} that has the language of this {given}, over {alphabet}.");
    let problem = OPTIONS.set(Problem::new(subject, options), offered);
    Some(GeneratedProblem::new(problem, format!("Which {option}?")).prompted(prompt))
}

/// A regex with none, one, the other and both of two misreadings. Each option is then as near to
/// the others as the right one is, so that comparing them tells nothing.
fn misread(
    rng: &mut SeededRng,
    level: Level,
    alphabet: &Alphabet,
    sort: ChoiceOptionForm,
    pick: OptionsToPick,
) -> Option<SubjectAndOptions> {
    let factors = RegexFactors::draw(rng, alphabet, level.of([3, 3, 4]));
    let misreadings = factors.misreadings();
    let (first, second) = (rng.pick(&misreadings), rng.pick(&misreadings));
    if first.position == second.position {
        return None;
    }
    let mut variants = vec![
        (factors.clone(), None),
        (factors.with(first), Some(first.mistake)),
        (factors.with(second), Some(second.mistake)),
        (factors.with(first).with(second), None),
    ];
    let dfa_of = |factors: &RegexFactors| {
        Some(sample::trimmed(&sample::language(&factors.given(alphabet)?.automaton)?.to_nfa()))
    };
    let size = level.of([2..=3, 4..=4, 4..=5]);
    dfa_of(&factors).filter(|dfa| size.contains(&dfa.state_count()))?;
    let dfas: Vec<Nfa> = variants.iter().map(|(it, _)| dfa_of(it)).collect::<Option<_>>()?;
    let is_too_large =
        sort == ChoiceOptionForm::Automata && dfas.iter().any(|dfa| dfa.state_count() > 5);
    if is_too_large || dfas.iter().tuple_combinations().any(|(left, right)| left == right) {
        return None;
    }
    // If the regex as drawn were always right, the option with the most stars would be.
    let right = if rng.chance(40) { 0 } else { rng.between(1, 3) };
    if right != 0 {
        let with_first = right != 2;
        let with_second = right != 1;
        // Only an option that adds one misreading to the right one is explained by it.
        variants[1].1 = None;
        variants[2].1 = None;
        variants[3].1 = (with_first != with_second).then_some(if with_first {
            second.mistake
        } else {
            first.mistake
        });
    }
    if dfas[right].state_count() > *size.end() {
        return None;
    }
    let as_automaton = |position: usize| GivenLanguage::from(sample::named(dfas[position].clone()));
    let option = |language, mistake| ChoiceOption {
        language: Some(language),
        mistake,
        ..ChoiceOption::default()
    };
    if sort == ChoiceOptionForm::Automata {
        let options =
            variants.iter().enumerate().map(|(position, it)| option(as_automaton(position), it.1));
        return Some((variants[right].0.given(alphabet)?, options.collect()));
    }
    if pick == OptionsToPick::Several {
        let twin = if rng.chance(50) { right } else { rng.below(variants.len()) };
        variants.push((variants[twin].0.unrolled()?, variants[twin].1));
    }
    let options =
        variants.iter().map(|(factors, mistake)| Some(option(factors.given(alphabet)?, *mistake)));
    Some((as_automaton(right), options.collect::<Option<_>>()?))
}

/// A description, and three that agree with it on the longest run of short words.
fn descriptions(
    rng: &mut SeededRng,
    level: Level,
    alphabet: &Alphabet,
) -> Option<SubjectAndOptions> {
    let draw = |rng: &mut SeededRng| WordedLanguage::draw(rng, alphabet, true);
    let size = level.of([2..=3, 3..=4, 4..=5]);
    let right = draw(rng).filter(|it| size.contains(&it.dfa.useful().len()))?;
    let mut rivals = Vec::<(usize, WordedLanguage)>::new();
    for _ in 0..level.of([4, 7, 10]) {
        let rival = draw(rng)?;
        let pair = [&right.dfa, &rival.dfa];
        let apart =
            first_words(alphabet, &pair, |it| it[0] != it[1], 1, &mut Budget::default()).ok()?;
        if let Some(word) = apart.first().filter(|_| rivals.iter().all(|it| it.1.dfa != rival.dfa))
        {
            rivals.push((word.len(), rival));
        }
    }
    rivals.sort_by_key(|(agreement, _)| std::cmp::Reverse(*agreement));
    let nearest = rivals.get(..3)?.iter().map(|(_, rival)| rival);
    let options = nearest.chain([&right]).map(|language| ChoiceOption {
        text: Some(format!("the words {}", language.clause)),
        language: Some(Automaton::from(language.dfa.clone()).into()),
        ..ChoiceOption::default()
    });
    Some((sample::named(sample::trimmed(&right.dfa)).into(), options.collect()))
}
