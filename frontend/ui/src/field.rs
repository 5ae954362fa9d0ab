//! A line of text that the player can edit.

use egui::text::{CCursor, CCursorRange};
use egui::text_edit::TextEditOutput;
use egui::{Align2, FontId, Id, Margin, Rect, Ui, vec2};

use crate::caps::Cap;
use crate::keymap::Shortcut;
use crate::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use crate::{keys, panels};

/// A text field, before it is shown.
pub struct Field<'a> {
    /// What it shows while it is empty.
    pub hint: &'a str,
    /// The key that starts typing in it, over what it holds.
    pub key: Shortcut,
    /// No more than this can be typed.
    pub most_characters: usize,
}

impl Field<'_> {
    /// Shows it across the whole width.
    pub fn show(self, ui: &mut Ui, text: &mut String) {
        self.show_with_fault(ui, text, None);
    }

    /// Like [`Field::show`], with a mark under the character of some index.
    pub fn show_with_fault(self, ui: &mut Ui, text: &mut String, fault: Option<usize>) {
        let id = Id::unique(("field", keys::key(ui, self.key)));
        let place = well(ui, id);
        let cap = Cap::of(ui, self.key).paint(
            ui.painter(),
            place.left_center() + vec2(GAP, 0.0),
            Align2::LEFT_CENTER,
            theme::TEXT,
        );
        let line = place.with_min_x(cap.right() + GAP);
        let output = edit(ui, id, line, self.hint, text, self.most_characters);

        if let Some(index) = fault {
            let left =
                output.galley_pos.x + output.galley.pos_from_cursor(CCursor::new(index)).min.x;
            let stroke = (3.0, theme::BAD);
            let painter = ui.painter_at(line);
            painter.hline(left..=left + PADDING, line.bottom() - GAP * 0.75, stroke);
        }
        if keys::pressed(ui, self.key) {
            select_all(ui, id, output);
        }
    }

    /// Shows the only field of a dialog, which keeps the keyboard. One that `is_new` is typed over.
    pub fn show_alone(ui: &mut Ui, hint: &str, text: &mut String, is_new: bool) {
        let id = Id::unique("lone field");
        let place = well(ui, id);
        let line = place.with_min_x(place.left() + PADDING);
        let output = edit(ui, id, line, hint, text, usize::MAX);
        if is_new {
            select_all(ui, id, output);
        } else if !output.response.has_focus() {
            output.response.request_focus();
        }
    }
}

fn well(ui: &mut Ui, id: Id) -> Rect {
    let (_, place) = ui.allocate_space(vec2(ui.available_width(), CONTROL_HEIGHT));
    let focused = ui.memory(|memory| memory.has_focus(id));
    let edge = if focused { theme::ACCENT } else { theme::EDGE };
    panels::plate(ui.painter(), place, theme::WELL, edge);
    place
}

fn edit(
    ui: &mut Ui,
    id: Id,
    line: Rect,
    hint: &str,
    text: &mut String,
    most_characters: usize,
) -> TextEditOutput {
    let line = line.with_max_x(line.right() - PADDING);
    egui::TextEdit::singleline(text)
        .id(id)
        .hint_text(hint)
        .char_limit(most_characters)
        .font(FontId::proportional(theme::LARGE_TEXT))
        .frame(egui::Frame::NONE)
        .margin(Margin::ZERO)
        .align(Align2::LEFT_CENTER)
        .desired_width(line.width())
        .min_size(line.size())
        .show(&mut panels::region(ui, hint, line))
}

fn select_all(ui: &Ui, id: Id, mut output: TextEditOutput) {
    output.response.request_focus();
    let all = CCursorRange::select_all(&output.galley);
    output.state.cursor.set_char_range(Some(all));
    output.state.store(ui.ctx(), id);
}
