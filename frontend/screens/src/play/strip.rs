//! The strip over a daily game or a race: what it is, the score, and the gap.

use egui::{Align2, FontId, Id, Rect, Sense, Ui, vec2};
use sameseed_tools::score::Score;
use sameseed_ui::theme::{self, GAP, PADDING, points};
use sameseed_ui::{ghosts, panels};

use super::race::Race;
use crate::results;

pub const HEIGHT: f32 = 28.0;
const SCORE_WIDTH: f32 = 130.0;

/// Draws it along the top.
pub fn show(ui: &mut Ui, subject: &str, score: &Score, race: Option<&Race>) {
    let strip = ui.max_rect().with_max_y(ui.max_rect().top() + HEIGHT);
    let painter = ui.painter().clone();
    painter.rect_filled(strip, 0.0, theme::PANEL);
    painter.hline(strip.x_range(), strip.bottom(), (1.0, theme::EDGE));
    let write = |place, anchor, text: &str, ink| {
        panels::line(
            &painter,
            place,
            anchor,
            text,
            FontId::proportional(theme::BODY_TEXT),
            ink,
        );
    };

    let inside = strip.shrink2(vec2(PADDING, 0.0));
    let middle = Rect::from_center_size(strip.center(), vec2(SCORE_WIDTH, HEIGHT));
    let (left, right) = (
        inside.with_max_x(middle.left()),
        inside.with_min_x(middle.right()),
    );
    write(
        middle,
        Align2::CENTER_CENTER,
        &format!("Score {}", points(score.total())),
        theme::ACCENT,
    );
    match race {
        None => {
            write(left, Align2::LEFT_CENTER, subject, theme::MUTED);
            write(
                right,
                Align2::RIGHT_CENTER,
                "Point at the score to see how it is made",
                theme::FAINT,
            );
        }
        Some(race) => {
            ghosts::paint(&painter, left.left_center() + vec2(GAP, 0.0), 2.0 * GAP);
            let goal = race.goal().map(|goal| format!(" scored {}", points(goal)));
            let chase = format!("{}{}  ·  {subject}", race.name, goal.unwrap_or_default());
            write(
                left.with_min_x(left.left() + 3.0 * GAP),
                Align2::LEFT_CENTER,
                &chase,
                ghosts::COLOR,
            );
            let (gap, ink) = race.gap();
            write(right, Align2::RIGHT_CENTER, &gap, ink);
        }
    }

    if ui
        .interact(middle, Id::unique("score"), Sense::hover())
        .hovered()
    {
        panels::card_above(ui, middle, |ui| results::explain(ui, score));
    }
}
