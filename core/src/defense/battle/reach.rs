//! Where a weapon can strike, and which attacker it chooses. Views draw ranges with the same test.

use super::{Attacker, Battle, Device};
use crate::defense::command::Place;
use crate::defense::quantities::Percent;
use crate::defense::rules::{CombatRules, Prey, Priority, Shape, Size, Stat, Weapon};
use crate::defense::space::{HALF, Point};
use crate::defense::world::World;
use crate::grid::Tile;
use crate::math::{Fixed, Vector};

/// Ground that is no more than this above a tower's is not uphill, nor so far below it downhill.
const GENTLE_RISE: Fixed = Fixed::ratio(3, 10);

/// An attacker with no more than this of its health is hurt.
const HURT: Percent = Percent(75);

/// The ground that one weapon covers.
#[derive(Clone, Copy)]
pub struct Reach<'a> {
    world: &'a World,
    combat: &'a CombatRules,
    weapon: &'a Weapon,
    foot: Point,
    facing: Tile,
    range: Fixed,
}

impl Reach<'_> {
    /// Its range, with any boosts.
    pub fn range(&self) -> Fixed {
        self.range
    }

    /// Where its shots start.
    pub fn muzzle(&self) -> Point {
        self.foot.raised(self.combat.muzzle_height.get())
    }

    /// Whether it can strike an attacker of a size that stands on some ground.
    #[inline]
    pub fn covers(&self, ground: Point, size: Size) -> bool {
        self.spans(ground).is_some() && self.sees(ground, size)
    }

    /// The square of the distance to some ground, if that is within its shape.
    #[inline]
    pub(super) fn spans(&self, ground: Point) -> Option<Fixed> {
        let offset = ground.position - self.foot.position;
        if offset.x.abs().max(offset.y.abs()) > self.range {
            return None;
        }
        let (distance_squared, least) = (offset.length_squared(), self.weapon.least_range.get());
        let is_in_range = (least * least..=self.range * self.range).contains(&distance_squared);
        (is_in_range && self.faces(offset)).then_some(distance_squared)
    }

    fn faces(&self, offset: Vector) -> bool {
        let ahead = || offset.x * self.facing.x + offset.y * self.facing.y;
        let aside = || (offset.x * self.facing.y - offset.y * self.facing.x).abs();
        match self.weapon.shape {
            Shape::Circle => true,
            Shape::Lane => ahead() > Fixed::ZERO && aside() < HALF,
            Shape::Cross => aside().min(ahead().abs()) < HALF,
            Shape::Cone => aside() <= ahead(),
        }
    }

    fn sees(&self, ground: Point, size: Size) -> bool {
        let is_too_high =
            self.weapon.never_uphill && ground.altitude > self.foot.altitude + GENTLE_RISE;
        let is_too_low = self.weapon.aims.is_some_and(|aims| aims.never_downhill)
            && ground.altitude < self.foot.altitude - GENTLE_RISE;
        let target = ground.raised(self.combat.size(size).target_height.get());
        !is_too_high
            && !is_too_low
            && (self.weapon.ignores_sight || self.world.sees(self.muzzle(), target))
    }

    /// Whether an attacker is of the sort that it fires at.
    #[inline]
    pub(super) fn wants(&self, attacker: &Attacker) -> bool {
        match self.weapon.aims.and_then(|aims| aims.only) {
            None => true,
            Some(Prey::Large) => attacker.kind().size == Size::Large,
            Some(Prey::Hurt) => attacker.health <= attacker.full_health().times(HURT),
        }
    }

    /// The place of the attacker that a priority prefers, of those it covers and that are not
    /// `taken`. Of equals it is the oldest.
    pub(super) fn choose(
        &self,
        attackers: &[Attacker],
        priority: Priority,
        taken: &[usize],
    ) -> Option<usize> {
        let mut best = None;
        for (index, attacker) in attackers.iter().enumerate() {
            let Some(distance_squared) = self.spans(attacker.ground()) else {
                continue;
            };
            let score = score(priority, attacker, distance_squared);
            // Sight is by far the dearest test, so it comes last.
            if best.is_none_or(|(best, _)| score > best)
                && attacker.is_targetable()
                && self.wants(attacker)
                && !taken.contains(&index)
                && self.sees(attacker.ground(), attacker.kind().size)
            {
                best = Some((score, index));
            }
        }
        best.map(|(_, index)| index)
    }
}

fn score(priority: Priority, attacker: &Attacker, distance_squared: Fixed) -> i64 {
    match priority {
        Priority::First => -attacker.tiles_left().to_bits(),
        Priority::Last => attacker.tiles_left().to_bits(),
        Priority::Closest => -distance_squared.to_bits(),
        Priority::Farthest => distance_squared.to_bits(),
        Priority::Weakest => -attacker.health.0,
        Priority::Strongest => attacker.health.0,
    }
}

impl Battle {
    /// The ground that a device's weapon covers, if it has one.
    #[inline]
    pub fn reach<'a>(&'a self, device: &'a Device) -> Option<Reach<'a>> {
        let weapon = device.blueprint().weapon.as_ref()?;
        let mut reach = self.plain_reach(weapon, device.ground(), device.place().facing().offset());
        reach.range = device.condition.share(Stat::Range).of(reach.range);
        Some(reach)
    }

    /// The ground that a weapon would cover from a place, with no boosts.
    pub fn reach_from<'a>(&'a self, weapon: &'a Weapon, place: Place) -> Reach<'a> {
        let foot = self.field.world().ground(place.position());
        self.plain_reach(weapon, foot, place.facing().offset())
    }

    #[inline]
    fn plain_reach<'a>(&'a self, weapon: &'a Weapon, foot: Point, facing: Tile) -> Reach<'a> {
        Reach {
            world: self.field.world(),
            combat: &self.rules.combat,
            weapon,
            foot,
            facing,
            range: weapon.range.get(),
        }
    }
}
