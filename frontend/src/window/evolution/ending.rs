//! The end of a game: its figures, and how to share it.

use egui::{Align2, Id, Key, Sense, Ui};
use sameseed_core::evolution::{Evolution, Phase};

use crate::window::keepsakes;
use crate::window::kit::button::Button;
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::panels::{self, Float};
use crate::window::kit::theme::{self, PADDING, grouped};
use crate::window::stage::{Cue, Epilogue};

const WIDTH: f32 = 420.0;

/// Shows it over the field. Only a player has an `epilogue`.
pub fn show(ui: &mut Ui, game: &Evolution, epilogue: Option<&Epilogue>) -> Option<Cue> {
    let tally = game.battle()?.tally();
    let (title, ink) = match game.phase() {
        Phase::Won => ("You held out", theme::ACCENT),
        _ => ("Out-evolved", theme::BAD),
    };
    ui.interact(ui.max_rect(), Id::unique("ending"), Sense::CLICK);

    let float = Float {
        edge: ink,
        padding: 1.5 * PADDING,
        ..Float::new(ui.max_rect().center(), Align2::CENTER_CENTER, WIDTH)
    };
    float.show(ui, "ending", |ui| {
        lettering::label(ui, title, Size::Heading, ink);
        for (name, figure) in [
            ("Score", game.score().unsigned_abs()),
            ("Waves survived", tally.waves.into()),
            ("Creeps destroyed", tally.kills.into()),
            ("Designs bred", game.grid().births().into()),
        ] {
            panels::fact(ui, name, grouped(figure), theme::TEXT);
        }
        let copied = keepsakes::show(ui, epilogue?);
        let is_leaving = Button::new("Back to the title", Key::Enter)
            .primary()
            .show_wide(ui);
        copied.map(Cue::Copy).or(is_leaving.then_some(Cue::Leave))
    })
}
