//! Evolution as a contest: its daily game, its score, its stages and its ghost.

use sameseed_core::evolution::{Evolution, Phase, Terms};
use sameseed_defense::contest::buildings;
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;

pub const DAILY: &[(&str, &str)] = &[(Terms::WAVES_OPTION, "15")];

pub const LIFE_POINTS: i64 = 20;

/// Every clean win destroys the same creeps, so what is left over tells them apart.
pub fn score(game: &Evolution) -> Score {
    let left = game
        .battle()
        .filter(|_| game.phase() == Phase::Won)
        .map(|battle| battle.economy());
    Score::default()
        .with("Points for creeps destroyed", game.score(), 1)
        .with(
            "On a win, lives left",
            left.map_or(0, |left| left.hull),
            LIFE_POINTS,
        )
        .with(
            "On a win, spare materials",
            left.map_or(0, |left| left.stock.materials),
            1,
        )
}

pub fn stage(game: &Evolution) -> Stage {
    Stage {
        name: "wave",
        passed: game.battle().map_or(0, |battle| battle.tally().waves),
    }
}

pub fn ghost(game: &Evolution) -> Ghost {
    game.battle().map(buildings).unwrap_or_default()
}

pub fn option_in_words(name: &str, value: &str) -> Option<String> {
    match (name, value) {
        (Terms::WAVES_OPTION, _) => Some(counted(value, "wave")),
        (Terms::FAVOUR_OPTION, "0") => Some("any design may breed".into()),
        (Terms::METHOD_OPTION, "blend") => Some("mixed waves".into()),
        (Terms::MAP_OPTION, "dug") => Some("a map of corridors".into()),
        (Terms::MAP_OPTION, _) => Some("a winding map".into()),
        _ => None,
    }
}
