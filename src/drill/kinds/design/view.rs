use super::{DesignAnswer, DesignDrill, DesignStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::stated::ShownLanguage;

impl DrillView for DesignDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        self.shown.iter().map(|shown| shown.given.clone()).collect()
    }

    fn worksheet(&self, focus: Option<DesignStep>, style: PrintOptions) -> Worksheet {
        let rows = self.step_plan.steps().filter_map(|step| {
            let DesignStep::Member(example) = step else { return None };
            let word = &self.examples[example];
            let verdict = || if self.reference.accepts(word) { "yes" } else { "no" }.to_owned();
            Some(vec![style.word(word).into(), self.step_plan.slot(step, focus, verdict)])
        });
        // While an automaton is typed it takes the place of the diagram, so a given one needs a table.
        let needs_table = |shown: &&Arc<ShownLanguage>| {
            self.wanted != DesignAnswer::Regex || shown.formula(style).is_some()
        };
        let given = self.shown.iter().filter(needs_table).map(|shown| shown.table(style));
        Worksheet::new("Notes", given.chain([Table::new(["example", "in?"], rows)])).by_convention(
            match self.wanted {
                DesignAnswer::Dfa => "Convention: a missing move rejects.",
                DesignAnswer::Regex | DesignAnswer::Nfa => "",
            },
        )
    }

    fn figures(&self, _: Option<DesignStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let answer = self.handed_in.iter().filter_map(|_| self.outcome(style).figure);
        answer.chain(self.shown.iter().filter_map(|shown| shown.figure(style))).collect()
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        match &self.handed_in {
            Some(Value::Automaton(automaton)) => {
                let summary = format!(
                    "The automaton shown has {}, and exactly the language described.",
                    text::count(automaton.state_count(), "state")
                );
                DrillOutcome::automaton("A right answer", automaton, summary, style)
            }
            Some(Value::Regex(regex)) => {
                let result = regex.print(style);
                DrillOutcome::new(
                    &result,
                    format!("{result} has exactly the language described."),
                    None,
                )
            }
            Some(_) => InternalError::AnswerType.into(),
            None => InternalError::NoResult.into(),
        }
    }
}
