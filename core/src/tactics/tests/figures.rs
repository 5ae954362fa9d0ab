//! The class table, the formulas, and the forecast against what then happens.

use std::collections::BTreeSet;
use std::string::ToString;

use proptest::prelude::*;

use super::*;

#[test]
fn the_class_table() {
    let rules = rules(PLAIN);
    // Attack, magic, defence, resistance, health, skill, speed and movement.
    for (class, expected) in [
        ("acolyte", [0, 7, 3, 7, 20, 5, 5, 5]),
        ("archer", [5, 0, 3, 5, 15, 5, 7, 5]),
        ("axeman", [7, 0, 3, 5, 25, 3, 5, 5]),
        ("cavalier", [5, 0, 5, 3, 20, 5, 7, 7]),
        ("defender", [3, 0, 7, 5, 25, 5, 3, 4]),
        ("lord", [5, 0, 5, 3, 20, 7, 7, 5]),
        ("shaman", [0, 5, 3, 7, 15, 5, 7, 5]),
        ("swordsman", [7, 0, 5, 3, 20, 5, 5, 5]),
    ] {
        let unit = unit(&rules, 0, class);
        let Stats {
            health,
            attack,
            magic,
            skill,
            speed,
            defence,
            resistance,
        } = unit.stats;
        let movement = unit.kind(&rules).movement.get() as u8;
        assert_eq!(
            [
                attack, magic, defence, resistance, health, skill, speed, movement
            ],
            expected,
            "{class}"
        );
    }
}

#[test]
fn new_units_vary_by_two_and_grow_at_their_rates() {
    let (rules, mut rng) = (rules(""), Seed::from(1).stream("units"));
    let mut roll = |level| Unit::roll(&rules, LORD, key("archer"), level, &mut rng).stats;
    let fresh: BTreeSet<_> = (0..200)
        .map(|_| roll(1))
        .map(|stats| (stats.attack, stats.magic))
        .collect();
    assert_eq!(fresh, (3..=7).map(|attack| (attack, 0)).collect());

    // Twenty levels at 55% add 11 to a speed of 7.
    let speed: u32 = (0..1000).map(|_| u32::from(roll(21).speed)).sum();
    assert_eq!((speed + 250) / 500, 36);
}

#[test]
fn the_formulas() {
    let rules = rules("growth.variation = 0");
    let blows = |[ours, theirs]: [&str; 2], weapon, terrain, steps| {
        let mut units = [unit(&rules, 0, ours), unit(&rules, 1, theirs)];
        units[0].items = [Item::new(&rules, key(weapon))].into();
        let stances = [
            Stance::new(&rules, &units[0], 1, Terrain::Plains, None),
            Stance::new(&rules, &units[1], 1, terrain, None),
        ];
        let Blows {
            count,
            damage,
            critical_damage,
            accuracy,
            critical,
            ..
        } = stances[0].blows(&rules, &stances[1], steps);
        [count.into(), damage, critical_damage, accuracy, critical]
    };

    // 7 + 8 - 5 - 1 damage; 75 + 3 - 7 - 1 accuracy; half of 3 skill.
    assert_eq!(
        blows(["axeman", "lord"], "iron_axe", Terrain::Woods, 1),
        [1, 9, 27, 70, 1]
    );
    // Magic meets resistance: 7 + 9 - 5 - 2; 75 + 5 - 3 - 2; 10 + 2.
    assert_eq!(
        blows(["acolyte", "defender"], "thunder", Terrain::Fort, 2),
        [1, 9, 27, 75, 12]
    );
    // A lead of 4 in speed strikes twice, and no damage is less than none.
    assert_eq!(
        blows(["lord", "defender"], "bronze_sword", Terrain::Fort, 1),
        [2, 0, 0, 97, 3]
    );
    assert_eq!(
        blows(["acolyte", "defender"], "ember", Terrain::Plains, 1)[3],
        100
    );
    assert_eq!(
        blows(["lord", "defender"], "bronze_sword", Terrain::Plains, 2),
        [0; 5]
    );
    assert_eq!(
        blows(["shaman", "lord"], "mending_staff", Terrain::Plains, 1),
        [0; 5]
    );
}

#[test]
fn the_curve_is_a_rising_saw_tooth_without_end() {
    let rules = rules("");
    let targets =
        [1, 4, 5, 8, 9, 12, 13, 20, 9999].map(|floor| rules.difficulty.target(floor).scale(100));
    assert_eq!(targets, [2, 14, 7, 26, 16, 35, 25, 53, 95]);
}

#[test]
fn a_mistake_in_the_rules_is_named_with_its_place() {
    for (mistake, message) in [
        (
            "classes.lord.weapon = 'ember'",
            "classes.lord.weapon: the class cannot wield it",
        ),
        (
            "classes.defender.movement = 3",
            "classes.defender.movement: it must be enough",
        ),
        (
            "party.classes = [['king']]",
            "party.classes[0]: there is no king",
        ),
        ("map.forts = [9, 2]", "map.forts: the least must not"),
        (
            "breeding.widen_by = 0",
            "breeding.widen_by: it must be at least",
        ),
        ("difficulty.curve = [0.1]", "difficulty.period"),
        ("terrain.sea.cost = 1", "unknown field `sea`"),
    ] {
        let error = RulesRef::overridden::<Rules>(mistake)
            .unwrap_err()
            .to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// A duel between two random units, the attacker with nearly spent weapons.
fn duel(rules: &Arc<Rules>, cast: u64, dice: u64) -> Battle {
    let mut rng = Seed::from(cast).stream("duel");
    let mut fighter = |id, side, x| {
        let class = rules.random_class(&mut rng);
        let mut unit = Unit::roll(rules, id, class, rng.range(1..=12) as u8, &mut rng);
        unit.items[0].uses = rng.range(1..=3) as u8;
        let health = rng.range(1..=unit.stats.health.into()) as u8;
        Piece {
            health,
            ..Piece::new(unit, side, Tile::new(x, 0))
        }
    };
    let pieces = [
        fighter(SOLDIER, Side::FIRST, 0),
        fighter(BOSS, ENEMY, 1 + cast as i32 % 2),
    ];
    Battle::new(
        rules.clone(),
        Seed::from(dice),
        1,
        map(&["wf."]),
        pieces.into(),
    )
}

proptest! {
    #![proptest_config(crate::seeded_cases(60))]

    #[test]
    fn fights_go_as_often_each_way_as_their_forecast_says(cast in 0..100_000_u64) {
        const FIGHTS: u64 = 400;
        let (rules, command) = (rules(""), attack(SOLDIER, [0, 0], BOSS));
        let start = duel(&rules, cast, 0);
        prop_assume!(start.check(&command).is_ok());
        let outcomes = start.forecast(&start.pieces()[0], Tile::ORIGIN, Slot(0), &start.pieces()[1]).outcomes();
        prop_assert_eq!(outcomes.iter().map(|(chance, _)| chance).sum::<u64>(), Forecast::CERTAIN);

        let result = |dice| {
            let (mut battle, mut events) = (duel(&rules, cast, dice), Vec::new());
            let mut health = [0, 1].map(|nth| battle.pieces()[nth].health);
            battle.attempt(&command, &mut events).unwrap();
            for event in events {
                if let Event::Struck { target, health: left, .. } = event {
                    health[usize::from(target == BOSS)] = left;
                }
            }
            health
        };
        let results: Vec<_> = (0..FIGHTS).map(result).collect();
        for health in results.iter().collect::<BTreeSet<_>>() {
            let chance: u64 = outcomes.iter().filter(|(_, left)| left == health).map(|(chance, _)| chance).sum();
            let seen = results.iter().filter(|other| *other == health).count() as u64;
            prop_assert!(chance > 0 && seen.abs_diff(chance * FIGHTS / Forecast::CERTAIN) <= 40);
        }
    }
}

#[test]
fn mean_damage_counts_misses_and_critical_hits() {
    let blows = Blows {
        count: 2,
        damage: 5,
        critical_damage: 15,
        accuracy: 80,
        critical: 10,
        siphons: false,
    };
    assert_eq!(blows.mean(), 960);
}

#[test]
fn a_map_with_a_tile_behind_mountains_is_not_connected() {
    assert!(map(&[".^", ".^"]).is_connected());
    assert!(!map(&[".^", "^^"]).is_connected());
}

#[test]
fn a_range_within_any_greater_cost_is_all_of_it() {
    let range = Ground::new(&rules(""), &map(&[])).distances([Tile::ORIGIN]);

    assert_eq!(range.within(0).count(), 1);
    assert_eq!(range.within(u32::MAX), range.tiles());
}
