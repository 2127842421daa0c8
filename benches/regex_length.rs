//! The length of kleene's regexes for random minimal DFAs, beside the best that plain state
//! elimination gives in any order.

use std::time::{Duration, Instant};

use anyhow::Result;
use kleene::workloads::engine::Machine;

const DFAS_OF_EACH_SIZE: usize = 25;

fn main() -> Result<()> {
    println!("states   kleene   best plain order   slowest");
    let (mut all_ours, mut all_plain) = (0, 0);
    for states in [4, 5, 6, 8] {
        let (mut ours, mut plain, mut slowest) = (0, 0, Duration::ZERO);
        for dfa in Machine::minimal_dfas(states, DFAS_OF_EACH_SIZE)? {
            let start = Instant::now();
            ours += dfa.regex_symbols()?;
            slowest = slowest.max(start.elapsed());
            plain += dfa.best_plain_symbols()?;
        }
        println!("{states:>6} {ours:>8} {plain:>18} {slowest:>9.1?}");
        all_ours += ours;
        all_plain += plain;
    }
    let saved = 100.0 * (1.0 - all_ours as f64 / all_plain as f64);
    println!("   all {all_ours:>8} {all_plain:>18}   {saved:.1}% fewer symbols");
    Ok(())
}
