use super::{Design, DesignStep, Wanted};
use crate::drill::kinds::prelude::*;

impl Sheet for Design {
    /// The reference is the answer, so it stays hidden.
    fn givens(&self) -> Vec<Given> {
        Vec::new()
    }

    fn worksheet(&self, focus: Option<DesignStep>, style: Style) -> Worksheet {
        let rows = self.agenda.steps().filter_map(|step| {
            let DesignStep::Member(example) = step else { return None };
            let word = &self.examples[example];
            let verdict = || if self.reference.accepts(word) { "yes" } else { "no" }.to_owned();
            Some(vec![style.word(word).into(), self.agenda.slot(step, focus, verdict)])
        });
        Worksheet::new("Notes", [Table::new(["example", "in?"], rows)]).by_convention(
            match self.wanted {
                Wanted::Dfa => "Convention: a missing move rejects.",
                Wanted::Regex | Wanted::Nfa => "",
            },
        )
    }

    fn figures(&self, _: Option<DesignStep>, style: Style) -> Vec<Figure> {
        self.outcome(style).figure.into_iter().collect()
    }

    fn outcome(&self, style: Style) -> Outcome {
        match &self.handed_in {
            Some(Value::Automaton(automaton)) => {
                let summary = format!(
                    "The automaton shown has {}, and exactly the language described.",
                    text::count(automaton.state_count(), "state")
                );
                Outcome::automaton("A right answer", automaton, summary, style)
            }
            Some(Value::Regex(regex)) => {
                let result = regex.print(style);
                Outcome {
                    summary: format!("{result} has exactly the language described."),
                    result,
                    figure: None,
                }
            }
            _ => Outcome { result: String::new(), summary: String::new(), figure: None },
        }
    }
}
