//! TikZ options, with a document's own styles written out.

use crate::format::import::tex_text::group;

/// Styles may use each other, even in a circle.
const MOST_OPTIONS: usize = 400;

#[derive(Clone, Default)]
pub struct TikzStyles<'t>(Vec<(&'t str, &'t str)>);

/// Which ends of a line have an arrow tip.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TikzArrowTips {
    End,
    Start,
    Both,
}

/// The options between the commas that are in no braces.
fn split(options: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let is_comma = move |letter| {
        depth = (depth + usize::from(letter == '{')).saturating_sub(usize::from(letter == '}'));
        letter == ',' && depth == 0
    };
    options.split(is_comma).map(str::trim).filter(|option| !option.is_empty())
}

impl<'t> TikzStyles<'t> {
    /// Learns each `name/.style={…}` among `options`.
    pub fn learn(&mut self, options: &'t str) {
        let styles = split(options).filter_map(|option| {
            let (name, body) =
                option.split_once("/.style").or_else(|| option.split_once("/.append style"))?;
            let body = body.trim_start().strip_prefix('=')?;
            Some((name.trim(), group(body, ['{', '}']).map_or(body, |it| it.0)))
        });
        self.0.extend(styles.take(MOST_OPTIONS.saturating_sub(self.0.len())));
    }

    /// Learns from `\tikzset` or `\tikzstyle`, and returns what follows it.
    pub fn learn_definition(&mut self, command: &str, after: &'t str) -> Option<&'t str> {
        let (first, rest) = group(after, ['{', '}'])?;
        if command == "\\tikzset" {
            self.learn(first);
            return Some(rest);
        }
        let (body, rest) = group(rest.trim_start().trim_start_matches(['+', '=']), ['[', ']'])?;
        self.0.extend((self.0.len() < MOST_OPTIONS).then_some((first.trim(), body)));
        Some(rest)
    }

    pub fn learn_definitions(&mut self, text: &'t str) {
        for command in ["\\tikzset", "\\tikzstyle"] {
            for after in text.split(command).skip(1) {
                self.learn_definition(command, after);
            }
        }
    }

    /// Each option, followed by those of the style that it names.
    pub fn expand(&self, options: &'t str) -> Vec<&'t str> {
        let (mut pending, mut all) = (split(options).collect::<Vec<_>>(), Vec::new());
        pending.reverse();
        while let Some(option) = pending.pop().filter(|_| all.len() < MOST_OPTIONS) {
            all.push(option);
            let inner = self
                .0
                .iter()
                .filter(|style| style.0 == option)
                .flat_map(|style| split(style.1))
                .take(MOST_OPTIONS);
            pending.extend(inner.collect::<Vec<_>>().into_iter().rev());
        }
        all
    }
}

/// What the last of `options` that sets arrow tips says.
pub fn arrow_tips(options: &[&str]) -> Option<TikzArrowTips> {
    options.iter().rev().find_map(|option| {
        let tips = option.strip_prefix("arrows=").unwrap_or(option);
        let (start, end) = if *option == "pre" { ("<", "") } else { tips.split_once('-')? };
        match (start.trim(), end.trim()) {
            _ if start.contains('=') && !start.starts_with('{') => None,
            ("" | "|", _) => Some(TikzArrowTips::End),
            (_, "" | "|") => Some(TikzArrowTips::Start),
            _ => Some(TikzArrowTips::Both),
        }
    })
}
