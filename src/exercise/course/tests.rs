use super::*;
use crate::exercise::Posed;

fn posed() -> Vec<Posed> {
    let exercises = course().unwrap().into_iter().flat_map(|chapter| chapter.exercises);
    exercises.map(|exercise| exercise.pose(None).unwrap()).collect()
}

#[test]
fn the_course_is_long_and_each_exercise_fits_the_screen() {
    let all = posed();
    assert!(all.len() >= 80 && all.iter().map(|posed| &posed.id).all_unique());
    for Posed { id, kind, title, prompt, drill, .. } in all {
        assert!(title != id && title.chars().count() <= 40, "{id}");
        assert!(prompt != kind.task && prompt.chars().count() <= 150, "{id}");
        assert!(drill.steps_left() <= crate::limits::COMFORTABLE_STEPS, "{id}");
    }
}

#[test]
fn each_chapter_begins_guided() {
    for chapter in course().unwrap() {
        assert!(
            chapter.exercises[0].pose(None).unwrap().problem.options.guided,
            "{}",
            chapter.title
        );
    }
}
