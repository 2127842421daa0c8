use super::{ClassesDrill, ClassesStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::stated;

impl DrillView for ClassesDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![self.shown.given.clone()]
    }

    fn worksheet(&self, focus: Option<ClassesStep>, style: PrintOptions) -> Worksheet {
        let rows = self.step_plan.steps().map(|step| {
            let title = match step {
                ClassesStep::Member(at) => format!("{} in?", style.word(self.to_part(at))),
                ClassesStep::Part => "a suffix".to_owned(),
                ClassesStep::Sort => "sorted".to_owned(),
                ClassesStep::Representatives => "one of each".to_owned(),
                ClassesStep::Count => "states".to_owned(),
            };
            let answer = self
                .answers
                .iter()
                .find(|it| it.0 == step)
                .map(|(_, value)| self.expect(step).form.write(value, style));
            vec![title.into(), Cell::slot(answer, focus == Some(step))]
        });
        let tables = stated::tables(std::slice::from_ref(&self.shown), style);
        Worksheet::new("Classes", tables.into_iter().chain([Table::of_rows(rows)]))
    }

    fn figures(&self, _: Option<ClassesStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        Vec::from_iter(self.shown.figure(style))
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let names = self
            .shortest
            .iter()
            .map(|word| format!("[{}]", if word.is_empty() { style.epsilon() } else { word }));
        let figure = AutomatonFigure::of(
            "The classes as states",
            &Automaton::new(Nfa::clone(&self.dfa), names.collect()),
            style,
        );
        let count = self.shortest.len();
        let summary = format!(
            "The least complete DFA has {}, one for each class.",
            text::count(count, "state")
        );
        DrillOutcome::new(count.to_string(), summary, Some(figure))
    }
}
