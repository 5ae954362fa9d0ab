//! What breeding gives that chance does not, and how well the estimate ranks floors.

use std::sync::Arc;

use rayon::prelude::*;
use sameseed_core::Seed;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Rules};
use sameseed_gen::tactics::{Faults, Method, Search};
use sameseed_tests::tactics::{float, rank_correlation, rules, search, toll, wild_floor};

use crate::{fresh_seeds, plot};

const TOWERS: u64 = 20;
const WILD_FLOORS: u64 = 600;

/// One floor, as it is bred, by chance with as many tries, and bred with no care for choke points.
struct Trial([Search; 3]);

fn tower(rules: &Rules, careless: &Rules, seed: u64) -> Vec<Trial> {
    let (mut trials, mut earlier) = (Vec::new(), Vec::new());
    for floor in 1..=rules.tower.as_ref().unwrap().summit() {
        let briefing = Briefing {
            earlier: earlier.clone(),
            ..Briefing::typical(rules, &Seed::from(seed), floor)
        };
        let bred = search(rules, seed, &briefing, Method::Breeding);
        let by_chance = search(rules, seed, &briefing, Method::Chance(bred.tried.len()));
        earlier.push(Arc::new(bred.floor.clone()));
        trials.push(Trial([
            bred,
            by_chance,
            search(careless, seed, &briefing, Method::Breeding),
        ]));
    }
    trials
}

/// The mean, over some searches, of the fittest floor so far.
fn progress<'a>(searches: impl ExactSizeIterator<Item = &'a Search> + Clone) -> Vec<f64> {
    let tries = searches.clone().map(|search| search.tried.len()).min();
    let best = |search: &Search, tries| float(*search.tried[..tries].iter().min().unwrap());
    let mean = |tries| {
        searches
            .clone()
            .map(|search| best(search, tries))
            .sum::<f64>()
            / searches.len() as f64
    };
    (1..=tries.unwrap_or(0)).map(mean).collect()
}

pub fn run(overrides: &str) {
    let careless = rules(&format!("tower.fitness.choke_points = 0\n{overrides}"));
    let rules = rules(overrides);
    let trials: Vec<_> =
        (fresh_seeds(TOWERS).flat_map_iter(|seed| tower(&rules, &careless, seed))).collect();

    let total = |search: &Search| search.faults.total(&rules.tower.as_ref().unwrap().fitness);
    let count = |holds: &dyn Fn(&[Search; 3]) -> bool| {
        trials.iter().filter(|trial| holds(&trial.0)).count()
    };
    println!(
        "of {} floors, breeding beats chance on {}, and {} are the same without choke points",
        trials.len(),
        count(&|[bred, by_chance, _]| total(bred) < total(by_chance)),
        count(&|[bred, _, careless]| bred.floor == careless.floor),
    );

    let faults: [fn(&Faults) -> Fixed; 4] = [
        |faults| faults.difficulty,
        |faults| faults.routes,
        |faults| faults.choke_points,
        |faults| faults.likeness,
    ];
    for (index, name) in ["bred", "by chance", "without choke points"]
        .into_iter()
        .enumerate()
    {
        let means = faults.map(|fault| {
            let each = trials
                .iter()
                .map(|trial| float(fault(&trial.0[index].faults)));
            each.sum::<f64>() / trials.len() as f64
        });
        println!("{name}: difficulty, routes, choke points and likeness are {means:.3?}");
    }

    let [bred, by_chance] =
        [0, 1].map(|index| progress(trials.iter().map(|trial| &trial.0[index])));
    let lines = [("Random search", &by_chance[..]), ("Breeding", &bred)];
    plot::draw(
        "tactics-breeding.svg",
        ["Floors tried", "Faults of the fittest"],
        &lines,
    )
    .unwrap();

    let pair = |seed| {
        let (briefing, floor) = wild_floor(&rules, seed);
        [float(floor.difficulty), toll(&rules, &briefing, &floor)]
    };
    let pairs: Vec<_> = fresh_seeds(WILD_FLOORS).map(pair).collect();
    let correlation = rank_correlation(&pairs);
    println!(
        "rank correlation of estimate and toll, over {WILD_FLOORS} unbred floors: {correlation:.3}"
    );
}
