//! Random descriptions, each made both as text and as Rust closures that say the same.

use std::collections::BTreeSet;
use std::rc::Rc;

use itertools::{Itertools, iproduct};

use super::{EXAMPLES, described, parse};
use crate::limits::Budget;
use crate::random::SeededRng;
use crate::testing::{ab, mutated, plain_accepts, words};

const LONGEST: usize = 5;

/// The values of x, y, n and m. A prefix, suffix or substring takes the place of the last word.
#[derive(Clone)]
struct Values {
    words: [String; 3],
    numbers: [i64; 2],
}

type Meaning<T> = Rc<dyn Fn(&Values) -> T>;
type Written<T> = (String, Meaning<T>);

fn written<T>(text: impl Into<String>, meaning: impl Fn(&Values) -> T + 'static) -> Written<T> {
    (text.into(), Rc::new(meaning))
}

fn backwards(word: &str) -> String {
    word.chars().rev().collect()
}

/// The variables that a condition may use.
#[derive(Clone, Default)]
struct Scope {
    words: Vec<usize>,
    numbers: Vec<usize>,
}

fn piece(rng: &mut SeededRng, scope: &mut Scope) -> Written<String> {
    let (at, fixed) = (rng.below(2), *rng.pick(&["a", "b", "ab"]));
    let (word, number) = (["x", "y"][at], ["n", "m"][at]);
    let choice = rng.below(7);
    match choice {
        0 => {}
        1..=3 => scope.words.push(at),
        _ => scope.numbers.push(at),
    }
    let power = move |exponent: fn(i64) -> i64| {
        move |it: &Values| fixed.repeat(exponent(it.numbers[at]) as usize)
    };
    match choice {
        0 => written(fixed, move |_| fixed.to_owned()),
        1 | 2 => written(word, move |it| it.words[at].clone()),
        3 => written(format!("{word}^R"), move |it| backwards(&it.words[at])),
        4 => written(format!("({fixed})^(2{number}+1)"), power(|n| 2 * n + 1)),
        5 if rng.chance(30) => written(format!("({fixed})^({number}^2)"), power(|n| n * n)),
        _ => written(format!("({fixed})^{number}"), power(|n| n)),
    }
}

fn number(rng: &mut SeededRng, scope: &Scope, depth: usize) -> Written<i64> {
    if depth > 0 && rng.chance(50) {
        let ((a, f), (b, g), modulus) = (
            number(rng, scope, depth - 1),
            number(rng, scope, depth - 1),
            rng.between(2, 3) as i64,
        );
        return match rng.below(8) {
            0 => written(format!("({a} + {b})"), move |it| f(it) + g(it)),
            1 => written(format!("({a} - {b})"), move |it| f(it) - g(it)),
            2 => written(format!("({a} * {b})"), move |it| f(it) * g(it)),
            3 => written(format!("max({a}, {b})"), move |it| f(it).max(g(it))),
            4 => written(format!("min({a}, {b})"), move |it| f(it).min(g(it))),
            5 => written(format!("abs({a} - {b})"), move |it| (f(it) - g(it)).abs()),
            _ => written(format!("({a} mod {modulus})"), move |it| f(it).rem_euclid(modulus)),
        };
    }
    let (constant, part) = (rng.below(4) as i64, *rng.pick(&["a", "b", "aa", "aba"]));
    match rng.below(scope.words.len() + scope.numbers.len() + 1).checked_sub(1) {
        None => written(constant.to_string(), move |_| constant),
        Some(at) if at < scope.numbers.len() => {
            let at = scope.numbers[at];
            written(["n", "m"][at], move |it| it.numbers[at])
        }
        Some(at) => {
            let at = scope.words[at - scope.numbers.len()];
            let (name, count) = (["x", "y", "u"][at], move |word: &str| {
                (0..word.len()).filter(|&start| word[start..].starts_with(part)).count()
            });
            match rng.chance(40) {
                true => written(format!("len({name})"), move |it| it.words[at].len() as i64),
                false => {
                    written(format!("count({part}, {name})"), move |it| count(&it.words[at]) as i64)
                }
            }
        }
    }
}

fn condition(rng: &mut SeededRng, scope: &Scope, depth: usize) -> Written<bool> {
    if depth > 0 && rng.chance(45) {
        let ((a, f), (b, g)) = (condition(rng, scope, depth - 1), condition(rng, scope, depth - 1));
        return match rng.below(4) {
            0 => written(format!("({a}) and ({b})"), move |it| f(it) && g(it)),
            1 => written(format!("({a}) or ({b})"), move |it| f(it) || g(it)),
            2 => written(format!("({a}) implies ({b})"), move |it| !f(it) || g(it)),
            _ => written(format!("not ({a})"), move |it| !f(it)),
        };
    }
    if scope.words.is_empty() || rng.chance(55) {
        let (constant, (a, f)) = (Scope::default(), number(rng, scope, 2));
        let other = if rng.chance(70) { &constant } else { scope };
        let (b, g) = number(rng, other, 1);
        let (sign, holds): (_, fn(&i64, &i64) -> bool) = *rng.pick(&[
            ("=", i64::eq as _),
            ("!=", i64::ne as _),
            ("<", i64::lt as _),
            (">=", i64::ge as _),
        ]);
        return written(format!("{a} {sign} {b}"), move |it| holds(&f(it), &g(it)));
    }
    let (at, other, part) =
        (*rng.pick(&scope.words), *rng.pick(&scope.words), *rng.pick(&["a", "ab", "bb"]));
    let (name, second) = (["x", "y", "u"][at], ["x", "y", "u"][other]);
    match rng.below(if scope.words.contains(&2) { 5 } else { 8 }) {
        0 => written(format!("{name} contains {part}"), move |it| it.words[at].contains(part)),
        1 => {
            written(format!("{name} starts with {part}"), move |it| it.words[at].starts_with(part))
        }
        2 => written(format!("{name}^R ends with {part}"), move |it| {
            backwards(&it.words[at]).ends_with(part)
        }),
        3 => written(format!("{name} = {second}^R"), move |it| {
            it.words[at] == backwards(&it.words[other])
        }),
        4 => written(format!("{name} in /a*b*/"), move |it| !it.words[at].contains("ba")),
        _ => {
            let (is_every, part) = (rng.chance(50), *rng.pick(&["prefix", "suffix", "substring"]));
            let (body, holds) = condition(rng, &Scope { words: vec![2], numbers: Vec::new() }, 1);
            written(
                format!("{} {part} u of {name}: {body}", if is_every { "every" } else { "some" }),
                move |it| {
                    let word = &it.words[at];
                    let spans = (0..=word.len())
                        .flat_map(|start| (start..=word.len()).map(move |end| (start, end)));
                    let mut spans = spans.filter(|&(start, end)| {
                        (part != "prefix" || start == 0) && (part != "suffix" || end == word.len())
                    });
                    let is_exception = |(start, end): (usize, usize)| {
                        let mut values = it.clone();
                        values.words[2] = word[start..end].to_owned();
                        holds(&values) != is_every
                    };
                    spans.any(is_exception) != is_every
                },
            )
        }
    }
}

#[test]
fn membership_and_the_dfa_agree_with_trying_every_value() {
    let (mut rng, short, mut compiled) = (SeededRng::new(14), words(&ab(), LONGEST), 0);
    for _ in 0..600 {
        let mut scope = Scope::default();
        let pieces = (0..rng.between(1, 3)).map(|_| piece(&mut rng, &mut scope)).collect_vec();
        let (text, holds) = condition(&mut rng, &scope, 2);
        let text = format!("{{{} | {text}}}", pieces.iter().map(|it| &it.0).join(" "));
        let words_for = |at| &short[..if scope.words.contains(&at) { short.len() } else { 1 }];
        let numbers_for = |at| 0..=if scope.numbers.contains(&at) { LONGEST as i64 } else { 0 };
        let all = iproduct!(words_for(0), words_for(1), numbers_for(0), numbers_for(1))
            .filter(|(x, y, ..)| x.len() + y.len() <= LONGEST);
        let all = all.map(|(x, y, n, m)| Values {
            words: [x.clone(), y.clone(), String::new()],
            numbers: [n, m],
        });
        let members: BTreeSet<String> = all
            .filter(|it| holds(it))
            .map(|it| pieces.iter().map(|piece| piece.1(&it)).collect())
            .collect();

        let description = described("ab", &text);
        let contains = |word: &str| description.contains(word, &mut Budget::default()).unwrap();
        short.iter().for_each(|word| {
            assert_eq!(contains(word), members.contains(word), "{word} in {text}")
        });
        if let Ok(dfa) = description.compile(&mut Budget::default()).map(|dfa| dfa.to_nfa()) {
            let long = (0..30)
                .map(|length| (0..length / 2 + 6).map(|_| *rng.pick(&['a', 'a', 'b'])).collect());
            let runs = iproduct!(0..9, [0, 1, 7]).map(|(n, m)| "a".repeat(n) + &"b".repeat(m));
            for word in short.iter().cloned().chain(long).chain(runs) {
                assert_eq!(plain_accepts(&dfa, &word), contains(&word), "{word} in {text}");
            }
            compiled += 1;
        }
    }
    assert!(compiled > 200, "{compiled}");
}

/// `KLEENE_FUZZ_ROUNDS` makes it run for longer.
#[test]
fn a_damaged_description_is_read_or_refused_and_never_panics() {
    let rounds = std::env::var("KLEENE_FUZZ_ROUNDS").map_or(1500, |it| it.parse().unwrap());
    let (mut rng, mut read) = (SeededRng::new(15), 0);
    for _ in 0..rounds {
        let ([symbols, text, inside, _], other) =
            (*rng.pick(EXAMPLES), rng.pick(EXAMPLES)[1].chars().collect_vec());
        let (text, cut) = (text.chars().collect_vec(), rng.below(other.len()));
        let (at, part) = (rng.below(text.len()), &other[cut..other.len().min(cut + rng.below(9))]);
        let spliced = String::from_iter(
            text[..at].iter().chain(part).chain(&text[text.len().min(at + rng.below(3))..]),
        );
        let text = if rng.chance(70) {
            spliced
        } else {
            String::from_utf8_lossy(&mutated(&mut rng, &spliced)).into_owned()
        };
        match parse(symbols, &text) {
            Err(error) => assert!(text.get(error.span.clone()).is_some(), "{text}: {error:?}"),
            Ok(description) => {
                let small = || Budget::for_remark();
                let dfa =
                    small().attempt(300_000, |budget| Ok(description.compile(budget))).unwrap();
                for word in inside.split(' ').map(|word| word.trim_matches('-')) {
                    if let (Ok(is_inside), Ok(dfa)) = (
                        small().attempt(100_000, |budget| description.contains(word, budget)),
                        &dfa,
                    ) {
                        assert_eq!(
                            plain_accepts(&dfa.to_nfa(), word),
                            is_inside,
                            "{word} in {text}"
                        );
                    }
                }
                read += 1;
            }
        }
    }
    assert!(read > rounds / 20, "{read}");
}
