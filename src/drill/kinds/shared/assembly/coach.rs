use super::slips::PRECEDENCE_RULE;
use super::{Asks, Assembly, AssemblyStep, Flavor, Joint, Operator, Subject};
use crate::automaton::Side;
use crate::drill::kinds::prelude::*;

fn rule(flavor: Flavor, operator: Operator) -> &'static str {
    match (operator, flavor) {
        (Operator::Union, Flavor::Merged) => {
            "The two starts become one state, and so do the two ends."
        }
        (Operator::Union, Flavor::Hopcroft) => {
            "The new start has an ε-edge to each old start; each old end has one to the new end, \
             which alone accepts."
        }
        (Operator::Union, _) => {
            "The new start has an ε-edge to each old start. The accepting states stay as they are."
        }
        (Operator::Concat, Flavor::Merged) => {
            "The first part's end and the second part's start become one state."
        }
        (Operator::Concat, _) => {
            "Each accepting state of the first part gets an ε-edge to the second part's start, and \
             stops accepting."
        }
        (Operator::Star, Flavor::Sipser) => {
            "The new start accepts. It and each old accepting state, which stays so, get an ε-edge \
             to the old start."
        }
        (Operator::Star, Flavor::Goddard) => {
            "The new start alone accepts. It has an ε-edge to the old start, and one from each old \
             accepting state."
        }
        (Operator::Star, _) => {
            "Four ε-edges: new start to old start, old end to new end, old end back to old start, \
             new start to new end."
        }
        (Operator::Normalize, _) => {
            "The new start has an ε-edge to the old; each old accepting state has one to the new \
             end, which alone accepts."
        }
        (Operator::Atom, _) => {
            "One edge from the start to the accepting state reads the symbol. ∅ has no path to \
             accept."
        }
    }
}

impl Coach for Assembly {
    fn coach(&self, step: AssemblyStep, style: Style) -> Coaching {
        let piece = self.piece(step);
        let Some(joint) = piece.joint() else { return Coaching::default() };
        let (subject, names) = (piece.subject.print(style), &joint.board.names);
        let rule = rule(self.flavor, joint.operator).to_owned();
        let ends =
            joint.board.parts.iter().flat_map(|part| part.accepting.iter().chain([part.start]));
        let is_joined = matches!(step.asks, Asks::Start | Asks::Accepting);
        let is_drawn =
            |&end: &StateId| !is_joined || joint.result.names().find(names.of(end)).is_some();
        let ends = ends.filter(is_drawn).collect();
        let look = self.parts_in_words(step, joint, style);
        let usual = Coaching {
            reason: rule.clone(),
            rule,
            look,
            clues: Tint::Aside.states(names, &ends),
            ..Coaching::default()
        };
        match step.asks {
            Asks::Operator => self.coach_operator(step, style),
            Asks::OldAccepting => Coaching {
                question: format!("Before you build {subject}: which states accept now?"),
                rule: "The new edges will attach to the starts and to the accepting states, so \
                       find those first."
                    .to_owned(),
                look: "An accepting state has a double border; in a table it is marked *."
                    .to_owned(),
                reason: "These have a double border.".to_owned(),
                ..Coaching::default()
            },
            Asks::Edges => Coaching {
                question: format!(
                    "Build {subject}{}. Which edges do you add?",
                    fresh_in_words(joint)
                ),
                lit: Tint::Focus.states(names, &joint.fresh),
                ..usual
            },
            Asks::Merges => Coaching {
                question: format!("Build {subject}. Which pairs of states do you merge?"),
                ..usual
            },
            Asks::Start => Coaching {
                question: format!("Which state is the start of {subject}?"),
                surplus: "there is exactly one start".to_owned(),
                ..usual
            },
            Asks::Accepting => {
                Coaching { question: format!("Which states accept in {subject}?"), ..usual }
            }
        }
    }

    fn slips(&self, step: AssemblyStep, _: Style) -> Vec<Slip> {
        self.faulty_results(step)
    }

    fn evidence(&self, step: AssemblyStep, wrong: &WrongAnswer, style: Style) -> Option<Evidence> {
        let piece = self.piece(step);
        let joint = piece.joint()?;
        let built = match (step.asks, &wrong.given) {
            (Asks::Edges, Value::Edges(edges)) => self
                .rival(step, edges)
                .unwrap_or_else(|| joint.wired_with(edges, &joint.merges))
                .nfa()
                .clone(),
            (Asks::Merges, Value::Groups(merges)) => {
                joint.wired_with(&joint.edges, merges).nfa().clone()
            }
            (Asks::Start, Value::States(states)) => joint.result.with_start(states.only()?),
            (Asks::Accepting, Value::States(states)) => joint.result.with_accepting(states.clone()),
            _ => return None,
        };
        let Some(witness) = built.difference(&joint.result, &mut Budget::for_remark()).ok()? else {
            let mut text =
                "Here that gives the right language, but not this construction.".to_owned();
            // A named mistake has said what the rule wants.
            if self.slips(step, style).iter().all(|slip| slip.value != wrong.given) {
                text = format!("{text} {}", rule(self.flavor, joint.operator));
            }
            return Some(Evidence { text, witness: None });
        };
        let (word, subject) = (style.word(&witness.word), piece.subject.print(style));
        let text = match witness.accepted_by {
            Side::Left => {
                format!("Your NFA would accept {word}, which is not in the language of {subject}.")
            }
            Side::Right => {
                format!("Your NFA would reject {word}, which is in the language of {subject}.")
            }
        };
        Some(Evidence { text, witness: Some(witness.word) })
    }
}

impl Assembly {
    /// The NFA of the other one-state star, if `edges` are its edges: it has other accepting states.
    fn rival(&self, step: AssemblyStep, edges: &BTreeSet<Edge>) -> Option<Automaton> {
        let piece = self.piece(step);
        let other = match (self.flavor, piece.joint()?.operator) {
            (Flavor::Sipser, Operator::Star) => Flavor::Goddard,
            (Flavor::Goddard, Operator::Star) => Flavor::Sipser,
            _ => return None,
        };
        let operand = self.pieces[*piece.operands.first()?].automaton();
        let rival = Joint::new(other, Operator::Star, &[operand], &mut |wish| wish.to_owned());
        (rival.edges == *edges).then_some(rival.result)
    }

    fn parts_in_words(&self, step: AssemblyStep, joint: &Joint, style: Style) -> String {
        let names = &joint.board.names;
        let described =
            self.piece(step).operands.iter().zip(&joint.board.parts).map(|(&operand, part)| {
                let subject = self.pieces[operand].subject.print(style);
                format!(
                    "The part for {subject} starts in {} and accepts in {}.",
                    names.of(part.start),
                    names.set(&part.accepting, style)
                )
            });
        match joint.operator {
            Operator::Atom => "The first state starts.".to_owned(),
            _ => described.format(" ").to_string(),
        }
    }

    fn coach_operator(&self, step: AssemblyStep, style: Style) -> Coaching {
        let piece = self.piece(step);
        let operands =
            piece.operands.iter().map(|&operand| self.pieces[operand].subject.print(style));
        let spelled_out = match &piece.subject {
            Subject::Regex(regex) => regex.spell_out(style),
            Subject::Named(name) => name.clone(),
        };
        Coaching {
            question: format!("What is the outermost operator of {}?", piece.subject.print(style)),
            rule: PRECEDENCE_RULE.to_owned(),
            look: "Is there a union outside all brackets? If not, do two things stand side by \
                   side?"
                .to_owned(),
            almost: format!("With its structure spelled out, it is {spelled_out}."),
            reason: format!("It is applied last, to {}.", text::and_list(operands)),
            ..Coaching::default()
        }
    }
}

fn fresh_in_words(joint: &Joint) -> String {
    match joint.board.names.list(&joint.fresh).as_slice() {
        [] => String::new(),
        [start] => format!(", with the new state {start}"),
        [start, .., end] => format!(", with the new states {start} in front and {end} behind"),
    }
}
