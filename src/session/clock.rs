//! Time, as logs store it and as the caller supplies it.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

/// The source of the current time. Nothing else in this module reads the system's clock.
#[derive(Clone)]
pub struct Clock(Arc<dyn Fn() -> Timestamp + Send + Sync>);

impl Clock {
    pub fn new(now: impl Fn() -> Timestamp + Send + Sync + 'static) -> Self {
        Self(Arc::new(now))
    }

    pub fn system() -> Self {
        Self::new(|| {
            Timestamp::default().after(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default())
        })
    }

    pub fn now(&self) -> Timestamp {
        self.0()
    }
}

/// Microseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Timestamp(u64);

impl Timestamp {
    pub fn after(self, span: Duration) -> Self {
        Self(self.0.saturating_add(u64::try_from(span.as_micros()).unwrap_or(u64::MAX)))
    }

    /// To the second, as in `2027-03-01T16:00:00Z`.
    pub fn in_iso_form(self) -> String {
        jiff::Timestamp::from(self).strftime("%Y-%m-%dT%H:%M:%SZ").to_string()
    }

    /// The time since `earlier`, or zero if the clock went backwards.
    pub fn since(self, earlier: Self) -> Duration {
        Duration::from_micros(self.0.saturating_sub(earlier.0))
    }
}

impl From<jiff::Timestamp> for Timestamp {
    fn from(moment: jiff::Timestamp) -> Self {
        Self(u64::try_from(moment.as_microsecond()).unwrap_or(0))
    }
}

impl From<Timestamp> for jiff::Timestamp {
    fn from(moment: Timestamp) -> Self {
        let micros = i64::try_from(moment.0).ok();
        micros.and_then(|micros| Self::from_microsecond(micros).ok()).unwrap_or(Self::MAX)
    }
}

/// To the second, in UTC.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", jiff::Timestamp::from(*self).strftime("%Y-%m-%d %H:%M:%S UTC"))
    }
}

/// A moment for a student to read, in this computer's time zone: `Mon 1 Mar 2027, 17:00 CET`.
pub fn format_moment(moment: impl Into<jiff::Timestamp>) -> String {
    moment
        .into()
        .to_zoned_datetime(jiff::tz::TimeZone::system())
        .strftime("%a %-d %b %Y, %H:%M %Z")
        .to_string()
}

/// A duration as a stopwatch shows it: `29:07`, or `1:29:07`.
pub fn format_duration(span: Duration) -> String {
    let seconds = span.as_secs();
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}
