//! How well Evolution's waves are bred.
//!
//! `selection FIRST_SEED DEFENCES ["RULES"]` breeds against so many varied defences, and against as
//! many of heavy hitters and of rapid splash.

use std::process::ExitCode;
use std::sync::Arc;

use rayon::prelude::*;
use sameseed_core::Seed;
use sameseed_core::evolution::rules::Method;
use sameseed_core::evolution::{Herd, ProvingGround, Rules, Rung};
use sameseed_gen::evolution::breed;
use sameseed_tests::evolution::{
    heavy_hitters, median_random, random_search, rapid_splash, rules, varied_defence,
};

type Measure = fn(&Needs) -> f64;
type Defence = fn(&Arc<Rules>, u64) -> ProvingGround;

/// The points that each way of choosing a wave needs against one defence.
struct Needs {
    evolved: f64,
    blended: f64,
    searched: f64,
    median: f64,
    simulations: f64,
}

fn needs(rules: &Arc<Rules>, seed: u64) -> Needs {
    let (ground, stream) = (varied_defence(rules, seed), |label| {
        Seed::from(seed).stream(label)
    });
    let points = |rung: Rung| f64::from(rung.points(rules).0.round());
    let brood = breed(&ground, Method::Evolve, &mut stream("evolve"));
    Needs {
        evolved: points(brood.chosen.rung),
        blended: points(
            breed(&ground, Method::Blend, &mut stream("blend"))
                .chosen
                .rung,
        ),
        searched: points(random_search(
            &ground,
            brood.simulations,
            &mut stream("search"),
        )),
        median: points(median_random(&ground, &mut stream("median"))),
        simulations: brood.simulations.into(),
    }
}

fn mean<T>(items: &[T], measure: impl Fn(&T) -> f64) -> f64 {
    items.iter().map(measure).sum::<f64>() / items.len() as f64
}

fn compare(all: &[Needs]) {
    println!(
        "mean simulations: {:.0}",
        mean(all, |needs| needs.simulations)
    );
    let ways: [(_, Measure); 4] = [
        ("evolve", |needs| needs.evolved),
        ("random search", |needs| needs.searched),
        ("blend", |needs| needs.blended),
        ("median random", |needs| needs.median),
    ];
    for (name, points) in ways {
        let share = |needs: &Needs| points(needs) / needs.median;
        let saving = all.iter().filter(|needs| share(needs) <= 0.75).count();
        println!(
            "{name}: mean points {:.0}, mean share of the median's {:.3}, a quarter fewer in {saving}",
            mean(all, points),
            mean(all, share)
        );
    }
    let [fewer, more] = [true, false].map(|wins| {
        let differ = all.iter().filter(|needs| needs.evolved != needs.searched);
        differ
            .filter(|needs| (needs.evolved < needs.searched) == wins)
            .count()
    });
    println!("evolve needs fewer points than random search in {fewer}, and more in {more}");
}

fn make_up(name: &str, herds: &[Herd]) {
    let share = |nth: usize| mean(herds, |herd| herd.genome.shares()[nth].scale(100) as f64);
    let creeps = mean(herds, |herd| herd.count().into());
    println!(
        "against {name}: {creeps:.1} creeps, speed {:.0}%, armour {:.0}%, health {:.0}%",
        share(0),
        share(1),
        share(2)
    );
}

fn report(arguments: &[String]) -> Option<()> {
    let (first, count): (u64, u64) = (
        arguments.first()?.parse().ok()?,
        arguments.get(1)?.parse().ok()?,
    );
    let (rules, seeds) = (
        rules(arguments.get(2).map_or("", String::as_str)),
        (first..first + count).into_par_iter(),
    );
    compare(
        &seeds
            .clone()
            .map(|seed| needs(&rules, seed))
            .collect::<Vec<_>>(),
    );

    let defences: [(_, Defence); 2] = [
        ("heavy hitters", heavy_hitters),
        ("rapid splash", rapid_splash),
    ];
    for (name, defence) in defences {
        let bred = |seed| {
            breed(
                &defence(&rules, seed),
                Method::Evolve,
                &mut Seed::from(seed).stream("evolve"),
            )
        };
        make_up(
            name,
            &seeds
                .clone()
                .map(|seed| bred(seed).chosen.herd(&rules))
                .collect::<Vec<_>>(),
        );
    }
    Some(())
}

fn main() -> ExitCode {
    if report(&Vec::from_iter(std::env::args().skip(1))).is_none() {
        eprintln!("usage: selection FIRST_SEED DEFENCES [\"RULES\"]");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
