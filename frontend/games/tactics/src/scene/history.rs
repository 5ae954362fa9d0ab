//! The history: all that has happened, in words, with the latest at the bottom.

use std::collections::VecDeque;

use egui::{FontId, Rect, Ui};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{caps, keys, panels, wheel};

use super::wording::Line;
use crate::shortcuts;

const KEPT_LINES: usize = 600;
const LINES_PER_SCROLL: isize = 2;
const LEADING: f32 = 3.0;

/// The lines, the latest first.
#[derive(Default)]
pub struct History {
    lines: VecDeque<Line>,
    /// How many of the latest have been scrolled out of view.
    scrolled: usize,
}

impl History {
    /// Adds a line, if there is one, and scrolls down to it.
    pub fn add(&mut self, line: Option<Line>) {
        if let Some(line) = line {
            self.lines.push_front(line);
            self.lines.truncate(KEPT_LINES);
            self.scrolled = 0;
        }
    }

    /// Fills the rest of a panel. The wheel scrolls it and, if it `has_keys`, so do those.
    pub fn show(&mut self, ui: &mut Ui, has_keys: bool) {
        panels::section(ui, "History");
        let mut turns = 0;
        if has_keys {
            turns = isize::from(keys::repeated(ui, shortcuts::HISTORY_BACK))
                - isize::from(keys::repeated(ui, shortcuts::HISTORY_ON));
            panels::row(ui, 2.5 * GAP, |ui| {
                caps::hint(ui, "{tactics.history_back}", "earlier");
                caps::hint(ui, "{tactics.history_on}", "later");
            });
        }
        let place = ui.available_rect_before_wrap();
        if ui.rect_contains_pointer(place) {
            turns += wheel::whole_notches(ui);
        }

        let shown = self.paint(ui, place);
        let hidden = self.lines.len() - self.scrolled - shown;
        self.scrolled = self
            .scrolled
            .saturating_add_signed(turns * LINES_PER_SCROLL)
            .min(self.scrolled + hidden)
            .min(self.lines.len().saturating_sub(1));
    }

    /// Draws as many lines as fit, and says how many that is.
    fn paint(&self, ui: &Ui, place: Rect) -> usize {
        let font = FontId::proportional(theme::SMALL_TEXT);
        let mut room = place.height();
        let lines = self.lines.iter().skip(self.scrolled);
        let fitting: Vec<_> = lines
            .map(|(text, color)| {
                ui.painter()
                    .layout(text.clone(), font.clone(), *color, place.width())
            })
            .take_while(|text| {
                room -= text.size().y + LEADING;
                room >= 0.0
            })
            .collect();

        let mut corner = place.left_top();
        for text in fitting.iter().rev() {
            ui.painter().galley(corner, text.clone(), theme::TEXT);
            corner.y += text.size().y + LEADING;
        }
        fitting.len()
    }
}
