//! A terminal tutor for finite automata and regular expressions.

mod automaton;
mod random;
