//! One TikZ path: the states that it places, and the edges that it draws between them.

use super::options::{TikzArrowTips, TikzStyles, arrow_tips};
use crate::automaton::StateId;
use crate::format::import::parts::Understood;
use crate::format::import::parts::{ImportedAutomatonParts, fault, span_in};
use crate::format::import::tex_text::{self, Macros, command, group};
use crate::format::yaml::brief;

const MOST_SCOPES: usize = 32;

pub struct TikzPictureReader<'t> {
    text: &'t str,
    macros: &'t Macros<'t>,
    pub styles: TikzStyles<'t>,
    /// The options of the picture, and of each scope that is open.
    pub scopes: Vec<Vec<&'t str>>,
    pub parts: ImportedAutomatonParts,
    /// The named nodes that are no states.
    others: rustc_hash::FxHashSet<&'t str>,
}

/// A line that is being drawn. It may bend at points that are no states.
struct TikzLine<'t> {
    start: &'t str,
    from: Option<StateId>,
    options: Vec<&'t str>,
    labels: Vec<&'t str>,
}

fn word<'t>(text: &'t str, words: &[&str]) -> Option<&'t str> {
    let after = |it: &&str| {
        text.strip_prefix(*it).filter(|rest| {
            !(it.starts_with(char::is_alphabetic) && rest.starts_with(char::is_alphabetic))
        })
    };
    words.iter().find_map(after)
}

impl<'t> TikzPictureReader<'t> {
    pub fn new(
        text: &'t str,
        macros: &'t Macros<'t>,
        styles: TikzStyles<'t>,
        parts: ImportedAutomatonParts,
    ) -> Self {
        Self { text, macros, styles, scopes: Vec::new(), parts, others: Default::default() }
    }

    pub fn not_understood<T>(&self, rest: &str) -> Understood<T> {
        let part =
            command(rest).map(|it| it.0).or_else(|| rest.split_whitespace().next()).unwrap_or(rest);
        let message = format!(
            "`{}` is not understood in an automaton; draw it with \\node[state] and edge alone",
            brief(part)
        );
        fault(&span_in(self.text, part), message)
    }

    /// Reads the options after `\begin{…}`, and returns what follows them.
    pub fn enter_scope(&mut self, text: &'t str) -> Understood<&'t str> {
        let (options, rest) = group(text, ['[', ']']).unwrap_or(("", text));
        if self.scopes.len() >= MOST_SCOPES {
            return fault(
                &span_in(self.text, &text[..0]),
                format!("this is nested deeper than the limit of {MOST_SCOPES}"),
            );
        }
        self.styles.learn(options);
        self.scopes.push(self.styles.expand(options));
        Ok(rest)
    }

    /// Reads a node after its keyword. Returns its text if it is no state, and what follows it.
    fn node(
        &mut self,
        mut rest: &'t str,
        is_on_line: bool,
    ) -> Understood<(Option<&'t str>, &'t str)> {
        let (mut options, mut name) =
            (if is_on_line { Vec::new() } else { self.styles.expand("every node") }, None);
        let (label, rest) = loop {
            rest = rest.trim_start();
            if let Some((more, after)) = group(rest, ['[', ']']) {
                (rest, ()) = (after, options.extend(self.styles.expand(more)));
            } else if let Some((own, after)) = group(rest, ['(', ')']) {
                (rest, name) = (after, Some(own.trim()));
            } else if let Some((_, after)) =
                word(rest, &["at"]).and_then(|after| group(after, ['(', ')']))
            {
                rest = after;
            } else {
                break group(rest, ['{', '}'])
                    .or_else(|| rest.starts_with(';').then(|| rest.split_at(0)))
                    .map_or_else(|| self.not_understood(rest), Ok)?;
            }
        };
        let has = |key: &str| {
            options.iter().any(|it| {
                *it == key || (it.split(' ').next() == Some(key) && !it.contains(['=', '/']))
            })
        };
        let is_hidden = has("draw=none") && label.trim().is_empty();
        if is_hidden
            || !(has("state")
                || (has("circle") && has("draw") && !is_on_line)
                || has("initial")
                || has("accepting"))
        {
            self.others.extend(name);
            return Ok((Some(label), rest));
        }
        let id = name.map_or_else(
            || format!("unnamed at {}", span_in(self.text, label).start),
            str::to_owned,
        );
        if self.parts.find(&id).is_some() {
            return fault(
                &span_in(self.text, name.unwrap_or(label)),
                "two states have this name; rename one",
            );
        }
        let state = self.parts.state(&id);
        let marks = self.parts.marks(state);
        (marks.starts, marks.accepts) = (has("initial"), has("accepting") || has("double"));
        marks.label = tex_text::plain(label, self.macros).ok().map(|it| it.replace('\n', " "));
        Ok((None, rest))
    }

    /// The state that `(point)` names, or `None` for any other point.
    fn point(&self, point: &'t str) -> Understood<Option<StateId>> {
        let (point, name) = (point.trim(), point.split('.').next().unwrap_or(point).trim());
        let state = self.parts.find(point).or_else(|| self.parts.find(name));
        if state.is_none()
            && !point.contains([',', ':', '$', '|'])
            && !self.others.contains(name)
            && !name.starts_with("current ")
        {
            return fault(
                &span_in(self.text, point),
                format!("no node is called `{}`", brief(point)),
            );
        }
        Ok(state)
    }

    fn finish_line(
        &mut self,
        line: TikzLine<'t>,
        to: Option<StateId>,
        rest: &'t str,
    ) -> Understood<()> {
        let span = span_in(self.text, line.start).start..span_in(self.text, rest).start;
        let (from, to) = match arrow_tips(&[self.scopes.concat(), line.options].concat()) {
            Some(TikzArrowTips::Start) => (to, line.from),
            Some(TikzArrowTips::Both) if line.from != to => {
                return fault(&span, "this edge points both ways; draw one edge for each way");
            }
            _ => (line.from, to),
        };
        let plain = |label: &&str| {
            tex_text::plain(label, self.macros).or_else(|unknown| {
                fault(
                    &span_in(self.text, label),
                    format!("`{unknown}` is not understood in a label; write the symbols out"),
                )
            })
        };
        let label = line.labels.iter().map(plain).collect::<Understood<Vec<_>>>()?.join("\n");
        match (from, to) {
            (Some(from), Some(to)) => self.parts.edge(from, &label, to, span),
            (None, Some(start))
                if ["", "start"].contains(&label.trim().to_lowercase().as_str()) =>
            {
                self.parts.marks(start).starts = true;
                Ok(())
            }
            (None, None) if label.is_empty() => Ok(()),
            _ => fault(
                &span,
                "this line does not join two states; give each end the option `state`, or mark a state `accepting`",
            ),
        }
    }

    /// Reads up to the `;`, and returns what follows it.
    pub fn path(&mut self, mut rest: &'t str) -> Understood<&'t str> {
        let (mut options, mut current) = (Vec::new(), None);
        // A line is finished only at the next one, as its label may come after its end.
        let (mut line, mut end, mut is_edge) = (None::<TikzLine>, None::<Option<StateId>>, false);
        loop {
            rest = rest.trim_start();
            let begins = word(rest, &["edge", "to", "--", "-|", "|-", ".."]).filter(|after| {
                word(after.trim_start(), &["controls"]).is_some() || !rest.starts_with("..")
            });
            let point = group(rest.trim_start_matches('+'), ['(', ')']);
            let goes_on =
                begins.is_some() && !is_edge && end == Some(None) && !rest.starts_with("edge");
            if (rest.starts_with(';') || begins.is_some() || (point.is_some() && end.is_some()))
                && !goes_on
                && let Some(line) = line.take()
            {
                let is_loop = line.options.iter().any(|it| it.starts_with("loop"));
                let Some(to) = end.take().or(is_loop.then_some(line.from)) else {
                    return self.not_understood(rest);
                };
                self.finish_line(line, to, rest)?;
            }
            rest = if let Some(after) = rest.strip_prefix(';') {
                return Ok(after);
            } else if let Some(after) = begins {
                (is_edge, end) = (rest.starts_with("edge"), None);
                let every = if is_edge { self.styles.expand("every edge") } else { Vec::new() };
                line.get_or_insert_with(|| TikzLine {
                    start: rest,
                    from: current,
                    options: [options.clone(), every].concat(),
                    labels: Vec::new(),
                });
                if rest.starts_with("..") {
                    after
                        .split_once("..")
                        .map_or_else(|| self.not_understood(rest), |it| Ok(it.1))?
                } else {
                    after
                }
            } else if let Some((more, after)) = group(rest, ['[', ']']) {
                let more = self.styles.expand(more);
                line.iter_mut().for_each(|line| {
                    line.labels.extend(
                        more.iter().filter_map(|it| it.strip_prefix('"')?.split('"').next()),
                    )
                });
                line.as_mut().map_or(&mut options, |line| &mut line.options).extend(more);
                after
            } else if let Some(after) = word(rest, &["node", "coordinate"]) {
                let (label, after) = self.node(after, line.is_some())?;
                line.iter_mut()
                    .filter(|_| !is_edge || end.is_none())
                    .for_each(|line| line.labels.extend(label));
                after
            } else if let Some((point, after)) = point {
                let state = match &line {
                    Some(line) if point.trim().is_empty() => line.from,
                    _ => self.point(point)?,
                };
                end = line.is_some().then_some(state);
                current = if line.is_some() && is_edge { current } else { state };
                after
            } else if let Some(after) =
                word(rest, &["rectangle", "grid"]).filter(|_| current.is_none())
            {
                after
            } else {
                return self.not_understood(rest);
            };
        }
    }
}
