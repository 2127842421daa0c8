//! A class that types at the server, each student two keys a second, over loopback.
//!
//! The clients run in this process, so they take their share of the same cores.

#![allow(clippy::unwrap_used, clippy::panic)]

#[allow(dead_code)]
#[path = "../tests/cli/serve/ssh.rs"]
mod ssh;

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Barrier;
use std::time::{Duration, Instant};
use std::{fs, thread};

use kleene::workloads::tutor;
use ssh::{Client, Server};

const KEY_INTERVAL: Duration = Duration::from_millis(500);
const DURATION: Duration = Duration::from_secs(30);
const DESIGN: &str = "exam: {attempts: 1000000}\nexercises: [{id: d, kind: design, prompt: Any word., regex: (a|b)*}]";

fn main() -> anyhow::Result<()> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        let limit = getrlimit(Resource::Nofile);
        let _ = setrlimit(Resource::Nofile, Rlimit { current: limit.maximum, ..limit });
    }
    let scripts = tutor::right_answers(tempfile::tempdir()?.path())?;
    for students in [50, 500] {
        measure(students, &scripts, tempfile::tempdir()?.path())?;
    }
    Ok(())
}

fn kleene(command: &str, folder: &Path) -> Command {
    let mut kleene = Command::new(env!("CARGO_BIN_EXE_kleene"));
    kleene.arg(command).arg(folder).stderr(Stdio::null());
    kleene
}

fn measure(students: usize, scripts: &[(String, String)], folder: &Path) -> anyhow::Result<()> {
    let logins: String = (0..students + 2).map(|number| format!("s{number}\n")).collect();
    fs::write(folder.join("roster.csv"), format!("login\n{logins}"))?;
    fs::write(folder.join("d.yaml"), DESIGN)?;
    let codes = String::from_utf8(kleene("codes", folder).output()?.stdout)?;
    let server = Server::start(kleene("serve", folder));
    let mut clients = codes.lines().skip(1).map(|row| {
        let cells: Vec<_> = row.split(',').collect();
        server.endpoint.log_in(cells[0], cells[2]).unwrap()
    });

    // This one asks for far more output than any buffer holds, and reads none.
    let deaf = clients.next().unwrap().exec("practice --plain");
    deaf.send(&":lesson\n".repeat(50_000));
    deaf.runtime.block_on(async { tokio::time::sleep(Duration::from_millis(50)).await });
    let (costly, start) =
        (clients.next().unwrap().exec("exam d --json"), &Barrier::new(students + 1));
    let (mut times, costs) = thread::scope(|scope| {
        let costs = scope.spawn(move || send_costly_answers(costly, start));
        let typists: Vec<_> = clients
            .zip(scripts.iter().cycle())
            .enumerate()
            .map(|(number, (client, (id, keys)))| {
                let mut client = client.with_terminal(80, 24).exec(&format!("practice -e {id}"));
                await_text(&mut client, b"help");
                let phase = KEY_INTERVAL * number as u32 / students as u32;
                scope.spawn(move || type_keys(client, keys, phase, start))
            })
            .collect();
        let times: Vec<_> = typists.into_iter().flat_map(|typist| typist.join().unwrap()).collect();
        (times, costs.join().unwrap())
    });

    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100];
    println!(
        "{students} students: key to screen median {:.1?}, 99th percentile {:.1?}, worst {:.1?}, of {}",
        at(50),
        at(99),
        at(100),
        times.len()
    );
    println!("  {} costly answers, the slowest {:.1?}", costs.len(), costs.iter().max().unwrap());
    let status =
        fs::read_to_string(format!("/proc/{}/status", server.process.id())).unwrap_or_default();
    if let Some(kilobytes) =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next())
    {
        println!("  the server's peak memory {:.0} MB", kilobytes.parse::<f64>()? / 1000.0);
    }
    Ok(())
}

fn await_text(client: &mut Client, text: &[u8]) {
    while !client.out.windows(text.len()).any(|window| window == text) {
        client.receive().unwrap();
    }
    client.out.clear();
}

/// The time from each key to its frame. Frames that come between keys, as from a clock, are dropped.
fn type_keys(mut client: Client, keys: &str, phase: Duration, start: &Barrier) -> Vec<Duration> {
    start.wait();
    let (first, count) =
        (Instant::now() + phase, (DURATION.as_millis() / KEY_INTERVAL.as_millis()) as u32);
    // Ctrl-R starts a finished exercise afresh.
    let keys = (0..count).zip(keys.chars().chain(['\x12']).cycle());
    let times = keys.map(|(number, key)| {
        let due = (first + KEY_INTERVAL * number).into();
        client.runtime.block_on(async {
            while let Ok(Some(_)) = tokio::time::timeout_at(due, client.channel.wait()).await {}
        });
        let pressed = Instant::now();
        client.send(&key.to_string());
        // A frame in which nothing has changed goes straight to resetting the colours.
        const EMPTY_FRAME_START: &[u8] = b"\x1b[39m";
        while client.out.is_empty() || (client.out.starts_with(EMPTY_FRAME_START) && key != ' ') {
            client.out.clear();
            client.receive().unwrap();
        }
        client.out.clear();
        pressed.elapsed()
    });
    times.collect()
}

/// Each answer uses up the whole limit on work.
fn send_costly_answers(mut client: Client, start: &Barrier) -> Vec<Duration> {
    let answers = [
        "(a|b)*a(a|b){28}|(a|b)*b(a|b){28}|(a|b){0,28}",
        "((a|b){0,700}){0,700}(a|b)*",
        "((a*b*){700}){700}",
    ];
    start.wait();
    let end = Instant::now() + DURATION;
    let times = answers.iter().cycle().take_while(|_| Instant::now() < end).map(|answer| {
        let sent = Instant::now();
        client.send(&format!("({answer})b\n"));
        client.event("verdict").unwrap();
        sent.elapsed()
    });
    times.collect()
}
