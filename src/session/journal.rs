//! A log on disk. It is only appended to, under a lock, and whatever is damaged is kept aside.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use thiserror::Error;

use super::act::Entry;
use super::disk_sync::sync;
use super::log::{Chain, Flaw, Header, Log, Unusable};
use crate::limits::{self, Exceeded};

const ASIDE: &str = "damaged-";

#[derive(Debug, Error)]
pub enum JournalError {
    #[error("{}: {cause}", path.display())]
    Disk { path: PathBuf, cause: io::Error },
    #[error("{}: {cause}", path.display())]
    Unusable { path: PathBuf, cause: Unusable },
    #[error("{}: the file has been moved or replaced; put it back, and the same command resumes", .0.display())]
    Replaced(PathBuf),
}

pub struct Journal<H> {
    path: PathBuf,
    header: H,
    /// Whether the header is the file's, after which a file with another is someone else's.
    settled: bool,
    entries: Vec<Entry>,
    /// How many of the entries are in the file. The others wait for a disk that takes them.
    saved: usize,
    /// The file's length as last seen. Any other length means that another tutor has written.
    length: u64,
    chain: Chain,
    /// What the student should be told, once.
    notices: Vec<String>,
}

/// The right to append, until it is dropped.
pub struct Lock {
    file: File,
    /// Whether taking the lock brought entries in from the file.
    pub reloaded: bool,
}

impl<H: Header> Journal<H> {
    /// Touches no file. `header` is used only if the file turns out to have none.
    pub fn new(path: PathBuf, header: H) -> Self {
        let (entries, chain, notices) = (Vec::new(), Chain::new(H::SEALED), Vec::new());
        Self { path, header, settled: false, entries, saved: 0, length: 0, chain, notices }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn header(&self) -> &H {
        &self.header
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// Reads what the file holds, and changes nothing in it. Says whether it had a header.
    pub fn read(&mut self) -> Result<bool, JournalError> {
        if !self.path.is_file() {
            return Ok(false);
        }
        let bytes = File::open(&self.path).and_then(|file| contents::<H>(&file));
        match Log::parse(&bytes.map_err(|cause| self.disk(cause))?) {
            Ok(log) => self.adopt(log)?,
            Err(Unusable::Empty | Unusable::Torn) => return Ok(false),
            Err(cause) => return Err(JournalError::Unusable { path: self.path.clone(), cause }),
        }
        Ok(true)
    }

    /// Creates, catches up with or mends the file, as need be.
    pub fn lock(&mut self) -> Result<Lock, JournalError> {
        let mut file = self.open().map_err(|cause| self.disk(cause))?;
        let length = file.metadata().map_err(|cause| self.disk(cause))?.len();
        let reloaded = length == 0 || length != self.length;
        if reloaded {
            self.reload(&mut file)?;
            self.save(&mut file, None).map_err(|cause| self.disk(cause))?;
        }
        Ok(Lock { file, reloaded })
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

    fn reload(&mut self, file: &mut File) -> Result<(), JournalError> {
        let bytes = contents::<H>(file).map_err(|cause| self.disk(cause))?;
        let mended = match Log::parse(&bytes) {
            Ok(log) => {
                let (flaw, sound) = (log.flaw, &bytes[..log.sound]);
                self.adopt(log)?;
                match flaw {
                    None | Some(Flaw::Torn(_)) => self.resume(file, sound),
                    // Cutting back needs no room on the disk, and cannot be caught half done.
                    Some(damage) => self.set_aside(&bytes, &damage.to_string()).and_then(|()| {
                        if H::SEALED { self.resume(file, sound) } else { self.rewrite(file) }
                    }),
                }
            }
            // If the file has vanished under a running tutor, this writes all of it back.
            Err(Unusable::Empty | Unusable::Torn) => self.rewrite(file),
            // A submission's path is the user's choice, so what lies there may be anything of theirs.
            Err(cause) if H::SEALED || matches!(cause, Unusable::Newer(_)) => {
                return Err(JournalError::Unusable { path: self.path.clone(), cause });
            }
            Err(cause) => {
                self.set_aside(&bytes, &cause.to_string()).and_then(|()| self.rewrite(file))
            }
        };
        mended.map_err(|cause| self.disk(cause))
    }

    /// Entries that the file has lost from its end, say to a syncing folder, count as unsaved.
    fn adopt(&mut self, log: Log<H>) -> Result<(), JournalError> {
        if self.settled && log.header != self.header {
            return Err(JournalError::Replaced(self.path.clone()));
        }
        let has_shrunk = self.entries[..self.saved].starts_with(&log.entries);
        let unsaved =
            self.entries.split_off(if has_shrunk { log.entries.len() } else { self.saved });
        (self.header, self.settled) = (log.header, true);
        (self.saved, self.entries) = (log.entries.len(), log.entries);
        self.entries.extend(unsaved);
        Ok(())
    }

    /// Goes on after `sound`, with which the file begins.
    fn resume(&mut self, file: &mut File, sound: &[u8]) -> io::Result<()> {
        file.set_len(sound.len() as u64)?;
        (self.length, self.chain) = (sound.len() as u64, Chain::after(sound, H::SEALED));
        if sound.ends_with(b"\n") { Ok(()) } else { self.write(file, "\n") }
    }

    fn rewrite(&mut self, file: &mut File) -> io::Result<()> {
        let mut chain = Chain::new(H::SEALED);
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

    fn set_aside(&mut self, bytes: &[u8], why: &str) -> io::Result<()> {
        let mut numbered =
            (1..).map(|number: u32| self.path.with_added_extension(format!("{ASIDE}{number}")));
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
    pub fn append(&mut self, lock: &mut Lock, entry: &Entry) -> Result<(), JournalError> {
        self.save(&mut lock.file, Some(entry)).map_err(|cause| self.disk(cause))
    }

    /// Writes the entries that wait, and then `new`.
    fn save(&mut self, file: &mut File, new: Option<&Entry>) -> io::Result<()> {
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
    pub fn defer(&mut self, entry: Entry) {
        self.entries.push(entry);
    }

    /// All of `text` reaches the disk, or none of it stays.
    fn write(&mut self, file: &mut File, text: &str) -> io::Result<()> {
        refuse_beyond_limit::<H>(self.length + text.len() as u64)?;
        file.seek(io::SeekFrom::Start(self.length))?;
        let written = file.write_all(text.as_bytes()).and_then(|()| sync(file));
        // Should this fail too, the next reader finds a torn line and drops it.
        written.inspect_err(|_| drop(file.set_len(self.length)))?;
        self.length += text.len() as u64;
        Ok(())
    }

    fn disk(&self, cause: io::Error) -> JournalError {
        JournalError::Disk { path: self.path.clone(), cause }
    }
}

/// Whether `path` is named like the copy that is kept of a damaged log.
pub fn is_set_aside(path: &Path) -> bool {
    let number = path.extension().and_then(|extension| extension.to_str()?.strip_prefix(ASIDE));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// All of a file that is open at its start.
pub fn contents<H: Header>(file: &File) -> io::Result<Vec<u8>> {
    let most = if H::SEALED { limits::FILE_BYTES as u64 + 1 } else { u64::MAX };
    let mut bytes = Vec::new();
    file.take(most).read_to_end(&mut bytes)?;
    refuse_beyond_limit::<H>(bytes.len() as u64)?;
    Ok(bytes)
}

/// A submission is the grader's input, so it must never grow past what the grader reads.
fn refuse_beyond_limit<H: Header>(length: u64) -> io::Result<()> {
    let is_beyond = H::SEALED && length > limits::FILE_BYTES as u64;
    if is_beyond { Err(io::Error::other(Exceeded::FileSize)) } else { Ok(()) }
}
