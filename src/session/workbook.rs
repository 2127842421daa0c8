//! The exercises of one sitting, and how far each has come. Every front end works from one.

use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::{Desk, Exam, Request, Standing, Store, Watch};
use crate::exercise::{Exercise, ExerciseSet};
use crate::notation::{Notation, Style};
use crate::table::{Cell, Table};
use crate::text;

/// Makes one more exercise each time that it is asked, until it has no more.
pub type Supply = Box<dyn Iterator<Item = Exercise>>;

#[derive(Clone, Debug)]
pub struct Page {
    /// The title of the exercise's set.
    pub chapter: String,
    pub notation: Notation,
    pub exercise: Exercise,
    pub standing: Standing,
}

enum Keeping {
    Progress(Store),
    Exam(Box<Exam>),
}

#[derive(Debug, Error)]
#[error("{0}")]
pub struct OpenError(String);

pub struct Workbook {
    pages: Vec<Page>,
    keeping: Keeping,
    /// With the title that its exercises go under.
    supply: Option<(String, Supply)>,
    watch: Option<Watch>,
    /// About the sets' files.
    warnings: Vec<String>,
    /// The student's own notation, which overrides a set's.
    notation: Option<Notation>,
    ascii: bool,
}

impl Workbook {
    fn new(keeping: Keeping) -> Self {
        Self {
            pages: Vec::new(),
            keeping,
            supply: None,
            watch: None,
            warnings: Vec::new(),
            notation: None,
            ascii: false,
        }
    }

    /// `watch` is on the files that `sets` came from, if they did.
    pub fn practice(sets: Vec<ExerciseSet>, watch: Option<Watch>, store: Store) -> Self {
        let mut workbook = Self { watch, ..Self::new(Keeping::Progress(store)) };
        workbook.fill(sets);
        workbook
    }

    pub fn generated(title: String, supply: Supply, store: Store) -> Self {
        Self { supply: Some((title, supply)), ..Self::new(Keeping::Progress(store)) }
    }

    pub fn exam(set: ExerciseSet, exam: Exam) -> Self {
        let mut workbook = Self::new(Keeping::Exam(Box::new(exam)));
        workbook.fill(vec![set]);
        workbook
    }

    pub fn printed_in(self, notation: Option<Notation>, ascii: bool) -> Self {
        Self { notation, ascii, ..self }
    }

    fn fill(&mut self, sets: Vec<ExerciseSet>) {
        let mut pages = Vec::new();
        self.warnings.clear();
        for ExerciseSet { title, notation, exercises, warnings, .. } in sets {
            self.warnings.extend(warnings);
            pages.extend(exercises.into_iter().map(|exercise| {
                let standing =
                    self.store().map(|store| store.standing(&exercise)).unwrap_or_default();
                Page { chapter: title.clone(), notation, exercise, standing }
            }));
        }
        self.pages = pages;
    }

    pub fn is_watching(&self) -> bool {
        self.watch.is_some()
    }

    /// If a set has been saved again, loads it. The positions of all pages may then have changed.
    /// A set that no longer loads stays as it was.
    pub fn reload(&mut self) -> Option<Result<(), String>> {
        let sets = self.watch.as_mut().filter(|watch| watch.has_changed())?.load();
        Some(
            sets.map(|sets| self.fill(sets))
                .map_err(|error| format!("Not reloaded: {}", error.first_line())),
        )
    }

    /// The page of an exercise that was open before a reload.
    pub fn find_again(&self, chapter: &str, id: &str) -> Option<usize> {
        let same =
            self.pages.iter().position(|page| page.exercise.id == id && page.chapter == chapter);
        same.or_else(|| self.find(id))
    }

    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.pages.iter().position(|page| page.exercise.id == id)
    }

    pub fn no_such(&self, id: &str) -> String {
        match text::closest(id, self.pages.iter().map(|page| page.exercise.id.as_str())) {
            Some(meant) => format!("there is no exercise `{id}`; did you mean `{meant}`?"),
            None => format!("there is no exercise `{id}`"),
        }
    }

    /// For text that belongs to no exercise.
    pub fn style(&self) -> Style {
        Style { notation: self.notation.unwrap_or_default(), ascii: self.ascii }
    }

    pub fn is_generated(&self) -> bool {
        self.supply.is_some()
    }

    pub fn store(&self) -> Option<&Store> {
        match &self.keeping {
            Keeping::Progress(store) => Some(store),
            Keeping::Exam(_) => None,
        }
    }

    pub fn as_exam(&self) -> Option<&Exam> {
        match &self.keeping {
            Keeping::Exam(exam) => Some(exam),
            Keeping::Progress(_) => None,
        }
    }

    /// Gives what the student should be told first. In an exam, starts or resumes the clock.
    pub fn begin(&mut self) -> Result<Vec<String>, OpenError> {
        let Keeping::Exam(exam) = &mut self.keeping else { return Ok(self.warnings.clone()) };
        let notices = exam.begin().map_err(|error| OpenError(error.to_string()))?;
        self.reread()?;
        Ok(notices)
    }

    /// Takes every standing of an exam from its file, in which another window may have written.
    pub fn reread(&mut self) -> Result<(), OpenError> {
        for index in (0..self.pages.len()).filter(|_| self.as_exam().is_some()).collect_vec() {
            self.open(index)?;
        }
        Ok(())
    }

    /// The exercise at `index`, where its log left off.
    pub fn open(&mut self, index: usize) -> Result<Desk, OpenError> {
        let page = &self.pages[index];
        let style = Style { notation: self.notation.unwrap_or(page.notation), ascii: self.ascii };
        let desk = match &self.keeping {
            Keeping::Exam(exam) => {
                let journal = exam.read().map_err(|error| OpenError(error.to_string()))?;
                Desk::for_exam(exam.posed(index), journal, style)
            }
            Keeping::Progress(store) => {
                let posed = page.exercise.pose(None).map_err(|unfit| {
                    OpenError(format!("exercise `{}`: {unfit}", page.exercise.id))
                })?;
                let (changed, journal) = (store.has_changed(&posed), store.journal(&posed));
                let mut desk = Desk::for_practice(Arc::new(posed), journal, style);
                if changed {
                    desk.notify(
                        "This exercise has changed since you last worked on one with its id, so \
                         it starts afresh.",
                    );
                }
                desk
            }
        };
        self.update(index, &desk);
        Ok(desk)
    }

    /// As [`Self::open`], but a finished exercise starts afresh.
    pub fn open_unfinished(&mut self, index: usize) -> Result<Desk, OpenError> {
        let mut desk = self.open(index)?;
        if desk.attempt().is_finished() {
            desk.request(Request::Restart).map_err(|stopped| OpenError(stopped.to_string()))?;
        }
        Ok(desk)
    }

    pub fn update(&mut self, index: usize, desk: &Desk) {
        self.pages[index].standing = desk.standing();
    }

    /// The first unfinished exercise after `current`, going round to the first; or a new one.
    pub fn next_after(&mut self, current: Option<usize>) -> Option<usize> {
        if let Some((title, supply)) = &mut self.supply {
            let (chapter, notation) = (title.clone(), Notation::default());
            self.pages.push(Page {
                chapter,
                notation,
                exercise: supply.next()?,
                standing: Standing::default(),
            });
            return Some(self.pages.len() - 1);
        }
        self.unfinished_after(current)
    }

    pub fn unfinished_after(&self, current: Option<usize>) -> Option<usize> {
        let order = (current.map_or(0, |current| current + 1)..self.pages.len())
            .chain(0..current.unwrap_or(0));
        order.into_iter().find(|&index| !self.pages[index].standing.finished)
    }

    /// The exercise last worked on, or if that is finished, the next.
    pub fn to_continue(&self) -> Option<usize> {
        let touched =
            self.pages.iter().enumerate().filter(|(_, page)| page.standing.touched.is_some());
        match touched.max_by_key(|(_, page)| page.standing.touched) {
            Some((index, page)) if !page.standing.finished => Some(index),
            last => self.unfinished_after(last.map(|(index, _)| index)),
        }
    }

    /// What an exam's student needs to know on leaving.
    pub fn closing_words(&self) -> Option<String> {
        let exam = self.as_exam()?;
        let state = if exam.is_over() {
            "Time is up."
        } else if self.unfinished_after(None).is_none() {
            "Every exercise is finished."
        } else if exam.rules().minutes.is_some() {
            "The same command resumes the exam, and the clock is still running."
        } else {
            "The same command resumes the exam."
        };
        Some(format!("{state}\nHand in this file: {}", exam.path().display()))
    }

    /// The points that the page at `index` has earned, or `None` while they are a secret.
    pub fn points_earned(&self, index: usize) -> Option<f64> {
        let Page { exercise, standing, .. } = &self.pages[index];
        let is_secret = standing.is_score_secret
            && standing.score > 0.0
            && !self.as_exam().is_some_and(Exam::is_over);
        (!is_secret).then_some(standing.score * exercise.points)
    }

    /// Each exercise with its points so far, and the total.
    pub fn score_table(&self) -> Table {
        let points = |earned: Option<f64>, most: f64| {
            let earned = earned.map_or_else(|| "?".to_owned(), text::decimal);
            Cell::from(format!("{earned} of {}", text::decimal(most)))
        };
        let rows = self.pages.iter().enumerate().map(|(index, Page { exercise, standing, .. })| {
            vec![
                exercise.id.as_str().into(),
                standing.in_words().into(),
                points(self.points_earned(index), exercise.points),
            ]
        });
        let earned = (0..self.pages.len()).map(|index| self.points_earned(index)).sum();
        let most = self.pages.iter().map(|page| page.exercise.points).sum();
        Table::new(
            ["exercise", "", "points"],
            rows.chain([vec!["total".into(), "".into(), points(earned, most)]]),
        )
    }
}
