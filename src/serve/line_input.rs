//! A student's input as lines, for `--plain` and `--json`.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};

use crossterm::event::{Event, KeyCode, KeyModifiers};

use super::input::{RemoteInput, RemoteInputItem};
use super::keyboard::RemoteKeyboard;
use super::output::RemoteOutput;
use crate::limits;
use crate::text;
use crate::tui::event_loop::{EventSource, InputEvent};

pub struct RemoteLines<'i> {
    input: &'i RemoteInput,
    unread: VecDeque<u8>,
    /// A client with a terminal sends each key as it is typed, and leaves the echo to the server.
    terminal: Option<(RemoteKeyboard<'i>, RemoteOutput)>,
}

impl<'i> RemoteLines<'i> {
    /// `echo` is where to show the keys, if the client has a terminal.
    pub fn new(input: &'i RemoteInput, echo: Option<RemoteOutput>) -> Self {
        Self {
            input,
            unread: VecDeque::new(),
            terminal: echo.map(|echo| (RemoteKeyboard::new(input), echo)),
        }
    }

    /// Empty at the end of the input.
    fn receive(&mut self) -> io::Result<Vec<u8>> {
        if let Some((keyboard, echo)) = &mut self.terminal {
            return Ok(edit_line(keyboard, echo)?.into_bytes());
        }
        loop {
            match self.input.take(None) {
                Some(RemoteInputItem::Bytes(bytes, _)) if !bytes.is_empty() => return Ok(bytes),
                Some(RemoteInputItem::End) => return Ok(Vec::new()),
                Some(RemoteInputItem::Bytes(..) | RemoteInputItem::Resized) | None => {}
            }
        }
    }
}

/// One line with its line break, or nothing if the student leaves.
fn edit_line(keyboard: &mut RemoteKeyboard, echo: &mut RemoteOutput) -> io::Result<String> {
    let mut line = Vec::new();
    while let Some(InputEvent::Terminal(event, _)) = keyboard.next_by(None) {
        let Event::Key(key) = event else { continue };
        match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
            (KeyCode::Char('c' | 'd'), true) => break,
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => {
                writeln!(echo)?;
                echo.flush()?;
                return Ok(String::from_iter(line) + "\n");
            }
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => {
                let columns = line.pop().map_or(0, |last: char| text::width(&last.to_string()));
                write!(echo, "{}", "\x08 \x08".repeat(columns))?;
            }
            // One past the limit is kept, so that the answer is refused and not cut short.
            (KeyCode::Char(letter), false)
                if !letter.is_control() && line.len() <= limits::ANSWER_CHARS =>
            {
                line.push(letter);
                write!(echo, "{letter}")?;
            }
            _ => {}
        }
        echo.flush()?;
    }
    Ok(String::new())
}

impl BufRead for RemoteLines<'_> {
    /// A closed connection is an error and no end of input, lest half a line be taken as an answer.
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty() {
            self.unread = self.receive()?.into();
        }
        match self.input.closed() {
            Some(reason) => Err(io::Error::other(reason)),
            None => self.unread.fill_buf(),
        }
    }

    fn consume(&mut self, amount: usize) {
        self.unread.consume(amount);
    }
}

impl Read for RemoteLines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.unread.read(buffer)
    }
}
