use super::*;

/// Everything that a step needs is on an 80×24 screen at once.
#[test]
fn every_exercise_of_the_course_can_be_worked_on_a_classic_terminal() {
    let (_data, mut workbook) = course();
    let mut faults = Vec::new();
    for page in 0..workbook.pages().len() {
        let id = workbook.pages()[page].exercise.id.clone();
        let mut pilot = Pilot::new(&mut workbook, Some(page), CLASSIC);
        while let Some(keys) = pilot.right_keys() {
            let work = pilot.app.work().unwrap();
            let (desk, style) = (&work.desk, work.desk.style());
            let wanted = [
                desk.posed().prompt.clone(),
                desk.worksheet().convention,
                desk.question().unwrap().coaching(style).question,
            ];
            faults.extend(
                wanted
                    .iter()
                    .filter(|text| !pilot.shows(&style.display(text)))
                    .map(|text| format!("{id}: no `{text}`\n{}", pilot.screen())),
            );
            if desk.figures().first().is_some_and(|figure| figure.graph.nodes.len() <= 6)
                && work.is_picture_cut()
            {
                faults.push(format!("{id}: the picture is cut\n{}", pilot.screen()));
            }
            keys.into_iter()
                .for_each(|key| pilot.app.handle(&crossterm::event::Event::Key(key.into())));
            pilot.draw();
        }
        pilot.sees("Finished with no slip: score 100%.");
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
}
