//! Submissions that no tutor would have written, sealed as if one had.

use std::fs;
use std::time::Duration;

use itertools::Itertools;
use serde_json::{Value as Json, json};

use crate::grading::{GradeDetail, SubmissionGrade};
use crate::random::SeededRng;
use crate::session::tests::*;
use crate::session::*;
use crate::session::{LogDamage, ParsedLog};

const RULES: &str = "exam: {minutes: 30, attempts: 2}";

/// The text of a submission in which `pair` has one wrong try, and `parity` is half done.
fn handed_in(rules: &str) -> String {
    let (folder, set) = (tempfile::tempdir().unwrap(), set(rules, &[PAIR, PARITY]));
    let path = folder.path().join("out");
    let exam = Exam::prepare(&set, "Adá".parse().unwrap(), path.clone(), Clock::system()).unwrap();
    let mut list = ExerciseList::exam(set, exam);
    list.begin().unwrap();
    let mut session = list.open(0).unwrap();
    say(&mut session, "B");
    let answered = session.attempt().progress().0;
    say_all(&mut session, &PAIR_ANSWERS[answered..]);
    say_all(&mut list.open(1).unwrap(), &["p", "∅∅(", "p", "q"]);
    fs::read_to_string(path).unwrap()
}

const HANDED_IN_SCORE: f64 = 5.75 / 6.0 + 0.5;

fn grade(bytes: impl AsRef<[u8]>) -> SubmissionGrade {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    super::grade_file(&set(RULES, &[PAIR, PARITY]), file.path(), GradeDetail::Answers)
}

pub fn forged(text: &str, edit: impl FnOnce(&mut Vec<Json>)) -> String {
    let mut lines = text.lines().map(|line| line.parse::<Json>().unwrap()).collect_vec();
    for line in &mut lines {
        line.as_object_mut().unwrap().shift_remove("seal");
    }
    edit(&mut lines);
    let mut chain = SealChain::new(true);
    lines.iter().map(|line| chain.line(line).unwrap()).collect()
}

#[test]
fn a_stored_score_or_verdict_changes_nothing() {
    let flattered = forged(&handed_in(RULES), |lines| {
        for line in lines {
            line["score"] = json!(100);
            line["note"] = json!({"right": true, "score": 1.0, "finished": true});
        }
    });
    assert_eq!(grade(flattered).score, Some(HANDED_IN_SCORE));
}

#[test]
fn nothing_counts_from_the_first_act_after_the_deadline() {
    let late = grade(forged(&handed_in(RULES), |lines| {
        let deadline = lines[0]["started"].as_u64().unwrap() + 30 * 60 * 1_000_000;
        (lines[3]["at"], lines[4]["at"]) = (deadline.into(), (deadline + 1).into());
    }));
    assert_eq!((late.score, &late.error), (Some(1.75 / 6.0), &None));
    assert_eq!(late.notes, ["8 answers came after the deadline, and did not count"]);
    let answers = late.answers.unwrap();
    assert_eq!(
        (answers[2].seconds, answers[3].verdict),
        (Duration::from_mins(30).as_secs(), crate::grading::replay::ActVerdict::Late)
    );
}

#[test]
fn a_step_that_fewer_attempts_filled_in_does_not_block_the_rest() {
    let grade = grade(handed_in("exam: {minutes: 30, attempts: 1}"));
    assert_eq!(grade.score, Some(5.0 / 6.0 + 0.5));
    assert_eq!(grade.error.unwrap(), "it was sat with 1 attempt, but the set has 2 attempts");
}

#[test]
fn a_forged_undo_restart_or_repeat_earns_nothing() {
    let text = forged(&handed_in(RULES), |lines| {
        let right = lines[2].clone();
        for act in [json!("undo"), json!("restart"), right["act"].clone()] {
            lines.insert(3, json!({"at": right["at"], "exercise": "pair", "act": act}));
        }
    });
    assert_eq!(grade(text).score, Some(HANDED_IN_SCORE));
}

#[test]
fn an_unreadable_answer_is_never_replayed_and_a_marked_one_must_be_readable() {
    let text = handed_in(RULES);
    let unread = grade(forged(&text, |lines| {
        lines[1]["act"] = json!({"unreadable": {"step": "start", "text": "B"}});
    }));
    assert_eq!((unread.score, unread.error), (Some(1.5), None));
    let marked = grade(forged(&text, |lines| lines[3]["act"]["answer"]["text"] = "{".into()));
    assert_eq!(marked.score, Some(0.75 / 6.0 + 0.5));
    assert!(marked.error.unwrap().contains("cannot be read"));
}

#[test]
fn what_mail_does_to_a_file_does_no_harm() {
    let mailed = grade(format!("\u{feff}{}\n", handed_in(RULES).replace('\n', "\r\n\r\n")));
    assert_eq!((mailed.score, mailed.error), (Some(HANDED_IN_SCORE), None));
}

#[test]
fn a_file_cut_anywhere_keeps_its_whole_lines() {
    let text = handed_in(RULES).into_bytes();
    for cut in text.iter().position(|&byte| byte == b'\n').unwrap()..text.len() {
        let whole = text[..=cut].iter().filter(|&&byte| byte == b'\n').count();
        let is_torn = text[cut] != b'\n' && text[cut - 1] != b'\n';
        let log = ParsedLog::<ExamHeader>::parse(&text[..cut]).unwrap();
        let expected = (whole - 1, is_torn.then_some(LogDamage::Torn(whole + 1)));
        assert_eq!((log.entries.len(), log.damage), expected, "cut at {cut}");
    }
}

#[test]
fn changed_bytes_never_pass_unnoticed() {
    let (text, mut rng) = (handed_in(RULES).into_bytes(), SeededRng::new(5));
    let content = |bytes: &[u8]| bytes.iter().copied().filter(u8::is_ascii_graphic).collect_vec();
    for round in 0..3000 {
        let (mut bytes, at) = (text.clone(), rng.below(text.len()));
        let until = (at + rng.below(300)).min(text.len());
        let noise = (at..until).map(|_| rng.below(256) as u8).collect_vec();
        match round % 6 {
            0 => bytes = noise,
            1 => bytes[at] ^= 1 << rng.below(8),
            2 => bytes[at] = *rng.pick(b"\"\\{}[],:0\n\0"),
            3 => drop(bytes.drain(at..until)),
            4 => drop(bytes.splice(at..until, noise)),
            _ => drop(bytes.splice(at..at, text[at..until].to_vec())),
        }
        let grade = grade(&bytes);
        let is_only_shorter = content(&text).starts_with(&content(&bytes));
        assert!(grade.error.is_some() || is_only_shorter, "round {round}");
        assert!(grade.score.is_none_or(|score| score <= HANDED_IN_SCORE), "round {round}");
    }
}

#[test]
fn any_sealed_nonsense_gets_a_grade_within_bounds() {
    let (text, mut rng) = (handed_in(RULES), SeededRng::new(6));
    let values = json!([0, 1, u64::MAX, u32::MAX, -1, null, true, "", "undo", "pair", "parity", "p",
        "start", "choose {p,q}", "a{9999}{9999}", [], [["pair", "0"]], {"show": {"step": "start"}}]);
    let places = [
        "/at",
        "/exercise",
        "/act",
        "/act/answer/step",
        "/act/answer/text",
        "/started",
        "/minutes",
        "/attempts",
        "/student",
        "/exercises",
        "/format",
    ];
    let mut scored = 0;
    for round in 0..1000 {
        let grade = grade(forged(&text, |lines| {
            for _ in 0..rng.between(1, 4) {
                let (line, other) = (rng.below(lines.len()), rng.between(1, lines.len() - 1));
                match lines[line].pointer_mut(places[rng.below(places.len())]) {
                    Some(place) => *place = rng.pick(values.as_array().unwrap()).clone(),
                    None if rng.chance(10) => lines.swap(line.max(1), other),
                    None => {}
                }
            }
        }));
        let is_sound = grade.score.map_or(grade.error.is_some(), |it| (0.0..=2.0).contains(&it));
        assert!(is_sound, "round {round}");
        assert!(grade.started().is_none_or(|started| started.to_string().ends_with("UTC")));
        scored += usize::from(grade.score.is_some());
    }
    assert!(scored > 50, "only {scored} reached the replay");
}
