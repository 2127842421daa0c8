//! When the app's next tick is due. The caller supplies the time, so tests can make it up.

use std::time::{Duration, Instant};

/// Counts from the last tick and not from the last key, so a stream of keys cannot put it off.
#[derive(Default)]
pub struct TickTimer {
    due: Option<Instant>,
}

impl TickTimer {
    /// Whether to tick now. `period` is `None` while the app has no use for ticks.
    pub fn fires(&mut self, period: Option<Duration>, now: Instant) -> bool {
        self.due = period.map(|period| self.due.unwrap_or(now + period));
        self.due.take_if(|due| *due <= now).is_some()
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PERIOD: Option<Duration> = Some(Duration::from_millis(500));

    #[test]
    fn it_fires_while_a_key_is_held_down_for_five_seconds() {
        let (mut timer, start) = (TickTimer::default(), Instant::now());
        let fired: Vec<u64> = (0..5000)
            .step_by(25)
            .filter(|&millis| timer.fires(PERIOD, start + Duration::from_millis(millis)))
            .collect();
        assert_eq!(fired, [500, 1025, 1550, 2075, 2600, 3125, 3650, 4175, 4700]);
    }

    #[test]
    fn an_idle_app_is_not_woken() {
        let (mut timer, start) = (TickTimer::default(), Instant::now());
        assert!(!timer.fires(PERIOD, start));
        assert_eq!(timer.deadline(), Some(start + Duration::from_millis(500)));
        assert!(!timer.fires(None, start + Duration::from_secs(9)));
        assert_eq!(timer.deadline(), None);
    }
}
