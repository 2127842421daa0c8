use super::*;

#[test]
fn review_aims_at_a_mistake_until_it_stops() {
    let data = tempfile::tempdir().unwrap();
    let progress_dir = ProgressDir::new(data.path(), Clock::system());
    let chain = "\n  - {id: c, kind: subset, automaton: {start: A, accept: C, transitions: [A eps B, B eps C, C 0 A]}}";
    say_all(&mut practice(data.path(), &[chain]).open(0).unwrap(), &["A B", "A B"]);
    let progress = ProgressReport::read(&progress_dir);
    let [mistake] = progress.mistakes.as_slice() else { panic!("{progress:?}") };
    assert_eq!((mistake.code, mistake.count, mistake.resting), ("closure-one-hop", 2, false));
    assert_eq!(
        (progress.kinds[0].begun, progress.kinds[0].answers, progress.kinds[0].wrong),
        (1, 2, 2)
    );

    let mut review = ExerciseList::generated(
        String::new(),
        Box::new(ReviewExercises::new(progress_dir.clone(), 1)),
        progress_dir.clone(),
    );
    let mut exercises = 0;
    while let Some(index) = review.next_after(None) {
        let (mut session, mut traps) = (review.open(index).unwrap(), 0);
        while let Some(question) = session.question() {
            traps +=
                question.traps().iter().filter(|(trap, _)| trap.code == "closure-one-hop").count();
            let expected = question.expected();
            let answer = expected.form.write(&expected.right, session.style());
            say(&mut session, &answer);
        }
        exercises += 1;
        assert!(traps > 0 && exercises <= 3);
    }
    assert!(exercises > 0 && ProgressReport::read(&progress_dir).mistakes[0].resting);
}
