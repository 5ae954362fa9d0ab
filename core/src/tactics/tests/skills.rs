//! The triangle, weapons' traits, items, skills and decrees, and the perils that they come to.

use super::tower::Draft;
use super::*;

const ALLY: UnitId = UnitId(1);
const HERE: [i32; 2] = [5, 5];
const THERE: [i32; 2] = [6, 5];

fn duel(overrides: &str, ours: &str, theirs: &str) -> Draft {
    Draft::new(overrides, Goal::Slay, &[(ours, HERE)], &[(theirs, THERE)])
}

/// The blows when the Lord attacks the captain from a tile.
fn blows(draft: &Draft, from: [i32; 2]) -> Vec<(UnitId, u8)> {
    draft.begin().give(attack(LORD, from, BOSS)).blows()
}

/// The same, with another weapon in the hands of a Lord of some class.
fn armed(class: &str, weapon: &str, theirs: &str) -> Vec<(UnitId, u8)> {
    let overrides = std::format!("classes.{class}.weapon = '{weapon}'\nweapons.{weapon}.hit = 300");
    blows(&duel(&overrides, class, theirs), HERE)
}

#[test]
fn the_triangle_adds_and_takes_two_and_a_mirror_turns_it_about() {
    // With no triangle they would be 5 and 7, and 3 and 4.
    assert_eq!(
        blows(&duel("", "lord", "axeman"), HERE),
        [(LORD, 7), (BOSS, 5)]
    );
    assert_eq!(
        blows(&duel("", "lord", "cavalier"), HERE),
        [(LORD, 1), (BOSS, 6)]
    );
    assert_eq!(
        blows(&duel("", "lord", "axeman").under(Decree::Mirror), HERE),
        [(LORD, 1), (BOSS, 11)]
    );
    assert_eq!(
        armed("lord", "hook_sword", "cavalier"),
        [(LORD, 8), (BOSS, 2)]
    );
}

#[test]
fn each_weapon_has_its_price() {
    assert_eq!(
        armed("lord", "steel_sword", "cavalier"),
        [(LORD, 8), (BOSS, 6), (BOSS, 6)]
    );
    assert_eq!(
        armed("lord", "parrying_sword", "cavalier"),
        [(LORD, 1), (BOSS, 3)]
    );
    assert_eq!(
        armed("lord", "estoc", "defender"),
        [(LORD, 8), (BOSS, 4), (LORD, 8)]
    );
    assert_eq!(
        armed("lord", "mithril_sword", "cavalier"),
        [(LORD, 3), (LORD, 3), (BOSS, 6)]
    );
    assert_eq!(blows(&duel("", "lord", "archer"), HERE), [(LORD, 5)]);
    assert_eq!(
        duel("", "archer", "lord")
            .begin()
            .attempt(attack(LORD, HERE, BOSS)),
        Err(Refusal::OutOfRange)
    );
}

#[test]
fn only_a_keen_weapon_or_class_strikes_critically_and_never_the_stalwart() {
    let critical = |overrides, ours, theirs| {
        let scene = duel(overrides, ours, theirs).begin();
        let forecast =
            scene
                .battle()
                .forecast(scene.piece(LORD), HERE.into(), Slot(0), scene.piece(BOSS));
        (forecast.blows[0].critical, forecast.blows[0].count)
    };
    assert_eq!(critical("", "lord", "defender"), (0, 2));
    assert_eq!(
        critical("classes.lord.weapon = 'keen_sword'", "lord", "defender"),
        (33, 2)
    );
    assert_eq!(critical("", "duellist", "defender"), (29, 2));
    assert_eq!(critical("", "duellist", "bastion"), (0, 1));
}

#[test]
fn an_attackers_skill_goes_by_how_it_comes() {
    let first = |ours, start, from| {
        blows(
            &Draft::new("", Goal::Slay, &[(ours, start)], &[("shaman", THERE)]),
            from,
        )[0]
        .1
    };
    assert_eq!(
        [[2, 5], [1, 5]].map(|start| first("cavalier", start, HERE)),
        [6, 9]
    );
    assert_eq!(
        [[3, 5], [4, 5]].map(|start| first("archer", start, [4, 5])),
        [7, 10]
    );

    let flanked = |tile| {
        blows(
            &Draft::new(
                "",
                Goal::Slay,
                &[("outrider", HERE), ("shaman", tile)],
                &[("shaman", THERE)],
            ),
            HERE,
        )[0]
        .1
    };
    assert_eq!([[8, 5], [7, 5]].map(flanked), [8, 11]);
}

#[test]
fn the_badly_hurt_rage_and_are_finished() {
    let scene = duel("", "headsman", "shaman").begin();
    let damage = |ours, theirs| {
        let [ours, theirs] = [(LORD, ours), (BOSS, theirs)].map(|(id, health)| Piece {
            health,
            ..scene.piece(id).clone()
        });
        scene
            .battle()
            .forecast(&ours, HERE.into(), Slot(0), &theirs)
            .blows[0]
            .damage
    };
    assert_eq!([damage(15, 8), damage(14, 8), damage(15, 7)], [11, 15, 15]);
}

#[test]
fn allies_inspire_shield_and_renew_those_beside_them() {
    let beside = |ally, tile| {
        Draft::new(
            "",
            Goal::Slay,
            &[("axeman", HERE), (ally, tile)],
            &[("axeman", THERE)],
        )
    };
    assert_eq!(blows(&beside("lord", [3, 5]), HERE), [(LORD, 9), (BOSS, 9)]);
    assert_eq!(
        blows(&beside("lord", [4, 5]), HERE),
        [(LORD, 11), (BOSS, 9)]
    );
    assert_eq!(
        blows(&beside("defender", [4, 5]), HERE),
        [(LORD, 9), (BOSS, 7)]
    );

    let mut scene = beside("shaman", [4, 5]).begin();
    scene
        .give(attack(LORD, HERE, BOSS))
        .give(Command::EndTurn)
        .give(Command::EndTurn);
    assert_eq!(scene.piece(LORD).health, 25 - 9 + 3);
}

#[test]
fn a_riposte_comes_first_and_a_siphon_gives_back_half_as_forecast() {
    let mut scene = duel("weapons.ember.hit = 300", "acolyte", "swordsman").begin();
    let forecast =
        scene
            .battle()
            .forecast(scene.piece(LORD), HERE.into(), Slot(0), scene.piece(BOSS));
    assert_eq!(
        scene.give(attack(LORD, HERE, BOSS)).blows(),
        [(BOSS, 7), (LORD, 6)]
    );
    assert_eq!([LORD, BOSS].map(|id| scene.piece(id).health), [16, 14]);
    assert_eq!(forecast.outcomes(), [(Forecast::CERTAIN, [16, 14])]);
}

#[test]
fn striders_ignore_the_ground_and_shadows_the_foe() {
    let reaches = |class| {
        let mut draft = Draft::new("", Goal::Slay, &[(class, [0, 0])], &[("axeman", [0, 1])]);
        draft.floor.map = map(&[".www..", ".^^^..", ".^"]);
        let scene = draft.begin();
        [[5, 0], [0, 2]].map(|tile| {
            scene
                .battle()
                .destinations(scene.piece(LORD))
                .contains(tile.into())
        })
    };
    assert_eq!(
        ["lord", "druid", "shadow"].map(reaches),
        [[false, false], [true, false], [false, true]]
    );
}

#[test]
fn each_decree_changes_its_rule() {
    let under = |decree| duel("", "lord", "axeman").under(decree);
    assert_eq!(blows(&under(Decree::Truce), HERE), [(LORD, 7)]);
    assert_eq!(
        under(Decree::Thirst)
            .begin()
            .give(attack(LORD, HERE, BOSS))
            .piece(BOSS)
            .health,
        25 - 7 + 2
    );
    let scene = under(Decree::Haste).begin();
    assert_eq!(
        [LORD, BOSS].map(|id| scene.battle().movement(scene.piece(id))),
        [5, 7]
    );

    let shielded = |tile| {
        Draft::new(
            "",
            Goal::Slay,
            &[("lord", HERE)],
            &[("axeman", THERE), ("archer", tile)],
        )
        .under(Decree::Aegis)
    };
    assert_eq!(
        [[8, 5], [9, 5]].map(|tile| blows(&shielded(tile), HERE)[0].1),
        [1, 7]
    );
}

#[test]
fn items_heal_blast_and_rouse_and_are_used_up() {
    let party = [("lord", HERE), ("axeman", [6, 6])];
    let mut scene = Draft::new(
        "tower.camp.kit = ['horn', 'firepot', 'salve']",
        Goal::Slay,
        &party,
        &[("defender", THERE)],
    )
    .begin();
    let using = |slot, target| {
        act(
            LORD,
            HERE,
            Deed::Use {
                target,
                slot: Slot(slot),
            },
        )
    };
    assert_eq!(
        [
            using(0, BOSS),
            using(1, ALLY),
            using(2, ALLY),
            using(3, LORD)
        ]
        .map(|command| scene.attempt(command)),
        [
            Refusal::NotAnItem,
            Refusal::YetToAct,
            Refusal::NotAnEnemy,
            Refusal::Unhurt
        ]
        .map(Err)
    );

    scene.give(attack(ALLY, [6, 6], BOSS)).give(using(1, ALLY));
    assert_eq!(
        (scene.battle().side(), scene.piece(LORD).unit.items.len()),
        (Side::FIRST, 3)
    );
    scene
        .give(act(ALLY, [5, 6], Deed::Wait))
        .give(Command::EndTurn);
    assert_eq!(scene.give(using(1, BOSS)).piece(BOSS).health, 25 - 7 - 8);
    scene.give(Command::EndTurn).give(Command::EndTurn);
    assert!(!scene.piece(ALLY).is_whole() && scene.give(using(2, ALLY)).piece(ALLY).is_whole());
}

/// The Lord's peril in a corridor, with the enemy to the east.
fn in_a_corridor(overrides: &str, party: Cast, army: Cast) -> ([u32; 2], usize, bool) {
    let mut draft = Draft::new(overrides, Goal::Slay, party, army);
    draft.floor.map = map(&[".........", "^^^^^^^^."]);
    let perils = draft.begin().battle().perils();
    let peril = perils.of(LORD).unwrap();
    (
        [peril.damage, peril.usual_damage],
        peril.strikers.len(),
        peril.is_deadly,
    )
}

#[test]
fn attackers_that_need_one_tile_count_once_unless_the_first_may_die_there() {
    let (lord, army) = (
        [("lord", [0, 0])],
        [("axeman", [2, 0]), ("axeman", [4, 0]), ("archer", [5, 0])],
    );
    assert_eq!(in_a_corridor("", &lord, &army), ([5 + 5; 2], 3, false));
    assert_eq!(
        in_a_corridor("classes.axeman.stats.health = 7", &lord, &army),
        ([5 + 5 + 5, 5 + 5], 3, false)
    );
}

#[test]
fn a_companion_shields_the_lord_only_if_it_is_sure_to_live() {
    let (party, army) = (
        [("lord", [0, 0]), ("shaman", [1, 0])],
        [("axeman", [2, 0]), ("axeman", [4, 0])],
    );
    assert_eq!(in_a_corridor("", &party, &army), ([0, 0], 0, false));
    let frail = "classes = { shaman.stats.health = 9, lord.stats.health = 5 }";
    assert_eq!(in_a_corridor(frail, &party, &army), ([5, 0], 2, true));
}

#[test]
fn the_worst_after_an_attack_is_a_miss_unless_the_kill_is_certain() {
    let after = |hit: u32| {
        let overrides =
            std::format!("weapons.bronze_sword.hit = {hit}\nclasses.axeman.stats.health = 7");
        let battle = duel(&overrides, "lord", "axeman")
            .begin()
            .battle()
            .at_worst_after(&attack(LORD, HERE, BOSS));
        [LORD, BOSS].map(|id| battle.piece(id).map(|piece| piece.health))
    };
    assert_eq!(
        [after(50), after(300)],
        [[Some(15), Some(7)], [Some(20), None]]
    );
}
