//! Breach as a contest: its daily game, its score, its stages and its ghost. They are all Green's.

use sameseed_core::Side;
use sameseed_core::breach::{Breach, Goal, SIDES, Terms};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;

use crate::names;

/// The usual match.
pub const DAILY: &[(&str, &str)] = &[];

pub const KILL_POINTS: i64 = 200;
pub const CRATE_POINTS: i64 = 250;
const VICTORY_POINTS: i64 = 1000;
const DRAW_POINTS: i64 = 400;
const LOSS_POINTS: i64 = 100;
const TURN_POINTS: i64 = 50;

pub fn score(state: &Breach) -> Score {
    let ([ours, theirs], standing) = (fallen(state), state.standing());
    let mut score = Score::default()
        .with("Enemies down", theirs, KILL_POINTS)
        .with("Units lost", ours, -LOSS_POINTS);
    if state.terms().goal == Goal::Disputed {
        score = score.with(
            "Crates delivered",
            state.field().crates().delivered[0],
            CRATE_POINTS,
        );
    }
    let winner = standing.ending.map(|ending| ending.winner);
    let is_won = winner == Some(Some(Side::FIRST));
    score
        .with("Victory", is_won, VICTORY_POINTS)
        .with("A draw", winner == Some(None), DRAW_POINTS)
        .with(
            "On a win, spare turns",
            u32::from(is_won) * (state.terms().turns - standing.turn),
            TURN_POINTS,
        )
}

/// How many of each side have died.
pub fn fallen(state: &Breach) -> [u32; 2] {
    let dead = state
        .field()
        .soldiers()
        .iter()
        .filter(|soldier| !soldier.is_alive);
    SIDES.map(|side| {
        dead.clone()
            .filter(|soldier| soldier.id.side == side)
            .count() as u32
    })
}

pub fn stage(state: &Breach) -> Stage {
    Stage {
        name: "turn",
        passed: state.standing().turn.saturating_sub(1),
    }
}

pub fn ghost(state: &Breach) -> Ghost {
    let squad = state.field().squad(Side::FIRST);
    let pieces = squad.map(|soldier| (soldier.spot().parts(), names::role(soldier.weapon).into()));
    Ghost {
        pieces: pieces.collect(),
        ..Ghost::default()
    }
}

pub fn option_in_words(name: &str, value: &str) -> Option<String> {
    Some(match (name, value) {
        (Terms::GUIDED_OPTION, "0") => return None,
        (Terms::GUIDED_OPTION, _) => "the tutorial".into(),
        (Terms::SIGHT_OPTION, _) => format!("in the {value}"),
        (Terms::STYLE_OPTION, _) => format!("{value} level"),
        (Terms::TURNS_OPTION, _) => counted(value, "turn"),
        (Terms::OPPONENT_OPTION, Terms::HUMAN) => "two players".into(),
        (Terms::OPPONENT_OPTION, _) => format!("against the {value} bot"),
        _ => value.into(),
    })
}
