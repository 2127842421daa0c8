//! What a screen asks of the app, when a key reaches beyond that screen.

use crate::command::{Command, TypedCommand};
use crate::session::ExamStopped;

pub enum ScreenRequest {
    Command(Command),
    /// Opens the exercise at this index of the list.
    Open(usize),
    /// Opens the exercise with this id.
    Goto(String),
    /// Take the answer from the file at this path.
    Load(String),
    Stop(ExamStopped),
}

impl From<TypedCommand<'_>> for ScreenRequest {
    fn from(line: TypedCommand) -> Self {
        match line.command {
            Command::Load => Self::Load(line.argument.to_owned()),
            Command::Goto => Self::Goto(line.argument.to_owned()),
            command => Self::Command(command),
        }
    }
}
