//! Taking and grading served exams.

use itertools::Itertools;
use serde_json::json;

use super::{ROSTER, ServedClass, codes, finish, hours_from_now, set_with};
use crate::class::{PAIR, PARITY, SET, count, events};

const DESIGN: &str =
    "exam: {}\nexercises: [{id: d, kind: design, points: 4, prompt: No aa., regex: (b|ab)*}]";

#[test]
fn a_class_goes_from_a_roster_to_canvas_while_the_server_runs() {
    let export = "Student,ID,SIS User ID,SIS Login ID,Section,Week 3 (5552)\n    Points Possible,,,,,100.00\n\
                  \"Wang, Wei\",11,S11,wei1,A,\n\"Wang, Wei\",12,S12,wei2,A,\n\"King, Ada\",13,S13,ada,B,\n";
    let class = ServedClass::with(&[("roster.csv", export)]);
    std::thread::scope(|scope| {
        for (login, answers) in
            [("wei1", format!("{PAIR}{PARITY}")), ("wei2", format!("{PAIR}p\nq\n"))]
        {
            let class = &class;
            scope.spawn(move || assert_eq!(class.run(login, "exam hw --json", &answers).status, 0));
        }
    });
    let run = class.workspace.run(&["grade", "class/hw.yaml", "class", "--format", "canvas"]);
    let expected = "Student,ID,SIS User ID,SIS Login ID,Section,Week 3 (5552)\nPoints Possible,,,,,100\n\
                    \"Wang, Wei\",11,S11,wei1,A,100\n\"Wang, Wei\",12,S12,wei2,A,57.14\n";
    assert_eq!((run.status, run.out.as_str()), (0, expected));
    assert!(run.err.contains("no file is matched to: King, Ada"), "{run:?}");
    assert!(
        class.workspace.output(&["grade", "class/hw.yaml", "class"]).contains("is at `parity`")
    );
    assert_eq!(class.grades("hw", &["--answers", "wei2"]).as_array().unwrap().len(), 1);
    assert!(class.run("wei1", "list", "").out.contains("14 of 14 points"));
    assert!(class.run("ada", "list", "").out.contains("not begun"));
}

#[test]
fn a_dropped_connection_resumes_and_a_second_one_takes_over() {
    let class = ServedClass::with(&[]);
    let mut first = class.log_in("ada").exec("exam hw --json");
    first.send("A\nA");
    assert_eq!(first.event("verdict").unwrap()["verdict"], "correct");
    drop(first);
    let mut second = class.log_in("ada").exec("exam hw --json");
    let asked = second.event("ask").unwrap();
    assert_eq!(
        json!([asked["step"], asked["attempts_left"]]),
        json!(["move", 3]),
        "half a line is no answer"
    );
    let mut third = class.log_in("ada").exec("exam hw --json");
    assert_eq!(third.event("ask").unwrap()["text"], asked["text"]);
    let second = finish(second);
    assert!(second.status == 2 && second.err.contains("taken over"), "{second:?}");
}

#[test]
fn variants_differ_by_student_and_by_class_and_from_those_made_at_home() {
    let set = "exam: {}\nexercises: [{id: own, kind: subset, generate: hard}]";
    let [class, other] = [(); 2].map(|()| ServedClass::with(&[("own.yaml", set)]));
    let served = [(&class, "ada"), (&class, "wei1"), (&other, "ada")]
        .map(|(class, login)| class.run(login, "exam own --json", ""));
    let at_home = ["ada", "Ada King"]
        .map(|name| class.workspace.run(&["exam", "class/own.yaml", "--student", name, "--json"]));
    assert!(
        served
            .iter()
            .chain(&at_home)
            .map(|run| events(&run.out)[0]["automaton"].to_string())
            .all_unique()
    );
}

#[test]
fn extra_time_and_an_extension_count() {
    let due = set_with(&format!("due: {}", hours_from_now(-1)));
    let class = ServedClass::with(&[("late.yaml", &due)]);
    let minutes = |login, set| {
        events(&class.run(login, &format!("exam {set} --json"), "").out)[1]["seconds_left"]
            .as_u64()
            .unwrap()
            .div_ceil(900)
            * 15
    };
    assert_eq!(
        [minutes("ada", "hw"), minutes("wei1", "hw"), minutes("wei2", "late")],
        [30, 45, 30]
    );
    assert_eq!(class.grades("hw", &[])[1]["notes"], json!([]));
}

#[test]
fn a_corrected_reference_regrades_and_a_broken_edit_keeps_the_last_good_set() {
    let class = ServedClass::with(&[("d.yaml", DESIGN)]);
    let shown = class.run("ada", "exam d --plain", "(b|ab)*a?\n:show\n").out;
    assert!(
        shown.contains("Wrong") && !shown.contains("(b|ab)*\n") && !shown.contains("b∪ab"),
        "{shown}"
    );
    class.edit("d.yaml", "exercises: [");
    assert_eq!(count(&events(&class.run("wei1", "exam d --json", "").out), "ask"), 1);
    assert!(class.workspace.read("log").contains("d.yaml:1:"));
    class.edit("d.yaml", &DESIGN.replace("(b|ab)*", "'(b|ab)*a?'"));
    let ada = &class.grades("d", &[])[0];
    assert!(ada["score"] == 4.0 && ada["notes"][0].as_str().unwrap().ends_with("to 4"), "{ada}");
    assert!(class.run("ada", "list", "").out.contains("4 of 4 points"));
}

#[test]
fn with_no_feedback_a_mark_is_shown_only_once_the_set_is_due_for_everyone() {
    let set = |hours| {
        DESIGN.replace("{}", &format!("{{feedback: none, due: {}}}", hours_from_now(hours)))
    };
    let class = ServedClass::with(&[("d.yaml", &set(1))]);
    let shown = class.run("ada", "exam d --json", "(b|ab)*\n");
    assert!(shown.out.contains("unmarked") && shown.err.contains("? of 4"), "{shown:?}");
    for (hours, status) in [(1, "begun"), (-1, "marked later"), (-49, "4 of 4 points")] {
        class.edit("d.yaml", &set(hours));
        assert!(
            events(&class.run("ada", "list --json", "").out)[0]["status"]
                .as_str()
                .unwrap()
                .starts_with(status)
        );
    }
}

#[test]
fn the_roster_and_the_codes_may_change_while_it_runs() {
    let mut class = ServedClass::with(&[]);
    let mut working = class.log_in("ada").exec("practice --json");
    working.event("ask").unwrap();
    class.edit("roster.csv", &format!("{ROSTER}bo,=Bo\u{202e},,\n"));
    let new = codes(&class.workspace, &["--reset", "ADA"]);
    let old = std::mem::replace(&mut class.codes, new);
    assert!(finish(working).err.contains("no longer valid"));
    assert!(class.server.endpoint.log_in("ada", &old["ada"]).is_none());
    assert_eq!(old["wei1"], class.codes["wei1"]);
    class.edit("roster.csv", "login,name\n\"open\nada,Ada\n");
    assert_eq!(class.run("bo", "drill subset --json --count 1", "").status, 0);
    class.workspace.refuses(&["codes", "class"], "roster.csv:2:1");
}

#[test]
fn a_server_does_not_start_on_a_broken_set_or_beside_another() {
    let class = ServedClass::with(&[]);
    let serve = ["serve", "class", "--listen", "127.0.0.1:0"];
    class.workspace.refuses(&serve, "another kleene is serving");
    let ServedClass { server, workspace, .. } = class;
    drop(server);
    workspace
        .write("class/hw.yaml", SET.replace("subset", "subsets"))
        .refuses(&serve, "did you mean `subset`?");
}

#[cfg(unix)]
#[test]
fn only_the_instructor_can_read_what_the_server_keeps() {
    use std::os::unix::fs::PermissionsExt;
    let class = ServedClass::with(&[]);
    class.run("ada", "exam hw", "A\n");
    let kept = walkdir::WalkDir::new(class.workspace.path("class/.kleene")).into_iter();
    let modes = kept
        .map(|entry| entry.unwrap().metadata().unwrap().permissions().mode() & 0o077)
        .collect_vec();
    assert!(modes.len() > 7 && modes.iter().all(|&mode| mode == 0), "{modes:?}");
}
