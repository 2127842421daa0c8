//! Writing to a student's SSH channel from their tutor's thread.

use std::io::{self, Write};
use std::sync::Arc;

use russh::ChannelId;
use russh::server::Handle;

use super::input::{CloseReason, RemoteInput};
use super::limits;

/// SSH's number for standard error.
const STANDARD_ERROR: u32 = 1;

/// Collects what is written, and sends it at a flush. A flush waits while the client is not reading.
#[derive(Clone)]
pub struct RemoteOutput {
    runtime: tokio::runtime::Handle,
    connection: Handle,
    channel: ChannelId,
    input: Arc<RemoteInput>,
    has_terminal: bool,
    is_for_errors: bool,
    unsent: Vec<u8>,
}

impl RemoteOutput {
    /// Standard output. It must be made on the connections' thread, and used on another.
    pub fn new(
        connection: Handle,
        channel: ChannelId,
        input: Arc<RemoteInput>,
        has_terminal: bool,
    ) -> Self {
        let runtime = tokio::runtime::Handle::current();
        Self {
            runtime,
            connection,
            channel,
            input,
            has_terminal,
            is_for_errors: false,
            unsent: Vec::new(),
        }
    }

    /// Standard error, which sends each line at once.
    pub fn errors(&self) -> impl Write + use<> {
        io::LineWriter::new(Self { is_for_errors: true, unsent: Vec::new(), ..self.clone() })
    }

    /// Ends the channel as a program ends.
    pub fn exit(mut self, status: u32) -> io::Result<()> {
        self.flush()?;
        self.send(async {
            self.connection.exit_status_request(self.channel, status).await?;
            self.connection.eof(self.channel).await?;
            self.connection.close(self.channel).await
        })
    }

    fn send<E>(&self, sending: impl Future<Output = Result<(), E>>) -> io::Result<()> {
        let reason = match self
            .runtime
            .block_on(async { tokio::time::timeout(limits::STALL_TIME, sending).await })
        {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(_)) => CloseReason::Dropped,
            Err(_) => CloseReason::Stalled,
        };
        self.input.close(reason);
        Err(io::Error::other(reason))
    }
}

impl Write for RemoteOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            // The client's terminal is in raw mode, where a line feed does not return the cursor.
            self.unsent.extend((byte == b'\n' && self.has_terminal).then_some(b'\r'));
            self.unsent.push(byte);
        }
        if self.is_for_errors {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let bytes = std::mem::take(&mut self.unsent);
        match (bytes.is_empty(), self.is_for_errors && !self.has_terminal) {
            (true, _) => Ok(()),
            (false, true) => {
                self.send(self.connection.extended_data(self.channel, STANDARD_ERROR, bytes))
            }
            (false, false) => self.send(self.connection.data(self.channel, bytes)),
        }
    }
}
