//! Moving, fighting, healing and trading.

use super::*;

const FAR: [i32; 2] = [20, 20];

#[test]
fn movement_pays_for_terrain_and_passes_allies_but_not_foes() {
    let picture = [".wb.r.", ".^^^^^", ".~", ".^", ".^"];
    let scene = Scene::new(
        "",
        &picture,
        &[("lord", [0, 0]), ("archer", [0, 1])],
        &[("axeman", [0, 3])],
    );
    let range = scene.battle().range(scene.piece(LORD));

    assert_eq!(
        [0, 1, 2, 3, 4].map(|x| range.cost(Tile::new(x, 0))),
        [Some(0), Some(2), Some(4), Some(5), None]
    );
    assert_eq!(
        [1, 2, 3, 4].map(|y| range.cost(Tile::new(0, y))),
        [Some(1), Some(2), None, None]
    );
    assert_eq!(
        range.path(Tile::new(0, 2)),
        [[0, 0], [0, 1], [0, 2]].map(Tile::from)
    );
    assert!(
        !scene
            .battle()
            .destinations(scene.piece(LORD))
            .contains(Tile::new(0, 1))
    );
}

#[test]
fn each_bad_order_is_refused_for_its_own_reason() {
    let (shaman, heal) = (UnitId(1), |target| Deed::Heal {
        target,
        slot: Slot(0),
    });
    let mut scene = Scene::new(
        "",
        &[],
        &[("lord", [0, 0]), ("shaman", [1, 0])],
        &[("axeman", [0, 3])],
    );
    for (command, refusal) in [
        (act(UnitId(9), [0, 0], Deed::Wait), Refusal::NoSuchUnit),
        (act(BOSS, [0, 3], Deed::Wait), Refusal::NotYours),
        (act(LORD, [1, 0], Deed::Wait), Refusal::Occupied),
        (act(LORD, [6, 0], Deed::Wait), Refusal::TooFar),
        (attack(LORD, [i32::MIN, i32::MAX], BOSS), Refusal::TooFar),
        (attack(LORD, [0, 1], BOSS), Refusal::OutOfRange),
        (attack(LORD, [0, 0], shaman), Refusal::NotAnEnemy),
        (attack(shaman, [0, 2], BOSS), Refusal::NotAWeapon),
        (
            act(
                LORD,
                [0, 2],
                Deed::Attack {
                    target: BOSS,
                    slot: Slot(1),
                },
            ),
            Refusal::NoSuchItem,
        ),
        (act(LORD, [0, 0], heal(shaman)), Refusal::NotAStaff),
        (act(shaman, [1, 0], heal(shaman)), Refusal::NotAnAlly),
        (act(shaman, [1, 0], heal(LORD)), Refusal::Unhurt),
        (Command::Climb, Refusal::NotInCamp),
        (Command::Rewind, Refusal::NothingToRewind),
    ] {
        assert_eq!(scene.attempt(command), Err(refusal), "{command:?}");
    }
    let wait = act(LORD, [0, 0], Deed::Wait);
    assert_eq!(scene.give(wait).attempt(wait), Err(Refusal::HasActed));
}

#[test]
fn the_defender_strikes_back_and_then_the_faster_again() {
    let sword = "classes.defender = { wields = ['sword'], weapon = 'bronze_sword' }";
    let mut scene = Scene::new(sword, &[], &[("lord", [0, 0])], &[("defender", [2, 0])]);
    assert_eq!(
        scene.give(attack(LORD, [1, 0], BOSS)).blows(),
        [(LORD, 1), (BOSS, 1), (LORD, 1)]
    );
    assert_eq!(
        scene.give(attack(BOSS, [2, 0], LORD)).blows(),
        [(BOSS, 1), (LORD, 1), (LORD, 1)]
    );

    let lord = &scene.piece(LORD).unit;
    assert_eq!(
        (lord.experience, lord.items[0].uses, scene.battle().turn()),
        (20, 46, 2)
    );
}

#[test]
fn nobody_strikes_back_from_out_of_range_or_when_dead_or_with_a_broken_weapon() {
    let mut scene = Scene::new(
        "weapons.bronze_bow.hit = 300",
        &[],
        &[("archer", [0, 0])],
        &[("swordsman", [2, 0])],
    );
    assert_eq!(scene.give(attack(LORD, [0, 0], BOSS)).blows(), [(LORD, 3)]);

    let mut scene = Scene::new(
        "classes.swordsman.stats.health = 3",
        &[],
        &[("lord", [0, 0])],
        &[("lord", FAR), ("swordsman", [1, 0])],
    );
    assert_eq!(
        scene.give(attack(LORD, [0, 0], SOLDIER)).blows(),
        [(LORD, 3)]
    );
    assert_eq!(
        (
            scene.battle().piece(SOLDIER),
            scene.piece(LORD).unit.experience
        ),
        (None, 25)
    );

    let brittle = "weapons.bronze_sword.uses = 1\nclasses.shaman.stats.speed = 0";
    let mut scene = Scene::new(brittle, &[], &[("lord", [0, 0])], &[("shaman", [1, 0])]);
    assert_eq!(scene.give(attack(LORD, [0, 0], BOSS)).blows(), [(LORD, 5)]);
    assert!(scene.events.contains(&Event::Broke {
        unit: LORD,
        weapon: key("bronze_sword")
    }));
}

#[test]
fn staves_and_forts_heal_no_further_than_full_health() {
    let party = [("lord", [0, 0]), ("shaman", [0, 1])];
    let mut scene = Scene::new(
        "classes.swordsman.stats.attack = 18",
        &["f"],
        &party,
        &[("swordsman", [1, 0])],
    );
    scene
        .give(Command::EndTurn)
        .give(attack(BOSS, [1, 0], LORD));
    assert_eq!(scene.piece(LORD).health, 20 - 14 + 4);

    scene.give(act(
        UnitId(1),
        [0, 1],
        Deed::Heal {
            target: LORD,
            slot: Slot(0),
        },
    ));
    assert_eq!(
        (
            scene.piece(LORD).health,
            scene.piece(UnitId(1)).unit.experience
        ),
        (10 + 9, 10)
    );
    assert_eq!(
        scene
            .give(Command::EndTurn)
            .give(Command::EndTurn)
            .piece(LORD)
            .health,
        20
    );
}

#[test]
fn a_level_raises_stats_and_starts_the_experience_afresh() {
    let quick = "growth.per_level = 3\nclasses.lord.growth = { health = 100, attack = 100, skill = 0, speed = 0, defence = 0, resistance = 0 }";
    let mut scene = Scene::new(quick, &[], &[("lord", [0, 0])], &[("shaman", [1, 0])]);
    let lord = scene.give(attack(LORD, [0, 0], BOSS)).piece(LORD);
    assert_eq!(
        (
            lord.unit.level,
            lord.unit.experience,
            lord.health,
            lord.unit.stats.attack
        ),
        (2, 0, 21, 6)
    );
}

#[test]
fn a_traded_weapon_can_be_taken_up_only_by_a_class_that_wields_it() {
    let party = [("lord", [0, 0]), ("cavalier", [1, 0]), ("archer", [5, 5])];
    let (cavalier, swap) = (UnitId(1), |give, take| {
        Deed::Trade(Swap {
            with: UnitId(1),
            give,
            take,
        })
    });
    let mut scene = Scene::new("", &[], &party, &[("axeman", FAR)]);
    assert_eq!(
        scene.attempt(act(LORD, [0, 1], swap(Some(Slot(0)), None))),
        Err(Refusal::OutOfRange)
    );
    assert_eq!(
        scene.attempt(act(LORD, [0, 0], swap(None, None))),
        Err(Refusal::NothingToTrade)
    );

    scene
        .give(act(LORD, [0, 0], swap(Some(Slot(0)), None)))
        .give(Command::Equip {
            unit: cavalier,
            slot: Slot(1),
        });
    let carried: Vec<_> = scene
        .piece(cavalier)
        .unit
        .items
        .iter()
        .map(|item| item.weapon)
        .collect();
    assert_eq!(carried, ["bronze_sword", "bronze_lance"].map(key));

    scene
        .give(Command::EndTurn)
        .give(Command::EndTurn)
        .give(act(LORD, [0, 0], swap(None, Some(Slot(1)))));
    scene.give(Command::EndTurn).give(Command::EndTurn);
    assert_eq!(
        scene.attempt(Command::Equip {
            unit: LORD,
            slot: Slot(0)
        }),
        Err(Refusal::CannotWield)
    );
    assert_eq!(scene.battle().threat(scene.piece(LORD)).count(), 0);
}
