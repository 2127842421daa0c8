use super::*;
use crate::drill::GivenLanguage;
use crate::drill::tests::every_options;
use crate::exercise::PosedExercise;
use crate::testing::{crate_regex, plain_accepts, same_language, words};

fn kind(name: &str) -> &'static Kind {
    Kind::named(name).unwrap()
}

fn class(kind: &'static Kind, level: Level, options: &Problem, size: u64) -> Vec<PosedExercise> {
    let exercise = |seed| Exercise::generated_with(kind, level, seed, options.clone());
    (0..size).map(|seed| exercise(seed).pose(None).unwrap()).collect()
}

/// All that a stored answer depends on, in a form that no printer of the product has a say in.
fn substance(kind: &Kind, problem: &Problem) -> String {
    let given = |given: &GivenLanguage| match &given.regex {
        Some(regex) if kind.tests.depends_on_regex => crate_regex(regex).to_string(),
        _ => {
            let nfa = &given.automaton;
            let edges = nfa.edges().iter().map(|edge| {
                let symbol = nfa.alphabet().iter().find(|&symbol| edge.label == symbol.into());
                format!("{}{}{}", nfa.name(edge.from), symbol.unwrap_or('ε'), nfa.name(edge.to))
            });
            let accepting = nfa.names().list(nfa.accepting()).concat();
            format!("{} {accepting} {}", nfa.name(nfa.start()), edges.format(","))
        }
    };
    let givens = problem.languages().map(|(_, it)| {
        it.description.as_ref().map_or_else(|| given(it), |it| it.text().to_owned())
    });
    let choices = problem.choices().map(|(_, word)| word.to_owned());
    let others = problem.values.values().filter_map(|value| match value {
        YamlKeyValue::Word(word) | YamlKeyValue::Text(word) => Some(word.clone()),
        YamlKeyValue::StateNames(names) => Some(names.join(",")),
        YamlKeyValue::Count(count) => Some(count.to_string()),
        YamlKeyValue::Minimal => Some("minimal".to_owned()),
        YamlKeyValue::Options(options) => Some(
            options
                .iter()
                .flat_map(|it| it.text.clone().into_iter().chain(it.language.as_ref().map(given)))
                .join(" / "),
        ),
        YamlKeyValue::Choice(_) | YamlKeyValue::Language(_) => None,
    });
    itertools::chain!(givens, choices, others).join("; ")
}

/// Keys that format 1 did not have. Without them, seeds must give what they gave then.
const LATER_KEYS: [&str; 1] = ["given"];

fn digest(kind: &'static Kind, options: &[Problem]) -> String {
    let posed =
        iproduct!(Level::ALL, options).flat_map(|(level, options)| class(kind, level, options, 40));
    let all = posed.map(|posed| substance(kind, &posed.problem)).join("\n");
    format!("{:02x}", Sha256::digest(all).iter().take(6).format(""))
}

/// If this fails, stored submissions would be graded against other exercises than were answered.
#[test]
fn a_seed_gives_the_same_exercise_for_ever() {
    for kind in Kind::with_generators() {
        let (mut first, mut all) = (vec![Problem::default()], vec![Problem::default()]);
        all.extend(every_options(kind));
        let without_later_keys = every_options(kind).into_iter().map(|mut options| {
            options.values.retain(|key, _| !LATER_KEYS.contains(key));
            options
        });
        first.extend(without_later_keys.unique_by(|options| format!("{options:?}")));
        let later = (all.len() > first.len()).then(|| digest(kind, &all));
        let digests = [digest(kind, &first)].into_iter().chain(later).join(" ");
        assert_eq!(digests, kind.tests.seed_digest, "{kind:?}");
    }
}

#[test]
fn a_name_gives_the_same_seed_for_ever() {
    assert_eq!(personal_seed("quiz", Some("student 1")), 0x2df7_9120_8d13_bc6e);
    assert_eq!(personal_seed("quiz", None), 0x916d_6375_1882_1ded);
}

#[test]
fn only_an_exercise_without_a_seed_depends_on_the_student() {
    let variants = |seed| {
        let source =
            ExerciseSource::Generated { level: Level::Hard, seed, options: Problem::default() };
        let exercise = Exercise { source, ..Exercise::generated(kind("subset"), Level::Hard, 0) };
        let posed =
            [None, Some("a"), Some("b"), Some("a")].map(|name| exercise.pose(name).unwrap());
        posed.iter().map(|posed| substance(posed.kind, &posed.problem)).unique().count()
    };
    assert_eq!((variants(None), variants(Some(7))), (3, 1));
}

#[test]
fn every_option_is_kept_and_variants_are_alike_and_small() {
    for (kind, level) in iproduct!(Kind::with_generators(), Level::ALL) {
        for options in every_options(kind) {
            let class = class(kind, level, &options, 100);
            let (fewest, most) =
                class.iter().map(|posed| posed.drill.steps_left()).minmax().into_option().unwrap();
            let unpredictable = (kind.hooks.unpredictable_options)();
            let is_meant_to_vary =
                unpredictable.choices().any(|it| options.choices().contains(&it));
            let band = if is_meant_to_vary {
                most
            } else if options.is_guided() {
                6
            } else {
                2
            };
            assert!(most - fewest <= band && most <= 60, "{}: {fewest} to {most}", class[0].id);
            for PosedExercise { id, problem, title, prompt, drill, .. } in class {
                assert!(
                    problem.steps == options.steps && problem.choices().eq(options.choices()),
                    "{id}"
                );
                assert!(title.chars().count() <= 40 && prompt.chars().count() <= 156, "{prompt}");
                for given in drill.givens().iter().filter(|given| given.regex.is_none()) {
                    assert!(given.automaton.state_count() <= 4 + level as usize, "{id}");
                }
            }
        }
    }
}

#[test]
fn a_class_of_300_has_mostly_different_variants() {
    for (kind, level) in iproduct!(Kind::with_generators(), Level::ALL) {
        let class = class(kind, level, &Problem::default(), 300);
        let distinct = class.iter().map(|posed| substance(kind, &posed.problem)).unique().count();
        assert!(distinct >= 250, "{}: {distinct}", class[0].id);
    }
}

#[test]
fn every_state_of_a_generated_nfa_matters() {
    let names = ["trace", "subset", "remove-epsilon", "closure", "eliminate", "paths"];
    for (name, level) in iproduct!(names, Level::ALL) {
        for posed in class(kind(name), level, &Problem::default(), 50) {
            let nfa = &posed.problem.given().automaton;
            for lost in nfa.states().skip(1) {
                let rest = nfa.states().filter(|&state| state != lost).collect_vec();
                assert!(!same_language(nfa, &nfa.renumbered(&rest)), "{}", posed.id);
            }
        }
    }
}

#[test]
fn the_hard_level_holds_the_traps() {
    for (name, code) in [
        ("trace", "closure-one-hop"),
        ("subset", "closure-one-hop"),
        ("subset", "kept-stuck-state"),
        ("remove-epsilon", "closure-one-hop"),
        ("complement", "swapped-in-nfa"),
        ("product", "other-operation"),
        ("eliminate", "loop-omitted"),
        ("paths", "accepting-state-missed"),
        ("minimize", "ran-ahead"),
    ] {
        let mistake = kind(name).mistake(code).unwrap();
        let class = class(kind(name), Level::Hard, &Problem::default(), 40);
        let trapped =
            class.into_iter().filter(|posed| sets_trap(posed.drill.clone(), mistake).unwrap());
        assert!(trapped.count() >= 38, "{name} {code}");
    }
}

#[test]
fn every_faulty_method_can_be_aimed_at() {
    // These two are faults of an answer's form, which no exercise invites more than another.
    let unaimable = ["not-deterministic", "too-many-states"];
    for kind in Kind::with_generators() {
        for (mistake, seed) in kind.mistakes().cartesian_product([1, u64::MAX]) {
            let aimed = Exercise::aimed_at(kind, mistake, seed);
            assert_eq!(aimed.is_none(), unaimable.contains(&mistake.code), "{kind:?} {mistake:?}");
        }
    }
    let precedence = kind("thompson").mistake("precedence").unwrap();
    let id = Exercise::aimed_at(kind("thompson"), precedence, 1).unwrap().id;
    assert!(id.starts_with("thompson-medium-guided-"), "{id}");
    assert!(Exercise::aimed_at(kind("subset"), precedence, 1).is_none());
}

/// Whether `word` is as `clause` says, going by its English alone.
fn fits(clause: &str, word: &str) -> bool {
    if let Some((first, second)) = clause.trim_end_matches(", or both").split_once(", or that ") {
        return fits(first, word) || fits(second, word);
    }
    if let Some((first, second)) = clause.split_once(" and that ") {
        return fits(first, word) && fits(second, word);
    }
    let number =
        |name| 1 + ["one", "two", "three", "four"].iter().position(|n| *n == name).unwrap();
    let count = |what: &str| match what {
        "symbols" => word.len(),
        symbol => word.matches(&symbol[..1]).count(),
    };
    match clause.split(' ').collect_vec()[..] {
        ["do", "not", ref rest @ ..] => !fits(&rest.join(" "), word),
        ["begin", "with", part] => word.starts_with(part),
        ["end", "in", part] => word.ends_with(part),
        ["contain", "the", "symbol" | "substring", part] => word.contains(part),
        ["have", "exactly", amount, what] => count(what) == number(amount),
        ["have", "at", "least", amount, what] => count(what) >= number(amount),
        ["have", "at", "most", amount, what] => count(what) <= number(amount),
        ["have", "an", parity, "number", "of", what] => (count(what) % 2 == 1) == (parity == "odd"),
        ["have", "a", "number", "of", what, "divisible", "by", "three"] => count(what) % 3 == 0,
        ["have", parity, "length"] => (word.len() % 2 == 1) == (parity == "odd"),
        ["have", "a", "length", "divisible", "by", "three"] => word.len().is_multiple_of(3),
        ["have", symbol, "as", "their", place, "symbol"] => {
            let before = if place.starts_with("second") { 1 } else { 2 };
            let found = match place.ends_with("-to-last") {
                true => word.chars().nth_back(before),
                false => word.chars().nth(before),
            };
            found == symbol.chars().next()
        }
        ["have", next, "directly", "after", "every", symbol] => {
            word.match_indices(symbol).all(|(at, _)| word[at + 1..].starts_with(next))
        }
        ["have", "no", later, "anywhere", "after", "any", symbol] => {
            word.split_once(symbol).is_none_or(|(_, rest)| !rest.contains(later))
        }
        _ => panic!("unknown English: {clause}"),
    }
}

#[test]
fn a_design_prompt_is_true_of_its_reference() {
    for level in Level::ALL {
        for PosedExercise { prompt, problem, .. } in
            class(kind("design"), level, &Problem::default(), 400)
        {
            let GivenLanguage { automaton, regex, .. } = problem.given();
            let (head, clause) = prompt.trim_end_matches('.').split_once(" that ").unwrap();
            assert!(head.ends_with(&automaton.alphabet().to_string()), "{prompt}");
            let regex = regex.as_ref().map(crate_regex);
            for word in words(automaton.alphabet(), 11 - 2 * automaton.alphabet().len()) {
                let inside = fits(clause, &word);
                assert_eq!(plain_accepts(automaton, &word), inside, "{prompt} {word}");
                assert!(regex.iter().all(|regex| regex.is_match(&word) == inside), "{prompt}");
            }
        }
    }
}
