//! The time to generate one exercise and start its drill, as the mean over ever new seeds.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use kleene::workloads::generate::generators;

fn generate(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("generate");
    group.sample_size(10).warm_up_time(Duration::from_millis(100));
    group.measurement_time(Duration::from_millis(500));
    for (name, generator) in generators() {
        let mut seeds = 0..;
        group.bench_function(name, |bencher| bencher.iter(|| seeds.next().and_then(&generator)));
    }
    group.finish();
}

criterion_group!(benches, generate);
criterion_main!(benches);
