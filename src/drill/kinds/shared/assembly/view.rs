use super::{AssemblyNode, AssemblyQuestion, AssemblyStep, NfaAssembly, NfaConstructionStyle};
use crate::drill::kinds::prelude::*;

impl DrillView for NfaAssembly {
    fn givens(&self) -> Vec<GivenLanguage> {
        self.givens.to_vec()
    }

    fn worksheet(&self, focus: Option<AssemblyStep>, style: PrintOptions) -> Worksheet {
        let mut rows = Vec::new();
        // The node, the branch drawn before it, and the trunk that its operands continue.
        let mut pending = vec![(self.nodes.len() - 1, String::new(), String::new())];
        while let Some((position, branch, trunk)) = pending.pop() {
            rows.push(self.row(position, &branch, focus, style));
            // Showing the operands would give the operator away.
            if self.is_done(position, AssemblyQuestion::NfaOperator) {
                let operands = self.nodes[position].operands.iter().rev().enumerate();
                pending.extend(operands.map(|(from_last, &operand)| match from_last {
                    0 => (operand, format!("{trunk}└ "), format!("{trunk}  ")),
                    _ => (operand, format!("{trunk}├ "), format!("{trunk}│ ")),
                }));
            }
        }
        Worksheet::new("Parts", [Table::new(["", "start", "accept"], rows)]).by_convention(
            match self.textbook {
                NfaConstructionStyle::Sipser => {
                    "Sipser's style: a union or a star gets a new start, but no new end."
                }
                NfaConstructionStyle::Goddard => {
                    "Goddard's style: a star's new start is its only accepting state."
                }
                NfaConstructionStyle::Hopcroft => {
                    "Hopcroft's style: every part has one start and one end, joined by ε-edges."
                }
                NfaConstructionStyle::Merged => {
                    "Merged style: parts are joined by merging; the earlier name stays."
                }
            },
        )
    }

    fn figures(&self, focus: Option<AssemblyStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let Some(step) = focus else {
            return vec![AutomatonFigure::of(
                TutorAndHandoutText::your("NFA"),
                self.whole().automaton(),
                style,
            )];
        };
        let node = self.node(step);
        let Some(combination) = node.combination() else { return Vec::new() };
        let graph = match step.asks {
            AssemblyQuestion::NfaOperator => return Vec::new(),
            AssemblyQuestion::OldAccepting | AssemblyQuestion::Edges | AssemblyQuestion::Merges => {
                combination.disjoint.graph(&BTreeSet::new(), style)
            }
            AssemblyQuestion::Start | AssemblyQuestion::Accepting => {
                // The parts' own marks stay until the student says what becomes of them.
                let before = combination.disjoint.graph(&BTreeSet::new(), style);
                let mut graph = combination.result.graph(style);
                for node in &mut graph.nodes {
                    let old = before.nodes.iter().find(|old| old.name == node.name);
                    node.accepting = old.is_some_and(|old| old.accepting);
                    if step.asks == AssemblyQuestion::Start {
                        node.start = old.is_some_and(|old| old.start);
                    }
                }
                graph
            }
        };
        vec![AutomatonFigure::of_graph(format!("Building {}", node.subject.print(style)), graph)]
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let (subject, nfa) = (self.whole().subject.print(style), self.whole().automaton());
        let summary = format!("NFA for {subject} has {}.", text::count(nfa.state_count(), "state"));
        DrillOutcome::automaton(
            TutorAndHandoutText::your("NFA"),
            nfa,
            TutorAndHandoutText::your(summary),
            style,
        )
    }
}

impl NfaAssembly {
    fn whole(&self) -> &AssemblyNode {
        &self.nodes[self.nodes.len() - 1]
    }

    fn row(
        &self,
        combination: usize,
        branch: &str,
        focus: Option<AssemblyStep>,
        style: PrintOptions,
    ) -> Vec<Cell> {
        let (node, nfa) = (&self.nodes[combination], self.nodes[combination].automaton());
        let is_current = focus.is_some_and(|step| step.combination == combination);
        let slot = |asks, text: String| {
            self.step_plan.slot(AssemblyStep { combination, asks }, focus, || text)
        };
        let hidden = focus.is_some_and(|step| step.asks == AssemblyQuestion::OldAccepting)
            && node.combination().is_none();
        vec![
            Cell::new(
                format!("{branch}{}", node.subject.print(style)),
                if is_current { CellRole::Current } else { CellRole::Given },
            ),
            slot(AssemblyQuestion::Start, nfa.name(nfa.start()).to_owned()),
            if hidden {
                Cell::slot(None, false)
            } else {
                slot(AssemblyQuestion::Accepting, nfa.names().set(nfa.accepting(), style))
            },
        ]
    }
}
