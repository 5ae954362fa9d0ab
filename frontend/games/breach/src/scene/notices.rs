//! What stands in front of the map: the curtain between two players, questions, and the result.

use egui::{Key, Ui};
use sameseed_core::Side;
use sameseed_core::breach::{Breach, Goal, SIDES, other};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{CONTROL_HEIGHT, GAP};

use super::board::{self, Board};
use super::picture::Moment;
use super::take::Take;
use super::{palette, wording};

const DIALOG_WIDTH: f32 = 460.0;

/// Fills the screen while there is nothing to show.
pub fn interlude(ui: &Ui, state: &Breach) {
    match state.level() {
        None => panels::interlude(ui, "Building..."),
        Some(_) => _ = ui.painter().rect_filled(ui.max_rect(), 0.0, palette::VOID),
    }
}

/// Hides everything until a side's player says that they are there.
pub fn hand_over(ui: &mut Ui, state: &Breach, side: Side) -> bool {
    ui.painter()
        .rect_filled(ui.max_rect(), 0.0, palette::GROUND);
    board::reset_camera(ui);
    let [name, rival] = [side, other(side)].map(wording::side);
    let title = format!("Turn {}", state.standing().turn);
    ui.is_enabled()
        && panels::dialog(ui, &title, DIALOG_WIDTH, |ui| {
            ui.vertical_centered(|ui| {
                lettering::label(ui, name, Size::Logo, palette::of(side));
                ui.add_space(GAP);
                ui.label(format!(
                    "It is {name}'s turn at the screen. {rival}, look away."
                ));
            });
            ui.add_space(GAP);
            let label = format!("I am {name}");
            Button::new(&label, Key::Enter).primary().show_wide(ui)
        })
}

/// Asks before something that cannot be undone, and gives the answer once there is one.
pub fn confirm(
    ui: &mut Ui,
    title: &str,
    text: &str,
    (deed, key): (&str, Shortcut),
) -> Option<bool> {
    panels::dialog(ui, title, DIALOG_WIDTH, |ui| {
        ui.label(text);
        ui.add_space(GAP);
        let width = panels::share(ui, 2);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let refused = Button::new("Back", Key::Escape).width(width).show(ui);
            let agreed = Button::new(deed, key).primary().show_wide(ui);
            (refused || agreed).then_some(agreed)
        })
    })
}

/// Shows the whole field of a match that is over, with nothing hidden any more.
pub fn last_field(ui: &mut Ui, state: &Breach) {
    let Some(level) = state.level() else { return };
    let behind = panels::layer(ui, "field", false);
    let take = Take::of(state, None);
    let (moment, board) = (
        Moment::new(&take, 0.0),
        Board::new(&behind, ui.max_rect(), level, false),
    );
    let mut pen = board.pen();
    moment.ground(&mut pen, level, state.terms(), |_| None);
    moment.action(&mut pen);
    pen.finish();
}

/// How a match stands, in a sentence or two.
pub fn tally(state: &Breach) -> String {
    let both = |[green, red]: [u32; 2]| format!("Green {green}, Red {red}");
    let alive = SIDES.map(|side| state.field().squad(side).count() as u32);
    let mut text = format!(
        "Survivors after turn {}: {}.",
        state.standing().turn,
        both(alive)
    );
    if state.terms().goal == Goal::Disputed {
        text += &format!(" Crates: {}.", both(state.scores()));
    }
    text
}
