//! What two units can see of each other. Finding that out is most of a tick's work, so it is kept:
//! a clear line until one of them moves, and a walled one until it might have slipped past the wall.

use super::rules::Rules;
use super::soldier::Soldier;
use super::space::Leeway;
use super::terrain::{Sightline, Terrain};
use crate::math::{Angle, Fixed, Vector};

/// What was last found out about the line between two units. It holds only while no wall falls.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Sight {
    #[default]
    Unknown,
    Walled(Leeway),
    Clear(Clearing),
}

/// A line that no wall stops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clearing {
    ends: [Vector; 2],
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
    /// The line between two units, unless a wall is on it. It may also be missing if it is too long
    /// for either's gun.
    #[inline]
    pub fn of_fire(
        &mut self,
        [one, other]: [&Soldier; 2],
        rules: &Rules,
        terrain: &Terrain,
    ) -> Option<&Clearing> {
        let ends = [one.position, other.position];
        if !self.holds(ends) {
            let range = |unit: &Soldier| rules.gun(unit.weapon).map_or(0, |gun| gun.range.get());
            let Vector { x, y } = ends[1] - ends[0];
            if x.abs().max(y.abs()).floor() > range(one).max(range(other)) {
                return None;
            }
            *self = Self::find(ends, rules, terrain);
        }
        self.clearing()
    }

    /// Looks afresh between two points.
    pub fn find(ends: [Vector; 2], rules: &Rules, terrain: &Terrain) -> Self {
        if let Some(leeway) = terrain.walled_around(ends) {
            return Self::Walled(leeway);
        }
        let offset = ends[1] - ends[0];
        Self::Clear(Clearing {
            ends,
            line: terrain.lows_between(ends, rules.duels.cover_reach.get().into()),
            length: offset.length(),
            bearings: Angle::both_ways(offset),
        })
    }

    #[inline]
    pub fn clearing(&self) -> Option<&Clearing> {
        match self {
            Self::Clear(clearing) => Some(clearing),
            Self::Unknown | Self::Walled(_) => None,
        }
    }

    #[inline]
    fn holds(&self, ends: [Vector; 2]) -> bool {
        match self {
            Self::Unknown => false,
            Self::Walled(leeway) => leeway.covers(ends[0], ends[1]),
            Self::Clear(clearing) => clearing.ends == ends,
        }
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
        let is_hidden = self.line.is_dim[1 - end]
            || self.line.is_over_low && (watcher.is_ducked() || other.is_ducked());
        let aside = watcher.facing.turn_to(self.bearings[end]);
        (!is_hidden && rules.units.notices(self.length.floor(), aside)).then_some(Glimpse {
            distance: self.length,
            bearing: self.bearings[end],
            is_covered: self.line.cover[1 - end],
        })
    }
}
