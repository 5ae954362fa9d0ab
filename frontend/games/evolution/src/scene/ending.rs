//! The end of a game, as a viewer and a player are told of it.

use egui::{Align2, Color32, Ui};
use sameseed_core::evolution::{Evolution, Phase};
use sameseed_screens::scene::Epilogue;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, PADDING, grouped};

use crate::shortcuts;

const NOTICE_WIDTH: f32 = 420.0;

/// Shows a viewer the result, over the field.
pub fn notice(ui: &mut Ui, game: &Evolution) {
    let (title, ink) = verdict(game);
    let float = Float {
        edge: ink,
        padding: 1.5 * PADDING,
        ..Float::new(ui.max_rect().center(), Align2::CENTER_CENTER, NOTICE_WIDTH)
    };
    float.show(ui, "ending", |ui| {
        lettering::label(ui, title, Size::Heading, ink);
        figures(ui, game);
    });
}

/// What a player is told.
pub fn epilogue(game: &Evolution) -> Epilogue {
    let waves = counted(
        game.battle().map_or(0, |battle| battle.tally().waves),
        "wave",
    );
    let end = match game.phase() {
        Phase::Won => format!("You survived all {waves}"),
        _ => format!("No life is left. You survived {waves}"),
    };
    let reason = format!(
        "{end}, and bred {}.",
        counted(game.grid().births(), "design")
    );
    Epilogue {
        encore: Some(("Laboratory", shortcuts::LABORATORY)),
        ..Epilogue::new(verdict(game).0, reason)
    }
}

fn verdict(game: &Evolution) -> (&'static str, Color32) {
    match game.phase() {
        Phase::Won => ("You held out", theme::GOOD),
        _ => ("Out-evolved", theme::BAD),
    }
}

fn figures(ui: &mut Ui, game: &Evolution) {
    let Some(tally) = game.battle().map(|battle| battle.tally()) else {
        return;
    };
    for (name, figure) in [
        ("Score", game.score().unsigned_abs()),
        ("Waves survived", tally.waves.into()),
        ("Creeps destroyed", tally.kills.into()),
        ("Designs bred", game.grid().births().into()),
    ] {
        panels::fact(ui, name, grouped(figure), theme::TEXT);
    }
}
