//! The end of a game: its figures, and what a player can do next.

use egui::{Align2, Color32, Ui};
use sameseed_core::evolution::{Evolution, Phase};
use sameseed_screens::ending;
use sameseed_screens::scene::{EndingInfo, SceneRequest};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP, PADDING, grouped};

use crate::shortcuts;

const NOTICE_WIDTH: f32 = 420.0;

/// What a player chooses at the end.
pub enum Parting {
    Laboratory,
    SceneRequest(SceneRequest),
}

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

/// Shows a player the result, and gives what they choose.
pub fn dialog(ui: &mut Ui, game: &Evolution, ending_info: Option<&EndingInfo>) -> Option<Parting> {
    panels::dialog(ui, "The game is over", ending::WIDTH, |ui| {
        let (title, ink) = verdict(game);
        ui.vertical_centered(|ui| lettering::label(ui, title, Size::Banner, ink));
        ui.add_space(GAP);
        figures(ui, game);
        ui.add_space(GAP);

        let wants_lab = Button::new("Laboratory", shortcuts::LABORATORY).show_wide(ui);
        let cue = ending::show(ui, ending_info);
        wants_lab
            .then_some(Parting::Laboratory)
            .or(cue.map(Parting::SceneRequest))
    })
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
