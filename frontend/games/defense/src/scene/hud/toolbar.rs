//! The camera's buttons.

use egui::{Align2, Id, Rect, Sense, Ui, Vec2, vec2};
use sameseed_ui::caps::{self, Cap};
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, panels};

use super::Wish;
use crate::scene::framing::Move;
use crate::shortcuts::towers;

const TOOL: Vec2 = vec2(38.0, 38.0);
/// The room that they take, with their caps.
pub const HEIGHT: f32 = TOOL.y + 1.5 * GAP;
/// Each tool's move, key, sign and meaning.
const TOOLS: [(Move, Shortcut, &str, &str); 5] = [
    (Move::TurnLeft, towers::TURN_LEFT, "<", "Turn left"),
    (Move::TurnRight, towers::TURN_RIGHT, ">", "Turn right"),
    (Move::ZoomOut, towers::ZOOM_OUT, "-", "Zoom out"),
    (Move::ZoomIn, towers::ZOOM_IN, "+", "Zoom in"),
    (Move::Centre, towers::OVERVIEW, "*", "See it all"),
];
const ADVICE: &str = "Drag the world or hold {towers.pan_up}, {towers.pan_left}, {towers.pan_down} or {towers.pan_right} to move. The wheel zooms, and all the way in looks straight down.";

/// Shows them in the bottom right corner of `frame`.
pub fn show(ui: &mut Ui, frame: Rect) -> Option<Wish> {
    let mut wish = None;
    let mut place = Align2::RIGHT_BOTTOM.align_size_within_rect(TOOL, frame);
    for (change, key, sign, meaning) in TOOLS.into_iter().rev() {
        let response = ui.interact(place, Id::unique(("tool", sign)), Sense::CLICK);
        let edge = if response.hovered() {
            theme::ACCENT
        } else {
            theme::EDGE
        };
        panels::plate(ui.painter(), place, theme::PANEL, edge);
        lettering::paint(
            ui.painter(),
            place.center() + vec2(0.0, GAP / 2.0),
            Align2::CENTER_CENTER,
            sign,
            Size::Label,
            theme::TEXT,
        );
        Cap::of(ui, key).paint(
            ui.painter(),
            place.center_top(),
            Align2::CENTER_CENTER,
            theme::ACCENT,
        );
        panels::explain(ui, &response, meaning, &caps::spell(ui, ADVICE));

        wish = wish.or(button::used(ui, &response, Some(key)).then_some(Wish::Look(change)));
        place = place.translate(vec2(-TOOL.x - GAP / 2.0, 0.0));
    }
    wish
}
