use super::slips::PRECEDENCE_RULE;
use super::{Asks, Assembly, AssemblyStep, Flavor, Joint, Operator};
use crate::automaton::Side;
use crate::drill::kinds::prelude::*;

/// The part of the textbook's rule that settles one step, and tells nothing of the others.
fn rule(flavor: Flavor, operator: Operator, asks: Asks) -> &'static str {
    use Flavor::{Goddard, Hopcroft, Merged, Sipser};
    use Operator::{Atom, Concat, Normalize, Star, Union};
    match (asks, operator, flavor) {
        (Asks::Operator, ..) => "the outermost operator is the one applied last",
        (Asks::OldAccepting, ..) => "the states with a double border accept, and no others",

        (Asks::Start, Union, Merged) => "the whole starts where the two starts were merged",
        (Asks::Start, Concat, _) => "the whole starts where the first part does",
        (Asks::Start, Atom, _) => "the first state starts",
        (Asks::Start, ..) => "the whole starts in the new state in front",

        (Asks::Accepting, Union, Merged) => {
            "only the state into which the two ends were merged accepts"
        }
        (Asks::Accepting, Union, Sipser | Goddard) => {
            "the accepting states of both parts accept, and no others"
        }
        (Asks::Accepting, Concat, _) => "only the second part's accepting states accept",
        (Asks::Accepting, Star, Sipser) => {
            "the new start and the old accepting states accept, and no others"
        }
        (Asks::Accepting, Star, Goddard) => "the new start alone accepts",
        (Asks::Accepting, Atom, _) => "the last state accepts, unless ∅ is drawn as a single state",
        (Asks::Accepting, ..) => {
            "the new end alone accepts, as each part has one end in this style"
        }

        (_, Union, Merged) => "the two starts become one state, and so do the two ends",
        (_, Union, Hopcroft) => {
            "the new state in front has an ε-edge to each old start, and each old end has one to the new state behind"
        }
        (_, Union, _) => "the new state has an ε-edge to each old start",
        (_, Concat, Merged) => "the first part's end and the second part's start become one state",
        (_, Concat, _) => {
            "each accepting state of the first part gets an ε-edge to the second part's start"
        }
        (_, Star, Sipser) => {
            "the new state and each old accepting state get an ε-edge to the old start"
        }
        (_, Star, Goddard) => {
            "the new state has an ε-edge to the old start, and one from each old accepting state"
        }
        (_, Star, _) => {
            "there are four ε-edges: into the part, out of it, from its end back to its start, and past it"
        }
        (_, Normalize, _) => {
            "the new state in front has an ε-edge to the old start, and each old accepting state has one to the new state behind"
        }
        (_, Atom, _) => "one edge reads the symbol, and ∅ has none",
    }
}

impl Coach for Assembly {
    fn coach(&self, step: AssemblyStep, style: Style) -> Coaching {
        let piece = self.piece(step);
        let Some(joint) = piece.joint() else { return Coaching::default() };
        let (subject, names) = (piece.subject.print(style), &joint.board.names);
        let rule = rule(self.flavor, joint.operator, step.asks);
        let ends =
            joint.board.parts.iter().flat_map(|part| part.accepting.iter().chain([part.start]));
        let is_joined = matches!(step.asks, Asks::Start | Asks::Accepting);
        let is_drawn =
            |&end: &StateId| !is_joined || joint.result.names().find(names.of(end)).is_some();
        let ends = ends.filter(is_drawn).collect();
        let look = self.parts_in_words(step, joint, style);
        let usual = Coaching {
            reason: text::sentence(rule),
            rule: text::sentence(rule),
            surplus: rule.to_owned(),
            wanted: rule.to_owned(),
            look,
            clues: Tint::Aside.states(names, &ends),
            ..Coaching::default()
        };
        match step.asks {
            Asks::Operator => Coaching { wanted: usual.wanted, ..self.coach_operator(step, style) },
            Asks::OldAccepting => Coaching {
                question: format!("Before you build {subject}: which states accept now?"),
                rule: "The new edges will attach to the starts and to the accepting states, so \
                       find those first."
                    .to_owned(),
                look: "An accepting state has a double border; in a table it is marked *."
                    .to_owned(),
                reason: "These have a double border.".to_owned(),
                clues: Vec::new(),
                ..usual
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
            Asks::Start => {
                Coaching { question: format!("Which state is the start of {subject}?"), ..usual }
            }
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
        // A named mistake says what the rule wants.
        let is_named = self.slips(step, style).iter().any(|slip| slip.value == wrong.given);
        let rule =
            (!is_named).then(|| text::sentence(rule(self.flavor, joint.operator, step.asks)));
        let with_rule = |text: String| [text].into_iter().chain(rule).join(" ");
        let Some(witness) = built.difference(&joint.result, &mut Budget::for_remark()).ok()? else {
            let text = "Here that gives the right language, but not this construction.".to_owned();
            return Some(Evidence { text: with_rule(text), witness: None });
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
        Some(Evidence { text: with_rule(text), witness: Some(witness.word) })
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
            Operator::Atom => "There is no operator here, so you draw all of it.".to_owned(),
            _ => described.format(" ").to_string(),
        }
    }

    fn coach_operator(&self, step: AssemblyStep, style: Style) -> Coaching {
        let piece = self.piece(step);
        let operands =
            piece.operands.iter().map(|&operand| self.pieces[operand].subject.print(style));
        let operands = text::and_list(operands);
        Coaching {
            question: format!("What is the outermost operator of {}?", piece.subject.print(style)),
            rule: PRECEDENCE_RULE.to_owned(),
            look: "Is there a union outside all brackets? If not, do two things stand side by \
                   side?"
                .to_owned(),
            almost: format!("It is made from {operands}. By which operator?"),
            reason: format!("It is applied last, to {operands}."),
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
