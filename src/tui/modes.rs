//! The escape sequences that put a terminal, local or remote, into the tutor's modes and out again.

use std::io::{self, Write};

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::style::Print;
use crossterm::terminal::{Clear, ClearType};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

pub fn enter(terminal: &mut impl Write) -> io::Result<()> {
    // After a dropped connection the terminal is on that screen already, with its old contents.
    execute!(terminal, EnterAlternateScreen, Clear(ClearType::All))?;
    // Older Windows consoles have no bracketed paste, and a paste then comes as keys.
    let _ = execute!(terminal, EnableBracketedPaste);
    Ok(())
}

/// Starts or stops reports of clicks, drags and the wheel. A terminal without them ignores this.
pub fn report_mouse(terminal: &mut impl Write, is_on: bool) {
    let _ = match is_on {
        // crossterm also asks for every move of the pointer, which would each cost a frame.
        true => execute!(terminal, EnableMouseCapture, Print("\x1b[?1003l\x1b[?1002h")),
        false => execute!(terminal, DisableMouseCapture),
    };
}

/// Each part is tried even if the one before fails.
pub fn leave(terminal: &mut impl Write) {
    report_mouse(terminal, false);
    let _ = execute!(terminal, DisableBracketedPaste);
    let _ = execute!(terminal, LeaveAlternateScreen, cursor::Show);
}
