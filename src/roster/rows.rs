//! The rows of a CSV file, each with its place in the file.

use itertools::Itertools;

use crate::format::ByteSpan;

pub struct CsvRow<'t> {
    cells: Vec<String>,
    /// The row as it is written, without the line break.
    written: &'t str,
    pub span: ByteSpan,
    /// Counted from 1.
    pub line: usize,
}

/// The rows that are not blank.
pub fn read(text: &str, delimiter: u8) -> Vec<CsvRow<'_>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).flexible(true).has_headers(false);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    let (mut start, mut line) = (0, 1);
    // Text in memory with rows of any length gives the reader nothing to fail on.
    while let Ok(true) = reader.read_record(&mut record) {
        let end = usize::try_from(reader.position().byte()).unwrap_or(text.len());
        let consumed = text.get(start..end).unwrap_or_default();
        let blank_lines = consumed.len() - consumed.trim_start_matches('\n').len();
        let written = consumed.trim_matches('\n');
        let cells = record.iter().map(|cell| without_formula(cell.trim()).to_owned()).collect_vec();
        if cells.iter().any(|cell| !cell.is_empty()) {
            let span = start + blank_lines..start + blank_lines + written.len();
            rows.push(CsvRow { cells, written, span, line: line + blank_lines });
        }
        (start, line) = (end, line + consumed.matches('\n').count());
    }
    rows
}

/// Canvas writes `="text"` where a spreadsheet would run the text as a formula.
fn without_formula(cell: &str) -> &str {
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

impl CsvRow<'_> {
    pub fn cells(&self) -> &[String] {
        &self.cells
    }

    /// Empty if there is no such column, or if the row ends before it.
    pub fn cell(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.cells.get(column)).map_or("", String::as_str)
    }

    /// The place of a cell, or of the whole row if the cell is empty or written with escapes.
    pub fn span_of(&self, column: Option<usize>) -> ByteSpan {
        let mut found = 0..0;
        for cell in self.cells.iter().take(column.map_or(0, |column| column + 1)) {
            if let Some(gap) = self.written[found.end..].find(cell.as_str()) {
                found = found.end + gap..found.end + gap + cell.len();
            }
        }
        if found.is_empty() || self.written[found.clone()] != *self.cell(column) {
            return self.span.clone();
        }
        self.span.start + found.start..self.span.start + found.end
    }

    /// Whether a quote that is never closed has swallowed the lines below.
    pub fn has_open_quote(&self) -> bool {
        self.written.contains('\n') && self.written.matches('"').count() % 2 == 1
    }
}
