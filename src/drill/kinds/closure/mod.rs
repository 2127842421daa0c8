//! Combining given automata by union, concatenation or star, or putting one into special form.

mod sample;
#[cfg(test)]
mod tests;

use super::prelude::*;
use super::shared::assembly::{
    self, AssemblyNode, AssemblyNodeLabel, AssemblyNodeSource, NfaAssembly, NfaConstructionStyle,
    NfaOperator, OperatorApplication, STYLE,
};

pub static KIND: Kind = Kind {
    name: "closure",
    title: "combining automata",
    task: "Combine the given automata into one NFA.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &OPERATION, &STYLE, &SECOND],
    mistakes: &[assembly::MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static OPERATION: YamlChoiceKey<NfaOperator> = YamlChoiceKey {
    name: "operation",
    about: "`union` and `concat` take a `second` automaton; `normalize` gives the special form.",
    values: &[
        ("union", NfaOperator::Union),
        ("concat", NfaOperator::Concat),
        ("star", NfaOperator::Star),
        ("normalize", NfaOperator::Normalize),
    ],
};

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (operator, textbook) = (OPERATION.get(problem), STYLE.get(problem));
    let first = with_one_start(problem.language()?)?.clone();
    let (automata, titles, whole) = match operator {
        NfaOperator::Union | NfaOperator::Concat => {
            let second = with_one_start(problem.second()?).map_err(|it| it.at(SECOND.name()))?;
            let second = second.named_apart_from(first.names());
            let whole = if operator == NfaOperator::Union { "M1 ∪ M2" } else { "M1 M2" };
            (vec![first, second], ["M1", "M2"].as_slice(), whole)
        }
        _ if SECOND.get(problem).is_some() => {
            return Err(ProblemError::unsuitable(format!(
                "`{}` takes only one automaton",
                operator.name()
            ))
            .at(SECOND.name()));
        }
        NfaOperator::Star => (vec![first], ["M"].as_slice(), "M*"),
        _ => (vec![first], ["M"].as_slice(), "M in special form"),
    };

    let taken = automata.iter().flat_map(|automaton| automaton.names().iter()).collect();
    let mut plan = AssemblyBuilder { textbook, taken, nodes: Vec::new() };
    let mut operands = Vec::new();
    for ((automaton, title), suffix) in automata.iter().zip(titles).zip(["1", "2"]) {
        let mut operand = plan.add(title, Vec::new(), AssemblyNodeSource::Ready(automaton.clone()));
        if operator != NfaOperator::Normalize
            && textbook.keeps_special_form()
            && !is_in_special_form(automaton)
        {
            operand = plan.join(
                &format!("{title} in special form"),
                NfaOperator::Normalize,
                vec![operand],
                suffix,
            );
        }
        operands.push(operand);
    }
    plan.join(whole, operator, operands, "");
    let givens = automata.into_iter().map(GivenLanguage::from).collect();
    Ok(Drill::new(NfaAssembly::new(textbook, givens, plan.nodes, problem.is_guided())))
}

fn with_one_start(given: &GivenLanguage) -> Result<&Automaton, ProblemError> {
    let automaton = given.small_automaton()?;
    if automaton.starts().len() > 1 {
        return Err(ProblemError::unsuitable(
            "these constructions join automata that have one start state each; add a new start, \
             with an ε-move to each old one",
        ));
    }
    Ok(automaton)
}

fn is_in_special_form(nfa: &Nfa) -> bool {
    nfa.accepting().only().is_some_and(|end| {
        end != nfa.start()
            && nfa.edges().iter().all(|edge| edge.to != nfa.start() && edge.from != end)
    })
}

struct AssemblyBuilder {
    textbook: NfaConstructionStyle,
    /// Every name in use, so that a new state clashes with none in any part.
    taken: StateNames,
    nodes: Vec<AssemblyNode>,
}

impl AssemblyBuilder {
    fn add(&mut self, title: &str, operands: Vec<usize>, source: AssemblyNodeSource) -> usize {
        self.nodes.push(AssemblyNode {
            subject: AssemblyNodeLabel::Named(title.to_owned()),
            operands,
            source,
        });
        self.nodes.len() - 1
    }

    /// Adds a node that applies `operator` to `operands`. Its new states' names end in `suffix`.
    fn join(
        &mut self,
        title: &str,
        operator: NfaOperator,
        operands: Vec<usize>,
        suffix: &str,
    ) -> usize {
        let parts = operands.iter().map(|&operand| self.nodes[operand].automaton()).collect_vec();
        let combination = OperatorApplication::new(self.textbook, operator, &parts, &mut |wish| {
            let state = self.taken.add_fresh(&format!("{wish}{suffix}"));
            self.taken.of(state).to_owned()
        });
        self.add(title, operands, AssemblyNodeSource::Joined(Box::new(combination)))
    }
}
