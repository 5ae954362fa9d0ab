//! Short notices that appear at the top of the window and fade by themselves.

use egui::{Align2, Color32, FontId, Ui, pos2, vec2};

use crate::theme::{self, GAP, PADDING};
use crate::{panels, pocket};

const MAX_SHOWN: usize = 3;
const MAX_WIDTH: f32 = 400.0;
/// Low enough to leave a game's own heading in view.
const TOP: f32 = 136.0;
const FADE_SECONDS: f32 = 0.25;
const GLANCE_SECONDS: f32 = 1.5;
const LETTERS_READ_PER_SECOND: f32 = 18.0;

/// The notices on show.
#[derive(Default)]
pub struct Toasts(Vec<Toast>);

struct Toast {
    text: String,
    color: Color32,
    seconds_left: f32,
}

impl Toasts {
    /// Shows `text` for as long as it takes to read. Said again, it only stays longer.
    pub fn push(&mut self, text: String, color: Color32) {
        self.0.retain(|toast| toast.text != text);
        if self.0.len() == MAX_SHOWN {
            self.0.remove(0);
        }
        let seconds_left = GLANCE_SECONDS + text.len() as f32 / LETTERS_READ_PER_SECOND;
        self.0.push(Toast {
            text,
            color,
            seconds_left,
        });
    }

    /// Ages the notices by `seconds` and draws them. If they must `keep_to_the_edge`, they take turns
    /// along the very top.
    pub fn show(&mut self, ui: &Ui, seconds: f32, keep_to_the_edge: bool) {
        let (screen, room) = (ui.max_rect(), ui.max_rect().width() - 4.0 * PADDING);
        let (top, width, most) = match (keep_to_the_edge, pocket::is_on(ui)) {
            (true, _) => (GAP / 4.0, room, 1),
            (false, true) => (GAP, MAX_WIDTH.min(room), MAX_SHOWN),
            (false, false) => (TOP, MAX_WIDTH.min(room), MAX_SHOWN),
        };
        let (mut top, waiting) = (
            pos2(screen.center().x, top),
            self.0.len().saturating_sub(most),
        );
        for toast in &mut self.0[waiting..] {
            let mut painter = ui.painter().clone();
            painter.set_opacity(toast.seconds_left / FADE_SECONDS);
            let font = FontId::proportional(theme::BODY_TEXT);
            let text = painter.layout(toast.text.clone(), font, theme::TEXT, width);
            let margin = vec2(PADDING, GAP);
            let place = Align2::CENTER_TOP.anchor_size(top, text.size() + 2.0 * margin);

            panels::plate(&painter, place, theme::PANEL, toast.color);
            painter.galley(place.min + margin, text, theme::TEXT);
            top.y = place.bottom() + GAP;
            toast.seconds_left -= seconds;
        }
        self.0.retain(|toast| toast.seconds_left > 0.0);
    }
}
