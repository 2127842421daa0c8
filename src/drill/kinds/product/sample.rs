use super::{METHOD, OPERATION, ProductOperation};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let any = *rng.pick(&[
        ProductOperation::Intersection,
        ProductOperation::Union,
        ProductOperation::Difference,
    ]);
    let de_morgan = METHOD.get(&options);
    let operation = OPERATION
        .get_or_insert(&mut options, if de_morgan { ProductOperation::Intersection } else { any });
    let alphabet = sample::alphabet(rng, 2);
    let (sizes, rows) =
        level.of([([2, rng.between(2, 3)], 4..=4), ([3, 2], 5..=6), ([3, 3], 7..=8)]);
    let (first, second) = sample::until_worthwhile(rng, |rng| {
        let first = sample::minimal_dfa(rng, &alphabet, sizes[0])?;
        let second = sample::minimal_dfa(rng, &alphabet, sizes[1])?;
        let pairs = sample::reached_pairs(&first, &second);
        let verdicts = pairs.iter().map(|&(p, q)| (first.is_accepting(p), second.is_accepting(q)));
        // With all four verdicts at hand, no two operations have the same accepting pairs.
        (rows.contains(&pairs.len()) && verdicts.unique().count() == 4).then_some((first, second))
    })?;
    let words = match operation {
        ProductOperation::Intersection => "both M1 and M2 accept",
        ProductOperation::Union => "M1 or M2 accepts",
        ProductOperation::Difference => "M1 accepts and M2 rejects",
    };
    let problem =
        Problem::of_two(sample::lettered(first, 'A'), sample::lettered(second, 'P'), options);
    let variant = GeneratedProblem::new(problem, format!("The {} of two DFAs", operation.name()));
    Some(variant.prompted(format!("Build one DFA for the words that {words}.")))
}
