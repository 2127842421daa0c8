//! How quickly the tutor answers a key, and how quickly it starts.
//!
//! These want percentiles and whole processes, which criterion does not report.

use std::io::Read;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use kleene::workloads::tutor;
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

fn main() -> Result<()> {
    let data = tempfile::tempdir()?;
    report_launch("launch to the first frame, no progress", data.path())?;

    let keys = tutor::key_to_frame(data.path())?;
    report("key to frame, every key", keys.iter().map(|&(time, _)| time).collect());
    report(
        "key to frame, Enter alone",
        keys.iter().filter(|(_, is_enter)| *is_enter).map(|&(time, _)| time).collect(),
    );

    report("a turn of \"is it regular?\"", tutor::game_turns(tempfile::tempdir()?.path())?);

    tutor::log_answers(data.path(), 100_000)?;
    report_launch("launch to the first frame, 100,000 answers logged", data.path())
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100];
    println!(
        "{what}: median {:.2?}, 99th percentile {:.2?}, worst {:.2?}, of {}",
        at(50),
        at(99),
        at(100),
        times.len()
    );
}

fn report_launch(what: &str, data: &Path) -> Result<()> {
    let (times, memory): (Vec<_>, Vec<_>) = (0..30).map(|_| launch(data)).collect::<Result<_>>()?;
    report(what, times);
    if let Some(kilobytes) = memory.into_iter().flatten().max() {
        println!("  peak memory {:.1} MB", kilobytes as f64 / 1000.0);
    }
    Ok(())
}

/// The time until the key bar, which is drawn last, and the peak memory where Linux tells it.
fn launch(data: &Path) -> Result<(Duration, Option<u64>)> {
    let terminal =
        native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })?;
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_kleene"));
    command.env("KLEENE_DATA_DIR", data);
    command.env("TERM", "xterm");
    let mut output = terminal.master.try_clone_reader()?;

    let launched = Instant::now();
    let mut child = terminal.slave.spawn_command(command)?;
    drop(terminal.slave);
    let (mut seen, mut chunk) = (Vec::new(), [0; 8192]);
    while !seen.windows(4).any(|window| window == b"quit") {
        let length = output.read(&mut chunk)?;
        ensure!(length > 0, "the tutor ended before its first frame");
        seen.extend_from_slice(&chunk[..length]);
    }
    let time = launched.elapsed();

    let status = std::fs::read_to_string(format!(
        "/proc/{}/status",
        child.process_id().context("no process id")?
    ));
    let peak = status
        .ok()
        .and_then(|status| status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok());
    child.kill()?;
    child.wait()?;
    Ok((time, peak))
}
