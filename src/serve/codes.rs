//! The codes that students log in with.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use itertools::Itertools;
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use super::secrets;
use crate::gradebook::spreadsheet;
use crate::roster::Roster;
use crate::session::ClassFolder;

/// Without 0, 1, l and o, which are easy to mistake for each other. There are 32, so that a random
/// byte picks one evenly.
const SYMBOLS: &[u8; 32] = b"23456789abcdefghijkmnpqrstuvwxyz";
const LENGTH: usize = 12;

/// Each student's code, by their login in lower case.
#[derive(Default)]
pub struct LoginCodes(BTreeMap<String, String>);

impl LoginCodes {
    pub fn path(folder: &ClassFolder) -> PathBuf {
        folder.private().join("codes.json")
    }

    pub fn open(folder: &ClassFolder) -> anyhow::Result<Self> {
        let path = Self::path(folder);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            read => read.with_context(|| format!("cannot read {}", path.display()))?,
        };
        let damaged =
            || format!("{} is damaged; restore it, or delete it to make new codes", path.display());
        let codes = Self(serde_json::from_slice(&bytes).with_context(damaged)?);
        ensure!(codes.0.values().all(|code| bare(code).len() >= LENGTH), damaged());
        Ok(codes)
    }

    pub fn has(&self, login: &str) -> bool {
        self.0.contains_key(&login.to_lowercase())
    }

    /// Takes as long for an unknown login as for a wrong code.
    pub fn admit(&self, login: &str, typed: &str) -> bool {
        let code = self.0.get(&login.to_lowercase());
        let [own, typed] =
            [code.map_or("", String::as_str), typed].map(|it| Sha256::digest(bare(it)));
        bool::from(own[..].ct_eq(&typed[..])) & code.is_some()
    }
}

/// A code may be typed in either case, and without its dashes.
fn bare(code: &str) -> String {
    code.to_lowercase().replace(['-', ' '], "")
}

fn new_code() -> anyhow::Result<String> {
    let symbols =
        secrets::random_bytes()?.map(|byte| char::from(SYMBOLS[usize::from(byte) % SYMBOLS.len()]));
    Ok(symbols[..LENGTH].chunks(4).map(String::from_iter).join("-"))
}

/// Makes a code for each student of `roster` who has none, and a new one for `reset`.
/// Returns them all as CSV.
pub fn issue_codes(
    folder: &ClassFolder,
    roster: &Roster,
    reset: Option<&str>,
) -> anyhow::Result<String> {
    secrets::make_private(folder)?;
    // Two runs at once would each print codes that the other overwrites.
    let lock = File::create(folder.private().join("codes.lock"))?;
    let _ = lock.lock();
    let mut codes = LoginCodes::open(folder)?;
    if let Some(login) = reset {
        let Some(login) = roster.find_login(login).and_then(|entry| entry.login()) else {
            bail!("the roster has no login `{login}`");
        };
        codes.0.remove(&login.to_lowercase());
    }
    let mut rows = vec![["login", "name", "code"].map(String::from).to_vec()];
    for entry in roster.entries() {
        let Some(login) = entry.login() else { continue };
        let code = codes.0.entry(login.to_lowercase()).or_insert(new_code()?);
        rows.push(vec![login.to_owned(), entry.name().to_owned(), code.clone()]);
    }
    secrets::replace_file(&LoginCodes::path(folder), &serde_json::to_string_pretty(&codes.0)?)?;
    Ok(spreadsheet::write(rows.into_iter())?)
}
