//! What is wrong with a file, where, and how a compiler would say it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use itertools::Itertools;

use super::Source;
use crate::notation::Style;
use crate::text;

/// Bytes of a [`Source`].
pub type Span = Range<usize>;

/// Of each severity. More than this help nobody, and each costs a search for its line.
const MOST_KEPT: usize = 100;
const MESSAGE_COLUMNS: usize = 400;
/// The characters of a long line that are shown before a fault, in it, and after it.
const CONTEXT: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
struct Diagnostic {
    severity: Severity,
    message: String,
    source: Arc<Source>,
    /// `None` for the file as a whole.
    span: Option<Span>,
}

/// The line that a fault is on, cut at the fault.
struct Excerpt<'s> {
    line: usize,
    before: &'s str,
    fault: &'s str,
    after: &'s str,
}

impl Diagnostic {
    fn excerpt(&self) -> Option<Excerpt<'_>> {
        let (text, span) = (self.source.text.trim_end(), self.span.as_ref()?);
        let (above, rest) = text.split_at(text.floor_char_boundary(span.start));
        let rest = rest.split('\n').next()?;
        let (fault, after) = rest.split_at(rest.floor_char_boundary(span.len()));
        let line = above.bytes().filter(|&byte| byte == b'\n').count() + 1;
        Some(Excerpt { line, before: above.rsplit('\n').next()?, fault, after })
    }

    /// `file:line:column`, or the file alone.
    fn place(&self, excerpt: Option<&Excerpt>) -> String {
        let name = text::one_line(&self.source.name);
        match excerpt {
            Some(Excerpt { line, before, .. }) => {
                format!("{name}:{line}:{}", before.chars().count() + 1)
            }
            None => name,
        }
    }

    fn in_one_line(&self) -> String {
        format!("{}: {}", self.place(self.excerpt().as_ref()), self.message)
    }

    fn render(&self, ascii: bool) -> String {
        let shown = |text: &str| Style { ascii, ..Style::default() }.display(text);
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let renderer = Renderer::plain().term_width(8 * CONTEXT);
        let Some(excerpt) = self.excerpt() else {
            let title = level.primary_title(shown(&self.in_one_line()));
            return renderer.render(&[annotate_snippets::Group::with_title(title)]);
        };
        let before = shown(&tail(excerpt.before));
        let [fault, after] = [excerpt.fault, excerpt.after].map(|part| shown(&head(part)));
        let carets = AnnotationKind::Primary.span(before.len()..before.len() + fault.len());
        let snippet = Snippet::source(format!("{before}{fault}{after} "))
            .line_start(excerpt.line)
            .annotation(carets);
        let origin = annotate_snippets::Origin::path(shown(&self.place(Some(&excerpt))));
        let report = level.primary_title(shown(&self.message)).element(origin).element(snippet);
        // The origin is given apart, as the line may be cut. That adds a divider, of no use here.
        let rendered = renderer.render(&[report]);
        rendered.lines().filter(|line| line.trim() != ":::").map(str::trim_end).join("\n")
    }
}

fn head(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("...{}", &text[cut..]),
        None => text.to_owned(),
    }
}

/// All that a reader has found wrong with one file, and with the files that it names.
///
/// A reader notes a problem here and goes on, so that one run reports them all. Where it returns
/// `None`, it has noted why.
#[derive(Clone, Debug)]
pub struct Findings {
    source: Arc<Source>,
    /// In the order of their places in this file.
    kept: Vec<(usize, Diagnostic)>,
    errors: usize,
    warnings: usize,
}

impl Findings {
    pub fn new(source: &Arc<Source>) -> Self {
        Self { source: Arc::clone(source), kept: Vec::new(), errors: 0, warnings: 0 }
    }

    pub fn text_after(&self, span: &Span) -> &str {
        self.source.text.get(span.end..).unwrap_or_default()
    }

    pub fn error(&mut self, span: &Span, message: impl fmt::Display) {
        self.note(Severity::Error, Some(span), message);
    }

    pub fn warn(&mut self, span: &Span, message: impl fmt::Display) {
        self.note(Severity::Warning, Some(span), message);
    }

    /// An error after which there is no value to go on with.
    pub fn refuse<T>(&mut self, span: &Span, message: impl fmt::Display) -> Option<T> {
        self.error(span, message);
        None
    }

    /// `message` is formatted only if it is kept, so a costly one may be lazy.
    pub fn note(&mut self, severity: Severity, span: Option<&Span>, message: impl fmt::Display) {
        if self.count(severity) {
            let message = text::elide(&text::one_line(&message.to_string()), MESSAGE_COLUMNS);
            let source = Arc::clone(&self.source);
            let diagnostic = Diagnostic { severity, message, source, span: span.cloned() };
            self.keep(span.map_or(0, |span| span.start), diagnostic);
        }
    }

    /// Takes over what was found in the file that is named at `span`.
    pub fn adopt(&mut self, span: &Span, other: impl Into<Self>) {
        for (_, diagnostic) in other.into().kept {
            if diagnostic.span.is_none() {
                self.note(diagnostic.severity, Some(span), diagnostic.in_one_line());
            } else if self.count(diagnostic.severity) {
                self.keep(span.start, diagnostic);
            }
        }
    }

    /// Counts one more, and tells whether there is room for it.
    fn count(&mut self, severity: Severity) -> bool {
        let count = match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        *count <= MOST_KEPT
    }

    fn keep(&mut self, offset: usize, new: Diagnostic) {
        // What stands behind a YAML alias is read once for each use.
        let is_repeat = self.iter().any(|old| {
            (&old.span, &old.message, &old.source.name)
                == (&new.span, &new.message, &new.source.name)
        });
        if !is_repeat {
            let position = self.kept.partition_point(|&(known, _)| known <= offset);
            self.kept.insert(position, (offset, new));
        }
    }

    fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter().map(|(_, diagnostic)| diagnostic)
    }

    /// Whether further errors would go unreported.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_KEPT
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn tally(&self, severity: Severity) -> usize {
        self.iter().filter(|diagnostic| diagnostic.severity == severity).count()
    }

    /// The value of `read`, if it noted no error.
    pub fn flawless<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.errors;
        read(self).filter(|_| self.errors == before)
    }

    /// The value and its warnings, if there was no error.
    pub fn finish<T>(self, value: Option<T>) -> Result<(T, Self), LoadError> {
        match value {
            Some(value) if self.errors == 0 => Ok((value, self)),
            _ => Err(self.into()),
        }
    }

    pub fn in_lines(&self) -> Vec<String> {
        self.iter().map(Diagnostic::in_one_line).collect()
    }

    /// Each diagnostic, with a blank line between.
    pub fn render(&self, ascii: bool) -> String {
        let cut_short = (self.errors.max(self.warnings) > MOST_KEPT)
            .then(|| "note: there are more; mend these first".to_owned());
        self.iter().map(|diagnostic| diagnostic.render(ascii)).chain(cut_short).join("\n\n")
    }
}

/// Why a file cannot be used. It displays as all of the file's problems.
#[derive(Clone, Debug)]
pub struct LoadError(Findings);

impl LoadError {
    /// A fault of the file `name` as a whole.
    pub fn about(name: &str, message: impl fmt::Display) -> Self {
        let mut findings = Findings::new(&Source::new(name, ""));
        findings.note(Severity::Error, None, message);
        Self(findings)
    }

    /// The first error and its place, for a status line.
    pub fn first_line(&self) -> String {
        let first = self.0.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
        first.map(Diagnostic::in_one_line).unwrap_or_default()
    }

    pub fn render(&self, ascii: bool) -> String {
        self.0.render(ascii)
    }
}

impl From<Findings> for LoadError {
    fn from(findings: Findings) -> Self {
        Self(findings)
    }
}

impl From<LoadError> for Findings {
    fn from(error: LoadError) -> Self {
        error.0
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for LoadError {}
