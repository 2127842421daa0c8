//! A terminal emulator around the binary. It waits for what the screen shows, never for a time.

use std::io::{Read, Write};
use std::num::NonZero;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

/// Only so that a broken build fails and does not hang.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    modes_before: String,
    was_taken_over: bool,
    data: Arc<TempDir>,
}

impl Terminal {
    pub fn start(args: &[&str]) -> Self {
        Self::with_data(args, Arc::new(tempfile::tempdir().unwrap()))
    }

    /// With the same progress.
    pub fn start_again(&self, args: &[&str]) -> Self {
        Self::with_data(args, self.data.clone())
    }

    fn with_data(args: &[&str], data: Arc<TempDir>) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let modes_before = modes(&*pair.master);
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_kleene"));
        command.args(args);
        command.env("KLEENE_DATA_DIR", data.path());
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();

        let (sender, output) = mpsc::channel();
        let mut reader = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                sender.send(chunk[..length].to_vec()).ok()?;
            }
            Some(())
        });
        let (keyboard, emulator) =
            (pair.master.take_writer().unwrap(), vt100::Parser::new(cells(24), cells(80), 0));
        Self {
            master: pair.master,
            child,
            keyboard,
            output,
            emulator,
            modes_before,
            was_taken_over: false,
            data,
        }
    }

    pub fn send(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.emulator.screen_mut().set_size(cells(rows), cells(columns));
        self.master.resize(size(columns, rows)).unwrap();
    }

    pub fn signal(&self, signal: &str) {
        let kill = format!("kill {signal} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        while !self.emulator.screen().contents().contains(text) {
            let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
                panic!("no `{text}` on\n{}", self.emulator.screen().contents());
            };
            self.emulator.process(&chunk);
            self.was_taken_over |= self.emulator.screen().alternate_screen()
                && modes(&*self.master) != self.modes_before;
        }
    }

    /// Clicks the middle of the first place where the screen shows `text`, as xterm reports it.
    pub fn click(&mut self, text: &str) {
        self.wait_for(text);
        let screen = self.emulator.screen();
        assert_ne!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let find =
            |(line, row): (String, usize)| Some((line.split_once(text)?.0.chars().count(), row));
        let (left, row) = screen.rows(0, screen.size().1.get()).zip(1..).find_map(find).unwrap();
        let column = left + 1 + text.chars().count() / 2;
        self.send(&format!("\x1b[<0;{column};{row}M\x1b[<0;{column};{row}m"));
    }

    pub fn wait_for_exit(&mut self) -> ExitStatus {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(chunk) => self.emulator.process(&chunk),
                Err(mpsc::RecvTimeoutError::Disconnected) => return self.child.wait().unwrap(),
                Err(timeout) => panic!("{timeout} on\n{}", self.emulator.screen().contents()),
            }
        }
    }

    pub fn assert_restored(&self) {
        let screen = self.emulator.screen();
        assert!(self.was_taken_over, "there was nothing to restore");
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(modes(&*self.master), self.modes_before);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
        }
    }
}

fn cells(count: u16) -> NonZero<u16> {
    NonZero::new(count).unwrap()
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

/// Echo, line editing and the rest of the terminal's settings.
fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap())
}
