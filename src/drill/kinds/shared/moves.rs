//! Coaching for the step behind every table of sets: moving a set on one symbol.

use super::closures::{
    CLOSURE_BACKWARDS, CLOSURE_DROPS_SELF, CLOSURE_ONE_HOP, CLOSURE_RULE, CLOSURE_SKIPPED,
};
use crate::drill::kinds::prelude::*;

pub const WRONG_SYMBOL: Mistake =
    Mistake::new("wrong-symbol", "following another symbol's moves").telling_an_answer();
pub const CLOSED_EARLY: Mistake =
    Mistake::new("closed-early", "following ε-moves a step too early").telling_an_answer();
pub const KEPT_STUCK_STATE: Mistake =
    Mistake::new("kept-stuck-state", "keeping a state that has no move").telling_an_answer();
pub const MEMBER_SKIPPED: Mistake =
    Mistake::new("member-skipped", "leaving out one member's moves").telling_an_answer();
pub const BRANCH_MISSED: Mistake =
    Mistake::new("branch-missed", "taking only one of several moves").telling_an_answer();
pub const ALL_MEMBERS_ACCEPTING: Mistake =
    Mistake::new("all-members-accepting", "wanting every member of a set to accept");

/// The mistakes in taking a set's ε-closure, and in moving it on a symbol.
pub const MISTAKES: &[Mistake] = &[
    CLOSURE_SKIPPED,
    CLOSURE_ONE_HOP,
    CLOSURE_DROPS_SELF,
    CLOSURE_BACKWARDS,
    WRONG_SYMBOL,
    KEPT_STUCK_STATE,
    MEMBER_SKIPPED,
    BRANCH_MISSED,
    CLOSED_EARLY,
];

/// Reading one symbol in a set of states.
pub struct StateSetMove<'a> {
    pub nfa: &'a Automaton,
    pub from: &'a StateSet,
    pub symbol: char,
    /// Whether ε-moves are followed afterwards.
    pub closed: bool,
}

impl StateSetMove<'_> {
    pub fn result(&self) -> StateSet {
        self.finish(self.nfa.step(self.from, self.symbol))
    }

    fn finish(&self, reached: StateSet) -> StateSet {
        if self.closed { self.nfa.closure(&reached) } else { reached }
    }

    pub fn coach(&self, style: PrintOptions) -> StepTexts {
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
        let after = if closes { ", with the ε-moves after them" } else { "" };
        let mut clues = arrows(nfa, from, symbol.into());
        if closes {
            clues.extend(arrows(nfa, &self.result(), Label::Epsilon));
        }
        StepTexts {
            question,
            lit: HighlightColour::Focus.states(nfa.names(), from),
            rule: format!(
                "Collect where every arrow labelled {symbol} leads from every member of the \
                 set.{then}"
            ),
            look: self.look(),
            clues,
            reason: self.reason(&reached, style),
            surplus: format!(
                "the set holds only what arrows labelled {symbol} lead to from {source}{after}"
            ),
            wanted: format!(
                "the set holds all that arrows labelled {symbol} lead to from {source}{after}"
            ),
            ..StepTexts::default()
        }
    }

    /// For the second half of a move, where the first was a step of its own.
    pub fn coach_closing(&self, style: PrintOptions) -> StepTexts {
        let (names, reached) = (self.nfa.names(), self.nfa.step(self.from, self.symbol));
        let shown = names.set(&reached, style);
        StepTexts {
            question: format!(
                "Reading {} led to {shown}. What is that set once you add all that ε-moves lead \
                 to?",
                self.symbol
            ),
            lit: HighlightColour::Focus.states(names, &reached),
            rule: CLOSURE_RULE.to_owned(),
            look: format!(
                "Keep {shown}. Follow each ε-move out of it, then each one out of what you reach."
            ),
            surplus: format!("a closure adds only what ε-moves lead to from {shown}"),
            wanted: format!("a closure keeps {shown}, and adds all that ε-moves lead to"),
            unchanged: Some(reached.into()),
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

    fn reason(&self, reached: &StateSet, style: PrintOptions) -> String {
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
}

/// Highlights the arrows with `label` that leave `states`.
pub fn arrows(nfa: &Automaton, states: &StateSet, label: Label) -> Vec<Highlight> {
    HighlightColour::Focus
        .edges(nfa.names(), states.iter().flat_map(|state| nfa.edges_on(state, label)))
}

/// The head of a table with a column for each symbol.
pub fn symbol_header(before: &[&str], nfa: &Nfa, style: PrintOptions) -> Vec<String> {
    let symbols = nfa.alphabet().iter().map(|symbol| Label::Symbol(symbol).print(style));
    before.iter().map(|&title| title.to_owned()).chain(symbols).collect()
}

/// The head of the row of `state`.
pub fn state_cell(nfa: &Automaton, state: StateId) -> Cell {
    Cell::state(nfa.name(state), nfa.is_start(state), nfa.is_accepting(state))
}
