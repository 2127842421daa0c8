//! Dates and times as people write them, such as `1 March 2027, 5 pm Europe/Berlin`.

use itertools::{Itertools, iproduct};
use jiff::Timestamp;
use jiff::civil::{DateTime, Time};
use jiff::fmt::strtime;
use jiff::tz::{Offset, TimeZone};
use thiserror::Error;

const WEEKDAYS: [&str; 3] = ["", "%a ", "%A "];
const DATES: [&str; 7] =
    ["%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y"];
const TIMES: [&str; 7] = ["", " %H:%M", " %H:%M:%S", "T%H:%M", "T%H:%M:%S", " %I:%M %p", " %I %p"];

#[derive(Debug, Error, PartialEq, Eq)]
pub enum DateError {
    #[error(
        "this is no date with a year; write one such as `2027-03-01 17:00` or `1 March 2027, 5 pm`"
    )]
    Unreadable,
    #[error("this could be day first or month first; write the year first, or the month as a word")]
    DayOrMonthFirst,
    #[error(
        "`{0}` names no one time zone; write one such as `America/New_York`, `UTC` or `+01:00`"
    )]
    UnknownZone(String),
    #[error(
        "the clocks change at this time, so it comes twice or never; add an offset such as `+01:00`"
    )]
    ClocksChange,
}

/// `usual_time` completes a date that has no time, and `usual_zone` one that has no zone.
pub fn parse(text: &str, usual_time: Time, usual_zone: &TimeZone) -> Result<Timestamp, DateError> {
    if let Ok(exact) = text.trim().parse() {
        return Ok(exact);
    }
    let words = text.split([' ', ',']).filter(|word| !["", "at"].contains(word)).collect_vec();
    let (moment, zone) = match (civil(&words, usual_time), words.split_last()) {
        (Some(moment), _) => (moment, usual_zone.clone()),
        (None, Some((last, rest))) if let Some(moment) = civil(rest, usual_time) => {
            (moment, zone(last)?)
        }
        _ if words.iter().any(|word| has_year_last(word)) => {
            return Err(DateError::DayOrMonthFirst);
        }
        _ => return Err(DateError::Unreadable),
    };
    zone.to_ambiguous_timestamp(moment).unambiguous().map_err(|_| DateError::ClocksChange)
}

fn has_year_last(word: &str) -> bool {
    let parts = word.split(['/', '-']).collect_vec();
    parts.len() == 3 && parts[0].len() <= 2 && parts.iter().all(|it| it.parse::<u16>().is_ok())
}

fn civil(words: &[&str], usual_time: Time) -> Option<DateTime> {
    let text = words.iter().map(|word| plain_word(word)).join(" ");
    iproduct!(WEEKDAYS, DATES, TIMES).find_map(|(weekday, date, time)| {
        let parts = strtime::parse(format!("{weekday}{date}{time}"), &text).ok()?;
        let date = parts.to_date().ok().filter(|date| date.year() >= 1970)?;
        Some(date.to_datetime(if time.is_empty() { usual_time } else { parts.to_time().ok()? }))
    })
}

/// `1st` as `1`, `p.m.` as `pm`, and the like.
fn plain_word(word: &str) -> String {
    let word = word.to_uppercase().replace(".M.", "M").replace("NOON", "12:00");
    let number = ["ST", "ND", "RD", "TH"].iter().find_map(|ending| word.strip_suffix(ending));
    let number = number.filter(|number| number.parse::<u8>().is_ok());
    number.unwrap_or(&word).trim_end_matches('.').to_owned()
}

/// Abbreviations are refused: `CST` is three zones, and `EST` is often written in summer too.
fn zone(name: &str) -> Result<TimeZone, DateError> {
    let upper = name.to_uppercase();
    let offset = ["UTC", "GMT", "Z"].iter().find_map(|it| upper.strip_prefix(it)).unwrap_or(&upper);
    let zone = match offset.split_at_checked(1) {
        _ if offset.is_empty() => Some(TimeZone::UTC),
        Some((sign @ ("+" | "-"), digits)) => fixed_zone(sign == "-", digits),
        _ => TimeZone::get(name).ok().filter(|_| name.contains('/')),
    };
    zone.ok_or_else(|| DateError::UnknownZone(name.to_owned()))
}

fn fixed_zone(is_west: bool, digits: &str) -> Option<TimeZone> {
    let in_four_digits = digits.split_at_checked(2).filter(|_| digits.len() == 4);
    let (hours, minutes) = digits.split_once(':').or(in_four_digits).unwrap_or((digits, "0"));
    let [hours, minutes] = [hours.parse::<u8>().ok()?, minutes.parse().ok()?].map(i32::from);
    let seconds = (hours * 60 + minutes) * if is_west { -60 } else { 60 };
    Offset::from_seconds(seconds).ok().filter(|_| hours <= 14 && minutes < 60).map(TimeZone::fixed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String, DateError> {
        let berlin = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        parse(text, Time::midnight(), &berlin).map(|moment| moment.to_string())
    }

    #[test]
    fn the_usual_spellings_give_one_moment() {
        for text in [
            "2027-03-01 17:00",
            "2027-03-01T17:00:00",
            "2027-03-01T11:00-05:00",
            "2027/3/1 5pm",
            "1.3.2027 17:00",
            "1 March 2027, 5 p.m.",
            "Monday, March 1st, 2027 at 5:00 PM",
            "mon 1 mar 2027 16:00 UTC",
            "Mar. 1, 2027 11:00 am -0500",
            "2027-03-01 21:30 UTC+5:30",
            "2027-03-01 noon GMT-4",
        ] {
            assert_eq!(read(text).as_deref(), Ok("2027-03-01T16:00:00Z"), "{text}");
        }
        assert_eq!(read("2027-07-01").as_deref(), Ok("2027-06-30T22:00:00Z"));
        assert_eq!(read("2027-07-01 12 am UTC").as_deref(), Ok("2027-07-01T00:00:00Z"));
        if TimeZone::get("America/New_York").is_ok() {
            let summer = read("2027-07-01 9:00 America/New_York");
            assert_eq!(summer.as_deref(), Ok("2027-07-01T13:00:00Z"));
        }
    }

    #[test]
    fn a_date_with_two_readings_or_none_is_refused() {
        assert_eq!(read("3/1/2027 17:00"), Err(DateError::DayOrMonthFirst));
        assert_eq!(read("2027-03-01 17:00 EST"), Err(DateError::UnknownZone("EST".into())));
        assert_eq!(read("2027-03-28 02:30"), Err(DateError::ClocksChange));
        for text in ["", "soon", "1 March", "1.3.27", "2027-02-30", "Tuesday 1 March 2027"] {
            assert_eq!(read(text), Err(DateError::Unreadable), "{text}");
        }
        assert!(read("2027-03-01 25:00").is_err() && read("1 March 17:00").is_err());
    }
}
