//! Noticing that an open set has been saved again.

use std::path::PathBuf;
use std::time::SystemTime;

use crate::exercise::{self, ExerciseSet, LoadError};
use crate::limits::Budget;

/// Compares times and sizes when asked, which works with every editor's way of saving.
pub struct SetWatcher {
    files: Vec<PathBuf>,
    seen: Vec<Option<(SystemTime, u64)>>,
    budget: Budget,
}

impl SetWatcher {
    pub fn new(files: Vec<PathBuf>, budget: Budget) -> Self {
        Self { files, seen: Vec::new(), budget }
    }

    pub fn load(&mut self) -> Result<Vec<ExerciseSet>, LoadError> {
        self.seen = self.stamps();
        self.files.iter().map(|file| exercise::load_file(file, &self.budget)).collect()
    }

    pub fn has_changed(&self) -> bool {
        self.stamps() != self.seen
    }

    fn stamps(&self) -> Vec<Option<(SystemTime, u64)>> {
        let stamp = |file: &PathBuf| {
            file.metadata().and_then(|about| Ok((about.modified()?, about.len()))).ok()
        };
        self.files.iter().map(stamp).collect()
    }
}
