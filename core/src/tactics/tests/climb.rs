//! Winning and losing, rewinding, the camp, and what a floor may hold.

use std::string::ToString;

use super::*;

const FRAIL: &str = "classes.shaman.stats.health = 1";

/// A camp after one blow, with the Lord and an archer.
fn camp(overrides: &str) -> Scene {
    let party = [("lord", [0, 0]), ("archer", [5, 5])];
    let mut scene = Scene::new(
        &std::format!("{FRAIL}\n{overrides}"),
        &[],
        &party,
        &[("shaman", [1, 0])],
    );
    scene.give(attack(LORD, [0, 0], BOSS));
    scene
}

#[test]
fn a_floor_is_won_by_its_boss_or_by_a_rout_which_pays_more() {
    let mut scene = Scene::new(
        FRAIL,
        &[],
        &[("lord", [0, 0])],
        &[("shaman", [1, 0]), ("axeman", [9, 9])],
    );
    assert_eq!(
        scene.give(attack(LORD, [0, 0], BOSS)).battle().ending(),
        Some(Ending::LeaderSlain(Side::FIRST))
    );
    assert_eq!(
        (scene.game.progress().gold, scene.game.party()[0].experience),
        (250, 5 + 40 + 50)
    );

    let scene = camp("");
    assert_eq!(
        (scene.battle().ending(), scene.game.progress().gold),
        (Some(Ending::Rout(Side::FIRST)), 400)
    );
    assert_eq!(
        scene.game.summary().to_string(),
        "unfinished, floors 1, party 2, enemies 0, kills 1, losses 0, gold 400"
    );
}

#[test]
fn the_dead_stay_dead_and_a_costly_floor_lowers_the_estimate_of_skill() {
    let party = [("lord", [0, 0]), ("shaman", [5, 5])];
    let mut scene = Scene::new(
        FRAIL,
        &[],
        &party,
        &[("shaman", [1, 0]), ("swordsman", [5, 6])],
    );
    scene
        .give(Command::EndTurn)
        .give(attack(SOLDIER, [5, 6], UnitId(1)))
        .give(Command::EndTurn)
        .give(attack(LORD, [0, 0], BOSS));
    assert_eq!(
        (scene.game.party().len(), scene.game.progress().losses),
        (1, 1)
    );

    // Half the party and a 21st of its health, against a difficulty of a tenth.
    let skill = |scene: &Scene| scene.game.progress().skill.unwrap().scale(1000);
    assert_eq!(
        (
            scene.battle().toll().scale(1000),
            skill(&scene),
            skill(&camp(""))
        ),
        (505, 757, 1060)
    );
}

#[test]
fn a_rewind_goes_back_a_turn_and_does_not_roll_the_dice_again() {
    let party = [("lord", [0, 0]), ("axeman", [1, 1])];
    let mut scene = Scene::new(
        "weapons.bronze_axe.hit = 50",
        &[],
        &party,
        &[("defender", [1, 0])],
    );
    let (start, blow) = (
        scene.battle().pieces().to_vec(),
        attack(UnitId(1), [1, 1], BOSS),
    );
    let first = scene.give(blow).events.clone();
    assert_eq!(scene.give(Command::Rewind).battle().pieces(), start);

    scene.give(act(LORD, [0, 1], Deed::Wait)).give(blow);
    assert_eq!(scene.events[..first.len()], first);
    assert_eq!(
        scene.game.check(ENEMY, &Command::Rewind),
        Err(Refusal::NotYours)
    );

    (0..5).for_each(|_| _ = scene.give(Command::EndTurn));
    let turns = [(); 2].map(|()| scene.give(Command::Rewind).battle().turn());
    assert_eq!(
        (turns, scene.attempt(Command::Rewind)),
        ([3, 2], Err(Refusal::NoRewinds))
    );
}

#[test]
fn the_climb_ends_with_the_lord_unless_there_is_a_rewind() {
    let doomed = "classes.lord.stats.health = 1\ncombat.rewinds = 1";
    let mut scene = Scene::new(
        doomed,
        &[],
        &[("lord", [0, 0]), ("archer", [9, 9])],
        &[("swordsman", [1, 0])],
    );
    let fall = |scene: &mut Scene| {
        scene
            .give(Command::EndTurn)
            .give(attack(BOSS, [1, 0], LORD))
            .game
            .progress()
            .phase
    };

    assert_eq!(fall(&mut scene), Phase::Fallen);
    assert_eq!(scene.attempt(Command::EndTurn), Err(Refusal::BattleOver));
    assert_eq!(fall(scene.give(Command::Rewind)), Phase::Lost);
    assert_eq!(scene.game.awaits(), Awaits::Nothing);
}

#[test]
fn a_floor_is_lost_at_the_turn_limit() {
    let mut scene = Scene::new(
        "combat.turn_limit = 2",
        &[],
        &[("lord", [0, 0])],
        &[("swordsman", [9, 9])],
    );
    (0..4).for_each(|_| _ = scene.give(Command::EndTurn));
    assert_eq!(
        (scene.battle().ending(), scene.battle().toll()),
        (Some(Ending::OutOfTime), Fixed::ONE)
    );
}

#[test]
fn the_camp_buys_sells_and_hires() {
    let (mut scene, buy) = (camp("party.most = 3"), |weapon| Command::Buy {
        unit: LORD,
        weapon: key(weapon),
    });
    assert_eq!(scene.attempt(buy("steel_sword")), Err(Refusal::NotForSale));
    assert_eq!(scene.attempt(buy("iron_axe")), Err(Refusal::CannotWield));
    assert_eq!(
        scene.give(buy("iron_sword")).attempt(buy("iron_sword")),
        Err(Refusal::TooPoor(80))
    );

    // The bronze sword has 49 of its 50 uses, and sells for half of that share of 120.
    let sell = |slot| Command::Sell {
        unit: LORD,
        slot: Slot(slot),
    };
    assert_eq!(
        scene.give(sell(1)).give(sell(0)).game.progress().gold,
        160 + 58 + 120
    );
    scene.give(Command::Recruit(UnitId(3)));
    assert_eq!(
        (scene.game.party()[2].id, scene.game.progress().gold),
        (UnitId(3), 8)
    );
    assert_eq!(
        scene.attempt(Command::Recruit(UnitId(2))),
        Err(Refusal::PartyFull)
    );

    let Awaits::Content(briefing) = scene.give(Command::Climb).game.awaits() else {
        panic!("the next floor is awaited");
    };
    assert_eq!((briefing.floor, briefing.party.len()), (2, 3));
}

#[test]
fn nobody_comes_to_camp_and_is_left_unarmed() {
    let scene = camp("weapons.bronze_sword.uses = 1");
    assert!(scene.events.contains(&Event::Bought {
        unit: LORD,
        weapon: key("bronze_sword"),
        gold: 0
    }));
}

#[test]
fn each_flaw_in_a_floor_is_refused() {
    type Edit = fn(&mut Floor);
    let rules = rules("");
    let sound = floor(
        &rules,
        &["..^"],
        &[("lord", [0, 0])],
        &[("axeman", [5, 5]), ("archer", [6, 6])],
    );
    let flaws: [(Edit, &str); 11] = [
        (|floor| floor.enemies.clear(), "no enemies"),
        (|floor| floor.starts.clear(), "number of starts"),
        (|floor| floor.difficulty = Fixed::from(2), "difficulty"),
        (
            |floor| floor.enemies[1].0.is_leader = true,
            "no boss or several",
        ),
        (|floor| floor.enemies[1].0.id = LORD, "numbered"),
        (
            |floor| floor.enemies[1].0.class = key("dragon"),
            "class is unknown",
        ),
        (|floor| floor.enemies[1].0.items[0].uses = 0, "wrong uses"),
        (|floor| floor.enemies[1].1 = Tile::ORIGIN, "tile of its own"),
        (
            |floor| floor.enemies[1].1 = Tile::new(2, 0),
            "tile of its own",
        ),
        (|floor| floor.starts[0].x = i32::MIN, "tile of its own"),
        (|floor| floor.map = map(&["..^", "^^"]), "cannot be reached"),
    ];

    assert_eq!(sound.check(&rules, 1), Ok(()));
    for (edit, reason) in flaws {
        let mut floor = sound.clone();
        edit(&mut floor);
        assert!(
            floor.check(&rules, 1).unwrap_err().contains(reason),
            "{reason}"
        );
    }
}
