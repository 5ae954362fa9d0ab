//! Fits the estimate by nudging one weight at a time; and the par by whole climbs.

use std::ops::Range;

use rayon::prelude::*;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{Briefing, Floor, Ground};
use sameseed_gen::tactics::{choke_points, difficulty};
use sameseed_tests::tactics::{climb, float, mean_tolls, rules, toll, wild_floor};

const SEEDS: Range<u64> = 0..3600;
const STEPS: [f64; 5] = [0.3, 0.15, 0.08, 0.04, 0.02];
const SWEEPS: usize = 2;
/// It keeps the value of a class that is seldom seen near the Lord's.
const ODDNESS_COST: f64 = 0.004;
/// How many climbs each round of fitting the par plays, and how much of its correction it makes.
const ROUNDS: [(u64, f64); 5] = [(300, 0.8), (400, 0.6), (600, 0.6), (1000, 0.5), (1500, 0.4)];

struct Sample {
    briefing: Briefing,
    floor: Floor,
    choke_points: i32,
    toll: f64,
}

/// A key of the rules, its value, and the most that it may be.
type Weight = (String, f64, f64);

pub fn weights(overrides: &str) {
    let rules = rules(overrides);
    let sample = |seed| {
        let (mut briefing, floor) = wild_floor(&rules, seed);
        briefing.skill = Fixed::ONE;
        let choke_points = choke_points(&Ground::new(&rules, &floor.map), &floor);
        Sample {
            toll: toll(&rules, &briefing, &floor),
            briefing,
            floor,
            choke_points,
        }
    };
    let samples: Vec<_> = SEEDS.into_par_iter().map(sample).collect();

    // An aggressive army's skill and the Lord's class stay as they are, to give the others a scale.
    let terms = &rules.difficulty;
    let mut weights: Vec<Weight> = [
        ("steepness", terms.steepness.get().into(), 12.0),
        ("even", float(terms.even.get()), 10.0),
        ("per_bite", float(terms.per_bite.get()), 10.0),
        ("usual_bite", float(terms.usual_bite.get()), 1.0),
        ("unit_base", float(terms.unit_base.get()), 100.0),
        ("per_might", float(terms.per_might.get()), 10.0),
        ("per_guard", float(terms.per_guard.get()), 10.0),
        ("per_speed", float(terms.per_speed.get()), 10.0),
        ("per_health", float(terms.per_health.get()), 10.0),
        // More, and a weak army would be rated by its captain alone.
        ("boss", float(terms.boss.get()), 8.0),
        ("passive", float(terms.passive.get()), 10.0),
        ("tactician", float(terms.tactician.get()), 10.0),
        ("ruthless", float(terms.ruthless.get()), 10.0),
        ("choke_point", float(terms.choke_point.get()), 1.0),
    ]
    .map(|(key, value, most)| (format!("difficulty.{key}"), value, most))
    .into();
    let estimate = &rules.tower.as_ref().unwrap().estimate;
    weights.push((
        "tower.estimate.per_turn_away".into(),
        float(estimate.per_turn_away.get()),
        1.0,
    ));
    weights.extend(
        [
            ("guard", estimate.guard),
            ("seize", estimate.seize),
            ("hold", estimate.hold),
            ("escape", estimate.escape),
            ("protect", estimate.protect),
            ("mirror", estimate.mirror),
            ("truce", estimate.truce),
            ("storm", estimate.storm),
            ("thirst", estimate.thirst),
            ("aegis", estimate.aegis),
            ("haste", estimate.haste),
        ]
        .map(|(key, factor)| (format!("tower.estimate.{key}"), float(factor.get()), 4.0)),
    );
    let fixed = ["lord", "envoy"];
    let classes = rules
        .classes
        .iter()
        .filter(|(key, _)| !fixed.contains(&key.as_str()));
    weights.extend(classes.map(|(key, class)| {
        (
            format!("classes.{key}.value"),
            float(class.value.get()),
            10.0,
        )
    }));

    let error = descend(&mut weights, &samples);
    println!("{}# error {error:.4}", text(&weights));
}

pub fn par(overrides: &str) {
    let first = rules(overrides);
    let tower = first.tower.as_ref().unwrap();
    let mut par: Vec<_> = (1..=tower.summit())
        .map(|floor| float(tower.par(floor)))
        .collect();
    let odds =
        |toll: f64| (toll / (1.0 - toll)).powf(1.0 / f64::from(first.difficulty.steepness.get()));

    let mut seed = 0;
    for (count, gain) in ROUNDS {
        let rules = rules(&format!("tower.par = {par:.3?}\n{overrides}"));
        let climbs = (seed..seed + count)
            .into_par_iter()
            .map(|seed| climb(&rules, seed, "default", &[]));
        let tolls = mean_tolls(&climbs.collect::<Vec<_>>());
        println!("# tolls {tolls:.3?}");
        for ((floor, par), toll) in (1..).zip(&mut par).zip(tolls) {
            *par *= (odds(float(rules.difficulty.target(floor))) / odds(toll.min(0.9))).powf(gain);
        }
        seed += count;
    }
    println!("tower.par = {par:.3?}");
}

fn descend(weights: &mut [Weight], samples: &[Sample]) -> f64 {
    let mut least = error(weights, samples);
    for step in STEPS.into_iter().flat_map(|step| [step; SWEEPS]) {
        for (index, factor) in
            (0..weights.len()).flat_map(|index| [(index, 1.0 + step), (index, 1.0 / (1.0 + step))])
        {
            let (key, before, most) = weights[index].clone();
            let grain = if key.ends_with("steepness") {
                1.0
            } else {
                1000.0
            };
            weights[index].1 = ((before * factor * grain).round() / grain).min(most);
            match error(weights, samples) {
                error if error < least => least = error,
                _ => weights[index].1 = before,
            }
        }
    }
    least
}

fn text(weights: &[Weight]) -> String {
    weights
        .iter()
        .map(|(key, value, _)| format!("{key} = {value}\n"))
        .collect()
}

/// The cross-entropy of the estimates, which cares for easy floors as much as for hard ones.
fn error(weights: &[Weight], samples: &[Sample]) -> f64 {
    let rules = rules(&text(weights));
    let loss = |sample: &Sample| {
        let estimate = difficulty(&rules, &sample.briefing, &sample.floor, sample.choke_points);
        let estimate = float(estimate).clamp(0.001, 0.999);
        -sample.toll * estimate.ln() - (1.0 - sample.toll) * (1.0 - estimate).ln()
    };
    let values = weights
        .iter()
        .filter(|(key, ..)| key.starts_with("classes"));
    let oddness: f64 = values.map(|(_, value, _)| value.ln().powi(2)).sum();
    samples.par_iter().map(loss).sum::<f64>() / samples.len() as f64 + ODDNESS_COST * oddness
}
