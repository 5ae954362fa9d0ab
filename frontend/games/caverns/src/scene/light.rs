//! How the cave is lit: flames over what is in sight, a cold dimness over what is remembered.
//!
//! Light is worked out at the corners of tiles, and the graphics card blends it between them.

use egui::{Color32, Pos2, Vec2, vec2};
use sameseed_core::caverns::{Depth, Rules, View};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::{TileView, spot};

/// The colour of the stone at each depth of `caverns-1`, round and round.
pub const STONES: [Color32; 7] = [
    Color32::from_rgb(255, 222, 180),
    Color32::from_rgb(196, 244, 176),
    Color32::from_rgb(164, 232, 236),
    Color32::from_rgb(172, 188, 255),
    Color32::from_rgb(226, 170, 255),
    Color32::from_rgb(255, 160, 150),
    Color32::from_rgb(240, 240, 250),
];
const REMEMBERED: Color32 = Color32::from_rgb(58, 66, 104);
/// What is in sight but beyond the reach of any flame.
const GLOOM: Color32 = Color32::from_rgb(104, 104, 146);
const FLAME: Color32 = Color32::from_rgb(255, 246, 222);
/// How bright a corner is, by how many of its four tiles are known.
const FRINGE: [f32; 5] = [0.0, 0.0, 0.14, 0.6, 1.0];
const FLICKER: f32 = 0.03;

/// The colour of the stone where the hero stands.
pub fn stone(view: &View) -> Color32 {
    stone_at(view.depth(), view.rules())
}

/// The colour of the stone at a depth.
pub fn stone_at(depth: Depth, rules: &Rules) -> Color32 {
    match rules
        .descent
        .as_ref()
        .map(|descent| descent.stratum(depth).1.colour)
    {
        Some([red, green, blue]) => Color32::from_rgb(red, green, blue),
        None => STONES[(depth.0 - 1) as usize % STONES.len()],
    }
}

/// What the player knows of a tile.
#[derive(Clone, Copy)]
pub struct Ground {
    pub rock: bool,
    /// Whether it is the floor of a vault.
    pub paved: bool,
    /// From 0, only remembered, to 1, in full sight.
    pub sight: f32,
}

/// A lantern or a fire.
#[derive(Clone, Copy)]
pub struct Flame {
    pub spot: Pos2,
    pub reach_tiles: f32,
}

impl Flame {
    /// A flame whose reach wavers with the time.
    pub fn flickering(spot: Pos2, reach_tiles: f32, seconds: f32) -> Self {
        let waver = (seconds * 7.3).sin() + (seconds * 12.7).sin() * 0.6;
        Self {
            spot,
            reach_tiles: reach_tiles * (1.0 + FLICKER * waver),
        }
    }

    fn strength_at(self, spot: Pos2) -> f32 {
        let nearness = (1.0 - self.spot.distance(spot) / self.reach_tiles).max(0.0);
        nearness * nearness * (3.0 - 2.0 * nearness)
    }
}

/// The ground in a camera's frame, and the light on it.
pub struct Patch {
    first: Tile,
    size: Tile,
    ground: Vec<Option<Ground>>,
    /// At the north-west corner of each tile.
    light: Vec<Color32>,
}

impl Patch {
    /// Looks at every tile in the frame and a little beyond.
    pub fn survey(
        camera: &TileView,
        flames: &[Flame],
        look: impl Fn(Tile) -> Option<Ground>,
    ) -> Self {
        const MARGIN: Tile = Tile::new(2, 2);
        let [first, last] = camera.corners();
        let (first, size) = (
            first - MARGIN,
            last - first + MARGIN + MARGIN + Tile::new(1, 1),
        );

        let mut patch = Self {
            first,
            size,
            ground: Vec::new(),
            light: Vec::new(),
        };
        patch.ground = patch.tiles().map(look).collect();
        patch.light = patch
            .tiles()
            .map(|tile| patch.light_corner(tile, flames))
            .collect();
        patch
    }

    /// Every tile, row by row from the north.
    pub fn tiles(&self) -> impl Iterator<Item = Tile> + use<> {
        let (first, size) = (self.first, self.size);
        (0..size.y).flat_map(move |y| (0..size.x).map(move |x| first + Tile::new(x, y)))
    }

    /// What is known of a tile, if anything.
    pub fn ground(&self, tile: Tile) -> Option<Ground> {
        self.ground[self.index(tile)?]
    }

    /// Whether a tile is known to be floor.
    pub fn is_open(&self, tile: Tile) -> bool {
        self.ground(tile).is_some_and(|ground| !ground.rock)
    }

    /// The light at a place in a tile, from 0, 0 at its north-west corner to 1, 1.
    pub fn light(&self, tile: Tile, within: Vec2) -> Color32 {
        let corner = |x, y| {
            self.index(tile + Tile::new(x, y))
                .map_or(Color32::BLACK, |index| self.light[index])
        };
        let edge = |y| corner(0, y).lerp_to_gamma(corner(1, y), within.x);
        edge(0).lerp_to_gamma(edge(1), within.y)
    }

    fn index(&self, tile: Tile) -> Option<usize> {
        let Tile { x, y } = tile - self.first;
        ((0..self.size.x).contains(&x) && (0..self.size.y).contains(&y))
            .then(|| (y * self.size.x + x) as usize)
    }

    fn light_corner(&self, tile: Tile, flames: &[Flame]) -> Color32 {
        let around = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|back| self.ground(tile - back.into()));
        let known = around.iter().flatten().count();
        if known == 0 {
            return Color32::BLACK;
        }

        let corner = spot(tile) - vec2(0.5, 0.5);
        let sight = around
            .iter()
            .flatten()
            .map(|ground| ground.sight)
            .sum::<f32>()
            / known as f32;
        let warmth = flames
            .iter()
            .map(|flame| flame.strength_at(corner))
            .sum::<f32>()
            .min(1.0);
        let light = REMEMBERED.lerp_to_gamma(GLOOM.lerp_to_gamma(FLAME, warmth), sight);
        Color32::BLACK.lerp_to_gamma(light, FRINGE[known])
    }
}
