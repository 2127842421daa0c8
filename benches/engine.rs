//! The time of each construction, on classroom inputs and on large ones.

use anyhow::{Result, ensure};
use criterion::Criterion;
use kleene::workloads::engine::{BenchNfa, RegexPair};

fn compare(criterion: &mut Criterion) -> Result<()> {
    let word = "abb".repeat(6000);
    for (name, left, right, equal) in [
        ("5 symbols", "(a|b)*abb", "(a*b*)*abb", true),
        ("5 symbols, wrong", "a(ba)*b|b", "(ab)*ab|b|a", false),
        (
            "16 symbols",
            "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
            "(aa|bb)*((ba|ab)(bb|aa)*(ba|ab)(aa|bb)*)*",
            true,
        ),
        ("41st from the end", "(a|b)*a(a|b)^40", "(a*b*)*a(a|b)^40", true),
        ("a word of 18,000", &word, &word, true),
        ("chains of 200,000", "a{200000}", "a{199999}b", false),
    ] {
        let comparison = RegexPair::new(left, right)?;
        ensure!(comparison.run()? == equal, "wrong verdict on {name}");
        criterion.bench_function(&format!("compare/{name}"), |b| b.iter(|| comparison.run()));
    }
    Ok(())
}

fn determinize_and_minimize(criterion: &mut Criterion) -> Result<()> {
    for (name, nfa) in [
        ("18th from the end", BenchNfa::nth_from_end(18)),
        ("20th from the end", BenchNfa::nth_from_end(20)),
        ("chain of 18,000", BenchNfa::of_regex("a{18000}")?),
        ("chain of 1,000,000", BenchNfa::of_regex("a{1000000}")?),
    ] {
        let dfa = nfa.determinize()?;
        criterion.bench_function(&format!("determinise/{name}"), |b| b.iter(|| nfa.determinize()));
        criterion.bench_function(&format!("minimise/{name}"), |b| b.iter(|| dfa.minimize()));
    }
    Ok(())
}

fn to_regex(criterion: &mut Criterion) -> Result<()> {
    let mut inputs = vec![("chain of 18,000".to_owned(), vec![BenchNfa::of_regex("a{18000}")?])];
    for states in [3, 5, 8, 16, 32] {
        inputs.push((format!("dfa of {states}"), BenchNfa::minimal_dfas(states, 10)?));
    }
    for (name, machines) in inputs {
        for machine in &machines {
            machine.regex_symbols()?;
        }
        let mut each = machines.iter().cycle();
        criterion.bench_function(&format!("to regex/{name}"), |b| {
            b.iter(|| each.next().map(BenchNfa::regex_symbols))
        });
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    compare(&mut criterion)?;
    determinize_and_minimize(&mut criterion)?;
    to_regex(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}
