//! Where a class server keeps its files, within the instructor's folder.

use std::path::{Path, PathBuf};

use super::fingerprint::file_name_part;

/// The folder that holds a class's sets and roster.
#[derive(Clone, Debug)]
pub struct ClassFolder(PathBuf);

impl ClassFolder {
    pub fn new(folder: &Path) -> Self {
        Self(folder.to_owned())
    }

    pub fn roster(&self) -> PathBuf {
        self.0.join("roster.csv")
    }

    /// The hidden folder that holds the keys, the codes and the students' work.
    pub fn private(&self) -> PathBuf {
        self.0.join(".kleene")
    }

    /// The folder that holds a folder for each student.
    pub fn students(&self) -> PathBuf {
        self.private().join("students")
    }

    /// The folder of one student. A login's letter case does not matter.
    pub fn student(&self, login: &str) -> PathBuf {
        self.students().join(file_name_part(&login.to_lowercase()))
    }

    /// The submission for the set called `set`, in the folder `student`.
    pub fn submission(student: &Path, set: &str) -> PathBuf {
        student.join("exams").join(format!("{set}.kleene"))
    }
}
