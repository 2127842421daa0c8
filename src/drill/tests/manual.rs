//! The manual names the same steps, fields, settings and mistakes as the code.

use std::collections::BTreeSet;

use super::*;

const PAGE: &str = include_str!("../../../docs/drills.md");

fn section(title: &str) -> &'static str {
    PAGE.split("\n## ").find(|section| section.starts_with(title)).unwrap()
}

fn in_backticks(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

/// The names in the first two columns of each row of a table.
fn rows(section: &str) -> BTreeSet<Vec<&str>> {
    let rows = section.lines().filter(|line| line.starts_with("| `"));
    rows.map(|row| row.split('|').take(3).flat_map(in_backticks).collect()).collect()
}

#[test]
fn each_kind_has_its_steps_settings_and_mistakes_listed() {
    for kind in KINDS {
        let section = section(&format!("`{}`", kind.name));
        let mut asked = BTreeSet::new();
        for problem in generated(kind, 3) {
            solve(kind.start(&problem).unwrap(), |question, _| {
                let step = question.step();
                let fields = step.fields.iter().map(|(field, _)| *field);
                asked.insert([step.name].into_iter().chain(fields).collect_vec());
            });
        }
        if let Some(other) = kind.tests.includes_steps_of {
            asked = &asked - &rows(self::section(&format!("`{other}`")));
        }
        assert_eq!(rows(section), asked);

        let codes = kind.mistakes().map(|mistake| mistake.code).collect_vec();
        assert_eq!(in_backticks(section.split_once("Mistakes:").unwrap().1), codes);
        for value in kind.choices().flat_map(|(_, words)| words) {
            assert!(section.contains(&format!("{value}`")), "{kind:?} {value}");
        }
    }
}

#[test]
fn each_mistake_is_explained() {
    let codes = KINDS.iter().flat_map(|kind| kind.mistakes()).map(|mistake| vec![mistake.code]);
    assert_eq!(rows(section("Mistakes")), codes.collect());
}
