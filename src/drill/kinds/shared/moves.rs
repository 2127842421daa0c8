//! Coaching for the step behind every table of sets: moving a set on one symbol.

use super::closures::{
    CLOSURE_BACKWARDS, CLOSURE_DROPS_SELF, CLOSURE_ONE_HOP, CLOSURE_RULE, CLOSURE_SKIPPED,
    closure_slips,
};
use crate::drill::kinds::prelude::*;

pub const WRONG_SYMBOL: Mistake = Mistake::new("wrong-symbol", "following another symbol's moves");
pub const KEPT_STUCK_STATE: Mistake =
    Mistake::new("kept-stuck-state", "keeping a state that has no move");
pub const MEMBER_SKIPPED: Mistake =
    Mistake::new("member-skipped", "leaving out one member's moves");
pub const BRANCH_MISSED: Mistake =
    Mistake::new("branch-missed", "taking only one of several moves");
pub const ALL_MEMBERS_ACCEPTING: Mistake =
    Mistake::new("all-members-accepting", "wanting every member of a set to accept");

/// Those of closing a set and moving it.
pub const MISTAKES: &[Mistake] = &[
    CLOSURE_SKIPPED,
    CLOSURE_ONE_HOP,
    CLOSURE_DROPS_SELF,
    CLOSURE_BACKWARDS,
    WRONG_SYMBOL,
    KEPT_STUCK_STATE,
    MEMBER_SKIPPED,
    BRANCH_MISSED,
];

/// Reading one symbol in a set of states.
pub struct Move<'a> {
    pub nfa: &'a Automaton,
    pub from: &'a StateSet,
    pub symbol: char,
    /// Whether ε-moves are followed afterwards.
    pub closed: bool,
}

impl Move<'_> {
    pub fn result(&self) -> StateSet {
        self.finish(self.nfa.step(self.from, self.symbol))
    }

    fn finish(&self, reached: StateSet) -> StateSet {
        if self.closed { self.nfa.closure(&reached) } else { reached }
    }

    pub fn coach(&self, style: Style) -> Coaching {
        let Self { nfa, from, symbol, closed } = *self;
        let (source, reached) = (nfa.names().set(from, style), nfa.step(from, symbol));
        let closes = closed && nfa.has_epsilon_moves();
        let question = match (closed, from.only()) {
            (true, _) => {
                format!("From {source}, reading {symbol}, which states can the automaton be in?")
            }
            (false, Some(state)) if !nfa.has_epsilon_moves() => {
                format!("Where do the arrows labelled {symbol} lead from {}?", nfa.name(state))
            }
            (false, _) => format!(
                "From {source}, where do the arrows labelled {symbol} lead? Take no ε-move yet."
            ),
        };
        let then = if closes { " Then add all that ε-moves lead to from there." } else { "" };
        let mut clues = arrows(nfa, from, symbol.into());
        if closes {
            clues.extend(arrows(nfa, &self.result(), Label::Epsilon));
        }
        Coaching {
            question,
            lit: Tint::Focus.states(nfa.names(), from),
            rule: format!(
                "Collect where every arrow labelled {symbol} leads from every member of the \
                 set.{then}"
            ),
            look: self.look(),
            clues,
            reason: self.reason(&reached, style),
            surplus: format!(
                "no move on {symbol} from {source} leads there{}",
                if closes { ", even with ε-moves after it" } else { "" }
            ),
            ..Coaching::default()
        }
    }

    /// For the second half of a move, where the first was a step of its own.
    pub fn coach_closing(&self, style: Style) -> Coaching {
        let (names, reached) = (self.nfa.names(), self.nfa.step(self.from, self.symbol));
        let shown = names.set(&reached, style);
        Coaching {
            question: format!(
                "Reading {} led to {shown}. What is that set once you add all that ε-moves lead \
                 to?",
                self.symbol
            ),
            lit: Tint::Focus.states(names, &reached),
            rule: CLOSURE_RULE.to_owned(),
            look: format!(
                "Keep {shown}. Follow each ε-move out of it, then each one out of what you reach."
            ),
            ..self.coach(style)
        }
    }

    fn look(&self) -> String {
        let Self { nfa, from, symbol, .. } = *self;
        let count = from.iter().map(|state| nfa.edges_on(state, symbol.into()).len()).sum();
        match count {
            0 => format!("Look at each member in turn. Does any arrow labelled {symbol} leave it?"),
            _ => format!(
                "Look at the {} labelled {symbol} out of {}; a loop counts.",
                if count == 1 { "arrow".to_owned() } else { text::count(count, "arrow") },
                text::and_list(nfa.names().list(&from.minus(&self.stuck()))),
            ),
        }
    }

    fn reason(&self, reached: &StateSet, style: Style) -> String {
        let Self { nfa, from, symbol, .. } = *self;
        if from.is_empty() {
            return "No branch is alive, so none can move.".to_owned();
        }
        let moves = from.iter().map(|state| match nfa.targets(state, symbol) {
            targets if targets.is_empty() => format!("{} has no move", nfa.name(state)),
            targets => format!(
                "{} goes to {}",
                nfa.name(state),
                text::and_list(nfa.names().list(&targets))
            ),
        });
        let added = self.result().minus(reached);
        let closure =
            (!added.is_empty()).then(|| format!("ε-moves add {}", nfa.names().set(&added, style)));
        format!("On {symbol}, {}.", moves.chain(closure).join("; "))
    }

    fn stuck(&self) -> StateSet {
        self.from.filter(|state| self.nfa.edges_on(state, self.symbol.into()).is_empty())
    }

    pub fn slips(&self) -> Vec<Slip> {
        let Self { nfa, from, symbol, closed } = *self;
        let reached = nfa.step(from, symbol);
        let mut slips = Vec::new();
        if closed {
            slips = closure_slips(nfa, &reached, &format!("After reading {symbol} you are in"));
        }
        for other in nfa.alphabet().iter().filter(|&other| other != symbol) {
            let text = format!("That is where {other} leads from here. This step reads {symbol}.");
            slips.push(WRONG_SYMBOL.gives(self.finish(nfa.step(from, other)), text));
        }
        slips.extend(self.stuck_slips(&reached));
        for state in from.minus(&self.stuck()).iter() {
            let others = nfa.step(&from.minus(&state.into()), symbol);
            let text = format!(
                "You have left out where {} goes on {symbol}. Every member moves.",
                nfa.name(state)
            );
            slips.push(MEMBER_SKIPPED.gives(self.finish(others), text));
        }
        slips.extend(from.iter().flat_map(|state| self.branch_slips(state)));
        if !closed {
            let text = format!(
                "You have gone on along ε-moves. This step asks only where the arrows labelled \
                 {symbol} lead."
            );
            slips.push(Slip::unnamed(nfa.closure(&reached), text));
        }
        slips
    }

    fn stuck_slips(&self, reached: &StateSet) -> Vec<Slip> {
        let (stuck, right) = (self.stuck(), self.result());
        let keepings = stuck.iter().map(StateSet::from).chain([stuck.clone()]);
        let slips = keepings.filter_map(|kept| {
            let name = self.nfa.name(kept.minus(&right).first()?);
            let text = format!(
                "{name} has no move on {}, so that branch dies. A state stays only if an arrow \
                 leads to it.",
                self.symbol
            );
            let results = [self.finish(reached.union(&kept)), right.union(&kept)];
            Some(results.map(|result| KEPT_STUCK_STATE.gives(result, &text)))
        });
        slips.flatten().collect()
    }

    fn branch_slips(&self, state: StateId) -> Vec<Slip> {
        let targets = self.nfa.targets(state, self.symbol);
        if targets.len() < 2 {
            return Vec::new();
        }
        let others = self.nfa.step(&self.from.minus(&state.into()), self.symbol);
        let text = format!(
            "{} has {} moves on {}, and the NFA takes them all.",
            self.nfa.name(state),
            targets.len(),
            self.symbol
        );
        let taken =
            targets.iter().flat_map(|target| [target.into(), targets.minus(&target.into())]);
        taken.map(|taken| BRANCH_MISSED.gives(self.finish(others.union(&taken)), &text)).collect()
    }
}

/// Lights the arrows with `label` that leave `states`.
pub fn arrows(nfa: &Automaton, states: &StateSet, label: Label) -> Vec<Light> {
    Tint::Focus.edges(nfa.names(), states.iter().flat_map(|state| nfa.edges_on(state, label)))
}

/// The head of a table with a column for each symbol.
pub fn symbol_header(before: &[&str], nfa: &Nfa, style: Style) -> Vec<String> {
    let symbols = nfa.alphabet().iter().map(|symbol| Label::Symbol(symbol).print(style));
    before.iter().map(|&title| title.to_owned()).chain(symbols).collect()
}

/// The head of the row of `state`.
pub fn state_cell(nfa: &Automaton, state: StateId) -> Cell {
    Cell::state(nfa.name(state), state == nfa.start(), nfa.is_accepting(state))
}
