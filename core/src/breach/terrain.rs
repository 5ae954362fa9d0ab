//! The walls, windows and boxes as they stand: what they stop, what they hide, and how they break.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::extents::Extents;
use super::space::{Area, Extent, Leeway, Line, Spot};
use crate::Work;
use crate::math::{Fixed, Vector};

/// What is left of a wall falls too, if it is shorter than this.
const SHORTEST_STUMP: i32 = 6;

/// Something that no unit can walk through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Block {
    /// What it is.
    pub kind: BlockKind,
    /// Where it is.
    pub area: Area,
}

/// The sorts of block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum BlockKind {
    /// It stops sight, shots and blasts.
    Wall,
    /// A low part of a wall, which gives cover.
    Window,
    /// It is low, gives cover, and cannot be destroyed.
    Box,
}

/// What lies low on a line that no wall stops, and how its ends are lit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sightline {
    /// Whether a window or a box is on it, which hides a unit that ducks at either end.
    pub is_over_low: bool,
    /// Whether one of those is near enough to its start, and to its end, to be cover there.
    pub cover: [bool; 2],
    /// Whether its start, and its end, is in an unlit room and too far from the other to be seen.
    pub is_dim: [bool; 2],
}

/// The wall that last stopped a line. Trying it first is quicker, and changes no answer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hint(u16);

/// The rooms whose lamps are off.
#[derive(Clone, Debug, Default)]
pub struct Gloom {
    /// Their floors.
    pub rooms: Vec<Area>,
    /// How near a unit in one must be to be seen.
    pub sight: i32,
}

/// The blocks of a level.
#[derive(Clone, Debug)]
pub struct Terrain {
    bounds: Area,
    blocks: Vec<Block>,
    radius: i32,
    walls: Extents,
    lows: Extents,
    /// The windows and boxes again, in the same order.
    low_areas: Vec<Area>,
    /// Each block grown by a unit's radius, which a unit's centre stays out of.
    obstacles: Extents,
    gloom: Gloom,
}

impl Terrain {
    /// The terrain of some blocks, for units of a radius.
    pub fn new(bounds: Area, blocks: Vec<Block>, radius: i32) -> Self {
        let areas = |is_wall| {
            let chosen = move |block: &&Block| (block.kind == BlockKind::Wall) == is_wall;
            blocks.iter().filter(chosen).map(|block| block.area)
        };
        let obstacle = |block: &Block| Extent::open(block.area.grown(radius));

        Self {
            bounds,
            radius,
            walls: Extents::new(bounds, areas(true).map(Extent::closed)),
            lows: Extents::new(bounds, areas(false).map(Extent::closed)),
            low_areas: areas(false).collect(),
            obstacles: Extents::new(bounds, blocks.iter().map(obstacle)),
            blocks,
            gloom: Gloom::default(),
        }
    }

    /// The same terrain with some rooms unlit.
    #[must_use]
    pub fn darkened(self, gloom: Gloom) -> Self {
        Self { gloom, ..self }
    }

    /// The rooms whose lamps are off, under rules in which that matters.
    pub fn gloom(&self) -> &Gloom {
        &self.gloom
    }

    /// The whole map.
    pub fn bounds(&self) -> Area {
        self.bounds
    }

    /// What still stands.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// What it counts as to try one line against the blocks.
    pub fn line_work(&self) -> Work {
        Work(4 + self.blocks.len() as u64 / 64 + self.gloom.rooms.len() as u64 / 16)
    }

    /// Whether a unit fits at a spot.
    pub fn has_room_at(&self, spot: Spot) -> bool {
        self.can_walk(spot, spot)
    }

    /// The nearest spot to this one where a unit fits, if there is one within `reach` each way.
    pub fn room_near(&self, spot: Spot, reach: i32) -> Option<Spot> {
        let [x, y] = spot.parts();
        (0..=reach).find_map(|ring| {
            let sides = (-ring..=ring)
                .flat_map(|at| [[at, -ring], [at, ring], [-ring, at], [ring, at]])
                .map(|[east, south]| (east * east + south * south, Spot::new(x + east, y + south)));
            let free = sides.filter(|(_, spot)| self.has_room_at(*spot));
            free.min().map(|(_, spot)| spot)
        })
    }

    /// Whether a unit fits all along the straight way between two spots.
    pub fn can_walk(&self, from: Spot, to: Spot) -> bool {
        let floor = self.bounds.grown(-self.radius);
        floor.contains(from) && floor.contains(to) && {
            let line = Line::new(from.into(), to.into());
            self.obstacles.met_by(&line).next().is_none()
        }
    }

    /// The spots just off the blocks' corners where a unit fits. Shortest routes bend only at these.
    pub fn corners(&self) -> Vec<Spot> {
        let grown = self
            .blocks
            .iter()
            .map(|block| block.area.grown(self.radius));
        let corners = grown.flat_map(Area::corners);
        let mut corners: Vec<_> = corners.filter(|spot| self.has_room_at(*spot)).collect();
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// Whether a wall stands between two points of the map.
    #[inline]
    pub(crate) fn is_walled(&self, from: Vector, to: Vector, hint: &mut Hint) -> bool {
        let line = Line::new(from, to);
        if self.walls.is_met(hint.0.into(), &line) {
            return true;
        }

        let found = self.walls.met_by(&line).next();
        found.inspect(|wall| hint.0 = *wall as u16).is_some()
    }

    /// Whether walls hide each of some spots from each of the others.
    pub fn screens(&self, ours: &[Spot], theirs: &[Spot]) -> bool {
        let mut hint = Hint::default();
        let mut hidden = |from: Spot, to: Spot| self.is_walled(from.into(), to.into(), &mut hint);
        (ours.iter()).all(|from| theirs.iter().all(|to| hidden(*from, *to)))
    }

    /// What is on the line between two points of the map; `None` if a wall is.
    #[inline]
    pub fn sightline(
        &self,
        [from, to]: [Vector; 2],
        cover_reach: Fixed,
        hint: &mut Hint,
    ) -> Option<Sightline> {
        (!self.is_walled(from, to, hint)).then(|| self.lows_between([from, to], cover_reach))
    }

    /// If a wall stands between two points of the map, the lines near to theirs that it also stops.
    #[inline]
    pub(super) fn walled_around(&self, [from, to]: [Vector; 2]) -> Option<Leeway> {
        self.walls.leeway(&Line::new(from, to))
    }

    /// What is on the line between two points of the map, walls aside.
    #[inline]
    pub(super) fn lows_between(&self, [from, to]: [Vector; 2], cover_reach: Fixed) -> Sightline {
        let (line, mut sightline) = (Line::new(from, to), Sightline::default());
        for area in self.lows.met_by(&line).map(|low| self.low_areas[low]) {
            sightline.is_over_low = true;
            sightline.cover[0] |= area.is_within(cover_reach, from);
            sightline.cover[1] |= area.is_within(cover_reach, to);
        }

        let Gloom { rooms, sight } = &self.gloom;
        if !rooms.is_empty() && (to - from).length_squared() > (sight * sight).into() {
            let is_unlit = |spot| rooms.iter().any(|room| room.contains(spot));
            sightline.is_dim = [from, to].map(Spot::near).map(is_unlit);
        }
        sightline
    }

    /// The terrain with the walls and windows within `reach` of a spot blown away.
    #[must_use]
    pub fn breached(&self, centre: Spot, reach: i32) -> Self {
        let remains = |block: &Block| remains(*block, centre, reach);
        let blocks = self.blocks.iter().flat_map(remains).flatten().collect();
        Self::new(self.bounds, blocks, self.radius).darkened(self.gloom.clone())
    }
}

/// A wall is cut right through, wherever its middle line is within reach.
fn remains(block: Block, centre: Spot, reach: i32) -> [Option<Block>; 2] {
    let (area, [width, height]) = (block.area, block.area.size());
    let along = usize::from(height > width);
    let aside = centre.parts()[1 - along] - area.centre().parts()[1 - along];
    let half_chord = (reach * reach - aside * aside).max(0).isqrt();

    let (start, end) = (area.min.parts()[along], area.max.parts()[along]);
    let [from, to] = [-half_chord, half_chord].map(|offset| centre.parts()[along] + offset);
    if block.kind == BlockKind::Box || half_chord == 0 || to <= start || end <= from {
        return [Some(block), None];
    }

    [(start, from), (to, end)].map(|(from, to)| {
        let area = area.slice(along, from, to);
        (to - from >= SHORTEST_STUMP).then_some(Block { area, ..block })
    })
}
