//! The part of the screen that shows the map, and the camera over it.

use egui::{
    Align2, FontId, Id, Painter, PointerButton, Pos2, Rect, Response, Sense, Ui, Vec2, vec2,
};
use sameseed_core::breach::{Breach, Level};
use sameseed_ui::camera::{Camera, Viewpoint};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{keys, wheel};

use super::measure::{METRE, rect};
use super::picture::pen::Pen;
use super::{palette, wording};
use crate::shortcuts;

const CLOSEST_ZOOM: f32 = 3.5;
const ZOOM_PER_NOTCH: f32 = 1.25;

const SCALE_LENGTH: i32 = 5 * METRE;
const PAN_POINTS: f32 = 60.0;
const GLIDE_PER_SECOND: f32 = 14.0;
/// What is followed stays this far inside the frame.
const MARGIN_POINTS: f32 = 40.0;

/// The map on the screen, for one pass.
pub struct Board {
    pub camera: Camera,
    pub response: Response,
    painter: Painter,
    id: Id,
}

impl Board {
    /// Fills `frame`, and moves the camera as it is asked to. A drag with the main button pans
    /// unless the pointer `is_holding` something.
    pub fn new(ui: &Ui, frame: Rect, level: &Level, is_holding: bool) -> Self {
        let response = ui.interact(frame, Id::unique("breach map"), Sense::CLICK | Sense::DRAG);
        let (map, spawns) = (rect(level.bounds()), level.spawns[0].iter());
        let spawns: Vec<_> = spawns.map(|spot| spot.parts()).collect();
        let id = Id::unique(("breach camera", spawns));
        let mut viewpoint = Viewpoint::recall(ui, id).unwrap_or(Viewpoint::on(map.center()));

        let fit = (frame.shrink(GAP).size() / map.size()).min_elem();
        let fit = fit.max(f32::EPSILON);
        steer(&mut viewpoint, ui, &response, fit, is_holding);
        viewpoint.glide_in_real_time(ui, GLIDE_PER_SECOND);
        viewpoint.keep_over(map, frame.size() / fit);
        viewpoint.keep(ui, id);

        let (scale, painter) = (fit * viewpoint.now.zoom, ui.painter_at(frame));
        painter.rect_filled(frame, 0.0, palette::VOID);
        Self {
            camera: Camera::overhead(viewpoint.now.focus, frame.center(), scale),
            response,
            painter,
            id,
        }
    }

    /// A pen for the map.
    pub fn pen(&self) -> Pen {
        Pen::new(&self.painter, self.camera)
    }

    /// Draws a bar of a round length in a corner.
    pub fn paint_scale(&self) {
        let (corner, ink) = (
            self.response.rect.left_bottom() + vec2(2.0 * GAP, -2.0 * GAP),
            theme::MUTED,
        );
        let end = corner + Vec2::X * SCALE_LENGTH as f32 * self.camera.scale();
        let tick = Vec2::Y * GAP / 2.0;
        (self.painter).line(vec![corner - tick, corner, end, end - tick], (1.0, ink));
        let (font, words) = (
            FontId::proportional(theme::SMALL_TEXT),
            wording::length(SCALE_LENGTH),
        );
        (self.painter).text(end + tick.yx(), Align2::LEFT_BOTTOM, words, font, ink);
    }

    /// Says in a corner which match of a series this is.
    pub fn paint_title(&self, state: &Breach) {
        let (corner, font) = (
            self.response.rect.left_top() + vec2(2.0 * GAP, GAP),
            FontId::proportional(theme::BODY_TEXT),
        );
        if let Some(words) = wording::place_in_series(state) {
            (self.painter).text(corner, Align2::LEFT_TOP, words, font, theme::ACCENT);
        }
    }

    /// The place under the pointer.
    pub fn hovered(&self) -> Option<Pos2> {
        let pointer = self.response.hover_pos();
        pointer.map(|point| self.camera.ground(point))
    }

    /// Glides no further than it must to show a place.
    pub fn follow(&self, ui: &Ui, place: Pos2) {
        let reach = self.response.rect.size() / 2.0 - Vec2::splat(MARGIN_POINTS);
        if let Some(mut viewpoint) = Viewpoint::recall(ui, self.id) {
            viewpoint.follow(place, reach / self.camera.scale());
            viewpoint.keep(ui, self.id);
        }
    }
}

/// Hears drags, keys and the wheel. `fit` is the scale at which the whole map is seen.
fn steer(viewpoint: &mut Viewpoint, ui: &Ui, response: &Response, fit: f32, is_holding: bool) {
    let scale = fit * viewpoint.now.zoom;
    if response.dragged() && !(is_holding && response.dragged_by(PointerButton::Primary)) {
        viewpoint.shift(-response.drag_delta() / scale);
    }
    if ui.input(|input| input.modifiers.shift) {
        for (_, way) in keys::ARROWS
            .iter()
            .filter(|(key, _)| keys::repeated(ui, *key))
        {
            viewpoint.goal.focus += *way * PAN_POINTS / scale;
        }
    }

    let mut zoom = |notches: f32, from_middle: Vec2| {
        let place = viewpoint.goal.focus + from_middle / (fit * viewpoint.goal.zoom);
        let zoom = viewpoint.goal.zoom * ZOOM_PER_NOTCH.powf(notches);
        viewpoint.zoom_about(place, zoom.clamp(1.0, CLOSEST_ZOOM));
    };
    let [closer, wider] =
        [shortcuts::ZOOM_IN, shortcuts::ZOOM_OUT].map(|key| keys::repeated(ui, key));
    zoom(f32::from(closer) - f32::from(wider), Vec2::ZERO);
    if let Some(pointer) = response.hover_pos().filter(|_| ui.is_enabled()) {
        zoom(wheel::notches(ui), pointer - response.rect.center());
    }
}

/// Goes back to the whole map, so that the next player cannot tell where the last was looking.
pub fn reset_camera(ui: &Ui) {
    ui.data_mut(|data| data.remove_by_type::<Viewpoint>());
}
