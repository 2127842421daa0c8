//! This construction as a worked solution, in which a wrong answer may be carried through.

use super::{SubsetDrill, SubsetStep};
use crate::drill::kinds::prelude::*;

impl SubsetDrill {
    pub(super) fn worked_heading(&self, step: SubsetStep, style: PrintOptions) -> String {
        let SubsetStep::Move(place) = step else { return self.describe(step).key.to_string() };
        let from = self.nfa.names().set(self.rows.set(place.row), style);
        format!("{from} on {}", Label::Symbol(place.symbol).print(style))
    }

    /// Only for standard steps and the rows that are reached.
    pub(super) fn go_on_from(&mut self, step: SubsetStep, wrong: Value) -> Option<()> {
        match (step, wrong) {
            (SubsetStep::Start, Value::States(set)) => self.rows.start_at(set),
            (SubsetStep::Move(place), Value::States(set)) => self.rows.fill(place, set),
            (SubsetStep::Accepting, Value::Groups(sets)) => self.rows.accept(sets),
            _ => return None,
        }
        self.opening.tick(step);
        self.closing.tick(step);

        // A wrong set may lead to other rows than the right one does.
        let mut ahead = self.rows.clone();
        self.table_steps_left = 0;
        while let Some(place) = { ahead.unfilled().next() } {
            ahead.fill(place, self.nfa.advance(ahead.set(place.row), place.symbol));
            self.table_steps_left += 1;
            if self.table_steps_left > limits::STEPS {
                return None;
            }
        }
        self.rows.expect_rows(self.nfa.names(), ahead.kept().count());
        Some(())
    }
}
