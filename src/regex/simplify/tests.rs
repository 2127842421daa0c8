use super::*;
use crate::notation::Style;
use crate::random::Dice;
use crate::testing::*;

/// `regex` rebuilt from the leaves up, with a count taken for a star.
fn simplified(regex: &Regex) -> Regex {
    let operands: Vec<Regex> = regex.term().operands().iter().map(simplified).collect();
    let (short, plain) = match regex.term() {
        Term::Empty | Term::Epsilon | Term::Symbol(_) => return regex.clone(),
        Term::Union(_) => (either(&operands), Term::Union(operands)),
        Term::Concat(_) => (sequence(&operands), Term::Concat(operands)),
        Term::Optional(_) => (optional(&operands[0]), Term::Optional(operands[0].clone())),
        Term::Star(_) | Term::Repeat { .. } => {
            (star(&operands[0]), Term::Star(operands[0].clone()))
        }
    };
    let plain = Regex::from(plain);
    assert!(same_language(&nfa_of(&short), &nfa_of(&plain)), "{plain:?} became {short:?}");
    assert!(short.size() <= plain.size(), "{plain:?} became {short:?}");
    assert_eq!(short.is_nullable(), plain_accepts(&nfa_of(&short), ""));
    short
}

#[test]
fn each_constructor_keeps_the_language_and_adds_no_symbol() {
    let mut dice = Dice::new(1);
    for _ in 0..3000 {
        // Few distinct parts, so that the identities often apply.
        let parts = [0, 1, 2].map(|depth| random_regex(&mut dice, &ab(), depth));
        let row = |dice: &mut Dice| {
            Regex::concat((0..dice.between(1, 3)).map(|_| dice.pick(&parts).clone()))
        };
        let rows = [(); 3].map(|()| {
            let [before, body, after] = [(); 3].map(|()| row(&mut dice));
            Regex::concat([before, body.star(), after])
        });
        simplified(&Regex::union(rows.into_iter().chain([row(&mut dice), Regex::epsilon()])));
        simplified(&random_regex(&mut dice, &ab(), 4));
    }
}

#[test]
fn the_identities_apply() {
    for (long, short) in [
        ("a*a*", "a*"),
        ("(a*)?", "a*"),
        ("a?(a|b)*", "(a|b)*"),
        ("(a*b?)*", "(a|b)*"),
        ("a*(ba*)*", "(a|b)*"),
        ("(a*b)*a*", "(a|b)*"),
        ("ε|aa*", "a*"),
        ("ε|a(ba)*b", "(ab)*"),
        ("ε|(a|b)*b", "(a*b)*"),
        ("abd|acd", "a(b|c)d"),
        ("b|aa*b", "a*b"),
        ("a|b|(a|b)c", "(a|b)c?"),
        ("(ab)*ac|ad", "a(d|(ba)*c)"),
        ("a*|a*ab", "a*(ab)?"),
    ] {
        assert_eq!(simplified(&regex(long)).print(Style::default()), short);
    }
}
