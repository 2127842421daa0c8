//! Names and labels, cut into cells and kept from being mistaken for strokes.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Charset;
use crate::text::one_line;

/// Text with one string for each column. The second column of a wide character holds "".
#[derive(Clone, Debug)]
pub struct DiagramText(Vec<String>);

impl DiagramText {
    pub fn new(text: &str) -> Self {
        let mut cells = Vec::new();
        for grapheme in one_line(text).graphemes(true) {
            // A mark with nothing to sit on would otherwise join the stroke before it.
            let base = if grapheme.width() == 0 { "◌" } else { "" };
            cells.push(format!("{base}{grapheme}"));
            cells.extend((1..grapheme.width()).map(|_| String::new()));
        }
        Self(cells)
    }

    pub fn width(&self) -> i32 {
        self.0.len() as i32
    }

    pub fn cells(&self) -> &[String] {
        &self.0
    }
}

/// What is written on an arrow.
#[derive(Clone, Debug)]
pub struct ArrowLabel {
    pub text: DiagramText,
    /// The column of the text that a vertical stroke runs through, if it may sit on one.
    pub anchor: Option<i32>,
}

impl ArrowLabel {
    /// Quotes a label that could be taken for a stroke. None if it holds a quotation mark itself.
    pub fn new(label: &str, charset: Charset) -> Option<Self> {
        if !needs_quotes(label, charset) {
            Some(Self::plain(label, charset))
        } else if label.contains('"') {
            None
        } else {
            Some(Self { text: DiagramText::new(&format!("\"{label}\"")), anchor: None })
        }
    }

    pub fn plain(label: &str, charset: Charset) -> Self {
        let text = DiagramText::new(label);
        let is_text =
            |&column: &i32| !text.0[column as usize].starts_with(|c| is_stroke(c, charset));
        let anchor = (0..text.width())
            .filter(is_text)
            .min_by_key(|column| (2 * column + 1 - text.width()).abs())
            // Across a vertical stroke, only blanks show where a label ends.
            .filter(|_| !label.contains(char::is_whitespace));
        Self { text, anchor }
    }

    pub fn width(&self) -> i32 {
        self.text.width()
    }
}

fn is_stroke(c: char, charset: Charset) -> bool {
    match charset {
        Charset::Unicode => matches!(c, '\u{2500}'..='\u{257f}' | '►' | '◄' | '▲' | '▼'),
        Charset::Ascii => "-|+.'<>^v".contains(c),
    }
}

fn needs_quotes(label: &str, charset: Charset) -> bool {
    let blurs_an_end = |c: char| c.is_whitespace() || is_stroke(c, charset);
    let ends_it_early = |c: char| match charset {
        Charset::Unicode => is_stroke(c, charset),
        Charset::Ascii => "-.'".contains(c),
    };
    label.is_empty()
        || label.starts_with(blurs_an_end)
        || label.ends_with(blurs_an_end)
        || label.contains(ends_it_early)
        || label.contains(['"', '['])
}
