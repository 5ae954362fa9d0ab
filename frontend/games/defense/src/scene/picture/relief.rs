//! The shape of the ground as it is drawn, and which part of it is under the pointer.

use std::collections::BTreeMap;

use egui::Pos2;
use glam::{FloatExt, Vec2, Vec3};
use sameseed_core::defense::{Exits, Field, Plot, World};
use sameseed_core::grid::{Direction, Tile};
use sameseed_ui::camera::Camera;

use crate::scene::measure::{middle, tile_under};

/// The altitude of one of a plot's heights.
pub const LEVEL_TILES: f32 = 0.5;
/// A liquid lies this far below its banks.
const SUNK_TILES: f32 = 0.12;
/// A pointer's ray is followed down in steps of this much altitude.
const RAY_STEP_TILES: f32 = 1.0 / 128.0;

/// The world's tiles, and a pier outside each entrance.
pub struct Relief {
    cells: BTreeMap<Tile, Cell>,
    summit: f32,
}

/// One tile of the ground.
#[derive(Clone, Copy)]
pub struct Cell {
    pub tile: Tile,
    pub plot: Plot,
    pub is_liquid: bool,
    /// The sides by which a path comes or goes.
    pub roads: Exits,
    /// The altitudes of [`Plot::corners`].
    corners: [f32; 4],
}

impl Cell {
    fn new(tile: Tile, plot: Plot, is_liquid: bool) -> Self {
        let sunk = if is_liquid { SUNK_TILES } else { 0.0 };
        Self {
            tile,
            plot,
            is_liquid,
            roads: plot.exits,
            corners: plot
                .corners()
                .map(|height| f32::from(height) * LEVEL_TILES - sunk),
        }
    }

    /// The place on its plane at an offset from its middle.
    pub fn place(&self, offset: Vec2) -> Vec3 {
        let [north_west, north_east, south_east, south_west] = self.corners;
        let across = offset + 0.5;
        let north = north_west.lerp(north_east, across.x);
        let south = south_west.lerp(south_east, across.x);
        (middle(self.tile) + offset).extend(north.lerp(south, across.y))
    }

    /// The place on its plane over a position.
    pub fn under(&self, position: Vec2) -> Vec3 {
        self.place(position - middle(self.tile))
    }

    pub fn middle(&self) -> Vec3 {
        self.place(Vec2::ZERO)
    }

    pub fn normal(&self) -> Vec3 {
        let [east, south] = Vec2::AXES.map(|axis| self.place(axis) - self.middle());
        east.cross(south).normalize()
    }
}

impl Relief {
    pub fn new(field: &Field) -> Self {
        let world = field.world();
        let inside = World::tiles().zip(&world.plots).map(|(tile, plot)| {
            let is_liquid = field.surface(tile).is_some_and(|surface| !surface.solid);
            Cell::new(tile, *plot, is_liquid)
        });
        let piers = world.starts.iter().map(|start| {
            let first = world.plot(start.tile).unwrap_or_default();
            Cell::new(start.outside(), pier(first, start.heading), false)
        });
        let mut cells: BTreeMap<_, _> = inside.chain(piers).map(|cell| (cell.tile, cell)).collect();

        let entries = world
            .starts
            .iter()
            .map(|start| (start.outside(), start.tile));
        for (from, to) in world.segments().chain(entries) {
            if let Some((cell, back)) = cells.get_mut(&to).zip(Direction::between(to, from)) {
                cell.roads = cell.roads.with(back);
            }
        }
        let summit = cells
            .values()
            .flat_map(|cell| cell.corners)
            .fold(0.0, f32::max);
        Self { cells, summit }
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.values()
    }

    pub fn cell(&self, tile: Tile) -> Option<&Cell> {
        self.cells.get(&tile)
    }

    /// The ground at a position, if there is any.
    pub fn ground(&self, position: Vec2) -> Option<Vec3> {
        Some(self.cell(tile_under(position))?.under(position))
    }

    /// The ground that is seen at a point. A cliff counts as the edge above it.
    pub fn pick(&self, camera: &Camera, point: Pos2) -> Option<Vec3> {
        let steps = ((self.summit + SUNK_TILES) / RAY_STEP_TILES).ceil() as u32 + 1;
        (0..=steps).find_map(|nth| {
            let on_ray = camera.place(point, self.summit - nth as f32 * RAY_STEP_TILES);
            self.ground(on_ray.truncate())
                .filter(|ground| ground.z >= on_ray.z)
        })
    }
}

/// The plot that carries a path from outside the world onto its `first` one.
fn pier(first: Plot, heading: Direction) -> Plot {
    let along = |slant: &Direction| slant.offset() == heading.offset();
    let against = |slant: &Direction| slant.offset() + heading.offset() == Tile::ORIGIN;
    Plot {
        height: first.height + u8::from(first.slant.as_ref().is_some_and(against)),
        slant: first.slant.filter(|slant| !along(slant) && !against(slant)),
        exits: Exits::default().with(heading),
        ..first
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

    use super::*;

    const TOWER: Tile = Tile::new(5, 5);

    /// Level ground with one tall column.
    fn relief() -> Relief {
        let cell = |tile| {
            let height = if tile == TOWER { 3 } else { 0 };
            (
                tile,
                Cell::new(
                    tile,
                    Plot {
                        height,
                        ..Plot::default()
                    },
                    false,
                ),
            )
        };
        Relief {
            cells: World::tiles().map(cell).collect(),
            summit: 3.0 * LEVEL_TILES,
        }
    }

    fn picked(yaw: f32, pitch: f32, tile: Tile) -> Option<Tile> {
        let (relief, camera) = (
            relief(),
            Camera::new(Vec3::ZERO, Pos2::ZERO, 40.0, yaw, pitch),
        );
        let point = camera.point(
            relief
                .ground(middle(tile))
                .unwrap_or(middle(tile).extend(0.0)),
        );
        relief
            .pick(&camera, point)
            .map(|ground| tile_under(ground.truncate()))
    }

    #[test]
    fn from_above_every_tile_is_picked_where_it_is_drawn() {
        for tile in World::tiles() {
            assert_eq!(picked(FRAC_PI_4, FRAC_PI_2, tile), Some(tile));
        }
        assert_eq!(picked(FRAC_PI_4, FRAC_PI_2, Tile::new(-1, 3)), None);
    }

    #[test]
    fn a_cliff_hides_the_tile_behind_it_until_the_camera_turns() {
        let behind = TOWER - Tile::new(1, 1);

        assert_eq!(picked(FRAC_PI_4, 0.6, behind), Some(TOWER));
        assert_eq!(picked(FRAC_PI_4 + FRAC_PI_2, 0.6, behind), Some(behind));
    }
}
