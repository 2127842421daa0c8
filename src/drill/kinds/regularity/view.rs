use super::game::{PumpingRounds, brief};
use super::{RegularityDrill, RegularityStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::stated::ShownLanguage;
use crate::language::{Description, FoolingResult, PumpingSplit};

impl RegularityDrill {
    /// Without the reference or the DFA, which would be an answer.
    fn shown(&self) -> ShownLanguage {
        let described = self
            .given
            .description
            .as_deref()
            .map(|it| GivenLanguage::only_described(Description::clone(it)));
        let name = format!("The language L, over {}", self.given.automaton.alphabet());
        ShownLanguage::new(name, described.as_ref().unwrap_or(&self.given))
    }

    /// The argument as it would be handed in.
    fn write_up(&self) -> Vec<String> {
        match (&self.argument, &self.rounds) {
            (Some(Value::Family(family)), Some(rounds)) if !rounds.chosen.is_empty() => {
                let case = |((split, _), times): (&(PumpingSplit, usize), _)| {
                    let runs = split
                        .y
                        .chars()
                        .dedup()
                        .map(|symbol| format!("{symbol}'s"))
                        .join(" and then ");
                    format!(
                        "If y is made of {runs}, some i takes x y^i z out of L; for p = {} and y = {}, i = {times} does.",
                        rounds.p,
                        brief(&split.y)
                    )
                };
                let opening = format!(
                    "Suppose L is regular, with pumping length p. The word {family} is in L and has at least p symbols, so it is xyz with y not empty and |xy| ≤ p, and every x y^i z is in L."
                );
                let cases = rounds.splits.iter().zip(&rounds.chosen).map(case);
                [opening]
                    .into_iter()
                    .chain(cases)
                    .chain(["That is a contradiction, so L is not regular.".to_owned()])
                    .collect()
            }
            (Some(Value::FoolingSet(set)), _) => vec![format!(
                "Take the words {}, for i from 1. For i < j, the suffix {} puts just one of the i-th and the j-th in L. So a DFA needs a state for each, and L is not regular.",
                set.word, set.suffix
            )],
            _ => Vec::new(),
        }
    }
}

fn splits_table(rounds: &PumpingRounds) -> Table {
    let row = |(split, _): &(PumpingSplit, usize)| {
        [&split.x, &split.y, &split.z]
            .map(|part| Cell::from(brief(part)))
            .into_iter()
            .chain([Cell::new("?", CellRole::Current)])
            .collect()
    };
    Table::new(["x", "y", "z", "i"], rounds.splits.iter().map(row))
        .captioned(format!("p = {}", rounds.p))
}

impl DrillView for RegularityDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![self.shown().given]
    }

    fn worksheet(&self, _: Option<RegularityStep>, style: PrintOptions) -> Worksheet {
        let splits = self.rounds.iter().filter(|it| it.chosen.is_empty()).map(splits_table);
        let paragraphs = self.write_up();
        let write_up = (!paragraphs.is_empty()).then(|| {
            Table::of_rows(paragraphs.into_iter().map(|it| vec![it.into()]))
                .captioned("The argument")
        });
        Worksheet::new(
            "Notes",
            [self.shown().table(style)].into_iter().chain(splits).chain(write_up),
        )
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let checked = match (&self.argument, &self.rounds) {
            (Some(Value::Family(_)), Some(PumpingRounds { last_p, .. })) => format!(
                "Every split was checked for p from 3 to {last_p}. That is no proof for all p: on paper, say why such an i always exists."
            ),
            (Some(Value::FoolingSet(set)), _)
                if let Ok(FoolingResult::Holds(count)) =
                    set.check(self.language(), &mut Budget::for_answer()) =>
            {
                format!(
                    "The fooling set holds for all i < j ≤ {count}, so a DFA needs at least {count} states. That is no proof for all i and j: on paper, say why it always holds."
                )
            }
            (Some(Value::Regex(regex)), _) => {
                format!("{} has exactly this language, so it is regular.", regex.print(style))
            }
            (Some(Value::Automaton(automaton)), _) => {
                let figure = AutomatonFigure::of("An automaton for it", automaton, style);
                return DrillOutcome::new(
                    "regular",
                    "The automaton has exactly this language, so it is regular.",
                    Some(figure),
                );
            }
            _ => String::new(),
        };
        DrillOutcome::new(
            if self.claim == Some(true) { "regular" } else { "not regular" },
            checked,
            None,
        )
    }
}
