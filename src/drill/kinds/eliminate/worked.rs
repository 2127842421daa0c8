//! This construction as a worked solution.

use super::{EliminateDrill, EliminateStep};
use crate::drill::kinds::prelude::*;

impl EliminateDrill {
    pub(super) fn worked_heading(&self, step: EliminateStep) -> String {
        let name = |state| self.names.of(state);
        match step {
            EliminateStep::LinkStart => format!("{} points to", name(self.gnfa.start())),
            EliminateStep::LinkAccept => format!("{} is reached from", name(self.gnfa.accept())),
            EliminateStep::Edge { from, via, to } => {
                format!("remove {}: {} → {}", name(via), name(from), name(to))
            }
            _ => self.describe(step).key.to_string(),
        }
    }
}
