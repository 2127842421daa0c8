//! Sentences, wrapped into lines.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::notation::PrintOptions;
use crate::text;

/// More than any screen shows, so that a huge label costs no time to wrap.
const LONGEST: usize = 20_000;

pub fn wrap(prose: &str, style: PrintOptions, width: usize) -> Vec<String> {
    let shown = style.display(&prose.chars().take(LONGEST).collect::<String>());
    let options =
        textwrap::Options::new(width.max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(shown.trim_end(), options).into_iter().map(String::from).collect()
}

pub fn paragraph(
    prose: &str,
    look: Style,
    style: PrintOptions,
    width: usize,
) -> Vec<Line<'static>> {
    wrap(prose, style, width).into_iter().map(|line| Line::styled(line, look)).collect()
}

/// A paragraph that hangs beside a sign such as ✓, with each of `tags` in its own look.
pub fn signed(
    sign: Span<'static>,
    prose: &str,
    tags: &[(&str, Style)],
    style: PrintOptions,
    width: usize,
) -> Vec<Line<'static>> {
    let indent = text::width(&sign.content) + 1;
    let lines = wrap(prose, style, width.saturating_sub(indent)).into_iter().enumerate().map(
        |(number, line)| {
            let lead = if number == 0 {
                vec![sign.clone(), " ".into()]
            } else {
                vec![" ".repeat(indent).into()]
            };
            Line::from([lead, tagged(&line, tags)].concat())
        },
    );
    lines.collect()
}

fn tagged(mut line: &str, tags: &[(&str, Style)]) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    while let Some((start, tag, look)) = tags
        .iter()
        .filter_map(|&(tag, look)| Some((line.find(tag)?, tag, look)))
        .min_by_key(|found| found.0)
    {
        spans.extend([Span::raw(line[..start].to_owned()), Span::styled(tag.to_owned(), look)]);
        line = &line[start + tag.len()..];
    }
    spans.push(Span::raw(line.to_owned()));
    spans
}

/// At most `most` lines of `width`, the last of which then ends in `sign`.
pub fn cut(
    mut lines: Vec<Line<'static>>,
    most: usize,
    width: usize,
    sign: &str,
) -> Vec<Line<'static>> {
    if lines.len() > most {
        lines.truncate(most);
        if let Some(last) = lines.last_mut() {
            let kept = text::elide(
                &format!("{last}{}", " ".repeat(width)),
                width.saturating_sub(text::width(sign)),
            );
            *last = Line::styled(kept + sign, last.style);
        }
    }
    lines
}
