//! What format 1 made of answers that are now refused or read differently.

use super::*;

#[track_caller]
fn was_read(form: &AnswerForm, text: &str, value: impl Into<Value>) {
    let value = Ok(value.into());
    assert_eq!(form.read_format_1(text, PlusMeaning::Union), value, "{text}");
    assert_ne!(form.read(text, PlusMeaning::Union), value, "{text}");
}

#[test]
fn an_automaton_keeps_its_misreading() {
    for (text, start, accepting, edges) in [
        ("start A; accept final; A a final; final a final", "A", &["A", "final"][..], "A a final"),
        ("start s; accept S; s a s", "s", &["s"], "s a s"),
        ("accept 01; q0 a q1", "q0", &["q0", "q1"], "q0 a q1"),
        ("start Q; accept q; q a q", "Q", &["q"], "q a q"),
        ("accept none; none a none", "none", &["none"], "none a none"),
        ("accept A; A a ->B", "A", &["A"], "A a ->B"),
        ("accept B; A a {B}; B a B", "A", &["B"], "A a {B}; B a B"),
    ] {
        let then = automaton(start, accepting, edges);
        was_read(&AnswerForm::Automaton(then.alphabet()), text, then.clone());
    }
}

#[test]
fn a_name_wins_over_a_keyword() {
    let awkward = names(&["s", "a", "m", "e", "none"]);
    was_read(&AnswerForm::States((&awkward).into()), "none", set(&[4]));
    was_read(&AnswerForm::States((&awkward).into()), "None", set(&[]));
    let previous = Some([set(&[0, 1]), set(&[2, 3])].into());
    let blocks = StateGrouping::Blocks { states: set(&[0, 1, 2, 3]), previous };
    was_read(&AnswerForm::Groups((&awkward).into(), blocks), "same", groups(&[&[0, 1, 2, 3]]));
}

#[test]
fn a_regex_has_only_the_spellings_that_it_had() {
    let alphabet = ab();
    let form = AnswerForm::Regex(&alphabet);
    assert_eq!(
        form.read_format_1("a.b", PlusMeaning::OneOrMore),
        form.read("ab", PlusMeaning::OneOrMore)
    );
    let alphabet = "1psilon".chars().collect();
    let form = AnswerForm::Regex(&alphabet);
    was_read(&form, "1+\\epsilon", form.read("1|()psilon", PlusMeaning::Union).unwrap());
}
