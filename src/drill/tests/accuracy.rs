//! How often the tutor's diagnosis is true, measured with simulated students.
//!
//! `cargo test --lib accuracy -- --nocapture` prints the figures.

use super::faulty::{self, Habit, LABEL_MISTAKES, SetTask, WAYS};
use super::guesses::guesses;
use super::student::typed;
use super::*;
use crate::drill::answer::Value;
use crate::drill::{CheckedAnswer, Diagnosis, DiagnosisDetail, Question};
use crate::notation::{Notation, PrintOptions};
use crate::random::SeededRng;
use crate::regex::Regex;
use crate::testing::regex;

/// `None` unless `value` is marked wrong.
fn diagnosis_of(
    question: &Question,
    value: &Value,
    disclosure: DiagnosisDetail,
) -> Option<Diagnosis> {
    let style = PrintOptions::default();
    match question.check(&typed(question, value, style), Notation::Standard) {
        Ok(CheckedAnswer::Wrong(wrong)) => Some(question.diagnose(&wrong, disclosure, style)),
        _ => None,
    }
}

/// Wrong answers by how many mistakes went into them, less one.
#[derive(Default)]
struct Tally {
    wrong: [usize; 2],
    named: [usize; 2],
    named_truly: [usize; 2],
}

impl Tally {
    /// Tries each of `codes` alone, and as many pairs. A pair counts only if both change the answer.
    fn add(
        &mut self,
        question: &Question,
        codes: &[&'static str],
        rng: &mut SeededRng,
        answer: impl Fn(&[Habit]) -> Option<Value>,
    ) {
        for &code in codes {
            let first = (code, rng.below(WAYS));
            let second = (*rng.pick(codes), rng.below(WAYS));
            self.count(question, &[code], answer(&[first]));
            let both = answer(&[first, second]).filter(|both| {
                second.0 != code
                    && [first, second]
                        .iter()
                        .all(|&one| answer(&[one]).is_some_and(|it| it != *both))
            });
            self.count(question, &[code, second.0], both);
        }
    }

    fn count(&mut self, question: &Question, made: &[&str], answer: Option<Value>) {
        let Some(answer) = answer else { return };
        let Some(said) = diagnosis_of(question, &answer, DiagnosisDetail::Specific) else { return };
        // A reversed DFA, say, is seldom a DFA, and then has this fault as well.
        let is_nfa = matches!(&answer, Value::Automaton(it) if !it.is_deterministic());
        self.wrong[made.len() - 1] += 1;
        if let Some(named) = said.mistake {
            self.named[made.len() - 1] += 1;
            self.named_truly[made.len() - 1] += usize::from(
                made.contains(&named.code) || is_nfa && named.code == "not-deterministic",
            );
        }
    }
}

/// R1 to R4, as the third hint lists them.
fn labels_of(question: &Question) -> Option<[Regex; 4]> {
    let hint = question.coaching(PrintOptions::default()).almost;
    let listed = hint.strip_prefix("R1")?.split_once(". Put")?.0.split(", ");
    listed.map(|it| regex(it.rsplit("= ").next().unwrap())).collect_array()
}

fn tally_of(kind: &Kind) -> Tally {
    let (mut tally, mut rng) = (Tally::default(), SeededRng::new(3));
    let mut count = 0;
    for (seed, level) in iproduct!(0.., Level::ALL) {
        let problem = kind.generate(level, seed, &Problem::default()).unwrap().problem;
        solve(kind.start(&problem).unwrap(), |question, _| {
            count += 1;
            let task = kind
                .tests
                .moves_sets
                .then(|| SetTask::of(&problem.given().automaton, &question.step()))
                .flatten();
            if let Some(task) = task {
                let answer = |habits: &[Habit]| {
                    Some(Value::States(task.answer(habits)?.into_iter().collect()))
                };
                tally.add(question, &SetTask::MISTAKES, &mut rng, answer);
            } else if let Some(labels) = labels_of(question) {
                let answer =
                    |habits: &[Habit]| faulty::label(labels.each_ref(), habits).map(Value::from);
                tally.add(question, &LABEL_MISTAKES, &mut rng, answer);
            } else {
                // These steps have no second statement of their mistakes, so the tutor's own is used.
                for (mistake, answers) in question
                    .traps()
                    .into_iter()
                    .into_group_map()
                    .into_iter()
                    .sorted_by_key(|it| it.0.code)
                {
                    tally.count(question, &[mistake.code], Some(rng.pick(&answers).clone()));
                }
            }
        });
        if count > 250 {
            break;
        }
    }
    tally
}

#[test]
fn a_named_mistake_was_made_and_most_single_ones_are_named() {
    let share = |part: usize, whole: usize| 100.0 * part as f64 / whole.max(1) as f64;
    let (mut precisions, mut recalls) = (Vec::new(), Vec::new());
    for kind in Kind::with_generators() {
        let Tally { wrong, named, named_truly } = tally_of(kind);
        let precision = (named_truly.iter().sum::<usize>(), named.iter().sum::<usize>());
        println!(
            "{:15} {wrong:?} wrong; names true {:.1}% ({:.1}% of {} on pairs); singles named {:.1}%",
            kind.name,
            share(precision.0, precision.1),
            share(named_truly[1], named[1]),
            named[1],
            share(named_truly[0], wrong[0])
        );
        precisions.push(precision);
        recalls.push((named_truly[0], wrong[0]));
    }
    let [precision, recall] = [precisions, recalls].map(|shares| {
        share(shares.iter().map(|it| it.0).sum(), shares.iter().map(|it| it.1).sum())
    });
    println!("all: names true {precision:.1}%; singles named {recall:.1}%");
    assert!(precision >= 95.0 && recall >= 90.0);
}

/// A sentence with an empty reason would end in a colon, or be no more than a count.
#[test]
fn every_random_wrong_answer_gets_a_reason() {
    let (mut rng, mut count, mut unexplained) = (SeededRng::new(4), 0, Vec::new());
    for kind in KINDS {
        for problem in generated(kind, 1).into_iter().step_by(3) {
            let drill = kind.start(&problem).unwrap();
            let total_steps = drill.steps_left();
            solve(drill, |question, _| {
                let guess = rng.pick(&guesses(question)).clone();
                for disclosure in [DiagnosisDetail::Specific, DiagnosisDetail::General] {
                    let Some(Diagnosis { text, .. }) = diagnosis_of(question, &guess, disclosure)
                    else {
                        continue;
                    };
                    let is_empty = text.contains(": .") || text.contains("but .");
                    if is_empty || text.split(' ').count() <= 5 {
                        unexplained.push(format!("{} {}: {text}", kind.name, question.step().key));
                    }
                    count += 1;
                    if disclosure == DiagnosisDetail::Specific && rng.below(4 * total_steps) < 3 {
                        let (asked, guess) = (
                            question.coaching(PrintOptions::default()).question,
                            typed(question, &guess, PrintOptions::default()),
                        );
                        println!("{asked}\n  > {guess}\n  {text}");
                    }
                }
            });
        }
    }
    println!("{count} replies");
    assert!(unexplained.is_empty(), "{unexplained:#?}");
}
