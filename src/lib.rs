//! A terminal tutor for finite automata and regular expressions.

mod alphabet;
mod automaton;
mod diagram;
mod limits;
mod notation;
mod random;
mod regex;
mod syntax;
#[cfg(test)]
mod testing;
mod text;
#[doc(hidden)]
pub mod workloads;
