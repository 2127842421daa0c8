//! The class list: a gradebook that Canvas has exported, or any CSV with a `login` column.

mod allowance;
mod assignment;
mod read;
mod rows;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use crate::exercise::TimeAllowance;
use crate::format::{LoadError, SourceFile};
pub use assignment::CanvasAssignment;

use crate::session::StudentName;
use crate::text;

#[derive(Clone, Debug, Default)]
pub struct Roster {
    entries: Vec<RosterEntry>,
    /// By the login in lower case.
    by_login: HashMap<String, usize>,
    /// The entries that each name or login could mean.
    called: HashMap<Vec<String>, Vec<usize>>,
    /// The columns of a Canvas export that hold marks.
    assignments: Vec<CanvasAssignment>,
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
    pub allowance: TimeAllowance,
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

    /// Whether `name` is this student's name, login or number, however it is spelt.
    pub fn is_called(&self, name: &StudentName) -> bool {
        self.spellings().contains(&name.words())
    }

    fn spellings(&self) -> impl Iterator<Item = Vec<String>> {
        let names = [&self.name, &self.login, &self.sis_user_id].into_iter();
        names.filter_map(|name| name.parse().ok().as_ref().map(StudentName::words)).unique()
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
        let names = entries
            .iter()
            .enumerate()
            .flat_map(|(index, entry)| entry.spellings().map(move |name| (name, index)));
        Self {
            by_login: logins.collect(),
            called: names.into_group_map(),
            entries,
            assignments: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// In the order of the file.
    pub fn entries(&self) -> &[RosterEntry] {
        &self.entries
    }

    /// Letter case is ignored.
    pub fn find_login(&self, login: &str) -> Option<&RosterEntry> {
        self.position_of_login(login).map(|index| &self.entries[index])
    }

    pub fn position_of_login(&self, login: &str) -> Option<usize> {
        self.by_login.get(&text::normalize(login).to_lowercase()).copied()
    }

    pub fn position_of_canvas_id(&self, id: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.canvas_id == id)
    }

    pub fn position_of_number(&self, number: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.sis_user_id == number)
    }

    pub fn has_canvas_ids(&self) -> bool {
        self.entries.iter().any(|entry| !entry.canvas_id.is_empty())
    }

    /// The positions of the students that `name` could mean. A login means only its owner.
    pub fn candidates(&self, name: &StudentName) -> Vec<usize> {
        let by_login = self.position_of_login(&name.key()).map(|index| vec![index]);
        by_login.or_else(|| self.called.get(&name.words()).cloned()).unwrap_or_default()
    }

    pub fn assignments(&self) -> &[CanvasAssignment] {
        &self.assignments
    }
}
