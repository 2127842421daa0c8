//! The number of symbols in kleene's regexes for random minimal DFAs, beside those of plain state
//! elimination in its best order, and beside those that `dfas.json` records for other tools.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::Result;
use kleene::workloads::engine::BenchNfa;

const DFAS_OF_EACH_SIZE: usize = 25;

/// An entry of `dfas.json`.
#[derive(serde::Deserialize)]
struct RecordedDfa {
    automaton: serde_json::Value,
    /// By the name of the tool or the method.
    symbols_in_regex: BTreeMap<String, usize>,
}

fn main() -> Result<()> {
    beside_plain_elimination()?;
    beside_other_tools()
}

fn beside_other_tools() -> Result<()> {
    let dfas: Vec<RecordedDfa> = serde_json::from_str(include_str!("dfas.json"))?;
    let mut totals = BTreeMap::<&str, usize>::new();
    for dfa in &dfas {
        let ours = BenchNfa::of_json(&dfa.automaton.to_string())?.regex_symbols()?;
        *totals.entry("kleene").or_default() += ours;
        for (tool, symbols) in &dfa.symbols_in_regex {
            *totals.entry(tool).or_default() += symbols;
        }
    }
    println!("\nsymbols for the {} DFAs of dfas.json", dfas.len());
    for (tool, symbols) in totals {
        println!("{tool:<18} {symbols:>6}");
    }
    Ok(())
}

fn beside_plain_elimination() -> Result<()> {
    println!("states   kleene   best plain order   slowest");
    let (mut all_ours, mut all_plain) = (0, 0);
    for states in [4, 5, 6, 8] {
        let (mut ours, mut plain, mut slowest) = (0, 0, Duration::ZERO);
        for dfa in BenchNfa::minimal_dfas(states, DFAS_OF_EACH_SIZE)? {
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
