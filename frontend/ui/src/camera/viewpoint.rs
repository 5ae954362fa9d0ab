//! Where a camera looks and where it is going. It glides, and never jumps unless it is told to.

use egui::{Id, Pos2, Rect, Ui, Vec2};

use crate::motion::easing;

/// This close to its goal it stops, so that a picture of the ground can be kept.
const SETTLED: f32 = 0.002;

/// Where a camera looks, how closely, and from which side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stance {
    /// The place on the ground at the middle of the view.
    pub focus: Pos2,
    /// How many times closer it is than at its widest.
    pub zoom: f32,
    /// How far it has been turned, in a game whose view turns.
    pub quarter_turns: f32,
}

/// A stance, and the one that it is gliding to.
#[derive(Clone, Copy, Debug)]
pub struct Viewpoint {
    /// What is shown.
    pub now: Stance,
    /// What has been asked for.
    pub goal: Stance,
}

impl Viewpoint {
    /// At rest on a place, at its widest.
    pub const fn on(focus: Pos2) -> Self {
        Self::at_rest(Stance {
            focus,
            zoom: 1.0,
            quarter_turns: 0.0,
        })
    }

    /// At rest in a stance.
    pub const fn at_rest(stance: Stance) -> Self {
        Self {
            now: stance,
            goal: stance,
        }
    }

    /// The one that is kept with the window under an id, and so outlasts a seek.
    pub fn recall(ui: &Ui, id: Id) -> Option<Self> {
        ui.data(|data| data.get_temp(id))
    }

    /// Keeps it for [`Viewpoint::recall`].
    pub fn keep(self, ui: &Ui, id: Id) {
        ui.data_mut(|data| data.insert_temp(id, self));
    }

    /// Glides on by `seconds`, at some rate.
    pub fn glide(&mut self, rate: f32, seconds: f32) {
        let (share, now, goal) = (easing(rate, seconds), self.now, self.goal);
        let ease = |now: f32, goal: f32| match (goal - now).abs() < SETTLED {
            true => goal,
            false => egui::lerp(now..=goal, share),
        };
        self.now = Stance {
            focus: Pos2::new(
                ease(now.focus.x, goal.focus.x),
                ease(now.focus.y, goal.focus.y),
            ),
            // It is the width of the view that eases, so that what is zoomed toward holds still.
            zoom: ease(now.zoom.recip(), goal.zoom.recip()).recip(),
            quarter_turns: ease(now.quarter_turns, goal.quarter_turns),
        };
    }

    /// Like [`Viewpoint::glide`], by the real time since the last frame, at any speed of play.
    pub fn glide_in_real_time(&mut self, ui: &Ui, rate: f32) {
        self.glide(rate, Self::real_seconds(ui));
    }

    /// The time since the last frame, in the first pass of this one.
    pub fn real_seconds(ui: &Ui) -> f32 {
        let is_first_pass = ui.ctx().current_pass_index() == 0;
        ui.input(|input| input.unstable_dt) * f32::from(is_first_pass)
    }

    /// Moves over the ground at once, as a drag does.
    pub fn shift(&mut self, by: Vec2) {
        self.now.focus += by;
        self.goal.focus = self.now.focus;
    }

    /// Glides no further than it must to have a place within `reach` of the middle.
    pub fn follow(&mut self, place: Pos2, reach: Vec2) {
        let reach = reach.max(Vec2::ZERO);
        self.goal.focus = self.goal.focus.clamp(place - reach, place + reach);
    }

    /// Glides to another zoom, keeping a place still on the screen.
    pub fn zoom_about(&mut self, place: Pos2, zoom: f32) {
        self.goal.focus = place.lerp(self.goal.focus, self.goal.zoom / zoom);
        self.goal.zoom = zoom;
    }

    /// Keeps the view over a map, or on its middle if all of it is in view. `widest` is how much ground
    /// the view takes in at its widest.
    pub fn keep_over(&mut self, map: Rect, widest: Vec2) {
        for stance in [&mut self.now, &mut self.goal] {
            let slack = (map.size() - widest / stance.zoom).max(Vec2::ZERO);
            stance.focus = Rect::from_center_size(map.center(), slack).clamp(stance.focus);
        }
    }
}

#[cfg(test)]
mod tests {
    use egui::{pos2, vec2};

    use super::*;
    use crate::camera::Camera;

    #[test]
    fn what_is_zoomed_toward_holds_still_all_the_way_and_the_glide_ends() {
        let (mut viewpoint, place) = (Viewpoint::on(pos2(10.0, 10.0)), pos2(14.0, 7.0));
        let point = |Stance { focus, zoom, .. }| {
            Camera::overhead(focus, Pos2::ZERO, 20.0 * zoom).point(place)
        };
        let before = point(viewpoint.now);

        viewpoint.zoom_about(place, 4.0);
        for _ in 0..60 {
            viewpoint.glide(12.0, 1.0 / 60.0);
            assert!(point(viewpoint.now).distance(before) < 1.0);
        }
        assert_eq!(viewpoint.now, viewpoint.goal);
    }

    #[test]
    fn it_follows_no_further_than_it_must_and_stays_over_the_map() {
        let mut viewpoint = Viewpoint::on(pos2(5.0, 5.0));
        viewpoint.follow(pos2(40.0, 6.0), vec2(3.0, 3.0));
        assert_eq!(viewpoint.goal.focus, pos2(37.0, 5.0));

        viewpoint.keep_over(
            Rect::from_min_size(Pos2::ZERO, vec2(30.0, 8.0)),
            vec2(10.0, 10.0),
        );
        assert_eq!(viewpoint.goal.focus, pos2(25.0, 4.0));
    }
}
