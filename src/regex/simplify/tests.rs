use super::*;
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::testing::*;

/// `regex` rebuilt from the leaves up, with a count taken for a star.
fn simplified(regex: &Regex) -> Regex {
    let operands: Vec<Regex> = regex.term().operands().iter().map(simplified).collect();
    let (short, plain) = match regex.term() {
        RegexNode::Empty | RegexNode::Epsilon | RegexNode::Symbol(_) => return regex.clone(),
        RegexNode::Union(_) => (either(&operands), RegexNode::Union(operands)),
        RegexNode::Concat(_) => (sequence(&operands), RegexNode::Concat(operands)),
        RegexNode::Optional(_) => {
            (optional(&operands[0]), RegexNode::Optional(operands[0].clone()))
        }
        RegexNode::Star(_) | RegexNode::Repeat { .. } => {
            (star(&operands[0]), RegexNode::Star(operands[0].clone()))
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
    let mut rng = SeededRng::new(1);
    for _ in 0..3000 {
        // Few distinct parts, so that the identities often apply.
        let parts = [0, 1, 2].map(|depth| random_regex(&mut rng, &ab(), depth));
        let row = |rng: &mut SeededRng| {
            Regex::concat((0..rng.between(1, 3)).map(|_| rng.pick(&parts).clone()))
        };
        let rows = [(); 3].map(|()| {
            let [before, body, after] = [(); 3].map(|()| row(&mut rng));
            Regex::concat([before, body.star(), after])
        });
        simplified(&Regex::union(rows.into_iter().chain([row(&mut rng), Regex::epsilon()])));
        simplified(&random_regex(&mut rng, &ab(), 4));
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
        assert_eq!(simplified(&regex(long)).print(PrintOptions::default()), short);
    }
}
