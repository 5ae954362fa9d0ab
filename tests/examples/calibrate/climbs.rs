//! How the bots' whole climbs go.

use std::sync::Arc;

use rayon::prelude::*;
use sameseed_core::tactics::{Ending, Rules, Tactics};
use sameseed_tests::tactics::{Climb, Fought, climb, float, mean_tolls, rules};

use crate::{fresh_seeds, plot};

/// A late floor's mean toll needs this many climbs to be known within about 0.01.
const CLIMBS: u64 = 2000;
const FEW_CLIMBS: usize = 200;
const ADAPTIVE_CLIMBS: u64 = 600;
const AXES: [&str; 2] = ["Floor", "Mean toll"];

fn climbs(rules: &Arc<Rules>, count: u64, bot: &str, options: &[(&str, &str)]) -> Vec<Climb> {
    (fresh_seeds(count).map(|seed| climb(rules, seed, bot, options))).collect()
}

fn targets(rules: &Rules) -> Vec<f64> {
    let floors = 1..=rules.tower.as_ref().unwrap().summit();
    let targets: Vec<_> = floors
        .map(|floor| float(rules.difficulty.target(floor)))
        .collect();
    println!("targets: {targets:.3?}");
    targets
}

fn report(bot: &str, climbs: &[Climb]) {
    let wins = climbs.iter().filter(|climb| climb.game.has_won()).count();
    let floors: u32 = climbs.iter().map(|climb| climb.game.floors_cleared()).sum();
    let mean = f64::from(floors) / climbs.len() as f64;
    println!(
        "{bot} wins {wins} of {}, and clears {mean:.1} floors",
        climbs.len()
    );
}

pub fn whole(overrides: &str) {
    let rules = rules(overrides);
    let all = climbs(&rules, CLIMBS, "default", &[]);
    report("default", &all);
    report("default", &all[..FEW_CLIMBS]);
    for bot in ["miser", "naive"] {
        report(bot, &climbs(&rules, FEW_CLIMBS as u64, bot, &[]));
    }

    let battles = || all.iter().flat_map(|climb| &climb.battles);
    let sum = |figure: fn(&Fought) -> u32| battles().map(figure).sum::<u32>();
    println!(
        "of {} battles, {} run out of turns and {} have no blow by turn 2",
        battles().count(),
        sum(|fought| (fought.ending == Some(Ending::OutOfTime)).into()),
        sum(|fought| fought.contact.is_none_or(|turn| turn > 2).into()),
    );
    println!(
        "in {} turns of units there are {} orders, of which {} only walk",
        sum(|fought| fought.unit_turns),
        sum(|fought| fought.orders),
        sum(|fought| fought.walks),
    );

    let (targets, tolls) = (targets(&rules), mean_tolls(&all));
    println!("tolls:   {tolls:.3?}");
    let lines = [("Target", &targets[..]), ("The default bot", &tolls)];
    plot::draw("tactics-tolls.svg", AXES, &lines).unwrap();
}

pub fn adaptive(overrides: &str) {
    let (rules, options) = (rules(overrides), [(Tactics::ADAPTIVE_OPTION, "1")]);
    let targets = targets(&rules);
    let [strong, weak] = ["default", "naive"].map(|bot| {
        let climbs = climbs(&rules, ADAPTIVE_CLIMBS, bot, &options);
        let tolls = mean_tolls(&climbs);
        report(bot, &climbs);
        println!("tolls:   {tolls:.3?}");
        tolls
    });
    let lines = [
        ("Target", &targets[..]),
        ("The default bot", &strong),
        ("The naive bot", &weak),
    ];
    plot::draw("tactics-adaptive.svg", AXES, &lines).unwrap();
}
