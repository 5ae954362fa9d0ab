//! Where to throw a grenade or fire a rocket from, and at what.

use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::breach::rules::Launcher;
use sameseed_core::breach::{Field, Order, Shell, Soldier, Spot, other};
use sameseed_core::math::{Angle, Vector};
use sameseed_core::{Rng, Side, Tick};

use super::paths::{Paths, Way};
use super::places::{Place, Places};
use super::response::{Choice, set_off};
use super::track::{SNAPSHOT_TICKS, Track};
use super::{KILL, SNAPSHOTS};

/// How many shots are tried, and how many of them are kept.
const TRIES: u32 = 40;
const KEPT: usize = 3;
/// A grenade is also tried this far to either side, in case it bounces home.
const SPREAD: i32 = 1 << 13;
/// What a new hole in a wall near an enemy is worth.
const BREACH: i32 = KILL / 10;

/// The best shots found against some enemy plans, each with the place where the unit ends up.
pub fn shots(
    field: &Field,
    places: &Places,
    soldier: &Soldier,
    paths: &Paths,
    threats: &[&Track],
    rng: &mut Rng,
) -> impl Iterator<Item = (Place, Choice)> + use<> {
    let mut shots = Vec::new();
    if let Some(launcher) = field.rules().launcher(soldier.weapon) {
        let latest = Field::TURN_TICKS.saturating_sub(launcher.windup_ticks.count());
        let is_fit =
            |(_, way): &(Place, Way)| way.danger == 0 && paths.ticks_for(way.length) < latest;
        let stands: Vec<_> = paths.all().filter(is_fit).collect();

        let mut gunner = Gunner {
            field,
            soldier,
            launcher,
            threats,
            rng,
        };
        for _ in 0..TRIES {
            let near = (0..2)
                .filter_map(|_| gunner.rng.pick(&stands))
                .min_by_key(|(_, way)| way.length);
            shots.extend(near.and_then(|&(place, way)| {
                let (worth, target) =
                    gunner.try_from(places.spot(place), paths.ticks_for(way.length))?;
                Some((worth, place, target))
            }));
        }
    }

    shots.sort_by_key(|(worth, ..)| Reverse(*worth));
    let choice = |(worth, place, target)| {
        let mut orders = set_off(soldier);
        orders.extend(
            paths
                .route(field, places, place)
                .into_iter()
                .map(Order::Move),
        );
        orders.push(Order::Fire(target));
        (place, Choice { worth, orders })
    };
    shots
        .into_iter()
        .take(KEPT)
        .map(choice)
        .collect::<Vec<_>>()
        .into_iter()
}

struct Gunner<'a> {
    field: &'a Field,
    soldier: &'a Soldier,
    launcher: &'a Launcher,
    threats: &'a [&'a Track],
    rng: &'a mut Rng,
}

impl Gunner<'_> {
    /// A shot at where some enemy will be, from a spot that takes `ticks` to get to.
    fn try_from(&mut self, from: Spot, ticks: u32) -> Option<(i32, Spot)> {
        let launcher = self.launcher;
        let launch = ticks.max(self.soldier.reload_ticks.into()) + launcher.windup_ticks.count();
        let threat = self.rng.pick(self.threats)?;
        let enemy = self.rng.below(threat.poses[0].len() as u32) as usize;
        let expected = |tick| Some(threat.poses[snapshot_of(tick)].get(enemy)?.soldier.spot());

        let flight =
            from.distance(expected(launch)?) * Tick::PER_SECOND as i32 / launcher.speed.get();
        let mut target = expected(launch + flight.unsigned_abs().max(launcher.fuse_ticks.count()))?;
        if launch >= Field::TURN_TICKS
            || from.distance(target) > launcher.range.get() + launcher.blast_radius.get()
        {
            return None;
        }

        if launcher.breach_radius.get() == 0
            && self.field.sightline(from.into(), target.into()).is_none()
        {
            let offset = Vector::from(target) - from.into();
            let heading = Angle(
                Angle::of(offset)
                    .0
                    .wrapping_add(self.rng.range(-SPREAD..=SPREAD) as u16),
            );
            let length = from.distance(target) * self.rng.range(90..=140) / 100;
            target = Spot::near(Vector::from(from) + heading.unit() * length.into());
        }
        let worth = self
            .field
            .terrain()
            .bounds()
            .contains(target)
            .then(|| self.worth(from, target, launch))?;
        (worth > 0).then_some((worth, target))
    }

    /// Those whom it would kill, on average over the enemy's plans. The sooner it lands, the fewer
    /// get away.
    fn worth(&self, from: Spot, target: Spot, launch: u32) -> i32 {
        let (blast, ticks) = landing(self.field, self.soldier, self.launcher, from, target);
        let is_hit =
            |at: Vector, is_ducked| catches(self.field, self.soldier, blast, at, is_ducked);
        if is_hit(from.into(), false) {
            return -KILL;
        }

        let poses = || {
            self.threats
                .iter()
                .flat_map(|threat| &threat.poses[snapshot_of(launch + ticks)])
        };
        let kills = poses()
            .filter(|pose| is_hit(pose.soldier.position, pose.soldier.is_ducked()))
            .count();
        let worth = KILL * kills as i32 / self.threats.len() as i32;
        let is_near = poses().any(|pose| {
            pose.soldier.spot().distance(Spot::near(blast)) < 3 * self.launcher.breach_radius.get()
        });
        match launch + ticks {
            _ if kills == 0 => BREACH * i32::from(is_near),
            tick @ ..=Field::TURN_TICKS => worth - tick as i32,
            _ => worth / 3,
        }
    }
}

fn snapshot_of(tick: u32) -> usize {
    ((tick / SNAPSHOT_TICKS) as usize).min(SNAPSHOTS - 1)
}

/// Where a unit's shell from one spot toward another goes off, and after how many ticks.
pub fn landing(
    field: &Field,
    soldier: &Soldier,
    launcher: &Launcher,
    from: Spot,
    target: Spot,
) -> (Vector, u32) {
    Shell::new(soldier.id, soldier.weapon, launcher, from.into(), target)
        .landing(launcher, field.terrain())
}

/// Whether a unit's blast would catch someone. One that breaches is taken to go through any wall.
pub fn catches(
    field: &Field,
    soldier: &Soldier,
    blast: Vector,
    at: Vector,
    is_ducked: bool,
) -> bool {
    match field.rules().launcher(soldier.weapon) {
        Some(launcher) if launcher.breach_radius.get() > 0 => {
            Spot::near(blast).distance(Spot::near(at)) < launcher.blast_radius.get()
        }
        _ => field.is_in_blast(soldier.weapon, blast, at, is_ducked),
    }
}

/// What the shells in the air are worth to a side. Each counts for less, since its target can yet run.
pub fn still_to_land(field: &Field, side: Side) -> i32 {
    let threatened = field.shells().iter().filter_map(|shell| {
        let (blast, _) = shell.landing(field.rules().launcher(shell.weapon)?, field.terrain());
        let owner = field.soldier(shell.owner)?;
        let is_hit = |soldier: &&Soldier| {
            catches(field, owner, blast, soldier.position, soldier.is_ducked())
        };
        let [ours, theirs] =
            [side, other(side)].map(|side| field.squad(side).filter(is_hit).count());
        Some(theirs as i32 - ours as i32)
    });
    threatened.sum::<i32>() * KILL / 3
}
