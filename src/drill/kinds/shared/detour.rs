//! Coaching for R1 R2* R3 ∪ R4, the rule behind both state elimination and R(i,j,k).

use crate::alphabet::Alphabet;
use crate::automaton::{Detour, Side};
use crate::drill::kinds::prelude::*;
use crate::notation::Plus;
use crate::regex::Dialect;

pub const LOOP_OMITTED: Mistake = Mistake::new("loop-omitted", "leaving out the loop");
pub const LOOP_NOT_STARRED: Mistake =
    Mistake::new("loop-not-starred", "leaving the star off a loop, or off a missing one");
pub const DIRECT_EDGE_DROPPED: Mistake =
    Mistake::new("direct-edge-dropped", "dropping the old direct label");
pub const ORDER_REVERSED: Mistake = Mistake::new("order-reversed", "writing a path backwards");
pub const MISSING_PARENTHESES: Mistake =
    Mistake::new("missing-parentheses", "pasting labels without brackets");
pub const UNION_CONCAT_SWAPPED: Mistake =
    Mistake::new("union-concat-swapped", "mixing up union and concatenation");
pub const EPSILON_FOR_EMPTY: Mistake =
    Mistake::new("epsilon-for-empty", "taking a missing edge for ε");

pub const MISTAKES: &[Mistake] = &[
    LOOP_OMITTED,
    LOOP_NOT_STARRED,
    DIRECT_EDGE_DROPPED,
    ORDER_REVERSED,
    MISSING_PARENTHESES,
    UNION_CONCAT_SWAPPED,
    EPSILON_FOR_EMPTY,
];

/// Past this many symbols a label is no longer printed in sentences and tables.
const LONGEST_SHOWN: usize = limits::ANSWER_CHARS;

pub fn brief(label: &Regex, style: Style) -> String {
    if label.size() > LONGEST_SHOWN {
        format!("({} symbols)", label.size())
    } else {
        label.print(style)
    }
}

/// Refuses an exercise in which a right answer might be too long to type.
pub fn typeable(label: &Regex) -> Result<(), Unfit> {
    let label = label.clone().within_limits()?;
    let ascii = Style { ascii: true, ..Style::default() };
    if label.size() > LONGEST_SHOWN || label.print(ascii).chars().count() > limits::ANSWER_CHARS {
        return Err(Unfit::new(format!(
            "a step of this exercise cannot be typed: {}",
            Exceeded::AnswerLength
        )));
    }
    Ok(())
}

/// A detour from `from` through `via` to `to`, with the states' names.
pub struct Route<'a> {
    pub detour: Detour,
    pub from: &'a str,
    pub via: &'a str,
    pub to: &'a str,
    /// The states that the new label's paths may pass, in words.
    pub between: String,
    pub alphabet: &'a Alphabet,
}

impl Route<'_> {
    fn labels(&self) -> [&Regex; 4] {
        [&self.detour.into, &self.detour.around, &self.detour.out, &self.detour.direct]
    }

    /// "R1 = a, R2 = b, R3 = a, R4 = ∅".
    pub fn values(&self, style: Style) -> String {
        self.labels()
            .iter()
            .zip(1..)
            .map(|(label, number)| format!("R{number} = {}", brief(label, style)))
            .join(", ")
    }

    pub fn slips(&self, style: Style) -> Vec<Slip> {
        let Self { from, via, to, .. } = *self;
        let [into, around, out, direct] = self.labels();
        let path = |factors: &[&Regex]| Regex::concat(factors.iter().copied().cloned());
        let or_direct = |through: Regex| Regex::union([through, direct.clone()]);
        let (starred, through) = (around.star(), self.detour.through());
        let unstarred = if around.is_empty() {
            format!(
                "You have lost the way through {via}. A missing loop does not block it: that \
                 loop is ∅, and with its star it is {}.",
                style.epsilon()
            )
        } else {
            format!(
                "The loop at {via} may be taken any number of times, or not at all, so it needs a \
                 star."
            )
        };
        let chained =
            format!("Going through {via} and going directly are alternatives: join them by union.");
        let forked = format!(
            "Into {via}, round and out again is one path: its labels are concatenated, not \
             alternatives."
        );
        let unite = |parts: &[&Regex]| Regex::union(parts.iter().copied().cloned());

        let mut slips = vec![
            LOOP_OMITTED.gives(
                or_direct(path(&[into, out])),
                format!("You have left out the loop at {via}."),
            ),
            LOOP_NOT_STARRED.gives(or_direct(path(&[into, around, out])), &unstarred),
            LOOP_NOT_STARRED.gives(or_direct(path(&[into, around, &starred, out])), &unstarred),
            DIRECT_EDGE_DROPPED.gives(
                through.clone(),
                format!(
                    "There was already a way from {from} to {to} that avoids {via}. Keep it, by \
                     union."
                ),
            ),
            ORDER_REVERSED.gives(
                or_direct(path(&[out, &starred, into])),
                format!(
                    "Your path runs backwards. First comes the way from {from} into {via}, last \
                     the way out to {to}."
                ),
            ),
        ];
        let unbracketed = format!(
            "A label needs brackets when it is joined or starred: {}.",
            style.formula("(R∪S)T is not R∪ST, and (RS)* is not RS*")
        );
        slips.extend(self.pasted().enumerate().map(|(number, pasted)| {
            MISSING_PARENTHESES.gives(pasted, &unbracketed).variant_if(number > 0)
        }));
        slips.push(UNION_CONCAT_SWAPPED.gives(path(&[&through, direct]), chained));
        slips.push(UNION_CONCAT_SWAPPED.gives(unite(&[into, &starred, out, direct]), &forked));
        if around.is_empty() {
            slips.push(UNION_CONCAT_SWAPPED.gives(unite(&[into, out, direct]), &forked));
        }
        if direct.is_empty() {
            let text = format!(
                "R4, the old way from {from} to {to}, is missing. That is ∅, not {}: it adds no \
                 word.",
                style.epsilon()
            );
            slips.push(EPSILON_FOR_EMPTY.gives(unite(&[&through, &Regex::epsilon()]), text));
        }
        slips
    }

    /// The label as it reads with all of its brackets left out, and then with only some.
    fn pasted(&self) -> impl Iterator<Item = Regex> {
        let [into, around, out, direct] = self.labels();
        let short = self.labels().iter().all(|label| label.size() <= LONGEST_SHOWN);
        let spellings = |label: &Regex| {
            [label.print(Style::default()), label.print_as_operand(Style::default())]
        };
        let parts =
            short.then(|| itertools::iproduct!(spellings(into), spellings(around), spellings(out)));
        let texts = parts.into_iter().flatten().unique();
        texts.filter_map(move |(into, around, out)| {
            let text = format!("{into}{around}*{out}|{}", direct.print(Style::default()));
            Regex::parse(&text, Dialect::over(self.alphabet, Plus::Union)).ok()
        })
    }

    /// The word that the answer gets wrong, with the path that reads it.
    pub fn evidence(&self, wrong: &WrongAnswer, style: Style) -> Option<Evidence> {
        let Self { from, to, .. } = *self;
        let witness = wrong.witness.as_ref()?;
        let word = style.word(&witness.word);
        let text = match witness.accepted_by {
            Side::Left => format!(
                "Yours matches {word}, but no way from {from} to {to} with only {} in between \
                 reads that.",
                self.between
            ),
            Side::Right if witness.word.is_empty() && from == to => {
                format!("Yours misses {word}, which leads from {from} back to {from}.")
            }
            Side::Right => match self.path_reading(&witness.word, style) {
                Some(path) => format!("Yours misses {word}, which {path} reads."),
                None => format!("Yours misses {word}."),
            },
        };
        Some(Evidence { text, witness: Some(witness.word.clone()) })
    }

    /// Such as `p -a-> q -b-> q -a-> r`.
    fn path_reading(&self, word: &str, style: Style) -> Option<String> {
        const LONGEST_TRACED: usize = 40;
        let cuts = word.char_indices().map(|(cut, _)| cut).chain([word.len()]).collect_vec();
        if cuts.len() > LONGEST_TRACED {
            return None;
        }
        let [into, around, out, direct] =
            self.labels().map(|label| Nfa::from_regex(label, &mut Budget::for_remark()).ok());
        let (into, around, out) = (into?, around?, out?);
        let hop = |from: &str, part: &str, to: &str| match part {
            "" if from == to => String::new(),
            "" => format!(" -{}-> {to}", style.epsilon()),
            _ => format!(" -{part}-> {to}"),
        };
        if direct?.accepts(word) {
            return Some(format!("{}{}", self.from, hop(self.from, word, self.to)));
        }
        // Each cut at which the path can stand at `via`, with a way to get there.
        let mut at_via: Vec<(usize, String)> = Vec::new();
        for &cut in &cuts {
            let entered = into
                .accepts(&word[..cut])
                .then(|| format!("{}{}", self.from, hop(self.from, &word[..cut], self.via)));
            let way = entered.or_else(|| {
                let (earlier, way) =
                    at_via.iter().find(|(earlier, _)| around.accepts(&word[*earlier..cut]))?;
                Some(format!("{way}{}", hop(self.via, &word[*earlier..cut], self.via)))
            });
            at_via.extend(way.map(|way| (cut, way)));
        }
        let (cut, way) = at_via.into_iter().find(|(cut, _)| out.accepts(&word[*cut..]))?;
        Some(way + &hop(self.via, &word[cut..], self.to))
    }
}

/// The slip of concatenating parallel edges, whose union is `label`.
pub fn chained_edges(label: &Regex) -> Option<Slip> {
    let text = "Parallel edges are alternatives, not one after the other: join them by union.";
    let chained = Regex::concat(label.symbols().map(Regex::symbol));
    (chained.size() > 1).then(|| UNION_CONCAT_SWAPPED.gives(chained, text))
}

/// The end of a drill that makes a regex: the student's own, beside the engine's.
pub fn regex_outcome(nfa: &Automaton, own: &Regex, style: Style) -> Outcome {
    let length = |regex: &Regex| text::count(regex.symbols().count(), "symbol");
    let mut summary = format!("Your regex: {}   ({})", brief(own, style), length(own));
    match nfa.to_regex(&mut Budget::for_answer()) {
        Ok(short) if short.symbols().count() < own.symbols().count() => {
            summary += &format!("\nShortest found: {}   ({})", short.print(style), length(&short));
        }
        Ok(_) => summary += "\nThe tutor finds none shorter.",
        Err(_) => {}
    }
    Outcome { result: own.print(style), summary, figure: Some(Figure::given(nfa, style)) }
}

/// A label ready to be pasted between others, or before a star.
pub fn as_factor(label: &Regex, under_star: bool, style: Style) -> String {
    let bracketed = under_star || matches!(label.term(), Term::Union(_));
    if bracketed && label.size() <= LONGEST_SHOWN {
        label.print_as_operand(style)
    } else {
        brief(label, style)
    }
}
