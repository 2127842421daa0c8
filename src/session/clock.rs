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

    /// The time since `earlier`, or zero if the clock went backwards.
    pub fn since(self, earlier: Self) -> Duration {
        Duration::from_micros(self.0.saturating_sub(earlier.0))
    }
}

/// To the second, in UTC.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moment = time::UtcDateTime::from_unix_timestamp_nanos(i128::from(self.0) * 1000);
        let moment = moment.unwrap_or(time::UtcDateTime::MAX);
        let (hour, minute, second) = moment.as_hms();
        write!(f, "{} {hour:02}:{minute:02}:{second:02} UTC", moment.date())
    }
}

/// A duration as a stopwatch shows it: `29:07`, or `1:29:07`.
pub fn format_duration(span: Duration) -> String {
    let seconds = span.as_secs();
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}
