//! What Canvas and Gradescope say about who handed a file in, and when.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::HandedInFile;
use super::files::HandedInFileOrigin;
use crate::format::yaml::{self, YamlNode, YamlValue};
use crate::format::{Diagnostics, LoadError, SourceFile};
use crate::session::{StudentName, Timestamp};

#[derive(Clone, Debug, Default)]
pub struct CourseSiteUpload {
    /// Several for a group, and never none.
    pub accounts: Vec<CourseSiteAccount>,
    pub at: Option<Timestamp>,
    /// Whether the site itself calls it late.
    pub is_late: bool,
    /// Whether no one else's upload is in sight, as in Gradescope's autograder.
    pub is_alone: bool,
}

/// A student's account on a course site.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CourseSiteAccount {
    /// Canvas runs it together, as in `smithbob`.
    pub name: StudentName,
    pub canvas_id: Option<String>,
    pub number: Option<String>,
    pub email: Option<String>,
}

impl CourseSiteAccount {
    /// Whether a student who typed `name` can be this account's owner.
    pub fn is_called(&self, name: &StudentName) -> bool {
        let (typed, own) = (name.words(), self.name.words());
        let logins = [self.number.as_deref(), self.email.as_deref(), self.login()];
        // A middle name may be left out on either side, but one word is too little to go by.
        let is_within = |few: &[String], all: &[String]| {
            few.len() > 1 && few.iter().all(|word| all.contains(word))
        };
        typed == own
            || is_within(&typed, &own)
            || is_within(&own, &typed)
            || logins.into_iter().flatten().any(|login| login.to_lowercase() == name.key())
            || self.canvas_id.is_some()
                && (0..typed.len())
                    .any(|turn| [&typed[turn..], &typed[..turn]].concat().concat() == own.concat())
    }

    /// What comes before the @ of the email address.
    pub fn login(&self) -> Option<&str> {
        self.email.as_deref()?.split('@').next()
    }
}

/// Reads a name such as `smithbob_LATE_102_9002_even.jff`, where 102 is the user and 9002 the file.
/// Returns the upload, and the name that the student gave the file.
pub fn from_canvas_name(file_name: &str) -> Option<(CourseSiteUpload, &str)> {
    let parts = file_name.split('_').collect_vec();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_entry = |part: &str| ["text.html", "link.html"].contains(&part);
    let at = (1..parts.len() - 1).find(|&at| is_number(parts[at]))?;
    let (name, is_late) = match &parts[..at] {
        [name @ .., "LATE"] => (name.concat(), true),
        name => (name.concat(), false),
    };
    let own_name = match &parts[at + 1..] {
        [entry] if is_entry(entry) => entry,
        [file, _, ..] if is_number(file) => file_name.splitn(at + 3, '_').last()?,
        _ => return None,
    };
    let is_plain = name.chars().all(|letter| letter.is_alphanumeric() && !letter.is_uppercase());
    let account = CourseSiteAccount {
        name: name.parse().ok().filter(|_| is_plain)?,
        canvas_id: Some(parts[at].to_owned()),
        number: None,
        email: None,
    };
    Some((
        CourseSiteUpload { accounts: vec![account], is_late, ..CourseSiteUpload::default() },
        own_name,
    ))
}

/// Gives each file its upload. A student names their own files and may add metadata of their own, so
/// only the outermost word on a file counts.
pub fn attach(files: &mut Vec<HandedInFile>, given: &[PathBuf]) -> Result<(), LoadError> {
    let mut folders: HashMap<PathBuf, CourseSiteUpload> = HashMap::new();
    for folder in given.iter().filter(|path| path.ends_with("submission")) {
        let metadata = folder.with_file_name("submission_metadata.json");
        if metadata.is_file() {
            let upload = gradescope_upload(&parse(&SourceFile::open(&metadata)?)?, "");
            folders.extend(
                upload
                    .map(|upload| (folder.clone(), CourseSiteUpload { is_alone: true, ..upload })),
            );
        }
    }
    let is_list = |file: &HandedInFile| file.path.ends_with("submission_metadata.yml");
    for list in
        files.iter().filter(|file| is_list(file)).sorted_by_key(|file| file.path.iter().count())
    {
        if outermost(list, &folders).is_none() {
            folders.extend(gradescope_export(list)?);
        }
    }
    for file in files.iter_mut().filter(|file| file.origin != HandedInFileOrigin::Served) {
        file.upload = outermost(file, &folders);
    }
    files.retain(|file| !is_list(file) || file.upload.is_some());
    Ok(())
}

fn outermost(
    file: &HandedInFile,
    folders: &HashMap<PathBuf, CourseSiteUpload>,
) -> Option<CourseSiteUpload> {
    let is_file = |path: &Path| {
        path == file.path || path.extension().is_some_and(|it| it.eq_ignore_ascii_case("zip"))
    };
    let by_name = |path: &Path| {
        Some(from_canvas_name(path.file_name().filter(|_| is_file(path))?.to_str()?)?.0)
    };
    file.path
        .ancestors()
        .filter_map(|path| folders.get(path).cloned().or_else(|| by_name(path)))
        .last()
}

fn parse(source: &std::sync::Arc<SourceFile>) -> Result<YamlNode, LoadError> {
    let mut findings = Diagnostics::new(source);
    let tree = yaml::parse(&source.text, &mut findings);
    Ok(findings.finish(tree)?.0)
}

/// The upload of each folder that an export's `submission_metadata.yml` lists.
fn gradescope_export(list: &HandedInFile) -> Result<Vec<(PathBuf, CourseSiteUpload)>, LoadError> {
    let name = list.path.display().to_string();
    let bytes = list.read().map_err(|error| crate::format::unreadable(&name, &error))?;
    let YamlValue::Map(entries) = parse(&SourceFile::read(&name, &*bytes)?)?.content else {
        return Ok(Vec::new());
    };
    let entries = entries.iter().filter_map(|(folder, about)| {
        Some((
            list.path.with_file_name(Path::new(folder.as_text()?).file_name()?),
            gradescope_upload(about, ":")?,
        ))
    });
    Ok(entries.collect())
}

/// An export's keys begin with a colon, which is then the `prefix`.
fn gradescope_upload(about: &YamlNode, prefix: &str) -> Option<CourseSiteUpload> {
    let text = |node: &YamlNode, key: &str| {
        let value = node.entry(&format!("{prefix}{key}"))?;
        value
            .as_text()
            .filter(|text| !(text.is_empty() || value.is_plain() && *text == "null"))
            .map(str::to_owned)
    };
    let users = about.entry("users").or(about.entry(":submitters"))?.items().into_iter();
    let accounts = users.filter_map(|user| {
        let (number, email) = (text(user, "sid"), text(user, "email"));
        let name = text(user, "name").or(email.clone()).or(number.clone())?.parse().ok()?;
        Some(CourseSiteAccount { name, canvas_id: None, number, email })
    });
    // An export has a space before the time and before the zone.
    let at = text(about, "created-at")
        .and_then(|at| at.replacen(' ', "T", 1).replace(' ', "").parse::<jiff::Timestamp>().ok());
    Some(CourseSiteUpload {
        accounts: accounts.collect(),
        at: at.map(Timestamp::from),
        ..CourseSiteUpload::default()
    })
    .filter(|upload| !upload.accounts.is_empty())
}
