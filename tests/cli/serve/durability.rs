//! No answer that got its verdict is lost, whatever happens to the server.

use std::sync::mpsc;

use itertools::Itertools;

use super::ssh::Endpoint;
use super::{ServedClass, start};

/// Every answer is wrong and gets a verdict, so the exam never ends.
const ENDLESS: &str = "exam: {attempts: 1000000}\nexercises: [{id: d, kind: design, prompt: Only b., regex: b, alphabet: [a, b]}]";

/// Answers until the server goes, telling `progress` of each verdict. Returns the answers that got one.
fn answer_until_stopped(
    endpoint: &Endpoint,
    (login, code): (&String, &String),
    round: usize,
    progress: &mpsc::Sender<()>,
) -> Vec<String> {
    let Some(mut client) = endpoint.log_in(login, code).map(|it| it.exec("exam d --json")) else {
        return Vec::new();
    };
    let answers = (1..).map(|number| format!("a{{{number}}}|ab{{{round}}}"));
    let has_verdict = |answer: &String| {
        client.send(&format!("{answer}\n"));
        client.event("verdict").inspect(|_| progress.send(()).unwrap()).is_some()
    };
    answers.take_while(has_verdict).collect()
}

#[track_caller]
fn assert_kept(class: &ServedClass, login: &str, marked: &[String]) {
    let stored = class.grades("d", &["--answers", login]);
    let stored = stored[0]["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|act| act["typed"].as_str().unwrap())
        .collect_vec();
    assert!(
        !marked.is_empty() && marked.iter().all(|answer| stored.contains(&answer.as_str())),
        "{login}: {stored:?}"
    );
}

#[test]
fn the_server_is_killed_fifty_times_while_a_class_answers() {
    let mut class = ServedClass::with(&[("d.yaml", ENDLESS)]);
    let mut marked = vec![Vec::new(); class.codes.len()];
    for round in 1..=50 {
        let (endpoint, (progress, verdicts)) = (class.server.endpoint.clone(), mpsc::channel());
        std::thread::scope(|scope| {
            for (student, marked) in class.codes.iter().zip(&mut marked) {
                let (endpoint, progress) = (&endpoint, progress.clone());
                scope.spawn(move || {
                    marked.extend(answer_until_stopped(endpoint, student, round, &progress))
                });
            }
            drop(progress);
            verdicts.iter().nth(round % 12).unwrap();
            class.server.process.kill().unwrap();
        });
        class.server.process.wait().unwrap();
        class.server = start(&class.workspace);
    }
    for (login, marked) in class.codes.keys().zip(&marked) {
        assert_kept(&class, login, marked);
    }
}

#[cfg(unix)]
#[test]
fn a_full_disk_stops_before_an_answer_is_taken() {
    let mut class = ServedClass::with(&[("d.yaml", ENDLESS)]);
    class.server.process.kill().and_then(|()| class.server.process.wait()).unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        "ulimit -f 4; exec \"$@\" 2>/dev/null",
        "sh",
        env!("CARGO_BIN_EXE_kleene"),
        "serve",
        "class",
    ]);
    limited.current_dir(class.workspace.path(""));
    class.server = super::ssh::Server::start(limited);
    let run = class.run("ada", "exam d --json", &"a\n".repeat(100));
    assert!(
        run.status == 2 && run.err.contains("not taken, as the server could not save it"),
        "{run:?}"
    );
    let verdicts = run.out.matches("\"wrong\"").count();
    assert!(verdicts > 0 && class.grades("d", &[])[0]["exercises"][0]["wrong"] == verdicts);
    assert_eq!(class.run("wei1", "exam d", "a\n").status, 0);
}
