//! What is bred.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use sameseed_core::math::Fixed;
use sameseed_core::tactics::{
    Briefing, Feature, Floor, Goal, Ground, Role, Rules, Tactics, Terrain,
};
use sameseed_core::{Game, Options, Seed, Setup};
use sameseed_gen::Generate;
use sameseed_gen::tactics::{Method, difficulty};
use sameseed_tests::Sandbox;
use sameseed_tests::tactics::{
    first_rules, float, rank_correlation, rules, search, toll, wild_floor,
};

fn setup(rules: &Arc<Rules>, seed: u64) -> Setup<Rules> {
    Setup {
        rules: rules.clone(),
        seed: Seed::from(seed),
        options: Options::default(),
    }
}

/// A floor that is asked for alone. The game accepts it.
fn bred(rules: &Arc<Rules>, seed: u64, floor: u32) -> Floor {
    let setup = setup(rules, seed);
    let briefing = Briefing::typical(rules, &setup.seed, floor);
    let floor = Tactics::generate(&setup, &briefing).unwrap();
    if rules.tower.is_some() {
        Tactics::new(&setup).unwrap().check_content(&floor).unwrap();
    }
    floor
}

/// A seed's twelve floors, each bred after those below it.
fn tower(rules: &Arc<Rules>, seed: u64) -> Vec<Arc<Floor>> {
    (1..=12).fold(Vec::new(), |mut floors, floor| {
        let briefing = Briefing {
            earlier: floors.clone(),
            ..Briefing::typical(rules, &Seed::from(seed), floor)
        };
        floors.push(Arc::new(
            search(rules, seed, &briefing, Method::Breeding).floor,
        ));
        floors
    })
}

/// Checks a floor from its letters alone, with none of the generator's code.
fn assert_valid(floor: &Floor) {
    let rows = floor.map.rows();
    let at = |[x, y]: [i32; 2]| {
        rows.get(y as usize)
            .and_then(|row| row.as_bytes().get(x as usize))
            .copied()
    };
    let around = |[x, y]: [i32; 2]| [[x, y - 1], [x + 1, y], [x, y + 1], [x - 1, y]];
    let all = || (0..900).map(|index| [index % 30, index / 30]);
    let is_any = |tile, letters: &[u8]| at(tile).is_some_and(|letter| letters.contains(&letter));

    let mut unreached: BTreeSet<_> = all().filter(|tile| is_any(*tile, b".wrbf")).collect();
    let mut standing = unreached.clone();
    let mut frontier = vec![unreached.pop_first().unwrap()];
    while let Some(tile) = frontier.pop() {
        frontier.extend(
            around(tile)
                .into_iter()
                .filter(|near| unreached.remove(near)),
        );
    }
    assert!(unreached.is_empty(), "{rows:#?}");

    for tile in all().filter(|tile| is_any(*tile, b"rb")) {
        let joined = around(tile)
            .into_iter()
            .filter(|near| is_any(*near, b"rb"))
            .count();
        let is_mouth = around(tile)
            .into_iter()
            .any(|near| matches!(at(near), None | Some(b'~')));
        assert!(
            joined == 2 || (joined < 2 && is_mouth),
            "{tile:?} in {rows:#?}"
        );
        let banks = around(tile).map(|near| is_any(near, b".wf"));
        assert!(at(tile) == Some(b'r') || (banks[0] && banks[2]) || (banks[1] && banks[3]));
    }
    let mut units = floor
        .starts
        .iter()
        .chain(floor.enemies.iter().map(|(_, tile)| tile));
    assert!(units.all(|tile| standing.remove(&[tile.x, tile.y])));
}

/// Each is valid, and has a bridge and a barrier. Nearly all start the army within two moves of the party.
fn check_maps(seeds: Range<u64>) {
    let rules = rules("");
    let game = Tactics::new(&setup(&rules, 1)).unwrap();
    let (count, mut near) = (seeds.clone().count(), 0);
    for (seed, (_, floor)) in seeds.map(|seed| (seed, wild_floor(&rules, seed))) {
        assert_valid(&floor);
        game.check_content(&floor).unwrap();
        let tiles = |wanted: &[Terrain]| {
            floor
                .map
                .select(|terrain| wanted.contains(&terrain))
                .count()
        };
        assert!(
            tiles(&[Terrain::Bridge]) > 0 && tiles(&[Terrain::Sea, Terrain::Mountain]) >= 30,
            "{seed}"
        );

        let from_party = Ground::new(&rules, &floor.map).distances(floor.starts.iter().copied());
        let apart = floor
            .enemies
            .iter()
            .filter_map(|(_, tile)| from_party.cost(*tile))
            .min();
        near += usize::from(matches!(apart, Some(3..=10)));
    }
    assert!(near * 100 >= count * 99, "{near} of {count}");
}

#[test]
fn a_sample_of_maps_is_valid() {
    check_maps(0..300);
}

#[test]
#[ignore = "slow; run it after changing the generator or its rules"]
fn ten_thousand_maps_are_valid() {
    check_maps(0..10_000);
}

#[test]
fn extreme_rules_still_breed_valid_floors() {
    for overrides in [
        "map = { uncrossable = [35, 35], mountains = [100, 100], new_cluster = 100, woods = 60, most_bend = 8 }",
        "map = { uncrossable = [35, 35], mountains = [0, 0], coast = [[0, 0]], bridges = 100, forts = [30, 30] }",
        "army = { size = [40, 40], distance = [30, 30], boss_levels = 20 }\nbreeding = { pairs = 1, widen_by = 0.2 }",
        "difficulty = { even = 10, steepness = 12, unit_base = 100, per_might = 10, per_guard = 10, aggressive = 10, choke_point = 1 }\nbreeding.widen_by = 1",
        "difficulty = { even = 0.01, steepness = 1, passive = 0, aggressive = 0, tactician = 0, ruthless = 0 }\nbreeding.widen_by = 1",
        "difficulty = { even = 0.01, steepness = 1 }\nbreeding = { pairs = 20, widen_every = 10, widen_by = 0.005 }",
    ] {
        for rules in [
            first_rules(overrides),
            rules(&format!("tower.fitness.generations = 2\n{overrides}")),
        ] {
            [1, 9997]
                .into_iter()
                .for_each(|floor| assert_valid(&bred(&rules, 1, floor)));
        }
    }
}

#[test]
fn a_tower_follows_the_curve_and_has_every_goal_three_lords_and_reasons_to_hurry() {
    let rules = rules("");
    let floors = tower(&rules, 7);
    let scenarios: Vec<_> = floors
        .iter()
        .map(|floor| floor.scenario.as_ref().unwrap())
        .collect();
    for (number, floor) in (1..).zip(&floors) {
        assert!(
            float(floor.difficulty - rules.difficulty.target(number)).abs() <= 0.03,
            "{number}"
        );
    }

    let count = |goal| {
        scenarios
            .iter()
            .filter(|scenario| scenario.mission.goal == goal)
            .count()
    };
    assert_eq!(
        [
            Goal::Slay,
            Goal::Seize,
            Goal::Hold,
            Goal::Escape,
            Goal::Protect
        ]
        .map(count),
        [4, 2, 2, 2, 2]
    );
    assert!(
        scenarios
            .windows(2)
            .all(|pair| pair[0].mission.goal != pair[1].mission.goal)
    );
    let lords: Vec<_> = (1..)
        .zip(&scenarios)
        .filter_map(|(number, scenario)| Some((number, scenario.mission.decree?, scenario.faction)))
        .collect();
    let [(4, first, low), (8, second, middle), (12, third, high)] = lords[..] else {
        panic!("{lords:?}");
    };
    assert!(
        first != second
            && second != third
            && first != third
            && BTreeSet::from([low, middle, high]).len() == 3
    );

    for feature in [Feature::Crossing, Feature::Pass, Feature::Stronghold] {
        assert!(scenarios.iter().any(|scenario| scenario.feature == feature));
    }
    assert!(
        scenarios
            .iter()
            .all(|scenario| scenario.mission.sites.len() == 2)
    );
    assert!(
        scenarios
            .iter()
            .filter(|scenario| scenario.roles.contains(&Role::Raider))
            .count()
            >= 6
    );
    assert_eq!(bred(&rules, 7, 6), *floors[5]);
}

#[test]
fn breeding_beats_random_search_with_as_many_tries() {
    let rules = rules("");
    let wins = (50_000..50_010).filter(|seed| {
        let briefing = Briefing::typical(&rules, &Seed::from(*seed), 2);
        let bred = search(&rules, *seed, &briefing, Method::Breeding).tried;
        let by_chance = search(&rules, *seed, &briefing, Method::Chance(bred.len())).tried;
        assert_eq!(bred.len(), by_chance.len());
        bred.iter().min() < by_chance.iter().min()
    });
    assert!(wins.count() >= 8);
}

#[test]
fn the_estimate_ranks_floors_as_the_bot_finds_them() {
    let rules = rules("");
    let floors = (50_000..50_060).map(|seed| wild_floor(&rules, seed));
    let pairs: Vec<_> = floors
        .map(|(briefing, floor)| [float(floor.difficulty), toll(&rules, &briefing, &floor)])
        .collect();
    assert!(
        rank_correlation(&pairs) >= 0.5,
        "{}",
        rank_correlation(&pairs)
    );
    assert_eq!(
        rank_correlation(&[[1.0, 9.0], [2.0, 5.0], [30.0, 4.0]]),
        -1.0
    );
}

#[test]
fn a_player_who_is_thought_better_meets_a_stronger_army() {
    let setup = Setup {
        rules: rules(""),
        seed: Seed::from(1),
        options: Options::default(),
    };
    let ordinary = Briefing::typical(&setup.rules, &setup.seed, 6);
    let [poor, usual, good] = [7, 10, 14].map(|skill| {
        let mut briefing = ordinary.clone();
        briefing.skill = Fixed::ratio(skill, 10);
        let floor = Tactics::generate(&setup, &briefing).unwrap();
        difficulty(&setup.rules, &ordinary, &floor, 0)
    });
    assert!(
        poor * 3 / 2 < usual && usual * 3 / 2 < good,
        "{poor} {usual} {good}"
    );
}

#[test]
fn gen_gives_the_keys_that_scripts_read() {
    let floor = Sandbox::new()
        .run("gen tactics --seed 1 --level 8 --json")
        .ok()
        .json();
    let (lord, rows) = (&floor["units"][0], floor["rows"].as_array().unwrap());
    assert_eq!((rows.len(), floor["target"].as_f64()), (30, Some(0.26)));
    assert!((floor["difficulty"].as_f64().unwrap() - 0.26).abs() < 0.03);
    assert_eq!(
        (&lord["side"], &lord["class"], &lord["level"]),
        (&"player".into(), &"sovereign".into(), &8.into())
    );
    assert!(lord["x"].is_u64() && lord["y"].is_u64());
}
