//! kleene beside foma, on "the n-th symbol from the end is a".
//!
//! Each figure is the best of several runs. foma has no clock of its own, so the time of one of
//! its steps is that of a run with the step, less that of a run without.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use kleene::workloads::engine::BenchNfa;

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
    let nfa = BenchNfa::nth_from_end(N);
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

fn kleene(arguments: &[&str], expected: &str) -> Result<Duration> {
    process_time(Command::new(env!("CARGO_BIN_EXE_kleene")).args(arguments), expected)
}

fn whole_processes() -> Result<()> {
    let equiv = |n: usize| {
        let [left, right] = ["(a|b)*", "(a*b*)*"].map(|head| format!("{head}a(a|b)^{n}"));
        kleene(&["equiv", &left, &right], "")
    };
    let script = ["regex [a|b]* a [a|b]^16;", "regex [a* b*]* a [a|b]^16;", "test equivalent"];
    report("equivalence as a process, n = 16", equiv(16)?, foma(&script, "1 (1 = TRUE")?);
    println!("{:<44} kleene {:>8.1?}", "equivalence as a process, n = 40", equiv(40)?);

    let convert = ["convert", "(a|b)*a(a|b)^17", "--to", "min-dfa", "--format", "json"];
    let theirs = foma(&["regex [a|b]* a [a|b]^17;", "write att"], "262143")?;
    report("regex to printed minimal DFA, n = 18", kleene(&convert, "262143")?, theirs);
    Ok(())
}

fn main() -> Result<()> {
    determinize_and_minimize()?;
    whole_processes()
}
