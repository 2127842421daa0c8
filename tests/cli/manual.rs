//! Runs the examples of the manual.
//!
//! A `yaml` block is saved under the name in its first comment. In a `console` block, each command
//! must print what follows it, standard output first, where `...` stands for anything.

use std::fs;

use itertools::Itertools;
use regex::Regex;

use crate::support::{Workspace, shipped};

/// The language and the text of each fenced block.
fn blocks_in(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(shipped(&format!("docs/{page}.md"))).unwrap().replace('\r', "");
    let blocks = text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    blocks.map(|(language, body)| (language.to_owned(), body.to_owned())).collect()
}

fn file_name(yaml: &str) -> &str {
    yaml.lines().next().and_then(|line| line.strip_prefix("# ")).expect("a name in a comment")
}

/// The name and the text of each example file.
pub fn files_in(page: &str) -> Vec<(String, String)> {
    let files = blocks_in(page).into_iter().filter(|(language, _)| language == "yaml");
    files.map(|(_, text)| (file_name(&text).to_owned(), text)).collect()
}

fn follow(page: &str) {
    let (workspace, mut commands) = (Workspace::new(), 0);
    for (language, body) in blocks_in(page) {
        if language == "yaml" {
            workspace.write(file_name(&body), &body);
            continue;
        } else if language == "csv" {
            workspace.write(file_name(&body), body.split_once('\n').unwrap().1);
        }
        for example in body.split("$ kleene ").skip(1) {
            let (line, expected) = example.split_once('\n').unwrap();
            let pattern = expected.trim_end().split("...").map(regex::escape).join(".*");
            let printed = obey(&workspace, line);
            let matches =
                Regex::new(&format!("(?s)^{pattern}$")).unwrap().is_match(printed.trim_end());
            assert!(matches, "kleene {line}\n{printed}");
            commands += 1;
        }
    }
    assert!(commands > 0);
}

fn obey(workspace: &Workspace, line: &str) -> String {
    let (line, target) = line.split_once(" > ").map_or((line, None), |(line, to)| (line, Some(to)));
    let arguments = line.split('\'').enumerate().flat_map(|(at, part)| match at % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let arguments = arguments.collect_vec();
    // The student in the manual knows every answer.
    let input = match arguments[..] {
        ["exam", set, "--student", name, ..] => workspace.model_answers(&[set, "--student", name]),
        _ => String::new(),
    };
    let run = workspace.run_with_input(&arguments, &input);
    assert!(run.status < 2, "kleene {line}\n{}", run.err);
    match target {
        Some(target) => {
            workspace.write(target, run.out);
            run.err
        }
        None => run.out + &run.err,
    }
}

#[test]
fn the_authoring_page_leads_to_a_graded_set() {
    follow("authoring");
}

#[test]
fn the_grading_page_leads_to_a_gradebook() {
    follow("grading");
    follow("class");
}

#[test]
fn the_reference_has_working_examples() {
    follow("exercise-format");
}

#[test]
fn the_pages_on_converting_have_working_examples() {
    follow("converting");
    follow("jflap");
    follow("languages");
}
