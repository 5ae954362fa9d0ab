//! Bars that show a quantity, and sliders that set one.

use egui::{Color32, CursorIcon, Id, Painter, Rect, Response, Sense, Ui, vec2};

use crate::{panels, theme};

/// How long the pale trail of a change takes to catch up.
const TRAIL_SECONDS: f32 = 0.35;
const TRACK_HEIGHT: f32 = 10.0;
const HANDLE: egui::Vec2 = vec2(12.0, 22.0);

/// Draws a bar filled to `fraction`.
pub fn bar(painter: &Painter, place: Rect, fraction: f32, color: Color32) {
    panels::plate(painter, place, theme::WELL, theme::EDGE);
    fill(painter, place, fraction, color);
}

/// Draws a bar on which a loss lingers in white, and a gain grows in.
pub fn trailing_bar(painter: &Painter, id: Id, place: Rect, fraction: f32, color: Color32) {
    let trail = painter
        .ctx()
        .animate_value_with_time(id, fraction, TRAIL_SECONDS);
    let lead = if trail > fraction {
        theme::TEXT
    } else {
        color.lerp_to_gamma(theme::TEXT, 0.6)
    };
    bar(painter, place, trail.max(fraction), lead);
    fill(painter, place, trail.min(fraction), color);
}

/// Fills a bar that has been drawn to `fraction`, over whatever it has.
pub fn fill(painter: &Painter, place: Rect, fraction: f32, color: Color32) {
    if fraction > 0.0 {
        let mut filled = place.shrink((place.height() / 6.0).clamp(1.0, 2.0).round());
        filled.set_width((filled.width() * fraction.min(1.0)).max(1.0));
        let (_, shade) = filled.split_top_bottom_at_fraction(0.65);
        painter.rect_filled(filled, 0.0, color);
        painter.rect_filled(shade, 0.0, Color32::from_black_alpha(55));
    }
}

/// Adds a slider standing at `fraction`. While it is held, also returns where it is pulled to.
pub fn slider(ui: &mut Ui, width: f32, fraction: f32) -> (Response, Option<f32>) {
    let (place, response) =
        ui.allocate_exact_size(vec2(width, HANDLE.y), Sense::CLICK | Sense::DRAG);
    let track = slider_track(place);
    let handle = Rect::from_center_size(
        track.lerp_inside(vec2(fraction.clamp(0.0, 1.0), 0.5)),
        HANDLE,
    );
    let color = if response.hovered() {
        theme::ACCENT
    } else {
        theme::TEXT
    };
    bar(ui.painter(), track, fraction, theme::ACCENT);
    panels::plate(ui.painter(), handle, color, theme::WELL);

    let pulled = response
        .interact_pointer_pos()
        .map(|pointer| egui::remap_clamp(pointer.x, track.x_range(), 0.0..=1.0));
    (response.on_hover_cursor(CursorIcon::PointingHand), pulled)
}

/// The line along which the handle of a slider in `place` moves.
pub fn slider_track(place: Rect) -> Rect {
    Rect::from_center_size(place.center(), vec2(place.width() - HANDLE.x, TRACK_HEIGHT))
}
