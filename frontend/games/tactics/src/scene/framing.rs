//! What the camera keeps in view: the party at first, and then whatever moves.

use egui::{Pos2, Rect, Ui, Vec2, pos2, vec2};
use sameseed_core::Side;
use sameseed_core::tactics::{Battle, ENEMY, Map};
use sameseed_ui::camera::{TILE_DOTS, TileView, Viewpoint, Zoom, spot};
use sameseed_ui::wheel;

pub const ZOOM: Zoom = Zoom("tactics");
const GLIDE_PER_SECOND: f32 = 9.0;
/// What is followed stays this far inside the frame.
const MARGIN_TILES: f32 = 3.0;
/// The furthest that a battle's first view leans from the party toward the enemy.
const LEAN_TILES: Vec2 = vec2(5.0, 3.5);

/// The viewpoint over a floor.
pub struct Framing {
    viewpoint: Viewpoint,
    /// Half of the frame, in tiles, once one has been drawn.
    reach: Option<Vec2>,
}

impl Default for Framing {
    fn default() -> Self {
        Self {
            viewpoint: Viewpoint::on(Pos2::ZERO),
            reach: None,
        }
    }
}

impl Framing {
    /// Cuts to the party, and as much of the way to the enemy as leaves the party in view.
    pub fn open_on(&mut self, battle: &Battle) {
        let middle = |side| {
            let spots: Vec<_> = battle.army(side).map(|piece| spot(piece.tile)).collect();
            (!spots.is_empty()).then(|| Rect::from_points(&spots).center())
        };
        let party = middle(Side::FIRST).or(middle(ENEMY)).unwrap_or_default();
        let lean = (middle(ENEMY).unwrap_or(party) - party) / 2.0;
        self.viewpoint = Viewpoint::on(party + lean.clamp(-LEAN_TILES, LEAN_TILES));
    }

    /// Glides to put a spot in the middle.
    pub fn center_on(&mut self, spot: Pos2) {
        self.viewpoint.goal.focus = spot;
    }

    /// Glides no further than it must to show a spot.
    pub fn follow(&mut self, spot: Pos2) {
        if let Some(reach) = self.reach {
            self.viewpoint
                .follow(spot, reach - Vec2::splat(MARGIN_TILES));
        }
    }

    /// Moves at once by some tiles.
    pub fn pan(&mut self, tiles: Vec2) {
        self.viewpoint.shift(tiles);
    }

    /// Glides on by `seconds`, and gives the camera for a frame.
    pub fn camera(&mut self, ui: &Ui, frame: Rect, seconds: f32) -> TileView {
        let wheel = if ui.rect_contains_pointer(frame) {
            wheel::whole_notches(ui)
        } else {
            0
        };
        let dot = ZOOM.turn(ui.ctx(), wheel);
        let in_view = frame.size() / (dot * TILE_DOTS);
        self.reach = Some(in_view / 2.0);
        self.viewpoint.keep_over(
            Rect::from_min_size(pos2(-0.5, -0.5), Vec2::splat(Map::SIZE as f32)),
            in_view,
        );
        self.viewpoint.glide(GLIDE_PER_SECOND, seconds);
        TileView::new(
            ui.ctx(),
            frame,
            frame.center(),
            self.viewpoint.now.focus,
            dot,
        )
    }
}
