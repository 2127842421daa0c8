//! Building unions, with the common prefixes and suffixes of their alternatives factored out.

use std::collections::VecDeque;

use super::{alternatives, factors, optional, sequence, without};
use crate::regex::{Regex, RegexNode};

/// Alternatives are compared in pairs, so a union wider than this is left as it is.
pub const WIDEST: usize = 64;

/// The union of `parts`.
pub fn either<'a>(parts: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let (mut choices, mut has_epsilon) = (Vec::new(), false);
    // The alternatives of the first part have been compared with each other already.
    let mut settled = 0;
    for part in parts {
        for choice in alternatives(part) {
            has_epsilon |= choice.is_nullable();
            match choice.term() {
                RegexNode::Epsilon => {}
                RegexNode::Optional(inner) => choices.extend_from_slice(alternatives(inner)),
                _ => choices.push(choice.clone()),
            }
        }
        if settled == 0 {
            settled = choices.len();
        }
    }
    let union = if choices.len() > WIDEST {
        Regex::union(choices)
    } else {
        for choice in choices.split_off(settled) {
            insert(&mut choices, choice);
        }
        choices.sort_by_cached_key(|choice| (choice.size(), first_symbol(choice)));
        Regex::joined(choices, RegexNode::Union, RegexNode::Empty)
    };
    if has_epsilon { optional(&union) } else { union }
}

fn first_symbol(regex: &Regex) -> Option<char> {
    let leftmost = std::iter::successors(Some(regex), |regex| regex.term().operands().first());
    match leftmost.last()?.term() {
        RegexNode::Symbol(symbol) => Some(*symbol),
        _ => None,
    }
}

/// Adds `new` to the union. As long as it can merge with an alternative, it merges with the one
/// that saves the most symbols.
fn insert(choices: &mut Vec<Regex>, mut new: Regex) {
    loop {
        let merges = choices.iter().enumerate().filter_map(|(position, old)| {
            let merged = merge(old, &new)?;
            Some(((old.size() + new.size()).checked_sub(merged.size())?, position, merged))
        });
        let Some((_, position, merged)) = merges.max_by_key(|&(saved, ..)| saved) else { break };
        choices.remove(position);
        new = merged;
    }
    choices.push(new);
    gather(choices);
}

/// Rewrites x | y | (x|y)z as (x|y)z?. [`merge`] misses this, as it compares only two at a time.
fn gather(choices: &mut Vec<Regex>) {
    let is_listed = |end: &Regex| match end.term() {
        RegexNode::Union(listed) => listed.iter().all(|one| choices.contains(one)),
        _ => false,
    };
    let found = choices.iter().find_map(|choice| match factors(choice) {
        [end, rest @ ..] if is_listed(end) => {
            Some((choice.clone(), end.clone(), sequence([end, &optional(&sequence(rest))])))
        }
        [rest @ .., end] if is_listed(end) => {
            Some((choice.clone(), end.clone(), sequence([&optional(&sequence(rest)), end])))
        }
        _ => None,
    });
    if let Some((old, end, gathered)) = found {
        choices.retain(|one| *one != old && !alternatives(&end).contains(one));
        choices.push(gathered);
    }
}

/// Merges two alternatives if it can: xyz | xwz becomes x(y|w)z, and x* | x becomes x*.
fn merge(first: &Regex, second: &Regex) -> Option<Regex> {
    for (outer, inner) in [(first, second), (second, first)] {
        if outer == inner
            || matches!(outer.term(), RegexNode::Star(body) if without(body, inner).is_some())
        {
            return Some(outer.clone());
        }
    }
    let rows = [factors(first), factors(second)];
    if ConcatenationEnd::BOTH.iter().all(|end| end.shared(rows).is_none()) {
        return None;
    }
    let mut rows = rows.map(|row| row.iter().cloned().collect());
    let [prefix, suffix] = ConcatenationEnd::BOTH.map(|end| end.take_shared(&mut rows));
    let middle = either(&rows.each_ref().map(sequence));
    Some(sequence(prefix.iter().chain([&middle]).chain(suffix.iter().rev())))
}

type FactorQueue = VecDeque<Regex>;

/// The first or the last end of a concatenation.
#[derive(Clone, Copy)]
pub enum ConcatenationEnd {
    Front,
    Back,
}

impl ConcatenationEnd {
    const BOTH: [Self; 2] = [Self::Front, Self::Back];

    /// The factor at this end, and the others.
    pub fn split(self, row: &[Regex]) -> Option<(&Regex, &[Regex])> {
        match self {
            Self::Front => row.split_first(),
            Self::Back => row.split_last(),
        }
    }

    fn pop(self, row: &mut FactorQueue) -> Option<Regex> {
        match self {
            Self::Front => row.pop_front(),
            Self::Back => row.pop_back(),
        }
    }

    fn push(self, row: &mut FactorQueue, factor: Regex) {
        match self {
            Self::Front => row.push_front(factor),
            Self::Back => row.push_back(factor),
        }
    }

    /// The factors that can stand at this end: the one that is there, and its neighbour if the two
    /// can swap by the identity (xy)*x = x(yx)*.
    fn offers(self, row: &[Regex]) -> impl Iterator<Item = &Regex> + Clone {
        let split = self.split(row);
        let passing = split.and_then(|(outer, rest)| {
            let RegexNode::Star(body) = outer.term() else { return None };
            let (next, _) = self.split(rest)?;
            (self.split(factors(body))?.0 == next).then_some(next)
        });
        split.map(|(outer, _)| outer).into_iter().chain(passing)
    }

    fn shared(self, [first, second]: [&[Regex]; 2]) -> Option<&Regex> {
        self.offers(first).find(|&offer| self.offers(second).any(|other| other == offer))
    }

    /// Removes the factors that both rows share at this end, and returns them, outermost first.
    fn take_shared(self, rows: &mut [FactorQueue; 2]) -> Vec<Regex> {
        let mut taken = Vec::new();
        while let Some(shared) =
            self.shared(rows.each_mut().map(|row| &*row.make_contiguous())).cloned()
        {
            for row in rows.iter_mut() {
                if let Some(passed) = self.pop(row).filter(|outer| *outer != shared) {
                    self.pop(row);
                    self.push(row, self.rotate(&passed));
                }
            }
            taken.push(shared);
        }
        taken
    }

    /// What `starred` becomes when a factor moves past it to this end, as in (xy)*x = x(yx)*.
    fn rotate(self, starred: &Regex) -> Regex {
        let mut body: FactorQueue =
            starred.term().operands().iter().flat_map(factors).cloned().collect();
        match self {
            Self::Front => body.rotate_left(1),
            Self::Back => body.rotate_right(1),
        }
        sequence(&body).star()
    }
}
