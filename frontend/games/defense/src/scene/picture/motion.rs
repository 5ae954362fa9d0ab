//! What each figure is doing between ticks: turning, recoiling, flinching, or coming down to land.

use std::collections::BTreeMap;
use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3};
use sameseed_core::defense::rules::Trigger;
use sameseed_core::defense::{Attacker, AttackerId, Battle, Device, DeviceId, Event, Point};
use sameseed_ui::floats::{float, radians};
use sameseed_ui::motion::easing;

use crate::scene::measure::{place, step};
use crate::scene::solid::Pose;

const TURNING_RATE: f32 = 18.0;
const RECOIL_SECONDS: f32 = 0.22;
const FLINCH_SECONDS: f32 = 0.12;
/// How long something takes to come down, and from what altitude.
const BUILDING_DROP: (f32, f32) = (0.18, 0.7);
const HUB_DROP: (f32, f32) = (1.1, 7.0);
/// By then it is out of sight.
const LIFT_OFF_SECONDS: f32 = 4.0;
const LIFT_OFF_TILES_A_SECOND_SQUARED: f32 = 5.0;
/// An ability that acts only as it ends falls from this altitude.
const FALL_TILES: f32 = 5.0;

const GAIT_RADIANS_A_TILE: f32 = 13.0;
const BOB_TILES: f32 = 0.035;
/// Attackers keep up to this far from the middle of the road, so that a crowd is not one line.
const LANE_TILES: f32 = 0.1;
const BOSS_SCALE: f32 = 1.25;
const ATTACKER_SCALE: f32 = 1.25;

/// The state of all that is in motion.
pub struct Motion {
    /// The time since the picture was made.
    pub seconds: f32,
    /// How far the clock is from the last tick to the next, from 0 to 1.
    pub between_ticks: f32,
    attackers: BTreeMap<AttackerId, Stir>,
    devices: BTreeMap<DeviceId, Stir>,
    lifted_off_at: Option<f32>,
}

/// How one figure is turned, and when things last happened to it.
#[derive(Clone, Copy, Default)]
struct Stir {
    angle: Option<f32>,
    /// When it fired, or was struck.
    jolted_at: Option<f32>,
    placed_at: Option<f32>,
}

impl Motion {
    /// Everything at rest.
    pub fn new() -> Self {
        Self {
            seconds: 0.0,
            between_ticks: 1.0,
            attackers: BTreeMap::new(),
            devices: BTreeMap::new(),
            lifted_off_at: None,
        }
    }

    pub fn observe(&mut self, event: &Event) {
        let now = Some(self.seconds);
        match *event {
            Event::Placed(device) => self.devices.entry(device).or_default().placed_at = now,
            Event::Fired(device) => self.devices.entry(device).or_default().jolted_at = now,
            Event::Struck { attacker, .. } => {
                self.attackers.entry(attacker).or_default().jolted_at = now
            }
            Event::Won => self.lifted_off_at = now,
            _ => {}
        }
    }

    pub fn advance(&mut self, battle: &Battle, seconds: f32) {
        self.seconds += seconds;
        self.attackers
            .retain(|id, _| battle.attacker(*id).is_some());
        self.devices.retain(|id, _| battle.device(*id).is_some());

        let share = easing(TURNING_RATE, seconds);
        for attacker in battle.attackers() {
            let heading = step(attacker.heading()).to_angle();
            self.attackers
                .entry(attacker.id())
                .or_default()
                .turn(heading, share);
        }
        for device in battle.devices() {
            self.devices
                .entry(device.id())
                .or_default()
                .turn(radians(device.aim()), share);
        }
    }

    /// Where something is now that was at one point a tick before it was at another.
    pub fn between(&self, was: Point, is: Point) -> Vec3 {
        place(was).lerp(place(is), self.between_ticks)
    }

    pub fn attacker_pose(&self, attacker: &Attacker) -> Pose {
        let stir = self
            .attackers
            .get(&attacker.id())
            .copied()
            .unwrap_or_default();
        let facing = stir.angle.unwrap_or(step(attacker.heading()).to_angle());
        let ground = self.between(attacker.was(), attacker.ground());
        let gait = (float(attacker.tiles_left()) + ground.distance(place(attacker.ground())))
            * GAIT_RADIANS_A_TILE;
        let lane = (attacker.id().0 % 3) as f32 - 1.0;
        let aside = Vec2::from_angle(facing).perp() * lane * LANE_TILES;

        Pose {
            scale: ATTACKER_SCALE * attacker.kind().boss.map_or(1.0, |_| BOSS_SCALE),
            gait,
            seconds: self.seconds + lane,
            ..Pose::new(ground + aside.extend(gait.sin().abs() * BOB_TILES), facing)
        }
    }

    /// From 1 as an attacker is struck, down to 0.
    pub fn flinch(&self, attacker: AttackerId) -> f32 {
        let struck_at = self
            .attackers
            .get(&attacker)
            .and_then(|stir| stir.jolted_at);
        self.left_of(struck_at, FLINCH_SECONDS)
    }

    pub fn device_pose(&self, device: &Device) -> Pose {
        let stir = self.devices.get(&device.id()).copied().unwrap_or_default();
        let foot = place(device.ground()) + Vec3::Z * self.altitude(device, stir);
        Pose {
            aim: stir.angle.unwrap_or(radians(device.aim())),
            recoil: self.left_of(stir.jolted_at, RECOIL_SECONDS).powi(2),
            seconds: self.seconds,
            ..Pose::new(foot, step(device.place().facing()).to_angle())
        }
    }

    /// How far a device is off the ground.
    fn altitude(&self, device: &Device, stir: Stir) -> f32 {
        if let Some(left) = self.fuse(device) {
            return left * FALL_TILES;
        }
        let (seconds, from) = if device.is_hub() {
            HUB_DROP
        } else {
            BUILDING_DROP
        };
        match self.lifted_off_at.filter(|_| device.is_hub()) {
            Some(then) => {
                (self.seconds - then).min(LIFT_OFF_SECONDS).powi(2)
                    * LIFT_OFF_TILES_A_SECOND_SQUARED
            }
            None => self.left_of(stir.placed_at, seconds).powi(2) * from,
        }
    }

    /// The share of its time that is left to an ability which does nothing until that is up.
    fn fuse(&self, device: &Device) -> Option<f32> {
        let blueprint = device.blueprint();
        let waits = blueprint.weapon.is_none()
            && blueprint
                .powers
                .iter()
                .all(|power| power.when == Trigger::Ends);
        let (left, whole) = device.ticks_left().zip(blueprint.lasts).filter(|_| waits)?;
        Some((left as f32 - self.between_ticks).max(0.0) / whole.ticks() as f32)
    }

    /// The share that is left of something which began `then`, if it has, and lasts `seconds`.
    fn left_of(&self, then: Option<f32>, seconds: f32) -> f32 {
        then.map_or(0.0, |then| (1.0 - (self.seconds - then) / seconds).max(0.0))
    }
}

impl Stir {
    /// Turns a share of the shorter way to `goal`.
    fn turn(&mut self, goal: f32, share: f32) {
        let angle = self.angle.get_or_insert(goal);
        *angle += ((goal - *angle + PI).rem_euclid(TAU) - PI) * share;
    }
}
