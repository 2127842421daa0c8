//! Checks that run before the YAML parser, for input that it would be slow on or get wrong.

use rustc_hash::FxHashSet;

use super::{YamlFault, brief};

pub(super) const NESTING: usize = 64;

pub(super) fn too_deep() -> String {
    format!("the file is nested deeper than the limit of {NESTING}")
}

pub(super) fn hazard(text: &str) -> Option<YamlFault> {
    unprintable(text)
        .or_else(|| too_many_items(text))
        .or_else(|| deep_bracket(text))
        .or_else(|| deep_line(text))
        .or_else(|| reused_anchor(text))
}

/// The parser refuses these too, but gives no line for them.
fn unprintable(text: &str) -> Option<YamlFault> {
    let (place, character) = text.char_indices().find(|&(_, character)| {
        (character.is_control() && !matches!(character, '\n' | '\t'))
            || matches!(character, '\u{fffe}' | '\u{ffff}')
    })?;
    let message = format!("remove this invisible character, U+{:04X}", u32::from(character));
    Some((place..place + character.len_utf8(), message))
}

/// The parser holds every item in memory at once, at hundreds of bytes each.
fn too_many_items(text: &str) -> Option<YamlFault> {
    const ITEMS: usize = 3_000_000;
    let lines =
        text.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut openings = lines.flat_map(|line| {
        let marks =
            line.matches([',', '[', '{']).chain(line.matches("- ")).chain(line.matches("? "));
        marks.chain([line])
    });
    let place = nom::Offset::offset(text, openings.nth(ITEMS)?);
    Some((place..place, format!("the file has more than the limit of {ITEMS} items")))
}

/// The state of a YAML lexer inside `[...]` or `{...}`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum YamlLexerState {
    Between,
    Word,
    /// After white space in an unquoted scalar.
    Gap,
    /// After a colon in an unquoted scalar.
    Colon,
    /// In an anchor, an alias or a tag.
    Mark,
    Comment,
    Single,
    Double,
    Escape,
}

impl YamlLexerState {
    const ALL: [Self; 9] = {
        use YamlLexerState::*;
        [Between, Word, Gap, Colon, Mark, Comment, Single, Double, Escape]
    };

    /// The next mode, and the change in depth.
    fn after(self, character: char) -> (Self, isize) {
        use YamlLexerState::*;
        let is_break = matches!(character, '\n' | '\u{2028}' | '\u{2029}');
        let is_space = is_break || matches!(character, ' ' | '\t');
        let next = match (self, character) {
            (Comment, _) if is_break => Between,
            (Single, '\'') | (Double, '"') => Between,
            (Double, '\\') => Escape,
            (Escape, _) => Double,
            (Comment | Single | Double, _) => self,
            (_, '[' | '{') => return (Between, 1),
            (_, ']' | '}') => return (Between, -1),
            (_, ',') | (Between, ':' | '?') => Between,
            (Between | Gap, '#') => Comment,
            (Between, '\'') => Single,
            (Between, '"') => Double,
            (Between, '&' | '*' | '!') => Mark,
            (Word | Gap, _) if is_space => Gap,
            _ if is_space => Between,
            (Mark, _) => Mark,
            (_, ':') => Colon,
            _ => Word,
        };
        (next, 0)
    }
}

/// Refuses brackets nested so deep that serde_yaml, which takes quadratic time on them, would hang.
///
/// Without parsing, we cannot tell a real bracket from one in prose. So every bracket is tried as
/// the outermost at once, as in an NFA, keeping the greatest depth for each lexer state.
///
/// That depth is only an upper bound: prose such as `{w | #a(w) is even}` looks unclosed. So a file
/// is refused only once parsing could be slow. The parser's own limit catches the rest.
fn deep_bracket(text: &str) -> Option<YamlFault> {
    /// The parser visits each open bracket once for each token. Punctuation is counted as tokens.
    const MOST_WORK: usize = 50_000_000;
    let mut depths = [0_usize; YamlLexerState::ALL.len()];
    let (mut work, mut first_too_deep) = (0, None);
    for (place, character) in text.char_indices() {
        let mut next = [0; YamlLexerState::ALL.len()];
        next[YamlLexerState::Between as usize] = usize::from(matches!(character, '[' | '{'));
        for (mode, depth) in
            YamlLexerState::ALL.into_iter().zip(depths).filter(|&(_, depth)| depth > 0)
        {
            let (mode, change) = mode.after(character);
            next[mode as usize] = next[mode as usize].max(depth.saturating_add_signed(change));
        }
        let deepest = next.into_iter().max().unwrap_or(0);
        if deepest > NESTING && character.is_ascii_punctuation() {
            let first = *first_too_deep.get_or_insert(place);
            work += deepest - NESTING;
            if work > MOST_WORK {
                return Some((first..first + 1, too_deep()));
            }
        }
        depths = next;
    }
    None
}

/// Each dash of `- - - x` opens a list, for which the parser takes hundreds of bytes.
fn deep_line(text: &str) -> Option<YamlFault> {
    let deepest = text.split(['\n', '\u{2028}', '\u{2029}']).find_map(|line| {
        line.split_whitespace().take_while(|word| ["-", "?", ":"].contains(word)).nth(NESTING)
    })?;
    let place = nom::Offset::offset(text, deepest);
    Some((place..place + 1, too_deep()))
}

/// serde_yaml can resolve the alias of an anchor that is set twice to a third node altogether.
fn reused_anchor(text: &str) -> Option<YamlFault> {
    let mut anchors = FxHashSet::default();
    let reused: Vec<_> = marks(text, '&').filter(|&(_, name)| !anchors.insert(name)).collect();
    let aliases: FxHashSet<_> = marks(text, '*').map(|(_, name)| name).collect();
    let (place, name) = reused.into_iter().find(|(_, name)| aliases.contains(name))?;
    let message = format!("the anchor `&{}` is set twice; give each its own name", brief(name));
    Some((place..place + 1 + name.len(), message))
}

/// Each anchor (`&`) or alias (`*`) outside comment lines, as its offset and its name.
fn marks(text: &str, sign: char) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    lines.flat_map(move |line| {
        line.match_indices(sign).filter_map(move |(column, _)| {
            let before = line[..column].trim_end();
            let is_name = |letter: char| letter.is_ascii_alphanumeric() || "_-".contains(letter);
            let name = line[column + 1..].split(|letter| !is_name(letter)).next()?;
            let begins_value = before.is_empty() || before.ends_with([':', '-', '[', '{', ',']);
            let place = nom::Offset::offset(text, line) + column;
            (begins_value && !name.is_empty()).then_some((place, name))
        })
    })
}
