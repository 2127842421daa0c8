//! Taking over the terminal, feeding its events to the app, and always giving it back.

use std::io::{self, BufWriter};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::{event, terminal};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::event_loop::{self, InputEvent};
use super::{App, modes};

/// Runs `app` on the terminal of this process, until it ends or the terminal goes.
pub fn run(app: &mut App) -> io::Result<()> {
    let (sender, mut events) = mpsc::channel();
    #[cfg(unix)]
    let signals = forward_signals(sender.clone())?;
    let raw = RawModeGuard::enter()?;
    // This starts listening for resizes, so that none falls between the first frame and the thread.
    event::poll(Duration::ZERO)?;
    thread::spawn(move || forward_events(&sender));
    let mut screen = Terminal::new(CrosstermBackend::new(BufWriter::new(io::stdout())))?;
    event_loop::run(app, &mut screen, &mut events)?;
    drop((screen, raw));
    #[cfg(unix)]
    if let Ok(signal) = signals.try_recv() {
        return signal_hook::low_level::emulate_default_handler(signal);
    }
    Ok(())
}

/// Events are timed here, so that a slow frame does not make typed keys look like a paste.
fn forward_events(sender: &Sender<InputEvent>) -> Option<()> {
    while let Ok(event) = event::read() {
        sender.send(InputEvent::Terminal(event, Instant::now())).ok()?;
    }
    sender.send(InputEvent::Closed).ok()
}

/// A signal closes the input, and is then given back, to end the process once the drafts are saved.
#[cfg(unix)]
fn forward_signals(sender: Sender<InputEvent>) -> io::Result<mpsc::Receiver<i32>> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let (caught, received) = mpsc::channel();
    thread::spawn(move || {
        caught.send(signals.forever().next()?).ok()?;
        sender.send(InputEvent::Closed).ok()
    });
    Ok(received)
}

/// Keeps the terminal in raw mode and on its alternate screen until this is dropped.
struct RawModeGuard;

impl RawModeGuard {
    fn enter() -> io::Result<Self> {
        // A panic's message is printed before anything is dropped, and would be wiped with the screen.
        let print_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            print_panic(panic);
        }));
        terminal::enable_raw_mode()?;
        let session = Self;
        modes::enter(&mut io::stdout())?;
        Ok(session)
    }
}

impl Drop for RawModeGuard {
    fn drop(&mut self) {
        // After a panic the hook has done it, and doing it again puts the cursor above the message.
        if !thread::panicking() {
            restore();
        }
    }
}

/// Each part is tried even if the one before fails.
fn restore() {
    modes::leave(&mut io::stdout());
    let _ = terminal::disable_raw_mode();
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use std::io::Read;
    use std::num::NonZero;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    const IS_CHILD: &str = "KLEENE_TEST_PANIC";
    const MESSAGE: &str = "the last words";

    /// No input makes the binary panic, so this test runs itself in a pseudo-terminal and does.
    #[test]
    fn a_panic_restores_the_terminal_and_leaves_its_message_above_the_cursor() {
        if std::env::var_os(IS_CHILD).is_some() {
            let outcome = std::panic::catch_unwind(|| {
                let _session = RawModeGuard::enter().unwrap();
                panic!("{MESSAGE}");
            });
            std::process::exit(outcome.is_err().into());
        }
        let size = PtySize::default();
        let pair = native_pty_system().openpty(size).unwrap();
        let modes = || format!("{:?}", pair.master.get_termios().unwrap());
        let modes_before = modes();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["a_panic_restores_the_terminal", "--nocapture"]);
        command.env(IS_CHILD, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut output = Vec::new();
        pair.master.try_clone_reader().unwrap().read_to_end(&mut output).unwrap();
        assert_eq!(child.wait().unwrap().exit_code(), 1);

        let [rows, columns] = [size.rows, size.cols].map(|cells| NonZero::new(cells).unwrap());
        let mut emulator = vt100::Parser::new(rows, columns, 0);
        emulator.process(&output);
        let screen = emulator.screen();
        assert!(!screen.alternate_screen() && !screen.bracketed_paste());
        assert_eq!(modes(), modes_before);
        let above_cursor = screen.contents_between(0, 0, screen.cursor_position().0, 0);
        assert!(above_cursor.contains(MESSAGE), "{}", screen.contents());
    }
}
