//! Where a learner's progress lives: one log for each exercise.
//!
//! A log's path is made of the exercise's id and its fingerprint, so neither a title nor the set's
//! place matters, and starting up reads only the last line of each exercise on the list.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::drafts::{self, Drafts};
use super::fingerprint::{file_name_part, fingerprint};
use super::log_file::LogFile;
use super::log_format::{LogHeader, ParsedLog};
use super::{Act, Clock, LogEntry, Timestamp};
use crate::exercise::{Exercise, PosedExercise};

const EXTENSION: &str = "jsonl";

/// The header of one exercise's log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgressHeader {
    pub id: String,
    pub kind: String,
    pub fingerprint: String,
}

impl LogHeader for ProgressHeader {
    const LOG_TYPE: &'static str = "progress";
    const SEALED: bool = false;
}

/// Whether an exercise is begun or finished, and its score so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ExerciseStatus {
    /// When it was last worked on. `None` until there is an act or a draft.
    pub touched: Option<Timestamp>,
    pub finished: bool,
    pub score: f64,
    /// Whether the score would tell how many steps there are, where that gives an answer away.
    pub is_score_secret: bool,
    /// Whether only the grader gives a score.
    pub is_marked_later: bool,
}

impl ExerciseStatus {
    pub fn in_words(&self) -> &'static str {
        match self {
            Self { finished: true, is_marked_later: true, .. } => "answered",
            Self { finished: true, .. } => "finished",
            Self { touched: Some(_), .. } => "begun",
            _ => "not begun",
        }
    }

    /// The status that is noted in `entry`, the last of a log.
    pub(super) fn noted(entry: &LogEntry) -> Option<Self> {
        let note = entry.note.as_ref()?;
        let touched = (entry.act != Act::Restart).then_some(entry.at);
        Some(Self { touched, finished: note.finished, score: note.score, ..Self::default() })
    }
}

/// The folder that holds one student's practice logs, and the clock that dates them.
#[derive(Clone)]
pub struct ProgressDir {
    folder: PathBuf,
    clock: Clock,
}

impl ProgressDir {
    pub fn new(data: &Path, clock: Clock) -> Self {
        Self { folder: data.join("progress"), clock }
    }

    /// The bytes that the logs take, counting each file and folder as at least one block.
    pub fn size(&self) -> u64 {
        const BLOCK: u64 = 4096;
        let entries = walkdir::WalkDir::new(&self.folder).into_iter().flatten();
        entries.filter_map(|entry| Some(entry.metadata().ok()?.len().max(BLOCK))).sum()
    }

    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    fn folder_of(&self, id: &str) -> PathBuf {
        self.folder.join(file_name_part(id))
    }

    pub(super) fn log(&self, posed: &PosedExercise) -> LogFile<ProgressHeader> {
        let header = ProgressHeader {
            id: posed.id.clone(),
            kind: posed.kind.name.to_owned(),
            fingerprint: fingerprint(posed),
        };
        LogFile::new(
            self.folder_of(&posed.id).join(&header.fingerprint).with_extension(EXTENSION),
            header,
        )
    }

    /// Whether work is stored under this id, but only for another automaton, regex or option.
    pub(super) fn has_changed(&self, posed: &PosedExercise) -> bool {
        !self.log(posed).path().exists() && logs_in(&self.folder_of(&posed.id)).next().is_some()
    }

    pub fn status(&self, exercise: &Exercise) -> ExerciseStatus {
        let posed =
            self.folder_of(&exercise.id).is_dir().then(|| exercise.pose(None).ok()).flatten();
        let Some(log) = posed.map(|posed| self.log(&posed)) else {
            return ExerciseStatus::default();
        };
        let logged = last_status(log.path()).unwrap_or_default();
        let typed = Drafts::beside_log(log.path(), &exercise.id).last_changed();
        ExerciseStatus { touched: logged.touched.max(typed), ..logged }
    }

    /// The exercise last begun among those whose ids start with `prefix`, if it is a generated one
    /// and was left unfinished. No list holds such an exercise, so this is the way back to it.
    pub fn left_unfinished(&self, prefix: &str) -> Option<Exercise> {
        let is_wanted = |folder: &PathBuf| {
            folder.file_name().is_some_and(|name| name.to_string_lossy().starts_with(prefix))
        };
        let mut latest_first =
            children(&self.folder).filter(is_wanted).sorted_by_cached_key(|folder| {
                Reverse(folder.metadata().and_then(|about| about.modified()).ok())
            });
        // A draft that was typed and erased leaves an empty folder.
        let exercise = Exercise::generated_as(&latest_first.find_map(|folder| id_in(&folder))?)?;
        let status = self.status(&exercise);
        (status.touched.is_some() && !status.finished).then_some(exercise)
    }

    /// The paths of all logs.
    pub(super) fn paths(&self) -> Vec<PathBuf> {
        children(&self.folder).flat_map(|folder| logs_in(&folder)).collect()
    }

    pub(super) fn read(path: &Path) -> Option<ParsedLog<ProgressHeader>> {
        ParsedLog::parse(&fs::read(path).ok()?).ok()
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn logs_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files_in(folder, EXTENSION)
}

fn files_in(folder: &Path, wanted: &'static str) -> impl Iterator<Item = PathBuf> + use<> {
    children(folder).filter(move |path| {
        path.extension().is_some_and(|extension| extension == wanted) && path.is_file()
    })
}

/// The id of the exercise that `folder` holds a log or a draft of.
fn id_in(folder: &Path) -> Option<String> {
    let logged = logs_in(folder).find_map(|log| Some(ProgressDir::read(&log)?.header.id));
    logged
        .or_else(|| files_in(folder, drafts::EXTENSION).find_map(|path| Drafts::exercise_in(&path)))
}

fn last_status(path: &Path) -> Option<ExerciseStatus> {
    const TAIL_BYTES: u64 = 2048;
    let mut file = File::open(path).ok()?;
    file.seek(SeekFrom::Start(file.metadata().ok()?.len().saturating_sub(TAIL_BYTES))).ok()?;
    let mut tail = Vec::new();
    file.take(TAIL_BYTES).read_to_end(&mut tail).ok()?;
    let last =
        tail.rsplit(|&byte| byte == b'\n').find_map(|line| serde_json::from_slice(line).ok());
    ExerciseStatus::noted(&last.or_else(|| ProgressDir::read(path)?.entries.pop())?)
}
