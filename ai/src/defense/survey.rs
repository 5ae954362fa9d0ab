//! How much of each path each tower would cover from each tile.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Hash;
use sameseed_core::defense::rules::{Blueprint, Size, Weapon};
use sameseed_core::defense::{Battle, Paths, Place, Point, World, centre};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;

use super::engineer::Hand;

/// One tile of path, walked by every attacker from a start.
pub(crate) const TILE: i64 = 256;

/// For each start, a length of its path in parts of a [`TILE`].
pub(crate) type Cover = [i64; Paths::MOST];

/// What the bot has worked out about one world.
pub(super) struct Survey {
    plan: Hash,
    /// For each blueprint with a weapon, every place where it covers anything.
    posts: BTreeMap<Key, Vec<(Place, Cover)>>,
    /// Each tile, those that towers would miss least coming first.
    backwaters: Vec<Tile>,
    samples: Vec<(Point, Cover)>,
}

impl Survey {
    pub fn new(battle: &Battle, hand: &Hand) -> Self {
        let samples = samples(battle);
        let armed = hand
            .iter()
            .filter_map(|(key, blueprint)| Some((*key, *blueprint, blueprint.weapon.as_ref()?)));
        let posts =
            armed.map(|(key, blueprint, weapon)| (key, posts(battle, blueprint, weapon, &samples)));

        let world = battle.field().world();
        let mut backwaters: Vec<_> = World::tiles().collect();
        backwaters
            .sort_by_cached_key(|tile| tile.square(2).filter(|near| world.is_path(*near)).count());
        Self {
            plan: battle.plan_hash(),
            posts: posts.collect(),
            backwaters,
            samples,
        }
    }

    pub fn is_of(&self, battle: &Battle) -> bool {
        self.plan == battle.plan_hash()
    }

    pub fn posts(&self, blueprint: Key) -> &[(Place, Cover)] {
        self.posts.get(&blueprint).map_or(&[], Vec::as_slice)
    }

    /// What a weapon covers from a place.
    pub fn cover(&self, battle: &Battle, weapon: &Weapon, place: Place) -> Cover {
        cover(battle, weapon, place, &self.samples)
    }

    /// How much well-trodden road is within a radius of a place.
    pub fn road_within(&self, place: Place, radius: Fixed) -> i64 {
        let is_near =
            |point: &Point| (point.position - place.position()).length_squared() <= radius * radius;
        let near = self.samples.iter().filter(|(point, _)| is_near(point));
        near.map(|(_, traffic)| traffic.iter().copied().max().unwrap_or(0))
            .sum()
    }

    /// Every place for a building that needs no view, the least useful to towers first.
    pub fn backwaters(&self) -> impl Iterator<Item = Place> + Clone {
        self.backwaters
            .iter()
            .map(|tile| Place::Tile(*tile, Direction::South))
    }
}

/// Every free place from which a weapon covers any of the `samples`.
pub(crate) fn posts(
    battle: &Battle,
    blueprint: &Blueprint,
    weapon: &Weapon,
    samples: &[(Point, Cover)],
) -> Vec<(Place, Cover)> {
    let facings = if weapon.shape.has_facing() {
        &Direction::ALL[..]
    } else {
        &[Direction::South]
    };
    let places = World::tiles()
        .flat_map(|tile| facings.iter().map(move |facing| Place::Tile(tile, *facing)));

    let survey = |place| {
        Some((place, cover(battle, weapon, place, samples)))
            .filter(|(_, cover)| *cover != Cover::default())
    };
    places
        .filter(|place| battle.check_place(blueprint, *place).is_ok())
        .filter_map(survey)
        .collect()
}

fn cover(battle: &Battle, weapon: &Weapon, place: Place, samples: &[(Point, Cover)]) -> Cover {
    let (reach, mut cover) = (battle.reach_from(weapon, place), Cover::default());
    for (_, traffic) in samples
        .iter()
        .filter(|(ground, _)| reach.covers(*ground, Size::Small))
    {
        (cover.iter_mut().zip(traffic)).for_each(|(length, more)| *length += more);
    }
    cover
}

/// Two points of each segment, each with the length of each start's path that it stands for.
pub(crate) fn samples(battle: &Battle) -> Vec<(Point, Cover)> {
    let (field, world) = (battle.field(), battle.field().world());
    let index = |tile| World::index(tile).unwrap_or_default();
    let mut traffic = vec![Cover::default(); World::AREA];
    for (number, start) in world.starts.iter().enumerate() {
        traffic[index(start.tile)][number] = TILE;
    }

    let mut segments: Vec<_> = world.segments().collect();
    segments.sort_by_key(|(from, _)| core::cmp::Reverse(field.steps(*from)));
    let mut samples = Vec::new();
    for (from, to) in segments {
        let ways = i64::from(world.plots[index(from)].exits.count());
        let flow = traffic[index(from)].map(|all| all / ways);
        traffic[index(to)]
            .iter_mut()
            .zip(flow)
            .for_each(|(all, more)| *all += more);

        for quarters in [1, 3] {
            let position = centre(from) + (centre(to) - centre(from)) * Fixed::ratio(quarters, 4);
            samples.push((world.ground(position), flow.map(|all| all / 2)));
        }
    }
    samples
}
