use super::{PathsDrill, PathsEntry, PathsStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::detour::{brief, regex_outcome};
use crate::drill::kinds::shared::meaning;

impl DrillView for PathsDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.nfa).into()]
    }

    /// While the work goes on, only the level at hand and the one that it is made from.
    fn worksheet(&self, focus: Option<PathsStep>, style: PrintOptions) -> Worksheet {
        let last = self.nfa.state_count();
        let levels = match focus {
            Some(PathsStep::Entry(PathsEntry { level, .. })) => level.saturating_sub(1)..=level,
            Some(PathsStep::Result) => last..=last,
            None => 0..=last,
        };
        let entries = self.step_plan.steps().filter_map(|step| match step {
            PathsStep::Entry(entry) => Some(entry),
            PathsStep::Result => None,
        });
        let entries = entries.collect_vec();
        let slot = |entry: PathsEntry| {
            self.step_plan.slot(PathsStep::Entry(entry), focus, || brief(&self.known(entry), style))
        };
        let tables = levels.map(|level| {
            let of_level = || entries.iter().filter(move |entry| entry.level == level);
            let columns: StateSet = of_level().map(|entry| entry.to).collect();
            let rows = of_level().map(|entry| entry.from).dedup().map(|from| {
                let row = columns.iter().map(|to| PathsEntry { level, from, to });
                let cells =
                    row.map(|entry| if entries.contains(&entry) { slot(entry) } else { "".into() });
                [format!("i={}", from.index() + 1).into()].into_iter().chain(cells).collect()
            });
            let numbers = columns.iter().map(|to| format!("j={}", to.index() + 1));
            Table::new([format!("k={level}")].into_iter().chain(numbers), rows)
        });
        let result = (self.result.is_some() || focus == Some(PathsStep::Result)).then(|| {
            vec![
                "result".into(),
                Cell::slot(self.result.as_ref().map(|regex| brief(regex, style)), true),
            ]
        });
        Worksheet::new("R(i,j,k)", tables.chain([Table::of_rows(result)]))
            .by_convention(self.numbering())
    }

    fn figures(&self, _: Option<PathsStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        vec![AutomatonFigure::given(&self.nfa, style)]
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let (&entry, label) = self.entries.iter().nth_back(back)?;
        let paths = meaning::GnfaLabelMeaning {
            names: self.nfa.names(),
            edges: self.nfa.edges(),
            from: entry.from,
            to: entry.to,
            between: StateId::all(entry.level).collect(),
            may_stay: true,
        };
        Some(paths.meaning(entry.to_string(), label, style))
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let own = self.result.clone().unwrap_or_else(|| self.right(PathsStep::Result));
        regex_outcome(&self.nfa, &own, style)
    }
}

impl PathsDrill {
    /// Says which number each state has. Empty if the states are already called 1, 2, 3.
    fn numbering(&self) -> String {
        let numbered = self.nfa.names().iter().zip(1..);
        if numbered.clone().all(|(name, number): (_, usize)| name == number.to_string()) {
            return String::new();
        }
        format!(
            "Numbering: {}.",
            numbered.map(|(name, number)| format!("{number} is {name}")).join(", ")
        )
    }
}
