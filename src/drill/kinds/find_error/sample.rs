use super::{CONSTRUCTION, VARIANT};
use crate::drill::kinds::prelude::*;

/// The automaton is one that the construction's own generator finds worth working on.
pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let drawn = rng.pick(CONSTRUCTION.values).1;
    let kind = CONSTRUCTION.get_or_insert(&mut options, drawn).kind();
    let drawn = rng.between(1, 999);
    let variant = VARIANT.get(&options).copied().unwrap_or(drawn);
    let generated = kind.generator?(rng, level, Problem::default())?;
    let given = LANGUAGE.get(&generated.problem)?.clone();
    Some(GeneratedProblem::new(
        Problem::new(given, VARIANT.set(options, variant)),
        "Is this right?",
    ))
}
