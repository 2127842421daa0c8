mod automata;
mod format_1;
mod random_automata;

use super::*;
use crate::automaton::StateId;
use crate::random::SeededRng;
use crate::testing::{ab, automaton, random_nfa, same_language};

fn names(names: &[&str]) -> StateNames {
    names.iter().copied().collect()
}

fn set(members: &[usize]) -> StateSet {
    members.iter().map(|&index| StateId::new(index)).collect()
}

fn groups(groups: &[&[usize]]) -> Value {
    Value::Groups(groups.iter().map(|members| set(members)).collect())
}

#[track_caller]
fn reads(form: &AnswerForm, texts: &[&str], value: impl Into<Value>) {
    let value = value.into();
    for text in texts {
        assert_eq!(form.read(text, PlusMeaning::Union).as_ref(), Ok(&value), "{text}");
    }
}

#[track_caller]
fn refuses(form: &AnswerForm, text: &str, fault: &str, reason: &str) {
    let error = form.read(text, PlusMeaning::Union).unwrap_err();
    assert_eq!(&text[error.span.clone()], fault, "{error}");
    assert!(error.message.contains(reason), "{error}");
}

#[test]
fn a_set_has_many_spellings() {
    let letters = names(&["A", "B", "C"]);
    let form = AnswerForm::States((&letters).into());
    reads(
        &form,
        &["{A,B}", "A,B", "a b", "BA", "{ b , a }", "ab", "\"A\" 'B'", "A,B,A"],
        set(&[0, 1]),
    );
    reads(&form, &["∅", "{}", "{ }", "none", "None", "-", "Ø"], set(&[]));
    refuses(&form, "A, X", "X", "the states are A, B and C");
    refuses(&form, "{A,B", "{", "never closed");
    refuses(&form, "{A} {B}", "{B}", "single set");

    let numbered = names(&["q0", "q1", "q2", "q12"]);
    let form = AnswerForm::States((&numbered).into());
    reads(&form, &["{q0,q1}", "q0q1", "0 1", "Q1 Q0", "q_0 q₁", "01"], set(&[0, 1]));
    reads(&form, &["q12", "12"], set(&[3]));
    refuses(&form, "012", "012", "two readings");
}

#[test]
fn an_exact_name_wins() {
    let awkward = names(&["A", "B", "AB", "a", "final", "0", "1", "0,1", "{A}", "two words"]);
    let form = AnswerForm::States((&awkward).into());
    for (state, name) in awkward.iter().enumerate() {
        reads(&form, &[name, &format!("\"{name}\"")], set(&[state]));
    }
    reads(&form, &["{0,1}", "0 1"], set(&[5, 6]));
    reads(&form, &["{two words,B}", "B, two words"], set(&[1, 9]));
    reads(&form, &["{{A},0}", "{A} 0"], set(&[5, 8]));
}

#[test]
fn rows_are_named_by_label_or_by_set() {
    let letters = names(&["A", "B", "D"]);
    let sets = [set(&[0]), set(&[1]), set(&[0, 1]), set(&[0, 2]), set(&[0, 1, 2]), set(&[])];
    let rows = row_labels(&letters, 6)
        .into_iter()
        .zip(sets)
        .map(|(label, states)| LabelledRow { label, states });
    let form = AnswerForm::Groups(
        (&letters).into(),
        StateGrouping::Rows { rows: rows.collect(), empty_can_be_alone: false },
    );
    let spellings = [
        "{A,D} {A,B,D}",
        "{A,B,D},{A,D}",
        "{{A,D},{A,B,D}}",
        "4 5",
        "5,4",
        "{4,5}",
        "AD ABD",
        "a d; a b d",
        "A,D A,B,D",
        "4 {a b d}",
    ];
    reads(&form, &spellings, groups(&[&[0, 2], &[0, 1, 2]]));
    reads(&form, &["{A,D}", "A,D", "a d", "DA", "4"], groups(&[&[0, 2]]));
    reads(&form, &["none", "-", "∅", "{}"], groups(&[]));
    reads(&form, &["∅ {A}", "{} {A}", "6 1"], groups(&[&[], &[0]]));
    refuses(&form, "A B", "A B", "one set or several");
}

#[test]
fn a_partition_holds_each_state_once() {
    let letters = names(&["A", "B", "C", "D"]);
    let form = AnswerForm::Groups(
        (&letters).into(),
        StateGrouping::Blocks { states: set(&[0, 1, 2]), previous: None },
    );
    reads(&form, &["{A,B} {C}", "a b; c", "AB C", "C | A,B", "{A,B} C"], groups(&[&[0, 1], &[2]]));
    refuses(&form, "{A,B}", "{A,B}", "C is in no block");
    refuses(&form, "AB BC", "AB BC", "B is in two blocks");
    refuses(&form, "AB CD", "AB CD", "D has been dropped");

    let form = AnswerForm::Groups(
        (&letters).into(),
        StateGrouping::Pairs { known: [set(&[0, 3])].into() },
    );
    reads(
        &form,
        &["{A,B} {C,D}", "(a,b),(c,d)", "AB, CD", "a=b c=d", "AB CD AD"],
        groups(&[&[0, 1], &[2, 3]]),
    );
}

#[test]
fn edges_have_many_spellings() {
    let (letters, alphabet) = (names(&["A", "B", "even-a"]), ab());
    let form = AnswerForm::Edges { names: &letters, alphabet: &alphabet, present: BTreeSet::new() };
    let edges = |list| automaton("A", &[], list).edges().iter().copied().collect::<BTreeSet<_>>();
    reads(
        &form,
        &["A -a-> B", "A-a->B", "A a B", "a --a--> b;", "A - a -> B", "A -a→ B"],
        edges("A a B"),
    );
    reads(&form, &["A -a,b-> B", "A a, b B", "A a B; A -b-> B"], edges("A a B; A b B"));
    reads(&form, &["A -eps-> B", "A ε B", "A -λ-> B", "A e B", "A eps A,B"], edges("A ε B"));
    reads(&form, &["A a B; even-a -b-> A"], edges("A a B; even-a b A"));
    reads(&form, &["A a B, B b A", "δ(A,a)=B, d(B, b) = A"], edges("A a B; B b A"));
    let textbook = ["A,a,B", "(A, a, B)", "A a -> B", "A a->B", "A,a → B", "(A,a)->B", "(A,a) = B"];
    reads(&form, &textbook, edges("A a B"));
    let every = ["A Σ B", "A sigma B", "A [ab] B", "A -[a,b]-> B", "A [a-z] B", "(A,Σ)->B"];
    reads(&form, &every, edges("A a B; A b B"));
    reads(&form, &["A [^b] B", "delta(A,a) = B"], edges("A a B"));
    refuses(&form, "A [ac] B", "[ac]", "`c` is not in the alphabet");
    refuses(&form, "(A,c) = B", "c", "`c` is not in the alphabet");
    refuses(&form, "A --> B", "A --> B", "an edge is");
    refuses(&form, "A a b B", "A a b B", "several symbols take commas");
    refuses(&form, "A -c-> B", "c", "not in the alphabet");
    refuses(&form, "A -> B", "A -> B", "an edge is");
    refuses(&form, "A a B B a A", "B a A", "put ;");
}

#[test]
fn a_keyword_that_is_also_a_name_has_two_readings() {
    let awkward = names(&["A", "none", "∅"]);
    let form = AnswerForm::States((&awkward).into());
    refuses(&form, "none", "none", "`{none}` for that set, or `-` for no state");
    refuses(&form, "NONE", "NONE", "two readings");
    refuses(&form, "∅", "∅", "two readings");
    reads(&form, &["{none}", "\"none\""], set(&[1]));
    reads(&form, &["-", "{ }"], set(&[]));
    reads(&AnswerForm::AnyOf(&awkward, set(&[0, 1])), &["none"], set(&[1]));

    let rows = vec![LabelledRow { label: "1".into(), states: set(&[1]) }];
    let form = AnswerForm::Groups(
        (&awkward).into(),
        StateGrouping::Rows { rows, empty_can_be_alone: false },
    );
    refuses(&form, "none", "none", "two readings");
    reads(&form, &["{none}"], groups(&[&[1]]));
    reads(&form, &["-"], groups(&[]));
}

#[test]
fn rows_are_named_by_a_range_of_labels() {
    let form = |names| {
        let labels = row_labels(names, 9).into_iter().enumerate();
        let rows = labels.map(|(row, label)| LabelledRow { label, states: set(&[row]) }).collect();
        AnswerForm::Groups(names.into(), StateGrouping::Rows { rows, empty_can_be_alone: false })
    };
    let letters = names(&["A", "B", "C", "D", "E", "F", "G", "H", "I"]);
    let spellings = ["5-8", "{5-8}", "5-6, 7-8", "5..8", "8-5", "5 6-8"];
    reads(&form(&letters), &spellings, groups(&[&[4], &[5], &[6], &[7]]));
    refuses(&form(&letters), "5-12", "5-12", "no state");
    let numbered = StateNames::numbered("q", 9);
    reads(&form(&numbered), &["B-D", "b-d"], groups(&[&[1], &[2], &[3]]));
    let dashed = names(&["A", "B", "C", "D", "E", "F", "G", "H", "1-3"]);
    refuses(&form(&dashed), "1-3", "1-3", "`1 2 3` for the rows, or `\"1-3\"` for the state");
}

#[test]
fn same_is_a_round_that_changes_nothing() {
    let letters = names(&["s", "a", "m", "e"]);
    let form = |states, previous| {
        AnswerForm::Groups(
            (&letters).into(),
            StateGrouping::Blocks { states: set(states), previous },
        )
    };
    let before = BTreeSet::from([set(&[0, 1]), set(&[2])]);
    reads(&form(&[0, 1, 2], Some(before.clone())), &["same", "Same", "no change"], before);
    refuses(&form(&[0, 1, 2], None), "same", "same", "nothing here to repeat");
    let before = BTreeSet::from([set(&[0, 1]), set(&[2, 3])]);
    refuses(&form(&[0, 1, 2, 3], Some(before)), "same", "same", "`{s,a} {m,e}` for no change");
    let marking = AnswerForm::Groups(
        (&letters).into(),
        StateGrouping::Pairs { known: [set(&[0, 1])].into() },
    );
    reads(&marking, &["same"], groups(&[]));
}

#[test]
fn same_and_a_dot_are_right_in_their_exercises() {
    use crate::drill::{CheckedAnswer, GivenLanguage, KINDS, Problem};
    let steps_that_take = |kind: &str, given: GivenLanguage, options: Problem, text: &str| {
        let kind = KINDS.iter().find(|it| it.name == kind).unwrap();
        let mut drill = kind.start(&Problem::new(given, options)).unwrap();
        let mut keys = Vec::new();
        while !drill.is_finished() {
            let question = drill.questions().next().unwrap();
            if let Ok(CheckedAnswer::Right(_)) = question.check(text, Default::default()) {
                keys.push(question.step().key.to_string());
            }
            let right = question.expected().right;
            drill.record(0, right).unwrap();
        }
        keys
    };
    let dfa = || automaton("A", &["B", "C"], "A a B; B a C; C a B").into();
    assert_eq!(steps_that_take("minimize", dfa(), Problem::default(), "same"), ["partition 1"]);
    let table = crate::drill::tests::setting("method", "table");
    assert_eq!(steps_that_take("minimize", dfa(), table, "same"), ["mark 1"]);
    let guided = crate::drill::tests::guided();
    let regex = crate::drill::tests::given_regex("ab");
    assert_eq!(steps_that_take("thompson", regex, guided, ".").len(), 1);
}

#[test]
fn whatever_is_written_reads_back_whatever_the_names() {
    let mut pool = [
        "A", "B", "AB", "a", "0", "1", "0,1", "{A}", "{A,B}", "∅", "{}", "none", "-", "q_0", "q0",
        "x y", "\"", "\"A\"", "it's", "'", "a;b", "start", "accept", "ε", "(A,B)", "\\", "状態",
        "->", "{", "}", ",", "a\nb",
    ];
    let (mut rng, alphabet) = (SeededRng::new(1), ab());
    for _ in 0..5000 {
        rng.shuffle(&mut pool);
        let names = names(&pool[..5]);
        let style = PrintOptions { ascii: rng.chance(50), ..PrintOptions::default() };
        let nfa = random_nfa(&mut rng, 5);
        let mut subset = || StateId::all(5).filter(|_| rng.chance(30)).collect::<StateSet>();
        let family: BTreeSet<StateSet> = [subset(), subset(), subset()].into();
        let rows = row_labels(&names, 3)
            .into_iter()
            .zip(family.clone())
            .map(|(label, states)| LabelledRow { label, states });
        let grouping =
            StateGrouping::Rows { rows: rows.collect(), empty_can_be_alone: subset().is_empty() };
        let chosen: BTreeSet<StateSet> = family.into_iter().take(subset().len()).collect();
        let edges = nfa.edges().iter().copied().filter(|edge| edge.from != edge.to).collect();
        for (form, value) in [
            (AnswerForm::States((&names).into()), subset().into()),
            (AnswerForm::AnyOf(&names, set(&[0, 1])), set(&[0]).into()),
            (AnswerForm::Groups((&names).into(), grouping), chosen.into()),
            (
                AnswerForm::Edges { names: &names, alphabet: &alphabet, present: BTreeSet::new() },
                Value::Edges(edges),
            ),
        ] {
            let text = form.write(&value, style);
            assert_eq!(form.read(&text, PlusMeaning::Union), Ok(value), "{text} among {names:?}");
        }
        let text = write_automaton(&Automaton::new(nfa.clone(), names), style);
        match AnswerForm::Automaton(&alphabet).read(&text, PlusMeaning::Union) {
            Ok(Value::Automaton(read)) => assert!(same_language(&read, &nfa), "{text}"),
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_real_place() {
    let pieces = [
        "A", "q1", "a", " ", ",", ";", "{", "}", "(", "-", "->", "\"", "\\", "ε", "∅", "=",
        "start ", "accept ", "é", "1",
    ];
    let (names, alphabet, mut rng) = (names(&["A", "q1", "a,é"]), ab(), SeededRng::new(2));
    let forms = [
        AnswerForm::States((&names).into()),
        AnswerForm::States(StateVocabulary::pairs(&names, StateId::new(1))),
        AnswerForm::Groups(
            (&names).into(),
            StateGrouping::Blocks { states: set(&[0, 1]), previous: None },
        ),
        AnswerForm::Edges { names: &names, alphabet: &alphabet, present: BTreeSet::new() },
        AnswerForm::Automaton(&alphabet),
    ];
    for _ in 0..30_000 {
        let text: String = (0..rng.below(9)).map(|_| *rng.pick(&pieces)).collect();
        for error in forms.iter().filter_map(|form| form.read(&text, PlusMeaning::Union).err()) {
            assert!(text.get(error.span).is_some(), "{text:?}");
        }
    }
}

#[test]
fn an_overlong_answer_names_the_limit() {
    refuses(&AnswerForm::Regex(&ab()), &"a".repeat(20_001), "a", "20000 characters");
}
