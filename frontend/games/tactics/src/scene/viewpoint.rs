//! Where the camera looks, and how closely. It glides, and stays over the map.

use egui::{Pos2, Rect, Ui, Vec2, pos2, vec2};
use sameseed_core::Side;
use sameseed_core::tactics::{Battle, ENEMY, Map};
use sameseed_ui::camera::{Camera, TILE_DOTS, Zoom, spot};
use sameseed_ui::liveliness::easing;
use sameseed_ui::wheel;

pub const ZOOM: Zoom = Zoom("tactics");
const GLIDE_PER_SECOND: f32 = 9.0;
/// What is followed stays this far inside the frame.
const MARGIN_TILES: f32 = 3.0;
/// The furthest that a battle's first view leans from the party toward the enemy.
const LEAN_TILES: Vec2 = vec2(5.0, 3.5);

/// The middle of the view, and where it is going.
#[derive(Default)]
pub struct Viewpoint {
    focus: Pos2,
    goal: Pos2,
    /// Half of the frame, in tiles, once one has been drawn.
    reach: Option<Vec2>,
}

impl Viewpoint {
    /// Cuts to the party, and as much of the way to the enemy as leaves the party in view.
    pub fn open_on(&mut self, battle: &Battle) {
        let middle = |side| {
            let spots: Vec<_> = battle.army(side).map(|piece| spot(piece.tile)).collect();
            (!spots.is_empty()).then(|| Rect::from_points(&spots).center())
        };
        let party = middle(Side::FIRST).or(middle(ENEMY)).unwrap_or_default();
        let lean = (middle(ENEMY).unwrap_or(party) - party) / 2.0;
        self.goal = party + lean.clamp(-LEAN_TILES, LEAN_TILES);
        self.focus = self.goal;
    }

    /// Glides to put a spot in the middle.
    pub fn center_on(&mut self, spot: Pos2) {
        self.goal = spot;
    }

    /// Glides no further than it must to show a spot.
    pub fn follow(&mut self, spot: Pos2) {
        if let Some(reach) = self.reach {
            let slack = (reach - Vec2::splat(MARGIN_TILES)).max(Vec2::ZERO);
            self.goal = self.goal.clamp(spot - slack, spot + slack);
        }
    }

    /// Moves at once by some tiles.
    pub fn pan(&mut self, tiles: Vec2) {
        self.focus += tiles;
        self.goal = self.focus;
    }

    /// Glides on by `seconds`, and gives the camera for a frame.
    pub fn camera(&mut self, ui: &Ui, frame: Rect, seconds: f32) -> Camera {
        let wheel = if ui.rect_contains_pointer(frame) {
            wheel::whole_notches(ui)
        } else {
            0
        };
        let dot = ZOOM.turn(ui.ctx(), wheel);
        let reach = frame.size() / (2.0 * dot * TILE_DOTS);
        let middle = (Map::SIZE - 1) as f32 / 2.0;
        let slack = (Vec2::splat(Map::SIZE as f32 / 2.0) - reach).max(Vec2::ZERO);
        let bounds = Rect::from_center_size(pos2(middle, middle), 2.0 * slack);

        self.reach = Some(reach);
        self.goal = bounds.clamp(self.goal);
        let glide = easing(GLIDE_PER_SECOND, seconds);
        self.focus = bounds.clamp(self.focus).lerp(self.goal, glide);
        Camera::new(ui.ctx(), frame, frame.center(), self.focus, dot)
    }
}
