//! Two attempts' scores over their stages, on one chart.

use egui::{Align2, Color32, CursorIcon, FontId, Sense, Shape, Ui, pos2, remap, vec2};
use sameseed_tools::rivalry::Rivalry;
use sameseed_ui::ghosts;
use sameseed_ui::theme::{self, GAP};

/// Of the first attempt and the second, whose line is also dashed.
pub const COLORS: [Color32; 2] = [theme::ACCENT, ghosts::COLOR];
const LINE_WIDTH: f32 = 2.0;

/// Adds the chart, with the stages in two places marked. Gives the place of one that is clicked.
pub fn show(
    ui: &mut Ui,
    height: f32,
    rivalry: &Rivalry,
    now: usize,
    lead: Option<usize>,
) -> Option<usize> {
    let response = ui.allocate_response(
        vec2(ui.available_width(), height),
        Sense::CLICK | Sense::DRAG,
    );
    let (painter, place) = (ui.painter_at(response.rect), response.rect.shrink(GAP));
    let last = rivalry.stages.len().saturating_sub(1).max(1) as f32;
    let scores = || rivalry.stages.iter().flat_map(|(_, scores)| *scores);
    let (least, most) = (
        scores().fold(0, i64::min) as f32,
        scores().fold(1, i64::max) as f32,
    );
    let x = |index: usize| remap(index as f32, 0.0..=last, place.x_range());
    painter.rect_filled(response.rect, 0.0, theme::WELL);

    if let Some(lead) = lead {
        let (anchor, aside) = match x(lead) < place.center().x {
            true => (Align2::LEFT_TOP, GAP / 2.0),
            false => (Align2::RIGHT_TOP, -GAP / 2.0),
        };
        painter.vline(x(lead), response.rect.y_range(), (LINE_WIDTH, theme::GOOD));
        let font = FontId::proportional(theme::SMALL_TEXT);
        painter.text(
            pos2(x(lead) + aside, place.top()),
            anchor,
            "Lead won",
            font,
            theme::GOOD,
        );
    }
    // No more points than there are pixels for.
    let stride = rivalry
        .stages
        .len()
        .div_ceil(place.width().max(1.0) as usize);
    let [first, second] = [0, 1].map(|lane| {
        let y = |score: i64| remap(score as f32, least..=most, place.bottom()..=place.top());
        let stages = rivalry.stages.iter().enumerate().rev().step_by(stride);
        Vec::from_iter(stages.map(|(index, (_, scores))| pos2(x(index), y(scores[lane]))))
    });
    painter.add(Shape::line(first, (LINE_WIDTH, COLORS[0])));
    painter.extend(Shape::dashed_line(
        &second,
        (LINE_WIDTH, COLORS[1]),
        GAP,
        GAP / 2.0,
    ));
    painter.vline(x(now), response.rect.y_range(), (1.0, theme::TEXT));

    let pointer = response
        .on_hover_cursor(CursorIcon::PointingHand)
        .interact_pointer_pos()?;
    Some(egui::remap_clamp(pointer.x, place.x_range(), 0.0..=last).round() as usize)
}
