//! Tactics as a contest: its daily game, its score, its stages and its ghost.

use sameseed_core::tactics::{Battle, ENEMY, Phase, Tactics};
use sameseed_core::{Hash, Side};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;

/// The floor below the first lord's, the camp, and the lord's.
pub const DAILY: &[(&str, &str)] = &[(Tactics::FROM_OPTION, "3"), (Tactics::FLOORS_OPTION, "2")];
/// A climb of up to this many floors is raced turn by turn.
const SHORT_CLIMB: u32 = 2;

pub const PRIZE_POINTS: i64 = 100;
pub const FLOOR_POINTS: i64 = 1000;
const KILL_POINTS: i64 = 100;
const LOSS_POINTS: i64 = 150;
const TURN_POINTS: i64 = 10;
const TOWER_TURN_POINTS: i64 = 25;
const REWIND_POINTS: i64 = 50;

pub fn score(state: &Tactics) -> Score {
    let ([kills, losses], progress) = (fallen(state), state.progress());
    if state.rules().tower.is_some() {
        return tower_score(state);
    }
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

/// Reinforcements could be slain without end, so kills count for nothing, and turns count against.
fn tower_score(state: &Tactics) -> Score {
    let (chronicle, [_, losses]) = (state.chronicle(), fallen(state));
    Score::default()
        .with("Floors cleared", state.floors_cleared(), FLOOR_POINTS)
        .with("Chests and villages", prizes(state), PRIZE_POINTS)
        .with("Companions lost", losses, -LOSS_POINTS)
        .with("Turns on those floors", chronicle.turns, -TOWER_TURN_POINTS)
        .with("Rewinds on them", chronicle.rewinds, -REWIND_POINTS)
}

/// The chests and villages won, in the whole climb.
pub fn prizes(state: &Tactics) -> u32 {
    let mission = battle_in_hand(state).and_then(Battle::mission);
    state.chronicle().prizes + mission.map_or(0, |mission| mission.found.len() as u32)
}

fn battle_in_hand(state: &Tactics) -> Option<&Battle> {
    state
        .battle()
        .filter(|_| !state.progress().is_between_battles())
}

fn is_short(state: &Tactics) -> bool {
    let progress = state.progress();
    (progress.last_floor).is_some_and(|last| last - progress.first_floor() < SHORT_CLIMB)
}

/// The enemies slain and the companions lost, in the whole climb.
pub fn fallen(state: &Tactics) -> [u32; 2] {
    let progress = state.progress();
    let battle = battle_in_hand(state);
    let here = |side| battle.map_or(0, |battle| battle.fallen(side));
    [
        progress.kills + here(ENEMY),
        progress.losses + here(Side::FIRST),
    ]
}

/// A short climb goes by its turns.
pub fn stage(state: &Tactics) -> Stage {
    let here = battle_in_hand(state).map_or(0, |battle| battle.turn() - 1);
    match is_short(state) {
        true => Stage {
            name: "turn",
            passed: state.chronicle().turns + here,
        },
        false => Stage {
            name: "floor",
            passed: state.floors_cleared(),
        },
    }
}

pub fn ghost(state: &Tactics) -> Ghost {
    let Some(battle) = battle_in_hand(state).filter(|_| is_short(state)) else {
        return Ghost::default();
    };
    let party = battle.party();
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
        (Tactics::FROM_OPTION, _) => Some(format!("from floor {value}")),
        (Tactics::GUIDED_OPTION, "1") => Some("the tutorial".into()),
        (Tactics::ADAPTIVE_OPTION, "1") => Some("adaptive floors".into()),
        _ => None,
    }
}
