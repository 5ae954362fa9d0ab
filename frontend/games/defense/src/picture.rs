//! A world from above, lit from the north-west. Higher ground is lighter, and a cliff's face shows
//! at its foot, as wide as the cliff is tall.

use image::{Rgb, RgbImage};
use sameseed_core::defense::rules::TerrainType;
use sameseed_core::defense::{Obstacle, World};
use sameseed_core::grid::{Direction, Tile};

const TILE_PIXELS: f32 = 48.0;
/// The frame round the world, in which the starts are marked.
const MARGIN_TILES: f32 = 0.75;
/// Where a pixel is sampled, to smooth the edges of shapes.
const SAMPLES: [[f32; 2]; 4] = [
    [0.125, 0.375],
    [0.625, 0.125],
    [0.875, 0.625],
    [0.375, 0.875],
];

const ROAD_RADIUS: f32 = 0.17;
const OUTLINE: f32 = 0.04;
/// For each height that a cliff rises.
const FACE_WIDTH: f32 = 0.07;
const SHADOW_LENGTH: f32 = 0.2;

const FRAME: Paint = Paint([22.0, 22.0, 30.0]);
const WHITE: Paint = Paint([255.0; 3]);
const ROAD: Paint = Paint([250.0, 236.0, 200.0]);
const START: Paint = Paint([240.0, 80.0, 80.0]);
const HUB: Paint = Paint([40.0, 200.0, 190.0]);
const ROCK: Paint = Paint([140.0, 134.0, 130.0]);
const MINERALS: Paint = Paint([120.0, 110.0, 255.0]);
const FUEL: Paint = Paint([255.0, 200.0, 40.0]);

/// A place, or an offset, in tiles. A tile's centre has whole coordinates.
type Point = [f32; 2];

#[derive(Clone, Copy)]
struct Paint([f32; 3]);

impl Paint {
    fn mixed(self, other: Self, share: f32) -> Self {
        Self(
            [0, 1, 2].map(|channel| self.0[channel] + (other.0[channel] - self.0[channel]) * share),
        )
    }

    fn darker(self, share: f32) -> Self {
        self.mixed(FRAME, share)
    }

    /// With an outlined shape on top, at a point that is `beyond` the shape's edge.
    fn under(self, fill: Self, beyond: f32) -> Self {
        match beyond {
            ..0.0 => fill,
            ..OUTLINE => fill.darker(0.75),
            _ => self,
        }
    }
}

/// Draws a world of a terrain type.
pub fn draw(world: &World, terrain: &TerrainType) -> RgbImage {
    let view = View { world, terrain };
    let size = ((World::SIZE as f32 + 2.0 * MARGIN_TILES) * TILE_PIXELS) as u32;
    let place =
        |pixel: u32, within: f32| (pixel as f32 + within) / TILE_PIXELS - MARGIN_TILES - 0.5;

    RgbImage::from_fn(size, size, |x, y| {
        let paints = SAMPLES.map(|[right, down]| view.paint([place(x, right), place(y, down)]));
        let total = |channel: usize| paints.iter().map(|paint| paint.0[channel]).sum::<f32>();
        Rgb([0, 1, 2].map(|channel| (total(channel) / SAMPLES.len() as f32) as u8))
    })
}

struct View<'a> {
    world: &'a World,
    terrain: &'a TerrainType,
}

impl View<'_> {
    fn paint(&self, point: Point) -> Paint {
        let (tile, offset) = locate(point);
        let Some(plot) = self.world.plot(tile) else {
            let start = self
                .world
                .starts
                .iter()
                .find(|start| start.outside() == tile);
            return start.map_or(FRAME, |start| start_arrow(facing(offset, start.heading)));
        };

        let ground = self.ground(point, plot.surface);
        match plot.obstacle {
            Some(obstacle) => with_obstacle(ground, obstacle, offset),
            None if tile == self.world.hub => {
                with_hub(self.with_road(ground, tile, offset), offset)
            }
            None if self.world.is_path(tile) => self.with_road(ground, tile, offset),
            None => ground,
        }
    }

    /// In heights; `None` outside the world.
    fn altitude(&self, point: Point) -> Option<f32> {
        let (tile, offset) = locate(point);
        let plot = self.world.plot(tile)?;
        let rise = plot
            .slant
            .map_or(0.0, |uphill| facing(offset, uphill)[0] + 0.5);
        Some(f32::from(plot.height) + rise)
    }

    fn ground(&self, point: Point, surface: u8) -> Paint {
        let surface = &self.terrain.surfaces[usize::from(surface)];
        let mut paint = Paint(surface.colour.0.map(f32::from));
        let altitude = self.altitude(point).unwrap_or_default();

        if surface.solid {
            let below_top = self.terrain.heights.get() as f32 - 1.0 - altitude;
            paint = paint.mixed(WHITE, 0.04 * altitude).darker(0.11 * below_top);
            paint = paint.darker(self.markings(point));
        }
        if self.is_on_face(point) {
            paint.darker(0.62)
        } else if self.is_shaded(point, altitude) {
            paint.darker(0.2)
        } else {
            paint
        }
    }

    /// How much darker the lines between tiles, and the treads across a slant, make a point.
    fn markings(&self, point: Point) -> f32 {
        let (tile, offset) = locate(point);
        let slant = self.world.plot(tile).and_then(|plot| plot.slant);
        let is_tread = |uphill| (facing(offset, uphill)[0] * 5.0).rem_euclid(1.0) < 0.2;
        match offset {
            _ if slant.is_some_and(is_tread) => 0.16,
            [x, y] if x.max(y) > 0.48 => 0.07,
            _ => 0.0,
        }
    }

    fn is_on_face(&self, [x, y]: Point) -> bool {
        let (tile, offset) = locate([x, y]);
        Direction::ALL.into_iter().any(|way| {
            let (gap, step) = (0.5 - facing(offset, way)[0], way.offset());
            let toward =
                |reach: f32| self.altitude([x + step.x as f32 * reach, y + step.y as f32 * reach]);
            let plots = self.world.plot(tile).zip(self.world.plot(tile.step(way)));
            let is_cliff = plots.is_some_and(|(ours, theirs)| !ours.joins(way, theirs));
            let sides = || toward(gap - 0.001).zip(toward(gap + 0.001));
            is_cliff && sides().is_some_and(|(foot, top)| gap < (top - foot) * FACE_WIDTH)
        })
    }

    fn is_shaded(&self, [x, y]: Point, altitude: f32) -> bool {
        (1..=8_u8).map(|step| f32::from(step) / 4.0).any(|rise| {
            let reach = rise * SHADOW_LENGTH;
            let sunward = self.altitude([x - reach, y - reach]);
            sunward.is_some_and(|sunward| sunward >= altitude + rise)
        })
    }

    /// A road to each linked neighbour, with an arrowhead on each way out.
    fn with_road(&self, ground: Paint, tile: Tile, offset: Point) -> Paint {
        let leaves = |tile, way| {
            self.world
                .plot(tile)
                .is_some_and(|plot| plot.exits.contains(way))
        };
        let enters = |way: Direction| {
            let mut starts = self.world.starts.iter();
            leaves(tile.step(way), way.opposite())
                || starts.any(|start| start.outside() == tile.step(way))
        };
        let arms = Direction::ALL
            .into_iter()
            .filter(|way| leaves(tile, *way) || enters(*way));
        let from_arm = |[along, aside]: Point| along.min(0.0).hypot(aside);
        let from_road = arms
            .map(|way| from_arm(facing(offset, way)))
            .fold(1.0, f32::min);

        let is_arrow = |way| {
            let [along, aside] = facing(offset, way);
            leaves(tile, way) && aside.abs() < 0.1 && (0.3..0.38).contains(&(along + aside.abs()))
        };
        let road = ROAD.mixed(ground, 0.25);
        let shade = if Direction::ALL.into_iter().any(is_arrow) {
            0.6
        } else {
            0.0
        };
        ground.under(road.darker(shade), from_road - ROAD_RADIUS)
    }
}

/// A point's tile, and its offset from that tile's centre.
fn locate(point: Point) -> (Tile, Point) {
    let [x, y] = point.map(|place| (place + 0.5).floor());
    (Tile::new(x as i32, y as i32), [point[0] - x, point[1] - y])
}

/// An offset, as its parts along a direction and across it.
fn facing([x, y]: Point, way: Direction) -> Point {
    let (east, south) = (way.offset().x as f32, way.offset().y as f32);
    [x * east + y * south, y * east - x * south]
}

fn start_arrow([along, aside]: Point) -> Paint {
    FRAME.under(START, (-0.1 - along).max(along + 1.4 * aside.abs() - 0.48))
}

fn with_hub(ground: Paint, [x, y]: Point) -> Paint {
    let octagon = x.abs().max(y.abs()).max((x.abs() + y.abs()) * 0.72);
    ground
        .under(HUB, octagon - 0.42)
        .under(WHITE, x.hypot(y) - 0.17)
}

/// Each kind has its own shape: pebbles, a boulder, a crystal and a drop.
fn with_obstacle(ground: Paint, obstacle: Obstacle, [x, y]: Point) -> Paint {
    let disc =
        |[centre_x, centre_y]: Point, radius: f32| (x - centre_x).hypot(y - centre_y) - radius;
    let (fill, beyond) = match obstacle {
        Obstacle::Small => (
            ROCK,
            disc([-0.08, -0.04], 0.14).min(disc([0.14, 0.1], 0.09)),
        ),
        Obstacle::Large => (ROCK, (x.abs() * 0.87 + y.abs() * 0.5).max(y.abs()) - 0.33),
        Obstacle::Minerals => (MINERALS, x.abs() * 0.83 + y.abs() * 0.55 - 0.18),
        Obstacle::Fuel => {
            let tip = (x.abs() * 0.87 - y * 0.5 - 0.15).max(y);
            (FUEL, disc([0.0, 0.08], 0.19).min(tip))
        }
    };
    let lit = if x + 0.4 * y < 0.0 {
        fill.mixed(WHITE, 0.25)
    } else {
        fill
    };
    ground.under(lit, beyond)
}
