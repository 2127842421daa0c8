use super::*;

fn score_after(exercise: &str, texts: &[&str]) -> f64 {
    let data = tempfile::tempdir().unwrap();
    let mut session = practice(data.path(), &[exercise]).open(0).unwrap();
    say_all(&mut session, texts);
    session.attempt().score()
}

fn pair_after(opening: &[&str]) -> f64 {
    score_after(PAIR, &[opening, &PAIR_ANSWERS[1..]].concat())
}

#[test]
fn a_wrong_try_and_a_hint_each_cost_a_quarter_of_one_step() {
    assert_eq!(pair_after(&["A"]), 1.0);
    assert_eq!(pair_after(&["B", "A"]), 5.75 / 6.0);
    assert_eq!(pair_after(&["B", ":hint", "A"]), 5.5 / 6.0);
    assert_eq!(pair_after(&["B", "B", "B", "B", "B", "B", "A"]), 5.0 / 6.0);
    assert_eq!(pair_after(&[":show"]), 5.0 / 6.0);
}

#[test]
fn unreadable_answers_and_a_repeated_last_hint_are_free() {
    assert_eq!(pair_after(&["", "{A", "Z", "A"]), 1.0);
    assert_eq!(pair_after(&[":hint", ":hint", ":hint", ":hint", ":hint", "A"]), 5.25 / 6.0);
}

#[test]
fn undo_erases_neither_a_wrong_try_nor_a_reveal() {
    assert_eq!(pair_after(&["B", "A", ":undo", "A"]), 5.75 / 6.0);
    assert_eq!(pair_after(&[":show", ":undo", "A"]), 5.0 / 6.0);
}

#[test]
fn steps_still_to_come_count_as_unanswered() {
    assert_eq!(score_after(PAIR, &[]), 0.0);
    assert_eq!(score_after(PAIR, &PAIR_ANSWERS[..2]), 2.0 / 6.0);
    assert_eq!(score_after(PARITY, &["p", "p"]), 2.0 / 4.0);
}

#[test]
fn a_free_choice_is_not_scored() {
    assert_eq!(score_after(PARITY, &["p", "p", ":hint", ":show", "b|ab*a", "(b|ab*a)*"]), 1.0);
}

#[test]
fn another_order_does_not_shake_off_a_wrong_try() {
    let texts = ["p", "p", "p", "a", ":undo", "q", "b|ab*a", "(b|ab*a)*"];
    assert_eq!(score_after(PARITY, &texts), 3.75 / 4.0);
}

#[test]
fn a_near_miss_earns_part_but_less_than_mending_it() {
    let design = "\n  - {id: d, kind: design, prompt: Ends in a., regex: '(a|b)*a'}";
    let near = score_after(design, &["(a|b)*aa", ":show"]);
    assert!(0.0 < near && near < 0.75, "{near}");
    assert_eq!(score_after(design, &["(a|b)*aa", "(a|b)*a"]), 0.75);
    assert_eq!(score_after(design, &["(a|b)*", "{}", ":show"]), 0.0);
}
