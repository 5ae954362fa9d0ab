//! Takes, seating and wording, on matches between two bots that run at each other.

use sameseed_core::breach::{Breach, Cause, Event, Kill, Lock, Millis, SIDES, Terms, TimeToKill};
use sameseed_core::replay::Header;
use sameseed_core::{Game, Playback, Seed, Side, Sides, Tick};
use sameseed_session::driver::bot_replay;

use super::seating::{Next, Seating, is_running};
use super::take::Take;
use super::wording;

const GREEN: Side = SIDES[0];
const RED: Side = SIDES[1];

/// Every state of a match from its first turn, with the events that led to it.
pub fn history(seed: u64, sight: &str, ticks: u32) -> Vec<(Breach, Vec<Event>)> {
    let mut header = Header::new::<Breach>(Seed::from(seed));
    header.choose::<Breach>(Terms::SIGHT_OPTION, sight);
    header.choose::<Breach>(Terms::SQUADS_OPTION, "issued");
    header.choose::<Breach>(Terms::OPPONENT_OPTION, "rusher");
    let replay = bot_replay::<Breach>(header, "rusher", Tick(ticks)).unwrap();
    let mut playback = Playback::<Breach>::new(replay).unwrap();

    let step = || {
        let mut events = Vec::new();
        playback.step(&mut events).unwrap()?;
        Some((playback.simulation().state().clone(), events))
    };
    std::iter::from_fn(step).collect()
}

fn second_turn(sight: &str) -> [Breach; 3] {
    let history = history(1, sight, 110);
    let planning = |turn, plans| {
        let committed = |state: &Breach| SIDES.iter().filter_map(|side| state.plan(*side)).count();
        let mut states = history.iter().map(|(state, _)| state);
        let found = states.find(|state| (state.standing().turn, committed(state)) == (turn, plans));
        found.unwrap().clone()
    };
    [planning(1, 0), planning(2, 0), planning(2, 1)]
}

#[test]
fn a_take_shows_each_tick_as_its_side_knew_it_and_no_shot_of_a_hidden_unit() {
    let mut hidden = 0;
    for (state, _) in history(1, "dark", 400)
        .iter()
        .filter(|(state, _)| is_running(state))
    {
        let time = state.field().tick() as f32;
        if !state.field().tick().is_multiple_of(25) {
            continue;
        }
        let take = Take::of(state.opening().unwrap(), Some(GREEN));
        assert_eq!(
            take.frame(time).field.soldiers(),
            state.view(GREEN).field.soldiers()
        );
        for figure in take
            .figures(time)
            .iter()
            .filter(|figure| figure.unseen_ticks.is_some())
        {
            assert!(figure.soldier.id.side == RED && figure.soldier.target().is_none());
            hidden += 1;
        }
    }
    assert!(hidden > 0);
}

#[test]
fn two_players_in_the_dark_each_watch_alone_behind_a_curtain() {
    let [first, second, half_planned] = second_turn("dark");
    let mut seating = Seating::new(&first, Sides::only(GREEN).with(RED));

    for state in [second, half_planned] {
        let side = seating.commander(&state).unwrap();
        assert_eq!(seating.next(&state), Next::HandOver(side));
        seating.hand_to(side);
        assert_eq!(seating.next(&state), Next::Watch(Some(side)));
        seating.mark_watched(&state, Some(side));
        assert_eq!(seating.next(&state), Next::Plan(side));
    }
}

#[test]
fn in_the_light_two_players_watch_together_and_one_may_be_red_alone() {
    let [first, second, _] = second_turn("light");
    let mut both = Seating::new(&first, Sides::only(GREEN).with(RED));
    assert_eq!(both.next(&second), Next::Watch(None));
    both.mark_watched(&second, None);
    assert_eq!(both.next(&second), Next::HandOver(GREEN));

    let red = Seating::new(&first, Sides::only(RED));
    assert_eq!(red.next(&first), Next::Plan(RED));
    assert_eq!(red.next(&second), Next::Watch(Some(RED)));
}

/// A real duel, to be given other figures.
fn some_duel() -> (Kill, Lock) {
    let histories = (1..20).flat_map(|seed| history(seed, "light", 900));
    let duel = |event| match event {
        Event::Killed(kill) if kill.killer.side == GREEN => match kill.cause {
            Cause::Duel { winner, .. } => Some((kill, winner)),
            _ => None,
        },
        _ => None,
    };
    histories
        .flat_map(|(_, events)| events)
        .find_map(duel)
        .unwrap()
}

#[test]
fn a_kill_is_put_down_to_what_decided_it() {
    let (mut kill, real) = some_duel();
    let lock = |[held, weapon, cover, movement, aim]: [i32; 5]| {
        let (mut lock, mut needed) = (real, TimeToKill::default());
        (needed.weapon, needed.cover) = (Millis(weapon), Millis(cover));
        (needed.movement, needed.aim) = (Millis(movement), Millis(aim));
        (lock.held, lock.needed, lock.distance) = (Millis(held), needed, 90);
        lock
    };

    let winner = lock([600, 600, 0, 0, 0]);
    for (loser, ending) in [
        (
            [600, 900, 0, 0, 0],
            "0.90 s. Green's gun is faster at 3\u{a0}m, which was worth 0.30 s.",
        ),
        (
            [600, 600, 350, 100, 0],
            "1.05 s. Green was behind cover, which was worth 0.35 s.",
        ),
        (
            [600, 500, 0, 300, 0],
            "0.80 s. Red had been moving, which was worth 0.30 s.",
        ),
        (
            [600, 600, 0, 0, 150],
            "0.75 s. Green was already aiming that way, which was worth 0.15 s.",
        ),
        (
            [200, 400, 0, 0, 0],
            "0.40 s, but Green saw first, by 0.40 s.",
        ),
        (
            [600, 600, 0, 0, 0],
            "0.60 s, and both shots came due at once.",
        ),
    ] {
        let loser = lock(loser);
        kill.cause = Cause::Duel { winner, loser };
        assert_eq!(
            wording::why(&kill),
            format!("Green needed 0.60 s and Red {ending}")
        );
    }

    kill.cause = Cause::Unaware;
    assert_eq!(wording::why(&kill), "Red was looking another way.");
}
