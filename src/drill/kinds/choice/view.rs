use super::{ChoiceDrill, MarkedOption};
use crate::drill::answer::write_automaton;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::stated::ShownLanguage;

impl MarkedOption {
    /// Its language, unless a text stands in front of that.
    fn shown(&self, name: String) -> Option<ShownLanguage> {
        let given = self.written.language.as_ref().filter(|_| self.written.text.is_none())?;
        Some(ShownLanguage::new(name, given))
    }

    pub(super) fn label(&self, style: PrintOptions) -> String {
        match self.shown(String::new()) {
            Some(shown) => shown
                .formula(style)
                .unwrap_or_else(|| write_automaton(&shown.given.automaton, style)),
            None => self.written.text.clone().unwrap_or_default(),
        }
    }
}

impl DrillView for ChoiceDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        self.subject.iter().map(|subject| subject.given.clone()).collect()
    }

    /// The options are the last table.
    fn worksheet(&self, focus: Option<()>, style: PrintOptions) -> Worksheet {
        let subject = self.subject.iter().filter(|subject| subject.formula(style).is_some());
        let rows = (1..).zip(self.options.iter()).map(|(number, option)| {
            let role = match (self.is_answered, option.is_right) {
                (false, _) => CellRole::Given,
                (true, true) => CellRole::Filled,
                (true, false) => CellRole::Spent,
            };
            // A pane scrolls to the current cell, and a long list is read from its top.
            let is_current = focus.is_some() && number == 1;
            let mark = if role == CellRole::Filled { " right" } else { "" };
            let marker = is_current.then(|| Cell::new("", CellRole::Current));
            [format!("{number}){mark}"), option.label(style)]
                .map(|text| Cell::new(text, role))
                .into_iter()
                .chain(marker)
                .collect()
        });
        Worksheet::new("Options", subject.map(|it| it.table(style)).chain([Table::of_rows(rows)]))
    }

    fn figures(&self, _: Option<()>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let options = (1..).zip(self.options.iter());
        let options =
            options.filter_map(|(number, it)| it.shown(format!("Option {number}"))?.figure(style));
        self.subject.iter().filter_map(|subject| subject.figure(style)).chain(options).collect()
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let ExpectedAnswer { form, right, .. } = self.expect(());
        let numbers = self.right().into_iter().map(|position| position + 1).collect_vec();
        let verdict = match numbers.as_slice() {
            [] => "No option is right.".to_owned(),
            [only] => format!("The right option is {only}."),
            several => format!("The right options are {}.", text::and_list(several)),
        };
        let whys = self.options.iter().filter(|option| option.is_right).map(|it| it.why(style));
        let for_student =
            [verdict.clone()].into_iter().chain(whys.filter(|why| !why.is_empty())).join(" ");
        // A worked solution has just given the reasons.
        DrillOutcome {
            summary: for_student,
            ..DrillOutcome::new(form.write(&right, style), verdict, None)
        }
    }
}
