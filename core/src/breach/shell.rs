//! Grenades and rockets in flight. Both pass over windows, boxes and units.

use schemars::JsonSchema;
use serde::Serialize;

use super::rules::Launcher;
use super::soldier::{UnitId, Weapon};
use super::space::Spot;
use super::terrain::{Hint, Terrain};
use crate::Tick;
use crate::math::{Fixed, Vector};

/// Near a wall, a tick's flight is taken in this many parts.
const PARTS: i32 = 8;

/// A grenade or a rocket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Shell {
    /// Who fired it.
    pub owner: UnitId,
    /// Which of the two it is.
    pub weapon: Weapon,
    /// Where it is.
    pub position: Vector,
    /// Which way it goes, with a length of 1.
    pub direction: Vector,
    /// How much farther it will go.
    pub remaining: Fixed,
    /// The ticks until a grenade goes off.
    pub fuse_ticks: u16,
}

impl Shell {
    /// One that leaves for a target. It goes as far as the target is, whatever it bounces off.
    pub fn new(
        owner: UnitId,
        weapon: Weapon,
        launcher: &Launcher,
        from: Vector,
        target: Spot,
    ) -> Self {
        let offset = Vector::from(target) - from;
        let distance = offset.length();
        Self {
            owner,
            weapon,
            position: from,
            direction: offset / distance.max(Fixed::ONE),
            remaining: distance.min(launcher.range.get().into()),
            fuse_ticks: launcher.fuse_ticks.count() as u16,
        }
    }

    /// Flies for a tick, and says whether it goes off.
    pub fn fly(&mut self, launcher: &Launcher, terrain: &Terrain) -> bool {
        let stride = Fixed::from(launcher.speed.get()) / Tick::PER_SECOND as i32;
        let stride = stride.min(self.remaining);
        self.remaining -= stride;
        self.fuse_ticks = self.fuse_ticks.saturating_sub(1);

        if stride > Fixed::ZERO && !self.advance(terrain, stride) {
            for _ in 0..PARTS {
                match (self.advance(terrain, stride / PARTS), self.weapon) {
                    (true, _) => {}
                    (false, Weapon::Rocket) => return true,
                    (false, _) => self.bounce(terrain, stride / PARTS),
                }
            }
        }
        self.remaining == Fixed::ZERO && self.fuse_ticks == 0
    }

    /// Where it will go off if no wall falls meanwhile, and in how many ticks.
    pub fn landing(mut self, launcher: &Launcher, terrain: &Terrain) -> (Vector, u32) {
        let mut ticks = 1;
        while !self.fly(launcher, terrain) {
            ticks += 1;
        }
        (self.position, ticks)
    }

    /// Says whether the way was clear.
    fn advance(&mut self, terrain: &Terrain, distance: Fixed) -> bool {
        let offset = self.direction * distance;
        let is_clear = !self.is_stopped(terrain, offset);
        if is_clear {
            self.position += offset;
        }
        is_clear
    }

    /// Straight back, if it met the very corner of a wall.
    fn bounce(&mut self, terrain: &Terrain, distance: Fixed) {
        let (Vector { x, y }, offset) = (self.direction, self.direction * distance);
        let parts = [Vector::new(offset.x, 0), Vector::new(0, offset.y)];
        self.direction = match parts.map(|part| self.is_stopped(terrain, part)) {
            [true, false] => Vector::new(-x, y),
            [false, true] => Vector::new(x, -y),
            _ => -self.direction,
        };
    }

    /// The edge of the map stops it as a wall does.
    fn is_stopped(&self, terrain: &Terrain, offset: Vector) -> bool {
        let next = self.position + offset;
        !terrain.bounds().contains(Spot::near(next))
            || terrain.is_walled(self.position, next, &mut Hint::default())
    }
}
