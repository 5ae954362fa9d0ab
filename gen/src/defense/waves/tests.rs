//! The model's figures, and the shape of many battles' waves.

use std::collections::BTreeSet;
use std::vec;
use std::vec::Vec;

use sameseed_core::Seed;
use sameseed_core::defense::{Level, Mission, Paths, Rules, Wave};
use sameseed_core::rules::RulesRef;

use super::model::{Defence, Stream};

/// The model's figures here are those of `defense-1`, whose battles have no head start.
fn rules(overrides: &str) -> Rules {
    let rules = RulesRef::of_edition::<Rules>("defense-1", overrides).unwrap();
    rules.load().unwrap()
}

fn battles(rules: &Rules) -> impl Iterator<Item = (Mission, Vec<Wave>)> {
    (0..160).map(|number| {
        let seed = Seed::from(number);
        let mission = Mission::new(rules, &seed, Level(number as u32 % 8 + 1));
        let waves = super::generate(rules, &seed, &mission);
        (mission, waves)
    })
}

#[test]
fn rate_and_capacity_grow_by_level_and_wave() {
    let rules = rules("");
    let mut mission = Mission::new(&rules, &Seed::from(1), Level(3));
    mission.path_lengths = vec![20, 24];
    mission.strength = sameseed_core::defense::Percent::WHOLE;

    // R = 1.1 + 0.3 * 3 - 0.1 * 2, C = 0.035 * 10 * 42, and wave 10 has 1 + 10 + 1 + 7 times that.
    let expected = [0, 10].map(|wave| Defence::expected(&rules.waves, &mission, wave));
    assert_eq!(
        expected[0],
        Defence {
            rate: 1800,
            capacity: 14_700
        }
    );
    assert_eq!(
        expected[1],
        Defence {
            rate: 34_200,
            capacity: 279_300
        }
    );
}

#[test]
fn a_batch_is_as_long_as_the_capacity_allows() {
    let defence = Defence {
        rate: 1300,
        capacity: 14_000,
    };
    let mites = |spacing| Stream::new(&rules(""), "mite".parse().unwrap(), spacing, Paths::only(0));

    // Two seconds apart, each leaves 5 - 2.6: four need 12.2, and a fifth would need 14.6.
    assert_eq!(defence.most_stopped(&mites(40)), 4);
    assert_eq!(defence.load(&mites(40), 4), 12_200);
    // A tenth of a tile apart, each after the first is worth five sixths of a quarter less.
    assert_eq!(defence.load(&mites(2), 2), 5000 + 3958 - 130);
}

#[test]
fn a_wave_brings_at_most_one_new_kind() {
    for (_, waves) in battles(&rules("")) {
        let mut seen = BTreeSet::new();
        for wave in waves {
            let new = wave
                .batches
                .iter()
                .filter(|batch| seen.insert(batch.attacker));
            assert!(new.count() <= 1, "{wave:?}");
        }
    }
}

#[test]
fn waves_nearly_fill_the_capacity_and_never_pass_it() {
    let rules = rules("");
    let mut shares = Vec::new();
    for (mission, waves) in battles(&rules) {
        for (number, wave) in (0..).zip(waves) {
            let whole = Defence::expected(&rules.waves, &mission, number);
            let sharers = if wave.parallel {
                mission.path_lengths.len()
            } else {
                1
            };
            let loads = wave.batches.iter().map(|batch| {
                let stream = Stream::new(
                    &rules,
                    batch.attacker,
                    batch.spacing_ticks.into(),
                    batch.paths,
                );
                whole
                    .shared_among(sharers as i64)
                    .load(&stream, batch.count.into())
            });
            shares.push(loads.sum::<i64>() * 100 / whole.capacity);
        }
    }

    shares.sort_unstable();
    assert!(
        shares[shares.len() / 20] >= 75,
        "{}",
        shares[shares.len() / 20]
    );
    assert!(shares[shares.len() - 1] <= 100);
}

#[test]
fn several_paths_sometimes_send_different_kinds_at_once() {
    let rules = rules("");
    let several = battles(&rules).filter(|(mission, _)| mission.path_lengths.len() > 1);
    let waves: Vec<_> = several.flat_map(|(_, waves)| waves).collect();
    let parallel: Vec<_> = waves.iter().filter(|wave| wave.parallel).collect();

    assert!((20..=35).contains(&(parallel.len() * 100 / waves.len())));
    for Wave { batches, .. } in parallel {
        let kinds: BTreeSet<_> = batches.iter().map(|batch| batch.attacker).collect();
        let paths: BTreeSet<_> = batches
            .iter()
            .flat_map(|batch| batch.paths.iter())
            .collect();
        assert_eq!([kinds.len(), paths.len()], [batches.len(); 2]);
    }
    for length in 1..=3 {
        assert!(
            waves
                .iter()
                .any(|wave| !wave.parallel && wave.batches.len() == length)
        );
    }
}

#[test]
fn extreme_rules_still_give_waves_within_the_limits() {
    for extreme in [
        "waves = { rate = 0, rate_per_level = 0, capacity = 0, most_ticks = 0 }",
        "waves = { rate = 100, rate_per_level = 10, capacity = 1, growth = [10, 10, 10, 10] }",
        "waves = { most_attackers = 1, spacings_ticks = [200], batch_gap_ticks = 200 }",
    ] {
        let rules = rules(extreme);
        for wave in battles(&rules).take(8).flat_map(|(_, waves)| waves) {
            assert!((1..=rules.waves.most_attackers.count()).contains(&wave.count()));
        }
    }
}

#[test]
fn later_battles_open_with_larger_waves_and_the_last_is_a_flood() {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let mean_count = |(level, wave): (u32, usize)| {
        let count = |seed: Seed| {
            let mission = Mission::new(&rules, &seed, Level(level));
            super::generate(&rules, &seed, &mission)[wave].count()
        };
        (0..20).map(Seed::from).map(count).sum::<u32>() / 20
    };
    let [first, sixth, flood] = [(1, 0), (6, 0), (9, 9)].map(mean_count);
    assert!(
        sixth >= 2 * first && flood >= 80,
        "{first}, {sixth}, {flood}"
    );
}
