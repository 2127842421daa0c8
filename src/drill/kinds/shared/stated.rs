//! A language that a task is about, and how the student gets to know it.

use crate::drill::kinds::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GivenVisibility {
    Shown,
    /// The prompt describes the language, and its regex or automaton is the author's secret.
    Hidden,
}

pub static GIVEN: YamlChoiceKey<GivenVisibility> = YamlChoiceKey {
    name: "given",
    about: "Whether students see the language as it is given. If not, the prompt describes it.",
    values: &[("shown", GivenVisibility::Shown), ("hidden", GivenVisibility::Hidden)],
};

/// A language that the student sees, under a name such as "M1".
#[derive(Clone, Debug)]
pub struct ShownLanguage {
    pub name: String,
    pub given: GivenLanguage,
}

impl ShownLanguage {
    pub fn new(name: impl Into<String>, given: &GivenLanguage) -> Self {
        Self { name: name.into(), given: given.clone() }
    }

    /// The language of a task that has only one, unless it is hidden.
    pub fn only(given: &GivenLanguage, visibility: GivenVisibility) -> Option<Self> {
        (visibility == GivenVisibility::Shown).then(|| Self::new("The language", given))
    }

    /// The language as text, or `None` if it is given as an automaton.
    pub fn formula(&self, style: PrintOptions) -> Option<String> {
        self.given.formula(style)
    }

    pub fn figure(&self, style: PrintOptions) -> Option<AutomatonFigure> {
        let automaton = &self.given.automaton;
        self.formula(style).is_none().then(|| AutomatonFigure::of(&self.name, automaton, style))
    }

    /// The formula or the transition table, for a worksheet.
    pub fn table(&self, style: PrintOptions) -> Table {
        let table = match self.formula(style) {
            Some(formula) => Table::of_rows([vec![formula.into()]]),
            None => self.given.automaton.table(style),
        };
        table.captioned(&self.name)
    }
}

/// A table for each language but the first automaton, which is drawn beside the worksheet.
pub fn tables(languages: &[ShownLanguage], style: PrintOptions) -> Vec<Table> {
    let drawn = languages.iter().position(|language| language.formula(style).is_none());
    let others = languages.iter().enumerate().filter(|&(position, _)| Some(position) != drawn);
    others.map(|(_, language)| language.table(style)).collect()
}

pub fn figures(languages: &[ShownLanguage], style: PrintOptions) -> Vec<AutomatonFigure> {
    languages.iter().filter_map(|language| language.figure(style)).collect()
}

pub fn givens(languages: &[ShownLanguage]) -> Vec<GivenLanguage> {
    languages.iter().map(|language| language.given.clone()).collect()
}
