//! `golden`, on folders of its own and on ours.

use std::fs;

use sameseed_core::Game;
use sameseed_core::games::Tactics;
use sameseed_core::replay::Replay;
use sameseed_core::rules::RulesRef;
use sameseed_tests::Sandbox;

use crate::ours;

const GAME: &str = "kept/a.replay";
const TRAIL: &str = "kept/a.trail";

fn with_a_golden_game() -> Sandbox {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("kept")).unwrap();
    fs::copy(ours("replays/tactics-tactician.replay"), sandbox.path(GAME)).unwrap();
    sandbox
        .run("golden kept")
        .fails(1, "a.replay: its trail is missing");
    sandbox.run("golden kept --update").ok();
    sandbox
}

/// Makes the recording one that a build with another number in its rules is given.
fn change_a_rule(sandbox: &Sandbox, rule: &str) {
    let replay = Replay::from_bytes(&sandbox.read(GAME)).unwrap();
    let mut header = replay.header().clone();
    let recorded = header.rules.hash;
    header.rules =
        RulesRef::of_edition::<<Tactics as Game>::Rules>(&header.rules.id, rule).unwrap();
    header.rules.hash = recorded;
    sandbox.write(GAME, replay.with_header(header).to_bytes());
}

#[test]
fn the_recordings_that_were_grown_for_coverage_keep_to_their_trails() {
    Sandbox::new()
        .run_with("golden", &[&ours("replays/coverage")])
        .ok();
}

#[test]
fn a_trail_is_the_one_that_our_own_snapshots_hold() {
    let trail = String::from_utf8(with_a_golden_game().read(TRAIL)).unwrap();
    let snapshot = fs::read_to_string(ours("golden/tactics-tactician.snap")).unwrap();
    assert!(snapshot.trim_end().ends_with(trail.trim_end()));
}

#[test]
fn an_edited_trail_fails_at_its_tick_and_figure_but_an_editors_habits_do_not() {
    let sandbox = with_a_golden_game();
    let trail = String::from_utf8(sandbox.read(TRAIL)).unwrap();
    sandbox.write(
        TRAIL,
        format!("\u{feff}{}\r\n", trail.replace('\n', " \r\n")),
    );
    sandbox.run("golden kept").ok();

    let line = trail.lines().nth(5).unwrap();
    sandbox.write(TRAIL, trail.replace(line, &line.replace("gold ", "gold 9")));
    let failure = sandbox
        .run("golden kept --json")
        .fails(1, "a.replay")
        .json();
    let tick: u32 = line.split_whitespace().next().unwrap().parse().unwrap();
    assert_eq!(
        (&failure["tick"], &failure["parts"]),
        (&tick.into(), &["gold"].into())
    );
}

#[test]
fn a_trail_that_is_left_over_fails_and_only_a_real_one_is_removed() {
    let sandbox = with_a_golden_game();
    fs::copy(sandbox.path(TRAIL), sandbox.path("kept/gone.trail")).unwrap();
    sandbox.write("kept/hike.trail", "north, then east");
    sandbox
        .run("golden kept")
        .fails(1, "gone.trail: it is left over");

    sandbox
        .run("golden kept --update")
        .fails(1, "hike.trail: it is left over");
    assert!(!sandbox.path("kept/gone.trail").exists() && sandbox.path("kept/hike.trail").exists());
}

#[test]
fn after_a_change_the_same_moves_are_recorded_again() {
    let sandbox = with_a_golden_game();
    let moves = || {
        Vec::from_iter(
            sandbox
                .run("export kept/a.replay")
                .ok()
                .stdout
                .lines()
                .skip(1)
                .map(String::from),
        )
    };
    let before = moves();
    change_a_rule(&sandbox, "camp.gold_for_a_floor = 1000");
    sandbox
        .run("golden kept")
        .fails(1, ", in progress: hash mismatch");

    let update = sandbox.run("golden kept --update --json").ok().json();
    let gold = |key: &str| {
        update[key]
            .as_str()
            .unwrap()
            .rsplit(' ')
            .next()
            .unwrap()
            .parse::<u32>()
            .unwrap()
    };
    assert!(
        gold("outcome_before") < 1000 && gold("outcome") > 1000,
        "{update}"
    );
    assert_eq!(moves(), before);
    sandbox.run("golden kept").ok();
}

#[test]
fn a_change_that_a_game_does_not_notice_still_needs_an_update() {
    let sandbox = with_a_golden_game();
    change_a_rule(&sandbox, "adaptive.gain = 0.01");
    sandbox
        .run("golden kept")
        .fails(1, "at tick 0, in the rules");
    sandbox.run("golden kept --update").ok();
    sandbox.run("verify kept").ok();
}

#[test]
fn a_game_is_gutted_only_by_force() {
    let sandbox = with_a_golden_game();
    change_a_rule(&sandbox, "terrain.plains.cost = 4");
    let files = [GAME, TRAIL].map(|name| sandbox.read(name));

    sandbox.run("golden kept --update").fails(1, "would gut it");
    assert!(files == [GAME, TRAIL].map(|name| sandbox.read(name)));
    sandbox.run("golden kept --update --force").ok();
    sandbox.run("golden kept").ok();
}
