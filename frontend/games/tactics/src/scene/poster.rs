//! The picture of Tactics behind the title screen: two armies at a bridge.

use egui::{Painter, Pos2, Rect, Vec2};
use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{ENEMY, Map, Terrain};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::noise::breath;

use super::art::Art;
use super::season::Season;
use super::{figures, scenery};

/// It repeats to the north and south, and its last column goes on to the east.
const ROWS: [&str; 12] = [
    "^^^.ww....w..^^^..r..ww..~~~",
    "^^..www.......^w..r...w...~~",
    "^....w...ww.w....rr.......~~",
    "..w......w..ww...r..w.f..~~~",
    ".www..^^...w.....r.......~~~",
    "..w..^^^.....f...b......w.~~",
    "......^...w......r.....ww.~~",
    "..ww......ww.....rr.w....~~~",
    ".wwww..f...w..w...r.ww..~~~~",
    "..ww.......^..ww..rrrrr~~~~~",
    "^.......w.^^^..w..r..w..~~~~",
    "^^..w..www.^^^....r.www..~~~",
];
const BRIDGE: Tile = Tile::new(17, 17);
/// Each with its offset from the bridge, the northernmost first.
const CAST: [(&str, Side, Tile); 10] = [
    ("class_archer", ENEMY, Tile::new(5, -2)),
    ("class_archer", Side::FIRST, Tile::new(-1, -1)),
    ("class_acolyte", ENEMY, Tile::new(2, -1)),
    ("class_lord", Side::FIRST, Tile::new(-2, 0)),
    ("class_defender", Side::FIRST, Tile::new(0, 0)),
    ("class_axeman", ENEMY, Tile::new(1, 0)),
    ("class_cavalier", ENEMY, Tile::new(4, 0)),
    ("class_shaman", Side::FIRST, Tile::new(-3, 1)),
    ("class_cavalier", Side::FIRST, Tile::new(-1, 1)),
    ("class_swordsman", ENEMY, Tile::new(2, 1)),
];
const DOT: f32 = 4.0;

/// Fills `frame`, with the bridge at the point `focus`.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    let camera = TileView::new(painter.ctx(), frame, focus, spot(BRIDGE), DOT);
    let painter = &painter.with_clip_rect(frame);
    scenery::paint(painter, &camera, "poster", &map(), Season::SUMMER, seconds);
    for (name, side, offset) in CAST {
        let picture = Art::livery(painter.ctx(), side, false).get(name);
        let dots = figures::BODY - Vec2::Y * breath(offset, seconds);
        let center = camera.point(spot(BRIDGE + offset)) + dots * camera.dot;
        picture.mirrored(side == ENEMY).paint(painter, center, DOT);
    }
}

/// Draws the game's emblem around a point.
pub fn emblem(painter: &Painter, center: Pos2) {
    let livery = Art::livery(painter.ctx(), Side::FIRST, false);
    livery.get("class_lord").paint(painter, center, 2.0);
}

fn map() -> Map {
    let mut map = Map::default();
    for tile in Map::tiles() {
        let letter = ROWS[tile.y as usize % ROWS.len()]
            .chars()
            .nth(tile.x as usize);
        let terrain = Terrain::ALL
            .into_iter()
            .find(|terrain| Some(terrain.letter()) == letter);
        map.set(tile, terrain.unwrap_or(Terrain::Sea));
    }
    map
}
