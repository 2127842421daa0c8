use super::{METHOD, OPERATION, Operation};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(dice: &mut Dice, level: Level, mut options: Options) -> Option<Variant> {
    let any = *dice.pick(&[Operation::Intersection, Operation::Union, Operation::Difference]);
    let de_morgan = METHOD.read(&options);
    let operation =
        OPERATION.settle(&mut options, if de_morgan { Operation::Intersection } else { any });
    let alphabet = sample::alphabet(dice, 2);
    let (sizes, rows) =
        level.of([([2, dice.between(2, 3)], 4..=4), ([3, 2], 5..=6), ([3, 3], 7..=8)]);
    let (first, second) = sample::until_worthwhile(dice, |dice| {
        let first = sample::minimal_dfa(dice, &alphabet, sizes[0])?;
        let second = sample::minimal_dfa(dice, &alphabet, sizes[1])?;
        let pairs = sample::reached_pairs(&first, &second);
        let verdicts = pairs.iter().map(|&(p, q)| (first.is_accepting(p), second.is_accepting(q)));
        // With all four verdicts at hand, no two operations have the same accepting pairs.
        (rows.contains(&pairs.len()) && verdicts.unique().count() == 4).then_some((first, second))
    })?;
    let words = match operation {
        Operation::Intersection => "both M1 and M2 accept",
        Operation::Union => "M1 or M2 accepts",
        Operation::Difference => "M1 accepts and M2 rejects",
    };
    let problem =
        Problem::of_two(sample::lettered(first, 'A'), sample::lettered(second, 'P'), options);
    let variant = Variant::new(problem, format!("The {} of two DFAs", operation.name()));
    Some(variant.prompted(format!("Build one DFA for the words that {words}.")))
}
