use super::{Asks, Assembly, AssemblyStep, Flavor, Piece};
use crate::drill::kinds::prelude::*;

impl Sheet for Assembly {
    fn givens(&self) -> Vec<Given> {
        self.givens.to_vec()
    }

    fn worksheet(&self, focus: Option<AssemblyStep>, style: Style) -> Worksheet {
        let mut rows = Vec::new();
        // The piece, the branch drawn before it, and the trunk that its operands continue.
        let mut pending = vec![(self.pieces.len() - 1, String::new(), String::new())];
        while let Some((position, branch, trunk)) = pending.pop() {
            rows.push(self.row(position, &branch, focus, style));
            // Showing the operands would give the operator away.
            if self.is_done(position, Asks::Operator) {
                let operands = self.pieces[position].operands.iter().rev().enumerate();
                pending.extend(operands.map(|(from_last, &operand)| match from_last {
                    0 => (operand, format!("{trunk}└ "), format!("{trunk}  ")),
                    _ => (operand, format!("{trunk}├ "), format!("{trunk}│ ")),
                }));
            }
        }
        Worksheet::new("Parts", [Table::new(["", "start", "accept"], rows)]).by_convention(
            match self.flavor {
                Flavor::Sipser => {
                    "Sipser's style: a union or a star gets a new start, but no new end."
                }
                Flavor::Goddard => {
                    "Goddard's style: a star's new start is its only accepting state."
                }
                Flavor::Hopcroft => {
                    "Hopcroft's style: every part has one start and one end, joined by ε-edges."
                }
                Flavor::Merged => {
                    "Merged style: parts are joined by merging; the earlier name stays."
                }
            },
        )
    }

    fn figures(&self, focus: Option<AssemblyStep>, style: Style) -> Vec<Figure> {
        let Some(step) = focus else {
            return vec![Figure::of("Your NFA", self.whole().automaton(), style)];
        };
        let piece = self.piece(step);
        let Some(joint) = piece.joint() else { return Vec::new() };
        let graph = match step.asks {
            Asks::Operator => return Vec::new(),
            Asks::OldAccepting | Asks::Edges | Asks::Merges => {
                joint.board.graph(&BTreeSet::new(), style)
            }
            Asks::Start | Asks::Accepting => {
                // The parts' own marks stay until the student says what becomes of them.
                let before = joint.board.graph(&BTreeSet::new(), style);
                let mut graph = joint.result.graph(style);
                for node in &mut graph.nodes {
                    let old = before.nodes.iter().find(|old| old.name == node.name);
                    node.accepting = old.is_some_and(|old| old.accepting);
                    if step.asks == Asks::Start {
                        node.start = old.is_some_and(|old| old.start);
                    }
                }
                graph
            }
        };
        vec![Figure::of_graph(format!("Building {}", piece.subject.print(style)), graph)]
    }

    fn outcome(&self, style: Style) -> Outcome {
        let (subject, nfa) = (self.whole().subject.print(style), self.whole().automaton());
        let summary =
            format!("Your NFA for {subject} has {}.", text::count(nfa.state_count(), "state"));
        Outcome::automaton("Your NFA", nfa, summary, style)
    }
}

impl Assembly {
    fn whole(&self) -> &Piece {
        &self.pieces[self.pieces.len() - 1]
    }

    fn row(
        &self,
        joint: usize,
        branch: &str,
        focus: Option<AssemblyStep>,
        style: Style,
    ) -> Vec<Cell> {
        let (piece, nfa) = (&self.pieces[joint], self.pieces[joint].automaton());
        let is_current = focus.is_some_and(|step| step.joint == joint);
        let slot =
            |asks, text: String| self.agenda.slot(AssemblyStep { joint, asks }, focus, || text);
        let hidden =
            focus.is_some_and(|step| step.asks == Asks::OldAccepting) && piece.joint().is_none();
        vec![
            Cell::new(
                format!("{branch}{}", piece.subject.print(style)),
                if is_current { Role::Current } else { Role::Given },
            ),
            slot(Asks::Start, nfa.name(nfa.start()).to_owned()),
            if hidden {
                Cell::slot(None, false)
            } else {
                slot(Asks::Accepting, nfa.names().set(nfa.accepting(), style))
            },
        ]
    }
}
