//! A terminal tutor for finite automata and regular expressions.

mod alphabet;
mod automaton;
mod cli;
mod command;
mod diagram;
mod drill;
mod exercise;
mod format;
mod gradebook;
mod grading;
mod language;
mod limits;
mod lines;
mod notation;
mod random;
mod regex;
mod roster;
mod serve;
mod session;
mod syntax;
mod table;
#[cfg(test)]
mod testing;
mod text;
mod tui;
#[doc(hidden)]
pub mod workloads;

pub use cli::run;
