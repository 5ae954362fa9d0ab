//! What each design would be worth against the coming wave, and where.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::defense::{Battle, Place, Point};
use sameseed_core::evolution::{Design, Evolution, Herd, Locus, Phenotype, Serial};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;

use crate::defense::survey::{self, Cover, TILE};

/// In a wave of this many, splash and chains do all that they are priced for.
const CROWD: i32 = 9;

/// A design on its best free tile.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub design: Serial,
    pub tile: Tile,
    pub price: i32,
    /// In damage a second, times the tiles of path that it covers.
    pub worth: i64,
}

impl Offer {
    /// Its worth for a hundred materials.
    pub fn value(self) -> i64 {
        self.worth * 100 / i64::from(self.price.max(1))
    }
}

/// What the bot has worked out about the world.
#[derive(Default)]
pub(super) struct Appraiser {
    samples: Vec<(Point, Cover)>,
    /// For each design of the grid, the places from which it covers any path, the best first.
    posts: BTreeMap<Serial, Vec<(Place, Cover)>>,
}

impl Appraiser {
    /// An offer for each design of the grid that has anywhere to stand.
    pub fn offers(&mut self, game: &Evolution, battle: &Battle, herd: Herd) -> Vec<Offer> {
        if self.samples.is_empty() {
            self.samples = survey::samples(battle);
        }
        self.posts
            .retain(|serial, _| game.grid().slot(*serial).is_some());

        let offer = |design: &Design| {
            let weapon = design.blueprint.weapon.as_ref()?;
            let posts = self.posts.entry(design.serial).or_insert_with(|| {
                let mut posts = survey::posts(battle, &design.blueprint, weapon, &self.samples);
                posts.sort_by_key(|(_, cover)| Reverse(cover[0]));
                posts
            });
            let (place, cover) = posts
                .iter()
                .find(|(place, _)| battle.check_place(&design.blueprint, *place).is_ok())?;
            Some(Offer {
                design: design.serial,
                tile: place.tile()?,
                price: design.price(),
                worth: rate(game, design, herd).scale(cover[0]) / TILE,
            })
        };
        game.grid().designs().iter().filter_map(offer).collect()
    }
}

/// A design's damage a second against a wave, with its optional genes at what they are priced for,
/// unless the wave gives them nothing to do.
fn rate(game: &Evolution, design: &Design, herd: Herd) -> Fixed {
    let (rules, genome) = (game.rules(), design.genome);
    let (phenotype, creep) = (Phenotype { rules, genome }, herd.creep(rules));
    let value = |locus| phenotype.value(locus).unwrap_or(Fixed::ZERO);
    let has = |locus| phenotype.gene(locus).is_some();

    let damage = value(Locus::Damage).max(Fixed::ONE);
    let armour = creep.armour.get() / if has(Locus::Shred) { 2 } else { 1 };
    let least = Fixed::ratio(rules.combat.least_through_armour.get(), 100);
    let through = ((damage - armour) / damage)
        .max(least)
        .min(Fixed::from(creep.health.get()) / damage);

    let crowd = Fixed::ratio(herd.count().min(CROWD), CROWD);
    let spread = [Locus::Splash, Locus::Chain].map(|locus| {
        if has(locus) {
            (Fixed::ONE + crowd) / 2
        } else {
            Fixed::ONE
        }
    });
    phenotype.power() / value(Locus::Range) * through * spread[0] * spread[1]
}
