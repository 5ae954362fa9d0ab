//! Tactics as a contest: its daily game, its score, its stages and its ghost.

use sameseed_core::tactics::{ENEMY, Phase, Tactics};
use sameseed_core::{Hash, Side};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;

/// Only the first floor is the same for every party.
pub const DAILY: &[(&str, &str)] = &[(Tactics::FLOORS_OPTION, "1")];

pub const FLOOR_POINTS: i64 = 1000;
const KILL_POINTS: i64 = 100;
const LOSS_POINTS: i64 = 150;
const TURN_POINTS: i64 = 10;
const REWIND_POINTS: i64 = 50;

pub fn score(state: &Tactics) -> Score {
    let ([kills, losses], progress) = (fallen(state), state.progress());
    let last = state.battle().filter(|_| progress.phase == Phase::Won);
    let spare_turns = last.map_or(0, |last| {
        state.rules().combat.turn_limit.count() - last.turn()
    });
    let score = Score::default()
        .with("Floors cleared", state.floors_cleared(), FLOOR_POINTS)
        .with("Enemies slain", kills, KILL_POINTS)
        .with("Companions lost", losses, -LOSS_POINTS);
    match progress.last_floor {
        None => score,
        Some(_) => score
            .with("On a win, spare turns", spare_turns, TURN_POINTS)
            .with(
                "On a win, spare rewinds",
                last.map_or(0, |_| progress.rewinds),
                REWIND_POINTS,
            ),
    }
}

/// The enemies slain and the companions lost, in the whole climb.
pub fn fallen(state: &Tactics) -> [u32; 2] {
    let progress = state.progress();
    let is_cleared = matches!(progress.phase, Phase::Climbing | Phase::Camp | Phase::Won);
    let battle = state.battle().filter(|_| !is_cleared);
    let here = |side| battle.map_or(0, |battle| battle.fallen(side));
    [
        progress.kills + here(ENEMY),
        progress.losses + here(Side::FIRST),
    ]
}

/// A climb of one floor goes by its turns.
pub fn stage(state: &Tactics) -> Stage {
    match state.progress().last_floor {
        Some(1) => Stage {
            name: "turn",
            passed: state.battle().map_or(0, |battle| battle.turn() - 1),
        },
        _ => Stage {
            name: "floor",
            passed: state.floors_cleared(),
        },
    }
}

pub fn ghost(state: &Tactics) -> Ghost {
    let Some(battle) = state
        .battle()
        .filter(|_| state.progress().last_floor == Some(1))
    else {
        return Ghost::default();
    };
    let party = battle.army(Side::FIRST);
    Ghost {
        map: Hash::of(battle.map()),
        pieces: party
            .map(|piece| {
                (
                    [piece.tile.x, piece.tile.y],
                    state.rules().name_of(&piece.unit),
                )
            })
            .collect(),
    }
}

pub fn option_in_words(name: &str, value: &str) -> Option<String> {
    match (name, value) {
        (Tactics::FLOORS_OPTION, _) => Some(counted(value, "floor")),
        (Tactics::ADAPTIVE_OPTION, "1") => Some("adaptive floors".into()),
        _ => None,
    }
}
