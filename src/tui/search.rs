//! How well an exercise matches what is typed on the list.

use itertools::Itertools;

use crate::session::ExerciseEntry;

/// From the best to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SearchRank {
    WholeId,
    WholeTitle,
    /// The words stand together in the title or the id.
    Phrase,
    /// Each word is somewhere in the title or the id.
    Words,
    /// Some word is only in the name of the chapter or the kind.
    Context,
}

impl SearchRank {
    /// `wanted` is in lower case. `None` if one of its words is nowhere.
    pub fn of(
        ExerciseEntry { chapter, exercise, .. }: &ExerciseEntry,
        wanted: &str,
    ) -> Option<Self> {
        let spelt_out =
            |text: &str| text.to_lowercase().replace('ε', "epsilon").split_whitespace().join(" ");
        let [wanted, id, title] = [wanted, &exercise.id, exercise.title()].map(spelt_out);
        let own = format!("{title} {id}");
        let all = spelt_out(&[&own, chapter, exercise.kind.name, exercise.kind.title].join(" "));
        let has_words = |text: &str| wanted.split(' ').all(|word| text.contains(word));
        let tests = [
            (id == wanted, Self::WholeId),
            (title == wanted, Self::WholeTitle),
            (own.contains(&wanted), Self::Phrase),
            (has_words(&own), Self::Words),
            (has_words(&all), Self::Context),
        ];
        tests.into_iter().find_map(|(holds, rank)| holds.then_some(rank))
    }
}
