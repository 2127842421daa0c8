//! The sets, the roster and the codes of a class, which the instructor may edit while it is served.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use anyhow::ensure;
use itertools::Itertools;
use tracing::{info, warn};

use super::codes::LoginCodes;
use super::secrets::ClassVariantSecret;
use crate::exercise::{self, ExerciseSet, LoadError};
use crate::limits::Budget;
use crate::roster::{Roster, RosterEntry};
use crate::session::ClassFolder;
use crate::text;

/// The last good version of each of the instructor's files.
#[derive(Clone, Default)]
pub struct ClassFiles {
    pub roster: Arc<Roster>,
    pub codes: Arc<LoginCodes>,
    /// By the file's name without its extension.
    pub sets: BTreeMap<String, Arc<ExerciseSet>>,
}

impl ClassFiles {
    /// The student who has this login, if `code` is theirs.
    pub fn admit(&self, login: &str, code: &str) -> Option<&RosterEntry> {
        let has_code = self.codes.admit(&text::normalize(login), code);
        self.roster.find_login(login).filter(|_| has_code)
    }

    pub fn longest_extension(&self) -> Duration {
        self.roster
            .entries()
            .iter()
            .map(|entry| entry.allowance.extension)
            .max()
            .unwrap_or_default()
    }
}

/// When a file was changed, and its length.
type FileStamp = Option<(SystemTime, u64)>;

/// The class in the current folder.
pub struct ServedClass {
    pub folder: ClassFolder,
    pub secret: ClassVariantSecret,
    pub course: Vec<ExerciseSet>,
    files: Mutex<Arc<ClassFiles>>,
    /// Each file as it was last read, well or badly. Locked during a reload.
    stamps: Mutex<HashMap<PathBuf, FileStamp>>,
}

impl ServedClass {
    /// Fails if any file is broken, as there is no good version to serve in its place.
    pub fn open(folder: ClassFolder) -> anyhow::Result<Self> {
        let (secret, course) = (ClassVariantSecret::open(&folder)?, exercise::course()?);
        let class =
            Self { folder, secret, course, files: Mutex::default(), stamps: Mutex::default() };
        class.read_changes().into_iter().next().map_or(Ok(class), Err)
    }

    pub fn files(&self) -> Arc<ClassFiles> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Reads the files that have changed. A broken one keeps its last good version.
    pub fn reload(&self) {
        for error in self.read_changes() {
            let reason =
                error.downcast_ref().map_or_else(|| format!("{error:#}"), LoadError::first_line);
            warn!("not loaded, so any earlier version stays: {}", text::one_line(&reason));
        }
    }

    fn read_changes(&self) -> Vec<anyhow::Error> {
        let mut seen = self.stamps.lock().unwrap_or_else(PoisonError::into_inner);
        let (roster, codes) = (self.folder.roster(), LoginCodes::path(&self.folder));
        let Ok(listed) = fs::read_dir(".") else { return Vec::new() };
        let listed = listed.flatten().map(|entry| PathBuf::from(entry.file_name()));
        let listed =
            listed.filter(|path| set_name(path).is_some() || crate::format::has_extension(path));
        let stamps: HashMap<_, _> = listed
            .chain([roster.clone(), codes.clone()])
            .map(|path| (path.clone(), stamp(&path)))
            .collect();
        if stamps == *seen {
            return Vec::new();
        }
        let has_changed = |path: &PathBuf| seen.get(path) != stamps.get(path);
        let (mut files, mut errors) = (ClassFiles::clone(&self.files()), Vec::new());
        if has_changed(&roster) {
            errors.extend(read_roster(&roster).map(|read| files.roster = Arc::new(read)).err());
        }
        if has_changed(&codes) {
            errors.extend(
                LoginCodes::open(&self.folder).map(|read| files.codes = Arc::new(read)).err(),
            );
        }
        let sets = stamps.keys().sorted().filter_map(|path| Some((set_name(path)?, path)));
        let sets = sets.unique_by(|&(name, _)| name).collect_vec();
        files.sets.retain(|kept, _| sets.iter().any(|(name, _)| name == kept));
        // A set may name another file with `file:`, so a change to any has every set read again.
        if stamps.keys().any(|path| *path != roster && *path != codes && has_changed(path)) {
            for (name, path) in sets {
                match read_set(path, has_changed(path)) {
                    Ok(Some(set)) => drop(files.sets.insert(name.to_owned(), Arc::new(set))),
                    Ok(None) => drop(files.sets.remove(name)),
                    Err(error) => errors.push(error.into()),
                }
            }
        }
        *self.files.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(files);
        *seen = stamps;
        errors
    }
}

fn stamp(path: &Path) -> FileStamp {
    path.metadata().and_then(|about| Ok((about.modified()?, about.len()))).ok()
}

/// `None` unless `path` is named like a set. Hidden files and editors' lock files are not.
fn set_name(path: &Path) -> Option<&str> {
    let extension = path.extension()?.to_ascii_lowercase();
    let name = path.file_stem()?.to_str().filter(|name| !name.starts_with(['.', '#']))?;
    (extension == "yaml" || extension == "yml").then_some(name)
}

fn read_roster(path: &Path) -> anyhow::Result<Roster> {
    let roster = Roster::open(path)?;
    let logins = roster.entries().iter().filter_map(RosterEntry::login).count();
    // A file that is half saved must not log the whole class out.
    ensure!(
        logins > 0,
        "{} lists no login; add a column `login` or `SIS Login ID`, and a row for each student",
        path.display()
    );
    log_loaded(path, &text::count(logins, "student"), &roster.warnings);
    Ok(roster)
}

/// `None` for a file that is not to be served: a lone automaton may be some set's hidden answer,
/// and a students' copy has no answers to mark with.
fn read_set(path: &Path, is_news: bool) -> Result<Option<ExerciseSet>, LoadError> {
    if !exercise::is_set(path) {
        return Ok(None);
    }
    let mut set = exercise::load_file(path, &Budget::default())?;
    // A warning may quote a hidden answer, so only the instructor sees it.
    let warnings = std::mem::take(&mut set.warnings);
    let is_copy = set.exercises.iter().any(|exercise| exercise.is_marked_later);
    let summary = match (is_copy, set.is_graded) {
        (true, _) => "a students' copy, which is not served",
        (false, true) => "a graded set",
        (false, false) => "a set for practice",
    };
    if is_news {
        log_loaded(path, summary, &warnings);
    }
    Ok((!is_copy).then_some(set))
}

fn log_loaded(path: &Path, summary: &str, warnings: &[String]) {
    info!("read {}: {summary}", text::one_line(&path.to_string_lossy()));
    for warning in warnings {
        warn!("{}", text::one_line(warning));
    }
}
