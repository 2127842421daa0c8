//! The score that a student saw is the score that the grader finds, whatever they did.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use super::forged::forged;
use crate::drill::tests::every_options;
use crate::drill::{Kind, Problem};
use crate::exercise::{ExamRules, Exercise, ExerciseSet, ExerciseSource, Level};
use crate::grading::GradeDetail;
use crate::grading::replay::ActVerdict;
use crate::notation::Notation;
use crate::random::SeededRng;
use crate::session::tests::*;
use crate::session::*;

const SITTINGS_OF_EACH_KIND: usize = 12;

/// A student who does anything that the tutor lets them, and keeps their own account of it.
struct SimulatedStudent {
    set: ExerciseSet,
    path: PathBuf,
    rng: SeededRng,
    /// For each step that is scored: what is left of its credit, and whether it is done.
    account: BTreeMap<String, (f64, bool)>,
}

impl SimulatedStudent {
    fn new(kind: &'static Kind, options: Problem, path: PathBuf, mut rng: SeededRng) -> Self {
        let level = *rng.pick(&[Level::Easy, Level::Medium]);
        let source = ExerciseSource::Generated { level, seed: None, options };
        let id = format!("own-{}", rng.below(1000));
        let exercise = Exercise { id, source, points: 3.0, ..Exercise::generated(kind, level, 0) };
        let attempts = rng.between(1, 5) as u32;
        let exam =
            ExamRules { minutes: None, attempts, hints: rng.chance(70), ..ExamRules::default() };
        let set = ExerciseSet { exam, exercises: vec![exercise], ..set("", &[PAIR]) };
        Self { set, path, rng, account: BTreeMap::new() }
    }

    /// Another window on the same file, in a notation of its own.
    fn window(&mut self) -> ExerciseSession {
        let exam =
            Exam::prepare(&self.set, "Ada".parse().unwrap(), self.path.clone(), Clock::system())
                .unwrap();
        let (notation, ascii) = (*self.rng.pick(&Notation::ALL), self.rng.chance(30));
        let mut list = ExerciseList::exam(self.set.clone(), exam).printed_in(Some(notation), ascii);
        list.begin().unwrap();
        list.open(0).unwrap()
    }

    fn next_line(&mut self, session: &ExerciseSession) -> Option<String> {
        let question = session.question()?;
        let (expected, traps) = (question.expected(), question.traps());
        let right = expected.form.write(&expected.clone().into_model().unwrap(), session.style());
        Some(match self.rng.below(20) {
            0 | 1 => ":hint".to_owned(),
            2 => ":show".to_owned(),
            3 | 4 => ":undo".to_owned(),
            5..=8 if !traps.is_empty() => {
                expected.form.write(&self.rng.pick(&traps).1, session.style())
            }
            9 | 10 => {
                let guesses = ["{}", "yes", "no", "a+b", "0+1", "((", "q1", "B", "2", "é\u{1b}\""];
                (*self.rng.pick(&guesses)).to_owned()
            }
            11 => right.replace('|', "+"),
            _ => right,
        })
    }

    /// Says whether the window has now seen all that is in the file.
    fn act(&mut self, session: &mut ExerciseSession) -> bool {
        for _ in 0..self.rng.below(3) {
            session.turn(self.rng.chance(50));
        }
        let Some(line) = self.next_line(session) else { return false };
        let is_free = session.question().unwrap().expected().form.is_free_choice();
        let key = step(session);
        let (cost, closes) = match say(session, &line) {
            Reply::Refused(_) => return false,
            Reply::Undone => return true,
            _ if is_free => return true,
            Reply::Correct { .. } => (0.0, true),
            Reply::Shown(_) | Reply::Wrong { filled_in: Some(_), .. } => (1.0, true),
            Reply::Wrong { .. } => (0.25, false),
            Reply::Hint { level, .. } if level < 3 => (0.25, false),
            Reply::Hint { .. } => (self.cost_of_last_hint(&key), false),
            _ => (0.0, false),
        };
        let (credit, done) = self.account.entry(key).or_insert((1.0, false));
        assert!(!*done, "a step came twice");
        (*credit, *done) = (f64::max(*credit - cost, 0.0), closes);
        true
    }

    /// The third hint costs only the first time.
    fn cost_of_last_hint(&mut self, key: &str) -> f64 {
        let again = self.account.insert(format!("third hint at {key}"), (0.0, false)).is_some();
        if again { 0.0 } else { 0.25 }
    }

    /// Works in two windows, and gives the attempt as it was last on the screen.
    fn work(&mut self) -> Attempt {
        let mut windows = [self.window(), self.window()];
        let mut seen = windows[0].attempt().clone();
        let patience = if self.rng.chance(25) { self.rng.below(15) } else { 2000 };
        for _ in 0..patience {
            let session = &mut windows[usize::from(self.rng.chance(15))];
            if self.rng.chance(8) {
                *session = self.window();
            }
            if self.act(session) {
                seen = session.attempt().clone();
            }
            if seen.is_finished() {
                break;
            }
        }
        seen
    }
}

#[test]
fn the_replayed_score_is_the_one_that_was_seen() {
    let folder = tempfile::tempdir().unwrap();
    for (kind, seed) in Kind::with_generators().zip((0..).step_by(1000)) {
        let (mut options, mut partly_right) = (every_options(kind), 0);
        SeededRng::new(seed).shuffle(&mut options);
        for (options, seed) in options.into_iter().cycle().zip(seed..).take(SITTINGS_OF_EACH_KIND) {
            let path = folder.path().join(seed.to_string());
            let mut student = SimulatedStudent::new(kind, options, path, SeededRng::new(seed));
            let seen = student.work();
            for detail in [GradeDetail::Scores, GradeDetail::Answers] {
                let grade = super::grade_file(&student.set, &student.path, detail);
                let replayed = (grade.score, grade.error, grade.exercises[0].penalties);
                assert_eq!(replayed, (Some(seen.score() * 3.0), None, seen.penalties()), "{seed}");
            }
            let done = student.account.values().filter(|(_, done)| *done);
            let by_the_rule =
                done.map(|(credit, _)| credit).sum::<f64>() / seen.progress().1 as f64;
            // Only a design earns something for a wrong answer.
            let as_ruled = seen.score() == by_the_rule;
            // A wrong claim has a rule of its own, which `tests/cli/languages.rs` checks.
            let as_ruled = as_ruled || kind.name == "regularity";
            assert!(as_ruled || (kind.name == "design" && seen.score() > by_the_rule), "{seed}");
            partly_right += usize::from(0.0 < by_the_rule && by_the_rule < 1.0);
        }
        assert!(partly_right > 0, "{kind:?}");
    }
}

/// The verdict and score for one answer to a design of `language`, in a submission whose entries
/// name the current rules, or name none, as those of format 1 do.
fn graded(language: &str, text: &str, is_format_1: bool) -> (ActVerdict, f64) {
    let exercise = format!("\n  - {{id: own, kind: design, prompt: Design it., {language}}}");
    let (folder, set) = (tempfile::tempdir().unwrap(), set("notation: programmer", &[&exercise]));
    let path = folder.path().join("out");
    let exam = Exam::prepare(&set, "Ada".parse().unwrap(), path.clone(), Clock::system()).unwrap();
    let mut list = ExerciseList::exam(set.clone(), exam);
    list.begin().unwrap();
    say(&mut list.open(0).unwrap(), text);
    let stored = forged(&fs::read_to_string(&path).unwrap(), |lines| {
        if is_format_1 {
            lines[1].as_object_mut().unwrap().shift_remove("rules").unwrap();
        }
    });
    let path = folder.path().join("stored");
    fs::write(&path, stored).unwrap();
    let grade = super::grade_file(&set, &path, GradeDetail::Answers);
    assert_eq!(grade.error, None);
    (grade.answers.unwrap()[0].verdict, grade.score.unwrap())
}

#[test]
fn a_misread_answer_of_format_1_keeps_its_verdict_and_score() {
    let dfa = "start A; accept final; A a final; A b B; B a B; B b B; final a final; final b final";
    let misread_dfa = "start A; accept {A,B,final}; A a final; A b B; B a B; B b B";
    for (language, typed, misread) in [
        ("answer: dfa, regex: 'a(a|b)*'", dfa, misread_dfa),
        ("answer: regex, regex: 'a(a|b)b'", "a.b", "ab"),
    ] {
        let then = graded(language, typed, true);
        assert_eq!(then, (ActVerdict::Wrong, graded(language, misread, false).1), "{typed}");
        assert_eq!(graded(language, typed, false), (ActVerdict::Correct, 1.0), "{typed}");
    }
}
