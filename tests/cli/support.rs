//! A scratch folder to run the program in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub struct Workspace(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A path within this repository.
pub fn shipped(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Workspace {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program, with its progress kept in this folder.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
        command.args(arguments).current_dir(&self.0).env("KLEENE_DATA_DIR", self.path(".data"));
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &[&str], input: &str) -> Run {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        let output = command.write_stdin(input).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }

    /// The output of a command that must succeed.
    #[track_caller]
    pub fn output(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "{arguments:?}: {}", run.err);
        run.out
    }

    /// Checks that a command ends with status 2, and with nothing but a message that has `words`.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], words: &str) {
        let run = self.run(arguments);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(words), "{run:?}");
    }

    /// The answers of a worked solution, one to a line.
    pub fn model_answers(&self, arguments: &[&str]) -> String {
        let solution = self.output(&[&["solve"], arguments].concat());
        let answers = solution.lines().filter_map(|line| line.strip_prefix("     Answer: "));
        answers
            .flat_map(|answer| [answer, if answer.contains(" / ") { ":mark\n" } else { "\n" }])
            .collect()
    }
}
