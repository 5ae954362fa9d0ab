//! The square regions that the cave is generated in, and the check of a logged one.

use alloc::vec::Vec;
use core::fmt;

use serde::{Deserialize, Serialize};

use super::descent::GroundPlan;
use super::rules::Rules;
use crate::flaw::{Flaw, require};
use crate::grid::{BitGrid, Tile};
use crate::rules::Key;

/// A region's place among the others. Region `0,0` holds tiles `0,0` to `49,49`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RegionId(pub Tile);

impl RegionId {
    /// The tiles along each side of a region.
    pub const SIZE: i32 = 50;
    /// No region is further than this along either axis, so that a tile's coordinates always fit.
    /// The longest recording cannot walk there.
    pub const FURTHEST: i32 = 10_000_000;

    /// The region that holds a tile.
    pub fn of(tile: Tile) -> Self {
        let (x, y) = (tile.x.div_euclid(Self::SIZE), tile.y.div_euclid(Self::SIZE));
        Self(Tile::new(x, y))
    }

    /// Its north-west tile.
    pub fn corner(self) -> Tile {
        Tile::new(self.0.x * Self::SIZE, self.0.y * Self::SIZE)
    }

    /// Its middle tile.
    pub fn centre(self) -> Tile {
        self.corner() + Tile::new(Self::SIZE / 2, Self::SIZE / 2)
    }

    /// The regions that hold any tile at most `radius` from `centre` along both axes.
    pub(super) fn around(centre: Tile, radius: i32) -> impl Iterator<Item = Self> {
        let reach = Tile::new(radius, radius);
        let (Self(first), Self(last)) = (Self::of(centre - reach), Self::of(centre + reach));
        (first.y..=last.y).flat_map(move |y| (first.x..=last.x).map(move |x| Self(Tile::new(x, y))))
    }
}

impl fmt::Display for RegionId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A region as it is generated and logged. Its tiles count from its own north-west corner.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RegionPlan {
    /// Which region it is.
    pub id: RegionId,
    /// Set where there is rock.
    pub rock: BitGrid,
    /// The chests.
    pub chests: Vec<Tile>,
    /// The camp, if it has one.
    pub camp: Option<Tile>,
    /// Where each monster begins, and its kind.
    pub monsters: Vec<(Tile, Key)>,
    /// What it has from `caverns-2` on.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "sameseed_kernel::later_field"
    )]
    pub ground: Option<GroundPlan>,
}

impl RegionPlan {
    /// The most chests in a region, and the most monsters.
    pub const MOST_OF_EACH: usize = 250;

    pub(super) fn check(&self, awaited: RegionId, rules: &Rules) -> Result<(), Flaw> {
        let size = (self.rock.width(), self.rock.height());
        let most = self.chests.len().max(self.monsters.len());
        let known = |(_, kind): &(Tile, Key)| rules.monsters.contains_key(kind);

        require(self.id == awaited, "is not the one awaited")?;
        require(size == (RegionId::SIZE, RegionId::SIZE), "is not 50 by 50")?;
        require(most <= Self::MOST_OF_EACH, "has over 250 of something")?;
        require(self.monsters.iter().all(known), "has an unknown monster")?;

        let floor = self.rock.inverted();
        require(opens_on_every_side(&floor), "has a closed border")?;
        require(is_connected(&floor), "has floor that cannot be reached")?;
        require(
            self.ground.is_some() == rules.descent.is_some(),
            "is of another edition",
        )?;
        (self.ground.iter()).try_for_each(|ground| ground.check(&floor, rules))?;
        require(self.fits_on(floor), "has things in rock or on one another")
    }

    /// Whether everything has a floor tile of its own, with one to spare for the hero.
    fn fits_on(&self, mut free: BitGrid) -> bool {
        let lairs = self.monsters.iter().map(|(tile, _)| tile);
        let fixtures = self
            .ground
            .iter()
            .flat_map(|it| &it.fixtures)
            .map(|(tile, _)| tile);
        let mut taken = self
            .chests
            .iter()
            .chain(&self.camp)
            .chain(lairs)
            .chain(fixtures);

        let all_fit = taken.all(|tile| {
            let was_free = free.get(*tile);
            free.set(*tile, false);
            was_free
        });
        all_fit && free.count() > 0
    }
}

fn opens_on_every_side(floor: &BitGrid) -> bool {
    [0, RegionId::SIZE - 1].into_iter().all(|edge| {
        (0..RegionId::SIZE).any(|along| floor.get(Tile::new(along, edge)))
            && (0..RegionId::SIZE).any(|along| floor.get(Tile::new(edge, along)))
    })
}

fn is_connected(floor: &BitGrid) -> bool {
    let first = floor.tiles().next();
    first.is_some_and(|tile| floor.connected_to(tile) == *floor)
}
