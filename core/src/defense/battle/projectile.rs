//! Shots in the air.

use alloc::vec::Vec;
use core::mem;

use serde::Serialize;

use super::harm::Shot;
use super::{Battle, cost};
use crate::Tick;
use crate::defense::event::Events;
use crate::defense::quantities::AttackerId;
use crate::defense::rules::{DamageTypes, Delivery};
use crate::defense::space::Point;
use crate::math::{Fixed, Vector};
use crate::rules::Key;

/// With this many in the air, further shots are lost. Only absurd rules come near it.
const MOST_PROJECTILES: usize = 2000;
/// A dart or a shell strikes whoever is this close to it.
const GRAZE: Fixed = Fixed::ratio(2, 5);
/// A dart passes over or under anything that is this far from its altitude.
const CLEARANCE: Fixed = Fixed::ratio(3, 5);

/// One shot on its way.
#[derive(Clone, Debug, Serialize)]
pub struct Projectile {
    #[serde(skip)]
    blueprint: Key,
    shot: Shot,
    at: Point,
    #[serde(skip)]
    was: Point,
    /// Where it will be when its time is up.
    goal: Point,
    ticks_left: i32,
    flight: Flight,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
enum Flight {
    Homing(AttackerId),
    Straight {
        pierce: u32,
        struck: Vec<AttackerId>,
    },
    /// `lift` is added to each tick's climb, and `gravity` taken off it.
    Ballistic {
        lift: Fixed,
        gravity: Fixed,
    },
}

impl Projectile {
    /// The blueprint whose weapon fired it.
    pub fn blueprint(&self) -> Key {
        self.blueprint
    }

    /// Where it is.
    pub fn at(&self) -> Point {
        self.at
    }

    /// Where it was a tick ago.
    pub fn was(&self) -> Point {
        self.was
    }

    /// What it does on arriving.
    pub fn types(&self) -> DamageTypes {
        self.shot.types
    }

    /// Whether it also carries the damage of an electrified tower.
    pub fn is_electrified(&self) -> bool {
        self.shot.is_electrified
    }
}

impl Battle {
    pub(super) fn launch(&mut self, index: usize, delivery: Delivery, victim: usize, shot: Shot) {
        let (device, attacker) = (&self.devices[index], &self.attackers[victim]);
        let Some(reach) = self
            .reach(device)
            .filter(|_| self.projectiles.len() < MOST_PROJECTILES)
        else {
            return;
        };
        let (muzzle, target) = (reach.muzzle(), attacker.target(&self.rules.combat));
        let distance = (target.position - muzzle.position).length().max(GRAZE);

        let (goal, ticks_left, flight) = match delivery {
            Delivery::Bolt { speed } => (
                target,
                ticks(distance, speed.get()),
                Flight::Homing(attacker.id()),
            ),
            Delivery::Dart { speed, pierce } => {
                let onward = muzzle.position
                    + (target.position - muzzle.position) * (reach.range() / distance);
                // It comes down to its target's height, and flies level from there.
                let goal = Point {
                    position: onward,
                    ..target
                };
                let flight = Flight::Straight {
                    pierce: pierce.count(),
                    struck: Vec::new(),
                };
                (goal, ticks(reach.range(), speed.get()), flight)
            }
            Delivery::Lob { speed } => {
                let ticks = ticks(distance, speed.get()).max(4);
                let peak = Fixed::ONE + distance / 4;
                let gravity = peak * 8 / (ticks * ticks);
                let lift = gravity * (ticks - 1) / 2;
                (
                    self.predict(attacker, ticks as u16),
                    ticks,
                    Flight::Ballistic { lift, gravity },
                )
            }
            Delivery::Beam { .. } | Delivery::Arc { .. } | Delivery::Pulse => return,
        };
        self.projectiles.push(Projectile {
            blueprint: device.key(),
            shot,
            at: muzzle,
            was: muzzle,
            goal,
            ticks_left,
            flight,
        });
    }

    pub(super) fn fly_projectiles(&mut self, events: &mut Events) {
        let mut projectiles = mem::take(&mut self.projectiles);
        projectiles.retain_mut(|projectile| self.fly(projectile, events));
        self.projectiles = projectiles;
    }

    /// Moves one projectile, and says whether it flies on.
    fn fly(&mut self, projectile: &mut Projectile, events: &mut Events) -> bool {
        let Projectile {
            shot,
            at,
            was,
            goal,
            ticks_left,
            flight,
            ..
        } = projectile;
        let quarry = match flight {
            Flight::Homing(id) => self.attacker_index(*id),
            _ => None,
        };
        if let Some(quarry) = quarry {
            *goal = self.attackers[quarry].target(&self.rules.combat);
        }
        (*was, *at) = (*at, at.step_toward(*goal, *ticks_left));
        *ticks_left -= 1;

        match flight {
            Flight::Straight { pierce, struck } => {
                return self.pierce([*was, *at], shot, *pierce, struck, events) && *ticks_left > 0;
            }
            Flight::Ballistic { lift, gravity } if *ticks_left > 0 => {
                // The climb is shared out afresh each tick, so it is taken back out of the goal.
                at.altitude += *lift;
                goal.altitude += *lift;
                *lift -= *gravity;
            }
            _ if *ticks_left > 0 => {}
            Flight::Ballistic { .. } => self.burst(
                self.field.world().ground(at.position),
                shot.splash.max(GRAZE),
                shot,
                events,
            ),
            Flight::Homing(_) => match quarry {
                Some(victim) => self.land_on(victim, shot, events),
                None if shot.splash > Fixed::ZERO => self.burst(*at, shot.splash, shot, events),
                None => {}
            },
        }
        *ticks_left > 0
    }

    /// Strikes whoever a dart passes in one tick, and says whether it flies on.
    fn pierce(
        &mut self,
        [from, to]: [Point; 2],
        shot: &Shot,
        most: u32,
        struck: &mut Vec<AttackerId>,
        events: &mut Events,
    ) -> bool {
        if !self.afford(cost::AIM * self.attackers.len()) || !self.field.world().sees(from, to) {
            return false;
        }
        for index in 0..self.attackers.len() {
            let attacker = &self.attackers[index];
            let is_passed = is_beside(from.position, to.position, attacker.ground().position)
                && (attacker.target(&self.rules.combat).altitude - to.altitude).abs() <= CLEARANCE;
            if is_passed && attacker.is_present() && !struck.contains(&attacker.id()) {
                struck.push(attacker.id());
                self.land_on(index, shot, events);
                if struck.len() >= most as usize {
                    return false;
                }
            }
        }
        true
    }
}

/// How many ticks it takes to go some tiles, at least one.
fn ticks(tiles: Fixed, speed: Fixed) -> i32 {
    (tiles * Tick::PER_SECOND.cast_signed() / speed)
        .round()
        .max(1)
}

/// Whether a position is within [`GRAZE`] of a line, and level with some part of it.
fn is_beside(from: Vector, to: Vector, position: Vector) -> bool {
    let (line, offset) = (to - from, position - from);
    let (along, aside, length_squared) =
        (line.dot(offset), line.cross(offset), line.length_squared());
    // The stretch overlaps the last one, so that nobody walks through the gap between two ticks.
    let is_level = along >= -length_squared / 2 && along <= length_squared;
    is_level && aside * aside <= GRAZE * GRAZE * length_squared
}
