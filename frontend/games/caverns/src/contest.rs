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
    let terms = view.tally().terms(view.rules()).into_iter();
    terms.fold(Score::default(), |score, (name, count, each)| {
        score.with(name, count, each)
    })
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
    match (name, value.parse::<u32>()) {
        (Caverns::TURNS_OPTION, Ok(turns)) => Some(counted(grouped(turns), "turn")),
        (Caverns::HEROES_OPTION, Ok(2)) => Some("two heroes".into()),
        (Caverns::MODE_OPTION, _) => Some(value.to_lowercase()),
        _ => None,
    }
}
