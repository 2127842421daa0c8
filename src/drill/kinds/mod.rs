//! One folder for each kind of drill. In a large one, `mod.rs` has the mathematics, `coach.rs` the
//! wording and the mistakes, `view.rs` what is shown, `sample.rs` the generator, and `tests.rs`
//! the independent judge. "Adding a kind" in docs/architecture.md shows a small one.

#[cfg(test)]
pub mod example;
mod shared;

/// Declares the module of each kind, lists its `KIND` in [`KINDS`], and gives it a test.
macro_rules! kinds {
    ($($folder:ident,)*) => {
        $(mod $folder;)*

        /// Every kind, in the order that a course would meet them.
        pub static KINDS: [&super::Kind; [$(stringify!($folder)),*].len()] = [$(&$folder::KIND),*];

        #[cfg(test)]
        mod every_kind {
            $(#[test]
            fn $folder() {
                crate::drill::tests::work_through_kind(&super::$folder::KIND);
            })*
        }
    };
}

kinds! {
    trace,
    subset,
    remove_epsilon,
    thompson,
    closure,
    complement,
    product,
    eliminate,
    paths,
    minimize,
    design,
    find_error,
    words,
    choice,
    classes,
regularity,
}

/// The imports that nearly every kind needs.
mod prelude {
    pub(super) use std::collections::BTreeSet;
    pub(super) use std::sync::Arc;

    pub(super) use itertools::Itertools;

    pub(super) use crate::automaton::{Automaton, Edge, Label, Nfa, StateId, StateNames, StateSet};
    pub(super) use crate::drill::answer::{
        AnswerForm, ExpectedAnswer, StateGrouping, StateVocabulary, Value,
    };
    pub(super) use crate::drill::coaching::{PredictedError, PredictedErrorPair};
    pub(super) use crate::drill::construction::{
        Coach, Construction, DrillView, WrongAnswerEvidence,
    };
    pub(super) use crate::drill::judge::Verdict;
    pub(super) use crate::drill::key::{YamlChoiceKey, YamlValueKey};
    pub(super) use crate::drill::kind::KindHooks;
    pub(super) use crate::drill::meaning::RowExplanation;
    pub(super) use crate::drill::problem::SECOND;
    pub(super) use crate::drill::sheet::{
        CellExplanation, ColumnRole, SheetColumn, SheetMarker, SheetMarking, SheetRow, SheetView,
    };
    pub(super) use crate::drill::step_plan::StepPlan;
    pub(super) use crate::drill::view::TutorAndHandoutText;
    pub(super) use crate::drill::{
        AutomatonFigure, Drill, DrillOutcome, GeneratedProblem, GivenLanguage, Highlight,
        HighlightColour, InternalError, Kind, LANGUAGE, Level, Mistake, Problem, ProblemError,
        Step, StepTexts, Worksheet, WrongAnswer,
    };
    pub(super) use crate::limits::{self, Budget, LimitExceeded};
    pub(super) use crate::notation::PrintOptions;
    pub(super) use crate::random::SeededRng;
    pub(super) use crate::regex::{Regex, RegexNode};
    pub(super) use crate::table::{Cell, CellRole, Table};
    pub(super) use crate::text;
}
