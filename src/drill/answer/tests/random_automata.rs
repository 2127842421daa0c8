//! Random automata in every spelling, with awkward names. None of this uses the product's printers.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;
use crate::automaton::Label;

const CASES: u32 = 3000;
const ALPHABETS: [&str; 5] = ["ab", "01", "eds", "a-,", "[Σ]"];
/// Names that a student might type without quotes.
const BARE: &[&str] = &[
    "start",
    "Start",
    "initial",
    "accept",
    "accepting",
    "final",
    "FINAL",
    "none",
    "empty",
    "nothing",
    "phi",
    "same",
    "states",
    "eps",
    "epsilon",
    "lambda",
    "sigma",
    "delta",
    "ε",
    "Σ",
    "δ",
    "∅",
    "-",
    "a",
    "b",
    "0",
    "1",
    "e",
    "d",
    "s",
    "A",
    "B",
    "S",
    "AB",
    "01",
    "q0",
    "Q0",
    "q_0",
    "q1",
    "q10",
    "q'",
    "even-a",
    "{A}",
    "{A,B}",
    "(A,a)",
    "[ab]",
    "{}",
];
const ALWAYS_QUOTED: &[&str] = &[",", ";", "[", "]", "->", "=", "\"", "\\", "a b", "0,1", "-a->"];

#[derive(Clone, Debug)]
struct RandomEdge {
    ends: [Index; 2],
    /// An empty list stands for ε.
    symbols: Vec<Index>,
    spelling: usize,
    label_spelling: usize,
}

#[derive(Clone, Debug)]
struct Case {
    alphabet: &'static str,
    /// The first one starts.
    names: Vec<&'static str>,
    accepting: Vec<Index>,
    arrows: Vec<RandomEdge>,
    keywords: [&'static str; 3],
    list_spelling: usize,
    list_places: [Index; 2],
    separator: &'static str,
}

/// A start state, the accepting states and the edges, by name; `None` is ε.
type NamedAutomatonParts = (String, BTreeSet<String>, BTreeSet<(String, Option<char>, String)>);

fn cases() -> impl Strategy<Value = Case> {
    let arrow = (any::<[Index; 2]>(), vec(any::<Index>(), 0..3), 0..13usize, 0..4usize).prop_map(
        |(ends, symbols, spelling, label_spelling)| RandomEdge {
            ends,
            symbols,
            spelling,
            label_spelling,
        },
    );
    let keywords = [
        select(&["start ", "initial ", "Start: ", "START = "][..]),
        select(&["accept ", "final ", "Accepting: ", "FINAL="][..]),
        select(&["none", "-", "∅", "{}"][..]),
    ];
    let names = subsequence([BARE, ALWAYS_QUOTED].concat(), 1..6).prop_shuffle();
    let automaton = (select(&ALPHABETS[..]), names, vec(any::<Index>(), 0..4), vec(arrow, 1..9));
    let lists = (keywords, 0..5usize, any::<[Index; 2]>(), select(&["; ", ";", ", "][..]));
    (automaton, lists).prop_map(|(automaton, lists)| {
        let (alphabet, names, accepting, arrows) = automaton;
        let (keywords, list_spelling, list_places, separator) = lists;
        Case { alphabet, names, accepting, arrows, keywords, list_spelling, list_places, separator }
    })
}

impl Case {
    fn symbols(&self, arrow: &RandomEdge) -> Vec<char> {
        let all = self.alphabet.chars().collect_vec();
        arrow.symbols.iter().map(|index| *index.get(&all)).unique().collect()
    }

    fn ends(&self, arrow: &RandomEdge) -> [&'static str; 2] {
        arrow.ends.map(|end| *end.get(&self.names))
    }

    fn accepting(&self) -> Vec<&'static str> {
        self.accepting.iter().map(|index| *index.get(&self.names)).unique().collect()
    }

    fn meaning(&self) -> NamedAutomatonParts {
        let edges = self.arrows.iter().flat_map(|arrow| {
            let [from, to] = self.ends(arrow);
            let labels = self.symbols(arrow).into_iter().map(Some).pad_using(1, |_| None);
            labels.map(move |label| (from.to_owned(), label, to.to_owned()))
        });
        let accepting = self.accepting().into_iter().map(String::from);
        (self.names[0].to_owned(), accepting.collect(), edges.collect())
    }

    fn name(&self, name: &str, quoted: bool) -> String {
        // After `accept`, brackets around what is no state elsewhere are simply a set.
        let is_set = name.starts_with(['{', '(', '['])
            && !self.arrows.iter().any(|arrow| self.ends(arrow).contains(&name));
        // Likewise, `accept ∅` says that nothing accepts.
        let is_nothing = ["none", "empty", "nothing", "phi", "∅", "-"].contains(&name)
            && !self.arrows.iter().any(|arrow| self.ends(arrow).contains(&name));
        if quoted || is_set || is_nothing || ALWAYS_QUOTED.contains(&name) {
            format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
        } else {
            name.to_owned()
        }
    }

    fn labels(&self, arrow: &RandomEdge) -> Vec<String> {
        let symbols = self.symbols(arrow);
        let is_plain = self.alphabet.chars().all(|symbol| symbol.is_ascii_alphanumeric());
        let each = |symbol: &char| match symbol {
            ',' | '-' => format!("'{symbol}'"),
            _ => symbol.to_string(),
        };
        match arrow.label_spelling {
            _ if symbols.is_empty() => {
                vec![["ε", "eps", "λ", "Epsilon"][arrow.label_spelling].into()]
            }
            1 if is_plain && symbols.len() == self.alphabet.len() => vec!["Σ".to_owned()],
            2 if is_plain => vec![format!("[{}]", symbols.iter().format(""))],
            3 => symbols.iter().map(each).collect(),
            _ => vec![symbols.iter().map(each).join(",")],
        }
    }

    fn edges(&self, arrow: &RandomEdge, quoted: bool) -> Vec<String> {
        let [p, q] = self.ends(arrow).map(|name| self.name(name, quoted));
        let mut labels = self.labels(arrow);
        if arrow.spelling >= 10 && self.symbols(arrow).len() > 1 && labels[0].contains(',') {
            // A triple has room for one label.
            labels = self.labels(&RandomEdge { label_spelling: 3, ..arrow.clone() });
        }
        let edge = |a: String| match arrow.spelling {
            0 => format!("{p} -{a}-> {q}"),
            1 => format!("{p} {a} {q}"),
            2 => format!("{p}-{a}->{q}"),
            3 => format!("{p} --{a}--> {q}"),
            4 => format!("d({p},{a})={q}"),
            5 => format!("δ({p}, {a}) = {q}"),
            6 => format!("({p},{a})->{q}"),
            7 => format!("{p} {a} -> {q}"),
            8 => format!("{p} {a}→{q}"),
            9 => format!("{p},{a} -> {q}"),
            10 => format!("{p},{a},{q}"),
            11 => format!("{p}, {a}, {q}"),
            _ => format!("({p},{a},{q})"),
        };
        labels.into_iter().map(edge).collect()
    }

    fn line(&self, quoted: bool) -> String {
        let [start, accept, nothing] = self.keywords;
        let accepting = self.accepting().iter().map(|name| self.name(name, quoted)).collect_vec();
        let list = match self.list_spelling {
            _ if accepting.is_empty() => if quoted { "{ }" } else { nothing }.to_owned(),
            0 => accepting.join(" "),
            1 => accepting.join(","),
            2 => accepting.join(", "),
            3 => format!("{{{}}}", accepting.join(",")),
            _ => accepting.join(&format!("; {accept}")),
        };
        let mut parts =
            self.arrows.iter().flat_map(|arrow| self.edges(arrow, quoted)).collect_vec();
        let lists =
            [format!("{accept}{list}"), format!("{start}{}", self.name(self.names[0], quoted))];
        for (list, place) in lists.into_iter().zip(self.list_places) {
            parts.insert(place.index(parts.len() + 1), list);
        }
        parts.join(if quoted { "; " } else { self.separator })
    }

    fn read(&self, line: &str) -> Result<NamedAutomatonParts, SyntaxError> {
        let alphabet = self.alphabet.chars().collect();
        let Value::Automaton(read) =
            AnswerForm::Automaton(&alphabet).read(line, PlusMeaning::Union)?
        else {
            panic!("{line} is no automaton");
        };
        let name = |state| read.name(state).to_owned();
        let edges = read.edges().iter().map(|edge| match edge.label {
            Label::Symbol(symbol) => (name(edge.from), Some(symbol), name(edge.to)),
            Label::Epsilon => (name(edge.from), None, name(edge.to)),
        });
        let meaning: NamedAutomatonParts =
            (name(read.start()), read.accepting().iter().map(name).collect(), edges.collect());
        let ends = meaning.2.iter().flat_map(|(from, _, to)| [from, to]);
        assert_eq!(ends.chain(&meaning.1).chain([&meaning.0]).unique().count(), read.state_count());
        Ok(meaning)
    }
}

fn check(test: impl Fn(Case) -> Result<(), TestCaseError>) {
    let config = Config {
        cases: CASES,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new(config).run(&cases(), test).unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn a_line_is_never_read_as_another_automaton_and_most_are_read() {
    let refused = Cell::new(0);
    check(|case| {
        let line = case.line(false);
        match case.read(&line) {
            Ok(read) => prop_assert_eq!(read, case.meaning(), "{}", line),
            Err(_) => refused.set(refused.get() + 1),
        }
        Ok(())
    });
    assert!(refused.get() < CASES / 5, "{} of {CASES} were refused", refused.get());
}

#[test]
fn a_line_with_its_names_in_quotes_is_always_read() {
    check(|case| {
        let line = case.line(true);
        prop_assert_eq!(case.read(&line), Ok(case.meaning()), "{}", line);
        Ok(())
    });
}

#[test]
fn what_kleene_writes_is_read_back_with_the_same_names() {
    check(|case| {
        let alphabet = case.alphabet.chars().collect();
        let form = AnswerForm::Automaton(&alphabet);
        let line =
            form.write(&form.read(&case.line(true), PlusMeaning::Union)?, PrintOptions::default());
        prop_assert_eq!(case.read(&line), Ok(case.meaning()), "{}", line);
        Ok(())
    });
}
