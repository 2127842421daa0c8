//! How a learner is doing: by kind, and by the mistakes that recur.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::act::{Act, LoggedActResult};
use super::log_format::ParsedLog;
use super::progress_dir::ProgressHeader;
use super::{ProgressDir, Timestamp};
use crate::drill::{KINDS, Kind, Mistake};
use crate::notation::PrintOptions;
use crate::table::Table;
use crate::text;

/// Review stops aiming at a mistake once it has been avoided this often where it would have mattered,
const AVOIDED_TO_REST: usize = 3;
/// or once this many exercises of its kind have been finished after it,
const FINISHED_TO_REST: usize = 6;
/// or once it is this old.
const AGE_TO_REST: Duration = Duration::from_hours(60 * 24);

#[derive(Clone, Debug, Default, Serialize)]
pub struct ProgressReport {
    pub kinds: Vec<KindProgress>,
    /// Those that still recur come first, the commonest ahead.
    pub mistakes: Vec<MistakeProgress>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct KindProgress {
    pub kind: &'static str,
    pub begun: usize,
    pub finished: usize,
    /// The mean over the finished exercises, each as last finished.
    pub score: Option<f64>,
    pub answers: usize,
    pub wrong: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct MistakeProgress {
    #[serde(rename = "mistake")]
    pub code: &'static str,
    pub summary: &'static str,
    /// Where it was last made.
    pub kind: &'static str,
    pub count: usize,
    /// Whether it has stopped recurring, so that review leaves it alone.
    pub resting: bool,
}

/// The counts that the report needs from one log.
struct LogSummary {
    kind: &'static Kind,
    last_score: Option<f64>,
    answers: usize,
    wrong: usize,
    made: Vec<(Mistake, Timestamp)>,
    avoided: Vec<(Mistake, Timestamp)>,
    finished: Vec<Timestamp>,
}

impl LogSummary {
    fn of(log: &ParsedLog<ProgressHeader>) -> Option<Self> {
        let kind = Kind::named(&log.header.kind).filter(|_| !log.entries.is_empty())?;
        let notes =
            || log.entries.iter().filter_map(|entry| Some((entry.note.as_ref()?, entry.at)));
        let named = |codes: fn(&LoggedActResult) -> &[String]| {
            let dated =
                notes().flat_map(|(note, at)| codes(note).iter().map(move |code| (code, at)));
            dated.filter_map(|(code, at)| Some((kind.mistake(code)?, at))).collect()
        };
        let finishes =
            log.entries.iter().filter(|entry| !matches!(entry.act, Act::Unreadable { .. }));
        Some(Self {
            kind,
            last_score: notes().rev().find(|(note, _)| note.finished).map(|(note, _)| note.score),
            answers: notes().filter(|(note, _)| note.right.is_some()).count(),
            wrong: notes().filter(|(note, _)| note.right == Some(false)).count(),
            made: named(|note| note.mistake.as_slice()),
            avoided: named(|note| &note.avoided),
            finished: finishes
                .filter(|entry| entry.note.as_ref().is_some_and(|note| note.finished))
                .map(|entry| entry.at)
                .collect(),
        })
    }
}

impl ProgressReport {
    pub fn read(progress_dir: &ProgressDir) -> Self {
        let summaries: Vec<LogSummary> = progress_dir
            .paths()
            .par_iter()
            .filter_map(|path| LogSummary::of(&ProgressDir::read(path)?))
            .collect();
        Self {
            kinds: KINDS.iter().filter_map(|kind| of_kind(kind, &summaries)).collect(),
            mistakes: mistakes(&summaries, progress_dir.clock().now()),
        }
    }

    /// The mistakes that still recur, each with the kind in which to practise it.
    pub fn recurring(&self) -> Vec<(&'static Kind, Mistake)> {
        let live = self.mistakes.iter().filter(|mistake| !mistake.resting);
        live.filter_map(|live| {
            let kind = Kind::named(live.kind)?;
            Some((kind, kind.mistake(live.code)?))
        })
        .collect()
    }

    /// The report as tables of text.
    pub fn report(&self, style: PrintOptions) -> String {
        let advice = match (self.kinds.is_empty(), self.recurring().is_empty()) {
            (true, _) => "Nothing has been answered yet.",
            (false, true) => "No mistake is left to review.",
            (false, false) => "`kleene review` makes exercises aimed at those to review.",
        };
        self.tables()
            .into_iter()
            .map(|table| table.displayed(style).to_string())
            .chain([advice.to_owned()])
            .join("\n")
    }

    fn tables(&self) -> Vec<Table> {
        let kinds = self.kinds.iter().map(|kind| {
            vec![
                kind.kind.into(),
                format!("{} of {}", kind.finished, kind.begun).into(),
                kind.score.map_or_else(|| "-".to_owned(), text::percent).into(),
                format!("{} of {}", kind.answers - kind.wrong, kind.answers).into(),
            ]
        });
        let mistakes = self.mistakes.iter().map(|mistake| {
            let state = if mistake.resting { "has stopped" } else { "to review" };
            vec![mistake.summary.into(), mistake.count.to_string().into(), state.into()]
        });
        let tables = [
            Table::new(["kind", "finished", "mean score", "answers right"], kinds),
            Table::new(["mistake", "times", ""], mistakes),
        ];
        tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
    }
}

fn of_kind(kind: &'static Kind, summaries: &[LogSummary]) -> Option<KindProgress> {
    let own = summaries.iter().filter(|summary| summary.kind.name == kind.name).collect_vec();
    let scores = own.iter().filter_map(|summary| summary.last_score).collect_vec();
    (!own.is_empty()).then(|| KindProgress {
        kind: kind.name,
        begun: own.len(),
        finished: scores.len(),
        score: (!scores.is_empty()).then(|| scores.iter().sum::<f64>() / scores.len() as f64),
        answers: own.iter().map(|summary| summary.answers).sum(),
        wrong: own.iter().map(|summary| summary.wrong).sum(),
    })
}

fn mistakes(summaries: &[LogSummary], now: Timestamp) -> Vec<MistakeProgress> {
    let mut made: BTreeMap<&str, Vec<(Timestamp, Mistake, &'static Kind)>> = BTreeMap::new();
    for summary in summaries {
        for &(mistake, at) in &summary.made {
            made.entry(mistake.code).or_default().push((at, mistake, summary.kind));
        }
    }
    let progress = made.into_values().filter_map(|times| {
        let &(last, mistake, kind) = times.iter().max_by_key(|(at, ..)| *at)?;
        let avoided = summaries
            .iter()
            .flat_map(|summary| &summary.avoided)
            .filter(|&&(other, at)| other == mistake && at > last);
        let of_its_kind = summaries.iter().filter(|summary| summary.kind.name == kind.name);
        let finished = of_its_kind.flat_map(|summary| &summary.finished).filter(|&&at| at > last);
        let resting = avoided.count() >= AVOIDED_TO_REST
            || finished.count() >= FINISHED_TO_REST
            || now.since(last) > AGE_TO_REST;
        Some(MistakeProgress {
            code: mistake.code,
            summary: mistake.summary,
            kind: kind.name,
            count: times.len(),
            resting,
        })
    });
    progress.sorted_by_key(|mistake| (mistake.resting, Reverse(mistake.count))).collect()
}
