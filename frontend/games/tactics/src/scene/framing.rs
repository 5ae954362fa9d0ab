//! What the camera keeps in view: the party at first, and then whatever moves.

use egui::{Pos2, Rect, Ui, Vec2, pos2, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Map};
use sameseed_ui::camera::{TILE_DOTS, TileView, Viewpoint, Zoom, spot};
use sameseed_ui::wheel;

pub const ZOOM: Zoom = Zoom("tactics");
const GLIDE_PER_SECOND: f32 = 9.0;
/// What is followed stays this far inside the frame.
const MARGIN_TILES: f32 = 3.0;
/// The furthest that a battle's first view leans from the party toward the enemy.
const LEAN_TILES: Vec2 = vec2(5.0, 3.0);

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
    /// Cuts to the middle of the units and the sites, as nearly as leaves the party in view.
    pub fn open_on(&mut self, battle: &Battle) {
        let middle = |tiles: Vec<Tile>| {
            Rect::from_points(&Vec::from_iter(tiles.into_iter().map(spot))).center()
        };
        let sites = (battle.mission().into_iter()).flat_map(|mission| &mission.sites);
        let all =
            (battle.pieces().iter().map(|piece| piece.tile)).chain(sites.map(|site| site.tile));
        let all = middle(all.collect());
        let party = match Vec::from_iter(battle.party().map(|piece| piece.tile)) {
            tiles if tiles.is_empty() => all,
            tiles => middle(tiles),
        };
        self.viewpoint = Viewpoint::on(party + (all - party).clamp(-LEAN_TILES, LEAN_TILES));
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
