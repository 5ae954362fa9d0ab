//! Goals, sites, reinforcements and lightning.

use super::tower::{Draft, MARK};
use super::*;

const FAR: (&str, [i32; 2]) = ("axeman", [20, 20]);

fn pass(scene: &mut Scene) -> &mut Scene {
    scene.give(Command::EndTurn).give(Command::EndTurn)
}

#[test]
fn only_the_lord_seizes_and_a_captains_death_does_not_end_that_battle() {
    let (party, army) = (
        [("lord", [0, 0]), ("axeman", [0, 1])],
        [("archer", [1, 1]), FAR],
    );
    let mut scene = Draft::new(
        "classes.archer.stats.health = 1",
        Goal::Seize,
        &party,
        &army,
    )
    .begin();
    assert_eq!(
        scene.attempt(act(UnitId(1), MARK, Deed::Claim)),
        Err(Refusal::NothingHere)
    );
    assert_eq!(
        scene
            .give(attack(UnitId(1), [0, 1], BOSS))
            .battle()
            .ending(),
        None
    );
    assert_eq!(
        scene.give(act(LORD, MARK, Deed::Claim)).battle().ending(),
        Some(Ending::Seized)
    );
}

#[test]
fn an_escape_loses_whoever_is_too_far_from_the_stairs() {
    let party = [("lord", [0, 0]), ("axeman", [3, 5]), ("archer", [3, 6])];
    let mut scene = Draft::new("", Goal::Escape, &party, &[FAR]).begin();
    assert_eq!(
        scene.give(act(LORD, MARK, Deed::Claim)).battle().ending(),
        Some(Ending::Escaped)
    );
    let survivors: Vec<_> = scene.game.party().iter().map(|unit| unit.id).collect();
    assert_eq!(
        (survivors, scene.game.progress().losses),
        ([LORD, UnitId(1)].into(), 1)
    );
}

#[test]
fn a_gate_is_held_for_its_turns_or_lost_to_any_enemy() {
    let draft = Draft::new(
        "",
        Goal::Hold,
        &[("lord", [0, 9])],
        &[FAR, ("axeman", [8, 0])],
    );
    let mut scene = draft.begin();
    let endings: Vec<_> = (0..5).map(|_| pass(&mut scene).battle().ending()).collect();
    assert_eq!(endings, [None, None, None, None, Some(Ending::HeldOut)]);

    let mut scene = draft.begin();
    assert!(scene.battle().perils().is_gate_open);
    assert!(
        !scene
            .battle()
            .with_unit_at(LORD, MARK.into())
            .perils()
            .is_gate_open
    );
    scene
        .give(Command::EndTurn)
        .give(act(SOLDIER, MARK, Deed::Claim));
    assert_eq!(
        (scene.battle().ending(), scene.game.progress().phase),
        (Some(Ending::GateLost), Phase::Fallen)
    );
}

#[test]
fn a_ward_takes_no_orders_and_the_battle_is_lost_with_it() {
    let mut scene = Draft::new(
        "classes.envoy.stats.health = 1",
        Goal::Protect,
        &[("lord", [0, 9])],
        &[("axeman", [4, 0])],
    )
    .begin();
    assert_eq!(
        scene.attempt(act(UnitId::WARD, MARK, Deed::Wait)),
        Err(Refusal::NotYours)
    );
    assert_eq!(
        scene.give(act(LORD, [0, 9], Deed::Wait)).battle().side(),
        ENEMY
    );
    scene.give(attack(BOSS, [4, 0], UnitId::WARD));
    assert_eq!(
        (scene.battle().ending(), scene.battle().fallen(Side::FIRST)),
        (Some(Ending::WardSlain), 0)
    );
}

#[test]
fn healers_alone_are_routed_and_the_ward_stays_behind() {
    let army = [("archer", [1, 9]), ("shaman", [20, 20])];
    let mut scene = Draft::new(
        "classes.archer.stats.health = 1",
        Goal::Protect,
        &[("lord", [0, 9])],
        &army,
    )
    .begin();
    scene.give(attack(LORD, [0, 9], BOSS));
    assert_eq!(
        (scene.battle().ending(), scene.game.party().len()),
        (Some(Ending::Rout(Side::FIRST)), 1)
    );
}

const CHEST: [i32; 2] = [0, 4];
const VILLAGE: [i32; 2] = [0, 5];

/// The Lord can reach either site, and so can a raider. The captain is frail, and beside the Lord.
fn with_sites(overrides: &str) -> Scene {
    let overrides = std::format!("classes.archer.stats.health = 1\n{overrides}");
    let draft = Draft::new(
        &overrides,
        Goal::Protect,
        &[("lord", [0, 0])],
        &[("archer", [1, 0]), ("archer", [0, 9])],
    );
    let site = |tile: [i32; 2], prize, last_turn| Site {
        tile: tile.into(),
        prize,
        last_turn,
    };
    draft
        .with(|scenario, _| {
            scenario.roles[1] = Role::Raider;
            scenario.mission.sites = [
                site(CHEST, Prize::Item(key("horn")), Some(2)),
                site(VILLAGE, Prize::Gold(70), None),
            ]
            .into();
        })
        .begin()
}

#[test]
fn a_chest_gives_its_item_or_its_price_until_it_sinks() {
    let open = act(LORD, CHEST, Deed::Claim);
    assert_eq!(
        pass(&mut with_sites("")).give(open).piece(LORD).unit.items[1].weapon,
        key("horn")
    );
    let mut full = with_sites("party.items = 1");
    assert_eq!(
        full.give(open).battle().mission().unwrap().found,
        [Prize::Gold(200)]
    );
    assert_eq!(
        pass(pass(&mut with_sites(""))).attempt(open),
        Err(Refusal::NothingHere)
    );
}

#[test]
fn only_a_raider_burns_a_village_and_a_rout_collects_what_is_left() {
    let mut scene = with_sites("");
    scene.give(Command::EndTurn);
    assert_eq!(
        scene.attempt(act(SOLDIER, CHEST, Deed::Claim)),
        Err(Refusal::NothingHere)
    );
    scene
        .give(act(SOLDIER, VILLAGE, Deed::Claim))
        .give(Command::EndTurn);
    assert_eq!(scene.battle().mission().unwrap().sites.len(), 1);

    let mut scene = with_sites("");
    scene
        .give(attack(LORD, [0, 0], BOSS))
        .give(act(SOLDIER, [0, 6], Deed::Wait));
    scene.give(attack(LORD, VILLAGE, SOLDIER));
    assert_eq!(
        (
            scene.game.progress().gold,
            scene.game.party()[0].items.len()
        ),
        (300 + 2 * 25 + 100 + 70, 2)
    );
}

#[test]
fn a_reinforcement_comes_as_the_players_phase_begins_beside_a_tile_that_is_taken() {
    let draft = Draft::new("", Goal::Slay, &[("lord", [5, 5])], &[FAR]).with(|scenario, rules| {
        let (unit, tile) = (unit(rules, SOLDIER.0, "archer"), Tile::new(5, 5));
        scenario.mission.arrivals.push(Arrival {
            turn: 2,
            unit,
            tile,
        });
    });
    let mut scene = draft.begin();
    assert!(
        scene
            .give(Command::EndTurn)
            .battle()
            .piece(SOLDIER)
            .is_none()
    );
    assert_eq!(
        scene.give(Command::EndTurn).piece(SOLDIER).tile,
        Tile::new(5, 4)
    );
}

#[test]
fn lightning_falls_on_whoever_stays_on_a_marked_tile_and_never_kills() {
    let party = [("lord", [0, 0]), ("axeman", [0, 2]), ("shaman", [0, 4])];
    let mut scene = Draft::new(
        "classes.shaman.stats.health = 4",
        Goal::Slay,
        &party,
        &[FAR],
    )
    .under(Decree::Storm)
    .begin();
    assert_eq!(
        pass(&mut scene).battle().mission().unwrap().storm,
        [[0, 0], [0, 4]].map(Tile::from)
    );
    scene
        .give(act(LORD, [1, 0], Deed::Wait))
        .give(act(UnitId(1), [0, 0], Deed::Wait))
        .give(Command::EndTurn);
    assert_eq!(
        [0, 1, 2].map(|id| scene.piece(UnitId(id)).health),
        [20, 19, 1]
    );
}
