//! Breach's aids to planning: testing a plan, and retrying a turn.

use egui::Key;
use sameseed_core::breach::{Breach, SIDES};
use sameseed_core::replay::Replay;
use sameseed_core::{Playback, Tick};
use sameseed_session::driver::{Retry, bot_replay};
use sameseed_session::library;
use sameseed_tests::breach::for_two;

use super::rig::Rig;

/// The tick at which a turn begins.
const fn turn(number: u32) -> Tick {
    Tick(1 + 102 * (number - 1))
}

/// Two bots that run at each other, as if they were people.
fn played() -> Replay {
    let replay = bot_replay::<Breach>(for_two(1), "rusher", Tick(2000)).unwrap();
    replay.with_header(for_two(1))
}

fn watching(at: Tick) -> Rig {
    let mut rig = Rig::watching(played(), at, None);
    rig.run_until("the audit", |rig, _| {
        rig.app
            .status()
            .is_some_and(|status| status.contains("Audited"))
    });
    rig
}

fn state_at(replay: &Replay, tick: Tick) -> Breach {
    let mut playback = Playback::<Breach>::new(replay.clone()).unwrap();
    playback.play_to(tick).unwrap();
    playback.simulation().state().clone()
}

#[test]
fn a_retry_has_only_the_other_sides_plan() {
    let (replay, real) = (played(), state_at(&played(), Tick(turn(2).0 + 2)));

    for (side, enemy) in [(SIDES[0], SIDES[1]), (SIDES[1], SIDES[0])] {
        let retry = Retry::of::<Breach>(replay.clone(), turn(2), side)
            .unwrap()
            .unwrap();
        let state = state_at(&retry.replay, retry.replay.ticks());
        assert_eq!(
            (state.plan(side), state.plan(enemy)),
            (None, real.plan(enemy))
        );
    }
    let half_planned = Tick(turn(2).0 + 1);
    assert!(
        Retry::of::<Breach>(replay, half_planned, SIDES[1])
            .unwrap()
            .is_none()
    );
}

#[test]
fn a_turn_that_is_retried_with_its_old_orders_goes_as_it_did() {
    let mut rig = watching(Tick(turn(2).0 + 50));
    rig.press(&[Key::O]);
    rig.until_shown("in a turn that began");
    rig.press(&[Key::T]);
    rig.until_shown("guess");
    rig.press(&[Key::Enter]);

    let retried = |rig: &mut Rig| {
        let storage = rig.app.shell.storage();
        let entries = library::list(storage).unwrap().into_iter();
        let mut replays = entries.filter_map(|entry| storage.read_replay(&entry.path).ok());
        replays.find(|replay| !replay.header().take_overs.is_empty() && replay.ticks() >= turn(3))
    };
    rig.run_until("the turn", |rig, _| retried(rig).is_some());
    let [again, first] =
        [retried(&mut rig).unwrap(), played()].map(|replay| state_at(&replay, turn(3)));
    assert_eq!(again.field().soldiers(), first.field().soldiers());
}

#[test]
fn a_test_shows_how_each_unit_fares_and_its_worst_reply_can_be_previewed() {
    let mut rig = watching(turn(2));
    rig.press(&[Key::Num1, Key::O]);
    rig.until_shown("Concede");

    rig.press(&[Key::T]);
    let shown = rig.until_shown("kills in ");
    assert_eq!(shown.matches("kills in ").count(), 4);
    assert!(!shown.contains("guess"), "{shown}");

    rig.press(&[Key::O]);
    assert!(rig.until_shown("guess").contains("dies at"));
}
