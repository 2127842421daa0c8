use super::*;

/// Everything that a step needs is on an 80×24 screen at once.
#[test]
fn every_exercise_of_the_course_can_be_worked_on_a_classic_terminal() {
    let (_data, mut list) = course();
    let mut faults = Vec::new();
    for index in 0..list.entries().len() {
        let id = list.entries()[index].exercise.id.clone();
        let mut driver = TestDriver::new(&mut list, Some(index), CLASSIC);
        while let Some(keys) = driver.right_keys() {
            let exercise_screen = driver.app.exercise_screen().unwrap();
            let (session, style) = (&exercise_screen.session, exercise_screen.session.style());
            let wanted = [
                session.posed().prompt.clone(),
                session.worksheet().convention,
                session.question().unwrap().coaching(style).question,
            ];
            faults.extend(
                wanted
                    .iter()
                    .filter(|text| !driver.shows(&style.display(text)))
                    .map(|text| format!("{id}: no `{text}`\n{}", driver.screen())),
            );
            if session.figures().first().is_some_and(|figure| figure.graph.nodes.len() <= 6)
                && exercise_screen.is_picture_cut()
            {
                faults.push(format!("{id}: the picture is cut\n{}", driver.screen()));
            }
            keys.into_iter()
                .for_each(|key| driver.app.handle(&crossterm::event::Event::Key(key.into())));
            driver.draw();
        }
        driver.sees("Finished with no slip: score 100%.");
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
}
