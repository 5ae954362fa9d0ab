//! Least squares, by nudging one weight at a time.

use std::ops::Range;

use rayon::prelude::*;
use sameseed_core::tactics::{Briefing, Floor, Ground};
use sameseed_gen::tactics::{choke_points, difficulty};
use sameseed_tests::tactics::{float, rules, toll, wild_floor};

const SEEDS: Range<u64> = 0..1200;
const STEPS: [f64; 5] = [0.3, 0.15, 0.08, 0.04, 0.02];
const SWEEPS: usize = 3;

struct Sample {
    briefing: Briefing,
    floor: Floor,
    choke_points: i32,
    toll: f64,
}

/// A key of the rules, its value, and the most that it may be.
type Weight = (String, f64, f64);

pub fn run(overrides: &str) {
    let rules = rules(overrides);
    let sample = |seed| {
        let (briefing, floor) = wild_floor(&rules, seed);
        let choke_points = choke_points(&Ground::new(&rules, &floor.map), &floor);
        Sample {
            toll: toll(&rules, &briefing, &floor),
            briefing,
            floor,
            choke_points,
        }
    };
    let samples: Vec<_> = SEEDS.into_par_iter().map(sample).collect();

    // An aggressive army's skill, the Lord's class and `even` stay as they are, to give the others a scale.
    let terms = &rules.difficulty;
    let mut weights: Vec<Weight> = [
        ("steepness", terms.steepness.get().into(), 12.0),
        ("per_bite", float(terms.per_bite.get()), 10.0),
        ("usual_bite", float(terms.usual_bite.get()), 1.0),
        ("unit_base", float(terms.unit_base.get()), 100.0),
        ("per_might", float(terms.per_might.get()), 10.0),
        ("per_guard", float(terms.per_guard.get()), 10.0),
        ("per_speed", float(terms.per_speed.get()), 10.0),
        ("per_health", float(terms.per_health.get()), 10.0),
        ("boss", float(terms.boss.get()), 100.0),
        ("passive", float(terms.passive.get()), 10.0),
        ("tactician", float(terms.tactician.get()), 10.0),
        ("ruthless", float(terms.ruthless.get()), 10.0),
        ("choke_point", float(terms.choke_point.get()), 1.0),
    ]
    .map(|(key, value, most)| (format!("difficulty.{key}"), value, most))
    .into();
    let classes = rules
        .classes
        .iter()
        .filter(|(_, class)| class.weight.get() > 0);
    weights.extend(classes.map(|(key, class)| {
        (
            format!("classes.{key}.value"),
            float(class.value.get()),
            10.0,
        )
    }));

    let error = descend(&mut weights, &samples);
    println!("{}# root mean square error {error:.4}", text(&weights));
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

fn error(weights: &[Weight], samples: &[Sample]) -> f64 {
    let rules = rules(&text(weights));
    let miss = |sample: &Sample| {
        float(difficulty(
            &rules,
            &sample.briefing,
            &sample.floor,
            sample.choke_points,
        )) - sample.toll
    };
    (samples
        .iter()
        .map(|sample| miss(sample).powi(2))
        .sum::<f64>()
        / samples.len() as f64)
        .sqrt()
}
