//! The exercises that are on offer, and how far each has come. Every front end works from this list.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::exam::ExamError;
use super::{Exam, ExamStopped, ExerciseSession, ExerciseStatus, ProgressDir, SetWatcher};
use crate::automaton::Automaton;
use crate::drill::StepMode;
use crate::exercise::{Exercise, ExerciseSet};
use crate::format::{self, SourceFile};
use crate::limits::Budget;
use crate::notation::{Notation, PrintOptions};
use crate::table::{Cell, Table};
use crate::text;

/// A series of generated exercises, which may be endless.
pub type ExerciseSupply = Box<dyn Iterator<Item = Exercise>>;

#[derive(Clone, Debug)]
pub struct ExerciseEntry {
    /// The title of the exercise's set.
    pub chapter: String,
    pub notation: Notation,
    pub exercise: Exercise,
    pub status: ExerciseStatus,
}

enum WorkStorage {
    Progress(ProgressDir),
    Exam(Box<Exam>),
}

#[derive(Debug, Error)]
pub enum ExerciseOpenError {
    #[error(transparent)]
    Exam(#[from] ExamError),
    #[error("exercise `{id}`: {error}")]
    CannotBePosed { id: String, error: crate::drill::ProblemError },
    #[error(transparent)]
    Stopped(#[from] ExamStopped),
}

pub struct ExerciseList {
    entries: Vec<ExerciseEntry>,
    storage: WorkStorage,
    /// Where generated exercises come from, with the title that they are listed under.
    supply: Option<(String, ExerciseSupply)>,
    watcher: Option<SetWatcher>,
    /// Warnings about the sets' files.
    warnings: Vec<String>,
    /// The student's own notation, which overrides a set's.
    notation: Option<Notation>,
    ascii: bool,
    /// The student's own choice of steps, which overrides an exercise's.
    steps: Option<StepMode>,
    /// Whether the files of this computer are the student's own, as they are not on a server.
    opens_files: bool,
}

impl ExerciseList {
    fn new(storage: WorkStorage) -> Self {
        Self {
            entries: Vec::new(),
            storage,
            supply: None,
            watcher: None,
            warnings: Vec::new(),
            notation: None,
            ascii: false,
            steps: None,
            opens_files: false,
        }
    }

    /// `watcher` is on the files that `sets` came from, if they did.
    pub fn practice(
        sets: Vec<ExerciseSet>,
        watcher: Option<SetWatcher>,
        progress_dir: ProgressDir,
    ) -> Self {
        let mut list = Self { watcher, ..Self::new(WorkStorage::Progress(progress_dir)) };
        list.fill(sets);
        list
    }

    pub fn generated(title: String, supply: ExerciseSupply, progress_dir: ProgressDir) -> Self {
        Self { supply: Some((title, supply)), ..Self::new(WorkStorage::Progress(progress_dir)) }
    }

    pub fn exam(set: ExerciseSet, exam: Exam) -> Self {
        let mut list = Self::new(WorkStorage::Exam(Box::new(exam)));
        list.fill(vec![set]);
        list
    }

    pub fn printed_in(self, notation: Option<Notation>, ascii: bool) -> Self {
        Self { notation, ascii, ..self }
    }

    /// Works every exercise in `steps`. An exam keeps the steps that it was set with.
    pub fn in_steps(mut self, steps: Option<StepMode>) -> Self {
        if let (Some(steps), WorkStorage::Progress(progress_dir)) = (steps, &self.storage) {
            self.steps = Some(steps);
            for entry in &mut self.entries {
                entry.exercise.set_steps(steps);
                entry.status = progress_dir.status(&entry.exercise);
            }
        }
        self
    }

    pub fn on_own_computer(self) -> Self {
        Self { opens_files: true, ..self }
    }

    /// The automaton in one of the student's files, or why it cannot be had.
    pub fn read_own_file(&self, path: &str) -> Result<Automaton, String> {
        if !self.opens_files {
            return Err(
                "a server cannot open your files; paste the automaton as one line".to_owned()
            );
        } else if path.is_empty() {
            return Err("name the file, as in :load even.jff".to_owned());
        }
        let read = SourceFile::open(Path::new(path.trim_matches(['"', '\''])))
            .and_then(|source| format::read_language(&source, &mut Budget::for_answer()));
        let (given, _) = read.map_err(|error| error.first_line())?;
        match given.regex {
            Some(_) => Err("that file holds a regex, and the answer is an automaton".to_owned()),
            None => Ok(given.automaton),
        }
    }

    fn fill(&mut self, sets: Vec<ExerciseSet>) {
        let mut entries = Vec::new();
        self.warnings.clear();
        for ExerciseSet { title, notation, exercises, warnings, .. } in sets {
            self.warnings.extend(warnings);
            entries.extend(exercises.into_iter().map(|mut exercise| {
                self.steps.into_iter().for_each(|steps| exercise.set_steps(steps));
                let status = self
                    .progress_dir()
                    .map(|progress_dir| progress_dir.status(&exercise))
                    .unwrap_or_default();
                ExerciseEntry { chapter: title.clone(), notation, exercise, status }
            }));
        }
        self.entries = entries;
    }

    pub fn is_watching(&self) -> bool {
        self.watcher.is_some()
    }

    /// If a set has been saved again, loads it. The positions of all entries may then have changed.
    /// A set that no longer loads stays as it was.
    pub fn reload(&mut self) -> Option<Result<(), String>> {
        let sets = self.watcher.as_mut().filter(|watcher| watcher.has_changed())?.load();
        Some(
            sets.map(|sets| self.fill(sets))
                .map_err(|error| format!("Not reloaded: {}", error.first_line())),
        )
    }

    /// The position of an exercise that was open before a reload.
    pub fn find_again(&self, chapter: &str, id: &str) -> Option<usize> {
        let same = self
            .entries
            .iter()
            .position(|entry| entry.exercise.id == id && entry.chapter == chapter);
        same.or_else(|| self.find(id))
    }

    pub fn entries(&self) -> &[ExerciseEntry] {
        &self.entries
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.exercise.id == id)
    }

    pub fn no_such(&self, id: &str) -> String {
        match text::closest(id, self.entries.iter().map(|entry| entry.exercise.id.as_str())) {
            Some(meant) => format!("there is no exercise `{id}`; did you mean `{meant}`?"),
            None => format!("there is no exercise `{id}`"),
        }
    }

    /// How to print text that belongs to no exercise.
    pub fn style(&self) -> PrintOptions {
        PrintOptions { notation: self.notation.unwrap_or_default(), ascii: self.ascii }
    }

    pub fn is_generated(&self) -> bool {
        self.supply.is_some()
    }

    pub fn progress_dir(&self) -> Option<&ProgressDir> {
        match &self.storage {
            WorkStorage::Progress(progress_dir) => Some(progress_dir),
            WorkStorage::Exam(_) => None,
        }
    }

    pub fn as_exam(&self) -> Option<&Exam> {
        match &self.storage {
            WorkStorage::Exam(exam) => Some(exam),
            WorkStorage::Progress(_) => None,
        }
    }

    /// Returns the notices to show first. In an exam, starts or resumes the clock.
    pub fn begin(&mut self) -> Result<Vec<String>, ExerciseOpenError> {
        let WorkStorage::Exam(exam) = &mut self.storage else { return Ok(self.warnings.clone()) };
        let notices = exam.begin()?;
        self.reread()?;
        Ok(notices)
    }

    /// In an exam, reads every status from the submission again, as another window may have written.
    pub fn reread(&mut self) -> Result<(), ExerciseOpenError> {
        for index in (0..self.entries.len()).filter(|_| self.as_exam().is_some()).collect_vec() {
            self.open(index)?;
        }
        Ok(())
    }

    /// Opens the exercise at `index` where its log left off.
    pub fn open(&mut self, index: usize) -> Result<ExerciseSession, ExerciseOpenError> {
        let entry = &self.entries[index];
        let style =
            PrintOptions { notation: self.notation.unwrap_or(entry.notation), ascii: self.ascii };
        let session = match &self.storage {
            WorkStorage::Exam(exam) => ExerciseSession::for_exam(exam, index, exam.read()?, style),
            WorkStorage::Progress(progress_dir) => {
                let posed = entry.exercise.pose(None).map_err(|error| {
                    ExerciseOpenError::CannotBePosed { id: entry.exercise.id.clone(), error }
                })?;
                let (changed, log) = (
                    self.steps.is_none() && progress_dir.has_changed(&posed),
                    progress_dir.log(&posed),
                );
                let mut session = ExerciseSession::for_practice(
                    Arc::new(posed),
                    log,
                    progress_dir.clock().clone(),
                    style,
                );
                if changed {
                    session.notify(
                        "This exercise has changed since you last worked on one with its id, so \
                         it starts afresh.",
                    );
                }
                session
            }
        };
        self.update(index, &session);
        Ok(session)
    }

    /// As [`Self::open`], but a finished exercise starts afresh.
    pub fn open_unfinished(&mut self, index: usize) -> Result<ExerciseSession, ExerciseOpenError> {
        let mut session = self.open(index)?;
        if session.attempt().is_finished() {
            session.restart()?;
        }
        Ok(session)
    }

    pub fn update(&mut self, index: usize, session: &ExerciseSession) {
        self.entries[index].status = session.status();
    }

    /// The first unfinished exercise after `current`, going round to the first; or a new one.
    pub fn next_after(&mut self, current: Option<usize>) -> Option<usize> {
        if let Some((title, supply)) = &mut self.supply {
            let (chapter, notation) = (title.clone(), Notation::default());
            self.entries.push(ExerciseEntry {
                chapter,
                notation,
                exercise: supply.next()?,
                status: ExerciseStatus::default(),
            });
            return Some(self.entries.len() - 1);
        }
        self.unfinished_after(current)
    }

    pub fn unfinished_after(&self, current: Option<usize>) -> Option<usize> {
        let order = (current.map_or(0, |current| current + 1)..self.entries.len())
            .chain(0..current.unwrap_or(0));
        order.into_iter().find(|&index| !self.entries[index].status.finished)
    }

    /// The exercise last worked on, or if that is finished, the next.
    pub fn to_continue(&self) -> Option<usize> {
        let touched =
            self.entries.iter().enumerate().filter(|(_, entry)| entry.status.touched.is_some());
        match touched.max_by_key(|(_, entry)| entry.status.touched) {
            Some((index, entry)) if !entry.status.finished => Some(index),
            last => self.unfinished_after(last.map(|(index, _)| index)),
        }
    }

    /// What an exam's student needs to know on leaving.
    pub fn leaving_message(&self) -> Option<String> {
        let exam = self.as_exam()?;
        let state = if exam.is_over() {
            "Time is up.".to_owned()
        } else if self.unfinished_after(None).is_none() {
            "Every exercise is finished.".to_owned()
        } else if exam.rules().minutes.is_some() {
            format!("{}, and the clock is still running.", exam.how_to_resume())
        } else {
            format!("{}.", exam.how_to_resume())
        };
        Some(format!("{state}\n{}", exam.how_to_hand_in()))
    }

    /// The points that the exercise at `index` has earned, or `None` while they are a secret.
    pub fn points_earned(&self, index: usize) -> Option<f64> {
        let ExerciseEntry { exercise, status, .. } = &self.entries[index];
        let is_secret = status.is_score_secret
            && status.score > 0.0
            && !self.as_exam().is_some_and(Exam::is_over);
        (!is_secret && !status.is_marked_later).then_some(status.score * exercise.points)
    }

    /// Each exercise with its points so far, and the total.
    pub fn score_table(&self) -> Table {
        let points = |earned: Option<f64>, most: f64| {
            let earned = earned.map_or_else(|| "?".to_owned(), text::decimal);
            Cell::from(format!("{earned} of {}", text::decimal(most)))
        };
        let rows = self.entries.iter().enumerate().map(
            |(index, ExerciseEntry { exercise, status, .. })| {
                vec![
                    exercise.id.as_str().into(),
                    status.in_words().into(),
                    points(self.points_earned(index), exercise.points),
                ]
            },
        );
        let earned = (0..self.entries.len()).map(|index| self.points_earned(index)).sum();
        let most = self.entries.iter().map(|entry| entry.exercise.points).sum();
        Table::new(
            ["exercise", "", "points"],
            rows.chain([vec!["total".into(), "".into(), points(earned, most)]]),
        )
    }
}
