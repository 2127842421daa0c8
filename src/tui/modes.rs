//! The escape sequences that put a terminal, local or remote, into the tutor's modes and out again.

use std::io::{self, Write};

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

pub fn enter(terminal: &mut impl Write) -> io::Result<()> {
    execute!(terminal, EnterAlternateScreen)?;
    // Older Windows consoles have no bracketed paste, and a paste then comes as keys.
    let _ = execute!(terminal, EnableBracketedPaste);
    Ok(())
}

/// Each part is tried even if the one before fails.
pub fn leave(terminal: &mut impl Write) {
    let _ = execute!(terminal, DisableBracketedPaste);
    let _ = execute!(terminal, LeaveAlternateScreen, cursor::Show);
}
