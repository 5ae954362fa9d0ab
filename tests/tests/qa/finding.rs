//! `events`, `find`, and the level in `state`.

use std::fs;

use sameseed_core::replay::Replay;
use sameseed_core::tactics::{Event, Tactics};
use sameseed_core::{Playback, Side};
use sameseed_tests::{Run, Sandbox};
use serde_json::Value;

use crate::ours;

const CLIMB: &str = "replays/tactics-climb.replay";

fn find(file: &str, expression: &str) -> Run {
    Sandbox::new().run_with("find --json", &[&ours(file), "--where", expression])
}

fn ticks(run: Run) -> Vec<u64> {
    let lines = run.ok().json_lines();
    lines
        .iter()
        .map(|hit| hit["tick"].as_u64().unwrap())
        .collect()
}

/// What a function makes of each tick of the climb, worked out from the game's own types.
fn along_the_climb<T>(judge: impl Fn(&Tactics, &[Event]) -> T) -> Vec<T> {
    let replay = Replay::from_bytes(&fs::read(ours(CLIMB)).unwrap()).unwrap();
    let (mut playback, mut events) = (Playback::<Tactics>::new(replay).unwrap(), Vec::new());
    let mut all = vec![judge(playback.simulation().state(), &[])];
    while playback.step(&mut events).unwrap().is_some() {
        all.push(judge(playback.simulation().state(), &events));
        events.clear();
    }
    all
}

/// The ticks at which something holds of the tick before and the tick itself.
fn where_pairs<T>(all: &[T], holds: impl Fn(&T, &T) -> bool) -> Vec<u64> {
    let pairs = (1..).zip(all.windows(2));
    let found =
        Vec::from_iter(pairs.filter_map(|(tick, pair)| holds(&pair[0], &pair[1]).then_some(tick)));
    assert!(!found.is_empty());
    found
}

#[test]
fn it_finds_each_tick_at_which_the_lord_falls_below_some_health() {
    let is_low = along_the_climb(|state, _| {
        let mut party = state
            .battle()
            .into_iter()
            .flat_map(|battle| battle.army(Side::FIRST));
        party.any(|piece| piece.unit.is_leader && piece.health < 18)
    });
    let expected = where_pairs(&is_low, |before, now| !before && *now);

    for expression in [
        "any(units, unit.class == lord and side == 0 and health < 18)",
        "units[unit.id=0].health < 18",
        "not all(units, it.unit.id != 0 or health - 18 >= 0)",
        "COUNT(units, unit.is_leader && side = 0 && (health + 1) * 2 ≤ 36) = 1",
    ] {
        assert_eq!(ticks(find(CLIMB, expression)), expected, "{expression}");
    }
}

#[test]
fn an_event_is_found_each_time_even_on_two_ticks_running() {
    let struck =
        along_the_climb(|_, events| events.iter().any(|it| matches!(it, Event::Struck { .. })));
    where_pairs(&struck, |before, now| *before && *now);
    let expected = where_pairs(&struck, |_, now| *now);

    assert_eq!(ticks(find(CLIMB, "event == struck")), expected);
    assert_eq!(
        ticks(find(CLIMB, "any(events, struck.damage >= 0)")),
        expected
    );

    let listed = Sandbox::new()
        .run_with("events --json", &[&ours(CLIMB)])
        .ok()
        .json_lines();
    let blows = listed.iter().filter(|line| line["name"] == "struck");
    let mut listed = Vec::from_iter(blows.map(|line| line["tick"].as_u64().unwrap()));
    listed.dedup();
    assert_eq!(listed, expected);
}

#[test]
fn a_change_follows_a_unit_by_its_id_when_others_leave_the_list() {
    let healths = along_the_climb(|state, _| {
        let pieces = state
            .battle()
            .into_iter()
            .flat_map(|battle| battle.pieces());
        Vec::from_iter(pieces.map(|piece| (piece.unit.id, piece.health)))
    });
    let expected = where_pairs(&healths, |before, now| {
        (now.iter()).any(|(id, health)| before.iter().any(|(same, was)| same == id && was > health))
    });
    assert_eq!(
        ticks(find(CLIMB, "any(units, change(health) < 0)")),
        expected
    );

    let gold = along_the_climb(|state, _| state.progress().gold);
    let expected = where_pairs(&gold, |before, now| before != now);
    assert_eq!(ticks(find(CLIMB, "changed(progress.gold)")), expected);
    assert_eq!(
        ticks(find(CLIMB, "before(summary.gold) != state.progress.gold")),
        expected
    );
}

#[test]
fn a_hit_gives_the_values_that_made_it() {
    let expression = "before(progress.phase) == camp and command == climb and count(party) > 0";
    let arguments = [&ours(CLIMB), "--where", expression];
    let hit = Sandbox::new()
        .run_with("find --json --first", &arguments)
        .ok()
        .json();
    insta::assert_snapshot!(hit["values"], @r#"{"before(progress.phase)":"camp","command":"climb","count(party)":7}"#);
}

#[test]
fn a_bad_expression_is_explained_at_its_column() {
    let bad = [
        "progres.gold > 1",
        "progress.glod > 1",
        "any(units, helth < 8)",
        "any(units, tick > 8)",
        "units.health < 8",
        "units < 3",
        "progress > 1",
        "progress.gold.coins > 1",
        "progress.gold",
        "progress.gold == kills",
        "any(progress.gold, it > 1)",
        "event == dead",
        "any(events, struck.damge > 1)",
        "command == rewnd",
        "summary.floor > 1",
        "any(units)",
        "units[0",
        "progress..gold > 1",
        "any(party, any(items, any(state.units, any(unit.items, uses > 1))))",
    ];
    let errors = bad.map(|expression| find(CLIMB, expression).fails(2, "at column").stderr);
    insta::assert_snapshot!(errors.concat().replace("error: in the expression ", ""), @r#"
    at column 1: there is no field `progres`; did you mean `progress`? tactics has: progress, party, camp, floor, battle, units, level, tick, summary, command, event, events
    at column 10: there is no field `glod`; did you mean `gold`? progress has: phase, floor, last_floor, gold, rewinds, kills, losses, skill, next_id, ascent
    at column 12: there is no field `helth`; did you mean `health`? units[] has: unit, side, tile, health, has_acted, role. A path that is outside the item starts with `state.`
    at column 12: there is no field `tick`; units[] has: unit, side, tile, health, has_acted, role. A path that is outside the item starts with `state.`
    at column 7: units is a list: take an item, as with `[0]`, or use `any`, `all` or `count`
    at column 1: units is a list: take an item, as with `[0]`, or use `any`, `all` or `count`
    at column 1: progress has fields, so name one: phase, floor, last_floor, gold, rewinds, kills, losses, skill, next_id, ascent
    at column 15: progress.gold has no fields
    at column 1: progress.gold is a number, so it needs a comparison, such as `>= 3`
    at column 18: progress.gold is a number; if `kills` is a field, write `it.kills` or `state.kills`
    at column 5: progress.gold is not a list
    at column 10: there is no `dead`; events is one of: arrived, bought, broke, cleared, decided, deployed, died, ended, equipped, forfeited, found, harmed, healed, learned, levelled, moved, phase_began, promoted, recruited, reinforced, rewound, scouted, sold, struck, traded, used, waited
    at column 20: there is no field `damge`; did you mean `damage`? events[].struck has: unit, target, weapon, impact, damage, health
    at column 12: there is no `rewnd`; did you mean `rewind`? command is one of: act, buy, climb, concede, deploy, end_turn, equip, promote, recruit, retire, rewind, sell, trade, use
    at column 9: there is no field `floor`; did you mean `floors`? summary has: outcome, floors, party, enemies, kills, losses, gold
    at column 10: expected `,`
    at column 8: expected a comparison, such as `>= 3`
    at column 10: expected a field after the dot
    at column 56: tests of lists may be at most 3 within each other
    "#);
}

#[test]
fn a_mistyped_name_is_told_from_one_that_never_comes() {
    for (expression, complaint) in [
        ("progress.phase != batle", "did you mean `battle`?"),
        ("summary.outcome == wun", "did you mean `won`?"),
        ("any(units, unit.class == archr)", "did you mean `archer`?"),
        ("progress.phase > 3", "progress.phase is a name"),
    ] {
        find(CLIMB, expression).fails(2, complaint);
    }
    assert_eq!(find(CLIMB, "summary.outcome == drawn").ok().stdout, "");
}

#[test]
fn a_folder_of_several_games_is_searched_where_the_expression_fits() {
    let arguments = [&ours("replays"), "--where", "progress.floor == 2"];
    let files = |flags: &str| {
        let run = Sandbox::new().run_with(&format!("find --json --first {flags}"), &arguments);
        let lines = run.warns("caverns is passed over").json_lines();
        Vec::from_iter(lines.iter().map(|hit| hit["file"].to_string()))
    };

    let (whole, mut shards) = (
        files(""),
        [files("--shard 1/2"), files("--shard 2/2")].concat(),
    );
    assert!(whole.len() >= 4 && whole.iter().all(|file| file.contains("tactics-")));
    shards.sort_by_key(|file| whole.iter().position(|other| other == file));
    assert_eq!(shards, whole);
    find("replays", "nothing > 1").fails(2, "breach has: ");
}

#[test]
fn the_state_shows_each_games_level() {
    for (file, list) in [
        ("caverns-explorer", "/asleep/0/terrain"),
        ("defense-run", "/world/plots"),
        ("evolution-breeder", "/world/plots"),
        ("tactics-climb", "/map"),
        ("breach-duel", "/rooms"),
    ] {
        let file = ours(&format!("replays/{file}.replay"));
        let state = Sandbox::new()
            .run_with("state --json", &[&file])
            .ok()
            .json();
        let list = state["state"]["level"]
            .pointer(list)
            .and_then(Value::as_array);
        assert!(list.is_some_and(|list| list.len() > 2), "{file}");
    }
}
