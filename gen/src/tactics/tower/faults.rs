//! What floors are bred for: all that chance seldom gives at once.

use sameseed_core::math::Fixed;
use sameseed_core::tactics::rules::FitnessRules;
use sameseed_core::tactics::{Floor, Terrain, TileSet, Unit};

use super::land::Land;

/// An estimate that is this far from its target is as bad as can be.
const WORST_MISS: Fixed = Fixed::ratio(1, 10);
/// A second and a third way are perfect if they cost at most this much more than the first, and useless
/// at this much more again.
const FAIR_DETOURS: [u32; 2] = [4, 6];
const USELESS_DETOUR: u32 = 8;
/// A choke point matters in full if going round it costs this much.
const DEAR_DETOUR: u32 = 3;
/// It is not raced for if one side is this much nearer to it.
const LONG_LEAD: u32 = 5;
/// The ground that two floors are compared by is within this many steps of the party's front.
const FIELD_STEPS: u32 = 8;
/// They are quite unlike in a terrain if one has this many more tiles of it.
const UNLIKE_TILES: u32 = 20;

/// How far a floor is from what is wanted. Each is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Faults {
    /// Its estimate misses its target.
    pub difficulty: Fixed,
    /// It has too few ways across, or some are too long to take.
    pub routes: Fixed,
    /// Its nearest choke point is easily passed, or is one side's for the taking.
    pub choke_points: Fixed,
    /// It is like the floors before it.
    pub likeness: Fixed,
}

impl Faults {
    pub(super) fn of<'a>(
        floor: &Floor,
        land: &Land,
        target: Fixed,
        earlier: impl Iterator<Item = &'a Floor>,
    ) -> Self {
        let detour = |nth: usize| Some(land.ways.get(nth)?.cost - land.ways[0].cost);
        let too_long = |(nth, fair): (usize, u32)| {
            detour(nth).map_or(Fixed::ONE, |detour| {
                share(detour.saturating_sub(fair), USELESS_DETOUR)
            })
        };
        let choke_point = land.ways.first().and_then(|way| way.choke_point);
        let lead = choke_point.and_then(|tile| {
            let from_it = land.ground.distances([tile]);
            let theirs = floor
                .enemies
                .iter()
                .filter_map(|(_, post)| from_it.cost(*post));
            Some(land.from_starts.cost(tile)?.abs_diff(theirs.min()?))
        });
        let matters = lead.map_or(Fixed::ZERO, |lead| {
            share(detour(1).unwrap_or(DEAR_DETOUR), DEAR_DETOUR)
                * (Fixed::ONE - share(lead, LONG_LEAD))
        });

        Self {
            difficulty: ((floor.difficulty - target).abs() / WORST_MISS).min(Fixed::ONE),
            routes: (1..).zip(FAIR_DETOURS).map(too_long).sum::<Fixed>() / 2,
            choke_points: Fixed::ONE - matters,
            likeness: (earlier.map(|other| likeness(floor, other)).max()).unwrap_or_default(),
        }
    }

    /// Their sum, by the rules' weights.
    pub fn total(&self, weights: &FitnessRules) -> Fixed {
        self.difficulty * weights.difficulty.get()
            + self.routes * weights.routes.get()
            + self.choke_points * weights.choke_points.get()
            + self.likeness * weights.unlikeness.get()
    }
}

fn share(part: u32, whole: u32) -> Fixed {
    Fixed::ratio(part.min(whole).cast_signed(), whole.max(1).cast_signed())
}

/// The mean of how alike two floors are in their feature, their ground, their classes, and their mind
/// and direction.
fn likeness(floor: &Floor, other: &Floor) -> Fixed {
    let feature = |floor: &Floor| floor.scenario.as_ref().map(|scenario| scenario.feature);
    let runs_east = |floor: &Floor| floor.enemies[0].1.x > floor.starts[0].x;
    let [ours, theirs] = [floor, other].map(ground);
    let differences = (ours.into_iter().zip(theirs))
        .map(|(ours, theirs)| share(ours.abs_diff(theirs), UNLIKE_TILES));

    let count = |floor: &Floor, class| floor.foes().filter(|unit| unit.class == class).count();
    let is_matched = |(index, unit): &(usize, &Unit)| {
        let before = floor
            .foes()
            .take(*index)
            .filter(|fellow| fellow.class == unit.class);
        before.count() < count(other, unit.class)
    };
    let matched = floor.foes().enumerate().filter(is_matched).count();
    let fewer = floor.foes().count().min(other.foes().count());
    let habits = u32::from(floor.mind.nature == other.mind.nature)
        + u32::from(runs_east(floor) == runs_east(other));

    (Fixed::from(i32::from(feature(floor) == feature(other)))
        + (Fixed::ONE - differences.sum::<Fixed>() / 3)
        + share(matched as u32, fewer as u32)
        + share(habits, 2))
        / 4
}

/// The tiles of woods, of water and of mountain where a floor is fought.
fn ground(floor: &Floor) -> [u32; 3] {
    let field = TileSet::from_iter(floor.starts.get(1).copied()).within(FIELD_STEPS);
    let mut counts = [0; 3];
    for terrain in field.iter().filter_map(|tile| floor.map.get(tile)) {
        match terrain {
            Terrain::Woods | Terrain::Fort => counts[0] += 1,
            Terrain::River | Terrain::Bridge | Terrain::Sea => counts[1] += 1,
            Terrain::Mountain => counts[2] += 1,
            Terrain::Plains => {}
        }
    }
    counts
}
