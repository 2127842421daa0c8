//! kleene beside foma, on "the n-th symbol from the end is a".
//!
//! Each figure is the best of several runs. foma has no clock of its own, so the time of one of
//! its steps is that of a run with the step, less that of a run without.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use kleene::workloads::engine::Machine;

const RUNS: usize = 15;
const N: usize = 18;

fn best_time(mut job: impl FnMut() -> Result<()>) -> Result<Duration> {
    (0..RUNS).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        job()?;
        Ok(best.min(start.elapsed()))
    })
}

/// The time of a whole process, which must succeed and print `expected`.
fn process_time(command: &mut Command, expected: &str) -> Result<Duration> {
    best_time(|| {
        let output = command.output()?;
        let printed = String::from_utf8_lossy(&output.stdout);
        ensure!(output.status.success() && printed.contains(expected), "{command:?}: {printed}");
        Ok(())
    })
}

/// `None` where foma is not installed.
fn foma(script: &[&str], expected: &str) -> Result<Option<Duration>> {
    if Command::new("foma").arg("-v").output().is_err() {
        return Ok(None);
    }
    let mut command = Command::new("foma");
    command.arg("-q").args(script.iter().flat_map(|line| ["-e", line])).arg("-s");
    process_time(&mut command, expected).map(Some)
}

fn report(work: &str, ours: Duration, theirs: Option<Duration>) {
    print!("{work:<44} kleene {ours:>8.1?}");
    match theirs {
        Some(theirs) => println!("   foma {theirs:>8.1?}   {:.3}×", ours.div_duration_f64(theirs)),
        None => println!("   foma is not installed"),
    }
}

fn determinize_and_minimize() -> Result<()> {
    let nfa = Machine::nth_from_end(N);
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, nfa.att())?;
    let read = format!("read att {}", file.path().display());
    let size = format!("{} states", 1 << N);
    let reading = foma(&[&read], "")?;
    let determinizing = foma(&[&read, "determinize net", "print size"], &size)?;
    let minimizing = foma(&[&read, "determinize net", "minimize net", "print size"], &size)?;
    let step = |with: Option<Duration>, without| with?.checked_sub(without?);

    let dfa = nfa.determinize()?;
    let ours = best_time(|| nfa.determinize().map(drop))?;
    report(&format!("determinise, n = {N}"), ours, step(determinizing, reading));
    let ours = best_time(|| {
        ensure!(dfa.minimize().states() == 1 << N, "the DFA is minimal already");
        Ok(())
    })?;
    report("minimise that DFA", ours, step(minimizing, determinizing));
    Ok(())
}

fn main() -> Result<()> {
    determinize_and_minimize()
}
