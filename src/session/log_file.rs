//! A log on disk. It is only appended to, under a lock, and a damaged one is copied before it is repaired.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use thiserror::Error;

use super::act::LogEntry;
use super::disk_sync::sync;
use super::log_format::{LogDamage, LogHeader, ParsedLog, SealChain, UnusableLog};
use crate::limits::{self, LimitExceeded};

const DAMAGED_COPY_PREFIX: &str = "damaged-";

#[derive(Debug, Error)]
pub enum LogFileError {
    #[error("{}: {cause}", path.display())]
    Disk { path: PathBuf, cause: io::Error },
    #[error("{}: {cause}", path.display())]
    Unusable { path: PathBuf, cause: UnusableLog },
    #[error("{}: the file has been moved or replaced; put it back, and the same command resumes", .0.display())]
    Replaced(PathBuf),
}

/// A log on disk with a header of type `H`, and the entries read from it or waiting to be written.
pub struct LogFile<H> {
    path: PathBuf,
    header: H,
    /// Whether `header` has been read from or written to the file. After that, another header in
    /// the file means that the file was replaced.
    settled: bool,
    entries: Vec<LogEntry>,
    /// How many of the entries are in the file. The others wait for a disk that takes them.
    saved: usize,
    /// The file's length as last seen. Any other length means that another tutor has written.
    length: u64,
    chain: SealChain,
    /// What the student should be told, once.
    notices: Vec<String>,
}

/// An exclusive lock on a log file, held until this is dropped.
pub struct LogLock {
    file: File,
    /// Whether taking the lock brought entries in from the file.
    pub reloaded: bool,
}

impl<H: LogHeader> LogFile<H> {
    /// Touches no file. `header` is used only if the file turns out to have none.
    pub fn new(path: PathBuf, header: H) -> Self {
        let (entries, chain, notices) = (Vec::new(), SealChain::new(H::SEALED), Vec::new());
        Self { path, header, settled: false, entries, saved: 0, length: 0, chain, notices }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn header(&self) -> &H {
        &self.header
    }

    pub fn entries(&self) -> &[LogEntry] {
        &self.entries
    }

    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// Reads what the file holds, and changes nothing in it. Says whether it had a header.
    pub fn read(&mut self) -> Result<bool, LogFileError> {
        if !self.path.is_file() {
            return Ok(false);
        }
        let bytes = File::open(&self.path).and_then(|file| read_bytes::<H>(&file));
        match ParsedLog::parse(&bytes.map_err(|cause| self.disk(cause))?) {
            Ok(log) => self.adopt(log)?,
            Err(UnusableLog::Empty | UnusableLog::Torn) => return Ok(false),
            Err(cause) => return Err(LogFileError::Unusable { path: self.path.clone(), cause }),
        }
        Ok(true)
    }

    /// Creates, rereads or repairs the file as need be, and locks it.
    pub fn lock(&mut self) -> Result<LogLock, LogFileError> {
        let mut file = self.open().map_err(|cause| self.disk(cause))?;
        let length = file.metadata().map_err(|cause| self.disk(cause))?.len();
        let reloaded = length == 0 || length != self.length;
        if reloaded {
            self.reload(&mut file)?;
            self.save(&mut file, None).map_err(|cause| self.disk(cause))?;
        }
        Ok(LogLock { file, reloaded })
    }

    fn open(&self) -> io::Result<File> {
        if self.path.exists() && !self.path.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        if let Some(folder) = self.path.parent() {
            fs::create_dir_all(folder)?;
        }
        let file = OpenOptions::new()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&self.path)?;
        // Some network drives have no locks. One tutor at a time is safe there all the same.
        let _ = file.lock();
        Ok(file)
    }

    fn reload(&mut self, file: &mut File) -> Result<(), LogFileError> {
        let bytes = read_bytes::<H>(file).map_err(|cause| self.disk(cause))?;
        let repaired = match ParsedLog::parse(&bytes) {
            Ok(log) => {
                let (damage, intact) = (log.damage, &bytes[..log.intact]);
                self.adopt(log)?;
                match damage {
                    None | Some(LogDamage::Torn(_)) => self.resume(file, intact),
                    // Cutting back needs no room on the disk, and cannot be caught half done.
                    Some(damage) => {
                        self.keep_damaged_copy(&bytes, &damage.to_string()).and_then(|()| {
                            if H::SEALED { self.resume(file, intact) } else { self.rewrite(file) }
                        })
                    }
                }
            }
            // If the file has vanished under a running tutor, this writes all of it back.
            Err(UnusableLog::Empty | UnusableLog::Torn) => self.rewrite(file),
            // A submission's path is the user's choice, so what lies there may be anything of theirs.
            Err(cause) if H::SEALED || matches!(cause, UnusableLog::Newer(_)) => {
                return Err(LogFileError::Unusable { path: self.path.clone(), cause });
            }
            Err(cause) => {
                self.keep_damaged_copy(&bytes, &cause.to_string()).and_then(|()| self.rewrite(file))
            }
        };
        repaired.map_err(|cause| self.disk(cause))
    }

    /// Entries that the file has lost from its end, say to a syncing folder, count as unsaved.
    fn adopt(&mut self, log: ParsedLog<H>) -> Result<(), LogFileError> {
        if self.settled && log.header != self.header {
            return Err(LogFileError::Replaced(self.path.clone()));
        }
        let has_shrunk = self.entries[..self.saved].starts_with(&log.entries);
        let unsaved =
            self.entries.split_off(if has_shrunk { log.entries.len() } else { self.saved });
        (self.header, self.settled) = (log.header, true);
        (self.saved, self.entries) = (log.entries.len(), log.entries);
        self.entries.extend(unsaved);
        Ok(())
    }

    /// Cuts the file back to `intact`, its undamaged beginning, so that appending can go on.
    fn resume(&mut self, file: &mut File, intact: &[u8]) -> io::Result<()> {
        file.set_len(intact.len() as u64)?;
        (self.length, self.chain) = (intact.len() as u64, SealChain::after(intact, H::SEALED));
        if intact.ends_with(b"\n") { Ok(()) } else { self.write(file, "\n") }
    }

    fn rewrite(&mut self, file: &mut File) -> io::Result<()> {
        let mut chain = SealChain::new(H::SEALED);
        let mut text = chain.header_line(&self.header)?;
        for entry in &self.entries[..self.saved] {
            text += &chain.line(entry)?;
        }
        file.set_len(0)?;
        self.length = 0;
        self.write(file, &text)?;
        (self.chain, self.settled) = (chain, true);
        self.sync_folder();
        Ok(())
    }

    /// So that a new file's name outlives a power cut too. Not every system can do this.
    fn sync_folder(&self) {
        let _ = File::open(self.path.with_file_name(".")).and_then(|folder| sync(&folder));
    }

    fn keep_damaged_copy(&mut self, bytes: &[u8], why: &str) -> io::Result<()> {
        let mut numbered = (1..).map(|number: u32| {
            self.path.with_added_extension(format!("{DAMAGED_COPY_PREFIX}{number}"))
        });
        let aside = numbered.find(|path| !path.exists()).unwrap_or_default();
        let mut copy = File::create_new(&aside)?;
        copy.write_all(bytes)
            .and_then(|()| sync(&copy))
            .inspect_err(|_| drop(fs::remove_file(&aside)))?;
        self.notices.push(format!(
            "A saved log was damaged ({why}). It is kept as {}; the work goes on from its sound \
             part.",
            aside.display()
        ));
        Ok(())
    }

    /// On an error the entry is not kept at all; [`Self::defer`] keeps it in memory.
    pub fn append(&mut self, lock: &mut LogLock, entry: &LogEntry) -> Result<(), LogFileError> {
        self.save(&mut lock.file, Some(entry)).map_err(|cause| self.disk(cause))
    }

    /// Writes the entries that wait, and then `new`.
    fn save(&mut self, file: &mut File, new: Option<&LogEntry>) -> io::Result<()> {
        let mut chain = self.chain.clone();
        let lines = self.entries[self.saved..].iter().chain(new).map(|entry| chain.line(entry));
        let text = lines.collect::<serde_json::Result<String>>()?;
        if !text.is_empty() {
            self.write(file, &text)?;
        }
        self.entries.extend(new.cloned());
        (self.saved, self.chain) = (self.entries.len(), chain);
        Ok(())
    }

    /// Holds an entry that could not be written, to go out with the next that can.
    pub fn defer(&mut self, entry: LogEntry) {
        self.entries.push(entry);
    }

    /// All of `text` reaches the disk, or none of it stays.
    fn write(&mut self, file: &mut File, text: &str) -> io::Result<()> {
        check_size_limit::<H>(self.length + text.len() as u64)?;
        file.seek(io::SeekFrom::Start(self.length))?;
        let written = file.write_all(text.as_bytes()).and_then(|()| sync(file));
        // Should this fail too, the next reader finds a torn line and drops it.
        written.inspect_err(|_| drop(file.set_len(self.length)))?;
        self.length += text.len() as u64;
        Ok(())
    }

    fn disk(&self, cause: io::Error) -> LogFileError {
        LogFileError::Disk { path: self.path.clone(), cause }
    }
}

/// Whether `path` is named like the copy that is kept of a damaged log.
pub fn is_damaged_copy(path: &Path) -> bool {
    let number = path
        .extension()
        .and_then(|extension| extension.to_str()?.strip_prefix(DAMAGED_COPY_PREFIX));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// Reads a whole log file, but no more of a submission than the size limit.
pub fn read_bytes<H: LogHeader>(file: &File) -> io::Result<Vec<u8>> {
    let most = if H::SEALED { limits::FILE_BYTES as u64 + 1 } else { u64::MAX };
    let mut bytes = Vec::new();
    file.take(most).read_to_end(&mut bytes)?;
    check_size_limit::<H>(bytes.len() as u64)?;
    Ok(bytes)
}

/// A submission is the grader's input, so it must never grow past what the grader reads.
fn check_size_limit<H: LogHeader>(length: u64) -> io::Result<()> {
    let is_beyond = H::SEALED && length > limits::FILE_BYTES as u64;
    if is_beyond { Err(io::Error::other(LimitExceeded::FileSize)) } else { Ok(()) }
}
