//! The non-dominated sort, and whole searches on a problem that costs almost nothing.
#![allow(missing_docs, reason = "criterion's macros make public items")]

#[path = "../tests/common/mod.rs"]
mod common;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use rand::{Rng, SeedableRng};
use sprung_opt::{non_dominated, spread};

/// Points near a plane, so that many are on the front.
fn sort(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("non_dominated");
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    for (objectives, count) in [(2, 10_000), (2, 100_000), (3, 10_000), (3, 100_000), (4, 10_000)] {
        let mut point = || {
            let shares: Vec<f64> = (0..objectives).map(|_| random.random()).collect();
            let scale = random.random_range(1.0..1.001) / shares.iter().sum::<f64>();
            shares.iter().map(|share| share * scale).collect::<Vec<_>>()
        };
        let points: Vec<_> = (0..count).map(|_| point()).collect();
        group.throughput(Throughput::Elements(count));
        group.bench_function(
            BenchmarkId::new(format!("{objectives} objectives"), count),
            |bencher| {
                bencher.iter(|| non_dominated(&points));
            },
        );
    }
}

fn search(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("search and spread");
    group.sample_size(10);
    for (name, problem) in
        [("cantilever", common::cantilever(0.01)), ("DTLZ2 4 objectives", common::dtlz(2, 4))]
    {
        for evaluations in [25_000, 250_000] {
            group.throughput(Throughput::Elements(evaluations as u64));
            group.bench_function(BenchmarkId::new(name, evaluations), |bencher| {
                bencher.iter(|| {
                    spread(
                        &common::objectives(&common::solve(&problem, evaluations, 0, false)),
                        100,
                    )
                });
            });
        }
    }
}

criterion_group!(benches, sort, search);
criterion_main!(benches);
