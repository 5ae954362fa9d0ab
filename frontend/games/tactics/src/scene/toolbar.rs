//! The row of tools along the bottom, each with its key.

use egui::{Align2, FontId, Id, Key, Rect, Sense, Ui, vec2};
use sameseed_ui::button;
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::theme::{self, GAP};

use super::orders::Orders;
use crate::shortcuts;

pub const HEIGHT: f32 = 40.0;

/// Something that a key or a click on the row does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Select,
    Back,
    Examine,
    Next,
    Danger,
    Rewind,
    EndTurn,
    Zoom,
    Skip,
    Menu,
}

const TOOLS: [(Tool, Shortcut, &str); 10] = [
    (Tool::Select, shortcuts::SELECT, "Select"),
    (Tool::Back, shortcuts::BACK, "Back"),
    (Tool::Examine, shortcuts::EXAMINE, "Examine"),
    (Tool::Next, shortcuts::NEXT_UNIT, "Next"),
    (Tool::Danger, shortcuts::DANGER, "Danger"),
    (Tool::Rewind, shortcuts::REWIND, "Rewind"),
    (Tool::EndTurn, shortcuts::END_TURN, "End turn"),
    (Tool::Zoom, shortcuts::ZOOM, "Zoom"),
    (Tool::Skip, shortcuts::SKIP, "Skip"),
    (Tool::Menu, Shortcut::Usual(Key::Escape), "Menu"),
];

/// Fills `place`, and gives the tool that is used. Only a few work unless it `is_players_move`.
pub fn show(ui: &Ui, place: Rect, is_players_move: bool, orders: &Orders) -> Option<Tool> {
    ui.painter().rect_filled(place, 0.0, theme::PANEL);
    let row = place.shrink(GAP / 4.0);
    let size = vec2(row.width() / TOOLS.len() as f32, row.height());

    let mut used = None;
    for (index, (tool, key, label)) in TOOLS.into_iter().enumerate() {
        let (works, is_lit) = match tool {
            Tool::Danger => (true, orders.shows_danger),
            Tool::Zoom | Tool::Menu => (true, false),
            Tool::Skip => (!is_players_move, !is_players_move),
            _ => (is_players_move, false),
        };
        let label = if tool == Tool::EndTurn && orders.starts.is_some() {
            "Begin"
        } else {
            label
        };
        let slot = Rect::from_min_size(row.min + vec2(index as f32 * size.x, 0.0), size);
        let response = ui.interact(
            slot.shrink(GAP / 4.0),
            Id::unique(("tool", label)),
            Sense::CLICK,
        );
        button::paint_choice(ui, &response, is_lit);
        paint_label(ui, response.rect, key, label, works);
        if works && button::used(ui, &response, Some(key)) {
            used = Some(tool);
        }
    }
    used
}

fn paint_label(ui: &Ui, place: Rect, key: Shortcut, label: &str, works: bool) {
    let (cap_ink, ink) = if works {
        (theme::ACCENT, theme::TEXT)
    } else {
        (theme::FAINT, theme::FAINT)
    };
    let indent = vec2(0.75 * GAP, 0.0);
    let cap = Cap::of(ui, key).paint(
        ui.painter(),
        place.left_center() + indent,
        Align2::LEFT_CENTER,
        cap_ink,
    );
    let font = FontId::proportional(theme::SMALL_TEXT);
    ui.painter().text(
        cap.right_center() + indent,
        Align2::LEFT_CENTER,
        label,
        font,
        ink,
    );
}
