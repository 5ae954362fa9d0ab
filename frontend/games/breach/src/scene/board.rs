//! The part of the screen that shows the map, and the camera over it.

use egui::{Id, Painter, PointerButton, Pos2, Rect, Response, Sense, Ui, Vec2};
use sameseed_core::breach::Level;
use sameseed_ui::liveliness::easing;
use sameseed_ui::theme::GAP;
use sameseed_ui::{keys, wheel};

use super::measure::rect;
use super::palette;
use super::picture::pen::{Lens, Pen};
use crate::shortcuts;

const CLOSEST_ZOOM: f32 = 3.5;
const ZOOM_PER_NOTCH: f32 = 1.25;

const PAN_POINTS: f32 = 60.0;
const GLIDE_PER_SECOND: f32 = 14.0;
/// What is followed stays this far inside the frame.
const MARGIN_POINTS: f32 = 40.0;

/// Where a camera looks, and how many times closer than shows the whole map.
#[derive(Clone, Copy)]
struct Shot {
    middle: Pos2,
    zoom: f32,
}

/// The camera and where it is gliding to. It is kept with the window, to outlast a seek.
#[derive(Clone, Copy)]
struct Viewpoint {
    now: Shot,
    goal: Shot,
}

/// The map on the screen, for one pass.
pub struct Board {
    pub lens: Lens,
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
        let whole = Shot {
            middle: map.center(),
            zoom: 1.0,
        };
        let mut viewpoint = ui.data(|data| data.get_temp(id)).unwrap_or(Viewpoint {
            now: whole,
            goal: whole,
        });

        let fit = (frame.shrink(GAP).size() / map.size()).min_elem();
        let fit = fit.max(f32::EPSILON);
        viewpoint.steer(ui, &response, fit, is_holding);
        viewpoint.glide(ui, map, frame.size() / fit);
        ui.data_mut(|data| data.insert_temp(id, viewpoint));

        let (scale, painter) = (fit * viewpoint.now.zoom, ui.painter_at(frame));
        painter.rect_filled(frame, 0.0, palette::VOID);
        Self {
            lens: Lens::new(viewpoint.now.middle, frame.center(), scale),
            response,
            painter,
            id,
        }
    }

    /// A pen for the map.
    pub fn pen(&self) -> Pen {
        Pen::new(&self.painter, self.lens)
    }

    /// The place under the pointer.
    pub fn hovered(&self) -> Option<Pos2> {
        let pointer = self.response.hover_pos();
        pointer.map(|point| self.lens.place(point))
    }

    /// Glides no further than it must to show a place.
    pub fn follow(&self, ui: &Ui, place: Pos2) {
        let reach = self.response.rect.size() / 2.0 - Vec2::splat(MARGIN_POINTS);
        let slack = reach.max(Vec2::ZERO) / self.lens.scale;
        if let Some(mut viewpoint) = ui.data(|data| data.get_temp::<Viewpoint>(self.id)) {
            viewpoint.goal.middle = viewpoint.goal.middle.clamp(place - slack, place + slack);
            ui.data_mut(|data| data.insert_temp(self.id, viewpoint));
        }
    }
}

impl Viewpoint {
    fn steer(&mut self, ui: &Ui, response: &Response, fit: f32, is_holding: bool) {
        let scale = fit * self.now.zoom;
        if response.dragged() && !(is_holding && response.dragged_by(PointerButton::Primary)) {
            self.now.middle -= response.drag_delta() / scale;
            self.goal.middle = self.now.middle;
        }
        if ui.input(|input| input.modifiers.shift) {
            for (_, way) in keys::ARROWS
                .iter()
                .filter(|(key, _)| keys::repeated(ui, *key))
            {
                self.goal.middle += *way * PAN_POINTS / scale;
            }
        }

        let [closer, wider] =
            [shortcuts::ZOOM_IN, shortcuts::ZOOM_OUT].map(|key| keys::repeated(ui, key));
        self.zoom(f32::from(closer) - f32::from(wider), Vec2::ZERO);
        if let Some(pointer) = response.hover_pos().filter(|_| ui.is_enabled()) {
            self.zoom(wheel::notches(ui), (pointer - response.rect.center()) / fit);
        }
    }

    /// Keeps still whatever is at `offset` from the middle, as measured at the widest zoom.
    fn zoom(&mut self, notches: f32, offset: Vec2) {
        let zoom = (self.goal.zoom * ZOOM_PER_NOTCH.powf(notches)).clamp(1.0, CLOSEST_ZOOM);
        self.goal.middle += offset / self.goal.zoom - offset / zoom;
        self.goal.zoom = zoom;
    }

    /// `widest` is how much ground the frame shows at the widest zoom.
    fn glide(&mut self, ui: &Ui, map: Rect, widest: Vec2) {
        let share = easing(GLIDE_PER_SECOND, ui.input(|input| input.unstable_dt));
        let over_the_map = |shot: Shot| {
            let slack = (map.size() - widest / shot.zoom).max(Vec2::ZERO);
            Rect::from_center_size(map.center(), slack).clamp(shot.middle)
        };
        self.goal.middle = over_the_map(self.goal);
        self.now.zoom = egui::lerp(self.now.zoom.recip()..=self.goal.zoom.recip(), share).recip();
        self.now.middle = self.now.middle.lerp(self.goal.middle, share);
        self.now.middle = over_the_map(self.now);
    }
}

/// Goes back to the whole map, so that the next player cannot tell where the last was looking.
pub fn reset_camera(ui: &Ui) {
    ui.data_mut(|data| data.remove_by_type::<Viewpoint>());
}
