//! The time to lay out and paint one picture, as the mean over twenty random automata.

use criterion::{Criterion, criterion_group, criterion_main};
use kleene::workloads::diagram::Drawing;

fn layout(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("diagram");
    group.sample_size(10);
    for (states, width, height) in
        [(3, 44, 13), (5, 44, 13), (7, 78, 21), (12, 78, 21), (12, 118, 28), (54, 78, 21)]
    {
        let drawings: Vec<_> =
            (0..20).map(|seed| Drawing::dfa(states, seed, width, height)).collect();
        let mut each = drawings.iter().cycle();
        group.bench_function(format!("dfa of {states} in {width}x{height}"), |bencher| {
            bencher.iter(|| each.next().map(Drawing::run))
        });
    }
    group.finish();
}

criterion_group!(benches, layout);
criterion_main!(benches);
