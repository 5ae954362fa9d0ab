//! Caverns as a contest: its daily game, its score, its stages and its ghost.

use sameseed_core::caverns::Caverns;
use sameseed_core::{Game, Side};
use sameseed_tools::attempt::{Ghost, Stage};
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::grouped;

pub const DAILY: &[(&str, &str)] = &[(Caverns::TURNS_OPTION, "1000")];

/// The terms of the score that the rules keep.
pub fn score(state: &Caverns) -> Score {
    let view = state.view(Side::FIRST);
    let (tally, rules) = (view.tally(), &view.rules().score);
    Score::default()
        .with("Gold found", tally.gold_found.0, 1)
        .with("Points for monsters slain", tally.kill_points, 1)
        .with(
            "Depths below the first",
            tally.deepest.0 - 1,
            rules.per_depth.get().into(),
        )
        .with("Deaths", tally.deaths, -i64::from(rules.per_death.get()))
}

pub fn stage(state: &Caverns) -> Stage {
    Stage {
        name: "turn",
        passed: state.view(Side::FIRST).tally().turns,
    }
}

pub fn ghost(state: &Caverns) -> Ghost {
    let tile = state.view(Side::FIRST).hero().tile;
    Ghost {
        pieces: vec![([tile.x, tile.y], "hero".into())],
        ..Ghost::default()
    }
}

pub fn option_in_words(name: &str, value: &str) -> Option<String> {
    let turns: u32 = value
        .parse()
        .ok()
        .filter(|_| name == Caverns::TURNS_OPTION)?;
    Some(counted(grouped(turns), "turn"))
}
