//! A student's terminal as a ratatui backend.

use std::io;

use ratatui::backend::{Backend, ClearType, CrosstermBackend, WindowSize};
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};

use super::input::RemoteInput;
use super::output::RemoteOutput;

/// Writes as crossterm does, but never asks the server's own terminal for a size or a position.
pub struct RemoteScreen<'i> {
    input: &'i RemoteInput,
    frame: Vec<u8>,
    output: RemoteOutput,
}

impl<'i> RemoteScreen<'i> {
    pub fn new(input: &'i RemoteInput, output: RemoteOutput) -> Self {
        Self { input, frame: Vec::new(), output }
    }

    /// Crossterm flushes after each command, so it writes to memory and a frame goes out whole.
    fn writer(&mut self) -> CrosstermBackend<&mut Vec<u8>> {
        CrosstermBackend::new(&mut self.frame)
    }
}

/// For escape sequences that are no part of a frame. They go out with the next one.
impl io::Write for RemoteScreen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Backend for RemoteScreen<'_> {
    type Error = io::Error;

    fn draw<'a, I: Iterator<Item = (u16, u16, &'a Cell)>>(&mut self, content: I) -> io::Result<()> {
        self.writer().draw(content)
    }

    fn hide_cursor(&mut self) -> io::Result<()> {
        self.writer().hide_cursor()
    }

    fn show_cursor(&mut self) -> io::Result<()> {
        self.writer().show_cursor()
    }

    fn get_cursor_position(&mut self) -> io::Result<Position> {
        Ok(Position::ORIGIN)
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> io::Result<()> {
        self.writer().set_cursor_position(position)
    }

    fn clear(&mut self) -> io::Result<()> {
        self.writer().clear()
    }

    fn clear_region(&mut self, region: ClearType) -> io::Result<()> {
        self.writer().clear_region(region)
    }

    fn size(&self) -> io::Result<Size> {
        Ok(self.input.window().into())
    }

    fn window_size(&mut self) -> io::Result<WindowSize> {
        Ok(WindowSize { columns_rows: self.size()?, pixels: Size::ZERO })
    }

    fn flush(&mut self) -> io::Result<()> {
        io::Write::write_all(&mut self.output, &std::mem::take(&mut self.frame))?;
        io::Write::flush(&mut self.output)
    }
}
