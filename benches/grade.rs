//! How long `kleene grade` takes on a class, as a whole process, and how much memory.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use kleene::workloads::grade;

const RUNS: usize = 5;

struct Cost {
    wall: Duration,
    /// The processor time and the peak memory in kilobytes, where Linux tells them.
    usage: Option<(Duration, u64)>,
}

fn main() -> Result<()> {
    for (variants, exercises) in [(false, "the same for all"), (true, "a variant each")] {
        for students in [1_000, 10_000] {
            let scratch = tempfile::tempdir()?;
            let (set, folder) = (scratch.path().join("set.yaml"), scratch.path().join("class"));
            let answers = grade::hand_in(&set, &folder, students, variants)?;
            let mut costs = (0..RUNS).map(|_| run(&set, &folder)).collect::<Result<Vec<_>>>()?;
            costs.sort_by_key(|cost| cost.wall);
            let Cost { wall, usage } = costs[RUNS / 2];
            println!("{students} submissions, {exercises}, {answers} answers: median {wall:.2?}");
            if let Some((processor, kilobytes)) = usage {
                println!("  processor time {processor:.2?}, peak memory {} MB", kilobytes / 1000);
            }
        }
    }
    Ok(())
}

fn run(set: &Path, folder: &Path) -> Result<Cost> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    command.arg("grade").args([set, folder]).args(["--format", "json"]);
    let launched = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let mut output = child.stdout.take().context("no output")?;
    // The output is more than a pipe holds, so the process is still there once it has begun.
    output.read_exact(&mut [0])?;
    let (usage, mut grades) = (usage(child.id()), String::new());
    output.read_to_string(&mut grades)?;
    let (status, wall) = (child.wait()?, launched.elapsed());
    ensure!(status.success() && !grades.contains("\"finished\": false"), "a replay fell short");
    Ok(Cost { wall, usage })
}

fn usage(process: u32) -> Option<(Duration, u64)> {
    const TICK: Duration = Duration::from_millis(10);
    let read = |file| std::fs::read_to_string(format!("/proc/{process}/{file}")).ok();
    let (stat, status) = (read("stat")?, read("status")?);
    let user_and_system = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
    let ticks: u32 = user_and_system.map(|ticks| ticks.parse::<u32>().ok()).sum::<Option<_>>()?;
    let peak = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some((TICK * ticks, peak))
}
