//! Combining given automata by union, concatenation or star, or putting one into special form.

mod sample;

use super::prelude::*;
use super::shared::assembly::{
    self, Assembly, Flavor, Joint, Making, Operator, Piece, STYLE, Subject,
};

pub static KIND: Kind = Kind {
    name: "closure",
    title: "combining automata",
    task: "Combine the given automata into one NFA.",
    lesson: include_str!("lesson.txt"),
    settings: &[&OPERATION, &STYLE],
    extras: &[Extra::Second],
    mistakes: &[assembly::MISTAKES],
    build,
    sample: sample::variant,
};

static OPERATION: Choice<Operator> = Choice {
    key: "operation",
    about: "`union` and `concat` take a `second` automaton; `normalize` gives the special form.",
    values: &[
        ("union", Operator::Union),
        ("concat", Operator::Concat),
        ("star", Operator::Star),
        ("normalize", Operator::Normalize),
    ],
};

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (operator, flavor) = (OPERATION.read(&problem.options), STYLE.read(&problem.options));
    let first = problem.given.workable()?.clone();
    let (automata, titles, whole) = match operator {
        Operator::Union | Operator::Concat => {
            let second = problem.second()?.workable()?.named_apart_from(first.names());
            let whole = if operator == Operator::Union { "M1 ∪ M2" } else { "M1 M2" };
            (vec![first, second], ["M1", "M2"].as_slice(), whole)
        }
        _ if problem.second.is_some() => {
            return Err(Unfit::at(
                "second",
                format!("`{}` takes only one automaton", operator.name()),
            ));
        }
        Operator::Star => (vec![first], ["M"].as_slice(), "M*"),
        _ => (vec![first], ["M"].as_slice(), "M in special form"),
    };

    let taken = automata.iter().flat_map(|automaton| automaton.names().iter()).collect();
    let mut plan = Plan { flavor, taken, pieces: Vec::new() };
    let mut operands = Vec::new();
    for ((automaton, title), suffix) in automata.iter().zip(titles).zip(["1", "2"]) {
        let mut operand = plan.add(title, Vec::new(), Making::Ready(automaton.clone()));
        if operator != Operator::Normalize
            && flavor.keeps_special_form()
            && !is_in_special_form(automaton)
        {
            operand = plan.join(
                &format!("{title} in special form"),
                Operator::Normalize,
                vec![operand],
                suffix,
            );
        }
        operands.push(operand);
    }
    plan.join(whole, operator, operands, "");
    let givens = automata.into_iter().map(Given::from).collect();
    Ok(Drill::new(Assembly::new(flavor, givens, plan.pieces, problem.options.guided)))
}

fn is_in_special_form(nfa: &Nfa) -> bool {
    nfa.accepting().only().is_some_and(|end| {
        end != nfa.start()
            && nfa.edges().iter().all(|edge| edge.to != nfa.start() && edge.from != end)
    })
}

struct Plan {
    flavor: Flavor,
    /// Every name in use, so that a new state clashes with none in any part.
    taken: Names,
    pieces: Vec<Piece>,
}

impl Plan {
    fn add(&mut self, title: &str, operands: Vec<usize>, making: Making) -> usize {
        self.pieces.push(Piece { subject: Subject::Named(title.to_owned()), operands, making });
        self.pieces.len() - 1
    }

    /// The names of the new states end in `suffix`.
    fn join(
        &mut self,
        title: &str,
        operator: Operator,
        operands: Vec<usize>,
        suffix: &str,
    ) -> usize {
        let parts = operands.iter().map(|&operand| self.pieces[operand].automaton()).collect_vec();
        let joint = Joint::new(self.flavor, operator, &parts, &mut |wish| {
            let state = self.taken.add_fresh(&format!("{wish}{suffix}"));
            self.taken.of(state).to_owned()
        });
        self.add(title, operands, Making::Joined(Box::new(joint)))
    }
}
