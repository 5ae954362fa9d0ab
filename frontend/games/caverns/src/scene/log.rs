//! The message log, in the bottom left corner. Old lines fade, and come back under the pointer.

use std::collections::VecDeque;

use egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use sameseed_core::caverns::{Event, View};
use sameseed_ui::theme::{self, GAP, PADDING};

use super::{actions, wording};
use crate::narration::{Message, Tone, attributed, narrate};

const KEPT_LINES: usize = 14;
const SHOWN_LINES: usize = 5;
const FRESH_SECONDS: f32 = 8.0;
const FADE_SECONDS: f32 = 1.0;
const STALE_OPACITY: f32 = 0.5;
const MOST_WIDTH: f32 = 480.0;
/// The corner in which the pointer opens the whole log.
const CORNER: egui::Vec2 = vec2(260.0, 110.0);
const BACKING: Color32 = Color32::from_black_alpha(170);

/// The latest messages with their ages in seconds, newest first.
#[derive(Default)]
pub struct Log {
    lines: VecDeque<(Message, f32)>,
    /// Whether something else has its corner in this frame.
    is_hidden: bool,
}

impl Log {
    /// Adds what there is to say of some events. Blows are left to the picture.
    pub fn note(&mut self, view: &View, events: &[Event]) {
        let messages = attributed(events).filter_map(|(side, event)| narrate(event, side, view));
        messages
            .filter(|message| message.tone != Tone::Blow)
            .for_each(|message| self.add(message));
    }

    /// Adds a line. News with no figure in it is said once for each turn, and such a warning once in a row.
    pub fn add(&mut self, message: Message) {
        self.lines.pop_front_if(|(last, age)| {
            *last == message
                && (*age == 0.0 || message.tone == Tone::Warning)
                && !last.text.contains(char::is_numeric)
        });
        self.lines.push_front((message, 0.0));
        self.lines.truncate(KEPT_LINES);
    }

    /// Ages the lines.
    pub fn advance(&mut self, seconds: f32) {
        self.is_hidden = false;
        self.lines.iter_mut().for_each(|(_, age)| *age += seconds);
    }

    /// Leaves its corner to something else, for this frame.
    pub fn hide(&mut self) {
        self.is_hidden = true;
    }

    /// Shows the lines upward from the bottom left of `frame`.
    pub fn show(&self, ui: &Ui, frame: Rect) {
        if self.is_hidden {
            return;
        }
        let open =
            ui.rect_contains_pointer(Align2::LEFT_BOTTOM.align_size_within_rect(CORNER, frame));
        let width = (frame.width() - actions::WIDTH - PADDING).min(MOST_WIDTH);
        let margin = vec2(GAP, GAP / 4.0);

        let mut corner = frame.left_bottom();
        for (message, age) in self
            .lines
            .iter()
            .take(if open { KEPT_LINES } else { SHOWN_LINES })
        {
            let freshness = if open {
                1.0
            } else {
                (FRESH_SECONDS - age) / FADE_SECONDS
            };
            let ink = color(message.tone).gamma_multiply(freshness.clamp(STALE_OPACITY, 1.0));
            let font = FontId::proportional(theme::BODY_TEXT);
            let text = ui.painter().layout(
                message.text.clone(),
                font,
                Color32::PLACEHOLDER,
                width - 2.0 * margin.x,
            );
            let place =
                Align2::LEFT_BOTTOM.anchor_size(corner, (text.size() + 2.0 * margin).round());

            ui.painter().rect_filled(place, 0.0, BACKING);
            ui.painter().galley(place.min + margin, text, ink);
            corner = place.left_top();
        }
    }
}

fn color(tone: Tone) -> Color32 {
    match tone {
        Tone::Plain | Tone::Blow => theme::TEXT,
        Tone::Good => theme::GOOD,
        Tone::Loot => wording::GOLD,
        Tone::Warning => wording::WARNING,
        Tone::Bad => theme::BAD,
    }
}
