//! The line being typed, wrapped over a few rows, with carets under a fault.

use std::ops::Range;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

use crate::tui::Theme;
use crate::tui::line_editor::LineEditor;

const MOST_ROWS: usize = 3;

pub struct AnswerInputLines {
    pub lines: Vec<Line<'static>>,
    /// The column and the line of the cursor.
    pub cursor: (usize, usize),
}

/// `fault` is a range of bytes.
pub fn input_lines(
    editor: &LineEditor,
    fault: Option<&Range<usize>>,
    width: usize,
    theme: Theme,
) -> AnswerInputLines {
    let lead = 2;
    let room = width.saturating_sub(lead).max(2);
    let mut rows = vec![(String::new(), String::new())];
    let (mut column, mut cursor, mut fault_row) = (0, (0, 0), None);
    // The space at the end is where the cursor, or a caret for something missing, may stand.
    for (count, (at, letter)) in
        editor.text().char_indices().chain([(editor.text().len(), ' ')]).enumerate()
    {
        let columns = letter.width().unwrap_or(0);
        if column + columns > room {
            rows.push(Default::default());
            column = 0;
        }
        let number = rows.len() - 1;
        if count == editor.cursor() {
            cursor = (lead + column, number);
        }
        let is_faulty = fault.is_some_and(|fault| fault.contains(&at) || fault.start == at);
        fault_row = fault_row.or(is_faulty.then_some(number));
        rows[number].0.push(letter);
        rows[number].1.extend(std::iter::repeat_n(if is_faulty { '^' } else { ' ' }, columns));
        column += columns;
    }

    let first = (fault_row.unwrap_or(cursor.1) + 1).saturating_sub(MOST_ROWS);
    let last = (first + MOST_ROWS).min(rows.len()) - 1;
    let mut shown = AnswerInputLines { lines: Vec::new(), cursor: (lead, 0) };
    for (number, (typed, carets)) in rows.iter().enumerate().take(last + 1).skip(first) {
        let sign = match number {
            0 => "›",
            _ if number == first => "▲",
            _ if number == last && last + 1 < rows.len() => "▼",
            _ => " ",
        };
        if number == cursor.1 {
            shown.cursor = (cursor.0, shown.lines.len());
        }
        let is_last = number + 1 == rows.len();
        let (typed, cursor_cell) = typed.split_at(typed.len() - usize::from(is_last));
        let look = if editor.is_selected() { theme.selected() } else { Default::default() };
        shown.lines.push(Line::from(vec![
            Span::styled(theme.sign(sign) + " ", theme.accent()),
            Span::styled(typed.to_owned(), look),
            cursor_cell.to_owned().into(),
        ]));
        if fault_row == Some(number) {
            shown.lines.push(Line::styled(format!("  {carets}"), theme.caution()));
        }
    }
    shown
}
