//! One module for each kind of drill. In each, `mod.rs` has the mathematics, `coach.rs` the words
//! and the mistakes, `sheet.rs` what is shown, and `sample.rs` the generator.

mod closure;
mod complement;
mod design;
mod eliminate;
mod minimize;
mod paths;
mod product;
mod remove_epsilon;
mod shared;
mod subset;
mod thompson;
mod trace;

use super::Kind;

/// Every kind, in the order that a course would meet them.
pub static KINDS: [&Kind; 11] = [
    &trace::KIND,
    &subset::KIND,
    &remove_epsilon::KIND,
    &thompson::KIND,
    &closure::KIND,
    &complement::KIND,
    &product::KIND,
    &eliminate::KIND,
    &paths::KIND,
    &minimize::KIND,
    &design::KIND,
];

/// What nearly every kind's modules need.
mod prelude {
    pub(super) use std::collections::BTreeSet;
    pub(super) use std::sync::Arc;

    pub(super) use itertools::Itertools;

    pub(super) use crate::automaton::{Automaton, Edge, Label, Names, Nfa, StateId, StateSet};
    pub(super) use crate::drill::agenda::Agenda;
    pub(super) use crate::drill::answer::{Expected, Form, Grouping, Value, Vocabulary};
    pub(super) use crate::drill::coaching::{Slip, SlipPair};
    pub(super) use crate::drill::construction::{Coach, Construction, Evidence, Sheet};
    pub(super) use crate::drill::kind::Choice;
    pub(super) use crate::drill::{
        Coaching, Drill, Extra, Figure, Given, Kind, Level, Light, Mistake, Options, Outcome,
        Problem, Step, Tint, Unfit, Variant, Worksheet, WrongAnswer,
    };
    pub(super) use crate::limits::{self, Budget, Exceeded};
    pub(super) use crate::notation::Style;
    pub(super) use crate::random::Dice;
    pub(super) use crate::regex::{Regex, Term};
    pub(super) use crate::table::{Cell, Role, Table};
    pub(super) use crate::text;
}
