//! Whose a file is: by the server's login, else by the course site's account, else by the typed name.

use itertools::Itertools;

use super::SubmissionGrade;
use super::uploads::CourseSiteAccount;
use crate::roster::Roster;
use crate::session::StudentName;
use crate::text;

/// A value that is equal for all the files of one student.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum StudentIdentity {
    /// By their position on the roster.
    Listed(usize),
    /// A login of the class server that the roster no longer has.
    Login(String),
    CourseSiteAccount(CourseSiteAccount),
    /// By the words of their name.
    Named(Vec<String>),
}

/// A name that fits this many students on the roster.
pub struct AmbiguousStudentName(usize);

impl StudentIdentity {
    pub fn of_name(name: &StudentName, roster: &Roster) -> Result<Self, AmbiguousStudentName> {
        match roster.candidates(name)[..] {
            [] => Ok(Self::Named(name.words())),
            [only] => Ok(Self::Listed(only)),
            ref several => Err(AmbiguousStudentName(several.len())),
        }
    }

    pub(super) fn of_login(login: &str, roster: &Roster) -> Self {
        roster
            .position_of_login(login)
            .map_or_else(|| Self::Login(login.to_lowercase()), Self::Listed)
    }

    pub(super) fn of_account(
        account: &CourseSiteAccount,
        roster: &Roster,
    ) -> Result<Self, AmbiguousStudentName> {
        let unlisted = || Self::CourseSiteAccount(account.clone());
        if let Some(id) = account.canvas_id.as_ref().filter(|_| roster.has_canvas_ids()) {
            return Ok(roster.position_of_canvas_id(id).map_or_else(unlisted, Self::Listed));
        }
        let logins = [account.email.as_deref(), account.login()].into_iter().flatten();
        let by_number =
            account.number.as_ref().and_then(|number| roster.position_of_number(number));
        if let Some(position) =
            by_number.or(logins.filter_map(|it| roster.position_of_login(it)).next())
        {
            return Ok(Self::Listed(position));
        }
        let named = roster
            .entries()
            .iter()
            .positions(|entry| entry.name().parse().is_ok_and(|name| account.is_called(&name)));
        match named.collect_vec()[..] {
            [] => Ok(unlisted()),
            [only] => Ok(Self::Listed(only)),
            ref several => Err(AmbiguousStudentName(several.len())),
        }
    }
}

impl SubmissionGrade {
    /// Says whose this is. A student who cannot be told from another gets no identity, and so no row.
    pub(super) fn identify(
        &mut self,
        name: StudentName,
        identity: Result<StudentIdentity, AmbiguousStudentName>,
    ) {
        match identity {
            Ok(identity) => self.identity = Some(identity),
            Err(AmbiguousStudentName(count)) => self.add_error(format!(
                "{name} could be any of {} on the roster, and gets no row",
                text::count(count, "student")
            )),
        }
        self.student = Some(name);
    }

    /// Gives the file to the account that handed it in, under the roster's name for it if there is one.
    pub(super) fn identify_account(&mut self, account: &CourseSiteAccount, roster: &Roster) {
        let identity = StudentIdentity::of_account(account, roster);
        let name = match identity {
            Ok(StudentIdentity::Listed(position)) => roster.entries()[position].name().parse().ok(),
            _ => self.typed_name.clone().filter(|typed| account.is_called(typed)),
        };
        self.identify(name.unwrap_or_else(|| account.name.clone()), identity);
    }

    /// Whether `name` can be this file's owner.
    pub fn is_owned_by(&self, name: &StudentName, roster: &Roster) -> bool {
        let by_identity = match &self.identity {
            Some(StudentIdentity::Listed(position)) => roster.entries()[*position].is_called(name),
            Some(StudentIdentity::Login(login)) => *login == name.key(),
            _ => false,
        };
        let mut accounts = self.upload.iter().flat_map(|upload| &upload.accounts);
        by_identity
            || accounts.any(|account| account.is_called(name))
            || self.student.as_ref().is_some_and(|own| own.words() == name.words())
    }
}

/// Withholds the score of each upload that was made under another student's name, or that two
/// students have both handed in.
pub fn check_uploads(grades: &mut [SubmissionGrade], roster: &Roster) {
    let uploads = grades.iter().positions(|grade| grade.upload.is_some()).collect_vec();
    let mut copies = Vec::new();
    for &index in &uploads {
        let grade = &grades[index];
        let Some(typed) = grade.typed_name.clone() else { continue };
        let others = || {
            uploads
                .iter()
                .map(|&other| &grades[other])
                .filter(|other| other.identity != grade.identity)
        };
        let twin = others().find(|other| {
            other.started() == grade.started() && other.typed_name == grade.typed_name
        });
        let fault = if grade.is_owned_by(&typed, roster) {
            twin.filter(|twin| twin.is_owned_by(&typed, roster))
                .map(|twin| format!("{} is the same exam", twin.file.display()))
        } else {
            let is_alone = roster.entries().is_empty()
                && grade.upload.as_ref().is_some_and(|upload| upload.is_alone);
            let is_anothers = !roster.candidates(&typed).is_empty()
                || others().any(|other| other.is_owned_by(&typed, roster));
            let remark =
                format!("{} handed it in, but it was made under the name {typed}", grade.name());
            if !(is_alone || is_anothers || twin.is_some()) {
                // It may be a nickname.
                grades[index].notes.push(remark);
                continue;
            }
            Some(remark)
        };
        copies.extend(fault.map(|fault| (index, fault)));
    }
    for (index, fault) in copies {
        grades[index].add_error(format!("{fault}, so it is not counted"));
        grades[index].withhold_score();
    }
}

/// Warnings of the students who are not on the roster, and of those on it who have no file.
pub fn roster_mismatches(grades: &[SubmissionGrade], roster: &Roster) -> Vec<String> {
    let (mut warnings, mut is_absent) = (Vec::new(), vec![true; roster.entries().len()]);
    for grade in grades.iter().filter(|grade| grade.taken) {
        match grade.identity {
            Some(StudentIdentity::Listed(position)) => is_absent[position] = false,
            _ => warnings.push(format!("{} is not on the roster", grade.name())),
        }
    }
    let absent = roster.entries().iter().zip(is_absent).filter(|&(_, is_absent)| is_absent);
    let absent = absent.map(|(entry, _)| {
        let has_namesake =
            roster.entries().iter().filter(|it| it.name() == entry.name()).count() > 1;
        match entry.login().filter(|_| has_namesake) {
            Some(login) => format!("{} ({login})", entry.name()),
            None => entry.name().to_string(),
        }
    });
    let absent = absent.collect_vec().join("; ");
    warnings.extend((!absent.is_empty()).then(|| format!("no file is matched to: {absent}")));
    warnings
}
