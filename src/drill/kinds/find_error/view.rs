use super::{FindErrorDrill, FindErrorStep};
use crate::drill::kinds::prelude::*;

impl DrillView for FindErrorDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.given).into()]
    }

    fn worksheet(&self, focus: Option<FindErrorStep>, style: PrintOptions) -> Worksheet {
        let convention = self.solution.right.worksheet(None, style).convention;
        let sheet = match focus.and_then(|step| self.to_correct(step)) {
            Some((error, _)) => {
                let mut tables =
                    self.solution.steps[error.index].before.worksheet(Some(0), style).tables;
                tables.push(Table::of_rows([self.row(error.index, style)]).captioned("Wrong"));
                Worksheet::new("The work up to the error", tables)
            }
            None => {
                let rows = (0..self.solution.steps.len()).map(|index| self.row(index, style));
                let correction = self.correction(style).filter(|_| self.steps_left() == 0);
                let tables = [Table::of_rows(rows)].into_iter().chain(correction);
                Worksheet::new(format!("Worked {}", self.kind.title), tables)
            }
        };
        Worksheet { is_given: self.steps_left() > 0, ..sheet.by_convention(convention) }
    }

    fn figures(&self, focus: Option<FindErrorStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        match focus.and_then(|step| self.to_correct(step)) {
            Some((error, _)) => {
                let figures = self.solution.steps[error.index].before.figures(Some(0), style);
                figures.into_iter().take(1).collect()
            }
            None => vec![AutomatonFigure::given(&self.given, style)],
        }
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let Some(right) = self.solution.right.outcome(style) else {
            return InternalError::NoResult.into();
        };
        let summary = match &self.solution.error {
            Some(error) => format!(
                "Step {} is what comes of {}. {}",
                self.wrong_number(),
                error.mistakes.iter().map(|mistake| mistake.summary).join(", or of "),
                error.wrong_word(style)
            ),
            None => {
                "The solution has no error: its result has the automaton's language.".to_owned()
            }
        };
        DrillOutcome::new(right.result, summary, Some(AutomatonFigure::given(&self.given, style)))
    }
}

impl FindErrorDrill {
    fn row(&self, index: usize, style: PrintOptions) -> Vec<Cell> {
        let step = &self.solution.steps[index];
        let heading = step.before.0.heading(0, style);
        vec![(index + 1).to_string().into(), heading.into(), step.written(style).into()]
    }

    fn correction(&self, style: PrintOptions) -> Option<Table> {
        let (error, question) = self.to_correct(FindErrorStep::Correct)?;
        let (expected, mut row) = (question.expected(), self.row(error.index, style));
        *row.last_mut()? = Cell::new(expected.form.write(&expected.right, style), CellRole::Filled);
        Some(Table::of_rows([row]).captioned("Corrected"))
    }
}
