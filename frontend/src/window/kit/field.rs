//! A line of text that the player can edit.

use egui::{Align2, FontId, Id, Key, Margin, Rect, Sense, TextEdit, Ui, vec2};

use super::keys::{self, Cap};
use super::panels;
use super::theme::{self, CONTROL_HEIGHT, GAP, PADDING};

/// A text field, before it is shown.
pub struct Field<'a> {
    /// What it shows while it is empty.
    pub hint: &'a str,
    /// The key that starts typing in it, over what it holds.
    pub key: Key,
    pub most_characters: usize,
}

impl Field<'_> {
    /// Shows it across the whole width.
    pub fn show(self, ui: &mut Ui, text: &mut String) {
        let id = Id::unique(("field", self.key));
        let (place, _) =
            ui.allocate_exact_size(vec2(ui.available_width(), CONTROL_HEIGHT), Sense::hover());
        let focused = ui.memory(|memory| memory.has_focus(id));
        panels::plate(
            ui.painter(),
            place,
            theme::WELL,
            if focused { theme::ACCENT } else { theme::EDGE },
        );

        let cap = Cap::new(ui, keys::name(self.key));
        let cap = cap.paint(
            ui.painter(),
            place.left_center() + vec2(GAP, 0.0),
            Align2::LEFT_CENTER,
            theme::TEXT,
        );
        let line =
            Rect::from_x_y_ranges(cap.right() + GAP..=place.right() - PADDING, place.y_range());
        let edit = TextEdit::singleline(text)
            .id(id)
            .hint_text(self.hint)
            .char_limit(self.most_characters)
            .font(FontId::proportional(theme::LARGE_TEXT))
            .frame(egui::Frame::NONE)
            .margin(Margin::ZERO)
            .align(Align2::LEFT_CENTER)
            .desired_width(line.width())
            .min_size(line.size());
        let mut output = edit.show(&mut panels::region(ui, self.hint, line));

        if keys::pressed(ui, self.key) {
            output.response.request_focus();
            output
                .state
                .cursor
                .set_char_range(Some(egui::text::CCursorRange::select_all(&output.galley)));
            output.state.store(ui.ctx(), id);
        }
    }
}
