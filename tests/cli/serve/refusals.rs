//! What a student or a stranger does not get.

use russh::ChannelMsg;

use super::{ServedClass, finish, hours_from_now, set_with};
use crate::class::{PAIR, PARITY, SET, count, events};

#[test]
fn only_ones_own_code_lets_one_in() {
    let class = ServedClass::with(&[]);
    let (endpoint, code) = (&class.server.endpoint, class.codes["ada"].as_str());
    std::thread::scope(|scope| {
        for (login, code) in [
            ("wei1", code),
            ("eve\u{1b}[2J", code),
            (code, code),
            ("ada", ""),
            ("eve", ""),
            ("ada", &code[..13]),
        ] {
            scope.spawn(move || assert!(endpoint.log_in(login, code).is_none(), "{login}"));
        }
    });
    assert!(
        endpoint.log_in("ADA", &code.to_uppercase().replace('-', "")).is_some(),
        "no one is locked out"
    );
    let log = class.workspace.read("log");
    assert!(
        log.contains("wei1: refused") && !log.contains(code) && !log.contains('\u{1b}'),
        "{log}"
    );
}

#[test]
fn there_is_no_second_attempt() {
    let class = ServedClass::with(&[]);
    class.run("ada", "exam hw", &format!(":show\n:restart\n:undo\n{}{PARITY}", &PAIR[2..]));
    let again = class.run("ada", "exam hw --json", &format!("{PAIR}{PARITY}"));
    assert_eq!(count(&events(&again.out), "ask"), 0);
    assert_eq!(class.grades("hw", &[])[0]["score"], 13.0);
}

#[test]
fn a_set_is_open_only_in_its_time_and_practised_only_when_due_for_everyone() {
    let rules = [("opens", 1), ("due", -1), ("due", -49)]
        .map(|(key, hours)| set_with(&format!("{key}: {}", hours_from_now(hours))));
    let class = ServedClass::with(&[
        ("soon.yaml", &rules[0]),
        ("past.yaml", &rules[1]),
        ("old.yaml", &rules[2]),
    ]);
    let refusal = |command: &str| {
        let run = class.run("ada", command, "A\n");
        assert!(run.status == 2 && run.out.is_empty(), "{command}: {run:?}");
        run.err
    };
    assert_eq!(
        [refusal("exam soon"), refusal("practice soon")],
        [(); 2].map(|()| refusal("exam absent"))
    );
    assert!(!class.run("ada", "list", "").out.contains("soon"));
    assert!(refusal("exam past").contains("was due on"));
    assert!(
        refusal("practice past").contains("due for everyone")
            && refusal("practice hw").contains("graded")
    );
    assert!(class.run("ada", "practice old", "A\n").out.contains("Correct"));
    class.workspace.refuses(&["grade", "class/past.yaml", "class"], "no file to grade");
}

#[test]
fn an_answer_after_the_set_falls_due_is_not_taken() {
    let class = ServedClass::with(&[]);
    let mut client = class.log_in("ada").exec("exam hw --json");
    client.event("ask").unwrap();
    class.edit("hw.yaml", &set_with(&format!("due: {}", hours_from_now(-1))));
    client.send("A\n");
    assert!(finish(client).err.contains("Time is up"));
    assert_eq!(class.grades("hw", &[])[0]["score"], 0.0);
}

#[test]
fn there_is_no_shell_no_path_and_no_command_that_touches_a_file() {
    let reference = "{start: p, accept: p, transitions: {p: {a: p}}}";
    let open = SET.replace("exam: {minutes: 30, attempts: 3}", "");
    let class = ServedClass::with(&[
        ("reference.yaml", reference),
        ("drafts/next.yaml", &open),
        (".old.yaml", &open),
    ]);
    let outside = class.workspace.write("outside.yaml", &open).path("outside");
    let commands = [
        "sh",
        "cat roster.csv",
        "scp -f hw.yaml",
        "solve hw",
        "kleene solve hw.yaml",
        "codes .",
        "grade hw.yaml .",
        "convert reference.yaml",
        "exam hw; ls",
        "exam hw --out x",
        "exam hw --student wei1",
        "exam hw --max-states 9",
        "exam hw.yaml",
        "exam ./hw",
        "practice ../outside",
        "practice drafts/next",
        "practice .old",
        "practice reference",
        &format!("practice {}", outside.display()),
    ];
    for command in commands {
        let run = class.run("ada", command, "");
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.starts_with("error: "),
            "{command}: {run:?}"
        );
    }
    let client = class.log_in("ada");
    client.runtime.block_on(client.channel.request_shell(false)).unwrap();
    client.send("cat roster.csv\n");
    let shell = finish(client).out;
    assert!(shell.contains("exam hw") && !shell.contains("wei1"), "{shell}");
}

#[test]
fn there_is_no_sftp_no_forwarding_and_no_second_channel() {
    let class = ServedClass::with(&[]);
    let mut client = class.log_in("ada");
    client.runtime.block_on(client.channel.request_subsystem(true, "sftp")).unwrap();
    assert!(matches!(client.receive(), Some(ChannelMsg::Failure)));
    client.runtime.block_on(client.channel.request_x11(true, false, "none", "00", 0)).unwrap();
    assert!(matches!(client.receive(), Some(ChannelMsg::Failure)));
    let own_port = class.server.endpoint.address.port().into();
    client.runtime.block_on(async {
        let connection = &client.connection;
        assert!(
            connection
                .channel_open_direct_tcpip("127.0.0.1", own_port, "127.0.0.1", 1)
                .await
                .is_err()
        );
        assert!(connection.tcpip_forward("127.0.0.1", 0).await.is_err());
        assert!(connection.channel_open_session().await.is_err());
    });
    assert!(client.exec("exam hw --json").event("ask").is_some(), "the connection still works");
}
