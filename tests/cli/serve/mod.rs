//! `kleene serve` and `kleene codes`, with the real server on loopback.

mod durability;
mod exams;
mod refusals;
mod screen;
mod ssh;

use std::collections::BTreeMap;
use std::fs::File;

use serde_json::Value as Json;

use self::ssh::{Client, Server};
use crate::class::SET;
use crate::support::{Run, Workspace};

const ROSTER: &str =
    "login,name,time,extension\nada,Ada King,,\nwei1,Wei Wang,1.5,\nwei2,Wei Wang,,2 days\n";

struct ServedClass {
    server: Server,
    codes: BTreeMap<String, String>,
    workspace: Workspace,
}

impl ServedClass {
    /// Serves `hw.yaml` and `files`, which may replace it or the roster.
    fn with(files: &[(&str, &str)]) -> Self {
        let workspace = Workspace::new();
        for (name, text) in [("roster.csv", ROSTER), ("hw.yaml", SET)].iter().chain(files) {
            workspace.write(&format!("class/{name}"), text);
        }
        Self { codes: codes(&workspace, &[]), server: start(&workspace), workspace }
    }

    #[track_caller]
    fn log_in(&self, login: &str) -> Client {
        self.server.endpoint.log_in(login, &self.codes[login]).unwrap()
    }

    #[track_caller]
    fn run(&self, login: &str, command: &str, input: &str) -> Run {
        let client = self.log_in(login).exec(command);
        client.send(input);
        let _ = client.runtime.block_on(client.channel.eof());
        finish(client)
    }

    fn grades(&self, set: &str, more: &[&str]) -> Json {
        let set = format!("class/{set}.yaml");
        self.workspace
            .output(&[&["grade", &set, "class", "--format", "json"], more].concat())
            .parse()
            .unwrap()
    }

    /// Writes a file, and returns once the server has read it. A refused login makes it look.
    fn edit(&self, name: &str, text: &str) {
        self.workspace.write(&format!("class/{name}"), text);
        assert!(self.server.endpoint.log_in("nobody", "").is_none());
    }
}

fn start(workspace: &Workspace) -> Server {
    let mut command = workspace.command(&["serve", "class"]);
    command.stderr(File::create(workspace.path("log")).unwrap());
    Server::start(command)
}

fn codes(workspace: &Workspace, more: &[&str]) -> BTreeMap<String, String> {
    let printed = workspace.output(&[&["codes", "class"], more].concat());
    let rows = printed.strip_prefix("login,name,code\n").unwrap().lines();
    rows.map(|row| (row.split(',').next().unwrap().into(), row.rsplit(',').next().unwrap().into()))
        .collect()
}

fn finish(mut client: Client) -> Run {
    while client.receive().is_some() {}
    let [out, err] =
        [&client.out, &client.err].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    Run { status: client.status.unwrap() as i32, out, err }
}

/// `SET`, with more rules.
fn set_with(rules: &str) -> String {
    SET.replace("attempts: 3", &format!("attempts: 3, {rules}"))
}

fn hours_from_now(hours: i64) -> jiff::Timestamp {
    jiff::Timestamp::from_second(jiff::Timestamp::now().as_second() + 3600 * hours).unwrap()
}
