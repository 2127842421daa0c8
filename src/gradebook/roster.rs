//! The class list in a gradebook that Canvas has exported.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use crate::format::{LoadError, SourceFile};
use crate::grading::SubmissionGrade;
use crate::session::StudentName;
use crate::text;

#[derive(Debug, Default)]
pub struct Roster {
    members: Vec<RosterEntry>,
    /// The members that each name or login could mean.
    called: HashMap<String, Vec<usize>>,
}

#[derive(Debug)]
pub struct RosterEntry {
    name: String,
    id: String,
    sis_user_id: String,
    login: String,
    section: String,
}

/// A value that is equal for all the names and logins of one student.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum StudentIdentity {
    Listed(usize),
    Unlisted(String),
}

impl RosterEntry {
    /// In the order of Canvas's columns.
    pub fn cells(&self) -> [String; 5] {
        [&self.name, &self.id, &self.sis_user_id, &self.login, &self.section].map(String::clone)
    }
}

impl Roster {
    pub fn open(path: &Path) -> Result<Self, LoadError> {
        let source = SourceFile::open(path)?;
        // Where decimals are written with a comma, Canvas separates with semicolons.
        let members = [b',', b';'].into_iter().find_map(|comma| members(&source.text, comma));
        let advice =
            "this is not a gradebook exported from Canvas: it has no columns Student and ID";
        members.map(Self::new).ok_or_else(|| LoadError::about(&source.name, advice))
    }

    fn new(members: Vec<RosterEntry>) -> Self {
        let names = members.iter().enumerate().flat_map(|(index, member)| {
            let names = [&member.name, &member.login, &member.sis_user_id].into_iter();
            let names = names
                .filter_map(|name| name.parse().ok().as_ref().map(StudentName::first_name_first));
            names.unique().map(move |name| (name, index))
        });
        Self { called: names.into_group_map(), members }
    }

    fn candidates(&self, student: &StudentName) -> &[usize] {
        self.called.get(&student.first_name_first()).map_or(&[], Vec::as_slice)
    }

    pub fn identity(&self, student: &StudentName) -> StudentIdentity {
        match self.candidates(student) {
            &[only] => StudentIdentity::Listed(only),
            _ => StudentIdentity::Unlisted(student.first_name_first()),
        }
    }

    pub fn find(&self, student: &StudentName) -> Option<&RosterEntry> {
        self.candidates(student).iter().exactly_one().ok().map(|&only| &self.members[only])
    }

    /// The students who match no one member, and the members who have handed nothing in.
    pub fn mismatches(&self, grades: &[SubmissionGrade]) -> Vec<String> {
        let students = grades.iter().filter(|it| it.taken).filter_map(|it| it.student.as_ref());
        let (mut warnings, mut absent) = (Vec::new(), vec![true; self.members.len()]);
        for student in students {
            match self.candidates(student) {
                [] => warnings.push(format!("{student} is not on the roster")),
                &[only] => absent[only] = false,
                several => warnings.push(format!(
                    "{student} could be any of {} on the roster, and is matched to none",
                    text::count(several.len(), "student")
                )),
            }
        }
        let absent = self.members.iter().zip(absent).filter(|&(_, absent)| absent);
        let absent = absent.map(|(member, _)| &member.name).join("; ");
        warnings.extend((!absent.is_empty()).then(|| format!("no file is matched to: {absent}")));
        warnings
    }
}

/// The rows that have an ID. The others, such as "Points Possible", describe assignments.
fn members(text: &str, delimiter: u8) -> Option<Vec<RosterEntry>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).flexible(true).trim(csv::Trim::All);
    let mut reader = builder.from_reader(text.as_bytes());
    let header = reader.headers().ok()?.clone();
    let column = |title: &str| header.iter().position(|known| known == title);
    let name = match column("Student") {
        Some(whole) => vec![whole],
        None => vec![column("LastName")?, column("FirstName")?],
    };
    column("ID")?;
    let rows = reader.records().flatten().map(|row| {
        let cell = |title| column(title).and_then(|at| row.get(at)).unwrap_or_default().to_owned();
        RosterEntry {
            name: name.iter().filter_map(|&at| row.get(at)).join(", "),
            id: cell("ID"),
            sis_user_id: cell("SIS User ID"),
            login: cell("SIS Login ID"),
            section: cell("Section"),
        }
    });
    Some(rows.filter(|member| !member.id.is_empty()).collect())
}
