//! How answers are written, for the help and for steps that start from a blank page.

use crate::alphabet::Alphabet;
use crate::automaton::{Arrow, Edge, Label, StateId};
use crate::drill::answer::AnswerForm;
use crate::notation::PrintOptions;
use crate::regex::Regex;
use crate::table::{Cell, CellRole, Table};

/// What to type, and what it means.
type SyntaxExample = (String, String);

fn example(typed: impl Into<String>, meaning: impl Into<String>) -> SyntaxExample {
    (typed.into(), meaning.into())
}

fn sets() -> Vec<SyntaxExample> {
    vec![
        example("{A,B}  a b  AB", "a set of states"),
        example("q0q1  0 1", "the set {q0,q1}"),
        example("-  {}", "the empty set"),
    ]
}

fn regexes(alphabet: &Alphabet, style: PrintOptions) -> Vec<SyntaxExample> {
    let mut symbols = alphabet.iter().map(|symbol| Regex::symbol(symbol).print(style));
    let mut examples = Vec::new();
    if let Some(first) = symbols.next() {
        let second = symbols.next().unwrap_or_else(|| first.repeat(2));
        examples.extend([
            example(format!("{first}|{second}"), "either"),
            example(format!("{first}{second}"), "one, then the other"),
            example(
                format!("{first}*  {first}^+  {first}?"),
                "any number, one or more, at most one",
            ),
            example(format!("{first}{{3}}  {first}{{2,4}}"), "three, and two to four"),
        ]);
    }
    examples.extend([example("()", "the empty word"), example("{}", "no word at all")]);
    examples
}

fn automata(alphabet: &Alphabet, style: PrintOptions) -> Vec<SyntaxExample> {
    // The label of an arrow on the first `count` symbols, if there are so many.
    let label = |count: usize| {
        let state = StateId::new(0);
        let edge = |&symbol| Edge { from: state, label: Label::Symbol(symbol), to: state };
        let edges = alphabet.symbols().get(..count)?.iter().map(edge);
        Some(Arrow::bundle(edges, style).pop()?.label)
    };
    let examples = [
        Some(example("start A;", "any names will do")),
        Some(example("accept B C;", "or accept none")),
        label(1).map(|one| example(format!("A {one} B;"), format!("from A on {one} to B"))),
        label(2).map(|two| example(format!("B {two} C;"), "on either symbol")),
        Some(example("C eps A", "an NFA's ε-move")),
    ];
    examples.into_iter().flatten().collect()
}

fn table(examples: Vec<SyntaxExample>) -> Table {
    let rows = examples
        .into_iter()
        .map(|(typed, meaning)| vec![typed.into(), Cell::new(&meaning, CellRole::Spent)]);
    Table::of_rows(rows).captioned("How to write it")
}

/// `alphabet` is that of the open exercise, if there is one.
pub fn of_everything(alphabet: Option<&Alphabet>, style: PrintOptions) -> Table {
    let usual = Alphabet::sorted(['a', 'b']);
    let alphabet = alphabet.unwrap_or(&usual);
    table([sets(), regexes(alphabet, style), automata(alphabet, style)].concat())
}

pub fn of_form(form: &AnswerForm, style: PrintOptions) -> Option<Table> {
    let AnswerForm::Regex(alphabet) = form else { return None };
    Some(table(regexes(alphabet, style)))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn every_example_is_an_answer_over_the_alphabet() {
        let style = PrintOptions::default();
        for symbols in ["ab", "01", "x", "xyz", "()", "+*", "状態"] {
            let alphabet: Alphabet = symbols.chars().collect();
            let check = |form: AnswerForm, text: &str| {
                let read = form.read(text, style.notation.plus());
                assert!(read.is_ok(), "`{text}` over {alphabet}: {read:?}");
            };
            for (typed, _) in regexes(&alphabet, style) {
                typed.split("  ").for_each(|regex| check(AnswerForm::Regex(&alphabet), regex));
            }
            let typed = automata(&alphabet, style).into_iter().map(|(typed, _)| typed).join(" ");
            check(AnswerForm::Automaton(&alphabet), &typed);
        }
    }
}
