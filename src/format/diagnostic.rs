//! Errors and warnings about a file, printed like a compiler's, with the line at fault.

use std::fmt::{self, Display};
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use itertools::Itertools;

use super::SourceFile;
use crate::notation::PrintOptions;
use crate::text;

/// A byte range in a [`SourceFile`].
pub type ByteSpan = Range<usize>;

/// The most errors, and the most warnings, that are kept. Each one costs a search for its line.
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
struct FileDiagnostic {
    severity: Severity,
    message: String,
    source: Arc<SourceFile>,
    /// `None` for the file as a whole.
    span: Option<ByteSpan>,
}

/// The line that an error is on, split into the faulty text and what is before and after it.
struct SourceLineExcerpt<'s> {
    line: usize,
    before: &'s str,
    fault: &'s str,
    after: &'s str,
}

impl FileDiagnostic {
    fn excerpt(&self) -> Option<SourceLineExcerpt<'_>> {
        let (text, span) = (self.source.text.trim_end(), self.span.as_ref()?);
        let (above, rest) = text.split_at(text.floor_char_boundary(span.start));
        let rest = rest.split('\n').next()?;
        let (fault, after) = rest.split_at(rest.floor_char_boundary(span.len()));
        let line = above.bytes().filter(|&byte| byte == b'\n').count() + 1;
        Some(SourceLineExcerpt { line, before: above.rsplit('\n').next()?, fault, after })
    }

    /// `file:line:column`, or the file alone.
    fn place(&self, excerpt: Option<&SourceLineExcerpt>) -> String {
        let name = text::one_line(&self.source.name);
        let Some(SourceLineExcerpt { line, before, .. }) = excerpt else { return name };
        format!("{name}:{line}:{}", before.chars().count() + 1)
    }

    fn in_one_line(&self) -> String {
        format!("{}: {}", self.place(self.excerpt().as_ref()), self.message)
    }

    fn render(&self, ascii: bool) -> String {
        let shown = |text: &str| PrintOptions { ascii, ..PrintOptions::default() }.display(text);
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

/// The errors and warnings found in one file, and in the files that it refers to.
///
/// A reader records a problem here and goes on, so that one run reports them all. A reader that
/// returns `None` must have recorded an error.
#[derive(Clone, Debug)]
pub struct Diagnostics {
    source: Arc<SourceFile>,
    /// Each with its offset in this file, and sorted by it.
    kept: Vec<(usize, FileDiagnostic)>,
    errors: usize,
    warnings: usize,
}

impl Diagnostics {
    pub fn new(source: &Arc<SourceFile>) -> Self {
        Self { source: Arc::clone(source), kept: Vec::new(), errors: 0, warnings: 0 }
    }

    pub fn text_after(&self, span: &ByteSpan) -> &str {
        self.source.text.get(span.end..).unwrap_or_default()
    }

    pub fn error(&mut self, span: &ByteSpan, message: impl Display) {
        self.note(Severity::Error, Some(span), message);
    }

    pub fn warn(&mut self, span: &ByteSpan, message: impl Display) {
        self.note(Severity::Warning, Some(span), message);
    }

    /// Records an error and returns `None`, for a reader that cannot go on.
    pub fn refuse<T>(&mut self, span: &ByteSpan, message: impl Display) -> Option<T> {
        self.error(span, message);
        None
    }

    /// Records a problem. `message` is formatted only if the problem is kept, so a costly one can
    /// be passed lazily.
    pub fn note(&mut self, severity: Severity, span: Option<&ByteSpan>, message: impl Display) {
        if self.count(severity) {
            let message = text::elide(&text::one_line(&message.to_string()), MESSAGE_COLUMNS);
            let source = Arc::clone(&self.source);
            let diagnostic = FileDiagnostic { severity, message, source, span: span.cloned() };
            self.keep(span.map_or(0, |span| span.start), diagnostic);
        }
    }

    /// Adds the problems of another file, which this file refers to at `span`.
    pub fn adopt(&mut self, span: &ByteSpan, other: impl Into<Self>) {
        for (_, diagnostic) in other.into().kept {
            if diagnostic.span.is_none() {
                self.note(diagnostic.severity, Some(span), diagnostic.in_one_line());
            } else if self.count(diagnostic.severity) {
                self.keep(span.start, diagnostic);
            }
        }
    }

    /// Counts one more problem, and returns whether there is room to keep it.
    fn count(&mut self, severity: Severity) -> bool {
        let count = match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        *count <= MOST_KEPT
    }

    fn keep(&mut self, offset: usize, new: FileDiagnostic) {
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

    fn iter(&self) -> impl Iterator<Item = &FileDiagnostic> {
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

    /// Runs `read`, and returns its value only if it recorded no error.
    pub fn flawless<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.errors;
        read(self).filter(|_| self.errors == before)
    }

    /// Returns the value with its warnings, or all that was found if there was any error.
    pub fn finish<T>(mut self, value: Option<T>) -> Result<(T, Self), LoadError> {
        match (value, self.errors) {
            (Some(value), 0) => return Ok((value, self)),
            (None, 0) => self.error(&(0..0), "refused with no reason; this is a bug in kleene"),
            (_, 1..) => {}
        }
        Err(self.into())
    }

    pub fn in_lines(&self) -> Vec<String> {
        self.iter().map(FileDiagnostic::in_one_line).collect()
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
pub struct LoadError(Diagnostics);

impl LoadError {
    /// An error about the file `name` as a whole, with no line.
    pub fn about(name: &str, message: impl Display) -> Self {
        let mut findings = Diagnostics::new(&SourceFile::new(name, ""));
        findings.note(Severity::Error, None, message);
        Self(findings)
    }

    /// The first error and its place, for a status line.
    pub fn first_line(&self) -> String {
        let first = self.0.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
        first.map_or_else(|| self.0.in_lines().join("; "), FileDiagnostic::in_one_line)
    }

    pub fn render(&self, ascii: bool) -> String {
        self.0.render(ascii)
    }
}

impl From<Diagnostics> for LoadError {
    fn from(findings: Diagnostics) -> Self {
        Self(findings)
    }
}

impl From<LoadError> for Diagnostics {
    fn from(error: LoadError) -> Self {
        error.0
    }
}

impl Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for LoadError {}
