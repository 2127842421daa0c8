//! The time to lay out and paint one picture, as the mean over twenty random automata.

use criterion::{Criterion, criterion_group, criterion_main};
use kleene::workloads::diagram::DiagramWorkload;

fn layout(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("diagram");
    group.sample_size(10);
    let mut measure = |name: String, drawing: &dyn Fn(u64) -> DiagramWorkload| {
        let drawings: Vec<_> = (0..20).map(drawing).collect();
        let mut each = drawings.iter().cycle();
        group
            .bench_function(name, |bencher| bencher.iter(|| each.next().map(DiagramWorkload::run)));
    };
    let small = [(3, 44, 13), (5, 44, 13), (6, 78, 9), (7, 78, 21)];
    for (states, width, height) in
        small.into_iter().chain([(12, 44, 13), (12, 78, 21), (12, 118, 28)])
    {
        measure(format!("dfa of {states} in {width}x{height}"), &|seed| {
            DiagramWorkload::dfa(states, seed, width, height)
        });
    }
    // About the most that is not refused.
    measure("nfa of 54 in 78x21".into(), &|seed| DiagramWorkload::sparse_nfa(54, 24, seed, 78, 21));
    group.finish();
}

criterion_group!(benches, layout);
criterion_main!(benches);
