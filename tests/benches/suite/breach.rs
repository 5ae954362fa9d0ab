//! A turn of Breach's AI on one core and on all, a preview, and generating a level.

use criterion::{Criterion, SamplingMode};
use sameseed_ai::breach::{Method, deliberate};
use sameseed_core::Game;
use sameseed_core::breach::{Breach, Routes, SIDES, View};
use sameseed_core::rules::Key;
use sameseed_gen::Generate;
use sameseed_tests::breach::{STYLES, play_until, rules, setup};

/// The second turn of five matches, in which all units are still alive and about to meet.
fn positions(style: &str) -> Vec<View> {
    let (rules, options) = (rules(""), format!("style={style}"));
    let games = (1_u64..).map(|seed| play_until(&setup(&rules, seed, &options), ["default"; 2], 2));
    let whole = games.filter(|game| game.scores() == [0, 0]);
    whole.take(5).map(|game| game.view(SIDES[0])).collect()
}

pub fn run(criterion: &mut Criterion) {
    let one_core = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();

    let [normal, hard] = ["default", "hard"].map(|bot| Method::Climbing.of_bot(bot).unwrap());

    for style in STYLES {
        let positions = positions(style);
        let mut group = criterion.benchmark_group(style);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);

        let mut views = positions.iter().cycle();
        group.bench_function("ai/one-core", |bench| {
            bench.iter(|| one_core.install(|| deliberate(views.next().unwrap(), normal)));
        });
        group.bench_function("hard/one-core", |bench| {
            bench.iter(|| one_core.install(|| deliberate(views.next().unwrap(), hard)));
        });
        group.bench_function("ai/all-cores", |bench| {
            bench.iter(|| deliberate(views.next().unwrap(), normal));
        });

        // As the screen does when a waypoint is dragged: route it, and keep all hundred ticks.
        let (view, thoughts) = (&positions[0], deliberate(&positions[0], normal));
        group.bench_function("preview", |bench| {
            bench.iter(|| {
                let mut field = view.field.clone();
                let routes = Routes::new(field.terrain(), field.soldiers()[0].spot());
                let frames = std::iter::repeat_with(|| {
                    field.step([&thoughts.plans[0].0, &thoughts.feared], &mut Vec::new());
                    field.clone()
                });
                (routes, Vec::from_iter(frames.take(100)))
            });
        });

        let (rules, key) = (rules(""), style.parse::<Key>().unwrap().into());
        let mut seeds = (0..100_u64).cycle();
        group.bench_function("level", |bench| {
            bench.iter(|| Breach::generate(&setup(&rules, seeds.next().unwrap(), ""), &key));
        });
    }
}
