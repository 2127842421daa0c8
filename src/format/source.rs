//! Reading a file as text, in whichever encoding it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::import;
use super::{Diagnostics, LoadError};
use crate::limits::{self, LimitExceeded};
use crate::text;

/// A file's text, normalised, with every line ended by `\n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// The number after `#` in a name such as `notes.tex#3`, which picks one automaton.
    pub pick: Option<usize>,
}

impl SourceFile {
    pub fn new(name: &str, text: &str) -> Arc<Self> {
        let text = text::normalize(text).replace("\r\n", "\n").replace('\r', "\n");
        Arc::new(Self { name: name.to_owned(), text, pick: None })
    }

    pub fn open(path: &Path) -> Result<Arc<Self>, LoadError> {
        let name = path.display().to_string();
        if let Some((file, number)) = split_pick(path) {
            let SourceFile { name, text, .. } = Arc::unwrap_or_clone(Self::open(file)?);
            return Ok(Arc::new(Self { name, text, pick: Some(number) }));
        }
        if path.is_dir() {
            return Err(LoadError::about(&name, "this is a folder, not a file"));
        }
        Self::read(&name, File::open(path).map_err(|error| unreadable(&name, &error))?)
    }

    pub fn read(name: &str, reader: impl Read) -> Result<Arc<Self>, LoadError> {
        let mut bytes = Vec::new();
        let mut reader = reader.take(limits::FILE_BYTES as u64 + 1);
        reader.read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
        if bytes.len() > limits::FILE_BYTES {
            return Err(LoadError::about(name, LimitExceeded::FileSize));
        }
        let encoding = encoding_of(&bytes);
        let (text, damaged) = encoding.decode_with_bom_removal(&bytes);
        if text.contains('\0') {
            return Err(LoadError::about(name, "this is not a text file; save it as UTF-8 text"));
        }
        let source = Self::new(name, &text);
        let doubt = match damaged {
            true => source.text.find(char::REPLACEMENT_CHARACTER).map(|place| {
                (place, format!("the file is in {}, but this character is not", encoding.name()))
            }),
            false if encoding == WINDOWS_1252 => garble(&source.text)
                .map(|place| (place, "this is neither UTF-8 nor Windows-1252".to_owned())),
            false => None,
        };
        let Some((place, cause)) = doubt else { return Ok(source) };
        let mut findings = Diagnostics::new(&source);
        findings.error(&(place..place), format!("{cause}; save the file as UTF-8"));
        Err(findings.into())
    }

    /// Whether this is one line with no key in it, as `convert --to regex` prints.
    pub fn is_one_regex(&self) -> bool {
        let text = self.text.trim();
        !(text.is_empty()
            || self.is_xml()
            || text.contains(['\n', ':'])
            || import::is_one_line_automaton(text))
    }

    pub fn is_xml(&self) -> bool {
        let text = self.text.trim_start();
        // A table's first symbol may be a `<`.
        text.strip_prefix('<').is_some_and(|rest| !rest.starts_with(['<', ' ', '\n']))
    }
}

/// The file and the number in `notes.tex#3`, unless a file has that very name.
fn split_pick(path: &Path) -> Option<(&Path, usize)> {
    let (file, number) = path.to_str()?.rsplit_once('#')?;
    Some((Path::new(file), number.parse().ok()?))
        .filter(|(file, _)| file.is_file() && !path.exists())
}

pub fn unreadable(name: &str, error: &io::Error) -> LoadError {
    match error.kind() {
        io::ErrorKind::NotFound => LoadError::about(name, "no such file"),
        _ => LoadError::about(name, format!("cannot be read: {error}")),
    }
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    // One well-formed accent shows that a file is UTF-8, and that any bad bytes are damage.
    let has_utf8_accent = || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (_, [1..=127, 0, ..]) => UTF_16LE,
        (_, [0, 1..=127, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => declared_in_xml(bytes).unwrap_or_else(|| match has_utf8_accent() {
            true => UTF_8,
            false => WINDOWS_1252,
        }),
    }
}

/// The encoding that an XML declaration names. UTF-8 is ignored, because editors leave
/// `encoding="UTF-8"` in place when they save in another encoding.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The offset of a long run of non-ASCII characters. Western words have few accents in a row, so
/// such a run means that another script was decoded as Windows-1252.
fn garble(text: &str) -> Option<usize> {
    const SUSPICIOUS_RUN: usize = 4;
    let mut runs = text.split(|character: char| character.is_ascii());
    runs.find(|run| run.chars().count() >= SUSPICIOUS_RUN).map(|run| nom::Offset::offset(text, run))
}
