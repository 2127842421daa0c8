//! What one student may open now, and how their exams stand.

use std::path::PathBuf;
use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::class::{ClassFiles, ServedClass};
use super::{StudentActivity, limits};
use crate::exercise::{ExamRules, ExerciseSet, Feedback};
use crate::format::natural_key;
use crate::grading::{GradeDetail, Grader, HandedInFile};
use crate::session::{
    ClassFolder, Clock, Exam, ExamError, ExerciseList, ProgressDir, ServedStudent, StudentName,
    TimeLimit, format_duration, format_moment,
};
use crate::text;
use crate::tui::menu::MenuItem;

/// Why a student cannot have what they asked for. They are told these very words.
#[derive(Debug, Error)]
pub enum AccessRefusal {
    /// A set that is yet to open is refused like one that does not exist.
    #[error("no set of that name is open; `list` shows those that are")]
    NoSuchSet,
    #[error("that set is graded, and can be practised only once it is due for everyone")]
    Graded,
    #[error("that set is not graded; open it with `practice`")]
    NotGraded,
    #[error(transparent)]
    PastDue(ExamError),
    #[error("nothing to review: no recent mistake of yours is left")]
    NothingToReview,
    #[error("your practice logs have reached their size limit; ask your instructor to clear them")]
    OverQuota,
    #[error("{0}")]
    NoSuchExercise(String),
}

/// A student who has logged in.
#[derive(Clone)]
pub struct StudentAccess {
    pub class: Arc<ServedClass>,
    /// As the roster spells it.
    pub login: String,
    pub name: StudentName,
    pub clock: Clock,
}

impl StudentAccess {
    pub fn progress_dir(&self) -> ProgressDir {
        ProgressDir::new(&self.class.folder.student(&self.login), self.clock.clone())
    }

    fn submission(&self, name: &str) -> PathBuf {
        ClassFolder::submission(&self.class.folder.student(&self.login), name)
    }

    fn has_come(&self, moment: jiff::Timestamp) -> bool {
        self.clock.now() >= moment.into()
    }

    fn is_open(&self, set: &ExerciseSet) -> bool {
        set.exam.opens.is_none_or(|opens| self.has_come(opens))
    }

    fn is_due_for_everyone(&self, set: &ExerciseSet, files: &ClassFiles) -> bool {
        let last = set.exam.due.and_then(|due| due.checked_add(files.longest_extension()).ok());
        last.is_some_and(|last| self.has_come(last))
    }

    fn open_set(&self, name: &str, files: &ClassFiles) -> Result<Arc<ExerciseSet>, AccessRefusal> {
        files
            .sets
            .get(name)
            .filter(|set| self.is_open(set))
            .cloned()
            .ok_or(AccessRefusal::NoSuchSet)
    }

    /// The rules of `set` for this student.
    fn rules(&self, set: &ExerciseSet, files: &ClassFiles) -> ExamRules {
        let allowance = files.roster.find_login(&self.login).map(|entry| entry.allowance);
        set.exam.with(allowance.unwrap_or_default())
    }

    /// The exercises of `activity`, or `None` if it only prints something.
    pub fn open(&self, activity: &StudentActivity) -> anyhow::Result<Option<ExerciseList>> {
        let files = self.class.files();
        let progress = || {
            let progress = self.progress_dir();
            (progress.size() <= limits::PROGRESS_BYTES)
                .then_some(progress)
                .ok_or(AccessRefusal::OverQuota)
        };
        Ok(Some(match activity {
            StudentActivity::Exam(name) => {
                let set = self.open_set(name, &files)?;
                ExerciseList::exam(ExerciseSet::clone(&set), self.exam(name, &set)?)
            }
            StudentActivity::Practice(name) => {
                let set = self.open_set(name, &files)?;
                if set.is_graded && !self.is_due_for_everyone(&set, &files) {
                    return Err(AccessRefusal::Graded.into());
                }
                ExerciseList::practice(vec![ExerciseSet::clone(&set)], None, progress()?)
            }
            StudentActivity::Course => {
                ExerciseList::practice(self.class.course.clone(), None, progress()?)
            }
            StudentActivity::Drill(kind, level, series) => series.drill(kind, *level, progress()?),
            StudentActivity::Review(series) => {
                series.review(progress()?).ok_or(AccessRefusal::NothingToReview)?
            }
            StudentActivity::List | StudentActivity::Progress => return Ok(None),
        }))
    }

    /// The student's one attempt at `set`, which this does not begin.
    fn exam(&self, name: &str, set: &Arc<ExerciseSet>) -> anyhow::Result<Exam> {
        if !set.is_graded {
            return Err(AccessRefusal::NotGraded.into());
        }
        // More time that is granted during the exam counts at once.
        let (student, own_name, as_opened) = (self.clone(), name.to_owned(), set.clone());
        let rules = move || {
            let files = student.class.files();
            student.rules(files.sets.get(&own_name).unwrap_or(&as_opened), &files)
        };
        let served = ServedStudent {
            login: self.login.clone(),
            variant: self.class.secret.variant(&self.login, name),
        };
        let (path, limit) = (self.submission(name), TimeLimit::Served(Arc::new(rules)));
        let exam = Exam::prepare_for(
            set,
            self.name.clone(),
            Some(served),
            path,
            self.clock.clone(),
            limit,
        );
        exam.map_err(|error| match error {
            ExamError::PastDue(_) => AccessRefusal::PastDue(error).into(),
            error => error.into(),
        })
    }

    /// The sets that are open: first the graded ones, and then those that can be practised.
    pub fn sets_on_offer(&self) -> Vec<MenuItem<StudentActivity>> {
        let files = self.class.files();
        let open = files.sets.iter().filter(|(_, set)| self.is_open(set));
        let open = open.sorted_by_cached_key(|(name, _)| natural_key(name)).collect_vec();
        let graded = open.iter().filter(|(_, set)| set.is_graded).map(|&(name, set)| MenuItem {
            heading: "Graded",
            label: set.title.clone(),
            status: self.exam_status(name, set, &files),
            value: StudentActivity::Exam(name.clone()),
        });
        let for_practice =
            open.iter().filter(|(_, set)| !set.is_graded || self.is_due_for_everyone(set, &files));
        let for_practice = for_practice.map(|&(name, set)| MenuItem {
            heading: "Practice",
            label: set.title.clone(),
            status: text::count(set.exercises.len(), "exercise"),
            value: StudentActivity::Practice(name.clone()),
        });
        graded.chain(for_practice).collect()
    }

    fn exam_status(&self, name: &str, set: &Arc<ExerciseSet>, files: &ClassFiles) -> String {
        let due = self.rules(set, files).due;
        let by_due = due.map(|due| format!(", due {}", format_moment(due))).unwrap_or_default();
        if !self.submission(name).exists() {
            let is_missed = due.is_some_and(|due| self.has_come(due));
            return if is_missed { "not taken".to_owned() } else { format!("not begun{by_due}") };
        }
        let Ok(exam) = self.exam(name, set) else { return "not available".to_owned() };
        let file = HandedInFile::served(self.submission(name));
        let grade = Grader::new(set, &files.roster).grade(&file, GradeDetail::Scores);
        let is_finished = grade.exercises.iter().all(|exercise| exercise.finished);
        let is_withheld =
            exam.rules().feedback == Feedback::None && !self.is_due_for_everyone(set, files);
        match (grade.score, exam.time_left()) {
            _ if is_withheld && exam.is_over() => "marked later".to_owned(),
            (Some(score), _) if !is_withheld && (is_finished || exam.is_over()) => {
                format!("{} of {} points", text::decimal(score), text::decimal(grade.max))
            }
            (_, Some(left)) if exam.rules().minutes.is_some() => {
                format!("begun, {} left", format_duration(left))
            }
            _ => format!("begun{by_due}"),
        }
    }
}
