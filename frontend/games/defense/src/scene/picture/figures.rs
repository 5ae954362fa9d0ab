//! Draws the buildings, the attackers and the shots between them.

use egui::{Color32, Mesh, Vec2};
use glam::Vec3;
use sameseed_core::defense::rules::{Delivery, Size, Status};
use sameseed_core::defense::{Attacker, Battle, Condition, Device, Percent, Projectile, Tier};
use sameseed_ui::camera::Camera;
use sameseed_ui::sketch::Sketch;

use super::canvas::{Canvas, Layer};
use super::marks::{Marks, Subject};
use super::motion::Motion;
use super::relief::Relief;
use crate::scene::measure::place;
use crate::scene::solid::{Look, Pose};
use crate::scene::{models, palette};

const HIGHLIGHT_POINTS: f32 = 2.5;
const OUTLINE_POINTS: f32 = 1.0;
/// Every attacker counts as this wide, so that those in a line are drawn in its order.
const GIRTH_TILES: f32 = 0.42;
const SMALL_SHADOW_TILES: f32 = 0.25;
const LARGE_SHADOW_TILES: f32 = 0.38;
/// How strongly a status colours its bearer, and a hit whitens its victim.
const STATUS_WASH: f32 = 0.4;
const FLINCH_WASH: f32 = 0.7;
const STEALTH_OPACITY: f32 = 0.3;
const SHIELD_OPACITY: f32 = 0.28;

const BULLET_TILES: f32 = 0.055;
const SHELL_TILES: f32 = 0.1;
const LONGEST_TRAIL_TILES: f32 = 0.7;
const BEAM_TILES: f32 = 0.06;
const EXHAUST_TILES: f32 = 0.55;

/// What the figures are drawn from.
pub struct Figures<'a> {
    pub battle: &'a Battle,
    pub relief: &'a Relief,
    pub motion: &'a Motion,
    pub marks: &'a Marks,
}

impl Figures<'_> {
    /// Adds them all.
    pub fn draw(&self, canvas: &mut Canvas) {
        for device in self.battle.devices() {
            self.device(canvas, device);
        }
        for attacker in self.battle.attackers() {
            self.attacker(canvas, attacker);
        }
        for projectile in self.battle.projectiles() {
            self.projectile(canvas, projectile);
        }
    }

    /// Draws the beams. They need a clear line of sight, and so go over everything.
    pub fn beams(&self, mesh: &mut Mesh, camera: &Camera) {
        for device in self.battle.devices() {
            if let Some(weapon) = &device.blueprint().weapon
                && matches!(weapon.delivery, Delivery::Beam { .. })
                && let Some(target) = device.target().and_then(|id| self.battle.attacker(id))
                && let Some(reach) = self.battle.reach(device)
            {
                let ends = [place(reach.muzzle()), self.heart(target)].map(|end| camera.point(end));
                let strength = (device.ramp().0 as f32 / Percent::WHOLE.0 as f32).sqrt();
                let width = BEAM_TILES * strength * camera.scale();
                mesh.streak(ends, width, palette::of_damage(weapon.types));
                mesh.streak(ends, width / 2.0, Color32::WHITE);
                mesh.glow(ends[1], 2.0 * width, Color32::WHITE);
            }
        }
    }

    /// The middle of an attacker's body.
    pub fn heart(&self, attacker: &Attacker) -> Vec3 {
        let pose = self.motion.attacker_pose(attacker);
        let height = models::of_attacker(self.battle.rules(), attacker.key()).height();
        pose.foot + Vec3::Z * height * pose.scale / 2.0
    }

    fn device(&self, canvas: &mut Canvas, device: &Device) {
        let (pose, ground) = (self.motion.device_pose(device), place(device.ground()));
        let (rules, ship) = (
            self.battle.rules(),
            device.blueprint().looks_like.filter(|_| device.is_hub()),
        );
        let model = &match ship {
            Some(_) => models::of_ship(rules, ship),
            None => models::of_blueprint(rules, device.key()),
        };
        let look = self.look(Subject::Device(device.id()), device.condition());

        canvas.shadow(self.relief, ground.truncate(), LARGE_SHADOW_TILES);
        let turn = canvas.turn_at(self.relief, ground, GIRTH_TILES, Layer::Figure);
        canvas.add(turn, |mesh, camera| {
            if device.is_hub() && pose.foot.z > ground.z {
                exhaust(mesh, camera, pose.foot);
            }
            if device.tier() != Tier::Plain {
                models::of_upgrade(rules, rules.second().upgrade).draw(mesh, camera, &pose, &look);
            }
            model.draw(mesh, camera, &pose, &look);
            if let Tier::Forked(fork) = device.tier() {
                let foot = pose.foot + Vec3::Z * model.height() * pose.scale;
                models::of_upgrade(rules, fork).draw(mesh, camera, &Pose { foot, ..pose }, &look);
            }
        });
    }

    fn attacker(&self, canvas: &mut Canvas, attacker: &Attacker) {
        let pose = self.motion.attacker_pose(attacker);
        let model = &models::of_attacker(self.battle.rules(), attacker.key());
        let mut look = self.look(Subject::Attacker(attacker.id()), attacker.condition());
        let flinch = self.motion.flinch(attacker.id()) * FLINCH_WASH;
        look.wash = look.wash.blend(Color32::WHITE.gamma_multiply(flinch));
        let radius = match attacker.kind().size {
            Size::Small => SMALL_SHADOW_TILES,
            _ => LARGE_SHADOW_TILES,
        };

        canvas.shadow(self.relief, pose.foot.truncate(), radius);
        let turn = canvas.turn_at(self.relief, pose.foot, GIRTH_TILES, Layer::Figure);
        canvas.add(turn, |mesh, camera| {
            model.draw(mesh, camera, &pose, &look);
            if attacker.condition().has(Status::Shield) {
                let color = palette::of_status(Status::Shield).gamma_multiply(SHIELD_OPACITY);
                let radius = model.height().max(2.0 * radius) * pose.scale * camera.scale();
                mesh.disc(camera.point(self.heart(attacker)), radius * 0.6, color);
            }
        });
    }

    fn look(&self, subject: Subject, condition: &Condition) -> Look {
        let ailments = [
            Status::Stunned,
            Status::Freezing,
            Status::Burning,
            Status::Poisoned,
            Status::Paralyzed,
        ];
        let ailment = ailments.into_iter().find(|status| condition.has(*status));
        let is_hidden = condition.has(Status::Stealth);
        let highlight = self
            .marks
            .highlight(subject)
            .map(|color| (color, HIGHLIGHT_POINTS));
        Look {
            wash: ailment.map_or(Color32::TRANSPARENT, |status| {
                palette::of_status(status).gamma_multiply(STATUS_WASH)
            }),
            opacity: if is_hidden { STEALTH_OPACITY } else { 1.0 },
            outline: highlight.or((!is_hidden).then_some((palette::INK, OUTLINE_POINTS))),
            ..Look::PLAIN
        }
    }

    fn projectile(&self, canvas: &mut Canvas, projectile: &Projectile) {
        let head = self.motion.between(projectile.was(), projectile.at());
        let trail = (place(projectile.was()) - place(projectile.at()))
            .clamp_length_max(LONGEST_TRAIL_TILES);
        let weapon = self
            .battle
            .blueprint(projectile.blueprint())
            .and_then(|blueprint| blueprint.weapon.as_ref());
        let is_shell = weapon.is_some_and(|weapon| weapon.splash > Default::default());
        let color = match projectile.is_electrified() {
            true => palette::of_status(Status::Electrified),
            false => palette::of_damage(projectile.types()),
        };

        let turn = canvas.turn_at(self.relief, head, GIRTH_TILES, Layer::Figure);
        canvas.add(turn, |mesh, camera| {
            let radius = camera.scale() * if is_shell { SHELL_TILES } else { BULLET_TILES };
            let (point, trail) = (camera.point(head), camera.offset(trail));
            let aside: Vec2 = trail.normalized().rot90() * radius;
            mesh.blend([
                (point + aside, color),
                (point - aside, color),
                (point + trail, Color32::TRANSPARENT),
            ]);
            mesh.disc(point, radius, if is_shell { palette::INK } else { color });
        });
    }
}

/// Draws the flame under a ship in flight.
fn exhaust(mesh: &mut Mesh, camera: &Camera, nozzle: Vec3) {
    let (point, radius) = (camera.point(nozzle), EXHAUST_TILES * camera.scale());
    mesh.glow(
        point + Vec2::DOWN * radius / 2.0,
        2.0 * radius,
        palette::MATERIALS,
    );
    mesh.glow(point + Vec2::DOWN * radius / 2.0, radius, Color32::WHITE);
}
