//! The strata, and where their lairs lie. The seed alone decides, so that a map can show the way.

use alloc::vec::Vec;

use crate::Seed;
use crate::caverns::rules::{DescentRules, StratumKind};
use crate::caverns::{Depth, RegionId, Rules};
use crate::grid::Tile;
use crate::rules::Key;

/// Lairs that are this far apart are in different regions.
const LEAST_SPACING_TILES: i64 = 80;
/// The middle of a lair keeps this far inside its region.
const INSET_TILES: i32 = 14;
/// The length of a bearing, in its own units.
const UNIT: i64 = 1000;
/// How far to the side the first lair's bearing may turn for the next. Further out it turns less.
const SWERVE: i32 = 1100;

impl DescentRules {
    /// Which stratum a depth is in, counted from 0. Past the last, they come round again.
    pub fn stratum_number(&self, Depth(depth): Depth) -> usize {
        ((depth - 1) / self.depths_per_stratum.get()) as usize % self.order.len()
    }

    /// The depth that another is like, when the strata have come round again.
    pub fn first_time_round(&self, Depth(depth): Depth) -> Depth {
        Depth((depth - 1) % (self.depths_per_stratum.get() * self.order.len() as i32) + 1)
    }

    /// The stratum of a depth.
    pub fn stratum(&self, depth: Depth) -> (Key, &StratumKind) {
        self.nth_stratum(self.stratum_number(depth))
    }

    /// The nth stratum from the start.
    pub fn nth_stratum(&self, nth: usize) -> (Key, &StratumKind) {
        (self.order[nth], &self.strata[&self.order[nth]])
    }
}

/// The middle of each stratum's lair, in order. There are none in `caverns-1`.
pub fn lairs(seed: &Seed, rules: &Rules) -> Vec<Tile> {
    let Some(descent) = &rules.descent else {
        return Vec::new();
    };
    let width = i64::from(rules.depth.tiles.get() * descent.depths_per_stratum.get());
    let spacing = width.max(LEAST_SPACING_TILES);
    let mut rng = seed.stream("lairs");
    let [x, y] = *(rng.pick(&[[UNIT, 0], [0, UNIT], [-UNIT, 0], [0, -UNIT]])).unwrap_or(&[UNIT, 0]);
    let mut bearing = [x, y];

    let lair = |nth: i64| {
        let ([x, y], turn) = (bearing, i64::from(rng.range(-SWERVE..=SWERVE)) / (nth + 1));
        let turned = [x - y * turn / UNIT, y + x * turn / UNIT];
        let length = (turned[0].pow(2) + turned[1].pow(2)).isqrt();
        bearing = turned.map(|part| part * UNIT / length);

        let distance = spacing * nth + spacing * 3 / 4;
        let point = Tile::from(bearing.map(|part| (part * distance / UNIT) as i32));
        let corner = RegionId::of(point).corner();
        let inside = |along: i32| along.clamp(INSET_TILES, RegionId::SIZE - 1 - INSET_TILES);
        corner + Tile::new(inside(point.x - corner.x), inside(point.y - corner.y))
    };
    (0..descent.order.len() as i64).map(lair).collect()
}
