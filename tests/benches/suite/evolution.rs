//! Breeding a wave against 30 random towers, on one core and on all, and against 3 and none.

use criterion::{Criterion, SamplingMode};
use sameseed_core::Seed;
use sameseed_core::evolution::rules::Method;
use sameseed_core::evolution::{Gene, TowerGenome};
use sameseed_gen::evolution::breed;
use sameseed_tests::evolution::{defence, rules};

pub fn run(criterion: &mut Criterion) {
    let one_core = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    let rules = rules("");

    for towers in [0, 3, 30] {
        let grounds = [1, 2, 3, 4, 5].map(|seed| {
            defence(&rules, seed, towers, |rng| {
                TowerGenome::random(Gene::MOST, rng)
            })
        });
        let mut grounds = grounds.iter().cycle();
        let mut next = || {
            breed(
                grounds.next().unwrap(),
                Method::Evolve,
                &mut Seed::from(1).stream("bench"),
            )
        };

        let mut group = criterion.benchmark_group(format!("{towers} towers"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.bench_function("one-core", |bench| {
            bench.iter(|| one_core.install(&mut next))
        });
        group.bench_function("all-cores", |bench| bench.iter(&mut next));
    }
}
