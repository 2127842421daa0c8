//! Short names such as `#2` for long labels, which a student may type in place of the label.

use std::ops::Range;

use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::notation::PrintOptions;
use crate::regex::Regex;
use crate::syntax::SyntaxError;
use crate::{limits, text};

/// A name starts with the first of these that is not a symbol of the alphabet.
const PREFIXES: [char; 6] = ['#', '@', '$', '%', '&', '='];
/// A label of up to this many columns needs no name.
const WIDEST_UNNAMED: usize = 4;

/// Each name with its label. The numbers all have as many digits, so that `#10` has only one
/// reading even where `0` is a symbol.
#[derive(Clone, Debug, Default)]
pub struct LabelAbbreviations(Vec<(String, Regex)>);

/// An answer with each short name replaced by its label in brackets.
pub struct UnabbreviatedAnswer {
    pub text: String,
    /// For each name, its bytes in the typed answer and the bytes of its label in `text`.
    replaced: Vec<(Range<usize>, Range<usize>)>,
}

impl LabelAbbreviations {
    /// Numbers the long labels in order. Equal labels share a name, and no name depends on the style.
    pub fn new<'a>(labels: impl Iterator<Item = &'a Regex>, alphabet: &Alphabet) -> Self {
        let Some(prefix) = PREFIXES.into_iter().find(|&prefix| !alphabet.contains(prefix)) else {
            return Self::default();
        };
        let long = labels.filter_map(|label| Some((long_text(label)?, label)));
        let long = long.unique_by(|(printed, _)| printed.clone()).collect_vec();
        let digits = long.len().to_string().len();
        let name = |number: usize| format!("{prefix}{number:0digits$}");
        Self((1..).zip(long).map(|(number, (_, label))| (name(number), label.clone())).collect())
    }

    /// A quick test that spares most answers the search for names.
    pub fn may_occur_in(answer: &str) -> bool {
        answer.contains(PREFIXES)
    }

    pub fn name_of(&self, label: &Regex) -> Option<&str> {
        let printed = Some(long_text(label)?);
        self.0.iter().find(|(_, named)| long_text(named) == printed).map(|(name, _)| name.as_str())
    }

    /// An unknown name is left as it is, which makes the answer unreadable.
    pub fn expand(&self, typed: &str, style: PrintOptions) -> UnabbreviatedAnswer {
        let (mut text, mut replaced, mut copied) = (String::new(), Vec::new(), 0);
        for (start, _) in typed.match_indices(PREFIXES) {
            // The answer will be refused as too long, so it need not grow any further.
            if text.len() > limits::ANSWER_CHARS * char::MAX.len_utf8() {
                break;
            }
            if let Some((name, label)) = self.0.iter().find(|it| typed[start..].starts_with(&it.0))
            {
                text += &typed[copied..start];
                let label_start = text.len();
                text += &format!("({})", label.print(style));
                copied = start + name.len();
                replaced.push((start..copied, label_start..text.len()));
            }
        }
        UnabbreviatedAnswer { text: text + &typed[copied..], replaced }
    }
}

/// The label as text, if it is long enough for a name and short enough for an answer.
fn long_text(label: &Regex) -> Option<String> {
    let printed =
        (label.size() <= limits::ANSWER_CHARS).then(|| label.print(PrintOptions::default()));
    printed.filter(|printed| text::width(printed) > WIDEST_UNNAMED)
}

impl UnabbreviatedAnswer {
    /// Moves the span of an error in the expanded text to the same place in the typed answer.
    /// A span that reaches into a label covers its whole name.
    pub fn point_into_typed(&self, error: &mut SyntaxError) {
        let typed_offset = |offset: usize, is_end: bool| match self
            .replaced
            .iter()
            .rfind(|(_, label)| label.start < offset)
        {
            None => offset,
            Some((name, label)) if label.end <= offset => name.end + offset - label.end,
            Some((name, _)) if is_end => name.end,
            Some((name, _)) => name.start,
        };
        error.span = typed_offset(error.span.start, false)..typed_offset(error.span.end, true);
    }
}
