//! What a student may ask of the server. There is nothing else to ask for.

use crate::drill::Kind;
use crate::exercise::Level;
use crate::notation::Notation;
use crate::session::Series;

#[derive(Clone, Default)]
pub struct StudentRequest {
    /// `None` asks for the menu.
    pub activity: Option<Activity>,
    /// The id of the one exercise to open.
    pub exercise: Option<String>,
    /// `None` asks for the full screen, if there is a terminal.
    pub lines: Option<LineFormat>,
    pub notation: Option<Notation>,
    pub ascii: bool,
}

/// A set is named by its file's name without the extension, which is looked up and never opened.
#[derive(Clone)]
pub enum Activity {
    Exam(String),
    Practice(String),
    Course,
    Drill(&'static Kind, Level, Series),
    Review(Series),
    /// Prints the sets that are open, and the student's marks.
    List,
    Progress,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineFormat {
    Plain,
    Json,
}

/// Reads the command that a student gave to `ssh`.
pub type RequestParser = fn(&str) -> Result<StudentRequest, CommandReply>;

/// What to print in place of running a command, such as help or a refusal.
pub struct CommandReply {
    pub text: String,
    pub is_refusal: bool,
}
