//! Checks the source against the map in docs/architecture.md.

#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use itertools::Itertools;
use regex::Regex;
use walkdir::WalkDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A source file without its comments and its tests.
struct ProductFile {
    /// Its module's path from the root of the crate, such as `["tui", "app"]`.
    module: Vec<String>,
    code: String,
}

fn product_files() -> Vec<ProductFile> {
    let src = Path::new(ROOT).join("src");
    let test_items = Regex::new(r"(?ms)^#\[cfg\(test\)\]\n(#[^\n]*\n)*([^\n]*;$|.*?^\})").unwrap();
    let comments = Regex::new(r"(?m)^\s*//.*$").unwrap();
    let paths = WalkDir::new(&src).into_iter().map(|entry| entry.unwrap().into_path());
    let files = paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(|path| {
        let name = path.strip_prefix(&src).unwrap().with_extension("");
        let module = name.iter().map(|part| part.to_string_lossy().into_owned());
        let text = fs::read_to_string(&path).unwrap().replace('\r', "");
        let code = test_items.replace_all(&comments.replace_all(&text, ""), "").into_owned();
        ProductFile { module: module.filter(|part| part != "mod").collect(), code }
    });
    let is_product = |file: &ProductFile| {
        !file.module.iter().any(|part| part.ends_with("tests"))
            && !["lib", "main", "testing"].contains(&file.module[0].as_str())
    };
    files.filter(is_product).collect()
}

/// The names that follow `prefix::` in `code`, also where they stand in braces.
fn names_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let path = Regex::new(&format!(r"\b{prefix}::(\w+|\{{[^;]*;)")).unwrap();
    let name = Regex::new(r"\w+").unwrap();
    let paths = path.captures_iter(code).filter_map(|found| found.get(1));
    paths.flat_map(|path| name.find_iter(path.as_str())).map(|it| it.as_str().to_owned()).collect()
}

/// The row of each module in the map, counted from the top.
fn floors() -> BTreeMap<String, usize> {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let rows = page.split("```").nth(1).unwrap().lines().skip(1).enumerate();
    rows.flat_map(|(floor, row)| {
        row.split("  ").next().unwrap().split(", ").map(move |module| (module.to_owned(), floor))
    })
    .collect()
}

#[test]
fn the_map_names_every_module() {
    let modules = product_files().into_iter().map(|file| file.module[0].clone());
    assert_eq!(modules.collect::<BTreeSet<_>>(), floors().into_keys().collect());
}

#[test]
fn a_module_uses_only_those_below_it() {
    let floors = floors();
    for ProductFile { module, code } in product_files() {
        let root =
            format!("(crate|{})", vec!["super"; module.len()].join("::")).replace('(', "(?:");
        for used in names_after(&root, &code).into_iter().filter(|used| *used != module[0]) {
            let is_above = floors.get(&used).is_some_and(|floor| *floor <= floors[&module[0]]);
            assert!(!is_above, "{} uses {used}", module.join("::"));
        }
    }
}

#[test]
fn some_crates_are_known_in_one_place() {
    let homes = [
        ("clap", &["cli"][..]),
        ("crossterm", &["cli", "serve", "tui", "workloads"]),
        ("ratatui", &["serve", "tui"]),
        ("serde_yaml", &["format"]),
    ];
    for (file, (name, homes)) in product_files().iter().cartesian_product(homes) {
        let is_at_home = homes.contains(&file.module[0].as_str());
        assert!(
            is_at_home || names_after(name, &file.code).is_empty(),
            "{:?}: {name}",
            file.module
        );
    }
}

#[test]
fn the_parts_of_the_tui_form_no_cycle() {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for ProductFile { module, code } in product_files() {
        if let [top, part, rest @ ..] = module.as_slice()
            && top == "tui"
        {
            let root = format!("(?:crate::tui|{})", vec!["super"; rest.len() + 1].join("::"));
            let used = names_after(&root, &code).into_iter();
            let used = used.map(|name| if name == "App" { "app".to_owned() } else { name });
            uses.entry(part.clone()).or_default().extend(used.filter(|used| used != part));
        }
    }
    let uses_none_of = |parts: &BTreeMap<_, _>, used: &BTreeSet<String>| {
        used.iter().all(|name| !parts.contains_key(name))
    };
    while let Some((leaf, _)) = uses.iter().find(|(_, used)| uses_none_of(&uses, used)) {
        uses.remove(&leaf.clone());
    }
    assert_eq!(uses.into_keys().collect_vec(), [""; 0]);
}

#[test]
fn no_two_types_share_a_name() {
    let definition = Regex::new(r"(?m)^(?:pub\S* )?(?:struct|enum|trait|type) (\w+)").unwrap();
    let code = product_files().into_iter().map(|file| file.code).join("\n");
    let names = definition.captures_iter(&code).map(|found| found[1].to_owned());
    assert_eq!(names.duplicates().collect_vec(), [""; 0]);
}
