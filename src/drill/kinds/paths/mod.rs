//! A regex by dynamic programming: R(i,j,k) reads the paths from i to j through states up to k.

mod coach;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod view;

use std::collections::BTreeMap;

use super::prelude::*;
use super::shared::detour::typeable;
use super::shared::detour_faults;
use crate::automaton::BypassLabels;

pub static KIND: Kind = Kind {
    name: "paths",
    title: "regex by R(i,j,k)",
    task: "Find a regex for this automaton by letting its paths pass through more and more states.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE],
    mistakes: &[
        &[coach::EPSILON_OMITTED, coach::EDGE_REVERSED, coach::ACCEPTING_STATE_MISSED],
        detour_faults::MISTAKES,
    ],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

/// R(from, to, level). Paths may pass through the first `level` states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct PathsEntry {
    level: usize,
    from: StateId,
    to: StateId,
}

impl PathsEntry {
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

impl std::fmt::Display for PathsEntry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "R({},{},{})", self.from.index() + 1, self.to.index() + 1, self.level)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PathsStep {
    Entry(PathsEntry),
    /// The union over the start and accepting states; not asked where there is one of each.
    Result,
}

#[derive(Clone)]
struct PathsDrill {
    nfa: Arc<Automaton>,
    /// The student's own regexes.
    entries: BTreeMap<PathsEntry, Regex>,
    result: Option<Regex>,
    step_plan: StepPlan<PathsStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let nfa = problem.language()?.small_automaton()?;
    let mut paths = PathsDrill {
        nfa: Arc::new(nfa.clone()),
        entries: BTreeMap::new(),
        result: None,
        step_plan: StepPlan::new(),
    };
    let mut wanted: BTreeSet<PathsEntry> = paths.final_entries().collect();
    let mut levels = Vec::new();
    for level in (0..=nfa.state_count()).rev() {
        if problem.is_guided() {
            wanted = nfa
                .states()
                .cartesian_product(nfa.states())
                .map(|(from, to)| PathsEntry { level, from, to })
                .collect();
        }
        let below = wanted.iter().filter_map(|entry| entry.sources()).flatten().collect();
        levels.push(std::mem::replace(&mut wanted, below));
        if levels.iter().map(BTreeSet::len).sum::<usize>() > limits::STEPS {
            return Err(LimitExceeded::Steps.into());
        }
    }
    for level in levels.into_iter().rev() {
        paths.step_plan.stage(level.into_iter().map(PathsStep::Entry));
    }
    let needs_union = paths.final_entries().count() != 1;
    paths.step_plan.stage(needs_union.then_some(PathsStep::Result));

    let mut model = paths.clone();
    for step in paths.step_plan.steps() {
        let regex = model.right(step);
        typeable(&regex)?;
        model.record(step, regex.into())?;
    }
    Ok(Drill::new(paths))
}

impl PathsDrill {
    fn final_entries(&self) -> impl Iterator<Item = PathsEntry> {
        let ends = self.nfa.starts().iter().cartesian_product(self.nfa.accepting().iter());
        ends.map(|(from, to)| PathsEntry { level: self.nfa.state_count(), from, to })
    }

    fn known(&self, entry: PathsEntry) -> Regex {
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

    fn detour(&self, entry: PathsEntry) -> Option<BypassLabels> {
        let [into, around, out, direct] = entry.sources()?.map(|source| self.known(source));
        Some(BypassLabels { into, around, out, direct })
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

/// `regex` without an ε alternative, which makes no difference under a star.
fn without_epsilon(regex: &Regex) -> Regex {
    match regex.term() {
        RegexNode::Union(alternatives) => Regex::union(
            alternatives.iter().filter(|inner| *inner.term() != RegexNode::Epsilon).cloned(),
        ),
        RegexNode::Optional(inner) => inner.clone(),
        _ => regex.clone(),
    }
}

impl Construction for PathsDrill {
    type Step = PathsStep;

    fn open(&self) -> Vec<PathsStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: PathsStep) -> Step {
        match step {
            PathsStep::Entry(PathsEntry { level, from, to }) => Step::new("cell")
                .about("i", from.index() + 1)
                .about("j", to.index() + 1)
                .about("k", level)
                .with("from", self.nfa.name(from))
                .with("to", self.nfa.name(to)),
            PathsStep::Result => Step::new("result"),
        }
    }

    fn expect(&self, step: PathsStep) -> ExpectedAnswer<'_> {
        ExpectedAnswer::new(AnswerForm::Regex(self.nfa.alphabet()), self.right(step))
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        Some(Box::new(sheet::PathsSheet::of(self)))
    }

    fn record(&mut self, step: PathsStep, value: Value) -> Result<(), InternalError> {
        let Value::Regex(regex) = value else { return Err(InternalError::AnswerType) };
        match step {
            PathsStep::Entry(entry) => self.entries.extend([(entry, regex)]),
            PathsStep::Result => self.result = Some(regex),
        }
        self.step_plan.tick(step);
        Ok(())
    }
}
