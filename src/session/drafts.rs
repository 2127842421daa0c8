//! Answers that are typed and not yet accepted, kept in a small file beside the log.
//!
//! A draft is no act: it is never marked or replayed, and losing the file loses no credit. So the
//! file is replaced whole and never synced, and a file that cannot be read counts as empty.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Timestamp;
use crate::drill::StepKey;
use crate::limits;

pub const EXTENSION: &str = "drafts";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Draft {
    text: String,
    /// When it was last changed.
    at: Timestamp,
}

type DraftsByStep = BTreeMap<StepKey, Draft>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct DraftFile {
    /// When the exam began, so that a later exam at the same path is not given these drafts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    started: Option<Timestamp>,
    exercises: BTreeMap<String, DraftsByStep>,
}

impl DraftFile {
    fn read(path: &Path, started: Option<Timestamp>) -> Self {
        let stored = || {
            let file = path.is_file().then(|| File::open(path))?.ok()?;
            let mut bytes = Vec::new();
            file.take(limits::FILE_BYTES as u64).read_to_end(&mut bytes).ok()?;
            serde_json::from_slice::<Self>(&bytes).ok().filter(|file| file.started == started)
        };
        stored().unwrap_or(Self { started, exercises: BTreeMap::new() })
    }

    /// A reader finds the old file or the new one, never a part of either.
    fn write(&self, path: &Path) -> io::Result<()> {
        if self.exercises.is_empty() {
            return fs::remove_file(path);
        }
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let bytes = serde_json::to_vec(self)?;
        let temporary = path.with_added_extension(std::process::id().to_string());
        File::create_new(&temporary)
            .and_then(|mut file| file.write_all(&bytes))
            .and_then(|()| fs::rename(&temporary, path))
            .inspect_err(|_| drop(fs::remove_file(&temporary)))
    }
}

/// The drafts of one exercise. Changes stay in memory until they are saved or this is dropped.
pub struct Drafts {
    path: PathBuf,
    started: Option<Timestamp>,
    exercise: String,
    steps: DraftsByStep,
    /// Only these steps are written, so the drafts that another tutor has saved stay.
    changed: BTreeSet<StepKey>,
    /// Whether anything has changed since the last try at saving.
    needs_saving: bool,
}

impl Drafts {
    pub fn beside_log(log: &Path, exercise: &str) -> Self {
        Self::load(log.with_extension(EXTENSION), None, exercise)
    }

    /// The file is hidden, so `grade` passes over it where a whole folder is handed in.
    pub fn beside_submission(submission: &Path, started: Timestamp, exercise: &str) -> Self {
        let mut name = OsString::from(".");
        name.push(submission.file_name().unwrap_or_default());
        let path = submission.with_file_name(name).with_added_extension(EXTENSION);
        Self::load(path, Some(started), exercise)
    }

    fn load(path: PathBuf, started: Option<Timestamp>, exercise: &str) -> Self {
        let steps = DraftFile::read(&path, started).exercises.remove(exercise).unwrap_or_default();
        let (exercise, changed) = (exercise.to_owned(), BTreeSet::new());
        Self { path, started, exercise, steps, changed, needs_saving: false }
    }

    /// The id of the exercise whose drafts are in the file at `path`, which lies beside a log.
    pub fn exercise_in(path: &Path) -> Option<String> {
        DraftFile::read(path, None).exercises.into_keys().next()
    }

    /// Empty if the step has no draft.
    pub fn text(&self, step: &StepKey) -> &str {
        self.steps.get(step).map_or("", |draft| &draft.text)
    }

    /// Each step that has a draft, with the time of its last change.
    pub fn times(&self) -> impl Iterator<Item = (&StepKey, Timestamp)> {
        self.steps.iter().map(|(step, draft)| (step, draft.at))
    }

    pub fn last_changed(&self) -> Option<Timestamp> {
        self.times().map(|(_, at)| at).max()
    }

    /// A blank `text` removes the draft.
    pub fn set(&mut self, step: &StepKey, text: &str, now: Timestamp) {
        let text = if text.trim().is_empty() { "" } else { text };
        if text == self.text(step) {
            return;
        }
        if text.is_empty() {
            self.steps.remove(step);
        } else {
            self.steps.insert(step.clone(), Draft { text: text.to_owned(), at: now });
        }
        self.changed.insert(step.clone());
        self.needs_saving = true;
    }

    pub fn clear(&mut self) {
        self.needs_saving |= !self.steps.is_empty();
        self.changed.extend(std::mem::take(&mut self.steps).into_keys());
    }

    pub fn needs_saving(&self) -> bool {
        self.needs_saving
    }

    /// After an error, the next call tries the same changes again.
    pub fn save(&mut self) -> io::Result<()> {
        self.needs_saving = false;
        if self.changed.is_empty() {
            return Ok(());
        }
        let stored = DraftFile::read(&self.path, self.started);
        let mut file = stored.clone();
        let steps = file.exercises.entry(self.exercise.clone()).or_default();
        for step in &self.changed {
            match self.steps.get(step) {
                Some(draft) => steps.insert(step.clone(), draft.clone()),
                None => steps.remove(step),
            };
        }
        file.exercises.retain(|_, steps| !steps.is_empty());
        if file != stored {
            file.write(&self.path)?;
        }
        self.changed.clear();
        Ok(())
    }
}

impl Drop for Drafts {
    fn drop(&mut self) {
        // The exercise is closing, so there is no screen left on which to report an error.
        let _ = self.save();
    }
}
