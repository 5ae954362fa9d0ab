//! The ground of a map, painted dot by dot so that rivers and coasts join in any arrangement.
//!
//! Each dot blends the four tiles nearest to it. Where that is more than half water, it is wet.

use std::sync::Arc;

use egui::{Color32, ColorImage, Context, Id, Pos2, TextureHandle, TextureOptions, lerp, pos2};
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Map, Terrain};
use sameseed_ui::camera::TILE_DOTS;
use sameseed_ui::noise::noise;
use sameseed_ui::textures;

use super::season::Season;

const TILE_SIDE: usize = TILE_DOTS as usize;
const SIDE: usize = Map::SIZE as usize * TILE_SIDE;

const SAND: Color32 = Color32::from_rgb(240, 220, 156);
const BANK: Color32 = Color32::from_rgb(158, 116, 72);
const SHALLOWS: Color32 = Color32::from_rgb(116, 208, 236);
const WATER: Color32 = Color32::from_rgb(70, 164, 228);
const DEEPS: Color32 = Color32::from_rgb(48, 122, 208);
const GRID_SHADE: Color32 = Color32::from_black_alpha(14);

/// How wet a dot is where each band of the shore begins.
const BEACH_FROM: f32 = 0.12;
const WATER_FROM: f32 = 0.46;
const SURF_UNTIL: f32 = 0.6;
const SHALLOWS_UNTIL: f32 = 0.8;
/// How far noise moves those bands.
const RAGGEDNESS: f32 = 0.22;
/// The height of the bank that shows on a northern shore.
const BANK_DOTS: f32 = 2.0;

/// A map's ground, and the surf along its shores, each as one texture.
pub struct Ground {
    map: Map,
    season: Season,
    pub land: TextureHandle,
    pub surf: TextureHandle,
}

impl Ground {
    /// Paints a map, or finds it painted. The latest one is kept under each `name`.
    pub fn of(context: &Context, name: &str, map: &Map, season: Season) -> Arc<Self> {
        let load = || {
            let [land, surf] = paint(map, &season)
                .map(|image| context.load_texture(name, image, TextureOptions::NEAREST));
            let map = map.clone();
            Self {
                map,
                season,
                land,
                surf,
            }
        };
        let id = Id::unique(("ground", name));
        textures::kept(
            context,
            id,
            |kept: &Self| kept.map == *map && kept.season == season,
            load,
        )
    }
}

/// Whether water runs over a terrain, or under it.
pub fn is_wet(terrain: Terrain) -> bool {
    matches!(terrain, Terrain::River | Terrain::Bridge | Terrain::Sea)
}

fn paint(map: &Map, season: &Season) -> [ColorImage; 2] {
    let mut land = ColorImage::filled([SIDE; 2], Color32::TRANSPARENT);
    let mut surf = land.clone();
    for (x, y) in (0..SIDE).flat_map(|y| (0..SIDE).map(move |x| (x, y))) {
        let [across, down] = [x, y].map(|dots| (dots as f32 + 0.5) / TILE_DOTS - 0.5);
        let (color, is_surf) = dot(map, season, pos2(across, down));
        let is_on_grid = x.is_multiple_of(TILE_SIDE) || y.is_multiple_of(TILE_SIDE);
        land[(x, y)] = if is_on_grid {
            color.blend(GRID_SHADE)
        } else {
            color
        };
        if is_surf {
            surf[(x, y)] = Color32::WHITE;
        }
    }
    [land, surf]
}

/// The colour at a spot, and whether surf breaks there.
fn dot(map: &Map, season: &Season, spot: Pos2) -> (Color32, bool) {
    let roughness = (blend(spot * 3.0, noise) - 0.5) * RAGGEDNESS;
    let share = |spot, is_wanted: fn(Terrain) -> bool| cover(map, spot, is_wanted) + roughness;
    let wetness = share(spot, is_wet);
    let sea = || share(spot, |terrain| terrain == Terrain::Sea);
    let above = || share(pos2(spot.x, spot.y - BANK_DOTS / TILE_DOTS), is_wet);

    let color = match wetness {
        ..BEACH_FROM => dry(map, season, spot, roughness),
        ..WATER_FROM if sea() >= BEACH_FROM => SAND,
        ..WATER_FROM => season.undergrowth,
        _ if above() < WATER_FROM => BANK,
        ..SHALLOWS_UNTIL => SHALLOWS,
        _ if is_offshore(map, spot, roughness) => DEEPS,
        _ => WATER,
    };
    (color, color == SHALLOWS && wetness < SURF_UNTIL)
}

fn dry(map: &Map, season: &Season, spot: Pos2, roughness: f32) -> Color32 {
    let is_mostly = |wanted| cover(map, spot, |terrain| terrain == wanted) + roughness > 0.5;
    if is_mostly(Terrain::Woods) {
        season.undergrowth
    } else if is_mostly(Terrain::Mountain) {
        season.scree
    } else {
        pick(&season.grass, blend(spot / 2.0, noise) + roughness)
    }
}

fn is_offshore(map: &Map, spot: Pos2, roughness: f32) -> bool {
    let is_sea = |tile| terrain_near(map, tile) == Terrain::Sea;
    let is_open = |tile: Tile| is_sea(tile) && tile.neighbours().into_iter().all(is_sea);
    blend(spot, |tile| is_open(tile).into()) + roughness > 0.5
}

/// The one of some choices that a number from 0 to 1 falls on.
pub fn pick<T: Copy, const N: usize>(choices: &[T; N], share: f32) -> T {
    choices[((share * N as f32) as usize).min(N - 1)]
}

/// How much of the ground around a spot is of the wanted terrain.
fn cover(map: &Map, spot: Pos2, is_wanted: impl Fn(Terrain) -> bool) -> f32 {
    blend(spot, |tile| is_wanted(terrain_near(map, tile)).into())
}

/// The terrain of a tile. That of the map's edge goes on past it.
pub fn terrain_near(map: &Map, tile: Tile) -> Terrain {
    let [x, y] = [tile.x, tile.y].map(|along| along.clamp(0, Map::SIZE - 1));
    map.get(Tile::new(x, y)).unwrap_or(Terrain::Plains)
}

/// Eases between the values of the four tiles around a spot.
fn blend(spot: Pos2, value: impl Fn(Tile) -> f32) -> f32 {
    let corner = spot.floor();
    let ease = |share: f32| share * share * (3.0 - 2.0 * share);
    let (x, y) = (corner.x as i32, corner.y as i32);
    let row = |y| {
        lerp(
            value(Tile::new(x, y))..=value(Tile::new(x + 1, y)),
            ease(spot.x - corner.x),
        )
    };
    lerp(row(y)..=row(y + 1), ease(spot.y - corner.y))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn water_joins_across_the_edge_of_two_tiles_and_leaves_their_neighbours_dry() {
        let mut map = Map::default();
        map.set(Tile::new(4, 4), Terrain::River);
        map.set(Tile::new(5, 4), Terrain::Sea);

        assert_eq!(dot(&map, &Season::SUMMER, pos2(4.5, 4.0)).0, WATER);
        assert!(
            Season::SUMMER
                .grass
                .contains(&dot(&map, &Season::SUMMER, pos2(4.0, 5.0)).0)
        );
    }
}
