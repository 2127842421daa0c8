//! The class list: a gradebook that Canvas has exported, or any CSV with a `login` column.

mod allowance;
mod read;
mod rows;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use crate::exercise::Allowance;
use crate::format::{LoadError, SourceFile};
use crate::grading::SubmissionGrade;
use crate::session::StudentName;
use crate::text;

#[derive(Clone, Debug, Default)]
pub struct Roster {
    entries: Vec<RosterEntry>,
    /// By the login in lower case.
    by_login: HashMap<String, usize>,
    /// The entries that each name or login could mean.
    called: HashMap<String, Vec<usize>>,
    /// The warnings from reading its file, one line each.
    pub warnings: Vec<String>,
}

/// One student. What the roster does not give is empty.
#[derive(Clone, Debug, PartialEq)]
pub struct RosterEntry {
    name: String,
    login: String,
    canvas_id: String,
    sis_user_id: String,
    section: String,
    pub allowance: Allowance,
}

/// A value that is equal for all the names and logins of one student.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum StudentIdentity {
    Listed(usize),
    Unlisted(String),
}

impl RosterEntry {
    /// As the roster spells it. Only a Canvas export may list a student who has none.
    pub fn login(&self) -> Option<&str> {
        Some(self.login.as_str()).filter(|login| !login.is_empty())
    }

    /// As the roster spells it, which in Canvas is "Last, First". Without a name, the login.
    pub fn name(&self) -> &str {
        [&self.name, &self.login].into_iter().find(|it| !it.is_empty()).unwrap_or(&self.canvas_id)
    }

    /// In the order of Canvas's columns.
    pub fn cells(&self) -> [String; 5] {
        [self.name(), &self.canvas_id, &self.sis_user_id, &self.login, &self.section]
            .map(String::from)
    }
}

impl Roster {
    pub fn open(path: &Path) -> Result<Self, LoadError> {
        read::roster(&SourceFile::open(path)?)
    }

    /// No two `entries` may have one login.
    fn new(entries: Vec<RosterEntry>) -> Self {
        let logins = entries.iter().enumerate();
        let logins = logins.filter_map(|(index, it)| Some((it.login()?.to_lowercase(), index)));
        let names = entries.iter().enumerate().flat_map(|(index, member)| {
            let names = [&member.name, &member.login, &member.sis_user_id].into_iter();
            let names = names
                .filter_map(|name| name.parse().ok().as_ref().map(StudentName::first_name_first));
            names.unique().map(move |name| (name, index))
        });
        Self {
            by_login: logins.collect(),
            called: names.into_group_map(),
            entries,
            warnings: Vec::new(),
        }
    }

    /// In the order of the file.
    pub fn entries(&self) -> &[RosterEntry] {
        &self.entries
    }

    /// Letter case is ignored.
    pub fn find_login(&self, login: &str) -> Option<&RosterEntry> {
        self.by_login.get(&text::normalize(login).to_lowercase()).map(|&index| &self.entries[index])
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
        let named =
            || self.candidates(student).iter().exactly_one().ok().map(|&only| &self.entries[only]);
        self.find_login(&student.key()).or_else(named)
    }

    /// The students who match no one member, and the members who have handed nothing in.
    pub fn mismatches(&self, grades: &[SubmissionGrade]) -> Vec<String> {
        let students = grades.iter().filter(|it| it.taken).filter_map(|it| it.student.as_ref());
        let (mut warnings, mut absent) = (Vec::new(), vec![true; self.entries().len()]);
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
        let absent = self.entries().iter().zip(absent).filter(|&(_, absent)| absent);
        let absent = absent.map(|(member, _)| &member.name).join("; ");
        warnings.extend((!absent.is_empty()).then(|| format!("no file is matched to: {absent}")));
        warnings
    }
}
