//! What a student may ask of the server. There is nothing else to ask for.

use crate::drill::Kind;
use crate::drill::StepMode;
use crate::exercise::Level;
use crate::notation::Notation;
use crate::session::ExerciseSeries;

#[derive(Clone, Default)]
pub struct StudentRequest {
    /// `None` asks for the menu.
    pub activity: Option<StudentActivity>,
    /// The id of the one exercise to open.
    pub exercise: Option<String>,
    pub steps: Option<StepMode>,
    /// `None` asks for the full screen, if there is a terminal.
    pub lines: Option<LineFormat>,
    pub notation: Option<Notation>,
    pub ascii: bool,
}

/// A set is named by its file's name without the extension, which is looked up and never opened.
#[derive(Clone)]
pub enum StudentActivity {
    Exam(String),
    Practice(String),
    Course,
    Drill(&'static Kind, Level, ExerciseSeries),
    Review(ExerciseSeries),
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
pub type RequestParser = fn(&str) -> Result<StudentRequest, RemoteCommandOutput>;

/// What to print in place of running a command, such as help or a refusal.
pub struct RemoteCommandOutput {
    pub text: String,
    pub is_refusal: bool,
}
