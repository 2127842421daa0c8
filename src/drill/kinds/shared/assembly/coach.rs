use super::mistakes::PRECEDENCE_RULE;
use super::{
    AssemblyQuestion, AssemblyStep, NfaAssembly, NfaConstructionStyle, NfaOperator,
    OperatorApplication,
};
use crate::automaton::ComparedSide;
use crate::drill::kinds::prelude::*;

/// The part of the textbook's rule that answers one step, without answering the others.
fn rule(
    textbook: NfaConstructionStyle,
    operator: NfaOperator,
    asks: AssemblyQuestion,
) -> &'static str {
    use NfaConstructionStyle::{Goddard, Hopcroft, Merged, Sipser};
    use NfaOperator::{Atom, Concat, Normalize, Star, Union};
    match (asks, operator, textbook) {
        (AssemblyQuestion::NfaOperator, ..) => "the outermost operator is the one applied last",
        (AssemblyQuestion::OldAccepting, ..) => {
            "the states with a double border accept, and no others"
        }

        (AssemblyQuestion::Start, Union, Merged) => {
            "the whole starts where the two starts were merged"
        }
        (AssemblyQuestion::Start, Concat, _) => "the whole starts where the first part does",
        (AssemblyQuestion::Start, Atom, _) => "the first state starts",
        (AssemblyQuestion::Start, ..) => "the whole starts in the new state in front",

        (AssemblyQuestion::Accepting, Union, Merged) => {
            "only the state into which the two ends were merged accepts"
        }
        (AssemblyQuestion::Accepting, Union, Sipser | Goddard) => {
            "the accepting states of both parts accept, and no others"
        }
        (AssemblyQuestion::Accepting, Concat, _) => {
            "only the second part's accepting states accept"
        }
        (AssemblyQuestion::Accepting, Star, Sipser) => {
            "the new start and the old accepting states accept, and no others"
        }
        (AssemblyQuestion::Accepting, Star, Goddard) => "the new start alone accepts",
        (AssemblyQuestion::Accepting, Atom, _) => {
            "the last state accepts, unless ∅ is drawn as a single state"
        }
        (AssemblyQuestion::Accepting, ..) => {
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

impl Coach for NfaAssembly {
    fn coach(&self, step: AssemblyStep, style: PrintOptions) -> StepTexts {
        let node = self.node(step);
        let Some(combination) = node.combination() else { return StepTexts::default() };
        let (subject, names) = (node.subject.print(style), &combination.disjoint.names);
        let rule = rule(self.textbook, combination.operator, step.asks);
        let ends = combination
            .disjoint
            .parts
            .iter()
            .flat_map(|part| part.accepting.iter().chain([part.start]));
        let is_joined = matches!(step.asks, AssemblyQuestion::Start | AssemblyQuestion::Accepting);
        let is_drawn =
            |&end: &StateId| !is_joined || combination.result.names().find(names.of(end)).is_some();
        let ends = ends.filter(is_drawn).collect();
        let look = self.parts_in_words(step, combination, style);
        let usual = StepTexts {
            reason: text::sentence(rule),
            rule: text::sentence(rule),
            surplus: rule.to_owned(),
            wanted: rule.to_owned(),
            look,
            clues: HighlightColour::Aside.states(names, &ends),
            ..StepTexts::default()
        };
        match step.asks {
            AssemblyQuestion::NfaOperator => {
                StepTexts { wanted: usual.wanted, ..self.coach_operator(step, style) }
            }
            AssemblyQuestion::OldAccepting => StepTexts {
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
            AssemblyQuestion::Edges => StepTexts {
                question: format!(
                    "Build {subject}{}. Which edges do you add?",
                    fresh_in_words(combination)
                ),
                lit: HighlightColour::Focus.states(names, &combination.fresh),
                ..usual
            },
            AssemblyQuestion::Merges => StepTexts {
                question: format!("Build {subject}. Which pairs of states do you merge?"),
                ..usual
            },
            AssemblyQuestion::Start => {
                StepTexts { question: format!("Which state is the start of {subject}?"), ..usual }
            }
            AssemblyQuestion::Accepting => {
                StepTexts { question: format!("Which states accept in {subject}?"), ..usual }
            }
        }
    }

    fn predicted_errors(&self, step: AssemblyStep, _: PrintOptions) -> Vec<PredictedError> {
        self.faulty_results(step)
    }

    fn evidence(
        &self,
        step: AssemblyStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let node = self.node(step);
        let combination = node.combination()?;
        let built = match (step.asks, &wrong.given) {
            (AssemblyQuestion::Edges, Value::Edges(edges)) => self
                .rival(step, edges)
                .unwrap_or_else(|| combination.wired_with(edges, &combination.merges))
                .nfa()
                .clone(),
            (AssemblyQuestion::Merges, Value::Groups(merges)) => {
                combination.wired_with(&combination.edges, merges).nfa().clone()
            }
            (AssemblyQuestion::Start, Value::States(states)) => {
                combination.result.with_start(states.only()?)
            }
            (AssemblyQuestion::Accepting, Value::States(states)) => {
                combination.result.with_accepting(states.clone())
            }
            _ => return None,
        };
        // A named mistake says what the rule wants.
        let is_named = self
            .predicted_errors(step, style)
            .iter()
            .any(|predicted| predicted.value == wrong.given);
        let rule = (!is_named)
            .then(|| text::sentence(rule(self.textbook, combination.operator, step.asks)));
        let with_rule = |text: String| [text].into_iter().chain(rule).join(" ");
        let Some(witness) =
            built.difference(&combination.result, &mut Budget::for_remark()).ok()?
        else {
            let text = "Here that gives the right language, but not this construction.".to_owned();
            return Some(WrongAnswerEvidence { text: with_rule(text), witness: None });
        };
        let (word, subject) = (style.word(&witness.word), node.subject.print(style));
        let text = match witness.accepted_by {
            ComparedSide::Left => {
                format!("Your NFA would accept {word}, which is not in the language of {subject}.")
            }
            ComparedSide::Right => {
                format!("Your NFA would reject {word}, which is in the language of {subject}.")
            }
        };
        Some(WrongAnswerEvidence { text: with_rule(text), witness: Some(witness.word) })
    }
}

impl NfaAssembly {
    /// Sipser and Goddard build a star differently. If `edges` are right for the other of the two
    /// styles, this is that style's NFA.
    fn rival(&self, step: AssemblyStep, edges: &BTreeSet<Edge>) -> Option<Automaton> {
        let node = self.node(step);
        let other = match (self.textbook, node.combination()?.operator) {
            (NfaConstructionStyle::Sipser, NfaOperator::Star) => NfaConstructionStyle::Goddard,
            (NfaConstructionStyle::Goddard, NfaOperator::Star) => NfaConstructionStyle::Sipser,
            _ => return None,
        };
        let operand = self.nodes[*node.operands.first()?].automaton();
        let rival = OperatorApplication::new(other, NfaOperator::Star, &[operand], &mut |wish| {
            wish.to_owned()
        });
        (rival.edges == *edges).then_some(rival.result)
    }

    fn parts_in_words(
        &self,
        step: AssemblyStep,
        combination: &OperatorApplication,
        style: PrintOptions,
    ) -> String {
        let names = &combination.disjoint.names;
        let described = self.node(step).operands.iter().zip(&combination.disjoint.parts).map(
            |(&operand, part)| {
                let subject = self.nodes[operand].subject.print(style);
                format!(
                    "The part for {subject} starts in {} and accepts in {}.",
                    names.of(part.start),
                    names.set(&part.accepting, style)
                )
            },
        );
        match combination.operator {
            NfaOperator::Atom => "There is no operator here, so you draw all of it.".to_owned(),
            _ => described.format(" ").to_string(),
        }
    }

    fn coach_operator(&self, step: AssemblyStep, style: PrintOptions) -> StepTexts {
        let node = self.node(step);
        let operands =
            node.operands.iter().map(|&operand| self.nodes[operand].subject.print(style));
        let operands = text::and_list(operands);
        StepTexts {
            question: format!("What is the outermost operator of {}?", node.subject.print(style)),
            rule: PRECEDENCE_RULE.to_owned(),
            look: "Is there a union outside all brackets? If not, do two things stand side by \
                   side?"
                .to_owned(),
            almost: format!("It is made from {operands}. By which operator?"),
            reason: format!("It is applied last, to {operands}."),
            ..StepTexts::default()
        }
    }
}

fn fresh_in_words(combination: &OperatorApplication) -> String {
    match combination.disjoint.names.list(&combination.fresh).as_slice() {
        [] => String::new(),
        [start] => format!(", with the new state {start}"),
        [start, .., end] => format!(", with the new states {start} in front and {end} behind"),
    }
}
