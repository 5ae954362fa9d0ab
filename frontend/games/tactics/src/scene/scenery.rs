//! Draws a map: its ground, the glints on its water, and all that stands on it.

use egui::{Color32, Painter, Rect, Vec2, pos2, vec2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Map, Terrain};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::noise::noise;

use super::art::{Art, Picture};
use super::ground::{self, Ground, pick};
use super::season::Season;

const SURF_RADIANS_PER_SECOND: f32 = 1.6;
const RIPPLES_PER_SECOND: f32 = 0.45;
/// The share of plains that have a tuft or a flower.
const TUFTED: f32 = 0.4;
/// How far from the middle of its tile a tuft or a ripple may be.
const STRAY_DOTS: f32 = 4.0;
/// Tall things stand this far up their tile, with their shadow this far down.
const RISE_DOTS: f32 = 1.0;
const SHADOW_DOTS: f32 = 5.0;

/// Draws as much of a map as the camera sees. Its ground is kept under `name`.
pub fn paint(
    painter: &Painter,
    camera: &TileView,
    name: &str,
    map: &Map,
    season: Season,
    seconds: f32,
) {
    let ground = Ground::of(painter.ctx(), name, map, season);
    let last = Tile::new(Map::SIZE - 1, Map::SIZE - 1);
    let place = camera.square(Tile::ORIGIN).union(camera.square(last));
    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    let swell = 0.5 + 0.35 * (seconds * SURF_RADIANS_PER_SECOND).sin();
    painter.image(ground.land.id(), place, whole, Color32::WHITE);
    painter.image(
        ground.surf.id(),
        place,
        whole,
        Color32::WHITE.gamma_multiply(swell),
    );

    let props = Props::new(&Art::land(painter.ctx(), season));
    let seen = camera.frame.expand(camera.tile_side());
    for tile in Map::tiles().filter(|tile| seen.intersects(camera.square(*tile))) {
        for (picture, dots) in props.on(map, tile, seconds) {
            picture.paint(
                painter,
                camera.point(spot(tile)) + dots * camera.dot,
                camera.dot,
            );
        }
    }
}

struct Props {
    woods: [Picture; 3],
    mountains: [Picture; 2],
    tufts: [Picture; 4],
    ripples: [Picture; 3],
    fort: Picture,
    bridge_across: Picture,
    bridge_along: Picture,
    shadow: Picture,
}

impl Props {
    fn new(art: &Art) -> Self {
        Self {
            woods: art.series("woods"),
            mountains: art.series("mountain"),
            tufts: art.series("tuft"),
            ripples: art.series("ripple"),
            fort: art.get("fort"),
            bridge_across: art.get("bridge_across"),
            bridge_along: art.get("bridge_along"),
            shadow: art.get("shadow"),
        }
    }

    /// What is drawn on a tile, each with its offset in dots.
    fn on(&self, map: &Map, tile: Tile, seconds: f32) -> Vec<(Picture, Vec2)> {
        let luck = noise(tile);
        let stray = |other: Tile| ((2.0 * noise(tile + other) - 1.0) * STRAY_DOTS).round();
        let astray = vec2(
            stray(Tile::new(Map::SIZE, 0)),
            stray(Tile::new(0, Map::SIZE)),
        );
        let standing = |picture| {
            vec![
                (self.shadow, vec2(0.0, SHADOW_DOTS)),
                (picture, vec2(0.0, -RISE_DOTS)),
            ]
        };

        match ground::terrain_near(map, tile) {
            Terrain::Plains if luck < TUFTED => vec![(pick(&self.tufts, luck / TUFTED), astray)],
            Terrain::Plains => Vec::new(),
            Terrain::Woods => standing(pick(&self.woods, luck)),
            Terrain::Mountain => standing(pick(&self.mountains, luck)),
            Terrain::Fort => standing(self.fort),
            Terrain::Bridge if runs_east_to_west(map, tile) => {
                vec![(self.bridge_across, Vec2::ZERO)]
            }
            Terrain::Bridge => vec![(self.bridge_along, Vec2::ZERO)],
            Terrain::River | Terrain::Sea => {
                let age = (seconds * RIPPLES_PER_SECOND + luck).fract();
                let ripple = pick(&self.ripples, age).faded((age * std::f32::consts::PI).sin());
                vec![(ripple, astray)]
            }
        }
    }
}

/// A bridge runs whichever way has more dry land at its ends.
fn runs_east_to_west(map: &Map, tile: Tile) -> bool {
    let is_dry = |tile| u8::from(!ground::is_wet(ground::terrain_near(map, tile)));
    let [north, east, south, west] = tile.neighbours().map(is_dry);
    east + west >= north + south
}
