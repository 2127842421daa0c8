//! How answers are written, for the help and for steps that start from a blank page.

use crate::drill::answer::Form;
use crate::table::{Cell, Role, Table};

type Examples = &'static [(&'static str, &'static str)];

const SETS: Examples = &[
    ("{A,B}  a b  AB", "a set of states"),
    ("q0q1  0 1", "the set {q0,q1}"),
    ("-  {}", "the empty set"),
];

const REGEXES: Examples = &[
    ("a|b", "either"),
    ("ab", "one, then the other"),
    ("a*  a^+  a?", "any number, one or more, at most one"),
    ("a{3}  a{2,4}", "three, and two to four"),
    ("()", "the empty word"),
    ("{}", "no word at all"),
];

const AUTOMATA: Examples = &[
    ("start A;", "any names will do"),
    ("accept B C;", "or accept none"),
    ("A 0 B;", "from A on 0 to B"),
    ("B 0,1 C;", "on either symbol"),
    ("C eps A", "an NFA's ε-move"),
];

fn table(examples: impl IntoIterator<Item = &'static (&'static str, &'static str)>) -> Table {
    let rows = examples
        .into_iter()
        .map(|&(typed, meaning)| vec![typed.into(), Cell::new(meaning, Role::Spent)]);
    Table::of_rows(rows).captioned("How to write it")
}

pub fn of_everything() -> Table {
    table([SETS, REGEXES, AUTOMATA].into_iter().flatten())
}

pub fn of_form(form: &Form) -> Option<Table> {
    match form {
        Form::Regex(_) => Some(table(REGEXES)),
        Form::Automaton(_) => Some(table(AUTOMATA)),
        _ => None,
    }
}
