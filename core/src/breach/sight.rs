//! What two units can see of each other. Finding that out is most of a tick's work, and units in a
//! duel stand still, so it is kept until one of them moves.

use super::rules::Rules;
use super::soldier::Soldier;
use super::terrain::{Hint, Sightline, Terrain};
use crate::math::{Angle, Fixed, Vector};

/// What was last found out about the line between two units. It holds only while no wall falls.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sight {
    ends: Option<[Vector; 2]>,
    hint: Hint,
    clearing: Option<Clearing>,
}

/// A line that no wall stops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clearing {
    line: Sightline,
    length: Fixed,
    /// From each end to the other.
    bearings: [Angle; 2],
}

/// One unit as another sees it.
#[derive(Clone, Copy)]
pub(super) struct Glimpse {
    pub distance: Fixed,
    pub bearing: Angle,
    pub is_covered: bool,
}

impl Sight {
    /// The line between two points, unless a wall is on it.
    #[inline]
    pub fn between(
        &mut self,
        ends: [Vector; 2],
        rules: &Rules,
        terrain: &Terrain,
    ) -> Option<&Clearing> {
        if self.ends != Some(ends) {
            let (reach, offset) = (rules.duels.cover_reach.get().into(), ends[1] - ends[0]);
            let line = terrain.sightline(ends, reach, &mut self.hint);
            self.ends = Some(ends);
            self.clearing = line.map(|line| Clearing {
                line,
                length: offset.length(),
                bearings: Angle::both_ways(offset),
            });
        }
        self.clearing.as_ref()
    }
}

impl Clearing {
    /// How the unit at one end, 0 or 1, has the other in view; `None` if it has not.
    #[inline]
    pub fn glimpse(
        &self,
        rules: &Rules,
        end: usize,
        watcher: &Soldier,
        other: &Soldier,
    ) -> Option<Glimpse> {
        let is_hidden = self.line.is_over_low && (watcher.is_ducked() || other.is_ducked());
        let aside = watcher.facing.turn_to(self.bearings[end]);
        (!is_hidden && rules.units.notices(self.length.floor(), aside)).then_some(Glimpse {
            distance: self.length,
            bearing: self.bearings[end],
            is_covered: self.line.cover[1 - end],
        })
    }
}
