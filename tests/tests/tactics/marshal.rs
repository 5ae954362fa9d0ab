//! What each side of `tactics-2` makes of each goal.

use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{
    Battle, Command, Deed, Ending, Feature, Floor, Goal, Map, Mission, Prize, Role, Scenario, Site,
    Unit, UnitId,
};
use sameseed_core::{Seed, Side};
use sameseed_tests::tactics::{TACTICIAN, fight, rules};

use crate::PASSIVE;

const MARK: Tile = Tile::new(15, 15);
const VILLAGE: Tile = Tile::new(15, 25);

type Cast<'a> = &'a [(&'a str, [i32; 2])];

/// A battle on plains, with a village. Each side's first unit leads it, and the army's last has a role.
fn battle(goal: Goal, party: Cast, army: Cast, role: Role) -> Battle {
    let (rules, mut rng) = (rules("growth.variation = 0"), Seed::from(1).stream("scene"));
    let mut cast = |first: u16, cast: Cast| -> Vec<(Unit, Tile)> {
        let roll = |(id, (class, tile)): (u16, &(&str, [i32; 2]))| {
            let unit = Unit::roll(&rules, UnitId(id), class.parse().unwrap(), 1, &mut rng);
            (
                Unit {
                    is_leader: id == first,
                    ..unit
                },
                Tile::from(*tile),
            )
        };
        (first..).zip(cast).map(roll).collect()
    };
    let (party, starts): (Vec<_>, _) = cast(0, party).into_iter().unzip();
    let mut ward = cast(UnitId::WARD.0, &[("envoy", [0, 0])]).remove(0).0;
    (ward.is_leader, ward.items) = (false, Vec::new());
    let mut roles = vec![Role::Free; army.len() - 1];
    roles.push(role);

    let mission = Mission {
        goal,
        tile: MARK,
        decree: None,
        sites: vec![Site {
            tile: VILLAGE,
            prize: Prize::Gold(1),
            last_turn: None,
        }],
        arrivals: Vec::new(),
        storm: Vec::new(),
        found: Vec::new(),
    };
    let floor = Floor {
        map: Map::default(),
        mind: PASSIVE,
        enemies: cast(UnitId::FIRST_ENEMY.0, army),
        starts,
        difficulty: Fixed::ZERO,
        scenario: Some(Scenario {
            faction: "wall".parse().unwrap(),
            feature: Feature::Pass,
            mission,
            roles,
            ward: (goal == Goal::Protect).then_some(ward),
        }),
    };
    floor.battle(rules, Seed::from(1), 1, &party)
}

/// The battle after some phases, in which the party is idle unless it `is_led`.
fn after(mut battle: Battle, phases: u32, is_led: bool) -> Battle {
    let mut rng = Seed::from(1).stream("bots");
    for side in [Side(0), Side(1)].into_iter().cycle().take(phases as usize) {
        while battle.side() == side && battle.ending().is_none() {
            let command = match side {
                Side::FIRST if !is_led => Command::EndTurn,
                Side::FIRST => sameseed_ai::tactics::command(&battle, TACTICIAN, &mut rng),
                _ => sameseed_ai::tactics::command(&battle, PASSIVE, &mut rng),
            };
            battle.attempt(&command, &mut Vec::new()).unwrap();
        }
    }
    battle
}

#[test]
fn the_party_makes_for_the_throne_and_the_stairs_and_leaves_nobody_behind() {
    for (goal, ending) in [
        (Goal::Seize, Ending::Seized),
        (Goal::Escape, Ending::Escaped),
    ] {
        let (party, army) = (
            [("lord", [12, 15]), ("defender", [1, 15])],
            [("defender", [29, 0])],
        );
        let ended = fight(
            battle(goal, &party, &army, Role::Guard),
            [TACTICIAN, PASSIVE],
            &Seed::from(1),
        );
        assert_eq!((ended.ending(), ended.party().count()), (Some(ending), 2));
    }
}

#[test]
fn the_enemy_blocks_a_throne_or_stairs_that_the_lord_could_reach() {
    for goal in [Goal::Seize, Goal::Escape] {
        let blocker = |lord| {
            after(
                battle(
                    goal,
                    &[("lord", lord)],
                    &[("axeman", [19, 15])],
                    Role::Guard,
                ),
                2,
                false,
            )
            .piece_at(MARK)
            .is_some()
        };
        assert_eq!([[10, 15], [15, 0]].map(blocker), [true, false]);
    }
}

#[test]
fn the_enemy_takes_an_open_gate_and_the_party_shuts_it_with_its_tougher_unit() {
    let party = [
        ("lord", [3, 15]),
        ("defender", [13, 14]),
        ("archer", [13, 16]),
    ];
    let start = battle(Goal::Hold, &party, &[("axeman", [20, 15])], Role::Free);
    assert_eq!(
        after(start.clone(), 2, false).ending(),
        Some(Ending::GateLost)
    );
    assert_eq!(
        after(start, 1, true).piece_at(MARK).unwrap().unit.id,
        UnitId(1)
    );
}

#[test]
fn the_enemy_goes_past_the_party_for_the_ward_and_the_party_goes_for_its_attacker() {
    let start = battle(
        Goal::Protect,
        &[("lord", [15, 0])],
        &[("axeman", [15, 7])],
        Role::Free,
    );
    assert!(
        !after(start, 4, false)
            .piece(UnitId::WARD)
            .unwrap()
            .is_whole()
    );

    let (party, army) = (
        [("archer", [15, 7])],
        [("defender", [15, 5]), ("defender", [15, 11])],
    );
    let order = sameseed_ai::tactics::command(
        &battle(Goal::Protect, &party, &army, Role::Free),
        TACTICIAN,
        &mut Seed::from(1).stream("bots"),
    );
    assert!(
        matches!(
            order,
            Command::Act {
                deed: Deed::Attack {
                    target: UnitId(60_001),
                    ..
                },
                ..
            }
        ),
        "{order:?}"
    );
}

#[test]
fn a_raider_burns_the_village_and_a_guard_waits_for_the_alarm() {
    let start = |role| {
        battle(
            Goal::Slay,
            &[("lord", [0, 0])],
            &[("shaman", [29, 0]), ("axeman", [24, 25])],
            role,
        )
    };
    assert!(
        after(start(Role::Raider), 4, false)
            .mission()
            .unwrap()
            .sites
            .is_empty()
    );
    let has_left = |phases| {
        after(start(Role::Guard), phases, false)
            .piece_at(Tile::new(24, 25))
            .is_none()
    };
    assert_eq!([4, 6].map(has_left), [false, true]);
}
