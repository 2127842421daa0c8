//! The format of a log: a header line, then one entry a line, all in JSON.
//!
//! In a sealed log each line ends with a hash of itself and of the seal before it. That shows an
//! edit or a damaged byte. It has no secret, so it does not stop someone who computes it anew.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::act::LogEntry;
use super::fingerprint::digest;

const FORMAT: u32 = 2;
const SEAL_OPENING: &str = ",\"seal\":\"";

/// The first line of a log, which differs between progress logs and submissions.
pub trait LogHeader: Clone + PartialEq + Serialize + DeserializeOwned {
    const LOG_TYPE: &'static str;
    /// Whether each line ends with a hash that shows edits.
    const SEALED: bool;
}

#[derive(Serialize, Deserialize)]
struct LogHeaderWithFormat<H> {
    kleene: String,
    format: u32,
    #[serde(flatten)]
    header: H,
}

/// Why nothing in a log can be used, not even its header.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum UnusableLog {
    #[error("the file is empty")]
    Empty,
    #[error("the file is cut off in its first line")]
    Torn,
    #[error("this is not a kleene {0} file")]
    Foreign(&'static str),
    #[error("the file has format {0}, which is newer than this program; upgrade kleene")]
    Newer(u32),
    #[error("the first line, which holds the name, has been edited or damaged")]
    Edited,
}

/// The first damaged line of a log. Lines count from 1.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum LogDamage {
    #[error("the file is cut off in line {0}")]
    Torn(usize),
    #[error("line {0} has been edited or damaged")]
    Damaged(usize),
}

#[derive(Clone, Debug)]
pub struct ParsedLog<H> {
    pub header: H,
    /// In a sealed log, those before the damage. In any other, all that can be read.
    pub entries: Vec<LogEntry>,
    pub damage: Option<LogDamage>,
    /// How many bytes come before the damage.
    pub intact: usize,
}

impl<H: LogHeader> ParsedLog<H> {
    pub fn parse(bytes: &[u8]) -> Result<Self, UnusableLog> {
        // Mail and editors may add a byte-order mark, carriage returns and blank lines.
        let text = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let mut end = bytes.len() - text.len();
        let lines = text.split_inclusive(|&byte| byte == b'\n').zip(1..).map(|(line, number)| {
            end += line.len();
            (line, number, end - line.len())
        });
        let mut lines = lines.filter(|(line, ..)| !line.trim_ascii().is_empty());
        let (first, ..) = lines.next().ok_or(UnusableLog::Empty)?;
        let mut chain = SealChain::new(H::SEALED);
        let header = read_header(first, &mut chain)?;
        let mut log = Self { header, entries: Vec::new(), damage: None, intact: bytes.len() };
        for (line, number, start) in lines {
            match serde_json::from_slice(line) {
                Ok(entry) if chain.verify(line) => log.entries.push(entry),
                _ if log.damage.is_some() => {}
                _ => {
                    let damage = if is_torn(line) { LogDamage::Torn } else { LogDamage::Damaged };
                    (log.damage, log.intact) = (Some(damage(number)), start);
                }
            }
            if H::SEALED && log.damage.is_some() {
                break;
            }
        }
        Ok(log)
    }
}

/// Whether `line` is the mere beginning of one, which may be dropped. After a power cut, some file
/// systems pad it with zeros. Anything else may hold work, such as lines that have run together.
fn is_torn(line: &[u8]) -> bool {
    let written = line.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let parsed = serde_json::from_slice::<serde_json::Value>(&line[..written]);
    !line.ends_with(b"\n") && parsed.is_err_and(|error| error.is_eof())
}

fn read_header<H: LogHeader>(line: &[u8], chain: &mut SealChain) -> Result<H, UnusableLog> {
    #[derive(Deserialize)]
    struct UnreadHeaderFields {}

    let opening = format!("{{\"kleene\":\"{}\"", H::LOG_TYPE);
    match serde_json::from_slice::<LogHeaderWithFormat<UnreadHeaderFields>>(line) {
        Ok(tag) if tag.kleene != H::LOG_TYPE => Err(UnusableLog::Foreign(H::LOG_TYPE)),
        Ok(tag) if tag.format > FORMAT => Err(UnusableLog::Newer(tag.format)),
        Ok(_) => match serde_json::from_slice::<LogHeaderWithFormat<H>>(line) {
            Ok(tagged) if chain.verify(line) => Ok(tagged.header),
            _ => Err(UnusableLog::Edited),
        },
        Err(_) if !line.iter().zip(opening.as_bytes()).all(|(a, b)| a == b) => {
            Err(UnusableLog::Foreign(H::LOG_TYPE))
        }
        Err(_) if is_torn(line) => Err(UnusableLog::Torn),
        Err(_) => Err(UnusableLog::Edited),
    }
}

/// Writes and checks lines, each sealed to the one before if the log is a sealed one.
#[derive(Clone, Debug)]
pub struct SealChain {
    last_seal: Option<String>,
}

impl SealChain {
    pub fn new(sealed: bool) -> Self {
        Self { last_seal: sealed.then(String::new) }
    }

    /// The chain that goes on from the undamaged log in `bytes`.
    pub fn after(bytes: &[u8], sealed: bool) -> Self {
        let seal = split_seal(bytes).map(|(_, seal)| seal.to_owned());
        Self { last_seal: sealed.then(|| seal.unwrap_or_default()) }
    }

    pub fn header_line<H: LogHeader>(&mut self, header: &H) -> serde_json::Result<String> {
        self.line(&LogHeaderWithFormat { kleene: H::LOG_TYPE.to_owned(), format: FORMAT, header })
    }

    pub fn line(&mut self, value: &impl Serialize) -> serde_json::Result<String> {
        let mut line = serde_json::to_string(value)?;
        if let Some(last) = &mut self.last_seal {
            line.pop();
            *last = digest(&[last.as_bytes(), line.as_bytes()]);
            line.extend([SEAL_OPENING, last, "\"}"]);
        }
        Ok(line + "\n")
    }

    fn verify(&mut self, line: &[u8]) -> bool {
        let Some(last) = &mut self.last_seal else { return true };
        split_seal(line).is_some_and(|(body, seal)| {
            *last = digest(&[last.as_bytes(), body.as_bytes()]);
            last == seal
        })
    }
}

/// What comes before the last seal in `bytes`, and that seal.
fn split_seal(bytes: &[u8]) -> Option<(&str, &str)> {
    str::from_utf8(bytes).ok()?.trim().strip_suffix("\"}")?.rsplit_once(SEAL_OPENING)
}
