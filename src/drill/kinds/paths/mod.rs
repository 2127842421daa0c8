//! A regex by dynamic programming: R(i,j,k) reads the paths from i to j through states up to k.

mod coach;
mod sample;
mod sheet;

use std::collections::BTreeMap;

use super::prelude::*;
use super::shared::detour::typeable;
use super::shared::detour_faults;
use crate::automaton::Detour;

pub static KIND: Kind = Kind {
    name: "paths",
    title: "regex by R(i,j,k)",
    task: "Find a regex for this automaton by letting its paths pass through more and more states.",
    lesson: include_str!("lesson.txt"),
    settings: &[],
    extras: &[],
    mistakes: &[
        &[coach::EPSILON_OMITTED, coach::EDGE_REVERSED, coach::ACCEPTING_STATE_MISSED],
        detour_faults::MISTAKES,
    ],
    build,
    sample: sample::variant,
};

/// R(from, to, level). Paths may pass through the first `level` states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    level: usize,
    from: StateId,
    to: StateId,
}

impl Entry {
    /// The state that this level newly allows.
    fn via(self) -> Option<StateId> {
        self.level.checked_sub(1).map(StateId::new)
    }

    /// R1 to R4, one level down.
    fn sources(self) -> Option<[Self; 4]> {
        let (via, Self { from, to, level }) = (self.via()?, self);
        Some([(from, via), (via, via), (via, to), (from, to)].map(|(from, to)| Self {
            level: level - 1,
            from,
            to,
        }))
    }
}

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "R({},{},{})", self.from.index() + 1, self.to.index() + 1, self.level)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PathsStep {
    Entry(Entry),
    /// The union over the accepting states; not asked where there is just one.
    Result,
}

#[derive(Clone)]
struct Paths {
    nfa: Arc<Automaton>,
    /// The student's own regexes.
    entries: BTreeMap<Entry, Regex>,
    result: Option<Regex>,
    agenda: Agenda<PathsStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let nfa = problem.given.workable()?;
    let mut paths = Paths {
        nfa: Arc::new(nfa.clone()),
        entries: BTreeMap::new(),
        result: None,
        agenda: Agenda::new(),
    };
    let mut wanted: BTreeSet<Entry> = paths.final_entries().collect();
    let mut levels = Vec::new();
    for level in (0..=nfa.state_count()).rev() {
        if problem.options.guided {
            wanted = nfa
                .states()
                .cartesian_product(nfa.states())
                .map(|(from, to)| Entry { level, from, to })
                .collect();
        }
        let below = wanted.iter().filter_map(|entry| entry.sources()).flatten().collect();
        levels.push(std::mem::replace(&mut wanted, below));
        if levels.iter().map(BTreeSet::len).sum::<usize>() > limits::STEPS {
            return Err(Exceeded::Steps.into());
        }
    }
    for level in levels.into_iter().rev() {
        paths.agenda.stage(level.into_iter().map(PathsStep::Entry));
    }
    paths.agenda.stage((nfa.accepting().len() != 1).then_some(PathsStep::Result));

    let mut model = paths.clone();
    for step in paths.agenda.steps() {
        let regex = model.right(step);
        typeable(&regex)?;
        model.record(step, regex.into());
    }
    Ok(Drill::new(paths))
}

impl Paths {
    fn final_entries(&self) -> impl Iterator<Item = Entry> {
        self.nfa.accepting().iter().map(|to| Entry {
            level: self.nfa.state_count(),
            from: self.nfa.start(),
            to,
        })
    }

    fn known(&self, entry: Entry) -> Regex {
        self.entries.get(&entry).cloned().unwrap_or_else(Regex::empty)
    }

    fn edges(&self, from: StateId, to: StateId) -> Regex {
        Regex::union(
            self.nfa
                .edges_from(from)
                .iter()
                .filter(|edge| edge.to == to)
                .map(|edge| edge.label.regex()),
        )
    }

    fn detour(&self, entry: Entry) -> Option<Detour> {
        let [into, around, out, direct] = entry.sources()?.map(|source| self.known(source));
        Some(Detour { into, around, out, direct })
    }

    fn right(&self, step: PathsStep) -> Regex {
        let PathsStep::Entry(entry) = step else {
            return Regex::union(self.final_entries().map(|entry| self.known(entry)));
        };
        let Some(mut detour) = self.detour(entry) else {
            let stay = (entry.from == entry.to).then(Regex::epsilon);
            return Regex::union([self.edges(entry.from, entry.to)].into_iter().chain(stay));
        };
        // R(k,k,k−1) holds ε, so its star swallows a copy beside it, and R4 along with that.
        detour.around = without_epsilon(&detour.around);
        let (starts_there, ends_there) =
            (entry.via() == Some(entry.from), entry.via() == Some(entry.to));
        if starts_there {
            detour.into = Regex::epsilon();
        }
        if ends_there {
            detour.out = Regex::epsilon();
        }
        if starts_there || ends_there { detour.through() } else { detour.label() }
    }
}

/// The same under a star.
fn without_epsilon(regex: &Regex) -> Regex {
    match regex.term() {
        Term::Union(alternatives) => Regex::union(
            alternatives.iter().filter(|inner| *inner.term() != Term::Epsilon).cloned(),
        ),
        Term::Optional(inner) => inner.clone(),
        _ => regex.clone(),
    }
}

impl Construction for Paths {
    type Step = PathsStep;

    fn open(&self) -> Vec<PathsStep> {
        self.agenda.open()
    }

    fn steps_left(&self) -> usize {
        self.agenda.left()
    }

    fn describe(&self, step: PathsStep) -> Step {
        match step {
            PathsStep::Entry(Entry { level, from, to }) => Step::new("cell")
                .about("i", from.index() + 1)
                .about("j", to.index() + 1)
                .about("k", level)
                .with("from", self.nfa.name(from))
                .with("to", self.nfa.name(to)),
            PathsStep::Result => Step::new("result"),
        }
    }

    fn expect(&self, step: PathsStep) -> Expected<'_> {
        Expected::new(Form::Regex(self.nfa.alphabet()), self.right(step))
    }

    fn record(&mut self, step: PathsStep, value: Value) {
        self.agenda.tick(step);
        match (step, value) {
            (PathsStep::Entry(entry), Value::Regex(regex)) => self.entries.extend([(entry, regex)]),
            (PathsStep::Result, Value::Regex(regex)) => self.result = Some(regex),
            _ => {}
        }
    }
}
