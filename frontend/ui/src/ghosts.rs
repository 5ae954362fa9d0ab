//! A rival's ghost. The play screen lends its pieces for one pass, and a scene says where each falls.

use std::sync::Arc;

use egui::{Color32, Context, Id, Painter, Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};

use crate::{panels, theme};

/// The colour of whatever stands for a rival.
pub const COLOR: Color32 = Color32::from_rgb(190, 225, 255);
const OPACITY: f32 = 0.6;
const BOB_SHARE: f32 = 0.05;

/// Each piece's place in its game's own units, and what it is.
pub type Pieces = Arc<[([i32; 2], String)]>;

fn id() -> Id {
    Id::unique("ghosts")
}

/// Has scenes draw these pieces, until others are lent.
pub fn lend(context: &Context, pieces: Pieces) {
    context.data_mut(|data| data.insert_temp(id(), pieces));
}

/// Draws each piece that has a `place` on the screen, and names the one that is pointed at.
pub fn show(ui: &Ui, frame: Rect, height: f32, place: impl Fn([i32; 2]) -> Option<Pos2>) {
    let pieces: Pieces = ui.data(|data| data.get_temp(id())).unwrap_or_default();
    let (painter, seconds) = (ui.painter_at(frame), ui.input(|input| input.time));
    for (phase, (at, name)) in (0_u16..u16::MAX).zip(&*pieces) {
        let Some(middle) = place(*at) else { continue };
        let bob = (2.0 * seconds + f64::from(phase)).sin() as f32 * BOB_SHARE * height;
        paint(&painter, middle + vec2(0.0, bob), height);

        let body = Rect::from_center_size(middle, Vec2::splat(height));
        if ui.rect_contains_pointer(body) {
            let font = egui::FontId::proportional(theme::SMALL_TEXT);
            let text = painter.layout_no_wrap(name.clone(), font, COLOR);
            let tag = egui::Align2::CENTER_BOTTOM.anchor_size(body.center_top(), text.size());
            panels::plate(&painter, tag.expand(theme::GAP / 2.0), theme::PANEL, COLOR);
            painter.galley(tag.min, text, COLOR);
        }
    }
}

/// Draws a small sheeted ghost.
pub fn paint(painter: &Painter, middle: Pos2, height: f32) {
    let at = |x: f32, y: f32| middle + vec2(x, y) * height / 2.0;
    let dome =
        (0..=8_u8).map(|step| Vec2::angled(std::f32::consts::PI * (1.0 + f32::from(step) / 8.0)));
    let dome = Vec::from_iter(dome.map(|way| at(0.75 * way.x, 0.75 * way.y - 0.25)));
    let hem = [0.75, 0.5, 0.25, 0.0, -0.25, -0.5, -0.75]
        .into_iter()
        .zip([1.0, 0.7].into_iter().cycle());

    let body = [&dome[..], &[at(0.75, 0.8), at(-0.75, 0.8)]].concat();
    painter.add(Shape::convex_polygon(
        body,
        COLOR.gamma_multiply(OPACITY),
        Stroke::NONE,
    ));
    let outline = dome.into_iter().chain(hem.map(|(x, y)| at(x, y)));
    painter.add(Shape::closed_line(outline.collect(), (1.5, COLOR)));
    for side in [-0.3, 0.3] {
        painter.circle_filled(at(side, -0.2), height / 12.0, theme::NIGHT);
    }
}
