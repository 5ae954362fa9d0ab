//! Breach as a contest: its daily game, its score, its stages and its ghost. They are all Green's.

use sameseed_core::Side;
use sameseed_core::breach::{Breach, Ending, Goal, Report, SIDES, Series, Terms};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;

use crate::names;

/// The usual match, with its draft.
pub const DAILY: &[(&str, &str)] = &[];

pub const KILL_POINTS: i64 = 200;
pub const CRATE_POINTS: i64 = 250;
const VICTORY_POINTS: i64 = 1000;
const DRAW_POINTS: i64 = 400;
const LOSS_POINTS: i64 = 100;
const TURN_POINTS: i64 = 50;
const MISSION_POINTS: i64 = 500;
const GRADE_POINTS: i64 = 100;

pub fn score(state: &Breach) -> Score {
    state
        .series()
        .map_or_else(|| match_score(state), |series| series_score(state, series))
}

/// A mission's dead count once it is over.
fn series_score(state: &Breach, series: &Series) -> Score {
    let sum = |count: fn(&Report) -> u32| series.reports.iter().map(count).sum::<u32>();
    if series.missions.is_empty() {
        let solved = sum(|report| {
            report
                .grade
                .filter(|_| report.ending.is_victory())
                .map_or(0, u32::from)
        });
        return Score::default().with("Grades of the puzzles solved", solved, GRADE_POINTS);
    }
    let is_won = state.standing().ending.is_some_and(Ending::is_victory);
    Score::default()
        .with("Missions won", series.victories(), MISSION_POINTS)
        .with("Enemies down", sum(|report| report.kills), KILL_POINTS)
        .with(
            "Units lost",
            sum(|report| report.fallen.len() as u32),
            -LOSS_POINTS,
        )
        .with("Victory", is_won, VICTORY_POINTS)
}

fn match_score(state: &Breach) -> Score {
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
    SIDES.map(|side| state.field().fallen(side))
}

pub fn stage(state: &Breach) -> Stage {
    let (name, passed) = match state.series() {
        None => ("turn", state.standing().turn.saturating_sub(1)),
        Some(series) if series.missions.is_empty() => ("puzzle", series.reports.len() as u32),
        Some(series) => ("mission", series.reports.len() as u32),
    };
    Stage { name, passed }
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
        (Terms::SQUADS_OPTION, _) => format!("{value} squads"),
        (Terms::ROLE_OPTION, _) => format!("Green {value}s"),
        (Terms::PUZZLE_OPTION, _) => format!("number {value}"),
        (Terms::OPPONENT_OPTION, Terms::HUMAN) => "two players".into(),
        (Terms::OPPONENT_OPTION, _) => format!("against the {value} bot"),
        _ => value.into(),
    })
}
