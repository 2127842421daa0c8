use super::{DesignAnswer, DesignDrill, DesignStep};
use crate::drill::kinds::prelude::*;

/// It shows no given language, as the reference is the answer.
impl DrillView for DesignDrill {
    fn worksheet(&self, focus: Option<DesignStep>, style: PrintOptions) -> Worksheet {
        let rows = self.step_plan.steps().filter_map(|step| {
            let DesignStep::Member(example) = step else { return None };
            let word = &self.examples[example];
            let verdict = || if self.reference.accepts(word) { "yes" } else { "no" }.to_owned();
            Some(vec![style.word(word).into(), self.step_plan.slot(step, focus, verdict)])
        });
        Worksheet::new("Notes", [Table::new(["example", "in?"], rows)]).by_convention(
            match self.wanted {
                DesignAnswer::Dfa => "Convention: a missing move rejects.",
                DesignAnswer::Regex | DesignAnswer::Nfa => "",
            },
        )
    }

    fn figures(&self, _: Option<DesignStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        self.handed_in.iter().filter_map(|_| self.outcome(style).figure).collect()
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
