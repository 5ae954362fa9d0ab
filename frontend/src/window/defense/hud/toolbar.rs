//! The camera's buttons.

use egui::{Align2, Id, Key, Rect, Sense, Ui, Vec2, vec2};

use super::Wish;
use crate::window::defense::viewpoint::Move;
use crate::window::kit::button;
use crate::window::kit::keys::{self, Cap};
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::panels;
use crate::window::kit::theme::{self, GAP};

const TOOL: Vec2 = vec2(38.0, 38.0);
/// Each tool's move, key, sign and meaning.
const TOOLS: [(Move, Key, &str, &str); 5] = [
    (Move::TurnLeft, Key::Q, "<", "Turn left"),
    (Move::TurnRight, Key::E, ">", "Turn right"),
    (Move::ZoomOut, Key::Z, "-", "Zoom out"),
    (Move::ZoomIn, Key::X, "+", "Zoom in"),
    (Move::Centre, Key::C, "O", "See it all"),
];
const ADVICE: &str = "Drag the world or hold W, A, S or D to move. The wheel zooms, and all the way in looks straight down.";

/// Shows them in the bottom right corner of `frame`.
pub fn show(ui: &mut Ui, frame: Rect) -> Option<Wish> {
    let mut wish = None;
    let mut place = Align2::RIGHT_BOTTOM.align_size_within_rect(TOOL, frame);
    for (change, key, sign, meaning) in TOOLS.into_iter().rev() {
        let response = ui.interact(place, Id::unique(("tool", key)), Sense::CLICK);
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
        Cap::new(ui, keys::name(key)).paint(
            ui.painter(),
            place.center_top(),
            Align2::CENTER_CENTER,
            theme::ACCENT,
        );
        panels::explain(ui, &response, meaning, ADVICE);

        wish = wish.or(button::used(ui, &response, Some(key)).then_some(Wish::Look(change)));
        place = place.translate(vec2(-TOOL.x - GAP / 2.0, 0.0));
    }
    wish
}
