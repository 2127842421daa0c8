//! Finding the files that were handed in, in folders, zips and a class server's folder.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::{DirEntry, WalkDir};
use zip::ZipArchive;

use super::uploads::{self, CourseSiteUpload};
use crate::format::{self, LoadError, natural_key};
use crate::limits::{self, LimitExceeded};
use crate::session::{ClassFolder, ExamHeader, is_damaged_copy, read_bytes};

/// What the zips of one run may unpack to, in all.
const UNPACKED_BYTES: usize = 1024 * 1024 * 1024;
/// What each unpacked file counts for beyond its contents, so that empty ones are limited too.
const BYTES_PER_FILE: usize = 4096;
/// A course site's zip, and a student's own zip within it.
const ZIP_DEPTH: usize = 2;

pub struct HandedInFile {
    /// For a file in a zip, the zip's path and then the path within it.
    pub path: PathBuf,
    pub(super) origin: HandedInFileOrigin,
    /// What a course site says of it.
    pub(super) upload: Option<CourseSiteUpload>,
    /// The contents of a file from a zip, or why they cannot be had.
    unpacked: Option<Result<Vec<u8>, String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HandedInFileOrigin {
    /// The instructor named this very file.
    Named,
    /// It lies this many levels down in a folder or a zip that the instructor named.
    Found { depth: usize },
    /// The class server wrote it, so its login and its times can be trusted.
    Served,
}

impl HandedInFile {
    pub fn named(path: PathBuf) -> Self {
        Self { path, origin: HandedInFileOrigin::Named, upload: None, unpacked: None }
    }

    pub fn served(path: PathBuf) -> Self {
        Self { origin: HandedInFileOrigin::Served, ..Self::named(path) }
    }

    pub(super) fn read(&self) -> io::Result<Cow<'_, [u8]>> {
        if let Some(unpacked) = &self.unpacked {
            return unpacked
                .as_deref()
                .map(Cow::Borrowed)
                .map_err(|reason| io::Error::other(reason.clone()));
        }
        let file = File::open(&self.path)?;
        if self.origin == HandedInFileOrigin::Served {
            // The server may be in the middle of a line. Some network drives have no locks.
            let _ = file.lock_shared();
        }
        read_bytes::<ExamHeader>(&file).map(Cow::Owned)
    }

    pub(super) fn has_extension(&self, known: &[&str]) -> bool {
        let extension = self.path.extension().unwrap_or_default();
        known.iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}

#[derive(Default)]
pub struct FoundSubmissionFiles {
    pub files: Vec<HandedInFile>,
    /// The class server's folder, if the files are from it.
    pub served_in: Option<ClassFolder>,
    pub warnings: Vec<String>,
}

/// Each file as it is given, and the files in and below each folder and zip, each once. In a folder,
/// `set` and `roster` are left out.
pub fn find_submissions(
    paths: &[PathBuf],
    set: &Path,
    roster: Option<&Path>,
) -> Result<FoundSubmissionFiles, LoadError> {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let own = [Some(set), roster].into_iter().flatten().map(real).collect_vec();
    let (mut found, mut on_disk) = (FoundSubmissionFiles::default(), Vec::new());
    for path in paths {
        let about = path
            .metadata()
            .map_err(|error| format::unreadable(&path.display().to_string(), &error))?;
        let class = ClassFolder::new(path);
        if !about.is_dir() {
            on_disk.push(HandedInFile::named(path.clone()));
        } else if class.private().is_dir() && real(&set.with_file_name(".")) == real(path) {
            // Only beside the set is such a folder the server's. Anywhere else a student may have made it.
            on_disk.extend(served_files(
                &class,
                &set.file_stem().unwrap_or_default().to_string_lossy(),
            ));
            found.served_in = Some(class);
        } else {
            if class.private().is_dir() {
                found.warnings.push(format!(
                    "{} has served work, which is graded only with a set in that folder",
                    path.display()
                ));
            }
            on_disk.extend(walk(path).filter(|file| !own.contains(&real(&file.path))));
        }
    }
    let mut room = UNPACKED_BYTES;
    for file in on_disk.into_iter().unique_by(|file| real(&file.path)) {
        unpack(file, ZIP_DEPTH, &mut room, &mut found.files);
    }
    uploads::attach(&mut found.files, paths)?;
    Ok(found)
}

fn served_files(class: &ClassFolder, set: &str) -> impl Iterator<Item = HandedInFile> + use<> {
    let students = class.students().read_dir().into_iter().flatten().flatten();
    let paths = students.map(|student| ClassFolder::submission(&student.path(), set));
    // A server that is killed as an exam begins may leave an empty file.
    paths
        .filter(|path| path.metadata().is_ok_and(|about| about.len() > 0))
        .sorted()
        .map(HandedInFile::served)
}

fn is_hidden(name: &std::ffi::OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// What cannot be looked into is listed too, so that it gets a row with the reason.
fn walk(folder: &Path) -> impl Iterator<Item = HandedInFile> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !is_hidden(entry.file_name());
    let found =
        WalkDir::new(folder).into_iter().filter_entry(is_shown).filter_map(|entry| match entry {
            Ok(entry) => Some((entry.depth(), entry.into_path()))
                .filter(|(_, path)| path.is_file() && !is_damaged_copy(path)),
            Err(error) => Some((error.depth(), error.path()?.to_owned())),
        });
    let found = found.sorted_by_cached_key(|(_, path)| natural_key(&path.to_string_lossy()));
    found.map(|(depth, path)| HandedInFile {
        origin: HandedInFileOrigin::Found { depth },
        ..HandedInFile::named(path)
    })
}

/// Adds `file` to `files`, or what is in it if it is a zip. Nothing is written to the disk.
fn unpack(file: HandedInFile, levels: usize, room: &mut usize, files: &mut Vec<HandedInFile>) {
    if levels == 0 || !file.has_extension(&["zip"]) {
        return files.push(file);
    }
    let entries = match &file.unpacked {
        None => File::open(&file.path).and_then(|zip| entries(&file, BufReader::new(zip), room)),
        Some(_) => file.read().and_then(|bytes| entries(&file, Cursor::new(bytes), room)),
    };
    match entries {
        Ok(entries) => entries.into_iter().for_each(|entry| unpack(entry, levels - 1, room, files)),
        Err(error) => files.push(HandedInFile { unpacked: Some(Err(error.to_string())), ..file }),
    }
}

fn entries(
    zip: &HandedInFile,
    reader: impl Read + Seek,
    room: &mut usize,
) -> io::Result<Vec<HandedInFile>> {
    /// What one student's zip may unpack to, so that it leaves room for the others'.
    const INNER_BYTES: usize = 2 * limits::FILE_BYTES;
    let mut left = if zip.unpacked.is_some() { INNER_BYTES.min(*room) } else { *room };
    let (before, mut archive, mut files) = (left, ZipArchive::new(reader)?, Vec::new());
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        let name = entry
            .enclosed_name()
            .ok_or_else(|| io::Error::other("a path in this zip leads out of it"))?;
        if entry.is_dir() || name.iter().any(is_hidden) || is_damaged_copy(&name) {
            continue;
        }
        let mut bytes = Vec::new();
        let read = entry.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        left = left
            .checked_sub(bytes.len() + BYTES_PER_FILE)
            .ok_or_else(|| io::Error::other("this zip unpacks to more than the limit"))?;
        let contents = match read {
            Ok(length) if length > limits::FILE_BYTES => Err(LimitExceeded::FileSize.to_string()),
            read => read.map(|_| bytes).map_err(|error| error.to_string()),
        };
        let above = if let HandedInFileOrigin::Found { depth } = zip.origin { depth } else { 0 };
        let origin = HandedInFileOrigin::Found { depth: above + name.iter().count() };
        files.push(HandedInFile {
            path: zip.path.join(name),
            origin,
            upload: None,
            unpacked: Some(contents),
        });
    }
    *room -= before - left;
    files.sort_by_cached_key(|file| natural_key(&file.path.to_string_lossy()));
    Ok(files)
}
