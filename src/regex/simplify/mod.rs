//! Constructors that keep a regex short, by identities that hold whatever the operands are.
//!
//! They look only at the top of their operands, which they take to be simplified already. The
//! drills never use them: a student's labels stay as the student wrote them.

mod edits;
mod factor;
#[cfg(test)]
mod tests;

use super::{Regex, RegexNode};

pub use edits::edits;
use factor::ConcatenationEnd;
pub use factor::either;

/// A sort key that puts the simplest regex first: fewest symbols, then fewest operators.
pub fn cost(regex: &Regex) -> (usize, usize) {
    (regex.size(), regex.0.operators)
}

/// The concatenation of `parts`.
pub fn sequence<'a>(parts: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let mut joined: Vec<Regex> = Vec::new();
    for factor in parts.into_iter().flat_map(factors) {
        let mut factor = factor.clone();
        while let Some(fused) = joined.last().and_then(|last| fuse(last, &factor)) {
            joined.pop();
            factor = fused;
        }
        if factor.is_empty() {
            return factor;
        }
        joined.push(factor);
    }
    Regex::joined(joined, RegexNode::Concat, RegexNode::Epsilon)
}

/// The star of `regex`, simplified.
pub fn star(regex: &Regex) -> Regex {
    if !regex.is_nullable() && !matches!(regex.term(), RegexNode::Union(_)) {
        return regex.star();
    }
    // (x*|y)*, (x?|y)* and (x*y*)* are all (x|y)*.
    let (mut pending, mut loops) = (vec![regex], Vec::new());
    while let Some(part) = pending.pop() {
        if part.is_nullable() || matches!(part.term(), RegexNode::Union(_)) {
            pending.extend(part.term().operands().iter().rev());
        } else {
            loops.push(part.clone());
        }
    }
    if loops == alternatives(regex) { regex.star() } else { either(&loops).star() }
}

/// `regex` or ε.
pub fn optional(regex: &Regex) -> Regex {
    if regex.is_nullable() {
        return regex.clone();
    }
    if regex.is_empty() {
        return Regex::epsilon();
    }
    let mut choices = alternatives(regex).to_vec();
    for choice in &mut choices {
        if let Some(rolled) = roll_up(choice) {
            *choice = rolled;
            return Regex::union(choices);
        }
    }
    RegexNode::Optional(regex.clone()).into()
}

/// Rewrites each x*x as xx*, as people write it. Call this last, because it hides the common
/// prefixes that factoring looks for.
pub fn stars_last(regex: &Regex) -> Regex {
    let mut operands: Vec<Regex> = regex.term().operands().iter().map(stars_last).collect();
    match regex.term() {
        RegexNode::Concat(_) => {
            for next in 1..operands.len() {
                if matches!(operands[next - 1].term(), RegexNode::Star(body) if *body == operands[next])
                {
                    operands.swap(next - 1, next);
                }
            }
            Regex::concat(operands)
        }
        RegexNode::Union(_) => Regex::union(operands),
        RegexNode::Star(_) => Regex::union(operands).star(),
        RegexNode::Optional(_) => optional(&Regex::union(operands)),
        _ => regex.clone(),
    }
}

/// Rewrites ε | `regex` as a star if it can, by the identity ε | x(yx|z)*y = (xz*y)*. With some
/// parts empty, that also covers ε | xx* and ε | (x|z)*x.
fn roll_up(regex: &Regex) -> Option<Regex> {
    let row = factors(regex);
    row.iter().enumerate().find_map(|(position, factor)| {
        let RegexNode::Star(body) = factor.term() else { return None };
        let (before, after) = (&row[..position], &row[position + 1..]);
        if regex.size() - body.size() > body.size() {
            return None;
        }
        let others = without(body, &sequence(after.iter().chain(before)))?;
        Some(star(&sequence(before.iter().chain([&star(&others)]).chain(after))))
    })
}

/// Returns one factor that equals `left` followed by `right`, if an identity gives one.
fn fuse(left: &Regex, right: &Regex) -> Option<Regex> {
    fuse_into(left, right, ConcatenationEnd::Back)
        .or_else(|| fuse_into(right, left, ConcatenationEnd::Front))
}

/// Merges a star with its neighbour: x*x? = x*x* = x*, and x*(yx*)* = (x|y)*. `far_end` is the end
/// of `other` that is farther from `starred`.
fn fuse_into(starred: &Regex, other: &Regex, far_end: ConcatenationEnd) -> Option<Regex> {
    let RegexNode::Star(body) = starred.term() else { return None };
    let (RegexNode::Star(inner) | RegexNode::Optional(inner)) = other.term() else { return None };
    if without(body, inner).is_some() {
        return Some(starred.clone());
    }
    let (end, rest) = far_end.split(factors(inner))?;
    (end == starred && matches!(other.term(), RegexNode::Star(_)))
        .then(|| star(&either([body, &sequence(rest)])))
}

/// The union `whole` without the alternatives of `part`, or `None` if it lacks one of them.
fn without(whole: &Regex, part: &Regex) -> Option<Regex> {
    let (all, some) = (alternatives(whole), alternatives(part));
    (some.len() <= all.len().min(factor::WIDEST) && some.iter().all(|one| all.contains(one)))
        .then(|| Regex::union(all.iter().filter(|one| !some.contains(one)).cloned()))
}

fn factors(regex: &Regex) -> &[Regex] {
    match regex.term() {
        RegexNode::Epsilon => &[],
        RegexNode::Concat(factors) => factors,
        _ => std::slice::from_ref(regex),
    }
}

fn alternatives(regex: &Regex) -> &[Regex] {
    match regex.term() {
        RegexNode::Empty => &[],
        RegexNode::Union(alternatives) => alternatives,
        _ => std::slice::from_ref(regex),
    }
}
