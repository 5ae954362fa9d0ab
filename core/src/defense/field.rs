//! A world that has been checked, with the distances along its paths.

use alloc::vec;

use super::rules::{Rules, Surface, TerrainType};
use super::world::{Edge, Plot, Start, World};
use crate::flaw::{Flaw, require};
use crate::grid::{Direction, Tile};

/// A world in which every path leads to the Hub.
#[derive(Debug)]
pub struct Field {
    world: World,
    terrain: TerrainType,
    steps: [Option<u8>; World::AREA],
}

impl Field {
    pub(crate) fn survey(rules: &Rules, world: &World) -> Result<Self, Flaw> {
        let terrain = rules.terrains.get(&world.terrain);
        let terrain = terrain.ok_or("its terrain type is unknown")?;
        require(
            world.plots.len() == World::AREA,
            "it is not 15 tiles square",
        )?;
        let hub = world.plot(world.hub).ok_or("the Hub is outside it")?;
        require(hub.slant.is_none(), "the Hub is on a slant")?;

        let is_known =
            |edge: &Edge| *edge == Edge::NONE || terrain.edges().any(|(it, _)| it == *edge);
        require(
            [0, World::AREA].contains(&world.edges.len()),
            "its edges are not those of 15 tiles square",
        )?;
        require(
            world.edges.iter().flatten().all(is_known),
            "an edge is unknown",
        )?;
        let field = Self {
            steps: steps_to_hub(world).ok_or("a path is too long")?,
            world: world.clone(),
            terrain: terrain.clone(),
        };
        world
            .starts
            .iter()
            .try_for_each(|start| field.check_start(*start))?;
        for (tile, plot) in World::tiles().zip(&world.plots) {
            field.check_plot(*plot)?;
            if world.is_path(tile) {
                field.check_path(tile, *plot)?;
            }
        }
        Ok(field)
    }

    /// The world.
    #[inline]
    pub fn world(&self) -> &World {
        &self.world
    }

    /// Its terrain type.
    pub fn terrain(&self) -> &TerrainType {
        &self.terrain
    }

    /// What covers a tile; `None` outside the world.
    #[inline]
    pub fn surface(&self, tile: Tile) -> Option<&Surface> {
        let plot = self.world.plot(tile)?;
        self.terrain.surfaces.get(usize::from(plot.surface))
    }

    /// The steps from a tile to the Hub; `None` off the paths.
    pub fn steps(&self, tile: Tile) -> Option<u8> {
        self.steps[World::index(tile)?]
    }

    /// A way by which attackers walk onto a tile.
    pub(super) fn entry(&self, tile: Tile) -> Option<Direction> {
        let start = self.world.starts.iter().find(|start| start.tile == tile);
        let from_inside = entries(&self.world, tile).next();
        from_inside.or(start.map(|start| start.heading))
    }

    fn check_start(&self, start: Start) -> Result<(), Flaw> {
        let reaches_hub = start.length > 0 && self.steps(start.tile) == Some(start.length);
        require(reaches_hub, "a start is not as far from the Hub as it says")?;
        let comes_in = World::index(start.outside()).is_none();
        require(comes_in, "a start is not on the edge")
    }

    fn check_plot(&self, plot: Plot) -> Result<(), Flaw> {
        let heights = self.terrain.heights.get();
        let fits = plot
            .corners()
            .iter()
            .all(|corner| i32::from(*corner) < heights);
        require(fits, "a tile is higher than its terrain type allows")?;
        let is_known = usize::from(plot.surface) < self.terrain.surfaces.len();
        require(is_known, "a tile's surface is unknown")?;
        let ways = plot.exits.iter().count() as u32;
        require(
            ways == plot.exits.count(),
            "a path leaves by an unknown way",
        )
    }

    fn check_path(&self, tile: Tile, plot: Plot) -> Result<(), Flaw> {
        let is_solid = self.surface(tile).is_some_and(|surface| surface.solid);
        require(is_solid && plot.obstacle.is_none(), "a path is blocked")?;
        require(self.entry(tile).is_some(), "a path comes from nowhere")?;
        let steps = self.steps(tile).ok_or("a path does not reach the Hub")?;

        for way in plot.exits.iter() {
            let next = self.world.plot(tile.step(way));
            let next = next.ok_or("a path leaves the world")?;
            require(plot.joins(way, next), "a path crosses a cliff")?;
            require(
                !Edge::beside(&self.world.edges, tile, way).blocks_paths,
                "a path crosses a wall",
            )?;
            let is_nearer = steps > 0 && self.steps(tile.step(way)) == Some(steps - 1);
            require(is_nearer, "two ways to the Hub differ in length")?;
        }
        Ok(())
    }
}

/// The ways by which paths inside the world lead onto a tile.
fn entries(world: &World, tile: Tile) -> impl Iterator<Item = Direction> {
    Direction::ALL.into_iter().filter(move |way| {
        let before = world.plot(tile - way.offset());
        before.is_some_and(|plot| plot.exits.contains(*way))
    })
}

/// Follows the paths backward from the Hub, breadth first.
fn steps_to_hub(world: &World) -> Option<[Option<u8>; World::AREA]> {
    let mut steps = [None; World::AREA];
    let mut found = vec![(world.hub, 0_u8)];
    let mut next = 0;

    while let Some(&(tile, distance)) = found.get(next) {
        next += 1;
        let known = &mut steps[World::index(tile)?];
        if known.is_none() {
            *known = Some(distance);
            let further = distance.checked_add(1)?;
            found.extend(entries(world, tile).map(|way| (tile - way.offset(), further)));
        }
    }
    Some(steps)
}
